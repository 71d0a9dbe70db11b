package obj

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"focc/internal/obj/module"
	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
	"focc/syntax"
)

// rules returns the equations that "M.3", ".3" or ".label" names, or nil after an error.
func (in *Interpreter) rules(name reader.Token) []*module.Equation {
	moduleName, id, qualified := strings.Cut(strings.TrimPrefix(name.Text, "-"), ".")
	m := in.current
	if !qualified {
		id = moduleName
	} else if moduleName != "" {
		m = in.current.Submodule(moduleName)
		if m == nil {
			in.errorf(name.Span, "unbound", "%s does not import a module %s", in.current.Name, moduleName)
			return nil
		}
	}
	own := m.Rules()
	if n, err := strconv.Atoi(id); err == nil && 1 <= n && n <= len(own) {
		return own[n-1 : n]
	}
	lacksLabel := func(eq *module.Equation) bool { return !slices.Contains(eq.Labels, id) }
	found := slices.DeleteFunc(m.Flat().All().Equations, lacksLabel)
	if len(found) == 0 {
		in.Report(syntax.Errorf(name.Span, "unbound", "%s has no equation %s", m.Name, id).
			Hintf("\"show rules .\" lists them"))
		return nil
	}
	return found
}

// instances returns the rules of an action, turned round and instantiated as it asks, or nil after an error.
func (in *Interpreter) instances(s *reader.Apply) []*rewrite.Equation {
	f := in.current.Flat()
	var instances []*rewrite.Equation
	for _, eq := range in.rules(s.Action) {
		given, variables := rewrite.Substitution{}, signature.Variables(eq.Left, eq.Right, eq.Condition)
		for _, b := range s.Bindings {
			i := slices.IndexFunc(variables, func(v *signature.Term) bool { return v.Name == b.Variable.Text })
			if i < 0 || len(b.Term) == 0 {
				in.errorf(b.Variable.Span, "unbound", "expected a variable of %s and a term for it", f.EquationText(eq))
				return nil
			}
			value := f.Lower(in.Parse(in.current, b.Term, variables[i].Sort))
			given[b.Variable.Text] = value
			if value == nil {
				return nil
			}
		}
		rule := f.LowerEquation(eq)
		rule.Left, rule.Right = given.Apply(rule.Left), given.Apply(rule.Right)
		if rule.Condition != nil {
			rule.Condition = given.Apply(rule.Condition)
		}
		if strings.HasPrefix(s.Action.Text, "-") {
			rule.Left, rule.Right = rule.Right, rule.Left
		}
		instances = append(instances, rule)
	}
	return instances
}

// maxMatches bounds the matches at one place whose conditions "apply" tries.
const maxMatches = 1000

// applyRule rewrites at a place, or within it at each outermost place where a rule matches. A
// condition that is to be proved by hand ends that, and becomes the current term.
func (in *Interpreter) applyRule(ctx context.Context, s *reader.Apply, at place) *rewrite.Term {
	f, rules := in.current.Flat(), in.instances(s)
	if rules == nil {
		return nil
	}
	replaced := map[*rewrite.Term]*rewrite.Term{}
	for p := range at.places(func(p place) bool { return s.Within && replaced[p.term] == nil }) {
		rule, match, ok := in.firstMatch(ctx, rules, p.term, s.Span)
		switch {
		case !ok:
			return nil
		case rule == nil:
		case rule.Condition == nil || in.reduceConditions:
			replaced[p.term] = match.Replace(rule.Right)
		case len(replaced) == 0:
			in.printf("shifting focus to condition\n")
			after := f.Raise(p.replace(match.Replace(rule.Right)))
			text := f.EquationText(rule.Origin.(*module.Equation))
			in.that.pending = append(in.that.pending, pendingStep{text, in.that.term, after})
			return match.Bindings.Apply(rule.Condition)
		}
	}
	if len(replaced) == 0 {
		return in.unchanged(s, at)
	}
	children := func(t *rewrite.Term) []*rewrite.Term { return t.Args }
	return at.replace(signature.Fold(at.term, children, func(t *rewrite.Term, args []*rewrite.Term) *rewrite.Term {
		if len(args) == 0 || replaced[t] != nil {
			return cmp.Or(replaced[t], t)
		}
		return rewrite.App(t.Op, args...)
	}))
}

// firstMatch finds a rule that matches t, or nil. It tests conditions if they are to be reduced.
func (in *Interpreter) firstMatch(
	ctx context.Context, rules []*rewrite.Equation, t *rewrite.Term, at syntax.Span,
) (_ *rewrite.Equation, _ rewrite.Match, ok bool) {
	for _, rule := range rules {
		tested, limit := rule.Condition != nil && in.reduceConditions, 1
		if tested {
			limit = maxMatches
		}
		matches, err := in.engine.MatchesAsWritten(ctx, rule.Left, t, limit)
		if err != nil {
			in.Report(stopped(in.current.Flat(), err, at))
			return nil, rewrite.Match{}, false
		}
		for _, match := range matches {
			if !tested {
				return rule, match, true
			}
			holds, ok := in.evaluate(ctx, match.Bindings.Apply(rule.Condition), at)
			if !ok || holds.Op() == in.theory.True {
				return rule, match, ok
			}
		}
	}
	return nil, rewrite.Match{}, true
}
