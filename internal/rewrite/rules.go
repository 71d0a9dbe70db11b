package rewrite

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// This pass turns the theory's equations into the rules of each symbol, in the order in which they are
// tried. It is the last to see an equation as it was written. The compiler after it may take for granted
// that a left side is an application of bounded depth, that it is flattened, and that it binds every
// variable of the right side and of the condition.

// maxPatternDepth bounds a left side, which the compiler walks by recursion.
const maxPatternDepth = 10_000

// A rule is an equation or a sort constraint, with a left side in which associative operators are
// flattened and identities have vanished.
type rule struct {
	index                  int32
	left, right, condition *Term
	equation               *Equation // nil for a constraint
	sort                   Sort      // that a constraint gives
}

func (e *Engine) addRules() {
	for _, eq := range e.theory.Equations {
		if err := e.checkRule(eq.Left, eq.Right, eq.Condition); err != nil {
			panic(failure{fmt.Errorf("equation %.200s: %w", eq.Left, err)})
		}
		e.addEquation(eq, eq.Left, eq.Right, eq.Condition)
	}
	for _, c := range e.theory.Constraints {
		if err := e.checkRule(c.Term, nil, c.Condition); err != nil {
			panic(failure{fmt.Errorf("sort constraint on %.200s: %w", c.Term, err)})
		}
		if left := flattened(c.Term); left.Op != nil {
			s := e.declare(left.Op)
			s.constraints = append(s.constraints, e.newRule(&rule{left: left, condition: c.Condition, sort: c.Sort}))
		}
	}
}

func (e *Engine) newRule(r *rule) *rule {
	r.index = int32(len(e.rules))
	e.rules = append(e.rules, r)
	return r
}

func depthOf(t *Term) int {
	return fold(t, func(_ *Term, below []int) int { return 1 + slices.Max(append(below, 0)) })
}

func (e *Engine) checkRule(left, right, condition *Term) (err error) {
	switch {
	case left.Op == nil:
		return errors.New("its left side is no application")
	case condition != nil && e.yes == 0:
		return errors.New("it has a condition, and the theory has no truth values")
	case depthOf(left) > maxPatternDepth:
		return fmt.Errorf("its left side is more than %d deep", maxPatternDepth)
	}
	bound := variablesOf(left)
	for _, v := range variablesOf(right, condition) {
		if !slices.Contains(bound, v) {
			return fmt.Errorf("variable %s is not on its left side", v.name)
		}
	}
	return nil
}

// variablesOf lists the variables of the terms that are not nil, once each.
func variablesOf(terms ...*Term) (all []variable) {
	for _, t := range terms {
		if t == nil {
			continue
		}
		fold(t, func(t *Term, _ []struct{}) (_ struct{}) {
			if t.IsVar() && !slices.Contains(all, variableOf(t)) {
				all = append(all, variableOf(t))
			}
			return
		})
	}
	return all
}

// addEquation adds a rule, and then its instance in which all arguments but one are the identity,
// which is a rule of another operator. What the attributes say already is left out, and so is an
// instance that the condition excludes, since to test that condition could be to try the rule again.
func (e *Engine) addEquation(eq *Equation, written, right, condition *Term) {
	left := flattened(written)
	if left.Op == nil || (left.Op != eq.Left.Op || left.Op.Identity != nil) && sameTerm(left, flattened(right)) {
		return
	}
	if left.Op != eq.Left.Op && hasVanished(eq.Left, left) {
		return
	}
	s := e.declare(left.Op)
	s.rules = append(s.rules, e.newRule(&rule{left: left, right: right, condition: condition, equation: eq}))
	if left.Op.Identity == nil || left.Op.IdentityRulesOnly {
		return
	}
	vanish, kept := Substitution{}, 0
	for _, arg := range left.Args {
		switch {
		case !arg.IsVar() || !e.theory.Leq(e.theory.SortOf(left.Op.Identity), arg.Sort):
			kept++
		case e.excludes(condition, arg, left.Op.Identity):
			return
		default:
			vanish[arg.Name] = left.Op.Identity
		}
	}
	if kept == 1 {
		if condition != nil {
			condition = vanish.Apply(condition)
		}
		e.addEquation(eq, vanish.Apply(left), vanish.Apply(right), condition)
	}
}

// hasVanished reports whether an instance of a left side is only the identity that one of its variables stands for,
// as with X + (X + X). That left side has shrunk to a bare variable on the way.
func hasVanished(left, instance *Term) bool {
	stays := func(t *Term) bool { return !t.IsVar() && (t.Op == nil || t.Op.Identity == nil) }
	hasIdentity := func(t *Term) bool { return !t.IsVar() && sameTerm(t.Op.Identity, instance) }
	left = flattened(left)
	return !contains(left, stays) && contains(left, hasIdentity)
}

// addRetract keeps a rule from raising the sort of a term, as OBJ3 does.
func (e *Engine) addRetract(r *rule) {
	th := e.theory
	if th.NumSorts() == 1 ||
		r.right.Op == nil && r.right.Sort == r.left.Op.Ranks[0].Result && len(r.left.Op.Ranks) == 1 {
		return
	}
	to, from := th.SortOf(r.equation.Left), th.SortOf(r.right)
	if to > NoSort && from > NoSort && !th.Leq(from, to) && th.Connected(from, to) {
		r.right = App(th.Retract(from, to), r.right)
	}
}

// flattened returns t with nested associative operators merged and identities dropped.
func flattened(t *Term) *Term {
	return fold(t, func(t *Term, args []*Term) *Term {
		if t.Op == nil {
			return t
		}
		flat := args
		if t.Op.Assoc || t.Op.Identity != nil {
			flat = nil
			for _, arg := range args {
				switch {
				case t.Op.Assoc && arg.Op == t.Op:
					flat = append(flat, arg.Args...)
				case t.Op.Identity == nil || !sameTerm(arg, t.Op.Identity):
					flat = append(flat, arg)
				}
			}
			if len(flat) < 2 {
				return append(flat, t.Op.Identity)[0]
			}
		}
		if slices.Equal(flat, t.Args) {
			return t
		}
		return App(t.Op, slices.Clone(flat)...)
	})
}

// sameTerm reports whether two terms are written alike, up to the order under commutative
// operators. It recurses on the shallower one.
func sameTerm(a, b *Term) bool {
	if a.Op != b.Op || len(a.Args) != len(b.Args) {
		return false
	}
	switch {
	case a.Op == nil:
		return a.Name == b.Name && sameValue(a.Value, b.Value) && (!a.IsVar() || a.Sort == b.Sort)
	case !a.Op.Comm:
		return slices.EqualFunc(a.Args, b.Args, sameTerm)
	}
	rest := slices.Clone(b.Args)
	for _, arg := range a.Args {
		i := slices.IndexFunc(rest, func(other *Term) bool { return sameTerm(arg, other) })
		if i < 0 {
			return false
		}
		rest = slices.Delete(rest, i, i+1)
	}
	return true
}

func sameValue(a, b any) bool {
	if x, y := asRational(a), asRational(b); x != nil && y != nil {
		return x.Cmp(y) == 0
	}
	return a == b
}

func asRational(value any) *big.Rat {
	if n, ok := value.(*big.Int); ok {
		return new(big.Rat).SetInt(n)
	}
	r, _ := value.(*big.Rat)
	return r
}

// contains reports whether the pattern t has a subterm of which the predicate holds.
func contains(t *Term, holds func(*Term) bool) bool {
	return holds(t) || slices.ContainsFunc(t.Args, func(arg *Term) bool { return contains(arg, holds) })
}
