package mixfix

import (
	"slices"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
	"focc/syntax"
)

// Large inputs are mostly written by programs, and in prefix form. Where each token of a term has one meaning, and
// no mixfix operator can be spelled with them, the term has one parse, and a stack finds it at a fraction of the cost
// of the chart. On anything else, a retract or a mistake included, this parser gives up and leaves it to the chart.
//
// It yields the heads of the subterms in postfix order. The rewriter takes those as they are, so that a term which is
// only to be reduced never becomes a tree.

// A prefixParser keeps what it has learned of a grammar, and its stacks.
type prefixParser struct {
	*Grammar
	names    map[string]*prefixName // nil if brackets and commas alone can spell an operator
	recent   [256]*prefixName       // see name
	accepted []*signature.Term
	words    []string
	calls    []call
	heads    []*head
	input    rewrite.Postfix
}

// A head is the top of a subterm, without its arguments.
type head struct {
	term    signature.Term
	arity   int
	lowered *rewrite.Term
	index   int32 // among the Heads of the last input that had it
}

// A prefixName is a word that is the name of one operator in prefix form, and nothing else.
type prefixName struct {
	*production
	text     string
	constant *head // if it takes no arguments
}

// A call is an application whose closing bracket is still to come.
type call struct {
	*production
	ranks *ranks
}

func (g *Grammar) newPrefixParser() *prefixParser {
	p := &prefixParser{Grammar: g, names: map[string]*prefixName{}}
	uses := map[*word]int{}
	all := slices.Concat(g.byFamily...)
	isName := func(it item) bool { return it.word != nil && !slices.Contains([]string{"(", ",", ")"}, it.word.text) }
	for _, prod := range all {
		if !slices.ContainsFunc(prod.items, isName) {
			return &prefixParser{}
		}
		for _, it := range prod.items {
			uses[it.word]++
		}
	}
	for _, prod := range all {
		op, name := prod.tops[0], prod.items[0].word
		isMixfix := func(op *signature.Op) bool { return op.IsMixfix() || len(op.Form) != 1 }
		if slices.ContainsFunc(prod.tops, isMixfix) || uses[name] > 1 ||
			g.Literals(name.text) != nil || g.retractsNamed(name.text) != nil {
			continue
		}
		p.names[name.text] = &prefixName{production: prod, text: name.text}
		if r := g.ranksOf(prod); len(op.Arity) == 0 {
			p.names[name.text].constant = r.headOf()
		}
	}
	return p
}

func (g *Grammar) prefixParser() *prefixParser {
	if g.prefix == nil {
		g.prefix = g.newPrefixParser()
	}
	return g.prefix
}

// parsePrefix returns the term, or nil if that takes the chart.
func (g *Grammar) parsePrefix(tokens reader.Tokens, scope Scope) *signature.Term {
	p := g.prefixParser()
	p.words = p.words[:0]
	for _, t := range tokens {
		p.words = append(p.words, t.Text)
	}
	if !p.parse(scope.Variables) {
		return nil
	}
	var operands []*signature.Term
	for _, h := range p.heads {
		t, first := &h.term, len(operands)-h.arity
		if h.arity > 0 {
			t = &signature.Term{Op: t.Op, Args: slices.Clone(operands[first:]), Sort: t.Sort}
		}
		operands = append(operands[:first], t)
	}
	return operands[0]
}

// ParseInput reads a plain term (see reader.Reduce) for the rewriter, or returns nil if that takes Parse. The result
// is valid until the next call.
func (g *Grammar) ParseInput(plain syntax.Span, variables []*signature.Term) *rewrite.Postfix {
	p := g.prefixParser()
	p.words = reader.AppendWords(p.words[:0], plain)
	if !p.parse(variables) {
		return nil
	}
	input := &p.input
	input.Heads, input.Order = input.Heads[:0], input.Order[:0]
	for _, h := range p.heads {
		if int(h.index) >= len(input.Heads) || input.Heads[h.index] != h.lowered {
			if h.lowered == nil {
				h.lowered = g.Lower(&h.term)
			}
			// Nested applications of an associative operator have to be flattened.
			if h.arity > 0 && h.lowered.Op.Assoc {
				return nil
			}
			h.index = int32(len(input.Heads))
			input.Heads = append(input.Heads, h.lowered)
		}
		input.Order = append(input.Order, h.index)
	}
	return input
}

