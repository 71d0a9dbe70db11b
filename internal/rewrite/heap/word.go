// Package heap is the term store: 64-bit words in one arena outside Go's heap, which the general
// engine and native code share, and a generational copying collector.
//
// A term is a [Word]. Its low bits tell a small integer (1), a numeral (10) or the address of a
// node (00). A node is a header followed by its fields. Nodes never change, with one exception: a
// suspended node becomes an indirection to its value when it has been evaluated.
package heap

import "unsafe"

// A Word is a term, a header or an address. Zero is no term.
type Word uint64

// WordSize is the size of a Word in bytes.
const WordSize = 8

// Small integers lie between these bounds.
const (
	MinInt = -1 << 62
	MaxInt = 1<<62 - 1
)

// Int returns the small integer n.
func Int(n int64) Word { return Word(n<<1 | 1) }

// IsInt reports whether w is a small integer.
func (w Word) IsInt() bool { return w&1 != 0 }

// Int is the value of a small integer.
func (w Word) Int() int64 { return int64(w) >> 1 }

// A numeral is a unary constructor applied Height times to a constant. Its low byte names the pair.
const (
	MaxTowers   = 64
	HeightShift = 8
	MaxHeight   = 1 << 32 // as nodes, a numeral this high would fill 64 GB
)

// Zero returns the numeral of height 0 in a tower.
func Zero(tower int) Word { return Word(tower<<2 | 2) }

// IsNumeral reports whether w is a numeral.
func (w Word) IsNumeral() bool { return w&3 == 2 }

// Tower is the number that the numeral's Zero was made with.
func (w Word) Tower() int { return int(uint8(w) >> 2) }

// Over reports whether w is a numeral with the given zero.
func (w Word) Over(zero Word) bool { return uint8(w) == uint8(zero) }

// Height is the number of successors in a numeral.
func (w Word) Height() int64 { return int64(w >> HeightShift) }

// Raise adds n, which may be negative, to the height of a numeral.
func (w Word) Raise(n int64) Word { return w + Word(n<<HeightShift) }

// IsNode reports whether w is the address of a node.
func (w Word) IsNode() bool { return w&3 == 0 }

// The flags of a header.
const (
	isHeader  Word = 1 << iota // tells it from the forwarding address that the collector leaves
	Suspended                  // not evaluated; it has a field, even for a constant
	Indirect                   // the first field is the value
	Raw                        // the first field is a length, and that many bytes follow
	Inner                      // a chunk of a rope whose children are chunks
	Distinct                   // a chunk of a rope that is known to hold no element twice
	Loose                      // evaluated, but not in canonical form, as its arguments may change
)

// A header holds, from the low end: flags, the number of fields, the sort and the symbol.
const (
	SizeShift    = 7
	MaxFields    = 1<<9 - 1
	MaxSort      = 1<<16 - 1
	SortOffset   = 2 // in bytes
	SymbolOffset = 4
	// IndirectHeader replaces the header of a suspended node.
	IndirectHeader = isHeader | Indirect | 1<<SizeShift
)

// Header returns the header of a node.
func Header(symbol, sort, fields int) Word {
	return isHeader | Word(fields)<<SizeShift | Word(sort)<<(8*SortOffset) | Word(symbol)<<(8*SymbolOffset)
}

// At returns the word i places after the address w. The arena never moves, and Go's collector has
// no business in it, so a plain number can serve as an address.
func (w Word) At(i int) *Word { return (*Word)(unsafe.Add(nil, uintptr(w)+uintptr(i)*WordSize)) }

// Header returns the header of the node w.
func (w Word) Header() Word { return *w.At(0) }

// Has reports whether w is a node with one of the flags.
func (w Word) Has(flags Word) bool { return w.IsNode() && w.Header()&flags != 0 }

// Symbol returns the symbol of the node w.
func (w Word) Symbol() int { return int(w.Header() >> (8 * SymbolOffset)) }

// Sort returns the sort of the node w.
func (w Word) Sort() int { return int(w.Header() >> (8 * SortOffset) & MaxSort) }

// SetSort changes the sort of the node w.
func (w Word) SetSort(sort int) {
	*w.At(0) = w.Header()&^(MaxSort<<(8*SortOffset)) | Word(sort)<<(8*SortOffset)
}

// Size is the number of fields of the node w.
func (w Word) Size() int { return int(w.Header() >> SizeShift & MaxFields) }

// Field returns a field of the node w, counting from 0.
func (w Word) Field(i int) Word { return *w.At(i + 1) }

// Fields returns the fields of the node w, in place.
func (w Word) Fields() []Word { return (*[MaxFields]Word)(unsafe.Pointer(w.At(1)))[:w.Size()] }

// Bytes returns the contents of the raw node w, in place.
func (w Word) Bytes() []byte { return unsafe.Slice((*byte)(unsafe.Pointer(w.At(2))), w.Field(0)) }

// Deref follows an indirection, if w is one. Its value never is.
func (w Word) Deref() Word {
	if w.Has(Indirect) {
		return w.Field(0)
	}
	return w
}

// Keys returns two terms that are in the same order as a and b: their arguments if both are evaluated applications
// of one unary operator, and else themselves. Those are often small integers, which take no call to compare.
func Keys(a, b Word) (x, y Word) {
	const shape = Suspended | Indirect | Raw | Inner | Loose | MaxFields<<SizeShift
	if (a | b).IsNode() {
		// To read the nodes as arrays keeps the function small enough to be inlined.
		p, q := (*[2]Word)(unsafe.Add(nil, a)), (*[2]Word)(unsafe.Add(nil, b))
		if p[0] == q[0] && p[0]&shape == 1<<SizeShift {
			return p[1], q[1]
		}
	}
	return a, b
}

// rawWords is the room that a raw node of n bytes takes.
func rawWords(n int) int { return 2 + (n+WordSize-1)/WordSize }
