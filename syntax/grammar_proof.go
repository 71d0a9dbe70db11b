package syntax

import (
	"strings"

	"focc/internal/base/lists"
)

// justification is `by` and its facts. Its lookahead leaves alone an item or a field that follows.
type justification struct {
	First *facts   `parser:"'by' @@"`
	More  []*facts `parser:"((?! ('property' | 'theorem' | 'type') (Lower | Upper) (':' | '=' | '(')) @@)*"`
}

// moreFacts are the lists that follow one without commas.
type moreFacts struct {
	More []*facts `parser:"((?! ('property' | 'theorem' | 'type') (Lower | Upper) (':' | '=' | '(')) @@)+"`
}

type facts struct {
	located
	Cited      []citation  `parser:"  ('property' | 'theorem' | 'type' | 'definition' 'of') @@ (',' @@)*"`
	Steps      []stepLabel `parser:"| 'step' @@ (',' @@)*"`
	Hypotheses []anyName   `parser:"| 'hypothesis' @@ (',' @@)*"`
}

// enforced are the dependencies that FoCaLiZe lets one give to a proof that it does not read.
type enforced struct {
	Facts []*facts `parser:"((?= 'definition' | 'property') @@)*"`
}

var factKinds = map[string]FactKind{
	"definition": ByDefinition, "def": ByDefinition, "property": ByProperty, "theorem": ByProperty, "decl": ByProperty,
	"hypothesis": ByHypothesis, "step": ByStep, "type": ByType,
}

func (p *parser) cite(proof *Proof, groups ...*facts) {
	for _, g := range groups {
		kind := factKinds[g.first().Value]
		for _, ref := range g.Cited {
			if _, isMethod := ref.(*Method); isMethod && (kind == ByType || kind == ByDefinition && !p.foc()) {
				p.fail(Errorf(ref.Where(), "syntax", "`%s` takes a plain name, without `!`", g.first().Value).
					Hintf("a proof can unfold only what its own species or a unit defines"))
			}
			proof.Facts = append(proof.Facts, Fact{Kind: kind, Ref: ref})
		}
		for _, name := range append(idents(p, g.Steps), idents(p, g.Hypotheses)...) {
			proof.Facts = append(proof.Facts, Fact{Kind: kind, Ref: &Name{Span: name.Span, Name: name.Name}})
		}
	}
}

func (p *parser) citation() Expr {
	first, cited := p.peek(), p.reference(boundNames|constructors, "a name")
	if !p.foc() || !p.accept(".") {
		return cited
	}
	p.expect(CompatibleSuffix[1:])
	switch cited := cited.(type) {
	case *Name:
		cited.Span, cited.Name = p.since(first), cited.Name+CompatibleSuffix
	case *Method:
		cited.Span, cited.Name.Name = p.since(first), cited.Name.Name+CompatibleSuffix
	}
	return cited
}

func (p *parser) proof() *Proof {
	defer p.leave(p.enter())
	first, proof := p.peek(), &Proof{}
	p.doc(first)
	if p.foc() {
		p.focCitations(proof)
	}
	switch {
	case p.sees("by"):
		p.justify(proof)
		if p.foc() && p.peek().Type == codeToken {
			p.focLeaf(proof)
		}
	case p.accept("conclude"):
		proof.Kind = Conclude
	case p.peek().Type == labelToken:
		proof.Kind, proof.Steps = Steps, p.steps()
	case p.foc():
		p.focLeaf(proof)
	default:
		p.fclLeaf(proof)
	}
	proof.Span = p.since(first)
	return proof
}

// justify reads `by` and its facts.
func (p *parser) justify(proof *Proof) {
	g := read[justification](p)
	p.cite(proof, append([]*facts{g.First}, g.More...)...)
	for p.foc() && p.seesAnotherFact() {
		// As after decl:, the commas may be left out.
		kind := proof.Facts[len(proof.Facts)-1].Kind
		for ; p.seesAnotherFact(); p.accept(",") {
			proof.Facts = append(proof.Facts, Fact{Kind: kind, Ref: p.anotherFact(kind)})
		}
		if _, opensList := factKinds[p.peek().Value]; opensList && !p.opensPhrase() {
			p.cite(proof, read[moreFacts](p).More...)
		}
	}
}

