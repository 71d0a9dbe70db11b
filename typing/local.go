package typing

// A local collection is gone by the end of Finish, so no later phase has a case for it. Two things are left.
//
//   - A species of its own, which package species builds as an item before the one at hand. It inherits what
//     the collection implements, and holds its fields. Whatever those take from around the expression is a
//     parameter of it, and the conditions that lead there are a hypothesis (suppose.go). So the proofs and
//     duties of the collection are those of an ordinary species.
//   - Local definitions, one for each method that the expression needs (inline.go). They have an Origin,
//     which says that their obligations are that species'.
//
// Until then the carrier is abstract. It has the level of its scope, so no unknown from outside can become it.

import (
	"slices"

	"focc/syntax"
)

// An Origin marks the local definitions that stand for a local collection.
type Origin struct {
	Species any    // that which holds its proofs; only the first of the definitions has it
	Cites   []Fact // what that species takes for granted of the collections around it
}

// A Maker is the part of package species that local collections need. Its methods return nil after an error.
type Maker interface {
	// Make builds the species of a collection.
	Make(at *Site, written *syntax.Collection) *Made
	// Open gives a name to what the collection field of an owner returns for some arguments.
	Open(at *Site, name syntax.Ident, owner *Carrier, field string, args []Expr) *Made
}

// Made is a local collection, in terms of the parameters of its Site.
type Made struct {
	Carrier   *Carrier
	Rep       Type
	Narrowed  bool                    // Rep has an invariant
	Functions []string                // the methods that a collection field returns, in the order of its tuple
	Hides     func(field string) Type // the representation of what one of its own collection fields returns

	// The rest is set by Make only.
	Origin      *Origin
	Definitions func() []*Group                       // its arguments, then its methods, each after those that it uses
	Statement   func(name string) Expr                // of a property, and nil for a function
	Suppose     func(params []Param, conditions Expr) // the conditions may be nil
}

// A Site is the place of a local collection, as its species sees it.
type Site struct {
	Params []Param // all that the species may mention; it grows as the fields are typed

	checker  *Checker
	made     *Made
	lets     []*Group // the arguments that have to be computed
	entities []*Local // those of Params that stand for a local value
	values   []Expr   // and that value, for each
	inferred []inference
}

// SetMaker tells s who builds its local collections.
func (s *Scope) SetMaker(maker Maker) { s.maker = maker }

func (c *Checker) newSite() *Site {
	s := &Site{checker: c}
	s.add(c.Params...)
	if c.Around != nil {
		s.add(c.Around.Params...)
	}
	if c.Self != nil {
		s.add(Param{Carrier: c.outside()})
	}
	for _, l := range c.locals {
		if outer, ok := l.meaning.(*Site); ok {
			s.add(outer.Params...)
			s.add(Param{Carrier: outer.made.Carrier})
		}
	}
	return s
}

func (s *Site) add(params ...Param) {
	for _, param := range params {
		if !slices.Contains(s.Params, param) {
			s.Params = append(s.Params, param)
		}
	}
}

// Self returns the methods of the species around the site, or nil.
func (s *Site) Self() Methods { return s.checker.Self }

// outside returns the parameter that stands for self in a local collection, which has a self of its own.
func (c *Checker) outside() *Carrier { return c.Self.(interface{ Outside() *Carrier }).Outside() }

// inward restates a term for a local collection, and outward does the reverse. Both copy it.
func (c *Checker) inward() *Subst {
	if c.Self == nil {
		return &Subst{}
	}
	return &Subst{[]Param{{Carrier: Self}}, []Arg{{Carrier: c.outside()}}}
}

func (c *Checker) outward() *Subst {
	if c.Self == nil {
		return &Subst{}
	}
	return &Subst{[]Param{{Carrier: c.outside()}}, []Arg{{Carrier: Self}}}
}

func isGround(t Type) bool {
	return !Mentions(t, func(part Type) bool { _, ok := part.(*Var); return ok })
}

