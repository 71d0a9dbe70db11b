package trust

import (
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"focc/internal/testing/agree"
	"focc/internal/testing/testenv"
)

// readProgram returns the files of a folder.
func readProgram(t *testing.T, dir string) files {
	paths, _ := filepath.Glob(filepath.Join(dir, "*.*"))
	program := files{}
	for _, path := range paths {
		program[filepath.Base(path)] = readFile(t, path)
	}
	return program
}

// agreeNames gives the kind of placeholder for each name in a program of the package agree.
var agreeNames = map[string]*regexp.Regexp{
	"K": regexp.MustCompile(`\b(Leaf|Node)\b`),
	"t": regexp.MustCompile(`\b(tree|point)\b`),
	"s": regexp.MustCompile(`\b(carrier|[ab]\d+_\d)\b`),
	"c": regexp.MustCompile(`\b[cde]\d+\b`),
	"p": regexp.MustCompile(`\bp\b`),
	"l": regexp.MustCompile(`\b[xy]\b`),
	"m": regexp.MustCompile(`\b(m\d|base|make|get|step)\b`),
	"v": regexp.MustCompile(`\b(cut|say|fold|map|weigh|compose|result\d+)\b`),
	"x": regexp.MustCompile(`\b(v\d*|acc|said|[fghklnrstu])\b`),
}

// renamable returns a program with placeholders for names: the theorems of testdata/rename, and a
// generated computation. It prints its result last.
func renamable(t *testing.T, seed uint64) files {
	generated := agree.Prelude + agree.Program(seed) + "let result = vOwn + " + agree.Result(seed) + ";;\n"
	generated = strings.ReplaceAll(generated, "proof: assumed", "proof: auto")
	for kind, names := range agreeNames {
		generated = names.ReplaceAllStringFunc(generated, func(name string) string {
			return kind + "Made" + strings.ReplaceAll(name, "_", "n")
		})
	}
	program := readProgram(t, "testdata/rename")
	program["main.foc"] += generated + "print(string_of_int(result));;\n"
	for name, text := range program {
		program[name] = comment.ReplaceAllString(text, "")
	}
	return program
}

var script = regexp.MustCompile(`\{\*.*?\*\}`)

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	return text[strings.LastIndexByte(text, '\n')+1:]
}

// statusesByName gives each obligation of a report the status that its name calls for.
func statusesByName(got report, fails *regexp.Regexp) map[string]string {
	want := map[string]string{}
	for key := range got.statuses() {
		want[key] = "proved"
		if fails.MatchString(key) {
			want[key] = "failed"
		}
	}
	return want
}

func TestRenamingKeepsValuesAndStatuses(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "coqc", "dune", "ocamlopt")
	eachSeed(t, func(t *testing.T, random *rand.Rand) {
		program := renamable(t, random.Uint64N(1000))
		plain := newFolder(t, program)
		before := plain.prove("-o", "proved", "uLower.foc", "main.foc")
		statuses := statusesByName(before, regexp.MustCompile("False"))
		expectStatuses(t, before, statuses)
		value := lastLine(plain.run("focc", "eval", "main.foc", "result"))
		plain.run("focc", "build", "-o", "built", "main.foc")
		names := harvest(plain, "proved", "built")

		renaming := newRenaming(random, program, names)
		renamed := renaming.applyToFiles(program)
		f := newFolder(t, renamed)
		want := map[string]string{}
		for key, status := range statuses {
			want[renaming.apply(key)] = status
		}
		expectStatuses(t, f.prove(renaming.apply("uLower.foc"), "main.foc"), want)
		// Only focc prove leaves out a script that Coq rejects.
		for name, text := range renamed {
			f.write(name, script.ReplaceAllString(text, "assumed"))
		}
		expectValueEverywhere(f, value)
	})
}

func expectValueEverywhere(f *folder, want string) {
	if got := lastLine(f.run("focc", "eval", "main.foc", "result")); got != want {
		f.t.Errorf("focc eval gives %s, want %s", got, want)
	}
	f.run("focc", "build", "-o", "built", "main.foc")
	ocaml := f.try("dune", "exec", "--root", "built", "run/main.exe")
	if got := lastLine(ocaml.stdout); got != want {
		f.t.Errorf("OCaml gives %q, want %s\n%s", got, want, ocaml.stderr)
	}
	f.compileCoq("built")
	f.expectInCoq("built", "Gen.Main", "result", want)
}
