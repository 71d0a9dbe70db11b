package induct

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
)

// A plan is an induction: on some variables, each within the one before, or else along a measure.
type plan struct {
	subjects []*expr
	twice    bool // the hypothesis holds for the parts of the parts too
	measure  *expr
	along    *expr // the call that has the measure
}

// maxPlans is how many inductions are tried on one claim.
const maxPlans = 5

func isRecursive(sort *logic.Sort) bool {
	return slices.ContainsFunc(sort.Constructors(), func(c *logic.Symbol) bool {
		return slices.ContainsFunc(c.Args, func(arg *logic.Sort) bool { return arg == sort || leadsTo(arg, sort) })
	})
}

// leadsTo reports whether a constructor of one sort holds a value of another.
func leadsTo(from, to *logic.Sort) bool {
	return slices.ContainsFunc(from.Constructors(), func(c *logic.Symbol) bool { return slices.Contains(c.Args, to) })
}

// plans returns the inductions that the recursions in a claim suggest, the likeliest first.
func (p *Prover) plans(c *claim) (plans []plan) {
	votes, twice := map[*expr]int{}, map[*expr]bool{}
	var nested []plan
	var visit func(e *expr, depth int)
	visit = func(e *expr, depth int) {
		for _, arg := range e.args {
			visit(arg, depth)
		}
		if !e.isDefined() {
			return
		}
		def, f := e.symbol.Definition, p.shapeOf(e.symbol)
		params := lists.Map(def.Params, p.of)
		if def.Plain && depth < maxGeneration {
			visit(p.subst(p.of(def.Body), params, e.args), depth+1)
			return
		}
		var subjects []*expr
		for i, arg := range e.args {
			switch isOwn := slices.Contains(c.vars, arg) && isRecursive(arg.sort); {
			case isOwn && f.inspected[i]:
				votes[arg] += 10 - len(subjects)
				subjects, twice[arg] = union(subjects, []*expr{arg}), twice[arg] || p.takesTwoSteps(e.symbol)
			case isOwn && !f.changed[i]:
				votes[arg]--
			case f.inspected[i]:
				for _, v := range arg.vars {
					twice[v] = twice[v] || p.takesTwoSteps(e.symbol)
					votes[v] += either(arg.role == logic.Constructor, 5, 0)
				}
			}
		}
		if def.Measure != nil {
			measure := p.subst(p.of(def.Measure), params, e.args)
			isOwn := len(measure.vars) > 0 && len(union(c.vars, measure.vars)) == len(c.vars)
			if isOwn && !slices.ContainsFunc(plans, func(other plan) bool { return other.measure == measure }) {
				plans = append(plans, plan{measure: measure, along: e})
			}
		}
		if f.lexicographic && len(subjects) > 1 && nested == nil {
			nested = []plan{{subjects: subjects[:min(len(subjects), 3)]}, {subjects: []*expr{subjects[1], subjects[0]}}}
		}
	}
	visit(c.body, 0)
	slices.Reverse(plans)
	slices.SortStableFunc(plans, func(a, b plan) int { return a.measure.size() - b.measure.size() })
	subjects := slices.DeleteFunc(slices.Clone(c.vars), func(v *expr) bool { return !isRecursive(v.sort) })
	slices.SortStableFunc(subjects, func(a, b *expr) int { return votes[b] - votes[a] })
	plans = slices.Concat(nested[:min(len(nested), 1)], plans[:min(len(plans), 2)])
	for i, v := range subjects {
		if votes[v] <= 0 && (votes[subjects[0]] > 0 || i > 1) {
			break
		}
		if twice[v] || !leadsTo(v.sort, v.sort) {
			plans = append(plans, plan{subjects: []*expr{v}, twice: true})
		}
		plans = append(plans, plan{subjects: []*expr{v}})
	}
	plans = append(plans, nested[min(len(nested), 1):]...)
	return plans[:min(len(plans), maxPlans)]
}

