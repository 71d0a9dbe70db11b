// Package atomicfile writes files so that none is ever left half written.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A Text is what a file is to hold.
type Text struct {
	Path, Content string
	mode          fs.FileMode // its permissions, unless they are the usual ones
}

// Rewrite is Replace for files that exist. It keeps the permissions of each, and a link to it.
func Rewrite(files ...Text) error {
	files = slices.Clone(files)
	for i := range files {
		path, err := filepath.EvalSymlinks(files[i].Path)
		if err != nil {
			return err
		}
		info, err := os.Stat(path)
		if err != nil {
			return err
		}
		files[i].Path, files[i].mode = path, info.Mode().Perm()
	}
	return Replace(files...)
}

// Replace writes all the files under other names before it renames any, so a full disk changes none.
func Replace(files ...Text) error {
	var staged []string
	defer func() {
		for _, temporary := range staged {
			_ = os.Remove(temporary) // gone already, unless something failed
		}
	}()
	for _, file := range files {
		if err := os.MkdirAll(filepath.Dir(file.Path), 0o777); err != nil {
			return err
		}
		// A rename is atomic only within one file system, so the text is staged beside its file.
		temporary := filepath.Join(filepath.Dir(file.Path), fmt.Sprintf(".focc-%d-%d.tmp", os.Getpid(), len(staged)))
		staged = append(staged, temporary)
		if err := os.WriteFile(temporary, []byte(file.Content), 0o666); err != nil {
			return fmt.Errorf("cannot write %s: %w", file.Path, errors.Unwrap(err))
		}
		if file.mode != 0 {
			if err := os.Chmod(temporary, file.mode); err != nil {
				return err
			}
		}
	}
	for i, file := range files {
		if err := os.Rename(staged[i], file.Path); err != nil {
			return err
		}
	}
	return nil
}
