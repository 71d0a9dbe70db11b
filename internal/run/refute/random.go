package refute

import (
	"fmt"
	"math/big"
	"slices"

	"focc/typing"
)

// randomTuple gives each type a value of about that size, or returns nil if one has none. It often
// repeats a value, or nearly, since hypotheses tend to ask for related ones.
func (t *tester) randomTuple(types []typing.Type, size int, related []binding) []*term {
	values := make([]*term, len(types))
	related = slices.Clip(related)
	for i, typ := range types {
		if len(related) > 0 && t.random.IntN(3) == 0 {
			if other := related[t.random.IntN(len(related))]; typing.EqualTypes(other.typ, typ) {
				values[i] = t.near(other)
			}
		}
		if values[i] == nil {
			values[i] = t.randomValue(typ, size)
		}
		if values[i] == nil {
			return nil
		}
		related = append(related, binding{typ: typ, value: values[i]})
	}
	return values
}

func (t *tester) near(b binding) *term {
	if typ, _ := t.open(b.typ); typ != typing.Int || t.random.IntN(2) == 0 {
		return b.value
	}
	return t.inRange(new(big.Int).Add(b.value.Value.(*big.Int), big.NewInt(t.random.Int64N(33)-16)))
}

func (t *tester) randomValue(typ typing.Type, size int) *term {
	typ, made := t.open(typ)
	switch {
	case made != nil && len(made.values) > 0:
		return made.values[t.random.IntN(len(made.values))]
	case typ == typing.Int:
		return t.randomInteger(size)
	case typ == typing.Float:
		return t.Literal(t.random.NormFloat64() * float64(size+1))
	case typ == typing.Char:
		return t.Literal(t.randomText(1))
	case typ == typing.String && t.random.IntN(3) == 0:
		return t.Literal(fmt.Sprint(t.randomInteger(size).Value)) // for an operation that parses
	case typ == typing.String:
		return t.Literal(t.randomText(t.random.IntN(min(size, 12) + 1)))
	}
	if arrow, ok := typ.(*typing.Arrow); ok {
		return t.randomFunction(arrow, size)
	}
	shapes := t.shapesOf(typ)
	if len(shapes) == 0 || size <= 0 {
		return t.simplest(typ)
	}
	s := shapes[t.random.IntN(len(shapes))]
	if len(s.fields) == 0 && isRecursive(typ) && t.random.IntN(4) > 0 {
		s = shapes[t.random.IntN(len(shapes))] // or half of all lists would be empty
	}
	branches := 0
	for _, field := range s.fields {
		if isRecursive(field) {
			branches++
		}
	}
	fields := make([]*term, len(s.fields))
	for i, field := range s.fields {
		within := size
		if isRecursive(field) {
			within = (size - 1) / branches
		}
		fields[i] = t.randomValue(field, within)
		if fields[i] == nil {
			return t.simplest(typ)
		}
	}
	return s.build(fields...)
}

// isRecursive reports whether a type mentions one that holds itself.
func isRecursive(typ typing.Type) bool {
	return typing.Mentions(typing.Expand(typ), func(part typing.Type) bool {
		named, ok := typing.Expand(part).(*typing.Named)
		return ok && typing.Mentions(&typing.Product{Elems: named.Def.Contents()}, func(held typing.Type) bool {
			inner, ok := held.(*typing.Named)
			return ok && inner.Reaches(named.Def)
		})
	})
}

// simplest returns one of the smallest values of a type, or nil.
func (t *tester) simplest(typ typing.Type) *term {
	for size := range largestSize {
		if values := t.level(typ, size); len(values) > 0 {
			return values[t.random.IntN(len(values))]
		}
	}
	return nil
}

func (t *tester) randomInteger(size int) *term {
	bound := int64(size + 2)
	switch kind := t.random.IntN(10); {
	case kind < 2 && len(t.mentioned) > 0:
		mentioned := t.mentioned[t.random.IntN(len(t.mentioned))]
		return t.inRange(new(big.Int).Add(mentioned, big.NewInt(t.random.Int64N(3)-1)))
	case t.frugal:
	case kind == 2:
		n := new(big.Int).Lsh(big.NewInt(t.random.Int64N(2)*2-1), t.random.UintN(70))
		return t.inRange(n.Add(n, big.NewInt(t.random.Int64N(3)-1)))
	case kind < 5:
		bound *= bound * 4
	}
	return t.integer(t.random.Int64N(2*bound+1) - bound)
}

// inRange scales an integer down to what the program can hold.
func (t *tester) inRange(n *big.Int) *term {
	const nativeBits = 62
	if extra := n.BitLen() - nativeBits; t.options.NativeInt && extra > 0 {
		n = new(big.Int).Rsh(n, uint(extra))
	}
	return t.Literal(n)
}

func (t *tester) randomText(length int) string {
	text := make([]byte, length)
	for i := range text {
		text[i] = byte(' ' + t.random.IntN('~'-' '+1))
	}
	return string(text)
}

// randomFunction returns a function that is constant but for a few small points.
func (t *tester) randomFunction(arrow *typing.Arrow, size int) *term {
	result := t.randomValue(arrow.To, size/2)
	if result == nil {
		return nil
	}
	fun := t.Constantly(result)
	if t.holdsFunction(arrow.From) {
		return fun // equal functions may be different terms, which a table would tell apart
	}
	points, _ := t.smallest([]typing.Type{arrow.From}, min(size, 7))
	for _, point := range points {
		if result := t.randomValue(arrow.To, size/4); result != nil && t.random.IntN(3) > 0 {
			fun = t.Patched(point[0], result, fun)
		}
	}
	return fun
}
