package rewrite

import (
	"fmt"
	"math/big"
	"strings"
)

// A Term is a pattern or an input: an application, a variable or a literal. The engine never
// changes one. A subterm that is reached by two paths is reduced once.
type Term struct {
	// Op and Args make an application. An associative operator takes two arguments or more.
	Op   *Operator
	Args []*Term
	// Name makes a variable: those of one Name and Sort are the same. In an input, a variable is
	// a constant of its Sort.
	Name string
	// Value makes a literal: a *big.Int, *big.Rat, float64 or string. The Sort of a number may be
	// any of its connected component. Strings of different sorts differ.
	Value any
	// Sort is that of a variable or a literal. The engine ignores it on an application, where
	// Node.Term leaves the lowest sort.
	Sort Sort
}

// App returns op applied to args.
func App(op *Operator, args ...*Term) *Term { return &Term{Op: op, Args: args} }

// Var returns a variable.
func Var(name string, s Sort) *Term { return &Term{Name: name, Sort: s} }

// Literal returns a built-in value of sort s.
func Literal(s Sort, value any) *Term { return &Term{Value: value, Sort: s} }

// Int returns an integer in the connected component of s.
func Int(s Sort, n int64) *Term { return Literal(s, big.NewInt(n)) }

// IsVar reports whether t is a variable.
func (t *Term) IsVar() bool { return t.Op == nil && t.Value == nil }

// String writes t in prefix form, for tests and debugging.
func (t *Term) String() string {
	var out strings.Builder
	for todo := []any{t}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch u, isTerm := next.(*Term); {
		case !isTerm:
			fmt.Fprint(&out, next)
		case u.Value != nil:
			fmt.Fprint(&out, u.Value)
		case u.Op == nil:
			out.WriteString(u.Name)
		default:
			out.WriteString(u.Op.Name)
			after := ")"
			for i := len(u.Args) - 1; i >= 0; i-- {
				todo, after = append(todo, after, u.Args[i]), ","
			}
			if len(u.Args) > 0 {
				out.WriteByte('(')
			}
		}
	}
	return out.String()
}

// fold computes a value for t from those of its arguments, without recursion and once for each
// shared subterm. The slice given to visit is valid only during the call.
func fold[T any](t *Term, visit func(t *Term, args []T) T) T { return foldWith(nil, t, visit) }

// foldWith is fold, with an empty map, or nil, in which to note the values of the subterms.
func foldWith[T any](done map[*Term]T, t *Term, visit func(t *Term, args []T) T) T {
	type frame struct {
		term *Term
		next int
	}
	values := make([]T, 0, 16)
	stack := append(make([]frame, 0, 16), frame{term: t})
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		if top.next < len(top.term.Args) {
			arg := top.term.Args[top.next]
			top.next++
			if len(arg.Args) == 0 {
				values = append(values, visit(arg, values[len(values):]))
			} else if value, shared := done[arg]; shared {
				values = append(values, value)
			} else {
				stack = append(stack, frame{term: arg})
			}
			continue
		}
		u, first := top.term, len(values)-top.next
		stack = stack[:len(stack)-1]
		value := visit(u, values[first:])
		values = append(values[:first], value)
		// Sharing along a chain of unary operators cannot make a term exponentially larger.
		if len(u.Args) > 1 || len(u.Args) == 1 && len(stack) > 0 && len(stack[len(stack)-1].term.Args) > 1 {
			if done == nil {
				done = map[*Term]T{}
			}
			done[u] = value
		}
	}
	return values[0]
}

// SortOf returns the lowest sort of t by the ranks alone, or NoSort if t is ill formed.
func (th *Theory) SortOf(t *Term) Sort {
	return fold(t, func(t *Term, args []Sort) Sort {
		if t.Op == nil {
			return th.LiteralSort(t.Sort, t.Value)
		}
		return th.LowestSort(t.Op, args...)
	})
}

// A Substitution maps the names of variables to terms.
type Substitution map[string]*Term

// Apply returns t with its variables replaced.
func (s Substitution) Apply(t *Term) *Term {
	return fold(t, func(t *Term, args []*Term) *Term {
		if image := s[t.Name]; image != nil && t.IsVar() {
			return image
		}
		if len(args) == 0 {
			return t
		}
		return App(t.Op, append([]*Term(nil), args...)...)
	})
}
