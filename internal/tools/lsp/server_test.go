package lsp_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/uri"
)

const shapes = `species base =
  rep = int;
  (** How many sides. *)
  let sides in int = 0;
  sig name in string;
  let twice = sides + sides;
end
species square inherits base =
  let sides = 4; (* é😀 *) let more = twice + sides;
  let name = "square";
end
collection sq implements square;;
species user(p is base) = rep; let count = p!sides; end
let n = sq!sides;;
`

const shapesInFoCaLiZe = `open "basics";;
species Base = representation = int; signature sides : int; let twice = sides + sides; end;;
species Square = inherit Base; let sides = 4; end;;
collection Sq = implement Square; end;;
let n = Sq!sides;;
`

const stack = `obj STACK is
  protecting NAT .
  sort Pilé .
  op empty : -> Pilé .
  op push : Nat Pilé -> Pilé .
endo
red push(1, empty) .
`

func withSamples(t *testing.T) *editor {
	e := start(t)
	for name, text := range map[string]string{"a.foc": shapes, "b é.fcl": shapesInFoCaLiZe, "c.obj": stack} {
		if found := e.write(name, text); len(found) > 0 {
			t.Fatal(found)
		}
	}
	return e
}

func TestDiagnosticsAreAtTheirPlace(t *testing.T) {
	e := start(t)
	for _, c := range []struct{ name, text, code string }{
		{"a.foc", "let a = 1;;\r\nlet s = \"é😀\" ^ ‸missing;;", "unbound"},
		{"a.foc", "(* 😀 *) let a = ‸;;", "syntax"},
		{"a.foc", "species s = rep; let a = ; let b in int = ‸\"x\"; end", "type"},
		{"b.fcl", "(* é😀 *) let a = ‸missing;;", "unbound"},
		{"c.obj", "obj A is sort É😀 . op a : É😀 -> ‸Missing . endo", "unbound"},
		{"untitled:Untitled-1", "let a = ‸missing;;", "unbound"},
	} {
		found := e.write(c.name, strings.Replace(c.text, "‸", "", 1))
		at := e.find(c.name, c.text)
		if !slices.ContainsFunc(found, func(d diagnostic) bool { return d.Code == c.code && d.Range.Start == at }) {
			t.Errorf("%s gives %v, want %s at %v", c.text, found, c.code, at)
		}
		if found := e.write(c.name, ""); len(found) > 0 {
			t.Errorf("an empty %s has %v", c.name, found)
		}
	}
}

func TestAnUnsavedImportHidesItsFile(t *testing.T) {
	e := start(t)
	e.save("lib.foc", "let one = 1;;")
	expect := func(codes string) {
		t.Helper()
		var got []string
		for _, d := range e.diagnostics("main.foc") {
			got = append(got, fmt.Sprint(d.Code, d.Range.Start.Line))
		}
		if strings.Join(got, " ") != codes {
			t.Errorf("got %v, want %q", e.diagnostics("main.foc"), codes)
		}
	}
	e.write("main.foc", "\nopen lib\nlet v = two;;")
	expect("unbound2")
	e.write("lib.foc", "let two = 2;;")
	expect("")
	e.write("lib.foc", "let two = 2 + true;;")
	expect("type1")
	e.notify("textDocument/didClose", object{"textDocument": e.document("lib.foc")})
	expect("unbound2")
	e.save("lib.foc", "let two = 2;;")
	e.notify("textDocument/didSave", object{"textDocument": e.document("lib.foc")})
	expect("")
}

func TestHoverAndDefinition(t *testing.T) {
	e := withSamples(t)
	for _, c := range []struct{ name, use, definition, hover string }{
		{"a.foc", "more = tw‸ice", "let ‸twice", "let twice in int|defined in base|decl: sides"},
		{"a.foc", "twice + ‸sides", "let ‸sides = 4", "declared in base, defined in square|How many sides."},
		{"a.foc", "twice = ‸sides", "let ‸sides in", "defined in base"},
		{"a.foc", "sq!‸sides", "let ‸sides = 4", "defined in square"},
		{"a.foc", "p!‸sides", "let ‸sides in", "let sides in int"},
		{"a.foc", "‸sq!sides", "collection ‸sq", "collection sq implements square"},
		{"a.foc", "inherits ba‸se", "species ‸base", "species base"},
		{"a.foc", "let m‸ore", "let ‸more", "decl: twice, sides"},
		{"b é.fcl", "Sq!si‸des", "let ‸sides", "declared in Base, defined in Square"},
		{"c.obj", "red pu‸sh", "op ‸push", "push : Nat Pilé -> Pilé"},
		{"c.obj", "Pilé -> P‸ilé", "sort ‸Pilé", "sort Pilé"},
	} {
		var hover struct{ Contents struct{ Value string } }
		e.ask("hover", c.name, e.find(c.name, c.use), &hover)
		for part := range strings.SplitSeq(c.hover, "|") {
			if !strings.Contains(hover.Contents.Value, part) {
				t.Errorf("the hover at %s lacks %q:\n%s", c.use, part, hover.Contents.Value)
			}
		}
		var location struct {
			URI   string
			Range textRange
		}
		e.ask("definition", c.name, e.find(c.name, c.use), &location)
		if want := e.find(c.name, c.definition); location.URI != e.uri(c.name) || location.Range.Start != want {
			t.Errorf("%s leads to %v, want %v", c.use, location, want)
		}
	}
}

