package reader

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"focc/syntax"
)

// read returns the statements of a text, and the line of each error.
func read(text string) (statements []Statement, errors []int) {
	report := func(d *syntax.Diagnostic) { errors = append(errors, d.Span.Position().Line) }
	r := New(syntax.NewSource("test.obj", []byte(text)), report, nil)
	for s := r.Next(); s != nil; s = r.Next() {
		statements = append(statements, s)
	}
	return statements, errors
}

func one[S Statement](t *testing.T, text string) S {
	t.Helper()
	statements, errors := read(text)
	if len(statements) != 1 || errors != nil {
		t.Fatalf("%s: %d statements, and errors in the lines %v", text, len(statements), errors)
	}
	return statements[0].(S)
}

func words(ts Tokens) string { return strings.Join(ts.Words(), " ") }

// A term that is taken as plain must be read as it is token by token, and leave the reader at the same place.
func TestPlainTermsAreReadAsAnyOther(t *testing.T) {
	pieces := []string{"a", "f(", "f(", ")", ")", ",", " ", " ", "\n", " .", " .\n", ".", "1.5", "-", "***", "--- ", "[",
		"endo", "jbo", "red "}
	random, found := rand.New(rand.NewPCG(3, 9)), 0
	for range 30_000 {
		var text string
		for range 1 + random.IntN(8) {
			text += pieces[random.IntN(len(pieces))]
		}
		src := syntax.NewSource("test.obj", []byte("\n"+text))
		quick, careful := New(src, nil, nil), New(src, nil, nil)
		span, plain := quick.plain()
		if !plain {
			if quick.next != careful.next {
				t.Fatalf("%q is not plain, yet some of it was taken", text)
			}
			continue
		}
		found++
		var want Tokens
		if d := careful.try(func() { want = careful.term(".") }); d != nil {
			t.Fatalf("%q is taken as plain, but: %s", text, d.Message)
		}
		if !slices.Equal((&Reduce{Plain: span}).Runs()[0], want) || span != want.Where() ||
			!slices.Equal(AppendWords(nil, span), want.Words()) || quick.next != careful.next || quick.last != careful.last {
			t.Fatalf("%q is taken as %q, want %q", text, AppendWords(nil, span), want.Words())
		}
	}
	if found < 1000 {
		t.Errorf("only %d terms were plain", found)
	}
}

func TestTermsAreSplitAtSpacesAndPunctuation(t *testing.T) {
	for text, want := range map[string]string{
		"reduce X+1 .":                    "X+1",
		"reduce f(a,b)[c]{d} .":           "f ( a , b ) [ c ] { d }",
		"reduce a *** a remark .\n b .":   "a b",
		"reduce a --- a remark .\n b .":   "a b",
		"reduce a ***( b .\n c ) d .":     "a d",
		"reduce (a . b) .":                "( a . b )",
		"reduce in NAT : 1.5 + (x).Nat .": "1.5 + ( x ) .Nat",
		"eval a . b ende":                 "a . b",
	} {
		if got := words(one[*Reduce](t, text).Runs()[0]); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestEquationsAreSplitIntoTheirParts(t *testing.T) {
	for text, want := range map[string]string{
		"eq f(X) = X .":                       "[] f ( X ) | X | ",
		"[one,two] cq a = b if c .":           "[one two] a | b | c",
		"eq : a = b .":                        "[] a | b | ",
		"eq (a = b) = c .":                    "[] ( a = b ) | c | ",
		"cq a = if p then b else c fi if q .": "[] a | if p then b else c fi | q",
		"cq a = b if if p then q else r fi .": "[] a | b | if p then q else r fi",
	} {
		eq := one[*Module](t, "obj M is "+text+" endo").Body[0].(*Equation)
		got := fmt.Sprintf("%v %s | %s | %s", eq.Labels, words(eq.Left), words(eq.Right), words(eq.Condition))
		if got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestOperatorWithItsAttributes(t *testing.T) {
	m := one[*Module](t, `th M[X Y :: TRIV] is
		op _<+>_ : A B -> C [assoc idr: z prec 7 gather (e E) strat (2 0)] .
	endth`)
	op := m.Body[0].(*Ops)
	got := fmt.Sprintln(m.Theory, len(m.Parameters), op.Forms[0].Form(), len(op.Arity), op.Coarity.Text,
		op.Assoc, op.Comm, words(op.Identity), op.IdentityRules, *op.Prec, words(op.Gather), op.Strategy)
	if want := "true 2 [_ <+> _] 2 C true false z true 7 e E [2 0]\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

// shape writes a module expression with all its grouping.
func shape(e Expr) string {
	var parts []string
	switch e := e.(type) {
	case *Sum:
		for _, part := range e.Parts {
			parts = append(parts, shape(part))
		}
		return "(" + strings.Join(parts, " + ") + ")"
	case *Instance:
		for _, arg := range e.Arguments {
			parts = append(parts, shape(arg))
		}
		return shape(e.Module) + fmt.Sprint(parts)
	case *Rename:
		return fmt.Sprintf("(%s * %d sorts %d ops)", shape(e.Module), len(e.Sorts), len(e.Ops))
	case *Name:
		return e.Text
	}
	return fmt.Sprintf("%T", e)
}

func TestRenamingBindsTighterThanSum(t *testing.T) {
	for text, want := range map[string]string{
		"A + B * (sort S to T) + C":            "(A + (B * 1 sorts 0 ops) + C)",
		"(A + B) * (op f to g, op _+_ to _&_)": "((A + B) * 0 sorts 2 ops)",
		"A[B + C, D[E]]":                       "A[(B + C) D[E]]",
		"A[view to B is sort S to T . endv]":   "A[*reader.View]",
	} {
		if got := shape(one[*Reduce](t, "reduce in "+text+" : x .").In); got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
}

func TestReadingGoesOnAfterAnError(t *testing.T) {
	statements, errors := read(`obj M is
		op f : A B .
		sort S .
		eq a .
		var X : S .
	endo
	nonsense .
	reduce a .`)
	if !slices.Equal(errors, []int{2, 4, 7}) || len(statements) != 2 || len(statements[0].(*Module).Body) != 2 {
		t.Errorf("errors in the lines %v, and the statements %v", errors, statements)
	}
}

func TestUnfinished(t *testing.T) {
	for text, want := range map[string]bool{
		"": false, "reduce 1 .": false, "obj M is sort S . endo": false, "*** a remark": false,
		"reduce 1 +": true, "obj M is sort S .": true, "view V from A to B is": true, "eval 1": true,
	} {
		if Unfinished(text+"\n", nil) != want {
			t.Errorf("Unfinished(%q) is not %v", text, want)
		}
	}
}

// Each statement takes a token at least, so a reader that stands still would pass the bound.
func TestAnyTextComesToAnEnd(t *testing.T) {
	vocabulary := append(strings.Fields("( ) [ ] { } , . . . : :: -> = < + * is to if M _ 1"), Keywords()...)
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		text := make([]string, 1+random.IntN(12))
		for i := range text {
			text[i] = vocabulary[random.IntN(1+random.IntN(len(vocabulary)))]
		}
		r := New(syntax.NewSource("", []byte(strings.Join(text, " "))), func(*syntax.Diagnostic) {}, nil)
		for n := 0; r.Next() != nil; n++ {
			if n == len(text) {
				t.Fatalf("%v has more statements than tokens", text)
			}
		}
	}
}
