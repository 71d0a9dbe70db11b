// Package dirlock lets runs that write into one folder take turns.
package dirlock

import (
	"cmp"
	"os"
)

// Lock makes a folder if need be, and waits until nobody else holds it. The system takes the lock back
// from a process that ends.
func Lock(dir string) (unlock func(), err error) {
	dir = cmp.Or(dir, ".")
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	return lock(dir)
}
