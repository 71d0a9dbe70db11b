package prove

// A bare auto finds its citations. That is done before the run proper, in waves. Each wave looks for
// the citations of every goal that is still open, writes them into the sources in memory, and checks
// the program again (reprove.go). So the rules of the language decide what heirs keep, and the run
// proper sees an ordinary program.
//
// A wave may cite only what has a proof already. That rules out circles and false lemmas, and makes
// the outcome independent of the order in which searches end. A wave of little effort takes all the open
// goals. A costly one takes only the first few, since the others may be waiting for those as lemmas; once
// it has found something, the cheap waves start again. Only at the very end may a goal cite what is not
// proved, to be conditional rather than failed.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/prove/amend"
	"focc/internal/prove/cite"
	"focc/species"
	"focc/stdlib"
	"focc/syntax"
	"focc/typing"
)

// shares gives the steps for one selection of citations at each level of effort, as a share of all.
var shares = []int{100, 20, 5}

// effort returns the steps for one selection at a level. Where only time bounds a search, they are many.
func (r *run) effort(level int) int { return min(r.Steps, 10*DefaultSteps) / shares[level] }

// A Completion is a program with the citations and the measures that were found for it.
type Completion struct {
	*amend.Program
	List    *oblige.Program // its obligations
	sure    *amend.Program  // before any goal was left to a procedure of Coq's
	gambles []goalKey
}

// A goalKey names a goal in each amendment of a program.
type goalKey struct{ file, id string }

func keyOf(o *oblige.Obligation, id string) goalKey { return goalKey{o.Unit.File.Source.Name, id} }

// ToSave returns the program without what Coq has shown to be of no use.
func (c *Completion) ToSave(report *Report) *amend.Program {
	for o, result := range report.all {
		isGamble := func(goal *oblige.Goal) bool { return slices.Contains(c.gambles, keyOf(o, goal.ID)) }
		if result.Own == Failed && slices.ContainsFunc(o.Goals(), isGamble) {
			return c.sure
		}
	}
	return c.Program
}

// A stance says what a wave accepts.
type stance int

const (
	strict   stance = iota // a proof from what is proved
	gambling               // also one that only a procedure of Coq's may finish
	lenient                // also one from what is not proved, or by the excluded middle
)

type completer struct {
	*run
	original     *load.Program
	program      *amend.Program
	amendedGoals map[goalKey]bool   // each is amended once at most, so the waves end
	glanced      map[goalKey]bool   // each has had a try with all its selections
	refuted      map[goalKey]string // the counterexample of each goal that has one
	gambles      []goalKey
}

// Complete finds the citations of each bare auto, and a measure for each recursion that has none. With
// options.Mend, it also adds to those of a proof that fails.
func Complete(ctx context.Context, program *load.Program, options Options) (*Completion, error) {
	c := &completer{
		original: program, amendedGoals: map[goalKey]bool{}, glanced: map[goalKey]bool{}, refuted: map[goalKey]string{},
	}
	c.program = amend.Start(program)
	isEditable := func(unit *species.Unit) bool {
		return !isEmbedded(unit) && (options.Mend || unit.File.Notation == syntax.FOC)
	}
	if !slices.ContainsFunc(program.Units, isEditable) {
		return &Completion{Program: c.program, List: listOf(program)}, nil
	}
	c.run = newRun(listOf(program), program.Roots, options)
	if err := c.list.Errors.Err(); err != nil {
		return nil, err
	}
	c.herald.back = func(at syntax.Span) syntax.Span { return c.program.Back(at) }
	if err := c.restrict(); err != nil {
		return nil, err
	}
	c.advance(ctx)
	// At last a goal gets all the steps that it would have had if the user had cited the likeliest.
	for ctx.Err() == nil && !c.hasAllChosen() && c.wave(ctx, min(c.Steps, 10*DefaultSteps), strict, c.onlyChosen) {
		c.advance(ctx)
	}
	done := &Completion{sure: c.program}
	c.wave(ctx, c.effort(1), gambling, asTheyAre)
	for ctx.Err() == nil && c.wave(ctx, c.effort(1), lenient, asTheyAre) {
	}
	done.Program, done.List, done.gambles = c.program, c.list, c.gambles
	return done, ctx.Err()
}

// advance runs strict waves until none finds anything.
func (c *completer) advance(ctx context.Context) {
	tried := map[goalKey]int{} // the level up to which a goal has failed
	retried := true            // nothing was found since the goals were last given another chance
	for level := 0; level < len(shares) && ctx.Err() == nil && !c.hasAllChosen(); {
		steps, exhausted := c.effort(level), true
		found := c.wave(ctx, steps, strict, func(open []*oblige.Goal) []*oblige.Goal {
			if level > 0 {
				open = firstUntried(open, tried, level)
				exhausted = len(open) == 0
			}
			return open
		})
		switch {
		case found || exhausted && level < 2 && c.guessMeasures(ctx, steps):
			retried = retried && len(tried) == 0
			level = 0
		case !exhausted:
		case level == len(shares)-1 && !retried:
			// What has failed may succeed with the lemmas found since. The cache spares the searches that are the same.
			clear(tried)
			level, retried = 1, true
		default:
			level++
		}
	}
}

