package mixfix_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"focc/internal/obj/mixfix"
	"focc/internal/obj/signature"
	"focc/internal/testing/objtest"
)

const shapes = `obj SHAPES is
  sorts Dot Shape Size .
  subsort Dot < Shape .
  ops a b c : -> Dot .
  op big : -> Size .
  op _beside_ : Shape Shape -> Shape [prec 30 gather (E e)] .
  op _over_ : Shape Shape -> Shape [prec 20 gather (e E)] .
  op _or_else_ : Shape Shape Shape -> Shape [prec 40] .
  op _~_ : Shape Shape -> Shape .
  op flip_ : Shape -> Shape [prec 10] .
  op _turned : Shape -> Shape [prec 5] .
  op <_|_> : Shape Shape -> Shape .
  op __ : Size Shape -> Shape [prec 15] .
  op size : Shape -> Size .
  op grow : Dot Size -> Shape .
endo`

// prefix writes a term with no regard to the grammar.
func prefix(t *signature.Term) string {
	var args []string
	for _, arg := range t.Args {
		args = append(args, prefix(arg))
	}
	switch {
	case t.From != nil:
		return "retract(" + args[0] + ")"
	case args == nil:
		return t.Op.Name()
	}
	return t.Op.Name() + "(" + strings.Join(args, ",") + ")"
}

func TestPrecedenceGatheringAndSortsChooseTheParse(t *testing.T) {
	g := objtest.Module(t, shapes).Flat().Grammar
	for text, want := range map[string]string{
		"a beside b beside c":   "_beside_(_beside_(a,b),c)",
		"a over b over c":       "_over_(a,_over_(b,c))",
		"a over b beside c":     "_beside_(_over_(a,b),c)",
		"a over (b beside c)":   "_over_(a,_beside_(b,c))",
		"flip a turned over b":  "_over_(flip_(_turned(a)),b)",
		"< a ~ b | c > turned":  "_turned(<_|_>(_~_(a,b),c))",
		"big size(a) b over c":  "_over_(__(big,__(size(a),b)),c)",
		"grow(a, big)":          "grow(a,big)",
		"grow(flip a, size(b))": "grow(retract(flip_(a)),size(b))",
	} {
		parse, d := g.Parse(objtest.Tokens(t, text), mixfix.Scope{}, nil)
		if d != nil || parse.Ambiguity != nil {
			t.Errorf("%s: %v %v", text, d, parse.Ambiguity)
		} else if got := prefix(parse.Term); got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
}

func TestFaultsAreNamedAtTheirPlace(t *testing.T) {
	g := objtest.Module(t, shapes).Flat().Grammar
	for text, want := range map[string]struct{ code, at string }{
		"a over d":       {"unbound", "d"},
		"grow(a, b)":     {"type", "b"},
		"< a | b | c >":  {"parse", "|"},
		"a ~ b ~ c":      {"ambiguous", "a ~ b ~ c"},
		"flip size(a) >": {"parse", ">"},
	} {
		parse, d := g.Parse(objtest.Tokens(t, text), mixfix.Scope{}, nil)
		if d == nil {
			d = parse.Ambiguity
		}
		if d == nil || d.Code != want.code || d.Span.Excerpt() != want.at {
			t.Errorf("%s gives %v, want %v", text, d, want)
		}
	}
}

func randomTerm(random *rand.Rand, g *mixfix.Grammar, sort *signature.Sort, depth int) *signature.Term {
	ops := slices.DeleteFunc(slices.Clone(g.Ops), func(op *signature.Op) bool {
		return op.IsPolymorphic() || !g.Leq(op.Coarity, sort) || depth == 0 && len(op.Arity) > 0
	})
	op := ops[random.IntN(len(ops))]
	var args []*signature.Term
	for _, argSort := range op.Arity {
		args = append(args, randomTerm(random, g, argSort, depth-1))
	}
	return signature.App(op, args...)
}

func TestPrintedTermsReadBackInOneWay(t *testing.T) {
	g := objtest.Module(t, shapes).Flat().Grammar
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 500 {
		term := randomTerm(random, g, g.Named("Shape")[0], 4)
		text := g.Format(g.Lower(term), mixfix.Style{Parenthesized: i%5 == 0})
		parse, d := g.Parse(objtest.Tokens(t, text), mixfix.Scope{}, nil)
		if d != nil || parse.Ambiguity != nil || prefix(parse.Term) != prefix(term) {
			t.Fatalf("%s is printed as %s, which does not read back: %v %v", prefix(term), text, d, parse.Ambiguity)
		}
	}
}
