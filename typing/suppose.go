package typing

// The conditions that lead to a local collection become one hypothesis of its species, over parameters that
// stand for the variables. Nothing proves it, so it may say only what holds whenever evaluation gets there.
// To leave a condition out is always sound, and is what happens to one that the species could not state.

import (
	"cmp"
	"slices"

	"focc/syntax"
)

// suppose gives the species its hypothesis. A site in a case with alternatives or after a guard has several copies:
// it knows the way that they share, and that one of their own ways was taken.
func (s *Site) suppose(copies []*Let, parents map[Expr]Expr) {
	c := s.checker
	passing := map[Expr]int{}
	for _, let := range copies {
		for e := Expr(let); e != nil; e = parents[e] {
			passing[e]++
		}
	}
	var fork Expr = copies[0]
	for passing[fork] < len(copies) {
		fork = parents[fork]
	}
	var ways []Expr
	for _, let := range slices.Backward(copies) {
		for i, value := range valuesAt(let) {
			c.captured[c.keyOf(value)] = s.entities[i]
		}
		if len(copies) <= maxWays {
			ways = append(ways, s.way(let, fork, parents, unsharedIn(fork, let, c)))
		}
	}
	all := s.way(fork, nil, parents, nil)
	if len(ways) > 0 && !slices.Contains(ways, nil) {
		either := ways[0]
		for _, way := range ways[1:] {
			either = connect(way.Where(), syntax.Or, way, either)
		}
		all = conjoin(all, either)
	}
	s.made.Suppose(s.Params, all)
}

// maxWays bounds the copies of a site whose own ways are stated.
const maxWays = 32

// unsharedIn returns the variables and definitions within a fork that one copy of a site does not pass on. No
// parameter may stand for those: on another way they have no value, and their type may have none.
func unsharedIn(fork Expr, let *Let, c *Checker) map[any]bool {
	unshared := map[any]bool{}
	Visitor{
		Local: func(local *Local) { unshared[local] = true },
		Expr: func(e Expr) {
			if inner, ok := e.(*Let); ok {
				for _, def := range inner.Group.Defs {
					unshared[def] = true
				}
			}
		},
	}.Walk(fork)
	for _, value := range valuesAt(let) {
		delete(unshared, c.keyOf(value))
	}
	return unshared
}

// way returns what holds when evaluation has gone from an expression down to a part, or nil. If the
// expression is nil, that is from the top.
func (s *Site) way(part, from Expr, parents map[Expr]Expr, unshared map[any]bool) (all Expr) {
	for e := part; e != from && parents[e] != nil; e = parents[e] {
		all = conjoin(s.lift(s.knownAt(e, parents[e], unshared), unshared), all)
	}
	return all
}

// conjoin joins two conditions, either of which may be nil.
func conjoin(a, b Expr) Expr {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return connect(a.Where(), syntax.And, a, b)
}

// knownAt returns what holds when evaluation goes from an expression to a part of it, or nil.
func (s *Site) knownAt(part, whole Expr, unshared map[any]bool) Expr {
	fails := func(b Expr) Expr { return connect(b.Where(), syntax.Not, holds(b)) }
	switch e := whole.(type) {
	case *If:
		switch part {
		case e.Then:
			return holds(e.Cond)
		case e.Else:
			return fails(e.Cond)
		}
	case *Apply:
		if prim, ok := e.Fun.(*Prim); ok && len(e.Args) == 2 && part == e.Args[1] {
			switch prim.Op {
			case And:
				return holds(e.Args[0])
			case Or:
				return fails(e.Args[0])
			}
		}
	case *Let:
		def := e.Group.Defs[0]
		entity := s.checker.captured[def]
		if part == e.Body && len(def.Params) == 0 && entity != nil && slices.Contains(s.Params, Param{Entity: entity}) {
			return equation(&Ref{Node: Node{def.Span, def.Type}, Def: def}, def.Body)
		}
	case *Match:
		if i := slices.IndexFunc(e.Cases, func(k Case) bool { return k.Body == part }); i >= 0 {
			return taken(e, i, unshared)
		}
	}
	return nil
}

func equation(a, b Expr) Expr {
	t, at := TypeOf(a), b.Where()
	if Decidable(t) {
		return holds(&Apply{Node{at, Bool}, &Prim{Node{at, Curry(t, t, Bool)}, Equal}, []Expr{a, b}})
	}
	return &Apply{Node{at, Prop}, &Prim{Node{at, Curry(t, t, Prop)}, Equal}, []Expr{a, b}}
}

// taken states that a match takes one of its cases, and that the variables of that case have their values.
func taken(match *Match, index int, unshared map[any]bool) Expr {
	truth := func(value string) Expr { return holds(&Literal{Node{match.Span, Bool}, syntax.Bool, value}) }
	stated := &Match{Node: Node{match.Span, Prop}, Subject: match.Subject}
	for i, k := range match.Cases {
		c := &copier{}
		pattern, body := c.expr(k.Pattern), truth("false")
		used := map[*Local]bool{}
		if i == index {
			body = truth("true")
			Visitor{Local: func(local *Local) {
				if !unshared[local] {
					used[current(c, local)] = true
					body = connect(match.Span, syntax.And, equation(Use(local), Use(current(c, local))), body)
				}
			}}.Walk(k.Pattern)
		}
		Visitor{Expr: func(e Expr) {
			if binder, ok := e.(*Binder); ok && binder.Pattern == nil && !used[binder.Local] {
				binder.Local = nil // Coq warns of a name that nothing uses
			}
		}}.Walk(pattern)
		stated.Cases = append(stated.Cases, Case{pattern, body})
	}
	return stated
}

// lift restates a condition, which may be nil, over the parameters of the species. It returns nil if it cannot.
func (s *Site) lift(condition Expr, unshared map[any]bool) Expr {
	c := s.checker
	_, seesRep := c.RepUse()
	isForeign := func(t Type) bool {
		_, isVariable := t.(*Var)
		return isVariable || t == Self && seesRep
	}
	var free []Expr
	bound, possible := map[any]bool{}, condition != nil
	Visitor{
		Local: func(local *Local) {
			bound[local], possible = true, possible && !Mentions(local.Type, isForeign)
		},
		Expr: func(e Expr) {
			possible = possible && !Mentions(TypeOf(e), isForeign) && !IsConversion(e)
			switch e := e.(type) {
			case *Let:
				possible = possible && !e.Group.Rec && e.Group.site == nil
				bound[e.Group.Defs[0]] = true
			case *Ref:
				possible = possible && (len(e.TypeArgs) == 0 || !c.owns(e.Def))
			}
			if key := c.keyOf(e); key != nil && !bound[key] {
				free, possible = append(free, e), possible && !unshared[key]
			}
		},
	}.Walk(condition)
	if !possible {
		return nil
	}
	lifter := &copier{subst: c.inward(), lifted: map[any]*Local{}}
	for _, e := range free {
		lifter.lifted[c.keyOf(e)] = s.entity(e)
	}
	return lifter.expr(condition)
}
