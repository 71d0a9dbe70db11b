// Package induct proves goals about defined functions, in the manner of Boyer and Moore.
//
// It evaluates a goal by the definitions and rewrites it by the facts (rewrite.go), and makes cases on
// whatever an if or a match waits for (solve.go). Inductions follow the recursions in the goal
// (scheme.go). Where a case gets stuck, it uses the induction hypothesis on one side (guess.go) and makes
// what is left more general, which gives a lemma with an induction of its own (generalize.go). If that
// is not enough, it lists small equations over the goal's functions and proves those (explore.go,
// law.go).
// Each guess is tested on values first (test.go). Linear arithmetic is settled here (integers.go); all
// other reasoning is left to the engines that refute clauses (engine.go).
//
// Three things hold throughout. Each step builds its own Coq term (proof.go), so nothing is replayed
// and Coq does not search. A proof knows which binders it needs, so a case that made no use of its
// hypothesis stands for all its siblings. And each lemma is closed: it is asserted at the start of the
// script, and only if the final proof uses it.
package induct

import (
	"context"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/prove/sample"
)

// A Problem is a goal with what its proof may use. A function that makes cases should be a symbol with
// a Definition, even if it is not recursive.
type Problem struct {
	Lang      *logic.Language
	Facts     []logic.Fact
	Constants []*logic.Term // the variables that are already introduced
	Goal      *logic.Term
}

// A Prover is the state of the attempts at one problem.
type Prover struct {
	*bank
	ctx        context.Context
	engine     Engine
	limit      int // of the steps, for the attempt that is under way
	effort     int // for one use of the engines
	cuts       int // grows whenever an attempt is cut short by that
	maxGuesses int
	active     []*claim // those whose proofs are under way
	tested     []*expr  // those that have values

	goal      *claim
	origins   []equation          // the constant of the problem that a variable of that claim stands for
	finish    func(*proof) *proof // takes a proof of that claim to one of the problem
	facts     []logic.Fact        // the general ones, and then the lemmas
	laws      []logic.Fact        // those that mention no defined function
	described map[*logic.Symbol]bool
	equations map[*logic.Symbol]*proof // of the recursive functions
	rewrites  map[*logic.Symbol][]*rule
	general   []*rule // the rules that are used by their instances
	traits    []*rule
	proved    []*lemma

	helpers    map[any]*proof
	schemes    map[any]*scheme
	shapes     map[*logic.Symbol]*shape
	meanings   map[*logic.Symbol]logic.Role
	equalities map[*logic.Sort]*logic.Symbol
	canonicals map[*logic.Sort][]*expr
	claims     map[*expr]*claim
	samples    *sample.Model
	delegated  int // the steps of the engines

	linears   map[*expr]linear
	unknowns  []*expr
	unknownOf map[*expr]int
	conflicts map[uint64]*conflict

	schedule
	wanting   bool
	wanted    map[*logic.Symbol][]*expr
	lastStuck *sequent
	stuck     *attempt
}

// New prepares the attempts at a problem.
func New(problem Problem, engine Engine) *Prover {
	p := &Prover{
		bank: newBank(problem.Lang), engine: engine, ctx: context.Background(), limit: firstSteps,
		described: map[*logic.Symbol]bool{}, equations: map[*logic.Symbol]*proof{},
		rewrites: map[*logic.Symbol][]*rule{}, helpers: map[any]*proof{}, schemes: map[any]*scheme{},
		shapes: map[*logic.Symbol]*shape{}, meanings: map[*logic.Symbol]logic.Role{},
		equalities: map[*logic.Sort]*logic.Symbol{}, canonicals: map[*logic.Sort][]*expr{},
		claims: map[*expr]*claim{}, linears: map[*expr]linear{}, unknownOf: map[*expr]int{},
		conflicts: map[uint64]*conflict{}, wanted: map[*logic.Symbol][]*expr{},
	}
	constants := lists.Map(problem.Constants, p.of)
	var particular, general []hypothesis
	for _, f := range problem.Facts {
		h := hypothesis{p.of(f.Formula), &proof{parts: []any{f.Proof}, cite: f.Name}}
		if f.IsLaw() {
			h.proof = p.helper(f.Formula, func() string { return "(" + f.Proof + " : " + p.lang.Coq(f.Formula) + ")" })
		}
		switch {
		case f.Trigger != nil:
			p.equations[p.lang.Head(f.Trigger)], p.facts = h.proof, append(p.facts, f)
		case slices.ContainsFunc(constants, h.formula.contains):
			particular = append(particular, h)
		default:
			general, p.facts = append(general, h), append(p.facts, f)
			if !h.formula.has((*expr).isDefined) {
				p.laws = append(p.laws, f)
			}
		}
	}
	for _, h := range general {
		p.learn(h)
		h.formula.has(func(e *expr) bool {
			p.described[e.symbol] = true
			return false
		})
	}
	p.state(p.of(problem.Goal), constants, particular)
	return p
}

// state makes the goal a claim: about all values of its constants that meet its hypotheses.
func (p *Prover) state(goal *expr, constants []*expr, hypotheses []hypothesis) {
	c := &claim{}
	var inner []*expr
	for ; goal.role == logic.Forall; goal = goal.args[0] {
		inner = append(inner, p.bound(goal))
	}
	for _, h := range slices.Backward(hypotheses) {
		goal = p.op(logic.Implies, h.formula, goal)
	}
	constants = slices.DeleteFunc(constants, func(constant *expr) bool { return !goal.contains(constant) })
	for _, constant := range constants {
		v := p.fresh(constant.sort)
		c.vars, goal = append(c.vars, v), p.replace(goal, constant, v)
		p.origins = append(p.origins, equation{left: v, right: constant})
	}
	c.vars, c.body = append(c.vars, inner...), goal
	c.statement, p.goal = p.forall(c.vars, nil, goal), c
	p.finish = func(by *proof) *proof {
		locals, parameters := p.newSequent().inside().locals(inner)
		proofs := lists.Map(hypotheses, func(h hypothesis) *proof { return h.proof })
		return bind(1, parameters, applied(by, slices.Concat(constants, locals), proofs...))
	}
}

// How many units of the prover's own work, and of evaluation, take about as long as a step of the engines.
const (
	workPerStep        = 3
	evaluationsPerStep = 4
)

// Spent returns how many steps have been taken.
func (p *Prover) Spent() int {
	spent := p.work/workPerStep + p.delegated
	if p.samples != nil {
		spent += p.samples.Work / evaluationsPerStep
	}
	return spent
}

func (p *Prover) tired() bool {
	p.work++
	if p.work%1024 == 0 && p.ctx.Err() != nil {
		p.cancelled = true
	}
	if p.cancelled || p.Spent() >= p.limit {
		p.cuts++
		return true
	}
	return false
}

// Proof returns the tactics that prove the problem and the facts that they use, or "" if there are none yet.
func (p *Prover) Proof() (tactics string, cites []string) {
	if p.goal.proof == nil {
		return "", nil
	}
	s := &script{lang: p.lang, written: map[*lemma]bool{}}
	text := s.term(p.finish(p.goal.proof))
	return s.text.String() + "exact " + text + ".\n", s.cites
}
