package site

import (
	"html"
	"html/template"
	"regexp"
	"strings"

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

var (
	paragraphBreak = regexp.MustCompile(`\n\s*\n`)
	codeSpan       = regexp.MustCompile("`([^`\n]+)`")
	docComment     = regexp.MustCompile(`(?s)^\(\*\*\s(.*)\*\)$`)
	mathMLTag      = regexp.MustCompile(`@mathml\s*(<[^>]*>)*`)
	titleTag       = regexp.MustCompile(`@title(.*)`)
	authorTag      = regexp.MustCompile(`@author(.*)`)
)

// prose returns a documentation comment as paragraphs, with `code`. Those of FoCaLiZe are written
// for an XML tool, with entities and tags.
func prose(doc string, source *syntax.Source) (text template.HTML) {
	if notation, _ := syntax.NotationOf(source.Name); notation == syntax.FoCaLiZe {
		doc = titleTag.ReplaceAllString(mathMLTag.ReplaceAllString(doc, ""), "\n\n$1\n\n")
		doc = html.UnescapeString(authorTag.ReplaceAllString(doc, "\n\nBy$1\n\n"))
	}
	for _, paragraph := range paragraphBreak.Split(doc, -1) {
		paragraph = strings.TrimSpace(paragraph)
		if paragraph != "" {
			// Escaping comes first, so the only markup is what is added here.
			marked := codeSpan.ReplaceAllString(string(escape(paragraph)), "<code>$1</code>")
			text += "<p>" + template.HTML(marked) + "</p>"
		}
	}
	return text
}

// preface returns the documentation of a unit: that which stands before a first directive.
func preface(file *syntax.File) string {
	if len(file.Items) == 0 {
		return ""
	}
	first, ok := file.Items[0].(*syntax.Import)
	var paragraphs []string
	for _, comment := range file.Comments {
		if text := docComment.FindStringSubmatch(comment.Excerpt()); ok && text != nil && comment.End <= first.Start {
			paragraphs = append(paragraphs, text[1])
		}
	}
	return strings.Join(paragraphs, "\n\n")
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
