package module

import (
	"slices"
	"strings"

	"focc/internal/obj/mixfix"
	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/syntax"
)

// Submodule finds what a qualifier names in m: a parameter, an import, or the module that an import
// is an instance of. It returns nil if there is none.
func (m *Module) Submodule(name string) *Module {
	for _, p := range m.Parameters {
		if p.Name == name {
			return p.Module
		}
	}
	sourceName := func(sub *Module) string { return sub.source().Name }
	for _, called := range []func(*Module) string{(*Module).String, sourceName} {
		for _, sub := range slices.Backward(m.Closure()) {
			if called(sub) == name {
				return sub
			}
		}
	}
	return nil
}

// submodule falls back on the library, which has the names that "is" gives to imports.
func (c *context) submodule(m *Module, name string) *Module {
	if sub := m.Submodule(name); sub != nil {
		return sub
	}
	return c.lookup(name)
}

func (c *context) qualifyingModule(m *Module, e reader.Expr) *Module {
	if name, simple := e.(*reader.Name); simple {
		if sub := c.submodule(m, name.Text); sub != nil {
			return sub
		}
	}
	return c.evaluate(e)
}

// sortsNamed lists the sorts of a name that m can see. Its own hide those that it imports.
func sortsNamed(m *Module, name string) []*signature.Sort {
	for _, modules := range [][]*Module{{m}, m.parts(), m.Closure()} {
		var found []*signature.Sort
		for _, sub := range modules {
			for _, s := range sub.Sorts {
				if s.Name == name && !slices.Contains(found, s) {
					found = append(found, s)
				}
			}
		}
		if found != nil {
			return found
		}
	}
	if name == signature.Universal.Name {
		return []*signature.Sort{signature.Universal}
	}
	return nil
}

// declaring returns the module within m that declares s, or nil.
func declaring(m *Module, s *signature.Sort) *Module {
	for _, sub := range m.Closure() {
		if slices.Contains(sub.Sorts, s) {
			return sub
		}
	}
	return nil
}

// candidates lists the sorts that a reference may mean.
func (c *context) candidates(m *Module, ref reader.SortRef) []*signature.Sort {
	if ref.Module != nil {
		return sortsNamed(c.qualifyingModule(m, ref.Module), ref.Text)
	}
	found := sortsNamed(m, ref.Text)
	for i := 1; i < len(ref.Text) && found == nil; i++ {
		if ref.Text[i] != '.' {
			continue
		}
		if sub := c.submodule(m, ref.Text[i+1:]); sub != nil {
			found = sortsNamed(sub, ref.Text[:i])
		}
	}
	return found
}

// sort resolves a reference to a sort of m.
func (c *context) sort(m *Module, ref reader.SortRef) *signature.Sort {
	found := c.candidates(m, ref)
	if found == nil {
		var known []string
		for _, s := range gather(m.Closure()).Sorts {
			known = append(known, s.Name)
		}
		rejectUnknown(ref.Span, "sort", ref.Text, known)
	}
	if s := found[0]; s != signature.Universal && declaring(m, s) == nil {
		rejectf(ref.Span, "unbound", "%s does not import the sort %s of %s", m.Name, s.Name, s.Home)
	}
	if len(found) > 1 {
		g := m.Flat()
		c.report(syntax.Warningf(ref.Span, "ambiguous", "%s may be %s or %s; the first is taken",
			ref.Text, g.SortName(found[0]), g.SortName(found[1])))
	}
	return found[0]
}

func (c *context) sorts(m *Module, refs []reader.SortRef) []*signature.Sort {
	sorts := make([]*signature.Sort, len(refs))
	for i, ref := range refs {
		sorts[i] = c.sort(m, ref)
	}
	return sorts
}

// Sort resolves a reference to a sort of m.
func (l *Library) Sort(m *Module, ref reader.SortRef) (s *signature.Sort) {
	l.attempt(func() { s = (&context{Library: l, module: m}).sort(m, ref) })
	return s
}

