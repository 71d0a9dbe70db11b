package module

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/obj/signature"
)

// Instantiation, renaming, "using" and the declaration of a parameter all translate a module: each
// submodule that the change reaches is copied, and the others stay shared. A copy is known by its
// canonical form: the declared module that it comes from, its imports, and its declarations. So
// LIST[X] within SORT[NAT] is the same module as LIST[NAT], however the two were written.

// A derivation says where a copy comes from.
type derivation struct {
	from      *Module // the declared module; nil for that itself
	owner     *owner
	arguments []*Module // what its parameters are bound to
	renamings []string
}

// An owner keeps copies apart that would be equal: it is a parameter, or a module that says "using".
type owner struct {
	name        string
	isParameter bool
	user        *Module
}

func (m *Module) source() *Module { return cmp.Or(m.from, m) }

func (m *Module) isParameter() bool { return m.owner != nil && m.owner.isParameter }

// An image is what a view takes an operator to: another operator, or a term in some variables.
type image struct {
	op        *signature.Op
	variables []string
	term      *signature.Term
}

// A morphism maps sorts and operators. Those that it does not list stay as they are.
type morphism struct {
	sorts map[*signature.Sort]*signature.Sort
	ops   map[*signature.Op]image
}

func newMorphism() morphism {
	return morphism{map[*signature.Sort]*signature.Sort{}, map[*signature.Op]image{}}
}

func (f morphism) sort(s *signature.Sort) *signature.Sort { return cmp.Or(f.sorts[s], s) }

func (f morphism) sortList(sorts []*signature.Sort) []*signature.Sort {
	return lists.Map(sorts, f.sort)
}

func (f morphism) term(t *signature.Term) *signature.Term {
	return t.Rebuild(func(t *signature.Term) *signature.Term {
		t.Sort, t.From = f.sort(t.Sort), f.sort(t.From)
		to := f.ops[t.Op]
		switch {
		case t.From == t.Sort:
			return t.Args[0]
		case to.term == nil:
			t.Op = cmp.Or(to.op, t.Op)
			return t
		}
		return to.term.Rebuild(func(u *signature.Term) *signature.Term {
			if i := slices.Index(to.variables, u.Name); i >= 0 {
				return t.Args[i]
			}
			return u
		})
	})
}

func (f morphism) equation(eq *Equation) *Equation {
	return &Equation{eq.Labels, f.term(eq.Left), f.term(eq.Right), f.term(eq.Condition), eq.Span}
}

type translation struct {
	morphism
	library *Library
	modules map[*Module]*Module
	bound   map[*Module]bool // the theories that a view replaces by its target
	owners  map[*Module]*owner
	names   map[*signature.Sort]string
	forms   map[*signature.Op][]string
}

func (l *Library) newTranslation() *translation {
	return &translation{
		morphism: newMorphism(), library: l, modules: map[*Module]*Module{}, bound: map[*Module]bool{},
		owners: map[*Module]*owner{}, names: map[*signature.Sort]string{}, forms: map[*signature.Op][]string{},
	}
}

func (t *translation) copyAll(modules []*Module, o *owner) {
	for _, m := range modules {
		t.owners[m] = o
	}
}

func (t *translation) renameSort(s *signature.Sort, name string) {
	if name != s.Name {
		t.names[s] = name
	}
}

// module returns the translation of m, and extends the morphism to the declarations of m.
func (t *translation) module(m *Module) *Module {
	if done := t.modules[m]; done != nil {
		return done
	}
	result := m
	if copied := t.outline(m); copied != nil {
		t.fill(copied, m)
		key := canonicalForm(copied)
		result = t.library.derived[key]
		if result == nil {
			result, t.library.derived[key] = copied, copied
		}
		t.correspond(m, result)
	}
	t.modules[m] = result
	return result
}

// outline starts the copy of m with its imports and its name. It returns nil if m needs no copy.
func (t *translation) outline(m *Module) *Module {
	copied := &Module{Theory: m.Theory, Span: m.Span}
	copied.from, copied.owner = m.source(), cmp.Or(t.owners[m], m.owner)
	for _, i := range m.Imports {
		mode := i.Mode
		if t.bound[i.Module] && mode == parameter {
			for _, kept := range required(i.Module) {
				copied.addImport(implicit, t.module(kept))
			}
		}
		copied.addImport(mode, t.module(i.Module))
	}
	copied.arguments, copied.renamings = lists.Map(m.arguments, t.module), slices.Concat(m.renamings, t.renamings(m))
	for _, p := range m.Parameters {
		if t.bound[p.Module] {
			copied.arguments = append(copied.arguments, t.module(p.Module))
		} else {
			copied.Parameters = append(copied.Parameters, Parameter{t.module(p.Module), p.Requires})
		}
	}
	if t.owners[m] == nil && len(copied.renamings) == len(m.renamings) &&
		!slices.ContainsFunc(m.Imports, func(i Import) bool { return t.module(i.Module) != i.Module }) {
		return nil
	}
	copied.Name = copied.derivedName()
	return copied
}

