package syntax

import (
	"maps"
	"slices"
	"strings"
)

// A docComment is written (** … *).
type docComment struct {
	Span
	title bool // a heading of FoCaLiZe, which documents no phrase
}

// doc takes the documentation that precedes a token: a paragraph for each comment, without the
// indentation of its lines.
func (p *parser) doc(t *token) string {
	comments := p.docs[t.Pos.Offset]
	if comments == nil {
		return ""
	}
	delete(p.docs, t.Pos.Offset)
	var paragraphs []string
	for _, c := range comments {
		if text := dedent(p.text[c.Start+3 : c.End-2]); text != "" && !c.title {
			paragraphs = append(paragraphs, text)
		}
	}
	return strings.Join(paragraphs, "\n\n")
}

func dedent(text string) string {
	lines := strings.Split(text, "\n")
	margin := len(text)
	for _, line := range lines[1:] {
		if rest := strings.TrimLeft(line, " \t"); rest != "" {
			margin = min(margin, len(line)-len(rest))
		}
	}
	for i, line := range lines {
		if i > 0 {
			line = line[min(margin, len(line)):]
		}
		lines[i] = strings.TrimRight(line, " \t")
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// rejectStrayDocs reports the documentation that no phrase took, as FoCaLiZe's grammar does.
func (p *parser) rejectStrayDocs() {
	for _, offset := range slices.Sorted(maps.Keys(p.docs)) {
		comments := p.docs[offset]
		if last := comments[len(comments)-1]; !last.title || offset < len(p.text) {
			p.errorf(int(last.Start), int(last.Start)+3, "this documentation comment has nothing to document").
				Hintf("put it before a definition, a field or a proof, or make it an ordinary comment with `(*`")
		}
	}
}
