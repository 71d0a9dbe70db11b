package induct

import (
	"math/big"
	"slices"

	"focc/internal/prove/arith"
	"focc/internal/prove/logic"
)

// A choice holds if all the constraints of one of its members do.
type choice [][]arith.Constraint

// A linear is an integer term as a polynomial, with what holds of the unknowns that stand for a
// quotient or an absolute value.
type linear struct {
	poly  arith.Poly
	sides []*expr // the terms that those stand for
}

// maxChoices is how many disjunctions one contradiction may rest on.
const maxChoices = 10

func constant(n int64) arith.Poly { return arith.Term(big.NewInt(n), "") }

func atLeast(a, b arith.Poly) arith.Constraint { return arith.Constraint{Poly: a.Sub(b)} }
func above(a, b arith.Poly) arith.Constraint   { return atLeast(a, b.Add(constant(1))) }
func equals(a, b arith.Poly) arith.Constraint {
	return arith.Constraint{Poly: a.Sub(b), Equality: true}
}

// isInterpreted reports whether lia knows the head of an integer term.
func isInterpreted(e *expr) bool {
	switch e.role {
	case logic.Add, logic.Sub, logic.Neg, logic.Literal:
		return true
	case logic.Mul:
		return e.size() < 60
	case logic.Div, logic.Mod:
		return e.args[1].role == logic.Literal && e.args[1].symbol.Value.Sign() > 0
	case logic.Bounded:
		return slices.Contains([]string{"Focc.Z_abs", "Focc.Z_min", "Focc.Z_max"}, e.symbol.Coq(nil))
	}
	return false
}

func (p *Prover) unknown(e *expr) arith.Poly {
	if _, known := p.unknownOf[e]; !known {
		p.unknownOf[e], p.unknowns = len(p.unknowns), append(p.unknowns, e)
	}
	return arith.Single(arith.Unknown(p.unknownOf[e]))
}

func (p *Prover) linear(e *expr) linear {
	if done, known := p.linears[e]; known {
		return done
	}
	p.work += 20
	var result linear
	switch {
	case !isInterpreted(e):
		result.poly = p.unknown(e)
		if body := p.alternatives(e); body != nil {
			result.sides = []*expr{e}
			for _, part := range slices.Concat(body.args[0].args, body.args[1:]) {
				result.sides = union(result.sides, p.linear(part).sides)
			}
		}
	case e.role == logic.Literal:
		result.poly = arith.Term(e.symbol.Value, "")
	default:
		a, b := p.linear(e.args[0]), p.linear(e.args[len(e.args)-1])
		result.sides = union(a.sides, b.sides)
		switch e.role {
		case logic.Add:
			result.poly = a.poly.Add(b.poly)
		case logic.Sub:
			result.poly = a.poly.Sub(b.poly)
		case logic.Neg:
			result.poly = arith.Poly{}.Sub(a.poly)
		case logic.Mul:
			result.poly = a.poly.Mul(b.poly)
		default:
			result.poly, result.sides = p.unknown(e), union(result.sides, []*expr{e})
		}
	}
	p.linears[e] = result
	return result
}

// describe says what lia knows of a quotient, a remainder, an absolute value, a minimum or a maximum.
func (p *Prover) describe(e *expr) (members choice) {
	if body := p.alternatives(e); body != nil {
		test := body.args[0]
		for i, holds := range []bool{true, false} {
			for _, member := range p.choiceOf(relation{p.meaning(test), test.args[0], test.args[1], holds}) {
				members = append(members, append(member, equals(p.unknown(e), p.linear(body.args[1+i]).poly)))
			}
		}
		return members
	}
	a, b, value := p.linear(e.args[0]).poly, p.linear(e.args[len(e.args)-1]).poly, p.unknown(e)
	if e.role != logic.Bounded {
		quotient, rest := p.unknown(p.op(logic.Div, e.args...)), p.unknown(p.op(logic.Mod, e.args...))
		return choice{{equals(a, b.Mul(quotient).Add(rest)), atLeast(rest, constant(0)), above(b, rest)}}
	}
	switch e.symbol.Coq(nil) {
	case "Focc.Z_min":
		return choice{{atLeast(b, a), equals(value, a)}, {above(a, b), equals(value, b)}}
	case "Focc.Z_abs":
		b = arith.Poly{}.Sub(a)
	}
	return choice{{atLeast(a, b), equals(value, a)}, {above(b, a), equals(value, b)}}
}

