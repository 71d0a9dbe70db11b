package focc_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc"
	"focc/internal/testing/testenv"
	"focc/syntax"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func write(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// stages returns each function that takes a program, by name, with only its error.
func stages(ctx context.Context, program *focc.Program) map[string]error {
	failure := func(_ any, err error) error { return err }
	return map[string]error{
		"Generate":    failure(focc.Generate(ctx, program, focc.GenerateOptions{})),
		"Obligations": failure(focc.Obligations(ctx, program)),
		"StartProof":  failure(focc.StartProof(ctx, program, "stays_small", focc.StartProofOptions{})),
		"Prove":       failure(focc.Prove(ctx, program, focc.ProveOptions{})),
		"Test":        failure(focc.Test(ctx, program, focc.TestOptions{})),
		"Eval":        failure(focc.Eval(ctx, program, "1", focc.EvalOptions{})),
		"Document":    failure(focc.Document(ctx, program, focc.DocumentOptions{})),
	}
}

func TestEveryStageRefusesARejectedProgram(t *testing.T) {
	program, err := loadText("wrong.foc", "let x = y ;;")
	if program == nil || err == nil {
		t.Fatalf("Load returned %v and %v; want both a program and an error", program, err)
	}
	for name, err := range stages(t.Context(), program) {
		if found := syntax.DiagnosticsOf(err); len(found) != 1 || found[0].Code != "unbound" {
			t.Errorf("%s: %v; want the diagnostic of the program", name, err)
		}
	}
	for name, err := range stages(t.Context(), nil) {
		if err == nil {
			t.Errorf("%s accepts no program", name)
		}
	}
}

func TestEveryStageHeedsItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	errs := stages(ctx, loadCounter())
	_, errs["Load"] = focc.Load(ctx, nil, focc.LoadOptions{})
	for name, err := range errs {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWrongOptionsAreErrors(t *testing.T) {
	ctx, program := t.Context(), loadCounter()
	failure := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"integers":     failure(focc.Load(ctx, nil, focc.LoadOptions{Integers: "small"})),
		"target":       failure(focc.Generate(ctx, program, focc.GenerateOptions{Targets: []string{"c"}})),
		"jobs":         failure(focc.Prove(ctx, program, focc.ProveOptions{Jobs: -1})),
		"cases":        failure(focc.Test(ctx, program, focc.TestOptions{Cases: -1})),
		"memory":       failure(focc.Eval(ctx, program, "1", focc.EvalOptions{MaxMemory: -1})),
		"no unit":      failure(focc.Eval(ctx, must(focc.Load(ctx, nil, focc.LoadOptions{})), "1", focc.EvalOptions{})),
		"other proofs": failure(focc.Document(ctx, program, focc.DocumentOptions{Proofs: &focc.ProveReport{}})),
	} {
		if err == nil || syntax.DiagnosticsOf(err) != nil {
			t.Errorf("%s: %v; want an error that is not about the source", name, err)
		}
	}
}

func TestEvalLeavesTheProgramAsItWas(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "other.foc"), "let seven = 7 ;;")
	program := must(loadText(filepath.Join(dir, "counter.foc"), counter))
	before := must(focc.Generate(t.Context(), program, focc.GenerateOptions{}))
	for range 2 {
		if value := must(focc.Eval(t.Context(), program, "other#seven", focc.EvalOptions{})); value != "7" {
			t.Errorf("the value is %s", value)
		}
	}
	if diff := cmp.Diff(before, must(focc.Generate(t.Context(), program, focc.GenerateOptions{}))); diff != "" {
		t.Error(diff)
	}
}

