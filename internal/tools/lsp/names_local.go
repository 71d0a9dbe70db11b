package lsp

import (
	"focc/species"
	"focc/syntax"
)

// letCollection resolves a local collection, and the expression in its scope.
func (r *resolver) letCollection(e *syntax.LetCollection) {
	defer r.leave(len(r.locals))
	if e.Call == nil {
		r.localCollection(e.Collection)
	} else {
		r.term(e.Call)
		r.species[e.Name.Span] = r.returnedBy(e.Call)
	}
	r.localCollections[e.Name.Span] = e
	r.bind(types, e.Name)
	r.term(e.Body)
}

// localCollection resolves what such a collection holds. Its methods hide the names around it.
func (r *resolver) localCollection(c *syntax.Collection) {
	r.instance(c.Implements, r.within)
	inner := *r
	inner.around, inner.within, inner.params, inner.locals = r, r.species[c.Name.Span], scope{}, nil
	walkEach(&inner, c.Fields)
}

// returnedBy returns the species of the collection that a call of a field gives, or nil.
func (r *resolver) returnedBy(call syntax.Expr) *species.Species {
	if apply, ok := call.(*syntax.Apply); ok {
		call = apply.Fun
	}
	owner, name := r.within, ""
	switch call := call.(type) {
	case *syntax.Name:
		name = call.Name
	case *syntax.Method:
		name = call.Name.Name
		if call.Collection != nil {
			owner = r.species[r.find(types, call.Collection).Span]
		}
	}
	return resultOf(owner, name)
}

// resultOf returns the species of the collection that a field returns, or nil.
func resultOf(owner *species.Species, name string) *species.Species {
	if owner == nil {
		return nil
	}
	if field, ok := owner.Field(name); ok {
		return field.Returns()
	}
	return nil
}

// tieResults ties what the collection fields of a species return to what they return in its parents, since the
// interface has to stay the same.
func (r *resolver) tieResults(s *species.Species) {
	for _, definition := range s.Definitions {
		name := definition.Names()[0]
		for _, parent := range s.Parents {
			if own, inherited := resultOf(s, name), resultOf(parent.Species, name); own != nil && inherited != nil {
				r.ties = append(r.ties, [2]*species.Species{own, inherited})
			}
		}
	}
}
