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
	if verdict == Refuted && (c.Declared.Module.Theory || len(c.Equations) > len(c.Rules)) {
		return Unknown, witness // equations that reduction does not use may still join the two
	}
	return verdict, witness
}
