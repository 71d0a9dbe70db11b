package species

import (
	"slices"

	"focc/deps"
	"focc/syntax"
	"focc/typing"
)

// mergeGroups completes Merge for let rec. Groups that have a member in common become one, and a
// member that a plain let replaces stays a member.
func (b *builder) mergeGroups() {
	if len(b.groups) == 0 {
		return
	}
	groupsOf := map[string][]int{}
	for i, group := range b.groups {
		for _, name := range group {
			groupsOf[name] = append(groupsOf[name], i)
		}
	}
	taken, opened := map[string]bool{}, make([]bool, len(b.groups))
	for _, group := range b.groups {
		var members []Field
		for pending := slices.Clone(group); len(pending) > 0; pending = pending[1:] {
			name := pending[0]
			if taken[name] {
				continue
			}
			taken[name] = true
			members = append(members, b.field(name))
			for _, i := range groupsOf[name] {
				if !opened[i] {
					opened[i], pending = true, append(pending, b.groups[i]...)
				}
			}
		}
		if len(members) > 0 && !isOneGroup(members) {
			b.regroup(members, nil)
		}
	}
}

func isOneGroup(members []Field) bool {
	first := members[0]
	apart := func(f Field) bool { return f.Def != first.Def || !f.DefArgs.Equal(first.DefArgs) }
	return first.inGroup() && len(first.Def.Group.Defs) == len(members) && !slices.ContainsFunc(members, apart)
}

func (b *builder) membersOf(f Field) []Field {
	var members []Field
	for _, name := range f.Def.Names() {
		members = append(members, b.field(name))
	}
	return members
}

// regroup makes the definitions of members one new let rec of this species, and returns it, or nil
// if an error has left them unfit. An inherited member keeps its measure, but not the proof: that
// is now the one written here, or else auto. The cause is nil if the group itself has changed.
func (b *builder) regroup(members []Field, cause *Erasure) *Definition {
	if slices.ContainsFunc(members, func(f Field) bool { return f.written() == nil }) {
		return nil
	}
	merged := &Definition{Span: b.Span, Species: b.Species}
	proof := &typing.Proof{Span: b.Span, Kind: syntax.Auto}
	changed := members[0]
	for _, f := range members {
		if f.Def.Species == b.Species {
			merged.Span, changed = f.Def.Span, f
			b.Definitions = slices.DeleteFunc(b.Definitions, func(d *Definition) bool { return d == f.Def })
			if t := f.written().Termination; t != nil && t.Proof != nil {
				proof = t.Proof
			}
		}
	}
	if cause == nil {
		cause = &Erasure{In: b.Species, Because: changed.Name, By: b.Species, At: merged.Span}
	}
	merged.Group = &typing.Group{Span: merged.Span, Place: typing.InSpecies, Rec: true}

	var repUses deps.Set
	copies := map[*Definition]*typing.Group{}
	for _, f := range members {
		repUses = append(repUses, f.Def.repUse()...)
		def := f.written()
		if f.Def.Species != b.Species {
			if copies[f.Def] == nil {
				copies[f.Def] = copyGroup(f.Def.Group, f.DefArgs)
			}
			def = memberOf(copies[f.Def], f.Name)
			dropLocalProofs(def)
			if t := def.Termination; t != nil && t.Proof != nil {
				f.Erased, t.Proof = cause.of(t.Proof.Span), proof
			}
		}
		typing.EtaExpand(def)
		merged.Group.Defs = append(merged.Group.Defs, def)
		f.Def, f.DefArgs = merged, nil
		b.put(f)
		b.contested = append(b.contested, f.Name)
	}
	for _, def := range merged.Group.Defs {
		def.Group = merged.Group
		if restsOn(def.Termination, merged.Group) {
			def.Termination = nil
		}
	}
	merged.collectDeps(repUses)
	b.Definitions = append(b.Definitions, merged)
	return merged
}

func copyGroup(group *typing.Group, args *typing.Subst) *typing.Group {
	if args == nil {
		args = &typing.Subst{}
	}
	return args.Group(group)
}

func (d *Definition) repUse() deps.Set {
	return slices.DeleteFunc(slices.Clone(d.Deps), func(use deps.Use) bool { return use.Key != deps.Rep })
}

// restsOn reports whether a termination argument mentions a member of the group that it is to justify.
func restsOn(t *typing.Termination, group *typing.Group) bool {
	var uses deps.Collector
	uses.Visitor().Termination(t)
	return slices.ContainsFunc(uses.Set, func(use deps.Use) bool {
		return use.IsMethod() && memberOf(group, use.Name) != nil
	})
}

// addTerminations types the termination arguments that stand apart from their let rec.
func (b *builder) addTerminations() {
	checkers := map[*syntax.Proof]*typing.Checker{} // one for each proof, which the members then share
	given := map[string]syntax.Span{}
	for _, p := range b.phrases {
		written, ok := p.written.(*syntax.TerminationOf)
		if !ok {
			continue
		}
		f, ok := p.recursive(written.Name, given)
		if !ok {
			continue
		}
		proof := written.Termination.Proof
		if checkers[proof] == nil || proof == nil {
			checkers[proof] = p.newChecker(f.Name)
		}
		def, checker := f.written(), checkers[proof]
		def.Termination = checker.Termination(def, written.Params, written.Termination)
		checker.Finish()
		f.Def.collectDeps(f.Def.repUse(), repUse(checker))
		f.Erased, given[f.Name] = nil, written.Span
		b.put(f)
		b.contested = append(b.contested, f.Name)
	}
}

// recursive returns the member of a let rec that a termination argument is about, with a
// definition that belongs to this species.
func (p *phrase) recursive(name syntax.Ident, given map[string]syntax.Span) (Field, bool) {
	f, ok := p.named(name, "method")
	if !ok {
		return f, false
	}
	if !f.inGroup() {
		p.errorf(name.Span, "type", "%s is not defined by a let rec, so it needs no termination proof",
			typing.FormatName(name.Name)).
			Notef(f.Where(), "it is here")
		return f, false
	}
	if own := p.own[f.Name]; own != nil && own.def != nil && own.def.Termination != nil && given[f.Name].Source == nil {
		given[f.Name] = own.def.Termination.Span
	}
	if first, again := given[f.Name]; again {
		p.errorf(name.Span, "duplicate", "%s says twice why %s terminates", p.Name, typing.FormatName(name.Name)).
			Notef(first, "the first time is here; keep one")
		return f, false
	}
	if f.Def.Species != p.Species {
		merged := p.regroup(p.membersOf(f), nil)
		if merged == nil {
			return f, false
		}
		merged.Span = name.Span
	}
	return p.field(f.Name), true
}
