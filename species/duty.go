package species

import (
	"slices"
	"strings"

	"focc/syntax"
	"focc/typing"
)

// functionOf returns the function that a name such as f.compatible is about.
func functionOf(name string) (function string, isDuty bool) {
	for _, suffix := range []string{syntax.CompatibleSuffix, syntax.OverflowSuffix, syntax.InvariantSuffix} {
		if function, ok := strings.CutSuffix(name, suffix); ok {
			return function, true
		}
	}
	return name, false
}

// installDuties takes the exemptions, and then the proofs of the obligations of functions.
func (b *builder) installDuties() {
	b.inheritSetoid()
	for _, p := range b.phrases {
		if written, ok := p.written.(*syntax.Exempt); ok {
			for _, name := range written.Names {
				if _, ok := p.function(name); ok {
					b.setoid.exempt = b.setoid.exempt.with(name.Name)
				}
			}
		}
	}
	for _, p := range b.phrases {
		if written, ok := p.written.(*syntax.ProofOf); ok {
			for _, name := range written.Names {
				if function, isDuty := functionOf(name.Name); isDuty {
					p.proveDuty(name, function)
				}
			}
		}
	}
}

// function is named, for a field that must not be a statement.
func (p *phrase) function(name syntax.Ident) (Field, bool) {
	f, ok := p.named(name, "function")
	if ok && f.IsStatement() {
		p.errorf(name.Span, "type", "%s is a statement, but a function is needed here", name.Name).
			Notef(f.Decl.Span, "it is declared here")
		return f, false
	}
	return f, ok
}

func (p *phrase) proveDuty(name syntax.Ident, function string) {
	invariant := strings.HasSuffix(name.Name, syntax.InvariantSuffix)
	ofDefault := invariant && function == "rep"
	f, ok := Field{}, true
	if !ofDefault {
		f, ok = p.function(syntax.Ident{Span: name.Span, Name: function})
	}
	first := slices.IndexFunc(p.Duties, func(d *Definition) bool { return d.Proves == name.Name })
	ofBody := !strings.HasSuffix(name.Name, syntax.CompatibleSuffix)
	switch {
	case !ok:
	case first >= 0:
		p.errorf(name.Span, "duplicate", "%s proves %s twice", p.Name, name.Name).
			Notef(p.Duties[first].Span, "the other proof is here; keep one")
	case invariant && p.Invariant == nil:
		if !p.damaged && !p.orphaned {
			p.errorf(name.Span, "unbound", "there is no %s, since the rep of %s has no invariant", name.Name, p.Name).
				Hintf("move this proof to a species whose rep has one")
		}
	case ofBody && f.Def == nil && !ofDefault:
		p.errorf(name.Span, "incomplete", "%s has no definition in %s, so it has no operations yet", function, p.Name).
			Hintf("move this proof to the species that defines it")
	case ofBody || p.checkCompatibility(name.Span, function):
		definition := &Definition{Span: name.Span, Species: p.Species, Proves: name.Name, Proof: p.proof}
		definition.collectDeps(repUse(p.prover))
		p.Duties = append(p.Duties, definition)
		if ofDefault {
			p.citeForDefault(definition.Deps)
		}
	}
}

func (b *builder) checkCompatibility(at syntax.Span, function string) bool {
	reason := b.whyNoCompatibility(function)
	if reason != "" && !b.damaged && !b.orphaned {
		b.errorf(at, "unbound", "%s has no compatibility in %s: %s", typing.FormatName(function), b.Name, reason)
	}
	return reason == ""
}

// checkDutyCitations checks what the proofs of obligations unfold, and where a compatibility is cited.
func (b *builder) checkDutyCitations() {
	for _, definition := range b.Duties {
		for _, use := range definition.Deps {
			if unfolded, ok := b.Field(use.Name); ok && use.Def && use.IsMethod() && unfolded.Def == nil && !b.damaged {
				b.undefined(unfolded, definition.Proves, use.Span)
			}
		}
	}
	if !b.citesFacts {
		return
	}
	for _, definition := range slices.Concat(b.Definitions, b.Duties) {
		for _, use := range definition.Deps {
			switch function, fact := functionOf(use.Name); {
			case !fact || !use.IsMethod():
			case definition.Group != nil:
				b.errorf(use.Span, "cycle", "a proof of termination cannot cite %s", use.Name).
					Hintf("a compatibility is proved only once the functions are defined; cite a property in its place")
			default:
				b.checkCompatibility(use.Span, function)
			}
		}
	}
}
