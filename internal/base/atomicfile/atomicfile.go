// Package atomicfile writes files so that none is ever left half written.
package atomicfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// A Text is what a file is to hold.
type Text struct{ Path, Content string }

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
	}
	for i, file := range files {
		if err := os.Rename(staged[i], file.Path); err != nil {
			return err
		}
	}
	return nil
}
