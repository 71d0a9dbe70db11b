package deep

import (
	"strings"
	"testing"

	"focc/internal/obj"
	"focc/syntax"
)

const (
	peano  = "sort N . op z : -> N . op s : N -> N . ops f g : N -> N . op _+_ : N N -> N . vars X Y : N . "
	plus   = peano + "eq z + X = X . eq s(X) + Y = s(X + Y) . "
	stream = peano + "sort L . op cons : N L -> L [strat (1)] . op from : N -> L . op tail : L -> L . " +
		"var L : L . eq from(X) = cons(X, from(s(X))) . "
	nat    = "protecting NAT . vars M N : Nat . var P : NzNat . "
	unary  = nat + "op f : Nat -> Nat . "
	binary = nat + "op h : Nat Nat -> Nat . "
	sums   = "sort N . op z : -> N . op s : N -> N . op _+_ : N N -> N [assoc comm] . vars X Y : N . "
	bags   = "sort Bag . ops a none : -> Bag . op _;_ : Bag Bag -> Bag [assoc comm id: none] . " +
		"op size : Bag -> Bag . vars B C : Bag . "
	even   = "sort N . op z : -> N . ops s f : N -> N . op even : N -> Bool . var X : N . eq even(z) = true . "
	halves = "sorts Even N . subsort Even < N . op z : -> Even . op s : N -> N . op half : Even -> N . " +
		"var E : Even . as Even : s(s(E)) if true . eq half(z) = z "
	low    = "sorts Lo Hi . subsort Lo < Hi . op o : -> Lo . op h : -> Hi . "
	units  = "sort S . ops a o i : -> S . op _+_ : S S -> S [comm id: o] . op _*_ : S S -> S [id: i] . vars X Y : S . "
	vague  = "op perhaps : -> Bool . op f : Bool -> Bool . var B : Bool . "
	monoid = "th MONOID is sort M . op e : -> M . op _*_ : M M -> M . vars X Y Z : M . " +
		"eq X * e = X . eq e * X = X . eq (X * Y) * Z = X * (Y * Z) . endth\n"
)

func object(body string) string { return "obj T is " + body + " endo\n" }

