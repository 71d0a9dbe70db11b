package obj

import (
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

// The currentTerm is what "start" or the last reduction gave, and what "apply" works on.
type currentTerm struct {
	term *signature.Term
	// result copies the last result out of the engine, which is put off since it may be huge.
	result func() *signature.Term
	// pending has a step for each conditional equation whose condition is being proved.
	pending []pendingStep
}

type pendingStep struct {
	rule          string
	before, after *signature.Term
}

func (c *currentTerm) settle() {
	if c.result != nil {
		c.term, c.result = c.result(), nil
	}
}

// currentTerm returns nil, with an error, if the current module has no current term.
func (in *Interpreter) currentTerm(at syntax.Span) *signature.Term {
	if in.that.settle(); in.that.term == nil || !in.belongs(in.that.term) {
		in.Report(syntax.Errorf(at, "unbound", "there is no current term in this module").Hintf("give one with: start TERM ."))
		return nil
	}
	return in.that.term
}

func (in *Interpreter) printTerm(prefix string, t *signature.Term) {
	f := in.current.Flat()
	in.printf("%s%s: %s\n", prefix, f.SortName(t.Sort), f.Format(f.Lower(t), in.style()))
}

func (in *Interpreter) start(s *reader.Start) {
	if m := in.moduleOf(nil, s.Span); m != nil {
		in.that = currentTerm{term: in.Parse(m, s.Term, nil)}
	}
}

const applyHelp = `apply ACTION at|within SELECTOR of SELECTOR … .
  ACTION    red   print   retr   -retr with sort S   [-][M].N|LABEL [with X = TERM, …]
  SELECTOR  term   (2 1)   [2 .. 3]   {1,3}
`

func (in *Interpreter) apply(ctx context.Context, s *reader.Apply) {
	if s.Action.Text == "?" {
		in.printf("%s", applyHelp)
		return
	}
	whole := in.currentTerm(s.Span)
	if whole == nil || in.Options.CheckOnly || !in.prepareEngine(s.Span) {
		return
	}
	f := in.current.Flat()
	at, d := selectPlace(f.Lower(whole), s.Selectors)
	if d != nil {
		in.Report(d)
		return
	}
	if s.Action.Text == "print" {
		in.printTerm("term ", f.Raise(at.term))
		return
	}
	if changed := in.act(ctx, s, at); changed != nil {
		in.that.term = f.Raise(changed)
		in.resolvePending()
		if depth := len(in.that.pending); depth > 0 {
			in.printTerm("condition("+strconv.Itoa(depth)+") ", in.that.term)
		} else {
			in.printTerm("result ", in.that.term)
		}
	}
}

// act returns the new current term, or nil after an error.
func (in *Interpreter) act(ctx context.Context, s *reader.Apply, at place) *rewrite.Term {
	f := in.current.Flat()
	switch s.Action.Text {
	case "red", "reduce", "reduction":
		if result, ok := in.evaluate(ctx, at.term, s.Span); ok {
			return at.replace(result.Term())
		}
	case "retr":
		for p := range at.places(s.Within) {
			if op := p.term.Op; op != nil && op.Retract && f.Order.Leq(f.Theory().SortOf(p.term.Args[0]), op.Ranks[0].Result) {
				return p.replace(p.term.Args[0])
			}
		}
		return in.unchanged(s, at)
	case "-retr":
		from, to := in.Sort(in.current, s.Sort), f.Theory().SortOf(at.term)
		if from != nil && f.Order.Connected(f.Number(from), to) {
			return at.replace(rewrite.App(f.Order.Retract(f.Number(from), to), at.term))
		} else if from != nil {
			in.errorf(s.Sort.Span, "type", "%s is not related to the sort of the term", from.Name)
		}
	default:
		return in.applyRule(ctx, s, at)
	}
	return nil
}

func (in *Interpreter) unchanged(s *reader.Apply, at place) *rewrite.Term {
	in.Report(syntax.Warningf(s.Action.Span, "apply", "%s does not apply there", s.Action.Text))
	return at.replace(at.term)
}

// rules returns the equations that "M.3", ".3" or ".label" names, or nil after an error.
func (in *Interpreter) rules(name reader.Token) []*module.Equation {
	moduleName, id, qualified := strings.Cut(strings.TrimPrefix(name.Text, "-"), ".")
	m := in.current
	if !qualified {
		id = moduleName
	} else if moduleName != "" {
		if m = in.current.Submodule(moduleName); m == nil {
			in.errorf(name.Span, "unbound", "%s does not import a module %s", in.current.Name, moduleName)
			return nil
		}
	}
	own := m.Own().Equations
	if n, err := strconv.Atoi(id); err == nil && 1 <= n && n <= len(own) {
		return own[n-1 : n]
	}
	found := slices.DeleteFunc(m.Flat().All().Equations, func(eq *module.Equation) bool { return !slices.Contains(eq.Labels, id) })
	if len(found) == 0 {
		in.Report(syntax.Errorf(name.Span, "unbound", "%s has no equation %s", m.Name, id).Hintf("\"show rules .\" lists them"))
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
			if given[b.Variable.Text] = f.Lower(in.Parse(in.current, b.Term, variables[i].Sort)); given[b.Variable.Text] == nil {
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

// applyRule rewrites once, at the first place that a rule matches: outermost, then leftmost.
func (in *Interpreter) applyRule(ctx context.Context, s *reader.Apply, at place) *rewrite.Term {
	f, rules := in.current.Flat(), in.instances(s)
	if rules == nil {
		return nil
	}
	for p := range at.places(s.Within) {
		for _, rule := range rules {
			limit := 1
			if rule.Condition != nil && in.reduceConditions {
				limit = maxMatches
			}
			matches, err := in.engine.Matches(ctx, rule.Left, p.term, true, limit)
			if err != nil {
				in.Report(stopped(f, err, s.Span))
				return nil
			}
			for _, match := range matches {
				after := p.replace(match.Replace(rule.Right))
				if rule.Condition == nil {
					return after
				}
				condition := match.Bindings.Apply(rule.Condition)
				if !in.reduceConditions {
					in.printf("shifting focus to condition\n")
					in.that.pending = append(in.that.pending, pendingStep{f.EquationText(rule.Origin.(*module.Equation)), in.that.term, f.Raise(after)})
					return condition
				}
				if holds, ok := in.evaluate(ctx, condition, s.Span); !ok {
					return nil
				} else if holds.Op() == f.Theory().True {
					return after
				}
			}
		}
	}
	return in.unchanged(s, at)
}

// resolvePending goes back from a condition that has become true or false to the term it was for.
func (in *Interpreter) resolvePending() {
	for c := &in.that; len(c.pending) > 0 && c.term.Op != nil; c.pending = c.pending[:len(c.pending)-1] {
		switch step := c.pending[len(c.pending)-1]; {
		case !in.belongs(step.after) || !in.belongs(step.before):
			return
		case c.term.Op.Builtin == "true":
			in.printf("condition is satisfied, applying rule\n")
			c.term = step.after
		case c.term.Op.Builtin == "false":
			in.printf("condition is not satisfied, rule not applied\n")
			c.term = step.before
		default:
			return
		}
	}
}
