// Package module builds OBJ's modules from their declarations, and combines them.
//
//	library     modules and views by name; the prelude is built as it is named (library.go)
//	declare     each declaration is checked and added (body.go, declare.go, operators.go, equations.go, names.go)
//	expression  sums, renamings and instantiations give modules (expression.go), by views (view.go, defaults.go)
//	translate   all of those copy modules along a morphism, one shared copy for each result (translate.go)
//	flatten     a module joins all that it imports: a grammar, and a theory to rewrite with (flat.go)
//	print       a module is written as OBJ that reads back (print.go)
package module

import (
	"slices"

	"focc/internal/obj/signature"
	"focc/syntax"
)

// A Module is an object or a theory. It holds its own declarations, and refers to its imports.
type Module struct {
	Name       string
	Theory     bool
	Parameters []Parameter
	Imports    []Import
	Declarations
	Variables []*signature.Term
	Span      syntax.Span

	principal         *signature.Sort
	principalDeclared bool
	prelude           bool
	reopenedAt        int // the number of equations that it had then
	derivation
	closure []*Module
	flat    *Flat
}

// Declarations are what a module passes on to those that import it.
type Declarations struct {
	Sorts       []*signature.Sort
	Subsorts    []signature.Subsort
	Ops         []*signature.Op
	Equations   []*Equation
	Constraints []*Constraint
}

// A Parameter is a private copy of a theory, named as the parameter is.
type Parameter struct {
	*Module
	Requires string // the name of the theory
}

// An Import is an edge in the hierarchy of modules.
type Import struct {
	Mode string // "protecting", "extending", "including", or one of those below
	*Module
}

const (
	implicit  = "implicit"  // BOOL, and what the theory of a bound parameter had imported
	parameter = "parameter" // the theory of a parameter
	part      = "part"      // declarations that count as the importer's own, such as a copy by "using"
)

// An Equation is an axiom. Condition may be nil.
type Equation struct {
	Labels                 []string
	Left, Right, Condition *signature.Term
	Span                   syntax.Span
}

// A Constraint gives the instances of Term a sort, where Condition, if any, holds.
type Constraint struct {
	Sort            *signature.Sort
	Term, Condition *signature.Term
	Span            syntax.Span
}

func (m *Module) String() string { return m.Name }

// Closure lists all that m imports, each module after its own imports, and m last.
func (m *Module) Closure() []*Module {
	if m.closure == nil {
		m.closure = m.reach(func(Import) bool { return true })
	}
	return m.closure
}

func (m *Module) reach(follow func(Import) bool) []*Module {
	var found []*Module
	seen := map[*Module]bool{}
	var visit func(*Module)
	visit = func(m *Module) {
		seen[m] = true
		for _, i := range m.Imports {
			if !seen[i.Module] && follow(i) {
				visit(i.Module)
			}
		}
		found = append(found, m)
	}
	visit(m)
	return found
}

// parts lists the modules whose declarations count as those of m.
func (m *Module) parts() []*Module { return m.reach(func(i Import) bool { return i.Mode == part }) }

func (m *Module) imports(other *Module) bool { return slices.Contains(m.Closure(), other) }

// Own returns the declarations of m without those that it imports.
func (m *Module) Own() Declarations { return gather(m.parts()) }

// gather joins the declarations of modules. One that was reopened shares some with its former self.
func gather(modules []*Module) (all Declarations) {
	seen := map[any]bool{}
	for _, m := range modules {
		all.Sorts = appendNew(all.Sorts, m.Sorts, seen)
		all.Subsorts = appendNew(all.Subsorts, m.Subsorts, seen)
		all.Ops = appendNew(all.Ops, m.Ops, seen)
		all.Equations = appendNew(all.Equations, m.Equations, seen)
		all.Constraints = appendNew(all.Constraints, m.Constraints, seen)
	}
	return all
}

func appendNew[T comparable](list, more []T, seen map[any]bool) []T {
	for _, x := range more {
		if !seen[x] {
			seen[x], list = true, append(list, x)
		}
	}
	return list
}

// Principal returns the sort that a default view aims at, or nil. Unless one is declared so, it is
// the first that m declares or imports; that of a parameter counts only if there is no other.
func (m *Module) Principal() *signature.Sort { return m.principal }

// mention offers a sort as the principal one.
func (m *Module) mention(s *signature.Sort) {
	isParameter := func(s *signature.Sort) bool { return s.Home.(*Module).isParameter() }
	if m.principal == nil || s != nil && !m.principalDeclared && isParameter(m.principal) && !isParameter(s) {
		m.principal = s
	}
}

func (m *Module) addImport(mode string, imported *Module) {
	i := slices.IndexFunc(m.Imports, func(i Import) bool { return i.Module == imported })
	switch {
	case i < 0:
		m.Imports = append(m.Imports, Import{mode, imported})
	case m.Imports[i].Mode == implicit:
		m.Imports = append(slices.Delete(m.Imports, i, i+1), Import{mode, imported})
	}
	m.closure, m.flat = nil, nil
}

// freeze moves what an unfinished module has declared so far into a part, and returns that. A view
// can aim at the part, and m can import the instance, with no cycle.
func (m *Module) freeze() *Module {
	own := len(m.Sorts) + len(m.Subsorts) + len(m.Ops)
	if len(m.Imports) == 1 && m.Imports[0].Mode == part && own == 0 {
		return m.Imports[0].Module
	}
	frozen := &Module{
		Name: m.Name, Theory: m.Theory, Imports: m.Imports, Declarations: m.Declarations, Span: m.Span,
		principal: m.principal,
	}
	m.Imports, m.Declarations = nil, Declarations{}
	m.addImport(part, frozen)
	return frozen
}

// Reopen returns a module with the declarations of m, to which more can be added. It leaves m as it is.
func (m *Module) Reopen() *Module {
	return &Module{
		Name: m.Name, Theory: m.Theory, Parameters: m.Parameters, Imports: slices.Clone(m.Imports), Span: m.Span,
		Declarations: gather([]*Module{m}), Variables: slices.Clone(m.Variables),
		principal: m.principal, reopenedAt: len(m.Equations),
	}
}

// Unaware reports whether one of two modules is an instance, and neither comes from a module that
// imports what the other comes from.
func (m *Module) Unaware(home signature.Home) bool {
	other := home.(*Module)
	sees := func(a, b *Module) bool {
		isBelow := func(sub *Module) bool { return sub != a.source() && sub.source() == b.source() }
		return slices.ContainsFunc(a.source().Closure(), isBelow)
	}
	return m != other && (m.arguments != nil || other.arguments != nil) && !sees(m, other) && !sees(other, m)
}
