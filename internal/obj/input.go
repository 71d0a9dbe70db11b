package obj

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"focc/internal/load"
	"focc/internal/obj/reader"
	"focc/syntax"
)

// Extension is that of OBJ sources.
const Extension = ".obj"

// IsSource reports whether a path names an OBJ source.
func IsSource(path string) bool { return strings.EqualFold(filepath.Ext(path), Extension) }

// An inclusion is a source that is being read.
type inclusion struct {
	name string
	file os.FileInfo // nil if it is no file
	at   syntax.Span // of the "in" that asked for it
}

// Load reads a program without reducing or printing anything. The error is an I/O failure.
func Load(path string, includeDirs []string, commands map[string]Command) (*Interpreter, syntax.Diagnostics, error) {
	var found syntax.Diagnostics
	collect := func(d *syntax.Diagnostic) { found = append(found, d) }
	in := New(Options{IncludeDirs: includeDirs, CheckOnly: true, Commands: commands, Report: collect})
	err := in.RunFile(context.Background(), path)
	return in, found, err
}

// RunFile runs the source at a path, or standard input for "-". The error is an I/O failure.
func (in *Interpreter) RunFile(ctx context.Context, path string) error {
	src, err := load.Read(path)
	if err == nil {
		in.Run(ctx, src)
	}
	return err
}

// Run carries out the statements of a source, up to its end, to "quit" or until ctx is done.
func (in *Interpreter) Run(ctx context.Context, src *syntax.Source) { in.run(ctx, src, syntax.Span{}) }

func (in *Interpreter) run(ctx context.Context, src *syntax.Source, at syntax.Span) {
	file, _ := os.Stat(src.Name) // a source need not be a file
	in.reading = append(in.reading, inclusion{src.Name, file, at})
	defer func() { in.reading = in.reading[:len(in.reading)-1] }()
	defer in.flushResults()
	for r := reader.New(src, in.Report, in.isCommand); !in.quit && ctx.Err() == nil; {
		s := r.Next()
		if s == nil {
			return
		}
		in.execute(ctx, s)
	}
}

func (in *Interpreter) line(ctx context.Context, s *reader.Line) {
	name := strings.Trim(strings.TrimSpace(strings.TrimSuffix(withoutComment(s.Rest.Text), " .")), `"`)
	switch s.Text {
	case "in", "input":
		in.include(ctx, name, cmp.Or(s.Rest.Span, s.Span))
	case "cd":
		dir := resolve(in.dir, name)
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			in.errorf(s.Rest.Span, "unbound", "there is no folder %s", dir)
		} else {
			in.dir = dir
		}
	default:
		in.printf("%s\n", strings.TrimSpace(s.Text+" "+s.Rest.Text))
	}
}

func withoutComment(line string) string {
	for _, mark := range []string{" ***", " ---"} {
		line, _, _ = strings.Cut(line, mark)
	}
	return strings.TrimSpace(line)
}

func resolve(dir, name string) string {
	if home, err := os.UserHomeDir(); err == nil && (name == "~" || strings.HasPrefix(name, "~/")) {
		return home + name[1:]
	}
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(dir, name)
}

func (in *Interpreter) include(ctx context.Context, name string, at syntax.Span) {
	dirs := slices.Concat([]string{filepath.Dir(at.Source.Name), cmp.Or(in.dir, ".")}, in.Options.IncludeDirs)
	for _, dir := range dirs {
		for _, path := range []string{resolve(dir, name) + Extension, resolve(dir, name)} {
			if file, err := os.Stat(path); err == nil && file.Mode().IsRegular() {
				in.includeFile(ctx, path, file, at)
				return
			}
		}
	}
	in.Report(syntax.Errorf(at, "unbound", "there is no file %s%s", strings.TrimSuffix(name, Extension), Extension).
		Hintf("looked in %s; -I adds a folder", strings.Join(slices.Compact(dirs), ", ")))
}

func (in *Interpreter) includeFile(ctx context.Context, path string, file os.FileInfo, at syntax.Span) {
	isSame := func(r inclusion) bool { return r.file != nil && os.SameFile(r.file, file) }
	if i := slices.IndexFunc(in.reading, isSame); i >= 0 {
		d, names := syntax.Errorf(at, "cycle", ""), []string{in.reading[i].name}
		for _, r := range in.reading[i+1:] {
			names = append(names, r.name)
			d.Notef(r.at, "%s is read here", r.name)
		}
		d.Message = "these files read one another: " + strings.Join(append(names, path), " -> ")
		in.Report(d)
		return
	}
	src, err := load.Read(path)
	if located := syntax.DiagnosticsOf(err); len(located) > 0 {
		in.Report(located[0].Notef(at, "it is read here"))
		return
	}
	if err != nil {
		in.errorf(at, "unbound", "%v", err)
		return
	}
	in.run(ctx, src, at)
}

func (in *Interpreter) folderCommand(c *reader.Command) {
	dir, err := filepath.Abs(in.dir)
	var entries []os.DirEntry
	if err == nil && c.Text != "ls" {
		in.printf("%s\n", dir)
	} else if err == nil {
		entries, err = os.ReadDir(dir)
	}
	if err != nil {
		in.errorf(c.Span, "unbound", "%v", err)
	}
	for _, entry := range entries {
		in.printf("%s\n", entry.Name())
	}
}
