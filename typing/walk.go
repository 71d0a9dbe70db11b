package typing

// Children returns the expressions and patterns directly within e, in the order of evaluation but for
// the fields of a record. Of a local definition it returns the body; Walk also enters its termination argument.
func Children(e Expr) []Expr { return appendChildren(nil, e) }

func appendChildren(to []Expr, e Expr) []Expr {
	switch e := e.(type) {
	case *Apply:
		return append(append(to, e.Fun), e.Args...)
	case *Lambda:
		return append(to, e.Body)
	case *Let:
		for _, def := range e.Group.Defs {
			to = append(to, def.Body)
		}
		return append(to, e.Body)
	case *If:
		return append(to, e.Cond, e.Then, e.Else)
	case *Match:
		to = append(to, e.Subject)
		for _, c := range e.Cases {
			to = append(to, c.Pattern, c.Body)
		}
	case *Tuple:
		return append(to, e.Elems...)
	case *Construct:
		return append(to, e.Args...)
	case *Record:
		return appendPresent(appendPresent(to, e.Base), e.Values...)
	case *Projection:
		return append(to, e.Record)
	case *Sequence:
		return append(to, e.Exprs...)
	case *Holds:
		return append(to, e.Expr)
	case *Connective:
		return append(to, e.Args...)
	case *Quantifier:
		return append(to, e.Body)
	case *Binder:
		return appendPresent(to, e.Pattern)
	}
	return to
}

func appendPresent(to []Expr, exprs ...Expr) []Expr {
	for _, e := range exprs {
		if e != nil {
			to = append(to, e)
		}
	}
	return to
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
	var few [5]Expr // on the stack
	for _, child := range appendChildren(few[:0], e) {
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
	if group.Origin != nil && v.Fact != nil {
		for _, fact := range group.Origin.Cites {
			v.Fact(fact)
		}
	}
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
	for _, premise := range t.Given {
		v.Walk(premise)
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
