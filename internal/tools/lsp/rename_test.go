package lsp_test

import (
	"context"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
)

func (e *editor) rename(name, piece, to string) (map[string][]textEdit, error) {
	e.Helper()
	var raw jsonrpc2.RawMessage
	params := object{"textDocument": e.document(name), "position": e.find(name, piece), "newName": to}
	if _, err := e.conn.Call(context.Background(), "textDocument/rename", params, &raw); err != nil {
		return nil, err
	}
	var edit struct{ Changes map[string][]textEdit }
	err := json.Unmarshal(raw, &edit)
	return edit.Changes, err
}

// In these samples each ‹name› is one thing, wherever it is so marked. The same word unmarked is another.
var samples = map[string]string{"a.foc": `type ‹shape› = | ‹Dot›(int) | ‹Line›(int) | Both(‹shape›, ‹shape›);;
type box = | ‹Box›(int);;
type point = { ‹across› in int; down in int };;
let ‹top›(‹p› in point) = (* é😀 top *) ‹p›.‹across› + { ‹across› = 1; down = 2 }.down;;
let width(s in ‹shape›) = match s with ‹Dot›(‹n›) | ‹Line›(‹n›) when ‹n› > 0 -> ‹n› | Both(n, _) -> 0 | _ -> 1;;
let shadow(top) = let ‹inner› = top + #‹top›({ ‹across› = top; down = 0 }) in ‹inner›;;
let open_up(b) = let ‹Box›(‹k›) = b in ‹k›;;
let rec even(‹m› in int) in bool = ‹m› <= 0 || odd(‹m› - 1)
and odd(‹m› in int) in bool = ‹m› > 0 && even(‹m› - 1) termination: measure ‹m› proof: auto;;
species ‹left› = rep = int; sig ‹size› in int; property ‹small› : ‹size› < 9; end
species right = rep; sig ‹size› in int; end
species unrelated = rep; let size = 1; let other = size; end
species both inherits ‹left›, right =
  let ‹size› = 2;
  let more(size) = size + !‹size›;
  proof of ‹small›: def: ‹size› auto;
  theorem t : all ‹q› in int, ‹q› = ‹size› -> ‹q› < 9
    proof: <1>1 assume ‹y› in int, hypothesis ‹h› : ‹y› = ‹size›, prove ‹y› < 9 by hypothesis ‹h› property ‹small›
           <1>2 conclude;
end
collection ‹two› implements both;;
species user(‹c› is ‹left›, ‹e› in ‹c›) = rep = ‹c›; let v = ‹c›!‹size›; let w in self = ‹e›; end
species taker(d is right) = rep = int; let v = d!‹size›; end
collection used implements taker(‹two›);;
let last = ‹two›!‹size›;;
`, "b.fcl": `open "basics";;
let rec ‹length›(‹l›) = match ‹l› with | [] -> 0 | _ :: ‹r› -> 1 + ‹length›(‹r›) termination proof = structural ‹l›;;
species ‹Base› = representation = int; signature ‹sides› : int; let twice = ‹sides› + ‹sides›; end;;
species Square = inherit ‹Base›; let ‹sides› = 4; end;;
collection ‹Sq› = implement Square; end;;
species User(‹P› is ‹Base›) = let v(x : ‹P›) = ‹P›!‹sides›; end;;
species Heir = inherit User(‹Sq›); end;;
let n = ‹Sq›!‹sides›;;
`}

func TestRenameChangesExactlyTheUses(t *testing.T) {
	e := start(t)
	unmark := strings.NewReplacer("‹", "", "›", "").Replace
	for name, marked := range samples {
		for _, at := range regexp.MustCompile(`‹(\w+)›`).FindAllStringSubmatchIndex(marked, -1) {
			if found := e.write(name, unmark(marked)); len(found) > 0 {
				t.Fatal(found)
			}
			word := marked[at[2]:at[3]]
			changes, err := e.rename(name, unmark(marked[:at[0]])+"‸", word+"_new")
			e.apply(name, changes[e.uri(name)])
			if want := unmark(strings.ReplaceAll(marked, "‹"+word+"›", word+"_new")); e.texts[name] != want {
				t.Errorf("renaming %s at %d gives %v and\n%s", word, at[0], err, e.texts[name])
			}
		}
	}
}

