// Package advice finds the citations that a failed goal lacks. It gives the prover all that the
// goal could cite, and then takes away what the proof can do without.
package advice

import (
	"context"
	"slices"
	"strings"

	"focc/internal/oblige"
	"focc/internal/prove/search"
	"focc/internal/prove/translate"
	"focc/typing"
)

// Citations are names that a proof can cite, as the source writes them.
type Citations struct {
	Definitions, Properties []string
}

// Format writes the citations in the notation of .foc, or else of .fcl.
func (c *Citations) Format(focalize bool) string {
	definitions, properties, separator := "def: ", "decl: ", " "
	if focalize {
		definitions, properties, separator = "definition of ", "property ", ", "
	}
	var parts []string
	if len(c.Definitions) > 0 {
		parts = append(parts, definitions+strings.Join(c.Definitions, separator))
	}
	if len(c.Properties) > 0 {
		parts = append(parts, properties+strings.Join(c.Properties, separator))
	}
	return strings.Join(parts, " ")
}

// A Wider is a goal with all else that it could cite.
type Wider struct {
	list  *oblige.Program
	goal  oblige.Goal
	facts []oblige.Fact
	defs  []oblige.Definition
}

// A choice is a part of what could be cited.
type choice struct {
	facts []oblige.Fact
	defs  []oblige.Definition
}

func (w *Wider) problem(c choice) (search.Problem, string, error) {
	goal := w.goal
	goal.Facts, goal.Defs = slices.Concat(goal.Facts, c.facts), slices.Concat(goal.Defs, c.defs)
	problem, err := translate.Goal(&goal)
	return problem.Problem, problem.Text, err
}

// Text determines the outcome of Search.
func (w *Wider) Text() string {
	var text strings.Builder
	for _, c := range []choice{{}, {w.facts, nil}, {w.facts, w.defs}} {
		_, part, _ := w.problem(c)
		text.WriteString(part)
	}
	return text.String()
}

// A trial is the search for a proof from a choice.
type trial struct {
	choice
	*search.Search
}

// Search returns further citations with which the prover closes the goal, or nil if it finds none in
// about so many steps. Paring them down takes some more.
func (w *Wider) Search(ctx context.Context, steps int) *Citations {
	// Few facts are searched faster, and a definition can hide the function that a fact is about.
	var trials []trial
	near := w.near()
	for _, c := range []choice{{nil, near.defs}, {near.facts, nil}, near, {w.facts, nil}, {w.facts, w.defs}} {
		repeated := slices.ContainsFunc(trials, func(t trial) bool {
			return len(t.facts) == len(c.facts) && len(t.defs) == len(c.defs)
		})
		if problem, _, err := w.problem(c); err == nil && !repeated && len(c.facts)+len(c.defs) > 0 {
			trials = append(trials, trial{c, search.New(problem)})
		}
	}
	for shift := 4; shift >= 0; shift-- {
		for _, t := range trials {
			if used, closed := t.run(ctx, steps/len(trials)>>shift); closed {
				return w.pare(ctx, used, 2*t.Spent()+steps/50).citations()
			}
		}
	}
	return nil
}

// run continues a trial. If that closes the goal, used is the choice without the facts that the
// proof leaves unused.
func (t trial) run(ctx context.Context, steps int) (used choice, closed bool) {
	proof, _ := t.Continue(ctx, steps)
	if proof == nil || proof.Tentative && len(t.facts) > 0 {
		return choice{}, false
	}
	unused := func(f oblige.Fact) bool { return !slices.Contains(proof.Cites, f.Name) }
	return choice{slices.DeleteFunc(slices.Clone(t.facts), unused), t.defs}, true
}

// pare leaves out each definition without which a proof is still found in so many steps.
func (w *Wider) pare(ctx context.Context, c choice, steps int) choice {
	for i := len(c.defs) - 1; i >= 0; i-- {
		_, text, _ := w.problem(c)
		fewer := choice{c.facts, slices.Concat(c.defs[:i], c.defs[i+1:])}
		if problem, other, err := w.problem(fewer); other == text {
			c = fewer
		} else if err == nil {
			if used, closed := (trial{fewer, search.New(problem)}).run(ctx, steps); closed {
				c = used
			}
		}
	}
	return c
}

func (c choice) citations() *Citations {
	if len(c.defs)+len(c.facts) == 0 {
		return nil
	}
	names := new(Citations)
	for _, d := range c.defs {
		names.Definitions = append(names.Definitions, typing.FormatName(d.Def.Name))
	}
	for _, f := range c.facts {
		names.Properties = append(names.Properties, f.Name)
	}
	return names
}
