package typing

import (
	"slices"

	"focc/internal/base/suggest"
	"focc/syntax"
)

// A selfMethod is the meaning of a bare name that is a method of the species at hand.
type selfMethod struct{}

// resolve returns what a name means as a value, or nil. A local hides a method, and a method a
// top-level name. An entity parameter counts as a local in .foc; in FoCaLiZe a method hides it.
func (c *Checker) resolve(name *syntax.Name) any {
	if name.Global {
		return c.scope.find(values, name)
	}
	if meaning := c.local(values, name.Name); meaning != nil {
		return meaning
	}
	entity := slices.IndexFunc(c.Params, func(p Param) bool { return p.Entity != nil && p.Entity.Name == name.Name })
	if entity >= 0 && !c.focalize() {
		return c.Params[entity].Entity
	}
	// Where a parent is missing, any name may be one of its methods; that guess comes last.
	guessed := false
	if c.Self != nil {
		member, ok := c.Self.Member(name.Name)
		guessed = ok && member.Type == Unknown
		if ok && !guessed {
			return selfMethod{}
		}
	}
	if entity >= 0 {
		return c.Params[entity].Entity
	}
	if guessed {
		return failed{}
	}
	if method := conversions[name.Name]; method != "" && c.Packed != nil {
		return conversion(method)
	}
	if c.Around != nil {
		return c.Around.resolve(name)
	}
	return c.scope.find(values, name)
}

// resolveOperator is resolve for an operator. Those of .foc always have their predefined meaning.
func (c *Checker) resolveOperator(name *syntax.Name) any {
	predefined := universe[key{values, name.Name}]
	if predefined != nil && !c.focalize() {
		return predefined
	}
	meaning := c.resolve(name)
	if meaning == nil && predefined == any(Cons) {
		return Cons
	}
	return meaning
}

func (c *Checker) unboundValue(name *syntax.Name, what string) {
	c.failed = true
	var nearby []string
	for _, l := range c.locals {
		if l.space == values {
			nearby = append(nearby, l.name)
		}
	}
	for _, param := range c.Params {
		if param.Entity != nil {
			nearby = append(nearby, param.Entity.Name)
		}
	}
	if c.Self != nil && !name.Global && len(*c.scope.diagnostics) <= maxSuggestions {
		nearby = slices.AppendSeq(nearby, c.Self.Names())
	}
	d := c.scope.unbound(values, name, what, slices.Values(nearby))
	switch {
	case name.Global:
	case conversions[name.Name] != "":
		d.Hintf("it exists in the fields of a species whose rep has an invariant, but not in that invariant")
	case slices.Contains(nearby, name.Name):
		d.Hintf(definedBelow)
	case name.Name == c.subject:
		d.Hintf("for a definition that calls itself, write \"let rec\"")
	}
}

const definedBelow = "in FoCaLiZe a field sees only those above it; move the method up, or write \"let rec\""

// value returns the use of a name with a given meaning, which is not a constructor.
func (c *Checker) value(name *syntax.Name, meaning any) Expr {
	at := name.Span
	switch meaning := meaning.(type) {
	case *Local:
		return &Variable{Node{at, meaning.Type}, meaning}
	case *Def:
		return c.ref(meaning, at)
	case *primitiveScheme:
		return &Prim{Node{at, Instantiate(meaning.typ, meaning.params, c.instantiate(meaning.params, at))}, meaning.op}
	case *Literal:
		return &Literal{Node{at, meaning.Type}, meaning.Kind, meaning.Value}
	case selfMethod:
		return c.method(Self, syntax.Ident{Span: at, Name: name.Name}, at)
	case outerMethod:
		if meaning.typ != nil {
			return &Method{Node{at, meaning.typ}, meaning.of, name.Name}
		}
		c.notAValue(at, name.Name)
	case conversion:
		return c.convert(string(meaning), at)
	case *Theorem:
		c.notAValue(at, name.Name)
	case nil:
		c.unboundValue(name, "value")
	}
	return c.bad(at)
}

func (c *Checker) notAValue(at syntax.Span, name string) {
	c.errorf(at, "type", "%s is a statement, not a value", name).Hintf("a proof can cite it")
}

func (c *Checker) ref(def *Def, at syntax.Span) Expr {
	group := def.Group
	if group.open {
		ref := &Ref{Node: Node{at, def.Type}, Def: def}
		group.innerRefs = append(group.innerRefs, ref)
		return ref
	}
	if !c.withinLimit(def.Type, at) {
		return c.bad(at)
	}
	args := c.instantiate(group.TypeParams, at)
	return &Ref{Node{at, Instantiate(def.Type, group.TypeParams, args)}, def, args}
}

// owner returns whose method is named, or nil after an error.
func (c *Checker) owner(call *syntax.Method) *Carrier {
	if call.Collection != nil {
		return c.Collection(call.Collection)
	}
	if c.Self == nil {
		c.errorf(call.Span, "unbound", "there is no self here: only the fields of a species can call its methods")
		return nil
	}
	return Self
}

func (c *Checker) methodsOf(of *Carrier) Methods {
	if of == Self {
		return c.Self
	}
	return of.Methods
}

// member looks a method up, or reports that there is none.
func (c *Checker) member(of *Carrier, name syntax.Ident) (Member, bool) {
	if of == nil {
		return Member{}, false
	}
	methods := c.methodsOf(of)
	member, ok := methods.Member(name.Name)
	if ok && member.Private && of != Self {
		c.errorf(name.Span, "unbound", "the method %s of %s is private", FormatName(name.Name), of.Name).
			Hintf("only its own species and the heirs of that can name it; use a public one, or drop \"private\"")
		return member, false
	}
	if ok {
		c.failed = c.failed || member.Type == Unknown
		return member, member.Type != Unknown
	}
	d := c.errorf(name.Span, "unbound", "%s has no method %s", c.show(of)[0], FormatName(name.Name))
	if len(*c.scope.diagnostics) > maxSuggestions {
		return member, false
	}
	if names := slices.Collect(methods.Names()); slices.Contains(names, name.Name) {
		d.Hintf(definedBelow)
	} else {
		suggest.Hint(d, name.Name, slices.Values(names))
	}
	return member, false
}

func (c *Checker) method(of *Carrier, name syntax.Ident, at syntax.Span) Expr {
	member, ok := c.member(of, name)
	if ok && member.Type == nil {
		c.notAValue(at, name.Name)
	}
	if !ok || member.Type == nil {
		return c.bad(at)
	}
	if member.Returns {
		c.errorf(at, "type", "%s returns a collection, which is no value", FormatName(name.Name)).
			Hintf("give it a name: let collection u = %s(…) in …", at.Excerpt())
		return c.bad(at)
	}
	if of.level > 0 {
		member.Type = c.outward().Type(member.Type)
	}
	return &Method{Node{at, member.Type}, of, name.Name}
}