func TestADefinitionInTheLibraryCanBeOpened(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	e := start(t)
	for name, text := range map[string]string{
		"a.foc": "open numbers\nlet v = integers!‸add;;",
		"b.obj": "obj A is protecting ‸NAT . endo",
	} {
		e.write(name, strings.Replace(text, "‸", "", 1))
		var location struct {
			URI   uri.URI
			Range textRange
		}
		e.ask("definition", name, e.find(name, text), &location)
		copied, err := os.ReadFile(location.URI.FsPath())
		if err != nil {
			t.Fatal(err)
		}
		line := strings.Split(string(copied), "\n")[location.Range.Start.Line]
		if !strings.Contains(line, strings.SplitN(text, "‸", 2)[1][:3]) {
			t.Errorf("%s leads to %s", text, line)
		}
	}
}

func TestCompletionWhileTheTextDoesNotParse(t *testing.T) {
	e := start(t)
	for _, c := range []struct{ name, text, want string }{
		{"a.foc", shapes + "let v = sq!‸", "more name sides twice"},
		{"a.foc", shapes + "let v = (* 😀 *) f(sq!tw‸, 1);;", "more name sides twice"},
		{"a.foc", shapes + "species s(q is base) = rep; let v = q!‸; end", "name sides twice"},
		{"a.foc", shapes + "species s(q is base) =\n rep;\n let v = q!‸\nend\nlet w = 1;;", "name sides twice"},
		{"a.foc", shapes + "species s(q is base) = rep; let v = q!‸", "name sides twice"},
		{"a.foc", shapes + "species s inherits base = let own = 1; let v = !‸; end", "name own sides twice"},
		{"a.foc", shapes + "species s inherits base = let v = if !‸", "name sides twice"},
		{"a.foc", shapes + "let v = missing!‸", ""},
		{"b.fcl", shapesInFoCaLiZe + "let v = Sq!‸", "sides twice"},
		{"b.fcl", shapesInFoCaLiZe + "species S(Q is Base) = let v = Q!‸ end;;", "sides twice"},
	} {
		e.write(c.name, strings.Replace(c.text, "‸", "", 1))
		var items []struct{ Label string }
		e.ask("completion", c.name, e.find(c.name, c.text), &items)
		var labels []string
		for _, item := range items {
			labels = append(labels, item.Label)
		}
		slices.Sort(labels)
		if strings.Join(labels, " ") != c.want {
			t.Errorf("…%s offers %v, want %s", c.text[len(c.text)-50:], labels, c.want)
		}
	}
}

func TestOutline(t *testing.T) {
	type symbol struct {
		Name     string
		Children []symbol
	}
	e := withSamples(t)
	for name, want := range map[string]string{
		"a.foc": "[{base [{sides []} {name []} {twice []}]} {square [{sides []} {more []} {name []}]} " +
			"{sq []} {user [{count []}]} {n []}]",
		"b é.fcl": "[{Base [{sides []} {twice []}]} {Square [{sides []}]} {Sq []} {n []}]",
		"c.obj":   "[{STACK [{Pilé []} {empty []} {push []}]}]",
	} {
		var symbols []symbol
		e.call("textDocument/documentSymbol", object{"textDocument": e.document(name)}, &symbols)
		if fmt.Sprint(symbols) != want {
			t.Errorf("%s has the outline %v", name, symbols)
		}
	}
}

