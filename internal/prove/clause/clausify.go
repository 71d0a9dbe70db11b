package clause

import (
	"fmt"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// Limits on the clauses of one formula.
const (
	maxSequents = 20000 // beyond this many steps the rest is left out
	maxProduct  = 24    // a subformula gets a name rather than multiply the clauses beyond this
)

// A Clausifier turns formulas into clauses for one Mode.
type Clausifier struct {
	lang    *logic.Language
	mode    Mode
	done    map[logic.Fact]*Input            // two branches may know one formula by different names, so all of a fact counts
	skolems map[*term.Symbol][]*logic.Symbol // by quantifier
	empty   map[*logic.Sort]string
	ids     int
}

// An Input holds the clauses of one formula.
type Input struct {
	Clauses []*Clause
	Partial bool // some were left out, because they need the excluded middle

	goal      bool
	exhausted []*term.Term // the subjects whose cases have been listed
	budget    int
}

// NewClausifier returns a Clausifier that remembers its results. It takes the sorts in empty to have
// no value: for each there is a Coq function from its values to the goal.
func NewClausifier(l *logic.Language, mode Mode, empty map[*logic.Sort]string) *Clausifier {
	return &Clausifier{
		lang: l, mode: mode, empty: empty,
		done: map[logic.Fact]*Input{}, skolems: map[*term.Symbol][]*logic.Symbol{},
	}
}

// A sequent is a clause in the making, whose members are still formulas.
type sequent struct {
	members []member
	trigger *term.Term
	// prove returns a proof of the answer, once the scope has a handle for each member.
	prove func(*scope) string
}

// A member is a premise, whose handle is its proof, or a conclusion, whose handle takes its proof
// to the answer.
type member struct {
	id      int
	formula *term.Term
	premise bool
}

// Fact returns the clauses of a fact. They count as part of the goal if it is a hypothesis.
func (c *Clausifier) Fact(fact logic.Fact, hypothesis bool) *Input {
	if c.done[fact] == nil {
		m := c.conclusion(fact.Formula)
		prove := func(s *scope) string { return s.conclude(m, s.fact(fact)) }
		c.done[fact] = c.run(hypothesis, sequent{[]member{m}, fact.Trigger, prove})
	}
	return c.done[fact]
}

// Goal returns the clauses which say that the goal gives the answer.
func (c *Clausifier) Goal(goal *term.Term) *Input {
	m := c.assumption(goal)
	return c.run(true, sequent{members: []member{m}, prove: func(s *scope) string { return c.answer(s.proofs[m.id]) }})
}

// answer takes a proof of the goal to one of the answer.
func (c *Clausifier) answer(goal string) string {
	if c.mode == Direct {
		return "(" + goal + " : " + directGoal + ")"
	}
	return "(" + negatedGoal + " " + goal + ")"
}

func (c *Clausifier) run(goal bool, root sequent) *Input {
	in := &Input{goal: goal, budget: maxSequents}
	c.expand(in, root)
	return in
}

func (c *Clausifier) assumption(f *term.Term) member { c.ids++; return member{c.ids, f, true} }
func (c *Clausifier) conclusion(f *term.Term) member { c.ids++; return member{c.ids, f, false} }

// A rewriting replaces one member of a sequent. It is the context of each rule.
type rewriting struct {
	*Clausifier
	in     *Input
	parent sequent
	member
}

// child expands the sequent that has others in place of the member. From their handles, link gives
// the member its own.
func (r rewriting) child(link func(*scope), others ...member) {
	r.around(func(s *scope, parent func() string) string { link(s); return parent() }, others...)
}

// around is child for a rule that must also wrap the proof of the parent.
func (r rewriting) around(prove func(s *scope, parent func() string) string, others ...member) {
	i := slices.Index(r.parent.members, r.member)
	members := slices.Concat(r.parent.members[:i], others, r.parent.members[i+1:])
	r.expand(r.in, sequent{members, r.parent.trigger, func(s *scope) string {
		return prove(s, func() string { return r.parent.prove(s) })
	}})
}

// gives is child for a conclusion: use says how its proof leads to the answer.
func (r rewriting) gives(use func(s *scope, proof string) string, others ...member) {
	r.child(func(s *scope) { s.uses[r.id] = func(proof string) string { return use(s, proof) } }, others...)
}

// from is child for a premise: prove says how it is proved.
func (r rewriting) from(prove func(*scope) string, others ...member) {
	r.child(func(s *scope) { s.proofs[r.id] = prove(s) }, others...)
}

func (c *Clausifier) expand(in *Input, q sequent) {
	in.budget--
	if in.budget < 0 || isTautology(q.members) {
		return
	}
	// Members that do not multiply the sequent go first, so that their work is shared.
	best, least, product, largest, most := -1, 0, 1, 0, 0
	for i, m := range q.members {
		if c.isLiteral(m.formula) {
			continue
		}
		count := c.count(m.formula, m.premise)
		if best < 0 || count < least {
			best, least = i, count
		}
		product = min(product*max(count, 1), 1<<20)
		if count > most {
			largest, most = i, count
		}
	}
	switch {
	case best < 0:
		c.finish(in, q)
	case least > 1 && product > maxProduct && product > most:
		rewriting{c, in, q, q.members[largest]}.name()
	case q.members[best].formula.IsVar(): // quantification over statements is beyond first order
	case c.isVacuous(q.members[best].formula):
		rewriting{c, in, q, q.members[best]}.expandVacuous()
	case q.members[best].premise:
		rewriting{c, in, q, q.members[best]}.expandPremise()
	default:
		rewriting{c, in, q, q.members[best]}.expandConclusion()
	}
}

func isTautology(members []member) bool {
	for i, a := range members {
		for _, b := range members[:i] {
			if a.premise != b.premise && term.Equal(a.formula, b.formula) {
				return true
			}
		}
	}
	return false
}

func (r rewriting) expandConclusion() {
	l, f := r.lang, r.formula
	switch l.Head(f).Role {
	case logic.Truth:
	case logic.Falsity:
		r.gives(func(s *scope, proof string) string { return s.absurd(proof) })
	case logic.Not:
		a := r.assumption(f.Args[0])
		r.gives(func(s *scope, proof string) string { return s.absurd("(" + proof + " " + s.proofs[a.id] + ")") }, a)
	case logic.And, logic.Iff:
		left, right := l.Halves(f)
		a, b := r.conclusion(left), r.conclusion(right)
		r.gives(func(s *scope, proof string) string { return s.conclude(a, first(proof)) }, a)
		r.gives(func(s *scope, proof string) string { return s.conclude(b, second(proof)) }, b)
	case logic.Or:
		a, b := r.conclusion(f.Args[0]), r.conclusion(f.Args[1])
		r.gives(func(s *scope, proof string) string { return s.either(proof, s.uses[a.id], s.uses[b.id]) }, a, b)
	case logic.Implies:
		a, b := r.assumption(f.Args[0]), r.conclusion(f.Args[1])
		r.gives(func(s *scope, proof string) string { return s.conclude(b, "("+proof+" "+s.proofs[a.id]+")") }, a, b)
	case logic.Forall:
		v, body := r.open()
		a := r.conclusion(body)
		r.gives(func(s *scope, proof string) string { return s.conclude(a, "("+proof+" "+s.formula(v)+")") }, a)
	case logic.Exists:
		witness := r.skolem()
		a := r.conclusion(l.Open(f, witness))
		r.gives(func(s *scope, proof string) string {
			name := l.Name("h")
			spec := s.witness(s.resolve(witness)).spec
			return fmt.Sprintf("(%s %s (fun %s => %s))", spec, proof, name, s.conclude(a, name))
		}, a)
	default:
		r.expandAtom()
	}
}

func (r rewriting) expandPremise() {
	l, f := r.lang, r.formula
	switch l.Head(f).Role {
	case logic.Falsity:
	case logic.Truth:
		r.from(func(*scope) string { return "Focc.I" })
	case logic.Not:
		r.unless(f.Args[0])
	case logic.And, logic.Iff:
		left, right := l.Halves(f)
		a, b := r.assumption(left), r.assumption(right)
		r.from(func(s *scope) string { return "(Focc.conj " + s.proofs[a.id] + " " + s.proofs[b.id] + ")" }, a, b)
	case logic.Or:
		for i, side := range []string{"(Focc.or_introl ", "(Focc.or_intror "} {
			a := r.assumption(f.Args[i])
			r.from(func(s *scope) string { return side + s.proofs[a.id] + ")" }, a)
		}
	case logic.Implies:
		r.unless(f.Args[0])
		b := r.assumption(f.Args[1])
		r.from(func(s *scope) string { return "(fun _ => " + s.proofs[b.id] + ")" }, b)
	case logic.Exists:
		v, body := r.open()
		a := r.assumption(body)
		r.from(func(s *scope) string {
			bound := l.Head(f).Bound[0]
			motive := s.motive(f.Args[0], bound)
			return fmt.Sprintf("(Focc.ex_intro %s %s %s)", motive, s.formula(v), s.proofs[a.id])
		}, a)
	case logic.Forall:
		if r.mode == Direct || r.mode == Refuting && !Stable(l, f) {
			r.in.Partial = true
			return
		}
		witness := r.skolem()
		a := r.assumption(l.Open(f, witness))
		r.around(func(s *scope, parent func() string) string {
			s.proofs[r.id] = l.Name("h")
			spec := s.witness(s.resolve(witness)).spec
			return fmt.Sprintf("(%s %s (fun %s => %s))", spec, s.proofs[a.id], s.proofs[r.id], parent())
		}, a)
	default:
		r.expandAtom()
	}
}

// unless handles the premise "not a" or "a -> b" in the case that a fails.
func (r rewriting) unless(formula *term.Term) {
	l, a := r.lang, r.conclusion(formula)
	switch {
	case r.mode != Direct:
		r.from(func(s *scope) string {
			name := l.Name("h")
			return fmt.Sprintf("(fun %s : %s => %s)", name, s.formula(formula), anything(s.conclude(a, name)))
		}, a)
	case decidable(l, formula):
		r.around(func(s *scope, parent func() string) string {
			return s.either(s.decide(formula, s.formula), s.uses[a.id], func(not string) string {
				s.proofs[r.id] = "(fun _fw => " + anything("("+not+" _fw)") + ")"
				return parent()
			})
		}, a)
	default:
		r.in.Partial = true
	}
}

// open returns the body of the member, a quantified formula, with a new variable.
func (r *rewriting) open() (v, body *term.Term) {
	l := r.lang
	bound := l.Head(r.formula).Bound
	v = l.Variable(l.SortOf(bound[0]))
	if r.parent.trigger != nil {
		r.parent.trigger = l.Subst(r.parent.trigger, bound, []*term.Term{v})
	}
	return v, l.Open(r.formula, v)
}

// skolem returns the witness for the member. Formulas that differ only in their variables share a symbol.
func (r rewriting) skolem() *term.Term {
	l, f := r.lang, r.formula
	params := l.FreeVars(f)
	for _, s := range r.skolems[f.Op] {
		if len(s.Args) == len(params) && term.Equal(l.Subst(s.Witness.Formula, s.Witness.Params, params), f) {
			return l.Apply(s, params...)
		}
	}
	s := l.Declare(&logic.Symbol{
		Role: logic.Skolem, Args: lists.Map(params, l.SortOf), Result: l.SortOf(l.Head(f).Bound[0]),
		Witness: &logic.Witness{Params: params, Formula: f},
	})
	r.skolems[f.Op] = append(r.skolems[f.Op], s)
	return l.Apply(s, params...)
}

// name replaces the member by a new atom, which is the same formula to Coq.
func (r rewriting) name() {
	l := r.lang
	params := parameters(l, r.formula)
	atom := l.Apply(l.Abstract(params, r.formula), params...)
	r.child(func(*scope) {}, member{r.id, atom, r.premise})
	p, c := r.assumption(atom), r.conclusion(r.formula)
	if r.premise {
		p, c = r.assumption(r.formula), r.conclusion(atom)
	}
	r.expand(r.in, sequent{members: []member{p, c}, prove: func(s *scope) string {
		return s.conclude(c, "("+s.proofs[p.id]+" : "+s.formula(r.formula)+")")
	}})
}

// finish makes the clause of a sequent whose members are all literals.
func (c *Clausifier) finish(in *Input, q sequent) {
	var lits []Literal
	indices := map[member]int{}
	for _, m := range q.members {
		lit := Literal{m.formula, !m.premise}
		if c.lang.Is(m.formula, logic.Holds) {
			lit.Atom = m.formula.Args[0]
		}
		indices[m] = slices.IndexFunc(lits, lit.Equal)
		if indices[m] < 0 {
			indices[m], lits = len(lits), append(lits, lit)
		}
	}
	made := numbered(lits)
	made.Goal = in.goal
	if q.trigger != nil {
		made.Trigger = made.numbering().apply(q.trigger)
	}
	made.input = func(s *scope) string {
		for m, i := range indices {
			s.proofs[m.id] = s.literals[i]
			s.uses[m.id] = func(proof string) string { return "(" + s.literals[i] + " " + proof + ")" }
		}
		return q.prove(s)
	}
	in.Clauses = append(in.Clauses, made)
}
