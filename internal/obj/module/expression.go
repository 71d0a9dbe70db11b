package module

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/syntax"
)

// lookup finds a parameter or a module by name, or gives nil.
func (c *context) lookup(name string) *Module {
	if c.module == nil {
		return c.Module(name)
	}
	for _, p := range c.module.Parameters {
		if p.Name == name {
			return p.Module
		}
	}
	if c.module.prelude && c.unfinished {
		return c.fromPrelude(name)
	}
	return c.Module(name)
}

func (c *context) evaluate(e reader.Expr) (m *Module) {
	switch e := e.(type) {
	case *reader.Name:
		m = c.lookup(e.Text)
		if m == nil {
			rejectUnknown(e.Span, "module", e.Text, c.ModuleNames())
		}
	case *reader.Alias:
		m = c.evaluate(e.Module)
		c.name(e.Text, m)
	case *reader.Sum:
		m = c.sum(lists.Map(e.Parts, c.evaluate))
		checkAcyclic(m, e.Span)
	case *reader.Rename:
		m = c.rename(e)
	case *reader.Instance:
		m = c.instantiate(e)
		checkSize(m, e.Span)
		checkAcyclic(m, e.Span)
	default:
		rejectf(e.Where(), "syntax", "expected a module")
	}
	return m
}

// sum is associative, commutative and idempotent, but for the choice of the principal sort.
func (c *context) sum(summands []*Module) *Module {
	sum := &Module{}
	for _, m := range summands {
		sum.mention(m.principal)
		if m.Span.Source != nil || m.owner != nil { // only a sum has no place
			sum.addImport(part, m)
			continue
		}
		for _, i := range m.Imports {
			sum.addImport(part, i.Module)
		}
	}
	if len(sum.Imports) == 1 {
		return sum.Imports[0].Module
	}
	addresses := lists.Map(sum.Imports, func(i Import) string { return fmt.Sprintf("%p", i.Module) })
	slices.Sort(addresses)
	key := fmt.Sprintf("%s %p", strings.Join(addresses, "+"), sum.Principal())
	if c.derived[key] == nil {
		sum.Name = shortened(strings.Join(lists.Map(sum.Imports, Import.String), " + "))
		sum.Theory = slices.ContainsFunc(summands, func(m *Module) bool { return m.Theory })
		c.derived[key] = sum
	}
	return c.derived[key]
}

func (c *context) rename(e *reader.Rename) *Module {
	base, t := c.evaluate(e.Module), c.newTranslation()
	for _, pair := range e.Sorts {
		t.renameSort(c.sort(base, pair.From), pair.To.Text)
	}
	for _, pair := range e.Ops {
		form := pair.Form.Form()
		for _, op := range c.someOps(base, pair.From) {
			checkForm(form, len(op.Arity), pair.Form.Where())
			if !slices.Equal(form, op.Form) {
				t.forms[op] = form
			}
		}
	}
	return t.module(base)
}

func (c *context) instantiate(e *reader.Instance) *Module {
	base, t := c.evaluate(e.Module), c.newTranslation()
	if len(e.Arguments) != len(base.Parameters) {
		reject(syntax.Errorf(e.Span, "type", "%s takes %s, not %d",
			base.Name, arguments(len(base.Parameters)), len(e.Arguments)).
			Notef(base.Span, "%s", base.header()))
	}
	for i, p := range base.Parameters {
		for _, kept := range required(p.Module) {
			t.module(kept) // it may depend on an earlier parameter
		}
		v := c.argument(e.Arguments[i], p, t.morphism)
		if name, simple := e.Arguments[i].(*reader.Name); !simple || c.views[name.Text] == nil {
			c.Views = append(c.Views, v)
		}
		for _, m := range loose(p.Module) {
			t.modules[m], t.bound[m] = v.To, true
		}
	}
	return t.module(base)
}

// argument makes a view of an actual parameter, and extends a morphism by it.
func (c *context) argument(e reader.Expr, p Parameter, f morphism) *View {
	v := &View{From: p.Module, morphism: f, Span: e.Where(), theory: p.Requires}
	switch e := e.(type) {
	case *reader.View:
		v.To = c.target(e.To)
		if e.From != nil {
			v.adopt(c.view(e, c.evaluate(e.From), v.To))
		} else {
			c.explicit(v, e)
		}
	case *reader.Name:
		c.namedArgument(v, e)
	case *reader.SortRef:
		c.sortArgument(v, *e)
	case *reader.OpRef:
		c.opArgument(v, *e)
	default:
		v.To = c.evaluate(e)
	}
	v.complete()
	return v
}

