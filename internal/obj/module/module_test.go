package module_test

import (
	"slices"
	"strings"
	"testing"

	"focc/internal/obj/module"
	"focc/internal/testing/objtest"
	"focc/syntax"
)

const shelves = `
th STYLE is
  sort Item . op plain : -> Item . op fancy : Item -> Item .
  var I : Item . eq fancy(fancy(I)) = I .
endth
obj SHELF[S :: STYLE] is
  sort Shelf .
  op put : Item -> Shelf .
  op display : -> Shelf .
  eq display = put(fancy(plain)) .
endo
view SIGN from STYLE to INT is sort Item to Int . op plain to 1 . op fancy to -_ . endv
view MIRROR from STYLE to INT is sort Item to Int . var I : Item . op plain to 0 . op fancy(I) to 9 - I . endv
`

// equations returns those that the text of the test gave to m.
func equations(m *module.Module) (texts []string) {
	for _, eq := range m.Flat().All().Equations {
		if eq.Span.Source.Name == "test.obj" {
			texts = append(texts, m.Flat().EquationText(eq))
		}
	}
	return texts
}

func TestExpressionsTranslateEquations(t *testing.T) {
	for expression, want := range map[string]string{
		"SHELF[SIGN]":                         "eq display = put(- 1) .",
		"SHELF[MIRROR]":                       "eq display = put(9 - 0) .",
		"SHELF[SIGN] * (op put to [_])":       "eq display = [- 1] .",
		"SHELF[SIGN] * (op display to front)": "eq front = put(- 1) .",
	} {
		m := objtest.Module(t, shelves+"make M is "+expression+" endm")
		if got := equations(m); !slices.Equal(got, []string{want}) {
			t.Errorf("%s has %q, want %q", expression, got, want)
		}
	}
}

func TestEqualExpressionsAreOneModule(t *testing.T) {
	for imports, want := range map[string]int{
		"protecting SHELF[SIGN] . protecting SHELF[SIGN] .":   1,
		"protecting SHELF[SIGN] + WALL[SIGN] .":               1,
		"protecting SHELF[SIGN] + WALL[MIRROR] .":             2,
		"protecting SHELF[SIGN] . protecting SHELF[MIRROR] .": 2,
		"protecting SHELF[SIGN] + COPY .":                     2,
	} {
		m := objtest.Module(t, shelves+`
			obj WALL[S :: STYLE] is protecting SHELF[S] . endo
			obj COPY is using SHELF[SIGN] . endo
			obj M is `+imports+" endo")
		if got := len(m.Flat().Named("Shelf")); got != want {
			t.Errorf("%s gives %d sorts Shelf, want %d", imports, got, want)
		}
	}
}

func TestViewTranslatesTheAxiomsOfItsTheory(t *testing.T) {
	view := objtest.Library(shelves, func(d *syntax.Diagnostic) { t.Error(d) }).View("MIRROR")
	axioms := view.Axioms()
	if len(axioms) != 1 || view.To.Flat().EquationText(axioms[0]) != "eq 9 - (9 - I) = I ." {
		t.Errorf("the axioms are %v", axioms)
	}
}

func TestImportersKeepTheModuleThatTheyNamed(t *testing.T) {
	m := objtest.Module(t, `obj A is sort Old . endo obj B is protecting A . endo
		obj A is sort New . endo obj C is protecting B . endo`)
	if len(m.Flat().Named("Old")) != 1 || len(m.Flat().Named("New")) != 0 {
		t.Error("B sees the later A")
	}
	var names []string
	for _, imported := range m.Closure() {
		names = append(names, imported.Name)
	}
	if got := strings.Join(names, " "); !strings.HasSuffix(got, "BOOL A B C") {
		t.Errorf("the closure is %s", got)
	}
}

func TestBadDeclarationIsReportedAndLeftOut(t *testing.T) {
	for declaration, want := range map[string]string{
		"op f : Missing -> S .":      "unbound",
		"op _+_ : S -> S .":          "type",
		"subsort T < S .":            "cycle",
		"eq a = true .":              "type",
		"cq a = b if a .":            "type",
		"protecting SHELF[QID] .":    "view",
		"protecting SHELF[INT, S] .": "type",
	} {
		var codes []string
		text := shelves + "obj M is sorts S T . subsort S < T . ops a b : -> S . " + declaration + " eq b = a . endo"
		m := objtest.Library(text, func(d *syntax.Diagnostic) { codes = append(codes, d.Code) }).Module("M")
		if !slices.Equal(codes, []string{want}) || !slices.Equal(equations(m), []string{"eq b = a ."}) {
			t.Errorf("%s gives %v and leaves %q, want %s", declaration, codes, equations(m), want)
		}
	}
}
