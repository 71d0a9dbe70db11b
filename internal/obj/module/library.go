package module

import (
	"maps"
	"slices"

	"focc/internal/base/suggest"
	"focc/internal/obj/reader"
	"focc/stdlib"
	"focc/syntax"
)

// maxModules bounds the modules that one module imports, directly or not.
const maxModules = 2000

// A Library holds the modules and views that have been defined. Its methods pass what is wrong to
// the report function, and then return nil.
type Library struct {
	// IncludeBool has each new module import BOOL, and not just TRUTH.
	IncludeBool bool
	// Defined and Views list all that the program has made, in order, even what has lost its name
	// since. The views include those that an instantiation gives in line or by default.
	Defined []*Module
	Views   []*View

	report    func(*syntax.Diagnostic)
	modules   map[string]*Module
	views     map[string]*View
	postponed map[string]*reader.View   // those that came before their targets
	unbuilt   map[string]*reader.Module // the prelude's text
	prelude   map[string]*Module
	derived   map[string]*Module // by canonical form
	reported  map[[2]syntax.Span]bool
}

// NewLibrary returns a library that holds the prelude.
func NewLibrary(report func(*syntax.Diagnostic)) *Library {
	l := &Library{
		IncludeBool: true, report: report,
		modules: map[string]*Module{}, views: map[string]*View{}, unbuilt: map[string]*reader.Module{},
		postponed: map[string]*reader.View{}, prelude: map[string]*Module{},
		derived: map[string]*Module{}, reported: map[[2]syntax.Span]bool{},
	}
	r := reader.New(syntax.NewSource("prelude.obj", stdlib.Prelude), report, nil)
	for s := r.Next(); s != nil; s = r.Next() {
		m := s.(*reader.Module)
		l.unbuilt[m.Name.Text] = m
	}
	return l
}

// Module returns the module that has a name, or nil.
func (l *Library) Module(name string) *Module {
	if m := l.modules[name]; m != nil {
		return m
	}
	return l.fromPrelude(name)
}

func (l *Library) fromPrelude(name string) *Module {
	if l.prelude[name] == nil && l.unbuilt[name] != nil {
		l.prelude[name] = l.build(l.unbuilt[name], true)
	}
	return l.prelude[name]
}

// View returns the view that has a name, or nil.
func (l *Library) View(name string) *View { return l.views[name] }

// ModuleNames lists the modules, those of the prelude too, in alphabetical order.
func (l *Library) ModuleNames() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(l.modules)), maps.Keys(l.unbuilt))
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

// ViewNames lists the views in alphabetical order.
func (l *Library) ViewNames() []string { return slices.Sorted(maps.Keys(l.views)) }

// Put makes m the module of its name. Those that imported an earlier one keep that.
func (l *Library) Put(m *Module) { l.name(m.Name, m) }

func (l *Library) name(name string, m *Module) {
	l.modules[name] = m
	delete(l.views, name)
	delete(l.postponed, name)
}

// Define builds a module from those of its declarations that are good, and puts it in the library.
func (l *Library) Define(text *reader.Module) *Module {
	m := l.build(text, false)
	l.Defined = append(l.Defined, m)
	l.Put(m)
	return m
}

func (l *Library) build(text *reader.Module, prelude bool) *Module {
	m := &Module{Name: text.Name.Text, Theory: text.Theory, Span: text.Name.Span, prelude: prelude}
	switch {
	case prelude || text.Name.Source.Text == string(stdlib.Prelude): // also where its own file is checked
	case !l.IncludeBool:
		m.addImport(implicit, l.fromPrelude("TRUTH"))
	default:
		m.addImport(implicit, l.fromPrelude("BOOL"))
	}
	c := &context{Library: l, module: m, unfinished: true}
	for _, p := range text.Parameters {
		l.attempt(func() { c.parameter(p) })
	}
	c.declareAll(text.Body)
	if made := m.Imports; text.IsMake() && len(made) > 0 {
		last := made[len(made)-1].Module
		m.Theory, m.Parameters, m.Variables = last.Theory, append(m.Parameters, last.Parameters...), last.Variables
	}
	if !prelude {
		l.Finish(m)
	}
	return m
}

// Declare adds a declaration to a module that is open.
func (l *Library) Declare(m *Module, d reader.Declaration) {
	l.attempt(func() { (&context{Library: l, module: m, unfinished: true}).declare(d) })
}

// Evaluate returns the module that an expression stands for. It may name the sorts and parameters of
// within, which may be nil.
func (l *Library) Evaluate(e reader.Expr, within *Module) (m *Module) {
	l.attempt(func() { m = (&context{Library: l, module: within}).evaluate(e) })
	return m
}

// A context is the place of a declaration or an expression. Its methods give up by calling reject.
type context struct {
	*Library
	module     *Module // may be nil
	unfinished bool    // the module is being declared
}

func reject(d *syntax.Diagnostic) { panic(d) }

func rejectf(at syntax.Span, code, format string, args ...any) {
	reject(syntax.Errorf(at, code, format, args...))
}

// must unwraps a result that comes with a diagnostic.
func must[T any](value T, d *syntax.Diagnostic) T {
	if d != nil {
		reject(d)
	}
	return value
}

// try runs f, and returns the diagnostic that it gave up with, if any.
func try(f func()) (d *syntax.Diagnostic) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case *syntax.Diagnostic:
			d = thrown
		default:
			panic(thrown)
		}
	}()
	f()
	return nil
}

func (l *Library) attempt(f func()) {
	if d := try(f); d != nil {
		l.report(d)
	}
}

func rejectUnknown(at syntax.Span, kind, name string, known []string) {
	reject(suggest.Hint(syntax.Errorf(at, "unbound", "there is no %s %s", kind, name), name, slices.Values(known)))
}

func checkSize(m *Module, at syntax.Span) {
	if len(m.Closure()) > maxModules {
		rejectSize(at)
	}
}

func rejectSize(at syntax.Span) {
	reject(syntax.Errorf(at, "limit", "this module would import more than %d others", maxModules).
		Hintf("each instance of a parameterised module counts as one"))
}
