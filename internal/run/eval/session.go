package eval

import (
	"context"
	"fmt"
	"io"
	"slices"

	"focc/internal/load"
	"focc/internal/rewrite"
	"focc/internal/run/effect"
	"focc/internal/run/lower"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A Session evaluates in the scope where a unit ends.
type Session struct {
	*Machine
	program *load.Program
	unit    *species.Unit
}

// NewSession returns a session at the end of the last root of a program. Values and what the
// program prints go to out.
func NewSession(program *load.Program, options Options, out io.Writer) *Session {
	unit := program.Roots[len(program.Roots)-1]
	options.Notation = unit.File.Notation
	s := &Session{Machine: NewMachine(options), program: program, unit: unit}
	s.Output = out
	return s
}

// Check returns an expression, typed in the session's scope.
func (s *Session) Check(text string) (*typing.Evaluation, error) {
	source := syntax.NewSource("<expression>", []byte(text))
	e, diagnostics := syntax.ParseExpr(source, s.Options.Notation)
	if diagnostics.HasErrors() {
		return nil, diagnostics.Err()
	}
	item := &syntax.Evaluation{Span: e.Where(), Expr: e}
	file := &syntax.File{Source: source, Notation: s.Options.Notation, Items: []syntax.Item{item}}
	// A qualifier names a unit to load, and only the parser of files collects those.
	whole, found := syntax.Parse(syntax.NewSource(source.Name, []byte(text+"\n;;")), file.Notation)
	if !found.HasErrors() {
		file.Qualifiers = whole.Qualifiers
	}
	unit, diagnostics := s.program.Continue(s.unit, file)
	if diagnostics.HasErrors() {
		return nil, diagnostics.Err()
	}
	return unit.Items[len(unit.Items)-1].(*typing.Evaluation), nil
}

// Eval prints the value of an expression. It runs only what the expression needs.
func (s *Session) Eval(ctx context.Context, text string) error {
	value, err := s.Result(ctx, text)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(s.Output, value)
	return err
}

// Result is Eval, but returns the value in place of printing it.
func (s *Session) Result(ctx context.Context, text string) (string, error) {
	evaluation, err := s.Check(text)
	if err != nil {
		return "", err
	}
	a := s.evaluation(evaluation)
	value, err := s.Reduce(ctx, a.term)
	if err != nil {
		return "", explain(err, a.Span)
	}
	s.Settle(a.term, value)
	return s.Format(ctx, value, a.shown), nil
}

// Run does what the generated OCaml does when it starts: it computes the values and the expressions
// of each unit in order. It also prints each expression of a root whose type is not unit.
func (s *Session) Run(ctx context.Context) error {
	var actions []action
	for _, unit := range s.program.Units {
		for _, a := range s.actionsOf(unit, false) {
			if !slices.Contains(s.program.Roots, unit) {
				a.shown, a.optional = nil, a.term.Op.Memo
			}
			actions = append(actions, a)
		}
	}
	return s.perform(ctx, actions)
}

// An action is a term to reduce, and what to say of it.
type action struct {
	syntax.Span
	term     *rewrite.Term
	shown    typing.Type // if set, the value is printed
	heading  string      // printed before the value
	optional bool        // it matters only if it prints or fails
}

func (s *Session) evaluation(e *typing.Evaluation) action {
	return action{Span: e.Span, term: s.Expr(e.Expr, nil), shown: typing.TypeOf(e.Expr)}
}

func (s *Session) actionsOf(unit *species.Unit, echo bool) (actions []action) {
	for _, item := range unit.Items {
		group, isGroup := item.(*typing.Group)
		if e, ok := item.(*typing.Evaluation); ok {
			a := s.evaluation(e)
			if typing.Expand(a.shown) == typing.Unit {
				a.shown = nil
			}
			actions = append(actions, a)
		} else if isGroup && echo && !group.Defs[0].Logical {
			for _, def := range group.Defs {
				heading := fmt.Sprintf("%s : %s = ", typing.FormatName(def.Name), typing.FormatType(def.Type))
				actions = append(actions, action{Span: def.Span, term: s.Value(def), shown: def.Type, heading: heading})
			}
		} else {
			for _, constant := range s.Constants(item) {
				at := constant.Op.Origin.(*lower.Function).Span
				actions = append(actions, action{Span: at, term: constant, optional: !isGroup})
			}
		}
	}
	return actions
}

func (s *Session) perform(ctx context.Context, actions []action) error {
	effects := s.Effects(s.Theory())
	for _, a := range actions {
		if a.optional && !effects.May(a.term.Op, effect.Any) {
			continue
		}
		value, err := s.Reduce(ctx, a.term)
		if err != nil {
			return explain(err, a.Span)
		}
		s.Settle(a.term, value)
		if a.shown == nil {
			continue
		}
		if _, err := fmt.Fprintln(s.Output, a.heading+s.Format(ctx, value, a.shown)); err != nil {
			return err
		}
	}
	return nil
}
