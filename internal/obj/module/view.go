package module

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/base/suggest"
	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/syntax"
)

// A View says how a module satisfies a theory: it maps the theory's sorts and operators.
type View struct {
	Name     string
	From, To *Module
	Span     syntax.Span

	morphism
	theory string // the name of From for messages
}

// loose lists the modules within a theory that a view maps: itself, the theories that it imports,
// and what depends on those. The objects that it imports mean the same under every view, and so do
// the parameters of a module around it.
func loose(theory *Module) []*Module {
	var found []*Module
	fixed := map[*Module]bool{}
	for _, m := range theory.Closure() {
		for _, argument := range m.arguments {
			for _, sub := range argument.Closure() {
				fixed[sub] = fixed[sub] || sub.isParameter() && sub.owner != theory.owner
			}
		}
	}
	parts := theory.parts()
	for _, m := range theory.Closure() {
		isLoose := m.owner == theory.owner
		if !theory.isParameter() {
			isLoose = !fixed[m] && (m.Theory || slices.Contains(parts, m) && !m.prelude ||
				slices.ContainsFunc(m.Imports, func(i Import) bool { return slices.Contains(found, i.Module) }))
		}
		if isLoose || m == theory {
			found = append(found, m)
		}
	}
	return found
}

// required lists what the loose modules of a theory import besides one another.
func required(theory *Module) []*Module {
	var found []*Module
	all := loose(theory)
	for _, m := range all {
		for _, i := range m.Imports {
			if !slices.Contains(all, i.Module) && !slices.Contains(found, i.Module) {
				found = append(found, i.Module)
			}
		}
	}
	return found
}

func (v *View) loose() Declarations { return gather(loose(v.From)) }

// Theory returns the name of the theory, even where From is a parameter's copy of it.
func (v *View) Theory() string { return v.theory }

// Axioms returns what To has to satisfy: the equations of the theory, and those that its attributes stand for,
// as the view translates them.
func (v *View) Axioms() []*Equation {
	own := v.loose()
	for _, op := range own.Ops {
		own.Equations = append(own.Equations, v.From.Flat().laws(op)...)
	}
	return lists.Map(own.Equations, v.equation)
}

// DefineView checks a view and puts it in the library.
func (l *Library) DefineView(text *reader.View) {
	l.attempt(func() {
		c := &context{Library: l}
		if text.From == nil {
			rejectf(text.Span, "syntax", "this view needs \"from\" and a theory")
		}
		from, name := c.evaluate(text.From), text.Name.Text
		delete(l.postponed, name)
		if to, simple := text.To.(*reader.Name); simple && c.lookup(to.Text) == nil {
			d := syntax.Warningf(to.Span, "unbound",
				"there is no module %s yet, so this view is checked only when it is used", to.Text)
			l.report(suggest.Hint(d, to.Text, slices.Values(l.ModuleNames())))
			l.postponed[name] = text
			return
		}
		l.putView(c.view(text, from, c.evaluate(text.To)))
	})
}

func (l *Library) putView(v *View) { l.views[v.Name], l.Views = v, append(l.Views, v) }

// namedView returns the view that has a name, or nil.
func (c *context) namedView(name string) *View {
	if text := c.postponed[name]; text != nil {
		delete(c.postponed, name)
		top := &context{Library: c.Library}
		c.putView(top.view(text, top.evaluate(text.From), top.evaluate(text.To)))
	}
	return c.views[name]
}

func (c *context) view(text *reader.View, from, to *Module) *View {
	v := &View{
		Name: text.Name.Text, From: from, To: to, Span: text.Through(text.Name.Span),
		morphism: newMorphism(), theory: from.Name,
	}
	c.explicit(v, text)
	v.complete()
	return v
}

// explicit enters the pairs that a view lists.
func (c *context) explicit(v *View, text *reader.View) {
	for _, pair := range text.Sorts {
		from, to := c.sort(v.From, pair.From), c.sort(v.To, pair.To)
		if from != to && !slices.Contains(v.loose().Sorts, from) {
			rejectf(pair.From.Span, "view", "a view cannot map %s: it belongs to an object that %s imports",
				from.Name, v.theory)
		}
		if v.sorts[from] != nil && v.sorts[from] != to {
			rejectf(pair.From.Span, "duplicate", "this view maps %s twice", from.Name)
		}
		v.sorts[from] = to
	}
	variables := slices.Clone(v.From.Variables)
	for _, d := range text.Vars {
		variables = c.withVariables(variables, v.From, d)
	}
	for _, pair := range text.Ops {
		from, to := c.opsOrNone(v.From, pair.From), c.opsOrNone(v.To, pair.To)
		if len(from) == 1 && len(to) == 1 && len(from[0].Arity) == len(to[0].Arity) && v.defaultSorts() != nil {
			v.inferSorts(from[0], to[0])
		}
	}
	v.completeSorts()
	for _, pair := range text.Ops {
		pair.From, pair.To = c.withoutSort(v.From, pair.From, variables), c.withoutSort(v.To, pair.To, variables)
		c.pair(v, pair, variables)
	}
}

