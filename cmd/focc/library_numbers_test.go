package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// expectations gathers expressions of strings, and what each has to be.
type expectations struct{ source, want strings.Builder }

func (e *expectations) add(value any, expression string, args ...any) {
	fmt.Fprintf(&e.source, "print("+expression+");;\n", args...)
	fmt.Fprintln(&e.want, value)
}

func TestNumberTheoryGivesKnownValues(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(17, 17))
	var e expectations
	expectFractions(&e, random)
	expectCongruences(&e, random)
	expectSparsePolynomials(&e, random)
	expectCertificates(&e, random)
	path := filepath.Join(t.TempDir(), "program.foc")
	writeFile(t, path, "open lists open numbers open primality open certificate_search open number_theory;;\n"+
		"let says(b) = if b then \"true\" else \"false\";;\n"+e.source.String())
	if diff := cmp.Diff(e.want.String(), runBoth(t, path)); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

// Small parts often share factors, cancel, or are zero.
func expectFractions(e *expectations, random *rand.Rand) {
	fraction := func() (*big.Rat, string) {
		above, below := random.Int64N(13)-6, (1+random.Int64N(12))*(1-2*random.Int64N(2))
		return big.NewRat(above, below), fmt.Sprintf("rationals!ratio(%d, %d)", above, below)
	}
	for range 30 {
		x, xText := fraction()
		y, yText := fraction()
		e.add(new(big.Rat).Add(x, y).RatString(), "rationals!print(rationals!add(%s, %s))", xText, yText)
		quotient := new(big.Rat)
		if y.Sign() != 0 {
			quotient.Quo(x, y)
		}
		e.add(quotient.RatString(), "rationals!print(rationals!div(%s, %s))", xText, yText)
	}
	e.add("2/(x^2 - 1)", "ratios!print(ratios!sub(ratios!inv(ratios!inject(polynomial([-1; 1]))), "+
		"ratios!inv(ratios!inject(polynomial([1; 1])))))")
}

func expectCongruences(e *expectations, random *rand.Rand) {
	for range 30 {
		m, n, k := 1+random.IntN(12), 1+random.IntN(12), 1+random.IntN(12)
		a, b, c := random.IntN(41)-20, random.IntN(41)-20, random.IntN(41)-20
		var solutions []int
		for x := range 2 * m * n * k {
			if (x-a)%m == 0 && (x-b)%n == 0 && (x-c)%k == 0 {
				solutions = append(solutions, x)
			}
		}
		want := "none"
		if solutions != nil {
			want = fmt.Sprintf("%d mod %d", solutions[0], solutions[1]-solutions[0])
		}
		e.add(want, "solved([(%d, %d); (%d, %d); (%d, %d)])", a, m, b, n, c, k)
	}
	e.add("0 mod 1", "solved([])")
	e.add("7 mod 0", "solved([(1, 3); (7, 0); (7, 0)])")
	e.add("none", "solved([(7, 0); (8, 0)])")
	e.add("x + 2 mod x^2 - x", "show_class(rational_polynomials!print, interpolation!solve("+
		"[(polynomial([2]), polynomial([0; 1])); (polynomial([3]), polynomial([-1; 1]))]))")
}

func expectSparsePolynomials(e *expectations, random *rand.Rand) {
	type monomial [3]int
	polynomial := func() (map[monomial]int, string) {
		coefficients := map[monomial]int{}
		var terms []string
		for range 8 {
			c, m := random.IntN(7)-3, monomial{random.IntN(2), random.IntN(3), 1000 * random.IntN(2)}
			coefficients[m] += c
			terms = append(terms, fmt.Sprintf("(%d, [%d; %d; %d])", c, m[0], m[1], m[2]))
		}
		return coefficients, "sparse([" + strings.Join(terms, "; ") + "])"
	}
	for range 10 {
		f, fText := polynomial()
		g, gText := polynomial()
		coefficient, value := 0, 0
		for m, a := range f {
			for n, b := range g {
				product := monomial{m[0] + n[0], m[1] + n[1], m[2] + n[2]}
				if product == (monomial{1, 2, 1000}) {
					coefficient += a * b
				}
				value += a * b << (3*product[0] + product[1])
			}
		}
		e.add(coefficient, "integers!print(z_xyz!coefficient(z_xyz!mul(%s, %s), [1; 2; 1000]))", fText, gText)
		e.add(value, "integers!print(z_xyz!evaluate(z_xyz!mul(%s, %s), map(integers!of_int, [8; 2; -1])))",
			fText, gText)
	}
	e.add("-x*z^2 + 3*y - 1", "z_xyz!print(sparse([(-1, [0; 0; 0]); (-1, [1; 0; 2]); (3, [0; 1; 0])]))")
	e.add("0", `z_xyz!print(z_xyz!add(z_xyz!variable("w"), sparse([(1, [1; 1]); (1, [0; -1; 0]); (0, [1; 1; 1])])))`)
	e.add("y^2", `let x = z4_xy!variable("x") in `+
		`z4_xy!print(z4_xy!power(z4_xy!add(z4_xy!add(x, x), z4_xy!variable("y")), 2))`)
	e.add("-8", "no_variables!print(no_variables!power(no_variables!of_int(-2), 3))")
	e.add("(x - y)*t^2 - 2*z*t", "nested!print(nested!of_list("+
		"[(sparse([(1, [1; 0; 0]); (-1, [0; 1; 0])]), [2]); (sparse([(-2, [0; 0; 1])]), [1])]))")
}

func expectCertificates(e *expectations, random *rand.Rand) {
	// The last three pass Fermat's test to most bases, or the strong test to each base up to 7 or 23.
	numbers := []int64{-7, 0, 1, 2, 1048573, 1048583, 1<<61 - 1, 9585921133193329, 3215031751, 3825123056546413051}
	for range 10 {
		n := random.Int64N(1 << 60)
		numbers = append(numbers, n)
		for !big.NewInt(n).ProbablyPrime(0) {
			n++
		}
		numbers = append(numbers, n)
	}
	for _, n := range numbers {
		e.add(big.NewInt(n).ProbablyPrime(0), "says(certificates!find(%d, []) <> None)", n)
	}
	// After one true certificate, each forgery gets past all the conditions but one.
	e.add(true, "says(certifies([(1048583, [(101, 1, power_mod(2, 10382, 1048583)); "+
		"(179, 1, power_mod(2, 5858, 1048583))])], 1048583))")
	e.add(false, "says(certifies([(91, [(3, 1, 16)])], 91))")
	e.add(false, "says(certifies([(91, [(3, 1, 16); (3, 1, 16)])], 91))")
	e.add(false, "says(certifies([(91, [(12, 1, 2)])], 91))")
	e.add(false, "says(certifies([(91, [(3, 2, 16)])], 91))")
	e.add(false, "says(certifies([(91, [(11, 1, 2)])], 91))")
	e.add(false, "says(certifies([(91, [(12, 1, 2)]); (12, [])], 91))")
	e.add(false, "says(certifies([(1, [])], 1))")
}

func TestASparseProductOfManyTermsByFew(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "program.foc")
	writeFile(t, path, `open lists open number_theory;;
		let many = sparse(map(fun i -> (1, [2 * (500000 - i); 0; 0]), range(0, 500000)));;
		let few = z_xyz!add(z_xyz!variable("x"), z_xyz!one);;
		print(string_of_int(length(z_xyz!to_list(z_xyz!mul(many, few)))));;`)
	if got := runOCaml(t, path); got != "1000000\n" {
		t.Errorf("the product has %q terms, want 1000000", got)
	}
}
