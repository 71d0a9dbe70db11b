// Package infer holds the state of a completion, a set P of pairs and a set R of rules, and the six
// inference rules that change it. Strategies, the built-in one and the user's, are made of these.
//
// Every inference keeps the equational theory of P and R together, whatever the order of the calls.
// Verify (verify.go) decides, on its own, whether the rules that result are complete.
package infer

import (
	"container/heap"
	"context"
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/rules"
	"focc/internal/term"
)

// A State is the paper's completion universe. P is the queue together with the postponed pairs.
type State struct {
	Rules []*rules.Rule

	// Postponed holds the pairs that could not be oriented, each followed by its reverse. They take
	// part in critical pairs, which may give the rules that simplify them.
	Postponed []*rules.Rule

	// Overflow is set once a term has grown too large, and so a pair may have been lost.
	Overflow bool

	ctx   context.Context
	set   rules.Set
	queue queue
	added int32
	work  int
}

// NewState returns the state with the axioms as its pairs, and no rules. Once ctx ends, Deduce
// passes over its critical pairs.
func NewState(ctx context.Context, axioms []*derive.Equation) *State {
	s := &State{ctx: ctx}
	for _, e := range axioms {
		s.enqueue(pending{outer: &rules.Rule{Equation: e}})
	}
	return s
}

// Work measures all that has been done, in a unit that does not depend on the machine.
func (s *State) Work() int { return s.work + s.set.Work() }

// Equations returns the rules as they stand.
func (s *State) Equations() []*derive.Equation {
	equations := make([]*derive.Equation, len(s.Rules))
	for i, rule := range s.Rules {
		equations[i] = rule.Equation
	}
	return equations
}

// SimplifyLeft normalizes the left side of a pair (the paper's rule 3).
func (s *State) SimplifyLeft(e *derive.Equation) *derive.Equation {
	left, steps := s.trace(e.Left)
	return e.Rewritten(derive.Simplify, left, e.Right, steps, nil)
}

// SimplifyRight normalizes the right side of a pair (rule 3).
func (s *State) SimplifyRight(e *derive.Equation) *derive.Equation {
	right, steps := s.trace(e.Right)
	return e.Rewritten(derive.Simplify, e.Left, right, nil, steps)
}

func (s *State) trace(t *term.Term) (*term.Term, []derive.Step) {
	normal, steps := s.set.Trace(t)
	s.work += 4*len(steps) + 10
	if normal == nil {
		s.Overflow = true
		return t, nil
	}
	return normal, steps
}

// Orient makes a rule of a pair that was taken from P (rule 1). The caller has checked that it is
// sort-decreasing and falls in the order. To delete a trivial pair (rule 4) is not to put it back.
func (s *State) Orient(e *derive.Equation) *rules.Rule {
	rule := &rules.Rule{Equation: e}
	s.Rules = append(s.Rules, rule)
	s.set.Add(rule)
	s.work += 8 * e.Size()
	return rule
}

// Compose normalizes the right side of a rule (rule 5).
func (s *State) Compose(rule *rules.Rule) {
	right, steps := s.trace(rule.Right)
	rule.Equation = rule.Rewritten(derive.Compose, rule.Left, right, nil, steps)
}

// Collapse turns a rule back into a pair if another rule rewrites its left side (rule 6).
func (s *State) Collapse(rule *rules.Rule) {
	s.set.Remove(rule)
	left, steps := s.trace(rule.Left)
	if len(steps) == 0 {
		s.set.Add(rule)
		return
	}
	rule.Retired = true
	s.Rules = slices.DeleteFunc(s.Rules, func(r *rules.Rule) bool { return r == rule })
	s.Add(rule.Rewritten(derive.Collapse, left, rule.Right, steps, nil))
}

// Interreduce applies Collapse and Compose wherever a new rule allows, and takes up again the
// postponed pairs that it rewrites.
func (s *State) Interreduce(added *rules.Rule) {
	for _, rule := range slices.Clone(s.Rules) {
		s.work += 1 + rule.Size()/4
		if rule != added && rule.Left.Encompasses(added.Left) {
			s.Collapse(rule)
		} else if rule.Right.Encompasses(added.Left) {
			s.Compose(rule)
		}
	}
	s.Resume(func(e *derive.Equation) bool {
		s.work += 1 + e.Size()/4
		return e.Left.Encompasses(added.Left) || e.Right.Encompasses(added.Left)
	})
}

