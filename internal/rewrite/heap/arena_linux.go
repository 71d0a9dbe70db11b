package heap

import "golang.org/x/sys/unix"

const (
	noReserve = unix.MAP_NORESERVE
	hugePages = unix.MADV_HUGEPAGE
)
