package format

// A converted unit needs words that its source does not have: other names for those that .foc reserves, and
// functions for the primitives that .foc lacks.

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"focc/internal/base/naming"
	"focc/species"
	"focc/typing"
)

// reserved are the names of FoCaLiZe that are none in .foc.
var reserved = naming.Fields("fun self")

// word returns a name as it is written in the result.
func (p *printer) word(name string) string {
	if p.conversion != nil && reserved[name] {
		return p.unused(name)
	}
	return name
}

func (c *conversion) unused(name string) string {
	for reserved[name] || c.words[name] {
		name += "_"
	}
	return name
}

var wordPattern = regexp.MustCompile(`\w+`)

// wordsOf returns each word in the source of a unit, and the names that it sees where it ends.
func wordsOf(unit *species.Unit) naming.Set {
	words := naming.Set{}
	for _, word := range wordPattern.FindAllString(unit.File.Source.Text, -1) {
		words[word] = true
	}
	for name := range unit.Names() {
		words[name] = true
	}
	return words
}

// helpers define primitives of FoCaLiZe in .foc. They stand first in the result, where no name is hidden yet.
var helpers = map[typing.Primitive]struct{ name, definition string }{
	typing.Not: {"negation", "(b) = notb(b)"},
	typing.Quot: {"truncated_quotient",
		"(a, b) =\n  if (a < 0) = (b < 0) then abs(a) / abs(b) else -(abs(a) / abs(b))"},
	typing.Rem: {"truncated_remainder", "(a, b) = if a < 0 then -(abs(a) % abs(b)) else a % abs(b)"},
}

// helper returns the name of a helper, and notes that it is needed.
func (c *conversion) helper(op typing.Primitive) string {
	c.helpers[op] = c.unused(helpers[op].name)
	return c.helpers[op]
}

func (c *conversion) helperDefinitions() string {
	var text strings.Builder
	for _, op := range slices.Sorted(maps.Keys(c.helpers)) {
		fmt.Fprintf(&text, "let %s%s;;\n", c.helpers[op], helpers[op].definition)
	}
	return text.String()
}
