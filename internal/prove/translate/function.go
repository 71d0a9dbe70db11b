package translate

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/typing"
)

// A function is what stands at the head of an application.
type function struct {
	arity int
	call  func(args []*term.Term) *term.Term // given that many arguments
}

// apply translates an expression applied to any number of arguments.
func (t *translator) apply(head typing.Expr, args []*term.Term, s *scope) *term.Term {
	return t.saturate(t.function(head, s), t.resolve(typing.TypeOf(head), s), args)
}

func (t *translator) saturate(f function, typ typing.Type, args []*term.Term) *term.Term {
	l := t.lang
	if len(args) < f.arity {
		rest := typ
		for range args {
			rest = rest.(*typing.Arrow).To
		}
		params, next := l.Variables(lists.Map(args, l.SortOf)), l.Variable(t.sort(rest.(*typing.Arrow).From))
		return l.Subst(t.lambda(next, t.saturate(f, typ, append(params, next)), t.sort(rest)), params, args)
	}
	value := f.call(args[:f.arity])
	for _, arg := range args[f.arity:] {
		arrow, ok := t.types[l.SortOf(value)].(*typing.Arrow)
		if !ok {
			fail("the goal applies a value of a type that is abstract here")
		}
		value = l.Call(value, arg, t.sort(arrow.To))
	}
	return value
}

func (t *translator) function(head typing.Expr, s *scope) function {
	switch head := head.(type) {
	case *typing.Prim:
		return t.primitive(head, s)
	case *typing.Lambda:
		return t.inline(head.Params, head.Body, s)
	case *typing.Method:
		i := slices.IndexFunc(t.Defs, func(d oblige.Definition) bool {
			return d.Of == head.Of && d.Def.Name == head.Name
		})
		return t.named(head, i, nil, s)
	case *typing.Ref:
		typeArgs := lists.Map(head.TypeArgs, func(arg typing.Type) typing.Type { return t.resolve(arg, s) })
		for i, param := range head.Def.Group.TypeParams[:len(typeArgs)] {
			// Self and its representation are one type, but each has an equality of its own.
			if param.Equality {
				typeArgs[i] = t.instantiate(head.TypeArgs[i], s, nil)
			}
		}
		if head.Def.Group.Place == typing.InExpr {
			return t.local(head, typeArgs, s)
		}
		instance := *head
		instance.TypeArgs, instance.Type = typeArgs, t.resolve(head.Type, s)
		isHead := func(d oblige.Definition) bool { return d.Of == nil && d.Def == head.Def }
		return t.named(&instance, slices.IndexFunc(t.Defs, isHead), typeArgs, s)
	}
	return function{0, func([]*term.Term) *term.Term { return t.expr(head, s) }}
}

func (t *translator) inline(params []*typing.Local, body typing.Expr, s *scope) function {
	return function{len(params), func(args []*term.Term) *term.Term { return t.expr(body, s.with(params, args)) }}
}

// named returns a method or a top-level function. Cited is the index of its definition, or -1.
func (t *translator) named(head typing.Expr, cited int, typeArgs []typing.Type, s *scope) function {
	typ := t.resolve(typing.TypeOf(head), s)
	_, isTopLevel := head.(*typing.Ref)
	if cited < 0 || isExternal(t.Defs[cited].Def) {
		params, _ := typing.Uncurry(typ)
		return t.opaque(head, typ, len(params), func(symbol *logic.Symbol) { symbol.Computes = isTopLevel })
	}
	d := t.Defs[cited]
	inner := t.top.withTypes(d.Def.Group.TypeParams, typeArgs)
	if d.Recursive == nil && t.folds && isWorthFolding(d.Def) {
		return t.opaque(head, typ, len(d.Def.Params), func(symbol *logic.Symbol) {
			t.equations = append(t.equations, func() logic.Fact {
				return t.equation(symbol, d.Def, inner, "")
			})
		})
	}
	if d.Recursive == nil {
		return t.inline(d.Def.Params, d.Def.Body, inner)
	}
	return t.opaque(head, typ, len(d.Def.Params), func(symbol *logic.Symbol) {
		symbol.Computes = true
		t.equations = append(t.equations, func() logic.Fact {
			return t.equation(symbol, d.Def, inner, t.equationName(d, typeArgs))
		})
	})
}

// isWorthFolding reports whether a function makes cases. Written out, it would hide from the facts about it.
func isWorthFolding(def *typing.Def) (branches bool) {
	typing.Visitor{Expr: func(e typing.Expr) {
		switch e.(type) {
		case *typing.If, *typing.Match:
			branches = true
		}
	}}.Walk(def.Body)
	return branches && len(def.Params) > 0 && typing.TypeOf(def.Body) != typing.Prop
}

func isExternal(def *typing.Def) bool {
	_, external := def.Body.(*typing.External)
	return external
}

// opaque returns a function that is a symbol. Describe is called when that is new.
func (t *translator) opaque(head typing.Expr, typ typing.Type, arity int, describe func(*logic.Symbol)) function {
	type key struct{ coq, typ string }
	coq := t.exprName(head)
	symbol := t.lang.Intern(key{coq, typeKey(typ)}, func() *logic.Symbol {
		symbol := &logic.Symbol{Coq: logic.Prefix(coq), Source: typing.Format(head)}
		for range arity {
			arrow := typ.(*typing.Arrow)
			symbol.Args, typ = append(symbol.Args, t.sort(arrow.From)), arrow.To
		}
		symbol.Result = t.sort(typ)
		describe(symbol)
		return symbol
	})
	return function{arity, func(args []*term.Term) *term.Term { return t.lang.Apply(symbol, args...) }}
}

