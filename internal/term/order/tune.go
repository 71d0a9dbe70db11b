package order

import (
	"math/rand/v2"
	"slices"

	"focc/internal/term"
)

// Bounds on what the search gives to a symbol.
const (
	maxWeight      = 1 << 12
	maxCoefficient = 4
)

// A Goal asks that Left be greater than Right.
type Goal struct{ Left, Right *term.Term }

// cost is the effort of checking the goals once.
func cost(goals ...Goal) int {
	sum := 0
	for _, goal := range goals {
		sum += goal.Left.Size() + goal.Right.Size()
	}
	return sum
}

// Adapt returns an order of o's kind, and close to o, that orients all the goals, or nil if it finds
// none. It takes what it spends off effort, and stops when that is used up.
func (o *Order) Adapt(goals []Goal, random *rand.Rand, effort *int) *Order {
	if slices.ContainsFunc(goals, Goal.Hopeless) {
		return nil
	}
	if o.kind.isPath() {
		return o.solve(goals, effort)
	}
	return o.tune(goals, random, effort)
}

// Hopeless reports whether the goal fails under every order here, for a plain reason: the right
// side has a new variable, or holds an instance of the left.
func (goal Goal) Hopeless() bool {
	for sub := range goal.Right.Subterms() {
		if sub.IsVar() && !goal.Left.Contains(sub) {
			return true
		}
	}
	return goal.Right.Encompasses(goal.Left)
}

// Find returns an order of one of the kinds that orients all the goals and includes given, or nil.
// It spends about effort on each kind.
func Find(goals []Goal, kinds []Kind, given *Precedence, effort int) *Order {
	random := rand.New(rand.NewPCG(1, 1))
	for _, kind := range kinds {
		tries := 8
		if kind.isPath() {
			tries = 1
		}
		for range tries {
			share := effort / tries
			if found := New(kind, given).Adapt(goals, random, &share); found != nil {
				return found
			}
		}
	}
	return nil
}

// tune is a local search: it changes one parameter of a symbol in a goal that fails, and keeps the
// change unless more goals fail, and now and then even so.
func (o *Order) tune(goals []Goal, random *rand.Rand, effort *int) *Order {
	failing := o.failing(goals, len(goals), effort)
	for len(failing) > 0 && *effort > 0 {
		goal := failing[random.IntN(len(failing))]
		next := o.favor(goal, random)
		*effort -= cost(goal) + 4*len(o.sig) + 20
		if !next.Greater(goal.Left, goal.Right) && random.IntN(4) > 0 {
			continue
		}
		tolerated := len(failing)
		if random.IntN(16) == 0 {
			tolerated += 2
		}
		if now := next.failing(goals, tolerated, effort); len(now) <= tolerated {
			o, failing = next, now
		}
	}
	if len(failing) > 0 {
		return nil
	}
	return o
}

// failing returns the goals that o does not orient, stopping once they are more than tolerated.
func (o *Order) failing(goals []Goal, tolerated int, effort *int) []Goal {
	var failing []Goal
	for _, goal := range goals {
		*effort -= cost(goal)
		if !o.Greater(goal.Left, goal.Right) {
			failing = append(failing, goal)
			if len(failing) > tolerated {
				break
			}
		}
	}
	return failing
}

// favor returns o with one random change that may raise the left side of the goal against the right.
func (o *Order) favor(goal Goal, random *rand.Rand) *Order {
	next := o.clone()
	f, g := pick(goal.Left, random), pick(goal.Right, random)
	deficit := int(max(1, min(-o.excess(goal.Left, goal.Right), maxWeight)))
	step := 1 + random.IntN(deficit+1)
	switch move := random.IntN(16); {
	case move < 4:
		next.weight[f.ID] = min(maxWeight, next.weight[f.ID]+step)
	case move < 7 && g != nil:
		next.weight[g.ID] = max(0, next.weight[g.ID]-step)
	case move < 9 && g != nil:
		next.move(f, max(next.rank[f.ID], next.rank[g.ID]))
	case move < 11 && g != nil:
		next.move(g, min(next.rank[f.ID], next.rank[g.ID]))
	case move < 13 && f.Arity == 1:
		next.weight[f.ID] = 0
		next.move(f, len(o.sig)-1)
	case move < 13:
		next.backwards[f.ID] = !next.backwards[f.ID]
	case move < 15:
		next.scale(f, +1, random)
	case g != nil:
		next.scale(g, -1, random)
	}
	return next.admitted()
}

