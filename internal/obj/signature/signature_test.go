package signature

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

type home string

func (h home) String() string  { return string(h) }
func (home) Unaware(Home) bool { return false }

func sortNamed(name string) *Sort { return &Sort{Name: name, Home: home("M")} }

func operator(name string, result *Sort, args ...*Sort) *Op {
	return &Op{Form: []string{name}, Arity: args, Coarity: result, Home: home("M")}
}

// The reference is a matrix, closed again as each declaration that closes no cycle is added.
func TestOrderIsTheClosureOfTheSubsorts(t *testing.T) {
	const n = 7
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var sorts []*Sort
		var leq [n][n]bool
		for i := range n {
			sorts, leq[i][i] = append(sorts, sortNamed("S"+strconv.Itoa(i))), true
		}
		var subsorts, cycles []Subsort
		for range 7 {
			pair := random.Perm(n)
			low, high := pair[0], pair[1]
			subsorts = append(subsorts, Subsort{sorts[low], sorts[high]})
			if leq[high][low] {
				cycles = append(cycles, Subsort{sorts[low], sorts[high]})
				continue
			}
			for i := range n * n {
				leq[i/n][i%n] = leq[i/n][i%n] || leq[i/n][low] && leq[high][i%n]
			}
		}
		g := New(sorts, subsorts, nil)
		if !slices.Equal(g.Cycles, cycles) {
			t.Fatalf("%d declarations are left out, want %d", len(g.Cycles), len(cycles))
		}
		for i := range n * n {
			a, b := i/n, i%n
			overlap := slices.ContainsFunc(leq[:], func(above [n]bool) bool { return above[a] && above[b] })
			if g.Leq(sorts[a], sorts[b]) != leq[a][b] || g.Overlap(sorts[a], sorts[b]) != overlap {
				t.Fatalf("S%d and S%d: want Leq %v and Overlap %v", a, b, leq[a][b], overlap)
			}
		}
	}
}

func TestOverloadingFormsFamilies(t *testing.T) {
	square, box, colour := sortNamed("Square"), sortNamed("Box"), sortNamed("Colour")
	general, special := operator("mix", box, box, box), operator("mix", square, square, square)
	apart := operator("mix", colour, colour, colour)
	g := New([]*Sort{square, box, colour}, []Subsort{{square, box}}, []*Op{special, apart, general})
	family := g.Family(general)
	if g.Family(special) != family || g.Family(apart) == family || !slices.Equal(family.Tops, []*Op{general}) {
		t.Errorf("the family of the general declaration is %v", family)
	}
	for args, want := range map[[2]*Sort]*Op{{square, square}: special, {square, box}: general, {square, colour}: nil} {
		if got := g.Lowest(family, args[:]); got != want {
			t.Errorf("on %s and %s the lowest is %v, want %v", args[0].Name, args[1].Name, got, want)
		}
	}
}

func TestIrregularityNamesItsMend(t *testing.T) {
	both, left, right := sortNamed("Both"), sortNamed("Left"), sortNamed("Right")
	sorts, subsorts := []*Sort{both, left, right}, []Subsort{{both, left}, {both, right}}
	ops := []*Op{operator("f", left, left), operator("f", right, right)}
	found := New(sorts, subsorts, ops).Irregularities()
	if len(found) != 1 || !slices.Equal(found[0].Args, []*Sort{both}) || found[0].Mend != both {
		t.Fatalf("the irregularities are %v", found)
	}
	if left := New(sorts, subsorts, append(ops, operator("f", both, both))).Irregularities(); len(left) > 0 {
		t.Errorf("once mended, the irregularities are %v", left)
	}
}

func TestLoweringFlattensAndRaisingUndoesIt(t *testing.T) {
	s := sortNamed("S")
	join := operator("join", s, s, s)
	join.Assoc = true
	g := New([]*Sort{s}, nil, []*Op{join})
	x, y := Var("X", s), Var("Y", s)
	lowered := g.Lower(App(join, App(join, x, y), App(join, x, x)))
	if len(lowered.Args) != 4 || lowered.Op != g.Symbol(join) {
		t.Fatalf("the lowered term is %v", lowered)
	}
	leaves := ""
	for part := range g.Raise(lowered).Subterms {
		leaves += part.Name
	}
	if leaves != "XYXX" {
		t.Errorf("the raised term has the variables %s", leaves)
	}
}

func TestEachTokenIsInItsSetsOfLiterals(t *testing.T) {
	candidates := []Literals{Zero, Positive, Negative, Integer, Fraction, Quoted, String}
	for token, want := range map[string]string{
		"0": "[zero integer]", "-3": "[negative integer]", "123456789012345678901234567890": "[positive integer]",
		"-2/3": "[fraction]", "1/0": "[]", "'a": "[quoted]", `"a\x20b"`: "[string]", "1x": "[]", "-": "[]",
	} {
		var sets []Literals
		for _, set := range candidates {
			if value := set.Read(token); value != nil {
				sets = append(sets, set)
				if set.Write(value) != token {
					t.Errorf("%s is written back as %s", token, set.Write(value))
				}
			}
		}
		if fmt.Sprint(sets) != want {
			t.Errorf("%s is in %v, want %s", token, sets, want)
		}
	}
}
