package site

import (
	"html/template"
	"strings"

	"focc/internal/base/prose"
	"focc/syntax"
)

func escape(text string) template.HTML {
	return template.HTML(template.HTMLEscapeString(strings.ToValidUTF8(text, "\ufffd")))
}

// anchor links to one of the site's own addresses, unless that is "".
func anchor(url, tooltip string, text template.HTML) template.HTML {
	if url == "" {
		return text
	}
	var title template.HTML
	if tooltip != "" {
		title = ` title="` + escape(tooltip) + `"`
	}
	return `<a href="` + escape(url) + `"` + title + ">" + text + "</a>"
}

// paragraphs returns a documentation comment as HTML, with `code`.
func paragraphs(doc string, source *syntax.Source) (text template.HTML) {
	for _, paragraph := range prose.Paragraphs(doc, source) {
		// Escaping comes first, so the only markup is what is added here.
		marked := prose.CodeSpan.ReplaceAllString(string(escape(paragraph)), "<code>$1</code>")
		text += "<p>" + template.HTML(marked) + "</p>"
	}
	return text
}

// excerpt returns a part of a source, less the indentation of the line on which it starts.
func excerpt(at syntax.Span) string {
	if at.Source == nil {
		return ""
	}
	line := at.Source.Line(at.Position().Line)
	indentation := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	return strings.ReplaceAll(at.Excerpt(), "\n"+indentation, "\n")
}

// listing returns the lines of a file by their numbers, with its comments marked.
func listing(file *syntax.File) map[int]template.HTML {
	lines, number, done := map[int]template.HTML{}, 1, int32(0)
	add := func(end int32, open, shut template.HTML) {
		for i, part := range strings.Split(file.Source.Text[done:end], "\n") {
			number += min(i, 1)
			lines[number] += open + escape(part) + shut
		}
		done = end
	}
	for _, comment := range file.Comments {
		add(comment.Start, "", "")
		add(comment.End, "<i>", "</i>")
	}
	add(int32(len(file.Source.Text)), "", "")
	if lines[number] == "" {
		delete(lines, number)
	}
	return lines
}
