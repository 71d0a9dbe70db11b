package induct

import (
	"fmt"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
)

// An equation is two terms with a proof that they are equal. That is nil if Coq's conversion shows it.
type equation struct {
	left, right *expr
	by          *proof
}

func unchanged(e *expr) equation { return equation{e, e, nil} }

func (e equation) size() int { return e.left.size() + e.right.size() }

func (e equation) proof() *proof {
	if e.by == nil {
		return say("Focc.Step.same", e.left.sort, e.left)
	}
	return e.by
}

func (e equation) flipped() equation {
	if e.by == nil {
		return equation{e.right, e.left, nil}
	}
	return equation{e.right, e.left, say("Focc.Step.flip", e.left.sort, e.left, e.right, e.by)}
}

// then continues e by an equation that starts where it ends.
func (e equation) then(next equation) equation {
	switch {
	case e.by == nil:
		return equation{e.left, next.right, next.by}
	case next.by == nil:
		return equation{e.left, next.right, e.by}
	}
	by := say("Focc.Step.chain", e.left.sort, e.left, e.right, next.right, e.by, next.by)
	return equation{e.left, next.right, by}
}

// carry takes a proof of the left of an equation between formulas to one of the right.
func (e equation) carry(by *proof) *proof {
	return say("Focc.Step.carry", e.left, e.right, e.proof(), by)
}

// under returns the equation between from and to, which a function makes of the sides of e.
func (e equation) under(function any, from, to *expr) equation {
	if e.by == nil {
		return equation{from, to, nil}
	}
	return equation{from, to, say("Focc.Step.inside", e.left.sort, from.sort, e.left, e.right, function, e.by)}
}

// atArg rewrites one argument of a term.
func (p *Prover) atArg(e *expr, i int, step equation) equation {
	if step.right == e.args[i] {
		return unchanged(e)
	}
	return step.under(place{e, i}, e, p.withArg(e, i, step.right))
}

// everywhere rewrites each occurrence of the left of step.
func (p *Prover) everywhere(e *expr, step equation) equation {
	v := p.fresh(step.left.sort)
	return step.under(function{v, p.replace(e, step.left, v)}, e, p.replace(e, step.left, step.right))
}

// formula states an equation as the engines like it.
func (p *Prover) formula(e equation) *expr {
	if e.right == p.yes {
		return p.op(logic.Holds, e.left)
	}
	return p.equal(e.left, e.right)
}

// decided returns the formula that a Test decides, and a proof of "test = true <-> formula".
func (p *Prover) decided(test *expr) (*expr, *proof) {
	formula, spec := test.symbol.Decides(termsOf(test.args))
	return p.of(formula), applied(say(spec), test.args)
}

// meaning returns the role of the formula that e decides, if it is a Test.
func (p *Prover) meaning(e *expr) logic.Role {
	if e.role != logic.Test {
		return variable
	}
	role, known := p.meanings[e.symbol]
	if !known {
		formula, _ := e.symbol.Decides(p.lang.Variables(e.symbol.Args))
		role = p.lang.Head(formula).Role
		p.meanings[e.symbol] = role
	}
	return role
}

func (p *Prover) isEquality(e *expr) bool { return p.meaning(e) == logic.Equal }

func (p *Prover) isComparison(e *expr) bool {
	return p.meaning(e) == logic.Less || p.meaning(e) == logic.LessEq
}

// isConnective reports whether a Boolean is made of others.
func (p *Prover) isConnective(e *expr) bool {
	return e.role >= logic.AndB && e.role <= logic.NotB || e.role == logic.Test && e.args[0].sort == p.lang.Bool
}

var connectives = map[logic.Role]string{
	logic.And: "Focc.Step.conjunction", logic.Or: "Focc.Step.disjunction",
	logic.Implies: "Focc.Step.implication", logic.Iff: "Focc.Step.equivalence",
}

// isDecidable reports whether a formula only connects Booleans.
func isDecidable(f *expr) bool {
	if connectives[f.role] != "" {
		return isDecidable(f.args[0]) && isDecidable(f.args[1])
	}
	return f.role == logic.Holds || f.role == logic.Not && isDecidable(f.args[0])
}

// reflect returns the Boolean of a decidable formula, and a proof of "boolean = true <-> formula".
func (p *Prover) reflect(f *expr) (*expr, *proof) {
	if f.role == logic.Holds {
		return f.args[0], say("Focc.Step.atom", f.args[0])
	}
	a, first := p.reflect(f.args[0])
	if f.role == logic.Not {
		return p.op(logic.NotB, a), say("Focc.Step.negation", a, f.args[0], first)
	}
	b, second := p.reflect(f.args[1])
	spec := say(connectives[f.role], a, b, f.args[0], f.args[1], first, second)
	switch f.role {
	case logic.And:
		return p.op(logic.AndB, a, b), spec
	case logic.Or:
		return p.op(logic.OrB, a, b), spec
	case logic.Implies:
		return p.op(logic.OrB, p.op(logic.NotB, a), b), spec
	}
	l := p.lang
	return p.apply(l.Intern("Focc.Bool_eqb", func() *logic.Symbol {
		return &logic.Symbol{
			Role: logic.Test, Args: []*logic.Sort{l.Bool, l.Bool}, Result: l.Bool, Coq: logic.Prefix("Focc.Bool_eqb"),
			Decides: func(args []*logic.Term) (*logic.Term, string) {
				return l.Eq(args[0], args[1]), "Focc.Bool_eqb_true_iff"
			},
		}
	}), a, b), spec
}

