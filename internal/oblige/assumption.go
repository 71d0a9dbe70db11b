package oblige

import (
	"focc/internal/base/naming"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// assumptions lists what an item takes for granted. Only FoCaLiZe's notation can.
func (l lister) assumptions(item species.Item) {
	switch item := item.(type) {
	case *typing.TypeGroup:
		for _, def := range item.Defs {
			if def.External != nil {
				meaning := "the external type means the same in each target"
				l.add(Assumption, def.Name, def.Span, meaning).Status = Assumed
			}
		}
	case *typing.Group:
		l.assumptionsOfGroup(item)
	case *typing.Theorem:
		l.assumptionsIn(item.Name, item.Statement)
	case *typing.Evaluation:
		l.assumptionsIn("_", item.Expr)
	case *species.Collection:
		l.assumptionsIn(item.Name, entities(item.Implements)...)
	case *species.Species:
		l = l.within(item)
		for _, instance := range instancesIn(item) {
			l.assumptionsIn(item.Name, entities(instance)...)
		}
		for _, decl := range item.Declarations {
			l.assumptionsIn(decl.Name, decl.Statement)
		}
		for _, definition := range item.Definitions {
			if definition.Group != nil {
				l.assumptionsOfGroup(definition.Group)
			}
		}
	}
}

func (l lister) assumptionsOfGroup(group *typing.Group) {
	for _, def := range group.Defs {
		l.assumptionsIn(def.Name, def.Body)
	}
}

func (l lister) assumptionsIn(name string, exprs ...typing.Expr) {
	listed := naming.Set{}
	assume := func(at syntax.Span, statement string) {
		if !listed[statement] {
			listed[statement] = true
			l.add(Assumption, name, at, statement).Status = Assumed
		}
	}
	compares := func(at syntax.Span, t typing.Type) {
		if !typing.Decidable(t) {
			assume(at, "= decides the equality of "+typing.FormatType(t))
		}
	}
	visitor := typing.Visitor{Expr: func(e typing.Expr) {
		for _, t := range comparedTypes(e) {
			compares(e.Where(), t)
		}
		switch e := e.(type) {
		case *typing.External:
			// Coq may take its code for a definition, so only this list can tell what rests on it.
			o := l.add(Assumption, name, e.Span, "the external is total and pure, and means the same in each target")
			o.Status, l.places[e.Span] = Assumed, []*Obligation{o}
		case *typing.Prim:
			switch e.Op {
			case typing.Fail:
				assume(e.Span, "the failure is never reached")
			case typing.IntOfString:
				assume(e.Span, "int_of_string is given a number")
			}
		}
	}}
	for _, e := range exprs {
		visitor.Walk(e)
	}
}

// comparedTypes returns the types whose equality e itself needs: it is = or <> as a Boolean, or
// the use of a polymorphic function that compares.
func comparedTypes(e typing.Expr) (types []typing.Type) {
	switch e := e.(type) {
	case *typing.Ref:
		for i, v := range e.Def.Group.TypeParams {
			if v.Equality {
				types = append(types, e.TypeArgs[i])
			}
		}
	case *typing.Prim:
		params, result := typing.Uncurry(e.Type)
		if (e.Op == typing.Equal || e.Op == typing.NotEqual) && result != typing.Prop {
			return params[:1]
		}
	}
	return types
}
