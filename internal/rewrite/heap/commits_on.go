//go:build unix && commits

package heap

// Commits is set by the build tag commits, with which the tests try on Unix what Windows needs.
const Commits = true
