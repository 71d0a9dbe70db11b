package syntax

import (
	"io"
	"reflect"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"focc/internal/base/lists"
)

// The custom productions, beside Expr and Type. Participle tells them apart by their types. They
// never decline: a grammar uses one only where nothing else can stand.
type (
	statement    interface{ Node }
	appliedName  interface{ Node } // a *SpeciesExpr
	justified    interface{ Node } // a *Proof
	citation     interface{ Node } // a *Name or a *Method
	measureStart interface{ Node } // a *measure
)

// read parses one phrase with its grammar. The grammars are LL(1) but for explicit lookaheads.
func read[G any](p *parser) *G {
	grammar, built := p.grammars[reflect.TypeFor[G]()].(*participle.Parser[G])
	if !built {
		grammar = participle.MustBuild[G](
			participle.Lexer(tokenKinds{}), participle.UseLookahead(0),
			production(p, p.expr),
			production(p, p.typeExpr),
			production(p, func() statement { return p.statement() }),
			production(p, func() appliedName { return p.speciesExpr() }),
			production(p, func() justified { return p.proof() }),
			production(p, func() citation { return p.citation() }),
			production(p, func() measureStart { return p.measure() }),
		)
		p.grammars[reflect.TypeFor[G]()] = grammar
	}
	phrase, err := grammar.ParseFromLexer(p.lex, participle.AllowTrailing(true))
	if err != nil {
		p.expected(expectation(err))
	}
	return phrase
}

func production[T any](p *parser, parse func() T) participle.Option {
	return participle.ParseTypeWith(func(branch *lexer.PeekingLexer) (T, error) {
		outer := p.lex
		p.lex = branch
		node := parse()
		p.lex = outer
		return node, nil
	})
}

// tokenKinds names the kinds of token for the grammars. They are given tokens, never text.
type tokenKinds struct{}

func (tokenKinds) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"Lower": lowerWord, "Upper": upperWord, "TypeVariable": typeVariable,
		"String": stringToken, "Code": codeToken, "Label": labelToken,
	}
}

func (tokenKinds) Lex(string, io.Reader) (lexer.Lexer, error) { return &scanner{}, nil }

// located gives a phrase its tokens, which participle fills in.
type located struct{ Tokens []token }

func (l *located) first() *token { return &l.Tokens[0] }

func (l *located) span(p *parser) Span {
	return p.span(l.first()).Through(p.span(&l.Tokens[len(l.Tokens)-1]))
}

// A terminal is one token of some kinds. Each type that embeds it is a class of names.
type terminal struct{ *token }

func (t *terminal) take(lex *lexer.PeekingLexer, kinds kindSet) error {
	if !isName(kinds, lex.Peek()) {
		return participle.NextMatch
	}
	t.token = lex.Next()
	return nil
}

func (t terminal) ident(p *parser) Ident { return p.ident(t.token) }

type (
	anyName         struct{ terminal }
	lowerName       struct{ terminal }
	upperName       struct{ terminal }
	boundName       struct{ terminal }
	constructorName struct{ terminal }
	propertyName    struct{ terminal }
	typeParameter   struct{ terminal }
	stepLabel       struct{ terminal }
)

func (n *anyName) Parse(l *lexer.PeekingLexer) error         { return n.take(l, words) }
func (n *lowerName) Parse(l *lexer.PeekingLexer) error       { return n.take(l, 1<<lowerWord) }
func (n *upperName) Parse(l *lexer.PeekingLexer) error       { return n.take(l, 1<<upperWord) }
func (n *boundName) Parse(l *lexer.PeekingLexer) error       { return n.take(l, boundNames) }
func (n *constructorName) Parse(l *lexer.PeekingLexer) error { return n.take(l, constructors) }
func (n *propertyName) Parse(l *lexer.PeekingLexer) error    { return n.take(l, boundNames|constructors) }
func (n *stepLabel) Parse(l *lexer.PeekingLexer) error       { return n.take(l, 1<<labelToken) }
func (n *typeParameter) Parse(l *lexer.PeekingLexer) error {
	return n.take(l, 1<<typeVariable|1<<lowerWord)
}

func idents[N interface{ ident(*parser) Ident }](p *parser, names []N) []Ident {
	return lists.Map(names, func(name N) Ident { return name.ident(p) })
}

// trees turns phrases into nodes of the tree.
func trees[T any, G interface{ tree(*parser) T }](p *parser, phrases []G) []T {
	return lists.Map(phrases, func(phrase G) T { return phrase.tree(p) })
}

func speciesExprs(applied []appliedName) []*SpeciesExpr {
	return lists.Map(applied, func(a appliedName) *SpeciesExpr { return a.(*SpeciesExpr) })
}

func proofOf(j justified) *Proof {
	proof, _ := j.(*Proof)
	return proof
}

// A phrase reads an item or a field, which may stand for several nodes.
type phrase func(*parser) []Node

// single is the phrase of a grammar that gives one node.
func single[G any, P interface {
	*G
	node(*parser) Node
}](p *parser) []Node {
	return []Node{P(read[G](p)).node(p)}
}
