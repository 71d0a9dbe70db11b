package species

// Merging goes down two tables together, and stops wherever they share a node. That is not enough for
// a tangled hierarchy, where many species merge the same two subtables that differ. So the unit
// remembers the result for a pair of nodes, on three conditions:
//
//   - Neither node belongs to a species with parameters, so the result means the same everywhere.
//   - The merge only computed a table. One that reported an error, or left a method for a later phase,
//     must run again for the next species, which needs the same said of it.
//   - It took enough work to be worth the memory.

import (
	"slices"

	"focc/deps"
	"focc/syntax"
	"focc/typing"
)

// A merger adds one more parent to what a species has inherited so far.
type merger struct {
	*builder
	parent Instance
	noted  int // how many fields gave an error, or were left for a later phase
	work   int // how many pairs of branches it would visit, were it to do all its merges again
}

// worthRemembering is the work from which a merge is remembered.
const worthRemembering = 32

type mergeKey struct{ left, right *node }

// nobody owns the nodes that come of merging tables without parameters, which any species may reuse.
var nobody = &Species{}

func (t table) closed() bool { return len(t.node.owner.Params) == 0 }

// Merge returns the union of two tables; where both define a method, the right one wins
// (definitions 1 and 24 of the FOC paper). It takes time in what they do not share, and reuses their
// nodes where it can, so that later merges find as much shared as possible.
func (m *merger) Merge(left, right table, depth int) table {
	switch {
	case left.node == nil:
		return right
	case right.node == nil || left.same(right):
		return left
	}
	owner := m.Species
	if left.closed() && right.closed() {
		owner = nobody
	}
	switch {
	case left.isLeaf() && right.isLeaf() && left.node.field.Name == right.node.field.Name:
		return m.leaves(owner, left, right)
	case owner == nobody && !left.isLeaf() && !right.isLeaf():
		return m.closedBranches(left, right, depth)
	}
	return m.branches(owner, left, right, depth)
}

// closedBranches is branches for a pair whose result other species may reuse.
func (m *merger) closedBranches(left, right table, depth int) table {
	key := mergeKey{left.node, right.node}
	if known, ok := m.unit.merged[key]; ok {
		return known
	}
	notedBefore, workBefore := m.noted, m.work
	merged := m.branches(nobody, left, right, depth)
	m.work++ // for this pair; those below it have counted themselves

	repeatable := m.noted == notedBefore
	if repeatable && m.work-workBefore >= worthRemembering {
		m.unit.merged[key] = merged
		// From now on all this is one lookup, so the pairs above must earn their own place.
		m.work = workBefore + 1
	}
	return merged
}

// branches merges child by child. It makes a new node only if the result is neither of the two.
func (m *merger) branches(owner *Species, left, right table, depth int) table {
	children, rights := left.children(depth), right.children(depth)
	isLeft, isRight := true, true
	for i, l := range children {
		if r := rights[i]; l != r {
			children[i] = m.Merge(l, r, depth+1)
			isLeft = isLeft && children[i] == l
			isRight = isRight && children[i].same(r)
		}
	}
	switch {
	case isLeft:
		return left
	case isRight:
		return right
	}
	incomplete := slices.ContainsFunc(children[:], func(t table) bool { return t.node != nil && t.node.incomplete })
	return table{node: &node{owner: owner, children: new(children), incomplete: incomplete}}
}

// leaves merges two fields of one name.
func (m *merger) leaves(owner *Species, left, right table) table {
	l, r := left.leaf(), right.leaf()
	merged := m.fields(l, r)
	if merged == l {
		return left
	}
	// Fields compare their substitutions by address, so an equal one must not hide that right will do.
	if merged.DeclArgs.Equal(r.DeclArgs) {
		merged.DeclArgs = r.DeclArgs
	}
	if merged == r {
		return right
	}
	return leafOf(owner, merged)
}

