package trust

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"focc/internal/testing/testenv"
)

var (
	binary    = flag.String("focc", "", "the absolute path of the focc to test; by default cmd/focc is built")
	firstSeed = flag.Uint64("seed", 1, "the seed of the first round")
	rounds    = flag.Uint64("rounds", 1, "how many seeds each test tries")
)

// scratch holds the binary, and the one cache that all the tests share.
var scratch string

func TestMain(m *testing.M) {
	var err error
	scratch, err = os.MkdirTemp("", "trust")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	status := m.Run()
	_ = os.RemoveAll(scratch)
	os.Exit(status)
}

// eachSeed runs a test once in each round.
func eachSeed(t *testing.T, test func(t *testing.T, random *rand.Rand)) {
	for seed := *firstSeed; seed < *firstSeed+*rounds; seed++ {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(seed, 0))) })
	}
}

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }

func shuffled[T any](random *rand.Rand, items []T) []T {
	items = slices.Clone(items)
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}

var building sync.Once

// foccPath returns the binary under test, which the first caller builds.
func foccPath(t *testing.T) string {
	t.Helper()
	if *binary != "" {
		return *binary
	}
	path := filepath.Join(scratch, "focc")
	building.Do(func() {
		root := testenv.Path(t, ".")
		testenv.Run(t, root, "go", "build", "-o", path, "./cmd/focc")
		// This package imports little of focc. Unless it looks at the sources, go test would
		// repeat an old verdict after they have changed.
		_ = filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
			if err == nil && entry.Name() == ".git" && entry.IsDir() {
				return fs.SkipDir
			}
			_, _ = os.Stat(name)
			return nil
		})
	})
	return path
}

// files gives the text of each file under its path.
type files map[string]string

func (f files) String() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(f)) {
		fmt.Fprintf(&text, "-- %s --\n%s\n", name, f[name])
	}
	return text.String()
}

// A folder is where a user keeps a program and runs focc.
type folder struct {
	t   *testing.T
	dir string
	env []string // besides that of the test
}

// newFolder writes a program into a new folder, and prints it if the test fails.
func newFolder(t *testing.T, program files) *folder {
	t.Helper()
	testenv.Need(t, "coqc")
	f := &folder{t: t, dir: t.TempDir(), env: []string{"FOCC_CACHE=" + filepath.Join(scratch, "cache")}}
	for name, text := range program {
		f.write(name, text)
	}
	t.Cleanup(func() {
		if t.Failed() && len(program) > 0 {
			t.Logf("the program:\n%s", program)
		}
	})
	return f
}

func (f *folder) write(name, text string) {
	f.t.Helper()
	path := filepath.Join(f.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		f.t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		f.t.Fatal(err)
	}
}

