package rewrite

import "slices"

// OBJ3's default strategy leaves an argument that no equation looks into for later. To suspend it
// costs time, so it is evaluated before the call wherever that cannot lose a result: where every
// way through the operator's equations evaluates it. The analysis starts from "all are" and takes
// back what it must.

// maxDepth is how deep the compiler goes into a right side. What is deeper is built by a template.
const maxDepth = 200

// flow is what the analysis finds out about a symbol.
type flow struct {
	known   bool
	eager   []bool    // the arguments that Apply takes evaluated
	callees []*symbol // in its rules

	recursive, ends, cheap verdict
}

type verdict uint8

const (
	unasked verdict = iota
	holds
	fails
)

func verdictOf(b bool) verdict {
	if b {
		return holds
	}
	return fails
}

// eager tells which arguments a call of s evaluates first.
func (e *Engine) eager(s *symbol) []bool {
	if s.flow.known {
		return s.flow.eager
	}
	group := []*symbol{s}
	e.startFlow(s)
	for i := 0; i < len(group); i++ {
		for _, callee := range group[i].flow.callees {
			if !callee.flow.known {
				e.startFlow(callee)
				group = append(group, callee)
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for _, member := range slices.Backward(group) {
			changed = e.refineFlow(member) || changed
		}
	}
	return s.flow.eager
}

func (e *Engine) startFlow(s *symbol) {
	s.flow = flow{known: true, eager: slices.Clone(s.early)}
	if s.op.Strategy == nil && s.builtin.apply == nil {
		copy(s.flow.eager[:min(s.arity, 64)], s.settled)
	}
	seen := map[*Operator]bool{}
	for _, r := range slices.Concat(s.rules, s.constraints) {
		for _, t := range []*Term{r.right, r.condition} {
			if t == nil {
				continue
			}
			fold(t, func(t *Term, _ []struct{}) (_ struct{}) {
				if t.Op != nil && !seen[t.Op] {
					seen[t.Op] = true
					s.flow.callees = append(s.flow.callees, e.symbol(t.Op))
				}
				return
			})
		}
	}
}

// refineFlow takes back the arguments that some rule of s does not evaluate.
func (e *Engine) refineFlow(s *symbol) (changed bool) {
	for _, r := range s.rules {
		if slices.Equal(s.flow.eager, s.early) {
			break
		}
		used := e.demand(r.right, r.left.Args)
		if r.condition != nil {
			used |= e.demand(r.condition, r.left.Args)
		}
		for i, eager := range s.flow.eager {
			if eager && !s.early[i] && used&(1<<i) == 0 {
				s.flow.eager[i], changed = false, true
			}
		}
	}
	return changed
}

// demand returns a bit for each of params that is a variable which evaluating t evaluates.
func (e *Engine) demand(t *Term, params []*Term) uint64 {
	return fold(t, func(t *Term, args []uint64) (used uint64) {
		if t.Op == nil {
			for i, param := range params {
				if t.IsVar() && param.IsVar() && variableOf(param) == variableOf(t) {
					used |= 1 << i
				}
			}
			return used
		}
		s := e.byOperator[t.Op]
		if s.isConditional() {
			return args[0] | args[1]&args[2]
		}
		for i, arg := range args {
			if s.flow.eager[min(i, s.arity-1)] {
				used |= arg
			}
		}
		return used
	})
}

// isConditional reports whether s is if_then_else_fi with its usual strategy.
func (s *symbol) isConditional() bool {
	return s.hasFunction("if") && slices.Equal(s.strategy, []int{1, 0})
}

// isRecursive reports whether the rules of s can lead back to s.
func (e *Engine) isRecursive(s *symbol) bool {
	e.eager(s)
	if s.flow.recursive != unasked {
		return s.flow.recursive == holds
	}
	seen := map[*symbol]bool{}
	for todo := []*symbol{s}; len(todo) > 0 && !seen[s]; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		for _, callee := range next.flow.callees {
			if !seen[callee] {
				seen[callee], todo = true, append(todo, callee)
			}
		}
	}
	s.flow.recursive = verdictOf(seen[s])
	return seen[s]
}
