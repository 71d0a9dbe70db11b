package rewrite

import "testing"

const peano = `
	op z : -> N
	op s : N -> N
	op plus times minus : N N -> N
	op less : N N -> Bool
	op count : N -> Int
	var X Y : N
	eq plus(z,Y) = Y
	eq plus(s(X),Y) = s(plus(X,Y))
	eq times(z,Y) = z
	eq times(s(X),Y) = plus(Y,times(X,Y))
	eq minus(X,z) = X
	eq minus(z,Y) = z
	eq minus(s(X),s(Y)) = minus(X,Y)
	eq less(X,z) = false
	eq less(z,s(Y)) = true
	eq less(s(X),s(Y)) = less(X,Y)
	eq count(z) = 0
	eq count(s(X)) = add(1,count(X))
`

func TestFreeRules(t *testing.T) {
	checkReductions(t, peano+`
	op other : -> N
	op half name : N -> N
	op nil : -> L
	op cons : N L -> L
	op insert : N L -> L
	op same : N N -> Bool
	var T : L
	eq half(s(s(X))) = s(half(X))
	eq half(s(z)) = z
	eq half(z) = z
	eq name(s(other)) = other
	eq name(s(s(s(z)))) = z
	eq insert(X,nil) = cons(X,nil)
	eq insert(X,cons(Y,T)) = cons(Y,insert(X,T)) if less(Y,X)
	eq insert(X,cons(Y,T)) = cons(X,cons(Y,T)) if not(less(Y,X))
	eq same(X,X) = true
	red count(times(s(s(s(z))),s(s(s(s(z)))))) => NzNat: 12
	red plus(s(s(X)),s(z)) => N: s(s(plus(X,s(z))))
	red half(s(s(s(s(s(other)))))) => N: s(s(half(s(other))))
	red half(s(s(s(z)))) => N: s(z)
	red name(s(other)) => N: other
	red name(plus(s(z),s(s(z)))) => N: z
	red name(s(z)) => N: name(s(z))
	red less(s(s(X)),s(z)) => Bool: false
	red minus(s(s(s(z))),s(other)) => N: minus(s(s(z)),other)
	red insert(s(z),insert(s(s(z)),insert(z,nil))) => L: cons(z,cons(s(z),cons(s(s(z)),nil)))
	red insert(X,cons(Y,nil)) => L: insert(X,cons(Y,nil))
	red same(plus(s(z),s(z)),s(s(z))) => Bool: true
	red same(s(z),z) => Bool: same(s(z),z)`)
}

func TestNumbers(t *testing.T) {
	checkReductions(t, `
	op fact down : Int -> Int
	op pow div mod quo0 mod0 gcd : Int Int -> Int
	op pow : Rat Int -> Rat builtin=pow
	op div : Int Int -> Int builtin=div
	op mod : Int Int -> Int builtin=mod
	op quo0 : Int Int -> Int builtin=quo0
	op mod0 : Int Int -> Int builtin=mod0
	op gcd : Int Int -> Int builtin=gcd
	op sqrt : Float -> Float builtin=sqrt
	op concat : String String -> String assoc builtin=concat
	op length : String -> Nat builtin=length
	var N : Int
	var M : Nat
	var W : String
	eq fact(N) = if(equal(N,0),1,mul(N,fact(sub(N,1))))
	eq down(succ(M)) = M
	red fact(25) => NzNat: 15511210043330985984000000
	red quo(fact(25),fact(24)) => NzNat: 25
	red add(4611686018427387903,1) => NzNat: 4611686018427387904
	red equal(sub(4611686018427387904,1),4611686018427387903) => Bool: true
	red quo(-4611686018427387904,-1) => NzNat: 4611686018427387904
	red sub(3,3) => Zero: 0
	red rem(-7,2) => NzInt: -1
	red div(-7,2) => NzInt: -4
	red mod(-7,2) => NzNat: 1
	red mod(-70000000000000000000001,-2) => NzInt: -1
	red quo(1,0) => Int: quo(1,0)
	red add(quo0(7,0),mod0(5,0)) => NzNat: 5
	red gcd(12,-18) => NzNat: 6
	red add(divide(1,3),divide(4,6)) => NzNat: 1
	red divide(6,-4) => NzRat: -3/2
	red pow(2/3,-2) => NzRat: 9/4
	red lt(1/3,1) => Bool: true
	red add(1,N,2,N,3) => Int: add(6,N,N)
	red down(5) => NzNat: 4
	red down(0) => Int: down(0)
	red sqrt(2.25) => Float: 1.5
	red sqrt(-1.0) => Float: sqrt(-1)
	red concat('a,'b,W,'c,'d) => String: concat(ab,W,cd)
	red length('été) => NzNat: 3
	red if(lt(N,0),fact(2),1) => Int: if(lt(N,0),fact(2),1)
	red and(true,lt(N,0),false) => Bool: and(false,lt(N,0))`)
}