// Each case gives a program, a property of its last module or view, the verdict, and a part of the finding.
var cases = []struct {
	program, property string
	want              Verdict
	finding           string
}{
	{object("sorts A B . op f : B -> A . op g : A -> B ."), "empty", Refuted, "the sort A is empty"},
	{object("sorts A B . subsort A < B . op a : -> A ."), "empty", Shown, ""},
	{"obj T[X :: TRIV] is sort Box . op box : Elt -> Box . endo", "empty", Shown, ""},

	{object("sorts A B . subsort A < B . op a : -> A . op f : A -> A . " +
		"ops f g : B -> B . var X : B . eq f(X) = g(X) ."),
		"sort-decreasing", Refuted, "f(V1) has sort A, and rewrites to g(V1) of sort B, for V1 : A"},
	{object(plus), "sort-decreasing", Shown, ""},
	{object(low + "op _&_ : Hi Hi -> Lo [id: o] ."), "sort-decreasing", Refuted, "& o has sort Lo"},
	{object(low + "op _&_ : Lo Hi -> Lo [comm idr: o] ."), "sort-decreasing", Refuted, "of sort Hi"},
	{object(low + "op _&_ : Hi Hi -> Lo [idem] ."), "sort-decreasing", Refuted, "of sort Hi"},
	{object(low + "op _&_ : Hi Hi -> Hi [assoc comm idem id: o] . op _&_ : Lo Lo -> Lo [assoc comm idem id: o] ."),
		"sort-decreasing", Shown, ""},

	{object(plus), "terminates", Shown, ""},
	{object(peano + "eq s(X) + Y = s(Y + X) . eq f(s(X)) = g(X) + g(X) . eq g(X) = f(X) ."), "terminates", Shown, ""},
	{object(peano + "eq s(X) + Y = s(Y) + X ."), "terminates", Refuted, "loops"},
	{object(peano + "eq s(X) + Y = X + s(Y) . eq X + s(Y) = s(X) + Y ."), "terminates", Unknown, "no smaller argument"},
	{object(peano + "eq f(X) = s(f(s(X))) ."), "terminates", Refuted, "instance f(s(X))"},
	{object(peano + "eq f(X) = g(X) . eq g(X) = f(X) ."), "terminates", Unknown, "no order was found"},
	{object(unary + "eq f(1) = f(0 + 1) ."), "terminates", Unknown, "no order was found"},
	{object(unary + "cq f(N) = 0 if f(N) > 0 ."), "terminates", Unknown, "no order was found"},
	{object(unary + "eq f(N) = if N == 0 then 1 else f(sd(N, 1)) fi ."), "terminates", Unknown, "no order was found"},
	{object("sort S . ops a b : -> S . op _+_ : S S -> S [comm] . eq b + a = a + b ."),
		"terminates", Unknown, "no order was found"},
	{object(sums + "eq X + z = X . eq X + s(Y) = s(X + Y) ."), "terminates", Shown, ""},
	{object(sums + "eq s(X) + Y = X + s(Y) ."), "terminates", Unknown, "no order was found"},
	{object(bags + "eq size(none) = none . eq size(a ; B) = size(B) ."), "terminates", Shown, ""},
	{object(bags + "eq size(B ; C) = size(B) ; size(C) ."), "terminates", Unknown, "no order was found"},
	{object(bags + "cq size(B ; C) = size(B) ; size(C) if B =/= none and C =/= none ."), "terminates", Shown, ""},
	{object(units + "eq o * X = o + a ."), "terminates", Unknown, "may rewrite an identity"},
	{object(units + "ops f g : S -> S . op p : S -> Bool . eq p(a) = f(a) == a . " +
		"cq f(Y) + X = Y if not (X == o) and p(Y) ."), "terminates", Unknown, "no order was found"},

	{object(stream + "eq tail(cons(X, L)) = L ."), "terminates", Shown, ""},
	{object(stream + "eq tail(cons(X, L)) = tail(L) ."), "terminates", Unknown, "no smaller argument"},
	{object(stream + "op bad : -> L . eq bad = cons(z, tail(bad)) . eq tail(cons(X, L)) = L ."),
		"terminates", Unknown, "no smaller argument"},

	{object(plus), "confluent", Shown, ""},
	{object(peano + "eq f(f(X)) = g(X) ."), "confluent", Refuted, "f(f(f(X))) has the normal forms"},
	{object(binary + "cq h(M, N) = M if M <= N . cq h(M, N) = N if M > N ."), "confluent", Shown, ""},
	{object(binary + "cq h(M, N) = 0 if M == N . cq h(M, N) = 1 if M <= N ."),
		"confluent", Refuted, "h(0,0) has the normal forms 0 and 1"},
	{object(binary + "eq h(M, N) = if M == N then 1 else 0 fi . eq h(M, N) = 0 ."), "confluent", Refuted, "h(0,0)"},
	{object(unary + "cq f(N) = 0 if N > 1000 . cq f(N) = 1 if N > 2000 ."),
		"confluent", Refuted, "has the normal forms"},
	{object("sort S . ops a b c : -> S . op _+_ : S S -> S [assoc comm] . eq a + b = a . eq b + c = c ."),
		"confluent", Shown, ""},
	{object("sort S . ops a b c : -> S . op _+_ : S S -> S [assoc comm] . eq a + b = a . eq b + c = b ."),
		"confluent", Refuted, "has the normal forms"},
	{object("sort S . ops a b c : -> S . op _+_ : S S -> S [assoc] . eq a + b = a . eq b + c = c ."),
		"confluent", Unknown, "more critical pairs"},
	{object(sums + "eq X + z = X . eq X + s(Y) = s(X + Y) ."), "confluent", Shown, ""},
	{object(bags + "eq none = a ."), "confluent", Refuted, "has the normal forms"},
	{object(peano + "op h : N -> N [strat (1)] . eq h(X) = z . eq f(X) = h(X) . eq f(X) = z ."),
		"confluent", Unknown, "not joined"},

	{object(plus), "every case", Refuted, "f(z) + z"},
	{object(strings.Replace(plus, "ops f g : N -> N .", "", 1)), "every case", Shown, ""},
	{object(unary + "eq f(0) = 1 . eq f(P) = 2 ."), "every case", Shown, ""},
	{object(unary + "eq f(0) = 1 . eq f(s N) = 2 ."), "every case", Shown, ""},
	{object(unary + "eq f(0) = 1 . cq f(P) = 2 if P * P =/= 196 ."), "every case", Unknown, "may not cover"},
	{object(unary + "cq f(N) = 1 if 7 quo N > 1 . cq f(N) = 2 if 7 quo N <= 1 ."), "every case", Refuted, "f(0)"},
	{object(even + "eq even(s(X)) = not even(X) . cq f(X) = X if even(X) . cq f(X) = z if not even(X) ."),
		"every case", Shown, ""},
	{object(even + "eq even(X) = false . cq f(X) = X if not even(X) ."), "every case", Refuted, "f(z)"},
	{object("sorts E L . subsort E < L . ops a b : -> E . op nil : -> L . op __ : L L -> L [assoc id: nil] . " +
		"op rev : L -> L . var X : E . var R : L . eq rev(nil) = nil . eq rev(X R) = rev(R) X ."),
		"every case", Shown, ""},
	{object(vague + "eq f(true) = false . eq f(false) = true ."), "every case", Refuted, "f(perhaps)"},
	{object(vague + "cq f(B) = false if B . cq f(B) = true if not B ."), "every case", Refuted, "f(perhaps)"},
	{object(vague + "op g : Bool -> Bool . eq g(B) = B . cq f(B) = B if g(B) . cq f(B) = B if not g(B) ."),
		"every case", Refuted, "f(perhaps)"},
	{object(vague + "cq f(B) = B if B == true . cq f(B) = B if B =/= true ."), "every case", Shown, ""},
	{object(unary + "op top : Bool -> Nat . eq f(0) = 1 . eq f(P) = 2 ."), "every case", Refuted, "f(top("},
	{object(unary + "op top : -> Nat . cq f(N) = 0 if N < 5 . cq f(N) = 1 if N >= 5 ."),
		"every case", Refuted, "f(top)"},
	{object(halves + "."), "every case", Refuted, "half(s(s(z)))"},
	{object(halves + ". eq half(s(s(E))) = s(half(E)) ."), "every case", Shown, ""},
	{object(unary + "eq f(0) = 1 . eq f(1) = 1 ."), "every case", Refuted, "f(2)"},
	{object(binary + "cq h(M, N) = 0 if M < N . cq h(M, N) = 1 if M > N ."), "every case", Refuted, "h(0,0)"},
	{object(binary + "cq h(M, N) = 0 if M < N . cq h(M, N) = 1 if M > N . cq h(M, N) = 2 if N == M ."),
		"every case", Shown, ""},
	{object("sort I . op z : -> I . ops s p : I -> I . var X : I . eq s(p(X)) = X . eq p(s(X)) = X ."),
		"every case", Shown, ""},
	{"obj T[X :: TRIV] is sorts L NeL . subsorts Elt < NeL < L . op nil : -> L . " +
		"op __ : L L -> L [assoc id: nil] . op __ : NeL L -> NeL . " +
		"op tail : NeL -> L . var E : Elt . var R : L . eq tail(E R) = R . endo",
		"every case", Shown, ""},
	{"obj T[X :: TRIV] is op f : Elt Elt -> Elt . vars A B : Elt . " +
		"cq f(A, B) = A if A =/= B . eq f(A, A) = A . endo", "every case", Unknown, "may not cover"},

	{monoid + "view V from MONOID to NAT is sort M to Nat . op e to 0 . op _*_ to _+_ . endv", "satisfies", Shown, ""},
	{monoid + "view V from MONOID to INT is sort M to Int . op e to 0 . op _*_ to _-_ . endv",
		"satisfies", Refuted, "0 - 1 reduces to -1"},
	{monoid + object("sort N . op z : -> N . op s : N -> N . op _+_ : N N -> N . "+
		"vars X Y : N . eq z + X = X . eq s(X) + Y = s(X + Y) .") +
		"view V from MONOID to T is sort M to N . op e to z . op _*_ to _+_ . endv", "satisfies", Shown, ""},
	{monoid + "obj P[X :: MONOID] is endo " +
		"make Q is P[view to NAT is sort M to Nat . op e to 1 . op _*_ to _+_ . endv] endm",
		"satisfies", Refuted, "0 + 1 reduces to 1"},
	{"th CHAIN is sort M . op _*_ : M M -> M [assoc] . endth " +
		"view V from CHAIN to FLOAT is sort M to Float . op _*_ to _+_ . endv", "satisfies", Unknown, "neither shown"},
	{"th ONE is sort M . ops f g : M -> Bool . var X : M . eq f(X) = g(X) . endth " +
		object("protecting NAT . ops f g : Nat -> Bool . var N : Nat . eq f(N) = N * N * N == 0 . eq g(N) = N == 0 .") +
		"view V from ONE to T is sort M to Nat . endv", "satisfies", Unknown, "neither shown"},
}

func TestVerdicts(t *testing.T) {
	for _, c := range cases {
		fail := func(d *syntax.Diagnostic) { t.Errorf("%s: %v", c.program, d) }
		in := obj.New(obj.Options{CheckOnly: true, Report: fail})
		in.Run(t.Context(), syntax.NewSource("test.obj", []byte(c.program)))
		reports, err := Library(t.Context(), in.Library)
		if err != nil || len(reports) == 0 {
			t.Fatalf("%s: no report (%v)", c.program, err)
		}
		var got *Result
		for _, result := range reports[len(reports)-1].Results {
			if strings.Contains(result.Property, c.property) {
				got = result
			}
		}
		text := ""
		for _, d := range got.Findings {
			text += d.Message + "\n"
		}
		if got.Verdict != c.want || !strings.Contains(text, c.finding) || (text == "") != (c.want == Shown) {
			t.Errorf("%s\n%s is %v, want %v with %q; findings:\n%s",
				c.program, got.Property, got.Verdict, c.want, c.finding, text)
		}
	}
}
