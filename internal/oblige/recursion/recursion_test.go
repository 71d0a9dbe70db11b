package recursion_test

import (
	"slices"
	"testing"

	"focc/internal/oblige/recursion"
	"focc/internal/testing/loadtest"
	"focc/typing"
)

func components(t *testing.T, source string) []*recursion.Component {
	items := loadtest.Source(t, "a.foc", "type tree = Node(list(tree));; let rec "+source).Roots[0].Items
	return recursion.Components(items[1].(*typing.Group), nil)
}

func TestKinds(t *testing.T) {
	const (
		plain, structural, nested = recursion.Plain, recursion.Structural, recursion.Nested
		measured, unknown         = recursion.Measured, recursion.Unknown
	)
	for source, want := range map[string][]recursion.Kind{
		"f(x) = x": {plain},
		"f(a, l) = match l with | [] -> a | _ :: t -> f(a + 1, t)":           {structural},
		"f(a, b) = match (a, b) with | (_ :: s, _ :: t) -> f(s, b) | _ -> 0": {structural},
		"f(l) = match l with | [] -> 0 | _ :: t -> g(t) " +
			"and g(l) = match l with | [] -> 1 | _ :: t -> f(t)": {structural},
		"f(t) = match t with | Node(l) -> g(l) and g(l) = match l with | [] -> 0 | t :: r -> f(t) + g(r)": {nested},

		"f(l) = g(l) and g(l) = match l with | [] -> 0 | _ :: t -> g(t)":          {structural, plain},
		"f(n) = if n > 0 then f(n - 1) else 0 termination: measure n proof: auto": {measured},
		"f(a, b) = match (a, b) with | (x :: s, y :: t) -> f(s, y :: b) + f(x :: s, t) + f(a, t) " +
			"| _ -> 0": {recursion.Lexicographic},
		"f(a, b) = match (a, b) with | (x :: s, y :: t) -> f(s, y :: b) + f(y :: s, t) | _ -> 0": {unknown},
		"f(a, b) = match (a, b) with | (x :: s, y :: t) -> f(s, y :: b) + f(x :: a, t) | _ -> 0": {unknown},
		"f(l) = match l with | [] -> 0 | _ :: t -> f(l)":                                         {unknown},
		"f(a, b) = match a with | [] -> 0 | _ :: t -> f(b, a)":                                   {unknown},
		"f(l) = match l with | [] -> 0 | x :: t -> f(x :: t)":                                    {unknown},
	} {
		var got []recursion.Kind
		for _, c := range components(t, source) {
			got = append(got, c.Kind)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", source, got, want)
		}
	}
}

func TestDecreasesUnderThePathOfEachCall(t *testing.T) {
	for body, want := range map[string]string{
		"if n <= 0 then true else f(n - 1)": "all n in int, not n <= 0 -> 0 <= n and n - 1 < n",
		"n > 0 && f(n / 2)":                 "all n in int, n > 0 -> 0 <= n and n / 2 < n",
		"let m = n - 1 in m < 0 || f(m)":    "all n in int, let m = n - 1 in (not m < 0 -> 0 <= n and m < n)",
		"let g = f in g(0)":                 "all n in int, all n' in int, 0 <= n and n' < n",
	} {
		c := components(t, "f(n in int) in bool = "+body+" termination: measure n proof: auto")[0]
		if got := typing.Format(c.Decreases(c.Defs[0])); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", body, got, want)
		}
	}
}