func TestQuickFixCompletesACollection(t *testing.T) {
	const species = "species s = rep; sig a in int; sig b in int; let c = a; property p : a = a; end\n(* 😀 *) "
	e := start(t)
	for _, c := range [][2]string{
		{"a.foc", species + "collection ‸k implements s;;"},
		{"a.foc", species + "collection ‸k implements s = end"},
		{"a.foc", species + "collection ‸k implements s = let a = 1 end"},
		{"a.foc", species + "collection ‸k implements s =\n  let a = 1 (* ; *)\nend"},
		{"a.foc", species + "collection ‸k implements s =\r\n  let a = 1; (* é *)\r\nend"},
		{"b.fcl", "open \"basics\";;\nspecies S = signature a : int; property p : a = a; end;;\n" +
			"collection ‸K = implement S; end;;"},
		{"b.fcl", shapesInFoCaLiZe + "species S(P is Base) = signature a : int; end;;\n" +
			"(** K *)\ncollection ‸K = implement S(Sq); end;;"},
	} {
		name, text := c[0], c[1]
		e.write(name, strings.Replace(text, "‸", "", 1))
		var actions []struct {
			Edit struct{ Changes map[string][]textEdit }
		}
		at := e.find(name, text)
		e.call("textDocument/codeAction", object{
			"textDocument": e.document(name),
			"range":        object{"start": at, "end": at},
			"context":      object{"diagnostics": []any{}},
		}, &actions)
		if len(actions) != 1 {
			t.Errorf("%s\nhas %d actions, and %v", text, len(actions), e.diagnostics(name))
			continue
		}
		e.apply(name, actions[0].Edit.Changes[e.uri(name)])
		filled := strings.NewReplacer("int = …", "int = 1", "…", "int").Replace(e.texts[name])
		if found := e.write(name, filled); len(found) > 0 {
			t.Errorf("%s\nhas %v", filled, found)
		}
	}
}

func TestFormatting(t *testing.T) {
	e := start(t)
	for text, want := range map[string]string{"let  v=\"😀\"": "let v = \"😀\";;\n", "let  v=": "let  v="} {
		e.write("a.foc", text)
		var edits []textEdit
		options := object{"tabSize": 2, "insertSpaces": true}
		e.call("textDocument/formatting", object{"textDocument": e.document("a.foc"), "options": options}, &edits)
		e.apply("a.foc", edits)
		if e.texts["a.foc"] != want {
			t.Errorf("%s gives %s", text, e.texts["a.foc"])
		}
	}
}

func TestEveryQuestionIsAnsweredAsATextIsTyped(t *testing.T) {
	e := start(t)
	const theorem = "theorem t : all x in int, x = x proof: <1>1 prove true by definition of n <1>2 qed by step <1>1"
	for name, text := range map[string]string{"a.foc": shapes + theorem, "b.fcl": shapesInFoCaLiZe, "c.obj": stack} {
		for end := range text {
			e.write(name, text[:end])
			at := e.find(name, text[:end]+"‸")
			for _, method := range []string{"hover", "completion", "documentSymbol", "references"} {
				e.ask(method, name, at, nil)
			}
			e.ask("hover", name, position{at.Line, at.Character / 2}, nil)
		}
		e.ask("hover", name, position{999, 999}, nil)
	}
}

func TestAHoverCallsNothingProved(t *testing.T) {
	e := start(t)
	e.write("a.foc", "species s = rep; theorem absurd : 1 = 2 proof: auto; theorem skipped : 1 = 3 proof: assumed; end")
	for use, want := range map[string]string{"ab‸surd": "proof (auto) in s", "sk‸ipped": "assumed in s"} {
		var hover struct{ Contents struct{ Value string } }
		e.ask("hover", "a.foc", e.find("a.foc", use), &hover)
		if text := hover.Contents.Value; !strings.Contains(text, want) || strings.Contains(text, "proved") {
			t.Errorf("the hover at %s should say %q:\n%s", use, want, text)
		}
	}
}

func TestAHoverListsObligations(t *testing.T) {
	e := start(t)
	e.write("a.foc", "let rec spin(n in int) in int = spin(n);; species s = rep; theorem easy : true proof: auto; end")
	for use, want := range map[string]string{
		"rec sp‸in": "obligation spin.terminates: open, `every call of spin ends`", "ea‸sy": "obligation easy: auto",
	} {
		var hover struct{ Contents struct{ Value string } }
		e.ask("hover", "a.foc", e.find("a.foc", use), &hover)
		if !strings.Contains(hover.Contents.Value, want) {
			t.Errorf("the hover at %s should say %q:\n%s", use, want, hover.Contents.Value)
		}
	}
}
