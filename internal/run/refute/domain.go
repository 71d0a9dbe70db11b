package refute

import (
	"math/big"
	"slices"

	"focc/internal/rewrite"
	"focc/internal/run/lower"
	"focc/species"
	"focc/typing"
)

type term = rewrite.Term

// A shape is one way to build a value from others.
type shape struct {
	fields []typing.Type
	build  func(fields ...*term) *term
}

// shapesOf returns the constructors of a tuple, a record or a variant.
func (t *tester) shapesOf(typ typing.Type) (shapes []shape) {
	switch typ := typ.(type) {
	case *typing.Product:
		return []shape{{typ.Elems, t.Tuple}}
	case *typing.Named:
		instances := func(types []typing.Type) (fields []typing.Type) {
			for _, field := range types {
				fields = append(fields, typing.Instantiate(field, typ.Def.Params, typ.Args))
			}
			return fields
		}
		if len(typ.Def.Labels) > 0 {
			record := func(fields ...*term) *term { return t.Record(typ.Def, fields...) }
			return []shape{{instances(typ.Def.Contents()), record}}
		}
		for _, c := range typ.Def.Constructors {
			construct := func(fields ...*term) *term { return t.Construct(c, fields...) }
			shapes = append(shapes, shape{instances(c.Args), construct})
		}
	}
	return shapes
}

// open looks through aliases, and through the carrier of a collection whose operations make no
// value. For any other carrier it also returns the values that they make.
func (t *tester) open(typ typing.Type) (typing.Type, *pool) {
	typ = typing.Expand(typ)
	carrier, isCarrier := typ.(*typing.Carrier)
	if !isCarrier {
		return typ, nil
	}
	if c := species.CollectionOf(carrier); c != nil && t.poolOf(c).hasMaker {
		return typ, t.poolOf(c)
	}
	return t.open(repOf(carrier))
}

// repOf returns the representation of a collection, or of what a field of one returns. What the field of a
// stand-in returns is of a type with no values to try.
func repOf(carrier *typing.Carrier) typing.Type {
	switch {
	case carrier.Owner == nil:
		return species.CollectionOf(carrier).Implements.Rep()
	case species.CollectionOf(carrier.Owner) == nil:
		return typing.Unknown
	}
	return species.HiddenBy(carrier.Owner, carrier.Field)
}

func (t *tester) integer(n int64) *term { return t.Literal(big.NewInt(n)) }

// Small values are listed by size, up to largestSize, and at most widestLevel of each.
const (
	largestSize = 12
	widestLevel = 2000
)

type levelKey struct {
	typ  string
	size int
}

// level returns the values of a type that have just that size. An integer has its magnitude for
// size, a constructor with arguments adds one to theirs, and a tuple or a record adds nothing.
func (t *tester) level(typ typing.Type, size int) []*term {
	typ, made := t.open(typ)
	if made != nil {
		return made.level(size)
	}
	key := levelKey{t.identify(typ), size}
	values, known := t.levels[key]
	if !known {
		t.levels[key] = nil // a record that holds itself has no value
		values = t.listLevel(typ, size)
		t.levels[key] = values
	}
	return values
}

var smallStrings = [][]string{{""}, {"a", "0"}, {"b", "1", "aa"}, {"ab", "ba", " ", "-1"}}

func (t *tester) listLevel(typ typing.Type, size int) (values []*term) {
	switch {
	case typ == typing.Int && size == 0:
		return []*term{t.integer(0)}
	case typ == typing.Int:
		return []*term{t.integer(int64(size)), t.integer(-int64(size))}
	case typ == typing.Float:
		return []*term{t.Literal(float64((size+1)/2*(size%2*2-1)) / 2)}
	case typ == typing.Char:
		return []*term{t.Literal(string(rune('a' + size)))}
	case typ == typing.Bool && size == 0:
		return []*term{t.Bool(false), t.Bool(true)}
	case typ == typing.Unit && size == 0:
		return []*term{t.Tuple()}
	case typ == typing.String && size < len(smallStrings):
		for _, s := range smallStrings[size] {
			values = append(values, t.Literal(s))
		}
	}
	if arrow, ok := typ.(*typing.Arrow); ok {
		for _, result := range t.level(arrow.To, size) {
			values = append(values, t.Constantly(result))
		}
	}
	for _, s := range t.shapesOf(typ) {
		within := size
		if isVariant(typ) && len(s.fields) > 0 {
			within--
		}
		for _, fields := range t.tuples(s.fields, within, widestLevel-len(values)) {
			values = append(values, s.build(fields...))
		}
	}
	return values
}

func isVariant(typ typing.Type) bool {
	named, ok := typ.(*typing.Named)
	return ok && len(named.Def.Constructors) > 0
}

// tuples returns at most limit ways to give each type a value, with sizes that add up to size.
func (t *tester) tuples(types []typing.Type, size, limit int) (found [][]*term) {
	if len(types) == 0 && size == 0 && limit > 0 {
		return [][]*term{nil}
	}
	if len(types) == 0 || t.ctx.Err() != nil {
		return nil
	}
	for first := 0; first <= size && len(found) < limit; first++ {
		if len(types) == 1 {
			first = size
		}
		heads := t.level(types[0], first)
		if len(heads) == 0 {
			continue
		}
		for _, rest := range t.tuples(types[1:], size-first, limit-len(found)) {
			for _, head := range heads[:min(len(heads), limit-len(found))] {
				found = append(found, slices.Concat([]*term{head}, rest))
			}
		}
	}
	return found
}

// smallest returns the first tuples in order of size, and whether the types have no other.
func (t *tester) smallest(types []typing.Type, limit int) (found [][]*term, all bool) {
	for size := 0; size <= largestSize && len(found) < limit; size++ {
		found = append(found, t.tuples(types, size, limit-len(found))...)
	}
	return found, len(found) == t.count(types, 0)
}

// unbounded stands for any number of values too large to try them all.
const unbounded = 1 << 30

// count returns how many tuples the types have. A carrier has as many values as its
// representation, whichever of them its operations make.
func (t *tester) count(types []typing.Type, depth int) int {
	product := 1
	for _, typ := range types {
		sum := 0
		switch typ := typing.Expand(typ); {
		case typ == typing.Bool:
			sum = 2
		case typ == typing.Unit:
			sum = 1
		case depth > largestSize:
			return unbounded
		default:
			shapes := t.shapesOf(typ)
			if carrier, ok := typ.(*typing.Carrier); ok {
				shapes = []shape{{fields: []typing.Type{repOf(carrier)}}}
			}
			for _, s := range shapes {
				sum += t.count(s.fields, depth+1)
				if sum >= unbounded {
					return unbounded
				}
			}
		}
		product *= sum
		if sum == 0 || product >= unbounded {
			return unbounded
		}
	}
	return product
}

// identify returns a text that differs for different types, even where they share a name.
func (t *tester) identify(typ typing.Type) string {
	var text []byte
	var head any
	var parts []typing.Type
	switch typ := typing.Expand(typ).(type) {
	case *typing.Named:
		head, parts = typ.Def, typ.Args
	case *typing.Product:
		head, parts = lower.Tuple(len(typ.Elems)), typ.Elems
	case *typing.Arrow:
		head, parts = "->", []typing.Type{typ.From, typ.To}
	default:
		head = typ
	}
	text = t.appendNumber(text, head)
	for _, part := range parts {
		text = append(text, t.identify(part)...)
	}
	return string(text)
}
