package lower

// Effects are judged on the finished theory, where each call is resolved and a closure is called by
// the equations of an apply operator. An operator has the effects of all that its right sides mention.

import (
	"focc/internal/rewrite"
	"focc/internal/run/effect"
	"focc/typing"
)

// Effects says what evaluating each operator of a theory of p may do.
func (p *Program) Effects(theory *rewrite.Theory) *effect.Flow[*rewrite.Operator] {
	flow := effect.NewFlow[*operator]()
	if len(p.effects) == 0 {
		return flow
	}
	for op, kind := range p.effects {
		flow.Add(op, kind)
	}
	for _, eq := range theory.Equations {
		eachApplication(eq.Right, func(t *term) { flow.Use(eq.Left.Op, t.Op) })
	}
	return flow
}

// performs records that the built-in at the head of t has the effects of a primitive, and returns t.
func (p *Program) performs(op typing.Primitive, t *term) *term {
	if kind := effect.Of(op); kind != 0 {
		p.effects[t.Op] |= kind
	}
	return t
}

// eachApplication visits a right side, which after Settle may be deep and have shared parts.
func eachApplication(root *term, visit func(*term)) {
	seen := map[*term]bool{}
	for todo := []*term{root}; len(todo) > 0; todo = todo[1:] {
		if t := todo[0]; t.Op != nil && !seen[t] {
			seen[t], todo = true, append(todo, t.Args...)
			visit(t)
		}
	}
}

// separateEffects makes each call that may print differ from the others of its right side. The
// rewriter computes equal subterms once, which is right for all but these.
func (p *Program) separateEffects(theory *rewrite.Theory) {
	if p.made[builtinKey(printBuiltin)] == nil {
		return
	}
	flow := p.Effects(theory)
	for _, op := range theory.Operators {
		if flow.May(op, effect.Prints) {
			op.NoInline = true
		}
	}
	// The second and later calls of an operator in one right side each go through an alias of their own.
	type use struct {
		op    *operator
		count int
	}
	aliases := map[use]*operator{}
	alias := func(u use) *operator {
		if aliases[u] == nil {
			op, x := p.newOperator(u.op.Name, u.op.Arity(), nil), p.variables("X", u.op.Arity())
			op.Strategy, aliases[u] = u.op.Strategy, op
			op.NoInline = true
			theory.Operators = append(theory.Operators, op)
			forward := &rewrite.Equation{Left: rewrite.App(op, x...), Right: rewrite.App(u.op, x...)}
			theory.Equations = append(theory.Equations, forward)
		}
		return aliases[u]
	}
	for i, eq := range theory.Equations {
		counts := map[*operator]int{}
		renamed := map[*term]*operator{}
		eachApplication(eq.Right, func(t *term) {
			if flow.May(t.Op, effect.Prints) && len(t.Args) > 0 {
				counts[t.Op]++
				if counts[t.Op] > 1 {
					renamed[t] = alias(use{t.Op, counts[t.Op]})
				}
			}
		})
		if len(renamed) > 0 {
			theory.Equations[i] = &rewrite.Equation{Left: eq.Left, Right: rename(eq.Right, renamed), Label: eq.Label}
		}
	}
}

func rename(t *term, renamed map[*term]*operator) *term {
	if len(t.Args) == 0 {
		return t
	}
	copied := rewrite.App(t.Op, make([]*term, len(t.Args))...)
	if op := renamed[t]; op != nil {
		copied.Op = op
	}
	for i, arg := range t.Args {
		copied.Args[i] = rename(arg, renamed)
	}
	return copied
}
