package sample

import (
	"testing"

	"focc/internal/prove/logic"
	"focc/internal/term"
)

func TestArithmeticAgreesWithWhatCoqComputes(t *testing.T) {
	l := logic.New()
	m, vars := New(l, nil), l.Variables([]*logic.Sort{l.Int, l.Int})
	for _, role := range []logic.Role{logic.Add, logic.Sub, logic.Mul, logic.Div, logic.Mod} {
		for a := int64(-7); a <= 7; a++ {
			for b := int64(-3); b <= 3; b++ {
				want := l.Head(l.Op(role, l.Small(a), l.Small(b))).Value.Int64()
				if got := m.Eval(l.Op(role, vars...), vars, []*Value{number(a), number(b)}); got.number != want {
					t.Errorf("operator %d on %d and %d gives %d, want %d", role, a, b, got.number, want)
				}
			}
		}
	}
}

func TestAFunctionWithNoCodeGetsAMeaningThatFitsItsFacts(t *testing.T) {
	l := logic.New()
	carrier := &logic.Sort{Coq: "T"}
	below := l.Declare(&logic.Symbol{Args: []*logic.Sort{carrier, carrier}, Result: l.Bool})
	v := l.Variables(below.Args)
	holds := func(a, b *term.Term) *term.Term { return l.Op(logic.Holds, l.Apply(below, a, b)) }
	total := l.Quantify(logic.Forall, v, l.Op(logic.Or, holds(v[0], v[1]), holds(v[1], v[0])))
	irreflexive := l.Quantify(logic.Forall, v[:1], l.Op(logic.Not, holds(v[0], v[0])))

	m := New(l, []*term.Term{total})
	one, two := number(1), number(2)
	if m.Apply(below, []*Value{one, two}) != m.True || m.Apply(below, []*Value{two, one}) != m.False {
		t.Error("a total relation is not taken for an order")
	}
	if value := New(l, []*term.Term{total, irreflexive}).Apply(below, []*Value{number(1), number(1)}); value != nil {
		t.Errorf("no meaning fits, yet the value is %v", value)
	}
}

func TestARecursionWithNoEndHasNoValue(t *testing.T) {
	l := logic.New()
	f, n := l.Declare(&logic.Symbol{Args: []*logic.Sort{l.Int}, Result: l.Int}), l.Variable(l.Int)
	f.Definition = &logic.Definition{Params: []*term.Term{n}, Body: l.Apply(f, l.Op(logic.Add, n, l.Small(1)))}
	if value := New(l, nil).Apply(f, []*Value{number(0)}); value != nil {
		t.Errorf("the value is %v", value)
	}
}
