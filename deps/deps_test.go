package deps_test

import (
	"fmt"
	"strings"
	"testing"

	"focc/deps"
	"focc/internal/base/lists"
	"focc/internal/testing/loadtest"
	"focc/species"
	"focc/syntax"
)

const source = `species base = rep; sig one in self; end
collection outside implements base = rep = int; let one in self = 1; end
species s(p is base, n in int) =
  rep = int;
  sig a in int;
  let b in int = a + n;
  let c in int = b + b;
  let made in self = 1;
  let theirs = p!one;
  let foreign = outside!one;
  property positive : b > 0;
  theorem cites : true proof: decl: positive auto;
  theorem unfolds : c = c proof: def: c auto;
  theorem deeper : c = c proof: def: c b auto;
end
species heir(q is base, k in int) inherits s(q, k + 1) = end
species closed inherits s(outside, 2) = end
`

func speciesByName(t *testing.T) map[string]*species.Species {
	found := map[string]*species.Species{}
	for _, item := range loadtest.Source(t, "a.foc", source).Roots[0].Items {
		if s, ok := item.(*species.Species); ok {
			found[s.Name] = s
		}
	}
	return found
}

// marked puts = after what is needed with its definition.
func marked(key deps.Key, defined bool) string {
	if defined {
		return key.String() + "="
	}
	return key.String()
}

func show(set deps.Set) string {
	return strings.Join(lists.Map(set, func(use deps.Use) string { return marked(use.Key, use.Def) }), " ")
}

func TestDependenciesAndMinimalEnvironments(t *testing.T) {
	all := speciesByName(t)
	for _, c := range []struct{ species, field, direct, env string }{
		{"s", "b", "a n", "n a"},
		{"s", "c", "b", "b"},
		{"s", "made", "rep=", "rep="},
		{"s", "theirs", "p p!one", "p p!one"},
		{"s", "foreign", "", ""},
		{"s", "cites", "positive", "b positive"},
		{"s", "unfolds", "c=", "b c="},
		{"s", "deeper", "c= b=", "n a b= c="},
		{"heir", "b", "a k", "k a"},
		{"heir", "theirs", "q q!one", "q q!one"},
		{"closed", "b", "a", "a"},
		{"closed", "theirs", "", ""},
	} {
		s := all[c.species]
		field, _ := s.Field(c.field)
		if got := show(field.Deps()); got != c.direct {
			t.Errorf("%s in %s depends on %q, want %q", c.field, c.species, got, c.direct)
		}
		env := lists.Map(s.MinimalEnv(field.Deps()), func(e deps.Entry) string { return marked(e.Key, e.Bound) })
		if got := strings.Join(env, " "); got != c.env {
			t.Errorf("%s in %s has the environment %q, want %q", c.field, c.species, got, c.env)
		}
	}
}

func TestACollectorKeepsTheOrderAndTheStrongestUse(t *testing.T) {
	for _, length := range []int{3, 100} { // a long set has an index
		var c deps.Collector
		for round := range 3 {
			for i := range length {
				c.Add(deps.Use{Key: deps.Method(fmt.Sprint("m", i)), Def: round == 1 && i%2 == 0})
			}
		}
		if len(c.Set) != length {
			t.Fatalf("got %d uses, want %d", len(c.Set), length)
		}
		for i, use := range c.Set {
			if use.Name != fmt.Sprint("m", i) || use.Def != (i%2 == 0) {
				t.Errorf("use %d of %d is %s", i, length, marked(use.Key, use.Def))
			}
		}
	}
}

func TestCycles(t *testing.T) {
	for _, c := range []struct {
		name string
		uses map[string]string
		want string
	}{
		{"a diamond", map[string]string{"a": "b c", "b": "d", "c": "d"}, "[]"},
		{"a loop", map[string]string{"a": "a"}, "[[a>a]]"},
		{"without the way to it", map[string]string{"a": "b", "b": "c", "c": "b"}, "[[b>c c>b]]"},
		{"two with a field in common", map[string]string{"a": "b c", "b": "a", "c": "a"}, "[[a>b b>a]]"},
		{"two apart", map[string]string{"a": "b c", "b": "b", "c": "c"}, "[[b>b] [c>c]]"},
	} {
		graph := func(name string) (string, deps.Set) {
			return name, lists.Map(strings.Fields(c.uses[name]), func(used string) deps.Use {
				return deps.Use{Key: deps.Method(used)}
			})
		}
		roots := []string{"a", "b", "c"}
		var everything *deps.Tangles
		cycles := lists.Map(everything.Cycles(roots, graph), func(cycle []deps.Edge) []string {
			return lists.Map(cycle, func(e deps.Edge) string { return e.From + ">" + e.Name })
		})
		if got := fmt.Sprint(cycles); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestTangles(t *testing.T) {
	const viaParameter = "species s(p is t) = let f = p!g; let g = f; end"
	for _, c := range []struct {
		name  string
		files []string
		want  string
	}{
		{"a chain", []string{"species s = let f = g; let g = h; let h = 1; end"}, ""},
		{"a loop", []string{"species s = let f = f; let g = f; end"}, "f"},
		{"across files", []string{"species s = let f = g; let h = f; end", "species t = let g = !f; end"}, "fg"},
		{"a let rec", []string{"species s = let rec f(x) = 1 and g(x) = 2; end"}, "fg"},
		{"a parameter is not self", []string{viaParameter}, ""},
		{"unless it is given self", []string{viaParameter, "species u inherits s(self) = end"}, "fg"},
	} {
		tangles := deps.FindTangles(lists.Map(c.files, func(text string) *syntax.File {
			file, found := syntax.Parse(syntax.NewSource("a.foc", []byte(text)), syntax.FOC)
			if len(found) > 0 {
				t.Fatalf("%s: %v", c.name, found)
			}
			return file
		}))
		got := ""
		for _, name := range []string{"f", "g", "h"} {
			if tangles.Tangled(name) {
				got += name
			}
		}
		if got != c.want {
			t.Errorf("%s: %q are tangled, want %q", c.name, got, c.want)
		}
	}
}
