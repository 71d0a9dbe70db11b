package lower

import (
	"slices"

	"focc/internal/rewrite"
)

// reaching returns the operators whose evaluation may call one of the named built-ins.
func reaching(theory *rewrite.Theory, builtins ...string) map[*rewrite.Operator]bool {
	found := map[*operator]bool{}
	todo := slices.DeleteFunc(slices.Clone(theory.Operators), func(op *operator) bool { return !slices.Contains(builtins, op.Builtin) })
	if len(todo) == 0 {
		return found
	}
	callers := map[*operator][]*operator{}
	for _, eq := range theory.Equations {
		eachApplication(eq.Right, func(t *term) { callers[t.Op] = append(callers[t.Op], eq.Left.Op) })
	}
	for ; len(todo) > 0; todo = todo[1:] {
		if op := todo[0]; !found[op] {
			found[op], todo = true, append(todo, callers[op]...)
		}
	}
	return found
}

// Observable returns the operators that may print, or stop the program with a message of its own.
func Observable(theory *rewrite.Theory) map[*rewrite.Operator]bool {
	return reaching(theory, printBuiltin, "fail")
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
	prints := reaching(theory, printBuiltin)
	if len(prints) == 0 {
		return
	}
	for op := range prints {
		op.NoInline = true
	}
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
			theory.Equations = append(theory.Equations, &rewrite.Equation{Left: rewrite.App(op, x...), Right: rewrite.App(u.op, x...)})
		}
		return aliases[u]
	}
	for i, eq := range theory.Equations {
		counts := map[*operator]int{}
		renamed := map[*term]*operator{}
		eachApplication(eq.Right, func(t *term) {
			if prints[t.Op] && len(t.Args) > 0 {
				if counts[t.Op]++; counts[t.Op] > 1 {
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
