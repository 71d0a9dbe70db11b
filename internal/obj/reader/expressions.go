package reader

import (
	"slices"
	"strings"

	"focc/syntax"
)

// maxDepth bounds the nesting of module expressions, which are read and evaluated by recursion.
const maxDepth = 200

// ExprOf reads a run of tokens as one module expression.
func ExprOf(run Tokens) (e Expr, d *syntax.Diagnostic) {
	d = reread(run, func(r *Reader) { e = r.expr() })
	return e, d
}

// OpRefOf reads a run of tokens as the name of an operator.
func OpRefOf(run Tokens) (ref OpRef, d *syntax.Diagnostic) {
	d = reread(run, func(r *Reader) { ref = r.opRef(run) })
	return ref, d
}

// SortRefOf reads a run of tokens as the name of a sort.
func SortRefOf(run Tokens) (ref SortRef, d *syntax.Diagnostic) {
	d = reread(run, func(r *Reader) { ref = r.sortRef() })
	return ref, d
}

// reread applies read to the tokens of a run, all of which it must take.
func reread(run Tokens, read func(*Reader)) *syntax.Diagnostic {
	whole := run.Where()
	r := New(whole.Source, nil, nil)
	r.seek(int(whole.Start))
	return r.try(func() {
		read(r)
		if r.next.Text != "" && r.next.Start < whole.End {
			fail(r.next.Span, "unexpected %s", r.next.Text)
		}
	})
}

// expr reads a module expression that may be given a name.
func (r *Reader) expr() Expr {
	if r.afterNext().Text != "is" {
		return r.sum()
	}
	name := Name{r.name("a module")}
	r.take()
	return &Alias{Name: name, Module: r.sum()}
}

func (r *Reader) deeper() {
	r.depth++
	if r.depth > maxDepth {
		panic(syntax.Errorf(r.next.Span, "limit", "this module expression is more than %d levels deep", maxDepth).
			Hintf("name a part of it with make"))
	}
}

func (r *Reader) sum() Expr {
	defer func(depth int) { r.depth = depth }(r.depth)
	r.deeper()
	start := r.next.Span
	parts := []Expr{r.product()}
	for r.accept("+") {
		parts = append(parts, r.product())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &Sum{Span: start.Through(r.last.Span), Parts: parts}
}

// product reads a module with the instantiations and renamings that follow it.
func (r *Reader) product() Expr {
	defer func(depth int) { r.depth = depth }(r.depth)
	start := r.next.Span
	for e := r.primary(); ; r.deeper() {
		switch {
		case r.next.Text == "[" && !r.atNewLabel():
			instance := &Instance{Module: e}
			for more := r.accept("["); more; more = r.accept(",") {
				instance.Arguments = append(instance.Arguments, r.argument())
			}
			r.expect("]")
			instance.Span, e = start.Through(r.last.Span), instance
		case r.accept("*"):
			rename := r.renaming()
			rename.Module, rename.Span, e = e, start.Through(r.last.Span), rename
		default:
			return e
		}
	}
}

// atNewLabel reports whether a bracket that starts a line holds the label of an equation.
func (r *Reader) atNewLabel() bool {
	closing := scan(r.src, int(r.afterNext().End))
	keyword := scan(r.src, int(closing.End)).Text
	return r.atNewStatement() && closing.Text == "]" && slices.Contains([]string{"eq", "cq", "ceq"}, keyword)
}

func (r *Reader) primary() Expr {
	if !r.accept("(") {
		return &Name{r.name("a module")}
	}
	e := r.sum()
	r.expect(")")
	return e
}

// argument reads an actual parameter: a view, a module, a sort or an operator.
func (r *Reader) argument() Expr {
	switch head := (Head{r.next}); {
	case r.accept("view", "vw"):
		v := &View{Head: head}
		r.view(v)
		if !r.acceptCloser("endv") {
			r.expected("endv")
		}
		return v
	case r.accept("sort"), strings.HasSuffix(head.Text, ".") && r.afterNext().Text == "(":
		ref := r.sortRef()
		return &ref
	case r.accept("op"), r.atOperator():
		ref := r.opRef(r.operator(",", "]"))
		return &ref
	}
	return r.sum()
}

// atOperator tells "(sq_).FNS", "(f).FNS" and "_+_" from a module expression.
func (r *Reader) atOperator() bool {
	if r.next.Text != "(" {
		return strings.HasPrefix(r.next.Text, "_") || strings.HasSuffix(r.next.Text, "_")
	}
	second := r.afterNext()
	third := scan(r.src, int(second.End))
	fourth := scan(r.src, int(third.End))
	return strings.Contains(second.Text, "_") && third.Text != "*" && third.Text != "[" || third.Text == ":" ||
		strings.HasPrefix(third.Text, "_") ||
		third.Text == ")" && third.Touches(fourth) && strings.HasPrefix(fourth.Text, ".")
}

// operator takes the name of an operator, up to one of the given words outside its own brackets.
func (r *Reader) operator(words ...string) Tokens {
	var run Tokens
	for depth := 0; len(run) == 0 || depth > 0 || !slices.Contains(words, r.next.Text); {
		if r.next.Text == "" || len(run) == 0 && r.next.Text == ")" ||
			r.next.Text == "." && r.endsStatement(depth > 0) {
			r.expected(`an operator and "` + words[0] + `"`)
		}
		if t := r.next.Text; strings.Contains("([{", t) {
			depth++
		} else if strings.Contains(")]}", t) {
			depth--
		}
		run = append(run, r.take())
	}
	return run
}

// opRef interprets the tokens of an operator's name, and goes on after them.
func (r *Reader) opRef(run Tokens) OpRef {
	ref := OpRef{Span: run.Where()}
	if closing := run.Closing(); closing > 1 && closing+1 < len(run) && strings.HasPrefix(run[closing+1].Text, ".") {
		r.seek(int(run[closing+1].Start) + 1)
		ref.Module, run = r.product(), run[:closing+1]
	}
	run = run.unwrapped()
	if colon := run.Index(":"); colon > 0 && run[colon:].Index("->") > 0 {
		r.seek(int(run[colon].End))
		r.last = run[colon]
		rank := r.rank()
		ref.Rank, run = &rank, run[:colon].unwrapped()
	}
	ref.Form = run.Form()
	r.seek(int(ref.End))
	return ref
}

func (r *Reader) renaming() *Rename {
	rename := &Rename{}
	for r.expect("("); !r.accept(")"); r.accept(",") {
		switch {
		case r.acceptAny(sortKeywords):
			rename.Sorts = append(rename.Sorts, r.sortPair())
		case r.acceptAny(opKeywords):
			from := r.opRef(r.operator("to"))
			r.expect("to")
			rename.Ops = append(rename.Ops, OpRename{From: from, Form: r.operator(",", ")", "op", "sort").unwrapped()})
		default:
			r.expected(`"sort" or "op"`)
		}
	}
	return rename
}

func (r *Reader) sortPair() SortPair {
	from := r.sortRef()
	r.expect("to")
	return SortPair{From: from, To: r.sortRef()}
}
