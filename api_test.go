package focc_test

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// promisedAPI lists what other Go programs may rely on, one feature to a line. No line is ever removed.
const promisedAPI = "testdata/api.txt"

var promise = flag.Bool("promise", false, "add all that is exported today to "+promisedAPI)

func TestThePromisedAPIIsStillThere(t *testing.T) {
	exported := exportedAPI(t)
	promised := strings.FieldsFunc(string(must(os.ReadFile(promisedAPI))), func(r rune) bool { return r < ' ' })
	if *promise {
		// What takes an internal type is for focc's own passes, and no other program can call it.
		isInternal := func(feature string) bool { return strings.Contains(feature, "focc/internal/") }
		exported = slices.DeleteFunc(exported, isInternal)
		promised = slices.Compact(slices.Sorted(slices.Values(slices.Concat(promised, exported))))
		write(t, promisedAPI, strings.Join(promised, "\n")+"\n")
	}
	for _, feature := range promised {
		if !slices.Contains(exported, feature) {
			t.Errorf("gone or changed: %s", feature)
		}
		if strings.Contains(feature, "focc/internal/") {
			t.Errorf("no other module can name a type of this: %s", feature)
		}
	}
	// The root package shows the fields of an internal struct, so it could grow by accident.
	for _, feature := range exported {
		if strings.HasPrefix(feature, "focc: ") && !slices.Contains(promised, feature) {
			t.Errorf("exported but not promised; hide it, or run this test with -promise: %s", feature)
		}
	}
}

// goList returns a line for each package that go list finds.
func goList(t *testing.T, args ...string) []string {
	// Go reuses a test's result until a file changes that the test itself has looked at.
	for pattern := "*.go"; strings.Count(pattern, "/") < 6; pattern = "*/" + pattern {
		for _, path := range must(filepath.Glob(pattern)) {
			must(os.Stat(path))
		}
	}
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"list"}, args...)...)
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}

// exportedAPI lists the features of each package that another module can import, as the compiler sees them.
func exportedAPI(t *testing.T) (features []string) {
	var public []string
	for _, path := range goList(t, "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./...") {
		if !strings.Contains(path, "/internal") {
			public = append(public, path)
		}
	}
	compiled := map[string]string{}
	for _, line := range goList(t, append([]string{"-export", "-f", "{{.ImportPath}} {{.Export}}"}, public...)...) {
		path, file, _ := strings.Cut(line, " ")
		compiled[path] = file
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) }
	packages := importer.ForCompiler(token.NewFileSet(), "gc", open)
	for _, path := range public {
		l := lister{pkg: must(packages.Import(path))}
		for _, name := range l.pkg.Scope().Names() {
			if token.IsExported(name) {
				l.object(l.pkg.Scope().Lookup(name))
			}
		}
		features = append(features, l.features...)
	}
	return features
}

// A lister gathers the features of one package.
type lister struct {
	pkg      *types.Package
	features []string
}

func (l *lister) add(format string, args ...any) {
	l.features = append(l.features, l.pkg.Path()+": "+fmt.Sprintf(format, args...))
}

func (l *lister) object(object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		l.add("const %s %s = %s", object.Name(), l.spell(object.Type()), object.Val().ExactString())
	case *types.Var:
		l.add("var %s %s", object.Name(), l.spell(object.Type()))
	case *types.Func:
		l.add("func %s%s", object.Name(), strings.TrimPrefix(l.spell(object.Type()), "func"))
	case *types.TypeName:
		l.namedType(object.Name(), object.Type())
	}
}

func (l *lister) namedType(name string, t types.Type) {
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		l.add("type %s struct", name)
		for _, field := range fieldNames(t, map[types.Type]bool{}) {
			found, _, _ := types.LookupFieldOrMethod(t, true, l.pkg, field)
			if _, isField := found.(*types.Var); isField {
				l.add("field %s.%s %s", name, field, l.spell(found.Type()))
			}
		}
	case *types.Interface:
		// One more method would break a program that implements the interface, so the line counts them.
		if methods := slices.Collect(underlying.Methods()); slices.ContainsFunc(methods, isHidden) {
			l.add("type %s interface, sealed", name)
		} else {
			l.add("type %s interface, methods: %d", name, len(methods))
		}
	default:
		l.add("type %s %s", name, l.spell(underlying))
	}
	for prefix, receiver := range map[string]types.Type{"": t, "*": types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				signature := strings.TrimPrefix(l.spell(method.Type()), "func")
				l.add("method (%s%s).%s%s", prefix, name, method.Obj().Name(), signature)
			}
		}
	}
}

func isHidden(method *types.Func) bool { return !method.Exported() }

// fieldNames returns the exported fields of a struct, and of those that it embeds.
func fieldNames(t types.Type, seen map[types.Type]bool) (names []string) {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, isStruct := t.Underlying().(*types.Struct)
	if !isStruct || seen[t] {
		return nil
	}
	seen[t] = true
	for field := range fields.Fields() {
		if field.Exported() {
			names = append(names, field.Name())
		}
		if field.Embedded() {
			names = append(names, fieldNames(field.Type(), seen)...)
		}
	}
	return names
}

// spell writes a type. It leaves out the names of a function's parameters, on which no caller depends.
func (l *lister) spell(t types.Type) string {
	signature, isFunction := t.(*types.Signature)
	if !isFunction {
		return types.TypeString(t, types.RelativeTo(l.pkg))
	}
	tuple := func(variables *types.Tuple) string {
		var parts []string
		for v := range variables.Variables() {
			parts = append(parts, l.spell(v.Type()))
		}
		return strings.Join(parts, ", ")
	}
	text := "func"
	for param := range signature.TypeParams().TypeParams() {
		text += "[" + l.spell(param) + " " + l.spell(param.Constraint()) + "]"
	}
	text += "(" + tuple(signature.Params())
	if signature.Variadic() {
		text += "..."
	}
	if signature.Results().Len() == 0 {
		return text + ")"
	}
	return text + ") (" + tuple(signature.Results()) + ")"
}