// fields checks that two parents declare a method alike, and returns what the heir has of it.
func (m *merger) fields(left, right Field) Field {
	if left.Decl.Private != right.Decl.Private {
		m.noted++
		m.errorf(m.parent.Span, "interface", "%s inherits %s twice, once as private and once as public",
			m.Name, typing.FormatName(left.Name)).
			Notef(left.Decl.Span, "%s declares the first here", left.Decl.Species.Name).
			Notef(right.Decl.Span, "%s declares the second here; rename one of them", right.Decl.Species.Name)
		return left
	}
	if sameDeclaration(left, right) {
		return m.definitions(left, left, right)
	}
	m.noted++ // what follows depends on the heir's representation
	if !m.sameButForCarrier(left, right) {
		m.errorf(m.parent.Span, "type", "%s inherits %s twice, with %s and with %s",
			m.Name, typing.FormatName(left.Name), m.unit.describe(left), m.unit.describe(right)).
			Notef(left.Decl.Span, "%s declares the first here", left.Decl.Species.Name).
			Notef(right.Decl.Span, "%s declares the second here; rename one of them", right.Decl.Species.Name)
		return left
	}
	// The type that says self more often shows less of the representation.
	merged := left
	if countSelf(right.Decl.Type) > countSelf(left.Decl.Type) {
		merged.Decl, merged.DeclArgs = right.Decl, right.DeclArgs
	}
	return m.definitions(merged, left, right)
}

// sameButForCarrier reports whether two types differ only where one says self and the other the
// representation. FoCaLiZe allows that.
func (b *builder) sameButForCarrier(x, y Field) bool {
	if !b.unit.focalize() || b.Rep == nil || x.IsStatement() || y.IsStatement() {
		return false
	}
	return x.Decl.Logical == y.Decl.Logical &&
		typing.EqualTypes(typing.Reveal(x.Type(), b.Rep), typing.Reveal(y.Type(), b.Rep))
}

func countSelf(t typing.Type) (n int) {
	typing.Mentions(t, func(part typing.Type) bool {
		if part == typing.Self {
			n++
		}
		return false
	})
	return n
}

// definitions gives merged the definition that wins.
func (m *merger) definitions(merged, left, right Field) Field {
	merged.Final = left.Final || right.Final
	merged.unfolders = left.unfolders.union(right.unfolders)
	switch {
	case left.Def == right.Def && left.DefArgs.Equal(right.DefArgs):
		if merged.Erased == nil {
			merged.Erased = right.Erased
		}
		return merged
	case right.Def != nil:
		merged.Def, merged.DefArgs, merged.Author, merged.Erased = right.Def, right.DefArgs, right.Author, right.Erased
		if left.Final && !m.keepsFinal(left, right, m.parent.Span) {
			m.noted++
		}
	}
	if m.contest(left, right) {
		m.noted++
	}
	return merged
}

// keepsFinal rejects a new definition of a final method, unless it says the same.
func (b *builder) keepsFinal(final, next Field, at syntax.Span) bool {
	if b.damaged || final.written() == nil || next.written() == nil {
		return true
	}
	if typing.EqualDefs(final.Function(), next.Function()) {
		return true
	}
	d := b.errorf(at, "final", "%s is final, so %s cannot give it another definition",
		typing.FormatName(final.Name), b.Name).
		Notef(final.Where(), "%s defines it here", final.Author.Name)
	if next.Author != b.Species {
		d.Notef(next.Where(), "%s defines it here, and the rightmost parent wins", next.Author.Name)
	}
	return false
}

// contest hands the later phases a method that had two definitions, or only one in two parents, if
// that could change a group, erase a proof or close a cycle. It reports whether it could.
func (b *builder) contest(old, next Field) bool {
	replaced := old.Def != nil && next.Def != nil
	grouped := replaced && (old.inGroup() || next.inGroup())
	if grouped {
		b.groups = append(b.groups, old.Def.Names(), next.Def.Names())
	}
	unfolded := replaced && (old.unfolders != nil || next.unfolders != nil)
	if !grouped && !unfolded && !b.tangles().Tangled(old.Name) {
		return false
	}
	b.contested = append(b.contested, old.Name)
	return true
}

// sameDefinition reports whether a proof that unfolds one of two fields could as well unfold the other.
func sameDefinition(a, b Field) bool {
	switch {
	case a.Def == nil || b.Def == nil:
		return false
	case a.Def == b.Def && sameArguments(a.Def.Deps, a.DefArgs, b.DefArgs):
		return true
	case a.written() == nil || b.written() == nil || a.inGroup() || b.inGroup():
		return false
	}
	return typing.EqualDefs(a.Function(), b.Function())
}

// sameArguments reports whether two substitutions agree on the parameters among uses.
func sameArguments(uses deps.Set, a, b *typing.Subst) bool {
	for _, use := range uses {
		if use.Entity != nil && !typing.EqualExprs(a.Entity(use.Entity), b.Entity(use.Entity)) {
			return false
		}
		if a.Carrier(use.Of) != b.Carrier(use.Of) {
			return false
		}
	}
	return true
}
