package translate

import (
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/typing"
)

var (
	operators = map[typing.Primitive]logic.Role{
		typing.Add: logic.Add, typing.Sub: logic.Sub, typing.Mul: logic.Mul, typing.Neg: logic.Neg, typing.Div: logic.Div, typing.Mod: logic.Mod,
		typing.And: logic.AndB, typing.Or: logic.OrB, typing.Not: logic.NotB,
	}
	bounded = map[typing.Primitive]string{
		typing.Abs: "Z.abs", typing.Min: "Z.min", typing.Max: "Z.max", typing.Quot: "Z.quot", typing.Rem: "Z.rem",
	}
)

const xorSpec = "(ltac:(clear; intros [] []; simpl; intuition congruence) : forall _fa _fb, Datatypes.xorb _fa _fb = true <-> ~ (_fa = true <-> _fb = true))"

func (t *translator) primitive(e *typing.Prim, s *scope) function {
	l := t.lang
	instance := &typing.Prim{Node: typing.Node{Type: t.resolve(e.Type, s)}, Op: e.Op}
	return function{e.Op.Arity(), func(args []*term.Term) *term.Term {
		if role, ok := operators[e.Op]; ok {
			return l.Op(role, args...)
		}
		if name, ok := bounded[e.Op]; ok {
			return l.Bounded(name, args...)
		}
		switch e.Op {
		case typing.Less:
			return l.Compare(logic.Less, args[0], args[1])
		case typing.LessEq:
			return l.Compare(logic.LessEq, args[0], args[1])
		case typing.Greater:
			return l.Compare(logic.Less, args[1], args[0])
		case typing.GreaterEq:
			return l.Compare(logic.LessEq, args[1], args[0])
		case typing.Equal:
			return t.equal(e, s, args)
		case typing.NotEqual:
			return l.Op(logic.NotB, t.equal(e, s, args))
		case typing.Fst:
			return t.field(args[0], 0)
		case typing.Snd:
			return t.field(args[0], 1)
		case typing.Pair:
			_, pair := typing.Uncurry(instance.Type)
			return l.Apply(t.sort(pair).Constructors()[0], args...)
		}
		return t.opaque(instance, instance.Type, len(args), func(symbol *logic.Symbol) {
			symbol.Computes = e.Op != typing.Fail && e.Op != typing.IsWellFounded
			if e.Op == typing.IsWellFounded {
				symbol.Domain = t.sort(t.types[symbol.Args[0]].(*typing.Arrow).From)
			}
			if e.Op == typing.Xor {
				symbol.Role, symbol.Decides = logic.Test, func(args []*term.Term) (*term.Term, string) {
					return l.Op(logic.Not, l.Op(logic.Iff, l.Op(logic.Holds, args[0]), l.Op(logic.Holds, args[1]))), xorSpec
				}
			}
		}).call(args)
	}}
}

// equal compares two values. Coq has several tests for one sort, which are not convertible: it
// matters whether the source gives their type as self, or as a type variable.
func (t *translator) equal(e *typing.Prim, s *scope, args []*term.Term) *term.Term {
	l, written := t.lang, typing.Expand(e.Type).(*typing.Arrow).From
	typ, sort := t.instantiate(written, s, nil), t.sortIn(written, s)
	_, isGeneric := typing.Expand(written).(*typing.Var)
	decider := map[typing.Type]string{typing.Int: "Focc.int_dec", typing.Bool: "Focc.bool_dec"}[typ]
	type key struct {
		typ     string
		generic bool
	}
	return l.Apply(l.Intern(key{typeKey(typ), isGeneric && decider != ""}, func() *logic.Symbol {
		test, spec := logic.Prefix("Focc.eqb "+decider), "(Focc.eqb_eq "+decider+")"
		if !isGeneric || decider == "" {
			test, spec = t.notation([]typing.Type{typ, typ}, func(args []typing.Expr) typing.Expr {
				equal := &typing.Prim{Node: typing.Node{Type: typing.Curry(typ, typ, typing.Bool)}, Op: typing.Equal}
				return &typing.Apply{Node: typing.Node{Type: typing.Bool}, Fun: equal, Args: args}
			}), t.EqualSpec(typ)
		}
		return &logic.Symbol{Role: logic.Test, Args: []*logic.Sort{sort, sort}, Result: l.Bool, Coq: test,
			Decides: func(args []*term.Term) (*term.Term, string) { return l.Eq(args[0], args[1]), spec }}
	}), args...)
}