// opensPhrase tells `property p :` and its like from a list of facts.
func (p *parser) opensPhrase() bool {
	after := p.ahead(2).Value
	return after == ":" || after == "=" || after == "("
}

// seesAnotherFact reports whether the next word goes on with a list of facts. It does not if it could
// start anything else.
func (p *parser) seesAnotherFact() bool {
	at, t := p.lex.Cursor(), p.peek()
	if _, opensList := factKinds[t.Value]; opensList || p.itemAt(at) != nil || p.fieldAt(at) != nil {
		return false
	}
	return words.has(t) || p.seesSelf() || p.sees("!") || p.sees("#")
}

func (p *parser) anotherFact(kind FactKind) Expr {
	if kind == ByHypothesis || kind == ByType || kind == ByStep {
		name := p.name(words, "a name")
		return &Name{Span: name.Span, Name: name.Name}
	}
	return p.citation()
}

func (p *parser) focLeaf(proof *Proof) {
	switch {
	case p.accept("auto"):
	case p.accept("assumed"):
		proof.Kind = Assumed
	case p.peek().Type == codeToken:
		proof.Kind, proof.Script = Script, p.codeOf("coq", p.next())
	default:
		p.expected("a proof: `auto`, `assumed`, `by`, a Coq script in `{* *}` or a step such as `<1>1`")
	}
}

func (p *parser) fclLeaf(proof *Proof) {
	language := p.peek().Value
	scripted := p.accept("coq") || p.accept("dedukti")
	if scripted {
		p.expect("proof")
	}
	if p.sees("definition") || p.sees("property") {
		p.cite(proof, read[enforced](p).Facts...)
	}
	switch {
	case scripted && p.peek().Type == codeToken:
		proof.Kind, proof.Script = Script, p.codeOf(language, p.next())
	case scripted:
		p.expected("a script in `{* *}`")
	case p.accept("assumed"):
		proof.Kind = Assumed
	case proof.Facts != nil:
		p.fail(p.unexpected("`assumed`").Hintf("to prove it from these facts, put `by` before them"))
	default:
		p.expected("a proof: `by`, `conclude`, `assumed`, `coq proof` or a step such as `<1>1`")
	}
}

// focCitations reads the decl: and def: lists, in which commas are optional.
func (p *parser) focCitations(proof *Proof) {
	p.inCitations = true
	for p.opensCitations(0) {
		kind := factKinds[p.next().Value]
		for p.next(); p.seesCitation(); p.accept(",") {
			proof.Facts = append(proof.Facts, Fact{Kind: kind, Ref: p.citation()})
		}
	}
	p.inCitations = false
}

func (p *parser) opensCitations(n int) bool {
	return (p.ahead(n).Value == "decl" || p.ahead(n).Value == "def") && p.ahead(n+1).Value == ":"
}

var proofWords = setOf("auto assumed by conclude")

// seesCitation tells a cited name from the proof that follows the list. A word such as `auto` is
// a name if the run of names that it is in goes on to another proof.
func (p *parser) seesCitation() bool {
	if !proofWords[p.peek().Value] {
		return (words.has(p.peek()) || p.seesSelf() || p.sees("!") || p.sees("#")) && !p.opensCitations(0)
	}
	for n := 1; ; n++ {
		switch t := p.ahead(n); {
		case t.Value == "auto" || t.Value == "assumed" || t.Type == codeToken || p.opensCitations(n):
			return true
		case !words.has(t), proofWords[t.Value], factKinds[t.Value] > ByProperty,
			t.Value == "definition", focItems[t.Value] != nil:
			return false
		}
	}
}

