package trust

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

// mutable is a program whose theorems are true. A mutant is a copy of a theorem in which one word is
// changed between a pair of tildes. The collection lets focc test run the theorems of the species.
const mutable = `
type tree = Leaf | Node(tree, int, tree);;
type span = { low in int; high in int };;
let rec append(a, b) = match a with | [] -> b | h :: t -> h :: append(t, b);;
let rec length(l) = match l with | [] -> 0 | _ :: t -> 1 + length(t);;
let rec size(t in tree) in int = match t with | Leaf -> 0 | Node(l, _, r) -> 1 + size(l) + size(r);;
let rec flip(t in tree) in tree = match t with | Leaf -> Leaf | Node(l, n, r) -> Node(flip(r), n, flip(l));;
let rec sum(k in int) in int = if k <= 0 then 0 else k + sum(k - 1) termination: measure k proof: auto;;
theorem append_nil : all l, m in list('a), ~append(l, [])~ = ~l~ proof: def: append auto;;
theorem adds : all l, m in list('a), ~length(append(l, m)) = length(l) + length(m)~
  proof: def: append length auto;;
theorem swaps : all l, m in list(int), ~length(append(l, m)) = length(append(m, l))~ proof: decl: adds auto;;
theorem pads : all l, m in list(int), ~length(append(l, [])) < length(l) + 1~ proof: decl: append_nil auto;;
theorem flips : all t in tree, ~size(flip(t)) + 1 = size(t) + 1~ proof: def: size flip auto;;
theorem spans : all s in span, ~s.low < s.high -> 0 < s.high - s.low~ proof: auto;;
theorem gauss : all x, y in int, ~0 <= x -> 2 * sum(x) = x * (x + 1)~ proof: def: sum auto;;
theorem by_lia : all x, y in int, ~x < y -> x + 1 <= y~ proof: {* intros. lia. *};;
theorem by_computing : ~(0 - 1) / 2 + 1 = 2 % 2~ proof: {* reflexivity. *};;
theorem by_lemma : all x, y in int, ~x + y = y + x~ proof: {* intros. apply Z.eqb_eq, Z.add_comm. *};;
theorem stepwise : all x, y in int, ~0 < x~ -> ~y < y + x + x~
  proof: <1>1 assume x y in int, hypothesis h : ~0 < x~, prove ~y < y + x + x~
           <2>1 prove 0 < x + x by hypothesis h
           <2>2 qed by step <2>1
         <1>2 conclude;;
species residues(n in int) =
rep = int;
let make(x in int) in self = x % n;
let value(a in self) in int = a;
let plus(a in self, b in self) in self = (a + b) % n;
let twice(x in int) in int = x + x;
theorem bounded : all a, b in self, ~0 < n -> value(plus(a, b)) < n~ proof: def: plus value auto;
theorem doubles : all x, y in int, ~twice(x) = 2 * x~ proof: def: twice auto;
theorem again : all x, y in int, ~twice(twice(x)) - x = x + 2 * x~ proof: decl: doubles auto;
theorem scripted : all x, y in int, ~twice(x) - x = x~
  proof: def: twice {* intros. unfold abst_twice, Gen_residues.twice. lia. *};
end
species heir inherits residues(7) =
theorem inherited : all x, y in int, ~twice(x + y) = twice(x) + twice(y)~ proof: decl: doubles auto;
end
collection sevens implements heir;;
`

// kin lists the words that a mutation may put for one another.
var kin = [][]string{
	{"x", "y", "0", "1", "2"}, {"l", "m", "[]"}, {"a", "b"}, {"low", "high"},
	{"+", "-", "*", "/", "%"}, {"<", "<=", "="},
}

var (
	theoremText = regexp.MustCompile(`(?m)^theorem (\w+) (.*\n(?: .*\n)*)`)
	mutablePart = regexp.MustCompile(`~[^~]*~`)
	mutableWord = regexp.MustCompile(`\w+|\[\]|->|<=|\S`)
)

// mutate changes one word of a theorem, in each of the parts that have the same text. It may well
// leave the theorem true, or as it was.
func mutate(random *rand.Rand, theorem string) string {
	part := pick(random, mutablePart.FindAllString(theorem, -1))
	for {
		at := pick(random, mutableWord.FindAllStringIndex(part, -1))
		for _, family := range kin {
			if !slices.Contains(family, part[at[0]:at[1]]) {
				continue
			}
			word := pick(random, family)
			// A variable of another theorem would not be bound here.
			if unicode.IsLetter(rune(word[0])) && !slices.Contains(mutableWord.FindAllString(theorem, -1), word) {
				continue
			}
			return strings.ReplaceAll(theorem, part, part[:at[0]]+word+part[at[1]:])
		}
	}
}

// A mutant is the text of a theorem, under a name of its own.
type mutant struct{ name, text string }

// withMutants returns the program with the mutants of each theorem below it.
func withMutants(mutants map[string][]mutant) files {
	text := theoremText.ReplaceAllStringFunc(mutable, func(theorem string) string {
		for _, m := range mutants[theoremText.FindStringSubmatch(theorem)[1]] {
			theorem += "theorem " + m.name + " " + m.text
		}
		return theorem
	})
	return files{"mutants.foc": strings.ReplaceAll(text, "~", "")}
}

// refutedMutants returns a few mutants of each theorem, all of which focc test has refuted.
func refutedMutants(t *testing.T, random *rand.Rand) map[string][]mutant {
	const tried, kept = 24, 2
	mutants := map[string][]mutant{}
	for _, theorem := range theoremText.FindAllStringSubmatch(mutable, -1) {
		name, seen := theorem[1], map[string]bool{theorem[2]: true}
		for i := range tried {
			text := mutate(random, theorem[2])
			if !seen[text] {
				mutants[name] = append(mutants[name], mutant{fmt.Sprint(name, "_mutant_", i), text})
			}
			seen[text] = true
		}
	}
	refuted := map[string]bool{}
	tested := newFolder(t, withMutants(mutants)).report("test", "--cases", "40", "--steps", "2000", "mutants.foc")
	for _, row := range tested.rows {
		refuted[row.Name] = row.Status == "refuted"
	}
	for name, all := range mutants {
		all = slices.DeleteFunc(all, func(m mutant) bool { return !refuted[m.name] })
		if len(all) == 0 || refuted[name] {
			t.Fatalf("focc test refutes %s, or none of its mutants", name)
		}
		mutants[name] = all[:min(kept, len(all))]
	}
	return mutants
}

func TestNoRefutedMutantIsProved(t *testing.T) {
	t.Parallel()
	eachSeed(t, func(t *testing.T, random *rand.Rand) {
		mutants := refutedMutants(t, random)
		got := newFolder(t, withMutants(mutants)).prove("mutants.foc")
		statuses := map[string]string{}
		for _, row := range got.rows {
			statuses[row.Name] = row.Status
		}
		for name, all := range mutants {
			if statuses[name] != "proved" {
				t.Errorf("%s is true, but is %q", name, statuses[name])
			}
			// Nothing here is assumed, so a false theorem cannot even be conditional.
			for _, m := range all {
				if statuses[m.name] != "failed" {
					t.Errorf("%s is false, but is %q", m.name, statuses[m.name])
				}
			}
		}
	})
}
