package prove

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"focc/internal/base/coqtext"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/tactics"
	"focc/internal/prove/clause"
	"focc/internal/prove/search"
	"focc/internal/prove/translate"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

// syntaxOfCoq holds the words that Coq never looks up among the constants: keywords, tactics and scopes.
var syntaxOfCoq = naming.Fields(`_ as else end exists forall fun if in let match return then with Prop Z positive
	apply assert auto beta cbv clear congruence destruct discriminate eexists exact first fix generalize goal hnf
	induction intro intros intuition iota left lia ltac nia pose proof refine reflexivity repeat right simpl solve split
	subst timeout vm_compute zeta`)

func TestAFoundProofHoldsNoNameThatAUserCouldHave(t *testing.T) {
	if testing.Short() {
		t.Skip("-short leaves out a search for each example")
	}
	found := 0
	for _, o := range oblige.List(loadtest.Files(t, examples(t)...).Units, oblige.Options{}).Obligations {
		for _, goal := range o.Goals() {
			problem, err := translate.Goal(goal)
			if err != nil {
				t.Fatal(err)
			}
			proof, _ := search.New(problem.Problem).Continue(t.Context(), patience)
			if proof == nil {
				continue
			}
			found++
			text := tactics.Fill(proof.Script, func(_ int, args []string) string {
				return " " + strings.Join(args, " ") + " "
			})
			for _, name := range coqtext.Scan(text).Names() {
				isOwn := strings.HasPrefix(name, "_f") || strings.HasPrefix(name, "Focc.") ||
					name == clause.ExcludedMiddle
				if !isOwn && !syntaxOfCoq[name] {
					t.Errorf("the proof of %s names %s", goal.ID, name)
				}
			}
		}
	}
	if found < 100 {
		t.Errorf("only %d proofs were found", found)
	}
}

func TestEachNameThatTheProverWritesIsDefined(t *testing.T) {
	support, err := os.ReadFile(testenv.Path(t, "emit/coq/Focc.v"))
	if err != nil {
		t.Fatal(err)
	}
	sources, _ := filepath.Glob("*/*.go")
	named := 0
	for _, path := range sources {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, use := range regexp.MustCompile(`\bFocc\.(Step\.)?(\w[\w']*)`).FindAllSubmatch(text, -1) {
			named++
			name := string(use[2])
			isAlias := use[1] == nil && strings.Contains(string(support), "Notation "+name+" :=")
			isTactic := strings.Contains(string(support), "Ltac "+name+" :=")
			if !isAlias && !isTactic && !strings.Contains(string(support), "Lemma "+name+" ") {
				t.Errorf("%s writes %s, which Focc.v lacks", path, use[0])
			}
		}
	}
	if named < 100 {
		t.Errorf("only %d names were found", named)
	}
}
