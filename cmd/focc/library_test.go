package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/internal/testing/testenv"
)

// results runs focc with a cache of its own, and returns its standard output.
func results(t *testing.T, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "focc", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "FOCC_CACHE="+t.TempDir()), &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("focc %v: %v\n%s%s", args, err, output, &stderr)
	}
	return string(output)
}

func TestTheLibraryIsProved(t *testing.T) {
	testenv.Need(t, "coqc")
	t.Parallel()
	out := t.TempDir()
	units, _ := filepath.Glob(testenv.Path(t, "stdlib/*.foc"))
	collections := testenv.Path(t, "testdata/library/collections.foc")
	args := []string{"prove", "--json", "-o", out, "-I", testenv.Path(t, "stdlib"), collections}
	var rows []obligationRow
	if err := json.Unmarshal([]byte(results(t, append(args, units...)...)), &rows); err != nil {
		t.Fatal(err)
	}
	var listed []obligationRow
	listing := results(t, append([]string{"obligations", "--json"}, units...)...)
	if err := json.Unmarshal([]byte(listing), &listed); err != nil {
		t.Fatal(err)
	}
	proved := 0
	for _, row := range rows {
		if row.Status == "proved" && filepath.Base(row.File) != "collections.foc" {
			proved++
		}
	}
	if proved != len(listed) || proved == 0 {
		t.Errorf("%d of %d obligations were proved", proved, len(listed))
	}
	files, _ := filepath.Glob(filepath.Join(out, "*.v"))
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil || regexp.MustCompile(`\b(Admitted|Axiom|Parameter|admit)\b`).Match(text) {
			t.Errorf("%s assumes something (%v)", file, err)
		}
	}
	if len(files) <= len(units) {
		t.Errorf("the project has only %v", files)
	}
}

func TestTheLibraryIsNotRefuted(t *testing.T) {
	if testing.Short() {
		t.Skip("it tries a thousand statements")
	}
	t.Parallel()
	said := results(t, "test", "--cases", "30",
		testenv.Path(t, "testdata/library/collections.foc"), testenv.Path(t, "stdlib/numbers.foc"))
	if passed := strings.Count(said, "passed  "); passed < 1000 {
		t.Errorf("only %d statements passed", passed)
	}
}

// runBoth returns what a program prints on the rewriter, and requires the same of its OCaml.
func runBoth(t *testing.T, paths ...string) string {
	include := testenv.Path(t, "testdata/library")
	var rewritten string
	for _, path := range paths {
		rewritten += results(t, "run", "-I", include, path)
	}
	if !testing.Short() {
		if diff := cmp.Diff(rewritten, runOCaml(t, paths...)); diff != "" {
			t.Errorf("-rewriter +OCaml:\n%s", diff)
		}
	}
	return rewritten
}

func runOCaml(t *testing.T, paths ...string) string {
	testenv.Need(t, "dune")
	out := t.TempDir()
	results(t, append([]string{"ocaml", "-I", testenv.Path(t, "testdata/library"), "-o", out}, paths...)...)
	return testenv.Run(t, out, "dune", "exec", "--root", ".", "run/main.exe")
}

func program(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "program.foc")
	writeFile(t, path, "open numbers\nopen collections;;\n"+text)
	return path
}

func TestExamplesRunAlikeInOCaml(t *testing.T) {
	t.Parallel()
	said := runBoth(t, testenv.Path(t, "examples/rsa.foc"),
		testenv.Path(t, "examples/polynomial_gcd.foc"), testenv.Path(t, "examples/gf256.foc"))
	for _, want := range []string{"message: 31415926535\n", "gcd = x^2 - 1\n", "57 * 83 = x^7 + x^6 + 1\n"} {
		if !strings.Contains(said, want) {
			t.Errorf("%q is not in\n%s", want, said)
		}
	}
}

