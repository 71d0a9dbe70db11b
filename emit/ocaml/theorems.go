package ocaml

// The comment of a function lists the statements that name it, each with its status. A statement that
// names no function of its class or module stands in the comment of that.

import (
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/base/prose"
	"focc/internal/oblige/standing"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// notes say what is stated about the functions of one class or module.
type notes struct {
	// Both have a method's name, or a top-level *typing.Def, for a key. That of the whole is nil.
	statements map[any][]string
	duties     map[any][]standing.Mark
}

func newNotes() notes { return notes{map[any][]string{}, map[any][]standing.Mark{}} }

// on returns the paragraphs about a function, or with nil about the whole.
func (n notes) on(subject any) (c comment) {
	if duties := n.duties[subject]; len(duties) > 0 {
		c = append(c, wrapped("Its "+describe(duties)+".", ""))
	}
	if statements := n.statements[subject]; len(statements) > 0 {
		c = append(c, strings.Join(statements, "\n"))
	}
	return c
}

func (n notes) onField(f species.Field) comment {
	return append(written(f.Doc(), f.Where()), n.on(f.Name)...)
}

func (n notes) state(name string, statement typing.Expr, marks []standing.Mark, subjects []any) {
	heading := "- Property " + code(harmless(name)) + ", left to heirs: "
	if len(marks) > 0 {
		heading = "- Theorem " + code(harmless(name)) + ", " + describe(marks) + ": "
	}
	line := wrapped(heading+code(harmless(strings.Join(strings.Fields(typing.Format(statement)), " "))), "  ")
	if len(subjects) == 0 {
		subjects = []any{nil}
	}
	for _, subject := range subjects {
		n.statements[subject] = append(n.statements[subject], line)
	}
}

func describe(marks []standing.Mark) string {
	return markupEscapes.Replace(harmless(strings.Join(lists.Map(marks, standing.Mark.String), "; ")))
}

// subjects returns what pick finds in the parts of a statement, once each.
func subjects(statement typing.Expr, pick func(typing.Expr) any) (found []any) {
	typing.Visitor{Expr: func(e typing.Expr) {
		if subject := pick(e); subject != nil && !slices.Contains(found, subject) {
			found = append(found, subject)
		}
	}}.Walk(statement)
	return found
}

// fieldNotes describes the public ones among some statements of a holder, and the functions that are shown.
func (p *program) fieldNotes(holder species.Item, statements, shown []species.Field) notes {
	n, isShown := newNotes(), map[string]bool{}
	if p.proofs == nil {
		return n
	}
	instance := instanceOf(holder)
	for _, f := range shown {
		f, ok := instance.Field(f.Name)
		if ok && !isPrivate(f) {
			isShown[f.Name] = true
			n.duties[f.Name] = p.proofs.OfField(holder, f)
		}
	}
	for _, f := range statements {
		if !f.IsStatement() || isPrivate(f) {
			continue
		}
		statement := f.Statement()
		named := subjects(statement, func(e typing.Expr) any {
			if m, ok := e.(*typing.Method); ok && m.Of == typing.Self {
				return m.Name
			}
			return nil
		})
		// Nearly each statement of a setoid names its equality, without being about that.
		isAside := func(name any) bool {
			return !isShown[name.(string)] || len(named) > 1 && name == instance.Species.Equality()
		}
		n.state(f.Name, statement, p.proofs.OfField(holder, f), slices.DeleteFunc(slices.Clone(named), isAside))
	}
	return n
}

func instanceOf(holder species.Item) species.Instance {
	if c, ok := holder.(*species.Collection); ok {
		return c.Implements
	}
	return species.Instance{Species: holder.(*species.Species)}
}

// moduleNotes describes a collection, or the species of a functor, with all that it inherits.
func (p *program) moduleNotes(holder species.Item) notes {
	holder = p.twin(holder)
	instance := instanceOf(holder)
	return p.fieldNotes(holder, instance.Fields(), functions(instance))
}

// classNotes has only what the species itself states or proves, since its class leads to those of its parents.
func (p *program) classNotes(sp *species.Species, methods []species.Field) notes {
	if sp.Anonymous {
		return newNotes() // the module of its collection says it all
	}
	sp = p.twin(sp).(*species.Species)
	var own []species.Field
	seen := map[string]bool{}
	add := func(name string) {
		if f, ok := sp.Field(name); ok && !seen[name] {
			own, seen[name] = append(own, f), true
		}
	}
	for _, declaration := range sp.Declarations {
		add(declaration.Name)
	}
	for _, definition := range sp.Definitions {
		add(definition.Proves)
	}
	return p.fieldNotes(sp, own, methods)
}

// topLevelNotes describes the functions and the theorems that stand in no species.
func (u *unit) topLevelNotes() notes {
	n, shown := newNotes(), map[syntax.Node]any{}
	if u.proofs == nil {
		return n
	}
	for _, item := range u.source.Items {
		switch item := item.(type) {
		case *typing.Group:
			for _, def := range executable(item) {
				shown[u.twin(def)] = def
				n.duties[def] = u.proofs.OfTopLevel(u.twin(def))
			}
		case *typing.Theorem:
			theorem := u.twin(item).(*typing.Theorem)
			n.state(theorem.Name, theorem.Statement, u.proofs.OfTopLevel(theorem),
				subjects(theorem.Statement, func(e typing.Expr) any {
					if ref, ok := e.(*typing.Ref); ok {
						return shown[ref.Def]
					}
					return nil
				}))
		}
	}
	return n
}

// preface is the comment of the unit's module.
func (u *unit) preface() comment {
	source := u.source.File.Source
	c := written(prose.Preface(u.source.File), syntax.Span{Source: source})
	if len(c) == 0 {
		c = comment{"The unit " + code(harmless(u.source.Name)) + "."}
	}
	if u.proofs == nil {
		return append(c, "The theorems of so deep a hierarchy are listed only by [focc ocaml --prove].")
	}
	return slices.Concat(c, comment{wrapped(u.proofs.Legend(), "")}, u.notes.on(nil))
}

// mostFieldsToList bounds the fields of all species together, counting in each those that it inherits.
const mostFieldsToList = 200_000

// isTooDeepToList reports whether comments would cost far more than the code. Listing the obligations
// reads each normal form whole, which along a chain takes the square of its length.
func isTooDeepToList(units []*species.Unit) bool {
	atLeast, total := map[*species.Species]int{}, 0
	for _, unit := range units {
		for _, item := range unit.Items {
			if sp, ok := item.(*species.Species); ok {
				for _, parent := range sp.Parents {
					atLeast[sp] = max(atLeast[sp], atLeast[parent.Species])
				}
				atLeast[sp] += len(sp.Declarations)
				total += atLeast[sp]
			}
		}
	}
	return total > mostFieldsToList
}

// twin returns the definition that stands for another in the program that the proofs are about.
func (p *program) twin(definition syntax.Node) syntax.Node {
	if twin, ok := p.twins[definition]; ok {
		return twin
	}
	return definition
}

// pairUp finds the twins. The prover works on a copy of the program, in which it has written citations.
// Those may change the order of a species' fields, so the code is never made from that copy.
func pairUp(units []*species.Unit, proofs *standing.Proofs) (twins map[syntax.Node]syntax.Node, ok bool) {
	if proofs == nil {
		return nil, true
	}
	own, copied := namedDefinitions(units), namedDefinitions(proofs.List.Units)
	if len(own) != len(copied) {
		return nil, false
	}
	twins = map[syntax.Node]syntax.Node{}
	for i, definition := range own {
		twins[definition] = copied[i]
	}
	return twins, true
}

func namedDefinitions(units []*species.Unit) (all []syntax.Node) {
	for _, unit := range units {
		for _, item := range unit.Items {
			switch item := item.(type) {
			case *species.Species:
				if !item.Anonymous {
					all = append(all, item)
				}
			case *species.Collection, *typing.Theorem:
				all = append(all, item)
			case *typing.Group:
				for _, def := range item.Defs {
					all = append(all, def)
				}
			}
		}
	}
	return all
}
