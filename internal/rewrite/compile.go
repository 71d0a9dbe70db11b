package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// The compiler makes a function of package code for each entry to a symbol, when that entry is first
// called. The rules are matched by an automaton (compile_tree.go), which leaves the searches modulo
// attributes to loops (compile_match.go, compile_bag.go, compile_search.go, compile_sequence.go). Conditions
// and right sides are graphs of exprs (expr.go), evaluated on demand (compile_expr.go).
//
// The other compile files hold shortcuts, and a shortcut must not show. A traced run, which takes none of
// those that skip a rewrite, is the reference for what they may do.

type (
	reg   = code.Reg
	label = *code.Label
)

// A compiler makes one function. Its methods emit code that goes on where all is well, and jumps
// to a label that they are given where a test fails.
type compiler struct {
	*code.Builder
	e     *Engine
	exprs map[exprKey]*expr
	count int32 // of expressions

	attemptState
	passive bool               // nothing may be evaluated
	written map[*Operator]bool // those whose "idr:" identity a variable may stand for all the same

	root   *expr            // what is being evaluated
	needed []map[*expr]bool // what is sure to be evaluated with it
}

// attemptState is about the rule at hand.
type attemptState struct {
	rule        *rule
	env         map[variable]*expr
	overlap     bool        // arguments of an idempotent operator may match the same element
	postponed   []*bagMatch // see compile_search.go
	destination destination
	inlined     []*symbol // the operators whose rules it lies within
}

func (e *Engine) newCompiler(params int) *compiler {
	c := &compiler{Builder: code.NewBuilder(params), e: e, exprs: map[exprKey]*expr{}}
	c.destination.reg = code.None
	return c
}

// compile makes the function with the given ID.
func (e *Engine) compile(id int32) *code.Function {
	s, entry := e.prepare(e.symbols[id/code.Entries]), int(id%code.Entries)
	params := s.arity
	if entry == code.Enter || entry == code.Rules || entry == code.Constrain || entry == code.Unmemoed && s.joins() {
		params = 1
	}
	c := e.newCompiler(params)
	switch {
	case s.id == indirectSymbol:
		c.ret(c.load(c.NewReg(), 0, 0))
	case entry == code.Enter:
		c.enter(s)
	case entry == code.Constrain:
		c.constrain(s)
	case entry == code.Apply && s.joins():
		c.applyList(s, c.params(s))
	case (entry == code.Apply || entry == code.Rules && s.joins()) && e.keepsResults(s):
		c.memoize(s, params)
	case entry == code.Rules || s.joins():
		c.reduceList(s)
	case entry == code.Stuck:
		c.stuck(s, c.params(s))
	default:
		c.apply(s, entry == code.Careful)
	}
	return c.Function(id)
}

// joins reports whether s is associative and evaluates its arguments first.
func (s *symbol) joins() bool { return s.list != nil && s.early[0] }

// keepsResults reports whether s is a memo operator, or a constant that it is safe to compute once.
func (e *Engine) keepsResults(s *symbol) bool {
	return s.op.Memo || s.arity == 0 && len(s.rules) > 0 && !e.lazyValues && !e.isPlain() && !e.isRecursive(s)
}

func (c *compiler) params(s *symbol) []*expr {
	params := make([]*expr, s.arity)
	for i, eager := range c.e.eager(s) {
		params[i] = c.argument(s, i, c.leafIn(reg(i), !eager))
	}
	return params
}

func (c *compiler) enter(s *symbol) {
	c.poll(code.NoEquation)
	args := make([]*expr, s.arity)
	for i := range args {
		args[i] = c.argument(s, i, c.leafIn(c.load(c.NewReg(), 0, i), true))
		args[i].bound = nil // a constructor checks its arguments, for it may have to put retracts on them
	}
	value := c.value(c.app(s, args))
	c.Emit(code.Instr{Op: code.Update, Args: []reg{0, value}}, nil)
	c.ret(value)
}

func (c *compiler) memoize(s *symbol, params int) {
	e, known, result := c.e, c.NewLabel(), c.NewReg()
	args := make([]reg, params)
	for i := range args {
		args[i] = reg(i)
	}
	if params == 0 {
		cell := c.constant(e.cellOf(s))
		c.test(code.IfFlag, heap.Indirect, known, cell)
		c.poll(code.NoEquation)
		c.call(result, s, code.Unmemoed)
		c.Emit(code.Instr{Op: code.Update, Args: []reg{cell, result}}, nil)
		c.Place(known)
		c.ret(c.load(result, cell, 0))
		return
	}
	unknown := c.NewLabel()
	key := c.help(nil, func(args []word) word { return e.memoKey(s, args) }, args...)
	c.ret(c.help(unknown, func(args []word) word { return e.recall(args[0]) }, key))
	c.Place(unknown)
	c.call(result, s, code.Unmemoed, args...)
	c.ret(c.help(nil, func(args []word) word { e.remember(args[0], args[1]); return args[1] }, key, result))
}