func TestASumInAQuotientIsBracketedAsACoefficient(t *testing.T) {
	t.Parallel()
	got := results(t, "run", "-I", testenv.Path(t, "testdata/library"), program(t, `
		open polynomials open polynomial_division open quotient_rings
		collection b implements polynomials_over_field(booleans, "a")
		collection four implements quotient(b, b!of_list([booleans!one; booleans!one; booleans!one]))
		collection p implements polynomials(four, "y");;
		print(p!print(p!of_list([four!zero; four!add(four!reduce(b!x), four!one)])));;`))
	if want := "(a + 1)*y\n"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPolynomialsOfDegreeOneMillion(t *testing.T) {
	t.Parallel()
	got := runOCaml(t, program(t, `
		let rec ones(n, l) = if n <= 0 then l else ones(n - 1, big!one :: l);;
		let p = big_x!of_list(ones(1000001, []));;
		print(big!print(big_x!evaluate(big_x!add(p, p), big!of_int(2))));;`))
	modulus := big.NewInt(1000003)
	want := new(big.Int).Exp(big.NewInt(2), big.NewInt(1000002), modulus) // twice the sum is 2^1000002 - 2
	want.Mod(want.Sub(want, big.NewInt(2)), modulus)
	if got != want.String()+"\n" {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheLibraryAgreesWithMathBig(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(8, 8))
	number := func() *big.Int {
		n := big.NewInt(random.Int64() - 1<<62)
		return n.Mul(n, big.NewInt(1+random.Int64N(1<<40)))
	}
	list := func(n int) (numbers []*big.Int, text string) {
		for range n {
			numbers = append(numbers, number())
		}
		return numbers, strings.ReplaceAll(fmt.Sprint(numbers), " ", "; ")
	}
	var source, want strings.Builder
	expect := func(value any, expression string, args ...any) {
		fmt.Fprintf(&source, "print("+expression+");;\n", args...)
		fmt.Fprintln(&want, value)
	}
	z := func() *big.Int { return new(big.Int) }
	p := big.NewInt(1000003)
	for range 8 {
		a, b, c, d := number(), number(), number(), number()
		expect(z().GCD(nil, nil, z().Mul(a, c), z().Mul(b, c)),
			"integers!print(integers!gcd(integers!of_int(%d * %d), integers!of_int(%d * %[2]d)))", a, c, b)
		expect(z().Exp(z().Mod(a, p), z().Abs(b), p), "big!print(big!power(big!of_int(%d), abs(%d)))", a, b)
		expect(z().ModInverse(z().Mod(a, p), p), "big!print(big!inv(big!of_int(%d)))", a)
		x, y := new(big.Rat).SetFrac(a, b), new(big.Rat).SetFrac(c, d)
		expect(new(big.Rat).Quo(new(big.Rat).Sub(x, y), y).RatString(),
			"let y = rationals!ratio(%d, %d) in "+
				"rationals!print(rationals!div(rationals!sub(rationals!ratio(%d, %d), y), y))", c, d, a, b)

		f, fText := list(20 + random.IntN(60))
		g, gText := list(20 + random.IntN(60))
		k, sum := random.IntN(len(f)+len(g)-1), z()
		for i := max(0, k-len(g)+1); i <= min(k, len(f)-1); i++ {
			sum.Add(sum, z().Mul(f[i], g[k-i]))
		}
		expect(sum.Mod(sum, p), "let poly(l) = big_x!of_list(map(big!of_int, l)) in "+
			"big!print(big_x!coefficient(big_x!mul(poly(%s), poly(%s)), %d))", fText, gText, k)
		value := z()
		for i, coefficient := range f {
			value.Add(value, z().Mul(coefficient, z().Exp(big.NewInt(-3), big.NewInt(int64(i)), nil)))
		}
		expect(value, "integers!print(integer_polynomials!evaluate("+
			"integer_polynomials!of_list(map(integers!of_int, %s)), integers!of_int(-3)))", fText)
	}
	if diff := cmp.Diff(want.String(), runBoth(t, program(t, source.String()))); diff != "" {
		t.Errorf("-math/big +focc:\n%s", diff)
	}
}
