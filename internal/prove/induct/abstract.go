package induct

import "slices"

// isTrait reports whether a rule only says that each result of some function has a property, as each
// unpack(x) meets an invariant.
func (p *Prover) isTrait(r *rule) bool {
	inner := innerCalls(r.left)
	return len(r.conditions) == 0 && r.right == p.yes && len(inner) == 1 && r.covers(inner[0])
}

// abstracted puts a variable for each call on variables that the samples give no value, so that the
// conjecture can be tested. What the facts say of each such call becomes a premise.
func (s *sequent) abstracted(c conjecture) conjecture {
	for _, call := range slices.Collect(parts(c.terms()...)) {
		isCompound := func(arg *expr) bool { return arg.role != variable }
		isUnknown := call.isCall() && s.isDescribed(call) && s.value(call, 0) == nil
		if !isUnknown || slices.ContainsFunc(call.args, isCompound) {
			continue
		}
		for _, r := range s.traits {
			in := instance{r, r.unbound()}
			if s.match(innerCalls(r.left)[0], call, r.vars, in.values) {
				trait, _ := s.fire(in, false)
				c.premises = append(slices.Clip(c.premises), trait)
			}
		}
		v := s.fresh(call.sort)
		c = s.naming(c, v, call, func(e *expr) *expr { return s.replace(e, call, v) })
	}
	return c
}
