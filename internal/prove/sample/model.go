package sample

import (
	"slices"

	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A Model gives each symbol of a language a meaning.
type Model struct {
	Work        int // counts the applications so far
	True, False *Value

	lang     *logic.Language
	meanings map[*logic.Symbol]meaning // of the functions that facts describe; nil for one that has none
	within   map[*logic.Sort][]*logic.Sort
	closures map[*logic.Symbol]*logic.Definition
	calls    map[uint64]*Value
	fuel     int
}

// Limits on the calls that one evaluation makes, and on those that are remembered.
const (
	maxFuel  = 400
	maxCalls = 1 << 18
)

// New returns a model in which no test refutes one of the facts.
func New(l *logic.Language, facts []*term.Term) *Model {
	m := &Model{
		lang: l, True: construct(l.Head(l.True), nil), False: construct(l.Head(l.False), nil),
		meanings: map[*logic.Symbol]meaning{}, within: map[*logic.Sort][]*logic.Sort{},
		closures: map[*logic.Symbol]*logic.Definition{}, calls: map[uint64]*Value{},
	}
	m.interpret(facts)
	return m
}

// A scope binds variables; each link binds one.
type scope struct {
	outer    *scope
	variable int
	value    *Value
}

func (s *scope) with(vars []*term.Term, values []*Value) *scope {
	for i, v := range vars {
		s = &scope{s, v.Number(), values[i]}
	}
	return s
}

// Eval returns the value of a term or a formula, given those of its variables.
func (m *Model) Eval(t *term.Term, vars []*term.Term, values []*Value) *Value {
	m.fuel = maxFuel
	return m.eval(t, (*scope)(nil).with(vars, values))
}

// Apply returns the value of a symbol that binds no variable.
func (m *Model) Apply(s *logic.Symbol, args []*Value) *Value {
	m.fuel = maxFuel
	return m.apply(s, args)
}

func (m *Model) eval(t *term.Term, in *scope) *Value {
	if t.IsVar() {
		for ; in != nil; in = in.outer {
			if in.variable == t.Number() {
				return in.value
			}
		}
		return nil
	}
	s := m.lang.Head(t)
	if s.Role == logic.Forall || s.Role == logic.Exists {
		return nil
	}
	var buffer [4]*Value
	args := buffer[:0]
	for i, arg := range t.Args {
		value := m.eval(arg, in)
		switch {
		case value == nil:
			return nil
		case s.Role == logic.Match:
			return m.match(t, value, in)
		case s.Role == logic.If && m.isTrue(value):
			return m.eval(t.Args[1], in)
		case s.Role == logic.If:
			return m.eval(t.Args[2], in)
		case i == 0 && (s.Role == logic.AndB && !m.isTrue(value) || s.Role == logic.OrB && m.isTrue(value)):
			return value
		}
		args = append(args, value)
	}
	return m.apply(s, args)
}

func (m *Model) match(t *term.Term, subject *Value, in *scope) *Value {
	for i, row := range m.lang.Head(t).Rows {
		if inner := in; m.fits(row, subject, &inner) {
			return m.eval(t.Args[1+i], inner)
		}
	}
	return nil
}

func (m *Model) fits(pattern *term.Term, v *Value, in **scope) bool {
	if pattern.IsVar() {
		*in = &scope{*in, pattern.Number(), v}
		return true
	}
	switch s := m.lang.Head(pattern); {
	case s.Role == logic.Alias:
		return m.fits(pattern.Args[0], v, in) && m.fits(pattern.Args[1], v, in)
	case s != v.symbol:
		return false
	}
	for i, arg := range pattern.Args {
		if !m.fits(arg, v.args[i], in) {
			return false
		}
	}
	return true
}

func (m *Model) isTrue(v *Value) bool { return v.Hash == m.True.Hash }

func (m *Model) truth(b bool) *Value {
	if b {
		return m.True
	}
	return m.False
}

func (m *Model) apply(s *logic.Symbol, args []*Value) *Value {
	m.Work++
	if slices.Contains(args, nil) {
		return nil
	}
	switch s.Role {
	case logic.Constructor, logic.Closure:
		return construct(s, args)
	case logic.Literal:
		if s.Value == nil {
			return number(int64(s.Op.ID))
		} else if s.Value.IsInt64() {
			return number(s.Value.Int64())
		}
		return nil
	case logic.Projection:
		return args[0].args[s.Field]
	case logic.Free:
		return m.call(s, args)
	case logic.Call:
		if f := args[0]; f.symbol != nil {
			return m.enter(m.closure(f.symbol, s.Args[1]), append(slices.Clip(f.args), args[1]))
		}
		return m.arbitrary(s, args)
	case logic.Test:
		return m.enter(m.decided(s), args)
	}
	return m.operate(s, args)
}

// operate applies a connective, or an operator on integers or Booleans.
func (m *Model) operate(s *logic.Symbol, args []*Value) *Value {
	if len(args) == 0 {
		return m.truth(s.Role == logic.Truth)
	}
	a, b := args[0], args[len(args)-1]
	switch s.Role {
	case logic.Holds:
		return a
	case logic.If:
		if m.isTrue(a) {
			return args[1]
		}
		return b
	case logic.NotB, logic.Not:
		return m.truth(!m.isTrue(a))
	case logic.AndB, logic.And:
		return m.truth(m.isTrue(a) && m.isTrue(b))
	case logic.OrB, logic.Or:
		return m.truth(m.isTrue(a) || m.isTrue(b))
	case logic.Implies:
		return m.truth(!m.isTrue(a) || m.isTrue(b))
	case logic.Equal, logic.Iff:
		return m.truth(a.Hash == b.Hash)
	case logic.Less:
		return m.truth(a.number < b.number)
	case logic.LessEq:
		return m.truth(a.number <= b.number)
	}
	return calculate(s, a.number, b.number)
}

func calculate(s *logic.Symbol, a, b int64) *Value {
	quotient := int64(0)
	if b != 0 {
		quotient = a / b
	}
	floor := quotient
	if b != 0 && a%b != 0 && (a < 0) != (b < 0) {
		floor--
	}
	switch s.Role {
	case logic.Add:
		return number(a + b)
	case logic.Sub:
		return number(a - b)
	case logic.Mul:
		return number(a * b)
	case logic.Neg:
		return number(-a)
	case logic.Div:
		return number(floor)
	case logic.Mod:
		return number(a - b*floor)
	}
	switch s.Coq(nil) {
	case "Focc.Z_abs":
		return number(max(a, -a))
	case "Focc.Z_min":
		return number(min(a, b))
	case "Focc.Z_max":
		return number(max(a, b))
	case "Focc.Z_quot":
		return number(quotient)
	case "Focc.Z_rem":
		return number(a - b*quotient)
	}
	return nil
}

func (m *Model) call(s *logic.Symbol, args []*Value) *Value {
	if s.Definition == nil {
		if mean, described := m.meanings[s]; mean != nil {
			return mean(m, s, slices.Clone(args))
		} else if described {
			return nil
		}
		return m.arbitrary(s, args)
	}
	key := hashOf(s, args)
	value, known := m.calls[key]
	if known || m.fuel <= 0 {
		return value
	}
	m.fuel--
	outermost := m.fuel == maxFuel-1
	value = m.enter(s.Definition, args)
	if len(m.calls) >= maxCalls {
		clear(m.calls)
	}
	// An inner call may have failed only because little fuel was left for it.
	if value != nil || outermost {
		m.calls[key] = value
	}
	return value
}

func (m *Model) enter(def *logic.Definition, args []*Value) *Value {
	return m.eval(def.Body, (*scope)(nil).with(def.Params, args))
}

// arbitrary is the value of a function about which nothing is known.
func (m *Model) arbitrary(s *logic.Symbol, args []*Value) *Value {
	seed := Mix(hashOf(s, args), 3)
	if s.Result == m.lang.Prop {
		return m.truth(seed%2 == 0)
	}
	return m.random(s.Result, seed, int(seed>>16%3))
}

// closure returns what a closure does, as a function of its own arguments and one more.
func (m *Model) closure(s *logic.Symbol, last *logic.Sort) *logic.Definition {
	if m.closures[s] == nil {
		params := m.lang.Variables(append(slices.Clip(s.Args), last))
		m.closures[s] = &logic.Definition{Params: params, Body: s.Enter(params)}
	}
	return m.closures[s]
}

// decided returns the formula that a test decides, as a function.
func (m *Model) decided(s *logic.Symbol) *logic.Definition {
	if m.closures[s] == nil {
		params := m.lang.Variables(s.Args)
		formula, _ := s.Decides(params)
		m.closures[s] = &logic.Definition{Params: params, Body: formula}
	}
	return m.closures[s]
}
