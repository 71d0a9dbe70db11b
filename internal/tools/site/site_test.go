package site_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/oblige/standing"
	"focc/internal/prove"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
	"focc/internal/tools/site"
)

type pages map[string]string

func generate(t *testing.T, program *load.Program, title string, proofs *standing.Proofs) pages {
	t.Helper()
	if proofs == nil {
		proofs = &standing.Proofs{List: oblige.List(program.Units, oblige.Options{})}
	}
	files, err := site.Generate(program, title, proofs)
	if err != nil {
		t.Fatal(err)
	}
	all, folded := pages{}, map[string]bool{}
	for _, file := range files {
		if folded[strings.ToLower(file.Path)] || file.Path != filepath.Base(file.Path) {
			t.Errorf("the path %s is not safe", file.Path)
		}
		all[file.Path], folded[strings.ToLower(file.Path)] = file.Text, true
	}
	return all
}

func (p pages) parse(t *testing.T, path string) *html.Node {
	t.Helper()
	root, err := html.Parse(strings.NewReader(p[path]))
	if err != nil || p[path] == "" {
		t.Fatalf("no page %s: %v", path, err)
	}
	return root
}

func attribute(n *html.Node, key string) string {
	if i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key }); i >= 0 {
		return n.Attr[i].Val
	}
	return ""
}

func textOf(root *html.Node) string {
	var text strings.Builder
	for n := range root.Descendants() {
		if n.Type == html.TextNode {
			text.WriteString(n.Data)
		}
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

// expect checks the text of the entry at an address, which starts with the heading of its section.
func (p pages) expect(t *testing.T, address string, parts ...string) {
	t.Helper()
	path, id, _ := strings.Cut(address, "#")
	var section, got string
	for n := range p.parse(t, path).Descendants() {
		if n.Data == "h2" {
			section = textOf(n)
		} else if attribute(n, "id") == id {
			got = section + ": " + textOf(n)
		}
	}
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%s lacks %q; it reads\n%s", address, part, got)
		}
	}
}

func (p pages) checkLinks(t *testing.T) {
	t.Helper()
	targets, links := map[string]bool{}, map[string]string{}
	for path := range p {
		targets[path] = true
		if !strings.HasSuffix(path, ".html") {
			continue
		}
		for n := range p.parse(t, path).Descendants() {
			targets[path+"#"+attribute(n, "id")] = true
			if to := attribute(n, "href") + attribute(n, "src"); strings.HasPrefix(to, "#") {
				links[path+to] = path
			} else if to != "" && to != "data:," {
				links[to] = path
			}
		}
	}
	for to, from := range links {
		if !targets[to] {
			t.Errorf("%s links to %s, which is not in the site", from, to)
		}
	}
}

const algebra = `
species magma =
  rep;
  (** The law; see ` + "`assoc`" + `. *)
  sig mul in self -> self -> self;
  sig size in self -> int;
  let twice(x in self) = mul(x, x);
  property assoc : all x, y, z in self, size(mul(mul(x, y), z)) = size(mul(x, mul(y, z)));
  property small : all x in self, size(x) <= 1;
  theorem smaller : all x in self, size(x) <= 2 proof: decl: small auto;
  theorem unfolds : all x in self, size(twice(x)) = size(mul(x, x)) proof: def: twice auto;
end
species point(m is magma) inherits magma =
  rep = int;
  let twice(x) = x;
  let rec down(n in int) = if n <= 0 then 0 else down(n - 1) termination: measure n proof: auto;
  property logic : ((all a in m, m!size(m!mul(a, a)) <> 0) -> (ex k in int, not (k - (1 - k) >= 0))) or true;
  proof of small: assumed;
  theorem wrong : 1 = 2 proof: auto;
end`

func TestFieldsShowTheirOriginStatementAndStatus(t *testing.T) {
	p := generate(t, loadtest.Source(t, "a.foc", algebra), "T", nil)
	p.expect(t, "a.point.html#mul", "From magma: sig mul : self → self → self", "The law; see assoc.")
	p.expect(t, "a.point.html#twice", "Its own fields: let twice", "Declared in magma", "let twice(x) = x")
	p.expect(t, "a.point.html#assoc", "∀x, y, z ∈ self. size((x · y) · z) = size(x · (y · z))")
	p.expect(t, "a.point.html#logic", "((∀a ∈ m. sizem(a ·m a) ≠ 0) ⇒ (∃k ∈ int. ¬(k − (1 − k) ≥ 0))) ∨ true")
	p.expect(t, "a.point.html#unfolds", "property unfolds", "is erased")
	p.expect(t, "a.magma.html#unfolds", "theorem unfolds", "unchecked (auto)", "Unfolds twice")
	p.expect(t, "a.point.html#small", " open", "Stated in magma")
	p.expect(t, "a.point.html#down", "termination: unchecked")
	p.checkLinks(t)
}

