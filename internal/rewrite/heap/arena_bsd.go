//go:build unix && !linux

package heap

import "golang.org/x/sys/unix"

const (
	noReserve = 0
	hugePages = unix.MADV_NORMAL
)
