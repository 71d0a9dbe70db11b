package typing

import "focc/internal/base/lists"

// A copier applies a substitution to a term. What the term binds is copied too, since its type may
// change; copies maps each such original to its copy.
type copier struct {
	subst  *Subst
	copies map[any]any
	lifted map[any]*Local // the variable that takes the place of a *Local or a *Def
	revealing
}

// duplicate makes the copy that later uses of original will refer to.
func duplicate[T any](c *copier, original *T) *T {
	if c.copies == nil {
		c.copies = map[any]any{}
	}
	copied := *original
	c.copies[original] = &copied
	return &copied
}

// current returns the copy of something bound inside the term, or else the thing itself.
func current[T any](c *copier, original *T) *T {
	if copied, ok := c.copies[original]; ok {
		return copied.(*T)
	}
	return original
}

func (c *copier) bind(local *Local) *Local {
	if local == nil {
		return nil
	}
	local = duplicate(c, local)
	local.Type = c.typ(local.Type)
	return local
}

func (c *copier) expr(e Expr) Expr {
	if e == nil {
		return nil
	}
	n := Node{e.Where(), c.typ(TypeOf(e))}
	c.checkRange(e)
	switch e := e.(type) {
	case *Variable:
		if entity := c.lifted[e.Local]; entity != nil {
			return &Variable{n, entity}
		}
		if arg := c.subst.Entity(e.Local); arg != nil {
			return arg
		}
		return &Variable{n, current(c, e.Local)}
	case *Ref:
		if entity := c.lifted[e.Def]; entity != nil {
			return &Variable{n, entity}
		}
		return &Ref{n, current(c, e.Def), lists.Map(e.TypeArgs, c.typ)}
	case *Prim:
		return &Prim{n, e.Op}
	case *Method:
		if c.isRevealed(e.Of) {
			return c.method(n, e.Name)
		}
		return &Method{n, c.subst.Carrier(e.Of), e.Name}
	case *Apply:
		if value := c.converted(e); value != nil {
			return value
		}
		return newApply(n, c.expr(e.Fun), lists.Map(e.Args, c.expr))
	case *Lambda:
		return &Lambda{n, lists.Map(e.Params, c.bind), c.expr(e.Body)}
	case *Let:
		return &Let{n, c.group(e.Group), c.expr(e.Body)}
	case *If:
		return &If{n, c.expr(e.Cond), c.expr(e.Then), c.expr(e.Else)}
	case *Match:
		subject := c.expr(e.Subject)
		cases := lists.Map(e.Cases, func(k Case) Case { return Case{c.expr(k.Pattern), c.expr(k.Body)} })
		return &Match{n, subject, cases}
	case *Tuple:
		return &Tuple{n, lists.Map(e.Elems, c.expr)}
	case *Construct:
		return &Construct{n, e.Constructor, lists.Map(e.Args, c.expr)}
	case *Record:
		return &Record{n, e.Def, c.expr(e.Base), lists.Map(e.Values, c.expr), e.written}
	case *Projection:
		return &Projection{n, c.expr(e.Record), e.Label}
	case *Sequence:
		return &Sequence{n, lists.Map(e.Exprs, c.expr)}
	case *External:
		return &External{n, e.Code}
	case *Holds:
		return &Holds{n, c.expr(e.Expr)}
	case *Connective:
		return &Connective{n, e.Op, lists.Map(e.Args, c.expr)}
	case *Quantifier:
		return &Quantifier{n, e.Exists, lists.Map(e.Vars, c.bind), c.expr(e.Body)}
	case *Binder:
		return &Binder{n, c.bind(e.Local), c.expr(e.Pattern)}
	}
	return e
}

// newApply keeps applications flat.
func newApply(n Node, fun Expr, args []Expr) *Apply {
	if inner, ok := fun.(*Apply); ok {
		return &Apply{n, inner.Fun, append(inner.Args[:len(inner.Args):len(inner.Args)], args...)}
	}
	return &Apply{n, fun, args}
}

func (c *copier) group(original *Group) *Group {
	group := duplicate(c, original)
	group.Origin = c.origin(group.Origin)
	group.Defs = lists.Map(group.Defs, func(def *Def) *Def { return duplicate(c, def) })
	for _, def := range group.Defs {
		def.Group, def.Type, def.Hides = group, c.typ(def.Type), c.typ(def.Hides)
		def.Params = lists.Map(def.Params, c.bind)
		def.Body = c.expr(def.Body)
		def.Termination = c.termination(def.Termination)
	}
	return group
}

func (c *copier) termination(t *Termination) *Termination {
	if t == nil {
		return nil
	}
	orders := lists.Map(t.Orders, func(o Order) Order { return Order{current(c, o.Param), c.expr(o.Relation)} })
	given := lists.Map(t.Given, c.expr)
	return &Termination{t.Span, current(c, t.Structural), c.expr(t.Measure), orders, c.proof(t.Proof), given}
}

func (c *copier) proof(original *Proof) *Proof {
	if shared := current(c, original); shared != original || original == nil {
		return shared
	}
	proof := duplicate(c, original)
	proof.Facts = lists.Map(proof.Facts, func(f Fact) Fact {
		c.refuseCitation(f)
		f.Of, f.Def, f.Hyp, f.Step = c.subst.Carrier(f.Of), current(c, f.Def), current(c, f.Hyp), current(c, f.Step)
		return f
	})
	proof.Steps = lists.Map(proof.Steps, func(step *Step) *Step {
		step = duplicate(c, step)
		step.Hyps = lists.Map(step.Hyps, c.hyp)
		step.Goal, step.Proof = c.expr(step.Goal), c.proof(step.Proof)
		return step
	})
	return proof
}

func (c *copier) hyp(hyp *Hyp) *Hyp {
	hyp = duplicate(c, hyp)
	hyp.Variable, hyp.Statement = c.bind(hyp.Variable), c.expr(hyp.Statement)
	if hyp.Notation != nil {
		hyp.Notation = c.group(hyp.Notation.Group).Defs[0]
	}
	return hyp
}

// Call returns fun applied to args, which gives the type result.
func Call(fun Expr, result Type, args ...Expr) Expr {
	return newApply(Node{fun.Where(), result}, fun, args)
}
