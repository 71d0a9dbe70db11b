package lsp_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"focc/internal/testing/testenv"
)

const boxes = `species box(n in int) = rep = int; (** Makes one. *) let make(x in int) in self = x; let size = n;
  private let secret = 1; end
species flat(n in int) = rep = unit; let make(x in int) in self = (); let size = 0; end
species base = rep = int; collection up(k in int) implements box(k); end
collection c implements base = collection up(k in int) implements flat(k); end
`

func TestHoverOnLocalCollections(t *testing.T) {
	e := start(t)
	e.write("a.foc", boxes+`let f(k) = let collection m implements box(k + 1) = let more = size; end in
		let collection u = c!up(2) in let v = m!make(u!size) in m!more;;`)
	for _, c := range []struct{ use, definition, hover string }{
		{"collection ‸m", "collection ‸m", "let collection m implements box(k + 1)"},
		{"‸m!make", "collection ‸m", "let collection m implements box(k + 1)"},
		{"m!ma‸ke", "let ‸make", "let make in int -> m|Makes one.|defined in box"},
		{"m!mo‸re", "let ‸more", "let more in int"},
		{"more = si‸ze", "let ‸size", "let size in int"},
		{"‸u!size", "collection ‸u =", "let collection u = c!up(2)"},
		{"u!si‸ze", "let ‸size = 0", "defined in flat"},
		{"c!u‸p", "base = collection ‸up", "collection up(k in int) implements flat(k)"},
	} {
		var hover struct{ Contents struct{ Value string } }
		e.ask("hover", "a.foc", e.find("a.foc", c.use), &hover)
		for part := range strings.SplitSeq(c.hover, "|") {
			if !strings.Contains(hover.Contents.Value, part) {
				t.Errorf("the hover at %s lacks %q:\n%s", c.use, part, hover.Contents.Value)
			}
		}
		var location struct{ Range textRange }
		e.ask("definition", "a.foc", e.find("a.foc", c.use), &location)
		if want := e.find("a.foc", c.definition); location.Range.Start != want {
			t.Errorf("%s leads to %v, want %v", c.use, location, want)
		}
	}
}

func TestCompletionAfterALocalCollection(t *testing.T) {
	e := start(t)
	for text, want := range map[string]string{
		"let f(k) = let collection m implements box(k) in m!‸":                             "make size",
		"let f(k) = let collection m implements box(k) = let more = 1; end in abs(m!s‸);;": "make more size",
		"let f(k) = let collection c = c!up(k) in c!‸":                                     "make size",
		"let f(k) = (let collection c implements box(k) in 1) + c!‸":                       "up",
		"species s inherits base = let v = let collection u = up(1) in u!‸; end":           "make size",
		"let f(k) = let collection m implements missing(k) in m!‸":                         "",
	} {
		e.write("a.foc", boxes+strings.Replace(text, "‸", "", 1))
		var items []struct{ Label string }
		e.ask("completion", "a.foc", e.find("a.foc", text), &items)
		var labels []string
		for _, item := range items {
			labels = append(labels, item.Label)
		}
		slices.Sort(labels)
		if strings.Join(labels, " ") != want {
			t.Errorf("%s offers %v, want %s", text, labels, want)
		}
	}
}

// Each name in each form of the language is among its own references, has a hover and a definition with that
// name, and can be renamed. A program with an error only has to be answered.
func TestEachNameOfEachForm(t *testing.T) {
	if testing.Short() {
		t.Skip("it checks a program again for each name")
	}
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	paths, _ := filepath.Glob(filepath.Join(testenv.Path(t, "testdata/language"), "*.foc"))
	paths = append(paths, testenv.Path(t, "testdata/accept/collection_field_representations.foc"))
	words := regexp.MustCompile(`(?s)\(\*.*?\*\)|\{\*.*?\*\}|"[^"]*"|'\w+|\d+|\w+`)
	startsAName := regexp.MustCompile(`^[\pL_]`)
	notNames := strings.Fields(`species collection inherits implements end open type rep sig let rec final private
		invariant default logical and or not all ex in is fun if then else match with when as property theorem proof of
		termination measure structural decl def auto assumed by self true false int bool string unit list option prop
		None Some fst snd abs notb pack unpack _`)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			written, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			e, text := start(t), string(written)
			isWrong := len(e.write("a.foc", text)) > 0
			if isWrong != strings.Contains(text, "(* error:") {
				t.Fatal(e.diagnostics("a.foc"))
			}
			references := map[position][]location{} // of each name met so far, at each of its places
			for _, found := range words.FindAllStringIndex(text, -1) {
				word, piece := text[found[0]:found[1]], text[:found[0]]+"‸"
				if !startsAName.MatchString(word) || slices.Contains(notNames, word) {
					continue
				}
				at := e.find("a.foc", piece)
				var hover struct{ Contents struct{ Value string } }
				var definition location
				e.ask("hover", "a.foc", at, &hover)
				e.ask("definition", "a.foc", at, &definition)
				if isWrong || strings.HasSuffix(piece, "open ‸") {
					continue
				}
				// Each search checks the library again, so a few have to do in a program that opens it.
				if references[at] == nil && len(references) > 10 && strings.Contains(text, "\nopen ") {
					continue
				}
				if references[at] == nil {
					all := e.referencesOnceRenamed(piece, word)
					for _, each := range all {
						if each.URI == e.uri("a.foc") {
							references[each.Range.Start] = all
						}
					}
				}
				if !strings.Contains(hover.Contents.Value, word) || !slices.Contains(references[at], definition) {
					t.Errorf("%s at %v has the hover %q, and the definition %v among %d references",
						word, at, hover.Contents.Value, definition.Range, len(references[at]))
				}
			}
		})
	}
}

type location struct {
	URI   string
	Range textRange
}

// referencesOnceRenamed returns the references of a name in a.foc. If they all lie there, it tries a rename too.
func (e *editor) referencesOnceRenamed(piece, word string) (references []location) {
	e.call("textDocument/references", object{
		"textDocument": e.document("a.foc"), "position": e.find("a.foc", piece),
		"context": object{"includeDeclaration": true},
	}, &references)
	if slices.ContainsFunc(references, func(l location) bool { return l.URI != e.uri("a.foc") }) {
		return references
	}
	// The server checks the renamed program itself, and refuses if that has an error or another meaning.
	changes, err := e.rename("a.foc", piece, word+"_new")
	if err != nil || len(changes[e.uri("a.foc")]) != len(references) {
		e.Errorf("renaming %s at %v gives %v: %v", word, e.find("a.foc", piece), changes, err)
	}
	return references
}
