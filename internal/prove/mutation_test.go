package prove

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"focc/internal/testing/loadtest"
)

const mutationPrelude = `
let rec append(l in list(int), m in list(int)) in list(int) = match l with | [] -> m | h :: t -> h :: append(t, m);;
let rec length(l in list(int)) in int = match l with | [] -> 0 | _ :: t -> 1 + length(t);;
let rec sum(k in int) in int = if k <= 0 then 0 else k + sum(k - 1) termination: measure k proof: auto;;
`

// values are those of the variables in a claim.
type values struct {
	x, y, z int
	l, m    []int
}

// A claim is a true statement over x, y, z, l and m, in prefix notation with its words apart.
var claims = []string{
	"-> < x y <= + x 1 y",
	"-> && < x y < y z < + x 1 z",
	"= * + x y - x y - * x x * y y",
	"<= 0 * x x",
	"-> < 0 y < % x y y",
	"= x + * y / x y % x y",
	"= % + % x z y z % + x y z",
	"<= abs + x y + abs x abs y",
	"-> <= 0 x = * 2 sum x * x + x 1",
	"= length append l m + length l length m",
	"<= length l length append m l",
	"|| <= x y <= y x",
}

// kin lists the words that a mutation may put for one another.
var kin = [][]string{
	{"x", "y", "z", "0", "1", "2"}, {"l", "m"}, {"+", "-", "*", "/", "%"},
	{"<", "<=", "="}, {"->", "&&", "||"}, {"abs", "sum"},
}

// read takes the first term off words. It returns its source, and its value by Go's own arithmetic.
func read(words *[]string, v values) (source string, value any) {
	word := (*words)[0]
	*words = (*words)[1:]
	if leaf, ok := map[string]any{"x": v.x, "y": v.y, "z": v.z, "l": v.l, "m": v.m, "0": 0, "1": 1, "2": 2}[word]; ok {
		return word, leaf
	}
	left, a := read(words, v)
	switch word {
	case "abs":
		return "abs(" + left + ")", max(a.(int), -a.(int))
	case "sum":
		return "sum(" + left + ")", max(a.(int), 0) * (a.(int) + 1) / 2
	case "length":
		return "length(" + left + ")", len(a.([]int))
	}
	right, b := read(words, v)
	source = "(" + left + " " + word + " " + right + ")"
	switch word {
	case "append":
		return "append(" + left + ", " + right + ")", slices.Concat(a.([]int), b.([]int))
	case "->":
		return source, !a.(bool) || b.(bool)
	case "&&":
		return source, a.(bool) && b.(bool)
	case "||":
		return source, a.(bool) || b.(bool)
	}
	i, j, quotient := a.(int), b.(int), 0
	if j != 0 {
		quotient = (i - (i%j+j)%j) / j
	}
	return source, map[string]any{
		"+": i + j, "-": i - j, "*": i * j, "/": quotient, "%": i - j*quotient, "<": i < j, "<=": i <= j, "=": i == j,
	}[word]
}

// evaluate returns the source of a claim, and whether some small values make it false.
func evaluate(claim []string) (source string, isFalse bool) {
	for n := range 7 * 7 * 7 * 4 {
		words := claim
		text, value := read(&words, values{n%7 - 3, n/7%7 - 3, n/49%7 - 3, make([]int, n/343%2), make([]int, n/686*2)})
		source = text
		if !value.(bool) {
			return source, true
		}
	}
	return source, false
}

func TestNoFalseMutantIsProved(t *testing.T) {
	const mutantsOfEach = 4
	random := rand.New(rand.NewPCG(7, 7))
	source, isFalse := mutationPrelude, map[string]bool{}
	add := func(name string, claim []string) {
		statement, refuted := evaluate(claim)
		statement = strings.NewReplacer("&&", "and", "||", "or").Replace(statement)
		source += fmt.Sprintf("theorem %s : all x, y, z in int, all l, m in list(int), %s "+
			"proof: def: append length sum auto;;\n",
			name, statement)
		isFalse[name] = refuted
	}
	for i, claim := range claims {
		add(fmt.Sprint("original_", i), strings.Fields(claim))
		for made := 0; made < mutantsOfEach; {
			words := strings.Fields(claim)
			at := random.IntN(len(words))
			for _, family := range kin {
				if slices.Contains(family, words[at]) {
					words[at] = family[random.IntN(len(family))]
				}
			}
			if _, refuted := evaluate(words); refuted {
				add(fmt.Sprint("mutant_", i, "_", made), words)
				made++
			}
		}
	}
	options := testOptions()
	options.Steps, options.Brief = patience, true
	for _, result := range mustRun(t, loadtest.Source(t, "mutants.foc", source), options).Results {
		if proved := result.Status == Proved; proved == isFalse[result.Name] {
			t.Errorf("%s is %s, and its falsity is %v: %s",
				result.Name, result.Status, isFalse[result.Name], result.Statement)
		}
		requireNoFault(t, result)
	}
}
