package typing

// Under an invariant the carrier stays abstract, even in its own species. Two methods that no source
// can redefine convert to and from the representation, and three properties say how. So dependencies,
// environments and proofs treat them as they do any other method.

import (
	"focc/internal/base/lists"
	"focc/syntax"
)

// The names of those methods and properties. No source can write them.
const (
	Pack        = "rep.pack"
	Unpack      = "rep.unpack"
	UnpackHolds = "rep.unpack_holds" // unpack(x) satisfies the invariant
	UnpackPack  = "rep.unpack_pack"  // unpack(pack(v)) = v, where v satisfies it
	PackUnpack  = "rep.pack_unpack"  // pack(unpack(x)) = x
)

// InvariantFacts returns what a citation of the definition of rep stands for under an invariant.
func InvariantFacts(at syntax.Span) []Fact {
	return lists.Map([]string{UnpackHolds, UnpackPack, PackUnpack}, func(name string) Fact {
		return Fact{Span: at, Kind: syntax.ByProperty, Of: Self, Name: name}
	})
}

// IsConversion reports whether e is pack or unpack. At run time either gives its argument.
func IsConversion(e Expr) bool {
	method, ok := e.(*Method)
	return ok && (method.Name == Pack || method.Name == Unpack)
}

// A conversion is the meaning of pack or unpack: the name of that method.
type conversion string

var conversions = map[string]string{"pack": Pack, "unpack": Unpack}

func isSelf(t Type) bool { return t == Self }

// Invariant types an invariant on a representation, as a function of one variable, and its default.
func (c *Checker) Invariant(written *syntax.Invariant, rep Type) (holds *Lambda, fallback Expr) {
	value := []*Local{{Span: written.Name.Span, Name: written.Name.Name, Type: rep}}
	mark := len(c.locals)
	c.bindVariables(value)
	body := c.expr(written.Holds, want{Type: Bool, subject: "an invariant", verb: "has type"})
	c.leave(mark)
	holds = &Lambda{Node{written.Span, Curry(rep, Bool)}, value, body}
	fallback = c.expr(written.Default, want{Type: rep, subject: "the default", verb: "has type"})
	c.rejectTypeVars(0)
	c.code = append(c.code, c.keep(holds), c.keep(fallback))
	return holds, fallback
}

func (c *Checker) convert(method string, at syntax.Span) Expr {
	if c.hidden {
		c.errorf(at, "carrier", "a public statement cannot use %s", FormatName(method)).
			Hintf("it belongs to the interface, where the carrier is abstract; " +
				"say it through methods, or make it private")
		return c.bad(at)
	}
	if method == Pack {
		return &Method{Node{at, Curry(c.Packed, Self)}, Self, Pack}
	}
	return &Method{Node{at, Curry(Self, c.Packed)}, Self, Unpack}
}

// citesInvariant reports whether a citation is of the definition of rep, pack or unpack, under an invariant.
func (c *Checker) citesInvariant(cited syntax.Fact) bool {
	name, bare := cited.Ref.(*syntax.Name)
	if !bare || cited.Kind != syntax.ByDefinition || c.Packed == nil {
		return false
	}
	_, converts := c.resolve(name).(conversion)
	return converts || name.Name == "rep"
}

// comparesUnpacked makes the = or <> at a place compare the representations of two values of self. It
// reports whether there is such an operation, and not the use of a function that compares.
func (c *Checker) comparesUnpacked(at syntax.Span) bool {
	e := c.operations[at]
	if e == nil {
		return false
	}
	e.Fun.node().Type = Curry(c.Packed, c.Packed, Bool)
	for i, side := range e.Args {
		e.Args[i] = &Apply{Node{side.Where(), c.Packed}, c.convert(Unpack, at), []Expr{side}}
	}
	return true
}

// noteOperation remembers an operation for comparesUnpacked.
func (c *Checker) noteOperation(e Expr) Expr {
	if apply, ok := e.(*Apply); ok && c.Packed != nil {
		if c.operations == nil {
			c.operations = map[syntax.Span]*Apply{}
		}
		c.operations[apply.Fun.Where()] = apply
	}
	return e
}
