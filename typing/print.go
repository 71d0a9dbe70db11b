package typing

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"focc/internal/base/lists"
	"focc/syntax"
)

// How tightly a printed form binds, loosest first.
const (
	precOpen = iota // extends as far right as it can
	precIff
	precImplies
	precOr
	precAnd
	precNot
	precBoolOr
	precBoolAnd
	precCompare
	precCons
	precAdd
	precMul
	precAtom
)

type infix struct {
	symbol string
	prec   int
}

var (
	infixPrimitives = map[Primitive]infix{
		Or: {"||", precBoolOr}, And: {"&&", precBoolAnd}, Concat: {"^", precCons},
		Equal: {"=", precCompare}, NotEqual: {"<>", precCompare}, Less: {"<", precCompare},
		LessEq: {"<=", precCompare}, Greater: {">", precCompare}, GreaterEq: {">=", precCompare},
		Add: {"+", precAdd}, Sub: {"-", precAdd}, Mul: {"*", precMul},
		Div: {"/", precMul}, Mod: {"%", precMul}, Quot: {"/", precMul}, Rem: {"%", precMul},
	}
	infixConnectives = map[syntax.Logic]infix{
		syntax.Iff: {"<->", precIff}, syntax.Implies: {"->", precImplies},
		syntax.Or: {"or", precOr}, syntax.And: {"and", precAnd},
	}
)

// FormatType returns t as the source writes it.
func FormatType(t Type) string { return (&printer{}).typ(t, 0) }

// Format returns an expression, a statement or a pattern on one line, in the notation of .foc.
func Format(e Expr) string {
	p := &printer{taken: map[string]bool{}}
	Visitor{
		Local: func(local *Local) { p.taken[local.Name] = true },
		Expr: func(e Expr) {
			switch e := e.(type) {
			case *Variable:
				p.taken[e.Local.Name] = true
			case *Ref:
				p.taken[e.Def.Name] = true
			case *Prim:
				p.taken[primitives[e.Op].predefined] = true
			}
		},
	}.Walk(e)
	p.expr(e, precOpen)
	return p.String()
}

// FormatName returns the name of a method or a value, in parentheses if it is an operator.
func FormatName(name string) string {
	switch name {
	case Pack, Unpack:
		return strings.TrimPrefix(name, "rep.")
	case UnpackHolds, UnpackPack, PackUnpack:
		return name
	}
	for _, suffix := range []string{syntax.CompatibleSuffix, syntax.OverflowSuffix, syntax.InvariantSuffix} {
		if function, ok := strings.CutSuffix(name, suffix); ok {
			return FormatName(function) + suffix
		}
	}
	for _, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '\'' {
			return "( " + name + " )"
		}
	}
	return name
}

type printer struct {
	strings.Builder
	notation syntax.Notation
	unnamed  map[*Var]string // names for the unknowns of an error message
	taken    map[string]bool // names that a method of self cannot go by
}

// typ prints a type where an arrow (depth 1) or also a product (depth 2) needs parentheses.
func (p *printer) typ(t Type, depth int) string {
	join := func(types []Type, depth int, separator string) string {
		return strings.Join(lists.Map(types, func(part Type) string { return p.typ(part, depth) }), separator)
	}
	switch t := prune(t).(type) {
	case *Var:
		return "'" + p.varName(t)
	case *Carrier:
		if t == Self && p.notation == syntax.FoCaLiZe {
			return "Self"
		}
		return t.Name
	case *Named:
		if len(t.Args) == 0 {
			return t.Def.Name
		}
		return t.Def.Name + "(" + join(t.Args, 0, ", ") + ")"
	case *Product:
		return parenthesized(join(t.Elems, 2, " * "), depth > 1)
	case *Arrow:
		return parenthesized(p.typ(t.From, 1)+" -> "+p.typ(t.To, 0), depth > 0)
	}
	return "?"
}

func parenthesized(text string, needed bool) string {
	if needed {
		return "(" + text + ")"
	}
	return text
}

func (p *printer) varName(v *Var) string {
	if v.Name != "" {
		return v.Name
	}
	if p.unnamed == nil {
		p.unnamed = map[*Var]string{}
	}
	if p.unnamed[v] == "" {
		p.unnamed[v] = "_" + letterName(len(p.unnamed))
	}
	return p.unnamed[v]
}

// letterName returns a, b, … z, a1, b1, ….
func letterName(n int) string {
	if n < 26 {
		return string(rune('a' + n))
	}
	return string(rune('a'+n%26)) + strconv.Itoa(n/26)
}

// put writes strings as they are, and expressions as they are written between delimiters.
func (p *printer) put(pieces ...any) {
	for _, piece := range pieces {
		switch piece := piece.(type) {
		case string:
			p.WriteString(piece)
		case Expr:
			p.expr(piece, precOpen)
		case []Expr:
			p.list(piece, ", ")
		case []*Local:
			p.WriteString(strings.Join(lists.Map(piece, func(l *Local) string { return l.Name }), ", "))
		}
	}
}

func (p *printer) list(exprs []Expr, separator string) {
	for i, e := range exprs {
		if i > 0 {
			p.put(separator)
		}
		p.put(e)
	}
}

