package typing

// Unification works in place: an unknown is solved by linking it to a type. Each unknown has the level
// of the let in which it arose, and linking lowers the levels within the type to that of the unknown.
// So when a let ends, the unknowns that are still deeper than it are just those that nothing outside
// mentions, and they can be generalized without a look at the environment.

import (
	"fmt"

	"focc/internal/base/lists"
	"focc/syntax"
)

// generic is the level of a variable that has been generalized.
const generic = -1

// maxTypeSize bounds a type, counted as a tree with its aliases expanded. Each let can double one.
const maxTypeSize = 20_000

func (c *Checker) fresh() *Var { return &Var{level: c.level} }

func tooLarge(t Type) bool { return spend(t, maxTypeSize) < 0 }

// spend takes the size of t from budget, and stops when that is negative.
func spend(t Type, budget int) int {
	t = Expand(t)
	if arrow, ok := t.(*Arrow); ok && budget > 0 {
		return spend(arrow.To, spend(arrow.From, budget-1))
	}
	budget--
	for _, part := range parts(t) {
		if budget < 0 {
			break
		}
		budget = spend(part, budget)
	}
	return budget
}

func (c *Checker) withinLimit(t Type, at syntax.Span) bool {
	if !tooLarge(t) {
		return true
	}
	c.overLimit(at)
	return false
}

func (c *Checker) overLimit(at syntax.Span) {
	if !c.failed {
		c.errorf(at, "limit", "this has a type of more than %d parts", maxTypeSize).
			Hintf("give the repeated part a name, as a variant or a record")
	}
}

// A unifier is one computation of mgu (definition 19 of the FOC paper).
type unifier struct {
	rep      Type
	usedRep  bool
	circular bool
	escaping *Carrier // a local one that an unknown from outside its scope would have become
	budget   int
}

// unify returns the type that a and b both are, or nil. Where one says self and the other the
// representation, the result says self: rules Self1 and Self2.
func (u *unifier) unify(a, b Type) Type {
	a, b = prune(a), prune(b)
	u.budget--
	if u.budget < 0 {
		return nil
	}
	if a == b {
		return a
	}
	left, right := Expand(a), Expand(b)
	if v, ok := right.(*Var); ok {
		return u.bind(v, a)
	}
	if v, ok := left.(*Var); ok {
		return u.bind(v, b)
	}
	switch {
	case left == right:
		return a
	case left == Unknown || right == Unknown:
		return Unknown
	case right == Self:
		return u.unifySelf(left)
	case left == Self:
		return u.unifySelf(right)
	case !sameHead(left, right):
		return nil
	}
	ok, others := true, parts(right)
	merged := withParts(left, func(i int, part Type) Type {
		if !ok {
			return part
		}
		both := u.unify(part, others[i])
		ok = both != nil
		if !ok || both == prune(part) {
			return part
		}
		return both
	})
	switch {
	case !ok:
		return nil
	case merged == left:
		return a
	}
	return merged
}

func (u *unifier) unifySelf(other Type) Type {
	if u.rep == nil || u.unify(u.rep, other) == nil {
		return nil
	}
	u.usedRep = true
	return Self
}

func (u *unifier) bind(v *Var, t Type) Type {
	if Expand(t) == v {
		return t
	}
	u.budget = spend(t, u.budget)
	if u.budget < 0 {
		return nil
	}
	u.circular = Mentions(t, func(part Type) bool {
		if inner, ok := part.(*Var); ok && inner.level > v.level {
			inner.level = v.level
		}
		if carrier, ok := part.(*Carrier); ok && carrier.level > max(v.level, 0) {
			u.escaping = carrier
		}
		return part == v
	})
	if u.circular || u.escaping != nil {
		return nil
	}
	if other, ok := t.(*Var); ok && other.Name == "" && other.level != generic {
		other.Name = v.Name
	}
	v.link = t
	return t
}

// A want is the type that a place needs, and the reason. The zero want accepts any type.
type want struct {
	Type
	subject string      // what needs it, as in "f"
	verb    string      // how, as in "expects"
	origin  syntax.Span // where an inherited type was declared
}

