package format

import (
	"os"
	"path/filepath"

	"focc/internal/base/atomicfile"
)

// Rewrite replaces the text of a file at one stroke. It keeps the file's permissions, and a link to it.
func Rewrite(path, text string) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if err := atomicfile.Replace(atomicfile.Text{Path: path, Content: text}); err != nil {
		return err
	}
	return os.Chmod(path, info.Mode().Perm())
}
