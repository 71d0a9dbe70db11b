package typing

import (
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/base/suggest"
	"focc/syntax"
)

// instance returns def at fresh unknowns, and what turns a type over its parameters into one over those.
func (c *Checker) instance(def *TypeDef) (Type, func(Type) Type) {
	args := c.instantiate(def.Params, syntax.Span{})
	return &Named{def, args}, func(t Type) Type { return Instantiate(t, def.Params, args) }
}

func (c *Checker) construct(at syntax.Span, name *syntax.Name, constructor *Constructor, written []syntax.Expr) Expr {
	t, fill := c.instance(constructor.Of)
	if len(written) < len(constructor.Args) && !c.focalize() {
		return c.apply(at, constructorFunction(name.Span, constructor, t, fill), written)
	}
	if len(written) != len(constructor.Args) {
		c.wrongArity(at, constructor, len(written))
		return c.bad(at)
	}
	args := make([]Expr, len(written))
	for i, arg := range written {
		args[i] = c.expr(arg, want{Type: fill(constructor.Args[i]), subject: constructor.Name, verb: "expects"})
	}
	return &Construct{Node{at, t}, constructor, args}
}

// constructorFunction is a constructor as a curried function.
func constructorFunction(at syntax.Span, constructor *Constructor, t Type, fill func(Type) Type) Expr {
	params := make([]*Local, len(constructor.Args))
	for i, arg := range constructor.Args {
		params[i] = &Local{Span: at, Name: letterName(i), Type: fill(arg)}
	}
	body := &Construct{Node{at, t}, constructor, lists.Map(params, Use)}
	return &Lambda{Node{at, functionType(params, t)}, params, body}
}

// Use returns a variable as an expression.
func Use(local *Local) Expr { return &Variable{Node{local.Span, local.Type}, local} }

func (c *Checker) wrongArity(at syntax.Span, constructor *Constructor, given int) {
	d := c.errorf(at, "type", "the constructor %s takes %s, but is given %d",
		constructor.Name, count(len(constructor.Args), "argument"), given)
	if len(constructor.Args) == 1 && given > 1 {
		d.Hintf("a tuple needs parentheses of its own: %s((…))", constructor.Name)
	}
}

// list builds a list, or the pattern for one, from its elements.
func (c *Checker) list(at syntax.Span, elems []Expr, element Type) Expr {
	own, ok := c.scope.visible[key{values, "[]"}].(*Constructor)
	if ok && len(elems)+len(own.Args) == 0 && c.focalize() {
		t, _ := c.instance(own.Of)
		return &Construct{Node{at, t}, own, nil}
	}
	t := &Named{List, []Type{element}}
	var list Expr = &Construct{Node{at, t}, Nil, nil}
	for _, elem := range slices.Backward(elems) {
		list = &Construct{Node{at, t}, Cons, []Expr{elem, list}}
	}
	return list
}

// label resolves a label. The record's type decides where it is known, so labels may be hidden.
func (c *Checker) label(name *syntax.Name, record Type) *Label {
	record = Expand(record)
	if record == Self {
		record = Expand(c.Rep)
	}
	named, known := record.(*Named)
	if known && len(named.Def.Labels) > 0 && name.Unit == "" {
		for _, label := range named.Def.Labels {
			if label.Name == name.Name {
				return label
			}
		}
		d := c.errorf(name.Span, "unbound", "the record type %s has no label %s", named.Def.Name, name.Name)
		suggest.Hint(d, name.Name, slices.Values(lists.Map(named.Def.Labels, func(l *Label) string { return l.Name })))
		return nil
	}
	meaning := c.scope.find(labels, name)
	if meaning == nil {
		c.scope.unbound(labels, name, "label", nil)
	}
	label, _ := meaning.(*Label)
	return label
}

// recordFields types the fields of a record or of a record pattern, each by part. It returns nil
// if a label is wrong.
func (c *Checker) recordFields(e *syntax.Record, known Type, part func(syntax.Node, want) Expr) *Record {
	var record *Record
	var fill func(Type) Type
	ok := true
	for _, field := range e.Fields {
		label := c.label(&field.Label, known)
		if label != nil && record == nil {
			known, fill = c.instance(label.Of)
			record = &Record{Node: Node{e.Span, known}, Def: label.Of, Values: make([]Expr, len(label.Of.Labels))}
		}
		switch {
		case label == nil:
		case label.Of != record.Def:
			c.errorf(field.Label.Span, "type", "the label %s belongs to %s, not to %s",
				label.Name, label.Of.Name, record.Def.Name)
		case record.Values[label.Index] != nil:
			c.errorf(field.Label.Span, "duplicate", "the label %s is given twice", label.Name)
		default:
			wanted := want{Type: fill(label.Type), subject: "the label " + label.Name, verb: "has type"}
			record.Values[label.Index] = part(field.Value, wanted)
			record.written = append(record.written, label.Index)
			continue
		}
		part(field.Value, want{Type: Unknown})
		ok = false
	}
	if !ok {
		return nil
	}
	return record
}

func (c *Checker) record(e *syntax.Record) Expr {
	var base Expr
	var known Type
	if e.Base != nil {
		base = c.infer(e.Base)
		known = TypeOf(base)
	}
	record := c.recordFields(e, known, func(value syntax.Node, w want) Expr { return c.expr(value, w) })
	if record == nil {
		return c.bad(e.Span)
	}
	if base != nil {
		record.Base = base
		record.Type = c.expect(base.Where(), known, want{Type: record.Type, subject: "the labels", verb: "belong to"})
		return record
	}
	var missing []string
	for i, value := range record.Values {
		if value == nil {
			missing = append(missing, record.Def.Labels[i].Name)
		}
	}
	if len(missing) > 0 {
		c.errorf(e.Span, "type", "this record of type %s gives no value for %s",
			record.Def.Name, strings.Join(missing, ", "))
		return c.bad(e.Span)
	}
	return record
}

func (c *Checker) projection(e *syntax.Projection) Expr {
	record := c.infer(e.Record)
	label := c.label(&e.Label, TypeOf(record))
	if label == nil {
		return c.bad(e.Span)
	}
	t, fill := c.instance(label.Of)
	c.expect(e.Record.Where(), TypeOf(record), want{Type: t, subject: "the label " + label.Name, verb: "belongs to"})
	return &Projection{Node{e.Span, fill(label.Type)}, record, label}
}
