package deep

import (
	"iter"
	"slices"

	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// A claim says that two terms are equal where some conditions hold.
type claim struct {
	subject, left, right *term.Term
	conditions           []*term.Term
	ground               bool // it speaks of values, so different normal forms with variables do not refute it
}

// A counterexample is an instance of the subject of a claim, with the two normal forms.
type counterexample struct {
	subject, left, right *rewrite.Term
	vacuous              bool // there is none, since the conditions cannot hold
}

func (c *Checker) decide(cl claim) (Verdict, counterexample) {
	if verdict, witness := c.try(cl, nil); verdict != Unknown {
		return verdict, witness
	}
	return c.tryInstances(cl)
}

// try reduces an instance of a claim, with its variables as constants.
func (c *Checker) try(cl claim, instance term.Subst) (Verdict, counterexample) {
	terms := slices.Concat([]*term.Term{cl.subject, cl.left, cl.right}, cl.conditions)
	for i, t := range terms {
		terms[i] = instance.Apply(t)
	}
	lowered := c.Lower(terms...)
	if !c.possible(lowered[3:]) {
		return Shown, counterexample{vacuous: true}
	}
	met := !slices.ContainsFunc(lowered[3:], func(condition *rewrite.Term) bool {
		value := c.normal(condition)
		return value == nil || value.Op != c.Theory.True
	})
	left, right := c.normal(lowered[1]), c.normal(lowered[2])
	switch {
	case left == nil || right == nil:
		return Unknown, counterexample{}
	case c.same(left, right):
		return Shown, counterexample{}
	case !met || !c.settled(left, cl.ground) || !c.settled(right, cl.ground):
		return Unknown, counterexample{}
	}
	return Refuted, counterexample{subject: lowered[0], left: left, right: right}
}

// tryInstances tries a claim on small values. That shows it only if there are no others, and no term
// is stuck between them. Two terms with variables need not join as their values do.
func (c *Checker) tryInstances(cl claim) (Verdict, counterexample) {
	instances, exhaustive := c.instances(append([]*term.Term{cl.left, cl.right, cl.subject}, cl.conditions...)...)
	overall := Unknown
	before := c.diverged
	if exhaustive && c.valuesOnly() {
		overall = Shown
	}
	for instance := range c.patiently(instances) {
		verdict, witness := c.try(cl, instance)
		if verdict == Refuted {
			return verdict, witness
		}
		if verdict == Unknown || !cl.ground && !witness.vacuous {
			overall = Unknown
		}
	}
	if c.diverged > before {
		overall = Unknown
	}
	return overall, counterexample{}
}

// patiently yields instances until a few of them have made reduction run into its limits.
func (c *Checker) patiently(instances []term.Subst) iter.Seq[term.Subst] {
	return func(yield func(term.Subst) bool) {
		before := c.diverged
		for _, instance := range instances {
			if c.diverged >= before+maxDiverging || !yield(instance) {
				return
			}
		}
	}
}

// settled reports whether a normal form can serve as a witness. One that holds a variable cannot if
// the claim is about values, nor if it waits on a built-in or a condition. Nor can one in which an annotation
// may have left a redex.
func (c *Checker) settled(t *rewrite.Term, ground bool) bool {
	open, waiting := false, ground
	for todo := []*rewrite.Term{t}; len(todo) > 0; todo = todo[1:] {
		op := todo[0].Op
		if op != nil && c.skipsTop(op) {
			return false
		}
		open = open || todo[0].IsVar() || ground && op != nil && c.PlaceOf(op) == spec.Loose
		waiting = waiting || op != nil && (op.Builtin != "" || slices.ContainsFunc(c.rulesOf(op), isConditional))
		todo = append(todo, todo[0].Args...)
	}
	return !open || !waiting
}

func isConditional(rule *spec.Rule) bool { return rule.Condition != nil }
