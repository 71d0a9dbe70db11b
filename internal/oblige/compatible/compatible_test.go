package compatible_test

import (
	"testing"

	"focc/internal/testing/loadtest"
	"focc/species"
	"focc/typing"
)

func TestStatement(t *testing.T) {
	const context = `type deep('a) = Flat('a) | Deeper(deep('a * 'a));;
		species setoid = rep; sig eq in self -> self -> bool; end
		species any = rep; end`
	for signature, want := range map[string]string{
		"self":                "",
		"int -> self":         "",
		"self -> q":           "",
		"self -> deep(self)":  "",
		"self -> int -> bool": "all x1, y1 in self, all x2 in int, eq(x1, y1) -> f(x1, x2) = f(y1, x2)",
		"p -> q -> self":      "all x1, y1 in p, all x2 in q, p!eq(x1, y1) -> eq(f(x1, x2), f(y1, x2))",
		"self -> p * int": "all x1, y1 in self, eq(x1, y1) -> " +
			"p!eq(fst(f(x1)), fst(f(y1))) and snd(f(x1)) = snd(f(y1))",
		"(int -> self) -> int": "all x1, y1 in int -> self, (all x2 in int, eq(x1(x2), y1(x2))) -> f(x1) = f(y1)",
		"list(self) -> int": "let rec related_list(x2, y2) = match (x2, y2) with" +
			" | ([], []) -> true | (x3 :: x4, y3 :: y4) -> eq(x3, y3) && related_list(x4, y4) | _ -> false" +
			" in (all x1, y1 in list(self), related_list(x1, y1) -> f(x1) = f(y1))",
	} {
		source := context + " species s(p is setoid, q is any) inherits setoid = sig f in " + signature + "; end"
		items := loadtest.Source(t, "a.foc", source).Roots[0].Items
		got := ""
		if f, ok := items[len(items)-1].(*species.Species).Field("f.compatible"); ok {
			got = typing.Format(f.Statement())
		}
		if got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", signature, got, want)
		}
	}
}
