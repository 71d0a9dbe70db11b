package trust

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"focc/internal/testing/testenv"
)

// The files in testdata/released were written by a release of focc. Never write them again: they stand
// for what users have stored.
const released = "testdata/released"

func TestReleasedProofFilesStillProve(t *testing.T) {
	t.Parallel()
	f := newFolder(t, nil)
	if err := os.CopyFS(f.dir, os.DirFS(released)); err != nil {
		t.Fatal(err)
	}
	for _, program := range []struct {
		file, integers string
		obligations    int
	}{{"by_hand.foc", "big", 21}, {"machine.foc", "native", 2}, {"notation.fcl", "big", 2}} {
		got := f.prove("--int", program.integers, program.file)
		if got.status != 0 || len(got.rows) != program.obligations {
			t.Errorf("%s: want %d proved, got %v\n%s", program.file, program.obligations, got.statuses(), got.stderr)
		}
	}

	stored, _ := filepath.Glob(released + "/proofs/*.v")
	kept, _ := filepath.Glob(filepath.Join(f.dir, "proofs", "*"))
	if len(stored) == 0 || len(kept) != len(stored) {
		t.Errorf("proofs/ had %d files, and now has %v", len(stored), kept)
	}
	for _, path := range stored {
		_, want, _ := cutScript(t, readFile(t, path))
		_, got, _ := cutScript(t, f.read("proofs/"+filepath.Base(path)))
		if got != want {
			t.Errorf("%s: the script has become\n%s", path, got)
		}
	}

	// The prover could close these goals by itself, so only a wrong script shows that a file is still read.
	for _, goal := range []struct{ proof, file, integers, obligation string }{
		{"Machine__towards__overflow.v", "machine.foc", "native", "towards (overflow)"},
		{"Notation__Counter__unbounded__1_1.v", "notation.fcl", "big", "Counter!unbounded"},
	} {
		before, _, after := cutScript(t, readFile(t, released+"/proofs/"+goal.proof))
		f.write("proofs/"+goal.proof, before+"fail.\nQed.\n"+after)
		got := f.prove("--int", goal.integers, goal.file).statuses()[goal.obligation]
		if got != "failed" {
			t.Errorf("with a wrong script in %s, %s is %s", goal.proof, goal.obligation, got)
		}
	}
}

// Each file in released/names lists the Coq constants of the program of that name in testdata/accept.
func TestReleasedCoqNamesStillExist(t *testing.T) {
	t.Parallel()
	f := newFolder(t, nil)
	lists, _ := filepath.Glob(released + "/names/*.txt")
	if len(lists) == 0 {
		t.Fatal("no list of names")
	}
	args := []string{"coq", "-o", "out"}
	var names []string
	for _, list := range lists {
		program := strings.TrimSuffix(filepath.Base(list), ".txt") + ".foc"
		args = append(args, testenv.Path(t, "testdata/accept/"+program))
		names = append(names, strings.Fields(readFile(t, list))...)
	}
	f.run("focc", args...)
	question := "Require " + strings.Join(f.compileCoq("out"), " ") + ".\n"
	for _, name := range names {
		question += "Check @" + name + ".\n"
	}
	if got := f.askCoq("out", question); got.status != 0 {
		t.Error(got.stderr)
	}
}
