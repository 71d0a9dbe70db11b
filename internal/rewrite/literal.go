package rewrite

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"unsafe"

	"focc/internal/rewrite/heap"
)

// A literal is a small integer or a raw node. That of an integer or a rational holds a word with the
// sign and the number of limbs in the numerator, and then the limbs of numerator and denominator.

const limbSize = bits.UintSize / 8

// literal puts a value that is written at the given sort in the store.
func (e *Engine) literal(sort Sort, value any) word {
	switch v := value.(type) {
	case *big.Int:
		return e.integer(e.theory.numbersAt(sort), sort, v)
	case *big.Rat:
		if v.IsInt() {
			return e.literal(sort, v.Num())
		}
		return e.newNumber(rationalSymbol, e.theory.LiteralSort(sort, v), v.Num(), v.Denom().Bits())
	case float64:
		w := e.store.AllocRaw(floatSymbol, e.sortCode(sort), heap.WordSize)
		*w.At(2) = word(math.Float64bits(v))
		return w
	case string:
		w := e.store.AllocRaw(stringSymbol, e.sortCode(sort), len(v))
		copy(w.Bytes(), v)
		return w
	}
	panic(failure{fmt.Errorf("a %T is no literal", value)})
}

// integer stores n with the sort that an entry of Theory.Numbers gives it, or with sort if that is -1.
func (e *Engine) integer(numbers int, sort Sort, n *big.Int) word {
	if numbers == 0 && n.IsInt64() && heap.MinInt <= n.Int64() && n.Int64() <= heap.MaxInt {
		return heap.Int(n.Int64())
	}
	if numbers >= 0 {
		sort = e.theory.Numbers[numbers].IntegerSort(n.Sign())
	}
	return e.newNumber(integerSymbol, sort, n, nil)
}

func (e *Engine) newNumber(symbol int, sort Sort, numerator *big.Int, denominator []big.Word) word {
	n := len(numerator.Bits())
	w := e.store.AllocRaw(symbol, e.sortCode(sort), heap.WordSize+(n+len(denominator))*limbSize)
	*w.At(2) = word(n) << 1
	if numerator.Sign() < 0 {
		*w.At(2) |= 1
	}
	copy(limbs(w), numerator.Bits())
	copy(limbs(w)[n:], denominator)
	return w
}

func limbs(w word) []big.Word {
	return unsafe.Slice((*big.Word)(unsafe.Pointer(w.At(3))), (w.Field(0)-heap.WordSize)/limbSize)
}

// An integerView is room to see a stored integer as a big.Int.
type integerView struct {
	big.Int
	small [64 / bits.UintSize]big.Word
}

// integerOf makes view the integer w, or the numerator of w. It shares the limbs in the store, so
// it must not be written to.
func integerOf(w word, view *integerView) *big.Int {
	if w.IsInt() {
		return view.SetBits(view.small[:0]).SetInt64(w.Int())
	}
	n := w.Field(1) >> 1
	view.SetBits(limbs(w)[:n:n])
	if w.Field(1)&1 != 0 {
		view.Neg(&view.Int)
	}
	return &view.Int
}

// rationalOf copies an integer or a rational.
func rationalOf(w word) *big.Rat {
	r := new(big.Rat).SetInt(integerOf(w, new(integerView)))
	if w.IsNode() && w.Symbol() == rationalSymbol {
		r.Denom().Set(new(big.Int).SetBits(limbs(w)[w.Field(1)>>1:])) // it is in lowest terms already
	}
	return r
}

func floatOf(w word) float64 { return math.Float64frombits(uint64(w.Field(1))) }

// literalKind returns the symbol of a literal, or 0 for any other term.
func literalKind(w word) int {
	switch {
	case w.IsInt():
		return integerSymbol
	case w.Has(heap.Raw):
		return w.Symbol()
	}
	return 0
}

// valueOf copies a literal out of the store. It returns nil for any other term.
func valueOf(w word) any {
	switch literalKind(w) {
	case integerSymbol:
		if w.IsInt() {
			return big.NewInt(w.Int())
		}
		return new(big.Int).Set(integerOf(w, new(integerView)))
	case rationalSymbol:
		return rationalOf(w)
	case floatSymbol:
		return floatOf(w)
	case stringSymbol:
		return string(w.Bytes())
	}
	return nil
}

// compareLiterals orders two literals of one kind.
func (e *Engine) compareLiterals(a, b word) int {
	switch literalKind(a) {
	case integerSymbol:
		return integerOf(a, &e.scratch.x).Cmp(integerOf(b, &e.scratch.y))
	case rationalSymbol:
		return rationalOf(a).Cmp(rationalOf(b))
	case floatSymbol:
		return cmp.Compare(floatOf(a), floatOf(b))
	}
	return cmp.Or(bytes.Compare(a.Bytes(), b.Bytes()), a.Sort()-b.Sort())
}
