package module

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
	"focc/syntax"
)

func (c *context) declareOps(d *reader.Ops) {
	m := c.module
	arity, coarity := c.sorts(m, d.Arity), c.sort(m, d.Coarity)
	for _, tokens := range d.Forms {
		op := &signature.Op{Form: tokens.Form(), Arity: arity, Coarity: coarity, Home: m, Span: tokens.Where()}
		checkForm(op.Form, len(arity), op.Span)
		if coarity == signature.Universal && !op.IsPolymorphic() {
			rejectf(d.Coarity.Span, "type", "a result can have the sort Universal only if an argument has it")
		}
		// An operator with a bad attribute is declared without, so that its uses give no more errors.
		c.attempt(func() { op.Attributes = c.attributes(op, &d.Attributes) })
		if len(arity) == 0 {
			m.Variables = without(m.Variables, op.Name())
		}
		m.Ops, m.flat = append(m.Ops, op), nil
	}
}

func checkForm(form []string, arity int, at syntax.Span) {
	name := signature.FormName(form)
	switch places := strings.Count(name, "_"); {
	case name == "_":
		reject(syntax.Errorf(at, "syntax", "a form cannot be one underscore alone").
			Hintf("to include one sort in another, declare a subsort"))
	case places > 0 && places != arity:
		rejectf(at, "type", "the form %s has places for %s, but the rank has %d", name, arguments(places), arity)
	}
}

func arguments(n int) string {
	if n == 1 {
		return "1 argument"
	}
	return fmt.Sprint(n, " arguments")
}

func (c *context) attributes(op *signature.Op, written *reader.Attributes) signature.Attributes {
	a := signature.Attributes{
		Assoc: written.Assoc, Comm: written.Comm, Idem: written.Idem, Memo: written.Memo,
		IdentityRules: written.IdentityRules,
		Prec:          written.Prec, Strategy: written.Strategy, Builtin: written.Builtin.Text,
	}
	n := len(op.Arity)
	if a.Assoc || a.Comm || a.Idem || written.Identity != nil {
		c.checkBinary(op, a)
	}
	if written.Gather != nil {
		a.Gather = written.Gather.Words()
		if len(a.Gather) != n {
			rejectf(written.Gather.Where(), "type", "%s has %s, but this gathers %d",
				op.Name(), arguments(n), len(a.Gather))
		}
	}
	if i := slices.IndexFunc(a.Strategy, func(i int) bool { return i > n || i < -n }); i >= 0 {
		rejectf(written.StrategyAt, "type", "%s has no argument %d", op.Name(), a.Strategy[i])
	}
	if written.Identity != nil {
		a.Identity = c.identity(op, written.Identity)
	}
	if a.Builtin != "" && !c.module.prelude {
		checkBuiltin(op, written.Builtin)
	}
	return a
}

func (c *context) checkBinary(op *signature.Op, a signature.Attributes) {
	if len(op.Arity) != 2 {
		rejectf(op.Span, "type", "assoc, comm, idem and an identity need 2 arguments, and %s has %d",
			op.Name(), len(op.Arity))
	}
	left, right := op.Arity[0], op.Arity[1]
	if left == right && left == op.Coarity {
		return
	}
	switch g := c.module.Flat(); {
	case (a.Assoc || a.Comm || a.Idem) && !g.Connected(left, right):
		rejectf(op.Span, "type", "the attributes of %s need arguments of related sorts, not %s and %s",
			op.Name(), g.SortName(left), g.SortName(right))
	case (a.Assoc || a.Idem) && !g.Connected(left, op.Coarity):
		rejectf(op.Span, "type", "the attributes of %s need a result that is related to %s, not %s",
			op.Name(), g.SortName(left), g.SortName(op.Coarity))
	}
}

func (c *context) identity(op *signature.Op, tokens reader.Tokens) *signature.Term {
	f, scope := c.module.Flat(), c.scope(c.module, nil)
	parse, d := f.Parse(tokens, scope, op.Arity[1])
	if d != nil {
		parse = must(f.Parse(tokens, scope, op.Arity[0]))
	}
	return c.chosen(parse)
}

func checkBuiltin(op *signature.Op, name reader.Token) {
	want, own := builtinArities[name.Text]
	if own || name.Text == "true" || name.Text == "false" {
		if want != len(op.Arity) {
			rejectf(name.Span, "type", "the built-in %s takes %s", name.Text, arguments(want))
		}
		return
	}
	th := &rewrite.Theory{Signature: rewrite.NewSignature()}
	s := th.AddSort("S")
	th.Operators = []*rewrite.Operator{{
		Name: op.Name(), Builtin: name.Text,
		Ranks: []rewrite.Rank{{Args: slices.Repeat([]rewrite.Sort{s}, len(op.Arity)), Result: s}},
	}}
	engine, err := rewrite.New(th, rewrite.Options{})
	if err != nil {
		rejectf(name.Span, "unbound", "%v", err)
	}
	engine.Close()
}

// Finish checks what only the whole of a module shows: that each term has a lowest sort.
func (l *Library) Finish(m *Module) {
	g := m.Flat()
	for _, fault := range g.Irregularities() {
		pair := [2]syntax.Span{fault.One.Span, fault.Other.Span}
		// Constants that are only brought together here are told apart by a qualifier.
		isOwn := fault.One.Home == m || fault.Other.Home == m
		if l.reported[pair] || !isOwn && len(fault.Args) == 0 {
			continue
		}
		l.reported[pair] = true
		witness := signature.App(fault.One)
		for i, s := range fault.Args {
			witness.Args = append(witness.Args, signature.Var(fmt.Sprintf("X%d:%s", i+1, g.SortName(s)), s))
		}
		at := m.Span
		if fault.Other.Home == m {
			at = fault.Other.Span
		}
		one, other := g.SortName(fault.One.Coarity), g.SortName(fault.Other.Coarity)
		d := syntax.Errorf(at, "regularity", "%s has the sorts %s and %s, but no lowest sort",
			g.Text(witness), one, other).
			Notef(fault.One.Span, "op %s", g.Declaration(fault.One)).
			Notef(fault.Other.Span, "op %s", g.Declaration(fault.Other))
		mend := &signature.Op{Form: fault.One.Form, Arity: fault.Args, Coarity: fault.Mend}
		if fault.Mend != nil {
			d.Hintf("add: op %s .", g.Declaration(mend))
		} else {
			mend.Coarity = &signature.Sort{Name: fault.One.Coarity.Name + "&" + fault.Other.Coarity.Name}
			d.Hintf("add: sort %[1]s . subsorts %[1]s < %[2]s %[3]s . op %[4]s .",
				mend.Coarity.Name, one, other, g.Declaration(mend))
		}
		if !isOwn {
			d.Severity = syntax.Warning
		}
		l.report(d)
	}
}
