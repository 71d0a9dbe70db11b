package coq

import (
	"fmt"
	"strings"

	"focc/internal/oblige"
	"focc/internal/oblige/duty"
	"focc/internal/oblige/tactics"
	"focc/typing"
)

// filled returns a found proof, with each of its holes written as this scope has the term.
func (s *scope) filled(script *tactics.Script) string {
	written := map[int]string{}
	return tactics.Fill(script.Text, func(index int, args []string) string {
		if written[index] == "" {
			written[index] = s.hole(script.Terms[index]).String()
		}
		filled := written[index]
		for i, arg := range args {
			filled = strings.ReplaceAll(filled, placeOfArgument(i), arg)
		}
		return filled
	})
}

// placeOfArgument holds a control character, which no name and no literal does in Coq.
func placeOfArgument(index int) string { return fmt.Sprintf("\x00%d\x00", index) }

func (s *scope) hole(t tactics.Term) term {
	switch t := t.(type) {
	case tactics.Type:
		written := s.typ(t.Type).String()
		if strings.Contains(written, " ") {
			written += "%type"
		}
		return word(written)
	case tactics.Expr:
		b := s.block()
		defer b.end()
		for i, param := range t.Params {
			b.alias(param, word(placeOfArgument(i)))
		}
		return s.expr(t.Expr)
	case tactics.Test:
		return call("Focc.eqb", s.decider(t.Type))
	case tactics.EqualSpec:
		if t.Generic {
			return call("Focc.eqb_eq", s.decider(t.Type))
		}
		return s.equalSpec(t.Type)
	case tactics.Constructor:
		if t.Record != nil {
			return word(s.ref(makerOf{t.Record}))
		}
		return word(s.constructor(t.Constructor))
	case tactics.Fact:
		return s.instance(t)
	case tactics.Equation:
		return s.equationOf(t.Definition, t.TypeArgs)
	}
	panic(fmt.Sprintf("coq: %T is no kind of hole", t))
}

// instance returns the proof of a cited statement. With no type arguments it stays polymorphic.
func (s *scope) instance(use tactics.Fact) term {
	switch fact := use.Fact; {
	case fact.Hyp != nil:
		return word(s.bound[fact.Hyp])
	case fact.Step != nil:
		return word(s.bound[fact.Step])
	case fact.Theorem != nil:
		claim := fact.Theorem.Claim
		if use.General {
			claim = fact.Theorem.General
		}
		return call(s.ref(claim), s.instanceArgs(claim.Context, use.TypeArgs)...)
	case duty.IsFact(fact.Field.Name) && s.collections[fact.Field.Of] != nil:
		return s.compatibility(fact.Field, fact.Statement)
	}
	return word(s.part(use.Fact.Field))
}

// equationOf returns the lemma that unfolds a recursive function.
func (s *scope) equationOf(d oblige.Definition, typeArgs []typing.Type) term {
	name := s.equations[d.Recursive]
	if d.Of != nil {
		return s.generated(s.field(d.Of, d.Def.Name), name)
	}
	args := s.instanceArgs(oblige.Context{TypeParams: d.Def.Group.TypeParams}, typeArgs)
	return call(s.qualifier(s.globals[d.Def].unit)+name, args...)
}

// instanceArgs is contextArgs for a proof. A value that a type lacks fails that proof, not the program.
func (s *scope) instanceArgs(c oblige.Context, args []typing.Type) []term {
	if args == nil {
		return nil
	}
	return s.contextArgs(c, args, func(t typing.Type) term {
		if value, ok := s.witness(t); ok {
			return value
		}
		return word("ltac:(assumption)")
	})
}
