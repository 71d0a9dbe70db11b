package rules

import (
	"math/rand/v2"
	"slices"
	"testing"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/trs"
	"focc/internal/term"
	"focc/syntax"
)

func read(t *testing.T, text string) *trs.System {
	system, err := trs.Read(syntax.NewSource("test.trs", []byte("(VAR x y z) (RULES "+text+")")))
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func TestNormalFormsAreThoseOfArithmetic(t *testing.T) {
	system := read(t, `add(o,y) -> y  add(s(x),y) -> s(add(x,y))  mul(o,y) -> o  mul(s(x),y) -> add(y,mul(x,y))`)
	symbols := map[string]*term.Symbol{}
	for _, symbol := range system.Signature {
		symbols[symbol.Name] = symbol
	}
	numeral := func(n int) *term.Term {
		result := term.New(symbols["o"])
		for range n {
			result = term.New(symbols["s"], result)
		}
		return result
	}
	random := rand.New(rand.NewPCG(1, 2))
	var expression func(depth int) (*term.Term, int)
	expression = func(depth int) (*term.Term, int) {
		if depth == 0 {
			n := random.IntN(4)
			return numeral(n), n
		}
		left, a := expression(depth - 1)
		right, b := expression(random.IntN(depth))
		if random.IntN(2) == 0 {
			return term.New(symbols["add"], left, right), a + b
		}
		return term.New(symbols["mul"], left, right), a * b
	}
	set := NewSet(system.Equations)
	for range 100 {
		start, value := expression(3)
		traced, steps := set.Trace(start)
		replayed := start
		for _, step := range steps {
			replayed, _ = step.Apply(replayed)
		}
		for _, got := range []*term.Term{set.Normalize(start), traced, replayed} {
			if !term.Equal(got, numeral(value)) || set.Reducible(got) {
				t.Fatalf("%v gives %v, want %d", start, got, value)
			}
		}
	}
}

func TestRulesComeAndGo(t *testing.T) {
	system := read(t, "f(x) -> g(x)  g(x) -> f(f(x))")
	var set Set
	first, second := &Rule{Equation: system.Equations[0]}, &Rule{Equation: system.Equations[1]}
	set.Add(first)
	set.Add(second)
	if got := set.Normalize(first.Left); got != nil {
		t.Errorf("rules that loop give %v", got)
	}
	set.Remove(second)
	if got := set.Normalize(first.Left); !term.Equal(got, first.Right) {
		t.Errorf("the rule that is left gives %v", got)
	}
}

func TestCriticalPairs(t *testing.T) {
	for text, want := range map[string][]string{
		"f(f(x)) -> g(x)":              {"f(g(x)) = g(f(x))"},
		"f(x,a) -> x  f(b,y) -> c":     {"b = c", "c = b"},
		"f(g(x),g(y)) -> x  g(a) -> b": {"f(b, g(x)) = a", "f(g(x), b) = x"},
		"f(x,x) -> a  f(y,g(y)) -> b":  nil, // the occurs check
		"f(x) -> a  g(y) -> b":         nil, // no overlap at a variable
	} {
		system := read(t, text)
		var got []string
		for _, outer := range system.Equations {
			for _, inner := range system.Equations {
				Overlaps(outer, inner, func(o Overlap) {
					pair := OverlapAt(outer, inner, o.Subterm, o.Choice).Pair()
					got = append(got, system.Format(pair, "="))
					if err := derive.Replay(system.Equations, []*derive.Equation{pair}); err != nil {
						t.Errorf("%s: %v", text, err)
					}
				})
			}
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Errorf("%s has the pairs %q, want %q", text, got, want)
		}
	}
}
