package cite

import (
	"maps"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/duty"
	"focc/internal/prove/amend"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// IsBare reports whether the proof of a goal cites nothing: it is a plain auto, or one that nobody wrote.
func IsBare(goal *oblige.Goal) bool {
	if goal.Proof.Kind != syntax.Auto || goal.Obligation.Unit.File.Notation != syntax.FOC {
		return false
	}
	return goal.Written == nil || goal.Written.Excerpt() == "auto" || goal.Written.Start == goal.Written.End
}

// CanWrite reports whether the source has a place for the citations of a goal.
func CanWrite(goal *oblige.Goal) bool {
	o := goal.Obligation
	switch {
	case goal.Proof.Kind != syntax.Auto || len(goal.Undecided) > 0 || o.Kind.IsBeyondSource():
		return false
	case goal.Written != nil:
		return o.Unit.File.Notation == syntax.FOC || strings.HasPrefix(goal.Written.Excerpt(), "by")
	case o.Species == nil || o.Unit.File.Notation != syntax.FOC:
		return false
	}
	if o.Name+o.Kind.Suffix() == duty.OfDefault {
		return true
	}
	f, isField := o.Species.Field(o.Name)
	return isField && f.Def != nil && (o.Kind != oblige.Termination || measureOf(o) != nil)
}

// measureOf returns that of the method whose termination o is, or nil.
func measureOf(o *oblige.Obligation) typing.Expr {
	f, _ := o.Species.Field(o.Name)
	if def := f.Function(); def != nil && def.Span == o.Span && def.Termination != nil {
		return def.Termination.Measure
	}
	return nil
}

// Write returns the edits that give each of some goals what was found for it, in one list for the goals
// that share a proof of the source.
func Write(goals []*oblige.Goal, found map[*oblige.Goal]Citations) [][]amend.Edit {
	var sharing [][]*oblige.Goal
	type place struct {
		proof syntax.Span
		unit  *species.Unit
		id    string
	}
	indexes := map[place]int{}
	for _, goal := range goals {
		at := place{unit: goal.Obligation.Unit, id: goal.ID}
		if goal.Written != nil {
			at = place{proof: *goal.Written}
		}
		if _, known := indexes[at]; !known {
			indexes[at], sharing = len(sharing), append(sharing, nil)
		}
		sharing[indexes[at]] = append(sharing[indexes[at]], goal)
	}
	return lists.Map(sharing, func(goals []*oblige.Goal) []amend.Edit { return editsFor(goals, found) })
}

func editsFor(goals []*oblige.Goal, found map[*oblige.Goal]Citations) []amend.Edit {
	first := goals[0]
	if list := sharedPhrase(first); list != nil {
		return apart(list, goals, found)
	}
	var all Citations
	for _, goal := range goals {
		all = append(all, found[goal]...)
	}
	if first.Written != nil {
		return within(*first.Written, first.Proof.Facts, first.Obligation.Unit.File.Notation, all)
	}
	// The proof is one that focc made up, so what that cites has to be written too.
	o := first.Obligation
	s := newScope(nil, first, nil)
	all = append(s.written(first.Proof.Facts), all...)
	heading := "proof of " + typing.FormatName(o.Name) + o.Kind.Suffix()
	if o.Kind == oblige.Termination {
		heading = "termination of " + typing.FormatName(o.Name) + ": measure " + typing.Format(measureOf(o)) + " proof"
	}
	return AddFields(o.Unit, o.Species, o.Span, heading+": "+all.proof())
}

// written returns the citations of a proof that has no text.
func (s *scope) written(facts []typing.Fact) (all Citations) {
	for _, fact := range facts {
		c := Citation{Fact: fact}
		if fact.Def != nil {
			c.Text = s.global(fact.Def, fact.Def.Name)
		} else if fact.Theorem != nil {
			c.Text = s.global(fact.Theorem, fact.Theorem.Name)
		} else if duty.IsGivenByInvariant(fact.Name) {
			c = representation
		} else if function, isFact := strings.CutSuffix(fact.Name, syntax.CompatibleSuffix); isFact {
			c.Text = s.method(fact.Of, function) + syntax.CompatibleSuffix
		} else if fact.Of != nil {
			c.Text = s.method(fact.Of, fact.Name)
		}
		if c.Text != "" {
			all = append(all, c)
		}
	}
	return all
}

// proof returns a whole proof of .foc with these citations.
func (all Citations) proof() string {
	ending := "auto"
	if premises := all.groups(premiseKeywords, ", "); premises != "" {
		ending = "by " + premises
	}
	return strings.TrimSpace(all.groups(listKeywords, " ") + " " + ending)
}

// within returns the edits that add citations to a proof that has some already, or none.
func within(proof syntax.Span, cited []typing.Fact, notation syntax.Notation, more Citations) (edits []amend.Edit) {
	insert := func(at int32, text string) { edits = append(edits, amend.Insert(proof.Source, at, text)) }
	text := proof.Excerpt()
	switch {
	case text == "":
		insert(proof.Start, " proof: "+more.proof())
		return edits
	case notation == syntax.FoCaLiZe:
		insert(proof.End, " "+more.groups(byKeywords, ", "))
		return edits
	}
	isAuto := strings.HasSuffix(text, "auto")
	missing := maps.Clone(listKeywords)
	for _, kind := range []syntax.FactKind{syntax.ByDefinition, syntax.ByProperty} {
		// Where the proof has a list of this kind, that grows.
		for _, fact := range slices.Backward(cited) {
			if texts := more.texts(kind); isAuto && fact.Kind == kind && texts != nil {
				insert(fact.End, " "+strings.Join(texts, " "))
				delete(missing, kind)
				break
			}
		}
	}
	if groups := more.groups(missing, " "); groups != "" {
		insert(proof.Start, groups+" ")
	}
	switch premises := more.groups(premiseKeywords, ", "); {
	case premises == "":
	case isAuto:
		word := proof.Source.Span(int(proof.End)-len("auto"), int(proof.End))
		edits = append(edits, amend.Edit{Span: word, Text: "by " + premises})
	case strings.HasSuffix(text, "conclude"):
		// It cites the steps of its level without naming them.
		var steps Citations
		for _, fact := range cited {
			if fact.Step != nil {
				steps = append(steps, Citation{Fact: fact, Text: fact.Step.Label})
			}
		}
		word := proof.Source.Span(int(proof.End)-len("conclude"), int(proof.End))
		all := append(steps, more...).groups(premiseKeywords, ", ")
		edits = append(edits, amend.Edit{Span: word, Text: qed(word) + "by " + all})
	default:
		insert(proof.End, " "+premises)
	}
	return edits
}

// qed returns what has to come before a proof that replaces the word conclude, which implies it.
func qed(word syntax.Span) string {
	before := strings.TrimSpace(word.Source.Text[:word.Start])
	if label := before[strings.LastIndexAny(before, " \t\n")+1:]; strings.HasPrefix(label, "<") {
		return "qed "
	}
	return ""
}
