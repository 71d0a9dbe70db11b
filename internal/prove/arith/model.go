package arith

import (
	"hash/crc32"
	"math/big"
	"slices"
)

// A Model gives values to the unknowns.
type Model map[Monomial]*big.Int

// Model returns values that satisfy the constraints, unless elimination has missed a conflict or
// given up. Where there is a choice it makes them differ, so that few are equal by chance.
func (o *Outcome) Model() Model {
	model := Model{"": one}
	for _, r := range slices.Backward(o.trail) {
		if r.shift != nil {
			model[r.unknown] = model.Value(Single(r.unknown).Sub(r.shift))
			continue
		}
		var low, high *big.Int
		model[r.unknown] = new(big.Int)
		for _, bound := range r.bounds {
			factor := bound[r.unknown]
			limit := new(big.Int).Div(model.Value(bound), new(big.Int).Abs(factor))
			if factor.Sign() > 0 && (low == nil || low.Cmp(new(big.Int).Neg(limit)) < 0) {
				low = limit.Neg(limit)
			} else if factor.Sign() < 0 && (high == nil || high.Cmp(limit) > 0) {
				high = limit
			}
		}
		switch offset := arbitrary(r.unknown); {
		case high == nil:
			model[r.unknown] = offset.Add(low, offset)
		case low == nil:
			model[r.unknown] = offset.Sub(high, offset)
		case high.Cmp(low) <= 0:
			model[r.unknown] = low
		default:
			width := new(big.Int).Sub(high, low)
			model[r.unknown] = offset.Add(low, offset.Mod(offset, width.Add(width, one)))
		}
	}
	return model
}

func arbitrary(m Monomial) *big.Int { return big.NewInt(int64(crc32.ChecksumIEEE([]byte(m)) >> 12)) }

// Value evaluates p. A monomial that has no value yet is free, and gets one.
func (model Model) Value(p Poly) *big.Int {
	sum := new(big.Int)
	for m, c := range p {
		if model[m] == nil {
			model[m] = arbitrary(m)
		}
		sum.Add(sum, new(big.Int).Mul(c, model[m]))
	}
	return sum
}
