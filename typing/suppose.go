package typing

// The conditions that lead to a local collection become one hypothesis of its species, over parameters that
// stand for the variables. Nothing proves it, so it may say only what holds whenever evaluation gets there.
// To leave a condition out is always sound, and is what happens to one that the species could not state.

import (
	"slices"

	"focc/syntax"
)

// suppose gives the species its hypothesis. Of a site that has several copies, it takes the way that all share.
func (s *Site) suppose(copies []*Let, parents map[Expr]Expr) {
	c := s.checker
	for i, value := range valuesAt(copies[0]) {
		c.captured[c.keyOf(value)] = s.entities[i]
	}
	passing := map[Expr]int{}
	for _, let := range copies {
		for e := Expr(let); e != nil; e = parents[e] {
			passing[e]++
		}
	}
	var all Expr
	for e := Expr(copies[0]); parents[e] != nil; e = parents[e] {
		if passing[e] < len(copies) {
			continue
		}
		switch known := s.lift(s.knownAt(e, parents[e])); {
		case known == nil:
		case all == nil:
			all = known
		default:
			all = connect(known.Where(), syntax.And, known, all)
		}
	}
	s.made.Suppose(s.Params, all)
}

// knownAt returns what holds when evaluation goes from an expression to a part of it, or nil.
func (s *Site) knownAt(part, whole Expr) Expr {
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
			return taken(e, i)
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
func taken(match *Match, index int) Expr {
	truth := func(value string) Expr { return holds(&Literal{Node{match.Span, Bool}, syntax.Bool, value}) }
	stated := &Match{Node: Node{match.Span, Prop}, Subject: match.Subject}
	for i, k := range match.Cases {
		c := &copier{}
		pattern, body := c.expr(k.Pattern), truth("false")
		if i == index {
			body = truth("true")
			Visitor{Local: func(local *Local) {
				body = connect(match.Span, syntax.And, equation(Use(local), Use(current(c, local))), body)
			}}.Walk(k.Pattern)
		}
		stated.Cases = append(stated.Cases, Case{pattern, body})
	}
	return stated
}

// lift restates a condition, which may be nil, over the parameters of the species. It returns nil if it cannot.
func (s *Site) lift(condition Expr) Expr {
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
				free = append(free, e)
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
