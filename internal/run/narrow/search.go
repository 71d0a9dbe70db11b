package narrow

// Two kinds of search take turns. One goes through all values by size, and so finds a small
// counterexample however rare. The other dives at random, with a bounded number of failures before it
// starts again, and so finds a large one that can be put together choice by choice.

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"focc/internal/rewrite"
)

// A search is the state of the attempts at one problem.
type search struct {
	*machine
	Problem
	ctx      context.Context
	root     *node
	unknowns []*node
	random   *rand.Rand
	confirm  func(values []*rewrite.Term) bool
	found    []*rewrite.Term

	plan
	cutShort bool // the attempt has left out some values
}

// A plan is how one attempt chooses.
type plan struct {
	diving   bool
	width    int // an integer is one of so many small ones, or beside what it is compared with
	failures int // how many more paths may fail
}

// Search returns values for which the claim is false and confirm agrees, or nil if it finds none in about
// so many steps.
func Search(
	ctx context.Context, problem Problem, steps int, random *rand.Rand, confirm func([]*rewrite.Term) bool,
) []*rewrite.Term {
	s := &search{machine: newMachine(problem.Theory), Problem: problem, ctx: ctx, random: random, confirm: confirm}
	variables, numbers := make([]*rewrite.Term, len(problem.Domains)), map[string]int{}
	for i, domain := range problem.Domains {
		variables[i] = rewrite.Var(fmt.Sprint(i), 0)
		numbers[variables[i].Name] = i + 1
		s.unknowns = append(s.unknowns, &node{kind: unknown, other: domain})
	}
	claim := s.template(problem.Claim(variables), numbers)
	s.root = s.build(&claim, s.unknowns)

	for size := 0; s.found == nil && s.steps < steps && ctx.Err() == nil; size++ {
		before := s.steps
		// The last size may take half of what is left, so that the dives get as much.
		s.limit, s.eager, s.cutShort = before+(steps-before)/2, false, false
		s.plan = plan{width: size + 1, failures: steps}
		s.explore(size)
		if !s.cutShort && s.steps <= s.limit {
			break // no other values are left
		}
		until := min(steps, s.steps+s.steps-before)
		if s.steps > s.limit {
			until = steps
		}
		for s.found == nil && s.steps < until && ctx.Err() == nil {
			s.dive(steps)
		}
	}
	return s.found
}

// dive makes one attempt with a plan drawn at random.
func (s *search) dive(steps int) {
	doubled := func(least, most int) int { return least << s.random.IntN(most+1) }
	s.steps++
	s.limit, s.eager = min(steps, s.steps+steps/20), s.random.IntN(2) == 0
	s.plan = plan{diving: true, width: []int{2, 3, 3, 4, 8, 24}[s.random.IntN(6)], failures: doubled(16, 7)}
	s.explore(doubled(6, 4))
}

// explore tries the values that need at most so many more constructors. It leaves the graph as it was,
// but for the work that no choice went into.
func (s *search) explore(size int) {
	result := s.head(s.root)
	switch {
	case result != nil && result.op == s.no.op:
		s.readBack()
		return
	case result != nil || s.stuckOn == nil:
		s.failures--
		return
	}
	needed, mark := s.stuckOn, len(s.trail)
	for _, c := range s.choices(needed, s.beside) {
		if s.found != nil || s.failures <= 0 || s.steps > s.limit {
			return
		}
		if c.size > size {
			s.cutShort = true
			continue
		}
		s.become(needed, c.value)
		s.explore(size - c.size)
		s.undo(mark)
	}
}

// A choice is what an unknown may become, with what that adds to the size of the values.
type choice struct {
	value *node
	size  int
}

func (s *search) choices(n, beside *node) (all []choice) {
	domain := n.other.(*Domain)
	for _, shape := range domain.Shapes {
		made := &node{kind: constructed, op: s.operator(shape.Op)}
		for _, field := range shape.Fields {
			made.args = append(made.args, &node{kind: unknown, other: field})
		}
		c := choice{value: made}
		// A tuple adds nothing, but must not hold itself for ever.
		if len(shape.Fields) > 0 && (len(domain.Shapes) > 1 || domain.Default == nil) {
			c.size = 1
		}
		all = append(all, c)
	}
	for i, value := range domain.Values {
		whole := s.template(value, nil)
		all = append(all, choice{s.build(&whole, nil), min(i, 1+i/4)})
	}
	if domain.Integer {
		all, s.cutShort = s.integers(beside), true
	} else if beside != nil && beside != n && domain.Values == nil && (beside.kind == unknown || len(beside.args) > 0) {
		all = append(all, choice{beside, 1}) // the two are equal
	}
	s.steps += len(all)
	if s.diving {
		s.random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	}
	return all
}

func (s *search) integers(beside *node) (all []choice) {
	add := func(n int64, size int) {
		if !slices.ContainsFunc(all, func(c choice) bool { return c.value.small == n }) {
			all = append(all, choice{&node{kind: integer, small: n}, size})
		}
	}
	for n := range min(s.width, 32) {
		if s.diving {
			add(int64(n), 0)
		} else {
			add(int64(n), n)
			add(-int64(n), n+1)
		}
	}
	// A dive keeps to its own few numbers, unless the other is far from them.
	if beside != nil && beside.kind == integer && (!s.diving || max(beside.small, -beside.small) > 32) {
		add(beside.small, 1)
		add(beside.small-1, 2)
		add(beside.small+1, 2)
	}
	return all
}

// readBack gives the values of a counterexample to the caller, who decides whether it is one.
func (s *search) readBack() {
	s.failures--
	values := make([]*rewrite.Term, len(s.unknowns))
	for i, n := range s.unknowns {
		if values[i] = s.term(n, 0); values[i] == nil {
			return
		}
	}
	s.steps += confirmationCost
	if s.confirm(values) {
		s.found = values
	}
}

// confirmationCost is how many steps it counts to run a case on the rewriter.
const confirmationCost = 20_000

// term returns the value of a node, or nil. An unknown that is left gets its default.
func (s *search) term(n *node, depth int) *rewrite.Term {
	value := s.head(n)
	for value == nil && s.stuckOn != nil && s.stuckOn.other.(*Domain).Default != nil {
		whole := s.template(s.stuckOn.other.(*Domain).Default, nil)
		s.become(s.stuckOn, s.build(&whole, nil))
		value = s.head(n)
	}
	s.steps++
	switch {
	case value == nil || depth > maxDepth || s.steps > s.limit:
		return nil
	case value.kind == integer:
		return s.Integer(big.NewInt(value.small))
	case value.kind == literal:
		return value.other.(*rewrite.Term)
	}
	t := &rewrite.Term{Op: value.op.Operator, Args: make([]*rewrite.Term, len(value.args))}
	for i, arg := range value.args {
		if t.Args[i] = s.term(arg, depth+1); t.Args[i] == nil {
			return nil
		}
	}
	return t
}
