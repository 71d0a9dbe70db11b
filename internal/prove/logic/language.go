// Package logic is the prover's language: many-sorted first-order terms and formulas, each of which
// can be written in Coq (coq.go).
//
// A formula is a term of sort Prop, so that one substitution and one printer serve both. Terms are
// built by Language.Apply, which takes the steps of computation that Coq's conversion takes too
// (reduce.go): a proof about a term is then a proof about what it was built from.
package logic

import (
	"math/big"
	"strconv"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/term"
)

// A Term is a term or a formula. The sorts of its parts are known to its Language.
type Term = term.Term

// A Sort is a Coq type.
type Sort struct {
	Coq string
	// Define returns the constructors of an inductive type, and is nil for any other. It is called at
	// most once, and only when needed, since the constructors mention further sorts.
	Define func() []*Symbol

	constructors []*Symbol
	equal        *Symbol
	exhaustive   *Fact
}

// Constructors returns the constructors of s, or nil if it is not inductive.
func (s *Sort) Constructors() []*Symbol {
	if define := s.Define; define != nil {
		s.Define = nil
		s.constructors = define()
	}
	return s.constructors
}

// A Role says what the prover knows of a symbol.
type Role int

// The roles. Those from Equal on make formulas, and those from Holds on are not atoms.
const (
	Free        Role = iota // nothing but what facts say
	Constructor             // of an inductive type
	Literal                 // differs from every other literal
	Projection              // of a record or a pair
	Skolem                  // a witness; it is no Coq function, so equal arguments mean nothing
	Closure                 // a function that waits for an argument
	Call                    // applies a function to one argument
	Match                   // takes the subject, then the body of each row
	Alias                   // the pattern "p as x"
	If
	AndB
	OrB
	NotB
	Test // a Boolean that decides a formula
	Add
	Sub
	Mul
	Neg
	Div
	Mod
	Bounded // another function on integers, which Symbol.Laws describes

	Equal
	Less
	LessEq

	Holds
	Truth
	Falsity
	Not
	And
	Or
	Implies
	Iff
	Forall
	Exists
)

// A Symbol is a function, a predicate or a connective.
type Symbol struct {
	Op     *term.Symbol
	Role   Role
	Args   []*Sort
	Result *Sort
	Coq    func(args []string) string // an application, in parentheses if it needs them
	Source string                     // its name for the user

	Value       *big.Int                   // of an integer Literal
	Pattern     func(args []string) string // a Constructor in a pattern
	Nested      bool                       // the Constructor of tuples, which Coq builds from pairs
	Projections []*Symbol                  // of a Constructor; maybe none
	Field       int                        // the argument that a Projection reads
	Bound       []*Term                    // the variables that a quantifier or a Match binds
	Rows        []*Term                    // the patterns of a Match
	Enter       func(args []*Term) *Term   // the value of a Closure, given its arguments and one more
	Witness     *Witness                   // of a Skolem symbol
	Definition  *Definition                // of a recursive function that may be unfolded
	Expansion   *Definition                // of a match on literals: the same, by tests of equality
	Domain      *Sort                      // if set, the symbol says that a relation on this sort is well founded
	Computes    bool                       // Coq can evaluate this Free symbol
	Laws        func() []Fact              // what is known wherever the symbol occurs

	// Decides gives the formula that a Test decides, and a proof of "test = true <-> formula".
	Decides func(args []*Term) (formula *Term, spec string)
}

// A Witness says what a Skolem symbol stands for: a value of the bound variable that makes an
// existential Formula true if any does, or a universal one false if any does.
type Witness struct {
	Params  []*Term
	Formula *Term
}

// A Definition gives the value of a recursive function.
type Definition struct {
	Params  []*Term
	Body    *Term
	Measure *Term // an integer over Params that falls in each call; nil if none is given
	Plain   bool  // it is not recursive, so Coq's conversion unfolds it
}

// A Fact is a closed formula with a Coq term that proves it.
type Fact struct {
	Name    string // how the source cites it; "" for what needs no citation
	Formula *Term
	Proof   string
	Trigger *Term // if set, only instances in which this term is of interest are wanted
}

// IsLaw reports whether the proof of f is a tactic, which has to be told the formula.
func (f Fact) IsLaw() bool { return strings.HasPrefix(f.Proof, "ltac:") }

// A Language holds the symbols and variables of one goal. It serves one goroutine at a time.
type Language struct {
	Prop, Bool, Int *Sort
	True, False     *Term // the Booleans
	Signature       term.Signature

	symbols   []*Symbol
	variables []*Sort
	builtins  map[any]*Symbol
	names     int

	sourceNames map[int]string // of variables
}

// New returns a language with the Booleans and the integers.
func New() *Language {
	l := &Language{
		Prop: &Sort{Coq: "Prop"}, Bool: &Sort{Coq: "Focc.bool"}, Int: &Sort{Coq: "Focc.Z"},
		builtins: map[any]*Symbol{},
	}
	for _, name := range []string{"Focc.true", "Focc.false"} {
		constructor := l.Declare(&Symbol{Role: Constructor, Result: l.Bool, Coq: Prefix(name), Pattern: Prefix(name)})
		constructor.Source = strings.TrimPrefix(name, "Focc.")
		l.Bool.constructors = append(l.Bool.constructors, constructor)
	}
	l.True, l.False = l.Apply(l.Bool.constructors[0]), l.Apply(l.Bool.constructors[1])
	return l
}

// Declare adds s to the language and returns it.
func (l *Language) Declare(s *Symbol) *Symbol {
	s.Op = l.Signature.Add("", len(s.Args))
	l.symbols = append(l.symbols, s)
	return s
}

// Intern returns the symbol known by key, which define makes the first time.
func (l *Language) Intern(key any, define func() *Symbol) *Symbol {
	s := l.builtins[key]
	if s == nil {
		s = l.Declare(define())
		l.builtins[key] = s
	}
	return s
}

// Symbols returns all the symbols, oldest first.
func (l *Language) Symbols() []*Symbol { return l.symbols }

// Head returns the symbol at the top of t, which must not be a variable.
func (l *Language) Head(t *Term) *Symbol { return l.symbols[t.Op.ID] }

// Is reports whether t is an application of a symbol with that role.
func (l *Language) Is(t *Term, role Role) bool { return !t.IsVar() && l.Head(t).Role == role }

// IsValue reports whether the head of t alone tells it from terms with other such heads.
func (l *Language) IsValue(t *Term) bool { return l.Is(t, Constructor) || l.Is(t, Literal) }

// Variable returns a variable that no formula has used yet. Clauses number their own variables.
func (l *Language) Variable(sort *Sort) *Term {
	l.variables = append(l.variables, sort)
	return term.Var(len(l.variables)-1, nil)
}

// Variables returns a new variable of each sort.
func (l *Language) Variables(sorts []*Sort) []*Term { return lists.Map(sorts, l.Variable) }

// SortOf returns the sort of a part of a formula.
func (l *Language) SortOf(t *Term) *Sort {
	if t.IsVar() {
		return l.variables[t.Number()]
	}
	return l.Head(t).Result
}

// Name returns a Coq identifier that is new to the goal. The letter tells the reader its use.
func (l *Language) Name(letter string) string {
	l.names++
	return "_f" + letter + strconv.Itoa(l.names)
}

// Constant declares a constant that Coq knows by the given name.
func (l *Language) Constant(name string, sort *Sort) *Term {
	return l.Apply(l.Declare(&Symbol{Result: sort, Coq: Prefix(name)}))
}
