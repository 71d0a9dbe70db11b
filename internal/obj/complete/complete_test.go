package complete

import (
	"slices"
	"strings"
	"testing"

	"focc/internal/obj"
	"focc/internal/obj/complete/rules"
	"focc/internal/obj/complete/trs"
	"focc/internal/rewrite"
	"focc/internal/term"
	"focc/internal/testing/objtest"
	"focc/syntax"
)

// A presentation of a finite monoid completes to rules with one normal form for each element.
func TestNormalFormsCountTheElements(t *testing.T) {
	for relations, want := range map[string]int{
		"a(a(a(a(a(a(x)))))) -> x  a(a(a(a(x)))) -> x":         2, // the gcd of 6 and 4
		"a(a(x)) -> x  b(b(x)) -> x  a(b(a(b(a(b(x)))))) -> x": 6, // the symmetries of a triangle
		"a(a(a(a(x)))) -> x  b(b(x)) -> x  a(b(a(b(x)))) -> x": 8, // those of a square
		"a(a(x)) -> a(x)  b(b(x)) -> b(x)  a(b(x)) -> b(a(x))": 4, // the subsets of two things
	} {
		var out strings.Builder
		input := syntax.NewSource("in.trs", []byte("(VAR x) (RULES "+relations+")"))
		complete, err := System(t.Context(), &out, input, Options{Timeout: DefaultTimeout})
		text, yes := strings.CutPrefix(out.String(), "YES\n")
		if err != nil || !complete || !yes {
			t.Fatalf("%s: %v\n%s", relations, err, &out)
		}
		system, err := trs.Read(syntax.NewSource("out.trs", []byte(text)))
		if err != nil {
			t.Fatal(err)
		}
		set, forms := rules.NewSet(system.Equations), []*term.Term{term.Var(0, nil)}
		for i := 0; i < len(forms) && len(forms) <= want; i++ {
			for _, generator := range system.Signature {
				if word := term.New(generator, forms[i]); !set.Reducible(word) {
					forms = append(forms, word)
				}
			}
		}
		if len(forms) != want {
			t.Errorf("%s has the normal forms %v, want %d", relations, forms, want)
		}
	}
}

func TestPrecedenceDecidesTheDirection(t *testing.T) {
	for precedence, want := range map[string][]string{
		"f > a > b > c": {"eq a = c .", "eq b = c .", "eq f(c) = c ."},
		"f > c > b > a": {"eq b = a .", "eq c = a .", "eq f(a) = a ."},
	} {
		m := objtest.Module(t, `obj M is sort S . ops a b c : -> S . op f : S -> S .
			eq f(a) = b . eq f(a) = c . eq a = b . endo`)
		result, err := Module(t.Context(), m, Options{Timeout: DefaultTimeout, Order: "lpo", Precedence: precedence})
		if err != nil || !result.Convergent || !result.Proved {
			t.Fatalf("%s: %v, %v", precedence, result, err)
		}
		var got []string
		for _, eq := range result.Equations {
			got = append(got, result.Flat().EquationText(eq))
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", precedence, got, want)
		}
	}
}

func TestCommutativityIsNeverCalledComplete(t *testing.T) {
	var out strings.Builder
	input := syntax.NewSource("in.trs", []byte("(VAR x y) (RULES f(x,y) -> f(y,x))"))
	complete, err := System(t.Context(), &out, input, Options{Timeout: DefaultTimeout / 100})
	if complete || err != nil || !strings.HasPrefix(out.String(), "MAYBE") {
		t.Errorf("%v, %v:\n%s", complete, err, &out)
	}
}

// Reduction lets a variable stand for an identity, so the completed rules must keep it from doing that for ever.
func TestCompletedRulesRunWithIdentities(t *testing.T) {
	var out strings.Builder
	in := obj.New(obj.Options{
		Output: &out, Engine: rewrite.Options{MaxRewrites: 10_000},
		Commands: map[string]obj.Command{"complete": Command},
		Report:   func(d *syntax.Diagnostic) { t.Error(d) },
	})
	defer in.Close()
	in.Run(t.Context(), syntax.NewSource("ring.obj", []byte(`obj RING is sort R . ops 0 1 a b : -> R . op -_ : R -> R .
		op _+_ : R R -> R [assoc comm id: 0] . op _*_ : R R -> R [assoc comm id: 1] . vars X Y Z : R .
		eq X + (- X) = 0 . eq X * (Y + Z) = (X * Y) + (X * Z) . endo
		complete RING timeout 60 .
		test reduction ((a + 1) * (a + (- 1))) + (- (b + (a * a))) expect: (- 1) + (- b) .`)))
	if !strings.Contains(out.String(), "RING is complete: 9 rules") {
		t.Error(&out)
	}
}

func TestAGuardDoesNotCallItself(t *testing.T) {
	var out strings.Builder
	in := obj.New(obj.Options{
		Output: &out, Engine: rewrite.Options{MaxRewrites: 100},
		Commands: map[string]obj.Command{"complete": Command},
		Report:   func(d *syntax.Diagnostic) { t.Error(d) },
	})
	defer in.Close()
	in.Run(t.Context(), syntax.NewSource("thrice.obj", []byte(`obj THRICE is sort S . ops o a : -> S .
		op triple : S -> S . op _&_ : S S -> S [comm id: o] . var X : S . eq X & (X & X) = triple(X) . endo
		complete THRICE . test reduction triple(o) expect: o . test reduction a & (a & a) expect: triple(a) .`)))
	if !strings.Contains(out.String(), "if X =/= o") {
		t.Error(&out)
	}
}

func TestWarnings(t *testing.T) {
	const both = "op f : Void -> S . var V : Void . eq f(V) = a . eq f(V) = b ."
	for body, want := range map[string]string{
		both:                       "warning: the sort Void may be empty",
		both + " op v : -> Void .": "",
		"op g : Void -> Void . var V : Void . eq g(g(g(V))) = V . eq g(g(V)) = V .": "",
		"op k : S S -> S [strat (1 0)] . eq a = b .":                                "k does not evaluate argument 2",
		"op k : S S -> S [strat (2 1 0)] . eq a = b .":                              "",
	} {
		m := objtest.Module(t, "obj M is sorts S Void . ops a b : -> S . "+body+" endo")
		result, err := Module(t.Context(), m, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(result.Comment, want) || strings.Contains(result.Comment, "warning") != (want != "") {
			t.Errorf("%s: want %q in\n%s", body, want, result.Comment)
		}
	}
}
