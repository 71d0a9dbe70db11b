package lsp

import (
	"path/filepath"
	"strings"
	"testing"

	"focc/internal/load"
	"focc/internal/testing/testenv"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// The index has its own account of the scopes, so it is held against the checker's.
func TestTheIndexAgreesWithTheChecker(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Path(t, "testdata/accept"), "*.f[oc][cl]"))
	sources, err := load.ReadAll(paths)
	if err != nil || len(sources) == 0 {
		t.Fatal(paths, err)
	}
	program := load.Sources(append(sources, load.LibrarySources()...), nil)
	referents := map[syntax.Span]referent{} // by the end of each occurrence
	end := func(at syntax.Span) syntax.Span { return syntax.Span{Source: at.Source, End: at.End} }
	for _, o := range newIndex(program.Units).occurrences {
		referents[end(o.Span)] = o.of
	}
	// The checker copies a shared measure and a case after a guard, so one of its readings has to agree.
	agrees := map[syntax.Span]bool{}
	expect := func(use syntax.Span, name string, definition syntax.Span) {
		// The checker makes up some terms, whose places hold no such name.
		if name == "_" || use.Excerpt() != name && !strings.HasSuffix(use.Excerpt(), "!"+name) {
			return
		}
		want := referents[end(definition)]
		got := referents[end(use)]
		agrees[use] = agrees[use] || got.Source != nil && (want.Source == nil || got == want)
	}
	for _, unit := range program.Units {
		for _, item := range unit.Items {
			within, _ := item.(*species.Species)
			method := func(use syntax.Span, of *typing.Carrier, name string) {
				if field, ok := interfaceOf(of, within).Field(name); ok && withoutDuty(name) == name {
					expect(use, name, field.Decl.Span)
				}
			}
			species.Walk(item, typing.Visitor{
				Expr: func(e typing.Expr) {
					switch e := e.(type) {
					case *typing.Variable:
						expect(e.Span, e.Local.Name, e.Local.Span)
					case *typing.Ref:
						expect(e.Span, e.Def.Name, e.Def.Span)
					case *typing.Method:
						method(e.Span, e.Of, e.Name)
					}
				},
				Fact: func(fact typing.Fact) {
					if fact.Of != nil {
						method(fact.Span, fact.Of, fact.Name)
					}
				},
			})
		}
	}
	for use, ok := range agrees {
		if !ok {
			t.Errorf("%s: %s does not refer to %s", use.Position(), use.Excerpt(), referents[end(use)].Position())
		}
	}
	if len(agrees) < 1000 {
		t.Errorf("only %d uses were compared", len(agrees))
	}
}
