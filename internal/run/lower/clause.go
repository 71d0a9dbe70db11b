package lower

import (
	"maps"
	"slices"

	"focc/internal/rewrite"
	"focc/syntax"
	"focc/typing"
)

// A clause is an equation in the making: its right side, and the shapes that it asks of variables.
type clause struct {
	shapes shapes
	right  *term
}

// shapes gives variables a literal, or a constructor applied to further variables.
type shapes map[*term]*term

func (s shapes) apply(t *term) *term {
	if shape := s[t]; shape != nil {
		t = shape
	}
	if len(s) == 0 || len(t.Args) == 0 {
		return t
	}
	args := make([]*term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = s.apply(arg)
	}
	return rewrite.App(t.Op, args...)
}

// define gives op the equations for op(params) = e.
func (b *body) define(op *operator, params []*term, e typing.Expr) {
	b.equateAll(op, params, b.clauses(params, nil, e))
}

func (b *body) equateAll(op *operator, params []*term, clauses []clause) {
	for _, c := range clauses {
		b.equate(c.shapes.apply(rewrite.App(op, params...)), c.shapes.apply(c.right))
	}
}

// inner makes an operator of clauses over params. It first takes the other variables that they use.
func (b *body) inner(kind string, at syntax.Span, params []*term, clauses []clause) callee {
	var rights, bound []*term
	for _, c := range clauses {
		rights = append(rights, c.right)
		bound = slices.AppendSeq(bound, maps.Values(c.shapes))
	}
	captured := variablesOf(rights, variablesOf(append(bound, params...), nil))
	origin := &Function{Span: at, Hidden: len(captured), Inner: true}
	op := b.function(b.name+"/"+kind, len(captured)+len(params), origin)
	b.equateAll(op, slices.Concat(captured, params), clauses)
	return callee{op, captured}
}

// variablesOf lists the variables of terms, once each, but for those excluded.
func variablesOf(terms, excluded []*term) (found []*term) {
	seen := map[*term]bool{}
	for _, x := range excluded {
		seen[x] = true
	}
	for todo := slices.Clone(terms); len(todo) > 0; todo = todo[1:] {
		if t := todo[0]; t.IsVar() && !seen[t] {
			seen[t], found = true, append(found, t)
		}
		todo = append(todo, todo[0].Args...)
	}
	return found
}

// clauses lowers a right side. A match on variables that are open, which the left side binds and
// has not looked into, moves into the left side. Equations are tried in order and each match is
// exhaustive, so an inner match never falls through to the next case of an outer one.
func (b *body) clauses(open []*term, known shapes, e typing.Expr) []clause {
	if match, ok := e.(*typing.Match); ok {
		var subjects []*term
		parts := subjectsOf(match)
		for _, part := range parts {
			if x := b.variableAt(part); slices.Contains(open, x) && known[x] == nil && !slices.Contains(subjects, x) {
				subjects = append(subjects, x)
			}
		}
		if len(subjects) == len(parts) {
			return b.cases(open, known, subjects, match.Cases)
		}
	}
	return []clause{{known, b.expr(e)}}
}

// variableAt returns the term for e if that is a local name, and else nil.
func (b *body) variableAt(e typing.Expr) *term {
	switch e := e.(type) {
	case *typing.Variable:
		return b.locals[e.Local]
	case *typing.Ref:
		if local, isLocal := b.functions[e.Def]; isLocal && local.op == nil {
			return local.captured[0]
		}
	}
	return nil
}

// subjectsOf returns the components of a tuple that no case needs whole, or else the subject.
func subjectsOf(match *typing.Match) []typing.Expr {
	tuple, isTuple := match.Subject.(*typing.Tuple)
	if !isTuple || slices.ContainsFunc(match.Cases, func(c typing.Case) bool {
		binder, ok := c.Pattern.(*typing.Binder)
		return ok && (binder.Local != nil || binder.Pattern != nil)
	}) {
		return []typing.Expr{match.Subject}
	}
	return tuple.Elems
}

func (b *body) match(e *typing.Match) *term {
	values := b.exprs(subjectsOf(e))
	subjects := make([]*term, len(values))
	for i := range subjects {
		subjects[i] = b.variable("_")
	}
	return b.call(b.inner("match", e.Span, subjects, b.cases(subjects, nil, subjects, e.Cases)), values)
}

func (b *body) cases(open []*term, known shapes, subjects []*term, cases []typing.Case) (clauses []clause) {
	for _, c := range cases {
		asked := shapes{}
		maps.Copy(asked, known)
		if len(subjects) == 1 {
			b.pattern(c.Pattern, subjects[0], asked)
		} else if tuple, ok := c.Pattern.(*typing.Tuple); ok {
			for i, elem := range tuple.Elems {
				b.pattern(elem, subjects[i], asked)
			}
		}
		wider := slices.Concat(open, variablesOf(slices.Collect(maps.Values(asked)), open))
		clauses = append(clauses, b.clauses(wider, asked, c.Body)...)
	}
	return clauses
}

// pattern notes what it takes for the variable x to match, and binds the pattern's names.
func (b *body) pattern(pattern typing.Pattern, x *term, asked shapes) {
	fields := func(patterns []typing.Pattern) []*term {
		vars := make([]*term, len(patterns))
		for i, part := range patterns {
			name := "_"
			if binder, ok := part.(*typing.Binder); ok && binder.Local != nil {
				name = binder.Local.Name
			}
			vars[i] = b.variable(name)
			b.pattern(part, vars[i], asked)
		}
		return vars
	}
	switch pattern := pattern.(type) {
	case *typing.Binder:
		if pattern.Local != nil {
			b.locals[pattern.Local] = x
		}
		b.pattern(pattern.Pattern, x, asked)
	case *typing.Literal:
		asked[x] = b.literal(pattern)
	case *typing.Tuple:
		asked[x] = b.Tuple(fields(pattern.Elems)...)
	case *typing.Construct:
		asked[x] = b.Construct(pattern.Constructor, fields(pattern.Args)...)
	case *typing.Record:
		asked[x] = b.Record(pattern.Def, fields(pattern.Values)...)
	}
}
