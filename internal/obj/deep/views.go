package deep

import (
	"focc/internal/obj/module"
	"focc/internal/term"
)

// view checks that the module, which is the target of the view, satisfies each equation of its theory.
func (c *Checker) view(view *module.View) *Result {
	r := &Result{Property: view.To.Name + " satisfies the equations of " + view.Theory()}
	for _, axiom := range view.Axioms() {
		verdict, witness := c.satisfies(axiom)
		switch text := c.Declared.EquationText(axiom); verdict {
		case Refuted:
			if !c.separates() {
				r.doubt(view.Span, "view", "%s may break an equation of %s: %s reduces to %s, and the right side to %s",
					view.To.Name, view.Theory(),
					c.Brief(witness.subject), c.Brief(witness.left), c.Brief(witness.right)).
					Notef(axiom.Span, "under the view this is: %s", text).
					Hintf("the two may yet be equal, since %s is not shown to be confluent", view.To.Name)
				continue
			}
			r.refute(view.Span, "view", "%s breaks an equation of %s: %s reduces to %s, but the right side to %s",
				view.To.Name, view.Theory(), c.Brief(witness.subject), c.Brief(witness.left), c.Brief(witness.right)).
				Notef(axiom.Span, "under the view this is: %s", text)
		case Unknown:
			r.doubt(view.Span, "view", "an equation of %s was neither shown in %s nor refuted on small values",
				view.Theory(), view.To.Name).
				Notef(axiom.Span, "under the view this is: %s", text)
		}
	}
	return r
}

func (c *Checker) satisfies(axiom *module.Equation) (Verdict, counterexample) {
	rule := c.Translate(axiom)
	if rule == nil {
		return Unknown, counterexample{}
	}
	cl := claim{subject: rule.Left, left: rule.Left, right: rule.Right, ground: true}
	if rule.Condition != nil {
		cl.conditions = []*term.Term{rule.Condition}
	}
	verdict, witness := c.decide(cl)
	if verdict == Unknown && !c.Declared.Module.Theory && c.inductive(rule.Left, rule.Right) {
		return Shown, witness
	}
	if verdict == Shown && rule.Condition != nil && c.Confluence().Verdict == Refuted {
		return Unknown, witness // a condition that reduces to false may be true as well
	}
	return verdict, witness
}

// separates reports whether terms with different normal forms are different in the module.
func (c *Checker) separates() bool {
	return !c.Declared.Module.Theory && len(c.Equations) == len(c.Rules) && c.Confluence().Verdict == Shown
}
