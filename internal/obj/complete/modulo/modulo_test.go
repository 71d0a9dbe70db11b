package modulo

import (
	"math/rand/v2"
	"testing"

	"focc/internal/obj/complete/infer"
	"focc/internal/term"
	"focc/internal/term/order"
	"focc/internal/testing/termtest"
)

const (
	group = "+(x,0) -> x  +(x,-(x)) -> 0 "
	ring  = group + "*(x,1) -> x  *(x,+(y,z)) -> +(*(x,y),*(x,z)) "
)

func problemOf(t *testing.T, rules string) *infer.Problem {
	system := termtest.System(t, rules+") (THEORY (AC + * &)")
	return &infer.Problem{Axioms: system.Equations, Precedence: order.Empty(system.Signature)}
}

// The numbers of rules are those of the known canonical systems.
func TestTheUsualStructuresAreCompleted(t *testing.T) {
	for rules, want := range map[string]int{
		group: 5, ring: 9, ring + "*(x,x) -> x": 7,
		ring + "&(x,o) -> x  &(x,n(x)) -> o  @(1,x) -> x  @(*(x,y),z) -> @(x,@(y,z)) " +
			"@(+(x,y),z) -> &(@(x,z),@(y,z))  @(x,&(y,z)) -> &(@(x,y),@(x,z))": 22,
	} {
		if want > 20 && testing.Short() {
			continue
		}
		if outcome := Complete(t.Context(), problemOf(t, rules)); !outcome.Complete || len(outcome.Rules) != want {
			t.Errorf("%s gives %v, want %d rules", rules, outcome.Rules, want)
		}
	}
}

func TestWhatCannotBeOrientedFails(t *testing.T) {
	if outcome := Complete(t.Context(), problemOf(t, "+(f(x),y) -> +(x,f(y))")); outcome.Complete {
		t.Errorf("it is completed to %v", outcome.Rules)
	}
}

func TestVerifyTrustsNothing(t *testing.T) {
	problem := problemOf(t, group)
	r := newRun(t.Context(), problem, algebraic(problem), true, rand.New(rand.NewPCG(1, 1)))
	r.advance(1 << 30)
	passes := func(rules []*fact) bool {
		unjoined, err := verify(t.Context(), problem.Axioms, rules, r.order)
		return err == nil && len(unjoined) == 0
	}
	if !passes(r.rules) {
		t.Fatalf("%v does not pass", r.outcome().Rules)
	}
	for i, rule := range r.rules {
		others := append(r.rules[:i:i], r.rules[i+1:]...)
		if passes(others) || passes(append(others, rule.reversed())) {
			t.Errorf("it passes without %v, or with its reverse", rule.equation())
		}
	}
	// The trivial group is convergent and satisfies the axioms, but does not follow from them.
	zero := problem.Axioms[1].Right
	inverse := term.New(problem.Axioms[1].Left.Args[1].Op, term.Var(0, nil))
	forged := derived(inverse, nil, []step{{using: r.rules[0], result: zero}})
	if _, err := verify(t.Context(), problem.Axioms, append(r.rules, forged), r.order); err == nil {
		t.Error("a forged rule passes")
	}
}