// pick returns the symbol at a random place in t, or its top if a variable is there.
func pick(t *term.Term, random *rand.Rand) *term.Symbol {
	if sub := t.At(t.Position(random.IntN(t.Size()))); !sub.IsVar() {
		return sub.Op
	}
	return t.Op
}

// move gives f a rank, and shifts the symbols in between.
func (o *Order) move(f *term.Symbol, to int) {
	from := o.rank[f.ID]
	for g, rank := range o.rank {
		if from < rank && rank <= to {
			o.rank[g]--
		} else if to <= rank && rank < from {
			o.rank[g]++
		}
	}
	o.rank[f.ID] = to
}

// scale changes the coefficient of a random argument of f.
func (o *Order) scale(f *term.Symbol, by int, random *rand.Rand) {
	if f.Arity == 0 {
		return
	}
	factors := make([]int, f.Arity)
	for i := range factors {
		factors[i] = o.factor(f, i)
	}
	i := random.IntN(f.Arity)
	factors[i] = max(1, min(factors[i]+by, maxCoefficient))
	o.coefficient[f.ID] = factors
}

// admitted mends o after changes, so that it is well founded and includes the given precedence.
func (o *Order) admitted() *Order {
	o.rank = o.given.linearize(o.rank)
	for _, f := range o.sig {
		o.weight[f.ID] = max(o.weight[f.ID], o.leastWeight(f))
	}
	return o
}

// Shuffled returns an order of o's kind with a random precedence and statuses, and random weights
// of at most spread above the least.
func (o *Order) Shuffled(random *rand.Rand, spread int) *Order {
	next := New(o.kind, o.given)
	next.rank = random.Perm(len(o.sig))
	for _, f := range o.sig {
		next.backwards[f.ID] = random.IntN(2) == 0
		next.weight[f.ID] += random.IntN(spread + 1)
	}
	return next.admitted()
}

// ByArity returns o with a precedence that puts unary symbols first and constants last, and with no
// weight on the first symbol if it is unary, as suits groups and their like. Where ties of weights
// cannot move that symbol inwards, as in a layered order, it doubles the weight of its argument.
func (o *Order) ByArity() *Order {
	next := o.clone()
	key := func(f *term.Symbol) int { return []int{0, 2, 1}[min(f.Arity, 2)]*len(o.sig) + o.rank[f.ID] }
	byKey := func(f, g *term.Symbol) int { return key(f) - key(g) }
	for rank, f := range slices.SortedFunc(slices.Values(o.sig), byKey) {
		next.rank[f.ID] = rank
		if rank == len(o.sig)-1 && f.Arity == 1 {
			next.weight[f.ID] = 0
			if o.kind == Layered {
				next.coefficient[f.ID] = []int{2}
			}
		}
	}
	return next.admitted()
}

// Nudged returns o with a random change to one symbol.
func (o *Order) Nudged(random *rand.Rand) *Order {
	if len(o.sig) == 0 {
		return o
	}
	next, f := o.clone(), o.sig[random.IntN(len(o.sig))]
	switch move := random.IntN(4); {
	case move == 0 && f.Arity > 1:
		next.backwards[f.ID] = !next.backwards[f.ID]
	case move < 2 || o.kind.isPath():
		next.move(f, random.IntN(len(o.sig)))
	default:
		next.weight[f.ID] = min(maxWeight, random.IntN(2*next.weight[f.ID]+3))
	}
	return next.admitted()
}