// ops lists the declarations in m that a reference names. It may name none.
func (c *context) ops(m *Module, ref reader.OpRef) []*signature.Op {
	if ref.Module != nil {
		m = c.qualifyingModule(m, ref.Module)
	}
	var found []*signature.Op
	for _, f := range m.Flat().WithForm(ref.Form) {
		if ref.Rank == nil || c.hasRank(m, f, ref.Rank) {
			found = append(found, f.Ops...)
		}
	}
	return found
}

func (c *context) hasRank(m *Module, f *signature.Family, rank *reader.Rank) bool {
	arity, coarity := c.sorts(m, rank.Arity), c.sort(m, rank.Coarity)
	hasRank := func(op *signature.Op) bool { return op.Coarity == coarity && slices.Equal(op.Arity, arity) }
	return slices.ContainsFunc(f.Ops, hasRank)
}

// someOps is ops, for a reference that must name at least one.
func (c *context) someOps(m *Module, ref reader.OpRef) []*signature.Op {
	found := c.ops(m, ref)
	if found == nil {
		var known []string
		for _, op := range m.Flat().Ops {
			known = append(known, op.Name())
		}
		rejectUnknown(ref.Span, "operator", signature.FormName(ref.Form), known)
	}
	return found
}

// Ops lists the declarations in m that a reference names.
func (l *Library) Ops(m *Module, ref reader.OpRef) (ops []*signature.Op) {
	l.attempt(func() { ops = (&context{Library: l, module: m}).someOps(m, ref) })
	return ops
}

// scope is what a term of m can use besides its operators.
func (c *context) scope(m *Module, variables []*signature.Term) mixfix.Scope {
	return mixfix.Scope{Variables: variables, Qualifier: func(
		name reader.Tokens,
	) (q mixfix.Qualifier, d *syntax.Diagnostic) {
		d = try(func() { q = c.qualifier(m, name) })
		return q, d
	}}
}

// qualifier interprets the Q of "(term).Q" as a sort, or else as a module.
func (c *context) qualifier(m *Module, name reader.Tokens) mixfix.Qualifier {
	if ref, d := reader.SortRefOf(name); d == nil && (c.candidates(m, ref) != nil || c.submodule(m, ref.Text) == nil) {
		want := c.sort(m, ref)
		return func(_ *signature.Family, s *signature.Sort) (bool, bool) { return m.Flat().Leq(s, want), s == want }
	}
	sub := c.qualifyingModule(m, must(reader.ExprOf(name)))
	all, own := gather(sub.Closure()), sub.Own()
	return func(f *signature.Family, s *signature.Sort) (bool, bool) {
		in := func(d Declarations) bool {
			if f == nil {
				return slices.Contains(d.Sorts, s)
			}
			return slices.ContainsFunc(f.Ops, func(op *signature.Op) bool { return slices.Contains(d.Ops, op) })
		}
		return in(all), in(own)
	}
}

// term parses tokens in m. The result has the wanted sort, if that is not nil, by a retract if need be.
func (c *context) term(
	m *Module, tokens reader.Tokens, variables []*signature.Term, want *signature.Sort,
) *signature.Term {
	t := c.chosen(must(m.Flat().Parse(tokens, c.scope(m, variables), want)))
	if want != nil && !m.Flat().Leq(t.Sort, want) {
		return signature.Retract(t, want)
	}
	return t
}

func (c *context) chosen(parse mixfix.Parse) *signature.Term {
	if parse.Ambiguity != nil {
		c.report(parse.Ambiguity)
	}
	return parse.Term
}

// Parse reads a term of m, which may use the variables of m, and more. Want may be nil.
func (l *Library) Parse(
	m *Module, tokens reader.Tokens, want *signature.Sort, more ...*signature.Term,
) (t *signature.Term) {
	l.attempt(func() { t = (&context{Library: l, module: m}).term(m, tokens, slices.Concat(m.Variables, more), want) })
	return t
}

// maxName is about how long the name of a derived module gets.
const maxName = 200

func shortened(name string) string {
	if len(name) <= maxName {
		return name
	}
	return strings.ToValidUTF8(name[:maxName], "") + "…"
}
