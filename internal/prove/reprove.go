package prove

// A proof that has gained citations may no longer serve an heir: the heir redefines what it unfolds, or
// proves from it what it cites. The heir then gets a bare auto of its own, for which a later wave looks.

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/prove/amend"
	"focc/internal/prove/cite"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// adopt makes as many of the changes as leave the program well formed, and reports whether there was one.
func (c *completer) adopt(changes [][]amend.Edit) bool {
	next, list := c.amended(changes)
	if next == nil {
		return false
	}
	c.program, c.list, c.roots = next, list, next.Roots
	return true
}

// amended returns the program after those changes, with its obligations, or nil if there is none.
func (c *completer) amended(changes [][]amend.Edit) (next *amend.Program, list *oblige.Program) {
	if len(changes) == 0 {
		return nil, nil
	}
	if next, list = c.checked(slices.Concat(changes...)); next != nil || len(changes) == 1 {
		return next, list
	}
	var accepted []amend.Edit
	for _, edits := range changes {
		if more, moreList := c.checked(slices.Concat(accepted, edits)); more != nil {
			next, list, accepted = more, moreList, append(accepted, edits...)
		}
	}
	return next, list
}

// checked returns the program after some edits, in which each heir has the proofs that it had; or nil.
func (c *completer) checked(edits []amend.Edit) (*amend.Program, *oblige.Program) {
	next := c.program
	for len(edits) > 0 {
		next = next.With(edits)
		isMisread := func(d *syntax.Diagnostic) bool { return d.Code == "syntax" && d.Severity == syntax.Error }
		if slices.ContainsFunc(next.Diagnostics, isMisread) {
			return nil, nil
		}
		var possible bool
		if edits, possible = c.reproofs(next); !possible {
			return nil, nil
		}
	}
	if next.Diagnostics.HasErrors() {
		return nil, nil
	}
	list := listOf(next.Program)
	if list.Errors.HasErrors() {
		return nil, nil
	}
	return next, list
}

// reproofs returns the edits that give a bare auto to each heir that has lost a proof. It waits with
// those whose ancestors get one, since they may inherit that.
func (c *completer) reproofs(next *amend.Program) (edits []amend.Edit, possible bool) {
	originals := map[syntax.Span]*species.Species{}
	eachSpecies(c.original.Units, func(_ *species.Unit, s *species.Species) { originals[s.Span] = s })
	lost, units := map[*species.Species][]string{}, map[*species.Species]*species.Unit{}
	eachSpecies(next.Checked(), func(unit *species.Unit, s *species.Species) {
		if original := originals[next.Back(s.Span)]; original != nil {
			if names := append(erased(s, original), circular(next, unit, s)...); names != nil {
				lost[s], units[s] = names, unit
			}
		}
	})
	for s, names := range lost {
		if units[s].File.Notation != syntax.FOC {
			return nil, false
		}
		if slices.ContainsFunc(s.Ancestors(), func(a *species.Species) bool { return a != s && lost[a] != nil }) {
			continue
		}
		bareProof := func(name string) string { return "proof of " + typing.FormatName(name) + ": auto" }
		phrases := lists.Map(names, bareProof)
		for _, edit := range cite.AddFields(units[s], s, s.Span, phrases...) {
			edit.Why = "the proof that was found in an ancestor does not hold in " + s.Name +
				", so it is sought again; focc prove --fix adds a \"proof of\" here"
			edits = append(edits, edit)
		}
	}
	return edits, true
}

func eachSpecies(units []*species.Unit, do func(*species.Unit, *species.Species)) {
	for _, unit := range units {
		for _, item := range unit.Items {
			if s, ok := item.(*species.Species); ok && !isEmbedded(unit) {
				do(unit, s)
			}
		}
	}
}

// erased returns the theorems that have lost their proof in s, though they have one in the user's text.
func erased(s, original *species.Species) (names []string) {
	for _, f := range (species.Instance{Species: s}).Missing() {
		if before, _ := original.Field(f.Name); f.IsStatement() && f.Erased != nil && before.Def != nil {
			names = append(names, f.Name)
		}
	}
	return names
}

// circular returns, for each cycle in s, an inherited theorem whose new citation is a part of it.
func circular(next *amend.Program, unit *species.Unit, s *species.Species) (names []string) {
	for _, d := range next.Diagnostics {
		if d.Code != "cycle" || !cite.Holds(cite.TextOf(unit, s), d.Span) {
			continue
		}
		isToBlame := func(f species.Field) bool {
			hasInheritedProof := f.Def != nil && f.Def.Proof != nil && f.Def.Species != s
			return hasInheritedProof && slices.ContainsFunc(d.Notes, func(n syntax.Note) bool {
				return cite.Holds(f.Def.Proof.Span, n.Span) && next.Back(n.Span).Excerpt() != n.Span.Excerpt()
			})
		}
		fields := s.Fields()
		if i := slices.IndexFunc(fields, isToBlame); i >= 0 && !slices.Contains(names, fields[i].Name) {
			names = append(names, fields[i].Name)
		}
	}
	return names
}
