package rewrite

// shortChain is the length up to which walking a chain again costs less than remembering it.
const shortChain = 16

// A chainIndex remembers the links of chains, each under its first. It holds addresses that the collector
// does not know, so an entry goes as soon as one of its nodes may have moved.
type chainIndex struct {
	young, old          map[word][]word
	collections, majors int
}

// A Chain is the links of a list: binary nodes, each of which is the second argument of the one before.
// Like a Node, it is valid only during the call of a Builtin.
type Chain struct {
	engine *Engine
	links  []word
}

// Len is the number of links.
func (c Chain) Len() int { return len(c.links) }

// At returns the first argument of a link, counting from 0.
func (c Chain) At(i int) Node { return c.engine.node(c.links[i]).Arg(0) }

// Chain returns the chain that starts at n, which must be evaluated all the way. Asking again takes constant
// time, until the collector moves the chain; and that has cost as much as the walk does.
func (n Node) Chain() Chain {
	e := n.engine
	index := &e.chains
	if index.old == nil || index.majors != e.store.Majors {
		index.old, index.majors = map[word][]word{}, e.store.Majors
	}
	if index.young == nil || index.collections != e.store.Collections {
		index.young, index.collections = map[word][]word{}, e.store.Collections
	}
	if links, known := index.old[n.shape]; known {
		return Chain{e, links}
	}
	if links, known := index.young[n.shape]; known {
		return Chain{e, links}
	}
	var links []word
	table := index.old
	for link := n; link.Arity() == 2; link = link.Arg(1) {
		links = append(links, link.shape)
		if link.shape >= e.store.Young {
			table = index.young
		}
	}
	if len(links) > shortChain {
		table[n.shape] = links
	}
	return Chain{e, links}
}
