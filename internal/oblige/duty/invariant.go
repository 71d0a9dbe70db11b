package duty

// In Coq, pack gives the default for a value that fails the invariant, while the running program keeps
// the value. They agree as long as no pack is given such a value. Each statement here is about Coq's
// functions, which is sound: up to the first pack of a run that fails, the two have computed the same.
// For the same reason its proof may use any theorem, even one that unfolds the function itself.

import (
	"slices"

	"focc/deps"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// GivenByInvariant names the methods and the properties that come with an invariant.
var GivenByInvariant = []string{typing.Pack, typing.Unpack, typing.UnpackHolds, typing.UnpackPack, typing.PackUnpack}

// IsGivenByInvariant reports whether a name is one of GivenByInvariant.
func IsGivenByInvariant(name string) bool { return slices.Contains(GivenByInvariant, name) }

// OfDefault names the proof that the default satisfies the invariant.
const OfDefault = "rep" + syntax.InvariantSuffix

// Enter tells the ledger of a unit, whose theorems may serve the proofs of its invariants.
func (l *Ledger) Enter(unit *species.Unit) {
	for i, item := range unit.Items {
		if s, ok := item.(*species.Species); ok && s.Invariant != nil {
			if l.earlier == nil {
				l.earlier = map[*species.Species][]species.Item{}
			}
			l.earlier[s] = unit.Items[:i]
		}
	}
}

// converts reports whether the definition of a function packs or unpacks.
func converts(f species.Field) bool {
	return slices.ContainsFunc(f.Def.Deps, func(use deps.Use) bool { return IsGivenByInvariant(use.Name) })
}

// packs returns each pack of a function. One that is passed on as a function may be given any value.
func packs(def *typing.Def, invariant *species.Invariant) (all []Operation) {
	recursion.Along(def.Body, func(e typing.Expr) typing.Expr {
		fun, args := e, []typing.Expr(nil)
		if apply, ok := e.(*typing.Apply); ok {
			fun, args = apply.Fun, apply.Args
		}
		if method, ok := fun.(*typing.Method); !ok || method.Name != typing.Pack {
			return nil
		}
		var missing []*typing.Local
		if len(args) == 0 {
			missing = []*typing.Local{{Span: e.Where(), Name: "v'", Type: invariant.Holds.Params[0].Type}}
			args = []typing.Expr{typing.Use(missing[0])}
		}
		owed := recursion.ForAll(missing, invariant.Of(args[0]))
		statement := recursion.ForAll(def.Params, recursion.Reached(def.Body, e, owed))
		all = append(all, Operation{e.Where(), statement, statement})
		return nil
	})
	return all
}

// invariantProof returns the automatic proof for some packs, or for the default. It unfolds all that
// the statements lead to, and cites the laws that say how those functions bear on the invariant.
func (a *account) invariantProof(d *Duty) *typing.Proof {
	c := newCiter(a.Species, d.Span)
	for _, operation := range d.Operations {
		c.unfold(operation.Statement, func(*typing.Method, *typing.Def) bool { return true })
	}
	if d.Proves == OfDefault || len(d.Operations) == 0 {
		return c.proof
	}
	unfolded, ofInvariant := slices.Clone(c.proof.Facts), functionsIn(a.Invariant.Holds, d.Span)
	bears := func(statement typing.Expr, proof *typing.Proof) bool {
		named := functionsIn(statement, d.Span)
		return (proof == nil || proof.Kind != syntax.Assumed) &&
			slices.ContainsFunc(named, func(f typing.Fact) bool { return slices.Contains(ofInvariant, f) }) &&
			!slices.ContainsFunc(named, func(f typing.Fact) bool { return !slices.Contains(unfolded, f) })
	}
	for _, law := range a.fields {
		if law.IsStatement() && bears(law.Statement(), law.Proof()) {
			c.property(typing.Self, law.Name)
		}
	}
	for _, item := range a.ledger.earlier[a.Species] {
		if theorem, ok := item.(*typing.Theorem); ok && bears(theorem.Statement, theorem.Proof) {
			c.cite(typing.Fact{Kind: syntax.ByProperty, Theorem: theorem})
		}
	}
	return c.proof
}

// functionsIn returns a citation of each method of self and each top-level function that e names.
func functionsIn(e typing.Expr, at syntax.Span) (named []typing.Fact) {
	typing.Visitor{Expr: func(e typing.Expr) {
		fact := typing.Fact{Span: at, Kind: syntax.ByDefinition}
		if method, ok := e.(*typing.Method); ok && method.Of == typing.Self && !typing.IsConversion(e) {
			fact.Of, fact.Name = method.Of, method.Name
		} else if ref, ok := e.(*typing.Ref); ok && ref.Def.Group.Place == typing.AtTop {
			fact.Def = ref.Def
		} else {
			return
		}
		named = append(named, fact)
	}}.Walk(e)
	return named
}
