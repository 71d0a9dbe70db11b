package mixfix

import (
	"cmp"
	"slices"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/syntax"
)

// A Parse is a term that was read, with a warning if the text has another reading.
type Parse struct {
	Term      *signature.Term
	Ambiguity *syntax.Diagnostic
}

// longInput is the number of tokens from which retracts are first tried only where they cannot make
// a list ambiguous.
const longInput = 200

// Parse reads a term. If want is not nil, the term must have that sort, or one that a retract, which
// is left to the caller, could take there.
func (g *Grammar) Parse(tokens reader.Tokens, scope Scope, want *signature.Sort) (Parse, *syntax.Diagnostic) {
	if t := g.parsePrefix(tokens, scope); t != nil && (want == nil || g.Leq(t.Sort, want)) {
		return Parse{Term: t}, nil
	}
	c, d := g.derive(tokens, scope, strict)
	if d != nil {
		return Parse{}, d
	}
	want = cmp.Or(want, signature.Universal)
	fitting := func(c *chart) []*edge {
		return cheapest(c.roots, func(e *edge) cost { return e.cost + g.conversion(e.sort, want) })
	}
	if fitting(c) == nil {
		if lenient := g.run(c.input, anyRetracts); fitting(lenient) != nil {
			c = lenient
		} else {
			return Parse{}, syntax.Errorf(tokens.Where(), "type", "this term has the sort %s, not %s",
				g.SortName(c.best().sort), g.SortName(want))
		}
	}
	return c.choose(fitting(c)), nil
}

// conversion is the price of using a term of one sort at another.
func (g *Grammar) conversion(from, to *signature.Sort) cost {
	switch {
	case g.Leq(from, to):
		return 0
	case g.Connected(from, to):
		return retracted / 2
	}
	return impossible
}

// ParseEquation reads two terms of connected sorts. It prefers a left side with no retract, and a
// right side whose sort is not the higher.
func (g *Grammar) ParseEquation(left, right reader.Tokens, scope Scope) (l, r Parse, ds syntax.Diagnostics) {
	for _, from := range []leniency{strict, anyRetracts} {
		lefts, badLeft := g.derive(left, scope, from)
		rights, badRight := g.derive(right, scope, from)
		if from == strict {
			isNil := func(d *syntax.Diagnostic) bool { return d == nil }
			ds = slices.DeleteFunc(syntax.Diagnostics{badLeft, badRight}, isNil)
			if len(ds) > 0 {
				return l, r, ds
			}
			ds.Errorf(right.Where(), "type",
				"the left side has the sort %s, but the right side has the unrelated sort %s",
				g.SortName(lefts.best().sort), g.SortName(rights.best().sort))
		}
		beside := func(left *edge) func(*edge) cost {
			return func(right *edge) cost { return right.cost + g.conversion(right.sort, left.sort) }
		}
		chosen := cheapest(lefts.roots, func(left *edge) cost {
			if partners := cheapest(rights.roots, beside(left)); partners != nil {
				return left.cost/retracted*(1024*retracted) + left.cost%retracted + beside(left)(partners[0])
			}
			return impossible
		})
		if chosen != nil {
			return lefts.choose(chosen), rights.choose(cheapest(rights.roots, beside(chosen[0]))), nil
		}
	}
	return l, r, ds
}

// derive parses with the least leniency, from the given one, that finds a derivation. The chart
// has no roots if there is a diagnostic.
func (g *Grammar) derive(tokens reader.Tokens, scope Scope, from leniency) (*chart, *syntax.Diagnostic) {
	input, d := g.symbols(tokens, scope)
	if d != nil {
		return &chart{}, d
	}
	var tried []*chart
	for l := from; l <= anyRetracts; l++ {
		if l == closedRetracts && len(input) < longInput {
			continue
		}
		c := g.run(input, l)
		tried = append(tried, c)
		if c.roots != nil {
			return c, nil
		}
		if c.steps <= 0 {
			break
		}
	}
	return &chart{}, g.explain(tokens, tried)
}

