package load

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"focc/syntax"
)

// Stdin is the path that stands for standard input, which is read as .foc.
const Stdin = "-"

// maxSize bounds a source, in bytes.
const maxSize = 16 << 20

// IsSpecies reports whether a path names a .foc or a .fcl source.
func IsSpecies(path string) bool {
	_, ok := syntax.NotationOf(path)
	return ok || path == Stdin
}

// Expand replaces each folder among paths by the wanted files directly in it. It is an error if
// there are none, or if a file that is named is not wanted.
func Expand(paths []string, wanted func(path string) bool) ([]string, error) {
	var files []string
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case path != Stdin && err != nil:
			return nil, err
		case path != Stdin && info.IsDir():
			found, err := filesIn(path, wanted)
			if err != nil {
				return nil, err
			}
			if len(found) == 0 {
				return nil, fmt.Errorf("%s: this folder holds no source file for this command", path)
			}
			files = append(files, found...)
		case wanted(path):
			files = append(files, path)
		default:
			return nil, fmt.Errorf("%s: this command cannot read a file with the extension %q",
				path, filepath.Ext(path))
		}
	}
	return files, nil
}

// filesIn leaves out hidden files: editors and archivers make those beside a source.
func filesIn(dir string, wanted func(path string) bool) ([]string, error) {
	entries, err := os.ReadDir(dir)
	var files []string
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && wanted(path) {
			files = append(files, path)
		}
	}
	return files, err
}

// ReadAll returns the species sources at paths, where a folder stands for its files.
func ReadAll(paths []string) ([]*syntax.Source, error) {
	paths, err := Expand(paths, IsSpecies)
	if err != nil {
		return nil, err
	}
	sources := make([]*syntax.Source, len(paths))
	for i, path := range paths {
		sources[i], err = Read(path)
		if err != nil {
			return nil, err
		}
	}
	return sources, nil
}

// Read returns the source at a path. If that is too large, the error is a diagnostic.
func Read(path string) (*syntax.Source, error) {
	input := os.Stdin
	if path != Stdin {
		opened, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer opened.Close()
		input = opened
	}
	var data bytes.Buffer
	if info, err := input.Stat(); err == nil {
		if info.Size() > maxSize {
			return nil, tooLarge(path)
		}
		data.Grow(int(max(info.Size(), 0)) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(input, maxSize+1)); err != nil {
		return nil, err
	}
	if data.Len() > maxSize {
		return nil, tooLarge(path)
	}
	return syntax.NewSource(path, data.Bytes()), nil
}

func tooLarge(path string) error {
	start := syntax.NewSource(path, nil).Span(0, 0)
	return syntax.Errorf(start, "limit", "this file is larger than %d MB", maxSize>>20).
		Hintf("split it into several files")
}

func unitName(path string) string {
	if path == Stdin {
		return "main"
	}
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

// identity is the same for all the paths of one file.
func identity(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}