// isAboutIntegers reports whether e compares two integers, in any way.
func (p *Prover) isAboutIntegers(e *expr) bool {
	return e.role == logic.Test && e.args[0].sort == p.lang.Int
}

// A relation is a comparison or an equation between integers, or the denial of one.
type relation struct {
	role  logic.Role
	a, b  *expr
	holds bool
}

func (p *Prover) relationOf(e equation) (r relation, ok bool) {
	if e.left.sort == p.lang.Int {
		return relation{logic.Equal, e.left, e.right, true}, true
	}
	if !p.isAboutIntegers(e.left) || !e.right.isValue() {
		return r, false
	}
	return relation{p.meaning(e.left), e.left.args[0], e.left.args[1], e.right == p.yes}, true
}

func (p *Prover) choiceOf(r relation) choice {
	a, b := p.linear(r.a).poly, p.linear(r.b).poly
	switch {
	case r.role == logic.Equal && r.holds:
		return choice{{equals(a, b)}}
	case r.role == logic.Equal:
		return choice{{above(a, b)}, {above(b, a)}}
	case r.role == logic.Less && r.holds:
		return choice{{above(b, a)}}
	case r.role == logic.Less:
		return choice{{atLeast(a, b)}}
	case r.holds:
		return choice{{atLeast(b, a)}}
	}
	return choice{{above(a, b)}}
}

// alternatives returns the body of a call, such as that of a maximum, which only chooses between two
// integers by a comparison. It returns nil for any other term.
func (p *Prover) alternatives(call *expr) *expr {
	if !call.isDefined() || !call.symbol.Definition.Plain || call.sort != p.lang.Int {
		return nil
	}
	body := p.bodyOf(call)
	if body.role != logic.If || !p.isAboutIntegers(body.args[0]) || slices.ContainsFunc(body.args, isStuck) {
		return nil
	}
	return body
}

func isStuck(e *expr) bool { return e.stuck }

// chosen states which value such a call has in each case.
func (p *Prover) chosen(call *expr) hypothesis {
	body := p.alternatives(call)
	test, spec := p.decided(body.args[0])
	then, otherwise := p.equal(call, body.args[1]), p.equal(call, body.args[2])
	formula := p.op(logic.Or, p.op(logic.And, test, then), p.op(logic.And, p.op(logic.Not, test), otherwise))
	return hypothesis{formula, say("Focc.Step.chosen", body.args[0], test, body.args[1], body.args[2], spec)}
}

// statement writes a relation as a formula.
func (p *Prover) statement(r relation) *expr {
	f := p.equal(r.a, r.b)
	if r.role != logic.Equal {
		f = p.op(r.role, r.a, r.b)
	}
	if !r.holds {
		f = p.op(logic.Not, f)
	}
	return f
}

// byLia proves that the premises imply the conclusion. Coq sees variables for what is no arithmetic,
// so that one lemma serves all the steps of a form.
func (p *Prover) byLia(premises []hypothesis, conclusion *expr) *proof {
	var atoms, vars []*expr
	var abstract func(e *expr) *expr
	abstract = func(e *expr) *expr {
		if e.sort == p.lang.Int && !isInterpreted(e) {
			if !slices.Contains(atoms, e) {
				atoms, vars = append(atoms, e), append(vars, p.canonical(e.sort, len(atoms)))
			}
			return vars[slices.Index(atoms, e)]
		}
		args := make([]*expr, len(e.args))
		for i, arg := range e.args {
			args[i] = abstract(arg)
		}
		return p.apply(e.symbol, args...)
	}
	body, proofs := conclusion, make([]*proof, len(premises))
	for i, h := range slices.Backward(premises) {
		body, proofs[i] = p.op(logic.Implies, h.formula, body), h.proof
	}
	body = abstract(body)
	return applied(p.law(body, "intros; lia", func() *expr { return p.forall(vars, nil, body) }), atoms, proofs...)
}

