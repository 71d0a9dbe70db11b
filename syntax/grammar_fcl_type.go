package syntax

type fclTypes struct {
	located
	Defs []*fclTypeDef `parser:"@@ ((?= 'with') @@)*"`
}

type fclTypeDef struct {
	located
	Name       lowerName        `parser:"('type' | 'with') @@"`
	Params     []typeParameter  `parser:"('(' @@ (',' @@)* ')')? '='"`
	Visibility token            `parser:"@('abstract' | 'private' | 'public' | 'relational')?"`
	External   *fclExternalType `parser:"( @@"`
	Body       *fclTypeBody     `parser:"| @@ )"`
}

type fclTypeBody struct {
	located
	Alias        Type              `parser:"  'alias' @@"`
	Constructors []*fclConstructor `parser:"| ('|' @@)+"`
	Labels       []*fclLabel       `parser:"| '{' @@ ((?! ';' '}') ';' @@)* ';'? '}'"`
}

type fclConstructor struct {
	Name constructorName `parser:"@@"`
	Args []Type          `parser:"('(' @@ (',' @@)* ')')?"`
}

type fclLabel struct {
	Name boundName `parser:"@@"`
	Type Type      `parser:"':' @@"`
}

type fclExternalType struct {
	located
	Body     *fclTypeBody         `parser:"'internal' @@?"`
	External token                `parser:"@'external'"`
	Code     []*fclCode           `parser:"'|' @@ ('|' @@)*"`
	Members  []*fclExternalMember `parser:"('constructor' @@ ('and' @@)*)?"`
}

type fclExternalMember struct {
	Name propertyName `parser:"@@"`
	Code []*fclCode   `parser:"'=' '|' @@ ('|' @@)*"`
}

type fclExternal struct {
	located
	Type Type       `parser:"'internal' @@"`
	Code []*fclCode `parser:"'external' '|' @@ ('|' @@)*"`
}

type fclCode struct {
	Language token `parser:"@('caml' | 'coq' | 'dedukti' | String)"`
	Text     token `parser:"'->' @Code"`
}

func (g *fclTypes) node(p *parser) Node { return &TypeGroup{Span: g.span(p), Defs: trees(p, g.Defs)} }

func (g *fclTypeDef) tree(p *parser) *TypeDef {
	def := &TypeDef{Span: g.span(p), Doc: p.doc(g.first()), Name: g.Name.ident(p)}
	if g.Visibility.Type == keyword {
		def.Visibility = g.Visibility.Value
		p.doc(&g.Visibility)
	}
	body := g.Body
	if e := g.External; e != nil {
		p.doc(e.first())
		p.doc(&e.External)
		body, def.External = e.Body, &ExternalType{Code: trees(p, e.Code), Members: trees(p, e.Members)}
	}
	if body != nil {
		p.doc(body.first())
		def.Alias, def.Constructors, def.Labels = body.Alias, trees(p, body.Constructors), trees(p, body.Labels)
	}
	return p.bindParameters(g.Params, def)
}

func (g *fclConstructor) tree(p *parser) *Constructor {
	return &Constructor{Name: g.Name.ident(p), Args: g.Args}
}

func (g *fclLabel) tree(p *parser) *Label { return &Label{Name: g.Name.ident(p), Type: g.Type} }

func (g *fclExternalMember) tree(p *parser) ExternalMember {
	p.doc(g.Name.token)
	return ExternalMember{Name: g.Name.ident(p), Code: trees(p, g.Code)}
}

func (g *fclExternal) tree(p *parser) Expr {
	return &External{Span: g.span(p), Type: g.Type, Code: trees(p, g.Code)}
}

func (g *fclCode) tree(p *parser) Code {
	if g.Language.Type == stringToken {
		return p.codeOf(stringOf(&g.Language), &g.Text)
	}
	return p.codeOf(g.Language.Value, &g.Text)
}
