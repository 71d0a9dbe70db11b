//go:build !unix && !windows

package heap

import "unsafe"

// Without mmap the whole arena counts as memory in use, so it is kept small.
const maxCapacity = 256 * megabyte

// Commits says whether a part of the arena has to be asked for before it is used.
const Commits = false

type arena []Word

func reserve(size int) (arena, error) { return make(arena, size/WordSize), nil }

func (a arena) base() Word { return Word(uintptr(unsafe.Pointer(&a[0]))) }

func (arena) free() {}

func (arena) release(_, _ Word) {}

func (arena) preferHugePages(_, _ Word) {}

func (arena) commit(_, _ Word) error { return nil }
