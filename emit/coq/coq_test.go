package coq_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/emit"
	"focc/emit/coq"
	"focc/internal/base/naming"
	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

func project(t *testing.T, program *load.Program, native bool) *oblige.Project {
	t.Helper()
	p, err := coq.Project(program.Units, emit.Options{Name: "gen", NativeInt: native}, oblige.Prover{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// build compiles a project as a user would, and returns its folder.
func build(t *testing.T, p *oblige.Project) string {
	t.Helper()
	testenv.Need(t, "coqc", "coq_makefile", "make")
	dir := t.TempDir()
	if err := emit.Write(dir, map[string][]emit.File{"coq": p.Files}); err != nil {
		t.Fatal(err)
	}
	testenv.Run(t, dir, "coq_makefile", "-f", "_CoqProject", "-o", "Makefile")
	if said := testenv.Run(t, dir, "make"); strings.Contains(said, "Warning") {
		t.Errorf("Coq warns:\n%s", said)
	}
	return dir
}

// probe runs commands on a project that is built, and returns what each printed.
func probe(t *testing.T, dir string, p *oblige.Project, commands []string) []string {
	t.Helper()
	text := "From Coq Require Import ZArith.\n"
	for _, path := range p.Order {
		text += "Require Gen." + strings.TrimSuffix(path, ".v") + ".\n"
	}
	for _, command := range commands {
		text += command + "\nGoal True. idtac \"====\". Abort.\n"
	}
	if err := os.WriteFile(filepath.Join(dir, "Probe.v"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return strings.Split(testenv.Run(t, dir, "coqc", "-Q", ".", "Gen", "Probe.v"), "====\n")[:len(commands)]
}

const closed = "Closed under the global context"

// checkCases builds files as one project. Comments at the head of each say what its result is, which
// names rest on nothing, and which rest on something.
func checkCases(t *testing.T, native bool, paths ...string) {
	program := loadtest.Files(t, paths...)
	p := project(t, program, native)
	var commands, wanted []string
	for _, unit := range program.Roots {
		module := "Gen." + naming.Module(unit.Name) + "."
		for _, line := range regexp.MustCompile(`(?m)^\(\* (result|closed|open): (.*) \*\)$`).FindAllStringSubmatch(unit.File.Source.Text, -1) {
			for word := range strings.FieldsSeq(line[2]) {
				command, answer := "Print Assumptions "+module+word+".", closed
				switch line[1] {
				case "result":
					command, answer = "Eval vm_compute in "+module+"result.", "= "+word+"%Z"
				case "open":
					answer = "Axioms:"
				}
				commands, wanted = append(commands, command), append(wanted, answer)
			}
		}
	}
	for i, said := range probe(t, build(t, p), p, commands) {
		if !strings.Contains(strings.NewReplacer("(", "", ")", "").Replace(said), wanted[i]) {
			t.Errorf("%s gives\n%swant %s", commands[i], said, wanted[i])
		}
	}
}

func TestCasesBuildAndCompute(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob(testenv.Path(t, "testdata/accept/*.foc"))
	checkCases(t, false, append(paths, "testdata/text.foc", "testdata/facts.foc", "testdata/descents.foc")...)
}

func TestFoCaLiZeBuildsAndComputes(t *testing.T) {
	t.Parallel()
	checkCases(t, false, "testdata/focalize.fcl")
}

func TestOverflow(t *testing.T) {
	t.Parallel()
	checkCases(t, true, "testdata/overflow.foc")
}

func TestBasicsIsProved(t *testing.T) {
	t.Parallel()
	p := project(t, loadtest.Source(t, "user.fcl", `open "basics";;`), true)
	var constants []string
	for _, o := range p.Obligations {
		constants = append(constants, o.Constants...)
	}
	if len(constants) < 40 {
		t.Fatalf("basics has only the lemmas %v", constants)
	}
	said := probe(t, build(t, p), p, []string{"Definition all := (@" + strings.Join(constants, ", @") + "). Print Assumptions all."})
	if !strings.Contains(said[0], closed) {
		t.Errorf("basics assumes: %s", said[0])
	}
}

// The first assumption is a theorem, and the second holds in classical logic, so neither proves False.
func TestAssumptionsHaveAModel(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "coqc")
	text, err := os.ReadFile("Focc_assumed.v")
	if err != nil {
		t.Fatal(err)
	}
	proved := strings.Replace(string(text), "Admitted.", "Proof. auto. Qed.", 1)
	proved = strings.Replace(proved, "Admitted.", "Proof. intros. apply ClassicalDescription.excluded_middle_informative. Qed.", 1)
	if strings.Contains(proved, "Admitted.") {
		t.Fatal("there is a third assumption")
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "Model.v"), []byte("From Coq Require ClassicalDescription.\n"+proved), 0o666); err != nil {
		t.Fatal(err)
	}
	testenv.Run(t, dir, "coqc", "Model.v")
}

func TestOutputIsStableAndDeclaresNoAxiom(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Path(t, "testdata/prove/*.foc"))
	paths = append(paths, "testdata/facts.foc", "testdata/focalize.fcl")
	first, second := project(t, loadtest.Files(t, paths...), true), project(t, loadtest.Files(t, paths...), true)
	if diff := cmp.Diff(first.Files, second.Files); diff != "" {
		t.Errorf("two runs differ:\n%s", diff)
	}
	for _, file := range first.Files {
		if found := regexp.MustCompile(`(?m)^\s*(Axiom|Parameter|Conjecture)\b.*`).FindString(file.Text); found != "" {
			t.Errorf("%s has %s", file.Path, found)
		}
	}
}

func TestGeneratorsAreMadeOnceOverTheirMinimalEnvironment(t *testing.T) {
	files := project(t, loadtest.Source(t, "a.foc", `
		species base = rep; sig zero in self; sig unused in int; sig next in self -> self; let one = next(zero); end
		species left inherits base = end
		species right inherits base = end
		species both inherits left, right = rep = int; let zero = 0; let unused = 0; let next(x) = x + 1; end
		collection c implements both;;`), false).Files
	text := strings.Join(strings.Fields(files[1].Text), " ")
	for part, count := range map[string]int{
		"Definition one (abst_T : Type) (abst_next : abst_T -> abst_T) (abst_zero : abst_T) : abst_T": 1,
		"Definition one : T := Gen_base.one T next zero.":                                             1,
		"Definition one ": 2,
		"Gen_left":        0,
	} {
		if got := strings.Count(text, part); got != count {
			t.Errorf("%q occurs %d times, want %d, in\n%s", part, got, count, files[1].Text)
		}
	}
}

func TestALeafSeesExactlyWhatItCites(t *testing.T) {
	p := project(t, loadtest.Source(t, "a.foc", `
		species s = rep; sig p in bool; sig q in bool; property has_p : p; property has_q : q;
		  theorem t : p and q proof:
		    <1>1 prove p decl: has_p auto
		    <1>2 hypothesis h : p, hypothesis unused : p, prove p by hypothesis h
		    <1>3 qed by step <1>1 property has_q;
		end`), false)
	var got []string
	for _, goal := range p.Obligations[0].Goals {
		line := goal.ID + ":"
		for _, fact := range goal.Facts {
			line += " " + fact.Name
		}
		got = append(got, line)
	}
	if diff := cmp.Diff([]string{"s.t.1_1: has_p", "s.t.1_2: h", "s.t.1_3: <1>1 has_q"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestAssumptionsAreListed(t *testing.T) {
	program := loadtest.Files(t, "testdata/focalize.fcl")
	var got []string
	for _, o := range project(t, program, false).Of(program.Roots) {
		if o.Kind == oblige.Assumption || o.Status == oblige.Open {
			got = append(got, fmt.Sprint(o.Kind, " ", o.Name))
		}
	}
	slices.Sort(got)
	want := []string{"assumption by_equality", "assumption clock", "assumption fails", "termination ends", "termination spins", "theorem half_done"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
