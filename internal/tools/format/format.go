// Package format prints a tree in the notation of .foc, with its comments. The tree may come from a
// .fcl file; what has no counterpart is then reported.
package format

import (
	"reflect"
	"slices"
	"strings"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/syntax"
)

// Source returns a .foc source in the standard layout, or its syntax errors.
func Source(source *syntax.Source) (string, error) {
	file, diagnostics := syntax.Parse(source, syntax.FOC)
	if err := diagnostics.Err(); err != nil {
		return "", err
	}
	text := (&printer{file: file, comments: file.Comments}).render()

	// The result replaces the user's file, so it is read back first.
	again, diagnostics := syntax.Parse(syntax.NewSource(source.Name, []byte(text)), syntax.FOC)
	sameText := func(a, b syntax.Span) bool { return a.Excerpt() == b.Excerpt() }
	readsTheSame := !diagnostics.HasErrors() &&
		slices.EqualFunc(file.Comments, again.Comments, sameText) &&
		sameTree(reflect.ValueOf(file.Items), reflect.ValueOf(again.Items))
	if !readsTheSame {
		return "", syntax.Errorf(source.Span(0, 0), "format",
			"this file is left as it is, since its new layout would read differently").
			Hintf("that is a fault of focc fmt; please report it with the file")
	}
	return text, nil
}

// sameTree compares two trees, but not their places or their documentation, which is in the comments.
func sameTree(a, b reflect.Value) bool {
	if !a.IsValid() || !b.IsValid() || a.Type() != b.Type() {
		return a.IsValid() == b.IsValid() && !a.IsValid()
	}
	switch a.Kind() {
	case reflect.Pointer, reflect.Interface:
		return sameTree(a.Elem(), b.Elem())
	case reflect.Slice:
		same := a.Len() == b.Len()
		for i := 0; same && i < a.Len(); i++ {
			same = sameTree(a.Index(i), b.Index(i))
		}
		return same
	case reflect.Struct:
		same := true
		for i := 0; same && i < a.NumField() && a.Type() != reflect.TypeFor[syntax.Span](); i++ {
			same = a.Type().Field(i).Name == "Doc" || sameTree(a.Field(i), b.Field(i))
		}
		return same
	}
	return a.Equal(b)
}

type text = layout.Text

// A printer goes through a file in the order of its text, and takes the comments along.
type printer struct {
	file     *syntax.File
	comments []syntax.Span // those not printed yet
	*conversion
}

func (p *printer) render() string {
	end := p.file.Source.Span(len(p.file.Source.Text), len(p.file.Source.Text))
	text := layout.Render(lines(p, p.file.Items, end, p.item))
	if text == "" {
		return ""
	}
	return text + "\n"
}

func (p *printer) text() string { return p.file.Source.Text }

// next takes the next comment, if it starts before an offset.
func (p *printer) next(before int32) (syntax.Span, bool) {
	if len(p.comments) == 0 || p.comments[0].Start >= before {
		return syntax.Span{}, false
	}
	c := p.comments[0]
	p.comments = p.comments[1:]
	return c, true
}

// lineEndsAt counts the line ends in the white space from an offset on.
func (p *printer) lineEndsAt(offset int32) int {
	rest := p.text()[offset:]
	return strings.Count(rest[:len(rest)-len(strings.TrimLeft(rest, " \t\n"))], "\n")
}

// lineEndsBefore counts the line ends in the white space up to an offset.
func (p *printer) lineEndsBefore(offset int32) int {
	before := p.text()[:offset]
	return strings.Count(before[len(strings.TrimRight(before, " \t\n")):], "\n")
}

// leading returns the comments before a node within a phrase. One that ended its line still does.
func (p *printer) leading(node syntax.Node) layout.Doc {
	var docs []layout.Doc
	for c, ok := p.next(node.Where().Start); ok; c, ok = p.next(node.Where().Start) {
		docs = append(docs, p.comment(c))
		if p.lineEndsAt(c.End) > 0 {
			docs = append(docs, layout.Hard)
		} else {
			docs = append(docs, text(" "))
		}
	}
	return layout.Cat(docs...)
}

// lines puts phrases on lines of their own, with the comments up to an end. It keeps one blank line
// where there were any, and a comment on the line of the phrase before it.
func lines[N syntax.Node](
	p *printer, phrases []N, end syntax.Span, print func(rest []N) (doc layout.Doc, taken int),
) layout.Doc {
	var docs []layout.Doc
	newLine := func(at int32) {
		if len(docs) > 0 {
			docs = append(docs, layout.Hard)
		}
		if len(docs) > 0 && p.lineEndsBefore(at) > 1 {
			docs = append(docs, layout.Hard)
		}
	}
	comments := func(before int32) {
		for c, ok := p.next(before); ok; c, ok = p.next(before) {
			if len(docs) > 0 && p.lineEndsBefore(c.Start) == 0 && !strings.HasPrefix(c.Excerpt(), "(**") {
				docs = append(docs, text(" "))
			} else {
				newLine(c.Start)
			}
			docs = append(docs, p.comment(c))
		}
	}
	for len(phrases) > 0 {
		start := phrases[0].Where().Start
		comments(start)
		doc, taken := print(phrases)
		phrases = phrases[taken:]
		if doc != nil {
			newLine(start)
			docs = append(docs, doc)
		}
	}
	comments(end.Start)
	return layout.Cat(docs...)
}

func commas(docs []layout.Doc) layout.Doc {
	return layout.Join(layout.Cat(text(","), layout.Line), docs)
}

// bracketed breaks a list after its opening bracket and between its elements, or not at all.
func bracketed(opening string, list layout.Doc, closing string) layout.Doc {
	return layout.Group(text(opening), layout.Nest(2, layout.Soft, layout.Group(list)), text(closing))
}

func arguments(docs []layout.Doc) layout.Doc {
	if len(docs) == 0 {
		return nil
	}
	return bracketed("(", commas(docs), ")")
}

func words(docs []layout.Doc) layout.Doc { return layout.Join(layout.Fill, docs) }

func filled(docs []layout.Doc) layout.Doc {
	return layout.Join(layout.Cat(text(","), layout.Fill), docs)
}

func (p *printer) names(idents []syntax.Ident) []layout.Doc {
	return lists.Map(idents, func(name syntax.Ident) layout.Doc { return text(p.word(name.Name)) })
}
