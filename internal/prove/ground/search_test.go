package ground

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"focc/internal/prove/clause"
	"focc/internal/testing/problems"
)

// refute takes small turns, as the prover does, so that each problem also tests that a search resumes.
func refute(theory *clause.Theory, clauses []*clause.Clause) (empty *clause.Clause) {
	s := New(theory, clauses, Options{})
	for more := true; more && s.Work() < 20_000; {
		empty, more = s.Run(50)
	}
	return empty
}

func TestSolverAgreesWithTruthTables(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 200 {
		problems.Propositional(random, 4+i%9).Check(t, refute)
	}
}

func TestFirstOrderProblems(t *testing.T) {
	for _, p := range problems.FirstOrder {
		p.Check(t, refute)
	}
}

// The terms a, f(a), f(f(a)), … and b, f(b), … are numbered so that f adds 2. The reference closes
// their equalities naively.
func TestClosureAgreesWithNaiveCongruence(t *testing.T) {
	const terms = 10
	name := func(i int) string { return strings.Repeat("f(", i/2) + "ab"[i%2:i%2+1] + strings.Repeat(")", i/2) }
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		class, text := random.Perm(terms), ""
		merge := func(i, j int) {
			for k, old := range slices.Clone(class) {
				if old == class[j] && k != j {
					class[k] = class[i]
				}
			}
			class[j] = class[i]
		}
		for range 3 {
			i, j := random.IntN(terms), random.IntN(terms)
			text += fmt.Sprintf("%s = %s; ", name(i), name(j))
			merge(i, j)
		}
		for range terms {
			for i := range terms - 2 {
				for j := range i {
					if class[i] == class[j] {
						merge(i+2, j+2)
					}
				}
			}
		}
		i, j := random.IntN(terms), random.IntN(terms)
		text += fmt.Sprintf("~ %s = %s", name(i), name(j))
		problems.Problem{Text: text, Satisfiable: class[i] != class[j]}.Check(t, refute)
	}
}

func TestIntegers(t *testing.T) {
	for text, satisfiable := range map[string]bool{
		"a < b; b < c; c < a":                           false,
		"a < b; b < add(a 1)":                           false,
		"a < b; b < add(a 2)":                           true,
		"a < b; b < add(a 2); ~ f(b) = f(add(1 a))":     false,
		"a < b; b < add(a 3); ~ f(b) = f(add(1 a))":     true,
		"~ a < b; ~ b < a; p(a); ~ p(b)":                false,
		"mul(2 a) = add(mul(2 b) 1)":                    false,
		"mul(2 a) = add(mul(3 b) 1)":                    true,
		"0 < a; 0 < b; mul(a b) < 1":                    false,
		"0 < a; b < 0; mul(a b) < 1":                    true,
		"~ mul(a add(b 1)) = add(a mul(b a))":           false,
		"X < f(X); f(f(a)) < add(a 2)":                  false,
		"X < f(X); f(f(a)) < add(a 3)":                  true,
		"0 < a; a < 3; ~ p(1); ~ p(2); p(a) | f(a) < 0": true,
		"0 < a; a < 3; ~ p(1); ~ p(2); p(a)":            false,
	} {
		problems.Problem{Text: text, Integers: true, Satisfiable: satisfiable}.Check(t, refute)
	}
}
