package oblige

import (
	"slices"
	"sort"
	"strings"

	"focc/internal/base/coqtext"
	"focc/internal/oblige/recursion"
	"focc/syntax"
	"focc/typing"
)

var statuses = map[syntax.ProofKind]Status{
	syntax.Auto: Auto, syntax.Assumed: Open, syntax.Script: Script, syntax.Steps: Steps,
}

// state lists a statement with its proof.
func (l lister) state(
	kind Kind, name string, at syntax.Span, c Context, statement typing.Expr, proof *typing.Proof,
) *Obligation {
	o := l.add(kind, name, at, typing.Format(statement))
	o.ID = l.identify(kind, name)
	l.claim(o, c, statement, proof)
	return o
}

// claim gives an obligation its claim, and the status that follows from the proof.
func (l lister) claim(o *Obligation, c Context, statement typing.Expr, written *typing.Proof) {
	proof := l.byHand(o.ID, written)
	s := splitter{lister: l, obligation: o, claim: &Claim{Context: c, Statement: statement}}
	o.Claim, o.Status = s.whole(proof), statuses[proof.Kind]
	if slices.ContainsFunc(o.Claim.Goals, (*Goal).IsOpen) {
		o.Status = Open
	}
}

// IsOpen reports whether the source leaves the goal unproved on purpose.
func (g *Goal) IsOpen() bool {
	if g.Proof.Kind != syntax.Script {
		return g.Proof.Kind == syntax.Assumed
	}
	tactics, givenUp := coqtext.Tactics(g.Proof.Script.Text)
	return givenUp || !g.IsForFocalizec() && coqtext.Scan(tactics).Admits()
}

// IsForFocalizec reports whether the goal has a script in a .fcl file, which counts on the names and
// the prelude of another compiler.
func (g *Goal) IsForFocalizec() bool {
	if g.Proof.Kind != syntax.Script || g.Proof.Script.Source == nil {
		return false
	}
	notation, _ := syntax.NotationOf(g.Proof.Script.Source.Name)
	return notation == syntax.FoCaLiZe
}

// A splitter takes one claim apart, along its proof.
type splitter struct {
	lister
	obligation *Obligation
	claim      *Claim
	// general is set for the general form of a theorem. That is left to the prover whatever the source
	// says, since a script is written for the other form.
	general  bool
	premises map[any]typing.Expr // the statement of each *typing.Hyp and *typing.Step met so far
}

func (s splitter) whole(proof *typing.Proof) *Claim {
	s.premises = map[any]typing.Expr{}
	s.claim.Proof = s.split(route{id: s.obligation.ID}, s.claim.Statement, proof)
	return s.claim
}

// A route leads to a step.
type route struct {
	id, label  string
	introduced []*typing.Hyp
	inScope    []Fact
}

func (s splitter) split(at route, goal typing.Expr, proof *typing.Proof) (split Proof) {
	if proof.Kind != syntax.Steps {
		return Proof{Goal: s.leaf(at, goal, proof)}
	}
	for _, step := range proof.Steps {
		shown := goal
		if step.Goal != nil {
			shown = s.restated(step.Goal)
		}
		id := at.id + "." + LabelWord(step.Label)
		inner := route{id, step.Label, slices.Clone(at.introduced), slices.Clip(at.inScope)}
		if !s.general {
			inner.id = s.ids.Take(inner.id)
		}
		for _, hyp := range step.Hyps {
			if hyp.Statement == nil {
				inner.introduced = append(inner.introduced, hyp)
			} else {
				s.premises[hyp] = s.restated(hyp.Statement)
				inner.inScope = append(inner.inScope, Fact{Name: hyp.Name, Statement: s.premises[hyp], Hyp: hyp})
			}
		}
		statement := s.restated(closed(step.Hyps, shown))
		split.Steps = append(split.Steps, Step{step, statement, s.split(inner, shown, step.Proof)})
		s.premises[step] = statement
		at.inScope = append(slices.Clip(at.inScope), Fact{Name: step.Label, Statement: statement, Step: step})
	}
	return split
}

// leaf makes a goal. That of a step has no more of the claim's context than it needs.
func (s splitter) leaf(at route, conclusion typing.Expr, proof *typing.Proof) *Goal {
	g := &Goal{
		Obligation: s.obligation, ID: at.id, Step: at.label, Proof: proof, HasFile: s.files.has(at.id),
		Context: s.claim.Context, Introduced: at.introduced, InScope: at.inScope, Conclusion: conclusion,
	}
	if at.label != "" {
		g.Context = s.narrowed(g.Context, func(v typing.Visitor) {
			v.Walk(closed(at.introduced, conclusion))
			v.Proof(proof)
			for _, fact := range proof.Facts {
				v.Walk(s.premise(fact))
			}
		})
	}
	if s.general {
		g.Proof, g.HasFile = &typing.Proof{Span: proof.Span, Kind: syntax.Auto, Facts: proof.Facts}, false
	} else if at.label != "" {
		g.Proof = s.byHand(at.id, proof)
	}
	g.Span, g.Rep = g.Proof.Span, s.rep(g.Context)
	g.Written = s.textOf(proof)
	s.furnish(g)
	s.claim.Goals = append(s.claim.Goals, g)
	return g
}

// textOf returns the text of a proof, or nil unless that stands in the species or the unit at hand.
func (l lister) textOf(proof *typing.Proof) *syntax.Span {
	if written, isMadeUp := l.madeUp[proof]; isMadeUp {
		return written
	}
	if proof.Source != l.unit.File.Source {
		return nil
	}
	if l.in == nil {
		return &proof.Span
	}
	items := l.unit.File.Items
	own := items[sort.Search(len(items), func(i int) bool { return items[i].Where().End >= l.in.End })].Where()
	// Where an heir has lost a proof of termination, the new one has the place of the heir's name.
	if proof.Start < own.Start || proof.Span == l.in.Span {
		return nil
	}
	return &proof.Span
}

// LabelWord returns the label of a step as it stands in a name: <1>2 gives 1_2.
func LabelWord(label string) string {
	return strings.Replace(strings.TrimPrefix(label, "<"), ">", "_", 1)
}

// closed returns "for all hyps, goal".
func closed(hyps []*typing.Hyp, goal typing.Expr) typing.Expr {
	for _, hyp := range slices.Backward(hyps) {
		switch {
		case hyp.Variable != nil:
			goal = recursion.ForAll([]*typing.Local{hyp.Variable}, goal)
		case hyp.Notation != nil:
			goal = under(hyp.Notation.Group, goal)
		default:
			goal = recursion.Implies(hyp.Statement, goal)
		}
	}
	return goal
}

// under puts a statement in the scope of a local definition.
func under(group *typing.Group, statement typing.Expr) typing.Expr {
	return &typing.Let{Node: typing.Node{Span: group.Span, Type: typing.Prop}, Group: group, Body: statement}
}