// hasAllChosen reports whether the option Only is set, and no goal that it leaves needs more citations.
// Until then the others are sought too, since they may serve as lemmas.
func (c *completer) hasAllChosen() bool {
	if len(c.Only) == 0 || c.restrict() != nil {
		return false
	}
	for o := range c.chosen {
		isOpen := func(goal *oblige.Goal) bool {
			a := c.byGoal[goal]
			return c.isSought(goal) && (a == nil || !a.isClosed() && a.counterexample == "")
		}
		if !isEmbedded(o.Unit) && (o.Unexplained || slices.ContainsFunc(o.Goals(), isOpen)) {
			return false
		}
	}
	return true
}

// firstUntried returns the first goals of each species and top level that have not had a level of
// effort, and notes that they now have. How many does not depend on the machine, so nor does the outcome.
func firstUntried(open []*oblige.Goal, tried map[goalKey]int, level int) (chosen []*oblige.Goal) {
	const few = 2
	type place struct {
		*species.Unit
		*species.Species
	}
	counts := map[place]int{}
	for _, goal := range open {
		o := goal.Obligation
		key, at := keyOf(o, goal.ID), place{o.Unit, o.Species}
		isSibling := len(chosen) > 0 && chosen[len(chosen)-1].ID == goal.ID // the operations of one overflow
		if isSibling || tried[key] < level && counts[at] < few {
			tried[key], chosen = level, append(chosen, goal)
			counts[at]++
		}
	}
	return chosen
}

func (c *completer) onlyChosen(open []*oblige.Goal) []*oblige.Goal {
	return slices.DeleteFunc(open, func(goal *oblige.Goal) bool { return !c.isChosen(goal.Obligation) })
}

func asTheyAre(open []*oblige.Goal) []*oblige.Goal { return open }

func listOf(program *load.Program) *oblige.Program {
	return oblige.List(program.Units, oblige.Options{NativeInt: program.NativeInt})
}

func isEmbedded(unit *species.Unit) bool {
	return strings.HasPrefix(unit.File.Source.Name, stdlib.Prefix)
}

// isSought reports whether citations may be added to a goal.
func (c *completer) isSought(goal *oblige.Goal) bool {
	return cite.CanWrite(goal) && !c.amendedGoals[keyOf(goal.Obligation, goal.ID)] &&
		(cite.IsBare(goal) || c.Mend && c.isAskedFor(goal.Obligation))
}

// survey tries each automatic goal of the user's as it stands, and returns those that may get citations
// and have no proof. One that cites nothing has only so many steps, and no counterexample is sought yet.
func (c *completer) survey(ctx context.Context, steps int) (open []*oblige.Goal) {
	c.attempts, c.byGoal = nil, map[*oblige.Goal]*attempt{}
	_ = c.restrict() // an amendment makes a new list, but takes no name away
	for _, o := range c.list.Obligations {
		for _, goal := range o.Goals() {
			if goal.Proof.Kind == syntax.Auto && !isEmbedded(o.Unit) {
				c.byGoal[goal] = &attempt{goal: goal}
				c.attempts = append(c.attempts, c.byGoal[goal])
			}
		}
	}
	_ = inParallel(ctx, c.run, "proving goals", c.attempts, func(a *attempt) {
		switch isCited := len(a.goal.Proof.Facts) > 0; {
		case !c.isChosen(a.goal.Obligation):
			c.searchIf(ctx, a, min(steps, patience), false)
		case isCited:
			c.search(ctx, a, c.Steps)
		default:
			c.searchIf(ctx, a, steps, false)
		}
		c.announce(a)
	})
	for _, a := range c.attempts {
		a.counterexample = cmp.Or(a.counterexample, c.refuted[keyOf(a.goal.Obligation, a.goal.ID)])
		if !a.isClosed() && a.counterexample == "" && c.isSought(a.goal) {
			open = append(open, a.goal)
		}
	}
	return open
}

// unrefuted leaves out the goals that have a counterexample.
func (c *completer) unrefuted(ctx context.Context, goals []*oblige.Goal) []*oblige.Goal {
	_ = inParallel(ctx, c.run, "looking for counterexamples", goals, func(goal *oblige.Goal) {
		c.byGoal[goal].counterexample = c.refute(ctx, goal)
		c.announce(c.byGoal[goal])
	})
	return slices.DeleteFunc(goals, func(goal *oblige.Goal) bool {
		c.refuted[keyOf(goal.Obligation, goal.ID)] = c.byGoal[goal].counterexample
		return c.byGoal[goal].counterexample != ""
	})
}

