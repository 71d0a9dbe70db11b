package induct

import (
	"cmp"
	"iter"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/prove/sample"
	"focc/internal/term"
)

// variable is the role of an expr that has no symbol.
const variable logic.Role = -1

// An expr is a term or a formula of which there is only one copy, so == compares two of them.
type expr struct {
	role   logic.Role
	symbol *logic.Symbol
	args   []*expr
	sort   *logic.Sort
	term   *term.Term
	id     int

	vars   []*expr // those that are free in it
	levels levels  // the binders of the proof that introduce those
	loose  bool    // one of them belongs to a pattern or a quantifier instead
	stuck  bool    // it is or holds an if or a match

	generation int             // of a variable: how many case analyses have led to it
	body       *expr           // of a call: its definition, once that has been written out
	values     []*sample.Value // in the first samples
}

func (e *expr) size() int     { return e.term.Size() }
func (e *expr) isValue() bool { return e.role == logic.Constructor || e.role == logic.Literal }

// isCall reports whether e applies a function of the program.
func (e *expr) isCall() bool { return e.role == logic.Free && len(e.args) > 0 || e.role == logic.Call }

// isDefined reports whether e calls a function that can be unfolded. A statement is left to the engines.
func (e *expr) isDefined() bool {
	return e.role == logic.Free && e.symbol.Definition != nil && e.sort.Coq != "Prop"
}

func (e *expr) hasDefined() bool { return e.has((*expr).isDefined) }

func (e *expr) isBranching() bool { return e.role == logic.If || e.role == logic.Match }

func (e *expr) isArithmetic() bool { return e.role >= logic.Add && e.role <= logic.Bounded }

// active returns the arguments that are evaluated before e is.
func (e *expr) active() []*expr {
	if e.isBranching() {
		return e.args[:1]
	}
	return e.args
}

// parts yields the terms and what is active within them, each once, outermost first.
func parts(terms ...*expr) iter.Seq[*expr] {
	return func(yield func(*expr) bool) {
		seen := map[*expr]bool{}
		var walk func(e *expr) bool
		walk = func(e *expr) bool {
			if seen[e] {
				return true
			}
			seen[e] = true
			return yield(e) && !slices.ContainsFunc(e.active(), func(arg *expr) bool { return !walk(arg) })
		}
		_ = slices.ContainsFunc(terms, func(e *expr) bool { return !walk(e) })
	}
}

// contains reports whether part is e or a term within it.
func (e *expr) contains(part *expr) bool {
	if part.role == variable {
		return slices.Contains(e.vars, part)
	}
	return e == part || e.size() > part.size() && slices.ContainsFunc(e.args, func(arg *expr) bool {
		return arg.contains(part)
	})
}

// has reports whether some term within e, active or not, passes the test.
func (e *expr) has(test func(*expr) bool) bool {
	return test(e) || slices.ContainsFunc(e.args, func(arg *expr) bool { return arg.has(test) })
}

// varsOf returns the free variables of the terms, in the order of their first occurrences.
func varsOf(terms ...*expr) (vars []*expr) {
	for _, e := range terms {
		vars = union(vars, e.vars)
	}
	return vars
}

func union(a, b []*expr) []*expr {
	if len(a) == 0 {
		return b
	}
	for _, v := range b {
		if !slices.Contains(a, v) {
			a = append(slices.Clip(a), v)
		}
	}
	return a
}

