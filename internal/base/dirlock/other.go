//go:build !unix || aix || solaris

package dirlock

import (
	"path/filepath"

	"github.com/rogpeppe/go-internal/lockedfile"
)

// lock uses a file in the folder, since these systems cannot lock a folder.
func lock(dir string) (unlock func(), err error) {
	return lockedfile.MutexAt(filepath.Join(dir, ".focc-lock")).Lock()
}
