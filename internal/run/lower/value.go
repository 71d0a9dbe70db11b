package lower

import (
	"math/big"
	"strconv"

	"focc/internal/rewrite"
	"focc/syntax"
	"focc/typing"
)

// Literal returns a *big.Int, a float64 or a string as a term. A character is a string.
func (p *Program) Literal(value any) *rewrite.Term { return rewrite.Literal(p.sort, value) }

// Bool returns true or false.
func (p *Program) Bool(b bool) *rewrite.Term {
	if b {
		return p.yes
	}
	return p.no
}

// Tuple returns a tuple, or () if there is no component.
func (p *Program) Tuple(elems ...*rewrite.Term) *rewrite.Term {
	size := Tuple(len(elems))
	return rewrite.App(p.once(size, func() *operator {
		if size == 0 {
			return p.constructor("unit", 0, size)
		}
		return p.constructor("tuple"+strconv.Itoa(len(elems)), len(elems), size)
	}), elems...)
}

// Construct returns a value of a variant.
func (p *Program) Construct(c *typing.Constructor, args ...*rewrite.Term) *rewrite.Term {
	return rewrite.App(p.once(c, func() *operator { return p.constructor(c.Name, len(args), c) }), args...)
}

// Record returns a record, given a value for each label.
func (p *Program) Record(def *typing.TypeDef, values ...*rewrite.Term) *rewrite.Term {
	return rewrite.App(p.once(def, func() *operator { return p.constructor(def.Name, len(values), def) }), values...)
}

func (p *Program) literal(l *typing.Literal) *term {
	switch l.Kind {
	case syntax.Int:
		n, _ := new(big.Int).SetString(l.Value, 10)
		p.integers = append(p.integers, n)
		return p.Literal(n)
	case syntax.Float:
		x, _ := strconv.ParseFloat(l.Value, 64)
		return p.Literal(x)
	case syntax.Bool:
		return p.Bool(l.Value == "true")
	case syntax.Unit:
		return p.unit
	}
	return p.Literal(l.Value)
}

// variables returns distinct variables, for an equation that does not come from the source.
func (p *Program) variables(prefix string, n int) []*term {
	vars := make([]*term, n)
	for i := range vars {
		vars[i] = rewrite.Var(prefix+strconv.Itoa(i+1), p.sort)
	}
	return vars
}

func (p *Program) projection(label *typing.Label) *operator {
	return p.once(label, func() *operator {
		op, fields := p.function("."+label.Name, 1, nil), p.variables("X", len(label.Of.Labels))
		p.equate(rewrite.App(op, p.Record(label.Of, fields...)), fields[label.Index])
		return op
	})
}

// FieldTypes returns the types of the arguments of a value of type t. They are nil where t is nil
// or a variable, or the value is a function.
func FieldTypes(value *rewrite.Term, t typing.Type) []typing.Type {
	types := make([]typing.Type, len(value.Args))
	switch t := typing.Expand(t).(type) {
	case *typing.Product:
		copy(types, t.Elems)
	case *typing.Named:
		for i := range types {
			switch origin := value.Op.Origin.(type) {
			case *typing.Constructor:
				types[i] = typing.Instantiate(origin.Args[i], t.Def.Params, t.Args)
			case *typing.TypeDef:
				types[i] = typing.Instantiate(origin.Labels[i].Type, t.Def.Params, t.Args)
			}
		}
	}
	return types
}
