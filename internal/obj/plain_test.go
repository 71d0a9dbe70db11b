package obj_test

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"focc/internal/obj"
	"focc/syntax"
)

type writerFunc func(p []byte) (int, error)

func (write writerFunc) Write(p []byte) (int, error) { return write(p) }

// Here only the first result ends the second reduction, which else runs into the limit on its rewrites.
func TestALongReductionKeepsNoResultBack(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var said string
	in := obj.New(obj.Options{
		Output: writerFunc(func(p []byte) (int, error) {
			said += string(p)
			cancel()
			return len(p), nil
		}),
		Report: func(d *syntax.Diagnostic) { said += d.Message },
	})
	defer in.Close()
	in.Options.Engine.MaxRewrites = 10_000_000_000
	program := "obj M is sort S . op a : -> S . op f : S -> S . eq f(a) = f(a) . endo red a . red f(a) ."
	in.Run(ctx, syntax.NewSource("m.obj", []byte(program)))
	if !strings.HasPrefix(said, "rewrites: 0\nresult S: a\nthis reduction was interrupted") {
		t.Errorf("got %q", said)
	}
}

// Brackets around a term keep it from the shortcut for prefix form. Results, counts and errors must be the same.
func TestPrefixTermsReduceAsInBrackets(t *testing.T) {
	const module = `obj M is protecting NAT . sorts Low High . subsort Low < High .
		ops a k : -> Low . op b : -> High . op f : Low -> Low . op f : High -> High . op g : High Nat -> High .
		op u : High High -> High [assoc comm] . op p : High High -> High [comm] . op low : Low -> High .
		var X : Low . var H : High . var N : Nat .
		eq k = f(a) . eq f(f(X)) = X . eq g(H, 7) = u(H, H) . eq u(H, H) = f(H) . eq p(a, H) = H . endo
`
	random := rand.New(rand.NewPCG(2, 8))
	var draw func(depth int) string
	draw = func(depth int) string {
		forms := []string{"a", "k", "b", "X", "f(_)", "f(_)", "g(_, 7)", "g(_, N)", "u(_, _)", "p(_,_)", "low(_)"}
		form := forms[random.IntN(min(len(forms), 4+10*depth))]
		for strings.Contains(form, "_") {
			form = strings.Replace(form, "_", draw(depth-1), 1)
		}
		return form
	}
	plain, bracketed := module, module
	for range 300 {
		term := draw(3)
		plain += "reduce " + term + " .\nshow term .\n"
		bracketed += "reduce (" + term + ") .\nshow term .\n"
	}
	got, want := run(plain), run(bracketed)
	if got != want || strings.Count(got, "result ") != 300 {
		t.Errorf("got:\n%s\nin brackets:\n%s", got, want)
	}
}
