package signature

import (
	"cmp"
	"slices"
	"strconv"

	"focc/internal/rewrite"
)

// A family is one operator of the rewriter, with one exception. A declaration inherits assoc and
// comm from those above it, but not from those below: _+_ on expressions is free although it is
// commutative on the integers among them. Such a family has a layer for each set of attributes, and
// equations take an application from an upper layer to a lower one when its arguments allow.

// A Layer is the Origin of each operator that a Signature makes.
type Layer struct {
	Family *Family
	Ops    []*Op
	Lower  []*rewrite.Operator // the layers that restrict this one
}

// Symbol returns the rewriter's operator for a declaration.
func (g *Signature) Symbol(op *Op) *rewrite.Operator {
	if g.symbols == nil {
		g.symbols = make(map[*Op]*rewrite.Operator, len(g.Ops))
	}
	if g.symbols[op] == nil {
		g.makeLayers(g.families[op])
	}
	return g.symbols[op]
}

// makeLayers groups the declarations of a family by the attributes that they have or inherit.
func (g *Signature) makeLayers(f *Family) {
	var layers []*rewrite.Operator
	for _, op := range f.Ops {
		assoc, comm := false, false
		for _, above := range f.Ops {
			if g.restricts(op, above) {
				assoc, comm = assoc || above.Assoc, comm || above.Comm
			}
		}
		i := slices.IndexFunc(layers, func(l *rewrite.Operator) bool { return l.Assoc == assoc && l.Comm == comm })
		if i < 0 {
			added := &rewrite.Operator{Name: op.Name(), Assoc: assoc, Comm: comm, Origin: &Layer{Family: f}}
			i, layers = len(layers), append(layers, added)
		}
		layer := layers[i].Origin.(*Layer)
		layer.Ops, layers[i].Ranks = append(layer.Ops, op), append(layers[i].Ranks, g.rank(op))
		g.symbols[op] = layers[i]
	}
	for _, symbol := range layers {
		g.setAttributes(symbol)
		for _, lower := range layers {
			if lower != symbol && (lower.Assoc || !symbol.Assoc) && (lower.Comm || !symbol.Comm) {
				symbol.Origin.(*Layer).Lower = append(symbol.Origin.(*Layer).Lower, lower)
			}
		}
	}
}

// setAttributes gives a layer the attributes of its declarations. "idem" and "idr:" hold throughout
// only if a maximal declaration has them; otherwise they become equations (see Implied).
func (g *Signature) setAttributes(symbol *rewrite.Operator) {
	ops := symbol.Origin.(*Layer).Ops
	for _, op := range ops {
		isWider := func(other *Op) bool { return !g.restricts(other, op) && g.restricts(op, other) }
		whole := !slices.ContainsFunc(ops, isWider)
		symbol.Memo = symbol.Memo || op.Memo
		symbol.Idem = symbol.Idem || op.Idem && whole
		if op.Builtin != "true" && op.Builtin != "false" {
			symbol.Builtin = cmp.Or(op.Builtin, symbol.Builtin)
		}
		if op.Strategy != nil && (whole || symbol.Strategy == nil) {
			symbol.Strategy = op.Strategy
		}
		if op.Identity != nil && (whole || !op.IdentityRules) && (symbol.Identity == nil || symbol.IdentityRulesOnly) {
			symbol.Identity, symbol.IdentityRulesOnly = g.Lower(op.Identity), op.IdentityRules
		}
	}
}

func (g *Signature) rank(op *Op) rewrite.Rank {
	rank := rewrite.Rank{Result: g.numbers[op.Coarity]}
	for _, s := range op.Arity {
		rank.Args = append(rank.Args, g.numbers[s])
	}
	return rank
}

// Implied returns the equations that a layer needs besides the written ones.
func (g *Signature) Implied(symbol *rewrite.Operator) []*rewrite.Equation {
	var equations []*rewrite.Equation
	add := func(right *rewrite.Term, args ...*rewrite.Term) {
		equations = append(equations, &rewrite.Equation{Left: rewrite.App(symbol, args...), Right: right})
	}
	layer := symbol.Origin.(*Layer)
	for _, lower := range layer.Lower {
		for _, op := range g.maximal(lower.Origin.(*Layer).Ops) {
			add(rewrite.App(lower, g.variables(op)...), g.variables(op)...)
		}
	}
	lacksIdentity := func(op *Op) bool { return op.Identity == nil }
	for _, op := range g.maximal(slices.DeleteFunc(slices.Clone(layer.Ops), lacksIdentity)) {
		x, identity := g.variables(op), g.Lower(op.Identity)
		if symbol.Identity == nil {
			add(x[1], identity, x[1])
			if !symbol.Comm {
				add(x[0], x[0], identity)
			}
		}
	}
	for _, op := range layer.Ops {
		if op.Idem && !symbol.Idem {
			x := g.variables(op)[0]
			add(x, x, x)
		}
	}
	return equations
}