// parse turns the words into heads, and reports whether they are a term.
func (p *prefixParser) parse(variables []*signature.Term) bool {
	if p.names == nil || !p.accepts(variables) {
		return false
	}
	words := p.words
	p.calls, p.heads = p.calls[:0], p.heads[:0]
	for i := 0; i < len(words); i++ {
		name := p.name(words[i])
		var h *head
		switch {
		case name == nil:
			h = p.soleLeaf(words[i], variables)
		case name.constant != nil:
			h = name.constant
		case i+1 < len(words) && words[i+1] == "(":
			p.calls = append(p.calls, call{name.production, p.ranksOf(name.production)})
			i++
			continue
		}
		for h != nil && len(p.calls) > 0 && i+1 < len(words) && words[i+1] == ")" {
			h = p.finish(h)
			i++
		}
		if h != nil && len(p.calls) == 0 && i+1 == len(words) {
			p.heads = append(p.heads, h)
			return true
		}
		i++
		if h == nil || len(p.calls) == 0 || i == len(words) || words[i] != "," || !p.pass(h) {
			return false
		}
	}
	return false
}

// name looks a word up. A large input uses a few names over and over, so the last one of each length and final
// byte is kept at hand, which is faster than the map.
func (p *prefixParser) name(word string) *prefixName {
	recent := &p.recent[word[len(word)-1]+byte(37*len(word))]
	if *recent == nil || (*recent).text != word {
		*recent = p.names[word]
	}
	return *recent
}

// accepts reports whether no variable is also a word of the grammar. Most terms have the scope of the one before.
func (p *prefixParser) accepts(variables []*signature.Term) bool {
	if slices.Equal(variables, p.accepted) {
		return true
	}
	if slices.ContainsFunc(variables, func(v *signature.Term) bool { return p.HasWord(v.Name) }) {
		return false
	}
	p.accepted = slices.Clone(variables)
	return true
}

// soleLeaf returns the variable or the literal that a token stands for, or nil unless that is its one meaning.
func (g *Grammar) soleLeaf(token string, variables []*signature.Term) *head {
	if reader.IsPunctuation(token[0]) || g.HasWord(token) || g.retractsNamed(token) != nil {
		return nil
	}
	leaves := g.Literals(token)
	if i := slices.IndexFunc(variables, func(v *signature.Term) bool { return v.Name == token }); i >= 0 {
		leaves = append(slices.Clip(leaves), variables[i])
	}
	if len(leaves) != 1 {
		return nil
	}
	return &head{term: *leaves[0]}
}

// pass gives the innermost call its next argument, and reports whether that fits as it is.
func (p *prefixParser) pass(arg *head) bool {
	c := &p.calls[len(p.calls)-1]
	if len(c.ranks.args) == len(c.tops[0].Arity) {
		return false
	}
	c.ranks = p.extend(c.production, c.ranks, arg.term.Sort)
	p.heads = append(p.heads, arg)
	return c.ranks.cost == 0
}

// finish gives the innermost call its last argument, and returns the head of the application, or nil.
func (p *prefixParser) finish(last *head) *head {
	if !p.pass(last) {
		return nil
	}
	r := p.calls[len(p.calls)-1].ranks
	if r.op == nil {
		return nil
	}
	p.calls = p.calls[:len(p.calls)-1]
	return r.headOf()
}

// headOf returns the head of an application that has all its arguments.
func (r *ranks) headOf() *head {
	if r.head == nil {
		r.head = &head{term: signature.Term{Op: r.op, Sort: r.results[0]}, arity: len(r.args)}
	}
	return r.head
}
