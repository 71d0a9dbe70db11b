package search

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/prove/logic"
	"focc/internal/term"
)

// lemmaEffort is the most that is spent on a lemma that the prover thinks of by itself.
const lemmaEffort = 1 << 13

// A lemma is proved ahead of the search, from the general facts. Its script is part of the final
// proof only if that mentions its name.
type lemma struct {
	name  string
	proof Proof
}

// general returns g without its hypotheses.
func (g goal) general() goal {
	g.facts = slices.DeleteFunc(slices.Clone(g.facts), func(f fact) bool { return f.hypothesis })
	return g
}

// assert adds to a proof the tactics that prove g and name it, and reports whether it could.
func (p *prover) assert(proof *Proof, name string, g goal) bool {
	attempt := p.attempt(g)
	for effort := firstEffort; effort <= lemmaEffort; effort *= 2 {
		if found, _ := attempt.advance(effort); found != nil {
			proof.Script += fmt.Sprintf("assert (%s : %s). { %s}\n", name, p.lang.Coq(g.conclusion), found.Script)
			proof.Cites = append(proof.Cites, found.Cites...)
			return true
		}
	}
	return false
}

// withBounds returns g with the fact that a structural recursion, such as a length, is never
// negative, for each one of which a little search shows that. No induction on the goal would.
func (p *prover) withBounds(g goal) goal {
	l := p.lang
	for _, s := range l.Symbols() {
		if s.Definition == nil || s.Result != l.Int || len(inspected(l, s.Definition)) == 0 {
			continue
		}
		vars := l.Variables(s.Args)
		bound := logic.Fact{Proof: l.Name("l") + "_", Trigger: l.Apply(s, vars...)}
		bound.Formula = l.Quantify(logic.Forall, vars, l.Op(logic.LessEq, l.Small(0), bound.Trigger))
		equations := g.proving(bound.Formula)
		equations.facts = slices.DeleteFunc(slices.Clone(g.facts), func(f fact) bool { return f.Trigger == nil })
		equations.inductions = maxInductions - 1
		if made := (lemma{name: bound.Proof}); p.assert(&made.proof, made.name, equations) {
			p.lemmas, g.facts = append(p.lemmas, made), append(slices.Clip(g.facts), fact{Fact: bound})
		}
	}
	return g
}

// withLemmas puts before a proof the script of each lemma that it uses.
func (p *prover) withLemmas(proof *Proof) *Proof {
	for _, made := range slices.Backward(p.lemmas) {
		if strings.Contains(proof.Script, made.name) {
			proof.Script, proof.Cites = made.proof.Script+proof.Script, slices.Concat(made.proof.Cites, proof.Cites)
		}
	}
	return proof
}

// LastResort returns a tentative proof by Coq's nia, if the goal is about products of integers and
// nothing else; or else nil.
func (s *Search) LastResort() *Proof {
	l, g := s.prover.lang, s.goal
	var hypotheses []*term.Term
	var proofs []string
	for _, f := range g.facts {
		if f.hypothesis {
			hypotheses, proofs = append(hypotheses, f.Formula), append(proofs, f.Proof)
		}
	}
	formula, multiplies := l.Given(hypotheses, g.conclusion), false
	for part := range formula.Subterms() {
		if part.IsVar() {
			continue
		}
		switch symbol := l.Head(part); {
		case symbol.Role == logic.Mul || symbol.Role == logic.Div || symbol.Role == logic.Mod:
			multiplies = multiplies ||
				!l.IsValue(part.Args[1]) && (symbol.Role != logic.Mul || !l.IsValue(part.Args[0]))
		case symbol.Role == logic.Exists || symbol.Role < logic.If && len(part.Args) > 0:
			return nil
		}
	}
	if !multiplies {
		return nil
	}
	script := fmt.Sprintf("refine ((_ : %s) %s); clear; intros; timeout 5 nia.\n",
		l.Coq(formula), strings.Join(proofs, " "))
	return &Proof{Tentative: true, Script: script}
}
