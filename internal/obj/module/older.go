package module

import (
	"slices"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
)

// This file serves the statements that are written in OBJ2's spelling.

// withoutSort drops the "Sort :" that may stand before a term.
func (c *context) withoutSort(m *Module, tokens reader.Tokens, variables []*signature.Term) reader.Tokens {
	if len(tokens) < 3 || tokens[1].Text != ":" {
		return tokens
	}
	name := tokens[0].Text
	hasName := func(v *signature.Term) bool { return v.Name == name }
	if m.Flat().HasWord(name) || slices.ContainsFunc(variables, hasName) ||
		c.candidates(m, reader.SortRef{Token: tokens[0]}) == nil {
		return tokens
	}
	return tokens[2:]
}

// importOlderNames brings in OBJ2's name for the successor, where a module uses it undeclared. It
// is not in NAT itself, since it would clash with the operators of programs for OBJ3.
func (c *context) importOlderNames(terms ...reader.Tokens) {
	const word = "inc"
	m := c.module
	used := slices.Contains(slices.Concat(terms...).Words(), word)
	if used && !m.Flat().HasWord(word) && m.imports(c.fromPrelude("NAT")) {
		m.addImport(implicit, c.fromPrelude("NAT-INC"))
	}
}

// ParseOlder is Parse for the term of "eval", in which sorts alone may decide the grouping.
func (l *Library) ParseOlder(m *Module, tokens reader.Tokens) (t *signature.Term) {
	l.attempt(func() {
		c := &context{Library: l, module: m}
		if try(func() { t = c.term(m, tokens, m.Variables, nil) }) != nil {
			t = c.chosen(must(m.Flat().Loose().Parse(tokens, c.scope(m, m.Variables), nil)))
		}
	})
	return t
}
