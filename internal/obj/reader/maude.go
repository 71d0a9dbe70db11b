package reader

import (
	"strings"

	"focc/syntax"
)

// maudeClosers maps each keyword that starts a module of Maude, and none of OBJ, to the one that ends it.
var maudeClosers = map[string]string{
	"fmod": "endfm", "mod": "endm", "omod": "endom", "smod": "endsm", "fth": "endfth", "oth": "endoth", "sth": "endsth",
}

// skipMaude reports whether a module of Maude starts at head. If so it gives one error and skips the rest of the
// source: the two languages look so alike that to read on would give an error for each small difference.
func (r *Reader) skipMaude(head Head) bool {
	keyword, name := head.Token, r.next
	if keyword.Text == "(" { // as Full Maude has it
		keyword, name = name, r.afterNext()
	}
	closer, after := maudeClosers[keyword.Text], scan(r.src, int(name.End)).Text
	if closer == "" || after != "is" && after != "{" {
		return false
	}
	r.report(syntax.Errorf(keyword.Span, "syntax", "%s starts a Maude module, and focc reads OBJ", keyword.Text).
		Hintf("an object is written: obj NAME is … endo; the rest of this input is skipped"))
	r.unfinished = r.unfinished || !strings.Contains(r.src.Text[keyword.End:], closer)
	r.seek(len(r.src.Text))
	return true
}
