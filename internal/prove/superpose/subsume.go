package superpose

import (
	"cmp"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

func signature(c *clause.Clause) (bits uint64) {
	for _, lit := range c.Lits {
		for part := range lit.Atom.Subterms() {
			if part.IsVar() {
				continue
			}
			bit := part.Op.ID % 32
			if lit.Positive {
				bit += 32
			}
			bits |= 1 << bit
		}
	}
	return bits
}

func (s *Search) isSubsumed(e *entry) bool {
	return slices.ContainsFunc(s.active, func(other *entry) bool { return len(other.Lits) > 1 && s.subsumes(other, e) })
}

// subsumes reports whether an instance of general is part of special.
func (s *Search) subsumes(general, special *entry) bool {
	if len(general.Lits) > len(special.Lits) || general.symbols&^special.symbols != 0 {
		return false
	}
	limit := s.work + 200 // the problem is NP-complete, and a miss costs little
	used := make([]bool, len(special.Lits))
	var place func(lits []clause.Literal, subst term.Subst) bool
	place = func(lits []clause.Literal, subst term.Subst) bool {
		if len(lits) == 0 {
			return true
		}
		wider := make(term.Subst, len(subst))
		for i, target := range special.Lits {
			if used[i] || target.Positive != lits[0].Positive ||
				target.Atom.Op != lits[0].Atom.Op || target.Atom.Size() < lits[0].Atom.Size() {
				continue
			}
			used[i] = true
			for _, reading := range s.readings(target.Atom) {
				copy(wider, subst)
				s.work++
				if s.work < limit && wider.Match(lits[0].Atom, reading) && place(lits[1:], wider) {
					return true
				}
			}
			used[i] = false
		}
		return false
	}
	return place(general.Lits, make(term.Subst, general.Vars))
}

// acLaws are the relations under which an operation is known to be associative, and commutative.
type acLaws struct{ associative, commutative *logic.Symbol }

// noteLaw records an equation that says one of those two things.
func (s *Search) noteLaw(atom *term.Term) {
	a, b := atom.Args[0], atom.Args[1]
	if len(a.Args) != 2 || a.Op != b.Op || a.Size() != b.Size() || len(term.Vars(a)) != (a.Size()+1)/2 {
		return
	}
	left, right, laws := operands(a, a.Op, nil), operands(b, a.Op, nil), s.laws[a.Op]
	if len(left) == 3 && slices.EqualFunc(left, right, term.Equal) {
		laws.associative = s.lang.Head(atom)
	} else if a.Size() == 3 && term.Equal(left[0], right[1]) && term.Equal(left[1], right[0]) {
		laws.commutative = s.lang.Head(atom)
	}
	s.laws[a.Op] = laws
}

func operands(t *term.Term, op *term.Symbol, list []*term.Term) []*term.Term {
	if t.Op != op {
		return append(list, t)
	}
	return operands(t.Args[1], op, operands(t.Args[0], op, list))
}

// isPermutation reports whether a and b are equal by associativity and commutativity. There is no
// end to such equations, and ordered rewriting by those on three variables does the work of all.
func (s *Search) isPermutation(a, b *term.Term, relation *logic.Symbol) bool {
	if len(s.laws) == 0 || a.Op != b.Op || a.Size() != b.Size() ||
		a.Size() <= 5 && len(term.Vars(a)) == (a.Size()+1)/2 {
		return false
	}
	return s.hashModuloAC(a, relation) == s.hashModuloAC(b, relation)
}

func (s *Search) hashModuloAC(t *term.Term, relation *logic.Symbol) uint64 {
	if len(t.Args) == 0 || relation == nil {
		return t.Hash()
	}
	symbol, laws := s.lang.Head(t), s.laws[t.Op]
	var hashes []uint64
	if laws.associative != nil && laws.commutative != nil &&
		clause.Permits(relation, laws.associative) && clause.Permits(relation, laws.commutative) &&
		s.theory.Inner(symbol, 0, relation) == relation && s.theory.Inner(symbol, 1, relation) == relation {
		hashes = lists.Map(operands(t, t.Op, nil), func(operand *term.Term) uint64 {
			return s.hashModuloAC(operand, relation)
		})
		slices.SortFunc(hashes, cmp.Compare)
	} else {
		for i, arg := range t.Args {
			hashes = append(hashes, s.hashModuloAC(arg, s.theory.Inner(symbol, i, relation)))
		}
	}
	hash := uint64(t.Op.ID)
	for _, h := range hashes {
		hash = (hash ^ hash>>29 + h) * 0x9E3779B97F4A7C15
	}
	return hash
}
