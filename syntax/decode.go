package syntax

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// decode turns a file's bytes into UTF-8 text with "\n" line endings and no byte-order mark.
func decode(data []byte, from encoding.Encoding) string {
	if from != nil {
		// These decoders replace what they cannot read; they do not fail.
		data, _ = from.NewDecoder().Bytes(data)
	}
	return lineEndings.Replace(strings.TrimPrefix(string(data), "\uFEFF"))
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

// encodingOf returns nil for UTF-8. Sources start with ASCII, so a zero among the first two bytes
// tells UTF-16 even without a mark. Windows-1252 covers every printable character of Latin-1.
func encodingOf(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data):
		return nil
	}
	return charmap.Windows1252
}
