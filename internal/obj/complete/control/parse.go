// Package control is the control language of ELIOS-OBJ: strategies of completion, written as while,
// if, concat and iter over the inference rules. It reads one (parse.go) and applies it (universe.go),
// with an automatic or an interactive way to orient pairs (orient.go).
package control

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"focc/internal/base/suggest"
	"focc/syntax"
)

// Simple is the paper's strategy, strat-simple.
const Simple = `
while non-empty-critical-pairs do
  while non-empty-set-of-pairs do
    normalize-lhs-pair concat normalize-rhs-pair concat
    if is-trivial-pair then delete-pair
    else if orientable-pair
      then orient-pair-l-to-r concat orient-pair-r-to-l concat
           iter(normalize-rhs-rule concat simplify-lhs-rule, for-each-rule)
      else failure-inf-rule
      endif
    endif
  end while concat
  add-critical-pairs
end while`

const maxNesting = 200

// A Strategy changes a universe.
type Strategy func(*universe)

type parser struct {
	tokens []syntax.Span // those not yet read; the last is the empty one at the end
	depth  int
	fault  *syntax.Diagnostic // the first; after it the parser sees only the end
}

var token = regexp.MustCompile(`(\*\*\*|---).*|[(),]|[^\s(),]+`)

// Parse reads the strategy in a span. Its error is a diagnostic.
func Parse(text syntax.Span) (Strategy, error) {
	p, start := new(parser), int(text.Start)
	for _, at := range token.FindAllStringSubmatchIndex(text.Excerpt(), -1) {
		if comment := at[2] >= 0; !comment {
			p.tokens = append(p.tokens, text.Source.Span(start+at[0], start+at[1]))
		}
	}
	end := start + len(strings.TrimRight(text.Excerpt(), " \t\r\n"))
	p.tokens = append(p.tokens, text.Source.Span(end, end))
	strategy := p.sequence()
	p.accept(".")
	if len(p.tokens) > 1 {
		p.fail("concat or the end of the strategy")
	}
	if p.fault != nil {
		return nil, syntax.Diagnostics{p.fault}.Err()
	}
	return strategy, nil
}

func (p *parser) accept(word string) bool {
	found := p.tokens[0].Excerpt() == word
	if found {
		p.tokens = p.tokens[1:]
	}
	return found
}

func (p *parser) expect(word string) {
	if !p.accept(word) {
		p.fail(word)
	}
}

func (p *parser) fail(wanted string, known ...string) {
	if p.fault != nil {
		return
	}
	found := p.tokens[0].Excerpt()
	p.fault = syntax.Errorf(p.tokens[0], "syntax", "expected %s", wanted)
	if found != "" {
		p.fault.Message += ", found " + found
	}
	if near := suggest.Nearest(found, slices.Values(known)); near != "" {
		p.fault.Hintf("did you mean %s?", near)
	} else if len(known) > 0 {
		p.fault.Hintf("write one of %s", strings.Join(known, ", "))
	}
	p.tokens = p.tokens[len(p.tokens)-1:]
}

// named reads one of the names in a table.
func named[T any](p *parser, what string, table map[string]T) T {
	name := p.tokens[0].Excerpt()
	value, known := table[name]
	if !known || !p.accept(name) {
		p.fail(what, slices.Sorted(maps.Keys(table))...)
	}
	return value
}

func (p *parser) sequence() Strategy {
	p.depth++
	if p.depth > maxNesting {
		p.fail("a strategy that is nested less deeply")
	}
	steps := []Strategy{p.step()}
	for p.accept("concat") {
		steps = append(steps, p.step())
	}
	p.depth--
	return func(u *universe) {
		for _, step := range steps {
			if !u.stopped() {
				step(u)
			}
		}
	}
}

func (p *parser) step() Strategy {
	switch {
	case p.accept("while"):
		test := named(p, "a test", tests)
		p.expect("do")
		body := p.sequence()
		p.expect("end")
		p.expect("while")
		return func(u *universe) {
			for !u.stopped() && test(u) {
				body(u)
			}
		}
	case p.accept("if"):
		return p.conditional()
	case p.accept("iter"):
		p.expect("(")
		body := p.sequence()
		p.expect(",")
		iterate := named(p, "an iterator", iterators)
		p.expect(")")
		return func(u *universe) { iterate(u, body) }
	case p.accept("("):
		body := p.sequence()
		p.expect(")")
		return body
	case p.accept("strat-simple"):
		return MustParse(Simple)
	}
	return named(p, "an inference rule", inferences)
}

func (p *parser) conditional() Strategy {
	test := named(p, "a test", tests)
	p.expect("then")
	yes, no := p.sequence(), inferences["empty-strategy"]
	if p.accept("else") {
		no = p.sequence()
	}
	p.expect("endif")
	return func(u *universe) {
		if test(u) {
			yes(u)
		} else {
			no(u)
		}
	}
}

// MustParse reads a strategy that is known to be well formed.
func MustParse(text string) Strategy {
	strategy, err := Parse(syntax.NewSource("strategy", []byte(text)).Span(0, len(text)))
	if err != nil {
		panic(err)
	}
	return strategy
}
