package rewrite

import (
	"fmt"
	"slices"

	"focc/internal/rewrite/heap"
	"focc/internal/rewrite/rope"
)

// The symbols that every engine has. Terms are ordered by symbol first, so literals come first.
const (
	indirectSymbol = iota
	tupleSymbol    // of nodes that are no terms
	integerSymbol
	rationalSymbol
	floatSymbol
	stringSymbol
	firstOperator
)

type variable struct {
	name string
	sort Sort
}

func variableOf(t *Term) variable { return variable{t.Name, t.Sort} }

// A symbol is what the engine knows of an operator, or of a variable in an input.
type symbol struct {
	id          int
	op          *Operator // nil for a variable
	name        string    // of a variable
	arity       int
	constant    word // the one evaluated node of a constant or a variable
	rules       []*rule
	constraints []*rule
	builtin     builtin

	// The rest is found by prepare.
	prepared bool
	strategy []int
	early    []bool // the arguments that are evaluated before the equations are first tried
	settled  []bool // those that are evaluated in a value
	inert    bool   // an application to values is a value
	loose    bool   // it has attributes, and yet its values have unevaluated arguments
	identity word
	list     *rope.Kind // of an associative operator
	takesAll bool       // as an element of that list, any term of its component
	tower    *tower     // of which it is the zero or the successor
	ranks    []Rank     // the lowest result first
	sort     int        // of all applications, if they have the same
	sortOf   map[uint64]int
	numbers  int // the entry of Theory.Numbers for its result, or -1

	lastSorts  []int // of the arguments that applicationSort was last asked about
	lastResult int

	flow flow
	cell word // holds the value of a constant that is computed once
}

func (s *symbol) hasAttributes() bool {
	return s.op.Assoc || s.op.Comm || s.op.Idem || s.op.Identity != nil
}

// hasFunction reports whether it has the standard built-in with one of the names.
func (s *symbol) hasFunction(names ...string) bool {
	return s.builtin.standard && slices.Contains(names, s.op.Builtin)
}

func (e *Engine) addSymbols() {
	for id := range firstOperator {
		e.symbols = append(e.symbols, &symbol{id: id, prepared: true})
	}
	e.none = e.store.Static(func() word { return e.store.New(heap.Header(tupleSymbol, 0, 0)) })
	if len(e.theory.Numbers) > 0 {
		n := e.theory.Numbers[0]
		e.sorts.integers = [3]int{int(n.Negative), int(n.Zero), int(n.Positive)}
	}
	// As in Maude, the arguments of a commutative operator go by arity and then by declaration.
	byArity := slices.Clone(e.theory.Operators)
	slices.SortStableFunc(byArity, func(a, b *Operator) int { return a.Arity() - b.Arity() })
	for _, op := range byArity {
		e.declare(op)
	}
	if e.theory.True != nil && e.theory.False != nil {
		e.yes, e.no = e.declare(e.theory.True).constant, e.declare(e.theory.False).constant
	}
}

func (e *Engine) newSymbol(s *symbol, sort Sort) *symbol {
	s.id = len(e.symbols)
	e.symbols = append(e.symbols, s)
	if s.arity == 0 {
		s.constant = e.store.Static(func() word { return e.store.New(heap.Header(s.id, e.sortCode(sort), 0)) })
	}
	return s
}

// declare returns the symbol of op, which may not be prepared.
func (e *Engine) declare(op *Operator) *symbol {
	if s := e.byOperator[op]; s != nil {
		return s
	}
	s := &symbol{op: op, arity: op.Arity()}
	switch {
	case s.arity > heap.MaxFields:
		panic(failure{fmt.Errorf("operator %s has more than %d arguments", op.Name, heap.MaxFields)})
	case s.arity != 2 && s.hasAttributes():
		panic(failure{fmt.Errorf("operator %s needs two arguments for its attributes", op.Name)})
	}
	s.builtin = e.findBuiltin(op)
	sort := NoSort
	if s.arity == 0 {
		sort = e.theory.LowestSort(op)
	}
	e.byOperator[op] = e.newSymbol(s, sort)
	if op.Strategy != nil && !s.hasFunction("if", "identical", "unidentical") {
		for i := range s.arity {
			if !slices.Contains(op.Strategy, i+1) {
				e.lazyValues, e.looseValues = true, e.looseValues || s.hasAttributes()
			}
		}
	}
	return s
}