// target evaluates the target of a view in line, which may be the module that is being declared.
func (c *context) target(e reader.Expr) *Module {
	name, simple := e.(*reader.Name)
	if simple && c.unfinished && name.Text == c.module.Name && c.lookup(name.Text) == nil {
		return c.here()
	}
	return c.evaluate(e)
}

// here returns the declarations that are in force, as a module that no longer changes.
func (c *context) here() *Module {
	if c.unfinished {
		return c.module.freeze()
	}
	return c.surroundings()
}

// surroundings is the module in which the name of a sort or an operator is looked up.
func (c *context) surroundings() *Module {
	if c.module == nil {
		return c.fromPrelude("BOOL")
	}
	return c.module
}

// namedArgument takes a name for a parameter, a view, a module, a sort, an operator or a constant.
func (c *context) namedArgument(v *View, name *reader.Name) {
	within, sort := c.surroundings(), reader.SortRef{Token: name.Token}
	op := reader.OpRef{Span: name.Span, Form: reader.Tokens{name.Token}.Form()}
	m, named := c.lookup(name.Text), c.namedView(name.Text)
	switch {
	case named != nil && (m == nil || !m.isParameter()):
		v.adopt(named)
	case m != nil:
		v.To = m
	case c.unfinished && name.Text == within.Name:
		v.To = c.here()
	case c.candidates(within, sort) != nil:
		c.sortArgument(v, sort)
	case c.ops(within, op) != nil:
		c.opArgument(v, op)
	default:
		c.literalArgument(v, name.Token)
	}
}

// literalArgument takes a built-in constant of an object that the theory imports, or that is in force.
func (c *context) literalArgument(v *View, token reader.Token) {
	candidates := slices.Concat(required(v.From), c.surroundings().Closure())
	i := slices.IndexFunc(candidates, func(m *Module) bool { return m.prelude && m.Flat().Literals(token.Text) != nil })
	if i < 0 || len(v.loose().Ops) == 0 {
		known := append(c.ModuleNames(), c.ViewNames()...)
		rejectUnknown(token.Span, "module, view, sort or operator", token.Text, known)
	}
	v.To = candidates[i]
	c.pairWithTerm(v, v.soleOp(0), nil, reader.Tokens{token})
}

func (c *context) sortArgument(v *View, ref reader.SortRef) {
	within := c.surroundings()
	found := c.candidates(within, ref)
	if found == nil || found[0] == signature.Universal {
		rejectf(ref.Span, "unbound", "there is no sort %s here", ref.Text)
	}
	v.To = declaring(within, found[0])
	switch {
	case v.To == nil && ref.Module != nil:
		v.To = c.evaluate(ref.Module)
	case v.To == nil:
		v.To = c.lookup(ref.Text[len(found[0].Name)+1:])
	case v.To == within || len(v.loose().Ops) > 0 && !v.To.isParameter():
		v.To = c.here()
	}
	if principal := v.principal(); principal != nil {
		v.sorts[principal] = found[0]
	}
}

func (c *context) opArgument(v *View, ref reader.OpRef) {
	if ref.Module != nil {
		v.To, ref.Module = c.qualifyingModule(c.surroundings(), ref.Module), nil
	}
	if v.To == nil || v.To == c.module {
		v.To = c.here()
	}
	candidates := c.someOps(v.To, ref)
	last := v.To.Flat().Family(candidates[len(candidates)-1]).Tops[0]
	if exact := c.ranked(v.To, candidates, ref.Rank); exact != nil {
		last = exact
	}
	from := v.soleOp(len(last.Arity))
	v.ops[from] = image{op: last}
	v.inferSorts(from, last)
}

// ranked returns the candidate that has exactly a rank, or nil.
func (c *context) ranked(m *Module, candidates []*signature.Op, rank *reader.Rank) *signature.Op {
	for _, op := range candidates {
		if rank != nil && op.Coarity == c.sort(m, rank.Coarity) && slices.Equal(op.Arity, c.sorts(m, rank.Arity)) {
			return op
		}
	}
	return nil
}