// equation states the definition of a function. Proof names its equation; it is "" if it is not recursive.
func (t *translator) equation(symbol *logic.Symbol, written *typing.Def, s *scope, proof string) logic.Fact {
	l := t.lang
	params := l.Variables(symbol.Args)
	s = s.with(written.Params, params)
	def := &logic.Definition{Params: params, Body: t.expr(written.Body, s)}
	if termination := written.Termination; termination != nil && termination.Measure != nil {
		def.Measure = t.expr(termination.Measure, s)
		if l.SortOf(def.Measure) != l.Int {
			def.Measure = def.Measure.Args[0] // induction follows the first part of a tuple
		}
	}
	symbol.Definition = def
	call := l.Apply(symbol, params...)
	names := strings.Join(lists.Map(params, logic.VariableName), " ")
	switch expanded := t.expanded(def.Body); {
	case symbol.Result == l.Prop:
		// Clauses can use an equation between statements only as an equivalence.
		proof = fmt.Sprintf("(fun %s => Focc.equivalent (%s %[1]s))", names, proof)
	case expanded != def.Body:
		same := "(ltac:(clear; intros; Focc.same_cases) : " +
			l.Coq(l.Quantify(logic.Forall, params, l.Eq(def.Body, expanded))) + ")"
		if proof != "" {
			same = fmt.Sprintf("(fun %s => Focc.eq_trans (%s %[1]s) (%[3]s %[1]s))", names, proof, same)
		}
		def.Body, proof = expanded, "("+same+" : "+l.Coq(l.Quantify(logic.Forall, params, l.Eq(call, expanded)))+")"
	case proof == "":
		def.Plain, proof = true, "ltac:(clear; intros; reflexivity)"
	}
	formula := l.Quantify(logic.Forall, params, t.equate(call, def.Body))
	return logic.Fact{Formula: formula, Proof: proof, Trigger: call}
}

// equate returns the formula that two terms, or two formulas, are alike.
func (t *translator) equate(a, b *term.Term) *term.Term {
	if t.lang.SortOf(a) == t.lang.Prop {
		return t.lang.Op(logic.Iff, a, b)
	}
	return t.lang.Eq(a, b)
}

var boundNames = regexp.MustCompile(`_fv\d+`)

// lift finds what a term depends on besides v: free variables, and constants of the goal. It returns
// these, and the symbol that define makes of the term with params in their places. Terms that are
// written alike share their symbol.
func (t *translator) lift(
	v, body *term.Term, define func(params []*term.Term, body *term.Term) *logic.Symbol,
) (_ *logic.Symbol, args []*term.Term) {
	l := t.lang
	args = slices.DeleteFunc(l.FreeVars(body), func(free *term.Term) bool { return term.Equal(free, v) })
	for _, local := range t.Vars {
		if constant := t.freeLocal(local); logic.Occurs(constant, body) {
			args = append(args, constant)
		}
	}
	params := l.Variables(lists.Map(args, l.SortOf))
	body = l.Subst(body, args, params)
	all := append(slices.Clip(params), v)
	var names []string
	sorts := lists.Map(all, func(p *term.Term) string { return l.SortOf(p).Coq })
	text := fmt.Sprint(lists.Map(all, l.Coq), sorts, l.Coq(body))
	key := boundNames.ReplaceAllStringFunc(text, func(name string) string {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		return strconv.Itoa(slices.Index(names, name)) + "#"
	})
	if t.lifted[key] == nil {
		t.lifted[key] = define(slices.Clip(params), body)
	}
	return t.lifted[key], args
}

// lambda returns the function from v to body, which has the given sort.
func (t *translator) lambda(v, body *term.Term, sort *logic.Sort) *term.Term {
	l := t.lang
	symbol, args := t.lift(v, body, func(params []*term.Term, body *term.Term) *logic.Symbol {
		all, text := append(params, v), l.Template(params, body)
		heading := "(fun " + logic.VariableName(v) + " : " + l.SortOf(v).Coq + " => "
		symbol := l.Declare(&logic.Symbol{
			Role: logic.Closure, Args: lists.Map(params, l.SortOf), Result: sort,
			Coq:   func(args []string) string { return heading + text(args) + ")" },
			Enter: func(args []*term.Term) *term.Term { return l.Subst(body, all, args) },
		})
		symbol.Laws = func() []logic.Fact {
			// Written with a variable for the closure, or it would compute to nothing.
			f := l.Variable(sort)
			call := l.Call(f, v, l.SortOf(body))
			statement := l.Op(logic.Implies, l.Eq(f, l.Apply(symbol, params...)), t.equate(call, body))
			law := l.Law(append(slices.Clip(all), f), statement, "intros; subst; reflexivity")
			law.Trigger = call
			return []logic.Fact{law}
		}
		return symbol
	})
	return l.Apply(symbol, args...)
}
