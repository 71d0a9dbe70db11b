package species

import "focc/typing"

// A table maps names to fields. It is a persistent hash trie, so that an heir shares all that it
// does not change, and merging skips what two parents share. Each node is in the terms of the
// species that made it, and each reference to a node carries the substitution into the terms of
// the one that refers to it: inheriting with arguments takes constant time.
type table struct {
	node *node
	args *typing.Subst // for the parameters of node.owner
}

// A node is a leaf or a branch. Only its owner changes it, and only while being checked.
type node struct {
	owner      *Species
	field      *Field
	children   *[fanOut]table
	incomplete bool // a field below has no definition; in a branch that put has changed, only after seal
}

const (
	fanOutBits    = 3
	fanOut        = 1 << fanOutBits
	levelsPerHash = 64 / fanOutBits
)

// A route leads to the place of a name, one level at a time.
type route struct {
	name  string
	depth int
	hash  uint64
}

func routeTo(name string, depth int) route {
	return route{name, depth, hash(name, depth/levelsPerHash) >> (depth % levelsPerHash * fanOutBits)}
}

// hash is the same on every run, since the order in which fields are merged shows in the output. Each
// round is another function, so names that collide in one come apart in the next.
func hash(name string, round int) uint64 {
	h := uint64(round)
	for i := range len(name) {
		h = (h ^ uint64(name[i])) * 0x9E3779B97F4A7C15
		h ^= h >> 29
	}
	return h
}

func (r route) index() int { return int(r.hash % fanOut) }

func (r route) next() route {
	if (r.depth+1)%levelsPerHash == 0 {
		return routeTo(r.name, r.depth+1)
	}
	return route{r.name, r.depth + 1, r.hash >> fanOutBits}
}

// under returns t as it is where args has replaced the parameters of the species that holds it.
func (t table) under(args *typing.Subst) table {
	if t.node == nil || args == nil {
		return t
	}
	return table{t.node, compose(t.node.owner, t.args, args)}
}

func (t table) isLeaf() bool { return t.node.field != nil }

func (t table) leaf() Field { return t.node.field.under(t.args) }

// children returns the subtables of t, which is at the given depth. A leaf is its own only child.
func (t table) children(depth int) (children [fanOut]table) {
	switch {
	case t.node == nil:
	case t.isLeaf():
		children[routeTo(t.node.field.Name, depth).index()] = t
	default:
		for i, child := range t.node.children {
			children[i] = child.under(t.args)
		}
	}
	return children
}

func (t table) same(other table) bool { return t.node == other.node && t.args.Equal(other.args) }

func (t table) lookup(name string) (Field, bool) {
	for r := routeTo(name, 0); t.node != nil; r = r.next() {
		if t.isLeaf() {
			if t.node.field.Name != name {
				break
			}
			return t.leaf(), true
		}
		t = t.node.children[r.index()].under(t.args)
	}
	return Field{}, false
}

func leafOf(owner *Species, field Field) table {
	return table{node: &node{owner: owner, field: &field, incomplete: field.Def == nil}}
}

// put returns t with field in it. The nodes that it makes belong to owner.
func (t table) put(owner *Species, field Field, r route) table {
	if t.node == nil || t.isLeaf() && t.node.field.Name == field.Name {
		return leafOf(owner, field)
	}
	if t.isLeaf() || t.node.owner != owner || t.args != nil {
		t = table{node: &node{owner: owner, children: new(t.children(r.depth))}}
	}
	child := &t.node.children[r.index()]
	*child = child.put(owner, field, r.next())
	return t
}

// seal ends the changes of owner, and reports whether a field of t lacks a definition.
func (t table) seal(owner *Species) bool {
	n := t.node
	switch {
	case n == nil:
		return false
	case n.owner == owner && !t.isLeaf():
		n.incomplete = false
		for _, child := range n.children {
			n.incomplete = child.seal(owner) || n.incomplete
		}
	}
	return n.incomplete
}

// each visits the fields of t in no particular order, but skips the nodes that enter refuses.
func (t table) each(enter func(*node) bool, visit func(Field)) {
	switch {
	case t.node == nil || enter != nil && !enter(t.node):
	case t.isLeaf():
		visit(t.leaf())
	default:
		for _, child := range t.children(0) {
			child.each(enter, visit)
		}
	}
}

// eachUnshared visits the fields of t, but those that it plainly shares with other.
func (t table) eachUnshared(other table, depth int, visit func(Field)) {
	switch {
	case t.node == nil || t.same(other):
	case t.isLeaf():
		visit(t.leaf())
	default:
		others := other.children(depth)
		for i, child := range t.children(depth) {
			child.eachUnshared(others[i], depth+1, visit)
		}
	}
}