func TestIntegersReachEveryStage(t *testing.T) {
	source := syntax.NewSource("double.foc", []byte("let double(n in int) = n + n ;;"))
	isBounded := map[focc.Integers]bool{"": false, focc.BigIntegers: false, focc.NativeIntegers: true}
	for integers, bounded := range isBounded {
		options := focc.LoadOptions{Sources: []*syntax.Source{source}, Integers: integers}
		program := must(focc.Load(t.Context(), nil, options))
		_, err := focc.Eval(t.Context(), program, "double(4611686018427387903)", focc.EvalOptions{})
		obligations := must(focc.Obligations(t.Context(), program))
		mayOverflow := slices.ContainsFunc(obligations, func(o focc.Obligation) bool { return o.Kind == focc.Overflow })
		if (err != nil) != bounded || mayOverflow != bounded {
			t.Errorf("with integers %q, Eval says %v, and the obligations are %v", integers, err, obligations)
		}
	}
}

func TestAPreviousProgramChangesNothingButTheTime(t *testing.T) {
	dir := t.TempDir()
	helper := write(t, filepath.Join(dir, "helper.foc"), "let n = 1 ;;")
	paths := []string{"examples/rsa.foc", write(t, filepath.Join(dir, "main.foc"), "let m = helper#n ;;")}
	first := must(focc.Load(t.Context(), paths, focc.LoadOptions{}))

	edited := []*syntax.Source{syntax.NewSource(helper, []byte("let n = 2 ;;"))}
	fresh := must(focc.Load(t.Context(), paths, focc.LoadOptions{Unsaved: edited}))
	again := must(focc.Load(t.Context(), paths, focc.LoadOptions{Unsaved: edited, Previous: first}))
	if again.Units[0] != first.Units[0] {
		t.Errorf("the library's unit %s was checked again", again.Units[0].Name)
	}
	if value := must(focc.Eval(t.Context(), again, "m", focc.EvalOptions{})); value != "2" {
		t.Errorf("m is %s, so the unsaved text was not read", value)
	}
	options := focc.GenerateOptions{Targets: []string{focc.OCaml}}
	want, got := must(focc.Generate(t.Context(), fresh, options)), must(focc.Generate(t.Context(), again, options))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestStartProofWritesBesideTheSource(t *testing.T) {
	dir := t.TempDir()
	program := must(loadText(filepath.Join(dir, "counter.foc"), counter))
	path := must(focc.StartProof(t.Context(), program, "stays_small", focc.StartProofOptions{}))
	if want := filepath.Join(dir, "proofs", "Counter__counter__stays_small.v"); path != want {
		t.Errorf("the path is %s, want %s", path, want)
	}
	if text := string(must(os.ReadFile(path))); !strings.Contains(text, "your script starts below") {
		t.Errorf("the file has no place for a script:\n%s", text)
	}
}

// An example cannot be skipped where Coq is missing, so a test runs this one.
func TestExampleProve(t *testing.T) {
	testenv.Need(t, "coqc")
	output := must(os.Create(filepath.Join(t.TempDir(), "output")))
	defer output.Close()
	stdout := os.Stdout
	os.Stdout = output
	ExampleProve()
	os.Stdout = stdout
	const want = "starts_at_zero is proved\nstays_small is open\nall proved: false\n"
	if got := string(must(os.ReadFile(output.Name()))); got != want {
		t.Errorf("it prints:\n%s", got)
	}
}

// The examples call every stage, so they show what another module can do, which may import nothing internal.
func TestTheExamplesBuildInAnotherModule(t *testing.T) {
	testenv.Need(t, "go")
	dir := t.TempDir()
	ours := string(must(os.ReadFile("go.mod")))
	theirs := "module client\nrequire focc v0.0.0\nreplace focc => \"" + filepath.ToSlash(testenv.Path(t, ".")) + "\"\n"
	write(t, filepath.Join(dir, "go.mod"), strings.Replace(ours, "module focc", theirs, 1))
	for _, name := range []string{"go.sum", "example_test.go"} {
		write(t, filepath.Join(dir, name), string(must(os.ReadFile(name))))
	}
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOWORK", "off")
	output := testenv.Run(t, dir, "go", "test", "-vet=off", "-v", "-run", "ExampleEval", ".")
	if !strings.Contains(output, "PASS: ExampleEval") {
		t.Error(output)
	}
}
