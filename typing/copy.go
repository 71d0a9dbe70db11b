package typing

// A copier applies a substitution to a term. What the term binds is copied too, since its type may
// change; copies maps each such original to its copy.
type copier struct {
	subst  *Subst
	copies map[any]any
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

func mapSlice[A, B any](from []A, f func(A) B) []B {
	if from == nil {
		return nil
	}
	to := make([]B, len(from))
	for i, a := range from {
		to[i] = f(a)
	}
	return to
}

func (c *copier) bind(local *Local) *Local {
	if local == nil {
		return nil
	}
	local = duplicate(c, local)
	local.Type = c.subst.Type(local.Type)
	return local
}

func (c *copier) expr(e Expr) Expr {
	if e == nil {
		return nil
	}
	n := Node{e.Where(), c.subst.Type(TypeOf(e))}
	switch e := e.(type) {
	case *Variable:
		if arg := c.subst.Entity(e.Local); arg != nil {
			return arg
		}
		return &Variable{n, current(c, e.Local)}
	case *Ref:
		return &Ref{n, current(c, e.Def), mapSlice(e.TypeArgs, c.subst.Type)}
	case *Prim:
		return &Prim{n, e.Op}
	case *Method:
		return &Method{n, c.subst.Carrier(e.Of), e.Name}
	case *Apply:
		return newApply(n, c.expr(e.Fun), mapSlice(e.Args, c.expr))
	case *Lambda:
		return &Lambda{n, mapSlice(e.Params, c.bind), c.expr(e.Body)}
	case *Let:
		return &Let{n, c.group(e.Group), c.expr(e.Body)}
	case *If:
		return &If{n, c.expr(e.Cond), c.expr(e.Then), c.expr(e.Else)}
	case *Match:
		return &Match{n, c.expr(e.Subject), mapSlice(e.Cases, func(k Case) Case { return Case{c.expr(k.Pattern), c.expr(k.Body)} })}
	case *Tuple:
		return &Tuple{n, mapSlice(e.Elems, c.expr)}
	case *Construct:
		return &Construct{n, e.Constructor, mapSlice(e.Args, c.expr)}
	case *Record:
		return &Record{n, e.Def, c.expr(e.Base), mapSlice(e.Values, c.expr)}
	case *Projection:
		return &Projection{n, c.expr(e.Record), e.Label}
	case *Sequence:
		return &Sequence{n, mapSlice(e.Exprs, c.expr)}
	case *External:
		return &External{n, e.Code}
	case *Holds:
		return &Holds{n, c.expr(e.Expr)}
	case *Connective:
		return &Connective{n, e.Op, mapSlice(e.Args, c.expr)}
	case *Quantifier:
		return &Quantifier{n, e.Exists, mapSlice(e.Vars, c.bind), c.expr(e.Body)}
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
	group.Defs = mapSlice(group.Defs, func(def *Def) *Def { return duplicate(c, def) })
	for _, def := range group.Defs {
		def.Group, def.Type = group, c.subst.Type(def.Type)
		def.Params = mapSlice(def.Params, c.bind)
		def.Body = c.expr(def.Body)
		def.Termination = c.termination(def.Termination)
	}
	return group
}

func (c *copier) termination(t *Termination) *Termination {
	if t == nil {
		return nil
	}
	orders := mapSlice(t.Orders, func(o Order) Order { return Order{current(c, o.Param), c.expr(o.Relation)} })
	return &Termination{t.Span, current(c, t.Structural), c.expr(t.Measure), orders, c.proof(t.Proof)}
}

func (c *copier) proof(original *Proof) *Proof {
	if shared := current(c, original); shared != original || original == nil {
		return shared
	}
	proof := duplicate(c, original)
	proof.Facts = mapSlice(proof.Facts, func(f Fact) Fact {
		f.Of, f.Def, f.Hyp, f.Step = c.subst.Carrier(f.Of), current(c, f.Def), current(c, f.Hyp), current(c, f.Step)
		return f
	})
	proof.Steps = mapSlice(proof.Steps, func(step *Step) *Step {
		step = duplicate(c, step)
		step.Hyps = mapSlice(step.Hyps, c.hyp)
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