func TestStrategies(t *testing.T) {
	checkReductions(t, peano+`
	op nil : -> L
	op cons : N L -> L strat=1
	op from : N -> L strat=1,0
	op first : N L -> L strat=1,2,0
	op nth : N L -> N
	op second : L -> N
	op choose : Bool N N -> N
	op loop : -> N
	op quote : N -> N strat=0
	op late : N -> N strat=0,1,0
	op frozen : N -> N strat=
	var T : L
	eq from(X) = cons(X,from(s(X)))
	eq first(z,T) = nil
	eq first(s(X),cons(Y,T)) = cons(Y,first(X,T))
	eq nth(z,cons(X,T)) = X
	eq nth(s(X),cons(Y,T)) = nth(X,T)
	eq second(cons(X,cons(Y,T))) = Y
	eq choose(true,X,Y) = X
	eq choose(false,X,Y) = Y
	eq loop = s(loop)
	eq quote(plus(X,Y)) = Y
	eq late(s(z)) = z
	eq frozen(X) = X
	red nth(s(s(z)),from(z)) => N: s(s(z))
	red first(s(z),from(z)) => L: cons(z,first(z,from(s(z))))
	red second(from(z)) => N: second(cons(z,from(s(z))))
	red second(cons(z,cons(plus(s(z),z),nil))) => N: s(z)
	red choose(less(z,s(z)),s(z),loop) => N: s(z)
	red quote(plus(loop,times(z,z))) => N: z
	red quote(times(z,z)) => N: quote(times(z,z))
	red late(plus(z,s(z))) => N: z
	red frozen(plus(z,z)) => N: frozen(plus(z,z))
	red identical(plus(z,z),z) => Bool: false
	red identical(s(loop),s(loop)) => Bool: true`)
}

func TestSubsortsAndRetracts(t *testing.T) {
	checkReductions(t, `
	sorts Even Odd < Num
	sorts NeStack < Stack
	op z : -> Even
	op n : Num -> Num
	op n : Even -> Odd
	op n : Odd -> Even
	op twice : Num -> Num
	op even : Num -> Bool
	op empty : -> Stack
	op push : Int Stack -> NeStack
	op pop : NeStack -> Stack
	op top : NeStack -> Int
	op full : -> NeStack
	op wide : Nat -> Nat
	op wide : Int -> Int
	op box : Nat -> Box
	var X : Num
	var E : Even
	var O : Odd
	var I : Int
	var S : Stack
	eq twice(z) = z
	eq twice(n(X)) = n(n(twice(X)))
	eq even(E) = true
	eq even(O) = false
	eq top(push(I,S)) = I
	eq pop(push(I,S)) = S
	eq full = empty
	eq wide(I) = sub(0,I)
	red twice(n(z)) => Even: n(n(z))
	red even(n(twice(n(z)))) => Bool: false
	red even(n(X)) => Bool: even(n(X))
	red top(r:Stack>NeStack(pop(push(1,push(2,empty))))) => NzNat: 2
	red top(r:Stack>NeStack(pop(push(1,empty)))) => Int: top(r:Stack>NeStack(empty))
	red full => NeStack: r:Stack>NeStack(empty)
	red box(wide(1)) => Box: box(r:NzInt>Nat(-1))`)
}

func TestSortConstraints(t *testing.T) {
	checkReductions(t, `
	sorts Int < Sorted < List
	sorts Proper < Span
	op span : Int Int -> Span
	op width : Proper -> Int
	op cat : List List -> List assoc
	op prefix : List -> List
	var I J : Int
	var S : Sorted
	var L : List
	as Proper : span(I,J) if le(I,J)
	as Sorted : cat(I,J) if le(I,J)
	eq width(span(I,J)) = sub(J,I)
	eq prefix(cat(S,I,0)) = S
	red span(1,add(1,1)) => Proper: span(1,2)
	red span(3,2) => Span: span(3,2)
	red width(r:Span>Proper(span(1,5))) => NzNat: 4
	red width(r:Span>Proper(span(5,1))) => Int: width(r:Span>Proper(span(5,1)))
	red prefix(cat(1,2,3,0)) => Sorted: cat(1,2)
	red prefix(cat(2,1,3,0)) => List: prefix(cat(2,1,3,0))`)
}

