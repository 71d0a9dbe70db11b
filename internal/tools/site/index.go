package site

import (
	"encoding/json"
	"strings"

	"focc/emit"
)

// An index is what the search reads. Many species share a statement, so each text is stored once.
type index struct {
	rows    [][]any
	texts   []string
	numbers map[string]int
}

// A findable is one thing that the search may show.
type findable struct {
	name, kind, holder, address string
	origin                      string // the species that it is inherited from, or ""
	text                        string // its statement or its type
}

func (x *index) add(f findable) {
	text := strings.Join(strings.Fields(f.text), " ")
	number, isKnown := x.numbers[text]
	if !isKnown {
		number = len(x.texts)
		x.texts, x.numbers[text] = append(x.texts, text), number
	}
	x.rows = append(x.rows, []any{f.name, f.kind, f.holder, f.address, f.origin, number})
}

func (x *index) file() (emit.File, error) {
	data, err := json.Marshal([]any{x.rows, x.texts})
	return emit.File{Path: "names.js", Text: "const [names, texts] = " + string(data) + ";\n"}, err
}
