package lsp_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"focc/internal/testing/testenv"
)

const claims = `let double(x in int) = x + x;;
let half(x in int) = x / 2;;
theorem good : all x in int, double(x) = 2 * x proof: auto;;
theorem bad : all x in int, double(x) = x proof: auto;;
theorem short : all x in int, half(double(x)) = x proof: def: double auto;;
theorem later : 1 = 1 proof: assumed;;
`

func (e *editor) marks(name string) string {
	var lenses []struct{ Command struct{ Title string } }
	e.call("textDocument/codeLens", object{"textDocument": e.document(name)}, &lenses)
	var titles []string
	for _, lens := range lenses {
		titles = append(titles, lens.Command.Title)
	}
	slices.Sort(titles)
	return strings.Join(titles, ", ")
}

func (e *editor) awaitMarks(name, want string) {
	e.Helper()
	e.await(want, func() bool { return e.marks(name) == want })
}

func TestMarksAndCitationsWithoutCoq(t *testing.T) {
	t.Setenv("PATH", "")
	t.Setenv("FOCC_CACHE", t.TempDir())
	e := startWith(t, object{}, nil)
	e.write("a.foc", claims)
	e.awaitMarks("a.foc", "bad: refuted, good: found, later: open, short: failed")
	found := e.diagnostics("a.foc")
	if len(found) != 2 || found[0].Severity != 1 || !strings.Contains(found[0].Message, "x = ") ||
		found[1].Severity != 2 || !strings.Contains(found[1].Message, "goal: ") {
		t.Fatal(found)
	}

	var hints []struct {
		Position position
		Label    string
	}
	at := e.find("a.foc", "proof: auto;;‸")
	params := object{"textDocument": e.document("a.foc"), "range": object{"start": at, "end": at}}
	e.call("textDocument/inlayHint", params, &hints)
	if len(hints) != 1 || hints[0].Position != at || hints[0].Label != "good: found" {
		t.Error(hints)
	}

	var edits []textEdit
	params["context"] = object{"diagnostics": []object{}}
	e.await("citations", func() bool {
		var actions []struct {
			Edit struct{ Changes map[string][]textEdit }
		}
		e.call("textDocument/codeAction", params, &actions)
		for _, action := range actions {
			edits = action.Edit.Changes[e.uri("a.foc")]
		}
		return len(edits) > 0 && strings.Contains(edits[0].NewText, "double half")
	})
	e.apply("a.foc", edits)
	e.awaitMarks("a.foc", "bad: refuted, good: found, later: open, short: found")

	if found := e.write("a.foc", claims+"let"); len(found) != 1 || found[0].Code != "syntax" || e.marks("a.foc") != "" {
		t.Errorf("an edit leaves %v and %s", found, e.marks("a.foc"))
	}
}

func TestOnlyCoqMakesAMarkProved(t *testing.T) {
	testenv.Need(t, "coqc")
	e := startWith(t, object{}, nil)
	e.write("a.foc", claims) // the next edit cancels this
	e.write("a.foc", `let one = 1;;
theorem fine : one = 1 proof: auto;;
theorem later : all x in int, x < x + one proof: assumed;;
theorem leaning : 0 < 0 + one proof: decl: later auto;;
theorem wrong : one = 1 proof: {* exact I. *};;
`)
	e.awaitMarks("a.foc", "fine: proved, later: open, leaning: conditional on later, wrong: failed")
	if found := e.diagnostics("a.foc"); len(found) != 1 || found[0].Code != "script" {
		t.Error(found)
	}
	if written, _ := os.ReadDir(e.dir); len(written) > 0 {
		t.Errorf("the folder has got %v", written)
	}
}
