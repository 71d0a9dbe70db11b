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
		"a group that fits": {
			Hang(Text("f"), Line, Text("a"), Soft, Text(")")),
			"f a)",
		},
		"a group that does not": {
			Hang(Text("f"), Line, Text(long), Line, Text("abcd")),
			"f\n  " + long + "\n  abcd",
		},
		"what follows a group": {
			Cat(Hang(Text("f"), Line, Text(long)), Text("abcd")),
			"f\n  " + long + "abcd",
		},
		"a filled line": {
			Hang(Text("f"), Fill, Text(long), Fill, Text("abcd"), Fill, Text("e")),
			"f " + long + "\n  abcd e",
		},
		"a hard break": {
			Hang(Text("a"), Line, Text("b"), Hard, Hard, Text("c")),
			"a\n  b\n\n  c",
		},
		"verbatim text": {
			Nest(4, Verbatim("a\n b"), Hard, Text("c")),
			"a\n b\n    c",
		},
		"parts that are left away": {
			Join(Text(", "), []Doc{Text("a"), nil, Text("b")}),
			"a, b",
		},
	} {
		if got := Render(c.doc); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestDeepNestingKeepsLinesShort(t *testing.T) {
	const depth = 10_000
	var doc Doc = Text("x")
	for range depth {
		doc = Nest(2, Text("("), Hard, doc)
	}
	if got := len(Render(doc)); got > depth*(maxIndent+3) {
		t.Errorf("got %d bytes", got)
	}
}
