package rewrite

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"focc/internal/rewrite/heap"
)

// A builtin computes an operator in Go.
type builtin struct {
	// apply returns 0 where the built-in does not apply.
	apply    func(e *Engine, s *symbol, args []word) word
	arity    int
	standard bool
	lazy     bool // the result may need evaluating
}

// standardBuiltins is the table of the built-ins that [Builtin] lists.
var standardBuiltins map[string]builtin

func init() {
	standardBuiltins = map[string]builtin{
		"if":          {arity: 3, lazy: true, apply: choose},
		"equal":       equality(true),
		"unequal":     equality(false),
		"identical":   equality(true),
		"unidentical": equality(false),
		"not":         connective(1, func(a, _ bool) bool { return !a }),
		"and":         connective(2, func(a, b bool) bool { return a && b }),
		"or":          connective(2, func(a, b bool) bool { return a || b }),
		"xor":         connective(2, func(a, b bool) bool { return a != b }),
		"implies":     connective(2, func(a, b bool) bool { return !a || b }),
		"lt":          ordering(func(sign int) bool { return sign < 0 }),
		"le":          ordering(func(sign int) bool { return sign <= 0 }),
		"gt":          ordering(func(sign int) bool { return sign > 0 }),
		"ge":          ordering(func(sign int) bool { return sign >= 0 }),
		"concat":      {arity: 2, apply: concatenate},
		"length":      {arity: 1, apply: countRunes},
	}
	for name, f := range numericFunctions {
		standardBuiltins[name] = builtin{arity: f.arity, apply: f.apply}
	}
}

func choose(e *Engine, _ *symbol, args []word) word {
	switch args[0].Deref() {
	case e.yes:
		return args[1]
	case e.no:
		return args[2]
	}
	return 0
}

func concatenate(e *Engine, s *symbol, args []word) word {
	if commonKind(args[0], args[1]) != stringSymbol {
		return 0
	}
	a, b := args[0].Bytes(), args[1].Bytes()
	w := e.store.AllocRaw(stringSymbol, e.sortCode(s.ranks[0].Result), len(a)+len(b))
	copy(w.Bytes()[copy(w.Bytes(), a):], b)
	return w
}

func countRunes(e *Engine, s *symbol, args []word) word {
	if literalKind(args[0]) != stringSymbol {
		return 0
	}
	return e.result(s, int64(utf8.RuneCount(args[0].Bytes())))
}

func (e *Engine) truth(b bool) word {
	if b {
		return e.yes
	}
	return e.no
}

func equality(want bool) builtin {
	return builtin{arity: 2, apply: func(e *Engine, _ *symbol, args []word) word {
		return e.truth(e.equal(args[0], args[1]) == want)
	}}
}

func connective(arity int, f func(a, b bool) bool) builtin {
	return builtin{arity: arity, apply: func(e *Engine, _ *symbol, args []word) word {
		a, b := args[0], args[arity-1]
		if a != e.yes && a != e.no || b != e.yes && b != e.no {
			return 0
		}
		return e.truth(f(a == e.yes, b == e.yes))
	}}
}

func ordering(holds func(sign int) bool) builtin {
	return builtin{arity: 2, apply: func(e *Engine, _ *symbol, args []word) word {
		a, b := args[0], args[1]
		switch commonKind(a, b) {
		case 0:
			return 0
		case rationalSymbol:
			return e.truth(holds(rationalOf(a).Cmp(rationalOf(b))))
		case stringSymbol:
			return e.truth(holds(bytes.Compare(a.Bytes(), b.Bytes())))
		}
		return e.truth(holds(e.compareLiterals(a, b)))
	}}
}

// commonKind returns the kind of literal that both a and b can be taken for, or 0.
func commonKind(a, b word) int {
	low, high := min(literalKind(a), literalKind(b)), max(literalKind(a), literalKind(b))
	if low == high || low == integerSymbol && high == rationalSymbol {
		return high
	}
	return 0
}

func (e *Engine) findBuiltin(op *Operator) builtin {
	if op.Retract {
		return builtin{apply: func(e *Engine, _ *symbol, args []word) word {
			if e.hasSort(args[0], op.Ranks[0].Result) {
				return args[0]
			}
			return 0
		}}
	}
	if op.Builtin == "" {
		return builtin{}
	}
	if f := e.theory.Builtins[op.Builtin]; f != nil {
		return foreign(f)
	}
	b, known := standardBuiltins[op.Builtin]
	switch {
	case !known:
		panic(failure{fmt.Errorf("operator %s: there is no built-in %q", op.Name, op.Builtin)})
	case b.arity != op.Arity():
		panic(failure{fmt.Errorf("operator %s: the built-in %q takes %d arguments", op.Name, op.Builtin, b.arity)})
	}
	b.standard = true
	return b
}

// foreign wraps a Builtin of the caller's.
func foreign(f Builtin) builtin {
	var nodes []Node
	return builtin{lazy: true, apply: func(e *Engine, s *symbol, args []word) word {
		nodes = nodes[:0]
		for _, arg := range args {
			nodes = append(nodes, e.node(arg))
		}
		value, err := f(nodes)
		if err != nil {
			panic(failure{err})
		}
		return e.result(s, value)
	}}
}

// applyBuiltin is the built-in of s, counted and traced.
func (e *Engine) applyBuiltin(s *symbol, args []word) word {
	w := s.builtin.apply(e, s, args)
	if w != 0 && !s.op.Retract {
		e.store.Fuel--
		if e.tracing {
			e.trace(nil, e.suspend(s, args), w)
		}
	}
	return w
}

// combine applies the built-in of an associative operator to two neighbours in a list. It returns
// the list with the result in their place, to be evaluated, or 0.
func (e *Engine) combine(s *symbol, list word) word {
	k := s.list
	last := len(e.symbols)
	if s.builtin.standard && s.op.Comm {
		// What the built-in applies to comes first.
		last = stringSymbol
		if s.hasFunction("and", "or", "xor") && e.yes != 0 {
			last = max(e.yes.Symbol(), e.no.Symbol())
		}
	}
	n := k.Len(list)
	for i := 1; i < n && e.head(k.At(list, i)) <= last; i++ {
		w := e.applyBuiltin(s, []word{k.At(list, i-1), k.At(list, i)})
		if w == 0 {
			continue
		}
		if i > 1 {
			w = e.suspend(s, []word{k.Slice(list, 0, i-1), w})
		}
		if i+1 < n {
			w = e.suspend(s, []word{w, k.Slice(list, i+1, n)})
		}
		return w
	}
	return 0
}

// predecessor returns what lies under the successor s in w, or 0. A positive integer counts as a
// built-in successor, as in Maude.
func (e *Engine) predecessor(s *symbol, w word) word {
	w = w.Deref()
	switch {
	case s.tower != nil && w.Over(s.tower.zero) && w.Height() > 0:
		return w.Raise(-1)
	case w.IsNode() && w.Symbol() == s.id:
		return w.Field(0)
	case s.tower != nil || literalKind(w) != integerSymbol:
		return 0
	case w.IsInt() && w.Int() > 0:
		return heap.Int(w.Int() - 1)
	case !w.IsInt() && integerOf(w, &e.scratch.x).Sign() > 0:
		return numericFunctions["pred"].apply(e, s, []word{w})
	}
	return 0
}
