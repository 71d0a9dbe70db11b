package ocaml

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"focc/emit"
	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/syntax"
	"focc/typing"
)

var (
	valuePath  = regexp.MustCompile(`^([A-Z][\w']*\.)*[a-z_][\w']*$`)
	moduleName = regexp.MustCompile(`\b([A-Z]\w*)\s*\.|\b(?:open!?|include|module\s+\w+\s*=)\s*([A-Z]\w*)`)

	// takesBytes are the functions whose first argument was a string until OCaml made strings immutable.
	// Sources for focalizec declare that still, since it never holds an external against its type.
	takesBytes = naming.Fields(`Big_int.round_futur_last_digit
		String.set String.unsafe_set String.fill String.unsafe_fill`)

	// libraryOf gives the library of each module that external code may expect to be linked.
	libraryOf = map[string]string{
		"Big_int": "num", "Nat": "num", "Num": "num", "Ratio": "num",
		"Unix": "unix", "Str": "str", "Z": "zarith", "Q": "zarith",
	}
)

// external returns the OCaml among codes, unless it is missing or blank.
func (p *program) external(codes []syntax.Code) (string, bool) {
	for _, code := range codes {
		if text := strings.TrimSpace(code.Text); text != "" && (code.Language == "caml" || code.Language == "ocaml") {
			p.externals = append(p.externals, code)
			return text, true
		}
	}
	return "", false
}

func (s *scope) externalValue(e *typing.External) doc {
	code, ok := s.external(e.Code)
	if !ok {
		s.errorf(e.Span, "external", "add a case: | caml -> {* … *}", "this external has no OCaml code")
	}
	for local := range s.names {
		s.used[local] = true // the code may name it
	}
	if params, _ := typing.Uncurry(e.Type); takesBytes[code] && len(params) > 0 && params[0] == typing.String {
		return text("(fun text -> " + code + " (" + s.qualified("Stdlib", "Bytes.of_string") + " text))")
	}
	if valuePath.MatchString(code) {
		return text(code)
	}
	return layout.Cat(text("(("), layout.Verbatim(code), text(`) [@warning "-a"])`))
}

// handWritten returns copies of the modules that external code names, directly or not, and that lie
// beside a source; and the libraries that the other modules it names belong to.
func (p *program) handWritten() (files []emit.File, libraries []string, err error) {
	seen := naming.Set{runtimeModule: true, "Z": !p.NativeInt, "Q": !p.NativeInt}
	var dirs []string
	for _, u := range p.units {
		seen[u.module] = true
		dirs = append(dirs, filepath.Dir(u.source.File.Source.Name))
	}
	for pending := p.externals; len(pending) > 0; pending = pending[1:] {
		code := pending[0]
		for _, match := range moduleName.FindAllStringSubmatch(code.Text, -1) {
			module := match[1] + match[2]
			if seen[module] {
				continue
			}
			seen[module] = true
			found, err := readModule(module, append([]string{filepath.Dir(code.Source.Name)}, dirs...))
			if err != nil {
				return nil, nil, err
			}
			for _, file := range found {
				pending = append(pending, syntax.Code{Span: code.Span, Text: file.Text})
			}
			files = append(files, found...)
			if library := libraryOf[module]; found == nil && library != "" && !slices.Contains(libraries, library) {
				libraries = append(libraries, library)
			}
		}
	}
	return files, libraries, nil
}

// readModule returns the files of a module from the first of dirs that has it. Their warnings are
// turned off, since dune would make them errors.
func readModule(module string, dirs []string) (files []emit.File, err error) {
	for _, dir := range dirs {
		for _, base := range []string{naming.Lower(module), module} {
			for _, suffix := range []string{"", "i"} {
				text, err := os.ReadFile(filepath.Join(dir, base+".ml"+suffix))
				if errors.Is(err, fs.ErrNotExist) {
					break
				} else if err != nil {
					return nil, err
				}
				heading := "(* Copied by focc from " + base + ".ml" + suffix + ". *)\n\n[@@@warning \"-a\"];;\n\n"
				files = append(files, emit.File{Path: sourcePath(module) + suffix, Text: heading + string(text)})
			}
			if files != nil {
				return files, nil
			}
		}
	}
	return nil, nil
}
