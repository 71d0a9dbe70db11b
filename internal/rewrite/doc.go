// Package rewrite is an order-sorted rewriter. It knows nothing of species or of OBJ's syntax.
//
// A caller describes a [Theory]: a [Signature] of sorts, [Operator] families, [Equation]s and
// [Constraint]s over [Term]s. [New] makes an [Engine] of it, and [Engine.Reduce] gives the normal
// form of a term as a [Node], a view into the engine's store.
//
// An operator passes through these phases the first time that a reduction meets it:
//
//	rules     its equations are put in canonical form modulo the attributes (rules.go)
//	strategy  its E-strategy is found (strategy.go), and what may be evaluated early (flow.go, early.go)
//	compile   matching, conditions and right sides become register code (compile*.go, package code)
//	run       the general engine interprets that code on a store of words (package code, heap, rope)
//	native    once a reduction is hot, the same code is translated for the processor (package native)
//
// Nothing recurses in Go on the depth of a term that is reduced.
package rewrite
