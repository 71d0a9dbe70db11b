package recursion

import "focc/typing"

// Reached states that a statement holds wherever the evaluation of e reaches one place in it. It
// returns nil if the statement is.
func Reached(e, place, statement typing.Expr) typing.Expr {
	return Along(e, func(at typing.Expr) typing.Expr {
		if at != place {
			return nil
		}
		return statement
	})
}
