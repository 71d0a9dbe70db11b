package duty

import (
	"slices"
	"strings"

	"focc/deps"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// IsFact reports whether a cited name is that of a compatibility.
func IsFact(name string) bool { return strings.HasSuffix(name, syntax.CompatibleSuffix) }

// A citer chooses what an automatic proof may use.
type citer struct {
	in    *species.Species // nil at the top level
	proof *typing.Proof
}

func newCiter(in *species.Species, at syntax.Span) citer {
	return citer{in, &typing.Proof{Span: at, Kind: syntax.Auto}}
}

// cite reports whether the fact is new.
func (c citer) cite(fact typing.Fact) bool {
	fact.Span = c.proof.Span
	if slices.Contains(c.proof.Facts, fact) {
		return false
	}
	c.proof.Facts = append(c.proof.Facts, fact)
	return true
}

func (c citer) property(of *typing.Carrier, name string) {
	c.cite(typing.Fact{Kind: syntax.ByProperty, Of: of, Name: name})
}

// invariant cites what is known of pack and unpack.
func (c citer) invariant() {
	for _, fact := range typing.InvariantFacts(c.proof.Span) {
		c.cite(fact)
	}
}

// unfold cites the definition of each function that e leads to, as far as enter allows. Enter is
// also told of the methods that have no definition here.
func (c citer) unfold(e typing.Expr, enter func(method *typing.Method, def *typing.Def) bool) {
	typing.Visitor{Expr: func(e typing.Expr) {
		fact, method := typing.Fact{Kind: syntax.ByDefinition}, (*typing.Method)(nil)
		var def *typing.Def
		switch e := e.(type) {
		case *typing.Ref:
			if _, external := e.Def.Body.(*typing.External); external || e.Def.Group.Place != typing.AtTop {
				return
			}
			def, fact.Def = e.Def, e.Def
		case *typing.Method:
			if typing.IsConversion(e) {
				c.invariant()
				return
			}
			method, fact.Of, fact.Name = e, e.Of, e.Name
			if e.Of == typing.Self {
				f, _ := c.in.Field(e.Name)
				def = f.Function()
			}
		default:
			return
		}
		if enter(method, def) && def != nil && c.cite(fact) {
			c.unfold(def.Body, enter)
		}
	}}.Walk(e)
}

// OverflowProof returns the automatic proof for some operations of a species, or of the top level. It
// unfolds the functions that are not recursive.
func OverflowProof(in *species.Species, at syntax.Span, operations []Operation) *typing.Proof {
	c := newCiter(in, at)
	for _, operation := range operations {
		c.unfold(operation.Statement, func(_ *typing.Method, def *typing.Def) bool {
			return def != nil && !def.Group.Rec
		})
	}
	return c.proof
}

// compatibilityProof returns the automatic proof for a function. It unfolds the function and the
// equality. Of a method that the function calls it takes the compatibility, so that heirs may
// redefine that method, unless the function sees the representation or there is no such fact.
func (a *account) compatibilityProof(f species.Field) *typing.Proof {
	c := newCiter(a.Species, f.Where())
	var setoids []*typing.Carrier
	meet := func(method *typing.Method, _ *typing.Def) bool {
		if method != nil && a.interfaceOf(method.Of).Equality() == method.Name && !slices.Contains(setoids, method.Of) {
			setoids = append(setoids, method.Of)
		}
		return true
	}
	c.cite(typing.Fact{Kind: syntax.ByDefinition, Of: typing.Self, Name: f.Name})
	c.unfold(f.Function().Body, func(method *typing.Method, def *typing.Def) bool {
		meet(method, def)
		if method == nil || method.Of == typing.Self && slices.Contains(f.Def.Names(), method.Name) {
			return true
		}
		concrete := seesRep(f) || converts(f)
		if !a.interfaceOf(method.Of).HasCompatibility(method.Name) || def != nil && !def.Group.Rec && concrete {
			return true
		}
		c.property(method.Of, method.Name+syntax.CompatibleSuffix)
		return false
	})
	fact, _ := a.Field(f.Name + syntax.CompatibleSuffix)
	c.unfold(fact.Statement(), meet)

	for _, of := range setoids {
		equality := a.interfaceOf(of).Equality()
		if defined, _ := a.Field(equality); of != typing.Self || defined.Def == nil {
			a.citeLaws(c, of, func(methods []string, _ species.Field) bool {
				return slices.Equal(methods, []string{equality})
			})
			if a.interfaceOf(of).HasCompatibility(equality) && (of != typing.Self || f.Name != equality) {
				c.property(of, equality+syntax.CompatibleSuffix)
			}
		}
	}
	a.citeLaws(c, typing.Self, func(methods []string, law species.Field) bool {
		return len(methods) == 2 && slices.Contains(methods, f.Name) && isCongruence(law.Decl.Statement, f.Name)
	})
	return c.proof
}

func (a *account) interfaceOf(of *typing.Carrier) *species.Species {
	if of == typing.Self {
		return a.Species
	}
	return species.InterfaceOf(of).Species
}

// citeLaws cites the statements of a carrier that are wanted, given the methods that they mention. It
// leaves out those that are assumed, or proved from a compatibility.
func (a *account) citeLaws(c citer, of *typing.Carrier, wanted func(methods []string, law species.Field) bool) {
	fields := a.fields
	if of != typing.Self {
		fields = species.InterfaceOf(of).Public()
	}
	for _, law := range fields {
		if !law.IsStatement() {
			continue
		}
		var methods []string
		for _, use := range law.Decl.Deps {
			if use.Name != "" {
				methods = append(methods, deps.Key{Of: use.Of, Name: use.Name}.String())
			}
		}
		if !wanted(methods, law) {
			continue
		}
		assumed := law.Def != nil && law.Def.Proof.Kind == syntax.Assumed && !of.Param
		if !assumed && (of != typing.Self || !a.reaches(law.Name, IsFact, map[string]bool{})) {
			c.property(of, law.Name)
		}
	}
}

// isCongruence reports whether a statement concludes, from some premises, that two calls of a method are related.
func isCongruence(statement typing.Expr, method string) bool {
	premises := 0
	for {
		switch e := statement.(type) {
		case *typing.Quantifier:
			statement = e.Body
			continue
		case *typing.Connective:
			if e.Op == syntax.Implies {
				statement, premises = e.Args[1], premises+1
				continue
			}
		case *typing.Holds:
			relation, ok := e.Expr.(*typing.Apply)
			return ok && premises > 0 && len(relation.Args) == 2 &&
				calls(relation.Args[0], method) && calls(relation.Args[1], method)
		}
		return false
	}
}

func calls(e typing.Expr, name string) bool {
	apply, ok := e.(*typing.Apply)
	if !ok {
		return false
	}
	method, ok := apply.Fun.(*typing.Method)
	return ok && method.Of == typing.Self && method.Name == name
}
