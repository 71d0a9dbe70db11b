package refute

import (
	"math"
	"math/big"
	"slices"

	"focc/internal/run/lower"
	"focc/typing"
)

// shrinkTries bounds the cases that are run to shrink one.
const shrinkTries = 1500

// shrink returns simpler values of which fails still holds.
func (t *tester) shrink(types []typing.Type, values []*term, fails func([]*term) bool) []*term {
	for tries := 0; ; {
		candidates := t.simplerTuples(types, values)
		i := slices.IndexFunc(candidates, func(candidate []*term) bool {
			tries++
			return tries < shrinkTries && t.ctx.Err() == nil && fails(candidate)
		})
		if i < 0 {
			return values
		}
		values = candidates[i]
	}
}

// simplerTuples changes one component; then, as hypotheses often tie them, all that are the same.
func (t *tester) simplerTuples(types []typing.Type, values []*term) [][]*term {
	var alone, together [][]*term
	for i, value := range values {
		for _, simpler := range t.simpler(types[i], value) {
			one, all := slices.Clone(values), slices.Clone(values)
			one[i] = simpler
			for j := range all {
				if values[j] == value && typing.EqualTypes(types[i], types[j]) {
					all[j] = simpler
				}
			}
			alone = append(alone, one)
			if !slices.Equal(one, all) {
				together = append(together, all)
			}
		}
	}
	return append(together, alone...)
}

// simpler returns values below the given one in a well-founded order, the boldest steps first.
func (t *tester) simpler(typ typing.Type, value *term) (found []*term) {
	if typ == nil {
		return nil
	}
	typ, made := t.open(typ)
	if made != nil {
		return made.values[:max(slices.Index(made.values, value), 0)]
	}
	switch v := value.Value.(type) {
	case *big.Int:
		for step := v; step.Sign() != 0; step = new(big.Int).Quo(step, big.NewInt(2)) {
			found = append(found, t.Literal(new(big.Int).Sub(v, step)))
		}
		if v.Sign() < 0 {
			found = append(found, t.inRange(new(big.Int).Neg(v)))
		}
		return found
	case float64:
		if whole := math.Trunc(v); whole != v {
			found = append(found, t.Literal(whole))
		}
		return found
	case string:
		for i := 0; typ == typing.String && i < len(v); i++ {
			found = append(found, t.Literal(v[:i]+v[i+1:]))
		}
		return found
	}
	if arrow, isFunction := typ.(*typing.Arrow); isFunction {
		return t.simplerFunctions(arrow, value)
	}
	if value.Op == t.Bool(true).Op {
		return []*term{t.Bool(false)}
	}
	types := lower.FieldTypes(value, typ)
	for _, s := range t.shapesOf(typ) {
		if len(s.fields) == 0 && len(types) > 0 {
			found = append(found, s.build())
		}
	}
	for i, field := range types {
		if typing.EqualTypes(field, typ) {
			found = append(found, value.Args[i])
		}
	}
	for _, args := range t.simplerTuples(types, value.Args) {
		found = append(found, &term{Op: value.Op, Args: args})
	}
	return found
}

// simplerFunctions drops a point of a made-up function, or makes a result simpler.
func (t *tester) simplerFunctions(arrow *typing.Arrow, fun *term) (found []*term) {
	types := []typing.Type{arrow.To}
	if len(fun.Args) > 1 {
		found, types = []*term{fun.Args[2]}, []typing.Type{nil, arrow.To, arrow}
	}
	for _, args := range t.simplerTuples(types, fun.Args) {
		found = append(found, &term{Op: fun.Op, Args: args})
	}
	return found
}