// Collection returns the carrier that an argument names, or nil after an error.
func (s *Site) Collection(written syntax.Expr) *Carrier {
	c := s.checker
	switch written := written.(type) {
	case *syntax.Name:
		return c.Collection(written)
	case *syntax.Self:
		if c.annotation(written) == Self {
			return c.outside()
		}
	default:
		c.errorf(written.Where(), "interface", "this parameter takes the name of a collection").
			Hintf("define the collection with \"let collection\", and pass its name")
	}
	return nil
}

// Argument types an entity argument where it stands, and returns what stands for it in the species.
func (s *Site) Argument(written syntax.Expr, param string, t Type) Expr {
	c := s.checker
	w := want{Type: c.outward().Type(t), subject: "the parameter " + param, verb: "has type"}
	_, inner := s.share(param, c.expr(written, w), w.Type)
	return inner
}

// share has a value computed once, before the collection. It returns its name outside the species and inside.
func (s *Site) share(name string, e Expr, t Type) (outer, inner Expr) {
	c := s.checker
	_, isLiteral := e.(*Literal)
	key := c.keyOf(e)
	if key == nil && isLiteral || key == nil && isNamed(e) && EqualTypes(TypeOf(e), t) && isGround(t) {
		return e, c.inward().Expr(e)
	}
	if key == nil || !EqualTypes(TypeOf(e), t) {
		def := newLocalDef(e.Where(), name, t, e)
		s.lets, c.defs = append(s.lets, def.Group), append(c.defs, def)
		e = &Ref{Node: Node{e.Where(), t}, Def: def}
	}
	return e, &Variable{Node{e.Where(), c.inward().Type(t)}, s.capture(e)}
}

// isNamed reports whether e is a top-level value that is the same at each use, or a method of a collection.
func isNamed(e Expr) bool {
	switch e := e.(type) {
	case *Ref:
		return len(e.TypeArgs) == 0
	case *Method:
		return e.Of != Self && !e.Of.Param
	}
	return false
}

func newLocalDef(at syntax.Span, name string, t Type, body Expr) *Def {
	def := &Def{Span: at, Name: name, Type: t, Body: body}
	def.Group = &Group{Span: at, Defs: []*Def{def}}
	return def
}

// keyOf returns the *Local or the *Def that e names, if an earlier item could not name it.
func (c *Checker) keyOf(e Expr) any {
	switch e := e.(type) {
	case *Variable:
		return e.Local
	case *Ref:
		if group := e.Def.Group; len(group.TypeParams) == 0 && c.owns(e.Def) {
			return e.Def
		}
	}
	return nil
}

// owns reports whether a definition is a part of the item at hand.
func (c *Checker) owns(def *Def) bool {
	return def.Group.Place == InExpr || slices.Contains(c.defs, def)
}

// capture returns the parameter for a value that has a key, and has the site pass that value.
func (s *Site) capture(value Expr) *Local {
	entity := s.entity(value)
	if s.checker.keyOf(value) != entity && !slices.Contains(s.entities, entity) {
		s.entities, s.values = append(s.entities, entity), append(s.values, value)
	}
	return entity
}

// entity returns the parameter for a value that has a key. All the sites of a definition agree on it.
func (s *Site) entity(value Expr) *Local {
	c := s.checker
	key := c.keyOf(value)
	entity, isVariable := key.(*Local)
	if !isVariable || !entity.Entity {
		if c.captured[key] == nil {
			c.captured[key] = c.newEntity(key)
		}
		entity = c.captured[key]
	}
	s.add(Param{Entity: entity})
	return entity
}

func (c *Checker) newEntity(key any) *Local {
	if def, ok := key.(*Def); ok {
		key = &Local{Span: def.Span, Name: def.Name, Type: def.Type}
	}
	local := key.(*Local)
	return &Local{Span: local.Span, Name: local.Name, Type: c.inward().Type(local.Type), Entity: true}
}

// An outerMethod is the meaning of a method of the species around a local collection.
type outerMethod struct {
	of  *Carrier
	typ Type // nil for a statement
}

const unknownType, annotateIt = "whose type is not fully known here", "write its type, with no type variable"

