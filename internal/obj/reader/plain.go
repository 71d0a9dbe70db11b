package reader

import "focc/syntax"

// A program that another has written may be megabytes of terms to reduce, and a Token for each of their words
// costs more than the reductions. So a plain term, one in which nothing needs a closer look, is only delimited
// here. It has balanced parentheses, no comment and no closing keyword, and its one period ends the statement.

// maxPlain is the length in bytes up to which a term cannot pass the limits on its tokens and its depth.
const maxPlain = maxTermNesting

// needsLook marks the bytes at which plain has to stop.
var needsLook = [256]bool{'(': true, ')': true, '.': true, '*': true, '-': true, '\n': true}

// plain takes a plain term and its period. It takes nothing, and reports false, if the term is not plain.
func (r *Reader) plain() (term syntax.Span, found bool) {
	start := int(r.next.Start)
	text := r.src.Text[:min(start+maxPlain, len(r.src.Text))]
	if closers[r.next.Text] != "" {
		return term, false
	}
	for at, depth := start, 0; at < len(text) && depth >= 0; at++ {
		if !needsLook[text[at]] {
			continue
		}
		switch text[at] {
		case '(':
			depth++
		case ')':
			depth--
		case '\n':
			if closers[scan(r.src, at).Text] != "" {
				return term, false
			}
		case '.':
			if depth > 0 || at == start || !endsWord[text[at-1]] {
				return term, false
			}
			return r.takeUpTo(at)
		default:
			if isCommentStart(text[at:]) {
				return term, false
			}
		}
	}
	return term, false
}

// takeUpTo takes all up to the period at an offset, and that period, if it ends the statement.
func (r *Reader) takeUpTo(period int) (term syntax.Span, found bool) {
	first := r.next
	r.seek(period)
	if r.next.Text != "." || !r.endsStatement(false) {
		r.next = first
		return term, false
	}
	r.take()
	end := period
	for isSpace(r.src.Text[end-1]) {
		end--
	}
	return r.src.Span(int(first.Start), end), true
}

// Runs returns the tokens of each term to reduce.
func (s *Reduce) Runs() []Tokens {
	if s.Plain.Source == nil {
		return s.Terms
	}
	var run Tokens
	for end := s.Plain.Start; end < s.Plain.End; end = run[len(run)-1].End {
		run = append(run, scan(s.Plain.Source, int(end)))
	}
	return []Tokens{run}
}

// AppendWords adds the text of each token of a plain term to a slice.
func AppendWords(words []string, plain syntax.Span) []string {
	text := plain.Source.Text[:plain.End]
	start := int(plain.Start)
	for at := start; at < len(text); at++ {
		if !endsWord[text[at]] {
			continue
		}
		if start < at {
			words = append(words, text[start:at])
		}
		start = at + 1
		if !isSpace(text[at]) {
			words = append(words, text[at:start])
		}
	}
	if start < len(text) {
		words = append(words, text[start:])
	}
	return words
}
