package clause

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"focc/internal/prove/logic"
	"focc/internal/term"
)

func randomFormula(l *logic.Language, random *rand.Rand, atoms []*term.Term, depth int) *term.Term {
	if depth == 0 {
		return l.Op(logic.Holds, atoms[random.IntN(len(atoms))])
	}
	role := []logic.Role{logic.Not, logic.And, logic.Or, logic.Implies, logic.Iff}[random.IntN(5)]
	left := randomFormula(l, random, atoms, depth-1)
	if role == logic.Not {
		return l.Op(role, left)
	}
	return l.Op(role, left, randomFormula(l, random, atoms, random.IntN(depth)))
}

// holds evaluates a formula in the world whose bit i is the value of atom i.
func holds(l *logic.Language, f *term.Term, atoms []*term.Term, world int) bool {
	arg := func(i int) bool { return holds(l, f.Args[i], atoms, world) }
	switch l.Head(f).Role {
	case logic.Holds:
		return arg(0)
	case logic.Not:
		return !arg(0)
	case logic.And:
		return arg(0) && arg(1)
	case logic.Or:
		return arg(0) || arg(1)
	case logic.Implies:
		return !arg(0) || arg(1)
	case logic.Iff:
		return arg(0) == arg(1)
	}
	return world>>logic.Index(atoms, f)&1 == 1
}

// extends reports whether the clauses hold in the world, for some values of the names of subformulas.
func extends(clauses []*Clause, atoms []*term.Term, world int) bool {
	all := slices.Clone(atoms)
	for _, c := range clauses {
		for _, lit := range c.Lits {
			if logic.Index(all, lit.Atom) < 0 {
				all = append(all, lit.Atom)
			}
		}
	}
	for ; world < 1<<len(all); world += 1 << len(atoms) {
		isTrue := func(lit Literal) bool { return lit.Positive == (world>>logic.Index(all, lit.Atom)&1 == 1) }
		if !slices.ContainsFunc(clauses, func(c *Clause) bool { return !slices.ContainsFunc(c.Lits, isTrue) }) {
			return true
		}
	}
	return false
}

// Two branches of a search may know one formula by different names, and a proof may use only its own.
func TestAFactUnderAnotherNameGetsItsOwnClauses(t *testing.T) {
	l := logic.New()
	c, formula := NewClausifier(l, Refuting, nil), l.Op(logic.Holds, l.Constant("p", l.Bool))
	here, there := logic.Fact{Formula: formula, Proof: "here"}, logic.Fact{Formula: formula, Proof: "there"}
	first := c.Fact(here, true)
	if c.Fact(there, true) == first || c.Fact(here, true) != first {
		t.Error("clauses are not remembered by the proof of their fact")
	}
}

func TestClausesHaveTheModelsOfTheirFormula(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		l := logic.New()
		var atoms []*term.Term
		for i := range 4 {
			atoms = append(atoms, l.Constant("p"+strconv.Itoa(i), l.Bool))
		}
		f, c := randomFormula(l, random, atoms, 4), NewClausifier(l, Refuting, nil)
		fact, goal := c.Fact(logic.Fact{Formula: f, Proof: "given"}, false), c.Goal(f)
		if fact.Partial || goal.Partial {
			t.Fatalf("%s is decidable, but clauses are left out", l.Coq(f))
		}
		for world := range 1 << len(atoms) {
			want := holds(l, f, atoms, world)
			if extends(fact.Clauses, atoms, world) != want || extends(goal.Clauses, atoms, world) == want {
				t.Fatalf("%s is %v in world %04b, but its clauses do not say so", l.Coq(f), want, world)
			}
		}
	}
}

func TestWitnessDependsOnTheVariablesAroundIt(t *testing.T) {
	l := logic.New()
	related := l.Declare(&logic.Symbol{Args: []*logic.Sort{l.Int, l.Int}, Result: l.Bool, Coq: logic.Prefix("r")})
	x, y := l.Variable(l.Int), l.Variable(l.Int)
	some := l.Quantify(logic.Exists, []*term.Term{y}, l.Op(logic.Holds, l.Apply(related, x, y)))
	fact := logic.Fact{Formula: l.Quantify(logic.Forall, []*term.Term{x}, some), Proof: "given"}
	clauses := NewClausifier(l, Refuting, nil).Fact(fact, false).Clauses
	if len(clauses) != 1 || len(clauses[0].Lits) != 1 || clauses[0].Vars != 1 {
		t.Fatalf("the clauses are %v", clauses)
	}
	args := clauses[0].Lits[0].Atom.Args
	if !args[0].IsVar() || !l.Is(args[1], logic.Skolem) || !args[1].Contains(args[0]) {
		t.Errorf("the arguments are %v", args)
	}
}

func TestStableFormulasNeedNoAxiom(t *testing.T) {
	l := logic.New()
	x := []*term.Term{l.Variable(l.Bool)}
	boolean, opaque := l.Op(logic.Holds, x[0]), l.Constant("P", l.Prop)
	for f, want := range map[*term.Term]bool{
		l.Op(logic.Or, boolean, l.Op(logic.Not, boolean)): true,
		l.Op(logic.Or, opaque, l.Op(logic.Not, opaque)):   false,
		l.Op(logic.Not, opaque):                           true,
		l.Op(logic.Implies, opaque, boolean):              true,
		l.Op(logic.Implies, boolean, opaque):              false,
		l.Op(logic.And, boolean, opaque):                  false,
		l.Quantify(logic.Forall, x, boolean):              true,
		l.Quantify(logic.Exists, x, boolean):              false,
	} {
		if Stable(l, f) != want {
			t.Errorf("Stable(%s) is not %v", l.Coq(f), want)
		}
	}
}

func TestDischargeNegatesTheAssumptionsThatWereUsed(t *testing.T) {
	l := logic.New()
	p, q := l.Constant("p", l.Bool), l.Constant("q", l.Bool)
	rule := Derive([]Literal{{p, false}, {q, true}}, nil)
	middle := Derive([]Literal{{q, true}}, []Step{{Clause: rule}, {Clause: Assume(Literal{p, true})}})
	empty := Derive(nil, []Step{{Clause: middle}, {Clause: Assume(Literal{q, false})}, {Clause: middle}})
	if got := Discharge(empty).Lits; !slices.EqualFunc(got, rule.Lits, Literal.Equal) {
		t.Errorf("the literals are %v", got)
	}
	if Discharge(rule) != rule {
		t.Error("a clause that assumes nothing is changed")
	}
}
