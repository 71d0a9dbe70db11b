// Package lists holds what the standard package slices lacks.
package lists

// Map returns the result of f for each item, calling it from first to last. No items give nil.
func Map[A, B any](items []A, f func(A) B) []B {
	if len(items) == 0 {
		return nil
	}
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