// expect unifies the type found at a place with the one wanted there, and returns the result.
func (c *Checker) expect(at syntax.Span, found Type, w want) Type {
	if w.Type == nil {
		return found
	}
	u := unifier{rep: c.Rep, budget: 2 * maxTypeSize}
	merged := u.unify(w.Type, found)
	switch {
	case u.budget < 0:
		c.overLimit(at)
		return Unknown
	case u.escaping != nil:
		c.escapes(at, u.escaping)
		return Unknown
	case merged == nil:
		c.mismatch(at, found, w, u.circular)
		return Unknown
	case merged == Unknown:
		c.failed = true
	case u.usedRep:
		c.useRep(at)
	}
	return merged
}

// useRep records a def-dependency on the carrier, which a statement may not have (section 5.3).
func (c *Checker) useRep(at syntax.Span) {
	if c.repUse.Source != nil {
		return
	}
	c.repUse = at
	if c.hidden && c.Rep != Unknown {
		c.errorf(at, "carrier", "this statement needs to know that %s is %s", c.show(Self, c.Rep)...).
			Hintf("a statement belongs to the interface, where the carrier is abstract; say it through "+
				"methods%s", c.orPrivately())
	}
}

func (c *Checker) orPrivately() string {
	if c.focalize() {
		return ""
	}
	return ", or make it private"
}

func (c *Checker) mismatch(at syntax.Span, found Type, w want, circular bool) {
	shown := c.show(found, w.Type)
	d := c.errorf(at, "type", "this has type %s, but %s %s %s", shown[0], w.subject, w.verb, shown[1])
	if c.Packed != nil && (Mentions(found, isSelf) || Mentions(w.Type, isSelf)) {
		d.Message += fmt.Sprintf("; pack makes a self of a value of type %s, and unpack does the reverse",
			c.show(c.Packed)...)
	}
	if w.origin.Source != nil {
		d.Notef(w.origin, "%s gets its type here, and a redefinition keeps it", w.subject)
	}
	if advice := c.mismatchAdvice(Expand(found), Expand(w.Type), circular); advice != "" {
		d.Hintf("%s", advice)
	}
}

func (c *Checker) mismatchAdvice(found, wanted Type, circular bool) string {
	if circular {
		return "no type can contain itself"
	}
	if params, result := Uncurry(found); len(params) > 0 && EqualTypes(result, wanted) {
		return fmt.Sprintf("it is a function that still needs %s", count(len(params), "argument"))
	}
	for _, t := range []Type{found, wanted} {
		switch carrier, ok := t.(*Carrier); {
		case ok && carrier != Self:
			return fmt.Sprintf("the carrier of %s is abstract: only its own methods make and read its values",
				carrier.Name)
		case ok && c.Rep == nil && c.Packed == nil:
			return "the carrier is abstract here, since this species does not define it"
		}
	}
	return ""
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// instantiate returns a fresh unknown for each type parameter of what is named at a place.
func (c *Checker) instantiate(params []*Var, at syntax.Span) []Type {
	return lists.Map(params, func(param *Var) Type {
		v := c.fresh()
		if param.Equality {
			c.equalities = append(c.equalities, equality{v, at, c.hidden || c.logical && c.focalize()})
		}
		return v
	})
}

// generalize turns the unknowns of types that nothing outside can reach into type parameters.
func (c *Checker) generalize(types ...Type) []*Var {
	var params []*Var
	for _, t := range types {
		if tooLarge(t) {
			continue
		}
		Mentions(t, func(part Type) bool {
			if v, ok := part.(*Var); ok && v.level > c.level {
				v.level = generic
				params = append(params, v)
			}
			return false
		})
	}
	c.nameParams(params)
	return params
}

// nameParams keeps the names that the source gave, and invents the others.
func (c *Checker) nameParams(params []*Var) {
	if len(params) > 0 && c.varNames == nil {
		c.varNames = map[string]bool{"": true}
	}
	var unnamed []*Var
	for _, v := range params {
		if c.varNames[v.Name] {
			unnamed = append(unnamed, v)
		}
		c.varNames[v.Name] = true
	}
	for _, v := range unnamed {
		for n := len(c.varNames) - 1; c.varNames[v.Name]; n++ {
			v.Name = letterName(n)
		}
		c.varNames[v.Name] = true
	}
}
