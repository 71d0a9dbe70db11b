package translate

import (
	"math/big"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/syntax"
	"focc/typing"
)

var connectives = map[syntax.Logic]logic.Role{
	syntax.Not: logic.Not, syntax.And: logic.And, syntax.Or: logic.Or,
	syntax.Implies: logic.Implies, syntax.Iff: logic.Iff,
}

func (t *translator) exprs(es []typing.Expr, s *scope) []*term.Term {
	return lists.Map(es, func(e typing.Expr) *term.Term { return t.expr(e, s) })
}

// expr translates an expression or a statement.
func (t *translator) expr(e typing.Expr, s *scope) *term.Term {
	result := t.translate(e, s)
	t.steps++
	if t.steps > maxSteps || result.Size() > maxSize {
		fail("the goal is too large once its definitions are written out")
	}
	return result
}

func (t *translator) translate(e typing.Expr, s *scope) *term.Term {
	l := t.lang
	switch e := e.(type) {
	case *typing.Literal:
		return t.literal(e)
	case *typing.Variable:
		if bound := s.find(e.Local); bound != nil {
			return bound.value
		}
		return t.freeLocal(e.Local)
	case *typing.Ref, *typing.Prim, *typing.Method, *typing.Lambda:
		return t.apply(e, nil, s)
	case *typing.Apply:
		if oblige.IsIdentity(e) {
			return l.Eq(t.expr(e.Args[0], s), t.expr(e.Args[1], s))
		}
		return t.apply(e.Fun, t.exprs(e.Args, s), s)
	case *typing.Let:
		return t.expr(e.Body, s.withGroup(e.Group))
	case *typing.If:
		return l.If(t.expr(e.Cond, s), t.expr(e.Then, s), t.expr(e.Else, s))
	case *typing.Match:
		return t.match(e, s)
	case *typing.Tuple, *typing.Construct, *typing.Record:
		return t.data(e, s, func(part typing.Expr) *term.Term { return t.expr(part, s) })
	case *typing.Projection:
		return t.field(t.expr(e.Record, s), e.Label.Index)
	case *typing.Sequence:
		return t.expr(e.Exprs[len(e.Exprs)-1], s)
	case *typing.Holds:
		return l.Op(logic.Holds, t.expr(e.Expr, s))
	case *typing.Connective:
		return l.Op(connectives[e.Op], t.exprs(e.Args, s)...)
	case *typing.Quantifier:
		vars, role := t.variables(e.Vars, s), logic.Forall
		if e.Exists {
			role = logic.Exists
		}
		return l.Quantify(role, vars, t.expr(e.Body, s.with(e.Vars, vars)))
	}
	fail("the prover does not look into external code")
	return nil
}

func (t *translator) variables(locals []*typing.Local, s *scope) []*term.Term {
	return lists.Map(locals, func(local *typing.Local) *term.Term {
		v := t.lang.Variable(t.sortIn(local.Type, s))
		t.lang.NameVariable(v, typing.FormatName(local.Name))
		return v
	})
}

// freeLocal returns a variable that the context of the goal binds.
func (t *translator) freeLocal(local *typing.Local) *term.Term {
	return t.lang.Apply(t.lang.Intern(local, func() *logic.Symbol {
		text := t.exprName(typing.Use(local))
		name := typing.FormatName(local.Name)
		return &logic.Symbol{Result: t.sortIn(local.Type, t.top), Coq: logic.Prefix(text), Source: name}
	}))
}

func (t *translator) literal(e *typing.Literal) *term.Term {
	l := t.lang
	role := logic.Literal
	switch e.Kind {
	case syntax.Int:
		value, _ := new(big.Int).SetString(e.Value, 10)
		return l.Number(value)
	case syntax.Bool:
		return l.Truth(e.Value == "true")
	case syntax.Unit:
		return l.Apply(t.sort(typing.Unit).Constructors()[0])
	case syntax.Float:
		role = logic.Free // two spellings may be one number
	}
	type key struct {
		kind  syntax.LiteralKind
		value string
	}
	return l.Apply(l.Intern(key{e.Kind, e.Value}, func() *logic.Symbol {
		typ := map[syntax.LiteralKind]typing.Type{
			syntax.String: typing.String, syntax.Char: typing.Char, syntax.Float: typing.Float,
		}[e.Kind]
		return &logic.Symbol{
			Role: role, Result: t.sort(typ), Coq: logic.Prefix(t.exprName(e)), Source: typing.Format(e),
		}
	}))
}

// data translates a tuple, a constructor or a record, in an expression or in a pattern.
func (t *translator) data(e typing.Expr, s *scope, part func(typing.Expr) *term.Term) *term.Term {
	switch e := e.(type) {
	case *typing.Tuple:
		return t.construct(e, s, 0, lists.Map(e.Elems, part)...)
	case *typing.Construct:
		return t.construct(e, s, slices.Index(inCoqOrder(e.Constructor.Of), e.Constructor), lists.Map(e.Args, part)...)
	}
	record := e.(*typing.Record)
	values := make([]*term.Term, len(record.Values))
	for i, value := range record.Values {
		if value == nil {
			values[i] = t.field(part(record.Base), i)
		} else {
			values[i] = part(value)
		}
	}
	return t.construct(e, s, 0, values...)
}
