package heap

import (
	"fmt"

	"golang.org/x/sys/windows"
)

const maxCapacity = 1 << 40

// Commits says whether a part of the arena has to be asked for before it is used.
const Commits = true

// An arena is a range of addresses that takes memory only where it has been committed.
type arena uintptr

func reserve(size int) (arena, error) {
	address, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_RESERVE, windows.PAGE_NOACCESS)
	if err != nil {
		return 0, fmt.Errorf("cannot reserve memory for terms: %w", err)
	}
	return arena(address), nil
}

func (a arena) base() Word { return Word(a) }

func (a arena) free() { _ = windows.VirtualFree(uintptr(a), 0, windows.MEM_RELEASE) }

func (arena) commit(from, to Word) error {
	_, err := windows.VirtualAlloc(uintptr(from), uintptr(to-from), windows.MEM_COMMIT, windows.PAGE_READWRITE)
	return err
}

// release lets the system drop the pages, which stay committed. It is only a hint, so it may fail.
func (arena) release(from, to Word) {
	if from < to {
		_, _ = windows.VirtualAlloc(uintptr(from), uintptr(to-from), windows.MEM_RESET, windows.PAGE_READWRITE)
	}
}

func (arena) preferHugePages(_, _ Word) {}
