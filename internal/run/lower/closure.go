package lower

import (
	"slices"
	"strconv"

	"focc/internal/rewrite"
	"focc/syntax"
	"focc/typing"
)

// A Closure is the origin of the constructor that holds the first arguments of a function.
type Closure struct {
	Of   *rewrite.Operator
	Held int
}

// A callee is an operator with its first arguments, or without an operator, a value.
type callee struct {
	op       *operator
	captured []*term
}

type applyKey int

// call applies f to arguments: fewer than it takes, as many, or more.
func (p *Program) call(f callee, args []*term) *term {
	if f.op == nil {
		return p.Apply(f.captured[0], args...)
	}
	args = slices.Concat(f.captured, args)
	arity := f.op.Arity()
	if len(args) < arity {
		return rewrite.App(p.closure(f.op, len(args)), args...)
	}
	if arity > 0 && slices.ContainsFunc(args[arity:], isComputed) {
		return rewrite.App(p.widened(f.op, len(args)), args...)
	}
	return p.Apply(rewrite.App(f.op, args[:arity:arity]...), args[arity:]...)
}

func isComputed(t *term) bool { return len(t.Args) > 0 }

type widenedKey struct {
	op    *operator
	arity int
}

// widened returns op with more arguments, to which it applies its result. So those too are evaluated
// before the call, as they are where the function is not known.
func (p *Program) widened(op *operator, arity int) *operator {
	return p.once(widenedKey{op, arity}, func() *operator {
		wide, args := p.function(op.Name+"+"+strconv.Itoa(arity-op.Arity()), arity, nil), p.variables("X", arity)
		p.equate(rewrite.App(wide, args...), p.call(callee{op: op}, args))
		return wide
	})
}

func (p *Program) closure(op *operator, held int) *operator {
	return p.once(Closure{op, held}, func() *operator {
		closure := p.constructor(op.Name+"@"+strconv.Itoa(held), held, &Closure{op, held})
		p.closures = append(p.closures, closure)
		return closure
	})
}

// Apply applies a function value to any number of arguments.
func (p *Program) Apply(fun *rewrite.Term, args ...*rewrite.Term) *rewrite.Term {
	if len(args) == 0 {
		return fun
	}
	p.widestApply = max(p.widestApply, len(args))
	op := p.once(applyKey(len(args)), func() *operator {
		return p.function("apply"+strconv.Itoa(len(args)), len(args)+1, nil)
	})
	return rewrite.App(op, slices.Concat([]*term{fun}, args)...)
}

// applyEquations defines each apply operator: at once on the closures that lack just its number of
// arguments, and on the others by one argument at a time.
func (p *Program) applyEquations() (equations []*rewrite.Equation) {
	add := func(left, right *term) { equations = append(equations, &rewrite.Equation{Left: left, Right: right}) }
	for n := 1; n <= p.widestApply; n++ {
		args := p.variables("Y", n)
		for i := 0; i < len(p.closures); i++ { // which grows meanwhile
			closure := p.closures[i].Origin.(*Closure)
			if n == 1 || closure.Held+n == closure.Of.Arity() {
				held := p.variables("X", closure.Held)
				add(p.Apply(rewrite.App(p.closures[i], held...), args...), p.call(callee{closure.Of, held}, args))
			}
		}
		if n > 1 {
			fun := rewrite.Var("F", p.sort)
			add(p.Apply(fun, args...), p.Apply(p.Apply(fun, args[0]), args[1:]...))
		}
	}
	return equations
}

func (b *body) lambda(at syntax.Span, params []*typing.Local, e typing.Expr) *term {
	vars := b.bindAll(params)
	return b.call(b.inner("fun", at, vars, b.clauses(vars, nil, e)), nil)
}

// saturate applies an operation that is written in line when it has all its arguments.
func (b *body) saturate(name string, arity int, args []*term, inLine func([]*term) *term) *term {
	if len(args) >= arity && !slices.ContainsFunc(args[arity:], isComputed) {
		return b.Apply(inLine(args[:arity:arity]), args[arity:]...)
	}
	op, params := b.function(name, arity, nil), b.variables("X", arity)
	b.equate(rewrite.App(op, params...), inLine(params))
	return b.call(callee{op: op}, args)
}

// The origins of the functions that a test makes up.
type (
	// Constantly takes a result, and then ignores its argument.
	Constantly struct{}
	// Patched takes a point, the result at that point, and the function that holds elsewhere.
	Patched struct{}
)

// Constantly returns the function that always gives result.
func (p *Program) Constantly(result *rewrite.Term) *rewrite.Term {
	return p.call(callee{op: p.once(Constantly{}, func() *operator {
		op, x := p.function("constantly", 2, Constantly{}), p.variables("X", 2)
		p.equate(rewrite.App(op, x...), x[0])
		return op
	})}, []*term{result})
}

// Patched returns the function that gives result at point, and is fun elsewhere.
func (p *Program) Patched(point, result, fun *rewrite.Term) *rewrite.Term {
	return p.call(callee{op: p.once(Patched{}, func() *operator {
		op, x := p.function("patched", 4, Patched{}), p.variables("X", 4)
		p.equate(rewrite.App(op, x...), p.conditional(p.builtin("equal", "=", x[0], x[3]), x[1], p.Apply(x[2], x[3])))
		return op
	})}, []*term{point, result, fun})
}
