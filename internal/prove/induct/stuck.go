package induct

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
)

// An attempt is a plan that has failed, with the case in which it did.
type attempt struct {
	plan
	*sequent
}

// remember keeps the first attempt on the goal that got stuck, which is the likeliest.
func (p *Prover) remember(how plan) {
	if p.stuck == nil && p.lastStuck != nil {
		p.stuck = &attempt{how, p.lastStuck}
	}
}

// maxShown is how many hypotheses of a case are listed. Bounds such as "0 <= length(l)" never are.
const maxShown = 10

// Stuck describes the likeliest attempt that has failed, line by line, in the notation of the source.
func (p *Prover) Stuck() (lines []string) {
	if p.stuck == nil {
		return nil
	}
	s, n := p.stuck.sequent, p.newNamer()
	switch how := p.stuck.plan; {
	case how.measure != nil:
		lines = append(lines, "tried induction on "+n.show(how.measure)+", along "+n.show(how.along))
	case how.subjects != nil:
		lines = append(lines, "tried induction on "+strings.Join(lists.Map(how.subjects, n.show), ", then "))
	}
	var cases []string
	for _, u := range s.usual {
		if value := s.solved(u.right); value.role == variable && n.names[value] == "" {
			n.names[value] = n.show(u.left)
		}
	}
	for _, u := range s.usual {
		if name, value := n.show(u.left), n.show(s.solved(u.right)); name != value {
			cases = append(cases, name+" = "+value)
		}
	}
	switch {
	case cases != nil:
		lines = append(lines, "stuck in the case "+strings.Join(cases, ", "))
	case lines == nil:
		return nil // it would only repeat the goal
	default:
		lines = append(lines, "stuck in a case")
	}
	if p.stuck.measure != nil {
		// The hypothesis compares the variables with other values of themselves.
		for _, v := range p.goal.vars {
			n.names[v] = n.show(v) + "'"
		}
	}
	for _, h := range s.formulas {
		lines = append(lines, "  assuming "+n.show(s.solved(h.formula)))
	}
	goal, premises := s.goal, s.premises()
	if goal == p.falsity && len(premises) > 0 {
		// A Boolean goal is among the hypotheses by now, denied.
		denied := slices.MaxFunc(premises, func(a, b equation) int { return s.denial(a) - s.denial(b) })
		if s.denial(denied) > 0 {
			premises = slices.DeleteFunc(premises, func(e equation) bool { return e == denied })
			goal = p.equal(denied.left, p.truth(denied.right == p.no))
		}
	}
	premises = slices.DeleteFunc(premises, func(h equation) bool {
		isBound := p.isComparison(h.left) && h.right == p.yes && h.left.args[0].isValue()
		return isBound && h.left.args[1].has((*expr).isCall)
	})
	for _, h := range premises[:min(len(premises), maxShown)] {
		lines = append(lines, "  assuming "+n.show(p.equal(h.left, h.right)))
	}
	if len(premises) > maxShown {
		lines = append(lines, fmt.Sprintf("  and %d more", len(premises)-maxShown))
	}
	return append(lines, "  it remains to show "+n.show(goal))
}

// denial says how likely a hypothesis is to be the goal, denied.
func (s *sequent) denial(e equation) int {
	if e.right == s.no {
		return 2 * s.weight(e)
	}
	return s.weight(e)
}

// solved puts its value for each variable that has one.
func (s *sequent) solved(e *expr) *expr {
	for _, h := range s.hypotheses {
		if isSolved(h) {
			e = s.subst(e, []*expr{h.left}, []*expr{h.right})
		}
	}
	return e
}

// A namer writes terms for the user, with a short name for each variable that has none in the source.
type namer struct {
	*Prover
	names map[*expr]string
	taken []string
}

func (p *Prover) newNamer() *namer {
	n := &namer{Prover: p, names: map[*expr]string{}}
	for _, origin := range p.origins {
		n.names[origin.left] = n.show(origin.right)
		n.taken = append(n.taken, n.names[origin.left])
	}
	for _, v := range p.goal.vars {
		n.taken = append(n.taken, p.lang.SourceName(v.term))
	}
	return n
}

func (n *namer) show(e *expr) string {
	return n.lang.Source(e.term, func(t *logic.Term) string {
		v := n.of(t)
		if n.names[v] == "" {
			n.names[v] = n.lang.SourceName(t)
		}
		for i := 1; n.names[v] == ""; i++ {
			name := fmt.Sprint(either(isRecursive(v.sort), "t", "x"), i)
			if !slices.Contains(n.taken, name) {
				n.names[v], n.taken = name, append(n.taken, name)
			}
		}
		return n.names[v]
	})
}
