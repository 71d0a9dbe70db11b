package reader

import (
	"slices"
	"strconv"
	"strings"

	"focc/internal/base/suggest"
	"focc/syntax"
)

func (r *Reader) op(head Head) Statement {
	s := &Ops{declared: declared{head}, Forms: []Tokens{r.forms().unwrapped()}}
	return r.restOfOps(s)
}

// ops reads several forms. Each is in parentheses, or has no space in it.
func (r *Reader) ops(head Head) Statement {
	s := &Ops{declared: declared{head}}
	for run := r.forms(); len(run) > 0; {
		n := run.Closing() + 1
		for run[0].Text != "(" && n < len(run) && run[n-1].Touches(run[n]) && run[n].Text != "(" {
			n++
		}
		s.Forms, run = append(s.Forms, run[:n].unwrapped()), run[n:]
	}
	return r.restOfOps(s)
}

// forms takes what stands before the rank, and the colon. That colon is the last one before the
// arrow, since a form may have its own; it may touch the form's last underscore, or the arrow.
func (r *Reader) forms() Tokens {
	colon, depth := -1, 0
	for t, previous := r.next, r.last; t.Text != ""; t, previous = scan(r.src, int(t.End)), t {
		depth += nesting(t)
		if depth < 0 || previous.Text == "." && r.isKeyword(t.Text) {
			break
		}
		if depth > 0 || t == r.next && t.Text == ":" {
			continue
		}
		if t.Text == ":->" {
			colon = int(t.Start)
		}
		if colon >= 0 && (t.Text == "->" || t.Text == ":->") && !r.withinForm(t) {
			break
		}
		if t.Text == ":" || strings.HasSuffix(t.Text, "_:") {
			colon = int(t.End) - 1
		}
	}
	var run Tokens
	for int(r.next.Start) < colon {
		if int(r.next.End) > colon {
			r.next.Text, r.next.End = strings.TrimSuffix(r.next.Text, ":"), int32(colon)
		}
		run = append(run, r.advance())
	}
	if len(run) == 0 {
		start := r.next
		r.until()
		r.unfinished = r.unfinished || r.next.Text == ""
		fail(start.Span, `expected an operator's form, then ":" between spaces, then its rank`)
	}
	r.seek(colon + 1)
	return run
}

// withinForm reports whether an arrow is still part of a form such as "_ : _ -> _".
func (r *Reader) withinForm(arrow Token) bool {
	return strings.HasPrefix(scan(r.src, int(arrow.End)).Text, "_")
}

func (r *Reader) restOfOps(s *Ops) Statement {
	for _, form := range s.Forms {
		for _, word := range form.Form() {
			r.formWords[word] = true
		}
	}
	s.Rank = r.rank()
	if s.Text == "op-as" {
		r.expect("for")
		s.For, s.If = r.term("if"), r.until("[")
	}
	if r.next.Text == "[" && !r.atLabel() || slices.Contains([]string{"at", "attr", "attribute"}, r.next.Text) {
		r.take()
		for !r.accept("]", "ta", "enda", "endat", "rtta") {
			r.attribute(&s.Attributes)
		}
		if r.next.Text == "" {
			return s
		}
	}
	r.period()
	return s
}

// atLabel reports whether the bracket after a rank with no period starts a label of the next equation.
func (r *Reader) atLabel() bool {
	_, err := strconv.Atoi(r.afterNext().Text)
	word := r.afterNext().Text
	return r.atNewStatement() && err != nil && word != "(" && !slices.Contains(attributeNames, word)
}

func (r *Reader) rank() (rank Rank) {
	for !r.accept("->") {
		if r.atEndOfList() {
			r.expected(`"->" between spaces`)
		}
		rank.Arity = append(rank.Arity, r.sortRef())
	}
	rank.Coarity = r.sortRef()
	return rank
}

var attributeNames = strings.Fields(`assoc associative comm commutative idem idempotent idmpt id: identity: idr:
identity-rules: memo saveruns sr prec precedence gather gathering strat strategy
		builtin intrinsic poly polymorphic`)

func (r *Reader) attribute(a *Attributes) {
	switch t := r.next; {
	case r.accept("assoc", "associative"):
		a.Assoc = true
	case r.accept("comm", "commutative"):
		a.Comm = true
	case r.accept("idem", "idempotent", "idmpt"):
		a.Idem = true
	case r.accept("memo", "saveruns", "sr"):
		a.Memo = true
	case r.accept("id:", "identity:"):
		a.Identity = r.identity()
	case r.accept("idr:", "identity-rules:"):
		a.Identity, a.IdentityRules = r.identity(), true
	case r.accept("prec", "precedence"), t.Text != "" && strings.Trim(t.Text, "-0123456789") == "":
		prec := r.number()
		a.Prec = &prec
	case r.accept("gather", "gathering"):
		r.expect("(")
		for !r.accept(")") {
			if !r.accept("e", "E", "&") {
				r.expected("e, E or &")
			}
			a.Gather = append(a.Gather, r.last)
		}
	case r.accept("strat", "strategy"), t.Text == "(":
		r.expect("(")
		for a.Strategy = []int{}; !r.accept(")"); {
			a.Strategy = append(a.Strategy, r.number())
		}
		a.StrategyAt = t.Through(r.last.Span)
	case r.accept("builtin"):
		a.Builtin = r.name("the name of a built-in")
	case r.accept("intrinsic"):
	case r.accept("poly", "polymorphic"):
		panic(syntax.Errorf(t.Span, "lisp", "%s takes Lisp code, which focc does not run", t.Text).
			Hintf("an argument of sort Universal takes a term of any sort"))
	case t.Text == "" || t.Text == ".":
		r.expected(`"]"`)
	default:
		unknown := syntax.Errorf(t.Span, "syntax", "%s is not an attribute", t.Text)
		panic(suggest.Hint(unknown, t.Text, slices.Values(attributeNames)))
	}
}

// identity takes one token, a term in parentheses, or tokens with no space between, such as "{}".
func (r *Reader) identity() Tokens {
	var run Tokens
	for depth := 0; len(run) == 0 || depth > 0 || r.last.Touches(r.next) && r.next.Text != "]"; {
		if r.next.Text == "" || len(run) == 0 && r.next.Text == "]" ||
			r.next.Text == "." && r.endsStatement(depth > 0) {
			r.expected("the identity")
		}
		depth += nesting(r.next)
		switch r.next.Text {
		case "[":
			depth++
		case "]":
			depth--
		}
		run = append(run, r.take())
	}
	return run
}
