package format_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"focc/internal/testing/testenv"
	"focc/internal/tools/format"
	"focc/syntax"
)

func formatted(t *testing.T, text string) string {
	t.Helper()
	result, err := format.Source(syntax.NewSource("x.foc", []byte(text)))
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return result
}

func TestLayout(t *testing.T) {
	for _, c := range [][2]string{
		{"let  f(x)=((x))+(1*2)", "let f(x) = x + (1 * 2);;"},
		{"let v = (1 + 2) * -(3) - (4 - 5) - -6", "let v = (1 + 2) * -(3) - (4 - 5) - -6;;"},
		{"let v = (if a then b else c)(0x1F, \"\\065\")", "let v = (if a then b else c)(0x1F, \"\\065\");;"},
		{"let f(l) = match l with [] -> (match l with _ -> 0) | (a :: b as c) :: _ -> 1",
			"let f(l) = match l with | [] -> (match l with | _ -> 0) | (a :: b as c) :: _ -> 1;;"},
		{"type t = | A | B(int*(int*int), (int->int)->int)",
			"type t = A | B(int * (int * int), (int -> int) -> int);;"},
		{"collection c implements s;; print(\"a\");;", "collection c implements s;;\nprint(\"a\");;"},
		{"species s = rep (* why *) ; (** one *) sig a in int\n\n\n(* last *) end",
			"species s =\n  rep; (* why *)\n  (** one *)\n  sig a in int;\n\n  (* last *)\nend"},
		{"species s = exempt f,g;proof of f.compatible:decl:m!g.compatible auto end",
			"species s =\n  exempt f, g;\n  proof of f.compatible: decl: m!g.compatible auto;\nend"},
		{"theorem t = (all x in int, p(x)) -> not (a and b) proof: def: !f, g auto",
			"theorem t : (all x in int, p(x)) -> not (a and b) proof: def: !f g auto;;"},
		{"let v = f(" + strings.Repeat("argument, ", 10) + "last)",
			"let v =\n  f(\n" + strings.Repeat("    argument,\n", 10) + "    last);;"},
	} {
		if got := formatted(t, c[0]); got != c[1]+"\n" {
			t.Errorf("%s\ngives\n%swant\n%s", c[0], got, c[1])
		}
	}
}

func samples(t testing.TB) (texts []string) {
	for _, pattern := range []string{
		"testdata/accept/*.foc", "testdata/prove/*.foc", "testdata/reject/*.foc", "examples/*.foc", "stdlib/*.foc",
	} {
		paths, _ := filepath.Glob(testenv.Path(t, pattern))
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			texts = append(texts, string(text))
		}
	}
	return texts
}

// Source itself fails unless its result has the same tree and the same comments.
func TestSourcesKeepTheirMeaningAndSettle(t *testing.T) {
	betweenTokens := regexp.MustCompile(`(?m)^[^"(*\n]*?[a-z=] `)
	for _, text := range samples(t) {
		for _, comment := range []string{"", "(* a *) ", "(* b *)\n"} {
			commented := betweenTokens.ReplaceAllStringFunc(text, func(line string) string { return line + comment })
			once := formatted(t, commented)
			if twice := formatted(t, once); twice != once {
				t.Fatalf("formatting\n%s\nagain gives\n%s", once, twice)
			}
		}
	}
}

func FuzzSource(f *testing.F) {
	for _, text := range samples(f) {
		if len(text) < 3000 {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		source := syntax.NewSource("x.foc", []byte(text))
		if _, diagnostics := syntax.Parse(source, syntax.FOC); !diagnostics.HasErrors() {
			if once := formatted(t, text); formatted(t, once) != once {
				t.Errorf("formatting\n%s\nagain gives\n%s", once, formatted(t, once))
			}
		}
	})
}
