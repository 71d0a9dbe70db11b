package syntax

import (
	"strings"

	"focc/internal/base/textfile"

	"golang.org/x/text/encoding/charmap"
)

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// decode turns a file's bytes into UTF-8 text with "\n" line endings and no byte-order mark.
func decode(data []byte) string {
	text, _ := textfile.Decode(data)
	text = strings.TrimPrefix(text, "\uFEFF")
	if !strings.Contains(text, "\r") {
		return text // the replacer is slow even where it has nothing to do
	}
	return lineEndings.Replace(text)
}

// asSaved returns a part of the text in the bytes that it had in the file, if those were Latin-1.
func (s *Source) asSaved(text string) string {
	if s.latin1 {
		if saved, err := charmap.Windows1252.NewEncoder().String(text); err == nil {
			return saved
		}
	}
	return text
}
