package search

import (
	"slices"
	"testing"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/obj/complete/rules"
	"focc/internal/term"
	"focc/internal/term/order"
	"focc/internal/testing/termtest"
)

const group = "m(e, x) -> x  m(i(x), x) -> e  m(m(x, y), z) -> m(x, m(y, z)) "

func problem(t testing.TB, axioms string) (*infer.Problem, term.Signature) {
	system := termtest.System(t, axioms)
	precedence := order.Empty(system.Signature)
	return &infer.Problem{Axioms: system.Equations, Kinds: order.Kinds, Precedence: precedence}, system.Signature
}

// A convergent system for a finite group has one ground normal form for each element.
func TestFiniteGroupsHaveTheirOrders(t *testing.T) {
	for relations, want := range map[string]int{
		"m(a, a) -> e  m(b, m(b, b)) -> e  m(a, m(b, m(a, b))) -> e":             6,
		"m(a, a) -> m(b, b)  m(a, m(b, a)) -> b":                                 8,
		"m(a, a) -> e  m(b, m(b, b)) -> e  m(a, m(b, m(a, m(b, m(a, b))))) -> e": 12,
	} {
		p, sig := problem(t, group+relations)
		outcome := Complete(t.Context(), p, nil)
		if !outcome.Complete {
			t.Fatalf("%s was not completed", relations)
		}
		set := rules.NewSet(outcome.Rules)
		named := func(name string) *term.Symbol {
			return sig[slices.IndexFunc(sig, func(f *term.Symbol) bool { return f.Name == name })]
		}
		elements := []*term.Term{set.Normalize(term.New(named("e")))}
		for next := 0; next < len(elements) && next <= want; next++ {
			for _, generator := range []string{"a", "b"} {
				product := set.Normalize(term.New(named("m"), elements[next], term.New(named(generator))))
				if !slices.ContainsFunc(elements, func(old *term.Term) bool { return term.Equal(old, product) }) {
					elements = append(elements, product)
				}
			}
		}
		if len(elements) != want {
			t.Errorf("%s has %d elements, want %d", relations, len(elements), want)
		}
	}
}

const endomorphisms = group + "f(m(x, y)) -> m(f(x), f(y))  g(m(x, y)) -> m(g(x), g(y))  m(f(x), g(y)) -> m(g(y), f(x))"

func TestCommutingEndomorphismsNeedTheLayeredOrder(t *testing.T) {
	p, _ := problem(t, endomorphisms)
	first, second := Complete(t.Context(), p, nil), Complete(t.Context(), p, nil)
	if !first.Complete || first.Order.Kind() != order.Layered || len(first.Rules) != 20 {
		t.Errorf("complete is %v, with %d rules by %s", first.Complete, len(first.Rules), first.Order.Kind())
	}
	if !slices.EqualFunc(first.Rules, second.Rules, (*derive.Equation).Same) {
		t.Error("two searches gave different rules")
	}
}

func BenchmarkCommutingEndomorphisms(b *testing.B) {
	p, _ := problem(b, endomorphisms)
	for b.Loop() {
		Complete(b.Context(), p, nil)
	}
}
