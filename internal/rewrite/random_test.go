package rewrite

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// Random terminating programs are run in every mode, and by a plain innermost evaluator.

const randomSignature = `
	op z other : -> N
	op s : N -> N
	op nil : -> L
	op cons : Int L -> L
	op fork : L N L -> L
	op c0 c1 c2 c3 c4 c5 c6 : -> C
	op plus : Int Int -> Int builtin=add
	op times : Int Int -> Int builtin=mul
	op quo0 : Int Int -> Int builtin=quo0
	op rem0 : Int Int -> Int builtin=rem0
	op div0 : Int Int -> Int builtin=div0
	op mod0 : Int Int -> Int builtin=mod0
`

var (
	randomSorts    = []string{"Int", "Int", "N", "L", "C"}
	randomIntegers = strings.Fields(`0 0 1 1 2 3 4 5 6 7 8 10 5003 -1 -2 -3 -8 2147483648 -2147483649 3037000500
		4611686018427387903 4611686018427387904 -4611686018427387904 -4611686018427387905`)
	constructors = map[string][]string{
		"N": strings.Fields("z z s s s s s other"), "L": strings.Fields("nil cons cons fork"),
		"C": strings.Fields("c0 c1 c2 c3 c4 c5 c6"),
	}
)

type generator struct {
	*rand.Rand
	*spec
	functions []*Operator
	scope     []*Term // the variables, and what has been made of them
}

func pick[T any](g *generator, from []T) T { return from[g.IntN(len(from))] }

func (g *generator) apply(op *Operator, arg func(Sort) *Term) *Term {
	t := App(op)
	for _, sort := range op.Ranks[0].Args {
		t.Args = append(t.Args, arg(sort))
	}
	return t
}

func (g *generator) constructed(sort Sort, arg func(Sort) *Term) *Term {
	if g.Name(sort) == "Int" {
		return g.leaf(pick(g, randomIntegers))
	}
	return g.apply(g.ops[pick(g, constructors[g.Name(sort)])], arg)
}

func (g *generator) value(sort Sort, depth int) *Term {
	if bottom := map[string]string{"N": "z", "L": "nil"}[g.Name(sort)]; depth == 0 && bottom != "" {
		return g.leaf(bottom)
	}
	return g.constructed(sort, func(s Sort) *Term { return g.value(s, max(depth-1, 0)) })
}

func (g *generator) pattern(sort Sort, depth int) *Term {
	if depth > 0 {
		return g.constructed(sort, func(s Sort) *Term { return g.pattern(s, g.IntN(depth)) })
	}
	g.scope = append(g.scope, Var(fmt.Sprint("X", len(g.scope)), sort))
	return g.scope[len(g.scope)-1]
}

func (g *generator) sortOf(t *Term) Sort {
	if sort := g.SortOf(t); !g.Connected(sort, g.sorts["Int"]) {
		return sort
	}
	return g.sorts["Int"]
}

func (g *generator) expression(sort Sort, depth int) (t *Term) {
	under := func(s Sort) *Term { return g.expression(s, depth-1-g.IntN(2)) }
	known := slices.DeleteFunc(slices.Clone(g.scope), func(t *Term) bool { return g.sortOf(t) != sort })
	callees := slices.DeleteFunc(slices.Clone(g.functions), func(f *Operator) bool { return f.Ranks[0].Result != sort })
	switch kind := g.IntN(8); {
	case len(known) > 0 && (depth <= 0 && kind < 7 || kind == 0):
		return pick(g, known)
	case depth <= 0:
		return g.value(sort, 1)
	case kind < 4 && len(callees) > 0:
		t = g.apply(pick(g, callees), under)
	case kind == 4:
		t = App(g.ops["if"], g.condition(depth-1, false), under(sort), under(sort))
	case g.Name(sort) == "Int":
		t = g.apply(g.ops[pick(g, strings.Fields("plus plus sub times quo0 rem0 div0 mod0"))], under)
	default:
		t = g.constructed(sort, under)
	}
	g.scope = append(g.scope, t)
	return t
}

// condition returns one that is true or false, unless it may be stuck.
func (g *generator) condition(depth int, stuck bool) *Term {
	if g.IntN(3) > 0 {
		sort := g.sorts[pick(g, randomSorts)]
		return App(g.ops[pick(g, []string{"equal", "unequal"})], g.expression(sort, depth), g.expression(sort, depth-1))
	}
	comparison := g.ops[pick(g, []string{"lt", "le"})]
	order := App(comparison, g.expression(g.sorts["Int"], depth), g.expression(g.sorts["Int"], 0))
	if stuck {
		return order
	}
	return App(g.ops["equal"], order, g.leaf("true"))
}