// symbol returns the prepared symbol of op.
func (e *Engine) symbol(op *Operator) *symbol { return e.prepare(e.declare(op)) }

func (e *Engine) variableSymbol(v variable) *symbol {
	if e.byVariable[v] == nil {
		e.byVariable[v] = e.newSymbol(&symbol{name: v.name, prepared: true, inert: true}, v.sort)
	}
	return e.byVariable[v]
}

func (e *Engine) prepare(s *symbol) *symbol {
	if s.prepared {
		return s
	}
	s.prepared = true
	e.prepareStrategy(s)
	e.prepareSorts(s)
	s.numbers = e.theory.numbersAt(s.ranks[0].Result)
	if t := e.tower(s.ranks[0].Result); t != nil && (t.successor == s || t.bottom == s) {
		s.tower = t
	}
	if s.op.Assoc {
		s.list = e.newListKind(s)
	}
	if s.op.Identity != nil {
		s.identity = e.static(s.op.Identity)
		if s.list != nil {
			s.list.Empty = s.identity
		}
	}
	for _, r := range s.rules {
		e.addRetract(r)
	}
	return s
}

func (e *Engine) prepareStrategy(s *symbol) {
	equations := make([]*Equation, len(s.rules))
	for i, r := range s.rules {
		equations[i] = &Equation{Left: r.left, Right: r.right}
	}
	s.strategy = e.theory.strategy(s.op, equations)
	switch {
	case len(s.strategy) == 0 && s.arity == 0 && s.builtin.apply != nil:
		s.strategy = []int{0}
	case s.op.Assoc:
		// As in OBJ3, to evaluate one argument of an associative operator is to evaluate all, and
		// then to try the equations.
		if i := slices.IndexFunc(s.strategy, func(step int) bool { return step != 0 }); i >= 0 {
			s.strategy = append(s.strategy[:min(i, 1):min(i, 1)], Eager(2)...)
		}
	}
	s.early, s.settled = make([]bool, s.arity), make([]bool, s.arity)
	tried := false
	for _, step := range s.strategy {
		tried = tried || step == 0
		if step != 0 {
			s.settled[step-1], s.early[step-1] = true, s.early[step-1] || !tried
		}
	}
	s.loose = s.hasAttributes() && slices.Contains(s.settled, false)
	s.inert = s.isConstructor() && !s.loose
}

func (s *symbol) isConstructor() bool {
	return len(s.rules) == 0 && len(s.constraints) == 0 && s.builtin.apply == nil
}

// A tower is a pair of constructors like 0 and s, whose terms are kept as numerals: one word each.
type tower struct {
	bottom, successor *symbol
	zero              word
	sorts             [2]int // of zero and of the others
}

// tower returns the tower in the component of sort, or nil.
func (e *Engine) tower(sort Sort) *tower {
	if sort <= NoSort {
		return nil
	}
	component := e.theory.Component(sort)
	t, known := e.towerOf[component]
	if !known {
		t = e.findTower(component)
		if t != nil {
			t.zero = heap.Zero(len(e.towers))
			t.bottom.constant = t.zero
			e.towers = append(e.towers, t)
		}
		e.towerOf[component] = t
	}
	return t
}

// findTower looks for a unary constructor that nothing but itself and constants can lie under.
func (e *Engine) findTower(component Sort) *tower {
	th := e.theory
	var constants, others []*symbol
	for _, op := range th.Operators {
		if th.Component(op.Ranks[0].Result) != component || op == th.True || op == th.False {
			continue
		}
		if s := e.declare(op); s.isConstructor() && s.arity > 0 {
			others = append(others, s)
		} else if s.isConstructor() {
			constants = append(constants, s)
		}
	}
	for _, s := range others {
		lazy := s.op.Strategy != nil && !slices.Contains(s.op.Strategy, 1)
		if s.arity != 1 || len(e.towers) == heap.MaxTowers || lazy {
			continue
		}
		fits := func(under *symbol) bool { return th.LowestSort(s.op, under.op.Ranks[0].Result) != NoSort }
		first := slices.IndexFunc(constants, fits)
		if first < 0 || slices.ContainsFunc(others, func(o *symbol) bool { return o != s && fits(o) }) {
			continue
		}
		zero := th.LowestSort(constants[first].op)
		if one := th.LowestSort(s.op, zero); one > NoSort && th.LowestSort(s.op, one) == one {
			return &tower{bottom: constants[first], successor: s, sorts: [2]int{int(zero), int(one)}}
		}
	}
	return nil
}
