package order_test

import (
	"slices"
	"strings"
	"testing"

	"focc/internal/obj/complete/infer"
	"focc/internal/term"
	"focc/internal/term/order"
	"focc/internal/testing/termtest"
)

// The orders are those that the search reaches, with their weights of 0 and their coefficients.
func TestOrdersAreStableMonotonicAndStrict(t *testing.T) {
	g := termtest.NewGenerator()
	for _, kind := range order.Kinds {
		o, ordered := order.New(kind, order.Empty(g.Signature)), 0
		for range 4000 {
			s, u, effort := g.Term(3), g.Term(3), 500
			if g.IntN(4) == 0 {
				u = term.New(g.Signature[4], g.Term(1), g.Term(1))
				s = term.New(u.Op, u.Args[1], u.Args[0]) // a tie of weights
			}
			adapted := o.Nudged(g.Rand).Adapt([]order.Goal{{Left: s, Right: u}}, g.Rand, &effort)
			if adapted == nil {
				continue
			}
			o, ordered = adapted, ordered+1
			instance, other := term.Subst{g.Term(2), g.Term(2), g.Term(2)}, g.Term(2)
			inContext := func(t *term.Term) *term.Term {
				return term.New(g.Signature[2], term.New(g.Signature[5], other, instance.Apply(t)))
			}
			err := o.Check()
			strict := o.Greater(s, u) && !o.Greater(u, s) && !o.Greater(s, s)
			if err != nil || !strict || o.Greater(inContext(u), inContext(s)) {
				t.Fatalf("%v is not strict on %v > %v (%v)", o.Describe(g.Signature), s, u, err)
			}
			// The layered comparison is not closed under substitution, though the order behind it is.
			if kind != order.Layered && !o.Greater(inContext(s), inContext(u)) {
				t.Fatalf("%v has %v > %v, but not %v > %v", o.Describe(g.Signature), s, u, inContext(s), inContext(u))
			}
		}
		if ordered < 500 {
			t.Errorf("%s ordered only %d pairs", kind, ordered)
		}
	}
}

func TestFind(t *testing.T) {
	for rules, want := range map[string][]order.Kind{
		"ack(s(x), s(y)) -> ack(x, ack(s(x), y))":                    {order.LPO},
		"f(f(x)) -> g(x)  g(g(x)) -> f(x)":                           {order.KBO, order.Layered},
		"m(f(x), g(y)) -> m(g(y), f(x))":                             {order.Layered},
		"f(x, y) -> f(y, x)":                                         nil,
		"a -> b  b -> a":                                             nil,
		"f(a, b, x) -> f(x, x, x)":                                   nil,
		"m(f(x), g(y)) -> m(g(y), f(x))  g(x) -> f(x)  f(a) -> g(a)": nil,
	} {
		system := termtest.System(t, rules)
		got := slices.DeleteFunc(slices.Clone(order.Kinds), func(kind order.Kind) bool {
			goals := infer.Goals(system.Equations...)
			return order.Find(goals, []order.Kind{kind}, order.Empty(system.Signature), 50_000) == nil
		})
		if !slices.Equal(got, want) {
			t.Errorf("%s is oriented by %v, want %v", rules, got, want)
		}
	}
}

func TestGivenPrecedenceIsKept(t *testing.T) {
	system := termtest.System(t, "f(x) -> g(x)")
	for text, oriented := range map[string]bool{"f > g": true, "g>f": false} {
		given, err := order.Empty(system.Signature).Extend(text)
		if err != nil {
			t.Fatal(err)
		}
		found := order.Find(infer.Goals(system.Equations...), []order.Kind{order.LPO}, given, 10_000)
		if (found != nil) != oriented {
			t.Errorf("under %s, oriented is %v", text, !oriented)
		}
	}
	for text, want := range map[string]string{
		"f >": "cannot read", "f g": "cannot read", "f > g, g > f": "cycle", "f > h": "no operator",
	} {
		if _, err := order.Empty(system.Signature).Extend(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}
