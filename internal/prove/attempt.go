package prove

import (
	"context"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"focc/internal/base/coqtext"
	"focc/internal/oblige"
	"focc/internal/oblige/tactics"
	"focc/syntax"
	"focc/typing"
)

// An attempt is the state of one goal.
type attempt struct {
	goal      *oblige.Goal
	script    *tactics.Script // nil if it has none
	written   syntax.Span     // where the user wrote the script; the zero Span if the prover did
	tentative bool            // Coq may well reject it
	gamble    bool            // and nothing suggests that it will not
	shipped   bool            // the script came with focc
	outdated  bool            // Coq has rejected the one that did
	withheld  bool            // the script is left out for now, to see what the project does without it

	failure        *syntax.Diagnostic // why it has no script, though it was meant to
	stuck          bool               // the failure is that the prover found no proof
	counterexample string
	tried          []string // the induction that got stuck, line by line
}

func (a *attempt) stands() bool { return a.script != nil && a.failure == nil && !a.withheld }

// isClosed reports whether the goal has a script that Coq can be expected to accept.
func (a *attempt) isClosed() bool { return a.stands() && !a.gamble }

func (a *attempt) isAutomatic() bool { return a.goal.Proof.Kind == syntax.Auto }

// isGeneral reports whether the goal is of the general form of a theorem, which nobody has stated.
func (a *attempt) isGeneral() bool { return len(a.goal.Undecided) > 0 }

// subject names the goal in a message.
func (a *attempt) subject() string {
	o := a.goal.Obligation
	name := o.Name
	if o.Kind != oblige.Theorem {
		name = "the " + string(o.Kind) + " obligation of " + name
	}
	if a.goal.Step != "" {
		return "step " + a.goal.Step + " of " + name
	}
	return name
}

// inParallel calls do for each item, with progress.
func inParallel[T any](ctx context.Context, r *run, phase string, items []T, do func(T)) error {
	var group errgroup.Group
	var done atomic.Int64
	group.SetLimit(r.Jobs)
	for _, item := range items {
		if ctx.Err() != nil {
			break
		}
		group.Go(func() error {
			r.Progress(phase, int(done.Load()), len(items))
			do(item)
			done.Add(1)
			return nil
		})
	}
	_ = group.Wait()
	return ctx.Err()
}

// findScripts settles each goal that is tried and has no attempt yet. A proof may use the general form of a
// theorem, whose goals are then settled in turn.
func (r *run) findScripts(ctx context.Context) error {
	for {
		var round []*attempt
		add := func(goal *oblige.Goal) {
			if r.byGoal[goal] == nil {
				r.byGoal[goal] = &attempt{goal: goal}
				round = append(round, r.byGoal[goal])
			}
		}
		for _, o := range r.list.Obligations {
			for _, goal := range o.Goals() {
				// The library's scripts cost nothing here, and its text must not depend on which are needed.
				if r.isTried(o) || isEmbedded(o.Unit) && goal.Proof.Kind == syntax.Script && !r.NoCoq {
					add(goal)
				}
			}
		}
		for _, a := range r.attempts {
			for _, theorem := range a.script.GeneralForms() {
				for _, goal := range theorem.General.Goals {
					add(goal)
				}
			}
		}
		if len(round) == 0 {
			return nil
		}
		if err := inParallel(ctx, r, "proving goals", round, func(a *attempt) { r.settle(ctx, a) }); err != nil {
			return err
		}
		r.attempts = append(r.attempts, round...)
	}
}

// settle gives a goal its script, or its failure. One that the source leaves open gets neither.
func (r *run) settle(ctx context.Context, a *attempt) {
	defer r.announce(a)
	switch proof := a.goal.Proof; proof.Kind {
	case syntax.Auto:
		r.search(ctx, a, r.Steps)
	case syntax.Script:
		a.adopt(proof.Script)
		if !a.stands() || !a.goal.IsForFocalizec() || coqtext.Scan(a.script.Text).Admits() {
			return
		}
		// It counts on the names and the prelude of another compiler, so it is the second choice.
		automatic := attempt{goal: withTopLevel(a.goal)}
		r.search(ctx, &automatic, min(patience, r.Steps))
		if automatic.stands() && !automatic.tentative && !automatic.script.Classical {
			a.script, a.written = automatic.script, syntax.Span{}
		}
	}
}

// withTopLevel returns the goal with the top-level definitions that it mentions, which a script may
// unfold without citing them.
func withTopLevel(goal *oblige.Goal) *oblige.Goal {
	wider := *goal
	typing.Visitor{Expr: func(e typing.Expr) {
		if ref, ok := e.(*typing.Ref); ok && ref.Def.Group.Place == typing.AtTop && !ref.Def.Group.Rec {
			wider.Defs = append(slices.Clip(wider.Defs), oblige.Definition{Def: ref.Def})
		}
	}}.Walk(goal.Conclusion)
	return &wider
}

// adopt takes a script of the user's, unless it could do more than prove its goal.
func (a *attempt) adopt(code syntax.Code) {
	text, givenUp := coqtext.Tactics(code.Text)
	if givenUp {
		return
	}
	a.script, a.written = &tactics.Script{Text: text + "\n", Written: true}, code.Span
	if v := coqtext.Scan(text).Vet(); v != nil {
		a.failure = syntax.Errorf(a.within(v.Start, v.End), "script", "%s", v.Reason).
			Hintf("the script is left out, so %s is not proved", a.subject())
	}
}

// within returns a part of the user's script.
func (a *attempt) within(start, end int) syntax.Span {
	last := int(a.written.End)
	return a.written.Source.Span(min(int(a.written.Start)+start, last), min(int(a.written.Start)+end, last))
}