// asInfix returns the operator and the operands of e, if it is written between them.
func asInfix(e Expr) (infix, []Expr) {
	switch e := e.(type) {
	case *Apply:
		if prim, ok := e.Fun.(*Prim); ok && len(e.Args) == 2 {
			return infixPrimitives[prim.Op], e.Args
		}
	case *Construct:
		if e.Constructor == Cons {
			return infix{"::", precCons}, e.Args
		}
	case *Connective:
		return infixConnectives[e.Op], e.Args
	}
	return infix{}, nil
}

func precedence(e Expr) int {
	if op, _ := asInfix(e); op.symbol != "" {
		return op.prec
	}
	switch e := e.(type) {
	case *Holds:
		return precedence(e.Expr)
	case *Connective:
		return precNot
	case *Lambda, *Let, *If, *Match, *Quantifier:
		return precOpen
	case *Literal:
		if e.Kind != syntax.String && strings.HasPrefix(e.Value, "-") {
			return precAdd
		}
	}
	return precAtom
}

func (p *printer) expr(e Expr, atLeast int) {
	if precedence(e) < atLeast {
		p.put("(", e, ")")
		return
	}
	op, operands := asInfix(e)
	if op.symbol == "" {
		p.prefix(e)
		return
	}
	left, right := op.prec+1, op.prec+1
	switch op.prec {
	case precAdd, precMul:
		left--
	case precImplies, precCons:
		right--
	}
	p.expr(operands[0], left)
	p.put(" ", op.symbol, " ")
	p.expr(operands[1], right)
}

func (p *printer) prefix(e Expr) {
	switch e := e.(type) {
	case *Literal:
		p.put(formatLiteral(e))
	case *Variable:
		p.put(FormatName(e.Local.Name))
	case *Ref:
		p.put(FormatName(e.Def.Name))
	case *Prim:
		if name := primitives[e.Op].predefined; name != "" {
			p.put(FormatName(name))
		} else {
			p.put(string(e.Op))
		}
	case *Method:
		if e.Of != Self || p.taken[e.Name] {
			p.put(e.Of.Name, "!")
		}
		p.put(FormatName(e.Name))
	case *Apply:
		if prim, ok := e.Fun.(*Prim); ok && prim.Op == Neg {
			p.put("-")
		} else {
			p.expr(e.Fun, precAtom)
		}
		p.put("(", e.Args, ")")
	case *Tuple:
		p.put("(", e.Elems, ")")
	case *Construct:
		p.put(e.Constructor.Name)
		if len(e.Args) > 0 {
			p.put("(", e.Args, ")")
		}
	case *Record:
		p.record(e)
	case *Projection:
		p.expr(e.Record, precAtom)
		p.put(".", e.Label.Name)
	case *Sequence:
		p.put("(")
		p.list(e.Exprs, "; ")
		p.put(")")
	case *External:
		p.put("external")
	case *Holds:
		p.put(e.Expr)
	case *Connective:
		p.put("not ")
		p.expr(e.Args[0], precNot)
	default:
		p.binding(e)
	}
}

func (p *printer) binding(e Expr) {
	switch e := e.(type) {
	case *Lambda:
		for _, param := range e.Params {
			p.put("fun ", param.Name, " -> ")
		}
		p.put(e.Body)
	case *Let:
		p.put(map[bool]string{false: "let ", true: "let rec "}[e.Group.Rec])
		for i, def := range e.Group.Defs {
			p.put(map[bool]string{true: " and "}[i > 0], FormatName(def.Name))
			if len(def.Params) > 0 {
				p.put("(", def.Params, ")")
			}
			p.put(" = ", def.Body)
		}
		p.put(" in ")
		p.outcome(e.Body)
	case *If:
		p.put("if ", e.Cond, " then ")
		p.outcome(e.Then)
		p.put(" else ")
		p.outcome(e.Else)
	case *Match:
		p.put("match ", e.Subject, " with")
		for _, c := range e.Cases {
			p.put(" | ", c.Pattern, " -> ")
			p.expr(c.Body, precBoolOr)
		}
	case *Quantifier:
		keyword := "all "
		if e.Exists {
			keyword = "ex "
		}
		p.put(keyword, e.Vars, " in ", p.typ(e.Vars[0].Type, 0), ", ", e.Body)
	case *Binder:
		switch {
		case e.Local == nil:
			p.put("_")
		case e.Pattern == nil:
			p.put(e.Local.Name)
		default:
			p.put("(", e.Pattern, " as ", e.Local.Name, ")")
		}
	case fmt.Stringer: // a statement that a later pass has made
		p.put(e.String())
	}
}

// outcome prints a branch or the body of a let, which a connective would end.
func (p *printer) outcome(e Expr) {
	switch e.(type) {
	case *Connective, *Quantifier:
		p.put("(", e, ")")
	default:
		p.put(e)
	}
}

func (p *printer) record(r *Record) {
	separator := "{ "
	if r.Base != nil {
		p.put(separator, r.Base)
		separator = " with "
	}
	for i, value := range r.Values {
		if value != nil {
			p.put(separator, r.Def.Labels[i].Name, " = ", value)
			separator = "; "
		}
	}
	p.put(" }")
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`, "\r", `\r`)

func formatLiteral(l *Literal) string {
	switch l.Kind {
	case syntax.String:
		return `"` + escapes.Replace(l.Value) + `"`
	case syntax.Char:
		if c := l.Value[0]; c < ' ' || c > '~' || c == '\'' || c == '\\' {
			return fmt.Sprintf(`'\%03d'`, c)
		}
		return "'" + l.Value + "'"
	case syntax.Unit:
		return "()"
	}
	return l.Value
}
