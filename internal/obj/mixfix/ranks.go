package mixfix

import (
	"cmp"
	"slices"

	"focc/internal/obj/signature"
)

// A cost orders derivations: any number of a lighter fault is better than one of a heavier.
type cost int64

const (
	unlikely   cost = 1       // a reading that another should win over, such as an Id that is also a variable
	retracted  cost = 1 << 20 // an argument of a sort that is too high
	misplaced  cost = 1 << 40 // an argument of an unrelated sort, or of too high a precedence
	impossible cost = 1 << 62
)

// A ranks is what the sorts of the first arguments say about a production. Those of one production
// form a tree that grows on demand, so that sorts cost one look-up for each argument.
type ranks struct {
	args []*signature.Sort
	cost cost          // the least that any maximal declaration asks for those arguments
	top  *signature.Op // the one that asks it
	next map[*signature.Sort]*ranks
	last *ranks // the one of those that was asked for last

	results []*signature.Sort // the sorts that the application may have in the end
	op      *signature.Op     // once every argument is there: the lowest declaration
	wanted  []*signature.Sort // and the sorts to which the arguments are brought
	head    *head             // see headOf
}

func (g *Grammar) ranksOf(p *production) *ranks {
	if p.ranks == nil && !p.isParentheses() {
		p.ranks = g.newRanks(p, nil)
	}
	return p.ranks
}

// extend returns the state of p after a further argument.
func (g *Grammar) extend(p *production, r *ranks, arg *signature.Sort) *ranks {
	if r.last != nil && r.last.args[len(r.args)] == arg {
		return r.last
	}
	next := r.next[arg]
	if next == nil {
		if r.next == nil {
			r.next = map[*signature.Sort]*ranks{}
		}
		next = g.newRanks(p, append(slices.Clip(r.args), arg))
		r.next[arg] = next
	}
	r.last = next
	return next
}

func (g *Grammar) newRanks(p *production, args []*signature.Sort) *ranks {
	r := &ranks{args: args, cost: impossible}
	for _, top := range p.tops {
		if c, wanted := g.fit(top, args); c < r.cost {
			r.cost, r.top, r.wanted = c, top, wanted
		}
	}
	switch {
	case p.retract:
		r.op, r.results = r.top, []*signature.Sort{r.top.Coarity}
	case len(args) < len(r.top.Arity):
		for _, op := range p.family.Ops {
			if !slices.Contains(r.results, op.Coarity) {
				r.results = append(r.results, op.Coarity)
			}
		}
	default:
		r.op = cmp.Or(g.Lowest(p.family, r.wanted), r.top)
		r.results = []*signature.Sort{r.op.Coarity}
		if r.op.Coarity == signature.Universal && r.op.IsPolymorphic() {
			r.results[0] = cmp.Or(g.PolymorphicSort(r.op, r.wanted), signature.Universal)
		}
	}
	return r
}

// fit returns what it costs to pass arguments to op, and the sorts that they then have. The
// arguments of == and of if_then_else_fi that may have any sort must agree with one another.
func (g *Grammar) fit(op *signature.Op, args []*signature.Sort) (total cost, wanted []*signature.Sort) {
	wanted = slices.Clone(args)
	first := slices.Index(op.Arity, signature.Universal)
	for i, s := range args {
		want := op.Arity[i]
		if want == signature.Universal && i > first && args[first] != signature.Universal {
			if op.Coarity == signature.Universal && g.Join(args[first], s) == nil ||
				op.Builtin != "" && !g.Connected(args[first], s) {
				want = args[first]
			}
		}
		switch {
		case g.Leq(s, want):
		case g.Connected(s, want):
			total, wanted[i] = total+retracted, want
		default:
			total, wanted[i] = total+misplaced, want
		}
	}
	return total, wanted
}
