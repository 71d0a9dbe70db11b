package rewrite

import "testing"

// RunIn makes the engines that are created during the test start native code after so many steps,
// and with tinyHeap collect at each allocation.
func RunIn(t *testing.T, steps int64, tinyHeap bool) {
	before := defaults
	defaults.hot, defaults.stress = steps, tinyHeap
	t.Cleanup(func() { defaults = before })
}
