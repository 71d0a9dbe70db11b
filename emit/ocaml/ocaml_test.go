package ocaml_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/emit"
	"focc/emit/ocaml"
	"focc/internal/base/naming"
	"focc/internal/load"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
	"focc/syntax"
)

var (
	big    = emit.Options{Name: "gen"}
	native = emit.Options{Name: "gen", NativeInt: true}
)

func generate(t testing.TB, program *load.Program, options emit.Options) []emit.File {
	t.Helper()
	files, err := ocaml.Generate(program.Units, options)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func read(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// build links the whole library with the main module of a project around it, and returns the executable.
// Under the profile dev, dune makes each warning an error.
func build(t testing.TB, files []emit.File, main, profile string) string {
	t.Helper()
	testenv.Need(t, "dune", "ocamlopt")
	dir := t.TempDir()
	user := []emit.File{
		{Path: "dune-project", Text: "(lang dune 2.0)"},
		{Path: "user/main.ml", Text: main},
		{Path: "user/dune", Text: "(executable (name main) (link_flags (-linkall)) (libraries gen zarith))"},
	}
	for folder, files := range map[string][]emit.File{dir: user, filepath.Join(dir, "generated"): files} {
		if err := emit.Write(folder, map[string][]emit.File{"ocaml": files}); err != nil {
			t.Fatal(err)
		}
	}
	if said := testenv.Run(t, dir, "dune", "build", "--root", ".", "--profile", profile, "user/main.exe"); said != "" {
		t.Errorf("dune says:\n%s", said)
	}
	return filepath.Join(dir, "_build/default/user/main.exe")
}

func expectOutput(t *testing.T, files []emit.File, main, want string) {
	t.Helper()
	if diff := cmp.Diff(want, testenv.Run(t, ".", build(t, files, main, "dev"))); diff != "" {
		t.Errorf("output (-want +got):\n%s", diff)
	}
}

func TestAcceptedCasesGiveTheirResults(t *testing.T) {
	t.Parallel()
	program := loadtest.Files(t, testenv.Path(t, "testdata/accept"))
	stated := regexp.MustCompile(`\(\* result: (\S+) \*\)`)
	var main, want strings.Builder
	for _, unit := range program.Roots {
		if result := stated.FindStringSubmatch(unit.File.Source.Text); result != nil {
			fmt.Fprintf(&main, "let () = print_endline (%q ^ Z.to_string Gen.%s.result)\n",
				unit.Name+" ", naming.Module(unit.Name))
			fmt.Fprintln(&want, unit.Name, result[1])
		}
	}
	if want.Len() == 0 {
		t.Fatal("no case states a result")
	}
	expectOutput(t, generate(t, program, big), main.String(), want.String())
}

func TestEffectsNamesAndClasses(t *testing.T) {
	t.Parallel()
	files := generate(t, loadtest.Files(t, "testdata/big"), big)
	expectOutput(t, files, read(t, "testdata/big/main.ml"), read(t, "testdata/big/expected"))
}

func TestExternalsAndMachineIntegers(t *testing.T) {
	t.Parallel()
	expectOutput(t, generate(t, loadtest.Files(t, "testdata/native"), native), "", read(t, "testdata/native/expected"))
}

func TestOutputIsTheSameOnEachRun(t *testing.T) {
	first := generate(t, loadtest.Files(t, "testdata/big"), big)
	if !reflect.DeepEqual(first, generate(t, loadtest.Files(t, "testdata/big"), big)) {
		t.Error("two runs differ")
	}
}

func TestShapeOfTheCode(t *testing.T) {
	texts := map[string]string{}
	for _, file := range generate(t, loadtest.Source(t, "z-n.foc", `
		(** Has a sum. *)
		species sum = rep; (** Adds. *) sig add in self -> self -> self; let double(x) = self!add(x, x); end
		species modular(n in int) inherits sum = rep = int; let add(x, y) = (x + y) % n; end
		species pairs(a is sum) inherits sum = rep = a * a; let add(x, y) = (a!add(fst(x), fst(y)), snd(x)); end
		collection z8 implements modular(2 * 4);;
		collection square implements pairs(z8);;
		let each(f, x) = f(x);;
		each(print, "only calls that may be loud are put in order");;
		let four(x) = z8!add(z8!double(x), z8!double(x));;`), big) {
		texts[file.Path] = file.Text
	}
	for path, fragments := range map[string][]string{
		"lib/z_n.ml": {
			"class virtual ['self] sum =", "    inherit [Z.t] sum\n", "constraint 'a_imp = 'a #sum",
			"  let n = Focc.mul (Z.of_int 2) (Z.of_int 4)\n" +
				"  let add x y = Focc.modulo (Focc.add x y) n\n  let double x = add x x\n",
			"  let add x y = (Z8.add (fst x) (fst y), snd x)\n", "let four x = Z8.add (Z8.double x) (Z8.double x)\n",
		},
		"lib/z_n.mli": {
			"(** Has a sum. *)\nclass virtual",
			"module Z8 : sig\n  type t\n\n  (** Adds. *)\n  val add : t -> t -> t\n",
		},
	} {
		for _, fragment := range fragments {
			if !strings.Contains(texts[path], fragment) {
				t.Errorf("%s lacks %q:\n%s", path, fragment, texts[path])
			}
		}
	}
}

func TestWhatOCamlCannotExpress(t *testing.T) {
	var constructors strings.Builder
	for i := range 247 {
		fmt.Fprintf(&constructors, "| C%d (int) ", i)
	}
	for source, want := range map[string]string{
		`let x = 4611686018427387904;;`:                      "does not fit",
		`let x = internal int external | coq -> {* 1%Z *};;`: "no OCaml code",
		"type wide = " + constructors.String() + ";;":        "247 constructors",
		`species S = representation = int; let x = 4611686018427387904; end;;
		 collection C = implement S; end;;`: "does not fit",
	} {
		files, err := ocaml.Generate(loadtest.Source(t, "x.fcl", `open "basics";; `+source).Units, native)
		found := syntax.DiagnosticsOf(err)
		if files != nil || len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("got %v, want one error that says %q", err, want)
		}
	}
}

func TestPrivateMethodsAndConversionsLeaveNoTrace(t *testing.T) {
	t.Parallel()
	program := loadtest.Source(t, "a.foc", `
		species s =
		  rep = int invariant n : n >= 0 default 0;
		  private let secret(n in int) = abs(n);
		  let double(x in self) in self = pack(secret(unpack(x)));
		end
		collection c implements s;;`)
	for _, file := range generate(t, program, big) {
		isInterface := strings.HasSuffix(file.Path, ".mli")
		if isInterface && strings.Contains(file.Text, "secret") {
			t.Errorf("%s names a private method:\n%s", file.Path, file.Text)
		}
		if strings.HasSuffix(file.Path, "/a.ml") && !strings.Contains(file.Text, "let double x = secret x\n") {
			t.Errorf("%s does more than the source says:\n%s", file.Path, file.Text)
		}
	}
}
