package signature

import (
	"slices"
	"strings"

	"focc/internal/rewrite"
)

// A Signature joins the declarations of a module and of all that it imports.
type Signature struct {
	Order    *rewrite.Signature
	Sorts    []*Sort // in the order of their numbers in Order
	Ops      []*Op
	Families []*Family
	Cycles   []Subsort // the subsort declarations that were left out because they close a cycle
	Numbers  []rewrite.NumberSorts

	numbers   map[*Sort]rewrite.Sort
	byName    map[string][]*Sort
	byForm    map[string][]*Family
	families  map[*Op]*Family
	symbols   map[*Op]*rewrite.Operator
	constants map[*Op]*rewrite.Term // see LowerInput
}

// New joins declarations, all of whose sorts must be among the given ones.
func New(sorts []*Sort, subsorts []Subsort, ops []*Op) *Signature {
	g := &Signature{
		Order: rewrite.NewSignature(), Sorts: sorts, Ops: ops,
		numbers: map[*Sort]rewrite.Sort{Universal: rewrite.Any}, byName: map[string][]*Sort{},
	}
	for _, s := range sorts {
		g.numbers[s] = g.Order.AddSort(s.Name)
		g.byName[s.Name] = append(g.byName[s.Name], s)
	}
	for _, sub := range subsorts {
		if !g.Leq(sub.Low, sub.High) && g.Order.AddSubsort(g.numbers[sub.Low], g.numbers[sub.High]) != nil {
			g.Cycles = append(g.Cycles, sub)
		}
	}
	g.findNumbers()
	g.groupFamilies()
	return g
}

// findNumbers notes, for each connected component, which sorts hold the built-in numbers.
func (g *Signature) findNumbers() {
	for _, s := range g.Sorts {
		if !slices.Contains([]Literals{Zero, Positive, Negative, Integer, Fraction}, s.Literals) {
			continue
		}
		n := g.numbers[s]
		i := slices.IndexFunc(g.Numbers, func(in rewrite.NumberSorts) bool {
			return g.Order.Connected(n, max(in.Zero, in.Positive, in.Negative, in.Fraction))
		})
		if i < 0 {
			i, g.Numbers = len(g.Numbers), append(g.Numbers, rewrite.NumberSorts{})
		}
		in := &g.Numbers[i]
		for kind, field := range map[Literals]*rewrite.Sort{
			Zero: &in.Zero, Positive: &in.Positive, Negative: &in.Negative, Fraction: &in.Fraction,
		} {
			if *field == rewrite.NoSort && (kind == s.Literals || s.Literals == Integer && kind != Fraction) {
				*field = n
			}
		}
	}
}

// Number returns the rewriter's name for s: NoSort if s is not in g.
func (g *Signature) Number(s *Sort) rewrite.Sort { return g.numbers[s] }

// Sort is the inverse of Number. A term with no sort counts as Universal.
func (g *Signature) Sort(n rewrite.Sort) *Sort {
	if n <= rewrite.NoSort {
		return Universal
	}
	return g.Sorts[n-1]
}

// Named lists the sorts that have a name.
func (g *Signature) Named(name string) []*Sort {
	if len(g.byName[name]) == 0 && name == Universal.Name {
		return []*Sort{Universal}
	}
	return g.byName[name]
}

// SortName returns the name of s, qualified by its module if another sort has that name.
func (g *Signature) SortName(s *Sort) string {
	if len(g.byName[s.Name]) < 2 || s.Home == nil {
		return s.Name
	}
	home := s.Home.String()
	if strings.ContainsAny(home, " [") {
		home = "(" + home + ")"
	}
	return s.Name + "." + home
}

// Leq reports whether a is b or a subsort of b.
func (g *Signature) Leq(a, b *Sort) bool { return a == b || g.Order.Leq(g.numbers[a], g.numbers[b]) }

// AllLeq compares two lists of sorts place by place.
func (g *Signature) AllLeq(a, b []*Sort) bool { return slices.EqualFunc(a, b, g.Leq) }

// Connected reports whether a retract can take a to b.
func (g *Signature) Connected(a, b *Sort) bool { return g.Order.Connected(g.numbers[a], g.numbers[b]) }

// Join returns a minimal sort above a and b, or nil.
func (g *Signature) Join(a, b *Sort) *Sort {
	if join := g.Order.Join(g.numbers[a], g.numbers[b]); join != rewrite.NoSort {
		return g.Sort(join)
	}
	return nil
}

// Overlap reports whether some term can have both sorts.
func (g *Signature) Overlap(a, b *Sort) bool {
	return g.Leq(a, b) || g.Leq(b, a) ||
		g.Connected(a, b) && slices.ContainsFunc(g.Sorts, func(s *Sort) bool { return g.Leq(s, a) && g.Leq(s, b) })
}

// Literals returns the built-in constants that a token can stand for.
func (g *Signature) Literals(token string) []*Term {
	var found []*Term
	for _, s := range g.Sorts {
		if s.Literals == "" {
			continue
		}
		if value := s.Literals.Read(token); value != nil {
			lowest := (&rewrite.Theory{Signature: g.Order, Numbers: g.Numbers}).LiteralSort(g.numbers[s], value)
			hasLowest := func(t *Term) bool { return t.Sort == g.Sort(lowest) }
			if lowest != rewrite.NoSort && !slices.ContainsFunc(found, hasLowest) {
				found = append(found, &Term{Value: value, Sort: g.Sort(lowest)})
			}
		}
	}
	return found
}
