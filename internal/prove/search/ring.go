package search

import (
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/clause"
	"focc/internal/prove/ground"
	"focc/internal/prove/logic"
	"focc/internal/prove/superpose"
	"focc/internal/term"
)

// findRings returns the commutative rings that the general facts of a goal describe.
func (p *prover) findRings(g goal) (rings []*ground.Ring) {
	l := p.lang
	g = g.general()
	var clauses []*clause.Clause
	for _, f := range g.facts {
		clauses = append(clauses, p.clausifiers[clause.Refuting].Fact(f.Fact, false).Clauses...)
	}
	theory, _ := clause.FindSetoids(l, clauses)
	if theory == nil {
		theory = clause.NewTheory(l)
	}
	var equations []*term.Term
	for _, c := range clauses {
		if len(c.Lits) == 1 && c.Lits[0].Positive && theory.Relation(c.Lits[0].Atom) != nil {
			equations = append(equations, c.Lits[0].Atom)
		}
	}
	for _, equation := range equations {
		r := p.guessRing(equation, equations)
		sameSort := func(other *ground.Ring) bool { return other.Zero.Result == r.Zero.Result }
		if r == nil || slices.ContainsFunc(rings, sameSort) || !respects(theory, r) {
			continue
		}
		if proof := p.proveRing(g, r); proof != nil {
			rings, p.lemmas = append(rings, r), append(p.lemmas, lemma{r.Lemma, *proof})
		}
	}
	return rings
}

func respects(theory *clause.Theory, r *ground.Ring) bool {
	return !slices.ContainsFunc([]*logic.Symbol{r.Add, r.Mul}, func(op *logic.Symbol) bool {
		return theory.Inner(op, 0, r.Equal) != r.Equal || theory.Inner(op, 1, r.Equal) != r.Equal
	})
}

// guessRing takes the operations from a law of distribution, and the rest from the other equations.
func (p *prover) guessRing(distribution *term.Term, equations []*term.Term) *ground.Ring {
	l := p.lang
	mul, add := superpose.Distribution(distribution)
	if mul == nil {
		return nil
	}
	r := &ground.Ring{Equal: l.Head(distribution), Add: l.Symbols()[add.ID], Mul: l.Symbols()[mul.ID]}
	isConstant := func(t *term.Term) bool { return !t.IsVar() && len(t.Args) == 0 }
	for _, equation := range equations {
		for i, side := range equation.Args {
			if equation.Op != distribution.Op || side.Op != add && side.Op != mul || len(side.Args) != 2 {
				continue
			}
			for j, x := range side.Args {
				switch other, value := side.Args[1-j], equation.Args[1-i]; {
				case !x.IsVar():
				case side.Op == mul && isConstant(other) && term.Equal(value, x):
					r.One = l.Head(other)
				case side.Op == add && isConstant(value) && len(other.Args) == 1 && term.Equal(other.Args[0], x):
					r.Neg, r.Zero = l.Head(other), l.Head(value)
				}
			}
		}
	}
	isOtherSort := func(s *logic.Sort) bool { return s != r.Zero.Result }
	if r.One == nil || r.Neg == nil || r.Zero.Result == l.Int ||
		slices.ContainsFunc(slices.Concat(r.Add.Args, r.Mul.Args), isOtherSort) {
		return nil
	}
	return r
}

// proveRing returns the script that proves the laws of a ring and then states its Lemma, or nil.
func (p *prover) proveRing(g goal, r *ground.Ring) *Proof {
	l := p.lang
	vars := l.Variables(slices.Repeat([]*logic.Sort{r.Zero.Result}, 4))
	x, y, z, w := vars[0], vars[1], vars[2], vars[3]
	eq := func(a, b *term.Term) *term.Term {
		if r.Equal.Result == l.Bool {
			return l.Op(logic.Holds, l.Apply(r.Equal, a, b))
		}
		return l.Apply(r.Equal, a, b)
	}
	add := func(a, b *term.Term) *term.Term { return l.Apply(r.Add, a, b) }
	mul := func(a, b *term.Term) *term.Term { return l.Apply(r.Mul, a, b) }
	neg, zero, one := func(a *term.Term) *term.Term { return l.Apply(r.Neg, a) }, l.Apply(r.Zero), l.Apply(r.One)
	forall := func(count int, f *term.Term) *term.Term { return l.Quantify(logic.Forall, vars[:count], f) }
	implies := func(a, b *term.Term) *term.Term { return l.Op(logic.Implies, a, b) }
	proper := func(op func(a, b *term.Term) *term.Term) *term.Term {
		second := l.Quantify(logic.Forall, vars[2:], implies(eq(z, w), eq(op(x, z), op(y, w))))
		return forall(2, implies(eq(x, y), second))
	}
	laws := []*term.Term{
		forall(1, eq(x, x)), forall(2, implies(eq(x, y), eq(y, x))),
		forall(3, implies(eq(x, y), implies(eq(y, z), eq(x, z)))),
		proper(add), proper(mul), forall(2, implies(eq(x, y), eq(neg(x), neg(y)))),
		forall(1, eq(add(zero, x), x)), forall(2, eq(add(x, y), add(y, x))),
		forall(3, eq(add(x, add(y, z)), add(add(x, y), z))),
		forall(1, eq(mul(one, x), x)), forall(2, eq(mul(x, y), mul(y, x))),
		forall(3, eq(mul(x, mul(y, z)), mul(mul(x, y), z))),
		forall(3, eq(mul(add(x, y), z), add(mul(x, z), mul(y, z)))),
		forall(2, eq(add(x, neg(y)), add(x, neg(y)))), forall(1, eq(add(x, neg(x)), zero)),
	}
	proof, names := new(Proof), make([]string, len(laws))
	for i, law := range laws {
		names[i] = l.Name("l")
		if !p.assert(proof, names[i], g.proving(law)) {
			return nil
		}
	}
	function := func(body *term.Term) string {
		binders := strings.Join(lists.Map(term.Vars(body), logic.VariableName), " ") + " : " + r.Zero.Result.Coq
		return "(fun (" + binders + ") => " + l.Coq(body) + ")"
	}
	r.Lemma = l.Name("ring") + "_" // so that no other name starts with it
	proof.Script += strings.NewReplacer(
		"LEMMA", r.Lemma, "EQUIVALENCE", strings.Join(names[:3], " "),
		"CONGRUENCES", strings.Join(names[3:6], " "), "LAWS", strings.Join(names[6:], " "),
		"EQUAL", function(eq(x, y)), "ADD", function(add(x, y)), "MUL", function(mul(x, y)),
		"SUB", function(add(x, neg(y))), "NEG", function(neg(x)),
		"ZERO", l.Coq(zero), "ONE", l.Coq(one),
	).Replace(`pose proof (let _fs := @Focc.Build_Equivalence _ EQUAL EQUIVALENCE in
  let _fe := @Focc.mk_reqe _ ADD MUL NEG EQUAL CONGRUENCES in
  let _ft := @Focc.mk_rt _ ZERO ONE ADD MUL SUB NEG EQUAL LAWS in
  let _fr := Focc.Rth_ARth _fs _fe _ft in let _fm := Focc.gen_phiZ_morph _fs _fe _ft in
  fun _fl _fa _fb => Focc.ring_correct _fs _fe _fr _fm (Focc.pow_N_th ONE MUL _fs)
    (Focc.triv_div_th _fs _fe _fr _fm) Focc.O _fl Focc.nil _fa _fb Focc.I) as LEMMA.
`)
	return proof
}
