// Package code is the register code that rules are compiled to. The general engine interprets it,
// and package native translates it, so the two tiers take the same steps.
//
// A function has as many registers as it likes, the first of which are its parameters. Each holds
// a term. Whatever is too intricate for an instruction is a Go function that [Do] calls, and that
// never evaluates a term itself: all control, backtracking included, is in the code.
package code

import "focc/internal/rewrite/heap"

// A Reg is a register, or if negative a constant: see heap.Store.Constant.
type Reg int32

// None stands for no register.
const None Reg = 1<<31 - 1

// An Opcode says what an instruction does. A and B are its first two Args.
type Opcode uint8

// Instructions that go on to the next.
const (
	Move     Opcode = iota // Dst = A
	Load                   // Dst = field N of the node A
	Pick                   // Dst = field N + B of the node A, for a small integer B
	Alloc                  // Dst = a node with the header Word and the fields Args
	SymbolOf               // Dst = the symbol of the node A, as a small integer
	Size                   // Dst = the number of fields of the node A, as a small integer
	Height                 // Dst = the height of the numeral A, as a small integer
	Raise                  // Dst = the numeral A, higher by the small integer B
	Update                 // the suspended node A becomes an indirection to B
	Count                  // count the small integer A of rewrites
	Fire                   // count a rewrite by equation N, and check the limits
	Poll                   // check the limits on the way to equation N, with no rewrite
	Call                   // Dst = function N of Args
)

// Instructions that go to Target if they fail, and then leave Dst alone. Arithmetic is on small
// integers. It fails on a divisor of 0 or -1, and on a result that is not small.
const (
	Do  Opcode = iota + Call + 1 // Dst = Helper(Args), which fails by returning 0
	Add                          // Dst = A + B
	Sub                          // Dst = A - B
	Mul                          // Dst = A * B
	Quo                          // Dst = A / B, toward zero
	Rem                          // Dst = what Quo leaves
	Div                          // Dst = A / B, rounded down
	Mod                          // Dst = what Div leaves
)

// Instructions that go to Target if their test holds.
const (
	IfSame       Opcode = iota + Mod + 1 // A and B are the same word
	IfDiffer                             // they are not
	IfLess                               // A < B, as signed words
	IfNotLess                            // A >= B
	IfApart                              // A or B is no node, or their symbols differ
	IfNotInt                             // A is no small integer
	IfNotNode                            // A is no node
	IfNotNumeral                         // A is no numeral with the zero Word
	IfNotSymbol                          // the symbol of the node A is not N
	IfNotSort                            // the byte at the address Word plus the sort of the node A is 0
	IfLacks                              // A lacks one of the bits of Word
	IfFlag                               // A is a node with one of the flags Word
)

// Instructions that do not go on to the next.
const (
	Jump     Opcode = iota + IfFlag + 1 // go to Target
	Switch                              // go to Table[i] if A = Word + i<<N, else to Target
	TailCall                            // return function N of Args
	Return                              // return A
)

// NoTarget is the Target of an instruction that does not jump, or cannot fail.
const NoTarget = -1

// A Helper is the Go function of a Do. It may allocate, and must not keep args.
type Helper func(args []heap.Word) heap.Word

// An Instr is an instruction.
type Instr struct {
	Op     Opcode
	Dst    Reg
	A, B   Reg // copies of the first Args, for the interpreter
	N      int32
	Target int32
	Word   heap.Word
	Args   []Reg
	Helper Helper
	Table  []int32
	// Live lists in order the registers that are needed on arrival. Kept lists those that a Call or a
	// Do must preserve, wherever it goes next.
	Live, Kept []Reg

	next, jump *Instr // the instructions that follow and at Target, for the interpreter
	cases      []*Instr
	resume     heap.Word
}

// Continues reports whether the next instruction can follow this one.
func (in *Instr) Continues() bool { return in.Op < Jump }

// A Function is the code of one entry to a symbol.
type Function struct {
	ID     int32
	Params int
	Code   []Instr
}

// The entries to a symbol.
const (
	Apply     = iota // takes the arguments, and returns the value of the application
	Enter            // takes a suspended node, updates it and returns its value
	Unmemoed         // is Apply without the memo table
	Careful          // is Unmemoed for the arguments that its decision tree does not provide for
	Stuck            // is what Unmemoed does once no equation has applied
	Rules            // takes a list of evaluated arguments of an associative operator
	Constrain        // takes a value, and returns it with the sort that the constraints give
	Entries
)

// Dynamic, as the function of a call, is the Enter of the symbol of the node A.
const Dynamic = -1

// FunctionID numbers the entries of all symbols.
func FunctionID(symbol, entry int) int32 { return int32(symbol*Entries + entry) }