// takesTwoSteps reports whether a function may call itself on a part of a part of its argument.
func (p *Prover) takesTwoSteps(s *logic.Symbol) bool {
	isMutual := slices.ContainsFunc(p.shapeOf(s).callees, func(callee *logic.Symbol) bool {
		return slices.Contains(p.shapeOf(callee).callees, s)
	})
	var deep []*expr // the variables of patterns that stand for such parts
	var mark func(pattern *expr, depth int)
	mark = func(pattern *expr, depth int) {
		if pattern.role == variable && depth > 1 {
			deep = append(deep, pattern)
		}
		if pattern.role == logic.Constructor && isRecursive(pattern.sort) {
			depth++
		}
		for _, arg := range pattern.args {
			mark(arg, depth)
		}
	}
	return isMutual || p.of(s.Definition.Body).has(func(e *expr) bool {
		if e.role == logic.Match {
			isInner := e.args[0].role == variable && logic.Index(s.Definition.Params, e.args[0].term) < 0
			for _, row := range e.symbol.Rows {
				mark(p.of(row), either(isInner, 1, 0))
			}
		}
		return e.symbol == s && slices.ContainsFunc(e.args, func(arg *expr) bool { return slices.Contains(deep, arg) })
	})
}

// A scheme is a principle of structural induction.
type scheme struct {
	cases []schemeCase
	proof *proof // takes the property, a proof for each case, and a value
}

type schemeCase struct {
	pattern *expr
	smaller []*expr // the parts of it for which the property is assumed
}

func (p *Prover) scheme(sort *logic.Sort, twice bool) *scheme {
	type key struct {
		*logic.Sort
		twice bool
	}
	if known := p.schemes[key{sort, twice}]; known != nil {
		return known
	}
	made := &scheme{}
	var parameters strings.Builder
	// finish adds a case and returns its proof. One part may have been taken apart, and then _fh is its proof.
	finish := func(pattern, opened *expr) string {
		c := schemeCase{pattern: pattern}
		name := fmt.Sprint("_fc", len(made.cases))
		args, statement := lists.Map(pattern.vars, p.coq), p.binders(pattern.vars)
		for part := range parts(pattern.args...) {
			if part.sort == sort {
				c.smaller, statement = append(c.smaller, part), statement+"_fp "+p.coq(part)+" -> "
				args = append(args, either(part == opened, "_fh", "(_ff "+p.coq(part)+")"))
			}
		}
		fmt.Fprintf(&parameters, " (%s : %s_fp %s)", name, statement, p.coq(pattern))
		made.cases = append(made.cases, c)
		return logic.Prefix(name)(args)
	}
	rows := func(sort *logic.Sort, body func(pattern *expr) string) (text string) {
		for _, c := range sort.Constructors() {
			pattern := p.generic(c)
			text += " | " + c.Pattern(lists.Map(pattern.args, p.coq)) + " => " + body(pattern)
		}
		return text
	}
	text := rows(sort, func(pattern *expr) string {
		i := slices.IndexFunc(pattern.args, func(arg *expr) bool { return leadsTo(arg.sort, sort) })
		if !twice || i < 0 {
			return finish(pattern, nil)
		}
		part := pattern.args[i]
		given, givenProof := "Focc.True", "Focc.I"
		if part.sort == sort {
			given, givenProof = "_fp "+p.coq(part), "(_ff "+p.coq(part)+")"
		}
		inner := rows(part.sort, func(inner *expr) string {
			return "fun _fh => " + finish(p.withArg(pattern, i, inner), inner)
		})
		return fmt.Sprintf("match %s as %[1]s return %s -> _fp %s with%s end %s",
			p.coq(part), given, p.coq(pattern), inner, givenProof)
	})
	made.proof = p.helper(key{sort, twice}, func() string {
		return fmt.Sprintf("(fun (_fp : %s -> Prop)%s => fix _ff (_fy : %[1]s) : _fp _fy := "+
			"match _fy as _fz return _fp _fz with%[3]s end)", sort.Coq, &parameters, text)
	})
	p.schemes[key{sort, twice}] = made
	return made
}

