package agree_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"focc/emit"
	"focc/emit/coq"
	"focc/emit/ocaml"
	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/rewrite"
	"focc/internal/run/eval"
	"focc/internal/testing/agree"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
	"focc/species"
	"focc/syntax"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the seed of the first program")
	count     = flag.Uint64("programs", 12, "how many programs to compare")
)

// batch returns one file with all the programs, each followed by a line that prints its result.
func batch(t *testing.T) *load.Program {
	text := agree.Prelude
	for seed := *firstSeed; seed < *firstSeed+*count; seed++ {
		text += agree.Program(seed) + fmt.Sprintf("print(\"%s = \" ^ string_of_int(%[1]s));;\n", agree.Result(seed))
	}
	return loadtest.Source(t, "batch.foc", text)
}

func rewritten(t testing.TB, program *load.Program, options rewrite.Options) string {
	var out strings.Builder
	if err := eval.NewSession(program, eval.Options{Options: options}, &out).Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// results picks the values out of all that a batch prints.
func results(t *testing.T, output string) [][]string {
	found := regexp.MustCompile(`(?m)^(result\d+) = (-?\d+)$`).FindAllStringSubmatch(output, -1)
	if len(found) != int(*count) {
		t.Fatalf("%d programs print %d results", *count, len(found))
	}
	return found
}

func compareOutputs(t *testing.T, who, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i, line := range wantLines {
		if i >= len(gotLines) || gotLines[i] != line {
			next := regexp.MustCompile(`result\d+`).FindString(strings.Join(wantLines[i:], "\n"))
			t.Fatalf("line %d, on the way to %s: the general engine prints %q, and %s %q",
				i+1, next, line, who, gotLines[min(i, len(gotLines)-1)])
		}
	}
	if len(gotLines) != len(wantLines) {
		t.Fatalf("%s prints %d lines more", who, len(gotLines)-len(wantLines))
	}
}

func generate(
	t testing.TB, program *load.Program, nativeInt bool, target string,
	backEnd func([]*species.Unit, emit.Options) ([]emit.File, error),
) string {
	files, err := backEnd(program.Units, emit.Options{Name: "gen", NativeInt: nativeInt})
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := emit.Write(dir, map[string][]emit.File{target: files}); err != nil {
		t.Fatal(err)
	}
	return dir
}

func buildOCaml(t testing.TB, program *load.Program, nativeInt bool) (executable string) {
	testenv.Need(t, "dune", "ocamlopt")
	dir := generate(t, program, nativeInt, "ocaml", ocaml.Generate)
	testenv.Run(t, dir, "dune", "build", "--root", ".", "--profile", "release", "run/main.exe")
	return filepath.Join(dir, "_build", "default", "run", "main.exe")
}

func TestTiersAgree(t *testing.T) {
	program := batch(t)
	want := rewritten(t, program, rewrite.Options{NoNative: true})
	results(t, want)
	// The loop makes the engine hot, so that the programs after it run as native code.
	const warmUp = "let rec spin(n in int) in int = if n = 0 then 0 else spin(n - 1);;\nlet spun = spin(500000);;\n"
	hot := loadtest.Source(t, "hot.foc", warmUp+program.Roots[0].File.Source.Text)
	compareOutputs(t, "the native tier", rewritten(t, hot, rewrite.Options{}), want)
}

func TestPrintedTheoryAgrees(t *testing.T) {
	program := batch(t)
	for _, result := range results(t, rewritten(t, program, rewrite.Options{})) {
		theory, err := eval.NewSession(program, eval.Options{}, nil).OBJ(result[1])
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		report := func(d *syntax.Diagnostic) { t.Error(d) }
		source := syntax.NewSource("theory.obj", []byte(theory))
		obj.New(obj.Options{Output: &out, Report: report}).Run(t.Context(), source)
		if want := "result Integer: " + result[2] + "\n"; !strings.Contains(out.String(), want) {
			t.Errorf("%s: got %s, want %s", result[1], &out, want)
		}
	}
}

func TestOCamlAgrees(t *testing.T) {
	program := batch(t)
	got := testenv.Run(t, ".", buildOCaml(t, program, false))
	compareOutputs(t, "OCaml", got, rewritten(t, program, rewrite.Options{NoNative: true}))
}

func TestCoqAgrees(t *testing.T) {
	testenv.Need(t, "coqc")
	program := batch(t)
	dir := generate(t, program, false, "coq", coq.Generate)
	probe := "From Coq Require Import ZArith. Require Gen.Batch.\n"
	for _, result := range results(t, rewritten(t, program, rewrite.Options{})) {
		probe += fmt.Sprintf("Goal Gen.Batch.%s = (%s)%%Z. vm_compute. reflexivity. Qed.\n", result[1], result[2])
	}
	if err := os.WriteFile(filepath.Join(dir, "Probe.v"), []byte(probe), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, file := range []string{"Focc.v", "Batch.v", "Probe.v"} {
		testenv.Run(t, dir, "coqc", "-Q", ".", "Gen", file)
	}
}
