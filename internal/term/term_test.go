package term

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// diamond has the sorts A and B below both C and D, and those below Top, so that meets are not unique.
func diamond() (sorts []*Sort, sig Signature) {
	level := []int{0, 0, 1, 1, 2}
	sorts = NewSorts([]string{"A", "B", "C", "D", "Top"}, func(i, j int) bool { return i == j || level[i] < level[j] })
	a, b, c, top := sorts[0], sorts[1], sorts[2], sorts[4]
	sig.Add("a", 0, Rank{Result: a})
	sig.Add("b", 0, Rank{Result: b})
	sig.Add("f", 1, Rank{[]*Sort{top}, top}, Rank{[]*Sort{a}, b}, Rank{[]*Sort{b}, a})
	sig.Add("g", 2, Rank{[]*Sort{top, top}, top}, Rank{[]*Sort{c, c}, c})
	return sorts, sig
}

func randomTerm(random *rand.Rand, sig Signature, variables []*Term, depth int) *Term {
	f := sig[random.IntN(len(sig))]
	if depth == 0 || random.IntN(3) == 0 {
		return variables[random.IntN(len(variables))]
	}
	args := make([]*Term, f.Arity)
	for i := range args {
		args[i] = randomTerm(random, sig, variables, depth-1)
	}
	return New(f, args...)
}

// eachPair calls test with random pairs of terms in two variables.
func eachPair(sorts []*Sort, sig Signature, test func(s, t, x, y *Term)) {
	random := rand.New(rand.NewPCG(6, 1))
	for range 2000 {
		x, y := Var(0, sorts[random.IntN(len(sorts))]), Var(1, sorts[random.IntN(len(sorts))])
		test(randomTerm(random, sig, []*Term{x, y}, 2), randomTerm(random, sig, []*Term{x, y}, 2), x, y)
	}
}

func TestUnifiersAreSoundAndComplete(t *testing.T) {
	sorts, sig := diamond()
	a, b := New(sig[0]), New(sig[1])
	ground := []*Term{
		a, b, New(sig[2], a), New(sig[2], b), New(sig[3], a, b), New(sig[3], a, a),
		New(sig[2], New(sig[3], a, b)),
	}
	several := 0
	eachPair(sorts, sig, func(left, right, x, y *Term) {
		unifiers := Unify(left, right)
		if len(unifiers) > 1 {
			several++
		}
		for _, u := range unifiers {
			if !Equal(u.Apply(left), u.Apply(right)) || !u.Apply(x).Sort.Leq(x.Sort) || !u.Apply(y).Sort.Leq(y.Sort) {
				t.Fatalf("%v does not unify %v and %v within the sorts", u, left, right)
			}
		}
		for _, forX := range ground {
			for _, forY := range ground {
				solution := Subst{forX, forY}
				wellSorted := forX.Sort.Leq(x.Sort) && forY.Sort.Leq(y.Sort)
				if !wellSorted || !Equal(solution.Apply(left), solution.Apply(right)) {
					continue
				}
				if !slices.ContainsFunc(unifiers, func(u Subst) bool {
					match := make(Subst, 2)
					return match.Match(u.Apply(x), forX) && match.Match(u.Apply(y), forY)
				}) {
					t.Fatalf("%v solves %v = %v, but is an instance of none of %v", solution, left, right, unifiers)
				}
			}
		}
	})
	if several == 0 {
		t.Error("no problem had several unifiers")
	}
}

func TestSortDecreasingAgreesWithAllSpecializations(t *testing.T) {
	sorts, sig := diamond()
	eachPair(sorts, sig, func(left, right, x, y *Term) {
		want := true
		for _, forX := range x.Sort.Below() {
			for _, forY := range y.Sort.Below() {
				s := Subst{Var(0, forX), Var(1, forY)}
				want = want && s.Apply(right).Sort.Leq(s.Apply(left).Sort)
			}
		}
		witness, got := SortDecreasing(left, right)
		if got != want || !got && witness.Apply(right).Sort.Leq(witness.Apply(left).Sort) {
			t.Fatalf("SortDecreasing(%v, %v) = %v, %v; want %v", left, right, witness, got, want)
		}
	})
}

func TestOccursCheck(t *testing.T) {
	var sig Signature
	f, x, y := sig.Add("f", 2), Var(0, nil), Var(1, nil)
	if got := Unify(New(f, x, y), New(f, y, New(f, x, x))); got != nil {
		t.Errorf("a cyclic problem has the unifiers %v", got)
	}
}
