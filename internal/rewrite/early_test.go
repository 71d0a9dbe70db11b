package rewrite

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

func TestUnusedArgumentsCostNothing(t *testing.T) {
	s := parseSpec(`
		op z : -> N
		op s double power : N -> N
		op a : -> Bag
		op u : Bag Bag -> Bag assoc comm
		op skip : N N -> N
		op skipBag : N Bag -> N
		op skipInt : N Rat -> N
		var X Y : N
		var B : Bag
		var R : Rat
		eq double(z) = z
		eq double(s(X)) = s(s(double(X)))
		eq power(z) = s(z)
		eq power(s(X)) = double(power(X))
		eq skip(z,Y) = z
		eq skip(s(X),Y) = skip(X,power(Y))
		eq skipBag(z,B) = z
		eq skipBag(s(X),B) = skipBag(X,u(B,B))
		eq skipInt(z,R) = z
		eq skipInt(s(X),R) = skipInt(X,add(R,mul(R,R)))`)
	forty := strings.Repeat("s(", 40) + "z" + strings.Repeat(")", 40)
	for _, m := range modes {
		e := s.engine(t, m.setUp)
		e.Options.MaxRewrites, e.Options.MaxMemory = 150, 1<<20
		for _, input := range []string{"skip(%s,s(s(z)))", "skipBag(%s,a)", "skipInt(%s,1/3)", "skipInt(%s,3)"} {
			if n, err := e.Reduce(t.Context(), s.term(fmt.Sprintf(input, forty))); err != nil || s.show(n) != "N: z" {
				t.Errorf("%s: %s: %v", m.name, input, err)
			}
		}
	}
}

// Lazy programs get stuck, compare suspensions and keep them in their results. A traced run is the reference.
func TestLazyProgramsAgreeWithTheTracedRun(t *testing.T) {
	compared := 0
	for seed := range 3 * problems() {
		g := &generator{Rand: rand.New(rand.NewPCG(18, uint64(seed))), spec: parseSpec(randomSignature)}
		for range 6 {
			g.function()
		}
		switch f := pick(g, g.functions); seed % 4 {
		case 0:
			g.ops["cons"].Strategy, g.ops["fork"].Strategy = []int{1}, []int{2}
		case 1:
			f.Strategy = Eager(f.Arity())[g.IntN(f.Arity()+1):]
		}
		traced, quick := g.engine(t, modes[len(modes)-1].setUp), g.engine(t, modes[seed/4%4].setUp)
		traced.Options.MaxRewrites = 2000
		for range 24 {
			input := g.apply(pick(g, g.functions), func(s Sort) *Term {
				if g.IntN(8) == 0 {
					return Var("unknown", s)
				}
				return g.value(s, 3)
			})
			want, err := traced.Reduce(t.Context(), input)
			size := 0
			if err != nil || contains(want.Term(), func(*Term) bool { size++; return size > 2000 }) {
				continue
			}
			compared++
			quick.Options.MaxRewrites = 20*traced.Rewrites() + 100
			got, err := quick.Reduce(t.Context(), input)
			if err != nil {
				t.Fatalf("seed %d: %s takes %d rewrites when traced, and else: %v", seed, input, traced.Rewrites(), err)
			}
			if !sameTerm(got.Term(), want.Term()) {
				t.Fatalf("seed %d: %s\n got %s\nwant %s", seed, input, got.Term(), want.Term())
			}
		}
		traced.Close()
		quick.Close()
	}
	if compared < 40*problems() {
		t.Errorf("only %d reductions were compared", compared)
	}
}

// Each of these has 2^60 parts of a bag to try, for a matcher that takes the pattern in its written order.
func TestMatchingAvoidsTheSearchAmongParts(t *testing.T) {
	s := parseSpec(`
		sorts Int < Ints < Bag
		sorts Word < Words < Bag
		sorts Mark < Marked < Bag
		op none bill one y : -> Bag
		op mark : -> Mark
		op w : Int -> Word
		op u : Bag Bag -> Bag assoc comm id=none
		op u : Ints Ints -> Ints
		op u : Words Words -> Words
		op u : Marked Bag -> Marked
		op times : Bag Bag -> Bag assoc comm id=one
		op ints words : Int -> Bag
		op later apart unmet same : Bag Bag -> Bool
		op product split lacking marked even : Bag -> Bool
		var I : Int
		var A B C : Bag
		var Is : Ints
		var Ws : Words
		var M : Marked
		eq ints(I) = if(equal(I,0),none,u(I,ints(sub(I,1))))
		eq words(I) = if(equal(I,0),none,u(w(I),words(sub(I,1))))
		eq later(u(A,B),u(A,bill)) = true
		op pair : Bag Bag -> Bag assoc comm
		op smaller : Bag Bag -> Bool
		eq smaller(u(A,B,C),pair(A,B)) = true
		eq same(u(A,B),u(A,B,bill)) = true
		eq apart(u(A,B),u(A,C)) = equal(A,none)
		eq unmet(u(A,B),C) = true if equal(C,bill)
		eq product(u(times(y,A),B)) = true
		eq split(u(Is,Ws)) = equal(Is,ints(60))
		eq lacking(u(Is,Ws,A)) = equal(Is,A)
		eq marked(u(M,A)) = equal(M,A)
		eq even(u(A,A,B,B)) = equal(A,B)`)
	e := s.engine(t, nil)
	for input, matches := range map[string]bool{
		"later(ints(60),u(ints(58),bill))": true, "apart(ints(60),words(60))": true, "unmet(ints(60),none)": false,
		"product(ints(60))": false, "split(u(ints(60),words(60)))": true, "split(u(ints(60),words(60),bill))": false,
		"lacking(ints(60))": false, "marked(ints(60))": false, "even(u(ints(60),ints(60),bill))": false,
		"smaller(ints(60),pair(ints(30),100))": false,
		"same(ints(60),u(ints(60),bill))":      true, "same(ints(60),u(ints(61),bill))": false,
		"same(ints(60),u(ints(59),100,bill))": false,
	} {
		// The limit only ends a test that has failed already.
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
		n, err := e.Reduce(ctx, s.term(input))
		cancel()
		if err != nil || (n.Op() == s.True) != matches {
			t.Errorf("%s: %v, or the wrong result", input, err)
		}
	}
}

func TestAWrittenIdentityIsMatched(t *testing.T) {
	s := parseSpec(`
		op drum bass click : -> T
		op then : T T -> T assoc idr=click
		op with : T T -> T assoc comm
		var T U V : T`)
	pattern, e := s.term("with(then(T,V),then(U,V))"), s.engine(t, nil)
	matches, err := e.MatchesAsWritten(t.Context(), pattern, s.term("with(then(drum,bass),then(click,bass))"), 1)
	if err != nil || len(matches) != 1 || matches[0].Bindings["V"].String() != "bass" {
		t.Errorf("got %v, %v", matches, err)
	}
	matches, _ = e.MatchesAsWritten(t.Context(), pattern, s.term("with(then(drum,bass),bass)"), 1)
	if len(matches) > 0 {
		t.Errorf("an identity that is not written is matched: %v", matches)
	}
}
