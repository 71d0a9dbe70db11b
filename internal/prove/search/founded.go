package search

import (
	"strings"

	"focc/internal/prove/logic"
	"focc/internal/term"
)

// byMeasures returns the ways to show that a relation is well founded: for each integer that it
// compares between its two arguments, that this falls and is not negative.
func (p *prover) byMeasures(g goal) (plans []task) {
	l, relation := p.lang, g.conclusion.Args[0]
	if !l.Is(relation, logic.Closure) {
		return nil
	}
	sort := l.Head(g.conclusion).Domain
	next, now := l.Variable(sort), l.Variable(sort)
	related := l.Op(logic.Holds, l.Call(l.Call(relation, next, nil), now, nil))
	var measures []*term.Term
	for part := range related.Subterms() {
		if l.Is(part, logic.Test) && l.Head(part).Args[0] == l.Int {
			for _, side := range part.Args {
				vars := term.Vars(side)
				if len(vars) == 1 && term.Equal(vars[0], now) && logic.Index(measures, side) < 0 {
					measures = append(measures, side)
				}
			}
		}
	}
	for _, measure := range measures {
		smaller := l.Subst(measure, []*term.Term{now}, []*term.Term{next})
		decreases := l.Op(logic.And, l.Op(logic.LessEq, l.Small(0), measure), l.Op(logic.Less, smaller, measure))
		falls := l.Quantify(logic.Forall, []*term.Term{next, now}, l.Op(logic.Implies, related, decreases))
		plans = append(plans, p.after(strings.NewReplacer(
			"FALLS", l.Coq(falls), "RELATED", l.Coq(related), "SORT", sort.Coq,
			"NEXT", l.Coq(next), "NOW", l.Coq(now), "MEASURE", l.Coq(measure), "SMALLER", l.Coq(smaller),
		).Replace(`refine ((fun (_ffalls : FALLS) (NOW : SORT) => Focc.well_founded_ind (Focc.Zwf_well_founded 0%Z)
  (fun _fk => forall NOW : SORT, MEASURE = _fk -> Focc.Acc (fun NEXT NOW : SORT => RELATED) NOW)
  (fun _fk _fih NOW _fe => Focc.Acc_intro NOW (fun NEXT _fh =>
    _fih SMALLER (Focc.eq_ind _ (Focc.Zwf 0%Z SMALLER) (_ffalls NEXT NOW _fh) _ _fe) NEXT Focc.eq_refl))
  MEASURE NOW Focc.eq_refl) _).
`), g.proving(falls)))
	}
	return plans
}
