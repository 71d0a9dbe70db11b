package mixfix

import (
	"slices"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
)

// Large inputs are mostly written by programs, and in prefix form. Where each token of a term has one meaning, and
// no mixfix operator can be spelled with them, the term has one parse, and a stack finds it at a fraction of the cost
// of the chart. On anything else, a retract or a mistake included, this parser gives up and leaves it to the chart.

// A prefixParser keeps what it has learned of a grammar, and its stacks.
type prefixParser struct {
	*Grammar
	names    map[string]*prefixName // nil if brackets and commas alone can spell an operator
	accepted []*signature.Term
	calls    []call
	operands []*signature.Term
}

// A prefixName is a word that is the name of one operator in prefix form, and nothing else.
type prefixName struct {
	*production
	constant *signature.Term // if it takes no arguments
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
		p.names[name.text] = &prefixName{production: prod}
		if r := g.ranksOf(prod); len(op.Arity) == 0 {
			p.names[name.text].constant = &signature.Term{Op: r.op, Sort: r.results[0]}
		}
	}
	return p
}

// parsePrefix returns the term, or nil if that takes the chart.
func (g *Grammar) parsePrefix(tokens reader.Tokens, scope Scope) *signature.Term {
	if g.prefix == nil {
		g.prefix = g.newPrefixParser()
	}
	p := g.prefix
	if p.names == nil || !p.accepts(scope.Variables) {
		return nil
	}
	p.calls, p.operands = p.calls[:0], p.operands[:0]
	for i := 0; i < len(tokens); i++ {
		name := p.names[tokens[i].Text]
		var t *signature.Term
		switch {
		case name == nil:
			t = g.soleLeaf(tokens[i].Text, scope)
		case name.constant != nil:
			t = name.constant
		case i+1 < len(tokens) && tokens[i+1].Text == "(":
			p.calls = append(p.calls, call{name.production, g.ranksOf(name.production)})
			i++
			continue
		}
		for t != nil && len(p.calls) > 0 && i+1 < len(tokens) && tokens[i+1].Text == ")" {
			t = p.finish(t)
			i++
		}
		if len(p.calls) == 0 && i+1 == len(tokens) {
			return t
		}
		i++
		if t == nil || len(p.calls) == 0 || i == len(tokens) || tokens[i].Text != "," || !p.pass(t) {
			return nil
		}
	}
	return nil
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
func (g *Grammar) soleLeaf(token string, scope Scope) *signature.Term {
	if reader.IsPunctuation(token[0]) || g.HasWord(token) || g.retractsNamed(token) != nil {
		return nil
	}
	leaves := g.Literals(token)
	if i := slices.IndexFunc(scope.Variables, func(v *signature.Term) bool { return v.Name == token }); i >= 0 {
		leaves = append(slices.Clip(leaves), scope.Variables[i])
	}
	if len(leaves) != 1 {
		return nil
	}
	return leaves[0]
}

// pass gives the innermost call its next argument, and reports whether that fits as it is.
func (p *prefixParser) pass(arg *signature.Term) bool {
	c := &p.calls[len(p.calls)-1]
	if len(c.ranks.args) == len(c.tops[0].Arity) {
		return false
	}
	c.ranks, p.operands = p.extend(c.production, c.ranks, arg.Sort), append(p.operands, arg)
	return c.ranks.cost == 0
}

// finish gives the innermost call its last argument, and returns the application, or nil.
func (p *prefixParser) finish(last *signature.Term) *signature.Term {
	if !p.pass(last) {
		return nil
	}
	r := p.calls[len(p.calls)-1].ranks
	if r.op == nil {
		return nil
	}
	first := len(p.operands) - len(r.args)
	t := &signature.Term{Op: r.op, Args: make([]*signature.Term, len(r.args)), Sort: r.results[0]}
	copy(t.Args, p.operands[first:])
	p.calls, p.operands = p.calls[:len(p.calls)-1], p.operands[:first]
	return t
}
