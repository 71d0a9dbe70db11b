// Package lower turns typed normal forms into a theory for the rewriter.
//
// Only what is asked for, and what that reaches, is lowered. The phases are:
//
//	globals   a top-level value, or a method of one collection, becomes an operator (global.go)
//	bodies    expressions become terms, and matches become equations (expr.go, clause.go)
//	closures  a function value is a constructor that the apply operators take apart (closure.go)
//	effects   equal calls that print are told apart, or the rewriter would share them (effects.go)
//
// The program is typed already, so all values have one sort, and no sort is checked at run time.
// Every operator but the conditional evaluates its arguments first, from left to right.
package lower

import (
	"io"
	"math/big"
	"slices"

	"focc/internal/rewrite"
	"focc/internal/run/effect"
	"focc/internal/run/entity"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

type (
	term     = rewrite.Term
	operator = rewrite.Operator
)

// A Program is a theory that grows as terms are asked of it.
type Program struct {
	// Output takes what the program prints.
	Output io.Writer
	// MaxBits bounds the growth by a power or a shift, since one such step could fill the memory.
	MaxBits int64

	nativeInt bool
	signature *rewrite.Signature
	sort      rewrite.Sort
	operators []*operator
	equations []*rewrite.Equation
	constants map[*operator]int // the index of the one equation of each
	revision  int

	yes, no, unit *term
	made          map[any]*operator // by what each stands for
	pending       []func()          // globals that have an operator and no equations yet
	entities      map[*species.Collection]*entity.Shared
	effects       map[*operator]effect.Kind // of the built-ins that have any
	closures      []*operator
	widestApply   int
	integers      []*big.Int
	places        map[string]syntax.Span
}

// The Origin of an operator is a *Function, a *Closure, a *Quantifier, an Identity, a
// *typing.Constructor, the *typing.TypeDef of a record, a syntax.Logic, one of these two, or nil.
type (
	// Tuple is the origin of the constructor of tuples with so many components; with none, of ().
	Tuple int
	// A Primitive is the origin of a built-in operator: its name in the source.
	Primitive string
)

// A Function is the origin of an operator that has equations from the source.
type Function struct {
	syntax.Span
	Hidden int  // how many of its first arguments the source does not write
	Inner  bool // it is a match, a let or an anonymous function within a definition
	Entry  bool // it stands for an expression that was asked for
}

// New returns an empty program. With nativeInt, an integer beyond OCaml's 63 bits is an error.
func New(nativeInt bool) *Program {
	p := &Program{
		Output:    io.Discard,
		MaxBits:   defaultMaxBits,
		nativeInt: nativeInt,
		signature: rewrite.NewSignature(),
		constants: map[*operator]int{},
		made:      map[any]*operator{},
		entities:  map[*species.Collection]*entity.Shared{},
		effects:   map[*operator]effect.Kind{},
		places:    map[string]syntax.Span{},
	}
	p.sort = p.signature.AddSort("Value")
	p.yes, p.no = rewrite.App(p.constructor("true", 0, nil)), rewrite.App(p.constructor("false", 0, nil))
	p.unit = p.Tuple()
	return p
}

// Expr returns a term with the value of a closed expression, in which self, unless nil, is that
// collection. The value of a statement is described at [Quantifier].
func (p *Program) Expr(e typing.Expr, self *species.Collection) *rewrite.Term {
	op := p.function("main", 1, &Function{Span: e.Where(), Hidden: 1, Entry: true})
	b := p.newBody(op.Name, self)
	b.stated = true // nothing else can pack here
	b.define(op, []*term{b.variable("_")}, e)
	return rewrite.App(op, p.unit)
}

// Revision changes whenever an earlier result of Theory is out of date.
func (p *Program) Revision() int { return p.revision }

// Theory returns the theory for all the terms that were asked for so far.
func (p *Program) Theory() *rewrite.Theory {
	p.finish()
	applications := p.applyEquations()
	theory := &rewrite.Theory{
		Signature: p.signature,
		Operators: slices.Clone(p.operators),
		Equations: slices.Concat(p.equations, applications),
		True:      p.yes.Op,
		False:     p.no.Op,
		Numbers:   []rewrite.NumberSorts{{Zero: p.sort, Positive: p.sort, Negative: p.sort}},
		Builtins:  p.builtins(),
	}
	p.separateEffects(theory)
	return theory
}

func (p *Program) finish() {
	for ; len(p.pending) > 0; p.pending = p.pending[1:] {
		p.pending[0]()
	}
}

// Integers returns the integers that are written in what has been lowered.
func (p *Program) Integers() []*big.Int {
	p.finish()
	return p.integers
}

// Settle gives a constant its value for good, so that a later engine does not compute it again.
func (p *Program) Settle(constant, value *rewrite.Term) {
	if i, isConstant := p.constants[constant.Op]; isConstant {
		p.equations[i] = &rewrite.Equation{Left: constant, Right: value, Label: constant.Op.Name}
	}
}

func (p *Program) newOperator(name string, arity int, origin any) *operator {
	rank := rewrite.Rank{Args: slices.Repeat([]rewrite.Sort{p.sort}, arity), Result: p.sort}
	return &operator{Name: name, Ranks: []rewrite.Rank{rank}, Origin: origin}
}

func (p *Program) constructor(name string, arity int, origin any) *operator {
	op := p.newOperator(name, arity, origin)
	p.operators = append(p.operators, op)
	p.revision++
	return op
}

func (p *Program) function(name string, arity int, origin any) *operator {
	op := p.constructor(name, arity, origin)
	op.Strategy, op.Memo = rewrite.Eager(arity), arity == 0
	return op
}

// once returns the operator that stands for key, and creates it the first time.
func (p *Program) once(key any, create func() *operator) *operator {
	op := p.made[key]
	if op == nil {
		op = create()
		p.made[key] = op
	}
	return op
}

func (p *Program) equate(left, right *term) {
	if left.Op.Memo {
		p.constants[left.Op] = len(p.equations)
	}
	p.equations = append(p.equations, &rewrite.Equation{Left: left, Right: right, Label: left.Op.Name})
}
