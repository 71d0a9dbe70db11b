package load_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"focc/internal/load"
	"focc/internal/oblige"
)

func TestScriptsKeepTheEqualityThatTheyWereWrittenFor(t *testing.T) {
	const box = `open "basics";; species Box = property same : all x : Self, x = x; end;;`
	proofFile := func(goal string) string {
		return goal + "\n(* focc: your script starts below this line *)\n(* focc: your script ends above this line *)"
	}
	for name, c := range map[string]struct {
		path, text string
		assumes    bool
	}{
		"no script":        {"heir.foc", "open box theorem t : true;;", false},
		"a script":         {"heir.foc", "open box species s inherits Box = proof of same: {* auto. *}; end", true},
		"an unrelated one": {"other.foc", "theorem t : true proof: {* auto. *};;", false},
		"a computed goal":  {"proofs/Box__t.v", proofFile("Focc.eqb (Focc_assumed.equality T) x x = true"), true},
		"a stated goal":    {"proofs/Box__t.v", proofFile("x = x"), false},
	} {
		dir := t.TempDir()
		for path, text := range map[string]string{"box.fcl": box, c.path: c.text} {
			path = filepath.Join(dir, path)
			if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		program, err := load.Files([]string{dir}, nil)
		if err != nil || program.Diagnostics.HasErrors() {
			t.Fatal(name, err, program.Diagnostics)
		}
		listed := oblige.List(program.Units, oblige.Options{}).Obligations
		assumes := slices.ContainsFunc(listed, func(o *oblige.Obligation) bool { return o.Name == "same" })
		if assumes != c.assumes {
			t.Errorf("with %s, the equality is an assumption: %v", name, assumes)
		}
	}
}
