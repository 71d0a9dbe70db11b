package mixfix

import (
	"slices"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/syntax"
)

// explain says why the tokens have no parse. It parses again, first with no regard to sorts, then
// with none to precedence; the innermost rule that such a derivation breaks is the fault.
func (g *Grammar) explain(tokens reader.Tokens, tried []*chart) *syntax.Diagnostic {
	last := tried[len(tried)-1]
	if last.steps <= 0 && len(tried) == 1 {
		return syntax.Errorf(tokens.Where(), "limit", "this term has too many parses to choose from").
			Hintf("add parentheses, or give its operators the attribute assoc, gather (e E) or gather (E e)")
	}
	for l := anySort; l <= anyPrecedence && last.steps > 0; l++ {
		last = g.run(last.input, l)
		if last.roots != nil {
			return last.innermostFault(last.best())
		}
		tried = append(tried, last)
	}
	for _, c := range slices.Backward(tried) {
		if c.steps > 0 {
			last = c
			break
		}
	}
	return last.deadEnd()
}

// innermostFault follows the costs down to an application that breaks a rule while its arguments break
// none.
func (c *chart) innermostFault(e *edge) *syntax.Diagnostic {
	for {
		args := e.arguments()
		i := slices.IndexFunc(args, func(arg *edge) bool { return arg.cost >= misplaced })
		if i < 0 {
			return c.fault(e, args)
		}
		e = args[i]
	}
}

func (c *chart) fault(e *edge, args []*edge) *syntax.Diagnostic {
	if e.production.isParentheses() {
		return syntax.Errorf(c.span(e), "type",
			"the term in parentheses has the sort %s, which its qualifier rules out", c.SortName(e.sort))
	}
	op, n := e.ranks.top, 0
	for _, it := range e.production.items {
		if it.word != nil {
			continue
		}
		switch arg, want := args[n], e.ranks.wanted[n]; {
		case arg.prec() > it.bound:
			return syntax.Errorf(c.span(arg), "parse", "this argument of %s needs parentheses", op.Name()).
				Hintf("%s has precedence %d, and %s takes up to %d there",
					arg.ranks.top.Name(), arg.prec(), op.Name(), it.bound)
		case !c.Connected(arg.sort, want):
			return c.declarations(syntax.Errorf(c.span(arg), "type",
				"argument %d of %s has the sort %s, where %s is needed",
				n+1, op.Name(), c.SortName(arg.sort), c.SortName(want)), op)
		}
		n++
	}
	return syntax.Errorf(c.span(e), "parse", "this application of %s has no parse", op.Name())
}

// maxDeclarations is how many declarations of an overloaded form a message lists.
const maxDeclarations = 4

// declarations adds notes with the most general declarations of the form of op.
func (c *chart) declarations(d *syntax.Diagnostic, op *signature.Op) *syntax.Diagnostic {
	for _, f := range c.WithForm(op.Form) {
		for _, top := range f.Tops {
			if len(d.Notes) < maxDeclarations {
				d.Notef(top.Span, "op %s", c.Declaration(top))
			}
		}
	}
	return d
}

// deadEnd describes the token at which no derivation could go on.
func (c *chart) deadEnd() *syntax.Diagnostic {
	at := c.input[c.position]
	found := at.Text
	if found == "" {
		found, at.Span = "the end of the term", c.input[c.position-1].Span
	}
	e, it := c.expectation()
	switch {
	case c.position == 0:
		return syntax.Errorf(at.Span, "parse", "a term cannot start with %s", found)
	case e == nil && at.look&startsTerm != 0:
		return syntax.Errorf(at.Span, "parse", "no operator joins %s to the term before it", found)
	case e == nil:
		return syntax.Errorf(at.Span, "parse", "the term before it cannot go on with %s", found)
	}
	needed := "an argument"
	if it.word != nil {
		needed = `"` + it.word.text + `"`
	}
	if e.production.isParentheses() {
		return syntax.Errorf(at.Span, "parse", "expected %s, not %s", needed, found)
	}
	op := e.production.tops[0]
	return c.declarations(syntax.Errorf(at.Span, "parse", "%s needs %s here, not %s", op.Name(), needed, found), op)
}

// expectation finds the innermost operator that lacks something at the current position, and what.
func (c *chart) expectation() (*edge, item) {
	e := c.stuck
	if e != nil && e.end == c.position {
		return e, e.production.items[e.dot]
	}
	for e != nil {
		if items := e.production.items; int(e.dot)+1 < len(items) {
			return e, items[e.dot+1]
		}
		outer := c.columns[e.origin].waiting
		if len(outer) == 0 {
			break
		}
		e = outer[0]
	}
	return nil, item{}
}
