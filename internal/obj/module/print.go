package module

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/obj/mixfix"
	"focc/internal/obj/signature"
)

// Text returns a term as it is written.
func (f *Flat) Text(t *signature.Term) string { return f.Format(f.Lower(t), mixfix.Style{}) }

// EquationText returns the declaration of an equation, with its labels and its period.
func (f *Flat) EquationText(eq *Equation) string {
	keyword := "eq"
	if eq.Condition != nil {
		keyword = "cq"
	}
	if eq.Labels != nil {
		keyword = "[" + strings.Join(eq.Labels, ",") + "] " + keyword
	}
	left := f.Format(f.Lower(eq.Left), mixfix.Style{Qualified: true})
	right := shielded(f.Text(eq.Right))
	return fmt.Sprintf("%s %s = %s%s .", keyword, shielded(left), right, f.conditionText(eq.Condition))
}

// shielded puts a term in parentheses if a word of it could be taken for part of the equation.
func shielded(term string) string {
	words := strings.Fields(term)
	openIf := slices.Contains(words, "if") && !slices.Contains(words, "fi")
	if slices.Contains(words, "=") || slices.Contains(words, ".") || openIf {
		return "(" + term + ")"
	}
	return term
}

func (f *Flat) conditionText(condition *signature.Term) string {
	if condition == nil {
		return ""
	}
	return " if " + shielded(f.Text(condition))
}

// OpText returns the declaration of an operator, with its attributes and its period.
func (f *Flat) OpText(op *signature.Op) string {
	var list []string
	add := func(has bool, format string, args ...any) {
		if has {
			list = append(list, fmt.Sprintf(format, args...))
		}
	}
	add(op.Assoc, "assoc")
	add(op.Comm, "comm")
	add(op.Idem, "idem")
	if op.Identity != nil {
		identity := f.Text(op.Identity)
		if strings.ContainsAny(identity, " ([{,") {
			identity = "(" + identity + ")"
		}
		add(op.IdentityRules, "idr: %s", identity)
		add(!op.IdentityRules, "id: %s", identity)
	}
	add(op.Memo, "memo")
	add(op.Prec != nil, "prec %d", mixfix.Precedence(op))
	add(op.Gather != nil, "gather (%s)", strings.Join(op.Gather, " "))
	add(op.Strategy != nil, "strat (%s)", strings.Trim(fmt.Sprint(op.Strategy), "[]"))
	add(op.Builtin != "", "builtin %s", op.Builtin)
	if list == nil {
		return "op " + f.Declaration(op) + " ."
	}
	return "op " + f.Declaration(op) + " [" + strings.Join(list, " ") + "] ."
}

func (m *Module) header() string {
	header := "obj " + m.Name
	if m.Theory {
		header = "th " + m.Name
	}
	if m.Parameters != nil {
		parameters := lists.Map(m.Parameters, func(p Parameter) string { return p.Name + " :: " + p.Requires })
		header += "[" + strings.Join(parameters, ", ") + "]"
	}
	return header
}

// Source returns the module as OBJ: its imports by name, and its own declarations.
func (m *Module) Source() string {
	var lines []string
	for _, p := range m.parts() {
		for _, i := range p.Imports {
			switch line := i.Mode + " " + i.Name + " ."; {
			case i.Mode == parameter && !i.isParameter():
				lines = append(lines, "protecting "+i.Name+" .")
			case i.Mode != implicit && i.Mode != parameter && i.Mode != part && !slices.Contains(lines, line):
				lines = append(lines, line)
			}
		}
	}
	return m.enclose(append(lines, m.Flat().lines(m.Own())...))
}

// Source returns one module of the given name, which needs no others but those of the prelude.
func (f *Flat) Source(name string) string {
	var lines []string
	var written []*Module
	for _, m := range f.Module.Closure() {
		if !m.prelude {
			written = append(written, m)
		} else if !slices.ContainsFunc(f.Module.Closure(), func(other *Module) bool {
			return other.prelude && other != m && other.imports(m)
		}) {
			lines = append(lines, "protecting "+m.Name+" .")
		}
	}
	// In a copy, all of them have one home, and sorts that would then be one are told apart.
	whole := &Module{Name: name, Theory: f.Module.Theory, Declarations: gather(written)}
	t := (*Library)(nil).newTranslation()
	taken := map[string]int{}
	for _, s := range f.Sorts {
		taken[s.Name]++
		if taken[s.Name] > 1 {
			t.renameSort(s, fmt.Sprintf("%s#%d", s.Name, taken[s.Name]))
		}
	}
	copied := &Module{Name: name, Theory: whole.Theory}
	for _, m := range f.Module.Closure() {
		if m.prelude {
			copied.addImport(implicit, m)
		}
	}
	t.fill(copied, whole)
	return copied.enclose(append(lines, copied.Flat().lines(copied.Declarations)...))
}

