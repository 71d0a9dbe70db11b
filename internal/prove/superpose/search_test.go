package superpose

import (
	"math/rand/v2"
	"testing"

	"focc/internal/prove/clause"
	"focc/internal/term/order"
	"focc/internal/testing/problems"
)

// check tries a problem by each strategy. It takes small turns, as the prover does.
func check(t *testing.T, p problems.Problem) {
	t.Helper()
	for _, strategy := range []Strategy{{Order: order.KBO}, {Order: order.LPO}, {Order: order.KBO, Backward: true}} {
		p.Check(t, func(theory *clause.Theory, clauses []*clause.Clause) (empty *clause.Clause) {
			s := New(theory, clauses, strategy)
			for more := true; more && s.Work() < 50_000; {
				empty, more = s.Run(50)
			}
			return empty
		})
	}
}

func TestSearchAgreesWithTruthTables(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 40 {
		check(t, problems.Propositional(random, 4+i%2))
	}
}

func TestFirstOrderProblems(t *testing.T) {
	for _, p := range problems.FirstOrder {
		check(t, p)
	}
}

const (
	monoid = "m(m(X Y) Z) = m(X m(Y Z)); m(e X) = X; "
	group  = monoid + "m(i(X) X) = e; "
)

// These need lemmas that no instance of the axioms mentions.
func TestEquationalProblems(t *testing.T) {
	for text, satisfiable := range map[string]bool{
		group + "~ m(a i(a)) = e":                     false,
		group + "~ i(i(a)) = a":                       false,
		group + "~ m(a b) = m(b a)":                   true,
		monoid + "m(X X) = e; ~ m(a b) = m(b a)":      false,
		monoid + "m(X X) = X; ~ m(a b) = m(b a)":      true,
		"g(f(X)) = X; f(a) = f(b); ~ a = b":           false,
		"p(X) | p(Y); ~ p(X) | ~ p(Y) | q(a); ~ q(a)": false,
	} {
		check(t, problems.Problem{Text: text, Satisfiable: satisfiable})
	}
}

func TestOracleRefutesUnitsUnderItsLaws(t *testing.T) {
	for goal, satisfiable := range map[string]bool{
		"~ m(a m(b m(c d))) = m(m(d b) m(c a))": false,
		"~ m(a m(b m(c d))) = m(m(d b) m(c c))": true,
	} {
		text := "m(m(X Y) Z) = m(X m(Y Z)); m(X Y) = m(Y X); " + goal
		p := problems.Problem{Text: text, Satisfiable: satisfiable}
		p.Check(t, func(theory *clause.Theory, clauses []*clause.Clause) *clause.Clause {
			if !Permutes(theory, clauses[0]) || !Permutes(theory, clauses[1]) || Permutes(theory, clauses[2]) {
				t.Error("the two laws, and they alone, should permute")
			}
			empty, _ := NewOracle(theory, clauses[:2]).Refute(clauses[2:], 10_000)
			return empty
		})
	}
}
