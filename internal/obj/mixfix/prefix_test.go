package mixfix_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"focc/internal/obj/mixfix"
	"focc/internal/testing/objtest"
)

// Brackets around a term leave it to the chart, which must then agree: on the term, or that there is none.
func TestPrefixTermsParseAsTheChartHasThem(t *testing.T) {
	m := objtest.Module(t, `obj M is protecting NAT . sorts Low High . subsort Low < High .
		op a : -> Low . op b : -> High . op f : Low -> Low . op f : High -> High . op g : Low Nat -> High .
		op h : High -> High . op h : High High -> Low . var X : Low . endo`)
	g, scope, random := m.Flat(), mixfix.Scope{Variables: m.Variables}, rand.New(rand.NewPCG(1, 8))
	var draw func(depth int) string
	draw = func(depth int) string {
		forms := []string{"a", "a", "b", "X", "7", "f", "a, a", "f(_)", "f(_)", "f(_)",
			"g(_, 7)", "g(_, _)", "g(_)", "h(_)"}
		form := forms[random.IntN(min(len(forms), 4+10*depth))]
		for strings.Contains(form, "_") {
			form = strings.Replace(form, "_", draw(depth-1), 1)
		}
		return form
	}
	for range 1000 {
		text := draw(3)
		got, fault := g.Parse(objtest.Tokens(t, text), scope, nil)
		want, wantFault := g.Parse(objtest.Tokens(t, "("+text+")"), scope, nil)
		if (fault == nil) != (wantFault == nil) ||
			fault == nil && (g.Text(got.Term) != g.Text(want.Term) || got.Term.Sort != want.Term.Sort) {
			t.Fatalf("%s gives %v (%v), and in brackets %v (%v)", text, got.Term, fault, want.Term, wantFault)
		}
	}
}
