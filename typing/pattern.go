package typing

import (
	"fmt"
	"path/filepath"
	"slices"

	"focc/internal/base/lists"
	"focc/syntax"
)

func (c *Checker) match(e *syntax.Match, w want) Expr {
	match := &Match{Subject: c.infer(e.Subject)}
	arms := c.branches(w, "the cases before it", "have type").ofOutcomes()
	subject := want{Type: TypeOf(match.Subject), subject: "the value matched", verb: "has type"}
	failedBefore, patternsOK := c.failed, true
	clauses := make([]*clause, len(e.Cases))
	for i, written := range e.Cases {
		c.failed = false
		k := c.alternatives(written, subject)
		clauses[i], patternsOK = k, patternsOK && !c.failed

		mark := len(c.locals)
		c.bindVariables(k.bound)
		if written.Guard != nil {
			k.guard = c.keep(c.expr(written.Guard, want{Type: Bool, subject: "a guard", verb: "has type"}))
		}
		match.Cases = append(match.Cases, Case{k.patterns[0], arms.add(written.Body)})
		if i == len(e.Cases)-1 {
			c.leaveCut(mark, e.After)
		}
		c.leave(mark)
		failedBefore = failedBefore || c.failed
	}
	c.failed = failedBefore
	match.Node = Node{e.Span, arms.result(e.Span)}
	for i, k := range match.Cases {
		match.Cases[i].Body = arms.fit(k.Body)
	}
	if patternsOK {
		c.checkCases(match, clauses, e.Let)
	}
	return match
}

// alternatives types the patterns of a case. The later ones bind the variables of the first.
func (c *Checker) alternatives(written syntax.Case, subject want) *clause {
	k := &clause{}
	k.patterns = []Pattern{c.pattern(written.Pattern, subject, &k.bound)}
	for _, other := range written.Others {
		var bound []*Local
		pattern := c.keep(c.pattern(other, subject, &bound))
		k.patterns = append(k.patterns, pattern)
		mark := len(c.locals)
		c.bindVariables(bound) // for its check that the names differ
		c.leave(mark)
		for _, v := range slices.Concat(k.bound, bound) {
			if localNamed(k.bound, v.Name) == nil || localNamed(bound, v.Name) == nil {
				c.errorf(other.Where(), "match", "%s is bound in only some alternatives of this case", v.Name).
					Hintf("bind the same names in each, or write _ in its place")
				return k
			}
		}
		Visitor{Expr: func(e Expr) {
			if b, ok := e.(*Binder); ok && b.Local != nil {
				first := localNamed(k.bound, b.Local.Name)
				c.expect(b.Span, b.Type, want{Type: first.Type, subject: "the first " + first.Name, verb: "has type"})
				b.Local = first
			}
		}}.Walk(pattern)
	}
	return k
}

func localNamed(locals []*Local, name string) *Local {
	if i := slices.IndexFunc(locals, func(l *Local) bool { return l.Name == name }); i >= 0 {
		return locals[i]
	}
	return nil
}

// pattern types a pattern, and adds its variables to bound.
func (c *Checker) pattern(written syntax.Pattern, w want, bound *[]*Local) Pattern {
	at := written.Where()
	part := func(inner syntax.Node, w want) Expr { return c.pattern(inner, w, bound) }
	within := func(t Type) want { return want{Type: t, subject: "this part of the value", verb: "has type"} }
	switch p := written.(type) {
	case *syntax.VarPattern:
		return binder(p.Ident, w.Type, nil, bound)
	case *syntax.AsPattern:
		return binder(p.Name, w.Type, part(p.Pattern, w), bound)
	case *syntax.Tuple:
		t := &Product{lists.Map(p.Elems, func(syntax.Node) Type { return c.fresh() })}
		c.expect(at, t, w)
		tuple := &Tuple{Node: Node{at, t}}
		for i, elem := range p.Elems {
			tuple.Elems = append(tuple.Elems, part(elem, within(t.Elems[i])))
		}
		return tuple
	case *syntax.List:
		element := c.fresh()
		c.expect(at, TypeOf(c.list(at, make([]Expr, len(p.Elems)), element)), w)
		elems := lists.Map(p.Elems, func(elem syntax.Node) Expr { return part(elem, within(element)) })
		list := c.list(at, elems, element)
		if !c.failed {
			c.expect(at, TypeOf(list), w)
		}
		return list
	case *syntax.Record:
		return c.recordPattern(p, w, part)
	case *syntax.ConstructorPattern:
		return c.constructorPattern(p, w, part)
	}
	return c.expr(written, w)
}

func binder(name syntax.Ident, t Type, inner Pattern, bound *[]*Local) Pattern {
	if name.Name == "_" && inner != nil {
		return inner
	}
	b := &Binder{Node: Node{name.Span, t}, Pattern: inner}
	if name.Name != "_" {
		b.Local = &Local{Span: name.Span, Name: name.Name, Type: t}
		*bound = append(*bound, b.Local)
	}
	return b
}

