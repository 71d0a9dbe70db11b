package species

// A cycle can arise where no single species wrote it: one parent defines f from g, and another g from
// f. So the search runs on the normal form, after erasure has removed the proofs that no longer count.
// A whole let rec is one vertex, which is what allows recursion within it.

import (
	"maps"
	"slices"

	"focc/deps"
	"focc/syntax"
	"focc/typing"
)

// checkCycles rejects recursion outside a let rec (definitions 6 and 14 of the FOC paper). Each
// parent is free of it, so a new cycle goes through a method that is new or contested.
func (b *builder) checkCycles() {
	if len(b.contested) == 0 {
		return
	}
	contested := setOf(b.contested)
	for _, cycle := range b.tangles().Cycles(slices.Sorted(maps.Keys(contested)), b.vertex) {
		if slices.ContainsFunc(cycle, func(e deps.Edge) bool { return contested[e.From] }) {
			b.reportCycle(cycle)
		}
	}
}

// tangles returns the names that could lie on a cycle. The text does not show all that a local collection
// depends on, so beside one any name could.
func (b *builder) tangles() *deps.Tangles {
	if b.holdsLocals {
		return nil
	}
	return b.unit.tangles
}

// vertex is the species as a deps.Graph.
func (b *builder) vertex(name string) (string, deps.Set) {
	f, ok := b.Field(name)
	switch {
	case !ok:
		return name, nil
	case f.inGroup():
		name = f.Def.Group.Defs[0].Name
	}
	return name, f.methodDeps()
}

func (b *builder) reportCycle(cycle []deps.Edge) {
	// The walk starts at a field that the species itself writes, if there is one.
	at := b.Span
	if own := slices.IndexFunc(cycle, func(e deps.Edge) bool { return b.user(e).Author == b.Species }); own >= 0 {
		cycle = slices.Concat(cycle[own:], cycle[:own])
		at = b.user(cycle[0]).Where()
	}
	var names []string
	var notes []syntax.Note
	proofs := false
	for _, edge := range cycle {
		entry, user := b.field(edge.From), b.user(edge)
		names = append(names, typing.FormatName(entry.Name))
		if user.Name != entry.Name {
			names = append(names, typing.FormatName(user.Name))
			message := typing.FormatName(entry.Name) + " is in one let rec with " + typing.FormatName(user.Name)
			notes = append(notes, syntax.Note{Span: entry.Where(), Message: message})
		}
		notes = append(notes, syntax.Note{Span: edge.Span, Message: describeEdge(user, edge.Use)})
		proofs = proofs || user.IsStatement()
	}
	d := b.errorf(at, "cycle", "in %s, %s depend on each other", b.Name, enumerate(names))
	d.Notes = notes
	switch {
	case proofs:
		d.Hintf("a proof cannot rest on itself; drop one of these citations")
	case slices.ContainsFunc(cycle, func(e deps.Edge) bool { return b.user(e).Decl.result != nil }):
		d.Hintf("a collection that is given self needs all the methods of that interface, so none of those can use it")
	case len(names) == 1:
		d.Hintf("for a method that calls itself, write \"let rec\"; for the top-level %s, write #%[1]s", names[0])
	default:
		d.Hintf("if they are meant to call each other, define them in one \"let rec … and …\"")
	}
	if len(names) == 1 {
		d.Message = "in " + b.Name + ", " + names[0] + " depends on itself"
	}
}

// user returns the field that has the dependency of an edge: of a let rec, the member.
func (b *builder) user(edge deps.Edge) Field {
	f := b.field(edge.From)
	if !f.inGroup() {
		return f
	}
	for _, def := range f.Def.Group.Defs {
		var uses deps.Collector
		uses.Visitor().Group(&typing.Group{Defs: []*typing.Def{def}})
		if slices.Contains(uses.Set, edge.Use) {
			return b.field(def.Name)
		}
	}
	return f
}

func describeEdge(user Field, use deps.Use) string {
	subject, verb, where := typing.FormatName(user.Name), " uses ", user.Author
	switch {
	case user.IsStatement() && (user.Def == nil || slices.Contains(user.Decl.Deps, use)):
		subject, verb, where = "the statement of "+subject, " mentions ", user.Decl.Species
	case user.IsStatement():
		subject, verb = "the proof of "+subject, " cites "
	case where == nil:
		where = user.Decl.Species
	}
	if use.Def {
		verb += "the definition of "
	}
	return "in " + where.Name + ", " + subject + verb + use.String()
}
