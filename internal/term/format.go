package term

import (
	"strconv"
	"strings"
)

// Format writes t in prefix form, with the names that name gives to its variables.
func (t *Term) Format(name func(v *Term) string) string {
	var text strings.Builder
	t.format(&text, name)
	return text.String()
}

func (t *Term) format(text *strings.Builder, name func(v *Term) string) {
	if t.IsVar() {
		text.WriteString(name(t))
		return
	}
	text.WriteString(t.Op.Name)
	separator := "("
	for _, arg := range t.Args {
		text.WriteString(separator)
		arg.format(text, name)
		separator = ", "
	}
	if len(t.Args) > 0 {
		text.WriteByte(')')
	}
}

// String writes t in prefix form, with variables as x1, or x1:Sort.
func (t *Term) String() string {
	return t.Format(func(v *Term) string {
		name := "x" + strconv.Itoa(v.Number()+1)
		if v.Sort != nil {
			name += ":" + v.Sort.Name
		}
		return name
	})
}
