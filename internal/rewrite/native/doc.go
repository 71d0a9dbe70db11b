// Package native translates the functions of package code for the processor, and runs them on the
// store's own stack. It needs no cgo. Where it has no translator, or the system refuses executable
// memory, [Start] fails and the interpreter goes on.
//
// A function is translated when it is first called, in one pass over its instructions
// (translate.go), which keeps track of where each live register of the code is: in a register of
// the processor, in the function's frame, or both (places.go). A frame holds nothing but terms, so
// the collector needs no map of it. For a helper, a pause or a function that is not yet
// translated, the code calls back into Go (runtime.go).
package native
