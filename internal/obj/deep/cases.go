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

// casesOf checks that each operator which the module defines rewrites on all constructor terms. It
// splits the arguments into constructor patterns until each is an instance of a left side. What is
// left over is tried on the rewriter, where a condition or an attribute may yet cover it.
//
// It looks at the operators with an equation at the given place, or at one nearer to the module.
func (c *Checker) casesOf(farthest spec.Place) *Result {
	property := "the definitions cover every case"
	if farthest != spec.Own {
		property += ", the imported ones too"
	}
	return c.result(property, func(r *Result) {
		var done []*term.Symbol
		for _, rule := range c.Rules {
			f := rule.Left.Op
			op := c.Operator(f)
			if rule.Place < farthest || slices.Contains(done, f) ||
				op == nil || c.PlaceOf(op) == spec.Prelude || !c.defined(op) {
				continue
			}
			done = append(done, f)
			forAnother := func(other *spec.Rule) bool { return other.Left.Op != f }
			a := &analysis{Checker: c, rules: slices.DeleteFunc(slices.Clone(c.Rules), forAnother)}
			for _, rank := range f.RanksBelow(f.Ranks[0].Result.Kind) {
				a.split(pattern(f, rank.Args, 0))
			}
			a.report(r, rule)
		}
	})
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
	if variable == nil || a.splits > maxSplits || t.Size() > maxPattern {
		a.open = append(a.open, t)
		return
	}
	v := a.valuesOf(variable.Sort)
	cases := slices.Clone(v.literals)
	for _, f := range v.constructors {
		cases = append(cases, pattern(f.Symbol, f.args, t.VarLimit()))
	}
	for _, s := range v.loose {
		cases = append(cases, term.Var(t.VarLimit(), s))
	}
	for _, value := range cases {
		a.split(binding(variable, value).Apply(t))
	}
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
	return !a.isLoose(v) && len(values.constructors)+len(values.literals)+len(values.loose) > 0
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
	var conditions []*term.Term
	conditional := false
	for _, rule := range a.rules {
		match := make(term.Subst, rule.Left.VarLimit())
		if rule.Condition != nil && match.Match(rule.Left, t) {
			conditions = append(conditions, match.Apply(rule.Condition))
		}
		conditional = conditional || rule.Condition != nil &&
			(!term.Clash(rule.Left, t) || slices.ContainsFunc(term.Symbols(rule.Left), a.Modulo))
	}
	if len(conditions) > 0 && !a.possible(a.Lower(conditions...), false) {
		return nil, true
	}
	if normal := a.normal(a.Lower(t)[0]); normal != nil && normal.Op != a.Operator(t.Op) {
		return nil, true // an attribute has let a rule match
	}
	instances, covered := a.instances(t)
	for instance := range a.patiently(instances) {
		lowered := a.Lower(instance.Apply(t))[0]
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

// determined reports whether only a parameter can make t more specific, or no rule would then apply.
func (a *analysis) determined(t *term.Term) bool {
	return !slices.ContainsFunc(term.Vars(t), func(v *term.Term) bool { return !a.isLoose(v) }) ||
		!slices.ContainsFunc(a.rules, func(rule *spec.Rule) bool { return !term.Clash(rule.Left, t) })
}
