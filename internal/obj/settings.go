package obj

import (
	"maps"
	"slices"
	"strings"

	"focc/internal/base/suggest"
	"focc/internal/obj/mixfix"
	"focc/internal/obj/reader"
	"focc/syntax"
)

// settings are what "set" turns on and off.
type settings struct {
	trace, stats, parenthesized bool
	forgetMemo                  bool // before each reduction
	reduceConditions            bool // in "apply"
	allEquations                bool // in "show": the imported ones too
}

func (s settings) style() mixfix.Style { return mixfix.Style{Parenthesized: s.parenthesized} }

// switches maps the name of each setting to its variable. The others of OBJ3 concern its own
// workings: a program may set them, to no effect.
func (in *Interpreter) switches() map[string]*bool {
	all := map[string]*bool{
		"trace": &in.trace, "trace whole": &in.trace, "stats": &in.stats, "print with parens": &in.parenthesized,
		"clear memo": &in.forgetMemo, "reduce conditions": &in.reduceConditions, "all eqns": &in.allEquations,
		"all rules": &in.allEquations, "normalize": &in.Options.Normalize, "include BOOL": &in.IncludeBool,
	}
	for _, name := range []string{
		"blips", "gc show", "show retracts", "show var sorts", "abbrev quals", "obj2", "verbose", "timing",
		"memo",
	} {
		all[name] = new(bool)
	}
	return all
}

func (in *Interpreter) set(c *reader.Command) {
	words, switches := c.Arguments.Words(), in.switches()
	last := len(words) - 1
	if c.Arguments.String() == "?" {
		in.showSettings()
		return
	}
	if last < 1 || words[last] != "on" && words[last] != "off" {
		in.errorf(c.Through(c.Arguments.Where()), "syntax", "expected a setting, then on or off")
		return
	}
	name := strings.Join(words[:last], " ")
	if switches[name] == nil {
		d := syntax.Errorf(c.Arguments[:last].Where(), "unbound", "there is no setting %s", name)
		in.Report(suggest.Hint(d, name, maps.Keys(switches)).Hintf("\"show modes .\" lists them"))
		return
	}
	*switches[name] = words[last] == "on"
}

func (in *Interpreter) showSettings() {
	switches := in.switches()
	for _, name := range slices.Sorted(maps.Keys(switches)) {
		in.printf("set %s %s .\n", name, map[bool]string{true: "on", false: "off"}[*switches[name]])
	}
}

func (in *Interpreter) do(c *reader.Command) {
	switch c.Arguments.String() {
	case "clear memo", "gc":
		in.that.settle()
		in.Close()
	default:
		in.errorf(c.Through(c.Arguments.Where()), "syntax", "expected \"do clear memo\" or \"do gc\"")
	}
}

const help = `obj NAME is … endo      th NAME is … endth      view NAME from T to M is … endv
make NAME is M endm     in FILE                 select M .
reduce [in M :] TERM .  parse [in M :] TERM .   let NAME = TERM .
open [M] .              openr [M] .             close
start TERM .            apply RULE at term .    call-that NAME .
show [M] .              show ? .                set ? .
complete [M] .          quit
`
