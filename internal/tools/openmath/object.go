package openmath

import (
	"cmp"
	"encoding/base64"
	"strings"
	"unicode/utf8"
)

const (
	objectNamespace     = "http://www.openmath.org/OpenMath"
	dictionaryNamespace = "http://www.openmath.org/OpenMathCD"
	standardBase        = "http://www.openmath.org/cd"
)

// An element is a piece of XML, with either a text or children.
type element struct {
	tag        string
	attributes []string // names and values in turn
	text       string
	children   []*element
}

func leaf(tag, text string) *element { return &element{tag: tag, text: text} }

func node(tag string, children ...*element) *element { return &element{tag: tag, children: children} }

func (e *element) with(attributes ...string) *element {
	e.attributes = append(e.attributes, attributes...)
	return e
}

// standard returns a symbol of an official dictionary, given as logic1#and.
func standard(symbol string) *element {
	cd, name, _ := strings.Cut(symbol, "#")
	return node("OMS").with("cd", cd, "name", name)
}

func variable(name string) *element { return node("OMV").with("name", name) }

func apply(head *element, args ...*element) *element {
	return node("OMA", append([]*element{head}, args...)...)
}

// applyToAny leaves a function alone if there is no argument.
func applyToAny(head *element, args ...*element) *element {
	if len(args) == 0 {
		return head
	}
	return apply(head, args...)
}

func call(symbol string, args ...*element) *element { return apply(standard(symbol), args...) }

// bind leaves a body alone if there is no variable, since OpenMath has no such binding.
func bind(binder *element, variables []*element, body *element) *element {
	if len(variables) == 0 {
		return body
	}
	return node("OMBIND", binder, node("OMBVAR", variables...), body)
}

func lambda(parameter, body *element) *element {
	return bind(standard("fns1#lambda"), []*element{parameter}, body)
}

func conditional(condition, then, otherwise *element) *element {
	return call("piece1#piecewise", call("piece1#piece", then, condition), call("piece1#otherwise", otherwise))
}

func byteArray(data string) *element {
	return leaf("OMB", base64.StdEncoding.EncodeToString([]byte(data)))
}

// isXML reports whether XML can hold a character.
func isXML(r rune) bool {
	return r == '\t' || r == '\n' || r == '\r' || r >= ' ' && r != utf8.RuneError && r != 0xFFFE && r != 0xFFFF
}

var escapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\r", "&#13;")

func escaped(text string) string {
	return escapes.Replace(strings.Map(func(r rune) rune {
		if !isXML(r) {
			return utf8.RuneError
		}
		return r
	}, text))
}

// deepestIndentation keeps the size of a file linear in that of its terms.
const deepestIndentation = 40

func (e *element) write(to *strings.Builder, depth int) {
	indentation := strings.Repeat(" ", min(depth, deepestIndentation))
	to.WriteString(indentation + "<" + e.tag)
	for i := 0; i < len(e.attributes); i += 2 {
		to.WriteString(" " + e.attributes[i] + `="` + escaped(e.attributes[i+1]) + `"`)
	}
	switch {
	case len(e.children) > 0:
		to.WriteString(">\n")
		for _, child := range e.children {
			child.write(to, depth+1)
		}
		to.WriteString(indentation + "</" + e.tag + ">\n")
	case e.text != "":
		to.WriteString(">" + escaped(e.text) + "</" + e.tag + ">\n")
	default:
		to.WriteString("/>\n")
	}
}

// definition starts the entry of a symbol. The role may be "".
func definition(name, role, description string) *element {
	entry := node("CDDefinition", leaf("Name", name), leaf("Description", cmp.Or(description, name)))
	if role != "" {
		entry.children = append(entry.children, leaf("Role", role))
	}
	return entry
}

// state adds a property to the entry of a symbol: in words, unless those are "", and as an object.
func (e *element) state(kind, words string, formula *element) {
	if words != "" {
		e.children = append(e.children, leaf("CMP", words))
	}
	object := node("OMOBJ", formula).with("xmlns", objectNamespace, "version", "2.0", "cdbase", standardBase)
	e.children = append(e.children, node("FMP", object).with("kind", kind))
}
