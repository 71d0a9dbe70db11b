package oblige

import (
	"slices"

	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// strays lists the recursions of an item that are not in the body of a function: those in arguments,
// top-level expressions, statements, measures, orders and the steps of proofs.
func (l lister) strays(item species.Item) {
	f := strayFinder{lister: l, item: item}
	switch item := item.(type) {
	case *typing.Group:
		f.context, f.abstract = Context{TypeParams: item.TypeParams}, item.Defs
		f.group(item)
	case *typing.Theorem:
		f.context = Context{TypeParams: item.TypeParams}
		f.site(site{item.Statement, asIs})
		f.proof(item.Proof, asIs)
	case *typing.Evaluation:
		f.site(site{item.Expr, asIs})
	case *species.Collection:
		f.arguments(item.Implements)
	case *species.Species:
		f.in = item
		f.species()
	}
}

type strayFinder struct {
	lister
	item     species.Item
	context  Context
	abstract []*typing.Def
}

func (f strayFinder) species() {
	for _, instance := range instancesIn(f.in) {
		f.arguments(instance)
	}
	if v := f.in.Invariant; v != nil && f.in.RepOrigin == f.in {
		f.site(site{v.Holds, asIs})
		f.site(site{v.Default, asIs})
	}
	for _, decl := range f.in.Declarations {
		f.site(site{decl.Statement, asIs})
	}
	for _, definition := range slices.Concat(f.in.Definitions, f.in.Duties) {
		f.context = Context{Env: definition.MinimalEnv()}
		f.proof(definition.Proof, asIs)
		if definition.Group != nil {
			f.group(definition.Group)
		}
	}
}

// instancesIn returns the parents of a species, and the interfaces of its parameters.
func instancesIn(s *species.Species) []species.Instance {
	instances := slices.Clone(s.Parents)
	for _, param := range s.Params {
		if param.Carrier != nil {
			instances = append(instances, species.InterfaceOf(param.Carrier))
		}
	}
	return instances
}

// entities returns the expressions that an instance is given.
func entities(i species.Instance) (given []typing.Expr) {
	if i.Args == nil {
		return nil
	}
	for _, arg := range i.Args.Args {
		if arg.Expr != nil {
			given = append(given, arg.Expr)
		}
	}
	return given
}

func (f strayFinder) arguments(i species.Instance) {
	for _, e := range entities(i) {
		f.site(site{e, asIs})
	}
}

// group looks beside the bodies of a group, since their own recursions are listed already.
func (f strayFinder) group(group *typing.Group) {
	f.reasons(group, asIs)
	for _, def := range group.Defs {
		f.reasonsWithin(bodyOf(def))
	}
}

func (f strayFinder) site(s site) {
	for _, o := range f.localRecursions(s, f.context, f.abstract) {
		f.record(f.item, Stray, o)
		f.places[o.Span] = append(f.places[o.Span], o)
	}
	f.reasonsWithin(s)
}

func (f strayFinder) reasonsWithin(s site) {
	s.eachLet(func(let *typing.Let, reached func(typing.Expr) typing.Expr) { f.reasons(let.Group, reached) })
}

// reasons looks into the measures, the orders and the proofs of termination of a group.
func (f strayFinder) reasons(group *typing.Group, around func(typing.Expr) typing.Expr) {
	var seen []*typing.Proof // members may share one
	for _, def := range group.Defs {
		t := def.Termination
		if t == nil {
			continue
		}
		within := func(statement typing.Expr) typing.Expr { return around(recursion.ForAll(def.Params, statement)) }
		f.site(site{t.Measure, within})
		for _, order := range t.Orders {
			f.site(site{order.Relation, within})
		}
		if !slices.Contains(seen, t.Proof) {
			seen = append(seen, t.Proof)
			f.proof(t.Proof, around)
		}
	}
}

func (f strayFinder) proof(proof *typing.Proof, around func(typing.Expr) typing.Expr) {
	if proof == nil || proof.Kind != syntax.Steps {
		return
	}
	for _, step := range proof.Steps {
		after := func(hyps int) func(typing.Expr) typing.Expr {
			return func(statement typing.Expr) typing.Expr { return around(closed(step.Hyps[:hyps], statement)) }
		}
		for i, hyp := range step.Hyps {
			f.site(site{hyp.Statement, after(i)})
			if hyp.Notation != nil {
				f.site(site{hyp.Notation.Body, after(i)})
			}
		}
		f.site(site{step.Goal, after(len(step.Hyps))})
		f.proof(step.Proof, after(len(step.Hyps)))
	}
}
