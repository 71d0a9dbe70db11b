package obj

import (
	"context"
	"errors"
	"fmt"
	"io"

	"focc/internal/obj/mixfix"
	"focc/internal/obj/module"
	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
	"focc/syntax"
)

func (in *Interpreter) reduce(ctx context.Context, s *reader.Reduce) {
	m := in.moduleOf(s.In, s.Span)
	if m == nil {
		return
	}
	in.current = m
	if in.reducePlain(ctx, s.Plain) {
		return
	}
	for _, tokens := range s.Runs() {
		var t *signature.Term
		if s.Older {
			t = in.ParseOlder(m, tokens)
		} else {
			t = in.parseTerm(m, tokens)
		}
		if t == nil {
			continue
		}
		var expected *signature.Term
		if s.Expect != nil {
			expected = in.Parse(m, s.Expect, nil)
		}
		if in.Options.CheckOnly {
			in.that = currentTerm{term: t}
		} else if in.reduceAndPrint(ctx, t, tokens.Where()) && expected != nil {
			in.compare(expected, s.Expect.Where())
		}
	}
}

// reducePlain is a shortcut for a plain term in prefix form. It reports false, and does nothing, for any other.
func (in *Interpreter) reducePlain(ctx context.Context, plain syntax.Span) bool {
	if plain.Source == nil || in.Options.CheckOnly || in.Options.Normalize {
		return false
	}
	input := in.current.Flat().ParseInput(plain, in.current.Variables)
	if input == nil {
		return false
	}
	in.that = currentTerm{}
	result, ok := in.withinLimits(ctx, plain, func(ctx context.Context) (rewrite.Node, error) {
		return in.engine.ReducePostfix(ctx, input)
	})
	if ok {
		in.printResult(ctx, result, plain)
	}
	return true
}

func (in *Interpreter) reduceAndPrint(ctx context.Context, t *signature.Term, at syntax.Span) bool {
	in.that = currentTerm{}
	result, ok := in.evaluate(ctx, in.current.Flat().LowerInput(t), at)
	if ok {
		in.printResult(ctx, result, at)
	}
	return ok
}

// printResult also makes the result the current term. A run of results is written in batches, so all other output
// has to start with flushResults.
func (in *Interpreter) printResult(ctx context.Context, result rewrite.Node, at syntax.Span) {
	if in.results == nil {
		in.results = &batch{out: in.Options.Output}
	}
	f, out := in.current.Flat(), in.results
	in.resultAt = at
	if in.stats {
		fmt.Fprintf(out, "rewrites: %d\n", in.engine.Rewrites())
	}
	fmt.Fprintf(out, "result %s: ", f.SortName(f.Sort(result.Sort())))
	err := f.Write(interruptible{ctx, out}, result, in.style())
	fmt.Fprintln(out)
	in.checkPrinted(err)
	in.that.result = func() *signature.Term { return f.Raise(result.Term()) }
}

func (in *Interpreter) flushResults() {
	if results := in.results; results != nil {
		in.results = nil
		in.checkPrinted(results.flush())
	}
}

func (in *Interpreter) checkPrinted(err error) {
	if err != nil {
		in.errorf(in.resultAt, "limit", "the result was not printed in full: %v", err)
	}
}

// interruptible lets Ctrl-C stop the printing of a term, which sharing can make astronomically long.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}

// compare is the second half of "test reduction".
func (in *Interpreter) compare(expected *signature.Term, at syntax.Span) {
	f, got := in.current.Flat(), in.currentTerm(at)
	explicit := mixfix.Style{Parenthesized: true}
	want, err := in.engine.Canonical(f.Lower(expected))
	if err != nil || f.Format(want.Term(), explicit) != f.Format(f.Lower(got), explicit) {
		in.errorf(at, "test", "the result is %s, not this", f.Brief(f.Lower(got), mixfix.Style{}))
	}
}

// prepareEngine makes in.engine that of the current module. It is kept while the module is, for
// its compiled code and its memo table.
func (in *Interpreter) prepareEngine(at syntax.Span) bool {
	f := in.current.Flat()
	options := in.Options.Engine
	if in.trace {
		options.Trace = func(step rewrite.Step) { in.traceStep(f, step) }
	}
	if in.theory != f.Theory() || in.forgetMemo {
		in.Close()
		engine, err := rewrite.New(f.Theory(), options)
		if err != nil {
			in.errorf(at, "limit", "%s cannot be run: %v", in.current.Name, err)
			return false
		}
		in.engine, in.theory = engine, f.Theory()
	}
	in.engine.Options = options
	return true
}

// evaluate reduces a term of the current module within the limits.
func (in *Interpreter) evaluate(ctx context.Context, t *rewrite.Term, at syntax.Span) (rewrite.Node, bool) {
	return in.withinLimits(ctx, at, func(ctx context.Context) (rewrite.Node, error) {
		if in.Options.Normalize {
			return in.engine.Normalize(ctx, t)
		}
		return in.engine.Reduce(ctx, t)
	})
}

// withinLimits makes a reduction on the engine of the current module, and reports why if that is stopped.
func (in *Interpreter) withinLimits(
	ctx context.Context, at syntax.Span, reduce func(context.Context) (rewrite.Node, error),
) (rewrite.Node, bool) {
	if !in.prepareEngine(at) {
		return rewrite.Node{}, false
	}
	if in.Options.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, in.Options.Timeout)
		defer cancel()
	}
	result, err := reduce(ctx)
	if err != nil {
		in.Report(stopped(in.current.Flat(), err, at))
	}
	return result, err == nil
}

// stopped says why a reduction did not end, and which equations it was using.
func stopped(f *module.Flat, err error, at syntax.Span) *syntax.Diagnostic {
	var limit *rewrite.LimitError
	if !errors.As(err, &limit) {
		return syntax.Errorf(at, "limit", "this reduction failed: %v", err)
	}
	cause := map[error]string{
		rewrite.ErrRewrites:      "reached the limit of --max-rewrites",
		rewrite.ErrMemory:        "ran out of memory (see --max-memory)",
		context.DeadlineExceeded: "ran out of time (see --timeout)",
		context.Canceled:         "was interrupted",
	}[limit.Cause]
	d := syntax.Errorf(at, "limit", "this reduction %s after %d rewrites", cause, limit.Rewrites)
	for _, firing := range limit.Firing {
		if eq, written := firing.Origin.(*module.Equation); written {
			d.Notef(eq.Span, "firing: %s", f.EquationText(eq))
		}
	}
	return d
}

func (in *Interpreter) traceStep(f *module.Flat, step rewrite.Step) {
	rule := "built-in"
	if step.Equation != nil {
		rule = "attribute"
		if eq, written := step.Equation.Origin.(*module.Equation); written {
			rule = f.EquationText(eq)
		}
	}
	redex := f.Format(step.Redex.Term(), in.style())
	result := f.Format(step.Result.Term(), in.style())
	in.printf("%s\n  %s ---> %s\n", rule, redex, result)
}

func (in *Interpreter) parse(s *reader.Parse) {
	m := in.moduleOf(s.In, s.Span)
	if m == nil {
		return
	}
	if t, f := in.Parse(m, s.Term, nil), m.Flat(); t != nil {
		in.printf("%s: %s\n", f.SortName(t.Sort), f.Format(f.Lower(t), mixfix.Style{Parenthesized: true}))
	}
}
