package refute

import (
	"context"
	"slices"

	"focc/internal/oblige"
	"focc/species"
	"focc/typing"
)

// Counterexample returns values that make the obligation of a goal false, and where, or "". It
// tries the collections that rest on the obligation, and then its species if that can run. It
// stays silent where a cited fact is false too, since the goal may then follow from it.
func Counterexample(ctx context.Context, units []*species.Unit, goal *oblige.Goal, options Options) string {
	o := goal.Obligation
	if o.Kind != Theorem && o.Kind != Compatibility || goal.Step != "" {
		return ""
	}
	for _, c := range instancesOf(o, units) {
		t := newTester(options, o.Unit.File.Notation)
		r := t.test(ctx, c)
		refuted := r.Status == Refuted && !t.refutesCitation(ctx, goal, c)
		if t.Close(); !refuted {
			continue
		}
		text := r.Counterexample
		if text == "" {
			text = "it evaluates to false"
		}
		if c.self != nil && c.self.Carrier != nil {
			text += ", in the collection " + c.self.Name
		}
		return text
	}
	return ""
}

func (t *tester) refutesCitation(ctx context.Context, goal *oblige.Goal, c claim) bool {
	return slices.ContainsFunc(goal.Facts, func(fact oblige.Fact) bool {
		return t.test(ctx, claim{self: c.self, typeParams: fact.TypeParams, statement: c.args.Expr(fact.Statement)}).Status == Refuted
	})
}

// instancesOf returns the obligation as a claim about each collection that depends on it.
func instancesOf(o *oblige.Obligation, units []*species.Unit) (claims []claim) {
	var candidates []*species.Collection
	for _, unit := range units {
		for _, item := range unit.Items {
			if theorem, ok := item.(*typing.Theorem); ok && o.Species == nil && theorem.Span == o.Span {
				return []claim{theoremClaim(theorem)}
			} else if c, ok := item.(*species.Collection); ok {
				candidates = append(candidates, c)
			}
		}
	}
	if s := o.Species; s != nil && len(s.Params) == 0 && s.Rep != nil {
		whole := species.Instance{Species: s}
		if !slices.ContainsFunc(whole.Missing(), func(f species.Field) bool { return f.Def == nil && !f.IsStatement() }) {
			candidates = append(candidates, &species.Collection{Span: s.Span, Name: s.Name, Implements: whole})
		}
	}
	for _, c := range candidates {
		// An heir may have been asked for a compatibility anew, so only the species itself tells of that.
		args, restsOnIt := c.Implements.Args, c.Implements.Species == o.Species
		if field, _ := c.Implements.Field(o.Name); o.Kind == Theorem {
			args, restsOnIt = field.DefArgs, field.Def != nil && field.Def.Species == o.Species
		}
		if restsOnIt && o.Claim != nil {
			claims = append(claims, claim{self: c, args: args, statement: args.Expr(o.Claim)})
		}
	}
	return claims
}
