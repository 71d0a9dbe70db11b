package order

import (
	"slices"

	"focc/internal/term"
)

// maxFactor keeps sums of weights far from overflow. Terms that pass it count as incomparable.
const maxFactor = 1 << 28

// A balance is the weight of one term less that of another, as a linear polynomial in the variables.
type balance struct {
	weight   int64   // its value when each variable weighs 1
	vars     []int64 // its coefficients
	overflow bool
}

func (o *Order) factor(f *term.Symbol, argument int) int {
	if o.weight == nil || o.coefficient[f.ID] == nil {
		return 1
	}
	return o.coefficient[f.ID][argument]
}

func (o *Order) weigh(b *balance, t *term.Term, factor int64) {
	switch {
	case factor > maxFactor || factor < -maxFactor:
		b.overflow = true
		return
	case t.IsVar():
		b.vars[t.Number()] += factor
		b.weight += factor
	case o.weight == nil:
		b.weight += factor
	default:
		b.weight += factor * int64(o.weight[t.Op.ID])
	}
	for i, arg := range t.Args {
		o.weigh(b, arg, factor*int64(o.factor(t.Op, i)))
	}
}

// excess returns how much more s weighs than t at the least, or a negative number if t can weigh more.
func (o *Order) excess(s, t *term.Term) int64 {
	var buffer [8]int64
	b := balance{vars: append(buffer[:0], make([]int64, max(s.VarLimit(), t.VarLimit()))...)}
	o.weigh(&b, s, 1)
	o.weigh(&b, t, -1)
	if b.overflow || slices.ContainsFunc(b.vars, func(n int64) bool { return n < 0 }) {
		return -1
	}
	return b.weight
}

// kbo reports whether s > t in the Knuth-Bendix order, or in its layered variant.
func (o *Order) kbo(s, t *term.Term) bool {
	if excess := o.excess(s, t); excess != 0 || s.IsVar() {
		return excess > 0
	}
	switch {
	case o.kind == Layered:
		return o.layered(s, t)
	case t.IsVar():
		return true
	case s.Op != t.Op:
		return o.above(s.Op, t.Op)
	}
	i, _, _ := firstDifference(o, s, t)
	return i >= 0 && o.kbo(s.Args[i], t.Args[i])
}

// layered breaks a tie of weights in a way that can order f(x) * g(y) above g(y) * f(x), which no
// LPO or KBO can.
//
// Cut a term into layers below each unary symbol. If s and t have the same variables in their top
// layers and the same terms below them, a step from s to t changes one layer of a term and no other.
// So it is enough that this layer falls in a KBO, here that with all weights 1: the multiset of the
// layers then falls, while the weight does not rise.
func (o *Order) layered(s, t *term.Term) bool {
	for s.Op == t.Op && len(s.Args) == 1 {
		s, t = s.Args[0], t.Args[0]
	}
	var belowS, belowT []*term.Term
	s, t = topLayer(s, &belowS), topLayer(t, &belowT)
	for _, cut := range belowS {
		i := slices.IndexFunc(belowT, func(other *term.Term) bool { return term.Equal(cut, other) })
		if i < 0 {
			return false
		}
		belowT = slices.Delete(belowT, i, i+1)
	}
	plain := Order{kind: KBO, rank: o.rank, backwards: o.backwards}
	return len(belowT) == 0 && plain.kbo(s, t)
}

// topLayer returns t with its unary symbols as constants, and lists its variables and what it cut off.
func topLayer(t *term.Term, below *[]*term.Term) *term.Term {
	if t.IsVar() {
		*below = append(*below, t)
		return t
	}
	if len(t.Args) == 1 {
		*below = append(*below, t)
		return term.New(t.Op)
	}
	args := make([]*term.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = topLayer(arg, below)
	}
	return term.New(t.Op, args...)
}
