//go:build unix && !commits

package heap

// Commits says whether a part of the arena has to be asked for before it is used.
const Commits = false
