package typing

// In a statement, = needs no decision procedure: it can be Coq's own equality, which is an Apply of
// Equal with the type Prop. Where there is such a procedure, as for int or a type variable, the
// statement says that it answers true. The two mean the same, and the second can be computed.

import (
	"slices"

	"focc/syntax"
)

// claim types a statement that is no part of another.
func (c *Checker) claim(written syntax.Expr) Expr {
	first := len(c.equalities)
	statement := c.statement(written)
	isStated := func(e equality) bool { return c.statesEquality(e.typ) }
	if c.scope.AssumesEquality || !slices.ContainsFunc(c.equalities[first:], isStated) {
		return statement
	}
	r := restater{c, map[syntax.Span]bool{}}
	statement = r.statement(statement)
	computed := slices.DeleteFunc(c.equalities[first:], func(e equality) bool { return r.stated[e.at] })
	c.equalities = c.equalities[:first+len(computed)]
	return statement
}

// statesEquality reports whether the statement at hand has no way to compute = at a type.
func (c *Checker) statesEquality(t Type) bool {
	if tooLarge(t) {
		return false
	}
	if c.Rep != nil && !c.hidden && !c.focalize() {
		t = Reveal(t, c.Rep)
	}
	return !Decidable(t)
}

// A restater turns the Booleans that cannot be computed into statements. It changes terms in place.
type restater struct {
	*Checker
	stated map[syntax.Span]bool // the places of the operators that no longer compute
}

func (r restater) statement(e Expr) Expr {
	switch e := e.(type) {
	case *Holds:
		if stated := r.boolean(e.Expr); stated != nil {
			return stated
		}
	case *Connective:
		for i, arg := range e.Args {
			e.Args[i] = r.statement(arg)
		}
	case *Quantifier:
		e.Body = r.statement(e.Body)
	}
	for _, outcome := range outcomes(e) {
		*outcome = r.statement(*outcome)
	}
	if conditional, ok := e.(*If); ok {
		return r.conditional(conditional, r.boolean(conditional.Cond))
	}
	return e
}

// boolean returns the statement that b is true, or nil if b can be computed as it is.
func (r restater) boolean(b Expr) Expr {
	if apply, ok := b.(*Apply); ok {
		return r.operation(apply)
	}
	var condition Expr
	conditional, isIf := b.(*If)
	if isIf {
		condition = r.boolean(conditional.Cond)
	}
	places := outcomes(b)
	var values []Expr
	for _, place := range places {
		values = append(values, *place)
	}
	stated, needed := r.booleans(values)
	if !needed && condition == nil {
		return nil
	}
	b.node().Type = Prop
	for i, place := range places {
		*place = stated[i]
	}
	if isIf {
		return r.conditional(conditional, condition)
	}
	return b
}

// booleans returns a statement for each of some Booleans, and whether any cannot be computed.
func (r restater) booleans(all []Expr) (stated []Expr, needed bool) {
	for _, b := range all {
		statement := r.boolean(b)
		if statement == nil {
			statement = holds(b)
		} else {
			needed = true
		}
		stated = append(stated, statement)
	}
	return stated, needed
}

// conditional returns an if of statements, whose condition is itself a statement unless that is nil.
func (r restater) conditional(e *If, condition Expr) Expr {
	if condition == nil {
		return e
	}
	otherwise := connect(e.Span, syntax.Not, condition)
	return connect(e.Span, syntax.And,
		connect(e.Span, syntax.Implies, condition, e.Then), connect(e.Span, syntax.Implies, otherwise, e.Else))
}

var connectiveOf = map[Primitive]syntax.Logic{
	Not: syntax.Not, And: syntax.And, Or: syntax.Or, Equal: syntax.Iff, NotEqual: syntax.Iff, Xor: syntax.Iff,
}

func (r restater) operation(e *Apply) Expr {
	prim, ok := e.Fun.(*Prim)
	if !ok || len(e.Args) != prim.Op.Arity() {
		return nil
	}
	op, ok := connectiveOf[prim.Op]
	if !ok {
		return nil
	}
	var stated Expr
	if t := Expand(prim.Type).(*Arrow).From; r.statesEquality(t) {
		r.stated[prim.Span] = true
		stated = &Apply{Node{e.Span, Prop}, &Prim{Node{prim.Span, Curry(t, t, Prop)}, Equal}, e.Args}
	} else if Expand(t) == Bool {
		if sides, needed := r.booleans(e.Args); needed {
			stated = connect(e.Span, op, sides...)
		}
	}
	if stated != nil && (prim.Op == NotEqual || prim.Op == Xor) {
		return connect(e.Span, syntax.Not, stated)
	}
	return stated
}

func connect(at syntax.Span, op syntax.Logic, args ...Expr) Expr {
	return &Connective{Node{at, Prop}, op, args}
}

// outcomes returns the places within a let, an if or a match from which it may take its value.
func outcomes(e Expr) (places []*Expr) {
	switch e := e.(type) {
	case *Let:
		return []*Expr{&e.Body}
	case *If:
		return []*Expr{&e.Then, &e.Else}
	case *Match:
		for i := range e.Cases {
			places = append(places, &e.Cases[i].Body)
		}
	}
	return places
}
