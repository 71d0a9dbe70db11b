package coq_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"focc/emit/coq"
	"focc/internal/oblige"
	"focc/internal/oblige/handproof"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

// A script that Coq accepts in its own file proves the same goal in the project.
func TestProofsByHand(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "coqc")
	dir := t.TempDir()
	for name, text := range map[string]string{
		"base.fcl": `open "basics";; let twice (n) = n + n;; let fails (n : int) : int = focalize_error ("no");;`,
		"main.foc": `open base
			species setoid = rep; sig eq in self -> self -> bool; end
			species s inherits setoid =
			  rep = int;
			  let eq(x, y) = true;
			  let rec down(n in int) in int = if n <= 0 then 0 else down(n - 1) termination: measure n proof: assumed;
			  theorem t : twice(1) = 2 and true proof: <1>1 prove twice(1) = 2 def: twice assumed <1>2 conclude;
			end
			theorem top : all x in 'a, x = x proof: <1>1 qed assumed;;`,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	program := loadtest.Files(t, filepath.Join(dir, "main.foc"))
	scripts := map[string]string{
		"s.down.terminates": "lia.", "s.t.1_1": "reflexivity.", "s.eq.compatible": "reflexivity.",
		"top": "intro x. now apply Focc.eqb_eq.",
	}
	for id, script := range scripts {
		path := handproof.Open(program.Roots[0]).Path(id)
		wanted := oblige.Wanted{Unit: program.Roots[0], ID: id}
		drafts, err := coq.Headers(oblige.ListForFiles(program.Units, oblige.Options{}, wanted))
		if err == nil {
			err = handproof.SaveAll(program.Roots, drafts, io.Discard)
		}
		text, _ := os.ReadFile(path)
		before, after, found := strings.Cut(string(text), "*)\n\nAdmitted.")
		if err != nil || !found {
			t.Fatalf("no file for %s: %v", id, err)
		}
		if err := os.WriteFile(path, []byte(before+"*)\n"+script+"\nQed. (* done *)"+after), 0o666); err != nil {
			t.Fatal(err)
		}
		testenv.Run(t, filepath.Dir(path), "coqc", filepath.Base(path))
	}

	p := translate(t, program, false)
	var commands []string
	for _, name := range lemmas(p) {
		if strings.HasPrefix(name, "Gen.Main.") {
			commands = append(commands, "Print Assumptions "+name+".")
		}
	}
	for i, said := range probe(t, build(t, p), p, commands) {
		if !strings.Contains(said, closed) || len(commands) != len(scripts) {
			t.Errorf("%s (one of %d) gives %s", commands[i], len(commands), said)
		}
	}
}
