// Package search finds the proof of one goal.
//
// It proves a few lemmas (lemma.go, ring.go), introduces the goal's variables and hypotheses
// (goal.go), tries to apply the facts directly (chain.go), and gives what is left to the engines that
// refute clauses (leaf.go). Beside that it tries case analyses and inductions (plan.go,
// induction.go), whose cases are goals again. A goal about defined functions also goes to the package
// induct, which evaluates it and invents lemmas (induct.go).
//
// All these attempts take turns, with an effort that grows, so that the easy proof is found early
// whichever of them has it. Effort is counted in steps, not in time, so a search finds the same proof
// on every machine.
package search

import (
	"context"
	"math"
	"slices"
	"strings"

	"focc/internal/prove/clause"
	"focc/internal/prove/ground"
	"focc/internal/prove/induct"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A Problem is a goal as Coq will have it, with what its proof may use.
type Problem struct {
	Lang      *logic.Language
	Facts     []logic.Fact
	Constants []*term.Term    // the variables that are already introduced
	Witnesses []*logic.Symbol // further values, for where any will do
	Goal      *term.Term
	Prelude   string // tactics that bind the further names which these mention

	// Folded is the same problem in a language of its own, in which a function that makes cases stays a
	// call. It is nil if the goal has nothing to make cases on.
	Folded *Problem
}

// A Proof is a sequence of tactics.
type Proof struct {
	Script string
	Cites  []string // the facts that it uses
	// Tentative is set if it leaves the last word to a procedure of Coq's, which may well fail.
	Tentative bool
}

// Classical reports whether the proof uses the excluded middle.
func (p *Proof) Classical() bool { return strings.Contains(p.Script, clause.ExcludedMiddle) }

// A task is an attempt at a goal, which can be continued.
type task interface {
	// advance works on, about as hard as effort says. It returns the proof if there is one by now;
	// more is false once there never will be.
	advance(effort int) (proof *Proof, more bool)
}

// The efforts of rounds, in the engines' units of work.
const (
	firstEffort = 1 << 11
	headStart   = 1 << 16 // from here on the excluded middle is tried
	lastEffort  = 1 << 21
)

type prover struct {
	ctx            context.Context
	spent, allowed int
	lang           *logic.Language
	clausifiers    [3]*clause.Clausifier // by mode
	laws           map[*logic.Symbol][]logic.Fact
	classical      bool // the constructive attempts have had their start
	witnesses      []*logic.Symbol
	rings          []*ground.Ring
	lemmas         []lemma
	fault          error
}

func (p *prover) interrupted() bool { return p.spent >= p.allowed || p.ctx.Err() != nil }

// A Search is the state of the attempts at one problem.
type Search struct {
	// Fault is set if an engine has made a refutation that does not hold up.
	Fault error

	prover  *prover
	prelude string
	goal    goal
	root    task
	effort  int

	folded    *Problem // nil once nothing is left to try on it
	inductive *induct.Prover
	isBloated bool // the goal is far larger with its definitions written out
}

func newProver(l *logic.Language) *prover {
	p := &prover{lang: l, laws: map[*logic.Symbol][]logic.Fact{}}
	for mode := range p.clausifiers {
		p.clausifiers[mode] = clause.NewClausifier(l, clause.Mode(mode), nil)
	}
	return p
}

// New prepares a search.
func New(problem Problem) *Search {
	p := newProver(problem.Lang)
	p.witnesses = problem.Witnesses
	g := goal{constants: problem.Constants, conclusion: problem.Goal}
	for _, f := range problem.Facts {
		isGeneral := hasUniversal(p.lang, f.Formula) && !mentionsAny(f.Formula, g.constants)
		g.facts = append(g.facts, fact{Fact: f, hypothesis: !isGeneral})
	}
	return &Search{
		prover: p, prelude: problem.Prelude, goal: g, effort: firstEffort,
		folded: problem.Folded, isBloated: isBloated(problem),
	}
}

// Spent returns how many steps have been taken, by the one of its two provers that has taken more.
func (s *Search) Spent() int {
	if s.inductive == nil {
		return s.prover.spent
	}
	return max(s.prover.spent, weighted(s.inductive.Spent()))
}

// Continue searches until it has a proof, the steps taken in all reach allowed, or ctx ends. More is
// false once nothing is left to try.
func (s *Search) Continue(ctx context.Context, allowed int) (proof *Proof, more bool) {
	p := s.prover
	defer func() { s.Fault = p.fault }()
	p.ctx = ctx
	if s.root == nil {
		p.allowed = math.MaxInt // this has its own bound, and is not taken up again
		p.rings = p.findRings(s.goal)
		p.allowed = allowed
		if s.isBloated {
			if proof := s.byDefinitions(false); proof != nil {
				return proof, false
			}
		}
		p.allowed = math.MaxInt // and so has this
		s.root = p.attempt(p.withBounds(s.goal))
	}
	for p.allowed = allowed; !p.interrupted(); {
		proof, more := s.root.advance(s.effort)
		if proof == nil {
			proof = p.byComputation(s.goal)
		}
		if proof != nil {
			proof = p.withLemmas(proof)
			proof.Script = s.prelude + proof.Script
			return proof, false
		}
		if proof = s.byDefinitions(!more || p.interrupted()); proof != nil {
			return proof, false
		}
		switch {
		case !more && p.classical:
			return nil, s.folded != nil
		case p.interrupted():
		case !p.classical && (!more || s.effort >= headStart):
			p.classical, s.effort = true, max(s.effort/4, firstEffort)
		default:
			s.effort = min(2*s.effort, lastEffort)
		}
	}
	return nil, true
}

// byComputation returns the proof of a goal that Coq can simply evaluate, or nil.
func (p *prover) byComputation(g goal) *Proof {
	l := p.lang
	if slices.ContainsFunc(g.facts, func(f fact) bool { return f.hypothesis }) {
		return nil
	}
	calls := false
	for part := range g.conclusion.Subterms() {
		if part.IsVar() {
			continue
		}
		s := l.Head(part)
		if s.Role == logic.Forall || s.Role == logic.Exists || s.Role == logic.Free && !s.Computes {
			return nil
		}
		calls = calls || s.Computes
	}
	if !calls {
		return nil
	}
	return &Proof{Script: "vm_compute; solve [intuition (reflexivity || discriminate)].\n", Tentative: true}
}

// all is the task of proving each of the goals that a tactic leaves.
type all struct {
	tactic string
	cites  []string
	goals  []task
	proofs []*Proof
}

func (a *all) advance(effort int) (*Proof, bool) {
	for len(a.proofs) < len(a.goals) {
		proof, more := a.goals[len(a.proofs)].advance(effort)
		if proof == nil {
			return nil, more
		}
		a.proofs = append(a.proofs, proof)
	}
	whole := &Proof{Script: a.tactic, Cites: a.cites}
	for _, proof := range a.proofs {
		if len(a.proofs) == 1 {
			whole.Script += proof.Script
		} else {
			whole.Script += "{ " + proof.Script + "}\n"
		}
		whole.Cites = slices.Concat(whole.Cites, proof.Cites)
	}
	return whole, false
}

// either is the task of finishing a direct attempt or one of the others, which get less effort.
type either struct {
	*prover
	direct task
	plan   func() []task // makes the others when they are first needed
	others []task
	share  int // divides their effort
}

func (e *either) advance(effort int) (*Proof, bool) {
	proof, more := e.direct.advance(effort)
	if proof != nil {
		return proof, false
	}
	effort /= e.share
	if effort < firstEffort/2 {
		return nil, true
	}
	if e.plan != nil {
		e.others, e.plan = e.plan(), nil
	}
	for i, other := range e.others {
		if e.interrupted() {
			return nil, true
		}
		proof, again := other.advance(effort / (1 + i/2))
		if proof != nil {
			return proof, false
		}
		more = more || again
	}
	return nil, more
}

// lazy makes a task when it is first advanced.
type lazy struct {
	make func() task
	task
}

func (z *lazy) advance(effort int) (*Proof, bool) {
	if z.task == nil {
		z.task = z.make()
	}
	return z.task.advance(effort)
}
