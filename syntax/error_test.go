package syntax

import (
	"slices"
	"strings"
	"testing"

	"focc/internal/base/lists"
)

func said(d *Diagnostic) string {
	text := d.Message
	for _, note := range d.Notes {
		text += "; " + note.Message
	}
	return text
}

// checkErrors expects of each text one error, at the mark ¦, that says the given words.
func checkErrors(t *testing.T, n Notation, cases map[string]string) {
	t.Helper()
	for marked, want := range cases {
		before, after, _ := strings.Cut(marked, "¦")
		_, found := Parse(sourceOf(before+after), n)
		if len(found) != 1 {
			t.Errorf("%s: got %v, want one error", marked, found)
		} else if d := found[0]; int(d.Span.Start) != len(before) || !strings.Contains(said(d), want) {
			t.Errorf("%s: got %s: %s; want %q", marked, d.Span.Position(), said(d), want)
		}
	}
}

func TestFocErrors(t *testing.T) {
	checkErrors(t, FOC, map[string]string{
		"let x = ¦;;":                                      "expected an expression, found `;;`",
		"let x = 1 +¦":                                     "found the end of the input",
		"let x = (1, 2 ¦;;":                                "to go with this `(`",
		"let x = if a then b¦;;":                           "every `if` has an `else`",
		"let x = a ¦== b":                                  "equality is written `=`",
		"let x = f ¦y":                                     "`f(y)`",
		"let x = [1¦, 2]":                                  "separated by `;`",
		"let ¦match = 1":                                   "reserved word",
		"let x = ¦“a b”":                                   "typographic quote",
		"let x = 1 ¦− 2":                                   "typographic minus",
		"let caf¦é = 1":                                    "cannot be part of a name",
		"let x = ¦2x":                                      "neither a number nor a name",
		"let x = ¦1.5":                                     "not an integer",
		"let x = ¦\"a\nlet y = 2":                          "string is not closed",
		`let x = "¦\q"`:                                    "unknown escape",
		"let x = 1 ¦(* (* *)":                              "comment is not closed",
		"let x = f(a) + (¦a or b)":                         "a statement cannot be used as a value",
		"¦speceis s = rep; let x = 1; end":                 "did you mean `species`?",
		"species s = ¦signature f in t; end":               "`sig name in type`",
		"species s = rep = int¦ let x = 1 end":             "missing `;`",
		"species s = rep;¦":                                "this species is not closed",
		"species s(a ¦b) = rep; end":                       "expected `is`, `in` or `:`",
		"¦sig f in int":                                    "belongs inside a species",
		"theorem t : a proof: ¦trivial":                    "expected a proof",
		"theorem t : a proof: <1>1 prove a auto¦":          "`<1>q qed by …`",
		"let f(x) = x ¦termination: measure x proof: auto": "only a `let rec`",
		"let rec f(x) = x termination: ¦measure x, x proof: auto": "2 measures are given where 1",
	})
}

func TestFocalizeErrors(t *testing.T) {
	checkErrors(t, FoCaLiZe, map[string]string{
		"open ¦basics;;":                                "a name in double quotes",
		"let x = 1¦ let y = 2;;":                        "missing `;;`",
		"let f(x ¦in int) = x;;":                        "a type follows `:`",
		"species ¦s = end;;":                            "a capitalised name",
		"species S ¦inherits T = end;;":                 "`species Name = inherit Parent;`",
		"species S = let x = 1; ¦inherit T; end;;":      "before every other field",
		"species S = representation = ¦Self; end;;":     "cannot mention `Self`",
		"species S(n in ¦int) = end;;":                  "expected a collection",
		`theorem t : a /\ b ¦-> c proof = assumed;;`:    "ambiguous statement",
		"theorem t : a <-> b ¦<-> c proof = assumed;;":  "ambiguous statement",
		"theorem t : a proof = property p¦;;":           "put `by` before them",
		"let x = match a with ¦B -> c;;":                "before the first case",
		"let x = ¦(** doc *) 1;;":                       "nothing to document",
		"let x = ¦0x1.8;;":                              "not supported",
		"theorem t : a proof = by step ¦<1>1;;":         "put spaces between its parts",
		"let x = internal t external | caml -> ¦{* 1;;": "code is not closed",
	})
}

func TestEveryIndependentErrorIsReported(t *testing.T) {
	for n, text := range map[Notation]string{
		FOC: `let a = (1 + ;;
species S(P is) =
  let b = * 2;
end
species T =
  let c(x = 1;
  let d = 2;
  theorem e : all x, d proof: auto;
  sig f in int;
end
type t = |
let g = 3`,
		FoCaLiZe: `let a = (1 + ;;
species S(P is) =
  let b = * 2;
end;;
species T =
  let c(x = 1;
  let d = 2;
  theorem e : all x, d proof = assumed;
  signature f : int;
end;;
type t = | ;;
let g = 3;;`,
	} {
		file, found := Parse(sourceOf(text), n)
		lines := lists.Map(found, func(d *Diagnostic) int { return min(d.Span.Position().Line, 11) })
		if !slices.Equal(lines, []int{1, 2, 3, 6, 8, 11}) {
			t.Errorf("got %v", found)
		}
		want := "(Bad a) (Bad S) (Species T (Bad c) (Let (Def d 2)) (Bad e) (Sig f int)) (Bad t) (Let (Def g 3))"
		if got := sketch(file.Items); got != want {
			t.Errorf(" got %s\nwant %s", got, want)
		}
	}
}

func TestDepthIsBounded(t *testing.T) {
	many := func(text string) string { return strings.Repeat(text, 2*maxDepth) }
	for name, text := range map[string]string{
		"parentheses":    "let x = " + many("(") + "1" + many(")"),
		"a sum":          "let x = 1" + many(" + 1"),
		"a list":         "let x = " + many("1 :: ") + "[]",
		"applications":   "let x = f" + many("(1)"),
		"projections":    "let x = r" + many(".a"),
		"lets":           "let x = " + many("let y = ") + "1",
		"implications":   "theorem t : " + many("a -> ") + "a",
		"a type":         "let x : " + many("a -> ") + "a = 1",
		"a pattern":      "let x = match y with | z" + many(" as z") + " -> 1",
		"an endless sum": "let x = 1" + strings.Repeat(" + 1", maxTokens),
		"endless lets":   "let x = " + strings.Repeat("let y = (", maxTokens),
		"sums of sums": "let x = " + strings.Repeat("(", 200) + "1" +
			strings.Repeat(strings.Repeat(" + 1", 200)+")", 200),
	} {
		for _, n := range []Notation{FOC, FoCaLiZe} {
			if _, found := Parse(sourceOf(text+" ;;"), n); len(found) != 1 || found[0].Code != "limit" {
				t.Errorf("%s: got %d errors, %.200v", name, len(found), found.Err())
			}
		}
	}
}

func TestALongSpeciesIsWithinTheLimits(t *testing.T) {
	text := "species s = " + strings.Repeat("let x = 1 + 1; ", maxTokens/6) + "end"
	if _, found := Parse(sourceOf(text), FOC); len(found) != 0 {
		t.Errorf("got %.200v", found.Err())
	}
}
