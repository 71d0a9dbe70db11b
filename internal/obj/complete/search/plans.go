package search

import (
	"context"
	"slices"

	"focc/internal/obj/complete/infer"
	"focc/internal/term/order"
)

// suitedKinds returns the kinds of order that can orient the most axioms, each taken by itself.
func suitedKinds(ctx context.Context, problem *infer.Problem) []order.Kind {
	var suited []order.Kind
	most := 0
	for _, kind := range problem.Kinds {
		oriented := 0
		for _, e := range problem.Axioms[:min(200, len(problem.Axioms))] {
			if ctx.Err() == nil && slices.ContainsFunc(infer.Goals(e, e.Reversed()), func(goal order.Goal) bool {
				return order.Find([]order.Goal{goal}, []order.Kind{kind}, problem.Precedence, 16_000) != nil
			}) {
				oriented++
			}
		}
		if oriented > most {
			suited, most = nil, oriented
		}
		if oriented == most {
			suited = append(suited, kind)
		}
	}
	return suited
}

// fresh draws a plan at random.
func (l *lane) fresh() plan {
	kind := l.suited[l.random.IntN(len(l.suited))]
	if l.random.IntN(4) == 0 {
		kind = l.problem.Kinds[l.random.IntN(len(l.problem.Kinds))]
	} else if kind == order.Layered && l.random.IntN(2) == 0 {
		kind = l.suited[0]
	}
	o := order.New(kind, l.problem.Precedence).Shuffled(l.random, []int{0, 0, 2, 8}[l.random.IntN(4)])
	if l.random.IntN(3) == 0 {
		o = o.ByArity()
	}
	return plan{order: o, asWritten: l.random.IntN(3) == 0, shrinking: l.random.IntN(3) == 0}
}

// evolved first follows the axioms as written. Later it mostly varies a plan that did well, by
// reversing one of the rules that it led to.
func (l *lane) evolved() plan {
	if l.started < len(l.problem.Kinds) {
		plainest := order.New(l.problem.Kinds[l.started], l.problem.Precedence)
		return plan{order: plainest, asWritten: true, shrinking: true}
	}
	if len(l.rungs) == 0 || l.random.IntN(5) < 2 {
		return l.fresh()
	}
	elite := l.rungs[l.random.IntN(len(l.rungs))].elite
	parent := elite[l.random.IntN(len(elite))]
	child := plan{order: parent.plan.order}
	if len(parent.goals) == 0 || l.random.IntN(3) == 0 {
		child.order = child.order.Nudged(l.random)
		return child
	}
	for range 4 {
		i := l.random.IntN(1 + l.random.IntN(len(parent.goals)))
		flipped := order.Goal{Left: parent.goals[i].Right, Right: parent.goals[i].Left}
		for keep := min(i, 20); ; keep /= 3 {
			effort := 3000
			o := child.order.Adapt(slices.Concat([]order.Goal{flipped}, parent.goals[:keep]), l.random, &effort)
			if o != nil {
				child.order = o
				return child
			}
			if keep == 0 {
				break
			}
		}
	}
	return l.fresh()
}

// plain weighs all symbols alike, which suits large systems of small rules.
func (l *lane) plain() plan {
	kind := l.suited[0]
	if slices.Contains(l.suited, order.KBO) {
		kind = order.KBO
	}
	o := order.New(kind, l.problem.Precedence)
	if l.started > 0 {
		o = o.Shuffled(l.random, 0)
	}
	return plan{order: o.ByArity()}
}

// bulk is the size of all that a run holds.
func bulk(r *run) int {
	sum := 0
	for _, rule := range r.state.Rules {
		sum += rule.Size()
	}
	for _, rule := range r.state.Postponed {
		sum += 2 * rule.Size()
	}
	return sum
}

func meanSize(r *run) int {
	return 100 * bulk(r) / (len(r.state.Rules) + 1)
}

// backlog grows with the pairs that wait, and with the size of the rules that they will meet.
func backlog(r *run) int { return (r.state.Queued() + 10*len(r.state.Postponed) + 1) * meanSize(r) }
