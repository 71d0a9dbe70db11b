package mixfix

import (
	"maps"
	"slices"
	"strings"

	"focc/internal/base/suggest"
	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/syntax"
)

// A Scope gives what a term may use besides the operators. The zero Scope gives nothing.
type Scope struct {
	Variables []*signature.Term
	// Qualifier interprets the Q of "(term).Q".
	Qualifier func(reader.Tokens) (Qualifier, *syntax.Diagnostic)
}

// A Qualifier tells whether a term of some sort, headed by an operator of the family if that is not
// nil, is of the sort or module that it names: at all, and exactly.
type Qualifier func(*signature.Family, *signature.Sort) (fits, exactly bool)

// A symbol is a token of the input with its possible meanings.
type symbol struct {
	reader.Token
	word      *word
	leaves    []*signature.Term // a variable first, then literals
	retracts  []*production
	qualifier Qualifier // of a closing parenthesis
	look      lookahead
}

// symbols looks up each token, and ends the input with an empty symbol.
func (g *Grammar) symbols(tokens reader.Tokens, scope Scope) ([]symbol, *syntax.Diagnostic) {
	input := make([]symbol, 0, len(tokens)+1)
	for i := 0; i < len(tokens); i++ {
		s := symbol{Token: tokens[i], word: g.words[tokens[i].Text]}
		if qualifier, n := g.qualifierAfter(tokens[i:]); n > 0 && scope.Qualifier != nil {
			var d *syntax.Diagnostic
			s.qualifier, d = scope.Qualifier(qualifier)
			if d != nil {
				return nil, d
			}
			s.Span, i = s.Through(tokens[i+n].Span), i+n
		}
		if !reader.IsPunctuation(s.Text[0]) {
			isNamed := func(v *signature.Term) bool { return v.Name == s.Text }
			if v := slices.IndexFunc(scope.Variables, isNamed); v >= 0 {
				s.leaves = scope.Variables[v : v+1 : v+1]
			}
			s.leaves, s.retracts = append(s.leaves, g.Literals(s.Text)...), g.retractsNamed(s.Text)
		}
		if s.word == nil && s.leaves == nil && s.retracts == nil {
			return nil, g.unknown(s.Token, scope)
		}
		input = append(input, s)
	}
	end := tokens.Where()
	end.Start = end.End
	return append(input, symbol{Token: reader.Token{Span: end}}), nil
}

// qualifierAfter finds the Q in ") .Q" or ") . (Q)", and the number of tokens after the parenthesis.
func (g *Grammar) qualifierAfter(tokens reader.Tokens) (reader.Tokens, int) {
	if tokens[0].Text != ")" || len(tokens) < 2 || tokens[1].Text[0] != '.' {
		return nil, 0
	}
	name := tokens[1]
	if !tokens[0].Touches(name) && (g.HasWord(name.Text) || g.Literals(name.Text) != nil) {
		return nil, 0
	}
	name.Text, name.Start = name.Text[1:], name.Start+1
	rest := tokens[2:]
	n := 0
	awaitsModule := name.Text == "" || strings.HasSuffix(name.Text, ".")
	if awaitsModule && len(rest) > 0 && rest[0].Text == "(" && name.Touches(rest[0]) {
		n = rest.Closing() + 1
	}
	if name.Text == "" {
		return rest[:n], min(n, 1) + n
	}
	return append(reader.Tokens{name}, rest[:n]...), 1 + n
}

// retractsNamed returns the productions for a token such as "r:List>NeList".
func (g *Grammar) retractsNamed(token string) []*production {
	names, isRetract := strings.CutPrefix(token, "r:")
	if !isRetract {
		return nil
	}
	var found []*production
	for i := range len(names) {
		for _, from := range g.Named(names[:i]) {
			for _, to := range g.Named(names[i+1:]) {
				if names[i] == '>' && g.Connected(from, to) {
					op := &signature.Op{Form: []string{token}, Arity: []*signature.Sort{from}, Coarity: to}
					items := append([]item{{word: &word{text: token}}}, g.items([]string{"(", "_", ")"})...)
					found = append(found, &production{tops: []*signature.Op{op}, items: items, retract: true})
				}
			}
		}
	}
	return found
}

func (g *Grammar) unknown(t reader.Token, scope Scope) *syntax.Diagnostic {
	d := syntax.Errorf(t.Span, "unbound", "%s is not a variable, a constant or part of an operator", t.Text)
	known := slices.Collect(maps.Keys(g.words))
	for _, v := range scope.Variables {
		known = append(known, v.Name)
	}
	switch bare := strings.TrimSuffix(t.Text, "."); {
	case t.Text == ".":
		return d.Hintf("if the period ends a statement, what follows it is no keyword")
	case t.Text == "if":
		return d.Hintf("if_then_else_fi comes with BOOL")
	case slices.Contains(reader.Keywords(), t.Text) &&
		strings.HasPrefix(strings.TrimSpace(t.Source.Line(t.Position().Line)), t.Text+" "):
		return d.Hintf("is a period missing before it?")
	case bare != t.Text && (slices.Contains(known, bare) || g.Literals(bare) != nil):
		return d.Hintf("put a space before the period")
	case signature.Integer.Read(t.Text) != nil:
		return d.Hintf("numbers come with NAT or INT: add \"protecting INT .\" to the module")
	case signature.Quoted.Read(t.Text) != nil:
		return d.Hintf("quoted identifiers come with QID: add \"protecting QID .\" to the module")
	}
	if spaced := g.respace(t.Text, known); spaced != "" {
		return d.Hintf("tokens are separated by spaces: did you mean %s?", spaced)
	}
	return suggest.Hint(d, t.Text, slices.Values(known))
}

// respace splits a token such as "X+1" into known ones, where letters and digits meet other signs.
func (g *Grammar) respace(token string, known []string) string {
	isSign := func(c byte) bool { return strings.IndexByte("+-*/<>=;:&|^!~", c) >= 0 }
	var parts []string
	for start, i := 0, 1; i <= len(token); i++ {
		if i == len(token) || isSign(token[i]) != isSign(token[i-1]) {
			if part := token[start:i]; !slices.Contains(known, part) && g.Literals(part) == nil {
				return ""
			}
			parts, start = append(parts, token[start:i]), i
		}
	}
	return strings.Join(parts, " ")
}
