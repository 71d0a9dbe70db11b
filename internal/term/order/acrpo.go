package order

import (
	"encoding/binary"
	"slices"

	"focc/internal/term"
)

// This is Rubio's fully syntactic AC-RPO, for a total precedence. It compares flattened terms, in which the
// arguments of an associative or commutative symbol form a multiset. A symbol that is only associative
// counts as commutative too: an order that respects both laws respects one.

// maxComparisons bounds the work on one pair, which can be exponential. Beyond it the answer is no, which is
// always safe, since a greater term is never concluded from a comparison that fails.
const maxComparisons = 20_000

// A flat is a flattened term. Those that are equal modulo the laws are one pointer.
type flat struct {
	op   *term.Symbol // nil for a variable
	args []*flat
	id   int
}

// An acComparison holds what the comparisons within one pair share.
type acComparison struct {
	oracle
	flats map[string]*flat
	known map[[2]*flat]bool
	work  int
}

// acrpo reports whether s > t.
func acrpo(o oracle, s, t *term.Term) bool {
	if s.Size()+t.Size() > maxComparisons {
		return false
	}
	c := &acComparison{oracle: o, flats: map[string]*flat{}, known: map[[2]*flat]bool{}}
	return c.greater(c.flatten(s), c.flatten(t))
}

func (c *acComparison) flatten(t *term.Term) *flat {
	if t.IsVar() {
		return c.intern(nil, -1-t.Number(), nil)
	}
	args := make([]*flat, len(t.Args))
	for i, arg := range t.Args {
		args[i] = c.flatten(arg)
	}
	return c.apply(t.Op, args)
}

func (c *acComparison) apply(op *term.Symbol, args []*flat) *flat {
	var merged []*flat
	for _, arg := range args {
		if op.Assoc && arg.op == op {
			merged = append(merged, arg.args...)
		} else {
			merged = append(merged, arg)
		}
	}
	if op.Assoc || op.Comm {
		slices.SortFunc(merged, func(a, b *flat) int { return a.id - b.id })
	}
	return c.intern(op, op.ID, merged)
}

func (c *acComparison) intern(op *term.Symbol, head int, args []*flat) *flat {
	key := binary.AppendVarint(nil, int64(head))
	for _, arg := range args {
		key = binary.AppendVarint(key, int64(arg.id))
	}
	if c.flats[string(key)] == nil {
		c.flats[string(key)] = &flat{op, args, len(c.flats)}
	}
	return c.flats[string(key)]
}

func (c *acComparison) reaches(s, t *flat) bool { return s == t || c.greater(s, t) }

func (c *acComparison) greater(s, t *flat) bool {
	if s == t || s.op == nil {
		return false
	}
	answer, known := c.known[[2]*flat{s, t}]
	if !known && c.work < maxComparisons {
		c.work++
		answer = c.decide(s, t)
		c.known[[2]*flat{s, t}] = answer
	}
	return answer
}

func (c *acComparison) decide(s, t *flat) bool {
	switch {
	case t.op != nil && s.op != t.op && c.above(s.op, t.op):
		return c.aboveAll(s, t.args)
	case slices.ContainsFunc(s.args, func(arg *flat) bool { return c.reaches(arg, t) }):
		return true
	case s.op != t.op || !c.aboveAll(s, t.args):
		return false
	case s.op.Assoc:
		return c.sums(s, t)
	case s.op.Comm:
		return c.multisetGreater(s.args, t.args)
	}
	backwards := len(s.args) > 1 && c.rightToLeft(s.op)
	for i := range s.args {
		if backwards {
			i = len(s.args) - 1 - i
		}
		if s.args[i] != t.args[i] {
			return c.greater(s.args[i], t.args[i])
		}
	}
	return false
}

func (c *acComparison) aboveAll(s *flat, terms []*flat) bool {
	return !slices.ContainsFunc(terms, func(t *flat) bool { return !c.greater(s, t) })
}

// sums compares two applications of one associative symbol.
func (c *acComparison) sums(s, t *flat) bool {
	// The order is monotonic, so what both have can be left out. That spares most of the embeddings.
	onlyS, onlyT := difference(s.args, t.args), difference(t.args, s.args)
	if len(onlyS) == 0 || len(onlyT) == 0 {
		return len(onlyT) == 0
	}
	if len(onlyS) < len(s.args) && c.greater(c.sum(s.op, onlyS), c.sum(s.op, onlyT)) {
		return true
	}
	if c.outweighs(s, t) && c.aboveAll(s, c.embeddings(t)) {
		return true
	}
	return slices.ContainsFunc(c.embeddings(s), func(smaller *flat) bool { return c.reaches(smaller, t) })
}

func (c *acComparison) sum(op *term.Symbol, args []*flat) *flat {
	if len(args) == 1 {
		return args[0]
	}
	return c.apply(op, args)
}

// outweighs compares first the arguments whose top is above the symbol, then the numbers of arguments, and
// then all of them. A variable may stand for any of these, so t must have none that s does not make up for.
func (c *acComparison) outweighs(s, t *flat) bool {
	bigS, varsS := c.heads(s)
	bigT, varsT := c.heads(t)
	if !c.multisetReaches(slices.Concat(bigS, varsS), slices.Concat(bigT, varsT)) {
		return false
	}
	if c.multisetGreater(bigS, bigT) {
		return true
	}
	if len(difference(varsT, varsS)) > 0 || len(s.args) < len(t.args) {
		return false
	}
	return len(s.args) > len(t.args) || c.multisetGreater(s.args, t.args)
}

// heads returns the arguments of t whose top is above that of t, and those that are variables.
func (c *acComparison) heads(t *flat) (big, vars []*flat) {
	for _, arg := range t.args {
		if arg.op == nil {
			vars = append(vars, arg)
		} else if c.above(arg.op, t.op) {
			big = append(big, arg)
		}
	}
	return big, vars
}

// embeddings lists what t becomes when an argument with a smaller top gives way to one of its own arguments.
func (c *acComparison) embeddings(t *flat) (found []*flat) {
	for i, arg := range t.args {
		if len(arg.args) == 0 || i > 0 && arg == t.args[i-1] || c.above(arg.op, t.op) {
			continue
		}
		for _, inner := range arg.args {
			c.work++
			found = append(found, c.apply(t.op, slices.Concat(t.args[:i], []*flat{inner}, t.args[i+1:])))
		}
	}
	return found
}

func (c *acComparison) multisetGreater(these, those []*flat) bool {
	return len(difference(these, those)) > 0 && c.multisetReaches(these, those)
}

func (c *acComparison) multisetReaches(these, those []*flat) bool {
	spare := difference(these, those)
	for _, t := range difference(those, these) {
		if !slices.ContainsFunc(spare, func(s *flat) bool { return c.greater(s, t) }) {
			return false
		}
	}
	return true
}

// difference subtracts one multiset from another.
func difference(these, those []*flat) []*flat {
	left := slices.Clone(these)
	for _, t := range those {
		if i := slices.Index(left, t); i >= 0 {
			left = slices.Delete(left, i, i+1)
		}
	}
	return left
}
