package clause

import "slices"

// Assume returns the unit clause of a literal without variables, with no justification. What is
// derived from it has to be discharged.
func Assume(lit Literal) *Clause {
	c := numbered([]Literal{lit})
	c.Goal, c.assumed = true, true
	return c
}

// Discharge returns c with the negations of the assumptions that it rests on as further literals.
func Discharge(c *Clause) *Clause {
	type discharged struct {
		*Clause
		added []Literal
	}
	done := map[*Clause]discharged{}
	var visit func(c *Clause) discharged
	visit = func(c *Clause) discharged {
		if c.assumed {
			return discharged{nil, []Literal{{c.Lits[0].Atom, !c.Lits[0].Positive}}}
		}
		if _, seen := done[c]; seen {
			return done[c]
		}
		var added []Literal
		var steps []Step
		use := func(premise *Clause) *Clause {
			d := visit(premise)
			for _, lit := range d.added {
				if !slices.ContainsFunc(added, lit.Equal) {
					added = append(added, lit)
				}
			}
			return d.Clause
		}
		for _, step := range c.steps {
			step.Moves = slices.Clone(step.Moves)
			for i, move := range step.Moves {
				if move.Rule != nil {
					step.Moves[i].Rule = use(move.Rule)
				}
			}
			if step.Clause != nil {
				step.Clause = use(step.Clause)
			}
			steps = append(steps, step)
		}
		// The new literals come last and have no variables, so the steps that use c still fit.
		done[c] = (discharged{c, added})
		if added != nil {
			done[c] = discharged{Derive(slices.Concat(c.raw, added), steps), added}
		}
		return done[c]
	}
	return visit(c).Clause
}
