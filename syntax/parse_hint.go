package syntax

import (
	"fmt"
	"strings"
)

// focHabits and fclHabits answer the words and symbols that people bring from other languages.
var (
	focHabits = map[string]string{
		"==":  "equality is written `=`",
		"!=":  "inequality is written `<>`",
		"=>":  "the arrow is written `->`",
		":=":  "a definition is written with `=`",
		"&":   "the conjunction of Booleans is written `&&`",
		`/\`:  "write `and` in a statement, `&&` between Booleans",
		`\/`:  "write `or` in a statement, `||` between Booleans",
		"~":   "write `not` in a statement, `notb(…)` on a Boolean",
		"~~":  "a Boolean is negated by `notb(…)`",
		"--":  "a comment is written `(* … *)`",
		"//":  "a comment is written `(* … *)`",
		"and": "`and` joins statements, or the definitions of a `let rec`; between Booleans write `&&`",
		"or":  "`or` joins statements; between Booleans write `||`",
		"not": "`not` negates a statement; on a Boolean write `notb(…)`",

		"signature":      "in .foc write `sig name in type`",
		"representation": "in .foc write `rep`",
		"inherit":        "in .foc write `species name inherits parent =`",
		"inherits":       "parents are named before the `=`: `species name inherits parent =`",
		"implement":      "in .foc write `collection name implements species`",
	}
	fclHabits = map[string]string{
		"and": "in a statement write `/\\`, between Booleans `&&`",
		"or":  "in a statement write `\\/`, between Booleans `||`",
		"not": "in a statement write `~`, on a Boolean `~~`",
		"~":   "`~` negates a statement; on a Boolean write `~~`",
		`/\`:  "`/\\` joins statements; between Booleans write `&&`",
		`\/`:  "`\\/` joins statements; between Booleans write `||`",
		"()":  "a call without arguments is written `f(())`",

		"sig":        "in .fcl write `signature name : type`",
		"rep":        "in .fcl write `representation = type`",
		"uses":       "in .fcl write `use \"unit\";;`",
		"inherits":   "in .fcl write `species Name = inherit Parent;`",
		"inherit":    "`inherit` comes once, before every other field",
		"implements": "in .fcl write `collection Name = implement Species; end;;`",
	}
)

var quantifierHabits = map[string]string{"forall": "all", "exists": "ex", "exist": "ex"}

// hint says what to do about the next token, where the grammar wants something else.
func (p *parser) hint(wanted string) string {
	t, last := p.peek(), p.ahead(-1)
	wantsName := strings.Contains(wanted, "name") || strings.HasPrefix(wanted, "a parameter") ||
		wanted == "a variable" || wanted == "a label"
	sameLine := !p.startsLine(p.lex.Cursor())
	juxtaposed := words.has(last) && (words | constants).has(t) && sameLine // as in OCaml's f x
	switch habit := pick(p, focHabits, fclHabits)[t.Value]; {
	case t.Type == keyword && wantsName && sameLine:
		return fmt.Sprintf("`%s` is a reserved word; choose another name", t.Value)
	case quantifierHabits[last.Value] != "" && words.has(t):
		return fmt.Sprintf("this quantifier is written `%s %s %s`",
			quantifierHabits[last.Value], t.Value, pick(p, "in type, …", ": type, …"))
	case p.foc() && strings.Contains(wanted, "`default`") && habit == "":
		return "an invariant ends in a value that satisfies it: `rep = int invariant x : x >= 0 default 0`"
	case habit != "":
		return habit
	case p.foc() && strings.Contains(wanted, "`in` or `:`"), p.foc() && strings.HasPrefix(wanted, "`in` and"):
		return "a type follows `in`, as in `x in int`"
	case !p.foc() && t.Value == "in" && strings.HasPrefix(wanted, "`") && wanted != "`;`" && wanted != "`;;`":
		return "in .fcl a type follows `:`, as in `x : int`"
	case !p.foc() && glued(t):
		return fmt.Sprintf("%s is read as one operator; put spaces between its parts", quote(t.Value))
	case !p.foc() && glued(last):
		return fmt.Sprintf("%s is read as one operator; put spaces between its parts", quote(last.Value))
	case t.Type == intToken && !isDigit(t.Value[0]):
		return fmt.Sprintf("%s is read as one number; put a space after `%c`", quote(t.Value), t.Value[0])
	case t.Value == "," && strings.HasPrefix(wanted, "`;` or"):
		return "these elements are separated by `;`"
	case t.Value == "," && wanted == "`->`":
		return "a tuple is written in parentheses"
	case wanted == "`else`":
		return "every `if` has an `else`"
	case last.Value == pick(p, "function", "fun"):
		return fmt.Sprintf("a function is written `%s x -> …`", pick(p, "fun", "function"))
	case juxtaposed && strings.HasPrefix(wanted, "`") && wanted != "`implements`":
		return fmt.Sprintf("arguments are written in parentheses: %s", quote(last.Value+"("+t.Value+")"))
	}
	return ""
}

// glued reports whether an operator of FoCaLiZe has probably swallowed its neighbour.
func glued(t *token) bool {
	return (infixes | prefixes).has(t) && t.Type != opNamed && t.Value != "=0x" &&
		strings.ContainsFunc(t.Value, func(r rune) bool { return r == ';' || isWordByte(byte(r)) })
}
