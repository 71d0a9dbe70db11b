package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/internal/testing/testenv"
)

// factorCase is an expression over testdata/library/factors.foc, and what it prints. The values are PARI/GP's.
type factorCase struct{ expression, want string }

var factorEdges = []factorCase{
	{"f7_x!factored(f7_x!of_ints([0; 0]))", "0"},
	{"f7_x!factored(f7_x!of_ints([5]))", "5"},
	{"f7_x!factored(f7_x!of_ints([1; 2; 0]))", "2(x + 4)"},
	{"f7_x!factored(f7_x!binomial(7, 3))", "1(x)(x)(x)(x + 1)(x + 6)(x^2 + 1)"},
	{"f7_x!factored(f7_x!binomial(8, 0))", "1(x + 1)(x + 6)(x^2 + 1)(x^2 + 3*x + 1)(x^2 + 4*x + 1)"},
	{"f2_x!factored(f2_x!binomial(8, 1))", "1(x)(x + 1)(x^3 + x + 1)(x^3 + x^2 + 1)"},
	{"f2_x!factored(f2_x!binomial(6, 2))", "1(x)(x)(x + 1)(x + 1)(x + 1)(x + 1)"},
	{"f3_x!factored(f3_x!of_ints([2; 0; 0; 0; 2]))", "2(x^2 + x + 2)(x^2 + 2*x + 2)"},
}

var factorsAtSize = []factorCase{
	{"f2_x!summary(f2_x!sample(200, 1))", "8 18826 3"},
	{"f2_x!summary(f2_x!binomial(256, 1))", "36 1974 35"},
	{"f3_x!summary(f3_x!binomial(243, 1))", "51 1203 75"},
	{"f3_x!summary(repeated)", "35 443 43"},
	{`if f3_x!parts_are_right(repeated) then "right" else "wrong"`, "right"},
	{"large_x!summary(large_x!sample(120, 1))", "4 7470 5815783231"},
	{"large_x!summary(large_x!power(large_x!sample(1, 1), 3000))", "3000 3000 144822000"},
	{"huge_x!summary(huge_x!sample(30, 1))", "2 842 140331181710548250947309417551575323016"},

	// This prime is also the modulus of the pseudo-random sequence.
	{"large_x!summary(large_x!binomial(66, 0))", "66 66 68719476902"},

	{"unlucky_x!factored(unlucky_x!of_ints([2; 0; 0; 0; 2]))", "2(x^2 + x + 2)(x^2 + 2*x + 2)"},
	{"unlucky_x!factored(unlucky_x!binomial(6, 0))", "1(x + 1)(x + 1)(x + 1)(x + 2)(x + 2)(x + 2)"},
}

// factorProgram returns the arguments that name a program of the cases, and what it has to print.
func factorProgram(t *testing.T, definitions string, cases []factorCase) (arguments []string, want string) {
	var source, printed strings.Builder
	source.WriteString("open factors;;\n" + definitions)
	for _, c := range cases {
		source.WriteString("print(" + c.expression + ");;\n")
		printed.WriteString(c.want + "\n")
	}
	path := filepath.Join(t.TempDir(), "program.foc")
	writeFile(t, path, source.String())
	return []string{"-I", testenv.Path(t, "examples/algebra"), path}, printed.String()
}

func TestFactorsOnTheRewriter(t *testing.T) {
	t.Parallel()
	arguments, want := factorProgram(t, "", factorEdges)
	got := results(t, append([]string{"run", "-I", testenv.Path(t, "testdata/library")}, arguments...)...)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestFactorsInOCaml(t *testing.T) {
	t.Parallel()
	repeated := "let repeated = f3_x!mul(f3_x!power(f3_x!sample(3, 1), 27), f3_x!power(f3_x!sample(5, 2), 8));;\n"
	arguments, want := factorProgram(t, repeated, slices.Concat(factorEdges, factorsAtSize))
	if diff := cmp.Diff(want, runOCaml(t, arguments...)); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}
