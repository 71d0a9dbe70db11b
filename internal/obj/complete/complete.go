// Package complete turns equations into a convergent rewrite system.
//
//	term, index   terms, order-sorted unification, and the discrimination tree
//	order         reduction orders, and the search for one
//	derive        how each equation follows from the axioms
//	rules, infer  critical pairs, the six inference rules, and the final verification
//	search        the default strategy
//	modulo        completion modulo associativity and commutativity, which laws.go prepares
//	control       the user's strategies, and orienting by hand
//	trs, spec     the two inputs: .trs files (system.go) and OBJ modules (module.go, command.go)
package complete

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"focc/internal/base/report"
	"focc/internal/obj/complete/control"
	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/obj/complete/search"
	"focc/internal/obj/complete/timely"
	"focc/internal/term"
	"focc/internal/term/order"
)

// DefaultTimeout ends a completion that is given no other limit.
const DefaultTimeout = 10 * time.Second

// Options steer a completion. The zero value asks for the default strategy.
type Options struct {
	Timeout    time.Duration
	Order      string           // one of order.Kinds, or order.ACRPO; empty for all
	Precedence string           // chains such as "i > * > e"
	Strategy   control.Strategy // nil for the default
	ByHand     bool             // the user orients each pair, and there is no timeout
}

// An answer is an outcome, with the reason why it is not complete.
type answer struct {
	*infer.Outcome
	why    string
	values []*term.Symbol
}

// A formatter writes an equation with a sign between its sides.
type formatter func(e *derive.Equation, sign string) string

func (o Options) solve(
	ctx context.Context, sig term.Signature, problem *infer.Problem, format formatter,
) (answer, error) {
	if o.Order == string(order.ACRPO) && o.allowsLaws() {
		return o.solveModulo(ctx, sig, problem)
	}
	problem.Kinds = order.Kinds
	if o.Order != "" {
		problem.Kinds = []order.Kind{order.Kind(o.Order)}
		if !slices.Contains(order.Kinds, problem.Kinds[0]) {
			return answer{}, fmt.Errorf("there is no order %q: choose among %v, or %s with the default strategy",
				o.Order, order.Kinds, order.ACRPO)
		}
	}
	var err error
	if problem.Precedence, err = order.Empty(sig).Extend(o.Precedence); err != nil {
		return answer{}, err
	}
	if o.ByHand {
		if o.Strategy == nil {
			o.Strategy = control.MustParse(control.Simple)
		}
		return o.explain(ctx, problem, o.Strategy.Apply(ctx, problem, byHand(ctx, format))), nil
	}
	return o.within(ctx, problem, func(ctx context.Context) *infer.Outcome {
		if o.Strategy != nil {
			return o.Strategy.Apply(ctx, problem, nil)
		}
		return searchWithProgress(ctx, problem)
	}), nil
}

// within runs a strategy under the timeout. One that is caught in a long step has no rules to show.
func (o Options) within(ctx context.Context, problem *infer.Problem, run func(context.Context) *infer.Outcome) answer {
	ctx, cancel := context.WithTimeout(ctx, o.Timeout)
	defer cancel()
	outcome, finished := timely.Run(ctx, func() *infer.Outcome { return run(ctx) })
	if !finished {
		outcome = &infer.Outcome{Order: order.New(order.LPO, problem.Precedence)}
	}
	return o.explain(ctx, problem, outcome)
}

func searchWithProgress(ctx context.Context, problem *infer.Problem) *infer.Outcome {
	if !report.IsTerminal(os.Stderr) {
		return search.Complete(ctx, problem, nil)
	}
	const clearLine = "\r\x1b[K"
	defer fmt.Fprint(os.Stderr, clearLine)
	start, shown := time.Now(), time.Now()
	return search.Complete(ctx, problem, func(p search.Progress) {
		if time.Since(shown) > 200*time.Millisecond {
			shown = time.Now()
			fmt.Fprintf(os.Stderr, "%scompleting: %.1f s, %d orders tried, %d rules in the best run",
				clearLine, time.Since(start).Seconds(), p.Runs, p.Rules)
		}
	})
}

func (o Options) explain(ctx context.Context, problem *infer.Problem, outcome *infer.Outcome) answer {
	why := "the strategy ended before the rules were convergent"
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		why = fmt.Sprintf("no convergent system was found in %v", o.Timeout)
	case ctx.Err() != nil:
		why = "completion was interrupted"
	case len(outcome.Unoriented) > 0 || o.Strategy == nil:
		why = "completion failed"
	}
	return answer{outcome, why, problem.Values}
}

// proved reports whether the rules are known to be convergent.
func (a answer) proved() bool { return a.Complete && a.Order != nil }

// maxShown bounds the unoriented equations that are listed.
const maxShown = 5

// comment says, in lines of text, what is known about the rules.
func (a answer) comment(format formatter) []string {
	var lines []string
	if !a.Complete {
		lines = append(lines, a.why+"; these are the rules so far")
	}
	for _, e := range a.Unoriented[:min(maxShown, len(a.Unoriented))] {
		lines = append(lines, "could not orient "+format(e, "=")+a.obstacle(e))
	}
	if more := len(a.Unoriented) - maxShown; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", more))
	}
	if a.Order == nil {
		return append(lines, "termination is not shown: no order was found for the rules as oriented by hand")
	}
	description := a.Order.Describe(term.Symbols(derive.Sides(a.Rules)...))
	description[0] = "terminating by " + description[0]
	return append(lines, description...)
}

func (a answer) obstacle(e *derive.Equation) string {
	switch reversed := e.Reversed(); {
	case !e.IsRule() && !reversed.IsRule():
		return ": neither side can be the left side of a rule"
	case slices.Contains(a.values, e.Left.Op) && slices.Contains(a.values, e.Right.Op):
		return ": the equations make two different values equal"
	case !infer.Admissible(e) && !infer.Admissible(reversed):
		return ": it gives no sort-decreasing rule"
	}
	return ""
}
