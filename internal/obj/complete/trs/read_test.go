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
