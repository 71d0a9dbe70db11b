package module

import (
	"slices"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
)

// The grammar is built anew for the first equation after an operator, which would take quadratic
// time where the two alternate. So equations wait, for as long as the declarations after them
// cannot change how they parse.

type waitingEquation struct {
	*reader.Equation
	variables []*signature.Term // those in force at its place
}

func (c *context) declareAll(body []reader.Statement) {
	m := c.module
	var waiting []waitingEquation
	used := map[string]bool{} // the tokens of those
	flush := func() {
		current := m.Variables
		for _, eq := range waiting {
			m.Variables = eq.variables
			c.attempt(func() { c.equation(eq.Equation) })
		}
		m.Variables, waiting = current, nil
		clear(used)
	}
	for _, s := range body {
		switch d := s.(type) {
		case *reader.Equation:
			waiting = append(waiting, waitingEquation{d, slices.Clone(m.Variables)})
			for _, t := range slices.Concat(d.Left, d.Right, d.Condition) {
				used[t.Text] = true
			}
		case reader.Declaration:
			if mayAffect(d, used) {
				flush()
			}
			if fault := try(func() { c.declare(d) }); fault != nil {
				flush() // for messages in the order of the text
				c.report(fault)
			}
		}
	}
	flush()
}

// mayAffect reports whether a declaration could bear on terms that have only the given tokens.
func mayAffect(d reader.Declaration, used map[string]bool) bool {
	switch d := d.(type) {
	case *reader.Vars:
		return false
	case *reader.Ops:
		return slices.ContainsFunc(d.Forms, func(form reader.Tokens) bool {
			noWord := func(word string) bool { return word == "_" || reader.IsPunctuation(word[0]) }
			words := slices.DeleteFunc(form.Form(), noWord)
			return len(words) == 0 || slices.ContainsFunc(words, func(word string) bool { return used[word] })
		})
	}
	return true
}
