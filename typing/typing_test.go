package typing_test

import (
	"fmt"
	"strings"
	"testing"

	"focc/syntax"
	"focc/typing"
)

const prelude = `type shape = Dot | Box(int, int);;
type point = { x in int; y in int };;
`

// check types a source of types and lets, and returns its last definition.
func check(t *testing.T, text string) (last *typing.Def, diagnostics syntax.Diagnostics) {
	t.Helper()
	file, found := syntax.Parse(syntax.NewSource("a.foc", []byte(prelude+text)), syntax.FOC)
	if len(found) > 0 {
		t.Fatalf("%s: %v", text, found)
	}
	scope := typing.NewScope("a", syntax.FOC, &diagnostics)
	for _, item := range file.Items {
		switch item := item.(type) {
		case *syntax.TypeGroup:
			scope.DefineTypes(item)
		case *syntax.Let:
			for _, group := range scope.DefineValues(item) {
				last = group.Defs[len(group.Defs)-1]
			}
		}
	}
	return last, diagnostics
}

func accepted(t *testing.T, text string) *typing.Def {
	t.Helper()
	def, diagnostics := check(t, text)
	if len(diagnostics) > 0 {
		t.Fatalf("%s: %v", text, diagnostics)
	}
	return def
}

func TestPrincipalTypes(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{"let f(a) = a", "'a -> 'a"},
		{"let f(g, h, a) = g(h(a))", "('a -> 'b) -> ('c -> 'a) -> 'c -> 'b"},
		{"let f(p) = match p with | (a, b) -> (b, a)", "'a * 'b -> 'b * 'a"},
		{"let f(p) = { p with x = p.y }", "point -> point"},
		{"let f = Box", "int -> int -> shape"},
		{"let f = let id(a) = a in (id(1), id(true))", "int * bool"},
		{"let f(a) = let k(b) = a in k(1) + k(true)", "int -> int"},
		{"let rec f(l) = match l with | [] -> 0 | _ :: r -> 1 + f(r)", "list('a) -> int"},
		{"let rec f(a) = g(a + 1) and g(b) = f(b) && true", "int -> bool"},
		{"let f = 1;; let f = (f, f)", "int * int"},
	} {
		if got := typing.FormatType(accepted(t, c.source).Type); got != c.want {
			t.Errorf("%s: got %s, want %s", c.source, got, c.want)
		}
	}
}

func TestEachMistakeIsReportedOnceWhereItStands(t *testing.T) {
	for _, c := range []struct{ source, code, at string }{
		{"let f = 1 + true", "type", "true"},
		{"let f = if 1 then 2 else 3", "type", "1"},
		{"let f(g) = (g(1), g(true))", "type", "true"},
		{"let f(a in 'a) = a + 1", "type", "'a"},
		{"let f = Box(1, 2, 3)", "type", "Box(1, 2, 3)"},
		{"let f = { x = 1 }", "type", "{ x = 1 }"},
		{"let f = missing;; let g = f + 1;; let h = f && true", "unbound", "missing"},
		{"let f(a, a) = 1", "duplicate", "a"},
		{"let rec f = 1 + f", "cycle", "f"},
	} {
		_, found := check(t, c.source)
		if len(found) != 1 || found[0].Code != c.code || found[0].Span.Excerpt() != c.at {
			t.Errorf("%s: got %v, want one error[%s] at %s", c.source, found, c.code, c.at)
		}
	}
}

func TestMessages(t *testing.T) {
	var doubling strings.Builder
	doubling.WriteString("let d0(a) = (a, a);;")
	for i := range 5 {
		fmt.Fprintf(&doubling, "let d%d(a) = d%d(d%[2]d(a));;", i+1, i)
	}
	for _, c := range []struct{ source, want string }{
		{"let f(s) = match s with | Dot -> 0", "no case for Box(_, _)"},
		{"let f(p) = match p with | (true, _) -> 0 | (_, true) -> 1", "no case for (false, false)"},
		{"let f(l) = match l with | [] -> 0 | Dot :: _ -> 1", "no case for Box(_, _) :: _"},
		{"let f(s) = match s with | _ -> 0 | Dot -> 1", "never used"},
		{"let f(a) = a(a)", "error[type]"},
		{"let f(a in int) = a;; let g = f = f", "error[type]"},
		{doubling.String(), "error[limit]"},
	} {
		if _, found := check(t, c.source); len(found) != 1 || !strings.Contains(found[0].Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.source, found, c.want)
		}
	}
}

func TestFinishedTerms(t *testing.T) {
	if def := accepted(t, "let f(a) = fun b -> a + b"); len(def.Params) != 2 {
		t.Errorf("a leading fun gives %d parameters, want 2", len(def.Params))
	}
	call := accepted(t, "let k(a, b) = a;; let f = k(1, [])").Body.(*typing.Apply)
	args := call.Fun.(*typing.Ref).TypeArgs
	if got := typing.FormatType(&typing.Product{Elems: args}); got != "int * list(unit)" {
		t.Errorf("the type arguments are %s, want int and, for what nothing constrains, list(unit)", got)
	}
}

func TestEqualDefsIgnoresOnlyTheNamesOfVariables(t *testing.T) {
	original := accepted(t, "let f(a, b) = let c = a - b in c * 2")
	for source, want := range map[string]bool{
		"let f(b, a) = let d = b - a in d * 2": true,
		"let f(b, a) = let c = a - b in c * 2": false,
		"let f(a, b) = let c = a - b in a * 2": false,
		"let f(a, b) = let c = a - b in c * 3": false,
	} {
		if got := typing.EqualDefs(original, accepted(t, source)); got != want {
			t.Errorf("%s: got %v", source, got)
		}
	}
}

func TestSubstitutionCopies(t *testing.T) {
	def := accepted(t, "let f(n, m) = n * m")
	subst := &typing.Subst{
		Params: []typing.Param{{Entity: def.Params[0]}},
		Args:   []typing.Arg{{Expr: accepted(t, "let v = 1 + 2").Body}},
	}
	def.Params[0].Entity = true
	if got := typing.Format(subst.Expr(def.Body)); got != "(1 + 2) * m" {
		t.Errorf("got %s", got)
	}
	if got := typing.Format(def.Body); got != "n * m" {
		t.Errorf("the original became %s", got)
	}
}
