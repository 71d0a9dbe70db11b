package rewrite

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
)

func TestNewRejects(t *testing.T) {
	for text, want := range map[string]string{
		"op f : Int -> Int\n var I J : Int\n eq f(I) = J":              "variable J is not on its left side",
		"op f : Int -> Int\n var I J : Int\n eq f(I) = I if lt(I,J)":   "variable J is not on its left side",
		"var I : Int\n eq I = 0":                                       "its left side is no application",
		"op f : Int -> Int builtin=cube":                               `there is no built-in "cube"`,
		"op f : Int -> Int builtin=add":                                "takes 2 arguments",
		"op f : Int -> Int assoc":                                      "needs two arguments",
		"op f : Int -> Int\n var I J : Int\n as Nat : f(I) if lt(I,J)": "sort constraint on f(I)",
	} {
		if _, err := New(parseSpec(text).Theory, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestTrace(t *testing.T) {
	s := parseSpec(peano)
	e := s.engine(t, nil)
	var steps []string
	tracer := func(step Step) {
		steps = append(steps, step.Redex.Term().String()+" -> "+step.Result.Term().String())
		if (step.Equation == nil) != (step.Redex.Op().Builtin != "") {
			t.Errorf("%s has the equation %v", steps[len(steps)-1], step.Equation)
		}
	}
	for _, e.Options.Trace = range []func(Step){nil, tracer, nil} {
		if _, err := e.Reduce(t.Context(), s.term("count(plus(s(z),z))")); err != nil || e.Rewrites() != 5 {
			t.Fatalf("%d rewrites, %v", e.Rewrites(), err)
		}
	}
	want := []string{
		"plus(s(z),z) -> s(plus(z,z))", "plus(z,z) -> z",
		"count(s(z)) -> add(1,count(z))", "count(z) -> 0", "add(0,1) -> 1",
	}
	if !slices.Equal(steps, want) {
		t.Errorf("got %q", steps)
	}
}

func TestNormalize(t *testing.T) {
	s := parseSpec(peano + `
	op nil : -> L
	op cons : N L -> L strat=1
	op from : N -> L strat=1,0
	op first : N L -> L strat=1,2,0
	op second : L -> N strat=1,0
	var T : L
	eq from(X) = cons(X,from(s(X)))
	eq first(z,T) = nil
	eq first(s(X),cons(Y,T)) = cons(Y,first(X,T))
	eq second(cons(X,cons(Y,T))) = plus(Y,Y)`)
	for _, m := range modes {
		e := s.engine(t, m.setUp)
		for input, want := range map[string]string{
			"first(s(z),from(z))":            "L: cons(z,nil)",
			"first(s(s(s(z))),from(z))":      "L: cons(z,cons(s(z),cons(s(s(z)),nil)))",
			"second(first(s(s(z)),from(z)))": "N: s(s(z))",
			"if(less(X,X),plus(z,X),Y)":      "N: if(less(X,X),X,Y)",
		} {
			if n, err := e.Normalize(t.Context(), s.term(input)); err != nil || s.show(n) != want {
				t.Errorf("%s: %s: got %s, %v", m.name, input, s.show(n), err)
			}
		}
		e.Options.MaxRewrites = 500
		if _, err := e.Normalize(t.Context(), s.term("from(z)")); !errors.Is(err, ErrRewrites) {
			t.Errorf("%s: an infinite list: %v", m.name, err)
		}
	}
}

func TestCanonicalRewritesNothing(t *testing.T) {
	s := parseSpec("op none : -> Int\n op set : Int Int -> Int assoc comm idem id=none")
	n, err := s.engine(t, nil).Canonical(s.term("set(add(2,1),set(none,7),add(1,2))"))
	if err != nil || s.show(n) != "Int: set(7,add(1,2))" {
		t.Errorf("got %s, %v", s.show(n), err)
	}
}

func TestCallersBuiltins(t *testing.T) {
	s := parseSpec(peano + "op ask : Int N -> Any builtin=ask\n op size : Int N -> Int builtin=ask")
	refusal := errors.New("no such question")
	s.Builtins = map[string]Builtin{"ask": func(args []Node) (any, error) {
		question, _ := args[0].Int64()
		if question == 6 {
			return nil, refusal
		}
		answers := []any{nil, true, int64(-3), new(big.Int).Lsh(one, 70), args[1].Arg(0), s.term("plus(s(z),s(z))")}
		return answers[question], nil
	}}
	for _, m := range modes {
		e := s.engine(t, m.setUp)
		for input, want := range map[string]string{
			"size(0,s(z))": "Int: size(0,s(z))", "ask(1,s(z))": "Bool: true", "size(2,s(z))": "NzInt: -3",
			"size(3,s(z))": "NzNat: 1180591620717411303424", "ask(4,s(s(z)))": "N: s(z)", "ask(5,s(z))": "N: s(s(z))",
		} {
			if n, err := e.Reduce(t.Context(), s.term(input)); err != nil || s.show(n) != want {
				t.Errorf("%s: %s: got %s, %v", m.name, input, s.show(n), err)
			}
		}
		if _, err := e.Reduce(t.Context(), s.term("ask(6,z)")); !errors.Is(err, refusal) {
			t.Errorf("%s: got %v", m.name, err)
		}
	}
}

func TestIrregularSignature(t *testing.T) {
	s := parseSpec("sorts C < A B\n sorts Z < X Y\n op f : A -> X\n op f : B -> Y")
	ir := s.CheckRegular(s.ops["f"])
	if ir == nil || s.Name(ir.Args[0]) != "C" || s.Name(ir.Mend.Result) != "Z" || ir.Witness().String() != "f(X1)" {
		t.Fatalf("got %+v", ir)
	}
	s.ops["f"].Ranks = append(s.ops["f"].Ranks, ir.Mend)
	if ir := s.CheckRegular(s.ops["f"]); ir != nil {
		t.Errorf("after the mend: %+v", ir)
	}
}

func TestSkip(t *testing.T) {
	s := parseSpec(peano)
	e := s.engine(t, nil)
	for input, want := range map[string]string{
		"s(s(s(s(z))))": "2 s(s(z))", "s(s(z))": "1 s(z)", "z": "0 z", "s(s(X))": "0 s(s(X))",
	} {
		n, err := e.Canonical(s.term(input))
		if levels, below := n.Skip(2); err != nil || fmt.Sprint(levels, below.Term()) != want {
			t.Errorf("%s: got %d %s, %v", input, levels, below.Term(), err)
		}
	}
}
