package rewrite

import (
	"encoding/binary"
	"errors"
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// An expr is a term that a function works with: an application, or a leaf that is a constant, a
// parameter or a part of one. Equal applications are one expr, across all the rules of a function,
// and each has its own registers. So what was computed on the way to a point is not computed again.
type expr struct {
	id    int32
	sym   *symbol
	args  []*expr // for an associative symbol, one argument is a list that may not be reduced yet
	depth int

	word    word   // of a constant
	compute func() // sets thunk, when the leaf is first used
	lazy    bool   // the leaf may be suspended
	numeral bool
	parent  *expr // of which the leaf is a field

	// value holds it evaluated, and thunk as it is. They are one for a leaf that is not lazy.
	value, thunk reg

	bound   []Sort // its sort is below one of these
	untyped bool   // it may be of any connected component
	facts   map[fact]reg
	needs   map[*expr]bool
}

type exprKey struct {
	sym    *symbol
	word   word
	parent *expr
	field  int
	args   string
}

// A fact is what a test has shown of an expr: that it has a sort, or one of these.
type fact Sort

const (
	isSmallInt fact = -2 - iota
	isNumeral
)

// learn notes a fact, which holds wherever the present point must have been passed.
func (c *compiler) learn(x *expr, f fact) {
	if x.facts == nil {
		x.facts = map[fact]reg{}
	}
	if _, has := x.facts[f]; !has {
		x.facts[f] = c.NewReg()
	}
	if c.Reachable() {
		c.MarkSet(x.facts[f])
	}
}

func (c *compiler) knows(x *expr, f fact) bool {
	r, has := x.facts[f]
	return has && c.IsSet(r)
}

func (c *compiler) knowsSort(x *expr, sort Sort) bool {
	th := c.e.theory
	switch {
	case sort == Any || !x.untyped && c.e.isTop(sort):
		return true
	case x.word != 0:
		return c.e.hasSort(x.word, sort)
	case len(x.bound) > 0 && !slices.ContainsFunc(x.bound, func(s Sort) bool { return !th.Leq(s, sort) }):
		return true
	}
	for f := range x.facts {
		if f > 0 && th.Leq(Sort(f), sort) && c.knows(x, f) {
			return true
		}
	}
	return false
}

func (c *compiler) newExpr(x *expr) *expr {
	c.count++
	x.id = c.count
	return x
}

// leafIn returns a leaf for what the register holds.
func (c *compiler) leafIn(r reg, lazy bool) *expr {
	x := c.newExpr(&expr{lazy: lazy, value: r, thunk: r})
	if lazy {
		x.value = c.NewReg()
	}
	return x
}

// deferred returns a leaf that is computed only on the paths that use it.
func (c *compiler) deferred(lazy bool, compute func(dst reg)) *expr {
	x := c.leafIn(c.NewReg(), lazy)
	x.compute = func() { compute(x.thunk) }
	return x
}

func (c *compiler) constantExpr(w word) *expr {
	key := exprKey{word: w}
	if c.exprs[key] == nil {
		c.exprs[key] = c.leafIn(c.constant(w), false)
		c.exprs[key].word, c.exprs[key].numeral = w, w.IsNumeral()
	}
	return c.exprs[key]
}

// argument notes that x is argument i of s, which tells of its sort.
func (c *compiler) argument(s *symbol, i int, x *expr) *expr {
	for _, rank := range s.ranks {
		x.bound = append(x.bound, rank.Args[i])
		if s.op.Comm {
			x.bound = append(x.bound, rank.Args[1-i])
		}
	}
	x.untyped = slices.Contains(x.bound, Any)
	return x
}

// fields returns the arguments of parent, a value that has s at its top.
func (c *compiler) fields(parent *expr, s *symbol) []*expr {
	fields := make([]*expr, s.arity)
	for i := range fields {
		key := exprKey{sym: s, parent: parent, field: i}
		if c.exprs[key] == nil {
			field := c.deferred(!s.settled[i], func(dst reg) { c.load(dst, c.value(parent), i) })
			c.exprs[key] = c.argument(s, i, field)
			c.exprs[key].parent = parent
		}
		fields[i] = c.exprs[key]
	}
	if s.inert && s.arity > 0 {
		c.exprs[applicationKey(s, fields)] = parent // it need not be built again
	}
	return fields
}

func applicationKey(s *symbol, args []*expr) exprKey {
	ids := make([]byte, 0, 4*len(args))
	for _, arg := range args {
		ids = binary.LittleEndian.AppendUint32(ids, uint32(arg.id))
	}
	return exprKey{sym: s, args: string(ids)}
}

// app returns the application of s to args.
func (c *compiler) app(s *symbol, args []*expr) *expr {
	key := applicationKey(s, args)
	if x := c.exprs[key]; x != nil {
		return x
	}
	x := &expr{sym: s, args: slices.Clone(args), depth: 1, value: c.NewReg(), thunk: c.NewReg()}
	var words []word
	for _, arg := range args {
		x.depth = max(x.depth, arg.depth+1)
		if arg.word != 0 {
			words = append(words, arg.word)
		}
	}
	if s.inert && len(words) == len(args) {
		return c.constantExpr(c.e.store.Static(func() word { return c.e.construct(s, words) }))
	}
	if s.sort != 0 && s.identity == 0 && !s.op.Idem && (s.list == nil || len(args) > 1) {
		x.bound = []Sort{Sort(s.sort)}
	}
	x.numeral = s.tower != nil && args[0].numeral
	c.exprs[key] = c.newExpr(x)
	return x
}

// instance returns t with the variables that have been matched.
func (c *compiler) instance(t *Term) *expr {
	return fold(t, func(t *Term, args []*expr) *expr {
		switch {
		case t.IsVar():
			return c.env[variableOf(t)]
		case t.Op == nil:
			return c.constantExpr(c.e.static(t))
		}
		s := c.e.symbol(t.Op)
		s.checkArity(len(args))
		if len(args) == s.arity || s.joins() && s.builtin.apply == nil && len(args) <= heap.MaxFields {
			return c.app(s, args)
		}
		x := args[len(args)-1]
		for i := len(args) - 2; i >= 0; i-- {
			x = c.app(s, []*expr{args[i], x})
		}
		return x
	})
}

// isPart reports whether x is a part of the list that is being reduced.
func (x *expr) isPart() bool { return x.sym != nil && x.sym.list != nil && len(x.args) == 1 }

// isLazy reports whether what suspend gives for x here may be suspended.
func (c *compiler) isLazy(x *expr) bool { return (x.lazy || x.sym != nil) && !c.IsSet(x.value) }

// visit calls f once on x and on each expr under it, as far as f allows and nothing is computed yet.
func (c *compiler) visit(x *expr, f func(*expr) (descend bool)) {
	seen := map[*expr]bool{x: true}
	for todo := []*expr{x}; len(todo) > 0; {
		x, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if c.IsSet(x.value) || c.IsSet(x.thunk) || !f(x) {
			continue
		}
		for _, arg := range slices.Backward(x.args) {
			if !seen[arg] {
				seen[arg], todo = true, append(todo, arg)
			}
		}
	}
}

// fetch loads the fields that x uses, if they are few. Their parents can then die during a call.
func (c *compiler) fetch(x *expr) {
	var fields []*expr
	c.visit(x, func(x *expr) bool {
		if x.parent != nil {
			fields = append(fields, x)
		}
		return true
	})
	if len(fields) <= 4 {
		for _, field := range fields {
			field.compute()
		}
	}
}

// template builds x unevaluated with one instruction, however large it is.
func (c *compiler) template(x *expr) reg {
	if x.sym == nil || c.IsSet(x.value) || c.IsSet(x.thunk) {
		return c.current(x)
	}
	type step struct {
		sym  *symbol
		word word
		args []int // earlier steps, or for a leaf its place among the leaves
	}
	var steps []step
	var leaves []reg
	place := map[*expr]int{}
	for todo := []*expr{x}; len(todo) > 0; {
		top := todo[len(todo)-1]
		next := step{sym: top.sym, word: top.word}
		if _, done := place[top]; done {
			todo = todo[:len(todo)-1]
			continue
		}
		if top.word == 0 && (top.sym == nil || c.IsSet(top.value) || c.IsSet(top.thunk)) {
			next, leaves = step{args: []int{len(leaves)}}, append(leaves, c.current(top))
		} else {
			for _, arg := range top.args {
				if i, done := place[arg]; done {
					next.args = append(next.args, i)
				} else {
					todo = append(todo, arg)
				}
			}
			if len(next.args) < len(top.args) {
				continue
			}
		}
		place[top], steps = len(steps), append(steps, next)
	}
	if len(leaves) > heap.MaxArgs {
		panic(failure{errors.New("an equation has too many variables")})
	}
	e, built := c.e, make([]word, len(steps))
	var args []word
	return c.help(nil, func(leaves []word) word {
		for i, s := range steps {
			switch {
			case s.word != 0:
				built[i] = s.word
			case s.sym == nil:
				built[i] = leaves[s.args[0]]
			case s.sym.list != nil && len(s.args) == 1:
				built[i] = e.loosen(s.sym, built[s.args[0]])
			default:
				args = args[:0]
				for _, arg := range s.args {
					args = append(args, built[arg])
				}
				built[i] = e.build(s.sym, args)
			}
		}
		return built[len(built)-1]
	}, leaves...)
}

// current returns the best register that holds x, which is a leaf or has been computed.
func (c *compiler) current(x *expr) reg {
	switch {
	case c.IsSet(x.value):
		return x.value
	case !c.IsSet(x.thunk) && c.Reachable():
		x.compute()
	}
	return x.thunk
}

// needs returns all that is sure to be evaluated when x is.
func (c *compiler) needs(x *expr) map[*expr]bool {
	if x.needs != nil {
		return x.needs
	}
	needs := map[*expr]bool{}
	var mark func(x *expr)
	mark = func(x *expr) {
		if needs[x] {
			return
		}
		needs[x] = true
		if x.sym == nil || x.depth > maxDepth {
			return
		}
		for i, arg := range x.args {
			if c.e.eager(x.sym)[min(i, x.sym.arity-1)] {
				mark(arg)
			}
		}
		// Any other condition may get stuck, and then neither branch is evaluated.
		if x.sym.isConditional() && x.args[0].sym != nil && x.args[0].sym.hasFunction("equal", "unequal") {
			otherwise := c.needs(x.args[2])
			for y := range c.needs(x.args[1]) {
				if otherwise[y] {
					mark(y)
				}
			}
		}
	}
	mark(x)
	x.needs = needs
	return needs
}

// within emits the evaluation of root, which a rule or a branch has just made certain.
func (c *compiler) within(root *expr, emit func()) {
	if !c.Reachable() {
		return
	}
	outer := c.root
	c.root, c.needed = root, append(c.needed, c.needs(root))
	emit()
	c.root, c.needed = outer, c.needed[:len(c.needed)-1]
}

func (c *compiler) isNeeded(x *expr) bool {
	return slices.ContainsFunc(c.needed, func(needs map[*expr]bool) bool { return needs[x] })
}

// tail returns the value of x.
func (c *compiler) tail(x *expr) {
	if !c.IsSet(x.value) {
		c.evaluate(x, code.None)
	}
	c.ret(x.value)
}

// value returns the register with the value of x.
func (c *compiler) value(x *expr) reg {
	if !c.IsSet(x.value) {
		c.evaluate(x, x.value)
	}
	return x.value
}
