package spec

import (
	"slices"
	"testing"

	"focc/internal/testing/objtest"
)

const kitchen = `
th TASTE is sort Food . op salted : Food -> Food . var F : Food . eq salted(salted(F)) = salted(F) . endth
obj POT is sorts Cold Pot . subsort Cold < Pot . op empty : -> Cold . op lid : Pot -> Pot . eq lid(empty) = empty . endo
obj KITCHEN[T :: TASTE] is
  protecting POT + NAT .
  op _&_ : Pot Pot -> Pot [assoc comm] .
  op heat : Nat Pot -> Pot .
  var N : Nat . var P : Pot . var C : Cold .
  eq heat(0, C) = C .
  cq heat(N, P) = lid(P) if N > 99 .
  eq P & empty = heat(1 + 1, P) .
endo`

func TestRulesKeepTheirTextAndTheirPlace(t *testing.T) {
	m := New(objtest.Module(t, kitchen))
	want := map[string]Place{
		"salted(salted(F))": Loose, "lid(empty)": Imported, "heat(0,C)": Own, "heat(N,P)": Own, "P & empty": Own,
	}
	if len(m.Equations) != len(want) || !m.Parameterized {
		t.Fatalf("%d equations, and Parameterized is %v", len(m.Equations), m.Parameterized)
	}
	for _, rule := range m.Equations {
		written := m.Declared.Text(rule.Written.Left)
		if rule.Place != want[written] || (rule.Condition != nil) != (written == "heat(N,P)") {
			t.Errorf("%s has the place %d and the condition %v", written, rule.Place, rule.Condition)
		}
		if got := m.Texts(rule.Left)[0]; rule.Place == Own && got != written {
			t.Errorf("%s comes back as %s", written, got)
		}
	}
}

func TestSymbolsThatMeanMoreThanTheirEquations(t *testing.T) {
	m := New(objtest.Module(t, kitchen))
	last := m.Equations[len(m.Equations)-1] // P & empty = heat(1 + 1, P)
	both, heat, sum := last.Left.Op, last.Right.Op, last.Right.Args[0]
	got := []bool{
		m.Modulo(both), m.Interpreted(both), m.Interpreted(sum.Op), m.IsValue(sum.Args[0].Op),
		m.Modulo(heat), m.Interpreted(heat), m.IsValue(heat),
	}
	if want := []bool{true, true, true, true, false, false, false}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if sum.Args[0].Op != sum.Args[1].Op {
		t.Error("one literal has two symbols")
	}
	if cold := last.Left.Args[1].Sort; cold.Name != "Cold" || !cold.Leq(last.Left.Sort) || last.Left.Sort.Leq(cold) {
		t.Errorf("the sort of empty is %s, and not strictly below that of the sum", cold.Name)
	}
}
