package syntax

type focImport struct {
	located
	Unit token `parser:"('open' | 'use') @(Lower | Upper | String)"`
}

func (g *focImport) node(p *parser) Node { return p.importOf(&g.located, &g.Unit) }

func (p *parser) importOf(g *located, unit *token) Node {
	kind := map[string]ImportKind{"open": Open, "use": Use, "coq_require": CoqRequire}[g.first().Value]
	name := p.ident(unit)
	if unit.Type == stringToken {
		name.Name = stringOf(unit)
	}
	return &Import{Span: g.span(p), Kind: kind, Unit: name}
}

type focTypes struct {
	located
	Defs []*focTypeDef `parser:"'type' @@ ('and' @@)*"`
}

type focTypeDef struct {
	located
	Name         anyName           `parser:"@@"`
	Params       []typeParameter   `parser:"('(' @@ (',' @@)* ')')? '='"`
	Labels       []*focLabel       `parser:"( '{' @@ ((?! ';' '}') ';' @@)* ';'? '}'"`
	Constructors []*focConstructor `parser:"| (?= '|' | Upper (?! '*' | '->' | '#')) '|'? @@ ('|' @@)*"`
	Alias        Type              `parser:"| @@ )"`
}

type focLabel struct {
	Name anyName `parser:"@@"`
	Type Type    `parser:"('in' | ':') @@"`
}

type focConstructor struct {
	Name constructorName `parser:"@@"`
	Args []Type          `parser:"('(' @@ (',' @@)* ')')?"`
}

func (g *focTypes) node(p *parser) Node {
	group := &TypeGroup{Span: g.span(p), Defs: trees(p, g.Defs)}
	group.Defs[0].Doc = p.doc(g.first())
	return group
}

func (g *focTypeDef) tree(p *parser) *TypeDef {
	return p.bindParameters(g.Params, &TypeDef{
		Span: g.span(p), Doc: p.memberDoc(g.first()), Name: g.Name.ident(p),
		Alias: g.Alias, Constructors: trees(p, g.Constructors), Labels: trees(p, g.Labels),
	})
}

func (g *focLabel) tree(p *parser) *Label {
	return &Label{Doc: p.doc(g.Name.token), Name: g.Name.ident(p), Type: g.Type}
}

func (g *focConstructor) tree(p *parser) *Constructor {
	return &Constructor{Doc: p.memberDoc(g.Name.token), Name: g.Name.ident(p), Args: g.Args}
}

// memberDoc takes the documentation on either side of the `and` or the `|` that precedes a name.
func (p *parser) memberDoc(name *token) string {
	if !p.foc() || len(p.docs) == 0 {
		return ""
	}
	mark := p.token(p.indexOf(name) - 1)
	if p.docs[name.Pos.Offset] == nil && (mark.Value == "and" || mark.Value == "|") {
		return p.doc(mark)
	}
	return p.doc(name)
}

// bindParameters gives a type its parameters. Those without a quote were read as names of types.
func (p *parser) bindParameters(params []typeParameter, def *TypeDef) *TypeDef {
	unquoted := map[string]bool{}
	for _, param := range params {
		def.Params = append(def.Params, p.typeParameter(param.token))
		if param.Type == lowerWord {
			unquoted[nameOf(param.token)] = true
		}
	}
	bind := func(t Type) Type {
		if name, ok := t.(*TypeName); ok && unquoted[name.Name.Name] && !name.Name.Global && name.Args == nil {
			return &TypeVar{Ident{Span: name.Span, Name: name.Name.Name}}
		}
		return t
	}
	def.Alias = mapType(def.Alias, bind)
	for _, c := range def.Constructors {
		mapType(&TupleType{Elems: c.Args}, bind)
	}
	for _, label := range def.Labels {
		label.Type = mapType(label.Type, bind)
	}
	return def
}

type focSpecies struct {
	Name    anyName       `parser:"'species' @@"`
	Params  []*focParam   `parser:"('(' @@ (',' @@)* ')')?"`
	Parents []appliedName `parser:"('inherits' @@ (',' @@)*)? '='"`
}

type focParam struct {
	Name      anyName     `parser:"@@"`
	Interface appliedName `parser:"( 'is' @@"`
	Type      Type        `parser:"| ('in' | ':') @@ )"`
}

func (g *focParam) tree(p *parser) *Param {
	param := &Param{Name: g.Name.ident(p), Type: g.Type}
	param.Interface, _ = g.Interface.(*SpeciesExpr)
	return param
}

func focSpeciesHead(p *parser) *Species {
	g := read[focSpecies](p)
	return &Species{Name: g.Name.ident(p), Params: trees(p, g.Params), Parents: speciesExprs(g.Parents)}
}

type focCollection struct {
	Name       anyName     `parser:"'collection' @@"`
	Implements appliedName `parser:"'implements' @@"`
}