func TestReferencesAndRenameReachFilesThatAreNotOpen(t *testing.T) {
	e := start(t)
	e.save("lib.foc", shapes)
	e.save("heir.foc", "open lib\nspecies five inherits base = let sides = 5; end\nlet m = lib#n;;")
	e.save("below/apart.foc", "let sides = 1;;")
	e.save("broken.foc", "let sides = ;;")
	e.write("main.foc", "open lib\nlet k = sq!sides + n;;")
	for declarations, want := range map[bool]int{true: 9, false: 6} {
		var found []struct{ URI string }
		e.call("textDocument/references", object{
			"textDocument": e.document("main.foc"), "position": e.find("main.foc", "‸sides"),
			"context": object{"includeDeclaration": declarations},
		}, &found)
		if len(found) != want {
			t.Errorf("got %v, want %d", found, want)
		}
	}
	changes, err := e.rename("main.foc", "+ ‸n", "count")
	got := fmt.Sprint(len(changes), changes[e.uri("heir.foc")], len(changes[e.uri("lib.foc")]), err)
	if got != "3 [{{{2 12} {2 13}} count}] 1 <nil>" {
		t.Error(got)
	}
	var symbols []struct{ Name, ContainerName string }
	e.call("workspace/symbol", object{"query": "SDs"}, &symbols)
	if got := fmt.Sprint(symbols); got != "[{sides five} {sides base} {sides square} {sides }]" {
		t.Error(got)
	}
}

func TestRenameRefusesWithAReason(t *testing.T) {
	e := start(t)
	e.save("proofs/A__kept.v", "")
	for _, c := range []struct{ text, to, reason string }{
		{"let ‸a = 1;; let f(b in int) = a + b;;", "b", "capture"},
		{"let a = 1;; let f(‸b in int) = a + b;;", "a", "clash"},
		{"let f(‸g in int -> int) = g(abs(1));;", "abs", "clash"},
		{"species s = rep; let ‸a = 1; end species t inherits s = let b = 2; end", "b", "clash"},
		{"species s = rep; let ‸a = 1; let b = 2; end", "b", "error"},
		{"let ‸a = 1;;", "let", "error"},
		{"let ‸a = 1;;", "b = 2;; let c", "not a name"},
		{"let a = ‸1;;", "b", "no name"},
		{"let ‸a = 1;; let b = a +;;", "c", "mend it first"},
		{"open numbers\nspecies s inherits integer_ring = let f(x in self) = ‸mul(x, x); end", "times", "library"},
		{"species ‸s = rep; sig eq in self -> self -> bool; let f(x in self) = x; end", "setoid", "has to be proved"},
		{"theorem ‸kept : 1 = 1 proof: auto;;", "lost", "would be lost"},
	} {
		e.write("a.foc", strings.Replace(c.text, "‸", "", 1))
		if _, err := e.rename("a.foc", c.text, c.to); err == nil || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%s to %s gives %v, want %s", c.text, c.to, err, c.reason)
		}
	}
}

func TestCompletionOffersLocalVariables(t *testing.T) {
	const variable = 6
	e := start(t)
	for _, c := range []struct{ name, text, want string }{
		{"a.foc", "let f(a, b) = let c = 1 in ‸", "c b a"},
		{"a.foc", "let f(a) = (fun b -> b)(a) + ‸;;\nlet g(z) = z;;", "a"},
		{"a.foc", "let f(l) = match l with [] -> 0 | h :: rest -> abs(re‸\nlet g(z) = z;;", "rest h l"},
		{"a.foc", "species s(e in int) = rep;\n let f(a) = ‸\nend", "a e"},
		{"a.foc", "theorem t : all u v in int, u = ‸", "v u"},
		{"a.foc", "let f(a) = a;;\nlet g = ‸;;", ""},
		{"b.fcl", "let f(a, b) = ‸;;", "b a"},
	} {
		e.write(c.name, strings.Replace(c.text, "‸", "", 1))
		var items []struct {
			Label string
			Kind  int
		}
		e.ask("completion", c.name, e.find(c.name, c.text), &items)
		var locals []string
		for _, item := range items {
			if item.Kind == variable {
				locals = append(locals, item.Label)
			}
		}
		if strings.Join(locals, " ") != c.want {
			t.Errorf("%s offers %v, want %s", c.text, locals, c.want)
		}
	}
}