// asTrue turns the proof of a decidable formula into that of its Boolean.
func (p *Prover) asTrue(f *expr, by *proof) equation {
	b, spec := p.reflect(f)
	if f.role != logic.Holds {
		by = say("Focc.Step.is_true", b, f, spec, by)
	}
	return equation{b, p.yes, by}
}

// fromTrue is the reverse of asTrue.
func (p *Prover) fromTrue(f *expr, by *proof) *proof {
	if f.role == logic.Holds {
		return by
	}
	b, spec := p.reflect(f)
	return say("Focc.Step.holds", b, f, spec, by)
}

// A consequence follows from an equation. Its proof serves each instance of that, which at makes.
type consequence struct {
	left, right *expr
	from        func(at func(*expr) *expr, premise *proof) *proof
}

// consequences takes apart the equation between a Boolean and a truth value, if that leaves no choice.
func (p *Prover) consequences(b, truth *expr) []consequence {
	by := func(name string, x, y *expr) func(func(*expr) *expr, *proof) *proof {
		return func(at func(*expr) *expr, premise *proof) *proof { return say(name, at(x), at(y), premise) }
	}
	switch {
	case b.role == logic.AndB && truth == p.yes:
		x, y := b.args[0], b.args[1]
		return []consequence{{x, truth, by("Focc.Step.and_left", x, y)}, {y, truth, by("Focc.Step.and_right", x, y)}}
	case b.role == logic.OrB && truth == p.no:
		x, y := b.args[0], b.args[1]
		return []consequence{{x, truth, by("Focc.Step.or_left", x, y)}, {y, truth, by("Focc.Step.or_right", x, y)}}
	case b.role == logic.NotB && truth.isValue():
		return []consequence{{b.args[0], p.truth(truth == p.no), by("Focc.Step.negated", b.args[0], truth)}}
	case p.isEquality(b) && truth == p.yes:
		return []consequence{{b.args[0], b.args[1], func(at func(*expr) *expr, premise *proof) *proof {
			formula, spec := p.decided(at(b))
			return say("Focc.Step.holds", at(b), formula, spec, premise)
		}}}
	}
	return nil
}

func itself(e *expr) *expr { return e }

// generic returns a constructor or a literal with new variables for its arguments.
func (p *Prover) generic(s *logic.Symbol) *expr { return p.apply(s, lists.Map(s.Args, p.fresh)...) }

// distinct proves "a = b -> False" for values with different heads.
func (p *Prover) distinct(a, b *expr) *proof {
	law := p.law([2]*logic.Symbol{a.symbol, b.symbol}, "intros; discriminate", func() *expr {
		x, y := p.generic(a.symbol), p.generic(b.symbol)
		return p.forall(varsOf(x, y), []*expr{p.equal(x, y)}, p.falsity)
	})
	return applied(applied(law, a.args), b.args)
}

// injected takes an equation between values with one head to that between their arguments at an index.
func (p *Prover) injected(e equation, i int) equation {
	type key struct {
		*logic.Symbol
		index int
	}
	law := p.law(key{e.left.symbol, i}, "intros; congruence", func() *expr {
		x, y := p.generic(e.left.symbol), p.generic(e.left.symbol)
		return p.forall(varsOf(x, y), []*expr{p.equal(x, y)}, p.equal(x.args[i], y.args[i]))
	})
	return equation{e.left.args[i], e.right.args[i], applied(applied(law, e.left.args), e.right.args, e.proof())}
}

// cases proves "forall v G, (v = C1 -> G) -> (forall x, v = C2 x -> G) -> G" for an inductive sort.
func (p *Prover) cases(sort *logic.Sort) *proof {
	return p.helper(sort, func() string {
		var parameters, rows strings.Builder
		for i, c := range sort.Constructors() {
			value := p.generic(c)
			fmt.Fprintf(&parameters, " (_fc%d : %s_fy = %s -> _fg)", i, p.binders(value.args), p.coq(value))
			names := lists.Map(value.args, p.coq)
			fmt.Fprintf(&rows, " | %s => %s", c.Pattern(names), logic.Prefix(fmt.Sprint("_fc", i))(names))
		}
		return fmt.Sprintf("(fun (_fy : %s) (_fg : Prop)%s => match _fy as _fz return _fy = _fz -> _fg with%s end "+
			"Focc.eq_refl)", sort.Coq, &parameters, &rows)
	})
}

func (p *Prover) coq(e *expr) string { return p.lang.Coq(e.term) }

// binders writes the start of a formula that holds for all vars.
func (p *Prover) binders(vars []*expr) (text string) {
	for _, v := range vars {
		text += "forall " + p.coq(v) + " : " + v.sort.Coq + ", "
	}
	return text
}
