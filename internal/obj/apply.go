package obj

import (
	"context"
	"slices"
	"strconv"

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
	in.that.settle()
	if in.that.term == nil || !in.belongs(in.that.term) {
		in.Report(syntax.Errorf(at, "unbound", "there is no current term in this module").
			Hintf("give one with: start TERM ."))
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
		in.that = currentTerm{term: in.parseTerm(m, s.Term)}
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
		in.that.term = f.Raise(at.replace(at.term)) // a subset moves to the front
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
		for p := range at.places(func(place) bool { return s.Within }) {
			op := p.term.Op
			if op != nil && op.Retract && f.Order.Leq(f.Theory().SortOf(p.term.Args[0]), op.Ranks[0].Result) {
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
		in.printf("shifting focus back to previous context\n")
	}
}

// parseTerm reads a term of a command, in which "[term]" stands for the current term.
func (in *Interpreter) parseTerm(m *module.Module, tokens reader.Tokens) *signature.Term {
	const name = "%term"
	if !slices.ContainsFunc(tokens, func(t reader.Token) bool { return t.Text == "term" }) {
		return in.Parse(m, tokens, nil)
	}
	var spliced reader.Tokens
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		bracketed := t.Text == "[" && i+2 < len(tokens) && tokens[i+1].Text == "term" && tokens[i+2].Text == "]"
		if bracketed && !m.Flat().HasWord("term") {
			t, i = reader.Token{Text: name, Span: tokens[i : i+3].Where()}, i+2
		}
		spliced = append(spliced, t)
	}
	if len(spliced) == len(tokens) {
		return in.Parse(m, tokens, nil)
	}
	last := in.currentTerm(tokens.Where())
	if last == nil {
		return nil
	}
	return in.Parse(m, spliced, nil, signature.Var(name, last.Sort)).Rebuild(func(t *signature.Term) *signature.Term {
		if t.Name == name {
			return last
		}
		return t
	})
}
