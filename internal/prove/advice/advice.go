// Package advice finds the citations that a failed goal lacks. It gives the prover all that the
// goal could cite, and then takes away what the proof can do without.
package advice

import (
	"context"
	"slices"
	"strings"
	"time"

	"focc/internal/obligation"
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
	goal  obligation.Goal
	facts []obligation.Fact
	defs  []obligation.Definition
}

// A choice is a part of what could be cited.
type choice struct {
	facts []obligation.Fact
	defs  []obligation.Definition
}

func (w *Wider) problem(c choice) (search.Problem, string, error) {
	goal := w.goal
	goal.Facts, goal.Defs = slices.Concat(goal.Facts, c.facts), slices.Concat(goal.Defs, c.defs)
	return translate.Problem(&goal)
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

// Search returns further citations with which the prover closes the goal, or nil if it finds none
// within the limit. Paring them down takes up to as long again.
func (w *Wider) Search(ctx context.Context, limit time.Duration) *Citations {
	// Few facts are searched faster, and a definition can hide the function that a fact is about.
	var trials []trial
	near := w.near()
	for _, c := range []choice{{nil, near.defs}, {near.facts, nil}, near, {w.facts, nil}, {w.facts, w.defs}} {
		repeated := slices.ContainsFunc(trials, func(t trial) bool { return len(t.facts) == len(c.facts) && len(t.defs) == len(c.defs) })
		if problem, _, err := w.problem(c); err == nil && !repeated && len(c.facts)+len(c.defs) > 0 {
			trials = append(trials, trial{c, search.New(problem)})
		}
	}
	deadline := time.Now().Add(limit)
	for turn := limit / 100; len(trials) > 0 && ctx.Err() == nil && time.Now().Before(deadline); turn += turn / 2 {
		for i := 0; i < len(trials); i++ {
			start := time.Now()
			used, closed, ended := trials[i].run(ctx, min(turn, time.Until(deadline)))
			if closed {
				return w.pare(ctx, used, 2*time.Since(start)+turn, limit).citations()
			}
			if ended {
				trials = slices.Delete(trials, i, i+1)
				i--
			}
		}
	}
	return nil
}

// run continues a trial. If that closes the goal, used is the choice without the facts that the
// proof leaves unused.
func (t trial) run(ctx context.Context, limit time.Duration) (used choice, closed, ended bool) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	proof := t.Continue(ctx)
	if proof == nil || proof.Tentative && len(t.facts) > 0 {
		return choice{}, false, ctx.Err() == nil
	}
	unused := func(f obligation.Fact) bool { return !slices.Contains(proof.Cites, f.Name) }
	return choice{slices.DeleteFunc(slices.Clone(t.facts), unused), t.defs}, true, true
}

// pare leaves out each definition without which a proof is still found in the time each.
func (w *Wider) pare(ctx context.Context, c choice, each, limit time.Duration) choice {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	_, text, _ := w.problem(c)
	for i := len(c.defs) - 1; i >= 0; i-- {
		fewer := choice{c.facts, slices.Concat(c.defs[:i], c.defs[i+1:])}
		problem, other, err := w.problem(fewer)
		if other == text {
			c = fewer
		} else if err == nil {
			if used, closed, _ := (trial{fewer, search.New(problem)}).run(ctx, each); closed {
				c = used
				_, text, _ = w.problem(c)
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