func (m *Module) enclose(lines []string) string {
	closer := "endo"
	if m.Theory {
		closer = "endth"
	}
	return strings.Join(append([]string{m.header() + " is"}, lines...), "\n  ") + "\n" + closer + "\n"
}

// lines writes declarations. A variable is declared before the first statement that needs it.
func (f *Flat) lines(d Declarations) []string {
	var lines []string
	for _, s := range d.Sorts {
		switch last := len(lines) - 1; {
		case s.Literals != "":
			lines = append(lines, fmt.Sprintf("bsort %s %s .", s.Name, s.Literals))
		case last >= 0 && strings.HasPrefix(lines[last], "sort"):
			_, names, _ := strings.Cut(strings.TrimSuffix(lines[last], "."), " ")
			lines[last] = "sorts " + names + s.Name + " ."
		default:
			lines = append(lines, "sort "+s.Name+" .")
		}
	}
	for _, s := range d.Subsorts {
		lines = append(lines, fmt.Sprintf("subsort %s < %s .", f.SortName(s.Low), f.SortName(s.High)))
	}
	lines = append(lines, lists.Map(d.Ops, f.OpText)...)
	declared := map[string]*signature.Sort{}
	prepare := func(t *signature.Term) *signature.Term {
		return t.Rebuild(func(v *signature.Term) *signature.Term {
			for v.IsVar() && (f.HasWord(v.Name) || declared[v.Name] != nil && declared[v.Name] != v.Sort) {
				v.Name += "'"
			}
			if v.IsVar() && declared[v.Name] == nil {
				declared[v.Name], lines = v.Sort, append(lines, f.VariableText(v))
			}
			return v
		})
	}
	var statements []string
	for _, c := range d.Constraints {
		subject := shielded(f.Text(prepare(c.Term)))
		condition := f.conditionText(prepare(c.Condition))
		statements = append(statements, fmt.Sprintf("as %s : %s%s .", f.SortName(c.Sort), subject, condition))
	}
	for _, eq := range d.Equations {
		statements = append(statements, f.EquationText(&Equation{
			Labels: eq.Labels, Left: prepare(eq.Left), Right: prepare(eq.Right),
			Condition: prepare(eq.Condition),
		}))
	}
	return append(lines, statements...)
}

// VariableText returns the declaration of a variable.
func (f *Flat) VariableText(v *signature.Term) string {
	return "var " + v.Name + " : " + f.SortName(v.Sort) + " ."
}

// Source returns the view as OBJ, with all the pairs that were left to the defaults.
func (v *View) Source() string {
	from, to, own := v.From.Flat(), v.To.Flat(), v.loose()
	lines := []string{fmt.Sprintf("view %s from %s to %s is", v.Name, v.From.Name, v.To.Name)}
	for _, s := range own.Sorts {
		lines = append(lines, fmt.Sprintf("sort %s to %s .", from.SortName(s), to.SortName(v.sort(s))))
	}
	for _, op := range own.Ops {
		image := v.ops[op]
		if image.term == nil {
			lines = append(lines, fmt.Sprintf("op %s to %s .", op.Name(), image.op.Name()))
			continue
		}
		applied := signature.App(op)
		for i, name := range image.variables {
			applied.Args = append(applied.Args, signature.Var(name, op.Arity[i]))
			lines = append(lines, from.VariableText(applied.Args[i]))
		}
		lines = append(lines, fmt.Sprintf("op %s to %s .", from.Text(applied), to.Text(image.term)))
	}
	return strings.Join(lines, "\n  ") + "\nendv\n"
}

// SortText returns the name of a sort, and those of the sorts above it.
func (f *Flat) SortText(s *signature.Sort) string {
	notAbove := func(high *signature.Sort) bool { return high == s || !f.Leq(s, high) }
	above := slices.DeleteFunc(slices.Clone(f.Sorts), notAbove)
	if len(above) == 0 {
		return f.SortName(s)
	}
	return f.SortName(s) + " < " + strings.Join(lists.Map(above, f.SortName), " ")
}

// PlainName returns a name for m that is one token, as that of an instance or a sum is not.
func (m *Module) PlainName() string {
	isSeparator := func(r rune) bool { return strings.ContainsRune(" ()[]{},*+", r) }
	return strings.Join(strings.FieldsFunc(m.Name, isSeparator), "-")
}