// byArithmetic proves a relation from the hypotheses about integers, or False if it is nil.
func (s *sequent) byArithmetic(wanted *relation) *proof {
	var relations []relation
	var sources []equation
	for _, h := range s.hypotheses {
		if r, ok := s.relationOf(h); ok && (h.left.role != variable || h.right.contains(h.left)) {
			relations, sources = append(relations, r), append(sources, h)
		}
	}
	conclusion := s.falsity
	if wanted != nil {
		conclusion = s.statement(*wanted)
		relations = append(relations, relation{wanted.role, wanted.a, wanted.b, !wanted.holds})
	}
	used := s.conflict(relations)
	if used == nil {
		return nil
	}
	var premises []hypothesis
	for _, call := range used.calls {
		premises = append(premises, s.chosen(call))
	}
	for _, i := range used.relations {
		if i == len(sources) {
			continue
		}
		h, by := sources[i], sources[i].proof()
		if h.left.sort == s.lang.Bool {
			formula, spec := s.decided(h.left)
			by = say(either(h.right == s.yes, "Focc.Step.holds", "Focc.Step.fails"),
				h.left, formula, spec, by)
		}
		premises = append(premises, hypothesis{s.statement(relations[i]), by})
	}
	return s.byLia(premises, conclusion)
}

// decide settles the comparisons at the start of a normal Boolean, as far as the hypotheses do.
func (s *sequent) decide(b *expr) equation {
	if s.isConnective(b) {
		i := slices.IndexFunc(b.args, func(arg *expr) bool { return !arg.isValue() })
		step := s.atArg(b, i, s.decide(b.args[i]))
		if step.right == b {
			return step
		}
		step = step.then(s.normalize(step.right))
		return step.then(s.decide(step.right))
	}
	if !s.isAboutIntegers(b) || b.loose || b.stuck {
		return unchanged(b)
	}
	for _, holds := range []bool{true, false} {
		if by := s.byArithmetic(&relation{s.meaning(b), b.args[0], b.args[1], holds}); by != nil {
			formula, spec := s.decided(b)
			name := either(holds, "Focc.Step.is_true", "Focc.Step.is_false")
			return equation{b, s.truth(holds), say(name, b, formula, spec, by)}
		}
	}
	return unchanged(b)
}

// collect writes an integer as a sum of monomials, so that two calls with equal arguments are one term.
func (p *Prover) collect(e *expr) equation {
	if e.stuck {
		return unchanged(e)
	}
	poly := p.linear(e).poly
	var sum *expr
	monomials := poly.Monomials()
	if len(monomials) > 0 && monomials[0] == "" {
		monomials = append(monomials[1:], "")
	}
	for _, m := range monomials {
		role, factor := logic.Add, poly[m]
		if sum != nil && factor.Sign() < 0 {
			role, factor = logic.Sub, new(big.Int).Neg(factor)
		}
		product := p.of(p.lang.Number(factor))
		for i, unknown := range m.Factors() {
			if i == 0 && factor.IsInt64() && factor.Int64() == 1 {
				product = p.unknowns[unknown]
			} else {
				product = p.op(logic.Mul, product, p.unknowns[unknown])
			}
		}
		if sum != nil {
			product = p.op(role, sum, product)
		}
		sum = product
	}
	if sum == nil {
		sum = p.of(p.lang.Small(0))
	}
	if sum == e || sum.size() > e.size()+2 {
		return unchanged(e)
	}
	return equation{e, sum, p.byLia(nil, p.equal(e, sum))}
}

// equateCalls assumes that two calls are equal if arithmetic shows that their arguments are, as those of
// f(n) and f(2 * (n / 2)) are where n is even. It reports whether there are such calls.
func (s *sequent) equateCalls() bool {
	divides := func(e *expr) bool { return e.role == logic.Div }
	calls := s.newMatcher(s.terms()...).calls
	for _, call := range calls {
		for i, arg := range call.args {
			if !arg.isArithmetic() || !arg.has(divides) {
				continue
			}
			for _, other := range calls {
				differsThere := other.symbol == call.symbol && s.withArg(call, i, other.args[i]) == other
				if !differsThere || other.args[i].has(divides) {
					continue
				}
				if by := s.byArithmetic(&relation{logic.Equal, arg, other.args[i], true}); by != nil {
					s.waiting = append(s.waiting, s.atArg(call, i, equation{arg, other.args[i], by}))
					return true
				}
			}
		}
	}
	return false
}