// apply is the first attempt of the strategy, whose earlier steps the caller has taken.
func (c *compiler) apply(s *symbol, careful bool) {
	params := c.params(s)
	var unusual label
	if !careful {
		unusual = c.NewLabel()
	}
	pass := func(entry int) {
		args := make([]reg, len(params))
		for i, param := range params {
			args[i] = c.suspend(param)
		}
		c.call(code.None, s, entry, args...)
	}
	if slices.Contains(s.strategy, 0) {
		c.attempt(s, params, unusual)
	}
	pass(code.Stuck)
	if !careful {
		c.Aside(unusual, func() { pass(code.Careful) })
	}
}

// stuck takes the steps of the strategy that follow its first attempt, and builds the value.
func (c *compiler) stuck(s *symbol, params []*expr) {
	for _, step := range s.strategy[slices.Index(s.strategy, 0)+1:] {
		switch {
		case step != 0:
			params[step-1] = c.argument(s, step-1, c.leafIn(c.value(params[step-1]), false))
		case s.list != nil && !s.loose:
			c.applyList(s, params)
		default:
			c.attempt(s, params, nil)
		}
	}
	for _, param := range params {
		param.bound = nil
	}
	c.noteStuck(s)
	value := c.NewReg()
	c.construct(value, s, params)
	c.finish(s, value)
}

// finish returns a value that no equation applies to.
func (c *compiler) finish(s *symbol, value reg) {
	if len(s.constraints) > 0 {
		c.call(code.None, s, code.Constrain, value)
	}
	c.ret(value)
}

// attempt tries the attributes, the built-in and the equations, and goes on if none applies.
func (c *compiler) attempt(s *symbol, params []*expr, unusual label) {
	e := c.e
	c.tryBuiltin(s, params)
	if s.list != nil {
		list := c.help(nil, func(args []word) word { return e.looseList(s, args...) }, c.suspendAll(params)...)
		c.tryHelper(true, func(args []word) word { return when(!s.list.IsChunk(args[0]), args[0]) }, list)
		c.listRules(s, c.leafIn(list, false), true)
		return
	}
	if s.identity != 0 || s.op.Idem {
		c.tryHelper(true, func(args []word) word { return e.collapse(s, args[0], args[1]) }, c.suspendAll(params)...)
	}
	next := c.NewLabel()
	c.decide(c.rows(s, params, unusual), next, unusual)
	c.Place(next)
}

// when is how a helper gives w on a condition, and else fails.
func when(condition bool, w word) word {
	if condition {
		return w
	}
	return 0
}

func (c *compiler) tryBuiltin(s *symbol, params []*expr) {
	if s.builtin.apply != nil {
		e := c.e
		lazy := s.builtin.lazy || slices.Contains(s.early, false)
		c.tryHelper(lazy, func(args []word) word { return e.applyBuiltin(s, args) }, c.suspendAll(params)...)
	}
}

// tryHelper returns the value of what the helper gives, unless that fails.
func (c *compiler) tryHelper(lazy bool, helper code.Helper, args ...reg) {
	next := c.NewLabel()
	c.tail(c.leafIn(c.help(next, helper, args...), lazy))
	c.Place(next)
}

// applyList applies an associative operator to two values.
func (c *compiler) applyList(s *symbol, params []*expr) {
	c.tryBuiltin(s, params)
	c.call(code.None, s, code.Rules, c.join(c.NewReg(), s, c.suspendAll(params)))
}

// reduceList tries the equations on a list of values.
func (c *compiler) reduceList(s *symbol) {
	e, short := c.e, c.NewLabel()
	c.checkSymbol(0, s, short)
	if s.builtin.apply != nil {
		c.tryHelper(true, func(args []word) word { return e.combine(s, args[0]) }, 0)
	}
	c.listRules(s, c.leafIn(0, false), false)
	c.finish(s, 0)
	c.Place(short)
	c.ret(0)
}

// listRules tries the equations of an associative operator, each on any part of the list.
func (c *compiler) listRules(s *symbol, list *expr, lazy bool) {
	census := &census{engine: c.e, sorted: s.op.Comm}
	present := c.deferred(false, func(dst reg) { c.takeCensus(dst, census, list.value) })
	for _, r := range s.rules {
		census.enrol(r.left.Args)
	}
	for _, overlap := range []bool{false, true} {
		for _, r := range s.rules {
			if overlap && !r.mayOverlap() {
				continue
			}
			next := c.NewLabel()
			c.begin(r, overlap)
			m := &listMatch{compiler: c, s: s, list: list, lazy: lazy, top: true}
			need := census.need(slices.DeleteFunc(slices.Clone(r.left.Args), m.mayVanish))
			if need != 0 && !lazy && !c.e.looseValues {
				c.test(code.IfLacks, need, next, c.value(present))
			}
			c.fire(m.match(r.left.Args, next), m)
			c.Place(next)
		}
	}
}

// mayOverlap reports whether matching modulo idempotence can find more matches for r. Those are
// tried last: one that binds a variable to all of a set could make a recursion go on for ever.
func (r *rule) mayOverlap() bool {
	return contains(r.left, func(t *Term) bool { return t != r.left && t.Op != nil && t.Op.Idem })
}

