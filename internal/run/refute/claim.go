package refute

import (
	"strconv"

	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A claim is a statement, or a function that should end.
type claim struct {
	Result
	self       *species.Collection
	typeParams []*typing.Var
	statement  typing.Expr
	function   *typing.Def
	args       *typing.Subst // what was put for the parameters of an obligation's species
	cases      int           // if not zero, what a testing block asks for
	size       int           // likewise, of the largest random values
}

func claimsOf(item species.Item) (claims []claim) {
	switch item := item.(type) {
	case *typing.Theorem:
		return []claim{theoremClaim(item)}
	case *typing.Group:
		for _, def := range item.Defs {
			if item.Rec && !def.Logical {
				claims = append(claims, terminationClaim(def, nil))
			}
		}
	case *species.Collection:
		return collectionClaims(item)
	case *species.Testing:
		return blockClaims(item)
	}
	return claims
}

func collectionClaims(c *species.Collection) (claims []claim) {
	fields := c.Implements.Fields()
	for _, field := range fields {
		if field.IsStatement() {
			claims = append(claims, fieldClaim(field, c))
		} else if field.Def.Group.Rec && !field.Decl.Logical {
			claims = append(claims, terminationClaim(field.Function(), c))
		}
	}
	for _, field := range fields {
		if c.Implements.Species.HasCompatibility(field.Name) {
			fact, _ := c.Implements.Field(field.Name + syntax.CompatibleSuffix)
			compatibility := fieldClaim(fact, c)
			compatibility.Name, compatibility.Kind, compatibility.At = field.Name, Compatibility, field.Where()
			claims = append(claims, compatibility)
		}
	}
	return claims
}

func theoremClaim(theorem *typing.Theorem) claim {
	r := Result{Name: theorem.Name, Kind: Theorem, At: theorem.Span, Statement: typing.Format(theorem.Statement)}
	return claim{Result: r, typeParams: theorem.TypeParams, statement: theorem.Statement}
}

func fieldClaim(field species.Field, c *species.Collection) claim {
	statement := field.Statement()
	r := Result{Species: c.Name, Name: field.Name, Kind: Theorem, At: field.Decl.Span, Statement: typing.Format(statement)}
	return claim{Result: r, self: c, statement: statement}
}

func terminationClaim(def *typing.Def, c *species.Collection) claim {
	r := Result{Name: def.Name, Kind: Termination, At: def.Span}
	if c != nil {
		r.Species = c.Name
	}
	return claim{Result: r, self: c, typeParams: def.Group.TypeParams, function: def}
}

// blockClaims returns what a testing block of FoCaLiZe lists, with the effort that it asks for.
func blockClaims(block *species.Testing) (claims []claim) {
	for _, name := range block.Properties {
		field, _ := block.Collection.Implements.Field(name)
		claims = append(claims, fieldClaim(field, block.Collection))
	}
	for _, theorem := range block.Theorems {
		claims = append(claims, theoremClaim(theorem))
	}
	parameters := map[string]int{}
	for _, group := range block.Parameters {
		if n, ok := group.Defs[0].Body.(*typing.Literal); ok && n.Kind == syntax.Int {
			value, _ := strconv.ParseInt(n.Value, 10, 32)
			parameters[group.Defs[0].Name] = max(int(value), 0)
		}
	}
	for i := range claims {
		c := &claims[i]
		c.Species, c.InBlock = block.Collection.Name, true
		c.cases, c.size = parameters["number_of_test"], min(parameters["size_of_elem"], 1000)
	}
	return claims
}
