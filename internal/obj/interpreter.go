// Package obj runs OBJ programs.
//
//	reader     splits the text into modules, views and commands
//	signature  holds sorts, operators and terms; mixfix parses and prints those
//	module     checks declarations, and combines modules
//
// This package carries out the commands: it reads files (input.go), reduces (reduce.go), applies
// single equations (apply.go), shows modules (show.go) and keeps the settings (settings.go).
package obj

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"focc/internal/obj/module"
	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
	"focc/syntax"
)

// Options configure an Interpreter. The zero value discards all output.
type Options struct {
	Output      io.Writer                // for results
	Report      func(*syntax.Diagnostic) // for each finding, as it is made
	IncludeDirs []string                 // where "in" looks after the folder of the current file
	Engine      rewrite.Options          // the limits of each reduction
	Timeout     time.Duration            // of each reduction; zero is none
	// CheckOnly has terms parsed but not reduced, and skips the further commands.
	CheckOnly bool
	// Normalize has reductions go on into the arguments that strategies leave unevaluated.
	Normalize bool
	// Commands are further commands, by keyword.
	Commands map[string]Command
}

// A Command gets the tokens between its keyword and its period.
type Command func(ctx context.Context, in *Interpreter, c *reader.Command)

// An Interpreter holds the modules, the current module and term, and the settings of one session.
type Interpreter struct {
	*module.Library
	Options Options

	settings
	current  *module.Module
	open     *opening
	that     currentTerm
	engine   *rewrite.Engine
	theory   *rewrite.Theory // that of the engine
	results  *batch          // nil unless some may be held; see printResult
	resultAt syntax.Span     // of the last reduction that was printed
	reading  []inclusion
	dir      string // set by "cd"
	failed   bool
	quit     bool
}

// An opening is the state from "open" or "openr" to "close".
type opening struct {
	reader.Head
	module, original *module.Module
}

// New returns an interpreter that knows the prelude.
func New(options Options) *Interpreter {
	if options.Output == nil {
		options.Output = io.Discard
	}
	in := &Interpreter{Options: options, settings: settings{stats: true}}
	in.Library = module.NewLibrary(in.Report)
	return in
}

// Report passes on a finding.
func (in *Interpreter) Report(d *syntax.Diagnostic) {
	in.flushResults()
	in.failed = in.failed || d.Severity == syntax.Error
	if in.Options.Report != nil {
		in.Options.Report(d)
	}
}

func (in *Interpreter) errorf(at syntax.Span, code, format string, args ...any) {
	in.Report(syntax.Errorf(at, code, format, args...))
}

func (in *Interpreter) printf(format string, args ...any) {
	in.flushResults()
	fmt.Fprintf(in.Options.Output, format, args...)
}

// Failed reports whether there has been an error.
func (in *Interpreter) Failed() bool { return in.failed }

// Quit reports whether the program has said "quit".
func (in *Interpreter) Quit() bool { return in.quit }

// Current returns the module that is open, else the one last defined or selected. It may be nil.
func (in *Interpreter) Current() *module.Module { return in.current }

// Close frees the memory of the last reduction. The interpreter can still be used.
func (in *Interpreter) Close() {
	if in.engine != nil {
		in.engine.Close()
		in.engine, in.theory, in.that.result = nil, nil, nil
	}
}

func (in *Interpreter) isCommand(keyword string) bool { return in.Options.Commands[keyword] != nil }

// Unfinished reports whether text stops in the middle of a statement.
func (in *Interpreter) Unfinished(text string) bool { return reader.Unfinished(text, in.isCommand) }

// Words lists the keywords and the names that a statement could use now.
func (in *Interpreter) Words() []string {
	commands := slices.Collect(maps.Keys(in.Options.Commands))
	words := slices.Concat(reader.Keywords(), commands, in.ModuleNames(), in.ViewNames())
	if in.current == nil {
		return words
	}
	for _, s := range in.current.Flat().Sorts {
		words = append(words, s.Name)
	}
	for _, op := range in.current.Flat().Ops {
		words = append(words, op.Form...)
	}
	return words
}

func (in *Interpreter) execute(ctx context.Context, s reader.Statement) {
	if _, reduces := s.(*reader.Reduce); !reduces {
		in.flushResults()
	}
	switch s := s.(type) {
	case *reader.Module:
		in.define(ctx, s)
	case *reader.View:
		in.DefineView(s)
	case reader.Declaration:
		in.declare(s)
	case *reader.Reduce:
		in.reduce(ctx, s)
	case *reader.Parse:
		in.parse(s)
	case *reader.Start:
		in.start(s)
	case *reader.Apply:
		in.apply(ctx, s)
	case *reader.Line:
		in.line(ctx, s)
	case *reader.Command:
		in.command(ctx, s)
	}
}

