package ocaml_test

import (
	"fmt"
	"html"
	"math/rand"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"focc/emit"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

const published = `
(** Sums {b and} @their [laws. *)
species sum =
  rep;
  (** Adds; see ` + "`add(x, [y])`" + `. *)
  sig add in self -> self -> self;
  sig size in self -> int;
  property commutes : all x, y in self, size(add(x, y)) = size(add(y, x));
end
species numbers(n in int) inherits sum =
  rep = int;
  let add(x, y) = x + y;
  let size(x) = x;
  let one in self = n;
  proof of commutes: def: add size auto;
  theorem quoted : "{|*)]" <> "[" proof: assumed;
end
collection counts implements numbers(1);;
let rec down(n in int) = if n <= 0 then [] else n :: down(n - 1) termination: measure n;;
theorem none : down(0) = [] proof: auto;;
print("started");;`

func write(t *testing.T, dir string, files ...emit.File) {
	t.Helper()
	if err := emit.Write(dir, map[string][]emit.File{"ocaml": files}); err != nil {
		t.Fatal(err)
	}
}

// dune runs a command of dune that must have nothing to say.
func dune(t *testing.T, dir string, args ...string) {
	t.Helper()
	if said := testenv.Run(t, dir, "dune", args...); said != "" {
		t.Errorf("dune %v says:\n%s", args, said)
	}
}

var tag = regexp.MustCompile(`<[^>]*>`)

// rendered returns the text of a page of odoc, without its white space.
func rendered(t *testing.T, dir, page string) string {
	t.Helper()
	markup := read(t, filepath.Join(dir, "_build/default/_doc/_html", page, "index.html"))
	return squeezed(html.UnescapeString(tag.ReplaceAllString(markup, "")))
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

func TestAClientUsesTheInstalledPackage(t *testing.T) {
	testenv.Need(t, "dune", "ocamlopt")
	t.Parallel()
	project, prefix, client := t.TempDir(), t.TempDir(), t.TempDir()
	write(t, project, generate(t, loadtest.Source(t, "a.foc", published), emit.Options{Name: "my-sums"})...)
	dune(t, project, "build", "-p", "my_sums", "@install")
	testenv.Run(t, project, "dune", "install", "--root", ".", "--prefix", prefix, "--libdir", prefix+"/lib", "my_sums")
	if opam := read(t, prefix+"/lib/my_sums/opam"); !strings.Contains(opam, `"zarith"`) {
		t.Errorf("the package does not ask for Zarith:\n%s", opam)
	}
	if err := os.RemoveAll(project); err != nil {
		t.Fatal(err)
	}
	write(t, client,
		emit.File{Path: "dune-project", Text: "(lang dune 2.0)"},
		emit.File{Path: "dune", Text: "(executable (name main) (libraries my_sums))"},
		emit.File{Path: "main.ml", Text: "let () = My_sums.A.Counts.(Z.print (size (add one one)))"})
	got := testenv.Run(t, client, "env", "OCAMLPATH="+prefix+"/lib", "dune", "exec", "--root", ".", "./main.exe")
	if got != "started\n2" {
		t.Errorf("the client prints %q", got)
	}
}

func TestTwoLibrariesShareAWorkspace(t *testing.T) {
	testenv.Need(t, "dune", "ocamlopt")
	t.Parallel()
	dir := t.TempDir()
	for _, name := range []string{"left", "right"} {
		program := loadtest.Source(t, "a.foc", fmt.Sprintf(`let side = %q;; print("in " ^ side);;`, name))
		write(t, filepath.Join(dir, name), generate(t, program, emit.Options{Name: name, NativeInt: true})...)
	}
	write(t, dir,
		emit.File{Path: "dune-project", Text: "(lang dune 2.0)"},
		emit.File{Path: "dune", Text: "(executable (name main) (libraries left right))"},
		emit.File{Path: "main.ml", Text: "let () = print_string (Left.A.side ^ Right.A.side)"})
	dune(t, dir, "build", "--root", ".")
	if got := testenv.Run(t, dir, "_build/default/main.exe"); got != "in left\nin right\nleftright" {
		t.Errorf("the program prints %q", got)
	}
}

// awkwardComments returns comments made of what odoc takes for markup.
func awkwardComments() (comments []string) {
	pieces := []string{
		"{", "}", "[", "]", "@", `\`, "-", "+", "\n", " ", "\n\n", "x", "`", "{v ", "{[", "]}", "{!x}", "{1 ",
		"@param ",
		"\n- ", "\n+ ", "{%", "<b>", "/", "|", "'", "{e}", "%}",
	}
	random := rand.New(rand.NewSource(1))
	for len(comments) < 400 {
		var text string
		for range 1 + random.Intn(7) {
			text += pieces[random.Intn(len(pieces))]
		}
		comments = append(comments, text)
	}
	return comments
}

func TestOdocShowsCommentsAndTheorems(t *testing.T) {
	testenv.Need(t, "dune", "odoc")
	t.Parallel()
	source, comments := published, awkwardComments()
	for i, comment := range comments {
		source += fmt.Sprintf("\n(** %s *)\nlet value%d = true;;", comment, i)
	}
	dir := t.TempDir()
	write(t, dir, generate(t, loadtest.Source(t, "a.foc", source), big)...)
	// Dune gives odoc no installed library, so that says that it cannot link to Zarith.
	noZarith := regexp.MustCompile(`( *odoc _doc/.*\n)?File "[^"]*":\nWarning: Couldn't find the following modules:\n  Z\n`)
	if said := testenv.Run(t, dir, "dune", "build", "--root", ".", "@doc"); noZarith.ReplaceAllString(said, "") != "" {
		t.Errorf("odoc says:\n%s", said)
	}

	const commutes = "all x, y in self, size(add(x, y)) = size(add(y, x))"
	for page, parts := range map[string][]string{
		"gen/Gen/A/class-sum": {
			"Sums {b and} @their [laws.", "Adds; see add(x, [y]). Property commutes, left to heirs",
		},
		"gen/Gen/A/Counts": {
			"Adds; see add(x, [y]). Theorem commutes, unchecked (auto): " + commutes + " val size",
			`Theorem quoted, open: "{|*)]" <> "["`,
		},
		"gen/Gen/A/Make_numbers": {"Theorem commutes, unchecked (auto): " + commutes},
		"gen/Gen/A":              {"Its termination: unchecked (auto). Theorem none, unchecked (auto): down(0) = []"},
	} {
		shown := rendered(t, dir, page)
		for _, part := range parts {
			if !strings.Contains(shown, squeezed(part)) {
				t.Errorf("%s lacks %q; it reads\n%s", page, part, shown)
			}
		}
		if strings.Contains(shown, "proved") {
			t.Errorf("%s calls something proved, though Coq has not run", page)
		}
	}
	shown := strings.ReplaceAll(rendered(t, dir, "gen/Gen/A"), "`", "")
	for i, comment := range comments[:len(comments)-1] {
		want := fmt.Sprintf("value%d:bool%svalvalue%d:", i, squeezed(strings.ReplaceAll(comment, "`", "")), i+1)
		if !strings.Contains(shown, want) {
			t.Errorf("odoc does not show the comment %q as it is written", comment)
		}
	}
}

func TestALongChainSaysThatItListsNoTheorems(t *testing.T) {
	for length, isListed := range map[int]bool{10: true, 700: false} {
		var all string
		for _, file := range generate(t, loadtest.Source(t, "a.foc", chain(length)+"theorem t : c!m0(1) = 1;;"), big) {
			all += file.Text
		}
		if strings.Contains(all, "Theorem [t]") != isListed || strings.Contains(all, "listed only by") == isListed {
			t.Errorf("with %d species, the theorem should be listed: %v", length, isListed)
		}
	}
}
