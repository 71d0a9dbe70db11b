package format

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/internal/load"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A conversion is what printing a .fcl unit as .foc needs to know, since names resolve differently there.
type conversion struct {
	meanings map[syntax.Span]typing.Expr // of each name and operator
	marks    map[syntax.Span]string      // the "#" or "!" that keeps a name's meaning
	words    naming.Set                  // all that the source and its imports hold
	helpers  map[typing.Primitive]string // the name of each helper that the result needs
	losses   syntax.Diagnostics
}

// Convert returns a checked .fcl unit as .foc, with a warning for each thing that it cannot carry over.
func Convert(unit *species.Unit, includeDirs []string) (string, syntax.Diagnostics) {
	c := &conversion{meanings: map[syntax.Span]typing.Expr{}, marks: map[syntax.Span]string{}}
	c.words, c.helpers = wordsOf(unit), map[typing.Primitive]string{}
	for _, item := range unit.Items {
		c.read(item)
	}
	text := (&printer{file: unit.File, comments: unit.File.Comments, conversion: c}).render()
	text = c.helperDefinitions() + text

	// .foc is stricter: its matches are exhaustive, and its = is decidable. Checking the result finds such things.
	path := unit.File.Source.Name
	result := syntax.NewSource(strings.TrimSuffix(path, filepath.Ext(path))+".foc", []byte(text))
	for _, d := range load.Sources([]*syntax.Source{result}, includeDirs).Diagnostics {
		if d.Severity == syntax.Error {
			d.Severity, d.Message = syntax.Warning, "as .foc, this is rejected: "+d.Message
			c.losses = append(c.losses, d)
		}
	}
	return text, c.losses
}

func (c *conversion) read(item species.Item) {
	within, _ := item.(*species.Species)
	v := typing.Visitor{Expr: func(e typing.Expr) {
		at := e.Where()
		switch e := e.(type) {
		case *typing.Prim:
			c.meanings[at] = e
			c.markGlobal(at, within)
		case *typing.Ref:
			c.meanings[at] = e
			if e.Def.Group.Place == typing.AtTop {
				c.markGlobal(at, within)
			}
		case *typing.Method:
			c.meanings[at] = e
			hidesIt := func(p typing.Param) bool { return p.Entity != nil && p.Entity.Name == e.Name }
			if within != nil && slices.ContainsFunc(within.Params, hidesIt) {
				c.marks[at] = "!"
			}
		}
	}}
	species.Walk(item, v)
}

// markGlobal marks a top-level name that a method would hide: in .foc a field also sees those below it.
func (c *conversion) markGlobal(at syntax.Span, within *species.Species) {
	if within != nil {
		if _, hidden := within.Field(at.Excerpt()); hidden {
			c.marks[at] = "#"
		}
	}
}

// lost reports what .foc has no way to say, and returns what is printed in its place.
func (p *printer) lost(node syntax.Node, what string, instead layout.Doc) layout.Doc {
	p.losses.Warningf(node.Where(), "convert", "%s cannot be carried over to .foc", what)
	return instead
}

var focOperators = map[typing.Primitive]string{
	typing.Add: "+", typing.Sub: "-", typing.Mul: "*", typing.Neg: "~-", typing.Less: "<", typing.LessEq: "<=",
	typing.Greater: ">", typing.GreaterEq: ">=", typing.Equal: "=", typing.And: "&&", typing.Or: "||",
	typing.Xor: "<>", typing.Concat: "^",
}

// operator returns the operator of .foc for an operation, or else the name of a function.
func (p *printer) operator(e *syntax.Operation) string {
	name := e.Operator.Name
	if p.conversion == nil || name == "::" {
		return name
	}
	if spelled := p.primitive(e.Operator.Span); spelled != "" {
		return spelled
	}
	if _, known := p.meanings[e.Operator.Span]; !known && operatorLevels[name] != 0 {
		return name
	}
	return p.ident(e.Operator)
}

// primitive returns the operator or the function of .foc that means what stands at a place, if that is a
// primitive which has one; or else "".
func (c *conversion) primitive(at syntax.Span) string {
	prim, ok := c.meanings[at].(*typing.Prim)
	switch {
	case !ok:
		return ""
	case prim.Op == typing.Equal && needsAssumption(prim):
		return "basics#assumed_equal"
	case prim.Op == typing.Not && !c.words["notb"]:
		return "#notb"
	case helpers[prim.Op].name != "":
		return "#" + c.helper(prim.Op)
	}
	return focOperators[prim.Op]
}

// needsAssumption reports whether a use of = computes at a type where that of .foc does not.
func needsAssumption(equal *typing.Prim) bool {
	params, result := typing.Uncurry(equal.Type)
	return result != typing.Prop && !typing.Decidable(params[0])
}

