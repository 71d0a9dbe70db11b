package advice

import (
	"slices"

	"focc/deps"
	"focc/internal/oblige"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// Widen gathers what a goal could cite with no cycle: the fields of its species, the properties of
// its parameters and of the collections that it mentions, and the top-level items before it.
// It leaves out the theorems that are named.
func Widen(list *oblige.Program, goal *oblige.Goal, unusable []string) *Wider {
	w := &Wider{list: list, goal: *goal}
	o := goal.Obligation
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
	for _, unit := range list.Units {
		if unit == o.Unit || slices.Contains(o.Unit.Imports, unit) {
			w.addItems(unit, o)
		}
	}
	w.facts = slices.DeleteFunc(w.facts, func(f oblige.Fact) bool { return slices.Contains(unusable, f.Name) })
	return w
}

func (w *Wider) addFact(fact oblige.Fact) {
	same := func(f oblige.Fact) bool { return f.Name == fact.Name || typing.EqualExprs(f.Statement, fact.Statement) }
	if !slices.ContainsFunc(w.goal.Facts, same) && !slices.ContainsFunc(w.facts, same) {
		w.facts = append(w.facts, fact)
	}
}

func (w *Wider) addField(of *typing.Carrier, name string) {
	key := deps.Key{Of: of, Name: name}
	statement := oblige.FieldIn(w.goal.Obligation.Species, of, name).Statement()
	w.addFact(oblige.Fact{Name: key.String(), Statement: statement, Field: key})
}

func (w *Wider) addDefinition(of *typing.Carrier, def *typing.Def) {
	if slices.ContainsFunc(w.goal.Defs, func(d oblige.Definition) bool {
		return d.Def == def || of != nil && d.Of == of && d.Def.Name == def.Name
	}) {
		return
	}
	d := oblige.Definition{Of: of, Def: def}
	if def.Group.Rec {
		d.Recursive = def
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
			w.addField(typing.Self, f.Name)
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
			w.addField(carrier, f.Name)
		}
	}
}

func (w *Wider) addItems(unit *species.Unit, o *oblige.Obligation) {
	for _, item := range unit.Items {
		switch item := item.(type) {
		case *typing.Theorem:
			if unit != o.Unit || item.Start < o.Start && item.Name != o.Name {
				w.addFact(oblige.Fact{
					Name: typing.FormatName(item.Name), TypeParams: item.TypeParams, Statement: item.Statement,
					Theorem: w.list.At(item, oblige.Own)[0],
				})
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