func focCollectionOf(p *parser) []Node {
	first, g := p.peek(), read[focCollection](p)
	c := &Collection{Doc: p.doc(first), Name: g.Name.ident(p), Implements: g.Implements.(*SpeciesExpr)}
	if p.accept("=") {
		c.Fields = p.fields(first)
	}
	c.Span = p.since(first)
	return []Node{c}
}

type focRep struct {
	located
	Type      Type          `parser:"'rep' ('=' @@"`
	Invariant *focInvariant `parser:"@@?)?"`
}

type focInvariant struct {
	located
	Name    anyName   `parser:"'invariant' @@"`
	Holds   statement `parser:"':' @@"`
	Default Expr      `parser:"'default' @@"`
}

func (g *focInvariant) tree(p *parser) *Invariant {
	if g == nil {
		return nil
	}
	if isStatement(g.Holds) {
		p.fail(Errorf(g.Holds.Where(), "syntax", "an invariant is a Boolean, not a statement").
			Hintf("write it with `&&`, `||` and `notb`, and with a recursive function in place of a quantifier"))
	}
	return &Invariant{Span: g.span(p), Name: g.Name.ident(p), Holds: g.Holds, Default: g.Default}
}

func (g *focRep) node(p *parser) Node {
	return &Rep{Span: g.span(p), Doc: p.doc(g.first()), Type: g.Type, Invariant: g.Invariant.tree(p)}
}

type focSig struct {
	located
	Logical bool    `parser:"@'logical'? 'sig'"`
	Name    anyName `parser:"@@"`
	Type    Type    `parser:"('in' | ':') @@"`
}

func (g *focSig) node(p *parser) Node {
	return &Sig{Span: g.span(p), Doc: p.doc(g.first()), Name: g.Name.ident(p), Logical: g.Logical, Type: g.Type}
}

type focProperty struct {
	located
	Name      anyName   `parser:"'property' @@"`
	Statement statement `parser:"(':' | '=') @@"`
}

func (g *focProperty) node(p *parser) Node {
	return p.theorem(&g.located, g.Name.terminal, g.Statement, nil)
}

type focTheorem struct {
	located
	Name      anyName   `parser:"'theorem' @@"`
	Statement statement `parser:"(':' | '=') @@"`
	Proof     justified `parser:"((?! 'proof' 'of') 'proof' ':' @@)?"`
}

func (g *focTheorem) node(p *parser) Node {
	return p.theorem(&g.located, g.Name.terminal, g.Statement, proofOrAuto(g.Proof, g.span(p)))
}

// proofOrAuto returns the proof that ends a phrase, or the one that stands for none.
func proofOrAuto(written justified, phrase Span) *Proof {
	if written != nil {
		return proofOf(written)
	}
	phrase.Start = phrase.End
	return &Proof{Span: phrase, Kind: Auto}
}

func (p *parser) theorem(g *located, name terminal, stated statement, proof justified) *Theorem {
	return &Theorem{
		Span: g.span(p), Doc: p.doc(g.first()), Name: name.ident(p),
		Local: g.first().Value == "local", Statement: stated, Proof: proofOf(proof),
	}
}

type focProofOf struct {
	located
	Names []*focProved `parser:"'proof' 'of' @@ (',' @@)*"`
	Proof justified    `parser:"':' @@"`
}

type focProved struct {
	located
	Name   anyName `parser:"@@"`
	Suffix string  `parser:"(@'.' @('compatible' | 'overflow' | 'invariant'))?"`
}

func (g *focProved) tree(p *parser) Ident {
	return Ident{Span: g.span(p), Name: g.Name.ident(p).Name + g.Suffix}
}

type focExempt struct {
	located
	Names []anyName `parser:"'exempt' @@ (',' @@)*"`
}

func (g *focExempt) node(p *parser) Node { return &Exempt{Span: g.span(p), Names: idents(p, g.Names)} }

func (g *focProofOf) node(p *parser) Node {
	return &ProofOf{Span: g.span(p), Names: trees(p, g.Names), Proof: proofOf(g.Proof)}
}

// focPrivate reads a field that starts with private.
func focPrivate(p *parser) []Node {
	first := p.next()
	parse := p.fieldAt(p.lex.Cursor())
	if parse == nil {
		p.expected("a field")
	}
	fields := parse(p)
	whole, doc := p.since(first), p.doc(first)
	switch field := fields[0].(type) {
	case *Let:
		field.Span, field.Defs[0].Doc, field.Private = whole, doc, true
	case *CollectionField:
		field.Span, field.Doc, field.Private = whole, doc, true
	case *Sig:
		field.Span, field.Doc, field.Private = whole, doc, true
	case *Theorem:
		field.Span, field.Doc, field.Private = whole, doc, true
	default:
		p.report(Errorf(p.span(first), "syntax", "this field introduces no method, so it cannot be private").
			Hintf("write `private` before a `sig`, a `let`, a `property` or a `theorem`"))
	}
	return fields
}
