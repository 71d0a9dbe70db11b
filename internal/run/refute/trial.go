package refute

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"focc/internal/run/lower"
	"focc/syntax"
	"focc/typing"
)

// A trial runs one claim on many values of its variables.
type trial struct {
	*tester
	names      []string
	types      []typing.Type
	run        func(values []*term) outcome
	statement  *term // as a function of the variables; nil for a termination
	isEquation bool  // it concludes that two things are equal
}

// statementTrial takes the leading all quantifiers of a statement for the variables of the trial,
// so that they are enumerated and shrunk together.
func (t *tester) statementTrial(c claim) trial {
	vars, body := leadingVariables(c.Statement)
	if len(vars) > 0 {
		body = &typing.Lambda{Node: typing.Node{Span: body.Where()}, Params: vars, Body: body}
	}
	fun := t.Expr(body, c.Collection)
	names, types := t.variablesOf(&lower.Quantifier{Quantifier: &typing.Quantifier{Vars: vars}, Self: c.Collection})
	return trial{t, names, types, func(values []*term) outcome {
		return t.judge(t.Apply(fun, values...), bind(names, types, values))
	}, fun, concludesEquation(c.Statement)}
}

// leadingVariables returns a statement without its first all quantifiers, and their variables.
func leadingVariables(statement typing.Expr) ([]*typing.Local, typing.Expr) {
	switch e := statement.(type) {
	case *typing.Quantifier:
		if !e.Exists {
			vars, body := leadingVariables(e.Body)
			return slices.Concat(e.Vars, vars), body
		}
	case *typing.Let:
		vars, body := leadingVariables(e.Body)
		return vars, &typing.Let{Node: e.Node, Group: e.Group, Body: body}
	}
	return nil, statement
}

func (t *tester) terminationTrial(c claim) trial {
	var names []string
	for _, param := range c.Function.Params {
		names = append(names, param.Name)
	}
	types, _ := typing.Uncurry(t.ground(outside(c.Function.Type, c.Collection)))
	var fun *term
	if c.Collection == nil {
		fun = t.Value(c.Function)
	} else {
		fun = t.Method(c.Collection, c.Name)
	}
	return trial{t, names, types[:len(names)], func(values []*term) outcome {
		return t.judge(t.Apply(t.Constantly(t.Bool(true)), t.Apply(fun, values...)), nil)
	}, nil, false}
}

// largestRandom is the size of the last random values of a trial.
const largestRandom = 30

// conduct tries small values in order of size, then random ones, and then looks for one by narrowing.
func (t trial) conduct(r *Result, cases, size int) {
	small, exhaustive := t.smallest(t.types, (cases+1)/2)
	var doubt string // why a case neither held nor failed
	var stopped error
	hits := 0 // of the step limit
	for i := 0; i < cases && t.ctx.Err() == nil && (i < len(small) || !exhaustive); i++ {
		var values []*term
		if i < len(small) {
			values = small[i]
		} else {
			values = t.randomTuple(t.types, 1+(i-len(small))*size/(cases-len(small)), nil)
			if values == nil {
				stopped = t.noValue(t.types)
				break
			}
		}
		r.Cases++
		switch o := t.run(values); {
		case o.truth == no:
			r.Met++
			r.Status, r.Counterexample = Refuted, t.counterexample(values, o)
			return
		case o.hitLimit():
			r.Skipped++
			// The first, second, fourth… are looked into, for a large case may come before a loop.
			hits++
			if r.Status != Suspect && hits&(hits-1) == 0 {
				t.investigate(values, r)
			}
			t.frugal = true
			if hits > maxLimitsHit || r.Status == Suspect && r.Kind == Termination {
				i = cases
			}
		case o.truth == unknown:
			r.Skipped++
			stopped = cmp.Or(stopped, o.err)
		case o.truth == unlikely && doubt == "":
			tried := t.describe(bind(t.names, t.types, values))
			doubt = strings.TrimSuffix("undecided: no witness was found for "+tried, " for ")
			fallthrough
		case o.truth == unlikely || !o.vacuous:
			r.Met++
		}
	}
	r.Exhaustive = exhaustive && len(t.types) > 0 && r.Cases == len(small) && r.Skipped == 0
	t.conclude(r, doubt, stopped)
	if t.statement == nil || r.Exhaustive {
		return
	}
	if values, o := t.narrowed(cases, r); values != nil {
		r.Cases, r.Met, r.Reason = r.Cases+1, r.Met+1, ""
		r.Status, r.Counterexample = Refuted, t.counterexample(values, o)
	}
}

func (t trial) conclude(r *Result, doubt string, stopped error) {
	var diagnostic *syntax.Diagnostic
	if errors.As(stopped, &diagnostic) {
		r.Reason = diagnostic.Message
	} else if t.ctx.Err() != nil {
		r.Reason = "the time limit was reached"
	} else if stopped != nil {
		r.Reason = stopped.Error()
	}
	switch {
	case r.Status == Suspect:
		r.Reason = fmt.Sprintf("no result within %d steps", t.options.Steps*patience)
	case doubt != "":
		r.Status, r.Reason = Untestable, doubt
	case r.Met == 0:
		r.Status, r.Reason = Untestable, cmp.Or(r.Reason, "no case met the hypotheses")
	default:
		r.Status = Passed
	}
}

const (
	// patience is how many times the step limit a case gets before it is called suspect.
	patience = 50
	// maxLimitsHit is how many cases of a trial may run into the limit.
	maxLimitsHit = 100
)

// investigate tells a loop from a case that is only large. The smallest case beyond the limit is
// just beyond it if the cost grows by degrees, and then ends when it is given more steps.
func (t trial) investigate(values []*term, r *Result) {
	values = t.shrink(t.types, values, func(values []*term) bool { return t.run(values).hitLimit() })
	t.Options.Options = limits(t.options.Steps * patience)
	o := t.run(values)
	t.Options.Options = limits(t.options.Steps)
	if o.hitLimit() {
		r.Status, r.Counterexample = Suspect, t.describe(slices.Concat(bind(t.names, t.types, values), o.because))
	}
}

func (t trial) counterexample(values []*term, found outcome) string {
	values = t.shrink(t.types, values, func(values []*term) bool {
		o := t.run(values)
		if o.truth == no {
			found = o
		}
		return o.truth == no
	})
	return t.describe(slices.Concat(bind(t.names, t.types, values), found.because))
}

func (t *tester) describe(bindings []binding) string {
	parts := make([]string, len(bindings))
	for i, b := range bindings {
		parts[i] = b.name + " = " + t.Format(t.ctx, b.value, b.typ)
		if _, made := t.recipes[b.value]; made {
			if source, short := t.source(b.value, b.typ); short {
				parts[i] += " (" + source + ")"
			}
		}
	}
	return strings.Join(parts, ", ")
}
