package species

import (
	"fmt"
	"strings"

	"focc/typing"
)

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// enumerate joins words as in "a, b and c".
func enumerate(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}

// describe words the type or the statement of a field.
func (c *checker) describe(f Field) string {
	switch {
	case f.IsStatement():
		return "the statement " + typing.Format(f.Statement())
	case f.Decl.Logical && !typing.IsLogical(f.Decl.Type):
		return "the logical type " + c.scope.FormatType(f.Type())
	}
	return "the type " + c.scope.FormatType(f.Type())
}