func (s *Site) refuse(name *syntax.Name, why, hint string) {
	c := s.checker
	c.errorf(name.Span, "type", "the fields of a local collection cannot use %s, %s", FormatName(name.Name), why).
		Hintf("%s", hint)
}

// resolve is Checker.resolve for a name that the fields of the collection do not define.
func (s *Site) resolve(name *syntax.Name) any {
	c := s.checker
	meaning := c.resolve(name)
	refuse := func(why, hint string) any {
		s.refuse(name, why, hint)
		return failed{}
	}
	switch found := meaning.(type) {
	case selfMethod:
		member, _ := c.Self.Member(name.Name)
		switch {
		case member.Returns || member.Logical && member.Type != nil:
			return refuse("which is no value", "use it outside the fields, and name the result there")
		case member.Type != nil && !isGround(member.Type):
			return refuse(unknownType, annotateIt)
		}
		return outerMethod{c.outside(), c.inward().Type(member.Type)}
	case conversion:
		return refuse("which belongs to the species around it", "call it from a method of that species")
	case *Def:
		if !c.owns(found) {
			return meaning
		}
	case *Local:
	default:
		return meaning
	}
	if i := slices.IndexFunc(s.inferred, func(i inference) bool { return i.name == name }); i >= 0 {
		return s.inferred[i].entity
	}
	value := c.value(name, meaning)
	if c.keyOf(value) != nil && isGround(TypeOf(value)) {
		return s.capture(value)
	}
	if local, ok := meaning.(*Local); ok && local.Entity {
		return refuse(unknownType, annotateIt)
	}
	return s.infer(name, value)
}

func (c *Checker) letCollection(e *syntax.LetCollection, w want) Expr {
	if c.captured == nil {
		c.captured = map[any]*Local{}
	}
	if w.Type == nil {
		w = want{Type: c.fresh(), subject: "the expression", verb: "has type"}
	}
	s := c.newSite()
	var held Expr
	if e.Call != nil {
		held = s.open(e)
	} else {
		s.made = c.scope.maker.Make(s, e.Collection)
		held = &Sequence{Node{e.Name.Span, Unit}, append(s.values, unitAt(e.Name.Span))}
	}
	defer c.leaveCut(len(c.locals), e.After)
	if s.made == nil {
		c.bind(types, e.Name.Name, failed{})
		if e.Body != nil {
			c.infer(e.Body)
		}
		c.expect(e.Span, Unknown, w)
		return c.bad(e.Span)
	}
	c.level++
	s.made.Carrier.level = c.level
	c.bind(types, e.Name.Name, s)
	var body Expr
	if e.Body == nil {
		body = s.tuple(e.Name.Span, w)
	} else {
		body = c.expr(e.Body, w)
	}
	c.level--
	if Mentions(TypeOf(body), func(t Type) bool { return t == s.made.Carrier }) {
		return c.bad(e.Span) // that has been reported within the body
	}

	// What the site holds is in the term, since flattening a match may copy it and rename its variables.
	start := e.Span
	start.End = start.Start
	first := newLocalDef(start, e.Name.Name, TypeOf(held), held)
	first.Group.site, c.hasSites, c.defs = s, true, append(c.defs, first)
	for _, group := range slices.Backward(append(s.lets, first.Group)) {
		body = &Let{Node{e.Span, TypeOf(body)}, group, body}
	}
	return body
}

func unitAt(at syntax.Span) Expr { return &Literal{Node: Node{at, Unit}, Kind: syntax.Unit} }

// localCollection returns the carrier of the local collection with a name, failed, or nil.
func (c *Checker) localCollection(name *syntax.Name) any {
	if name.Global {
		return nil
	}
	meaning := c.local(types, name.Name)
	if s, ok := meaning.(*Site); ok {
		return s.made.Carrier
	}
	c.failed = c.failed || meaning != nil
	return meaning
}

func (c *Checker) escapes(at syntax.Span, carrier *Carrier) {
	c.errorf(at, "type", "the type %s would leave the scope of its collection", carrier.Name).
		Notef(carrier.Span, "%s exists only within this \"let collection\"", carrier.Name).
		Hintf("turn the value into one of another type, with a method of %s", carrier.Name)
}
