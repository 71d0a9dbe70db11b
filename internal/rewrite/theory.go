package rewrite

import "math/big"

// A Theory is all that an Engine needs. It must not change once an Engine uses it.
type Theory struct {
	*Signature
	// Operators fixes the order of the arguments of commutative operators. Retracts are not listed.
	Operators   []*Operator
	Equations   []*Equation // tried in this order
	Constraints []*Constraint
	// True and False are the constants that conditions, comparisons and "if" use.
	True, False *Operator
	// Numbers has an entry for each connected component with built-in numbers. The first is the fastest.
	Numbers []NumberSorts
	// Builtins adds to the standard built-ins, and wins over them.
	Builtins map[string]Builtin
}

// NumberSorts gives a number its lowest sort. A built-in does not apply where its result would
// have NoSort. For integers of a single sort, give that sort three times.
type NumberSorts struct {
	Zero, Positive, Negative Sort // of integers
	Fraction                 Sort // of the other rationals
}

// An Operator is a family of overloaded declarations: one name, one arity, one set of attributes.
// Declarations whose sorts are not connected belong to different Operators.
type Operator struct {
	Name  string
	Ranks []Rank // at least one

	Assoc, Comm, Idem bool
	// Identity is a ground term that vanishes beside the operator. A variable may match it where
	// it has vanished (id:), unless IdentityRulesOnly is set (idr:).
	Identity          *Term
	IdentityRulesOnly bool

	// Strategy is the E-strategy: i evaluates argument i, 0 tries the equations; negative entries
	// are ignored. Nil asks for OBJ3's default, which is lazy where no equation looks; see [Eager].
	Strategy []int
	// Memo keeps results for as long as the Engine lives. A memo constant is computed once.
	Memo bool
	// Builtin names a function that is tried before the equations: see [Builtin].
	Builtin string
	// NoInline keeps its equations from being compiled into their callers, where equal subterms of
	// two calls would be reduced once. That shows if they lead to a Builtin with an effect.
	NoInline bool
	// Retract is set on the operators that [Signature.Retract] makes.
	Retract bool
	// Origin is the caller's own.
	Origin any
}

// A Rank is one declaration of an operator.
type Rank struct {
	Args   []Sort
	Result Sort
}

// Arity is the number of arguments that the operator was declared with.
func (op *Operator) Arity() int { return len(op.Ranks[0].Args) }

// Eager returns the call-by-value strategy (1 … arity 0).
func Eager(arity int) []int {
	strategy := make([]int, arity+1)
	for i := range arity {
		strategy[i] = i + 1
	}
	return strategy
}

// An Equation rewrites instances of Left to Right where Condition, if any, reduces to True. Left is
// an application, and holds every variable of the other two. Where the sort of Right is not below
// that of Left, the engine puts a retract on it.
type Equation struct {
	Left, Right, Condition *Term
	Label                  string // names the equation in a LimitError
	Origin                 any    // the caller's own
}

// A Constraint gives the Sort to the instances of Term, an application, for which Condition, if
// any, reduces to True.
type Constraint struct {
	Sort            Sort
	Term, Condition *Term
	Origin          any
}

// A Builtin computes an operator on evaluated arguments, which are valid only during the call. It
// returns nil where it does not apply; else a bool, an int64, a literal's value (see [Term]), one of
// its arguments or a part of one as a Node, or a *Term, which is then reduced. An error ends the
// reduction, and Reduce returns it. A Builtin must not use the engine.
//
// The standard built-ins apply to literals, and leave other arguments to the equations:
//
//	any terms  if (strategy 1 0); equal unequal (1 2 0); identical unidentical (0)
//	booleans   not and or xor implies
//	numbers    add sub mul neg abs min max succ pred distance (|a-b|) pow
//	           divide (exact, or of floats); quo rem (toward zero); div mod (floor): none by zero
//	           quo0 rem0 div0 mod0 (total: x/0 = 0 and x mod 0 = x); divides gcd
//	order      lt le gt ge, on numbers, floats and strings
//	floats     add sub mul divide rem neg abs min max pow exp log sqrt sin cos atan pi float trunc
//	strings    concat length
//
// Native code has if, equal, unequal and the booleans in line, and on integers of 63 bits add, sub,
// mul, neg, succ, pred, the divisions and the order. On an associative and commutative operator a
// built-in combines the literals among the arguments.
type Builtin func(args []Node) (any, error)

// IntegerSort returns the lowest sort of an integer with the given sign.
func (n NumberSorts) IntegerSort(sign int) Sort {
	return [...]Sort{n.Negative, n.Zero, n.Positive}[sign+1]
}

// numbersAt finds the entry of Numbers for the component of s, or -1.
func (th *Theory) numbersAt(s Sort) int {
	for i, n := range th.Numbers {
		if th.Connected(s, max(n.Zero, n.Positive, n.Negative)) {
			return i
		}
	}
	return -1
}

// LiteralSort returns the lowest sort of a literal with the value, written at sort s. It is s
// itself but for integers and rationals.
func (th *Theory) LiteralSort(s Sort, value any) Sort {
	i := th.numbersAt(s)
	if i < 0 {
		return s
	}
	switch v := value.(type) {
	case *big.Int:
		return th.Numbers[i].IntegerSort(v.Sign())
	case *big.Rat:
		if v.IsInt() {
			return th.Numbers[i].IntegerSort(v.Sign())
		}
		return th.Numbers[i].Fraction
	}
	return s
}
