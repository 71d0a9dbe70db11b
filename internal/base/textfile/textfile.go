// Package textfile tells how a source was saved, so that it can be read, and written back alike.
package textfile

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// EncodingOf returns nil for UTF-8. Sources start with ASCII, so a zero among the first two bytes
// tells UTF-16 even without a mark. Windows-1252 covers every printable character of Latin-1.
func EncodingOf(data []byte) encoding.Encoding {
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

// Decode returns the text of a file with its byte-order mark and its line endings, and the way back.
func Decode(data []byte) (text string, encode func(string) (string, error)) {
	from := EncodingOf(data)
	if from == nil {
		return string(data), func(text string) (string, error) { return text, nil }
	}
	data, _ = from.NewDecoder().Bytes(data) // it replaces what it cannot read, and does not fail
	return string(data), from.NewEncoder().String
}
