package trs

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"focc/internal/obj/complete/derive"
	"focc/internal/term"
)

// variable returns the name for a variable number: the declared names first, and then new ones.
func (s *System) variable(number int) string {
	for n := len(s.Variables) + 1; number >= len(s.Variables); n++ {
		name := fmt.Sprint("x", n)
		hasName := func(f *term.Symbol) bool { return f.Name == name }
		if !slices.Contains(s.Variables, name) && !slices.ContainsFunc(s.Signature, hasName) {
			s.Variables = append(s.Variables, name)
		}
	}
	return s.Variables[number]
}

// Format writes an equation over the signature of s, with a sign such as -> between its sides.
func (s *System) Format(e *derive.Equation, sign string) string {
	name := func(v *term.Term) string { return s.variable(v.Number()) }
	return e.Left.Format(name) + " " + sign + " " + e.Right.Format(name)
}

// Write prints rules over the signature of s as a file, with the lines of a comment at its end.
func (s *System) Write(w io.Writer, rules []*derive.Equation, comment []string) error {
	var body strings.Builder
	used := 0
	for _, rule := range rules {
		fmt.Fprintf(&body, "  %s\n", s.Format(rule, "->"))
		used = max(used, rule.VarLimit())
	}
	_, err := fmt.Fprintf(w, "(%s)\n%s(RULES\n%s)\n(COMMENT\n  %s\n)\n",
		strings.Join(append([]string{"VAR"}, s.Variables[:used]...), " "), s.theory(), &body,
		strings.Join(comment, "\n  "))
	return err
}

// theory returns the section that gives the symbols their laws, or nothing if they have none.
func (s *System) theory() string {
	var laws []string
	for _, f := range s.Signature {
		if f.Assoc {
			laws = append(laws, "(AC "+f.Name+")")
		} else if f.Comm {
			laws = append(laws, "(C "+f.Name+")")
		}
	}
	if laws == nil {
		return ""
	}
	return "(THEORY " + strings.Join(laws, " ") + ")\n"
}