func TestAssociativeRules(t *testing.T) {
	checkReductions(t, `
	sorts Int < NeSeq < Seq
	op nil : -> Seq
	op seq : Seq Seq -> Seq assoc id=nil
	op seq : NeSeq Seq -> NeSeq
	op seq : Seq NeSeq -> NeSeq
	op upto : Int -> Seq
	op sort rev halve : Seq -> Seq
	op ends : Seq -> Int
	op a b c : -> Word
	op word : Word Word -> Word assoc
	op band : Word Word -> Word assoc idem
	var I J N : Int
	var L M R : Seq
	eq upto(N) = if(equal(N,0),nil,seq(upto(sub(N,1)),N))
	eq sort(seq(L,I,M,J,R)) = sort(seq(L,J,M,I,R)) if lt(J,I)
	eq rev(nil) = nil
	eq rev(I) = I
	eq rev(seq(L,M)) = seq(rev(M),rev(L))
	eq halve(seq(L,L)) = L
	eq ends(seq(I,L,J)) = add(mul(1000,I),J)
	eq word(b,a) = word(a,b)
	red sort(seq(3,1,nil,2,5,4)) => Seq: sort(seq(1,2,3,4,5))
	red rev(upto(5)) => NeSeq: seq(5,4,3,2,1)
	red ends(rev(upto(300))) => NzNat: 300001
	red ends(7) => Int: ends(7)
	red halve(seq(1,2,1,2)) => NeSeq: seq(1,2)
	red halve(nil) => Seq: nil
	red halve(seq(1,2,1)) => Seq: halve(seq(1,2,1))
	red word(c,b,b,a,b,a,c) => Word: word(c,a,a,b,b,b,c)
	red band(a,b,a,b,b,c) => Word: band(a,b,c)`)
}

func TestLazyAssociativeOperator(t *testing.T) {
	checkReductions(t, `
	sorts Int < Stream
	op nil : -> Stream
	op then : Stream Stream -> Stream assoc idr=nil strat=0
	op force : Stream Stream -> Stream strat=1,2,0
	op from : Int -> Stream
	op sieve : Stream -> Stream
	op filter : Stream Int -> Stream
	op upto : Stream Int -> Stream
	var I P : Int
	var S T : Stream
	eq force(S,T) = then(S,T)
	eq from(I) = force(I,then(nil,nil,from(add(I,1)))) if false
	eq from(I) = then(I,from(add(I,1))) if lt(0,I)
	eq filter(then(I,S),P) = if(equal(rem(I,P),0),filter(S,P),then(I,filter(S,P)))
	eq sieve(then(I,S)) = then(I,sieve(filter(S,I)))
	eq upto(then(I,S),P) = if(le(P,I),I,force(I,upto(S,P)))
	red from(1) => Stream: then(1,from(add(1,1)))
	red then(nil,add(1,1)) => NzNat: 2
	red upto(sieve(from(2)),13) => Stream: then(2,3,5,7,11,13)`)
}

func TestCommutativeRules(t *testing.T) {
	checkReductions(t, `
	sorts Int Entry < Bag
	op none : -> Bag
	op cell : Int Int -> Entry
	op bag : Bag Bag -> Bag assoc comm id=none
	op size twice largest : Bag -> Int
	op bump : Int Bag -> Bag
	op common : Bag Bag -> Bag
	op a b c : -> Set
	op set : Set Set -> Set assoc comm idem
	op pair : Set Set -> Set comm
	op has : Set Set -> Bool
	op tt ff p q r : -> Prop
	op both : Prop Prop -> Prop assoc comm
	op xor : Prop Prop -> Prop assoc comm
	op either : Prop Prop -> Prop
	var I J : Int
	var B C : Bag
	var S T : Set
	var P Q R : Prop
	eq size(none) = 0
	eq size(bag(I,B)) = add(1,size(B))
	eq twice(bag(I,I,B)) = I
	eq largest(bag(I,J,B)) = largest(bag(I,B)) if le(J,I)
	eq largest(I) = I
	eq bump(I,bag(cell(I,J),B)) = bag(cell(I,add(J,1)),B)
	eq common(bag(I,B),bag(I,C)) = bag(I,common(B,C))
	eq pair(c,S) = S
	eq has(S,set(S,T)) = true
	eq both(P,ff) = ff
	eq both(P,tt) = P
	eq both(P,P) = P
	eq xor(P,ff) = P
	eq xor(P,P) = ff
	eq both(P,xor(Q,R)) = xor(both(P,Q),both(P,R))
	eq either(P,Q) = xor(both(P,Q),P,Q)
	red size(bag(1,none,2,2,5)) => NzNat: 4
	red twice(bag(4,9,7,9,1)) => NzNat: 9
	red largest(bag(4,9,7,9,1)) => NzNat: 9
	red equal(bag(1,2,3),bag(3,none,1,2)) => Bool: true
	red bump(2,bag(cell(3,0),cell(2,7),5,cell(1,0))) => Bag: bag(5,cell(1,0),cell(2,8),cell(3,0))
	red common(bag(1,2,3),bag(4,3,2)) => Bag: bag(2,3,common(1,4))
	red set(a,b,a,c,b) => Set: set(a,b,c)
	red pair(set(b,a),c) => Set: set(a,b)
	red pair(b,a) => Set: pair(a,b)
	red has(a,set(b,a)) => Bool: true
	red has(a,a) => Bool: true
	red has(c,set(b,a)) => Bool: has(c,set(a,b))
	red either(p,xor(p,tt)) => Prop: tt
	red xor(both(either(p,q),r),either(both(p,r),both(q,r))) => Prop: ff`)
}

