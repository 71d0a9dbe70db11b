package rewrite

import (
	"context"
	"errors"
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// Two shortcuts evaluate what a traced run leaves suspended: early evaluation of an argument that may not be needed,
// and inlining, which lets a callee share subterms with its caller. They must show neither in cost nor in results.
//
// As to cost, only what takes a bounded time is done early: sums of integers of a bounded size, and cheap calls
// (ends.go). Any other accumulator grows into a chain of suspensions. If the reduction then runs out of memory, it
// has nothing to lose, and gets a second, bold attempt, in which whatever is known to end is evaluated early.
//
// As to results, a suspension shows only to a rule that looks at one, or in a value that holds one. The engine
// turns plain, and takes neither shortcut, if the theory has such a rule or a lazy constructor. Any other such
// value is a call that got stuck, as "if" does on a condition with a variable. At the first of those the engine
// turns plain and starts the reduction again.

// earlyState says which shortcuts the code is compiled with.
type earlyState struct {
	plain    verdict
	bold     bool
	declined bool // some argument is suspended that a bold attempt would evaluate
}

// maxEarlyBytes bounds the integers that are added early.
const maxEarlyBytes = 64 << 10

// errStartAgain ends an attempt at a reduction, and never leaves the engine.
var errStartAgain = errors.New("a suspension is about to show")

// isPlain reports whether code must leave suspended all that a traced run does.
func (e *Engine) isPlain() bool {
	if e.early.plain == unasked {
		e.early.plain = verdictOf(slices.ContainsFunc(e.symbols, e.showsSuspensions))
	}
	return e.early.plain == holds || e.tracing
}

// showsSuspensions reports whether s is a lazy constructor, or has a rule that looks at a suspended term.
func (e *Engine) showsSuspensions(s *symbol) bool {
	if s.op == nil {
		return false
	}
	isSkipped := func(i int) bool { return i > 0 && !slices.Contains(s.op.Strategy, i) }
	if s.op.Strategy != nil && (s.isConstructor() || s.hasAttributes()) &&
		slices.ContainsFunc(Eager(s.arity), isSkipped) {
		return true
	}
	return slices.ContainsFunc(slices.Concat(s.rules, s.constraints), func(r *rule) bool {
		return comparesAsWritten(r.right) || comparesAsWritten(r.condition) || e.looksEarly(s, r)
	})
}

func comparesAsWritten(t *Term) bool {
	return t != nil && fold(t, func(t *Term, below []bool) bool {
		return slices.Contains(below, true) ||
			t.Op != nil && (t.Op.Builtin == "identical" || t.Op.Builtin == "unidentical")
	})
}

// looksEarly reports whether r depends on an argument that is not evaluated when the equations are first tried.
func (e *Engine) looksEarly(s *symbol, r *rule) bool {
	for i, arg := range r.left.Args[:min(s.arity, len(r.left.Args))] {
		repeated := arg.IsVar() && occurrences(arg, r.left) > 1
		if (repeated || s.op.Strategy != nil && e.theory.looksInto(r.left, i)) && !e.prepare(s).early[i] {
			return true
		}
	}
	return false
}

// canRepeat reports whether a reduction can be made twice. NoInline is the sign of a built-in with an effect.
func (e *Engine) canRepeat() bool {
	return !slices.ContainsFunc(e.theory.Operators, func(op *Operator) bool { return op.NoInline })
}

// noteStuck starts the reduction again if a call of s, which has got stuck, may hold a suspension.
func (c *compiler) noteStuck(s *symbol) {
	if slices.Contains(s.settled, false) && !c.e.isPlain() && c.e.canRepeat() {
		c.help(nil, func([]word) word { panic(failure{errStartAgain}) })
	}
}

// session runs work under the limits, in as many attempts as the shortcuts call for.
func (e *Engine) session(ctx context.Context, work func() word) (Node, error) {
	result, err := e.attempt(ctx, work)
	if errors.Is(err, errStartAgain) {
		e.early.plain = holds
		e.machine.Forget()
		return e.attempt(ctx, work)
	}
	if !errors.Is(err, ErrMemory) || !e.early.declined || e.isPlain() || !e.canRepeat() {
		return result, err
	}
	e.early.bold = true
	e.machine.Forget()
	result, second := e.attempt(ctx, work)
	e.early.bold, e.early.declined = false, false
	e.machine.Forget()
	if second != nil {
		return Node{}, err
	}
	return result, nil
}

// speculate suspends x, the argument of a recursive operator, but evaluates it if nothing in it is suspended and
// its cost is acceptable.
func (c *compiler) speculate(x *expr) {
	e := c.e
	if x.sym == nil || x.depth > maxDepth || e.lazyValues || e.isPlain() ||
		c.IsSet(x.value) || c.IsSet(x.thunk) || c.isNeeded(x) {
		return
	}
	adds := c.callsOnly(x, func(s *symbol) bool {
		return c.inLine(s) && s.hasFunction("add", "sub", "neg") &&
			e.isClosed(s)
	})
	switch {
	case e.early.bold && c.callsOnly(x, e.ends) || c.callsOnly(x, e.isCheap):
		c.evaluateEarly(x, func(r reg, fail label) { c.test(code.IfFlag, heap.Suspended, fail, r) })
	case adds:
		e.early.declined = true
		c.evaluateEarly(x, c.checkModest)
	case c.callsOnly(x, e.ends):
		e.early.declined = true
	}
}

// callsOnly reports whether each operator that is still to be evaluated in x passes a test.
func (c *compiler) callsOnly(x *expr, test func(*symbol) bool) bool {
	all := true
	c.visit(x, func(y *expr) bool {
		all = all && (y.sym == nil || test(y.sym))
		return all
	})
	return all
}

// evaluateEarly sets x.thunk to the value of x if all that x is made of passes a check, and else to a suspension.
func (c *compiler) evaluateEarly(x *expr, check func(r reg, fail label)) {
	c.share(x, x.args)
	other, done := c.NewLabel(), c.NewLabel()
	c.visit(x, func(y *expr) bool {
		for _, arg := range y.args {
			if arg.sym == nil || c.IsSet(arg.value) || c.IsSet(arg.thunk) {
				check(c.current(arg), other)
			}
		}
		return true
	})
	c.within(x, func() { c.move(x.thunk, c.value(x)) })
	c.Aside(other, func() {
		c.move(x.thunk, c.template(x))
		c.Jump(done)
	})
	c.Place(done)
}

// checkModest fails unless r holds an integer of at most maxEarlyBytes.
func (c *compiler) checkModest(r reg, fail label) {
	large, done := c.NewLabel(), c.NewLabel()
	c.If(code.IfNotInt, large, r)
	c.Aside(large, func() {
		c.help(fail, func(args []word) word {
			w := args[0].Deref()
			return when(w.IsInt() ||
				w.Has(heap.Raw) && w.Symbol() == integerSymbol && len(w.Bytes()) <= maxEarlyBytes, w)
		}, r)
		c.Jump(done)
	})
	c.Place(done)
}
