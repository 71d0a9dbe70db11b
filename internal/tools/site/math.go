package site

import (
	"html/template"
	"strings"

	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// How tightly a form binds, loosest first.
const (
	binder = iota
	equivalence
	implication
	disjunction
	conjunction
	negation
	relation
	operator // one that a species defines: its operands are always bracketed
	consing
	sum
	product
	atom
)

// A symbol is written between two operands, before one, or alone.
type symbol struct {
	text         string
	level, arity int
}

var (
	connectives = map[syntax.Logic]symbol{
		syntax.Iff: {"⇔", equivalence, 2}, syntax.Implies: {"⇒", implication, 2},
		syntax.Or: {"∨", disjunction, 2}, syntax.And: {"∧", conjunction, 2}, syntax.Not: {"¬", negation, 1},
	}
	primitives = map[typing.Primitive]symbol{
		typing.Or: {"∨", disjunction, 2}, typing.And: {"∧", conjunction, 2}, typing.Not: {"¬", negation, 1},
		typing.Equal: {"=", relation, 2}, typing.NotEqual: {"≠", relation, 2}, typing.Less: {"<", relation, 2},
		typing.LessEq: {"≤", relation, 2}, typing.Greater: {">", relation, 2}, typing.GreaterEq: {"≥", relation, 2},
		typing.Concat: {"^", consing, 2},
		typing.Add:    {"+", sum, 2}, typing.Sub: {"−", sum, 2}, typing.Neg: {"−", sum, 1},
		typing.Mul: {"×", product, 2}, typing.Div: {"/", product, 2}, typing.Quot: {"/", product, 2},
		typing.Mod: {"mod", product, 2}, typing.Rem: {"rem", product, 2},
	}
	// customary has the symbols of the names that methods have by custom.
	customary = map[string]symbol{
		"eq": {"≈", relation, 2}, "equal": {"≈", relation, 2}, "different": {"≉", relation, 2},
		"leq": {"≤", relation, 2}, "lt": {"<", relation, 2}, "geq": {"≥", relation, 2}, "gt": {">", relation, 2},
		"add": {"+", sum, 2}, "plus": {"+", sum, 2}, "sub": {"−", sum, 2}, "minus": {"−", sum, 2},
		"neg": {"−", sum, 1}, "opposite": {"−", sum, 1}, "zero": {"0", atom, 0}, "one": {"1", atom, 0},
		"mul": {"·", product, 2}, "mult": {"·", product, 2}, "times": {"·", product, 2},
		"meet": {"⊓", product, 2}, "inf": {"⊓", product, 2}, "join": {"⊔", product, 2}, "sup": {"⊔", product, 2},
	}
	typeSymbols = strings.NewReplacer(" -> ", " → ", " * ", " × ")
)

func typeText(t typing.Type) template.HTML { return escape(typeSymbols.Replace(typing.FormatType(t))) }

func typeFormula(t typing.Type) template.HTML { return ": " + typeText(t) }

// A typesetter writes the statements of one species, or of the top level.
type typesetter struct {
	addresses
	within *species.Species
}

func (a addresses) formula(statement typing.Expr, within *species.Species) template.HTML {
	return ": " + typesetter{a, within}.operand(statement, binder)
}

func (t typesetter) operand(e typing.Expr, atLeast int) template.HTML {
	text, level := t.expr(e)
	if level < atLeast {
		return "(" + text + ")"
	}
	return text
}

func (t typesetter) list(exprs []typing.Expr) template.HTML {
	var text, separator template.HTML
	for _, e := range exprs {
		text += separator + t.operand(e, binder)
		separator = ", "
	}
	return "(" + text + ")"
}

func (t typesetter) expr(e typing.Expr) (template.HTML, int) {
	switch e := e.(type) {
	case *typing.Holds:
		return t.expr(e.Expr)
	case *typing.Quantifier:
		return t.quantifier(e), binder
	case *typing.Connective:
		return t.operation(connectives[e.Op], escape(connectives[e.Op].text), e.Args)
	case *typing.Apply:
		return t.apply(e.Fun, e.Args)
	case *typing.Method, *typing.Ref, *typing.Prim:
		return t.apply(e, nil)
	case *typing.Variable:
		return "<var>" + escape(typing.FormatName(e.Local.Name)) + "</var>", atom
	case *typing.Tuple:
		return t.list(e.Elems), atom
	case *typing.Projection:
		return t.operand(e.Record, atom) + "." + escape(e.Label.Name), atom
	case *typing.Construct:
		switch {
		case e.Constructor == typing.Cons:
			return t.operation(symbol{"::", consing, 2}, "::", e.Args)
		case len(e.Args) > 0:
			return escape(e.Constructor.Name) + t.list(e.Args), atom
		}
		return escape(e.Constructor.Name), atom
	case *typing.Literal:
		if text := typing.Format(e); text[0] != '-' {
			return escape(text), atom
		}
		return "−" + escape(e.Value[1:]), sum
	case *typing.If:
		condition := t.operand(e.Cond, binder)
		then := t.operand(e.Then, equivalence)
		return "if " + condition + " then " + then + " else " + t.operand(e.Else, binder), binder
	}
	return "<code>" + escape(typing.Format(e)) + "</code>", binder
}

func (t typesetter) quantifier(q *typing.Quantifier) template.HTML {
	var text template.HTML = "∀"
	if q.Exists {
		text = "∃"
	}
	for i, v := range q.Vars {
		text += "<var>" + escape(v.Name) + "</var>"
		if i+1 < len(q.Vars) {
			text += ", "
		}
	}
	return text + " ∈ " + typeText(q.Vars[0].Type) + ".&ensp;" + t.operand(q.Body, binder)
}

func (t typesetter) apply(function typing.Expr, args []typing.Expr) (template.HTML, int) {
	var text template.HTML
	switch f := function.(type) {
	case *typing.Prim:
		if s, ok := primitives[f.Op]; ok && s.arity == len(args) {
			return t.operation(s, escape(s.text), args)
		}
		text = escape(typing.Format(f))
	case *typing.Ref:
		text = anchor(t.pages[f.Def], "", escape(typing.FormatName(f.Def.Name)))
	case *typing.Method:
		name := typing.FormatName(f.Name)
		url := t.method(f.Of, f.Name)
		subscript := template.HTML("")
		if f.Of != typing.Self {
			subscript = "<sub>" + escape(f.Of.Name) + "</sub>"
		}
		if s, ok := t.symbolOf(f); ok && s.arity == len(args) {
			return t.operation(s, anchor(url, name, escape(s.text)+subscript), args)
		}
		text = anchor(url, "", escape(name)+subscript)
	default:
		text = t.operand(function, atom)
	}
	if len(args) > 0 {
		text += t.list(args)
	}
	return text, atom
}

// symbolOf returns the symbol of a method, unless another method of its holder would have that too.
func (t typesetter) symbolOf(m *typing.Method) (symbol, bool) {
	if typing.FormatName(m.Name) != m.Name {
		return symbol{m.Name, operator, 2}, true
	}
	s, ok := customary[m.Name]
	if !ok {
		return s, false
	}
	holder := t.within
	if m.Of != typing.Self {
		holder = species.InterfaceOf(m.Of).Species
	}
	for name, other := range customary {
		if other == s && name != m.Name {
			if _, clashes := holder.Field(name); clashes {
				return s, false
			}
		}
	}
	return s, true
}

// operation brackets an operand of its own level, so that a law of associativity shows both of its
// sides; only chains of implications, conjunctions and disjunctions go without.
func (t typesetter) operation(s symbol, sign template.HTML, operands []typing.Expr) (template.HTML, int) {
	left, right := s.level+1, s.level+1
	switch {
	case s.arity == 0:
		return sign, atom
	case s.arity == 1:
		return sign + t.operand(operands[0], atom), s.level
	case s.level == operator:
		left, right = atom, atom
	case s.level == conjunction || s.level == disjunction:
		left, right = s.level, s.level
	case s.level == implication || s.level == consing:
		right--
	}
	if s.level < negation {
		sign = `<span class="connective">` + sign + "</span>"
	}
	return t.operand(operands[0], left) + " " + sign + "&nbsp;" + t.operand(operands[1], right), s.level
}
