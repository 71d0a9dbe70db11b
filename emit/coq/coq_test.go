package coq_test

import (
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
	"focc/internal/oblige/project"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

func translate(t *testing.T, program *load.Program, native bool) *project.Project {
	t.Helper()
	p, err := coq.Translate(oblige.List(program.Units, oblige.Options{NativeInt: native}), "gen", nil)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// lemmas returns the full names of those that the obligations of a project have become.
func lemmas(p *project.Project) (names []string) {
	for _, constants := range p.Lemmas {
		for _, constant := range constants {
			names = append(names, "Gen."+constant.Name)
		}
	}
	slices.Sort(names)
	return names
}

// build compiles a project as a user would, and returns its folder.
func build(t *testing.T, p *project.Project) string {
	t.Helper()
	testenv.Need(t, "coqc", "coq_makefile", "make")
	dir := t.TempDir()
	if err := emit.Write(dir, map[string][]emit.File{"coq": p.Files()}); err != nil {
		t.Fatal(err)
	}
	testenv.Run(t, dir, "coq_makefile", "-f", "_CoqProject", "-o", "Makefile")
	if said := testenv.Run(t, dir, "make"); strings.Contains(said, "Warning") {
		t.Errorf("Coq warns:\n%s", said)
	}
	return dir
}

// probe runs commands on a project that is built, and returns what each printed.
func probe(t *testing.T, dir string, p *project.Project, commands []string) []string {
	t.Helper()
	text := "From Coq Require Import ZArith.\n"
	for _, source := range p.Sources {
		text += "Require Gen." + strings.TrimSuffix(source.Path, ".v") + ".\n"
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
	p := translate(t, program, native)
	var commands, wanted []string
	for _, unit := range program.Roots {
		module := "Gen." + naming.Module(unit.Name) + "."
		expectation := regexp.MustCompile(`(?m)^\(\* (result|closed|open): (.*) \*\)$`)
		for _, line := range expectation.FindAllStringSubmatch(unit.File.Source.Text, -1) {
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
	p := translate(t, loadtest.Source(t, "user.fcl", `open "basics";;`), true)
	constants := lemmas(p)
	if len(constants) < 40 {
		t.Fatalf("basics has only the lemmas %v", constants)
	}
	query := "Definition all := (@" + strings.Join(constants, ", @") + "). Print Assumptions all."
	said := probe(t, build(t, p), p, []string{query})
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
	classical := "Proof. intros. apply ClassicalDescription.excluded_middle_informative. Qed."
	proved = strings.Replace(proved, "Admitted.", classical, 1)
	if strings.Contains(proved, "Admitted.") {
		t.Fatal("there is a third assumption")
	}
	dir := t.TempDir()
	model := []byte("From Coq Require ClassicalDescription.\n" + proved)
	if err := os.WriteFile(filepath.Join(dir, "Model.v"), model, 0o666); err != nil {
		t.Fatal(err)
	}
	testenv.Run(t, dir, "coqc", "Model.v")
}

func TestOutputIsStableAndDeclaresNoAxiom(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Path(t, "testdata/prove/*.foc"))
	paths = append(paths, "testdata/facts.foc", "testdata/focalize.fcl")
	first, second := translate(t, loadtest.Files(t, paths...), true), translate(t, loadtest.Files(t, paths...), true)
	if diff := cmp.Diff(first.Files(), second.Files()); diff != "" {
		t.Errorf("two runs differ:\n%s", diff)
	}
	for _, file := range first.Files() {
		if found := regexp.MustCompile(`(?m)^\s*(Axiom|Parameter|Conjecture)\b.*`).FindString(file.Text); found != "" {
			t.Errorf("%s has %s", file.Path, found)
		}
	}
}

func TestGeneratorsAreMadeOnceOverTheirMinimalEnvironment(t *testing.T) {
	files := translate(t, loadtest.Source(t, "a.foc", `
		species base = rep; sig zero in self; sig unused in int; sig next in self -> self; let one = next(zero); end
		species left inherits base = end
		species right inherits base = end
		species both inherits left, right = rep = int; let zero = 0; let unused = 0; let next(x) = x + 1; end
		collection c implements both;;`), false).Files()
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
