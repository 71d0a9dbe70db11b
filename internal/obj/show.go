package obj

import (
	"slices"
	"strings"

	"focc/internal/obj/module"
	"focc/internal/obj/reader"
)

const showHelp = `show [M] .                 the module; "show all [M] ." with all that it imports
show VIEW .                the view, with its defaults
show PART [M] .            sorts psort sign ops vars eqs rules params subs name
show all eqs [M] .         the imported equations too
show sort S .              show op FORM .         show rule [M].N .
show term .                show pending .         show modules .         show modes .
`

// parts are the things that "show" can print of a module.
var parts = map[string]func(*Interpreter, *module.Module){
	"mod":            func(in *Interpreter, m *module.Module) { in.printf("%s", m.Source()) },
	"all":            func(in *Interpreter, m *module.Module) { in.printf("%s", m.Flat().Source(m.PlainName())) },
	"name":           func(in *Interpreter, m *module.Module) { in.printf("%s\n", m.Name) },
	"abbrev":         func(in *Interpreter, m *module.Module) { in.printf("%s\n", m.PlainName()) },
	"sorts":          (*Interpreter).showSorts,
	"ops":            (*Interpreter).showOps,
	"sign":           func(in *Interpreter, m *module.Module) { in.showSorts(m); in.showOps(m) },
	"eqs":            (*Interpreter).showEquations,
	"rules":          (*Interpreter).showEquations,
	"psort":          (*Interpreter).showPrincipal,
	"principal-sort": (*Interpreter).showPrincipal,
	"vars": func(in *Interpreter, m *module.Module) {
		for _, v := range m.Variables {
			in.printf("%s\n", m.Flat().VariableText(v))
		}
	},
	"params": func(in *Interpreter, m *module.Module) {
		for _, p := range m.Parameters {
			in.printf("%s :: %s\n", p.Name, p.Requires)
		}
	},
	"subs": func(in *Interpreter, m *module.Module) {
		for _, sub := range m.Closure() {
			if sub.Name != m.Name {
				in.printf("%s\n", sub.Name)
			}
		}
	},
}

func (in *Interpreter) show(c *reader.Command) {
	args := c.Arguments
	if len(args) > 1 && args[0].Text == "all" && slices.Contains([]string{"eqs", "rules", "rule"}, args[1].Text) {
		defer func(before bool) { in.allEquations = before }(in.allEquations)
		in.allEquations, args = true, args[1:]
	}
	if in.showSession(c) {
		return
	}
	part := parts["mod"]
	if len(args) > 0 {
		switch first := args[0].Text; {
		case len(args) > 1 && (first == "sort" || first == "op" || first == "rule"):
			in.showNamed(first, args[1:])
			return
		case first == "select":
			in.selectModule(&reader.Command{Head: c.Head, Arguments: args[1:]})
			args = nil
		case len(args) == 1 && in.View(first) != nil:
			in.printf("%s", in.View(first).Source())
			return
		case parts[first] != nil:
			part, args = parts[first], args[1:]
		}
	}
	if m := in.ModuleNamed(args, c.Span); m != nil {
		part(in, m)
	}
}

// showSession prints what belongs to no module, and reports whether the command asks for that.
func (in *Interpreter) showSession(c *reader.Command) bool {
	switch c.Arguments.String() {
	case "?":
		in.printf("%s", showHelp)
	case "modules", "all modules":
		in.printf("%s\n", strings.Join(in.ModuleNames(), " "))
	case "views":
		in.printf("%s\n", strings.Join(in.ViewNames(), " "))
	case "modes", "all modes":
		in.showSettings()
	case "term", "that":
		if t := in.currentTerm(c.Span); t != nil {
			in.printTerm("", t)
		}
	case "pending":
		for _, p := range in.that.pending {
			in.printf("%s\n", p.rule)
		}
	case "time", "memo", "memo stats":
	default:
		return false
	}
	return true
}

func (in *Interpreter) showNamed(kind string, name reader.Tokens) {
	m := in.moduleOf(nil, name.Where())
	if m == nil {
		return
	}
	f := m.Flat()
	switch kind {
	case "sort":
		if ref, d := reader.SortRefOf(name); d != nil {
			in.Report(d)
		} else if s := in.Sort(m, ref); s != nil {
			in.printf("%s\n", f.SortText(s))
		}
	case "op":
		ref, d := reader.OpRefOf(name)
		if d != nil {
			in.Report(d)
			return
		}
		for _, op := range in.Ops(m, ref) {
			in.printf("%s\n", f.OpText(op))
		}
	case "rule":
		for _, eq := range in.rules(name[0]) {
			in.printf("%s\n", f.EquationText(eq))
		}
	}
}

func (in *Interpreter) showSorts(m *module.Module) {
	for _, s := range m.Flat().Sorts {
		in.printf("%s\n", m.Flat().SortText(s))
	}
}

func (in *Interpreter) showPrincipal(m *module.Module) {
	if s := m.Principal(); s != nil {
		in.printf("%s\n", m.Flat().SortName(s))
	}
}

func (in *Interpreter) showOps(m *module.Module) {
	for _, op := range m.Own().Ops {
		in.printf("%s\n", m.Flat().OpText(op))
	}
}

// showEquations numbers the module's own equations as "apply" does.
func (in *Interpreter) showEquations(m *module.Module) {
	f, own := m.Flat(), m.Rules()
	for i, eq := range own {
		in.printf("%d %s\n", i+1, f.EquationText(eq))
	}
	for _, eq := range f.All().Equations {
		if in.allEquations && !slices.Contains(own, eq) {
			in.printf("%s\n", f.EquationText(eq))
		}
	}
}
