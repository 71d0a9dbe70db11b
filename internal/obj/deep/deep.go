// Package deep checks what OBJ leaves to its user. Each check ends as shown, refuted with a witness,
// or unknown:
//
//	sorts.go        no sort is empty, and the rules are sort-decreasing
//	termination.go  some order orients the rules
//	confluence.go   the critical pairs join
//	cases.go        each defined operator has an equation for every case
//	views.go        a view keeps the equations of its theory, by reduction or by induction.go
//
// Witnesses are built from small values (values.go), and confirmed on the rewriter (claim.go,
// conditions.go). Two files serve several checks: modulo.go takes the attributes into account, and total.go
// tells which terms cannot get stuck.
//
// A verdict of shown or refuted is never a guess. Where a hypothesis of an argument is not known, or the time
// is up, the verdict is unknown.
package deep

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/term"
	"focc/syntax"
)

// A Verdict is the outcome of a check. A greater one is worse.
type Verdict int

// The verdicts.
const (
	Shown Verdict = iota
	Unknown
	Refuted
)

func (v Verdict) String() string { return [...]string{"shown", "unknown", "refuted"}[v] }

// A Result is one check of one module or view. Its findings are errors where they refute, and
// warnings where they leave the question open.
type Result struct {
	Property string
	Verdict  Verdict
	Reason   string // why it is shown
	Findings syntax.Diagnostics
}

// maxFindings bounds those of one verdict in a result.
const maxFindings = 10

func (r *Result) add(verdict Verdict, d *syntax.Diagnostic) *syntax.Diagnostic {
	r.Verdict = max(r.Verdict, verdict)
	alike := 0
	for _, other := range r.Findings {
		if other.Severity == d.Severity {
			alike++
		}
	}
	if alike < maxFindings {
		r.Findings = append(r.Findings, d)
	}
	return d
}

func (r *Result) refute(at syntax.Span, code, format string, args ...any) *syntax.Diagnostic {
	return r.add(Refuted, syntax.Errorf(at, code, "refuted: "+format, args...))
}

func (r *Result) doubt(at syntax.Span, code, format string, args ...any) *syntax.Diagnostic {
	return r.add(Unknown, syntax.Warningf(at, code, "unknown: "+format, args...))
}

// A Report holds the results for a module or a view.
type Report struct {
	Name    string
	Results []*Result
}

func (r Report) String() string {
	var text strings.Builder
	fmt.Fprintln(&text, r.Name)
	for _, result := range r.Results {
		line := fmt.Sprintf("  %-8v %s", result.Verdict, result.Property)
		if result.Verdict == Shown && result.Reason != "" {
			line += ": " + result.Reason
		}
		fmt.Fprintln(&text, line)
	}
	return text.String()
}

// Bounds on each reduction that a check makes.
const (
	maxRewrites = 20_000
	maxNodes    = 100_000 // of a result, as a tree
	maxMemory   = 16 << 20
)

// A Checker answers questions about one module.
type Checker struct {
	*spec.Module
	ctx    context.Context
	engine *rewrite.Engine
	pair   *rewrite.Operator // holds two terms in the store at once
	values map[*term.Sort]*values
	cached map[string]*Result

	byOperator map[*rewrite.Operator][]*spec.Rule
	total      map[*rewrite.Operator]bool
	definition map[*rewrite.Operator]bool // what defined has answered
	strangers  []rewrite.Sort             // see hasStrangers

	analyzable bool // Termination found nothing that puts a rule beyond its methods
	diverged   int  // counts the reductions that reached a limit
}

// New returns a checker, which should be closed. Once ctx ends, what is left to check is unknown.
func New(ctx context.Context, m *spec.Module) (*Checker, error) {
	anyTwo := rewrite.Rank{Args: []rewrite.Sort{rewrite.Any, rewrite.Any}, Result: rewrite.Any}
	pair := &rewrite.Operator{Name: "pair", Ranks: []rewrite.Rank{anyTwo}}
	theory := *m.Theory
	theory.Operators = append(slices.Clip(theory.Operators), pair)
	theory.Builtins = map[string]rewrite.Builtin{}
	maps.Copy(theory.Builtins, m.Theory.Builtins)
	maps.Copy(theory.Builtins, map[string]rewrite.Builtin{
		"equal": comparison(m, true), "identical": comparison(m, true),
		"unequal": comparison(m, false), "unidentical": comparison(m, false),
	})
	engine, err := rewrite.New(&theory, rewrite.Options{MaxRewrites: maxRewrites, MaxMemory: maxMemory, NoNative: true})
	return &Checker{Module: m, ctx: ctx, engine: engine, pair: pair, cached: map[string]*Result{},
		definition: map[*rewrite.Operator]bool{}}, err
}

// Close frees the rewriter.
func (c *Checker) Close() { c.engine.Close() }

// result runs a check once, though others build on it.
func (c *Checker) result(property string, check func(*Result)) *Result {
	if c.cached[property] == nil {
		c.cached[property] = &Result{Property: property}
		if c.ctx.Err() == nil {
			check(c.cached[property])
		}
		if r := c.cached[property]; r.Verdict == Shown && c.ctx.Err() != nil {
			r.doubt(c.Span, "limit", "the time ran out before it was shown that %s", property)
		}
	}
	return c.cached[property]
}

// normal returns the normal form of t on the rewriter, or nil if it reaches a limit.
func (c *Checker) normal(t *rewrite.Term) *rewrite.Term {
	node, err := c.engine.Normalize(c.ctx, t)
	if err != nil || !every(node, func(rewrite.Node) bool { return true }) {
		c.diverged++
		return nil
	}
	for node.Op() != nil && node.Op().Retract {
		node = node.Arg(0) // it only says that a rule raised the sort
	}
	return node.Term()
}

// same reports whether two normal forms are equal modulo the attributes.
func (c *Checker) same(a, b *rewrite.Term) bool {
	both, err := c.engine.Canonical(rewrite.App(c.pair, a, b))
	return err == nil && both.Arg(0).Equal(both.Arg(1))
}

// every reports whether n is of a size to work on, and all its subterms pass a test.
func every(n rewrite.Node, test func(rewrite.Node) bool) bool {
	todo := []rewrite.Node{n}
	for seen := 0; seen < len(todo); seen++ {
		if len(todo) > maxNodes || !test(todo[seen]) {
			return false
		}
		for i := range todo[seen].Arity() {
			todo = append(todo, todo[seen].Arg(i))
		}
	}
	return true
}

// comparison replaces _==_, which takes different variables, or operators of a parameter, for different values.
// What a check finds for a term must hold of its instances too.
func comparison(m *spec.Module, whenEqual bool) rewrite.Builtin {
	return func(args []rewrite.Node) (any, error) {
		ground := func(n rewrite.Node) bool {
			return n.Name() == "" && (n.Op() == nil || m.PlaceOf(n.Op()) != spec.Loose)
		}
		switch {
		case args[0].Equal(args[1]):
			return whenEqual, nil
		case every(args[0], ground) && every(args[1], ground):
			return !whenEqual, nil
		}
		return nil, nil
	}
}
