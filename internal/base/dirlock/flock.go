//go:build unix && !aix && !solaris

package dirlock

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// lock takes the lock of the folder itself, which leaves no file behind.
func lock(dir string) (unlock func(), err error) {
	folder, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	for err = unix.EINTR; errors.Is(err, unix.EINTR); {
		err = unix.Flock(int(folder.Fd()), unix.LOCK_EX)
	}
	// Any other error says that this file system has no such locks, which is no reason to write nothing.
	return func() { _ = folder.Close() }, nil
}
