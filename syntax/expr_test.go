package syntax

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// sketch writes a tree in prefix form, without its positions and its empty parts.
func sketch(node any) string {
	switch n := node.(type) {
	case Span, *Source, []Span:
		return ""
	case Ident:
		return n.Name
	case *Name:
		return sketch(*n)
	case Name:
		if n.Global {
			return n.Unit + "#" + n.Name
		}
		return n.Name
	case *Literal:
		formats := [...]string{Int: "%s", Float: "%sf", Char: "char%q", String: "%q", Bool: "%s", Unit: "(%s)"}
		return fmt.Sprintf(formats[n.Kind], n.Value)
	case *Operation:
		return "(" + n.Operator.Name + " " + sketch(n.Args) + ")"
	case *Connective:
		names := [...]string{Not: "not", And: "and", Or: "or", Implies: "implies", Iff: "iff"}
		return "(" + names[n.Op] + " " + sketch(n.Args) + ")"
	case *VarPattern:
		return n.Name
	case *TypeVar:
		return "'" + n.Name
	case *TypeName:
		if n.Args == nil {
			return sketch(n.Name)
		}
		return sketch(n.Name) + "(" + sketch(n.Args) + ")"
	}
	return sketchParts(reflect.Indirect(reflect.ValueOf(node)))
}

func sketchParts(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Slice:
		for _, element := range v.Seq2() {
			parts = append(parts, sketch(element.Interface()))
		}
		return strings.Join(parts, " ")
	case reflect.Struct:
		parts = append(parts, v.Type().Name())
		for field, value := range v.Fields() {
			switch {
			case value.IsZero(), field.Name == "Span":
			case value.Kind() == reflect.Bool:
				parts = append(parts, field.Name)
			default:
				parts = append(parts, sketch(value.Interface()))
			}
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	return fmt.Sprint(v)
}

func sourceOf(text string) *Source { return NewSource("test", []byte(text)) }

func checkExprs(t *testing.T, n Notation, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if e, found := ParseExpr(sourceOf(text), n); len(found) > 0 {
			t.Errorf("%s: %v", text, found)
		} else if got := sketch(e); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestExpressionsOfBothNotations(t *testing.T) {
	for _, n := range []Notation{FOC, FoCaLiZe} {
		checkExprs(t, n, map[string]string{
			"a - b - c":                     "(- (- a b) c)",
			"a + b * c % d":                 "(+ a (% (* b c) d))",
			"a || b && c = d + 1":           "(|| a (&& b (= c (+ d 1))))",
			"a :: b + 1 :: []":              "(:: a (:: (+ b 1) (List)))",
			"- a * b":                       "(* (~- a) b)",
			"f(a, b)(c)":                    "(Apply (Apply f a b) c)",
			"C!m(!n, u#v, #w)":              "(Apply (Method C m) (Method n) u#v #w)",
			"(a, (b), ())":                  "(Tuple a b ())",
			"if a then b else c + d":        "(If a b (+ c d))",
			"let x = a in x + x":            "(LetIn (Let (Def x a)) (+ x x))",
			"{ r with x = a ; y = b }.x":    "(Projection (Record r (RecordField x a) (RecordField y b)) x)",
			"0x1F + 0b11 + 0o17 + 1_000":    "(+ (+ (+ 31 3) 15) 1000)",
			"007":                           "7",
			"123456789012345678901234567":   "123456789012345678901234567",
			`"a\n\"\065\x42"`:               `"a\n\"AB"`,
			"a (* x (* y *) *) +\u00a0b ;;": "(+ a b)",
			"a -> b -> c":                   "(implies a (implies b c))",
			"all x y : t, ex z : t, p(z)":   "(Quantifier x y t (Quantifier Exists z t (Apply p z)))",

			"match l with | h :: _ as w -> h | [] -> z": "(Match l " +
				"(Case (AsPattern (ConstructorPattern :: h _) w) h) (Case (List) z))",
			"match p with | (C(0), { x = y }) -> y": "(Match p " +
				"(Case (Tuple (ConstructorPattern C 0) (Record (RecordField x y))) y))",
			"all f : a * b * c -> list('a) -> u#t, true": "(Quantifier f " +
				"(ArrowType (TupleType a b c) (ArrowType list('a) u#t)) true)",
		})
	}
}

func TestFocExpressions(t *testing.T) {
	checkExprs(t, FOC, map[string]string{
		"a-1":                           "(- a 1)",
		"a--1":                          "(- a -1)",
		"f()":                           "(Apply f ())",
		"self!m(x')":                    "(Apply (Method m) x')",
		"fun x in int -> x":             "(Fun (Decl x int) x)",
		"and(a, or(b, c))":              "(Apply and a (Apply or b c))",
		"a <-> b -> c or d and not e":   "(iff a (implies b (or c (and d (not e)))))",
		"not a = b and c":               "(and (not (= a b)) c)",
		"all x, y in self, x -> y":      "(Quantifier x y (Self) (implies x y))",
		"all + ex + proof + measure":    "(+ (+ (+ all ex) proof) measure)",
		"match n with -1 -> a | _ -> b": "(Match n (Case -1 a) (Case _ b))",
	})
}

func TestFocalizeExpressions(t *testing.T) {
	checkExprs(t, FoCaLiZe, map[string]string{
		"a =0x b ++ c":            "(=0x a (++ b c))",
		"a ** b ** c *m d":        "(*m (** a (** b c)) d)",
		"a @ b @ c":               "(@ a (@ b c))",
		"~~ a && b":               "(&& (~~ a) b)",
		"( + )(a, -1)":            "(Apply + a -1)",
		"a :+: b":                 "(:+: a b)",
		"Self!( = )":              "(Method =)",
		"function x -> 1.5e3":     "(Fun (Decl x) 1.5e3f)",
		`('a', '\n', 'é')`:        `(Tuple char"a" char"\n" char"\xe9")`,
		"begin a ; b end":         "(Sequence a b)",
		"a -- to the end\n + b":   "(+ a b)",
		`a \/ b /\ ~ c`:           "(or a (and b (not c)))",
		"a -> b <-> c":            "(implies a (iff b c))",
		"all x : Self, (x /\\ x)": "(Quantifier x (Self) (and x x))",
		"internal t external | caml -> {* a \\* b *}": "(External t (Code caml  a * b ))",
	})
}
