package advice

import (
	"fmt"
	"slices"

	"focc/internal/oblige"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// Widen gathers what a goal could cite with no cycle: the fields of its species, the properties of
// its parameters and of the collections that it mentions, and the top-level items before it.
// It leaves out the theorems that are named.
func Widen(goal *oblige.Goal, units []*species.Unit, unusable []string) *Wider {
	w := &Wider{goal: *goal}
	o := goal.Obligation
	w.goal.Printer = anyPrinter{}
	if s := o.Species; s != nil {
		w.goal.Rep = s.Rep
		w.addFields(s, o)
		for _, param := range s.Params {
			w.addInterface(param.Carrier)
		}
	}
	for _, key := range mentions(goal.Conclusion) {
		if method, ok := key.(typing.Method); ok && method.Of != typing.Self && !method.Of.Param {
			w.addInterface(method.Of)
		}
	}
	for _, unit := range units {
		if unit == o.Unit || slices.Contains(o.Unit.Imports, unit) {
			w.addItems(unit, o)
		}
	}
	w.facts = slices.DeleteFunc(w.facts, func(f oblige.Fact) bool { return slices.Contains(unusable, f.Name) })
	return w
}

// No script is ever run, so any text will do for a proof.
func anyProof([]typing.Type) string { return "_" }

func (w *Wider) addFact(name string, typeParams []*typing.Var, statement typing.Expr) {
	same := func(f oblige.Fact) bool { return f.Name == name || typing.EqualExprs(f.Statement, statement) }
	if !slices.ContainsFunc(w.goal.Facts, same) && !slices.ContainsFunc(w.facts, same) {
		w.facts = append(w.facts, oblige.Fact{Name: name, TypeParams: typeParams, Statement: statement, Proof: anyProof})
	}
}

func (w *Wider) addDefinition(of *typing.Carrier, def *typing.Def) {
	if slices.ContainsFunc(w.goal.Defs, func(d oblige.Definition) bool {
		return d.Def == def || of != nil && d.Of == of && d.Def.Name == def.Name
	}) {
		return
	}
	d := oblige.Definition{Of: of, Def: def}
	if def.Group.Rec {
		d.Equation = anyProof
	}
	w.defs = append(w.defs, d)
}

func (w *Wider) addFields(s *species.Species, o *oblige.Obligation) {
	// The fields come after those that they depend on.
	circular := map[string]bool{
		o.Name:                           o.Kind == oblige.Theorem || o.Kind == oblige.Termination,
		o.Name + syntax.CompatibleSuffix: true,
	}
	for _, f := range withCompatibilities(species.Instance{Species: s}) {
		for _, use := range f.Deps() {
			circular[f.Name] = circular[f.Name] || use.IsMethod() && circular[use.Name]
		}
		if circular[f.Name] {
			continue
		}
		if f.IsStatement() {
			w.addFact(typing.FormatName(f.Name), nil, f.Statement())
		} else if def := f.Function(); def != nil {
			w.addDefinition(typing.Self, def)
		}
	}
}

// withCompatibilities returns the fields, and then the statements that the functions respect eq.
func withCompatibilities(instance species.Instance) []species.Field {
	fields := instance.Fields()
	for _, f := range fields {
		if instance.Species.HasCompatibility(f.Name) {
			compatible, _ := instance.Field(f.Name + syntax.CompatibleSuffix)
			fields = append(fields, compatible)
		}
	}
	return fields
}

func (w *Wider) addInterface(carrier *typing.Carrier) {
	if carrier == nil {
		return
	}
	for _, f := range withCompatibilities(species.InterfaceOf(carrier)) {
		if f.IsStatement() {
			w.addFact(carrier.Name+"!"+typing.FormatName(f.Name), nil, f.DeclArgs.WithSelf(carrier).Expr(f.Decl.Statement))
		}
	}
}

func (w *Wider) addItems(unit *species.Unit, o *oblige.Obligation) {
	for _, item := range unit.Items {
		switch item := item.(type) {
		case *typing.Theorem:
			if unit != o.Unit || item.Start < o.Start && item.Name != o.Name {
				w.addFact(typing.FormatName(item.Name), item.TypeParams, item.Statement)
			}
		case *typing.Group:
			for _, def := range item.Defs {
				if unit != o.Unit || item.End <= o.Start {
					w.addDefinition(nil, def)
				}
			}
		}
	}
}

// mentions returns the methods, as values with no place, and the top-level definitions in a term.
func mentions(e typing.Expr) (keys []any) {
	typing.Visitor{Expr: func(e typing.Expr) {
		switch e := e.(type) {
		case *typing.Method:
			keys = append(keys, typing.Method{Of: e.Of, Name: e.Name})
		case *typing.Ref:
			keys = append(keys, e.Def)
		}
	}}.Walk(e)
	return keys
}

// near returns the definitions that the goal leads to, and the facts that mention no other function.
func (w *Wider) near() (c choice) {
	known := mentions(w.goal.Conclusion)
	for _, f := range w.goal.Facts {
		known = append(known, mentions(f.Statement)...)
	}
	all, seen := slices.Concat(w.goal.Defs, w.defs), map[int]bool{}
	for next := 0; next < len(known); next++ {
		i := slices.IndexFunc(all, func(d oblige.Definition) bool {
			return known[next] == any(d.Def) || known[next] == any(typing.Method{Of: d.Of, Name: d.Def.Name})
		})
		if i < 0 || seen[i] {
			continue
		}
		seen[i], known = true, append(known, mentions(all[i].Def.Body)...)
		if i >= len(w.goal.Defs) {
			c.defs = append(c.defs, all[i])
		}
	}
	for _, f := range w.facts {
		keys := mentions(f.Statement)
		if len(keys) > 0 && !slices.ContainsFunc(keys, func(key any) bool { return !slices.Contains(known, key) }) {
			c.facts = append(c.facts, f)
		}
	}
	return c
}

// An anyPrinter gives different things different names, though not those that they have in Coq.
type anyPrinter struct{}

func (anyPrinter) Type(t typing.Type) string { return typing.FormatType(t) }

func (anyPrinter) Expr(e typing.Expr, _ map[*typing.Local]string) string {
	switch e := e.(type) {
	case *typing.Ref:
		return fmt.Sprint(e.Def.Name, "@", e.Def.Start)
	case *typing.Prim:
		return string(e.Op)
	}
	return typing.Format(e)
}

func (anyPrinter) EqualSpec(typing.Type) string                 { return "_" }
func (anyPrinter) Constructor(c *typing.Constructor) string     { return c.Name }
func (anyPrinter) RecordConstructor(def *typing.TypeDef) string { return def.Name }
