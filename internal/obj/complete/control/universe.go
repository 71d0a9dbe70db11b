package control

import (
	"context"
	"math/rand/v2"
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/obj/complete/rules"
	"focc/internal/term/order"
)

// A universe is the pairs and rules of a completion, with a current one of each.
type universe struct {
	*infer.State
	ctx     context.Context
	problem *infer.Problem
	user    User // nil if pairs are oriented automatically
	random  *rand.Rand

	order   *order.Order     // orients every rule but those forced
	forced  bool             // the user has oriented a pair against every order found
	pair    *derive.Equation // taken out of the queue; nil until it is needed
	verdict *verdict         // on pair
	rule    *rules.Rule
	failed  bool
}

var inferences = map[string]Strategy{
	"empty-strategy":     func(*universe) {},
	"normalize-lhs-pair": onPair(func(u *universe) { u.pair = u.SimplifyLeft(u.pair) }),
	"normalize-rhs-pair": onPair(func(u *universe) { u.pair = u.SimplifyRight(u.pair) }),
	"delete-pair": onPair(func(u *universe) {
		if u.pair.Trivial() {
			u.pair = nil
		}
	}),
	"orient-pair-l-to-r": func(u *universe) { u.orient(Forward) },
	"orient-pair-r-to-l": func(u *universe) { u.orient(Backward) },
	"postpone-pair":      onPair((*universe).postpone),
	"normalize-rhs-rule": onRule((*infer.State).Compose),
	"simplify-lhs-rule":  onRule((*infer.State).Collapse),
	"add-critical-pairs": (*universe).addCriticalPairs,
	"failure-inf-rule":   onPair((*universe).fail),
}

var tests = map[string]func(*universe) bool{
	"non-empty-set-of-pairs": (*universe).hasPair,
	"is-trivial-pair":        func(u *universe) bool { return u.hasPair() && u.pair.Trivial() },
	"orientable-pair":        func(u *universe) bool { return u.hasPair() && u.judge().rule != nil },
	// The axioms count as critical pairs still to come, or strat-simple would never start.
	"non-empty-critical-pairs": func(u *universe) bool {
		return u.hasPair() || slices.ContainsFunc(u.Rules, func(r *rules.Rule) bool { return !r.Deduced })
	},
}

var iterators = map[string]func(*universe, Strategy){
	"for-each-pair": (*universe).eachPair,
	"for-each-rule": func(u *universe, body Strategy) {
		for _, u.rule = range slices.Clone(u.Rules) {
			body(u)
		}
	},
}

func onPair(step Strategy) Strategy {
	return func(u *universe) {
		if u.hasPair() {
			step(u)
		}
	}
}

func onRule(step func(*infer.State, *rules.Rule)) Strategy {
	return func(u *universe) {
		if u.rule != nil && !u.rule.Retired {
			step(u.State, u.rule)
		}
	}
}

// Apply runs the strategy. Whatever it does, the outcome is complete only if the rules pass
// infer.Verify. With a user, each pair is put to them.
func (strategy Strategy) Apply(ctx context.Context, problem *infer.Problem, user User) *infer.Outcome {
	u := &universe{State: infer.NewState(ctx, problem.Axioms), ctx: ctx, problem: problem, user: user,
		random: rand.New(rand.NewPCG(1, 1)), order: order.New(problem.Kinds[0], problem.Precedence)}
	strategy(u)
	if u.forced || !problem.Keeps(u.order) {
		goals := infer.Goals(slices.Concat(problem.Fixed, u.Equations())...)
		u.order = order.Find(goals, problem.Kinds, problem.Precedence, effort)
	}
	outcome := u.Outcome(u.order)
	outcome.Complete = !u.stopped() && infer.Verify(ctx, problem.Axioms, outcome.Rules, u.order) == nil
	if outcome.Complete {
		outcome.Unoriented = nil
	}
	return outcome
}

func (u *universe) stopped() bool { return u.failed || u.Overflow || u.ctx.Err() != nil }

func (u *universe) hasPair() bool {
	if u.pair == nil {
		u.pair = u.Take()
	}
	return u.pair != nil
}

func (u *universe) eachPair(body Strategy) {
	var pairs, left []*derive.Equation
	for u.hasPair() {
		pairs, u.pair = append(pairs, u.pair), nil
	}
	for _, u.pair = range pairs {
		body(u)
		if u.pair != nil {
			left = append(left, u.pair)
		}
	}
	u.pair = nil
	for _, e := range left {
		u.Add(e)
	}
}

func (u *universe) addCriticalPairs() {
	for _, rule := range u.Rules {
		if !rule.Deduced && !u.stopped() {
			u.Deduce(rule)
		}
	}
}

// orient does nothing unless a pair is current, so that the two directions can be tried in turn.
func (u *universe) orient(direction Answer) {
	if u.pair == nil {
		return
	}
	v := u.judge()
	if v.answer != direction || v.rule == nil {
		return
	}
	u.pair, u.rule = nil, u.Orient(v.rule)
	u.forced = u.forced || v.order == nil
	if v.order != nil {
		u.order = v.order
	}
	u.Resume(func(e *derive.Equation) bool {
		return e.Left.Encompasses(v.rule.Left) || e.Right.Encompasses(v.rule.Left)
	})
}

func (u *universe) postpone() {
	if !u.Known(u.pair) {
		u.Postpone(u.pair)
	}
	u.pair = nil
}

// fail ends the completion, unless the user has asked to postpone the pair.
func (u *universe) fail() {
	u.failed = u.verdict == nil || u.verdict.pair != u.pair || u.verdict.answer != Postpone
	u.postpone()
}