func TestOnlyWhatCoqCheckedIsProved(t *testing.T) {
	testenv.Need(t, "coqc")
	program := loadtest.Source(t, "a.foc", algebra)
	options := prove.Options{Name: "gen", Steps: 100_000, Limit: prove.DefaultLimit, Jobs: 1, Brief: true}
	report, err := prove.Run(t.Context(), oblige.List(program.Units, oblige.Options{}), program.Roots, options)
	if err != nil {
		t.Fatal(err)
	}
	p := generate(t, program, "T", report.Standing())
	p.expect(t, "a.magma.html#smaller", " proved")
	p.expect(t, "a.point.html#smaller", "conditional on point!small")
	p.expect(t, "a.point.html#wrong", " failed")
	p.expect(t, "a.point.html#down", "termination: proved")
}

func TestLinksOfTheLibraryLeadSomewhere(t *testing.T) {
	generate(t, load.Library(), "T", nil).checkLinks(t)
}

func TestUsersTextStaysText(t *testing.T) {
	const markup = `</script></pre></title><blink onload='x'>&lt;{{.}}`
	program := loadtest.Source(t, "index.fcl", strings.ReplaceAll(`open "basics";;
(* MARKUP *)
(** MARKUP *)
let s = "MARKUP";;
(** MARKUP *)
species Index =
  (** MARKUP *)
  let ( </> ) (x : int, y : int) = "MARKUP";
  let `+"``a<blink>''"+` = 1;
  theorem t : (1 </> `+"``a<blink>''"+`) = "MARKUP" proof = coq proof {* MARKUP *};
end;;
species INDEX = inherit Index; end;;`, "MARKUP", markup))
	p := generate(t, program, markup, nil)
	for path, text := range p {
		if strings.Contains(text, "<blink") || strings.Contains(text, "</>") {
			t.Errorf("%s has the user's text as markup:\n%s", path, text)
		}
	}
	p.expect(t, "index-2.Index.html#t", `= "`+markup+`"`, "{* "+markup+" *}")
	p.expect(t, "index-2-source.html#L2", markup)
	p.checkLinks(t)
}

func TestTheSidebarHasTheUnitsAndTheFields(t *testing.T) {
	p := generate(t, loadtest.Source(t, "a.foc", "open setoids\n"+algebra), "T", nil)
	p.expect(t, "a.magma.html#site-contents", "Unitsamagmapointsetoids", "On this pageassocmulrepsizesmall")
	if !strings.Contains(p["a.point.html"], `<a href="a.point.html" aria-current="page">`) {
		t.Error("the sidebar does not mark the page at hand")
	}

	var long strings.Builder
	for i := range 300 {
		fmt.Fprintf(&long, "species s%d = rep; end\n", i)
	}
	p = generate(t, loadtest.Source(t, "a.foc", long.String()), "T", nil)
	p.expect(t, "a.s150.html#site-contents", "Unitsas100s101", "s199all…")
}

// probe runs in a page of the site. It writes down the first result of each query, and whether the sidebar shows.
const probe = `<script>addEventListener("load", () => {
  const lines = ["from the address: " + found.querySelector("a").getAttribute("href")];
  for (const query of QUERIES) {
    input.value = query;
    input.dispatchEvent(new Event("input"));
    lines.push(query + " => " + (found.querySelector("a")?.getAttribute("href") ?? "nothing") + ";");
  }
  lines.push("sidebar: " + sidebar.checkVisibility());
  document.querySelector("header button").click();
  lines.push("after a click: " + sidebar.checkVisibility());
  document.body.innerHTML = '<p id="probe"></p>';
  document.body.firstChild.textContent = lines.join(" ");
})</script>`

func TestSearchAndSidebarInABrowser(t *testing.T) {
	testenv.Need(t, "chromium")
	firsts := map[string]string{
		"mul ring":               "rings.ring.html#mul",
		"Ring mul":               "rings.ring.html#mul",
		"field!add_comm":         "rings.field.html#add_comm",
		"mul":                    "groups.semigroup.html#mul",
		"ring":                   "rings.ring.html",
		"eq(mul(zero, x), zero)": "rings.semiring.html#zero_mul",
		"mul nowhere":            "nothing",
	}
	queries, err := json.Marshal(slices.Collect(maps.Keys(firsts)))
	if err != nil {
		t.Fatal(err)
	}
	dir, p := t.TempDir(), generate(t, loadtest.Source(t, "a.foc", "open numbers"), "T", nil)
	p["index.html"] += strings.Replace(probe, "QUERIES", string(queries), 1)
	for path, text := range p {
		if err := os.WriteFile(filepath.Join(dir, path), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	args := strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking " +
		"--disable-component-update --disable-sync --user-data-dir=profile --window-size=500,800 --dump-dom")
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	shown := pages{"page": testenv.Run(t, dir, "chromium", append(args, "file://"+dir+"/index.html?q=EQ_SYM+ring")...)}
	parts := []string{"from the address: rings.ring.html#eq_sym", "sidebar: false after a click: true"}
	for query, first := range firsts {
		parts = append(parts, " "+query+" => "+first+";")
	}
	shown.expect(t, "page#probe", parts...)
}