// function adds an operator that calls earlier ones, and itself on a smaller first argument.
func (g *generator) function() {
	rank := Rank{Result: g.sorts[pick(g, randomSorts)]}
	for range pick(g, []int{0, 1, 1, 2, 2, 2, 3, 3, 4, 13}) {
		rank.Args = append(rank.Args, g.sorts[pick(g, randomSorts)])
	}
	f := &Operator{Name: fmt.Sprint("f", len(g.functions)), Ranks: []Rank{rank}, Memo: g.IntN(10) == 0}
	if g.IntN(4) == 0 {
		f.Strategy = Eager(len(rank.Args))
	}
	for n := pick(g, []int{1, 1, 2, 3, 4, 9}); n > 0; n-- {
		g.scope = nil
		eq, total := &Equation{Left: App(f)}, n == 1 && g.IntN(8) > 0
		for i, sort := range rank.Args {
			depth := g.IntN(3)
			if total || i > 0 && g.IntN(3) > 0 {
				eq.Left.Args = append(eq.Left.Args, g.pattern(sort, 0))
			} else {
				eq.Left.Args = append(eq.Left.Args, g.pattern(sort, max(depth, 1-i)))
			}
		}
		if len(rank.Args) > 0 && len(eq.Left.Args[0].Args) > 0 {
			first := eq.Left.Args[0]
			call := g.apply(f, func(s Sort) *Term { return g.expression(s, g.IntN(2)) })
			call.Args[0] = first.Args[len(first.Args)-1]
			g.scope = append(g.scope, call, call, call)
		}
		if !total && g.IntN(3) == 0 {
			eq.Condition = g.condition(1, true)
		}
		eq.Right = g.expression(rank.Result, g.IntN(4))
		g.Equations = append(g.Equations, eq)
	}
	g.functions, g.Operators = append(g.functions, f), append(g.Operators, f)
}

// A plainEvaluator rewrites innermost, by the definitions. It gives up when its fuel is spent.
type plainEvaluator struct {
	*spec
	fuel int
}

func (p *plainEvaluator) truth(b bool) *Term { return p.leaf(fmt.Sprint(b)) }

func (p *plainEvaluator) evaluate(t *Term, env Substitution) *Term {
	p.fuel--
	switch {
	case t.IsVar():
		return env[t.Name]
	case t.Op == nil || p.fuel < 0:
		return t
	case t.Op.Builtin == "if":
		if p.evaluate(t.Args[0], env).Op == p.True {
			return p.evaluate(t.Args[1], env)
		}
		return p.evaluate(t.Args[2], env)
	}
	redex := App(t.Op)
	for _, arg := range t.Args {
		redex.Args = append(redex.Args, p.evaluate(arg, env))
	}
	if t.Op.Builtin != "" {
		return p.builtin(redex)
	}
	for _, eq := range p.Equations {
		env := Substitution{}
		if plainMatch(eq.Left, redex, env) && (eq.Condition == nil || p.evaluate(eq.Condition, env).Op == p.True) {
			return p.evaluate(eq.Right, env)
		}
	}
	return redex
}

func plainMatch(pattern, t *Term, env Substitution) bool {
	if pattern.IsVar() {
		env[pattern.Name] = t
		return true
	}
	return pattern.Op == t.Op && sameValue(pattern.Value, t.Value) &&
		slices.EqualFunc(pattern.Args, t.Args, func(p, t *Term) bool { return plainMatch(p, t, env) })
}

func (p *plainEvaluator) builtin(t *Term) *Term {
	name := t.Op.Builtin
	if strings.HasSuffix(name, "equal") {
		return p.truth(sameTerm(t.Args[0], t.Args[1]) == (name == "equal"))
	}
	a, _ := t.Args[0].Value.(*big.Int)
	b, _ := t.Args[1].Value.(*big.Int)
	switch {
	case a == nil || b == nil:
		return t
	case name == "lt" || name == "le":
		return p.truth(a.Cmp(b) < 0 || name == "le" && a.Cmp(b) == 0)
	}
	quo, floor := new(big.Int), new(big.Int)
	p.fuel -= a.BitLen() / 8
	if b.Sign() != 0 {
		exact := new(big.Rat).SetFrac(a, b)
		quo.Quo(a, b)
		floor.Div(exact.Num(), exact.Denom())
	}
	times := func(x *big.Int) *big.Int { return new(big.Int).Mul(x, b) }
	less := func(x *big.Int) *big.Int { return new(big.Int).Sub(a, x) }
	return Literal(p.sorts["Int"], map[string]*big.Int{
		"add": new(big.Int).Add(a, b), "sub": less(b), "mul": times(a),
		"quo0": quo, "rem0": less(times(quo)), "div0": floor, "mod0": less(times(floor)),
	}[name])
}

func TestRandomProgramsInAllModes(t *testing.T) {
	compared := 0
	for seed := range 2 * problems() {
		g := &generator{Rand: rand.New(rand.NewPCG(6, uint64(seed))), spec: parseSpec(randomSignature)}
		for range 8 {
			g.function()
		}
		engines := make([]*Engine, len(modes))
		for i, m := range modes {
			engines[i] = g.engine(t, m.setUp)
		}
		for range 24 {
			input := g.apply(pick(g, g.functions), func(s Sort) *Term { return g.value(s, 4) })
			plain := &plainEvaluator{g.spec, 3000}
			want := plain.evaluate(input, nil)
			if plain.fuel < 0 || contains(want, func(*Term) bool { plain.fuel--; return plain.fuel < 0 }) {
				continue
			}
			compared++
			for i, e := range engines {
				n, err := e.Reduce(t.Context(), input)
				if err != nil || !sameTerm(want, n.Term()) {
					t.Fatalf("seed %d, %s: %s\n got %s, %v\nwant %s", seed, modes[i].name, input, n.Term(), err, want)
				}
				if e.Options.Trace == nil && e.Rewrites() != engines[0].Rewrites() {
					t.Fatalf("seed %d, %s: %s takes %d rewrites, not %d",
						seed, modes[i].name, input, e.Rewrites(), engines[0].Rewrites())
				}
			}
		}
		for _, e := range engines {
			e.Close()
		}
	}
	if compared < 30*problems() {
		t.Errorf("only %d reductions were compared", compared)
	}
}
