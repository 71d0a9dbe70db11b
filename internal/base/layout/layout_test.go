package layout

import (
	"strings"
	"testing"
)

func TestRender(t *testing.T) {
	long := strings.Repeat("x", Width-5)
	for name, c := range map[string]struct {
		doc  Doc
		want string
	}{
		"a group that fits":        {Hang("f", Line, "a", Soft, ")"), "f a)"},
		"a group that does not":    {Hang("f", Line, long, Line, "abcd"), "f\n  " + long + "\n  abcd"},
		"what follows a group":     {Cat(Hang("f", Line, long), "abcd"), "f\n  " + long + "abcd"},
		"a filled line":            {Hang("f", Fill, long, Fill, "abcd", Fill, "e"), "f " + long + "\n  abcd e"},
		"a hard break":             {Hang("a", Line, "b", Hard, Hard, "c"), "a\n  b\n\n  c"},
		"verbatim text":            {Nest(4, Verbatim("a\n b"), Hard, "c"), "a\n b\n    c"},
		"parts that are left away": {Join(", ", []Doc{"a", nil, "b"}), "a, b"},
	} {
		if got := Render(c.doc); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestDeepNestingKeepsLinesShort(t *testing.T) {
	const depth = 10_000
	var doc Doc = "x"
	for range depth {
		doc = Nest(2, "(", Hard, doc)
	}
	if got := len(Render(doc)); got > depth*(maxIndent+3) {
		t.Errorf("got %d bytes", got)
	}
}