// Known reports whether e is an instance of a postponed pair.
func (s *State) Known(e *derive.Equation) bool {
	s.work += 4 * len(s.Postponed)
	return slices.ContainsFunc(s.Postponed, func(known *rules.Rule) bool { return known.Subsumes(e.Left, e.Right) })
}

// Postpone sets aside a pair that was taken from P, until a new rule simplifies it.
func (s *State) Postpone(e *derive.Equation) {
	s.Postponed = append(s.Postponed, &rules.Rule{Equation: e}, &rules.Rule{Equation: e.Reversed()})
}

// Resume puts the postponed pairs that wanted accepts back in the queue.
func (s *State) Resume(wanted func(*derive.Equation) bool) {
	kept := s.Postponed[:0]
	for both := range slices.Chunk(s.Postponed, 2) {
		if wanted(both[0].Equation) {
			both[0].Retired, both[1].Retired = true, true
			s.Add(both[0].Equation)
		} else {
			kept = append(kept, both...)
		}
	}
	s.Postponed = kept
}

// Deduce adds to P the critical pairs between a rule, or a postponed pair, and those that Deduce was
// called on before, itself included (rule 2). It leaves out pairs that join already.
func (s *State) Deduce(rule *rules.Rule) {
	rule.Deduced = true
	s.set.OverlapsOn(rule.Equation,
		func(inner *rules.Rule, n int) bool { return inner.Deduced && n > 0 && s.ctx.Err() == nil },
		func(inner *rules.Rule, o rules.Overlap) { s.consider(rule, inner, o) })
	for _, others := range [][]*rules.Rule{s.Rules, s.Postponed} {
		for _, outer := range others {
			if outer.Deduced && (outer != rule || slices.Contains(s.Postponed, rule)) {
				s.overlap(outer, rule, 0)
			}
		}
	}
	for _, inner := range s.Postponed {
		if inner.Deduced && inner != rule {
			s.overlap(rule, inner, 1)
		}
	}
}

// overlap considers the overlaps on the subterms of outer's left side from the one numbered first.
func (s *State) overlap(outer, inner *rules.Rule, first int) {
	s.work += 1 + outer.Left.Size()/2
	rules.OverlapsWhile(s.ctx, outer.Equation, inner.Equation, func(o rules.Overlap) {
		if o.Subterm >= first {
			s.consider(outer, inner, o)
		}
	})
}

func (s *State) consider(outer, inner *rules.Rule, o rules.Overlap) {
	s.work += 20 + inner.Size()
	if s.Overflow || s.ctx.Err() != nil || s.set.Composite(o) {
		return
	}
	s.work += 2 * outer.Size()
	left, right := s.set.Join(o)
	if left == nil || right == nil {
		s.Overflow = true
	} else if !term.Equal(left, right) {
		s.enqueue(pending{outer: outer, inner: inner, subterm: int32(o.Subterm), choice: int32(o.Choice),
			size: int32(left.Size() + right.Size())})
	}
}

// Add puts a pair in P.
func (s *State) Add(e *derive.Equation) {
	s.enqueue(pending{outer: &rules.Rule{Equation: e}, size: int32(e.Size())})
}

func (s *State) enqueue(p pending) {
	s.added++
	p.age = s.added
	heap.Push(&s.queue, p)
}

// Smallest returns the size of the pair that Take would return, as it was when added; an axiom has
// size 0. It reports false if the queue is empty.
func (s *State) Smallest() (size int, ok bool) {
	for len(s.queue) > 0 && s.queue[0].orphaned() {
		heap.Pop(&s.queue)
	}
	if len(s.queue) == 0 {
		return 0, false
	}
	return int(s.queue[0].size), true
}

// Queued returns the number of pairs in the queue, at most.
func (s *State) Queued() int { return len(s.queue) }

// Take removes the smallest pair from the queue, the oldest among equals, which is fair. It returns
// nil if there is none.
func (s *State) Take() *derive.Equation {
	for _, ok := s.Smallest(); ok; _, ok = s.Smallest() {
		if e := heap.Pop(&s.queue).(pending).equation(); e != nil {
			s.work += 30 + 4*e.Size()
			return e
		}
		s.Overflow = true
	}
	return nil
}