// wave seeks citations for the open goals that choose picks. It reports whether it has amended the program.
func (c *completer) wave(ctx context.Context, steps int, how stance, choose func([]*oblige.Goal) []*oblige.Goal) bool {
	ownSteps := steps
	if how != strict {
		ownSteps = c.Steps // no weaker proof may take the place of one that needs no citation
	}
	open := c.survey(ctx, ownSteps)
	if how != strict {
		needsNone := func(goal *oblige.Goal) bool { return c.byGoal[goal].stands() || !c.isChosen(goal.Obligation) }
		open = slices.DeleteFunc(open, needsNone)
	}
	if open = choose(open); steps > c.effort(0) {
		open = c.unrefuted(ctx, open)
	}
	found := c.citations(ctx, open, steps, how, func(goal *oblige.Goal, search *cite.Search) {
		// The widest selections change with each lemma that is found. They get one quick try, and the middle effort.
		switch {
		case steps > c.effort(2):
			search.Focus()
		case steps > c.effort(1), steps < c.effort(1) && c.glanced[keyOf(goal.Obligation, goal.ID)]:
			search.Narrow()
		}
	})
	for _, goal := range open {
		c.glanced[keyOf(goal.Obligation, goal.ID)] = true
	}
	open = slices.DeleteFunc(open, func(goal *oblige.Goal) bool { return found[goal] == nil })
	for _, goal := range open {
		key := keyOf(goal.Obligation, goal.ID)
		c.amendedGoals[key] = true
		if how == gambling {
			c.gambles = append(c.gambles, key)
		}
	}
	return ctx.Err() == nil && c.adopt(cite.Write(open, found))
}

// citations searches for those of some goals. If trim is given, it may take selections from each search.
func (r *run) citations(
	ctx context.Context, goals []*oblige.Goal, steps int, how stance, trim func(*oblige.Goal, *cite.Search),
) map[*oblige.Goal]cite.Citations {
	type job struct {
		*cite.Search
		found cite.Citations
	}
	jobs := lists.Map(goals, func(goal *oblige.Goal) *job {
		search := cite.New(r.list, goal, r.allowance(goal.Obligation, how == lenient))
		if trim != nil {
			trim(goal, search)
		}
		return &job{Search: search}
	})
	_ = inParallel(ctx, r, "looking for citations", jobs, func(j *job) { j.found = j.Run(r.trial(ctx, how), steps) })
	found := map[*oblige.Goal]cite.Citations{}
	for i, j := range jobs {
		found[goals[i]] = j.found
	}
	return found
}

// trial returns the search that a stance counts as a success.
func (r *run) trial(ctx context.Context, how stance) cite.Attempt {
	return func(goal *oblige.Goal, steps int) *cite.Success {
		f, _, err := r.find(ctx, goal, steps)
		switch {
		case err != nil || f.Proof == nil:
			return nil
		case f.Gamble && how != gambling, f.Proof.Classical() && how != lenient && !r.Classical:
			return nil
		case f.Proof.Tentative && !f.Gamble && r.refute(ctx, goal) != "":
			return nil // it only asks Coq to compute
		}
		return &cite.Success{Cites: f.Proof.Cites, Spent: f.Spent}
	}
}

// allowance returns the test of what a proof of o may cite. That is never what would close a circle or
// is known to be false, and what is not proved only if lenient is set.
func (r *run) allowance(o *oblige.Obligation, lenient bool) func(typing.Fact) bool {
	anyway := r.list.RestsOn(o)
	verdicts := map[typing.Fact]bool{}
	isInTheWay := func(other *oblige.Obligation) bool {
		switch {
		case other == o || slices.Contains(o.Siblings, other):
			return true
		case r.hasProof(other) || slices.Contains(anyway, other):
			return false
		}
		// Of two that are both open, only the later may cite the earlier.
		isLater := other.Unit == o.Unit && other.Start > o.Start && other.Status != oblige.Open
		return !lenient || isLater || r.isRefuted(other)
	}
	return func(fact typing.Fact) bool {
		if _, known := verdicts[fact]; !known {
			verdicts[fact] = !slices.ContainsFunc(r.list.Behind(o, fact), isInTheWay)
		}
		return verdicts[fact]
	}
}

// hasProof reports whether each goal of o has a script, as far as is known before Coq is asked.
func (r *run) hasProof(o *oblige.Obligation) bool {
	lacksScript := func(goal *oblige.Goal) bool { return r.byGoal[goal] != nil && !r.byGoal[goal].isClosed() }
	return o.Status != oblige.Open && o.Status != oblige.Assumed && !slices.ContainsFunc(o.Goals(), lacksScript)
}

func (r *run) isRefuted(o *oblige.Obligation) bool {
	return slices.ContainsFunc(o.Goals(), func(goal *oblige.Goal) bool {
		return r.byGoal[goal] != nil && r.byGoal[goal].counterexample != ""
	})
}