// steps reads the steps of one level, which its qed ends. As in FoCaLiZe, the labels only name them.
func (p *parser) steps() []*Step {
	var steps []*Step
	for len(steps) == 0 || !steps[len(steps)-1].Qed {
		if p.peek().Type != labelToken {
			p.fail(p.unfinished(steps))
		}
		steps = append(steps, p.step())
	}
	return steps
}

// unfinished explains a missing qed. An inner level that lacks one takes that of the outer level.
func (p *parser) unfinished(steps []*Step) *Diagnostic {
	levelOf := func(s *Step) string { return s.Label.Name[:strings.IndexByte(s.Label.Name, '>')+1] }
	for inner := steps[len(steps)-1].Proof.Steps; inner != nil; inner = inner[len(inner)-1].Proof.Steps {
		if levelOf(inner[0]) != levelOf(inner[len(inner)-1]) {
			return Errorf(inner[0].Label.Span, "syntax", "the steps that start at %s do not end in `qed`",
				inner[0].Label.Name).
				Hintf("add a last step: `%sq qed by …` or `%[1]sq conclude`", levelOf(inner[0]))
		}
	}
	return p.unexpected("another step").
		Hintf("end the steps with `%sq qed by …` or `%[1]sq conclude`", levelOf(steps[0]))
}

func (p *parser) step() *Step {
	first := p.next()
	p.doc(first)
	step := &Step{Label: p.ident(first), Qed: p.accept("qed") || p.sees("conclude")}
	if !step.Qed {
		step.Hyps = p.hypotheses()
		if p.accept("prove") {
			step.Goal = p.statement()
		} else if step.Hyps == nil {
			p.expected("`assume`, `hypothesis`, `notation`, `prove`, `qed` or `conclude`")
		}
	}
	step.Proof = p.proof()
	step.Span = p.since(first)
	return step
}

type assumption struct {
	Names []boundName `parser:"@@+"`
	Type  Type        `parser:"':' @@"`
}

type focAssumption struct {
	Names []anyName `parser:"@@ (',' @@ | @@)*"`
	Type  Type      `parser:"('in' | ':') @@"`
}

type hypothesis struct {
	Name      anyName   `parser:"@@"`
	Statement statement `parser:"':' @@"`
}

type notation struct {
	Name anyName `parser:"@@"`
	Expr Expr    `parser:"'=' @@"`
}

var stepWords = setOf("assume hypothesis notation prove auto assumed by conclude decl def")

// hypotheses reads what a step introduces. A comma ends each part; .foc may leave out the last.
func (p *parser) hypotheses() (hyps []*Hyp) {
	for p.sees("assume") || p.sees("hypothesis") || p.sees("notation") {
		kind := p.next().Value
		for more := true; more; {
			hyps = append(hyps, p.introduction(kind)...)
			more = p.accept(",")
			if !more && !p.foc() {
				p.expected("`,`")
			}
			more = more && (words | boundNames).has(p.peek()) && (!p.foc() || !stepWords[p.peek().Value])
		}
	}
	return hyps
}

func (p *parser) introduction(kind string) []*Hyp {
	variables := func(names []Ident, t Type) []*Hyp {
		return lists.Map(names, func(name Ident) *Hyp { return &Hyp{Kind: Variable, Name: name, Type: t} })
	}
	switch {
	case !(words | boundNames).has(p.peek()):
		p.expected("a name")
	case kind == "hypothesis":
		g := read[hypothesis](p)
		return []*Hyp{{Kind: Hypothesis, Name: g.Name.ident(p), Expr: g.Statement}}
	case kind == "notation":
		g := read[notation](p)
		return []*Hyp{{Kind: Notated, Name: g.Name.ident(p), Expr: g.Expr}}
	case p.foc():
		g := read[focAssumption](p)
		return variables(idents(p, g.Names), g.Type)
	}
	g := read[assumption](p)
	return variables(idents(p, g.Names), g.Type)
}
