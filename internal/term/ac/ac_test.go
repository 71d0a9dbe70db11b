package ac_test

import (
	"slices"
	"testing"

	"focc/internal/term"
	"focc/internal/term/ac"
	"focc/internal/term/order"
	"focc/internal/testing/termtest"
)

// generator makes h associative and commutative, and k commutative.
func generator() *termtest.Generator {
	g := termtest.NewGenerator()
	h, k := g.Signature[4], g.Signature[5]
	h.Assoc, h.Comm, k.Comm = true, true, true
	return g
}

func sum(g *termtest.Generator, depth int) *term.Term {
	return ac.Canonical(term.New(g.Signature[4], g.Term(depth), g.Term(depth)))
}

func tuple(g *termtest.Generator, s term.Subst) *term.Term {
	triple := &term.Symbol{Name: "triple", ID: len(g.Signature), Arity: 3}
	return term.New(triple, s.Apply(term.Var(0, nil)), s.Apply(term.Var(1, nil)), s.Apply(term.Var(2, nil)))
}

func TestEveryInstanceIsMatched(t *testing.T) {
	g := generator()
	for range 3000 {
		pattern := sum(g, 2)
		subject := ac.Apply(term.Subst{sum(g, 0), ac.Canonical(g.Term(2)), ac.Canonical(g.Term(1))}, pattern)
		subject = ac.New(pattern.Op, slices.Concat([]*term.Term{subject}, ac.Args(sum(g, 1))[:g.IntN(2)])...)
		match, rest, ok := ac.Match(pattern, subject, &ac.Budget{Steps: 1 << 24})
		redex, _ := ac.Rule{Left: pattern, Right: pattern}.Sides(ac.Instance{Match: match, Rest: rest})
		if !ok || !term.Equal(redex, subject) {
			t.Fatalf("%v on %v gives %v and %v", pattern, subject, match, rest)
		}
	}
}

// Each unifier unifies, and each substitution of small ground terms that unifies is an instance of one.
func TestUnifiersAgainstBruteForce(t *testing.T) {
	g := generator()
	a, b, f, h := term.New(g.Signature[0]), term.New(g.Signature[1]), g.Signature[2], g.Signature[4]
	values := []*term.Term{a, b, ac.New(f, a), ac.New(h, a, a), ac.New(h, a, b), ac.New(h, a, ac.New(f, a))}
	solved := 0
	for range 1000 {
		s, u, budget := sum(g, 1), sum(g, 2), &ac.Budget{Steps: 1 << 20}
		var general []*term.Term
		ac.Unify(s, u, 3, budget, func(unifier term.Subst) {
			if !term.Equal(ac.Apply(unifier, s), ac.Apply(unifier, u)) {
				t.Fatalf("%v does not unify %v and %v", unifier, s, u)
			}
			general = append(general, tuple(g, unifier))
		})
		for n := range 6 * 6 * 6 {
			ground := term.Subst{values[n%6], values[n/6%6], values[n/36]}
			if !term.Equal(ac.Apply(ground, s), ac.Apply(ground, u)) {
				continue
			}
			solved++
			if !slices.ContainsFunc(general, func(pattern *term.Term) bool {
				_, _, ok := ac.Match(pattern, term.New(pattern.Op, ground...), budget)
				return ok
			}) {
				t.Fatalf("%v unifies %v and %v, and is an instance of none of %v", ground, s, u, general)
			}
		}
	}
	if solved < 1000 {
		t.Errorf("only %d ground unifiers were met", solved)
	}
}

func TestUnifiersKeepToTheSorts(t *testing.T) {
	sorts := term.NewSorts([]string{"Item", "Bag"}, func(i, j int) bool { return i <= j })
	item, bag := sorts[0], sorts[1]
	var sig term.Signature
	union := sig.Add("u", 2, term.Rank{Args: []*term.Sort{bag, bag}, Result: bag})
	union.Assoc, union.Comm = true, true
	// Two items are the same, or each is in the other's bag, and the bags then share more or nothing.
	for first, want := range map[*term.Sort]int{bag: 7, item: 3} {
		got := 0
		s, u := ac.New(union, term.Var(0, first), term.Var(1, bag)), ac.New(union, term.Var(2, first), term.Var(3, bag))
		ac.Unify(s, u, 4, &ac.Budget{Steps: 1000}, func(term.Subst) { got++ })
		if got != want {
			t.Errorf("%v and %v have %d unifiers, want %d", s, u, got, want)
		}
	}
}

func TestThePathOrderIsAReductionOrderModuloTheLaws(t *testing.T) {
	g := generator()
	o, ordered := order.New(order.ACRPO, order.Empty(g.Signature)), 0
	for range 6000 {
		o = o.Nudged(g.Rand)
		s, u, w := sum(g, 2), sum(g, 2), sum(g, 1)
		instance := term.Subst{sum(g, 1), g.Term(1), g.Term(1)}
		ground := term.Subst(slices.Repeat([]*term.Term{term.New(g.Signature[0])}, 3))
		if x, y := ac.Apply(ground, s), ac.Apply(ground, u); !term.Equal(x, y) && o.Greater(x, y) == o.Greater(y, x) {
			t.Fatalf("%v does not decide between %v and %v", o.Describe(g.Signature), x, y)
		}
		if !o.Greater(s, u) {
			continue
		}
		ordered++
		around := g.Signature[4+g.IntN(2)]
		larger, smaller := term.New(around, instance.Apply(s), w), term.New(around, w, instance.Apply(u))
		if o.Greater(u, s) || !o.Greater(larger, smaller) || o.Greater(u, w) && !o.Greater(s, w) {
			t.Fatalf("%v has %v > %v, but not with %v or as %v > %v",
				o.Describe(g.Signature), s, u, w, larger, smaller)
		}
	}
	if ordered < 500 {
		t.Errorf("only %d pairs were ordered", ordered)
	}
}
