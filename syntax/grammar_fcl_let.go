package syntax

import "focc/internal/base/lists"

type fclLet struct {
	located
	Logical      bool              `parser:"@'logical'?"`
	Final        bool              `parser:"@'final'?"`
	Local        bool              `parser:"@'local'?"`
	Rec          bool              `parser:"'let' @'rec'?"`
	Defs         []*fclDef         `parser:"@@ ('and' @@)*"`
	Terminations []*fclTermination `parser:"((?! 'termination' 'proof' 'of') 'termination' 'proof' '=' @@)*"`
}

type fclDef struct {
	located
	Name   boundName  `parser:"@@"`
	Params []*fclDecl `parser:"('(' @@ (',' @@)* ')')?"`
	Result Type       `parser:"(':' @@)?"`
	Body   statement  `parser:"'=' @@"`
}

type fclDecl struct {
	Name boundName `parser:"@@"`
	Type Type      `parser:"(':' @@)?"`
}

func fclLetOf(p *parser) *Let {
	inner := p.depth > 0
	if first := p.peek(); inner && p.docs[first.Pos.Offset] != nil {
		// A local let takes no documentation.
		defer func(docs []docComment) { p.docs[first.Pos.Offset] = docs }(p.docs[first.Pos.Offset])
	}
	return read[fclLet](p).tree(p)
}

func (g *fclLet) tree(p *parser) *Let {
	let := &Let{Span: g.span(p), Rec: g.Rec, Final: g.Final, Logical: g.Logical, Local: g.Local, Defs: trees(p, g.Defs)}
	let.Defs[0].Doc = p.doc(g.first())
	for _, def := range let.Defs {
		if !g.Logical {
			p.value(def.Body)
		}
	}
	for i, t := range trees(p, g.Terminations) {
		switch {
		case !g.Rec:
			p.fail(Errorf(t.Span, "syntax", "only a `let rec` has a termination proof").
				Hintf("write `let rec`, or remove the proof"))
		case i >= len(let.Defs):
			p.fail(Errorf(t.Span, "syntax", "there are more termination proofs than functions").
				Hintf("remove this one"))
		}
		let.Defs[i].Termination = t
	}
	return let
}

func (g *fclDef) tree(p *parser) *Def {
	return &Def{Span: g.span(p), Name: g.Name.ident(p), Params: trees(p, g.Params), Result: g.Result, Body: g.Body}
}

func (g *fclDecl) tree(p *parser) *Decl { return &Decl{Name: g.Name.ident(p), Type: g.Type} }

type fclTermination struct {
	located
	Structural boundName  `parser:"  'structural' @@"`
	Exprs      []Expr     `parser:"| ('measure' | 'order' | 'lexicographic') @@ (',' @@)*"`
	On         []*fclDecl `parser:"  'on' @@ (',' @@)*"`
	Proof      justified  `parser:"  @@"`
}

func (g *fclTermination) tree(p *parser) *Termination {
	p.doc(g.first())
	t := &Termination{Span: g.span(p), Exprs: g.Exprs, On: trees(p, g.On), Proof: proofOf(g.Proof)}
	switch g.first().Value {
	case "structural":
		t.Kind, t.On = Structural, []*Decl{{Name: g.Structural.ident(p)}}
	case "measure":
		t.Kind = Measure
	case "order":
		t.Kind = Order
	default:
		t.Kind = Lexicographic
	}
	if t.Kind != Lexicographic && (len(t.Exprs) > 1 || len(t.On) > 1) {
		p.fail(Errorf(p.span(g.first()), "syntax", "`%s` takes one function and one parameter", g.first().Value).
			Hintf("use `lexicographic` for several, or make the parameters one tuple"))
	}
	return t
}

// fclTerminationOf has an `and` before every function, the first included.
type fclTerminationOf struct {
	located
	Profiles    []*fclProfile   `parser:"'termination' 'proof' 'of' 'and' @@ ('and' @@)*"`
	Termination *fclTermination `parser:"'=' @@"`
}

type fclProfile struct {
	Name   boundName  `parser:"@@"`
	Params []*fclDecl `parser:"'(' @@ (',' @@)* ')'"`
}

func fclTerminationsOf(p *parser) []Node {
	g := read[fclTerminationOf](p)
	return lists.Map(g.Profiles, func(profile *fclProfile) Node {
		return &TerminationOf{
			Span:        g.span(p),
			Name:        profile.Name.ident(p),
			Params:      trees(p, profile.Params),
			Termination: g.Termination.tree(p),
		}
	})
}
