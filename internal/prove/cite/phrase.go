package cite

// Some citations have no proof to go into, or share theirs with other theorems. They get a phrase of their own.

import (
	"slices"
	"strings"

	"focc/internal/oblige"
	"focc/internal/prove/amend"
	"focc/species"
	"focc/syntax"
)

// body returns the text of a species or of a collection, and its phrases.
func body(unit *species.Unit, s *species.Species) (syntax.Span, []syntax.Field) {
	if s.Local != nil {
		return s.Local.Written.Span, s.Local.Written.Fields
	}
	for _, item := range unit.File.Items {
		switch item := item.(type) {
		case *syntax.Species:
			if item.Name.Span == s.Span {
				return item.Span, item.Fields
			}
		case *syntax.Collection:
			if item.Name.Span == s.Span {
				return item.Span, item.Fields
			}
		}
	}
	return syntax.Span{}, nil
}

// TextOf returns the whole text of a species, or of the collection whose fields it holds.
func TextOf(unit *species.Unit, s *species.Species) syntax.Span {
	whole, _ := body(unit, s)
	return whole
}

// Holds reports whether one span lies within another.
func Holds(outer, inner syntax.Span) bool {
	return outer.Source == inner.Source && outer.Start <= inner.Start && inner.End <= outer.End
}

// AddFields returns the edits that put phrases at the end of a species. Messages about them point at about.
func AddFields(unit *species.Unit, s *species.Species, about syntax.Span, phrases ...string) (edits []amend.Edit) {
	whole, fields := body(unit, s)
	end := whole.Start + int32(strings.LastIndex(whole.Excerpt(), "end"))
	if len(fields) > 0 {
		// The last field need not have its semicolon.
		last := fields[len(fields)-1].Where().End
		if find(unit.File, last-1, end, ';') < 0 {
			edits = append(edits, amend.Insert(whole.Source, last, ";"))
		}
	}
	before, after := "", "; "
	if indent, startsLine := indentAt(whole.Source, end); startsLine {
		before, after = "  ", ";\n"+indent
	}
	for _, phrase := range phrases {
		edit := amend.Insert(whole.Source, end, before+phrase+after)
		edit.For = about
		edits = append(edits, edit)
	}
	return edits
}

// indentAt returns the spaces that start the line of an offset, and whether nothing else comes before it.
func indentAt(source *syntax.Source, offset int32) (string, bool) {
	line := source.Text[strings.LastIndexByte(source.Text[:offset], '\n')+1 : offset]
	rest := strings.TrimLeft(line, " \t")
	return line[:len(line)-len(rest)], rest == ""
}

// find returns the offset of a character outside the comments of a part of a file, or -1.
func find(file *syntax.File, start, end int32, wanted byte) int32 {
	for at := start; at < end; at++ {
		hides := func(comment syntax.Span) bool { return comment.Start <= at && at < comment.End }
		if file.Source.Text[at] == wanted && !slices.ContainsFunc(file.Comments, hides) {
			return at
		}
	}
	return -1
}

// sharedPhrase returns the "proof of" that gives the proof of a goal to other names too, or nil.
func sharedPhrase(goal *oblige.Goal) *syntax.ProofOf {
	o := goal.Obligation
	if o.Species == nil || goal.Written == nil || o.Unit.File.Notation != syntax.FOC {
		return nil
	}
	_, fields := body(o.Unit, o.Species)
	for _, field := range fields {
		if phrase, ok := field.(*syntax.ProofOf); ok && len(phrase.Names) > 1 && phrase.Proof.Span == *goal.Written {
			return phrase
		}
	}
	return nil
}

// apart splits a "proof of" at each comma where the two neighbours cite different things. To give them
// all the same might close a circle, and would cost heirs more proofs than it has to.
func apart(phrase *syntax.ProofOf, goals []*oblige.Goal, found map[*oblige.Goal]Citations) (edits []amend.Edit) {
	file, proof := goals[0].Obligation.Unit.File, phrase.Proof.Span
	additions := func(name syntax.Ident) (more Citations) {
		for _, goal := range goals {
			if o := goal.Obligation; o.Name+o.Kind.Suffix() == name.Name {
				more = append(more, found[goal]...)
			}
		}
		return more
	}
	editsOf := func(name syntax.Ident) []amend.Edit {
		if more := additions(name); more != nil {
			return within(proof, goals[0].Proof.Facts, syntax.FOC, more)
		}
		return nil
	}
	separator := " "
	if indent, startsLine := indentAt(file.Source, phrase.Start); startsLine {
		separator = "\n" + indent
	}
	last := len(phrase.Names) - 1
	for i, name := range phrase.Names[:last] {
		next := phrase.Names[i+1]
		own := amend.Text(proof, editsOf(name))
		if own == amend.Text(proof, editsOf(next)) {
			continue
		}
		comma := find(file, name.End, next.Start, ',')
		gap, text := file.Source.Span(int(comma), int(comma)+1), ": "+own+";"+separator+"proof of"
		if strings.TrimSpace(file.Source.Text[gap.End:next.Start]) == "" {
			gap.End, text = next.Start, text+" "
		}
		edits = append(edits, amend.Edit{Span: gap, Text: text})
	}
	return append(edits, editsOf(phrase.Names[last])...)
}
