package typing

import (
	"slices"
	"strconv"

	"focc/internal/base/lists"
	"focc/syntax"
)

// maxCoverageSteps bounds the search, which is exponential at worst.
const maxCoverageSteps = 100_000_000

// coverage looks for a value that one row of patterns matches and no earlier row does, after
// Maranget's "Warnings for pattern matching".
type coverage struct{ budget int }

// A row has a pattern for each of several values; nil matches anything.
type row []Pattern

func rowOf(patterns ...Pattern) row {
	return lists.Map(patterns, func(p Pattern) Pattern {
		for {
			binder, ok := p.(*Binder)
			if !ok {
				return p
			}
			p = binder.Pattern
		}
	})
}

// A shape is the outermost form of a pattern. All tuples or records of one column have the same.
type shape struct {
	constructor *Constructor
	literal     string
}

func shapeOf(p Pattern) shape {
	switch p := p.(type) {
	case *Construct:
		return shape{constructor: p.Constructor}
	case *Literal:
		return shape{literal: p.Value}
	}
	return shape{}
}

func wildcards(n int) []Pattern { return slices.Repeat([]Pattern{&Binder{}}, n) }

// uncovered returns such values, as patterns, or nil if there are none.
func (c *coverage) uncovered(rows []row, next row) []Pattern {
	c.budget -= 1 + len(rows)
	if c.budget < 0 {
		return nil
	}
	if len(rows) == 0 {
		return wildcards(len(next) + 1)[:len(next)]
	}
	matchesAll := func(r row) bool { return !slices.ContainsFunc(r, func(p Pattern) bool { return p != nil }) }
	if slices.ContainsFunc(rows, matchesAll) {
		return nil
	}
	if next[0] != nil {
		return c.within(next[0], rows, next)
	}
	present, absent := firstColumn(rows)
	if absent == nil {
		for _, head := range present {
			if found := c.within(head, rows, next); found != nil {
				return found
			}
		}
		return nil
	}
	var rest []row
	for _, r := range rows {
		if r[0] == nil {
			rest = append(rest, r[1:])
		}
	}
	if found := c.uncovered(rest, next[1:]); found != nil {
		return append([]Pattern{absent}, found...)
	}
	return nil
}

// within is uncovered for the values whose first has the shape of head.
func (c *coverage) within(head Pattern, rows []row, next row) []Pattern {
	arity, wanted := len(Children(head)), shapeOf(head)
	open := func(r row) row {
		c.budget -= len(r) + arity
		if r[0] == nil {
			return append(make(row, arity), r[1:]...)
		}
		return append(rowOf(Children(r[0])...), r[1:]...)
	}
	var fitting []row
	for _, r := range rows {
		if r[0] == nil || shapeOf(r[0]) == wanted {
			fitting = append(fitting, open(r))
		}
	}
	found := c.uncovered(fitting, open(next))
	if found == nil {
		return nil
	}
	return append([]Pattern{rebuild(head, found[:arity])}, found[arity:]...)
}

func rebuild(head Pattern, args []Pattern) Pattern {
	switch head := head.(type) {
	case *Construct:
		return &Construct{Constructor: head.Constructor, Args: args}
	case *Tuple:
		return &Tuple{Elems: args}
	case *Record:
		return &Record{Def: head.Def, Values: args}
	}
	return head
}

// firstColumn returns a pattern for each shape in the first column, and one for a shape that is not
// there, if the type has one.
func firstColumn(rows []row) (present []Pattern, absent Pattern) {
	seen := map[shape]bool{}
	for _, r := range rows {
		if r[0] != nil && !seen[shapeOf(r[0])] {
			seen[shapeOf(r[0])] = true
			present = append(present, r[0])
		}
	}
	if len(present) == 0 {
		return nil, &Binder{}
	}
	switch first := present[0].(type) {
	case *Construct:
		for _, constructor := range first.Constructor.Of.Constructors {
			if !seen[shape{constructor: constructor}] {
				return present, &Construct{Constructor: constructor, Args: wildcards(len(constructor.Args))}
			}
		}
	case *Literal:
		return present, absentLiteral(first.Kind, seen)
	}
	return present, nil
}

func absentLiteral(kind syntax.LiteralKind, seen map[shape]bool) Pattern {
	for n := 0; ; n++ {
		value := strconv.Itoa(n)
		switch {
		case kind == syntax.Unit, kind == syntax.Bool && n == 2, kind == syntax.Char && n == 256:
			return nil
		case kind == syntax.Bool:
			value = strconv.FormatBool(n == 0)
		case kind == syntax.Char:
			value = string([]byte{byte('a' + n)})
		case kind == syntax.Float:
			return &Binder{}
		case kind == syntax.String && n == 0:
			value = ""
		}
		if !seen[shape{literal: value}] {
			return &Literal{Kind: kind, Value: value}
		}
	}
}
