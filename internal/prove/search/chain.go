package search

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// Limits on backward chaining, which is there for the shortness of its proofs, not for strength.
const (
	maxChain      = 4
	maxChainSteps = 1500
)

// A rule is one way to read a fact: its arguments lead to its conclusion.
type rule struct {
	fact       *fact
	path       []argument
	conclusion *term.Term
	vars       int
}

// An argument is a variable to give a value, a premise to prove, or else a projection to take.
type argument struct {
	variable, premise *term.Term
	projection        string
}

// rules returns the readings of a fact, with its variables numbered from 0.
func (p *prover) rules(known *fact) (rules []rule) {
	l := p.lang
	var read func(f *term.Term, path []argument, vars []*term.Term)
	read = func(f *term.Term, path []argument, vars []*term.Term) {
		path = slices.Clip(path)
		switch {
		case l.Is(f, logic.Forall):
			v := l.Variable(l.SortOf(l.Head(f).Bound[0]))
			read(l.Open(f, v), append(path, argument{variable: v}), append(slices.Clip(vars), v))
		case l.Is(f, logic.Implies):
			read(f.Args[1], append(path, argument{premise: f.Args[0]}), vars)
		case l.Is(f, logic.And), l.Is(f, logic.Iff):
			left, right := l.Halves(f)
			read(left, append(path, argument{projection: "Focc.proj1"}), vars)
			read(right, append(path, argument{projection: "Focc.proj2"}), vars)
		case !f.IsVar():
			binds := false
			number := func(t *term.Term) *term.Term {
				if t == nil {
					return nil
				}
				return t.MapVars(func(v *term.Term) *term.Term {
					binds = binds || logic.Index(vars, v) < 0
					return term.Var(max(logic.Index(vars, v), 0), nil)
				})
			}
			r := rule{fact: known, conclusion: number(f), vars: len(vars)}
			r.path = lists.Map(path, func(a argument) argument {
				return argument{number(a.variable), number(a.premise), a.projection}
			})
			if !binds {
				rules = append(rules, r)
			}
		}
	}
	read(known.Formula, nil, nil)
	return rules
}

// A chainer applies facts to a goal and to their own premises, as Prolog would.
type chainer struct {
	lang   *logic.Language
	rules  []rule
	values []*term.Term // of the variables in use; nil for one that has none yet
	trail  []int
	steps  int
	open   bool // the proof that is being written leaves a variable without a value
	cites  []string
}

// A derivation writes a proof, once all variables have their values.
type derivation func() string

// chain returns the task of a goal that a few applications of facts prove, or nil.
func (p *prover) chain(g goal) task {
	if g.conclusion.VarLimit() > 0 {
		return nil
	}
	c := &chainer{lang: p.lang}
	for i := range slices.Backward(g.facts) {
		if g.facts[i].Trigger == nil && !g.facts[i].IsLaw() {
			c.rules = append(c.rules, p.rules(&g.facts[i])...)
		}
	}
	var proof string
	for depth := 1; depth <= maxChain; depth++ {
		if c.prove(g.conclusion, depth, func(d derivation) bool {
			c.open, c.cites = false, nil
			proof = d()
			return !c.open
		}) {
			return &all{tactic: "exact " + proof + ".\n", cites: c.cites}
		}
	}
	return nil
}

// prove calls then with each derivation of f, until that returns true.
func (c *chainer) prove(f *term.Term, depth int, then func(derivation) bool) bool {
	if l := c.lang; l.Is(f, logic.And) {
		return c.prove(f.Args[0], depth, func(left derivation) bool {
			return c.prove(f.Args[1], depth, func(right derivation) bool {
				return then(func() string { return "(Focc.conj " + left() + " " + right() + ")" })
			})
		})
	}
	for _, r := range c.rules {
		if depth == 0 || c.steps > maxChainSteps {
			break
		}
		if term.Clash(r.conclusion, f) {
			continue
		}
		c.steps++
		offset, mark := len(c.values), len(c.trail)
		c.values = append(c.values, make([]*term.Term, r.vars)...)
		start := func() string { c.cites = append(c.cites, cited(*r.fact)...); return r.fact.Proof }
		if c.unify(r.conclusion.Shift(offset), f) && c.follow(r.path, offset, depth, start, then) {
			return true
		}
		for _, number := range c.trail[mark:] {
			c.values[number] = nil
		}
		c.values, c.trail = c.values[:offset], c.trail[:mark]
	}
	return false
}

// follow gives the rest of its arguments to a rule whose variables start at offset.
func (c *chainer) follow(path []argument, offset, depth int, sofar derivation, then func(derivation) bool) bool {
	if len(path) == 0 {
		return then(sofar)
	}
	apply := func(f, arg derivation) bool {
		return c.follow(path[1:], offset, depth, func() string { return "(" + f() + " " + arg() + ")" }, then)
	}
	switch a := path[0]; {
	case a.variable != nil:
		return apply(sofar, func() string {
			value := c.resolve(a.variable.Shift(offset))
			c.open = c.open || value.VarLimit() > 0
			return c.lang.Coq(value)
		})
	case a.premise != nil:
		return c.prove(a.premise.Shift(offset), depth-1, func(premise derivation) bool { return apply(sofar, premise) })
	default:
		return apply(func() string { return a.projection }, sofar)
	}
}

func (c *chainer) resolve(t *term.Term) *term.Term {
	return t.MapVars(func(v *term.Term) *term.Term {
		if value := c.values[v.Number()]; value != nil {
			return c.resolve(value)
		}
		return v
	})
}

func (c *chainer) unify(a, b *term.Term) bool {
	if !a.IsVar() && !b.IsVar() {
		return a.Op == b.Op && slices.EqualFunc(a.Args, b.Args, c.unify)
	}
	a, b = c.resolve(a), c.resolve(b)
	if !a.IsVar() {
		a, b = b, a
	}
	switch {
	case !a.IsVar():
		return c.unify(a, b)
	case b.Contains(a):
		return b.IsVar()
	}
	c.values[a.Number()], c.trail = b, append(c.trail, a.Number())
	return true
}
