package rewrite

import "context"

// A Postfix is an input laid out flat, which spares a large one the making of a tree.
type Postfix struct {
	// Heads are the literals, variables and operators that occur in it. Their Args are ignored.
	Heads []*Term
	// Order has an index into Heads for each subterm. An operator comes after as many arguments as it declares.
	Order []int32
}

// ReducePostfix is Reduce for the term that a Postfix stands for.
func (e *Engine) ReducePostfix(ctx context.Context, input *Postfix) (Node, error) {
	return e.session(ctx, func() word { return e.force(e.loadPostfix(input)) })
}

func (e *Engine) loadPostfix(input *Postfix) word {
	symbols := make([]*symbol, len(input.Heads))
	values := make([]word, 0, 64)
	for _, i := range input.Order {
		t := input.Heads[i]
		if t.Op == nil {
			values = append(values, e.leaf(t))
			continue
		}
		if symbols[i] == nil {
			symbols[i] = e.symbol(t.Op)
		}
		s := symbols[i]
		if s.arity == 0 && s.inert {
			values = append(values, s.constant)
			continue
		}
		first := len(values) - s.arity
		values = append(values[:first], e.build(s, values[first:]))
	}
	return values[0]
}