func (c *compiler) begin(r *rule, overlap bool) {
	c.rule, c.overlap, c.env = r, overlap, map[variable]*expr{}
}

// fire goes from a match of the rule at hand to its result.
func (c *compiler) fire(retry label, around *listMatch) {
	e, r := c.e, c.rule
	c.checkCondition(c.finishMatch(retry))
	if !c.Reachable() {
		return
	}
	right := c.instance(r.right)
	c.Emit(code.Instr{Op: code.Fire, N: r.index}, nil)
	if e.tracing {
		c.help(nil, func(args []word) word { e.trace(r.equation, args[0], args[1]); return args[0] },
			c.template(c.instance(r.left)), c.template(right))
	}
	c.fetch(right)
	if around != nil {
		c.deliver(around.replace(right))
	} else if rule := c.counting(); rule != nil {
		c.countDown(rule)
	} else {
		c.deliver(right)
	}
}

func (c *compiler) checkCondition(fail label) {
	if c.rule.condition == nil || !c.Reachable() {
		return
	}
	condition := c.instance(c.rule.condition)
	c.poll(c.rule.index)
	c.within(condition, func() { c.branch(condition, fail, fail) })
}

// constrain lowers the sort of a value by each constraint that holds of it.
func (c *compiler) constrain(s *symbol) {
	e, result, done := c.e, c.NewReg(), c.NewLabel()
	c.move(result, 0)
	c.checkSymbol(0, s, done)
	for _, r := range s.constraints {
		next := c.NewLabel()
		c.begin(r, false)
		c.help(next, func(args []word) word { return when(!e.hasSort(args[0], r.sort), args[0]) }, result)
		c.checkCondition(c.finishMatch(c.matchAll([]test{{subject: c.leafIn(0, false), pattern: r.left}}, next)))
		c.do(result, nil, func(args []word) word { return e.lower(args[0], r.sort) }, result)
		c.Place(next)
	}
	c.Place(done)
	c.ret(result)
}

// The rest is shorthand for instructions.

func (c *compiler) constant(w word) reg {
	r, known := c.e.constants[w]
	if !known {
		r = reg(c.e.store.Constant(w))
		c.e.constants[w] = r
	}
	return r
}

func (c *compiler) integer(n int) reg { return c.constant(heap.Int(int64(n))) }

func (c *compiler) op(op code.Opcode, dst reg, fail label, args ...reg) reg {
	c.Emit(code.Instr{Op: op, Dst: dst, Args: args}, fail)
	return dst
}

func (c *compiler) move(dst, from reg) reg { return c.op(code.Move, dst, nil, from) }

func (c *compiler) plus(a reg, n int) reg { return c.op(code.Add, c.NewReg(), nil, a, c.integer(n)) }

// valueOf returns the small integer in a constant register.
func (c *compiler) valueOf(r reg) int { return int(c.e.store.Registers.At(int(r)).Int()) }

func (c *compiler) load(dst, node reg, field int) reg {
	c.Emit(code.Instr{Op: code.Load, Dst: dst, N: int32(field), Args: []reg{node}}, nil)
	return dst
}

func (c *compiler) alloc(dst reg, header word, fields []reg) {
	c.Emit(code.Instr{Op: code.Alloc, Dst: dst, Word: header, Args: fields}, nil)
}

func (c *compiler) test(op code.Opcode, w word, target label, r reg) {
	c.Emit(code.Instr{Op: op, Word: w, Args: []reg{r}}, target)
}

func (c *compiler) do(dst reg, fail label, helper code.Helper, args ...reg) reg {
	c.Emit(code.Instr{Op: code.Do, Dst: dst, Helper: helper, Args: args}, fail)
	return dst
}

func (c *compiler) help(fail label, helper code.Helper, args ...reg) reg {
	return c.do(c.NewReg(), fail, helper, args...)
}

func (c *compiler) poll(rule int32) { c.Emit(code.Instr{Op: code.Poll, N: rule}, nil) }

func (c *compiler) countRewrite() { c.op(code.Count, code.None, nil, c.integer(1)) }

func (c *compiler) ret(r reg) { c.op(code.Return, code.None, nil, r) }

// call makes a tail call where dst is None.
func (c *compiler) call(dst reg, s *symbol, entry int, args ...reg) {
	c.callFunction(dst, code.FunctionID(s.id, entry), args...)
}

func (c *compiler) callFunction(dst reg, id int32, args ...reg) {
	op := code.Call
	if dst == code.None {
		op = code.TailCall
	}
	c.Emit(code.Instr{Op: op, Dst: dst, N: id, Args: args}, nil)
}

func (c *compiler) checkSymbol(r reg, s *symbol, fail label) {
	c.If(code.IfNotNode, fail, r)
	c.Emit(code.Instr{Op: code.IfNotSymbol, N: int32(s.id), Args: []reg{r}}, fail)
}
