package refute

import (
	"strconv"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A claim is a statement, or a function that should end.
type claim struct {
	oblige.Trial
	block *species.Testing // the one that asks for it, or nil
	cases int              // if not zero, how many that block asks for
	size  int              // likewise, of the largest random values
}

// result returns the result of a claim that has not been tried yet.
func (c claim) result() Result {
	r := Result{Name: c.Name, Kind: c.Kind, At: c.Span, InBlock: c.block != nil}
	if c.block != nil {
		r.Species = c.block.Collection.Name
	} else if c.Collection != nil {
		r.Species = c.Collection.Name
	} else if o := c.Obligation; o != nil && o.Species != nil {
		r.Species = o.Species.Name
	}
	if c.Statement != nil {
		r.Statement = typing.Format(c.Statement)
	}
	return r
}

func claimsOf(list *oblige.Program, item species.Item) []claim {
	if block, ok := item.(*species.Testing); ok {
		return blockClaims(list, block)
	}
	return lists.Map(list.Trials(item), func(t oblige.Trial) claim { return claim{Trial: t} })
}

// blockClaims returns what a testing block of FoCaLiZe lists, with the effort that it asks for.
func blockClaims(list *oblige.Program, block *species.Testing) (claims []claim) {
	for _, name := range block.Properties {
		field, _ := block.Collection.Implements.Field(name)
		claims = append(claims, claim{Trial: list.TrialOf(block.Collection, field)})
	}
	for _, theorem := range block.Theorems {
		claims = append(claims, claimsOf(list, theorem)...)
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
		c.block = block
		c.cases, c.size = parameters["number_of_test"], min(parameters["size_of_elem"], 1000)
	}
	return claims
}
