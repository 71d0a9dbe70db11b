package reader

import (
	"strings"

	"focc/syntax"
)

func (r *Reader) object(head Head) Statement { return r.module(&Module{Head: head}, "endo") }

func (r *Reader) theory(head Head) Statement {
	return r.module(&Module{Head: head, Theory: true}, "endth")
}

// module reads up to the closing keyword even if the header is bad, so that one mistake gives one message.
func (r *Reader) module(m *Module, closer string) Statement {
	bad := r.try(func() { r.header(m) })
	if bad != nil {
		r.report(bad)
		r.resume()
	} else if r.afterNext().Text == "[" && !r.isKeyword(r.next.Text) && !r.onLaterLine(r.last, r.next) {
		// "obj A is B[C] endo" is "make".
		if d := r.try(func() { r.made(m) }); d != nil {
			r.report(d)
			r.resume()
		}
	}
	r.body(m, closer)
	if bad != nil {
		return nil
	}
	return m
}

func (r *Reader) body(m *Module, closer string) {
	for r.dropPeriod(); !r.acceptCloser(closer); r.dropPeriod() {
		if other := closers[r.next.Text]; other != "" && other != "endv" {
			r.report(syntax.Errorf(r.next.Span, "syntax", "%s %s should end with %s, not %s",
				m.Text, m.Name.Text, closer, r.take().Text))
			break
		}
		if !r.atDeclaration() {
			r.unfinished = r.unfinished || r.next.Text == ""
			r.report(syntax.Errorf(m.Span, "syntax", "%s %s has no %s", m.Text, m.Name.Text, closer))
			return
		}
		if s := r.statement(); s != nil {
			m.Body = append(m.Body, s)
		}
	}
	r.accept(".")
}

// atDeclaration reports whether the next statement can belong to a module. A misspelt keyword can.
func (r *Reader) atDeclaration() bool {
	switch r.next.Text {
	case "", "obj", "object", "th", "theory", "make", "view",
		"red", "reduce", "open", "openr", "close", "in", "input", "eof":
		return false
	}
	return true
}

func (r *Reader) header(m *Module) {
	m.Name = r.name("the module's name")
	if r.accept("[") {
		for more := true; more; more = r.accept(",") {
			m.Parameters = append(m.Parameters, r.parameters()...)
		}
		r.expect("]")
	}
	r.expect("is")
}

func (r *Reader) parameters() []Parameter {
	if modes[r.next.Text] != "" && r.afterNext().Text != "::" {
		r.take()
	}
	var group []Parameter
	for len(group) == 0 || !r.accept("::") {
		if len(group) > 0 && (r.next.Text == ":" || r.next.Text == "]") {
			r.expected(`"::"`)
		}
		group = append(group, Parameter{Name: r.name("a parameter's name")})
	}
	theory := r.sum()
	for i := range group {
		group[i].Theory = theory
	}
	return group
}

func (r *Reader) make(head Head) Statement {
	m := &Module{Head: head}
	r.enclosed("endm", func() {
		r.header(m)
		r.made(m)
	})
	r.accept(".")
	return m
}

func (r *Reader) made(m *Module) {
	m.Body = []Statement{&Import{declared: declared{m.Head}, Mode: "protecting", Module: r.sum()}}
	r.accept(".")
}

// enclosed reads something that ends with a closing keyword. After a mistake it skips to that keyword.
func (r *Reader) enclosed(closer string, read func()) {
	d := r.try(func() {
		read()
		if !r.acceptCloser(closer) {
			r.expected(closer)
		}
	})
	if d == nil {
		return
	}
	for !r.acceptCloser(closer) && (r.atDeclaration() || !r.atNewStatement()) && r.next.Text != "" {
		r.advance()
	}
	panic(d)
}

func (r *Reader) importation(head Head) Statement {
	s := &Import{declared: declared{head}, Mode: modes[head.Text], Module: r.expr()}
	for word := "with"; s.Mode == "using" && r.accept(word); word = "and" {
		s.With = append(s.With, r.sum())
	}
	r.period()
	return s
}

func (r *Reader) define(head Head) Statement {
	s := &Define{declared: declared{head}, Sort: r.name("a sort's name")}
	r.expect("is", ":=")
	s.Module = r.sum()
	r.period()
	return s
}

func (r *Reader) sorts(head Head) Statement {
	s := &Sorts{declared: declared{head}}
	for len(s.Names) == 0 || !r.atEndOfList() {
		s.Names = append(s.Names, r.name("a sort's name"))
	}
	r.period()
	return s
}

func (r *Reader) atEndOfList() bool {
	return r.next.Text == "." || r.next.Text == "," || r.next.Text == "" || r.atNewStatement() ||
		closers[r.next.Text] != "" && len(r.next.Text) > 2
}

func (r *Reader) builtinSort(head Head) Statement {
	s := &Sorts{declared: declared{head}, Names: Tokens{r.name("a sort's name")}}
	if r.next.Text == "(" {
		return r.lisp(head, "name one of focc's own kinds of constant, as in: bsort Count positive .")
	}
	s.Literals = r.name("a kind of constant")
	r.period()
	return s
}

func (r *Reader) principal(head Head) Statement {
	s := &Principal{declared: declared{head}, Sort: r.sortRef()}
	r.period()
	return s
}

func (r *Reader) subsorts(head Head) Statement {
	s := &Subsorts{declared: declared{head}}
	for more := true; more; more = r.accept("<") {
		group := []SortRef{r.sortRef()}
		for r.next.Text != "<" && !r.atEndOfList() {
			group = append(group, r.sortRef())
		}
		s.Chain = append(s.Chain, group)
	}
	if len(s.Chain) < 2 {
		r.expected(`"<"`)
	}
	r.period()
	return s
}

func (r *Reader) sortRef() SortRef {
	ref := SortRef{Token: r.name("a sort")}
	if name, qualified := strings.CutSuffix(ref.Text, "."); qualified {
		ref.Text, ref.Module = name, r.primary()
	}
	return ref
}

func (r *Reader) vars(head Head) Statement {
	s := &Vars{declared: declared{head}}
	for len(s.Names) == 0 || !r.accept(":") {
		if len(s.Names) > 0 && r.atEndOfList() {
			r.expected(`":" between spaces`)
		}
		s.Names = append(s.Names, r.name("a variable's name"))
	}
	s.Sort = r.sortRef()
	r.period()
	return s
}

func (r *Reader) varsOf(head Head) Statement {
	s := &VarsOf{declared: declared{head}}
	if r.next.Text != "." {
		s.Module = r.sum()
	}
	r.period()
	return s
}

// IsMake reports whether the module only names a module expression.
func (m *Module) IsMake() bool { return m.Text == "make" || m.Text == "mk" }
