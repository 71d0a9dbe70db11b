// Package translate puts a goal, given as typed terms, into the prover's first-order language.
//
// Types become sorts (sort.go), and a polymorphic function or fact is taken at each type at which
// the goal needs it. A cited definition that is not recursive is written out in place (expr.go), as
// Coq's conversion would; a recursive one becomes an equation. A function that is passed as a value
// becomes a symbol of its own (function.go), and so does a local let rec (local.go). Whatever the
// program names is a hole in the text of a proof (holes.go), which the Coq emitter fills.
package translate

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/tactics"
	"focc/internal/prove/logic"
	"focc/internal/prove/search"
	"focc/internal/term"
	"focc/typing"
)

// Limits that keep a goal within reach.
const (
	maxSteps     = 200_000 // expressions translated
	maxSize      = 100_000 // of one term
	maxSorts     = 300     // that are taken apart; a nested type leads to ever more
	maxInstances = 24      // of one polymorphic fact
)

// A problem is swollen if its text is this long, and this many times as long as with its calls left as they are.
const swollenText, swelling = 40_000, 4

type translator struct {
	*oblige.Goal
	*holes
	folds bool // a function that makes cases is a symbol, though it is not recursive
	lang  *logic.Language
	top   *scope

	sorts     map[string]*logic.Sort
	types     map[*logic.Sort]typing.Type
	inUse     []*logic.Sort // oldest first
	lifted    map[string]*logic.Symbol
	equations []func() logic.Fact // of the recursive functions met so far

	prelude string
	steps   int
}

// unsupported ends the translation of a goal that the prover cannot state.
type unsupported struct{ error }

func fail(format string, args ...any) { panic(unsupported{fmt.Errorf(format, args...)}) }

// attempt returns the reason why do gave up, if it did.
func attempt(do func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case unsupported:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	do()
	return nil
}

// A Problem is a goal in the prover's language.
type Problem struct {
	search.Problem
	Terms []tactics.Term // what the holes in a proof of it stand for
	Text  string         // problems with the same text have the same proofs
}

// Goal translates a goal. A fact that cannot be stated is left out.
func Goal(goal *oblige.Goal) (Problem, error) {
	h := &holes{indexes: map[any]int{}}
	problem, text, err := state(goal, h, false)
	if err != nil || len(text) > swollenText && makesCases(problem.Lang) {
		// Calls within calls, written out, multiply their cases. The engines do better with the equations.
		folded, shorter, foldedErr := state(goal, h, true)
		if foldedErr == nil && (err != nil || len(text) > swelling*len(shorter)) {
			problem, text, err = folded, shorter, nil
		}
	}
	if err != nil {
		return Problem{}, err
	}
	if makesCases(problem.Lang) {
		if folded, more, err := state(goal, h, true); err == nil {
			problem.Folded, text = &folded, text+more
		}
	}
	return Problem{problem, h.terms, text}, nil
}

// makesCases reports whether a language has an if, a match, or a type with cases.
func makesCases(l *logic.Language) bool {
	return slices.ContainsFunc(l.Symbols(), func(s *logic.Symbol) bool {
		isRecursive := s.Role == logic.Constructor && slices.Contains(s.Args, s.Result)
		return s.Role == logic.If || s.Role == logic.Match || isRecursive
	})
}

// state translates a goal into a new language, and spells it out.
func state(goal *oblige.Goal, h *holes, folds bool) (_ search.Problem, text string, _ error) {
	t := &translator{
		Goal: goal, holes: h, folds: folds, lang: logic.New(), top: &scope{},
		sorts: map[string]*logic.Sort{}, types: map[*logic.Sort]typing.Type{}, lifted: map[string]*logic.Symbol{},
	}
	problem := search.Problem{Lang: t.lang}
	if err := attempt(func() {
		for _, v := range goal.Vars {
			constant := t.freeLocal(v)
			if !v.Entity {
				problem.Constants = append(problem.Constants, constant)
			}
		}
		problem.Goal = t.expr(goal.Conclusion, t.top)
	}); err != nil {
		return problem, "", err
	}
	add := func(state func() logic.Fact) {
		_ = attempt(func() { problem.Facts = append(problem.Facts, state()) })
	}
	unfold := func() {
		for len(t.equations) > 0 {
			next := t.equations[0]
			t.equations = t.equations[1:]
			add(next)
		}
	}
	for _, f := range goal.Facts {
		if len(f.TypeParams) == 0 {
			add(func() logic.Fact { return t.fact(f, nil) })
		}
	}
	unfold()
	known := slices.Clone(t.inUse)
	for _, f := range goal.Facts {
		for _, typeArgs := range t.instances(f, known) {
			add(func() logic.Fact { return t.fact(f, typeArgs) })
		}
	}
	unfold()
	for _, sort := range t.inUse {
		named, ok := t.types[sort].(*typing.Named)
		if ok && slices.Contains(goal.Types, named.Def) && sort != t.lang.Bool && sort.Constructors() != nil {
			fact := t.lang.Exhaustive(sort)
			problem.Facts = append(problem.Facts, fact)
		}
	}
	problem.Witnesses = t.witnesses()
	problem.Prelude = t.prelude
	t.defineSorts()
	return problem, t.text(problem), nil
}

