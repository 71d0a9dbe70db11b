package search

import (
	"focc/internal/prove/induct"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// The engines and the prover for defined functions each count their own steps, so neither costs the other
// a proof. The engines go first, since they close most goals at once. From then on the two keep pace,
// though the latter may take a lead.
const (
	enginesAlone = 10_000
	ringsAlone   = 400_000 // only the engines can calculate in a ring that facts describe
	usualLead    = 100_000
	bloatedLead  = 700_000
)

// Few proofs take the prover for defined functions long, and its steps grow slower as its lemmas grow in
// number. So its late steps count more, which makes a failure quicker.
const (
	cheapSteps = 600_000
	lateWeight = 4
)

func weighted(steps int) int { return steps + (lateWeight-1)*max(steps-cheapSteps, 0) }

// isBloated reports whether writing out the definitions has made a problem too large for the engines to
// go first.
func isBloated(problem Problem) bool {
	const large = 150
	size := func(problem *Problem) (size int) {
		for _, f := range problem.Facts {
			if f.Trigger == nil || !problem.Lang.Head(f.Trigger).Definition.Plain {
				size += f.Formula.Size()
			}
		}
		return size + problem.Goal.Size()
	}
	return problem.Folded != nil && size(&problem) > large+size(problem.Folded)*3/2
}

// byDefinitions gives the prover for defined functions its turn. It returns the proof if there is one.
// If alone is set, the engines can do no more.
func (s *Search) byDefinitions(alone bool) *Proof {
	p, f := s.prover, s.folded
	isEarly := !s.isBloated && p.spent < enginesAlone || len(p.rings) > 0 && p.spent < ringsAlone
	if f == nil || isEarly && !alone {
		return nil
	}
	if s.inductive == nil {
		problem := induct.Problem{Lang: f.Lang, Facts: f.Facts, Constants: f.Constants, Goal: f.Goal}
		s.inductive = induct.New(problem, newProver(f.Lang).asEngine(p))
	}
	allowed := p.allowed
	if allowed > cheapSteps {
		allowed = cheapSteps + (allowed-cheapSteps-1)/lateWeight + 1
	}
	until := p.spent + min(2*p.spent, usualLead)
	if alone {
		until = p.allowed
	} else if s.isBloated {
		until = p.spent + bloatedLead
	}
	for s.folded != nil && s.inductive.Spent() < min(until, allowed) && p.ctx.Err() == nil {
		if !s.inductive.Step(p.ctx, allowed) {
			s.folded = nil
		}
		if script, cites := s.inductive.Proof(); script != "" {
			return &Proof{Script: f.Prelude + script, Cites: cites}
		}
	}
	return nil
}

// asEngine lets the engines close the leaves of another prover's proof, which ends when outer's does.
func (p *prover) asEngine(outer *prover) induct.Engine {
	return func(facts []logic.Fact, conclusion *term.Term, effort int) (string, []string, int) {
		g := goal{conclusion: conclusion, inductions: maxInductions, analyses: maxAnalyses}
		for _, f := range facts {
			g.facts = append(g.facts, fact{Fact: f, hypothesis: !hasUniversal(p.lang, f.Formula)})
		}
		p.ctx, p.spent, p.allowed = outer.ctx, 0, 3*effort
		attempt := p.attempt(g)
		for turn := firstEffort; turn <= effort && !p.interrupted(); turn *= 2 {
			proof, more := attempt.advance(turn)
			if proof != nil {
				return proof.Script, proof.Cites, p.spent
			}
			if !more {
				break
			}
		}
		return "", nil, p.spent
	}
}

// Stuck describes the likeliest induction that has failed and the case in which it did, line by line,
// in the notation of the source. It is nil if there was none.
func (s *Search) Stuck() []string {
	if s.inductive == nil {
		return nil
	}
	return s.inductive.Stuck()
}
