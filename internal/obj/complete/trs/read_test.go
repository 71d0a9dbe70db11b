package trs

import (
	"strings"
	"testing"

	"focc/syntax"
)

func FuzzWhatIsReadIsWrittenBack(f *testing.F) {
	for _, seed := range []string{
		"(VAR x y)(RULES f(x,y)->g(y) a() -> a)", "(RULES)(COMMENT a (nested) one)",
		"(VAR x)(RULES x(a) -> a)", "(RULES f(a -> b)", "",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		system, err := Read(syntax.NewSource("in.trs", []byte(text)))
		if err != nil {
			if len(syntax.DiagnosticsOf(err)) != 1 {
				t.Fatalf("%v is not one diagnostic", err)
			}
			return
		}
		var written strings.Builder
		if err := system.Write(&written, system.Equations, nil); err != nil {
			t.Fatal(err)
		}
		again, err := Read(syntax.NewSource("out.trs", []byte(written.String())))
		if err != nil || len(again.Equations) != len(system.Equations) {
			t.Fatalf("%s does not read back: %v", &written, err)
		}
		for i, e := range again.Equations {
			if e.String() != system.Equations[i].String() {
				t.Errorf("%v reads back as %v", system.Equations[i], e)
			}
		}
	})
}

func TestLimitsAreErrors(t *testing.T) {
	for name, rules := range map[string]string{
		"nesting": strings.Repeat("f(", maxDepth+1) + "a" + strings.Repeat(")", maxDepth+1) + " -> a",
		"rules":   strings.Repeat("a -> b\n", maxTokens/2),
		"arrows":  strings.Repeat("->", maxTokens),
	} {
		_, err := Read(syntax.NewSource("big.trs", []byte("(RULES "+rules+")")))
		if found := syntax.DiagnosticsOf(err); len(found) != 1 || found[0].Code != "limit" {
			t.Errorf("%s: got %.200v, want error[limit]", name, err)
		}
	}
}

func TestPublishedFormsAreReadOrRefused(t *testing.T) {
	const swap, regroup = "f(x,y)==f(y,x)", "f(x,f(y,z)) == f(f(x,y),z)"
	for text, want := range map[string]string{
		`(SIG (f 1) (a 0)) (STRATEGY INNERMOST) (RULES f(x)->a) (VAR x)`:        "f(x) -> a",
		`(from a book) (COMMENT ")" 3" wide) (RULES f(x)->a)`:                   "f(x) -> a",
		"(VAR x y z) (THEORY (EQUATIONS " + swap + " " + regroup + ")) (RULES)": "(THEORY (AC f))",
		"(THEORY (A f) (C f g)) (RULES f(a,a) -> g(a,a))":                       "(THEORY (AC f) (C g))",

		"; a remark\n(format ETRS) (fun + 2 :theory AC) (fun |0| 0) (rule (+ x |0|) x)": "+))\n(RULES\n  +(x, 0) -> x",

		"(RULES a -> b\n||(a) -> b)": "||(a) -> b",

		"(RULES a ->=b)":                                   "relative rules",
		"(RULES a -> b |c == d)":                           "conditional rules",
		"(CONDITIONTYPE ORIENTED) (RULES)":                 "conditional rules",
		"(STRATEGY CONTEXTSENSITIVE (f 1)) (RULES)":        "no other strategy",
		"(SIG (s Nat -> Nat)) (RULES)":                     "with sorts",
		"(SIG (f 1)) (RULES f(x) -> x)":                    "neither",
		"(VARS x) (RULES f(x) -> x)":                       "no section VARS",
		"(THEORY (A f)) (RULES)":                           "not commutative",
		"(THEORY (AC f)) (RULES f(a) -> a)":                "arity",
		"(VAR x) (THEORY (EQUATIONS f(x,x) == x)) (RULES)": "can only make",
		"(format CTRS oriented)":                           "no other format",
		"(format TRS) (fun a 0) (rule a a :cost 0)":        ":cost is not supported",
		"(format TRS) (fun f 1) (rule (f a) a) (fun a 0)":  "variable too",
	} {
		var got strings.Builder
		system, err := Read(syntax.NewSource("in.trs", []byte(text)))
		if err == nil {
			err = system.Write(&got, system.Equations, nil)
		}
		if err != nil {
			got.WriteString(err.Error())
		}
		if !strings.Contains(got.String(), want) {
			t.Errorf("%s gives %s, want %s", text, &got, want)
		}
	}
}
