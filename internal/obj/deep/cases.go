package deep

import (
	"slices"

	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// Bounds on the case analysis of one operator.
const (
	maxSplits  = 5000
	maxPattern = 200
	maxOpen    = 20
)

// coverage checks that each operator which the module defines rewrites on all constructor terms. It
// splits the arguments into constructor patterns until each is an instance of a left side. What is
// left over is tried on the rewriter, where a condition or an attribute may yet cover it.
func (c *Checker) coverage() *Result {
	return c.result("the definitions cover every case", func(r *Result) {
		done := map[*term.Symbol]bool{}
		for _, rule := range c.Rules {
			f := rule.Left.Op
			op := c.Operator(f)
			if rule.Place == spec.Own && !done[f] && op != nil && c.PlaceOf(op) != spec.Prelude && c.defined(op) {
				done[f] = true
				c.analyze(f).report(r, rule)
			}
		}
	})
}

// covers reports whether the equations of op are shown to cover every case.
func (c *Checker) covers(op *rewrite.Operator) bool {
	r, first := new(Result), c.rulesOf(op)[0]
	c.analyze(first.Left.Op).report(r, first)
	return r.Verdict == Shown && !slices.Contains(op.Ranks[0].Args, rewrite.Any)
}

func (c *Checker) analyze(f *term.Symbol) *analysis {
	forAnother := func(other *spec.Rule) bool { return other.Left.Op != f }
	a := &analysis{Checker: c, rules: slices.DeleteFunc(slices.Clone(c.rulesOf(c.Operator(f))), forAnother)}
	for _, rank := range f.RanksBelow(f.Ranks[0].Result.Kind) {
		a.split(pattern(f, rank.Args, 0))
	}
	return a
}

type analysis struct {
	*Checker
	rules  []*spec.Rule // of the operator
	open   []*term.Term // the patterns that no unconditional rule matches
	splits int
}

// pattern applies f to new variables, numbered from first.
func pattern(f *term.Symbol, sorts []*term.Sort, first int) *term.Term {
	args := make([]*term.Term, len(sorts))
	for i, s := range sorts {
		args[i] = term.Var(first+i, s)
	}
	return term.New(f, args...)
}

func (a *analysis) split(t *term.Term) {
	if slices.ContainsFunc(t.Args, a.isRespelled) {
		return
	}
	var variable *term.Term
	for _, rule := range a.rules {
		if rule.Condition == nil && make(term.Subst, rule.Left.VarLimit()).Match(rule.Left, t) {
			return
		}
		if variable == nil && !term.Clash(rule.Left, t) {
			variable = a.obstacle(rule.Left, t)
		}
	}
	a.splits++
	if variable == nil || a.splits > maxSplits || t.Size() > maxPattern || a.ctx.Err() != nil {
		a.open = append(a.open, t)
		return
	}
	v := a.valuesOf(variable.Sort)
	cases := slices.Clone(v.literals)
	for _, f := range v.constructors {
		cases = append(cases, pattern(f.Symbol, f.args, t.VarLimit()))
	}
	for _, constraint := range v.constraints {
		cases = append(cases, constraint.Term.Shift(t.VarLimit()))
	}
	for _, s := range v.loose {
		cases = append(cases, term.Var(t.VarLimit(), s))
	}
	for _, value := range cases {
		a.split(binding(variable, value).Apply(t))
	}
}

// isRespelled reports whether each value that t stands for is also a simpler case: t has an identity that vanishes,
// or an associative operator that nests to the left. That takes sorts which the laws do not change.
func (a *analysis) isRespelled(t *term.Term) bool {
	if len(t.Args) == 2 && a.Modulo(t.Op) && len(a.Constraints) == 0 {
		identity := a.Identity(t.Op)
		for i, arg := range t.Args {
			if identity != nil && term.Equal(arg, identity) && t.Args[1-i].Sort.Leq(t.Sort) {
				return true
			}
		}
		if t.Op.Assoc && t.Args[0].Op == t.Op && a.KeepsSorts(t.Op) {
			return true
		}
	}
	return slices.ContainsFunc(t.Args, a.isRespelled)
}

// obstacle returns a variable of t that must be known better before left can match, or nil.
func (a *analysis) obstacle(left, t *term.Term) *term.Term {
	if left.IsVar() {
		if len(term.Specializations(term.Membership{Term: t, Sort: left.Sort})) == 0 || t.Sort.Leq(left.Sort) {
			return nil
		}
		variables := term.Vars(t)
		if i := slices.IndexFunc(variables, a.splittable); i >= 0 {
			return variables[i]
		}
		return nil
	}
	if t.IsVar() && a.splittable(t) {
		return t
	}
	for i, arg := range t.Args {
		if v := a.obstacle(left.Args[i], arg); v != nil {
			return v
		}
	}
	return nil
}

func (a *analysis) splittable(v *term.Term) bool {
	values := a.valuesOf(v.Sort)
	isUntranslated := func(constraint spec.Constraint) bool { return constraint.Term == nil }
	return !a.isLoose(v) && !slices.ContainsFunc(values.constraints, isUntranslated) &&
		len(values.constructors)+len(values.literals)+len(values.loose)+len(values.constraints) > 0
}

func (a *analysis) report(r *Result, first *spec.Rule) {
	var doubtful *term.Term
	for _, t := range a.open[:min(maxOpen, len(a.open))] {
		stuck, covered := a.stuck(t)
		if stuck != nil {
			d := r.refute(first.Span, "missing-case", "%s has a missing case: no equation rewrites %s",
				t.Op.Name, a.Brief(stuck))
			if t.VarLimit() > 0 {
				d.Hintf("the case is %s%s", a.Texts(t)[0], a.sortsOf(t))
			}
			return
		}
		if !covered && doubtful == nil {
			doubtful = t
		}
	}
	if doubtful == nil && len(a.open) > maxOpen {
		doubtful = a.open[maxOpen]
	}
	if doubtful != nil {
		r.doubt(first.Span, "missing-case", "the equations of %s may not cover %s%s",
			doubtful.Op.Name, a.Texts(doubtful)[0], a.sortsOf(doubtful))
	}
}

// stuck returns an instance of t that the rewriter leaves as it is, or else reports whether every
// instance is known to rewrite.
func (a *analysis) stuck(t *term.Term) (witness *rewrite.Term, covered bool) {
	general := a.generalized(t)
	if a.matched(t) || a.decided(general) {
		return nil, true
	}
	conditional := slices.ContainsFunc(a.rules, func(rule *spec.Rule) bool {
		return rule.Condition != nil &&
			(!term.Clash(rule.Left, t) || slices.ContainsFunc(term.Symbols(rule.Left), a.Interpreted))
	})
	instances, covered := a.instances(t)
	covered = covered && (general == t || !conditional)
	for instance := range a.patiently(instances) {
		lowered := a.Lower(instance.Apply(t))[0]
		if !a.wellFormed(instance.Apply(t)) {
			continue
		}
		normal := a.normal(lowered)
		if normal != nil && normal.Op == lowered.Op && a.same(normal, lowered) {
			// A condition may wait on what only a parameter can decide.
			waits := conditional && (a.Parameterized || instance.Apply(t).VarLimit() > 0)
			if !waits && a.determined(instance.Apply(t)) {
				return lowered, false
			}
			return nil, false
		}
		covered = covered && normal != nil
	}
	return nil, covered
}

// wellFormed reports whether the arguments of t fit its operator, which a sort constraint may have to bring about.
func (a *analysis) wellFormed(t *term.Term) bool {
	return !t.Sort.IsKind() || slices.ContainsFunc(t.Op.Ranks, func(rank term.Rank) bool {
		return slices.EqualFunc(t.Args, rank.Args, func(arg *term.Term, s *term.Sort) bool {
			return arg.Sort.Leq(s) || a.reaches(arg, s)
		})
	})
}

// matched reports whether the attributes take t apart, or let a rule with no condition match it.
func (a *analysis) matched(t *term.Term) bool {
	lowered := a.Lower(t)[0]
	if canonical, err := a.engine.Canonical(lowered); err == nil && canonical.Op() != lowered.Op {
		return true
	}
	return slices.ContainsFunc(a.rules, func(rule *spec.Rule) bool {
		if rule.Condition != nil || !slices.ContainsFunc(term.Symbols(rule.Left), a.Interpreted) {
			return false
		}
		if forms, _ := a.Variants(rule); len(forms) == 0 || forms[0].Left.IsVar() {
			return false // reduction does not use it
		}
		matches, err := a.engine.Matches(a.ctx, rule.Source.Left, lowered, true, 1)
		return err == nil && len(matches) > 0
	})
}

// decided reports whether each instance of t meets the condition of some rule that matches t.
func (a *analysis) decided(t *term.Term) bool {
	var conditions []*term.Term
	for _, rule := range a.rules {
		match := make(term.Subst, rule.Left.VarLimit())
		if rule.Condition != nil && match.Match(rule.Left, t) {
			conditions = append(conditions, match.Apply(rule.Condition))
		}
	}
	return len(conditions) > 0 && a.exhaustive(conditions)
}

// generalized puts a variable in the place of each literal that is only a sample. Such a one stands for all those
// that no left side mentions: patterns cannot tell them apart, but conditions can.
func (a *analysis) generalized(t *term.Term) *term.Term {
	general, n := t, 0
	for sub := range t.Subterms() {
		mentions := func(rule *spec.Rule) bool { return rule.Left.Encompasses(sub) }
		if !sub.IsVar() && a.Operator(sub.Op) == nil && sub.Op.Name != "0" && !slices.ContainsFunc(a.rules, mentions) {
			general = general.Replace(t.Position(n), term.Var(general.VarLimit(), sub.Sort))
		}
		n++
	}
	return general
}

// determined reports whether only a parameter can make t more specific. Any other variable that is left has a
// sort with no known value, so t is a case only if there is one, and no rule would then apply.
func (a *analysis) determined(t *term.Term) bool {
	unknown := slices.DeleteFunc(term.Vars(t), a.isLoose)
	mayBeEmpty := func(v *term.Term) bool { return !a.filledSorts(true)(a.Number(v.Sort)) }
	mayApply := func(rule *spec.Rule) bool { return !term.Clash(rule.Left, t) }
	return len(unknown) == 0 || !slices.ContainsFunc(unknown, mayBeEmpty) && !slices.ContainsFunc(a.rules, mayApply)
}