func (in *Interpreter) define(ctx context.Context, text *reader.Module) {
	in.current = in.Define(text)
	for _, s := range text.Body {
		if _, declares := s.(reader.Declaration); !declares {
			in.execute(ctx, s)
		}
	}
}

// declare adds to the open module. "let" and "call-that" need none: they add to the current one.
func (in *Interpreter) declare(d reader.Declaration) {
	let, isLet := d.(*reader.Let)
	switch {
	case in.open != nil:
		in.current = in.open.module
	case isLet && in.current != nil:
		in.current = in.current.Reopen()
		in.Put(in.current)
	default:
		in.Report(syntax.Errorf(d.Where(), "syntax", "this declaration is in no module").
			Hintf("put it between obj NAME is and endo, or after: open MODULE ."))
		return
	}
	if !isLet || let.Term != nil {
		in.Declare(in.current, d)
		return
	}
	value := in.currentTerm(let.Span)
	if value != nil {
		in.Let(in.current, let, value)
	}
}

func (in *Interpreter) command(ctx context.Context, c *reader.Command) {
	switch c.Text {
	case "show", "sh":
		in.show(c)
	case "set":
		in.set(c)
	case "do":
		in.do(c)
	case "select":
		in.selectModule(c)
	case "open", "openr":
		in.openModule(c)
	case "close":
		if in.open == nil {
			in.Report(syntax.Warningf(c.Span, "syntax", "no module is open"))
		}
		in.closeModule()
	case "q", "quit":
		in.quit = true
	case "?":
		in.printf("%s", help)
	case "ls", "pwd", "cwd":
		in.folderCommand(c)
	case "eof":
	default:
		if !in.Options.CheckOnly {
			in.Options.Commands[c.Text](ctx, in, c)
		}
	}
}

// ModuleNamed evaluates the module expression in some tokens; none stand for the current module.
// After an error, which it reports at the given place if it has no better, it returns nil.
func (in *Interpreter) ModuleNamed(tokens reader.Tokens, at syntax.Span) *module.Module {
	if len(tokens) == 0 {
		return in.moduleOf(nil, at)
	}
	e, d := reader.ExprOf(tokens)
	if d != nil {
		in.Report(d)
		return nil
	}
	return in.moduleOf(e, at)
}

func (in *Interpreter) moduleOf(e reader.Expr, at syntax.Span) *module.Module {
	if e == nil {
		if in.current == nil {
			in.Report(syntax.Errorf(at, "unbound", "there is no current module").
				Hintf("define one, or choose one as in: select INT ."))
		}
		return in.current
	}
	switch name, simple := e.(*reader.Name); {
	case simple && in.current != nil && name.Text == "THE-LAST-MODULE":
		return in.current
	case simple && in.open != nil && name.Text == "open":
		return in.open.module
	}
	m := in.Evaluate(e, in.current)
	if m != nil && in.open != nil && m == in.open.original {
		return in.open.module
	}
	return m
}

func (in *Interpreter) selectModule(c *reader.Command) {
	if m := in.ModuleNamed(c.Arguments, c.Span); m != nil {
		in.current = m
	}
}

func (in *Interpreter) openModule(c *reader.Command) {
	if in.open != nil {
		in.Report(syntax.Warningf(c.Span, "syntax", "%s is still open, so it is closed first", in.open.module.Name).
			Notef(in.open.Span, "opened here"))
		last, wasOpen := in.current, in.open.module
		in.closeModule()
		if last != wasOpen {
			in.current = last
		}
	}
	if m := in.ModuleNamed(c.Arguments, c.Span); m != nil {
		in.current = m.Reopen()
		in.open = &opening{Head: c.Head, module: in.current, original: m}
	}
}

// closeModule forgets what was added since "open", and keeps what was added since "openr".
func (in *Interpreter) closeModule() {
	if in.open == nil {
		return
	}
	in.Finish(in.open.module)
	in.current = in.open.original
	if in.open.Text == "openr" {
		in.current = in.open.module
		in.Put(in.current)
	}
	in.open = nil
}

// Replace puts a changed copy of a module in its place, and makes that the current module.
func (in *Interpreter) Replace(old, changed *module.Module) {
	in.current = changed
	if in.open != nil && in.open.module == old {
		in.open.module = changed
	} else {
		in.Put(changed)
	}
}

// belongs reports whether the current module has the sorts and operators of t.
func (in *Interpreter) belongs(t *signature.Term) bool {
	f := in.current.Flat()
	for sub := range t.Subterms {
		if f.Number(sub.Sort) == rewrite.NoSort || sub.Op != nil && f.Family(sub.Op) == nil {
			return false
		}
	}
	return true
}
