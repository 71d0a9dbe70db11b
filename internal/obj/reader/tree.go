package reader

import "focc/syntax"

// A Statement is a module, a view, a declaration or a command.
type Statement interface{ Where() syntax.Span }

// Head is the keyword that a statement starts with.
type Head struct{ Token }

// A Declaration is a statement that can stand in a module.
type Declaration interface {
	Statement
	declaration()
}

type declared struct{ Head }

func (declared) declaration() {}

// Module is "obj … endo", "th … endth" or "make … endm".
type Module struct {
	Head
	Name       Token
	Theory     bool
	Parameters []Parameter
	Body       []Statement
}

// Parameter is "Name :: Theory".
type Parameter struct {
	Name   Token
	Theory Expr
}

// Import is "protecting M ." or its like. With lists the submodules that "using" copies too.
type Import struct {
	declared
	Mode   string // "protecting", "extending", "including" or "using"
	Module Expr
	With   []Expr
}

// Define is "define Sort is Module .".
type Define struct {
	declared
	Sort   Token
	Module Expr
}

// Sorts declares sorts. With "bsort", Literals names the built-in constants that the sort holds.
type Sorts struct {
	declared
	Names    Tokens
	Literals Token
}

// Principal is "principal-sort Sort .".
type Principal struct {
	declared
	Sort SortRef
}

// Subsorts is "subsorts A B < C < D .".
type Subsorts struct {
	declared
	Chain [][]SortRef
}

// A SortRef is "Name" or "Name.Module" in one token, or "Name.(Module)".
type SortRef struct {
	Token
	Module Expr
}

// Ops is "op", "ops" or "op-as".
type Ops struct {
	declared
	Forms []Tokens
	Rank
	Attributes
	For, If Tokens // the domain that "op-as" asserts
}

// Rank is "Arity -> Coarity".
type Rank struct {
	Arity   []SortRef
	Coarity SortRef
}

// Attributes are what stands in brackets after a rank.
type Attributes struct {
	Assoc, Comm, Idem, Memo bool
	Identity                Tokens
	IdentityRules           bool // "idr:", not "id:"
	Prec                    *int
	Gather                  Tokens
	Strategy                []int // nil if not given
	StrategyAt              syntax.Span
	Builtin                 Token
}

// Vars is "vars X Y : Sort .".
type Vars struct {
	declared
	Names Tokens
	Sort  SortRef
}

// VarsOf is "vars-of Module ."; Module may be nil.
type VarsOf struct {
	declared
	Module Expr
}

// Let is "let name : Sort = term ." or "call-that name ."; no term stands for the current one.
type Let struct {
	declared
	Labels []string
	Name   Token
	Sort   *SortRef
	Term   Tokens
}

// Constraint is "as Sort : term if condition .".
type Constraint struct {
	declared
	Sort            SortRef
	Term, Condition Tokens
}

// Equation is "eq" or "cq".
type Equation struct {
	declared
	Labels                 []string
	Left, Right, Condition Tokens
	Older                  bool // in OBJ2's spelling, with a colon
}

// Reduce is "reduce in M : term .", "eval term ende", "test reduction … expect: term ." or "red-loop".
type Reduce struct {
	Head
	In     Expr
	Plain  syntax.Span // of the one term, if that is plain (plain.go)
	Terms  []Tokens    // if it is not; Runs serves for both
	Expect Tokens
	Older  bool // in OBJ2's spelling, with "ende"
}

// Parse is "parse in M : term .".
type Parse struct {
	Head
	In   Expr
	Term Tokens
}

// Start is "start term .".
type Start struct {
	Head
	Term Tokens
}

// Apply is "apply action with X = t within|at selector of selector .".
type Apply struct {
	Head
	Action    Token
	Sort      SortRef // of "-retr with sort"
	Bindings  []Binding
	Within    bool
	Selectors []Selector // from the whole term inwards
}

// Binding is "Variable = Term".
type Binding struct {
	Variable Token
	Term     Tokens
}

// A Selector picks a part of a term: an occurrence "(2 1)", a segment "[2 .. 3]" or a subset "{1,3}".
type Selector struct {
	Token   // the opening bracket
	Numbers []int
}

// Line is a command whose argument is the rest of its line: "in", "cd" or a printed comment.
type Line struct {
	Head
	Rest Token
}

// Command is any other command: a keyword and the tokens before its period, if it takes one.
type Command struct {
	Head
	Arguments Tokens
}

// An Expr is a module expression, or an argument of one.
type Expr interface{ Where() syntax.Span }

// Name is the name of a module; as an argument, also of a view, a sort or a constant.
type Name struct{ Token }

// Sum is "A + B".
type Sum struct {
	syntax.Span
	Parts []Expr
}

// Alias is "Name is Module".
type Alias struct {
	Name
	Module Expr
}

// Instance is "Module[Arguments]".
type Instance struct {
	syntax.Span
	Module    Expr
	Arguments []Expr
}

// Rename is "Module * (sort A to B, op f to g)".
type Rename struct {
	syntax.Span
	Module Expr
	Sorts  []SortPair
	Ops    []OpRename
}

// SortPair is "sort From to To".
type SortPair struct{ From, To SortRef }

// OpRename is "op From to Form".
type OpRename struct {
	From OpRef
	Form Tokens
}

// An OpRef names operators by form, and perhaps by rank or module: "(_+_ : Nat Nat -> Nat).NAT".
type OpRef struct {
	syntax.Span
	Form   []string
	Rank   *Rank
	Module Expr
}

// View is "view Name from Theory to Module is … endv". In line it has no name, and From may be nil.
type View struct {
	Head
	Name     Token
	From, To Expr
	Sorts    []SortPair
	Vars     []*Vars
	Ops      []OpPair
}

// OpPair is "op From to To" in a view: two forms, or two terms.
type OpPair struct{ From, To Tokens }