// opsOrNone lists the operators that tokens name, if they are a name and no term.
func (c *context) opsOrNone(m *Module, tokens reader.Tokens) (ops []*signature.Op) {
	if ref, d := reader.OpRefOf(tokens); d == nil {
		_ = try(func() { ops = c.ops(m, ref) }) // "(t).Sort" looks like "(f).Module"
	}
	return ops
}

func (c *context) pair(v *View, pair reader.OpPair, variables []*signature.Term) {
	own := v.loose().Ops
	named := c.opsOrNone(v.From, pair.From)
	var arguments []*signature.Term
	if named == nil {
		if slices.Contains(pair.From.Form(), "_") || len(pair.From) == 1 {
			c.someOps(v.From, must(reader.OpRefOf(pair.From)))
		}
		t := c.term(v.From, pair.From, variables, nil)
		noVariable := func(arg *signature.Term) bool { return !arg.IsVar() }
		if t.Op == nil || len(signature.Variables(t)) != len(t.Args) || slices.ContainsFunc(t.Args, noVariable) {
			rejectf(pair.From.Where(), "view", "a view maps an operator, or one applied to distinct variables")
		}
		named, arguments = slices.Clone(v.From.Flat().Family(t.Op).Ops), lists.Map(t.Args, v.term)
	}
	isImported := func(op *signature.Op) bool { return !slices.Contains(own, op) }
	named = slices.DeleteFunc(named, isImported)
	if len(named) == 0 {
		rejectf(pair.From.Where(), "view",
			"a view cannot map this operator: it belongs to an object that %s imports", v.theory)
	}
	for _, from := range named {
		candidates := c.opsOrNone(v.To, pair.To)
		switch to := v.fitting(from, candidates, true); {
		case to != nil && arguments == nil:
			v.ops[from] = image{op: to}
		case len(arguments) == len(from.Arity):
			c.pairWithTerm(v, from, arguments, pair.To)
		default:
			c.someOps(v.To, must(reader.OpRefOf(pair.To)))
			reject(v.misfit(pair.To.Where(), from, candidates))
		}
	}
}

func (c *context) pairWithTerm(v *View, from *signature.Op, arguments []*signature.Term, tokens reader.Tokens) {
	want := v.sort(from.Coarity)
	if declaring(v.To, want) == nil {
		want = nil
	}
	t := c.term(v.To, tokens, arguments, want)
	if want == nil && slices.Contains(v.loose().Sorts, from.Coarity) {
		v.sorts[from.Coarity] = t.Sort
	}
	v.ops[from] = image{variables: lists.Map(arguments, func(x *signature.Term) string { return x.Name }), term: t}
}

// adopt takes over the pairs of a view from a theory of which v.From has copies. A copy has the name
// and the place of its original; the name alone will do for a theory that was declared again.
func (v *View) adopt(named *View) {
	v.To = named.To
	theirs, ours := named.loose(), v.loose()
	original := newMorphism()
	for _, s := range ours.Sorts {
		fit := func(o *signature.Sort) (bool, bool) { return o.Name == s.Name, o.Span == s.Span }
		if match := best(theirs.Sorts, fit); match != nil {
			original.sorts[s], v.sorts[s] = match, named.sort(match)
		}
	}
	for _, op := range ours.Ops {
		match := best(theirs.Ops, func(o *signature.Op) (bool, bool) {
			ranked := slices.Equal(o.Arity, original.sortList(op.Arity)) && o.Coarity == original.sort(op.Coarity)
			return o.Name() == op.Name() && (ranked || o.Span == op.Span), ranked
		})
		if match != nil {
			v.ops[op] = named.ops[match]
		}
	}
	if len(original.sorts) == 0 && len(ours.Sorts) > 0 && len(theirs.Sorts) > 0 {
		v.sorts[v.principal()] = named.sort(named.principal())
	}
}

// principal returns the theory's principal sort if the view maps it, else the first that it maps, or nil.
func (v *View) principal() *signature.Sort {
	return best(v.loose().Sorts, func(s *signature.Sort) (bool, bool) { return true, s == v.From.principal })
}

// best returns the first element that fits exactly, else the first that fits, else nil.
func best[T any](list []*T, fits func(*T) (atAll, exactly bool)) (found *T) {
	for _, x := range list {
		if atAll, exactly := fits(x); atAll && exactly {
			return x
		} else if atAll && found == nil {
			found = x
		}
	}
	return found
}

// soleOp returns the first operator of the theory that has so many arguments.
func (v *View) soleOp(arity int) *signature.Op {
	for _, op := range v.loose().Ops {
		if len(op.Arity) == arity {
			return op
		}
	}
	rejectf(v.Span, "view", "%s has no operator with %s for this to stand for", v.theory, arguments(arity))
	return nil
}

// inferSorts maps the sorts in the rank of one operator to those in the rank of another.
func (v *View) inferSorts(from, to *signature.Op) {
	own, images := v.loose().Sorts, append(slices.Clip(to.Arity), to.Coarity)
	for i, s := range append(slices.Clip(from.Arity), from.Coarity) {
		if v.sorts[s] == nil && slices.Contains(own, s) && images[i] != signature.Universal {
			v.sorts[s] = images[i]
		}
	}
}