func TestRepeatsInBags(t *testing.T) {
	checkReductions(t, `
	op a b c ff : -> S
	op set parity thirds : S S -> S assoc comm
	op mark : S -> S
	op marked : S S -> S assoc comm
	var X : S
	eq set(X,X) = X
	eq parity(X,X) = ff
	eq parity(X,ff) = X
	eq thirds(c,X,X,X) = X
	eq marked(X,X) = mark(X)
	red set(a,b,a,a,c,b,a,a) => S: set(a,b,c)
	red set(a,a) => S: a
	red parity(a,b,a,a,c,b) => S: parity(a,c)
	red parity(parity(a,b),parity(b,a)) => S: ff
	red thirds(thirds(a,a,a,a,b,b),c) => S: thirds(a,a,b,b)
	red marked(a,b,a) => S: marked(b,mark(a))`)
}

func TestIdentityCollapsesLeftSides(t *testing.T) {
	checkReductions(t, `
	op e a b c : -> M
	op m : M M -> M assoc id=e
	op p : M M -> M id=e
	op f : M -> M
	var X : M
	eq m(a,X) = m(b,X)
	eq m(e,X) = X
	eq f(p(c,X)) = X
	red a => M: b
	red m(c,a,c) => M: m(c,b,c)
	red f(c) => M: e
	red f(p(c,b)) => M: b
	red p(e,p(c,e)) => M: c`)
}

func TestMemoAndSharing(t *testing.T) {
	checkReductions(t, `
	op fib : Int -> Int memo
	op tower branchy : Int -> Int
	op big : -> Int memo
	op first : Int Int -> Int
	var N M : Int
	eq fib(N) = if(lt(N,2),N,add(fib(sub(N,1)),fib(sub(N,2))))
	eq big = fib(100)
	eq first(N,M) = N
	eq tower(N) = if(equal(N,0),1,add(tower(sub(N,1)),first(tower(sub(N,1)),0)))
	eq branchy(0) = 1
	eq branchy(N) = add(if(lt(0,N),branchy(sub(N,1)),0),branchy(sub(N,1)))
	red fib(120) => NzNat: 5358359254990966640871840
	red sub(big,big) => Zero: 0
	red big => NzNat: 354224848179261915075
	red tower(70) => NzNat: 1180591620717411303424
	red branchy(70) => NzNat: 1180591620717411303424`)
}

func TestCountingRules(t *testing.T) {
	checkReductions(t, peano+`
	op other : -> N
	op shift keep : N N -> N
	op stops : N -> N
	op ten : -> N
	eq shift(s(X),Y) = shift(X,s(Y))
	eq shift(z,Y) = Y
	eq keep(s(s(X)),Y) = s(keep(s(X),Y))
	eq stops(s(s(z))) = other
	eq stops(s(X)) = stops(X)
	eq ten = s(s(s(s(s(s(s(s(s(s(z))))))))))
	red count(shift(ten,s(z))) => NzNat: 11
	red shift(s(s(z)),other) => N: s(s(other))
	red plus(s(s(s(z))),other) => N: s(s(s(other)))
	red keep(s(s(s(z))),z) => N: s(s(keep(s(z),z)))
	red stops(ten) => N: other
	red minus(times(ten,ten),plus(ten,times(ten,minus(ten,s(z))))) => N: z
	red less(times(ten,ten),s(times(ten,ten))) => Bool: true`)
}
