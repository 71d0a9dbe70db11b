package typing

import (
	"slices"

	"focc/internal/base/suggest"
	"focc/syntax"
)

// Proof types a proof and resolves its citations. Unlike a statement, it may see the representation.
func (c *Checker) Proof(written *syntax.Proof) *Proof {
	proof := c.proof(written, nil)
	c.unsettled = append(c.unsettled, func(v Visitor) { v.Proof(proof) })
	return proof
}

// proof types the proof of a step that comes after earlier, or of a theorem.
func (c *Checker) proof(written *syntax.Proof, earlier []*Step) *Proof {
	proof := &Proof{Span: written.Span, Kind: written.Kind, Script: written.Script}
	for _, cited := range written.Facts {
		if c.citesInvariant(cited) {
			proof.Facts = append(proof.Facts, InvariantFacts(cited.Ref.Where())...)
		} else if fact, ok := c.fact(cited); ok {
			proof.Facts = append(proof.Facts, fact)
		}
	}
	if written.Kind == syntax.Conclude {
		proof.Kind = syntax.Auto
		for _, step := range earlier {
			proof.Facts = append(proof.Facts, Fact{Span: written.Span, Kind: syntax.ByStep, Step: step})
		}
	}
	defer c.leave(len(c.locals))
	for _, w := range written.Steps {
		step := c.step(w, proof.Steps)
		proof.Steps = append(proof.Steps, step)
		c.bind(steps, step.Label, step)
	}
	return proof
}

func (c *Checker) step(written *syntax.Step, earlier []*Step) *Step {
	defer c.leave(len(c.locals))
	outer := len(c.locals)
	step := &Step{Span: written.Span, Label: written.Label.Name, Qed: written.Qed}
	for _, w := range written.Hyps {
		c.checkFresh(w.Name, outer)
		step.Hyps = append(step.Hyps, c.hyp(w))
	}
	if written.Goal != nil {
		step.Goal = c.claim(written.Goal)
	}
	step.Proof = c.proof(written.Proof, earlier)
	return step
}

// checkFresh rejects a name that an enclosing step has introduced: the goal may still mention it.
func (c *Checker) checkFresh(name syntax.Ident, outer int) {
	for _, l := range c.locals[:outer] {
		if hyp, ok := l.meaning.(*Hyp); ok && l.name == name.Name {
			c.errorf(name.Span, "duplicate", "an enclosing step has already introduced %s", name.Name).
				Notef(hyp.Span, "it does so here; rename one")
		}
	}
}

func (c *Checker) hyp(w *syntax.Hyp) *Hyp {
	hyp := &Hyp{Span: w.Name.Span, Name: w.Name.Name}
	switch w.Kind {
	case syntax.Variable:
		hyp.Variable = &Local{Span: hyp.Span, Name: hyp.Name, Type: c.annotation(w.Type)}
		c.bind(values, hyp.Name, hyp.Variable)
	case syntax.Hypothesis:
		hyp.Statement = c.claim(w.Expr)
	case syntax.Notated:
		outer := c.logical
		c.logical = true
		body := c.infer(w.Expr)
		c.logical = outer
		hyp.Notation = &Def{Span: hyp.Span, Name: hyp.Name, Type: TypeOf(body), Body: body}
		hyp.Notation.Group = &Group{Span: hyp.Span, Defs: []*Def{hyp.Notation}}
		c.notations = append(c.notations, hyp.Notation)
		c.bind(values, hyp.Name, hyp.Notation)
	}
	c.bind(hypotheses, hyp.Name, hyp)
	return hyp
}

// fact resolves a citation. It returns false if there is nothing to record.
func (c *Checker) fact(cited syntax.Fact) (Fact, bool) {
	fact := Fact{Span: cited.Ref.Where(), Kind: cited.Kind}
	name, bare := cited.Ref.(*syntax.Name)
	if !bare {
		call := cited.Ref.(*syntax.Method)
		return c.methodFact(fact, c.owner(call), call.Name)
	}
	switch cited.Kind {
	case syntax.ByHypothesis:
		fact.Hyp, _ = c.inProof(hypotheses, name, "hypothesis").(*Hyp)
		if fact.Hyp != nil && fact.Hyp.Notation != nil {
			return Fact{Span: fact.Span, Kind: syntax.ByDefinition, Def: fact.Hyp.Notation}, true
		}
		if fact.Hyp != nil && fact.Hyp.Variable != nil {
			c.errorf(name.Span, "type", "%s is a variable, not a hypothesis", name.Name).
				Hintf("a step sees its variables without citing them")
			return fact, false
		}
		return fact, fact.Hyp != nil
	case syntax.ByStep:
		fact.Step, _ = c.inProof(steps, name, "step").(*Step)
		return fact, fact.Step != nil
	case syntax.ByType:
		fact.Type, _ = c.findType(name, "type").(*TypeDef)
		return fact, fact.Type != nil
	}
	return c.valueFact(fact, name)
}

// inProof finds a hypothesis or a step.
func (c *Checker) inProof(space namespace, name *syntax.Name, what string) any {
	meaning := c.local(space, name.Name)
	if meaning == nil {
		var known []string
		for _, l := range c.locals {
			if l.space == space {
				known = append(known, l.name)
			}
		}
		d := c.errorf(name.Span, "unbound", "there is no %s %s at this point of the proof", what, name.Name)
		suggest.Hint(d, name.Name, slices.Values(known))
	}
	return meaning
}

func (c *Checker) valueFact(fact Fact, name *syntax.Name) (Fact, bool) {
	if name.Name == "rep" && c.Self != nil && !c.focalize() {
		c.citeRep(fact)
		return fact, false
	}
	switch meaning := c.resolve(name).(type) {
	case selfMethod:
		return c.methodFact(fact, Self, syntax.Ident{Span: name.Span, Name: name.Name})
	case outerMethod:
		if fact.Kind == syntax.ByDefinition {
			c.errorf(name.Span, "interface", "a local collection cannot unfold %s, a method of the species around it",
				name.Name).
				Hintf("cite a property in its place")
			return fact, false
		}
		fact.Of, fact.Name = meaning.of, name.Name
		return fact, true
	case *Def:
		fact.Def = meaning
		return fact, true
	case *Theorem:
		fact.Kind, fact.Theorem = syntax.ByProperty, meaning
		return fact, true
	case *primitiveScheme, conversion:
	case failed:
		c.failed = true
	case nil:
		c.unboundValue(name, "property or definition")
	default:
		c.errorf(name.Span, "type", "%s is neither a property nor a definition, so a proof cannot cite it", name.Name)
	}
	return fact, false
}

func (c *Checker) citeRep(fact Fact) {
	switch {
	case fact.Kind != syntax.ByDefinition:
	case c.Rep == nil:
		c.errorf(fact.Span, "carrier", "this proof cites the definition of rep, but the carrier is abstract here")
	default:
		c.useRep(fact.Span)
	}
}

func (c *Checker) methodFact(fact Fact, of *Carrier, name syntax.Ident) (Fact, bool) {
	if _, ok := c.member(of, name); !ok {
		return fact, false
	}
	if of.Param && fact.Kind == syntax.ByDefinition {
		kind := "a parameter"
		if of.level > 0 {
			kind = "a local collection"
		}
		c.errorf(fact.Span, "interface", "the definition of %s!%s is not known: %s is %s",
			of.Name, FormatName(name.Name), of.Name, kind).
			Hintf("cite a property of %s in its place", of.Name)
		return fact, false
	}
	fact.Of, fact.Name = of, name.Name
	return fact, true
}
