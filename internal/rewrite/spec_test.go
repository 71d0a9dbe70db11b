package rewrite

import (
	"context"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A spec is a theory written in a small prefix notation, one declaration a line:
//
//	sorts A B < C
//	op f g : A A -> B assoc comm idem memo id=e idr=e strat=1,0 builtin=add
//	var X Y : A
//	eq f(X,Y) = X if lt(X,Y)
//	as A : f(X,Y) if lt(X,Y)
type spec struct {
	*Theory
	sorts map[string]Sort
	ops   map[string]*Operator
	vars  map[string]Sort
}

const prelude = `
	sorts Bool
	sorts Zero NzNat < Nat < Int < Rat
	sorts NzNat < NzInt < Int
	sorts NzInt < NzRat < Rat
	sorts Float String
	op true false : -> Bool
	op if : Bool Any Any -> Any builtin=if
	op equal : Any Any -> Bool builtin=equal
	op unequal : Any Any -> Bool builtin=unequal
	op identical : Any Any -> Bool builtin=identical
	op not : Bool -> Bool builtin=not
	op and : Bool Bool -> Bool assoc comm builtin=and
	op or : Bool Bool -> Bool assoc comm builtin=or
	op add : Int Int -> Int assoc comm builtin=add
	op add : Nat Nat -> Nat
	op add : Rat Rat -> Rat
	op mul : Int Int -> Int assoc comm builtin=mul
	op mul : Rat Rat -> Rat
	op sub : Int Int -> Int builtin=sub
	op quo : Int Int -> Int builtin=quo
	op rem : Int Int -> Int builtin=rem
	op succ : Nat -> NzNat builtin=succ
	op divide : Rat NzRat -> Rat builtin=divide
	op lt : Rat Rat -> Bool builtin=lt
	op le : Rat Rat -> Bool builtin=le
`

func parseSpec(text string) *spec {
	s := &spec{
		&Theory{Signature: NewSignature()}, map[string]Sort{"Any": Any}, map[string]*Operator{},
		map[string]Sort{},
	}
	for line := range strings.Lines(prelude + text) {
		if words := strings.Fields(line); len(words) > 0 {
			s.declare(words[0], words[1:])
		}
	}
	s.True, s.False = s.ops["true"], s.ops["false"]
	s.Numbers = []NumberSorts{{s.sorts["Zero"], s.sorts["NzNat"], s.sorts["NzInt"], s.sorts["NzRat"]}}
	return s
}

func (s *spec) sort(name string) Sort {
	if s.sorts[name] == NoSort {
		s.sorts[name] = s.AddSort(name)
	}
	return s.sorts[name]
}

func (s *spec) declare(keyword string, words []string) {
	colon := slices.Index(words, ":")
	body, condition, conditional := strings.Cut(strings.Join(words[colon+1:], " "), " if ")
	var cond *Term
	if conditional {
		cond = s.term(condition)
	}
	switch keyword {
	case "sorts":
		var lower []string
		for group := range strings.SplitSeq(body, "<") {
			for _, name := range strings.Fields(group) {
				s.sort(name)
				for _, low := range lower {
					if err := s.AddSubsort(s.sort(low), s.sort(name)); err != nil {
						panic(err)
					}
				}
			}
			lower = strings.Fields(group)
		}
	case "op":
		for _, name := range words[:colon] {
			s.declareOp(name, words[colon+1:])
		}
	case "var":
		for _, name := range words[:colon] {
			s.vars[name] = s.sort(body)
		}
	case "eq":
		left, right, _ := strings.Cut(body, " = ")
		s.Equations = append(s.Equations, &Equation{Left: s.term(left), Right: s.term(right), Condition: cond})
	case "as":
		s.Constraints = append(s.Constraints, &Constraint{Sort: s.sort(words[0]), Term: s.term(body), Condition: cond})
	default:
		panic("unknown keyword " + keyword)
	}
}

func (s *spec) declareOp(name string, words []string) {
	op := s.ops[name]
	if op == nil {
		op = &Operator{Name: name}
		s.ops[name], s.Operators = op, append(s.Operators, op)
	}
	arrow := slices.Index(words, "->")
	rank := Rank{Result: s.sort(words[arrow+1])}
	for _, arg := range words[:arrow] {
		rank.Args = append(rank.Args, s.sort(arg))
	}
	op.Ranks = append(op.Ranks, rank)
	for _, attribute := range words[arrow+2:] {
		switch key, value, _ := strings.Cut(attribute, "="); key {
		case "id", "idr":
			op.Identity, op.IdentityRulesOnly = s.term(value), key == "idr"
		case "builtin":
			op.Builtin = value
		case "strat":
			op.Strategy = []int{}
			for _, step := range strings.FieldsFunc(value, func(r rune) bool { return r == ',' }) {
				op.Strategy = append(op.Strategy, int(step[0]-'0'))
			}
		default:
			*map[string]*bool{"assoc": &op.Assoc, "comm": &op.Comm, "idem": &op.Idem, "memo": &op.Memo}[key] = true
		}
	}
}

var tokenPattern = regexp.MustCompile(`[()]|[^(), ]+`)

func (s *spec) term(text string) *Term {
	tokens := append(tokenPattern.FindAllString(text, -1), "")
	var parse func() *Term
	parse = func() *Term {
		t := s.leaf(tokens[0])
		tokens = tokens[1:]
		if tokens[0] == "(" {
			for tokens = tokens[1:]; tokens[0] != ")"; {
				t.Args = append(t.Args, parse())
			}
			tokens = tokens[1:]
		}
		return t
	}
	return parse()
}

func (s *spec) leaf(token string) *Term {
	if op := s.ops[token]; op != nil {
		return App(op)
	}
	if sort := s.vars[token]; sort != NoSort {
		return Var(token, sort)
	}
	if from, to, isRetract := strings.Cut(strings.TrimPrefix(token, "r:"), ">"); isRetract {
		return App(s.Retract(s.sorts[from], s.sorts[to]))
	}
	if text, isString := strings.CutPrefix(token, "'"); isString {
		return Literal(s.sorts["String"], text)
	}
	if x, err := strconv.ParseFloat(token, 64); err == nil && strings.Contains(token, ".") {
		return Literal(s.sorts["Float"], x)
	}
	if r, ok := new(big.Rat).SetString(token); ok && r.IsInt() {
		return Literal(s.sorts["Int"], r.Num())
	} else if ok {
		return Literal(s.sorts["Rat"], r)
	}
	panic("unknown name " + token)
}

// A mode is one way to run the engine. All must give the same results.
type mode struct {
	name  string
	setUp func(*Engine)
}

var modes = []mode{
	{"general", func(e *Engine) { e.Options.NoNative = true }},
	{"tiny heap", func(e *Engine) { e.Options.NoNative, e.store.Stress = true, true }},
	{"native", func(e *Engine) { e.tier.hot = 0 }},
	{"native, tiny heap", func(e *Engine) { e.tier.hot, e.store.Stress = 0, true }},
	{"native midway", func(e *Engine) { e.tier.hot = 10 }},
	{"traced", func(e *Engine) { e.Options.Trace = func(Step) {} }},
}

func (s *spec) engine(t testing.TB, setUp func(*Engine)) *Engine {
	t.Helper()
	e, err := New(s.Theory, Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(e.Close)
	if setUp != nil {
		setUp(e)
	}
	return e
}

func (s *spec) show(n Node) string { return fmt.Sprintf("%s: %s", s.Name(n.Sort()), n.Term()) }

// checkReductions takes a spec followed by lines `red term => Sort: result`, and runs them in each mode.
func checkReductions(t *testing.T, text string) {
	t.Helper()
	declarations, _, _ := strings.Cut(text, "\tred ")
	s := parseSpec(declarations)
	for _, m := range modes {
		e := s.engine(t, m.setUp)
		e.Options.MaxRewrites = 1_000_000
		for _, line := range strings.Split(text, "\tred ")[1:] {
			input, want, _ := strings.Cut(strings.TrimSpace(line), " => ")
			if n, err := e.Reduce(context.Background(), s.term(input)); err != nil {
				t.Errorf("%s: %s: %v", m.name, input, err)
			} else if got := s.show(n); got != want {
				t.Errorf("%s: %s\n got %s\nwant %s", m.name, input, got, want)
			}
		}
	}
}
