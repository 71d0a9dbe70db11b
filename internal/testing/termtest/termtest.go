// Package termtest makes unsorted terms and equations for tests.
package termtest

import (
	"math/rand/v2"
	"testing"

	"focc/internal/obj/complete/trs"
	"focc/internal/term"
	"focc/syntax"
)

// System reads rules over the variables x, y and z.
func System(t testing.TB, rules string) *trs.System {
	t.Helper()
	system, err := trs.Read(syntax.NewSource("test.trs", []byte("(VAR x y z) (RULES "+rules+")")))
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// A Generator draws terms over two constants, two unary and two binary symbols, and three variables.
type Generator struct {
	*rand.Rand
	Signature term.Signature
}

// NewGenerator returns a generator that gives the same terms in every run.
func NewGenerator() *Generator {
	g := &Generator{Rand: rand.New(rand.NewPCG(6, 1))}
	for i, name := range []string{"a", "b", "f", "g", "h", "k"} {
		g.Signature.Add(name, i/2)
	}
	return g
}

// Term returns a term of at most that depth.
func (g *Generator) Term(depth int) *term.Term {
	if depth == 0 || g.IntN(4) == 0 {
		return term.Var(g.IntN(3), nil)
	}
	f := g.Signature[g.IntN(len(g.Signature))]
	args := make([]*term.Term, f.Arity)
	for i := range args {
		args[i] = g.Term(depth - 1)
	}
	return term.New(f, args...)
}
