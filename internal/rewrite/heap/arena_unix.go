//go:build unix

package heap

import (
	"fmt"
	"unsafe"

	"golang.org/x/sys/unix"
)

const maxCapacity = 1 << 40

// An arena is a range of addresses that takes memory only where it has been written.
type arena []byte

func reserve(size int) (arena, error) {
	access := unix.PROT_READ | unix.PROT_WRITE
	if Commits {
		access = unix.PROT_NONE
	}
	bytes, err := unix.Mmap(-1, 0, size, access, unix.MAP_PRIVATE|unix.MAP_ANON|noReserve)
	if err != nil {
		return nil, fmt.Errorf("cannot reserve memory for terms: %w", err)
	}
	return bytes, nil
}

func (a arena) base() Word { return Word(uintptr(unsafe.Pointer(&a[0]))) }

func (a arena) free() { _ = unix.Munmap(a) }

func (a arena) commit(from, to Word) error {
	return unix.Mprotect(a[from-a.base():to-a.base()], unix.PROT_READ|unix.PROT_WRITE)
}

// advise is only a hint, so its failure does not matter.
func (a arena) advise(from, to Word, advice int) {
	if from < to {
		_ = unix.Madvise(a[from-a.base():to-a.base()], advice)
	}
}

func (a arena) release(from, to Word) { a.advise(from, to, unix.MADV_DONTNEED) }

func (a arena) preferHugePages(from, to Word) { a.advise(from, to, hugePages) }