// witnesses returns the constants of the context that are values of an abstract sort in the goal. One that
// is only cited may be all that shows the sort to have a value.
func (t *translator) witnesses() (constants []*logic.Symbol) {
	for _, entry := range t.Env {
		if entry.Of == nil || entry.Name == "" {
			continue
		}
		field := oblige.FieldIn(t.Obligation.Species, entry.Of, entry.Name)
		if field.Decl == nil || field.IsStatement() {
			continue
		}
		typ := t.resolve(field.Type(), t.top)
		if _, isAbstract := typ.(*typing.Carrier); isAbstract && t.sorts[typeKey(typ)] != nil {
			method := &typing.Method{Node: typing.Node{Type: typ}, Of: entry.Of, Name: entry.Name}
			constants = append(constants, t.lang.Head(t.opaque(method, typ, 0, func(*logic.Symbol) {}).call(nil)))
		}
	}
	return constants
}

// defineSorts gives each sort its constructors now, so that the search adds no hole.
func (t *translator) defineSorts() {
	for i := 0; i < len(t.inUse); i++ {
		if i >= maxSorts {
			t.inUse[i].Define = nil
		}
		t.inUse[i].Constructors()
	}
}

// text spells out all that a search for a proof can see.
func (t *translator) text(problem search.Problem) string {
	l := t.lang
	var text strings.Builder
	fmt.Fprintln(&text, problem.Prelude, lists.Map(problem.Constants, l.Coq), l.Coq(problem.Goal))
	for _, f := range problem.Facts {
		fmt.Fprintln(&text, f.Name, f.Proof, l.Coq(f.Formula))
	}
	for _, s := range l.Symbols() {
		if s.Role > logic.Projection && s.Role != logic.Test {
			continue
		}
		args := lists.Map(s.Args, func(sort *logic.Sort) string { return sort.Coq })
		fmt.Fprintln(&text, s.Role, s.Coq(args), s.Result.Coq, s.Computes)
		if s.Definition != nil && s.Definition.Measure != nil {
			fmt.Fprintln(&text, l.Coq(s.Definition.Measure))
		}
		if s.Role == logic.Test {
			_, spec := s.Decides(l.Variables(s.Args))
			fmt.Fprintln(&text, spec)
		}
	}
	return text.String()
}

// fact states a citation at some types. Where one of those lacks an equality that the theorem takes, it
// is the theorem's general form.
func (t *translator) fact(f oblige.Fact, typeArgs []typing.Type) logic.Fact {
	statement, general := f.Statement, false
	for i, param := range f.TypeParams {
		if form := f.Theorem.General; form != nil && slices.Contains(form.Undecided, param) && !t.Decides(typeArgs[i]) {
			statement, general = form.Statement, true
		}
	}
	formula := t.expr(statement, t.top.withTypes(f.TypeParams, typeArgs))
	return logic.Fact{Name: f.Name, Formula: formula, Proof: t.factName(f, typeArgs, general)}
}

// instances returns the lists of types at which a polymorphic fact speaks of the known sorts alone,
// or failing that, at which its variables range over known sorts.
func (t *translator) instances(f oblige.Fact, known []*logic.Sort) [][]typing.Type {
	if len(f.TypeParams) == 0 {
		return nil
	}
	var mentioned []typing.Type
	typing.Visitor{Local: func(l *typing.Local) { mentioned = append(mentioned, l.Type) }}.Walk(f.Statement)
	type choice struct {
		args    []typing.Type
		unknown int
	}
	choices := []choice{{}}
	for _, param := range f.TypeParams {
		var longer []choice
		for _, c := range choices {
			for _, sort := range known {
				if len(longer) < maxSteps/100 && sort != t.lang.Prop &&
					(!compares(f, param) || !isFunction(t.types[sort])) {
					longer = append(longer, choice{args: append(slices.Clip(c.args), t.types[sort])})
				}
			}
		}
		choices = longer
	}
	for i, c := range choices {
		for _, typ := range mentioned {
			if !slices.Contains(known, t.sorts[typeKey(t.resolve(typ, t.top.withTypes(f.TypeParams, c.args)))]) {
				choices[i].unknown++
			}
		}
	}
	slices.SortStableFunc(choices, func(a, b choice) int { return a.unknown - b.unknown })
	var best [][]typing.Type
	for _, c := range choices {
		if c.unknown == choices[0].unknown && len(best) < maxInstances {
			best = append(best, c.args)
		}
	}
	return best
}

// compares reports whether each form of a theorem takes the equality of a type parameter.
func compares(f oblige.Fact, param *typing.Var) bool {
	return param.Equality && (f.Theorem.General == nil || !slices.Contains(f.Theorem.General.Undecided, param))
}

func isFunction(typ typing.Type) bool {
	params, _ := typing.Uncurry(typ)
	return len(params) > 0
}

// A scope gives meanings to the names that an expression can see. Each link binds one of them.
type scope struct {
	outer *scope
	name  any // a *typing.Local, a *typing.Var, or the *typing.Def of a local let
	value *term.Term
	typ   typing.Type
}

func (s *scope) find(name any) *scope {
	for s != nil && s.name != name {
		s = s.outer
	}
	return s
}

func (s *scope) with(locals []*typing.Local, values []*term.Term) *scope {
	for i, local := range locals {
		s = &scope{outer: s, name: local, value: values[i]}
	}
	return s
}

func (s *scope) withTypes(params []*typing.Var, args []typing.Type) *scope {
	for i, arg := range args {
		s = &scope{outer: s, name: params[i], typ: arg}
	}
	return s
}
