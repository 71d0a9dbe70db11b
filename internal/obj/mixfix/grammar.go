// Package mixfix parses and prints terms in the syntax that their operators declare.
//
//	grammar   each family of operators gives productions, with precedences and gathering (grammar.go)
//	input     each token is looked up: a word of some form, a variable, a literal (input.go)
//	chart     a left-corner chart parser finds the derivations, pruning by precedence, by sort
//	          (ranks.go) and by one token of lookahead (chart.go, lookahead.go)
//	choice    the cheapest derivation becomes a term, with retracts where needed (parse.go)
//	failure   with no derivation, the rules are relaxed until one shows what is wrong (failure.go)
//	prefix    a term in plain prefix form needs none of that (prefix.go)
//	print     the same productions lay a term out, so that it reads back (layout.go, print.go)
//
// Nothing recurses on the depth of a term.
package mixfix

import (
	"slices"

	"focc/internal/obj/signature"
)

// OBJ3's precedences: the lower, the tighter an operator binds.
const (
	prefixPrec = 15
	infixPrec  = 41
	maxPrec    = 1 << 20 // above any that is declared
)

// A Grammar is the syntax of one signature.
type Grammar struct {
	*signature.Signature
	words    map[string]*word
	inner    int           // how many words can follow an argument
	open     []*production // those that start with an argument
	adjacent bool          // some form has two arguments in a row
	byFamily [][]*production
	layouts  []*layout
	loose    bool
	loosened *Grammar
	prefix   *prefixParser
}

// A word is a token of some form.
type word struct {
	text   string
	starts []*production
	inner  int                 // if it can follow an argument: its number among such words, from 1
	within []*signature.Family // the families in whose forms it follows an argument
}

// A production is the syntax of some maximal declarations of a family, or of parentheses.
type production struct {
	family *signature.Family // nil for parentheses and retracts
	tops   []*signature.Op
	items  []item
	prec   int
	// rightNested marks an associative operator that is not to be found again as its own first
	// argument, since that parse would differ only by associativity.
	rightNested bool
	retract     bool
	ranks       *ranks
}

// An item is a word, or the place of an argument whose precedence is at most bound.
type item struct {
	word  *word
	bound int
}

// New returns the grammar of a signature.
func New(sig *signature.Signature) *Grammar { return newGrammar(sig, false) }

// Loose returns the grammar in which, as in OBJ2, an operator that declares no precedence takes any
// argument that has the right sort.
func (g *Grammar) Loose() *Grammar {
	if g.loosened == nil {
		g.loosened = newGrammar(g.Signature, true)
	}
	return g.loosened
}

func newGrammar(sig *signature.Signature, loose bool) *Grammar {
	g := &Grammar{
		Signature: sig, loose: loose, words: make(map[string]*word, len(sig.Ops)),
		byFamily: make([][]*production, len(sig.Families)),
	}
	g.add(&production{items: g.items([]string{"(", "_", ")"})})
	for _, f := range sig.Families {
		for _, op := range f.Tops {
			g.addOp(f, op)
		}
	}
	return g
}

func (g *Grammar) addOp(f *signature.Family, op *signature.Op) {
	p := &production{family: f, tops: []*signature.Op{op}, items: g.items(fullForm(op)), prec: Precedence(op)}
	gather, n := g.gathering(op), 0
	for i, it := range p.items {
		if it.word != nil {
			continue
		}
		if enclosed := i > 0 && i+1 < len(p.items) && p.items[i-1].word != nil && p.items[i+1].word != nil; !enclosed {
			bounds := map[string]int{"e": p.prec - min(1, max(p.prec, -p.prec)), "E": p.prec, "&": maxPrec}
			p.items[i].bound = bounds[gather[n]]
		}
		n++
	}
	last := p.items[len(p.items)-1]
	p.rightNested = op.Assoc && p.isOpen() && last.word == nil && last.bound >= p.prec && g.Leq(op.Coarity, op.Arity[1])
	for _, other := range g.byFamily[f.Index] {
		if other.prec == p.prec && slices.Equal(other.items, p.items) {
			other.tops = append(other.tops, op)
			return
		}
	}
	g.byFamily[f.Index] = append(g.byFamily[f.Index], p)
	g.add(p)
}

func (g *Grammar) add(p *production) {
	if p.isOpen() {
		g.open = append(g.open, p)
	} else {
		p.items[0].word.starts = append(p.items[0].word.starts, p)
	}
	for i, it := range p.items[1:] {
		switch {
		case p.items[i].word != nil:
		case it.word == nil:
			g.adjacent = true
		default:
			it.word.within = append(it.word.within, p.family)
			if it.word.inner == 0 {
				g.inner++
				it.word.inner = g.inner
			}
		}
	}
}

func (p *production) isOpen() bool { return p.items[0].word == nil }

func (p *production) isParentheses() bool { return p.tops == nil }

func (g *Grammar) items(form []string) []item {
	items := make([]item, len(form))
	for i, text := range form {
		if text == "_" {
			items[i].bound = maxPrec
			continue
		}
		if g.words[text] == nil {
			g.words[text] = &word{text: text}
		}
		items[i].word = g.words[text]
	}
	return items
}

// HasWord reports whether a token occurs in the form of some operator.
func (g *Grammar) HasWord(token string) bool { return g.words[token] != nil }

// fullForm spells out the parentheses and commas of an operator that is not mixfix.
func fullForm(op *signature.Op) []string {
	if op.IsMixfix() || len(op.Arity) == 0 {
		return op.Form
	}
	form := append(slices.Clone(op.Form), "(")
	for range op.Arity {
		form = append(form, "_", ",")
	}
	form[len(form)-1] = ")"
	return form
}

// Precedence returns that of op, given or by default.
func Precedence(op *signature.Op) int {
	first, last := slices.Index(op.Form, "_"), len(op.Form)-1
	switch {
	case first < 0:
		return 0
	case op.Prec != nil:
		return min(*op.Prec, maxPrec-1)
	case first > 0 && op.Form[last] != "_":
		return 0
	case first == last:
		return prefixPrec
	}
	return infixPrec
}

// gathering returns that of op, given or by default: "E" throughout, but an associative operator
// nests to the right, or to the left where its rank allows nothing else.
func (g *Grammar) gathering(op *signature.Op) []string {
	switch {
	case op.Gather != nil:
		return op.Gather
	case !op.Assoc && g.loose && op.Prec == nil:
		return slices.Repeat([]string{"&"}, len(op.Arity))
	case !op.Assoc:
		return slices.Repeat([]string{"E"}, len(op.Arity))
	case g.Leq(op.Coarity, op.Arity[0]) && !g.Leq(op.Coarity, op.Arity[1]):
		return []string{"E", "e"}
	}
	return []string{"e", "E"}
}
