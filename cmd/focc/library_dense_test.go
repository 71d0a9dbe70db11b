package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"focc/internal/testing/testenv"
)

// denseCase is an expression over testdata/library/dense.foc, and what it prints. The values are PARI/GP's.
type denseCase struct{ expression, want string }

const densePrelude = `open numbers
open dense;;
let rec map(f, l) = match l with | [] -> [] | h :: t -> f(h) :: map(f, t);;
let z(l) = z_x!of_list(map(integers!of_int, l));;
let quotient(a, b) = match z_x!exact_quotient(a, b) with | None -> "none" | Some(q) -> z_x!print(q);;
let yes(b) = if b then "yes" else "no";;
`

// commonFactor prints the degree of the gcd of c a and c b, and its value at 3.
func commonFactor(field, polynomials string, degree, bound int) string {
	return fmt.Sprintf(`let c = %[2]s!sample(%[3]d / 4, 1, %[4]d) in
		let multiple(seed) = %[2]s!mul(c, %[2]s!sample(%[3]d, seed, %[4]d)) in
		let g = %[2]s!gcd(multiple(2), multiple(3)) in
		string_of_int(%[2]s!degree(g)) ^ " " ^ %[1]s!print(%[2]s!evaluate(g, %[1]s!of_int(3)))`,
		field, polynomials, degree, bound)
}

var denseEdges = []denseCase{
	{"r0!print(r0!add(r0!of_int(-3), r0!neg(r0!of_int(4))))", "-7"},
	{"r1!print(r1!one)", "0"},
	{"r_minus_5!print(r_minus_5!add(r_minus_5!one, r_minus_5!one))", "-3"},
	{"f7!print(f7!inv(f7!zero)) ^ f7!print(f7!inv(f7!of_int(-4)))", "05"},
	{"f7_x!print(f7_x!gcd(f7_x!zero, f7_x!zero))", "0"},
	{"f7_x!print(f7_x!gcd(f7_x!zero, f7_x!add(f7_x!x, f7_x!x)))", "x"},
	{"f2_x!print(f2_x!rem(f2_x!x, f2_x!zero)) ^ f2_x!print(f2_x!quo(f2_x!x, f2_x!zero))", "x0"},
	{"f2_x!print(f2_x!power(f2_x!add(f2_x!x, f2_x!one), 64))", "x^64 + 1"},
	{"f2_x!print(f2_x!power_modulo(f2_x!x, 0, f2_x!one))", "0"},

	{"z_x!print(z_x!gcd(z([]), z([0])))", "0"},
	{"z_x!print(z_x!gcd(z([0]), z([-4; -2])))", "2*x + 4"},
	{"z_x!print(z_x!gcd(z([-6]), z([4])))", "2"},
	{"z_x!print(z_x!gcd(z([6; 6]), z([4; 0; -4])))", "2*x + 2"},
	{"z_x!print(z_x!gcd(z([0; 0; 0; 1]), z([0; 0; 1; 0; 0; 1])))", "x^2"},
	{"z_x!print(z_x!gcd(z([1; 0; 1]), z([-1; 0; 1])))", "1"},
	{"z_x!print(z_x!gcd(z([-27; 27; 18; -28; 8]), z([-63; 84; -73; 60; -20])))", "4*x^2 - 12*x + 9"},
	{"string_of_int(z_x!content(z([-4; 0; -6]))) ^ z_x!print(z_x!primitive_part(z([-4; 0; -6])))", "2-3*x^2 - 2"},
	{"quotient(z([1; 0; -1]), z([1; 1]))", "-x + 1"},
	{"quotient(z([1]), z([1; 1])) ^ quotient(z([1]), z([])) ^ quotient(z([]), z([]))", "nonenone0"},

	// The witness prime shows nothing of these, so the slow ways take over.
	{"z_x!print(z_x!gcd(z([2; 3; 1]), z([987654325; 987654326; 1])))", "x + 1"},
	{"z_x!print(z_x!gcd(z([3; 2962962970; 987654323]), z([1; 1975308646; 975461061740588329])))", "987654323*x + 1"},
	{"quotient(z([0; 1]), z([2])) ^ quotient(z([987654323; 1]), z([0; 1]))", "nonenone"},
}

var denseAtSize = []denseCase{
	{commonFactor("f2", "f2_x", 160, 2), "40 1"},
	{commonFactor("f7", "f7_x", 600, 7), "150 3"},
	{commonFactor("f7", "wrong_x", 100, 7), "25 2"},
	{commonFactor("large", "large_x", 200, 1000000007), "50 682186453"},
	{`let power = large_x!power_modulo(large_x!add(large_x!x, large_x!one), 1000, large_x!sample(40, 1, 1000000007)) in
		large!print(large_x!evaluate(power, large!of_int(3)))`, "566396877"},

	// The quotient has far larger coefficients than the dividend.
	{`let power(n) = z_x!power(z_x!sub(z_x!shift(z_x!one, n), z_x!one), 10) in
		match z_x!exact_quotient(power(50), power(1)) with
		| None -> "none"
		| Some(q) -> integers!print(z_x!evaluate(q, integers!one))`, "97656250000000000"},

	// Nothing on the way to this gcd, from the degree 600,000, may take a frame of the stack for each term.
	{`let a = large_x!sample(300000, 1, 1000000007) in
		let g = large_x!gcd(large_x!mul(a, large_x!sample(300000, 2, 1000000007)), a) in
		large!print(large_x!evaluate(g, large!of_int(3)))`, "288984167"},
}

// denseGuesses requires the fast ways to succeed, on both sides of each size at which the method changes.
func denseGuesses() (cases []denseCase) {
	bounds := []struct{ polynomials, bound string }{{"f2_x", "2"}, {"f7_x", "7"}, {"large_x", "1000000007"}}
	for _, degrees := range [][2]int{{2, 1}, {40, 25}, {126, 63}, {130, 65}, {170, 169}, {420, 400}, {1501, 1500}} {
		for _, b := range bounds {
			call := fmt.Sprintf("yes(%s!guesses_right(%d, %d, %s))", b.polynomials, degrees[0], degrees[1], b.bound)
			cases = append(cases, denseCase{call, "yes"})
		}
		cases = append(cases, denseCase{fmt.Sprintf("yes(z_x!gcd_is_guessed(%d))", degrees[1]), "yes"})
	}
	return cases
}

// checkDense runs the cases as one program, which run is given the path of.
func checkDense(t *testing.T, cases []denseCase, run func(arguments ...string) string) {
	t.Helper()
	source := densePrelude
	for _, c := range cases {
		source += "print(" + c.expression + ");;\n"
	}
	path := filepath.Join(t.TempDir(), "program.foc")
	writeFile(t, path, source)
	lines := strings.Split(strings.TrimSpace(run("-I", testenv.Path(t, "examples/algebra"), path)), "\n")
	if len(lines) != len(cases) {
		t.Fatalf("%d cases printed %q", len(cases), lines)
	}
	for i, c := range cases {
		if lines[i] != c.want {
			t.Errorf("%s: got %s, want %s", c.expression, lines[i], c.want)
		}
	}
}

func TestDensePolynomialsOnTheRewriter(t *testing.T) {
	t.Parallel()
	checkDense(t, denseEdges, func(arguments ...string) string {
		return results(t, append([]string{"run", "-I", testenv.Path(t, "testdata/library")}, arguments...)...)
	})
}

func TestDensePolynomialsInOCaml(t *testing.T) {
	t.Parallel()
	checkDense(t, slices.Concat(denseEdges, denseAtSize, denseGuesses()), func(arguments ...string) string {
		return runOCaml(t, arguments...)
	})
}