func (g *Signature) variables(op *Op) []*rewrite.Term {
	var variables []*rewrite.Term
	for i, s := range op.Arity {
		variables = append(variables, rewrite.Var("X"+strconv.Itoa(i+1), g.numbers[s]))
	}
	return variables
}

// Lower returns t as a term of the rewriter, with associative operators flattened.
func (g *Signature) Lower(t *Term) *rewrite.Term { return g.lower(t, false) }

// LowerInput is Lower for a term that is only to be reduced. All the occurrences of a constant are one term, which
// halves the cost of a large input, but leaves no way to tell them apart.
func (g *Signature) LowerInput(t *Term) *rewrite.Term { return g.lower(t, true) }

func (g *Signature) constant(op *Op) *rewrite.Term {
	t := g.constants[op]
	if t == nil {
		if g.constants == nil {
			g.constants = map[*Op]*rewrite.Term{}
		}
		t = g.Lower(App(op))
		g.constants[op] = t
	}
	return t
}

func (g *Signature) lower(t *Term, shared bool) *rewrite.Term {
	if t == nil {
		return nil
	}
	type task struct {
		from *Term
		to   *rewrite.Term
	}
	root := new(rewrite.Term)
	for todo := append(make([]task, 0, 32), task{t, root}); len(todo) > 0; {
		t, lowered := todo[len(todo)-1].from, todo[len(todo)-1].to
		todo = todo[:len(todo)-1]
		lowered.Name, lowered.Value, lowered.Sort = t.Name, t.Value, g.numbers[t.Sort]
		if t.Op != nil {
			lowered.Op = g.Symbol(t.Op)
		} else if t.From != nil {
			lowered.Op = g.Order.Retract(g.numbers[t.From], lowered.Sort)
		}
		args := t.Args
		if len(args) == 0 {
			continue
		}
		if lowered.Op.Assoc {
			args = g.flattened(t)
		}
		lowered.Args = make([]*rewrite.Term, len(args))
		for i, arg := range args {
			if shared && arg.Op != nil && len(arg.Args) == 0 {
				lowered.Args[i] = g.constant(arg.Op)
				continue
			}
			lowered.Args[i] = new(rewrite.Term)
			todo = append(todo, task{arg, lowered.Args[i]})
		}
	}
	return root
}

func (g *Signature) flattened(t *Term) []*Term {
	var leaves []*Term
	for todo, symbol := []*Term{t}, g.Symbol(t.Op); len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if next.Op != nil && g.Symbol(next.Op) == symbol {
			todo = append(todo, next.Args[1], next.Args[0])
		} else {
			leaves = append(leaves, next)
		}
	}
	return leaves
}

// Raise is the inverse of Lower.
func (g *Signature) Raise(t *rewrite.Term) *Term {
	if t == nil {
		return nil
	}
	return Fold(t, func(t *rewrite.Term) []*rewrite.Term { return t.Args }, func(t *rewrite.Term, args []*Term) *Term {
		if t.Op == nil {
			return &Term{Name: t.Name, Value: t.Value, Sort: g.Sort(t.Sort)}
		}
		layer, declared := t.Op.Origin.(*Layer)
		switch rank := t.Op.Ranks[0]; {
		case t.Op.Retract:
			return &Term{Args: args, From: g.Sort(rank.Args[0]), Sort: g.Sort(rank.Result)}
		case !declared:
			return Var(t.Op.Name, g.Sort(rank.Result))
		}
		for n := len(args); t.Op.Assoc && n > 2; n-- {
			args = append(args[:n-2], g.apply(layer, args[n-2], args[n-1]))
		}
		return g.apply(layer, args...)
	})
}

func (g *Signature) apply(layer *Layer, args ...*Term) *Term {
	sorts := make([]*Sort, len(args))
	for i, arg := range args {
		sorts[i] = arg.Sort
	}
	t := App(cmp.Or(g.Lowest(layer.Family, sorts), layer.Ops[len(layer.Ops)-1]), args...)
	if t.Sort == Universal && t.Op.IsPolymorphic() {
		t.Sort = cmp.Or(g.PolymorphicSort(t.Op, sorts), Universal)
	}
	return t
}

// PolymorphicSort returns the least sort above the arguments that op takes at any sort, or nil.
func (g *Signature) PolymorphicSort(op *Op, args []*Sort) *Sort {
	join := args[slices.Index(op.Arity, Universal)]
	for i, s := range args {
		if op.Arity[i] == Universal && join != nil {
			join = g.Join(join, s)
		}
	}
	return join
}
