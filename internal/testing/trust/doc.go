// Package trust tests from the outside that "proved" means proved. Its tests run the focc command, and
// read only its JSON, its exit status, and what coqc and dune make of its output. So they hold for any
// design of the compiler, and can be aimed at another build of it.
//
// Each test is seeded and quick. For a longer run, or for another binary:
//
//	go test ./internal/testing/trust -timeout 0 -seed 100 -rounds 20 -focc /path/to/focc
package trust
