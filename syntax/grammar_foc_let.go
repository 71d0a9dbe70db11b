package syntax

import "github.com/alecthomas/participle/v2/lexer"

type focDef struct {
	Name   anyName    `parser:"@@"`
	Params *focParams `parser:"@@?"`
	Result Type       `parser:"(('in' | ':') @@)? '='"`
}

type focParams struct {
	located
	Decls []*focDecl `parser:"'(' (')' | @@ (',' @@)* ')')"`
}

type focDecl struct {
	Name anyName `parser:"@@"`
	Type Type    `parser:"(('in' | ':') @@)?"`
}

func (g *focDecl) tree(p *parser) *Decl { return &Decl{Name: g.Name.ident(p), Type: g.Type} }

func (g *focParams) tree(p *parser) []*Decl {
	if g == nil {
		return nil
	}
	if len(g.Decls) == 0 {
		at := g.span(p)
		unit := &TypeName{Span: at, Name: Name{Span: at, Name: "unit"}}
		return []*Decl{{Name: Ident{Span: at, Name: "_"}, Type: unit}}
	}
	return trees(p, g.Decls)
}

// focLetOf reads a binding. Whether `and` continues a statement or starts a definition depends on
// the modifiers, so the bodies are read here and not by the grammar.
func focLetOf(p *parser) *Let {
	first, let := p.peek(), &Let{}
	let.Final = p.accept("final")
	let.Logical = p.accept("logical")
	let.Final = let.Final || p.accept("final")
	p.expect("let")
	let.Rec = words.has(p.ahead(1)) && p.accept("rec")
	unmeasured := 0 // a termination clause covers the definitions since the previous clause
	for more := true; more; more = let.Rec && p.accept("and") {
		let.Defs = append(let.Defs, p.focDef(let.Logical))
		if p.sees("termination") && p.ahead(1).Value != "of" {
			p.terminate(let, let.Defs[unmeasured:])
			unmeasured = len(let.Defs)
		}
	}
	let.Span, let.Defs[0].Doc = p.since(first), p.doc(first)
	return let
}

func (p *parser) focDef(logical bool) *Def {
	first := p.peek()
	if !words.has(first) {
		p.expected("a name")
	}
	g := read[focDef](p)
	def := &Def{Doc: p.memberDoc(first), Name: g.Name.ident(p), Params: g.Params.tree(p), Result: g.Result}
	if logical {
		def.Body = p.statement()
	} else {
		def.Body = p.expr()
	}
	def.Span = p.since(first)
	return def
}

func (p *parser) terminate(let *Let, defs []*Def) {
	if !let.Rec {
		p.fail(Errorf(p.span(p.peek()), "syntax", "only a `let rec` has a termination proof").
			Hintf("write `let rec`, or remove the proof"))
	}
	p.next()
	for i, t := range read[focTermination](p).each(p, len(defs)) {
		defs[i].Termination = t
	}
}

type focTermination struct {
	located
	Structural []anyName      `parser:"':' ( 'structural' @@ (',' @@)*"`
	Measures   []measureStart `parser:"    | 'measure' @@ (',' @@)*"`
	Proof      justified      `parser:"      ((?! 'proof' 'of') 'proof' ':' @@)? )"`
}

type focTerminationOf struct {
	located
	Names       []anyName       `parser:"'termination' 'of' @@ (',' @@)*"`
	Termination *focTermination `parser:"@@"`
}

func focTerminationsOf(p *parser) []Node {
	g := read[focTerminationOf](p)
	var fields []Node
	for i, t := range g.Termination.each(p, len(g.Names)) {
		fields = append(fields, &TerminationOf{Span: g.span(p), Name: g.Names[i].ident(p), Termination: t})
	}
	return fields
}

// each returns the Termination of each of n functions.
func (g *focTermination) each(p *parser, n int) []*Termination {
	at, given := p.span(&g.Tokens[1]).Through(g.span(p)), len(g.Measures)+len(g.Structural)
	if given != 1 && given != n {
		p.fail(Errorf(at, "syntax", "%d measures are given where %d can be used", given, n).
			Hintf("give one measure for the whole group, or one for each of its functions"))
	}
	proof := proofOrAuto(g.Proof, at)
	all := make([]*Termination, n)
	for i := range all {
		t := &Termination{Span: at, Kind: Measure, Proof: proof}
		switch {
		case g.Structural != nil:
			t.Kind, t.On, t.Proof = Structural, []*Decl{{Name: g.Structural[i%given].ident(p)}}, nil
		case i < given:
			t.Exprs = []Expr{g.Measures[i].(*measure).Expr}
		default:
			t.Exprs = []Expr{g.Measures[0].(*measure).copy(p)}
		}
		all[i] = t
	}
	return all
}

// A measure can be read again, since the functions that share it must not share its nodes: its
// names mean other variables in each.
type measure struct {
	Expr
	start lexer.PeekingLexer
}

func (p *parser) measure() *measure {
	if p.inMeasure {
		p.fail(Errorf(p.span(p.peek()), "syntax", "a measure cannot hold another").
			Hintf("define the inner function on its own"))
	}
	m := &measure{start: *p.lex}
	p.inMeasure = true
	m.Expr = p.expr()
	p.inMeasure = false
	return m
}

func (m *measure) copy(p *parser) Expr {
	outer, again := p.lex, m.start
	p.lex = &again
	e := p.expr()
	p.lex = outer
	return e
}
