package lower

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"focc/internal/obj/signature"
	"focc/internal/rewrite"
)

// objDefinitions stands in for built-ins that OBJ lacks. The others of those stay unevaluated.
var objDefinitions = map[string]string{
	printBuiltin: "  var TEXT : Value .\n  eq print(TEXT) = unit .\n",
	"decimal": `  op decimal-join : Value Value -> String [strategy (1 2 0) builtin concat] .
  op decimal-below : Value Value -> Value [strategy (1 2 0) builtin lt] .
  op decimal-quo : Value Value -> Value [strategy (1 2 0) builtin quo0] .
  op decimal-rem : Value Value -> Value [strategy (1 2 0) builtin rem0] .
  op decimal-neg : Value -> Value [strategy (1 0) builtin neg] .
  op decimal-sign : Value Value -> Value [strategy (1 2 0)] .
  var NUMBER : Value .
  eq decimal(0) = "0" . eq decimal(1) = "1" . eq decimal(2) = "2" . eq decimal(3) = "3" . eq decimal(4) = "4" .
  eq decimal(5) = "5" . eq decimal(6) = "6" . eq decimal(7) = "7" . eq decimal(8) = "8" . eq decimal(9) = "9" .
  eq decimal(NUMBER) = decimal-sign(decimal-below(NUMBER, 0), NUMBER) .
  eq decimal-sign(true, NUMBER) = decimal-join("-", decimal(decimal-neg(NUMBER))) .
  eq decimal-sign(false, NUMBER) = decimal-join(decimal(decimal-quo(NUMBER, 10)), decimal(decimal-rem(NUMBER, 10))) .
`,
}

// objReserved has the words of OBJ, of its BOOL and of objDefinitions.
const objReserved = `true false if then else fi not and or xor implies is to op ops eq ceq cq var vars sort sorts
	endo jbo in let of as Value Bool Integer Float String TEXT NUMBER print decimal unit
	decimal-join decimal-below decimal-quo decimal-rem decimal-neg decimal-sign`

type objWriter struct {
	strings.Builder
	names map[any]string // of each operator, and of each variable by its own name
	taken map[string]bool
}

// OBJ returns the theory as an OBJ module with the given name, and a command to reduce each of terms.
func (p *Program) OBJ(name string, terms ...*rewrite.Term) string {
	theory := p.Theory()
	w := &objWriter{
		names: map[any]string{p.yes.Op: "true", p.no.Op: "false", p.unit.Op: "unit"},
		taken: map[string]bool{},
	}
	for word := range strings.FieldsSeq(objReserved) {
		w.taken[word] = true
	}
	fmt.Fprintf(w, "obj %s is\n  sort Value .\n", w.name(nil, "RUN-"+strings.ToUpper(name)))
	w.WriteString("  bsort Integer integer .\n  bsort Float float .\n  bsort String string .\n")
	w.WriteString("  subsorts Bool Integer Float String < Value .\n")
	var standIns string
	for _, op := range theory.Operators {
		if text := objDefinitions[op.Builtin]; text != "" {
			w.names[op], standIns = op.Builtin, standIns+text
		}
		if op != p.yes.Op && op != p.no.Op {
			w.declare(op, theory.Builtins[op.Builtin] == nil)
		}
	}
	w.WriteString(standIns)
	for _, eq := range theory.Equations {
		for _, x := range variablesOf([]*term{eq.Left}, nil) {
			if w.names[x.Name] == "" {
				fmt.Fprintf(w, "  var %s : Value .\n", w.name(x.Name, x.Name))
			}
		}
	}
	for _, eq := range theory.Equations {
		w.line("  eq ", eq.Left, " = ", eq.Right, " .")
	}
	w.line("endo")
	for _, t := range terms {
		w.line("reduce ", t, " .")
	}
	return w.String()
}

// name gives thing a word of its own, in which nothing has a meaning to OBJ.
func (w *objWriter) name(thing any, wanted string) string {
	if w.names[thing] != "" {
		return w.names[thing]
	}
	base := strings.Map(func(r rune) rune {
		if r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("!/@'", r)) {
			return r
		}
		return '-'
	}, strings.NewReplacer("[]", "nil", "::", "cons").Replace(wanted))
	if !unicode.IsLetter(rune(base[0])) {
		base = "X" + base
	}
	word := base
	for n := 2; w.taken[word]; n++ {
		word = base + "'" + strconv.Itoa(n)
	}
	w.names[thing], w.taken[word] = word, true
	return word
}

func (w *objWriter) declare(op *operator, standard bool) {
	var attributes []string
	if op.Memo {
		attributes = append(attributes, "memo")
	} else if op.Strategy != nil {
		attributes = append(attributes, "strategy ("+strings.Trim(fmt.Sprint(op.Strategy), "[]")+")")
	}
	if op.Builtin != "" && standard {
		attributes = append(attributes, "builtin "+op.Builtin)
	}
	result := "Value"
	if op.Builtin == "concat" {
		result = "String" // a string takes the sort of the operator that makes it
	}
	fmt.Fprintf(w, "  op %s : %s-> %s ", w.name(op, op.Name), strings.Repeat("Value ", op.Arity()), result)
	if len(attributes) > 0 {
		fmt.Fprintf(w, "[%s] ", strings.Join(attributes, " "))
	}
	w.line(".")
}

func (w *objWriter) line(parts ...any) {
	for _, part := range parts {
		if t, isTerm := part.(*term); isTerm {
			w.term(t)
		} else {
			w.WriteString(part.(string))
		}
	}
	w.WriteByte('\n')
}

func (w *objWriter) term(t *term) {
	switch {
	case t.IsVar():
		w.WriteString(w.names[t.Name])
	case t.Op == nil:
		w.WriteString(signature.String.Write(t.Value))
	default:
		w.WriteString(w.names[t.Op])
		separator := "("
		for _, arg := range t.Args {
			w.WriteString(separator)
			w.term(arg)
			separator = ", "
		}
		if len(t.Args) > 0 {
			w.WriteByte(')')
		}
	}
}
