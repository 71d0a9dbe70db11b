package reader

import (
	"slices"
	"strings"
)

// in reads the "in Module :" that may stand before a term.
func (r *Reader) in() Expr {
	if !r.accept("in") {
		return nil
	}
	module := r.expr()
	r.accept("as")
	r.expect(":")
	return module
}

func (r *Reader) reduce(head Head) Statement {
	s := &Reduce{Head: head, In: r.in()}
	if term, found := r.plain(); found {
		s.Plain = term
	} else {
		s.Terms = []Tokens{r.term(".")}
	}
	return s
}

// eval is OBJ2's "eval term ende". OBJ3 has the same keyword for Lisp.
func (r *Reader) eval(head Head) Statement {
	t, previous, depth := r.next, r.last, 0
	for t.Text != "" && t.Text != "ende" && (depth > 0 || !r.isKeyword(t.Text) || !r.onLaterLine(previous, t)) {
		t, previous, depth = scan(r.src, int(t.End)), t, depth+nesting(t)
	}
	if t.Text != "ende" && (r.next.Text == "(" || head.Text != "eval") {
		return r.lisp(head, "to reduce a term, write: reduce TERM .")
	}
	s := &Reduce{Head: head, In: r.in()}
	run := r.until("ende")
	for t.Text == "ende" && r.next.Text == "." {
		run = append(append(run, r.take()), r.until("ende")...)
	}
	if len(run) == 0 {
		r.expected("a term")
	}
	r.expect("ende")
	s.Terms, s.Older = []Tokens{run}, true
	return s
}

func (r *Reader) test(head Head) Statement {
	r.expect("reduction", "red")
	s := &Reduce{Head: head, In: r.in()}
	s.Terms = []Tokens{r.term("expect:")}
	s.Expect = r.term(".")
	return s
}

// loop reads terms, each with its period, up to a period by itself.
func (r *Reader) loop(head Head) Statement {
	s := &Reduce{Head: head}
	if !r.accept(".") {
		s.In = &Name{r.name("a module")}
	}
	for r.inLoop = true; !r.accept("."); {
		s.Terms = append(s.Terms, r.term("."))
	}
	r.inLoop = false
	return s
}

func (r *Reader) parse(head Head) Statement {
	s := &Parse{Head: head, In: r.in()}
	s.Term = r.term(".")
	return s
}

func (r *Reader) start(head Head) Statement { return &Start{Head: head, Term: r.term(".")} }

func (r *Reader) line(head Head) Statement {
	return &Line{Head: head, Rest: r.restOfLine(head.Token)}
}

// word reads a command that takes no argument and needs no period.
func (r *Reader) word(head Head) Statement {
	r.accept(".")
	if head.Text == "eof" {
		r.seek(len(r.src.Text))
	}
	return &Command{Head: head}
}

// open reads "open" or "openr". The period may be left out where the next statement starts on a later line.
func (r *Reader) open(head Head) Statement {
	start, depth := *r, 0
	s := &Command{Head: head}
	for depth > 0 || !r.atNewStatement() && !isCommentStart(r.next.Text) || r.atParameters(s.Arguments) {
		if r.next.Text == "" && depth == 0 && len(s.Arguments) > 0 {
			r.unfinished = true // at a prompt, the period may be yet to come
			return s
		}
		if r.next.Text == "" || r.next.Text == "view" || strings.HasSuffix(r.next.Text, ".") {
			*r = start
			return r.command(head)
		}
		depth += nesting(r.next) + map[string]int{"[": 1, "]": -1}[r.next.Text]
		s.Arguments = append(s.Arguments, r.advance())
	}
	// A comment may also stand before the period, or in the middle of the module expression.
	for after := *r; isCommentStart(after.next.Text); {
		after.comment()
		if next := after.next.Text; next != "" && !r.isKeyword(next) {
			*r = start
			return r.command(head)
		}
	}
	return s
}

// atParameters reports whether a "[" after a module starts its arguments, and not the label of an equation.
func (r *Reader) atParameters(module Tokens) bool {
	if r.next.Text != "[" || len(module) == 0 {
		return false
	}
	t := r.next
	for t.Text != "]" && t.Text != "" {
		t = scan(r.src, int(t.End))
	}
	return !slices.Contains([]string{"eq", "cq", "ceq", "let"}, scan(r.src, int(t.End)).Text)
}

func (r *Reader) command(head Head) Statement {
	s := &Command{Head: head}
	for views := 0; ; s.Arguments = append(s.Arguments, r.take()) {
		s.Arguments = append(s.Arguments, r.until("view", "endv")...)
		switch {
		case r.next.Text == "view":
			views++
		case r.next.Text == "endv":
			views--
		case views > 0 && r.next.Text == "." && r.afterNext().Text != "":
		case len(s.Arguments) > 0 && r.next.Text != ".":
			r.unterminated(s.Arguments, ".")
		default:
			r.expect(".")
			return s
		}
	}
}

func (r *Reader) apply(head Head) Statement {
	if r.next.Text == "" || r.next.Text == "." {
		r.expected("a rule such as .1, or red, print or retr")
	}
	s := &Apply{Head: head, Action: r.take()}
	switch {
	case s.Action.Text == "?":
		r.expect(".")
		return s
	case s.Action.Text == "-retr":
		r.expect("with")
		r.expect("sort")
		s.Sort = r.sortRef()
	case r.accept("with"):
		for more := true; more; more = r.accept(",") {
			variable := r.name("a variable")
			r.expect("=")
			s.Bindings = append(s.Bindings, Binding{Variable: variable, Term: r.until(",", "within", "at")})
		}
	}
	r.expect("at", "within")
	s.Within = r.last.Text == "within"
	for more := true; more; more = r.accept("of") {
		if !r.accept("term", "top", "that") {
			s.Selectors = append(s.Selectors, r.selector())
		}
	}
	slices.Reverse(s.Selectors)
	r.expect(".")
	return s
}

func (r *Reader) selector() Selector {
	closer := map[string]string{"(": ")", "[": "]", "{": "}"}[r.next.Text]
	if closer == "" {
		r.expected("term, (2 1), [2 .. 3] or {1,3}")
	}
	s := Selector{Token: r.take()}
	for !r.accept(closer) {
		if len(s.Numbers) > 0 {
			r.accept(",", "..")
		}
		s.Numbers = append(s.Numbers, r.number())
	}
	s.Span = s.Through(r.last.Span)
	return s
}
