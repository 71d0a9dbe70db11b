package refute

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"focc/internal/run/lower"
	"focc/species"
	"focc/typing"
)

// A pool holds the values that the operations of a collection make, the simplest first. Only these
// are tried, so that whatever the operations keep true of the representation holds. Under an invariant
// pack is one of them, and the pool takes no value that fails the invariant.
type pool struct {
	hasMaker bool // some operation makes a value out of none
	values   []*term
	seen     map[string]bool
	allows   *term // the invariant as a function, or nil
}

// Bounds on a pool, and on the weight of each of its values.
const (
	poolSize    = 150
	poolTries   = 400
	heaviest    = 300
	poolRounds  = 3
	roundWidth  = 6
	levelGrowth = 2
)

func (p *pool) level(size int) []*term {
	from := max(size*levelGrowth-1, 0)
	return p.values[min(from, len(p.values)):min(size*levelGrowth+1, len(p.values))]
}

// A maker is an operation whose result has a value of the carrier in it.
type maker struct {
	name   string
	params []typing.Type
	result typing.Type
}

func (t *tester) poolOf(c *species.Collection) *pool {
	if p := t.pools[c]; p != nil {
		return p
	}
	p := &pool{hasMaker: true, seen: map[string]bool{}}
	t.pools[c] = p
	makers := makersOf(c)
	var pack *term
	if invariant := c.Implements.Invariant(); invariant != nil {
		p.allows, pack = t.Expr(invariant.Holds, c), t.Expr(&typing.Method{Of: typing.Self, Name: typing.Pack}, c)
		makers = append(makers, maker{typing.Pack, []typing.Type{c.Implements.Rep()}, c.Carrier})
	}
	apply := func(m maker, args ...*term) *term {
		if m.name == typing.Pack {
			return t.Apply(pack, args...)
		}
		return t.Method(c, m.name, args...)
	}
	try := func(m maker, args []*term) {
		known := len(p.values)
		if value, err := t.Reduce(t.ctx, apply(m, args...)); err == nil {
			t.harvest(c, value, m.result)
			if len(p.values) > known && p.values[known] == value {
				t.recipes[value] = recipe{c.Name + "!" + typing.FormatName(m.name), m.params, args}
			}
		}
	}
	defer func(frugal bool) { t.frugal = frugal }(t.frugal)
	for _, m := range makers {
		apply(m) // one engine then serves them all
	}
	for round := range poolRounds {
		for _, m := range makers {
			clear(t.levels) // they lack the newest values of the pool
			tuples, _ := t.smallest(m.params, roundWidth*(round+1))
			for _, args := range tuples {
				try(m, args)
			}
		}
	}
	for i := 0; i < poolTries && len(p.values) > 0 && len(p.values) < poolSize && t.ctx.Err() == nil; i++ {
		m := makers[t.random.IntN(len(makers))]
		// A huge count for an operation on the carrier, such as a power, would only use up the time.
		t.frugal = mentions(&typing.Product{Elems: m.params}, c)
		if args := t.randomTuple(m.params, 1+i/20, nil); args != nil {
			try(m, args)
		}
	}
	clear(t.levels)
	p.hasMaker = len(p.values) > 0 || slices.ContainsFunc(makers, func(m maker) bool {
		return !mentions(&typing.Product{Elems: m.params}, c)
	})
	return p
}

func mentions(typ typing.Type, c *species.Collection) bool {
	return typing.Mentions(typ, func(part typing.Type) bool { return part == c.Carrier })
}

// makersOf lists constants first, then the operations with the fewest arguments.
func makersOf(c *species.Collection) (makers []maker) {
	for _, field := range c.Implements.Public() {
		if field.IsStatement() || field.Decl.Logical || field.Returns() != nil {
			continue
		}
		if params, result := typing.Uncurry(outside(field.Type(), c)); mentions(result, c) {
			makers = append(makers, maker{field.Name, params, result})
		}
	}
	slices.SortStableFunc(makers, func(a, b maker) int { return len(a.params) - len(b.params) })
	return makers
}

// outside returns a type of c as its users see it. A stand-in for a species has no carrier.
func outside(typ typing.Type, c *species.Collection) typing.Type {
	switch {
	case c == nil:
		return typ
	case c.Carrier == nil:
		return typing.Reveal(typ, c.Implements.Rep())
	}
	return (*typing.Subst)(nil).WithSelf(c.Carrier).Type(typ)
}

// harvest adds to the pool of c what a value holds of its carrier.
func (t *tester) harvest(c *species.Collection, value *term, typ typing.Type) {
	budget := heaviest
	key := string(t.fingerprint(nil, value, &budget))
	if p := t.pools[c]; budget >= 0 && typing.Expand(typ) == c.Carrier && !p.seen[key] {
		p.seen[key] = true
		if p.allows == nil || t.judge(t.Apply(p.allows, value), nil).truth == yes {
			p.values = append(p.values, value)
		}
	}
	for i, field := range lower.FieldTypes(value, typ) {
		if budget >= 0 && field != nil {
			t.harvest(c, value.Args[i], field)
		}
	}
}

// fingerprint appends what tells a value from all others, as far as the budget goes.
func (t *tester) fingerprint(key []byte, value *term, budget *int) []byte {
	*budget--
	switch v := value.Value.(type) {
	case *big.Int:
		*budget -= v.BitLen()
	case string:
		*budget -= len(v)
	}
	if *budget < 0 {
		return key
	}
	if value.Op == nil {
		return fmt.Appendf(key, "\x00%q", fmt.Sprint(value.Value))
	}
	key = t.appendNumber(key, value.Op)
	for _, arg := range value.Args {
		key = t.fingerprint(key, arg, budget)
	}
	return key
}

// appendNumber appends a number, above zero, that stands for thing alone.
func (t *tester) appendNumber(key []byte, thing any) []byte {
	if t.numbers[thing] == 0 {
		t.numbers[thing] = uint64(len(t.numbers) + 1)
	}
	return binary.AppendUvarint(key, t.numbers[thing])
}

// A recipe is the call that made a value of a pool.
type recipe struct {
	function string
	types    []typing.Type
	args     []*term
}

// source returns an expression for a value, if a short one is known.
func (t *tester) source(value *term, typ typing.Type) (text string, ok bool) {
	const longest = 100
	r, made := t.recipes[value]
	if !made {
		abstract := typing.Mentions(typ, func(part typing.Type) bool {
			_, isCarrier := part.(*typing.Carrier)
			return isCarrier
		})
		return t.Format(t.ctx, value, typ), !abstract
	}
	args := make([]string, len(r.args))
	for i, arg := range r.args {
		if args[i], ok = t.source(arg, r.types[i]); !ok {
			return "", false
		}
	}
	if text = r.function; len(args) > 0 {
		text += "(" + strings.Join(args, ", ") + ")"
	}
	return text, len(text) <= longest
}

// holdsFunction reports whether a value of the type may have a function in it.
func (t *tester) holdsFunction(typ typing.Type) bool {
	seen := map[*typing.TypeDef]bool{}
	var holds func(typing.Type) bool
	holds = func(part typing.Type) bool {
		switch part := part.(type) {
		case *typing.Arrow:
			return true
		case *typing.Carrier:
			return repOf(part) == typing.Unknown || typing.Mentions(repOf(part), holds)
		case *typing.Named:
			if !seen[part.Def] {
				seen[part.Def] = true
				return slices.ContainsFunc(append(part.Def.Contents(), part.Def.Alias), func(held typing.Type) bool {
					return typing.Mentions(held, holds)
				})
			}
		}
		return false
	}
	return typing.Mentions(typ, holds)
}
