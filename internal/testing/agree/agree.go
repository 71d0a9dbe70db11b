// Package agree generates well-typed programs, on which its test compares the rewriter, OCaml and
// Coq. A program has species that inherit, override and take parameters, invariants, closures, recursion,
// matches, nested and mutual types, printing, and negative and huge integers. It always ends, and its
// values stay bounded.
package agree

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Prelude defines what every program may use.
const Prelude = `type tree = Leaf | Node(tree, int, tree);;
type point = { x in int; y in int };;
type rose = Rose(int, list(rose));;
type stair = Floor | Up(int, landing) and landing = Landing(stair, option(stair));;
let cut(n in int) in int = n % 1208925819614629174706189 - 604462909807314587353094;;
let say(n in int) in int = let said = print(string_of_int(n)) in n;;
let rec fold(f, acc, l) = match l with | [] -> acc | h :: t -> fold(f, f(acc, h), t);;
let rec map(f, l) = match l with | [] -> [] | h :: t -> f(h) :: map(f, t);;
let rec weigh(t in tree) in int = match t with | Leaf -> 1 | Node(l, n, r) -> 3 * weigh(l) + n - 2 * weigh(r);;
let compose(f, g, v) = f(g(v));;
let add(a in int, b in int) in int = cut(a + b);;
let staged(a in int) = let said = say(a) in fun b -> cut(2 * said - b);;
let same = let said = say(1) in fun v -> v;;
let rec petals(r in rose) in int = match r with | Rose(n, l) -> n + 2 * bunch(l)
and bunch(l in list(rose)) in int = match l with | [] -> 0 | h :: t -> petals(h) - bunch(t);;
let rec climb(s in stair) in int = match s with | Floor -> 0 | Up(n, l) -> n + rest(l)
and rest(l in landing) in int = match l with
  | Landing(s, None) -> climb(s) | Landing(s, Some(t)) -> climb(s) - climb(t);;
species carrier = rep; sig make in int -> self; sig get in self -> int; sig step in self -> int -> self; end
species scaled(p is carrier, k in int) inherits carrier =
  rep = p;
  let make(n) = p!make(cut(k * n));
  let get(s) = p!get(s);
  let step(s, n) = p!step(s, cut(n + k));
end
`

// Result returns the name of the integer that the program of a seed computes.
func Result(seed uint64) string { return fmt.Sprintf("result%d", seed) }

// Program returns definitions that follow Prelude. Those of different seeds can share a file.
func Program(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), suffix: fmt.Sprint(seed)}
	recursive := g.recursion()
	plain := g.hierarchy("a", false)
	first := g.collection("c", plain)
	parameterized := g.hierarchy("b", true)
	second := g.collection("d", fmt.Sprintf("%s(%s, %s)", parameterized, first, g.literal()))
	applied := fmt.Sprintf("%s(%s, say(cut(%s * %s)))", parameterized, second, g.literal(), g.literal())
	third := g.collection("e", applied)
	sum := []string{recursive}
	for _, c := range []string{first, second, third} {
		sum = append(sum, fmt.Sprintf("%s!m%d(%s)", c, g.IntN(methods), g.body(scope{collections: []string{first, c}})))
	}
	local := fmt.Sprintf("(let collection w implements %s(%s, cut(%s)) in w!m%d(%s))",
		parameterized, first, g.body(scope{}), g.IntN(methods), g.body(scope{collections: []string{"w"}}))
	sum = append(sum, local)
	g.printf("let %s = %s;;", Result(seed), strings.Join(sum, " + "))
	return g.String()
}

type generator struct {
	*rand.Rand
	strings.Builder
	suffix string
	names  int
	calls  int // how many more methods the body at hand may call
}

func (g *generator) printf(format string, args ...any) { fmt.Fprintf(g, format+"\n", args...) }

func (g *generator) collection(name, implemented string) string {
	g.printf("collection %s implements %s;;", name+g.suffix, implemented)
	return name + g.suffix
}

