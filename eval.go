package focc

import (
	"context"
	"errors"
	"io"
	"time"

	"focc/internal/rewrite"
	"focc/internal/run/eval"
)

// EvalOptions bound and observe an evaluation.
type EvalOptions struct {
	Timeout     time.Duration // zero is no limit
	MaxRewrites int64         // zero is no limit
	MaxMemory   int64         // in bytes of terms; zero is the default of the command focc eval

	Output io.Writer // if set, it gets what the program itself prints
	Trace  io.Writer // if set, it is told each call of a function or a method
}

// Eval returns the value of an expression, written as the source would write it. The expression is
// read where the last root of the program ends, and only what it needs is run.
//
// The error holds a diagnostic if the expression is rejected, if the program fails, and if the
// reduction is stopped, by a limit or by the end of ctx.
func Eval(ctx context.Context, program *Program, expression string, options EvalOptions) (string, error) {
	if err := ready(ctx, program); err != nil {
		return "", err
	}
	if len(program.Roots) == 0 {
		return "", errors.New("the program has no unit in which to read the expression")
	}
	if options.Timeout < 0 || options.MaxRewrites < 0 || options.MaxMemory < 0 {
		return "", errors.New("none of Timeout, MaxRewrites and MaxMemory may be negative")
	}
	// The expression becomes a unit and may import others, and none of those is the caller's.
	scratch := program.loaded().Fork()
	session := eval.NewSession(scratch, options.forMachine(program), orDiscard(options.Output))
	defer session.Close()
	return session.Result(ctx, expression)
}

func (o EvalOptions) forMachine(program *Program) eval.Options {
	return eval.Options{
		Options:   rewrite.Options{MaxRewrites: o.MaxRewrites, MaxMemory: o.MaxMemory},
		NativeInt: program.NativeInt,
		Timeout:   o.Timeout,
		Steps:     o.Trace,
	}
}
