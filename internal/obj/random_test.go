package obj_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"focc/internal/testing/testenv"
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// Whatever the forms and their precedences, a printed term reads back as itself, and in one way.
func TestPrintedTermsReadBack(t *testing.T) {
	forms := []string{
		"_+_", "_*_", "__", "-_", "_-_", "_!", "|_|", "[_]", "_[_]", "f", "g_", "if_then_", "if_then_else_",
		"<_;_>", "_;_", "_,_", "_?_:_",
	}
	count := uint64(150)
	if testing.Short() {
		count = 30
	}
	for seed := range count {
		r := rand.New(rand.NewPCG(seed, 1))
		module := "set include BOOL off . obj M is sort S . ops a b : -> S .\n"
		var chosen []string
		for _, i := range r.Perm(len(forms))[:4] {
			form, attributes := forms[i], ""
			arity := strings.Count(form, "_")
			if arity == 0 {
				arity = 2
			} else if r.IntN(2) == 0 {
				attributes = fmt.Sprintf(" [prec %d gather (", 1+r.IntN(3))
				for range arity {
					attributes += pick(r, "e ", "E ", "& ")
				}
				attributes += ")]"
			}
			chosen = append(chosen, form)
			module += fmt.Sprintf("op %s : %s-> S%s .\n", form, strings.Repeat("S ", arity), attributes)
		}
		module += "endo\n"
		for range 4 {
			term := parenthesized(r, chosen, 4)
			printed := strings.TrimPrefix(run(module+"reduce "+term+" ."), "result S: ")
			want, got := run(module+"parse "+term+" ."), run(module+"parse "+printed+" .")
			if got != want && !strings.HasPrefix(want, "warning") {
				t.Fatalf("seed %d\n%sprinted: %swant %sgot %s", seed, module, printed, want, got)
			}
		}
	}
}

func parenthesized(r *rand.Rand, forms []string, depth int) string {
	if depth == 0 || r.IntN(5) == 0 {
		return pick(r, "a", "b")
	}
	form := pick(r, forms...)
	if form == "f" {
		form = "f(_,_)"
	}
	var text strings.Builder
	for i, word := range strings.Split(form, "_") {
		if i > 0 {
			text.WriteString(" " + parenthesized(r, forms, depth-1) + " ")
		}
		text.WriteString(word)
	}
	return "(" + text.String() + ")"
}

// A generator writes modules that are confluent and terminating by construction. Each function has
// one equation for each constructor of its first argument, or two whose conditions exclude each
// other; it calls itself only on parts of that argument, and otherwise only earlier functions. Bags
// are made by an associative and commutative operator, and consumed by homomorphisms.
type generator struct {
	*rand.Rand
	functions int
}

func (g generator) term(depth int, leaves []string) string {
	if depth == 0 {
		return pick(g.Rand, leaves...)
	}
	sub := func() string { return g.term(depth-1, leaves) }
	switch choice := g.IntN(7); {
	case choice == 0:
		return "u(" + sub() + ")"
	case choice == 1:
		return "pair(" + sub() + ", " + sub() + ")"
	case choice == 2:
		return fmt.Sprintf("(if %s == %s then %s else %s fi)", sub(), sub(), sub(), sub())
	case choice == 3:
		return fmt.Sprintf("size(once(one(%s) & one(%s) & none & one(%s)))", sub(), sub(), sub())
	case choice < 6 && g.functions > 0:
		return fmt.Sprintf("f%d(%s, %s)", g.IntN(g.functions), sub(), sub())
	}
	return pick(g.Rand, leaves...)
}

func (g generator) program(name string) string {
	text := "obj " + name + ` is
  sorts Leaf T Bag . subsort Leaf < T .
  ops a b : -> Leaf . op u : T -> T . op pair : T T -> T .
  op none : -> Bag . op one : T -> Bag . op _&_ : Bag Bag -> Bag [assoc comm id: none] .
  op size : Bag -> T . op once : Bag -> Bag . op has : T Bag -> Bool .
  vars X Y Z : T . var L : Leaf . var B : Bag .
  eq size(none) = a . eq size(one(X) & B) = u(size(B)) .
  eq has(X, none) = false . eq has(X, one(Y) & B) = (X == Y) or has(X, B) .
  eq once(none) = none .
  ceq once(one(X) & B) = once(B) if has(X, B) .
  ceq once(one(X) & B) = one(X) & once(B) if not has(X, B) .
`
	for ; g.functions < 3; g.functions++ {
		f := fmt.Sprint("f", g.functions)
		text += fmt.Sprintf("  op %s : T T -> T .\n", f)
		text += fmt.Sprintf("  ceq %s(L, Z) = %s if L == Z .\n", f, g.term(1, []string{"a", "L", "Z"}))
		text += fmt.Sprintf("  ceq %s(L, Z) = %s if L =/= Z .\n", f, g.term(1, []string{"b", "L", "Z"}))
		onOne := g.term(1, []string{"X", "Z", f + "(X, Z)", f + "(X, u(Z))"})
		text += fmt.Sprintf("  eq %s(u(X), Z) = %s .\n", f, onOne)
		onPair := g.term(1, []string{"Y", "Z", f + "(X, Y)", f + "(Y, Z)"})
		text += fmt.Sprintf("  eq %s(pair(X, Y), Z) = %s .\n", f, onPair)
	}
	text += "endo\n"
	for range 5 {
		text += "reduce " + g.term(3, []string{"a", "b", "u(b)", "pair(a, u(a))"}) + " .\n"
	}
	return text
}

func maude(tb testing.TB, program string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "program.maude")
	if err := os.WriteFile(path, []byte(program+"quit\n"), 0o600); err != nil {
		tb.Fatal(err)
	}
	out, err := exec.CommandContext(tb.Context(), "maude", "-no-banner", "-no-wrap", "-no-advise", path).Output()
	if err != nil {
		tb.Fatal(err)
	}
	return string(out)
}

func results(output string) []string {
	return regexp.MustCompile(`(?m)^result.*$`).FindAllString(strings.ReplaceAll(output, " ", ""), -1)
}

func TestRandomModulesAgreeWithMaude(t *testing.T) {
	testenv.Need(t, "maude")
	const modules = 100
	var programs []string
	for seed := range uint64(modules) {
		programs = append(programs, generator{Rand: rand.New(rand.NewPCG(seed, 2))}.program(fmt.Sprint("M", seed)))
	}
	want := results(maude(t, strings.Join(programs, "")))
	if len(want) != 5*modules {
		t.Fatalf("maude gave %d results", len(want))
	}
	for i, program := range programs {
		if got := run(program); !slices.Equal(results(got), want[5*i:5*i+5]) {
			t.Fatalf("%s\ngot:\n%s\nmaude:\n%s", program, got, strings.Join(want[5*i:5*i+5], "\n"))
		}
	}
}

func BenchmarkFirstResult(b *testing.B) {
	for b.Loop() {
		run("reduce in INT : 6 * 7 .")
	}
}

func BenchmarkParseLongList(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		for name, term := range longTerms(n) {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					run(lists + "start " + term + " .")
				}
			})
		}
	}
}
