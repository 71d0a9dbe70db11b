// Package space deals with a limit on the address space, as ulimit -v sets it. Go's runtime cannot go on
// once it is refused memory, and no code of the same process can then say why it ends.
package space

import "runtime/debug"

// step is by how much Go's heap grows at a time.
const step = 64 << 20

// Allows reports whether so many bytes can be mapped, and still leave Go's heap some room to grow.
func Allows(size int) bool {
	room, limited := left()
	return !limited || room-int64(size) >= 2*step
}

// Economize has the collector work harder as the limit comes nearer.
func Economize() {
	if room, limited := left(); limited {
		debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), max(room-step, step)))
	}
}