// follow proves "forall vars, body" by an induction.
func (s *sequent) follow(vars []*expr, body *expr, how plan) *proof {
	if how.measure != nil {
		return s.descend(vars, body, how)
	}
	if len(how.subjects) == 0 {
		return s.prove(s.forall(vars, nil, body))
	}
	subject, inner := how.subjects[0], plan{subjects: how.subjects[1:]}
	rest := slices.DeleteFunc(slices.Clone(vars), func(v *expr) bool { return v == subject })
	at := func(value *expr) *expr { return s.subst(body, []*expr{subject}, []*expr{value}) }
	principle := s.scheme(subject.sort, how.twice)
	whole := []any{principle.proof, function{subject, s.forall(rest, nil, body)}}
	for _, c := range principle.cases {
		t := s.inside()
		locals, parameters := t.locals(c.pattern.vars)
		for _, v := range locals {
			v.generation = 1
		}
		for _, part := range c.smaller {
			h := s.assumption(s.forall(rest, nil, at(s.subst(part, c.pattern.vars, locals))), t.level)
			t.assumeGeneral(h)
			parameters = append(parameters, h)
		}
		value := s.subst(c.pattern, c.pattern.vars, locals)
		t.usual = append(t.usual, equation{left: subject, right: value})
		by := t.follow(rest, at(value), inner)
		if by == nil {
			return nil
		}
		whole = append(whole, bind(t.level, parameters, by))
	}
	t := s.inside()
	locals, parameters := t.locals(vars)
	i := slices.Index(vars, subject)
	return bind(t.level, parameters, applied(say(whole...), slices.Concat(locals[i:i+1], locals[:i], locals[i+1:])))
}

// locals returns a variable of the innermost binder for each of vars, and the same as parameters.
func (s *sequent) locals(vars []*expr) (locals []*expr, parameters []any) {
	for _, v := range vars {
		local := s.local(v.sort, s.level)
		locals, parameters = append(locals, local), append(parameters, local)
	}
	return locals, parameters
}

// descend proves "forall vars, body" from the same for all values that make the measure smaller,
// where that is not negative.
func (s *sequent) descend(vars []*expr, body *expr, how plan) *proof {
	l, measure := s.lang, how.measure
	property := func(n *expr) *expr { return s.forall(vars, []*expr{s.equal(measure, n)}, body) }
	below := func(m, n *expr) []*expr {
		return []*expr{
			s.op(logic.Holds, s.of(l.Compare(logic.LessEq, l.Small(0), n.term))),
			s.op(logic.Holds, s.of(l.Compare(logic.Less, m.term, n.term))),
		}
	}
	t := s.inside()
	n, m := s.local(l.Int, t.level), s.fresh(l.Int)
	strong := s.assumption(s.forall([]*expr{m}, below(m, n), property(m)), t.level)

	// The hypothesis is put in terms of the variables, so that their values choose its instances.
	u := t.inside()
	others, parameters := u.locals(vars)
	smaller := s.subst(measure, vars, others)
	low, less := s.assumption(below(smaller, n)[0], u.level), s.assumption(below(smaller, n)[1], u.level)
	by := applied(say(strong.proof, smaller, low.proof, less.proof), others, unchanged(smaller).proof())
	by = bind(u.level, append(parameters, low, less), by)
	t.assumeGeneral(hypothesis{s.forall(vars, below(measure, n), body), by})
	t.along = how.along
	for _, r := range t.rules[len(s.rules):] {
		r.along = how.along.symbol
	}

	step := t.prove(property(n))
	if step == nil {
		return nil
	}
	whole := say("Focc.Step.descend", function{m, property(m)}, bind(t.level, []any{n, strong}, step))
	locals, parameters := t.locals(vars)
	now := s.subst(measure, vars, locals)
	return bind(t.level, parameters, applied(say(whole, now), locals, unchanged(now).proof()))
}
