package control

import (
	"strings"
	"testing"

	"focc/syntax"
)

func TestFaultsAreLocated(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     "1:1: error[syntax]: expected an inference rule",
		"delete-pair delete-pair":              "1:13: error[syntax]: expected concat or the end",
		"while is-trivial-pair do delete-pair": "1:37: error[syntax]: expected end",
		"if delete-pair then delete-pair":      "1:4: error[syntax]: expected a test",
		"iter(delete-pair, for-each)":          "1:19: error[syntax]: expected an iterator",
		strings.Repeat("(", 1000):              "nested less deeply",
	} {
		_, err := Parse(syntax.NewSource("s", []byte(text)).Span(0, len(text)))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gives %v, want %q", text, err, want)
		}
	}
}
