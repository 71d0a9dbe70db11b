package arith

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func linear(coefficients ...int64) Poly {
	p := Term(big.NewInt(coefficients[0]), "")
	for i, c := range coefficients[1:] {
		p = p.Add(Term(big.NewInt(c), Unknown(i)))
	}
	return p
}

func satisfies(model Model, constraints []Constraint) bool {
	return !slices.ContainsFunc(constraints, func(c Constraint) bool {
		sign := model.Value(c.Poly).Sign()
		return sign < 0 || c.Equality && sign > 0
	})
}

// hasSolution tries every point of a cube.
func hasSolution(constraints []Constraint) bool {
	const side = 11
	for point := range int64(side * side * side) {
		model := Model{"": one}
		for i := range 3 {
			model[Unknown(i)], point = big.NewInt(point%side-side/2), point/side
		}
		if satisfies(model, constraints) {
			return true
		}
	}
	return false
}

func TestSolveAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	conflicts, models, runs := 0, 0, 300
	for range runs {
		constraints := make([]Constraint, 2+random.IntN(5))
		for i := range constraints {
			small := func() int64 { return random.Int64N(7) - 3 }
			constraints[i] = Constraint{linear(small(), small(), small(), small()), random.IntN(4) == 0}
		}
		outcome := Solve(constraints)
		var core []Constraint
		for _, i := range outcome.Conflict {
			core = append(core, constraints[i])
		}
		switch {
		case core != nil && hasSolution(core):
			t.Fatalf("the conflict %v of %v has a solution", outcome.Conflict, constraints)
		case core != nil:
			conflicts++
		case satisfies(outcome.Model(), constraints):
			models++
		}
	}
	// Elimination over the integers is incomplete, but it should seldom be left with neither.
	if conflicts < runs/10 || conflicts+models < runs*9/10 {
		t.Errorf("%d conflicts and %d models in %d problems", conflicts, models, runs)
	}
}

func TestSolveSeesThatIntegersAreWhole(t *testing.T) {
	for name, constraints := range map[string][]Constraint{
		"2x = 2y + 1":             {{linear(1, -2, 2), true}},
		"1 <= 3x - 3y <= 2":       {{Poly: linear(-1, 3, -3)}, {Poly: linear(2, -3, 3)}},
		"3x = 5y and 1 <= x <= 4": {{linear(0, 3, -5), true}, {Poly: linear(-1, 1)}, {Poly: linear(4, -1)}},
	} {
		if got := Solve(constraints).Conflict; len(got) != len(constraints) {
			t.Errorf("%s: the conflict is %v", name, got)
		}
	}
}

func TestPolynomialsMultiplyOutAndDivide(t *testing.T) {
	x, y := Single(Unknown(0)), Single(Unknown(1))
	if got, want := x.Add(y).Mul(x.Sub(y)), x.Mul(x).Sub(y.Mul(y)); got.Key() != want.Key() {
		t.Errorf("(x + y)(x - y) = %v", got)
	}
	if got, exact := x.Mul(y).Add(x.Mul(x)).Over(x); !exact || got.Key() != x.Add(y).Key() {
		t.Errorf("(xy + xx) / x = %v, %v", got, exact)
	}
	if _, exact := x.Mul(y).Add(y).Over(x); exact {
		t.Error("x divides xy + y")
	}
}
