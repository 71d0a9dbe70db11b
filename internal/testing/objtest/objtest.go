// Package objtest makes OBJ modules and terms from text, for the tests of the packages that work on them.
package objtest

import (
	"testing"

	"focc/internal/obj/module"
	"focc/internal/obj/reader"
	"focc/syntax"
)

// Library defines the modules and views of a text, and passes what is wrong with them to report.
func Library(text string, report func(*syntax.Diagnostic)) *module.Library {
	library := module.NewLibrary(report)
	r := reader.New(syntax.NewSource("test.obj", []byte(text)), report, nil)
	for statement := r.Next(); statement != nil; statement = r.Next() {
		switch s := statement.(type) {
		case *reader.Module:
			library.Define(s)
		case *reader.View:
			library.DefineView(s)
		}
	}
	return library
}

// Module returns the last module of a text. Any diagnostic ends the test.
func Module(t testing.TB, text string) *module.Module {
	t.Helper()
	defined := Library(text, func(d *syntax.Diagnostic) { t.Fatalf("%s\n%v", text, d) }).Defined
	return defined[len(defined)-1]
}

// Tokens splits the text of a term.
func Tokens(t testing.TB, text string) reader.Tokens {
	t.Helper()
	source := syntax.NewSource("term", []byte("start "+text+" ."))
	r := reader.New(source, func(d *syntax.Diagnostic) { t.Fatalf("%s\n%v", text, d) }, nil)
	return r.Next().(*reader.Start).Term
}
