package amend

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"focc/internal/base/atomicfile"
	"focc/internal/base/textfile"
	"focc/syntax"
)

// Save writes each root that has been amended to its file, and returns their paths. It writes none if
// one has changed on disk.
func (p *Program) Save() (paths []string, err error) {
	var files []atomicfile.Text
	for _, root := range p.Roots {
		content, changed, err := p.saved(root.File.Source)
		if err != nil {
			return nil, err
		}
		if changed {
			path := root.File.Source.Name
			files, paths = append(files, atomicfile.Text{Path: path, Content: content}), append(paths, path)
		}
	}
	return paths, atomicfile.Rewrite(files...)
}

// saved returns what the file of an amended source should hold, or false if nothing has changed it.
// All but the edits stays as it is, byte for byte: the encoding, its mark, and each line's ending.
func (p *Program) saved(source *syntax.Source) (content string, changed bool, err error) {
	var history [][]Edit
	for ; p != nil; p = p.before {
		if edits := p.edits[source]; edits != nil {
			history, source = append(history, edits), edits[0].Source
		}
	}
	if history == nil {
		return "", false, nil
	}
	data, err := os.ReadFile(source.Name)
	if err != nil {
		return "", true, err
	}
	if syntax.NewSource(source.Name, data).Text != source.Text {
		return "", true, fmt.Errorf("%s has changed since it was read, so it is left as it is", source.Name)
	}
	text, encode := textfile.Decode(data)
	if same, err := encode(text); err != nil || same != string(data) {
		return "", true, errors.New(source.Name + " holds bytes that are not text, so it is left as it is")
	}
	ending := lineEnding(text)
	for _, edits := range slices.Backward(history) {
		edits = slices.Clone(edits)
		for i := range edits {
			edits[i].Text = strings.ReplaceAll(edits[i].Text, "\n", ending)
		}
		text = apply(text, edits, locator(text))
	}
	content, err = encode(text)
	return content, true, err
}

func lineEnding(text string) string {
	switch at := strings.IndexAny(text, "\r\n"); {
	case at < 0:
		return "\n"
	case strings.HasPrefix(text[at:], "\r\n"):
		return "\r\n"
	default:
		return text[at : at+1]
	}
}

// locator finds rising offsets of a Source in the text that it was made from, which still has its
// byte-order mark and two characters for some line ends.
func locator(text string) func(offset int32) int {
	at, passed := len(text)-len(strings.TrimPrefix(text, "\uFEFF")), int32(0)
	return func(offset int32) int {
		for ; passed < offset; passed++ {
			if strings.HasPrefix(text[at:], "\r\n") {
				at++
			}
			at++
		}
		return at
	}
}
