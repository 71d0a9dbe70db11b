package module

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/syntax"
)

// A module is built one declaration at a time, and each is checked against those before it. A check that
// fails panics with its diagnostic (see reject and try), which ends that declaration alone: the module
// keeps the good ones, and later mistakes are still reported. Whatever changes the signature must also drop
// the module's flat form, which is built again when it is next needed.

func (c *context) declare(d reader.Declaration) {
	m := c.module
	switch d := d.(type) {
	case *reader.Import:
		c.importation(d)
	case *reader.Define:
		c.define(d)
	case *reader.Sorts:
		c.declareSorts(d)
	case *reader.Principal:
		if s := c.sort(m, d.Sort); s != signature.Universal {
			m.principal, m.principalDeclared = s, true
		}
	case *reader.Subsorts:
		c.declareSubsorts(d)
	case *reader.Ops:
		c.declareOps(d)
	case *reader.Vars:
		m.Variables = c.withVariables(m.Variables, m, d)
	case *reader.VarsOf:
		c.variablesOf(d)
	case *reader.Let:
		c.let(d, nil)
	case *reader.Constraint:
		c.constraint(d)
	case *reader.Equation:
		c.equation(d)
	}
}

// parameter imports a copy of the theory, so that two parameters with one theory have different sorts.
func (c *context) parameter(p reader.Parameter) {
	m := c.module
	if slices.ContainsFunc(m.Parameters, func(other Parameter) bool { return other.Name == p.Name.Text }) {
		rejectf(p.Name.Span, "duplicate", "%s has two parameters named %s", m.Name, p.Name.Text)
	}
	theory := c.evaluate(p.Theory)
	t := c.newTranslation()
	t.copyAll(loose(theory), &owner{name: p.Name.Text, isParameter: true})
	copied := t.module(theory)
	m.Parameters = append(m.Parameters, Parameter{copied, theory.Name})
	m.addImport(parameter, copied)
	m.mention(copied.principal)
}

func (c *context) importation(d *reader.Import) {
	imported := c.evaluate(d.Module)
	if d.Mode != "using" {
		c.add(d.Mode, imported, d.Module.Where())
		return
	}
	// What is imported already stays shared, and so does the prelude, whose constants are built in.
	copied := imported.parts()
	for _, e := range d.With {
		copied = append(copied, c.qualifyingModule(imported, e).parts()...)
	}
	isShared := func(m *Module) bool { return m.prelude || m.isParameter() || c.module.imports(m) }
	copied = slices.DeleteFunc(copied, isShared)
	if !slices.Contains(copied, imported) {
		c.add("including", imported, d.Module.Where())
		return
	}
	t := c.newTranslation()
	t.copyAll(copied, &owner{name: c.module.Name, user: c.module})
	c.add(part, t.module(imported), d.Module.Where())
}

// add imports a module, unless the result would be too large or have a cycle of subsorts.
func (c *context) add(mode string, imported *Module, at syntax.Span) {
	m, before := c.module, slices.Clone(c.module.Imports)
	m.addImport(mode, imported)
	if d := try(func() { checkSize(m, at); checkAcyclic(m, at) }); d != nil {
		m.Imports, m.closure, m.flat = before, nil, nil
		reject(d)
	}
	m.mention(imported.principal)
}

func checkAcyclic(m *Module, at syntax.Span) {
	all := gather(m.Closure())
	if g := signature.New(all.Sorts, all.Subsorts, nil); g.Cycles != nil {
		rejectf(at, "cycle", "with this, %s and %s would each be a subsort of the other",
			g.SortName(g.Cycles[0].Low), g.SortName(g.Cycles[0].High))
	}
}

func (c *context) define(d *reader.Define) {
	base := c.evaluate(d.Module)
	principal := base.Principal()
	if principal == nil {
		rejectf(d.Module.Where(), "unbound", "%s has no sort to rename", base.Name)
	}
	t := c.newTranslation()
	t.renameSort(principal, d.Sort.Text)
	c.add("protecting", t.module(base), d.Module.Where())
}

func (c *context) declareSorts(d *reader.Sorts) {
	m, literals := c.module, signature.Literals(d.Literals.Text)
	if literals != "" && !slices.Contains(signature.AllLiterals, literals) {
		reject(syntax.Errorf(d.Literals.Span, "unbound", "there is no kind of constant %s", literals).
			Hintf("the kinds are %s", strings.Trim(fmt.Sprint(signature.AllLiterals), "[]")))
	}
	own := m.Own().Sorts
	for _, name := range d.Names {
		if !slices.ContainsFunc(own, func(s *signature.Sort) bool { return s.Name == name.Text }) {
			s := &signature.Sort{Name: name.Text, Home: m, Literals: literals, Span: name.Span}
			own, m.Sorts, m.flat = append(own, s), append(m.Sorts, s), nil
			// A theory is about its own sorts, and nothing that declares a sort is about Bool.
			if p := m.principal; len(own) == 1 && p != nil && !m.principalDeclared &&
				(m.Theory && !p.Home.(*Module).Theory || p.Home == c.prelude["TRUTH-VALUE"]) {
				m.principal = nil
			}
			m.mention(s)
		}
	}
}

func (c *context) declareSubsorts(d *reader.Subsorts) {
	m := c.module
	var added []signature.Subsort
	var lower []*signature.Sort
	for _, group := range d.Chain {
		higher := c.sorts(m, group)
		if i := slices.Index(higher, signature.Universal); i >= 0 {
			rejectf(group[i].Span, "type", "Universal lies above every sort already")
		}
		for _, low := range lower {
			for _, high := range higher {
				added = append(added, signature.Subsort{Low: low, High: high})
			}
		}
		lower = higher
	}
	checkAcyclic(&Module{Imports: []Import{{part, m}}, Declarations: Declarations{Subsorts: added}}, d.Span)
	m.Subsorts, m.flat = append(m.Subsorts, added...), nil
}

// withVariables adds variables, whose sorts are those of m, to a list.
func (c *context) withVariables(variables []*signature.Term, m *Module, d *reader.Vars) []*signature.Term {
	s := c.sort(m, d.Sort)
	for _, name := range d.Names {
		variables = append(without(variables, name.Text), signature.Var(name.Text, s))
	}
	return variables
}

func without(variables []*signature.Term, name string) []*signature.Term {
	return slices.DeleteFunc(variables, func(v *signature.Term) bool { return v.Name == name })
}

func (c *context) variablesOf(d *reader.VarsOf) {
	m := c.module
	var from []*Module
	if d.Module != nil {
		from = append(from, c.qualifyingModule(m, d.Module))
	} else {
		for _, i := range m.Imports {
			from = append(from, i.Module)
		}
	}
	for _, sub := range from {
		if !m.imports(sub) {
			rejectf(d.Span, "unbound", "%s does not import %s", m.Name, sub.Name)
		}
		for _, v := range slices.Clone(sub.Variables) {
			m.Variables = append(without(m.Variables, v.Name), v)
		}
	}
}
