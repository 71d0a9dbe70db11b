package narrow

import "focc/internal/rewrite"

const (
	maxDepth = 5000    // of reductions that wait for one another
	maxTrail = 1 << 20 // bounds the memory of one path of the search
)

// head reduces a node until its top is a constructor or a literal. It returns nil if it is stuck on an
// unknown, which is then m.stuckOn, or if it gives up. All that it has done stays in the graph, so to
// try again later costs only the way down to that place.
func (m *machine) head(n *node) *node {
	if n = m.headOrUnknown(n); n != nil && n.kind == unknown {
		m.stuckOn, m.beside = n, nil
		return nil
	}
	return n
}

func (m *machine) headOrUnknown(n *node) *node {
	for {
		switch n.kind {
		case moved:
			m.steps++
			n = n.next
			continue
		case call:
		default:
			return n
		}
		m.steps++
		if m.steps > m.limit || m.depth > maxDepth || len(m.trail) > maxTrail {
			return m.giveUp()
		}
		m.depth++
		next := m.step(n)
		m.depth--
		if next == nil {
			return nil
		}
		m.become(n, next)
	}
}

func (m *machine) giveUp() *node {
	m.stuckOn = nil
	return nil
}

// step returns what a call becomes by one equation.
func (m *machine) step(n *node) *node {
	if n.op.Builtin != "" && n.op.rules == nil {
		return m.builtin(n.op.Builtin, n.args)
	}
	first := len(m.bindings)
	for i := range n.op.rules {
		r := &n.op.rules[i]
		var next *node
		matches, decided := m.match(r.left, n.args)
		if matches {
			next = m.build(&r.right, m.bindings[first:])
		}
		m.bindings = m.bindings[:first]
		if matches || !decided {
			return next
		}
	}
	return m.giveUp()
}

// match binds the variables of patterns, in the order in which they are numbered.
func (m *machine) match(patterns []template, args []*node) (matches, decided bool) {
	for i := range patterns {
		p := &patterns[i]
		if p.variable > 0 {
			m.bindings = append(m.bindings, args[i])
			continue
		}
		arg := m.head(args[i])
		switch {
		case arg == nil:
			if p.op == nil && args[i].resolved() == m.stuckOn {
				m.beside = p.fixed
			}
			return false, false
		case p.op == nil && !sameLiteral(p.fixed, arg), p.op != nil && p.op != arg.op:
			return false, true
		}
		if matches, decided = m.match(p.args, arg.args); !matches {
			return false, decided
		}
	}
	return true, true
}

func (n *node) resolved() *node {
	for n.kind == moved {
		n = n.next
	}
	return n
}

func sameLiteral(a, b *node) bool {
	if a.kind != literal || b.kind != literal {
		return a.kind == b.kind && a.small == b.small
	}
	return a.other.(*rewrite.Term).Value == b.other.(*rewrite.Term).Value
}

func (m *machine) truth(b bool) *node {
	if b {
		return m.yes
	}
	return m.no
}

func (m *machine) builtin(name string, args []*node) *node {
	switch name {
	case "if":
		return m.choose(args[0], args[1], args[2])
	case "equal", "unequal":
		if same, decided := m.equal(args[0], args[1]); decided {
			return m.truth(same == (name == "equal"))
		}
		return nil
	}
	a, b := m.pair(args[0], args[len(args)-1])
	if a == nil {
		return nil
	}
	if a.kind != integer || b.kind != integer {
		return m.giveUp()
	}
	if result := m.arithmetic(name, a.small, b.small); result != nil {
		return result
	}
	return m.giveUp()
}

func (m *machine) choose(condition, then, otherwise *node) *node {
	switch decided := m.head(condition); {
	case decided != nil && decided.op == m.yes.op:
		return then
	case decided != nil:
		return otherwise
	case !m.eager || m.stuckOn == nil:
		return nil
	}
	// If one branch is a Boolean already and the other comes to the same, the condition does not matter.
	if otherwise.op == m.yes.op || otherwise.op == m.no.op {
		then, otherwise = otherwise, then
	}
	if then.op != m.yes.op && then.op != m.no.op {
		return nil
	}
	stuckOn, beside := m.stuckOn, m.beside
	if other := m.head(otherwise); other != nil && other.op == then.op {
		return then
	}
	m.stuckOn, m.beside = stuckOn, beside
	return nil
}

// pair is head for two nodes that are compared. Where one is an unknown, it notes the other.
func (m *machine) pair(first, second *node) (a, b *node) {
	if a = m.headOrUnknown(first); a == nil {
		return nil, nil
	}
	if b = m.headOrUnknown(second); b == nil {
		return nil, nil
	}
	switch {
	case a.kind == unknown:
		m.stuckOn, m.beside = a, b
	case b.kind == unknown:
		m.stuckOn, m.beside = b, a
	default:
		return a, b
	}
	return nil, nil
}

func (m *machine) equal(first, second *node) (same, decided bool) {
	if first.resolved() == second.resolved() {
		return true, true
	}
	a, b := m.pair(first, second)
	switch {
	case a == nil:
		return first.resolved() == second.resolved(), first.resolved() == second.resolved()
	case a.kind != constructed:
		return sameLiteral(a, b), true
	case a.op != b.op:
		return false, true
	case m.depth > maxDepth || m.steps > m.limit:
		return false, m.giveUp() != nil
	}
	m.steps++
	m.depth++
	defer func() { m.depth-- }()
	for i := range a.args {
		if same, decided = m.equal(a.args[i], b.args[i]); !same {
			return false, decided
		}
	}
	return true, true
}

// arithmetic returns nil for an operation that it does not know, or whose result might not fit.
func (m *machine) arithmetic(name string, a, b int64) *node {
	const large = 1 << 31
	number := func(n int64) *node { return &node{kind: integer, small: n} }
	switch name {
	case "lt":
		return m.truth(a < b)
	case "le":
		return m.truth(a <= b)
	case "gt":
		return m.truth(a > b)
	case "ge":
		return m.truth(a >= b)
	}
	if max(a, -a, b, -b) > large*large/2 || min(a, b) < -large*large {
		return nil
	}
	quotient, rest := int64(0), a
	if b != 0 {
		quotient, rest = a/b, a%b
	}
	if (name == "div0" || name == "mod0") && b != 0 && rest != 0 && rest < 0 != (b < 0) {
		quotient, rest = quotient-1, rest+b
	}
	switch name {
	case "add":
		return number(a + b)
	case "sub":
		return number(a - b)
	case "neg":
		return number(-a)
	case "abs":
		return number(max(a, -a))
	case "min":
		return number(min(a, b))
	case "max":
		return number(max(a, b))
	case "div0", "quo0":
		return number(quotient)
	case "mod0", "rem0":
		return number(rest)
	case "mul":
		if max(a, -a, b, -b) < large {
			return number(a * b)
		}
	}
	return nil
}