func either[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

func termsOf(es []*expr) []*term.Term {
	return lists.Map(es, func(e *expr) *term.Term { return e.term })
}

// A bank makes the exprs of one problem.
type bank struct {
	lang             *logic.Language
	yes, no          *expr // the Booleans
	falsity          *expr
	lasting, passing table // the second holds what has a variable of a proof, and is emptied after each attempt
	tails            map[application]int32
	variables        map[int]*expr
	count            int
	work             int
}

type table struct {
	applied map[application]*expr
	byTerm  map[*term.Term]*expr
}

func newTable() table { return table{map[application]*expr{}, map[*term.Term]*expr{}} }

// An application is the key of an expr. The arguments that do not fit share the last place.
type application [4]int32

func newBank(l *logic.Language) *bank {
	b := &bank{
		lang: l, lasting: newTable(), passing: newTable(), tails: map[application]int32{},
		variables: map[int]*expr{},
	}
	b.yes, b.no, b.falsity = b.of(l.True), b.of(l.False), b.of(l.Op(logic.Falsity))
	return b
}

func (b *bank) key(s *logic.Symbol, args []*expr) (key application) {
	key[0] = int32(s.Op.ID)
	for i, arg := range args {
		if i < len(key)-1 {
			key[i+1] = int32(arg.id)
			continue
		}
		tail := application{key[len(key)-1], int32(arg.id)}
		if b.tails[tail] == 0 {
			b.tails[tail] = -int32(len(b.tails)) - 1
		}
		key[len(key)-1] = b.tails[tail]
	}
	return key
}

// apply returns s applied to args, after the steps that Coq's conversion takes by itself.
func (b *bank) apply(s *logic.Symbol, args ...*expr) *expr {
	b.work++
	key, in := b.key(s, args), b.lasting
	if slices.ContainsFunc(args, func(arg *expr) bool { return arg.levels != 0 }) {
		in = b.passing
	}
	if e := in.applied[key]; e != nil {
		return e
	}
	b.work += 4
	terms := termsOf(args)
	t := b.lang.Apply(s, terms...)
	if t.Op != s.Op || !slices.Equal(t.Args, terms) {
		e := b.of(t)
		in.applied[key] = e
		return e
	}
	b.count++
	e := &expr{role: s.Role, symbol: s, args: slices.Clone(args), sort: s.Result, term: t, id: b.count}
	for i, arg := range args {
		vars := arg.vars
		if len(s.Bound) > 0 && (i > 0 || s.Role != logic.Match) {
			vars = slices.DeleteFunc(slices.Clone(vars), func(v *expr) bool { return binds(s, v) })
		}
		e.vars, e.stuck = union(e.vars, vars), e.stuck || arg.stuck || e.isBranching()
	}
	for _, v := range e.vars {
		e.levels, e.loose = e.levels|v.levels, e.loose || v.loose
	}
	in.applied[key], in.byTerm[t] = e, e
	return e
}

func binds(s *logic.Symbol, v *expr) bool { return logic.Index(s.Bound, v.term) >= 0 }

// of returns the expr of a term.
func (b *bank) of(t *term.Term) *expr {
	if e := cmp.Or(b.passing.byTerm[t], b.lasting.byTerm[t]); e != nil {
		return e
	}
	if !t.IsVar() {
		return b.apply(b.lang.Head(t), lists.Map(t.Args, b.of)...)
	}
	if b.variables[t.Number()] == nil {
		b.count++
		v := &expr{role: variable, sort: b.lang.SortOf(t), term: t, id: b.count, loose: true}
		v.vars = []*expr{v}
		b.variables[t.Number()] = v
	}
	return b.variables[t.Number()]
}

// fresh returns a new variable for a pattern or a quantifier.
func (b *bank) fresh(sort *logic.Sort) *expr { return b.of(b.lang.Variable(sort)) }

// local returns a new variable that the binder of a proof at some level introduces.
func (b *bank) local(sort *logic.Sort, level int) *expr {
	v := b.fresh(sort)
	v.levels, v.loose = 1<<level, false
	return v
}

func (b *bank) op(role logic.Role, args ...*expr) *expr {
	return b.of(b.lang.Op(role, termsOf(args)...))
}

func (b *bank) equal(x, y *expr) *expr { return b.apply(b.lang.Equality(x.sort), x, y) }

func (b *bank) truth(holds bool) *expr {
	if holds {
		return b.yes
	}
	return b.no
}

// forall returns the formula that the premises imply the conclusion, for all vars.
func (b *bank) forall(vars, premises []*expr, conclusion *expr) *expr {
	return b.of(b.lang.Quantify(logic.Forall, termsOf(vars), b.lang.Given(termsOf(premises), conclusion.term)))
}

// bound returns the variable of a quantifier.
func (b *bank) bound(f *expr) *expr { return b.of(f.symbol.Bound[0]) }

// open returns the body of a quantified formula, with value for its variable.
func (b *bank) open(f, value *expr) *expr {
	return b.subst(f.args[0], []*expr{b.bound(f)}, []*expr{value})
}

// subst gives variables their values. One whose value is nil stays.
func (b *bank) subst(e *expr, vars, values []*expr) *expr {
	if e.role == variable {
		if i := slices.Index(vars, e); i >= 0 && values[i] != nil {
			return values[i]
		}
		return e
	}
	if !slices.ContainsFunc(e.vars, func(v *expr) bool { return slices.Contains(vars, v) }) {
		return e
	}
	var buffer [4]*expr
	args := buffer[:0]
	for i, arg := range e.args {
		if len(e.symbol.Bound) > 0 && (i > 0 || e.role != logic.Match) {
			values = slices.Clone(values)
			for j, v := range vars {
				if binds(e.symbol, v) {
					values[j] = nil
				}
			}
		}
		args = append(args, b.subst(arg, vars, values))
	}
	return b.apply(e.symbol, args...)
}

// replace puts by in the place of each occurrence of old.
func (b *bank) replace(e, old, by *expr) *expr {
	if e == old {
		return by
	}
	if !e.contains(old) {
		return e
	}
	return b.apply(e.symbol, lists.Map(e.args, func(arg *expr) *expr { return b.replace(arg, old, by) })...)
}

// withArg returns e with another argument at one place.
func (b *bank) withArg(e *expr, i int, arg *expr) *expr {
	var buffer [4]*expr
	args := append(buffer[:0], e.args...)
	args[i] = arg
	return b.apply(e.symbol, args...)
}

// match extends the values of vars so that the pattern becomes e. After a failure they are of no use.
func (b *bank) match(pattern, e *expr, vars, values []*expr) bool {
	b.work++
	if pattern.role == variable {
		i := slices.Index(vars, pattern)
		if i < 0 {
			return pattern == e
		}
		if values[i] == nil && pattern.sort == e.sort {
			values[i] = e
		}
		return values[i] == e
	}
	if pattern.symbol != e.symbol || !pattern.loose {
		return pattern == e
	}
	for i, arg := range pattern.args {
		if !b.match(arg, e.args[i], vars, values) {
			return false
		}
	}
	return !pattern.isBranching() || b.subst(pattern, vars, values) == e
}
