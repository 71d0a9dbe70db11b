package complete

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"focc/internal/obj"
	"focc/internal/obj/complete/control"
	"focc/internal/obj/reader"
	"focc/syntax"
)

const usage = "complete [MODULE] [by hand] [order KIND] [precedence CHAINS] [timeout 30s] [strategy STRATEGY] ."

var clauses = []string{"by", "order", "precedence", "timeout", "strategy"}

// Command is "complete M ." in an OBJ program. If it succeeds, the completed module takes the place
// of M; if not, M stays as it was.
func Command(ctx context.Context, in *obj.Interpreter, c *reader.Command) {
	name, rest := untilClause(c.Arguments)
	options := Options{Timeout: in.Options.Timeout}
	for len(rest) > 0 {
		keyword := rest[0]
		var argument reader.Tokens
		argument, rest = untilClause(rest[1:])
		if d := options.set(keyword, argument); d != nil {
			in.Report(d)
			return
		}
	}
	m := in.ModuleNamed(name, c.Span)
	if m == nil {
		return
	}
	result, err := Module(ctx, m, options)
	if err != nil {
		in.Report(syntax.Errorf(c.Through(c.Arguments.Where()), "complete", "%v", err))
		return
	}
	fmt.Fprint(in.Options.Output, result.Comment, result.Source())
	if !result.Convergent {
		in.Report(syntax.Errorf(c.Span, "complete", "%s was not completed, and stays as it was", m.Name).
			Hintf("to steer it: %s", usage))
		return
	}
	in.Replace(m, result.Module)
}

func untilClause(tokens reader.Tokens) (before, rest reader.Tokens) {
	if i := slices.IndexFunc(tokens, func(t reader.Token) bool { return slices.Contains(clauses, t.Text) }); i >= 0 {
		return tokens[:i], tokens[i:]
	}
	return tokens, nil
}

func (o *Options) set(keyword reader.Token, argument reader.Tokens) *syntax.Diagnostic {
	misread := syntax.Errorf(keyword.Through(argument.Where()), "syntax", "cannot read this clause").
		Hintf("write: %s", usage)
	if len(argument) == 0 {
		return misread
	}
	var err error
	switch text := argument.Where().Excerpt(); keyword.Text {
	case "by":
		o.ByHand = text == "hand"
		if !o.ByHand {
			return misread
		}
	case "order":
		o.Order = strings.ToLower(text)
	case "precedence":
		o.Precedence = text
	case "timeout":
		if strings.Trim(text, "0123456789") == "" {
			text += "s"
		}
		if o.Timeout, err = time.ParseDuration(text); err != nil || o.Timeout <= 0 {
			return misread
		}
	case "strategy":
		if o.Strategy, err = control.Parse(argument.Where()); err != nil {
			return syntax.DiagnosticsOf(err)[0]
		}
	}
	return nil
}