func (t *translation) renamings(m *Module) (list []string) {
	for _, s := range m.Sorts {
		if name := t.names[s]; name != "" {
			list = append(list, "sort "+s.Name+" to "+name)
		}
	}
	for _, op := range m.Ops {
		if form := t.forms[op]; form != nil {
			list = append(list, "op ("+op.Name()+") to ("+signature.FormName(form)+")")
		}
	}
	return slices.Compact(list)
}

func (m *Module) derivedName() string {
	if m.owner != nil {
		return m.owner.name
	}
	name := m.from.Name
	if m.arguments != nil {
		name += "[" + strings.Join(lists.Map(m.arguments, (*Module).String), ", ") + "]"
	}
	if len(m.renamings) > 0 {
		name += " * (" + strings.Join(m.renamings, ", ") + ")"
	}
	return shortened(name)
}

// fill gives a copy the declarations of m.
func (t *translation) fill(copied, m *Module) {
	for _, s := range m.Sorts {
		copied.Sorts = append(copied.Sorts, &signature.Sort{
			Name: cmp.Or(t.names[s], s.Name), Home: copied, Literals: s.Literals, Span: s.Span,
		})
	}
	copied.Ops = lists.Map(m.Ops, func(op *signature.Op) *signature.Op { again := *op; return &again })
	t.correspond(m, copied)
	for i, op := range copied.Ops {
		op.Home, op.Arity, op.Coarity = copied, t.sortList(op.Arity), t.sort(op.Coarity)
		op.Identity = t.term(op.Identity)
		if form := t.forms[m.Ops[i]]; form != nil {
			op.Form = form
		}
	}
	copied.Subsorts = lists.Map(m.Subsorts, func(s signature.Subsort) signature.Subsort {
		return signature.Subsort{Low: t.sort(s.Low), High: t.sort(s.High)}
	})
	copied.Equations = lists.Map(m.Equations, t.equation)
	for _, c := range m.Constraints {
		if term := t.term(c.Term); term.Op != nil {
			constraint := &Constraint{t.sort(c.Sort), term, t.term(c.Condition), c.Span}
			copied.Constraints = append(copied.Constraints, constraint)
		}
	}
	copied.Variables, copied.principal = lists.Map(m.Variables, t.term), t.sort(m.principal)
}

func (t *translation) correspond(m, copied *Module) {
	for i, s := range m.Sorts {
		t.sorts[s] = copied.Sorts[i]
	}
	for i, op := range m.Ops {
		t.ops[op] = image{op: copied.Ops[i]}
	}
}

// canonicalForm is equal for two copies exactly if one can stand for the other. The declarations
// of the copy itself go by number, and all others by address.
func canonicalForm(m *Module) string {
	var key strings.Builder
	own := map[any]int{}
	refer := func(to ...any) {
		for _, x := range to {
			if i, isOwn := own[x]; isOwn {
				fmt.Fprintf(&key, "#%d ", i)
			} else {
				fmt.Fprintf(&key, "%p ", x)
			}
		}
	}
	terms := func(terms ...*signature.Term) {
		for _, t := range terms {
			for sub := range t.Subterms {
				refer(sub.Op, sub.From)
				fmt.Fprintf(&key, "%q %v ", sub.Name, sub.Value)
				if sub.Op == nil {
					refer(sub.Sort)
				}
			}
		}
	}
	refer(m.from)
	if m.isParameter() {
		refer(m.owner)
	} else if m.owner != nil {
		refer(m.owner.user)
	}
	for _, i := range m.Imports {
		refer(i.Module)
	}
	for i, s := range m.Sorts {
		own[s] = i
		fmt.Fprintf(&key, "%q ", s.Name)
	}
	for i, op := range m.Ops {
		own[op] = i
	}
	for _, op := range m.Ops {
		fmt.Fprintf(&key, "%q ", op.Form)
		refer(lists.Map(append(slices.Clip(op.Arity), op.Coarity), func(s *signature.Sort) any { return s })...)
		terms(op.Identity)
	}
	for _, s := range m.Subsorts {
		refer(s.Low, s.High)
	}
	for _, eq := range m.Equations {
		terms(eq.Left, eq.Right, eq.Condition)
	}
	for _, c := range m.Constraints {
		refer(c.Sort)
		terms(c.Term, c.Condition)
	}
	refer(m.principal)
	terms(m.Variables...)
	return key.String()
}
