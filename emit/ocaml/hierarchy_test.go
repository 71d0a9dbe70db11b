package ocaml_test

import (
	"fmt"
	"maps"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"focc/emit"
	"focc/emit/ocaml"
	"focc/internal/testing/loadtest"
)

// A body adds a number, and the late-bound method with the given index unless that is negative.
type body struct{ number, calls int }

// A model has the definitions of a species, by the index of the method.
type model map[int]body

func (m model) value(method int) int {
	if method < 0 {
		return 0
	}
	return m[method].number + m.value(m[method].calls)
}

// TestRandomHierarchies holds classes and collections against a model of inheritance: the rightmost
// parent that defines a method gives it, and calls are bound late.
func TestRandomHierarchies(t *testing.T) {
	t.Parallel()
	const speciesCount, methodCount = 60, 6
	random := rand.New(rand.NewSource(1))
	var source, main, want strings.Builder
	var models []model
	for i := range speciesCount {
		m, heading := model{}, " inherits "
		fmt.Fprintf(&source, "species s%d", i)
		for _, parent := range random.Perm(i)[:min(i, random.Intn(4))] {
			fmt.Fprintf(&source, "%ss%d", heading, parent)
			maps.Copy(m, models[parent])
			heading = ", "
		}
		source.WriteString(" = rep = unit;")
		for method := range methodCount {
			if random.Intn(3) > 0 {
				continue
			}
			b := body{random.Intn(1000), random.Intn(method+1) - 1}
			fmt.Fprintf(&source, " let m%d in int = %d", method, b.number)
			if _, defined := m[b.calls]; defined {
				fmt.Fprintf(&source, " + self!m%d", b.calls)
			} else {
				b.calls = -1
			}
			source.WriteString(";")
			m[method] = b
		}
		fmt.Fprintf(&source, " end\ncollection c%d implements s%[1]d;;\n", i)
		models = append(models, m)
		for _, method := range slices.Sorted(maps.Keys(m)) {
			fmt.Fprintf(&main,
				"let () = Gen.Random.(Printf.printf \"%%a %%a\\n\" Z.output (new s%d)#m%d Z.output C%[1]d.m%[2]d)\n",
				i, method)
			fmt.Fprintln(&want, m.value(method), m.value(method))
		}
	}
	expectOutput(t, generate(t, loadtest.Source(t, "random.foc", source.String()), big), main.String(), want.String())
}

// In a chain that would take OCaml minutes, the small classes stay, and so do the objects that they need.
func TestALongChainHasNoLargeClasses(t *testing.T) {
	t.Parallel()
	program := loadtest.Source(t, "chain.foc", chain(500)+`collection d implements s70;;
		species user(p is s65) = rep = unit; let v = p!m65(0); end species heir inherits user(d) = end`)
	const main = `let () = Gen.Chain.(List.iter (fun n -> print_endline (Z.to_string n))
		[ C.m499 Z.zero; (new s63)#m63 Z.zero; (new heir)#v ])`
	expectOutput(t, generate(t, program, big), main, "499\n63\n65\n")

	for all, want := range map[bool]int{false: 66, true: 502} {
		files, err := ocaml.Generate(program.Units, emit.Options{Name: "gen", AllClasses: all})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Count(files[1].Text, "\nclass "); got != want {
			t.Errorf("with AllClasses %v there are %d classes, want %d", all, got, want)
		}
	}
}

// Only a chain that OCaml cannot bear loses classes, and it takes none from the species beside it.
func TestLargeSpeciesKeepTheirClasses(t *testing.T) {
	if testing.Short() {
		t.Skip("it generates several very large programs")
	}
	t.Parallel()
	repeat := func(count int, format string) string {
		var text strings.Builder
		for i := range count {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	methods := repeat(100, " sig w%d in int;")
	wide := repeat(1300, "species wide%d = rep;"+methods+" end\n")
	star := "species base = rep;" + methods + " end\n" + repeat(1300, "species heir%d inherits base = end\n")
	renamed := func(prefix string) string {
		return strings.NewReplacer("species s", "species "+prefix, "inherits s", "inherits "+prefix,
			"collection c implements s", "collection c"+prefix+" implements "+prefix).Replace(chain(400))
	}
	for name, c := range map[string]struct {
		source           string
		classes, objects int
	}{
		"unrelated species":     {wide, 1300, 0},
		"heirs of one species":  {star, 1301, 0},
		"a bearable chain":      {chain(490), 490, 1},
		"two such chains":       {renamed("a") + renamed("b"), 800, 2},
		"heirs beside too long": {chain(500) + star + "collection d implements s63;;", 64 + 1301, 1},
	} {
		files, err := ocaml.Generate(loadtest.Source(t, "large.foc", c.source).Units, emit.Options{Name: "gen"})
		if err != nil {
			t.Fatal(err)
		}
		classes, objects := strings.Count(files[1].Text, "\nclass "), strings.Count(files[1].Text, "let obj =")
		if classes != c.classes || objects != c.objects {
			t.Errorf("%s: %d classes and %d objects, want %d and %d", name, classes, objects, c.classes, c.objects)
		}
	}
}
