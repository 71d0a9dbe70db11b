package logic

import (
	"math/big"
	"testing"

	"focc/internal/term"
)

func TestArithmeticComputesAsCoqDoes(t *testing.T) {
	l := New()
	for _, c := range []struct {
		role       Role
		a, b, want int64
	}{
		{Add, 7, -9, -2}, {Sub, 0, 1, -1}, {Mul, -3, 4, -12},
		{Div, 7, 2, 3}, {Div, -7, 2, -4}, {Div, 7, -2, -4}, {Div, -7, -2, 3}, {Div, 7, 0, 0},
		{Mod, 7, 2, 1}, {Mod, -7, 2, 1}, {Mod, 7, -2, -1}, {Mod, -7, -2, -1}, {Mod, 7, 0, 7},
	} {
		if got := l.Op(c.role, l.Small(c.a), l.Small(c.b)); !term.Equal(got, l.Small(c.want)) {
			t.Errorf("role %d on %d and %d gives %s, want %d", c.role, c.a, c.b, l.Coq(got), c.want)
		}
	}
	huge := l.Number(new(big.Int).Lsh(big.NewInt(1), maxBits))
	if !l.Is(l.Op(Mul, huge, huge), Mul) {
		t.Error("a product of huge numbers is computed")
	}
}

// Coq's andb and orb look at their first argument alone, so the prover may not compute with the second.
func TestOnlyStepsOfConversionAreTaken(t *testing.T) {
	l := New()
	b, n := l.Constant("b", l.Bool), l.Constant("n", l.Int)
	for i, c := range [][2]*Term{
		{l.Op(AndB, l.True, b), b},
		{l.Op(AndB, l.False, b), l.False},
		{l.Op(OrB, l.True, b), l.True},
		{l.Op(OrB, l.False, b), b},
		{l.Op(NotB, l.True), l.False},
		{l.If(l.False, l.Small(1), n), n},
		{l.Subst(l.If(b, l.Op(Add, n, n), n), []*Term{b, n}, []*Term{l.True, l.Small(4)}), l.Small(8)},
	} {
		if !term.Equal(c[0], c[1]) {
			t.Errorf("case %d gives %s, want %s", i, l.Coq(c[0]), l.Coq(c[1]))
		}
	}
	for role, stuck := range map[Role]*Term{
		AndB: l.Op(AndB, b, l.False), OrB: l.Op(OrB, b, l.True), Add: l.Op(Add, n, l.Small(0)), If: l.If(b, n, n),
	} {
		if !l.Is(stuck, role) {
			t.Errorf("an application of role %d computes to %s", role, l.Coq(stuck))
		}
	}
}

func TestMatchWaitsForEachPositionThatCoqTests(t *testing.T) {
	l := New()
	list := &Sort{Coq: "list"}
	constructor := func(name string, args ...*Sort) *Symbol {
		return l.Declare(&Symbol{Role: Constructor, Args: args, Result: list, Coq: Prefix(name), Pattern: Prefix(name)})
	}
	empty, cons := l.Apply(constructor("nil")), constructor("cons", l.Int, list)
	x, whole, other := l.Variable(l.Int), l.Variable(list), l.Variable(list)
	single, unknown := l.Apply(cons, l.Small(5), empty), l.Constant("unknown", list)

	// match subject with [x] as whole => x + 1 :: whole | other => other
	rows := []*Term{l.Alias(l.Apply(cons, x, empty), whole), other}
	bodies := []*Term{l.Apply(cons, l.Op(Add, x, l.Small(1)), whole), other}
	match := func(subject *Term) *Term { return l.Match(subject, []bool{true}, rows, bodies) }
	double := l.Apply(cons, l.Small(6), single)
	for subject, want := range map[*Term]*Term{single: double, empty: empty, double: double} {
		if got := match(subject); !term.Equal(got, want) {
			t.Errorf("%s gives %s, want %s", l.Coq(subject), l.Coq(got), l.Coq(want))
		}
	}
	for _, subject := range []*Term{unknown, l.Apply(cons, l.Small(5), unknown)} {
		if got := match(subject); !l.Is(got, Match) || !term.Equal(l.Blocked(got), unknown) {
			t.Errorf("%s gives %s", l.Coq(subject), l.Coq(got))
		}
	}
}

func TestQuantifiersBindTheirVariables(t *testing.T) {
	l := New()
	x, y, z := l.Variable(l.Int), l.Variable(l.Int), l.Variable(l.Int)
	bind := func(role Role, v, body *Term) *Term { return l.Quantify(role, []*Term{v}, body) }
	f := bind(Forall, x, l.Op(Less, x, z))
	if free := l.FreeVars(f); len(free) != 1 || !term.Equal(free[0], z) {
		t.Errorf("the free variables are %v", free)
	}
	if got := l.Open(f, l.Small(3)); !term.Equal(got, l.Op(Less, l.Small(3), z)) {
		t.Errorf("the instance is %s", l.Coq(got))
	}
	for other, want := range map[*Term]bool{
		bind(Forall, y, l.Op(Less, y, z)): true,
		bind(Exists, y, l.Op(Less, y, z)): false,
		bind(Forall, y, l.Op(Less, z, y)): false,
		bind(Forall, y, l.Op(Less, y, y)): false,
	} {
		if l.Same(f, other) != want {
			t.Errorf("Same(%s, %s) is not %v", l.Coq(f), l.Coq(other), want)
		}
	}
}
