package ground

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A schema is a clause with variables, and the ways to find values for them.
type schema struct {
	*clause.Clause
	sorts    []*logic.Sort
	triggers [][]pattern
}

// A pattern is a part of a schema. One that is a whole literal matches only where that is false.
type pattern struct {
	term   *term.Term
	isAtom bool
	truth  bool
}

func (s *Search) newSchema(c *clause.Clause) *schema {
	made := &schema{Clause: c, sorts: clause.Sorts(s.lang, c)}
	var terms, atoms []pattern
	for _, lit := range c.Lits {
		for part := range lit.Atom.Subterms() {
			switch {
			case part.IsVar() || part.VarLimit() == 0:
			case part == lit.Atom:
				atoms = append(atoms, pattern{part, true, !lit.Positive})
			case !isArithmetic(s.lang.Head(part)) &&
				!slices.ContainsFunc(terms, func(p pattern) bool { return term.Equal(p.term, part) }):
				terms = append(terms, pattern{term: part})
			}
		}
	}
	// A pattern that the clause has a larger instance of would match its own instances without end.
	calm := slices.DeleteFunc(slices.Clone(terms), func(p pattern) bool {
		return slices.ContainsFunc(terms, func(other pattern) bool {
			return other.term.Size() > p.term.Size() && make(term.Subst, c.Vars).Match(p.term, other.term)
		})
	})
	if c.Trigger != nil {
		guards := slices.DeleteFunc(atoms, func(p pattern) bool { return !p.truth })
		result := s.lang.Head(c.Trigger).Result
		for _, truth := range []bool{false, true} {
			if result == s.lang.Bool || result == s.lang.Prop && !s.lang.Is(c.Trigger, logic.Equal) || !truth {
				first := pattern{c.Trigger, result == s.lang.Bool || result == s.lang.Prop, truth}
				made.triggers = append(made.triggers, cover(first, slices.Concat(guards, terms)))
			}
		}
		return made
	}
	covers := func(p pattern) bool { return len(term.Vars(p.term)) == c.Vars }
	for _, p := range slices.Concat(calm, atoms) {
		// A part that mentions each variable matches wherever the whole does.
		if covers(p) && !slices.ContainsFunc(calm, func(part pattern) bool {
			return part.term.Size() < p.term.Size() && covers(part) &&
				!s.lang.Is(part.term, logic.Skolem) && logic.Occurs(part.term, p.term)
		}) {
			made.triggers = append(made.triggers, []pattern{p})
		}
	}
	for _, p := range atoms {
		if !covers(p) {
			made.triggers = append(made.triggers, cover(p, slices.Concat(atoms, terms)))
		}
	}
	// No literal need compare the right integers yet, so an integer may also be left for arithmetic to find.
	predicates := slices.DeleteFunc(slices.Clone(atoms), func(p pattern) bool {
		return s.lang.Head(p.term).Role >= logic.Equal
	})
	for _, p := range predicates {
		trigger := cover(p, slices.Concat(predicates, terms))
		if len(term.Vars(lists.Map(trigger, func(p pattern) *term.Term { return p.term })...)) < c.Vars {
			made.triggers = append(made.triggers, trigger)
		}
	}
	// A sum of variables matches little, so there has to be a trigger without one.
	plain := slices.DeleteFunc(terms, func(p pattern) bool {
		return slices.ContainsFunc(p.term.Args, func(arg *term.Term) bool {
			return len(term.Vars(arg)) > 1 && isArithmetic(s.lang.Head(arg))
		})
	})
	if !slices.ContainsFunc(plain, covers) && len(plain) > 0 {
		made.triggers = append(made.triggers, cover(plain[0], slices.Concat(plain, atoms)))
	}
	return made
}

// cover adds to first the candidates that bring the most new variables, until none is missing.
func cover(first pattern, candidates []pattern) []pattern {
	trigger, parts := []pattern{first}, []*term.Term{first.term}
	for known := len(term.Vars(parts...)); ; {
		best := -1
		for i, p := range candidates {
			if count := len(term.Vars(append(parts, p.term)...)); count > known {
				best, known = i, count
			}
		}
		if best < 0 {
			return trigger
		}
		trigger, parts = append(trigger, candidates[best]), append(parts, candidates[best].term)
	}
}
