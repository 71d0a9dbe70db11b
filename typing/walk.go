package typing

// Children returns the expressions and patterns directly within e, in the order of evaluation. Of a
// local definition it returns the body; Walk also enters its termination argument.
func Children(e Expr) []Expr {
	switch e := e.(type) {
	case *Apply:
		return append([]Expr{e.Fun}, e.Args...)
	case *Lambda:
		return []Expr{e.Body}
	case *Let:
		var children []Expr
		for _, def := range e.Group.Defs {
			children = append(children, def.Body)
		}
		return append(children, e.Body)
	case *If:
		return []Expr{e.Cond, e.Then, e.Else}
	case *Match:
		children := []Expr{e.Subject}
		for _, c := range e.Cases {
			children = append(children, c.Pattern, c.Body)
		}
		return children
	case *Tuple:
		return e.Elems
	case *Construct:
		return e.Args
	case *Record:
		return present(append([]Expr{e.Base}, e.Values...)...)
	case *Projection:
		return []Expr{e.Record}
	case *Sequence:
		return e.Exprs
	case *Holds:
		return []Expr{e.Expr}
	case *Connective:
		return e.Args
	case *Quantifier:
		return []Expr{e.Body}
	case *Binder:
		return present(e.Pattern)
	}
	return nil
}

func present(exprs ...Expr) (kept []Expr) {
	for _, e := range exprs {
		if e != nil {
			kept = append(kept, e)
		}
	}
	return kept
}

// Binds returns the variables that e itself binds, those of a local definition's parameters included.
func Binds(e Expr) []*Local {
	switch e := e.(type) {
	case *Lambda:
		return e.Params
	case *Quantifier:
		return e.Vars
	case *Binder:
		if e.Local != nil {
			return []*Local{e.Local}
		}
	case *Let:
		var params []*Local
		for _, def := range e.Group.Defs {
			params = append(params, def.Params...)
		}
		return params
	}
	return nil
}

// A Visitor is told of all that a term holds. Any of its functions may be nil.
type Visitor struct {
	Expr  func(Expr) // before the expressions within it
	Local func(*Local)
	Fact  func(Fact)
}

// Walk visits e and everything within it.
func (v Visitor) Walk(e Expr) {
	if e == nil {
		return
	}
	if v.Expr != nil {
		v.Expr(e)
	}
	if let, ok := e.(*Let); ok {
		v.Group(let.Group)
		v.Walk(let.Body)
		return
	}
	v.locals(Binds(e)...)
	for _, child := range Children(e) {
		v.Walk(child)
	}
}

func (v Visitor) locals(locals ...*Local) {
	for _, local := range locals {
		if v.Local != nil && local != nil {
			v.Local(local)
		}
	}
}

// Group visits the parameters, bodies and termination arguments of a group.
func (v Visitor) Group(group *Group) {
	for _, def := range group.Defs {
		v.locals(def.Params...)
		v.Walk(def.Body)
		v.Termination(def.Termination)
	}
}

// Termination visits a termination argument, which may be nil.
func (v Visitor) Termination(t *Termination) {
	if t == nil {
		return
	}
	v.Walk(t.Measure)
	for _, order := range t.Orders {
		v.Walk(order.Relation)
	}
	v.Proof(t.Proof)
}

// Proof visits the citations and the steps of a proof, which may be nil.
func (v Visitor) Proof(proof *Proof) {
	if proof == nil {
		return
	}
	for _, fact := range proof.Facts {
		if v.Fact != nil {
			v.Fact(fact)
		}
	}
	for _, step := range proof.Steps {
		for _, hyp := range step.Hyps {
			v.locals(hyp.Variable)
			v.Walk(hyp.Statement)
			if hyp.Notation != nil {
				v.Walk(hyp.Notation.Body)
			}
		}
		v.Walk(step.Goal)
		v.Proof(step.Proof)
	}
}
