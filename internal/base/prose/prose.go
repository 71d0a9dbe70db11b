// Package prose reads documentation comments, for all that publish them.
package prose

import (
	"html"
	"regexp"
	"strings"

	"focc/syntax"
)

// CodeSpan matches what backquotes mark as code. Its group is the code.
var CodeSpan = regexp.MustCompile("`([^`\n]+)`")

var (
	paragraphBreak = regexp.MustCompile(`\n\s*\n`)
	docComment     = regexp.MustCompile(`(?s)^\(\*\*\s(.*)\*\)$`)
	mathMLTag      = regexp.MustCompile(`@mathml\s*(<[^>]*>)*`)
	titleTag       = regexp.MustCompile(`@title(.*)`)
	authorTag      = regexp.MustCompile(`@author(.*)`)
)

// Paragraphs returns the text of a comment in a source, which may be nil. Those of FoCaLiZe are written
// for an XML tool, with entities and tags.
func Paragraphs(doc string, source *syntax.Source) (paragraphs []string) {
	if doc == "" {
		return nil
	}
	if isFoCaLiZe(source) {
		doc = titleTag.ReplaceAllString(mathMLTag.ReplaceAllString(doc, ""), "\n\n$1\n\n")
		doc = html.UnescapeString(authorTag.ReplaceAllString(doc, "\n\nBy$1\n\n"))
	}
	for _, paragraph := range paragraphBreak.Split(doc, -1) {
		paragraph = strings.TrimSpace(paragraph)
		if paragraph != "" {
			paragraphs = append(paragraphs, paragraph)
		}
	}
	return paragraphs
}

func isFoCaLiZe(source *syntax.Source) bool {
	if source == nil {
		return false
	}
	notation, _ := syntax.NotationOf(source.Name)
	return notation == syntax.FoCaLiZe
}

// Preface returns the documentation of a unit: that which stands before a first directive.
func Preface(file *syntax.File) string {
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
