// Package sample runs the prover's terms on values, so that a guess is tested before it is proved.
//
// It works on the goal as the prover has it, where a parameter's carrier has no values and its
// functions have no code. So it makes both up: such a sort holds a few numbers, and each such function
// gets a meaning under which the cited facts survive testing (meaning.go). A result may be unknown,
// which is nil. Nothing here is trusted, and all of it is seeded.
package sample

import (
	"slices"

	"focc/internal/prove/logic"
)

// A Value is a constructor or a closure with its arguments, or else a number.
type Value struct {
	Hash uint64 // the same for equal values, and all but never for others

	symbol *logic.Symbol
	args   []*Value
	number int64
}

// Mix returns a hash of two numbers.
func Mix(a, b uint64) uint64 {
	h := (a ^ a>>31 + b + 0x632BE59BD9B4E019) * 0x9E3779B97F4A7C15
	h = (h ^ h>>32) * 0xD6E8FEB86659FD93
	return h ^ h>>29
}

// maxNumber keeps products within an int64.
const maxNumber = 1 << 31

func number(n int64) *Value {
	if n > maxNumber || n < -maxNumber {
		return nil
	}
	return &Value{Hash: Mix(1, uint64(n)), number: n}
}

func hashOf(s *logic.Symbol, args []*Value) uint64 {
	hash := uint64(s.Op.ID) + 2
	for _, arg := range args {
		hash = Mix(hash, arg.Hash)
	}
	return hash
}

func construct(s *logic.Symbol, args []*Value) *Value {
	return &Value{Hash: hashOf(s, args), symbol: s, args: slices.Clone(args)}
}

// Small is how many of the first samples have only small values.
const Small = 32

// Sample returns the value that a variable has in a sample. Variables are told apart by their indices.
func (m *Model) Sample(sort *logic.Sort, variable, sample int) *Value {
	seed := Mix(uint64(variable), uint64(sample))
	if seed%8 == 0 {
		// Hypotheses often ask for equal values.
		seed = Mix(0, uint64(sample))
	}
	largest := uint64(3)
	if sample >= Small {
		largest += uint64(sample % 4)
	}
	return m.random(sort, Mix(seed, 1), int(Mix(seed, 2)%(largest+1)))
}

// smallest is the size at which a sort is taken to have no value.
const smallest = -6

// random returns a value with about so many recursive constructors.
func (m *Model) random(sort *logic.Sort, seed uint64, size int) *Value {
	m.Work++
	constructors := sort.Constructors()
	switch {
	case size < smallest:
		return nil
	case sort == m.lang.Int && seed%8 == 0:
		return number(-int64(seed / 8 % 3))
	case constructors == nil:
		return number(int64(seed / 8 % uint64(3+max(size, 0)/2)))
	}
	fitting := slices.DeleteFunc(slices.Clone(constructors), func(c *logic.Symbol) bool {
		return (m.branches(c) > 0) != (size > 0)
	})
	if len(fitting) == 0 {
		fitting = constructors
	}
	c := fitting[seed%uint64(len(fitting))]
	args, left, branches := make([]*Value, len(c.Args)), size-1, m.branches(c)
	for i, argSort := range c.Args {
		seed = Mix(seed, uint64(i))
		share := int(seed >> 8 % 3)
		if m.reaches(argSort, sort) {
			share = left
			branches--
			if branches > 0 && left > 0 {
				share = int(seed >> 8 % uint64(left+1))
			}
			left -= max(share, 0)
		} else if len(constructors) == 1 || m.branches(c) == 0 && size > 0 {
			share = int(seed >> 8 % uint64(max(size, 2)+1))
		}
		args[i] = m.random(argSort, seed, share)
		if args[i] == nil {
			return nil
		}
	}
	return construct(c, args)
}

// branches counts the arguments of a constructor that may hold its own sort.
func (m *Model) branches(c *logic.Symbol) (count int) {
	for _, sort := range c.Args {
		if m.reaches(sort, c.Result) {
			count++
		}
	}
	return count
}

// reaches reports whether a value of one sort may be, or hold, a value of another.
func (m *Model) reaches(from, to *logic.Sort) bool {
	if m.within[from] == nil {
		sorts := []*logic.Sort{from}
		for i := 0; i < len(sorts); i++ {
			for _, c := range sorts[i].Constructors() {
				for _, sort := range c.Args {
					if !slices.Contains(sorts, sort) {
						sorts = append(sorts, sort)
					}
				}
			}
		}
		m.within[from] = sorts
	}
	return slices.Contains(m.within[from], to)
}
