package lower_test

import (
	"slices"
	"strings"
	"testing"

	"focc/internal/base/lists"
	"focc/internal/rewrite"
	"focc/internal/run/effect"
	"focc/internal/run/lower"
	"focc/internal/testing/loadtest"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

const definitions = `
type shape = Dot | Box(int, int);;
type point = { x in int; y in int };;
let say(n in int) in int = let u = print(string_of_int(n)) in n;;
let add3(a, b, c) = a + b + c;;
let area(s, k) = match (s, k) with | (Dot, _) -> 0 | (Box(w, h), 1) -> w * h | _ -> -1;;
species counter(start in int) = rep = int; let step in int = 1; let next in int = start + step + start; end
species fast(k in int) inherits counter(say(k + k)) = let step in int = 10; end
collection slow implements counter(0);;
collection quick implements fast(say(2));;
`

func lastItem(t *testing.T, source string) species.Item {
	items := loadtest.Source(t, "a.foc", definitions+source).Roots[0].Items
	return items[len(items)-1]
}

// lowered returns a program, and its term for an expression.
func lowered(t *testing.T, expression string, nativeInt bool) (*lower.Program, *rewrite.Term) {
	p := lower.New(nativeInt)
	return p, p.Expr(lastItem(t, expression+";;").(*typing.Evaluation).Expr, nil)
}

// run returns the words that a term prints, and then its value or the code of its error.
func run(t *testing.T, p *lower.Program, term *rewrite.Term) string {
	var out strings.Builder
	p.Output = &out
	engine, err := rewrite.New(p.Theory(), rewrite.Options{MaxRewrites: 10_000})
	if err != nil {
		t.Fatal(err)
	}
	defer engine.Close()
	if value, err := engine.Reduce(t.Context(), term); err == nil {
		out.WriteString(value.Term().String())
	} else if found := syntax.DiagnosticsOf(err); len(found) == 1 {
		out.WriteString(found[0].Code)
	} else {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

func TestMeaning(t *testing.T) {
	for _, c := range []struct{ name, expression, want string }{
		{"the first case that matches", "area(Box(2, 3), 1) * 10 + area(Box(2, 3), 2) + area(Dot, 1)", "59"},
		{"too few arguments", "let f = add3(1) in let g = f(2) in g(3)", "6"},
		{"more arguments than parameters", "let pick(b) = if b then add3(1) else add3(2) in pick(false, 3, 4)", "9"},
		{"a captured variable", "let a = 1 + 1 in let f(b) = a * b in let a = 5 in f(a)", "10"},
		{"a capture in a let rec", "let k = 1 + 2 in let rec f(n) = if n = 0 then k else f(n - 1) in f(4)", "3"},
		{"an updated record", "let p = { { x = 1; y = 2 } with y = 7 } in p.x * 10 + p.y", "17"},
		{"late binding", "slow!next", "1"},
		{"each entity argument once", "quick!next", "2 4 18"},
		{"equal calls that print", "say(1) + say(1)", "1 1 2"},
		{"one branch only", "if say(1) = 1 then 2 else say(3)", "1 2"},
	} {
		p, term := lowered(t, c.expression, false)
		if got := run(t, p, term); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestOnlyNativeIntegersOverflow(t *testing.T) {
	for nativeInt, want := range map[bool]string{false: "4611686018427387904", true: lower.CodeOverflow} {
		p, term := lowered(t, "4611686018427387903 + 1", nativeInt)
		if got := run(t, p, term); got != want {
			t.Errorf("native is %v: got %q, want %q", nativeInt, got, want)
		}
	}
}

func TestOnlyWhatIsReachedIsLowered(t *testing.T) {
	p, _ := lowered(t, "slow!next", false)
	names := lists.Map(p.Theory().Operators, func(op *rewrite.Operator) string { return op.Name })
	for name, want := range map[string]bool{"slow!next": true, "slow!step": true, "quick!step": false, "say": false} {
		if slices.Contains(names, name) != want {
			t.Errorf("%s: the operators are %q", name, names)
		}
	}
}

func TestEffects(t *testing.T) {
	for expression, want := range map[string]effect.Kind{
		"add3(1, 2, 3) / 0":    0,
		"say(1)":               effect.Prints,
		"(fun f -> f(1))(say)": effect.Prints,
		"quick!next":           effect.Prints,
	} {
		p, term := lowered(t, expression, true)
		effects := p.Effects(p.Theory())
		for _, kind := range []effect.Kind{effect.Prints, effect.Fails} {
			if got := effects.May(term.Op, kind); got != (want&kind != 0) {
				t.Errorf("%s: May(%b) = %v", expression, kind, got)
			}
		}
	}
}

func TestWhatFailsHasThatEffect(t *testing.T) {
	for _, expression := range []string{`1 + int_of_string("x")`, `1 + focalize_error("no")`} {
		items := loadtest.Source(t, "a.fcl", `open "basics";; `+expression+";;").Roots[0].Items
		p := lower.New(true)
		term := p.Expr(items[len(items)-1].(*typing.Evaluation).Expr, nil)
		effects := p.Effects(p.Theory())
		if !effects.May(term.Op, effect.Fails) || effects.May(term.Op, effect.Prints) {
			t.Errorf("%s should fail, and not print", expression)
		}
		if got := run(t, p, term); got != lower.CodeFailure {
			t.Errorf("%s: got %q", expression, got)
		}
	}
}

func TestAnArgumentThatTwoInstancesShareIsOneConstant(t *testing.T) {
	item := lastItem(t, `species pair(a in int, b in int) = rep = int; let sum in int = a + b; end
		species half(n in int) inherits pair(say(7), n) = end
		species whole inherits half(1), half(2) = end
		collection c implements whole;;`)
	names := lists.Map(lower.New(false).Constants(item), func(t *rewrite.Term) string { return t.Op.Name })
	if want := []string{"c!a", "c!sum"}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}

func TestASettledConstantIsNotComputedAgain(t *testing.T) {
	p := lower.New(false)
	constant := p.Value(lastItem(t, "let v = say(3);;").(*typing.Group).Defs[0])
	if got := run(t, p, constant); got != "3 3" {
		t.Errorf("at first: got %q", got)
	}
	p.Settle(constant, p.Bool(true))
	if got := run(t, p, constant); got != "true" {
		t.Errorf("once settled: got %q", got)
	}
}
