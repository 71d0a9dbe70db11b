package ocaml

// Documentation comments are read twice: by OCaml, which looks for strings and comments within them,
// and by odoc, which has markup of its own. What a user wrote has to stay text for both.

import (
	"regexp"
	"strings"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/base/prose"
	"focc/syntax"
)

// A comment is a list of paragraphs in the markup of odoc.
type comment []string

// commentWidth is where a line that focc words itself is broken.
const commentWidth = 90

var (
	quotedString = regexp.MustCompile(`\{(%[^|{]*|[a-z_]*)\|`)
	// A sign that stands alone at the start of a line would begin a list.
	bullet = regexp.MustCompile(`(?m)^([-+])($|\s|\[)`)

	markupEscapes  = strings.NewReplacer("{", `\{`, "}", `\}`, "[", `\[`, "]", `\]`, "@", `\@`)
	bracketEscapes = strings.NewReplacer("[", `\[`, "]", `\]`)
)

// harmless changes text so that it opens and closes nothing within a comment, where OCaml still
// reads strings.
func harmless(text string) string {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "(*", "( *"), "*)", "* )")
	if strings.Count(text, `"`)%2 == 1 || strings.Contains(text, `\`) || strings.Contains(text, `'"`) {
		text = strings.ReplaceAll(text, `"`, "''")
	}
	return quotedString.ReplaceAllString(text, "{ $1|")
}

// written returns the comment that a user wrote at some place.
func written(text string, at syntax.Span) comment {
	return lists.Map(prose.Paragraphs(text, at.Source), markup)
}

// markup turns the backquotes of a paragraph into brackets, and escapes all else.
func markup(paragraph string) string {
	lines := strings.Split(strings.ReplaceAll(harmless(paragraph), "\r", " "), "\n")
	paragraph = strings.Join(lists.Map(lines, strings.TrimSpace), "\n")
	var text strings.Builder
	done := 0
	for _, span := range prose.CodeSpan.FindAllStringSubmatchIndex(paragraph, -1) {
		text.WriteString(beforeBracket(markupEscapes.Replace(paragraph[done:span[0]])))
		text.WriteString(code(paragraph[span[2]:span[3]]))
		done = span[1]
	}
	text.WriteString(markupEscapes.Replace(paragraph[done:]))
	return bullet.ReplaceAllString(text.String(), "[$1]$2")
}

// code returns harmless text as code. Brackets that pair up may stand there as they are.
func code(text string) string {
	depth, isPaired := 0, !strings.Contains(text, `\`)
	for _, r := range text {
		switch r {
		case '[':
			depth++
		case ']':
			depth--
		}
		isPaired = isPaired && depth >= 0
	}
	if !isPaired || depth > 0 {
		text = bracketEscapes.Replace(text)
	}
	return "[" + beforeBracket(text) + "]"
}

// beforeBracket keeps a last backslash from escaping what follows it.
func beforeBracket(text string) string { return text + pick(strings.HasSuffix(text, `\`), " ", "") }

// wrapped breaks a line at its spaces, and indents the lines that this makes.
func wrapped(line, indentation string) string {
	var text strings.Builder
	column := 0
	for i, word := range strings.Split(line, " ") {
		isSign := word == "" || word == "-" || word == "+"
		if i > 0 && column+len(word) >= commentWidth && !isSign {
			text.WriteString("\n" + indentation)
			column = len(indentation)
		} else if i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(word)
		column += len(word) + 1
	}
	return text.String()
}

func (c comment) doc() doc {
	lines := lists.Map(strings.Split(strings.Join(c, "\n\n"), "\n"), func(line string) doc { return text(line) })
	return layout.Cat(text("(** "), layout.Nest(4, layout.Join(layout.Hard, lines)), text(" *)"))
}

// documented puts a comment above an item. A blank line must come before it.
func documented(c comment, item doc) doc {
	if len(c) == 0 {
		return item
	}
	return layout.Cat(c.doc(), layout.Hard, item)
}
