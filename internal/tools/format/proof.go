package format

import (
	"slices"
	"strings"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/syntax"
)

var (
	shortCitations = map[syntax.FactKind]string{syntax.ByDefinition: "def:", syntax.ByProperty: "decl:"}
	longCitations  = map[syntax.FactKind]string{
		syntax.ByDefinition: "definition of", syntax.ByProperty: "property", syntax.ByHypothesis: "hypothesis",
		syntax.ByStep: "step", syntax.ByType: "type",
	}
)

func (p *printer) proof(proof *syntax.Proof) layout.Doc {
	comments := p.leading(proof)
	hasNoShortForm := func(f syntax.Fact) bool { return shortCitations[f.Kind] == "" }
	long := strings.HasPrefix(proof.Excerpt(), "by") || slices.ContainsFunc(proof.Facts, hasNoShortForm)
	if long && (proof.Kind == syntax.Auto || proof.Kind == syntax.Script) {
		parts := p.citations(proof.Facts, longCitations, filled)
		if proof.Kind == syntax.Script {
			parts = append(parts, p.script(proof))
		}
		return layout.Cat(comments, layout.Hang(text("by "), layout.Join(layout.Line, parts)))
	}
	parts := p.citations(proof.Facts, shortCitations, words)
	switch proof.Kind {
	case syntax.Auto:
		parts = append(parts, text("auto"))
	case syntax.Assumed:
		parts = append(parts, text("assumed"))
	case syntax.Conclude:
		parts = append(parts, text("conclude"))
	case syntax.Script:
		parts = append(parts, p.script(proof))
	case syntax.Steps:
		end := proof.Span
		end.Start = end.End
		parts = append(parts, lines(p, proof.Steps, end, p.step))
		return layout.Cat(comments, layout.Join(layout.Hard, parts), layout.Broken)
	}
	return layout.Cat(comments, words(parts))
}

// citations prints each run of facts of one kind after its keyword.
func (p *printer) citations(
	facts []syntax.Fact, keywords map[syntax.FactKind]string, list func([]layout.Doc) layout.Doc,
) (runs []layout.Doc) {
	for len(facts) > 0 {
		n := 1
		for n < len(facts) && facts[n].Kind == facts[0].Kind {
			n++
		}
		cited := lists.Map(facts[:n], func(f syntax.Fact) layout.Doc {
			if label, ok := f.Ref.(*syntax.Name); ok && f.Kind == syntax.ByStep {
				return text(label.Name)
			}
			return p.expr(f.Ref)
		})
		runs = append(runs, layout.Hang(text(keywords[facts[0].Kind]), text(" "), list(cited)))
		facts = facts[n:]
	}
	return runs
}

func (p *printer) step(rest []*syntax.Step) (layout.Doc, int) {
	step := rest[0]
	var parts []layout.Doc
	for hyps := step.Hyps; len(hyps) > 0; {
		hyp, n := hyps[0], 1
		comments := p.leading(hyp.Name)
		switch hyp.Kind {
		case syntax.Variable:
			variables := []syntax.Ident{hyp.Name}
			for ; n < len(hyps) && hyps[n].Type == hyp.Type; n++ {
				variables = append(variables, hyps[n].Name)
			}
			parts = append(parts, layout.Hang(comments,
				text("assume "), words(p.names(variables)), text(" in "), p.typ(hyp.Type), text(",")))
		case syntax.Hypothesis:
			parts = append(parts, layout.Hang(comments,
				text("hypothesis "), text(p.word(hyp.Name.Name)), text(" :"), layout.Line, p.expr(hyp.Expr), text(",")))
		case syntax.Notated:
			parts = append(parts, layout.Hang(comments,
				text("notation "), text(p.word(hyp.Name.Name)), text(" ="), layout.Line, p.expr(hyp.Expr), text(",")))
		}
		hyps = hyps[n:]
	}
	if step.Goal != nil {
		parts = append(parts, layout.Hang(text("prove "), p.expr(step.Goal)))
	}
	if step.Qed && (step.Proof.Kind != syntax.Conclude || len(step.Proof.Facts) > 0) {
		parts = append(parts, text("qed"))
	}
	label := step.Label.Name + " "
	heading := layout.Nest(len(label), layout.Group(layout.Join(layout.Line, parts)))
	switch {
	case step.Proof.Kind == syntax.Steps:
		return layout.Cat(text(label), heading, layout.Nest(2, layout.Hard, p.proof(step.Proof))), 1
	case step.Qed:
		return layout.Cat(text(label), heading, text(modifier(len(parts) > 0, " ")),
			layout.Nest(len(label), p.proof(step.Proof))), 1
	}
	return layout.Group(text(label), heading, layout.Nest(len(label), layout.Line, p.proof(step.Proof))), 1
}
