package translate

import (
	"focc/internal/oblige/tactics"
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/typing"
)

var (
	operators = map[typing.Primitive]logic.Role{
		typing.Add: logic.Add, typing.Sub: logic.Sub, typing.Mul: logic.Mul, typing.Neg: logic.Neg,
		typing.Div: logic.Div, typing.Mod: logic.Mod,
		typing.And: logic.AndB, typing.Or: logic.OrB, typing.Not: logic.NotB,
	}
	bounded = map[typing.Primitive]string{
		typing.Abs: "Focc.Z_abs", typing.Min: "Focc.Z_min", typing.Max: "Focc.Z_max",
		typing.Quot: "Focc.Z_quot", typing.Rem: "Focc.Z_rem",
	}
)

const xorSpec = "(ltac:(clear; intros [] []; simpl; intuition congruence) : " +
	"forall _fa _fb, Focc.xorb _fa _fb = Focc.true <-> ~ (_fa = Focc.true <-> _fb = Focc.true))"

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
					same := l.Op(logic.Iff, l.Op(logic.Holds, args[0]), l.Op(logic.Holds, args[1]))
					return l.Op(logic.Not, same), xorSpec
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
	isGeneric = isGeneric && (typ == typing.Int || typ == typing.Bool)
	key := keyAt("equality", isGeneric, typ)
	return l.Apply(l.Intern(key, func() *logic.Symbol {
		spec := t.name(keyAt("specification", isGeneric, typ), tactics.EqualSpec{Type: typ, Generic: isGeneric})
		var test func([]string) string
		if isGeneric {
			test = logic.Prefix(t.name(key, tactics.Test{Type: typ}))
		} else {
			test = t.notation(key, []typing.Type{typ, typ}, func(args []typing.Expr) typing.Expr {
				equal := &typing.Prim{Node: typing.Node{Type: typing.Curry(typ, typ, typing.Bool)}, Op: typing.Equal}
				return typing.Call(equal, typing.Bool, args...)
			})
		}
		return &logic.Symbol{Role: logic.Test, Args: []*logic.Sort{sort, sort}, Result: l.Bool, Coq: test,
			Decides: func(args []*term.Term) (*term.Term, string) { return l.Eq(args[0], args[1]), spec }}
	}), args...)
}