func (p *printer) lostOnce(node syntax.Node, what string) {
	if !slices.ContainsFunc(p.losses, func(d *syntax.Diagnostic) bool { return d.Span == node.Where() }) {
		p.lost(node, what, nil)
	}
}

func isWord(name string) bool { return name == "_" || naming.Word(name) == name }

// ident spells out a name that is an operator.
func (p *printer) ident(name syntax.Ident) string {
	if p.conversion == nil || isWord(name.Name) {
		return p.word(name.Name)
	}
	p.lostOnce(name, fmt.Sprintf("the operator %s, here written %s,", name.Name, naming.Word(name.Name)))
	return naming.Word(name.Name)
}

func (p *printer) reference(n *syntax.Name) layout.Doc {
	if p.conversion == nil {
		return text(p.name(n))
	}
	if n.Unit == "basics" && (n.Name == "()" || n.Name == "[]") {
		return text(n.Name)
	}
	switch primitive := p.primitive(n.Span); {
	case primitive == "", isWord(n.Name) && primitive != "basics#assumed_equal":
	case primitive == "~-":
		return text("(fun a -> -a)")
	case operatorLevels[primitive] != 0:
		return text("(fun (a, b) -> a " + primitive + " b)")
	default:
		return text(primitive)
	}
	spelled := *n
	spelled.Name = p.ident(syntax.Ident{Span: n.Span, Name: n.Name})
	if n.Global {
		return text(n.Unit + "#" + spelled.Name)
	}
	return text(p.marks[n.Span] + spelled.Name)
}

func (p *printer) literal(l *syntax.Literal) layout.Doc {
	switch {
	case l.Kind == syntax.Unit:
		return text("()")
	case l.Kind == syntax.Float, l.Kind == syntax.Char:
		return p.lost(l, "the literal "+l.Excerpt(), text(quote(l.Value)))
	case l.Kind == syntax.String && p.conversion != nil:
		return text(quote(l.Value))
	case l.Kind == syntax.String,
		p.conversion == nil && !strings.HasPrefix(l.Value, "-") && !strings.HasPrefix(l.Excerpt(), "-"):
		return layout.Verbatim(l.Excerpt())
	}
	return text(l.Value)
}

// quote returns a string literal of the same bytes. A source is text, so any other byte is escaped.
func quote(value string) string {
	var literal strings.Builder
	for written := typing.Format(&typing.Literal{Kind: syntax.String, Value: value}); written != ""; {
		r, size := utf8.DecodeRuneInString(written)
		if size == 1 && (r == utf8.RuneError || unicode.IsControl(r)) {
			fmt.Fprintf(&literal, `\%03d`, written[0])
		} else {
			literal.WriteRune(r)
		}
		written = written[size:]
	}
	return literal.String()
}

// external returns what stands for an external: a value of its type, which fails where it is used.
func (p *printer) external(e *syntax.External) layout.Doc {
	failure := `basics#focalize_error("an external was not converted")`
	if _, isFunction := e.Type.(*syntax.ArrowType); isFunction {
		failure = "fun _ -> " + failure
	}
	return p.lost(e, "an external", text(failure))
}

func (p *printer) script(proof *syntax.Proof) layout.Doc {
	if p.conversion != nil {
		return p.lost(proof, "a script for focalizec's output", text("assumed"))
	}
	return layout.Verbatim("{*" + proof.Script.Text + "*}")
}

// comment returns a comment as it is, or one of FoCaLiZe in a form that nests.
func (p *printer) comment(c syntax.Span) layout.Doc {
	text := c.Excerpt()
	if p.conversion == nil {
		return layout.Verbatim(text)
	}
	inner, block := strings.CutPrefix(text, "(*")
	if block {
		inner = strings.TrimSuffix(inner, "*)")
	} else {
		inner = strings.TrimPrefix(text, "--") + " "
	}
	if strings.Count(inner, "(*") != strings.Count(inner, "*)") {
		inner = strings.NewReplacer("(*", "( *", "*)", "* )").Replace(inner)
	}
	return layout.Verbatim("(*" + inner + "*)")
}

// implicitRep returns the rep that FoCaLiZe leaves out, where .foc needs one.
func (p *printer) implicitRep(s *syntax.Species) layout.Doc {
	isRep := func(f syntax.Field) bool {
		_, ok := f.(*syntax.Rep)
		return ok
	}
	if p.conversion == nil || len(s.Parents) > 0 || slices.ContainsFunc(s.Fields, isRep) {
		return nil
	}
	return text("rep;")
}