// recursion writes a function with a measure, and returns a call of it. Its body has the result of a
// smaller call at hand, and may make another at any place, even under a fun.
func (g *generator) recursion() string {
	name := "r" + g.suffix
	base := scope{}.with("n", integer).with("a", integer)
	step := base.with("known", integer)
	if g.IntN(2) == 0 {
		step = step.with(name+"(n - 2, a)", integer)
	}
	g.printf("let rec %s(n in int, a in int) in int = if n <= 0 then cut(%s) else", name, g.body(base))
	g.printf("  let known = %s(n - 1, cut(%s)) in", name, g.body(base))
	g.printf("  cut(fold(fun b -> fun c -> cut(%s) + known, %s, [1; 2]))",
		g.body(step.with("b", integer).with("c", integer)), g.body(step))
	g.printf("  termination: measure n proof: assumed;;")
	return fmt.Sprintf("%s(2, %s)", name, g.literal())
}

// methods is the number of integer functions in a species. Each calls earlier ones only, so no
// choice of overrides makes a cycle.
const methods = 4

// representations are the ways to implement carrier.
var representations = []string{`  rep = int * int;
  let make(n in int) in self = (n, m0(n));
  let get(s in self) in int = fst(s) - snd(s);
  let step(s in self, n in int) in self = match s with | (u, v) -> (v, m1(u + n));`,
	`  rep = int * int invariant s : ordered(s) default (0, 0);
  private final let ordered(s in int * int) = fst(s) <= snd(s);
  private let sort(u in int, v in int) in self = if u <= v then pack((u, v)) else pack((v, u));
  let make(n in int) in self = sort(n, m0(n));
  let get(s in self) in int = compose(fst, unpack, s) - 2 * snd(unpack(s));
  let step(s in self, n in int) in self = let (u, v) = unpack(s) in sort(v, m1(u + n));`,
}

// hierarchy writes a diamond of species, and returns the name of the lowest.
func (g *generator) hierarchy(prefix string, parameterized bool) string {
	name := func(i int) string { return fmt.Sprintf("%s%s_%d", prefix, g.suffix, i) }
	var params, same, shifted string
	var within scope
	if parameterized {
		params, same, shifted = "(p is carrier, k in int)", "(p, k)", "(p, k - say("+g.literal()+"))"
		within = scope{collections: []string{"p"}}.with("k", integer)
	}
	define := func(i int) {
		s := within
		if s.methods = i; i == 0 {
			g.printf("  let base in int = cut(%s);", g.body(s))
		}
		s = s.with("n", integer).with("self!base", integer)
		if i > 0 {
			s = s.with("hidden(n)", integer)
		}
		g.printf("  let m%d(n in int) in int = cut(%s);", i, g.body(s))
	}
	view := func() { g.printf("  collection view(j in int) implements scaled(self, cut(j + %s));", g.literal()) }
	override := func() {
		if g.IntN(4) == 0 {
			view()
		}
		for i := range methods {
			if g.IntN(3) == 0 {
				define(i)
			}
		}
		g.printf("end")
	}

	g.printf("species %s%s inherits carrier =", name(0), params)
	g.printf("  private sig hidden in int -> int;")
	view()
	for i := range methods {
		define(i)
	}
	g.printf("%s\nend", pick(g, representations))
	for i := 1; i <= 2; i++ {
		g.printf("species %s%s inherits %s%s =", name(i), params, name(0), same)
		override()
	}
	left := 1 + g.IntN(2)
	g.printf("species %s%s inherits %s%s, %s%[4]s =", name(3), params, name(left), same, name(3-left))
	override()
	g.printf("species %s%s inherits %s%s =", name(4), params, name(3), shifted)
	g.printf("  let hidden(n) = cut(%s);", g.body(within.with("n", integer)))
	override()
	return name(4)
}
