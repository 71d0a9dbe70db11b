package control

import (
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/term/order"
)

// effort bounds each search for an order.
const effort = 400_000

// An Answer says what to do with a pair.
type Answer int

// The answers.
const (
	Stop      Answer = iota
	Forward          // orient it from left to right
	Backward         // reverse it, and orient it
	Postpone         // until a new rule simplifies it
	Automatic        // orient this pair and all later ones without asking
)

// A Way is one direction of a pair, with what is known about it.
type Way struct {
	Rule       *derive.Equation
	Admissible bool         // it is a sort-decreasing rule; otherwise it cannot be chosen
	Order      *order.Order // orients it with the rules so far; nil if none was found
}

// A User decides on a pair, given its two directions.
type User func(forward, backward Way) Answer

// A verdict is what was decided on a pair: the rule to make of it, if any, and the order from then on.
type verdict struct {
	pair, rule *derive.Equation
	answer     Answer
	order      *order.Order
}

// judge is the paper's orientation engine: sort-decreasingness comes first, and then termination.
func (u *universe) judge() *verdict {
	if u.verdict != nil && u.verdict.pair == u.pair {
		return u.verdict
	}
	ways := map[Answer]Way{Forward: u.way(u.pair), Backward: u.way(u.pair.Reversed())}
	answer := Automatic
	if u.user != nil {
		answer = u.user(ways[Forward], ways[Backward])
	}
	if answer == Automatic {
		u.user, answer = nil, u.prefer(ways[Forward], ways[Backward])
	}
	u.verdict = &verdict{pair: u.pair, answer: answer}
	if way := ways[answer]; way.Admissible {
		u.verdict.rule, u.verdict.order = way.Rule, way.Order
	}
	return u.verdict
}

// prefer keeps an axiom as it is written where it can, and otherwise makes terms smaller. It changes
// the kind of order only where it must.
func (u *universe) prefer(forward, backward Way) Answer {
	reverse := u.pair.By != derive.Axiom && u.pair.Left.Size() < u.pair.Right.Size()
	if forward.Order != nil && backward.Order != nil && forward.Order.Kind() != backward.Order.Kind() {
		reverse = backward.Order.Kind() == u.order.Kind()
	}
	switch {
	case backward.Order != nil && (forward.Order == nil || reverse):
		return Backward
	case forward.Order != nil:
		return Forward
	}
	return Stop
}

func (u *universe) way(rule *derive.Equation) Way {
	way := Way{Rule: rule, Admissible: u.problem.Admits(rule)}
	if !way.Admissible {
		return way
	}
	if !u.forced && u.problem.Keeps(u.order) && u.order.Greater(rule.Left, rule.Right) {
		way.Order = u.order
		return way
	}
	goals := infer.Goals(slices.Concat([]*derive.Equation{rule}, u.problem.Fixed, u.Equations())...)
	left := effort
	way.Order = u.order.Adapt(goals, u.random, &left)
	if way.Order == nil {
		way.Order = order.Find(goals, u.problem.Kinds, u.problem.Precedence, effort/4)
	}
	return way
}
