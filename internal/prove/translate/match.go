package translate

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/oblige/recursion"
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/syntax"
	"focc/typing"
)

func (t *translator) match(e *typing.Match, s *scope) *term.Term {
	l := t.lang
	var rows, bodies []*term.Term
	hasLiteral := false
	for _, c := range e.Cases {
		inner := s
		row := t.pattern(c.Pattern, &inner)
		rows, bodies = append(rows, row), append(bodies, t.expr(c.Body, inner))
		for part := range row.Subterms() {
			hasLiteral = hasLiteral || l.Is(part, logic.Literal)
		}
	}
	subjects, _ := recursion.Columns(e)
	build := func(subject *term.Term) *term.Term {
		return l.Match(subject, lists.Map(subjects, isVariable), rows, bodies)
	}
	if hasLiteral {
		return t.matchLiterals(t.expr(e.Subject, s), rows, build)
	}
	return build(t.expr(e.Subject, s))
}

// isVariable reports whether Coq has e as a bound name.
func isVariable(e typing.Expr) bool {
	switch e := e.(type) {
	case *typing.Ref:
		return e.Def.Group.Place == typing.InExpr && len(e.TypeArgs) == 0
	case *typing.Method:
		return e.Of == typing.Self || e.Of.Param
	}
	_, is := e.(*typing.Variable)
	return is
}

// pattern translates a pattern, and adds its variables to the scope.
func (t *translator) pattern(p typing.Pattern, s **scope) *term.Term {
	switch p := p.(type) {
	case *typing.Literal:
		if p.Kind == syntax.Float {
			fail("the prover does not look into a match on floats")
		}
		return t.literal(p)
	case *typing.Binder:
		if p.Local == nil && p.Pattern != nil {
			return t.pattern(p.Pattern, s)
		}
		v := t.lang.Variable(t.sortIn(p.Type, *s))
		if p.Local != nil {
			*s = &scope{outer: *s, name: p.Local, value: v}
		}
		if p.Pattern == nil {
			return v
		}
		return t.lang.Alias(t.pattern(p.Pattern, s), v)
	}
	return t.data(p, *s, func(part typing.Expr) *term.Term { return t.pattern(part, s) })
}

// byShape proves the law of one row, by taking its variables apart as far as Coq's match does.
const byShape = `intros; subst; cbv beta iota zeta; repeat first [reflexivity | match goal with
  | _fn : ~ _ |- _ => solve [destruct _fn; repeat eexists]
  | |- match ?_fs with _ => _ end = _ => destruct _fs
  | |- match ?_fs with _ => _ end <-> _ => destruct _fs end]`

// matchLiterals translates a match on numbers or strings, which have no constructors to split on. It
// becomes a symbol that equals its expansion. If it has none, there is a law for each row: the value is
// that row's, unless an earlier row applies.
func (t *translator) matchLiterals(
	subject *term.Term, rows []*term.Term, build func(subject *term.Term) *term.Term,
) *term.Term {
	l := t.lang
	v := l.Variable(l.SortOf(subject))
	symbol, args := t.lift(v, build(v), func(params []*term.Term, lifted *term.Term) *logic.Symbol {
		params = append(params, v)
		symbol := l.Abstract(params, lifted)
		call := l.Apply(symbol, params...)
		if tree := t.expansion(v, rows, lifted.Args[1:]); tree != nil {
			symbol.Expansion = &logic.Definition{Params: params, Body: tree}
			symbol.Laws = func() []logic.Fact {
				law := l.Law(params, t.equate(call, tree), "intros; Focc.same_cases")
				law.Trigger = call
				return []logic.Fact{law}
			}
			return symbol
		}
		symbol.Laws = func() (laws []logic.Fact) {
			var earlier []*term.Term
			for i, row := range rows {
				shape, body := t.unalias(row, lifted.Args[1+i])
				vars, fits := term.Vars(shape), l.Eq(v, shape)
				statement := l.Given(append(slices.Clip(earlier), fits), t.equate(call, body))
				law := l.Law(slices.Concat(params, vars), statement, byShape)
				if shape.IsVar() {
					law = l.Law(params, l.Given(earlier, t.equate(call, l.Subst(body, vars, []*term.Term{v}))), byShape)
				}
				law.Trigger = call
				fresh := l.Variables(lists.Map(vars, l.SortOf))
				laws = append(laws, law)
				earlier = append(earlier, l.Op(logic.Not, l.Quantify(logic.Exists, fresh, l.Subst(fits, vars, fresh))))
			}
			if l.SortOf(v).Constructors() != nil {
				laws = append(laws, l.ExhaustiveAt(symbol, len(params)-1))
			}
			return laws
		}
		return symbol
	})
	return l.Apply(symbol, append(args, subject)...)
}

// unalias returns a pattern with no "as", and the body with what that stood for.
func (t *translator) unalias(pattern, body *term.Term) (_, _ *term.Term) {
	l := t.lang
	pattern = l.Rewrite(pattern, func(part *term.Term) (inner *term.Term) {
		if l.Is(part, logic.Alias) {
			inner, body = t.unalias(part.Args[0], body)
			body = l.Subst(body, part.Args[1:], []*term.Term{inner})
		}
		return inner
	})
	return pattern, body
}