// cheapest lists the edges of the least price, the preferred one first.
func cheapest(edges []*edge, price func(*edge) cost) []*edge {
	var best []*edge
	least := impossible - 1
	for _, e := range edges {
		switch c := price(e); {
		case c < least:
			least, best = c, []*edge{e}
		case c == least && best != nil && e.nestsRightOf(best[0]):
			best = slices.Insert(best, 0, e)
		case c == least:
			best = append(best, e)
		}
	}
	return best
}

func (c *chart) best() *edge { return cheapest(c.roots, func(e *edge) cost { return e.cost })[0] }

// choose makes a term of the first of the cheapest derivations.
func (c *chart) choose(roots []*edge) Parse {
	parse := Parse{Term: c.term(roots[0])}
	for _, other := range roots[1:] {
		if parse.Ambiguity == nil {
			parse.Ambiguity = c.ambiguity(roots[0], other)
		}
	}
	for todo, tries := []*edge{roots[0]}, 0; len(todo) > 0 && parse.Ambiguity == nil && tries < maxRivals; {
		e := todo[len(todo)-1]
		todo = append(todo[:len(todo)-1], e.arguments()...)
		if other := e.alternative(); other != nil {
			parse.Ambiguity, tries = c.ambiguity(e, other), tries+1
		}
	}
	return parse
}

// maxRivals bounds the search for a second derivation that is really another term.
const maxRivals = 8

// alternative returns the edge with a rival in place of itself or of an earlier stage, or nil.
func (e *edge) alternative() *edge {
	if e == nil {
		return nil
	}
	other := *e
	if e.rival != nil && e.rival.dot == e.dot {
		return e.rival
	} else if e.rival != nil { // the rival stopped short of the words that follow the argument
		other.argument, other.previous = e.rival.argument, e.rival.previous
	} else {
		other.previous = e.previous.alternative()
		if other.previous == nil {
			return nil
		}
	}
	return &other
}

func (e *edge) arguments() []*edge {
	var args []*edge
	for ; e != nil && e.argument != nil; e = e.previous {
		args = append(args, e.argument)
	}
	slices.Reverse(args)
	return args
}

func (c *chart) term(root *edge) *signature.Term {
	return signature.Fold(root, (*edge).arguments, func(e *edge, args []*signature.Term) *signature.Term {
		switch {
		case e.leaf != nil:
			return e.leaf
		case e.production.isParentheses():
			return args[0]
		}
		for i, arg := range args {
			if want := e.ranks.wanted[i]; !c.Leq(arg.Sort, want) {
				args[i] = signature.Retract(arg, want)
			}
		}
		if e.production.retract {
			return &signature.Term{Args: args, From: e.ranks.op.Arity[0], Sort: e.sort}
		}
		return &signature.Term{Op: e.ranks.op, Args: args, Sort: e.sort}
	})
}

func (c *chart) span(e *edge) syntax.Span {
	return c.input[e.origin].Through(c.input[e.end-1].Span)
}

// ambiguity shows two derivations of one stretch of the input, unless they are the same term.
func (c *chart) ambiguity(one, other *edge) *syntax.Diagnostic {
	var shown [2]string
	for i, e := range []*edge{one, other} {
		t := c.term(e)
		shown[i] = c.Brief(c.Lower(t), Style{Parenthesized: true, Qualified: true}) + " : " + c.SortName(t.Sort)
	}
	if shown[0] == shown[1] && len(shown[0]) < briefLength {
		return nil
	}
	return syntax.Warningf(c.span(one), "ambiguous", "this term has more than one parse; the first is taken").
		Hintf("%s", shown[0]).Hintf("%s", shown[1]).
		Hintf("choose with parentheses, with (TERM).SORT, or with the attributes prec and gather")
}
