package module

import "focc/internal/obj/signature"

// laws returns the equations that the attributes of op stand for.
func (f *Flat) laws(op *signature.Op) (laws []*Equation) {
	if len(op.Arity) != 2 {
		return nil
	}
	add := func(left, right *signature.Term) {
		laws = append(laws, &Equation{Left: left, Right: right, Span: op.Span})
	}
	apply := func(a, b *signature.Term) *signature.Term { return signature.App(op, a, b) }
	// The variable y stands on both sides of the operator, so it has the lower of the two sorts.
	x, y, z := signature.Var("X", op.Arity[0]), signature.Var("Y", op.Arity[0]), signature.Var("Z", op.Arity[1])
	if f.Leq(z.Sort, x.Sort) {
		y.Sort = z.Sort
	}
	if op.Assoc {
		add(apply(apply(x, y), z), apply(x, apply(y, z)))
	}
	if op.Comm {
		add(apply(x, z), apply(z, x))
	}
	if op.Idem {
		add(apply(y, y), y)
	}
	if op.Identity != nil && f.Leq(op.Identity.Sort, z.Sort) {
		add(apply(x, op.Identity), x)
	}
	if op.Identity != nil && f.Leq(op.Identity.Sort, x.Sort) {
		add(apply(op.Identity, z), z)
	}
	return laws
}
