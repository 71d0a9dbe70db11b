package rewrite

import (
	"cmp"
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// The rules of an operator that is not associative are matched together, by a backtracking
// automaton: each test serves all the rules that it can without changing which applies first, and
// no right side is compiled twice. What needs a search is left for when a rule has passed its tests.

// A test matches a pattern against a subject.
type test struct {
	subject *expr
	pattern *Term
}

// A row is a rule on its way through the automaton.
type row struct {
	rule    *rule
	args    []*Term // of its left side
	overlap bool
	tests   []test // that the automaton makes
	later   []test
}

// rows lists the rules of s in the order that they are tried.
func (c *compiler) rows(s *symbol, params []*expr, unusual label) (rows []row) {
	add := func(r *rule, overlap bool, args ...*Term) {
		rows = append(rows, c.extend(row{rule: r, args: args, overlap: overlap}, params, args, unusual))
	}
	for _, overlap := range []bool{false, true} {
		for _, r := range s.rules {
			if !overlap || r.mayOverlap() {
				args := r.left.Args
				s.checkArity(len(args))
				add(r, overlap, args...)
				if s.op.Comm && !sameTerm(args[0], args[1]) {
					add(r, overlap, args[1], args[0])
				}
			}
		}
	}
	return rows
}

// extend returns r with tests of patterns against subjects. With no label for the unusual case,
// numerals are left for later.
func (c *compiler) extend(r row, subjects []*expr, patterns []*Term, unusual label) row {
	var tests []test
	r.later = slices.Clip(r.later)
	for i, p := range patterns {
		t := test{subjects[i], p}
		switch {
		case p.IsVar():
			r.later = append(r.later, t)
			if !c.isLazy(t.subject) && !c.knowsSort(t.subject, p.Sort) {
				tests = append(tests, t)
			}
		case c.isLazy(t.subject) || !c.isRigid(p) || p.Op == nil && c.atom(p) == 0,
			unusual == nil && p.Op != nil && c.e.symbol(p.Op).tower != nil && c.atom(p) == 0:
			r.later = append(r.later, t)
		default:
			tests = append(tests, t)
		}
	}
	r.tests = append(tests, r.tests...)
	return r
}

// isRigid reports whether p matches only terms with the same top, argument by argument.
func (c *compiler) isRigid(p *Term) bool {
	if p.Op == nil {
		return !p.IsVar()
	}
	s := c.e.symbol(p.Op)
	return !s.hasAttributes() && !s.hasFunction("succ")
}

// atom returns the one word that p matches among values, or 0.
func (c *compiler) atom(p *Term) word {
	if p.Value != nil {
		w := c.e.static(p)
		return when(w.IsInt(), w)
	}
	height, under := c.peel(p, maxPatternDepth)
	if under.Op == nil || len(under.Args) > 0 {
		return 0
	}
	s := c.e.symbol(under.Op)
	if height > 0 && s.tower != c.e.symbol(p.Op).tower {
		return 0
	}
	return s.constant.Raise(int64(height))
}

// peel takes at most limit successors of a tower off p.
func (c *compiler) peel(p *Term, limit int) (height int, under *Term) {
	under = p
	for height < limit && len(under.Args) == 1 && under.Op == p.Op && c.e.symbol(p.Op).tower != nil {
		under = under.Args[0]
		height++
	}
	return height, under
}

// clash reports whether no term matches both patterns.
func (c *compiler) clash(p, q *Term) bool {
	if !c.isRigid(p) || !c.isRigid(q) {
		return false
	}
	return p.Op != q.Op || !sameValue(p.Value, q.Value) || c.anyClash(p.Args, q.Args)
}

func (c *compiler) anyClash(ps, qs []*Term) bool {
	for i := range min(len(ps), len(qs)) {
		if c.clash(ps[i], qs[i]) {
			return true
		}
	}
	return false
}

// decide applies the first of the rows that matches.
func (c *compiler) decide(rows []row, fail, unusual label) {
	for len(rows) > 0 && c.Reachable() {
		next := c.NewLabel()
		if first := rows[0]; len(first.tests) == 0 {
			c.begin(first.rule, first.overlap)
			c.fire(c.matchAll(first.later, next), nil)
			rows = rows[1:]
		} else {
			t := bestTest(rows)
			var group []member
			group, rows = c.partition(rows, t)
			if t.pattern.IsVar() {
				c.checkSort(t.subject, t.pattern.Sort, next)
				c.decide(rowsOf(group), next, unusual)
			} else {
				c.discriminate(t.subject, group, next, unusual)
			}
		}
		c.Place(next)
	}
	c.Jump(fail)
}

// like returns the index of the test of r that can be made at once with t, or -1.
func (r *row) like(t test) int {
	return slices.IndexFunc(r.tests, func(u test) bool {
		return u.subject == t.subject && u.pattern.IsVar() == t.pattern.IsVar() &&
			(!t.pattern.IsVar() || u.pattern.Sort == t.pattern.Sort)
	})
}

// bestTest picks the test of the first row that the most rows after it have too.
func bestTest(rows []row) (best test) {
	longest := 0
	for _, t := range rows[0].tests {
		n := 0
		for n < len(rows) && rows[n].like(t) >= 0 {
			n++
		}
		if n > longest {
			best, longest = t, n
		}
	}
	return best
}

// A member is a row from which the test of one pattern has been taken.
type member struct {
	row
	pattern *Term
}

func rowsOf(group []member) []row {
	rows := make([]row, len(group))
	for i, m := range group {
		rows[i] = m.row
	}
	return rows
}

// partition splits off the rows that have a test like t and may be tried before the others.
func (c *compiler) partition(rows []row, t test) (group []member, rest []row) {
	for _, r := range rows {
		i := r.like(t)
		if i < 0 || slices.ContainsFunc(rest, func(earlier row) bool { return !c.anyClash(earlier.args, r.args) }) {
			rest = append(rest, r)
			continue
		}
		pattern := r.tests[i].pattern
		r.tests = slices.Concat(r.tests[:i], r.tests[i+1:])
		group = append(group, member{r, pattern})
	}
	return group, rest
}

// An arm is where a switch goes for one word or one symbol.
type arm struct {
	key   word
	sym   *symbol
	rows  []row
	label label
}

// discriminate switches on the top of a value.
func (c *compiler) discriminate(subject *expr, group []member, fail, unusual label) {
	// The patterns with successors over a variable all lose as many as the lowest has.
	var t *tower
	step := maxPatternDepth + 1
	for _, m := range group {
		if height, _ := c.peel(m.pattern, step); height > 0 && c.atom(m.pattern) == 0 {
			t, step = c.e.symbol(m.pattern.Op).tower, height
		}
	}
	var atoms, nodes []*arm
	var higher []row
	var under *expr
	byKey := map[[2]word]*arm{}
	add := func(arms *[]*arm, key word, s *symbol, r row) {
		a := byKey[[2]word{key, when(s != nil, 1)}]
		if a == nil {
			a = &arm{key: key, sym: s, label: c.NewLabel()}
			byKey[[2]word{key, when(s != nil, 1)}], *arms = a, append(*arms, a)
		}
		a.rows = append(a.rows, r)
	}
	for _, m := range group {
		if height, rest := c.peel(m.pattern, step); height == step && c.e.symbol(m.pattern.Op).tower == t {
			if under == nil {
				under = c.lowered(subject, t, step)
			}
			higher = append(higher, c.extend(m.row, []*expr{under}, []*Term{rest}, unusual))
		} else if w := c.atom(m.pattern); w != 0 {
			add(&atoms, w, nil, m.row)
		} else if s := c.e.symbol(m.pattern.Op); s.tower != nil {
			c.Jump(unusual) // a polymorphic argument, with two towers
		} else {
			s.checkArity(len(m.pattern.Args))
			add(&nodes, heap.Int(int64(s.id)), s, c.extend(m.row, c.fields(subject, s), m.pattern.Args, unusual))
		}
	}
	r := c.value(subject)
	c.switchOnAtoms(r, atoms)
	c.switchOnSymbols(subject, nodes)
	if t != nil {
		c.checkNumeral(subject, t, unusual)
		for height := range step {
			if byKey[[2]word{t.zero.Raise(int64(height))}] == nil {
				c.If(code.IfLess, fail, r, c.constant(t.zero.Raise(int64(step))))
				break
			}
		}
		c.decide(higher, fail, unusual)
	}
	// The arm that was tested last comes first, so that its test falls into it.
	arms := slices.Concat(atoms, nodes)
	c.Jump(fail)
	for _, a := range slices.Backward(arms) {
		c.Place(a.label)
		c.decide(a.rows, fail, unusual)
	}
}

// lowered returns the numeral that lies n successors under x.
func (c *compiler) lowered(x *expr, t *tower, n int) *expr {
	key := exprKey{parent: x, field: n}
	if c.exprs[key] == nil {
		under := c.deferred(false, func(dst reg) { c.op(code.Raise, dst, nil, c.value(x), c.integer(-n)) })
		under.numeral, under.bound = true, []Sort{Sort(t.sorts[0]), Sort(t.sorts[1])}
		c.exprs[key] = under
		if n == 1 {
			c.exprs[applicationKey(t.successor, []*expr{under})] = x
		}
	}
	return c.exprs[key]
}

// minTable is the least number of arms for which a jump table beats one test after another.
const minTable = 5

// switchOnAtoms goes on if r is none of the atoms.
func (c *compiler) switchOnAtoms(r reg, atoms []*arm) {
	// Constants lie side by side in the store, as do integers and numerals among the words.
	byShift := map[int][]*arm{}
	for _, a := range atoms {
		shift := 3
		if a.key.IsInt() {
			shift = 1
		} else if a.key.IsNumeral() {
			shift = heap.HeightShift
		}
		byShift[shift] = append(byShift[shift], a)
	}
	for _, shift := range []int{1, heap.HeightShift, 3} {
		c.switchOn(r, byShift[shift], shift)
	}
}

func (c *compiler) switchOn(r reg, arms []*arm, shift int) {
	if len(arms) >= minTable {
		byKey := func(a, b *arm) int { return cmp.Compare(int64(a.key), int64(b.key)) }
		low, high := slices.MinFunc(arms, byKey).key, slices.MaxFunc(arms, byKey).key
		offGrid := slices.ContainsFunc(arms, func(a *arm) bool { return (a.key-low)&(1<<shift-1) != 0 })
		if size := (high-low)>>shift + 1; !offGrid && size <= word(32*len(arms)) {
			other := c.NewLabel()
			table := slices.Repeat([]label{other}, int(size))
			for _, a := range arms {
				table[(a.key-low)>>shift] = a.label
			}
			c.Emit(code.Instr{Op: code.Switch, Word: low, N: int32(shift), Args: []reg{r}}, other, table...)
			c.Place(other)
			return
		}
	}
	for _, a := range arms {
		c.If(code.IfSame, a.label, r, c.constant(a.key))
	}
}

// switchOnSymbols goes on if x has none of the symbols.
func (c *compiler) switchOnSymbols(x *expr, nodes []*arm) {
	if len(nodes) == 0 {
		return
	}
	other := c.NewLabel()
	if c.mayBeImmediate(x, nodes[0].sym.ranks[0].Result) {
		c.If(code.IfNotNode, other, x.value)
	}
	if len(nodes) > 1 {
		c.switchOn(c.op(code.SymbolOf, c.NewReg(), nil, x.value), nodes, 1)
	} else {
		c.Emit(code.Instr{Op: code.IfNotSymbol, N: int32(nodes[0].sym.id), Args: []reg{x.value}}, other)
		c.Jump(nodes[0].label)
	}
	c.Place(other)
}