func (c *Checker) recordPattern(p *syntax.Record, w want, part func(syntax.Node, want) Expr) Pattern {
	record := c.recordFields(p, w.Type, part)
	if record == nil {
		return c.bad(p.Span)
	}
	c.expect(p.Span, record.Type, w)
	for i, label := range record.Def.Labels {
		if record.Values[i] == nil {
			t := Instantiate(label.Type, record.Def.Params, parts(record.Type))
			record.Values[i] = &Binder{Node: Node{p.Span, t}}
		}
	}
	return record
}

func (c *Checker) constructorPattern(p *syntax.ConstructorPattern, w want, part func(syntax.Node, want) Expr) Pattern {
	meaning := c.scope.find(values, &p.Name)
	if p.Name.Name == Cons.Name && (meaning == nil || !c.focalize()) {
		meaning = Cons
	}
	switch meaning := meaning.(type) {
	case *Constructor:
		if len(p.Args) != len(meaning.Args) {
			c.wrongArity(p.Span, meaning, len(p.Args))
			break
		}
		t, fill := c.instance(meaning.Of)
		c.expect(p.Span, t, w)
		pattern := &Construct{Node: Node{p.Span, t}, Constructor: meaning}
		for i, arg := range p.Args {
			wanted := want{Type: fill(meaning.Args[i]), subject: meaning.Name, verb: "holds"}
			pattern.Args = append(pattern.Args, part(arg, wanted))
		}
		return pattern
	case *Literal:
		if len(p.Args) == 0 {
			c.expect(p.Span, meaning.Type, w)
			return c.value(&p.Name, meaning)
		}
		c.errorf(p.Span, "type", "the constructor %s takes no argument", p.Name.Name)
	case nil:
		c.scope.unbound(values, &p.Name, "constructor", nil)
	case failed:
	default:
		c.errorf(p.Name.Span, "unbound", "%s is not a constructor", p.Name.Name).
			Hintf("a variable in a pattern starts with a small letter")
	}
	for _, arg := range p.Args {
		part(arg, want{Type: Unknown})
	}
	return c.bad(p.Span)
}

// checkCases drops the cases that cannot be reached, and demands that the rest cover every value.
// FoCaLiZe only warns of a missing case, so there the match gets one that fails.
func (c *Checker) checkCases(match *Match, clauses []*clause, isLet bool) {
	cover := coverage{budget: maxCoverageSteps}
	var rows []row
	var reachable []*clause
	cases, plain := match.Cases[:0], true
	for i, k := range clauses {
		before := len(rows)
		k.patterns = slices.DeleteFunc(k.patterns, func(p Pattern) bool {
			if cover.uncovered(rows, rowOf(p)) != nil || cover.budget < 0 {
				rows = append(rows, rowOf(p))
				return false
			}
			c.scope.diagnostics.Warningf(p.Where(), "match",
				"this case is never used: those before it match all that it does")
			return true
		})
		if k.guard != nil {
			rows = rows[:before]
		}
		if len(k.patterns) > 0 {
			reachable, cases = append(reachable, k), append(cases, Case{k.patterns[0], match.Cases[i].Body})
			plain = plain && len(k.patterns) == 1 && k.guard == nil
		}
	}
	match.Cases = cases
	if !plain {
		c.richMatches = append(c.richMatches, richMatch{match, reachable})
	}
	anything := &Binder{Node: Node{match.Span, TypeOf(match.Subject)}}
	missing := cover.uncovered(rows, rowOf(anything))
	switch {
	case cover.budget < 0:
		c.errorf(match.Span, "limit", "this match is too intricate to check that it covers every value").
			Hintf("split it into nested matches")
	case missing == nil:
	case c.focalize():
		c.scope.diagnostics.Warningf(match.Span, "match", "this match has no case for %s; it fails on such a value",
			Format(missing[0]))
		position := match.Position()
		text := fmt.Sprintf("no case matches at %s:%d", filepath.Base(position.File), position.Line)
		message := &Literal{Node{match.Span, String}, syntax.String, text}
		fail := &Prim{Node{match.Span, Curry(String, match.Type)}, Fail}
		match.Cases = append(match.Cases, Case{anything, &Apply{match.Node, fail, []Expr{message}}})
	case isLet:
		c.errorf(cases[0].Pattern.Where(), "match", "the pattern of this let can fail: it does not match %s",
			Format(missing[0])).
			Hintf("write a match, with a case for each value")
	case slices.ContainsFunc(reachable, func(k *clause) bool { return k.guard != nil }):
		c.errorf(match.Span, "match", "this match has no case for %s, since a guard may fail", Format(missing[0])).
			Hintf("drop the last guard, or add:\n| %s -> …", Format(missing[0]))
	default:
		c.errorf(match.Span, "match", "this match has no case for %s", Format(missing[0])).
			Hintf("add:\n| %s -> …", Format(missing[0]))
	}
}