func (f *folder) read(name string) string {
	f.t.Helper()
	return readFile(f.t, filepath.Join(f.dir, name))
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// An outcome is what a command printed, and its exit status.
type outcome struct {
	stdout, stderr string
	status         int
}

// try runs a command that may fail. The tool "focc" is the binary under test.
func (f *folder) try(tool string, args ...string) outcome {
	f.t.Helper()
	if tool == "focc" {
		tool = foccPath(f.t)
	}
	ctx, cancel := context.WithTimeout(f.t.Context(), 5*time.Minute)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, tool, args...)
	cmd.Dir, cmd.Env = f.dir, append(os.Environ(), f.env...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	cmd.WaitDelay = time.Second
	err := cmd.Run()
	if cmd.ProcessState == nil || !cmd.ProcessState.Exited() {
		f.t.Fatalf("%s %v: %v\n%s", tool, args, err, &stderr)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// run runs a command that has to succeed, and returns its standard output.
func (f *folder) run(tool string, args ...string) string {
	f.t.Helper()
	got := f.try(tool, args...)
	if got.status != 0 {
		f.t.Fatalf("%s %v: exit status %d\n%s%s", tool, args, got.status, got.stdout, got.stderr)
	}
	return got.stdout
}

// A row is one element of the JSON of focc prove or focc test.
type row struct {
	Species, Name, Kind, Status, File string
}

// key names the obligation of a row: t, s!t, or s!f (termination).
func (r row) key() string {
	name := r.Name
	if r.Species != "" {
		name = r.Species + "!" + name
	}
	if r.Kind != "theorem" {
		name += " (" + r.Kind + ")"
	}
	return name
}

// A report is what focc prove or focc test says.
type report struct {
	outcome
	rows []row
}

func (r report) statuses() map[string]string {
	statuses := map[string]string{}
	for _, row := range r.rows {
		statuses[row.key()] = row.Status
	}
	return statuses
}

// report runs a command with --json. It fails the test if the program is not well formed.
func (f *folder) report(command string, args ...string) report {
	f.t.Helper()
	got := report{outcome: f.try("focc", append([]string{command, "--json"}, args...)...)}
	err := json.Unmarshal([]byte(got.stdout), &got.rows)
	if err != nil || got.status > 1 || len(got.rows) == 0 || got.rows[0].Status == "" {
		f.t.Fatalf("focc %s %v: exit status %d\n%s%s", command, args, got.status, got.stdout, got.stderr)
	}
	return got
}

// patience is the number of steps for one goal. A false goal takes them all, so they are few.
const patience = "60000"

// prove runs focc prove, and requires that its exit status agrees with its report.
func (f *folder) prove(args ...string) report {
	f.t.Helper()
	got := f.report("prove", append([]string{"--no-hints", "--steps", patience}, args...)...)
	allProved := !slices.ContainsFunc(got.rows, func(r row) bool { return r.Status != "proved" })
	if allProved != (got.status == 0) {
		f.t.Errorf("focc prove %v: exit status %d with %v\n%s", args, got.status, got.statuses(), got.stderr)
	}
	return got
}

// expectStatuses requires that a report has exactly the wanted obligations and statuses.
func expectStatuses(t *testing.T, got report, want map[string]string) {
	t.Helper()
	statuses := got.statuses()
	if maps.Equal(statuses, want) {
		return
	}
	both := maps.Clone(want)
	maps.Copy(both, statuses)
	for _, key := range slices.Sorted(maps.Keys(both)) {
		if statuses[key] != want[key] {
			t.Errorf("%s is %q, want %q", key, statuses[key], want[key])
		}
	}
	t.Logf("focc says:\n%s", got.stderr)
}

// compileCoq checks the project in a subfolder with stock coqc, and returns the modules of its files.
func (f *folder) compileCoq(project string) (modules []string) {
	f.t.Helper()
	for line := range strings.Lines(f.read(filepath.Join(project, "_CoqProject"))) {
		name, isFile := strings.CutSuffix(strings.TrimSpace(line), ".v")
		if isFile {
			f.run("coqc", "-noglob", "-Q", project, "Gen", filepath.Join(project, name+".v"))
			modules = append(modules, "Gen."+strings.ReplaceAll(name, "/", "."))
		}
	}
	return modules
}

// askCoq runs commands on a project that is compiled.
func (f *folder) askCoq(project, commands string) outcome {
	f.t.Helper()
	f.write("Ask.v", commands)
	return f.try("coqc", "-noglob", "-Q", project, "Gen", "Ask.v")
}

// expectInCoq requires that an integer of a compiled project computes to want.
func (f *folder) expectInCoq(project, module, name, want string) {
	f.t.Helper()
	const question = "Require Coq.ZArith.ZArith. Import Coq.ZArith.BinInt. Require %s.\n" +
		"Goal Coq.Init.Logic.eq %[1]s.%s (%s)%%Z. vm_compute. reflexivity. Qed.\n"
	if got := f.askCoq(project, fmt.Sprintf(question, module, name, want)); got.status != 0 {
		f.t.Errorf("in Coq, %s is not %s:\n%s", name, want, got.stderr)
	}
}

// storedProof matches a file of proofs/ in format 1.
var storedProof = regexp.MustCompile(`(?s)^(.*your script starts .*?\n)(.*)(\(\* focc: your script ends .*)$`)

// cutScript splits a file of proofs/ around the part that the user writes.
func cutScript(t *testing.T, text string) (before, script, after string) {
	t.Helper()
	parts := storedProof.FindStringSubmatch(text)
	if parts == nil {
		t.Fatalf("no script is marked in:\n%s", text)
	}
	return parts[1], parts[2], parts[3]
}
