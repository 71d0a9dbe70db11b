package translate

import (
	"fmt"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/oblige/tactics"
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/typing"
)

// resolve returns typ with no alias, with the types that the scope gives to variables, and with the
// representation for self where Coq can see it.
func (t *translator) resolve(typ typing.Type, s *scope) typing.Type {
	return t.instantiate(typ, s, t.Rep)
}

// instantiate is resolve with rep for self, unless that is nil.
func (t *translator) instantiate(typ typing.Type, s *scope, rep typing.Type) typing.Type {
	within := func(part typing.Type) typing.Type { return t.instantiate(part, s, rep) }
	switch typ := typing.Expand(typ).(type) {
	case *typing.Var:
		if bound := s.find(typ); bound != nil {
			return t.instantiate(bound.typ, t.top, rep)
		}
		return typ
	case *typing.Carrier:
		if typ == typing.Self && rep != nil {
			return within(rep)
		}
		for _, d := range t.Defs {
			if d.Def.Hides != nil && d.Of == typ.Owner && d.Def.Name == typ.Field {
				return within(d.Def.Hides)
			}
		}
		return typ
	case *typing.Named:
		if len(typ.Args) == 0 {
			return typ
		}
		return &typing.Named{Def: typ.Def, Args: lists.Map(typ.Args, within)}
	case *typing.Product:
		return &typing.Product{Elems: lists.Map(typ.Elems, within)}
	case *typing.Arrow:
		return &typing.Arrow{From: within(typ.From), To: within(typ.To)}
	}
	panic("unknown kind of type")
}

// typeKey is the same for equal types that are resolved.
func typeKey(typ typing.Type) string {
	switch typ := typ.(type) {
	case *typing.Named:
		return fmt.Sprintf("%p%v", typ.Def, lists.Map(typ.Args, typeKey))
	case *typing.Product:
		return fmt.Sprint(lists.Map(typ.Elems, typeKey))
	case *typing.Arrow:
		return "(" + typeKey(typ.From) + ">" + typeKey(typ.To) + ")"
	}
	return fmt.Sprintf("%p", typ)
}

func (t *translator) sortIn(typ typing.Type, s *scope) *logic.Sort { return t.sort(t.resolve(typ, s)) }

// sort returns the sort of a resolved type.
func (t *translator) sort(typ typing.Type) *logic.Sort {
	key := typeKey(typ)
	if known := t.sorts[key]; known != nil {
		return known
	}
	sort := map[typing.Type]*logic.Sort{typing.Int: t.lang.Int, typing.Bool: t.lang.Bool, typing.Prop: t.lang.Prop}[typ]
	if sort == nil {
		sort = &logic.Sort{Coq: t.typeName(typ)}
		sort.Define = func() []*logic.Symbol { return t.constructors(typ, sort) }
	}
	t.sorts[key], t.types[sort], t.inUse = sort, typ, append(t.inUse, sort)
	switch typ := typ.(type) {
	case *typing.Named:
		lists.Map(typ.Args, t.sort)
	case *typing.Product:
		lists.Map(typ.Elems, t.sort)
	}
	return sort
}

func (t *translator) constructors(typ typing.Type, sort *logic.Sort) []*logic.Symbol {
	declare := func(args []*logic.Sort, coq, pattern func([]string) string) *logic.Symbol {
		symbol := &logic.Symbol{Role: logic.Constructor, Args: args, Result: sort, Coq: coq, Pattern: pattern}
		return t.lang.Declare(symbol)
	}
	if product, ok := typ.(*typing.Product); ok {
		tuple := func(args []string) string { return "(" + strings.Join(args, ", ") + ")" }
		c := declare(lists.Map(product.Elems, t.sort), tuple, tuple)
		c.Nested = true
		if len(c.Args) == 2 {
			t.project(c, logic.Prefix("Focc.fst"), logic.Prefix("Focc.snd"))
			c.Projections[0].Source, c.Projections[1].Source = "fst", "snd"
		}
		return []*logic.Symbol{c}
	}
	named, ok := typ.(*typing.Named)
	if !ok {
		return nil
	}
	if typ == typing.Unit {
		c := declare(nil, logic.Prefix("Focc.tt"), logic.Prefix("Focc.tt"))
		c.Source = "()"
		return []*logic.Symbol{c}
	}
	inner, node := t.top.withTypes(named.Def.Params, named.Args), typing.Node{Type: typ}
	define := func(
		c tactics.Constructor, holds []typing.Type, build func(args []typing.Expr) typing.Expr,
	) *logic.Symbol {
		types := lists.Map(holds, func(held typing.Type) typing.Type { return t.resolve(held, inner) })
		sorts := lists.Map(types, t.sort)
		return declare(sorts, t.notation(keyAt("value", c, typ), types, build), logic.Prefix(t.name(c, c)))
	}
	if labels := named.Def.Labels; len(labels) > 0 {
		c := define(tactics.Constructor{Record: named.Def}, named.Def.Contents(), func(args []typing.Expr) typing.Expr {
			return &typing.Record{Node: node, Def: named.Def, Values: args}
		})
		t.project(c, lists.Map(labels, func(label *typing.Label) func([]string) string {
			return t.notation(keyAt("field", label, typ), []typing.Type{typ}, func(args []typing.Expr) typing.Expr {
				result := typing.Node{Type: t.types[c.Args[label.Index]]}
				return &typing.Projection{Node: result, Label: label, Record: args[0]}
			})
		})...)
		for i, label := range labels {
			c.Projections[i].Source = "." + label.Name
		}
		return []*logic.Symbol{c}
	}
	if len(named.Def.Constructors) == 0 {
		return nil
	}
	return lists.Map(inCoqOrder(named.Def), func(c *typing.Constructor) *logic.Symbol {
		symbol := define(tactics.Constructor{Constructor: c}, c.Args, func(args []typing.Expr) typing.Expr {
			return &typing.Construct{Node: node, Constructor: c, Args: args}
		})
		symbol.Source = c.Name
		return symbol
	})
}

func inCoqOrder(def *typing.TypeDef) []*typing.Constructor {
	if def == typing.Option {
		return []*typing.Constructor{typing.Some, typing.None}
	}
	return def.Constructors
}

// project gives a constructor its projections, which Coq writes in the given ways.
func (t *translator) project(c *logic.Symbol, notations ...func([]string) string) {
	l := t.lang
	for i, coq := range notations {
		p := l.Declare(&logic.Symbol{
			Role: logic.Projection, Args: []*logic.Sort{c.Result}, Result: c.Args[i], Field: i, Coq: coq,
		})
		p.Laws = func() []logic.Fact { return []logic.Fact{l.ExhaustiveAt(p, 0)} }
		c.Projections = append(c.Projections, p)
	}
}

// construct applies the constructor with the given index in the type of e.
func (t *translator) construct(e typing.Expr, s *scope, index int, args ...*term.Term) *term.Term {
	constructors := t.sortIn(typing.TypeOf(e), s).Constructors()
	if constructors == nil {
		fail("the goal builds a value of a type that is abstract here")
	}
	return t.lang.Apply(constructors[index], args...)
}

// field reads one component of a pair or a record.
func (t *translator) field(of *term.Term, index int) *term.Term {
	constructors := t.lang.SortOf(of).Constructors()
	if constructors == nil {
		fail("the goal takes apart a value of a type that is abstract here")
	}
	return t.lang.Apply(constructors[0].Projections[index], of)
}
