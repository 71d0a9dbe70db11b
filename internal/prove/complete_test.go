package prove

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/internal/prove/cache"
	"focc/internal/testing/loadtest"
)

// In a marked text, «…» is what completion adds, and ‹…› what it takes away.
func before(marked string) string { return without(marked, "«", "»", "‹", "›") }
func after(marked string) string  { return without(marked, "‹", "›", "«", "»") }

func without(marked, opening, closing string, others ...string) string {
	for strings.Contains(marked, opening) {
		head, rest, _ := strings.Cut(marked, opening)
		_, tail, _ := strings.Cut(rest, closing)
		marked = head + tail
	}
	return strings.NewReplacer(others[0], "", others[1], "").Replace(marked)
}

func TestWhatCompletionWrites(t *testing.T) {
	for name, c := range map[string]struct {
		marked string
		mend   bool
	}{
		"only what is used": {marked: `
			let twice(x in int) = x + x;; let idle(x in int) = x;;
			theorem needs_nothing : all x in int, idle(x) = idle(x) proof: auto;;
			theorem even : all x in int, twice(x) % 2 = 0 proof: «def: twice »auto;;`},
		"a later lemma, and the properties of a parameter": {marked: `
			species ordered = rep; sig below in self -> self -> bool;
			  property chain : all x, y, z in self, below(x, y) -> below(y, z) -> below(x, z);
			  property never : all x in self, not below(x, x); end
			species s(o is ordered) = rep; sig p in o -> bool; sig q in o -> bool; let r(x in o) = q(x);
			  property given : all x in o, p(x) -> q(x);
			  theorem uses : all x in o, p(x) -> r(x) proof: «decl: lemma »auto;
			  theorem lemma : all x in o, p(x) -> r(x) proof: def: r decl: given auto;
			  theorem asymmetric : all x, y in o, o!below(x, y) -> not o!below(y, x) proof: «decl: o!chain o!never »auto;
			end`},
		"nothing false, and nothing that closes a circle": {marked: `
			species s = rep = unit; let f(x in int) = x; sig g in int -> int;
			  theorem wrong : all x in int, f(x) < x proof: auto;
			  theorem first : all x in int, g(x) < x proof: auto;
			  theorem second : all x in int, g(x) + 1 <= x proof: «decl: first »auto;
			end`},
		"a proof rather than what is assumed": {marked: `
			let f(x in int) = x + 1;;
			theorem taken : all x in int, x < f(x) proof: assumed;;
			theorem t : all x in int, x <= f(x) proof: «def: f »auto;;`},
		"a top-level name that a method hides": {marked: `
			let f(x in int) = x + 1;;
			species s = rep; let f(x in int) = 0; theorem t : all x in int, x < #f(x) proof: «def: #f »auto; end`},
		"hypotheses and steps": {marked: `
			let double(x in int) = 2 * x;;
			theorem t : all x in int, 0 < x -> x < double(x) proof:
			  <1>1 assume x in int, hypothesis pos : 0 < x, prove x < double(x)
			    <2>1 prove double(x) = x + x «def: double »auto
			    <2>2 qed ‹auto›«by hypothesis pos step <2>1»
			  <1>2 conclude;;`},
		"one phrase for several properties": {marked: `
			species a = rep; sig g in int; sig k in int; property p : g > 0; property q : k > 1; property r : k > 0; end
			species b inherits a = let g = 1; let k = 2; proof of p‹,›«: def: g auto; proof of» q, r: «def: k »auto end`},
		"again in each heir that changes it": {marked: `
			species a = rep = unit; let g = 1; theorem t : g > 0 proof: «def: g »auto; end
			species b inherits a = let g = 2«;» «proof of t: def: g auto; »end
			species keeps inherits b = end
			collection c implements keeps = let g = 3; «proof of t: def: g auto; »end`},
		"again where an heir proves what it cites from it": {marked: `
			species a = rep; sig g in int; property p : g > 1; theorem t : g > 0 proof: «decl: p »auto; end
			species b inherits a = let g = 2; proof of p: def: g decl: t auto; «proof of t: def: g auto; »end`},
		"for an obligation that focc states": {marked: `
			species setoid = rep; sig eq in self -> self -> bool; exempt eq; end
			species s inherits setoid = sig size in self -> int; sig weight in self -> int; exempt size, weight;
			  property same : all x, y in self, eq(x, y) -> size(x) = size(y) + weight(x) and weight(x) = 0;
			  let big(x in self) = size(x) > 9; «proof of big.compatible: def: big decl: same auto; »end`},
		"measures": {marked: `
			let rec sum(lo in int, hi in int) in int =
			  if hi < lo then 0 else lo + sum(lo + 1, hi)« termination: measure hi - lo proof: auto»;;
			let f(n in int) = let rec up(i in int) in int =
			  if i < n then up(i + 1) else i« termination: measure n - i proof: auto» in up(0);;
			let rec spin(n in int) in int = spin(n + 1);;`},
		"nothing in a proof that cites": {marked: `
			let f(x in int) = x + 1;; let g(x in int) = f(x);;
			theorem t : all x in int, x < g(x) proof: def: g auto;;`},
		"unless it is to be mended": {mend: true, marked: `
			let f(x in int) = x + 1;; let g(x in int) = f(x);;
			theorem t : all x in int, x < g(x) proof: def: g« f» auto;;`},
	} {
		t.Run(name, func(t *testing.T) {
			options := testOptions()
			options.Steps, options.Mend, options.Cache = DefaultSteps/10, c.mend, cache.InMemory()
			completed, err := Complete(t.Context(), loadtest.Source(t, "a.foc", before(c.marked)), options)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(after(c.marked), completed.Roots[0].File.Source.Text); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestMendingInFoCaLiZeNotation(t *testing.T) {
	const marked = `open "basics";; let f (x : bool) = x;; let g (x : bool) = f (x);;
		theorem t : all x : bool, x -> g (x) proof = by definition of g« definition of f»;;`
	options := testOptions()
	options.Mend = true
	completed, err := Complete(t.Context(), loadtest.Source(t, "a.fcl", before(marked)), options)
	if err != nil {
		t.Fatal(err)
	}
	if got := completed.Roots[0].File.Source.Text; got != after(marked) {
		t.Errorf("got %s", got)
	}
}
