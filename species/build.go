package species

import (
	"slices"

	"focc/syntax"
	"focc/typing"
)

// maxDepth bounds the length of a line of inheritance.
const maxDepth = 100_000

// A builder makes the normal form of one species.
type builder struct {
	*Species
	unit *checker

	own        map[string]*ownMethod
	phrases    []*phrase
	demands    int        // how many bodies are being typed, each because another needs its type
	citesFacts bool       // a proof names a compatibility of self
	contested  []string   // methods whose definition here may differ from that in a parent
	groups     [][]string // the members of each let rec that holds a contested method

	site    *typing.Site // of the local collection whose species this is, or nil
	outside *typing.Carrier
	waiting []func() // the checks of its local collections that need all its methods
}

func (c *checker) species(written *syntax.Species) *Species {
	b := c.builder(written.Name, written.Doc)
	for _, param := range written.Params {
		b.parameter(param)
	}
	for _, parent := range written.Parents {
		instance, ok := c.instance(parent, b.Params, typing.Self)
		if !ok {
			b.orphaned = true
			continue
		}
		b.Parents = append(b.Parents, instance)
		if instance.Args.PassesSelf() {
			defer b.checkSelfArgument(instance, parent)
			// What its fields need of the parameter, they now need of each other.
			instance.table().each(nil, func(f Field) { b.contested = append(b.contested, f.Name) })
		}
	}
	return b.build(written.Fields)
}

func (c *checker) builder(name syntax.Ident, doc string) *builder {
	return &builder{Species: &Species{Span: name.Span, Doc: doc, Name: name.Name}, unit: c}
}

// build takes a species from its parameters and parents to its normal form.
func (b *builder) build(fields []syntax.Field) *Species {
	before := len(*b.unit.diagnostics)
	b.Parents = slices.DeleteFunc(b.Parents, func(parent Instance) bool { return !b.adopt(parent) })
	b.defineCarrier(fields)
	for _, parent := range b.Parents {
		b.table = (&merger{builder: b, parent: parent}).Merge(b.table, parent.table(), 0)
	}
	b.typeFields(fields)
	if b.site != nil {
		b.Params = b.site.Params
	}
	b.installFields()
	b.checkPublicStatements()
	b.installDuties()
	b.mergeGroups()
	b.addTerminations()
	b.eraseProofs()
	b.recordUnfoldings()
	b.checkCycles()
	b.checkDutyCitations()
	b.checkInvariant()
	for _, check := range b.waiting {
		check()
	}
	b.table.seal(b.Species)
	b.damaged = b.damaged || b.orphaned || (*b.unit.diagnostics)[before:].HasErrors()
	slices.SortStableFunc(b.Definitions, func(x, y *Definition) int { return int(x.Start - y.Start) })
	return b.Species
}

func (b *builder) errorf(at syntax.Span, code, format string, args ...any) *syntax.Diagnostic {
	return b.unit.diagnostics.Errorf(at, code, format, args...)
}

func (b *builder) show(t typing.Type) string { return b.unit.scope.FormatType(t) }

func (b *builder) put(field Field) { b.table = b.table.put(b.Species, field, routeTo(field.Name, 0)) }

// field returns a field that is known to exist.
func (b *builder) field(name string) Field {
	f, _ := b.Field(name)
	return f
}

func (b *builder) parameter(written *syntax.Param) {
	name := written.Name
	if slices.ContainsFunc(b.Params, func(p typing.Param) bool { return paramName(p) == name.Name }) {
		b.errorf(name.Span, "duplicate", "%s has two parameters named %s", b.Name, name.Name).
			Hintf("rename one of them")
	}
	var param typing.Param
	if written.Interface == nil {
		t := b.unit.scope.Checker(typing.Context{Params: b.Params}, "").Type(written.Type)
		param.Entity = &typing.Local{Span: name.Span, Name: name.Name, Type: t, Entity: true}
	} else {
		param.Carrier = &typing.Carrier{Span: name.Span, Name: name.Name, Param: true}
		if required, ok := b.unit.interfaceOf(written.Interface, b.Params, param.Carrier); ok {
			param.Carrier.Methods = &view{Instance: required, carrier: param.Carrier}
			b.checkGrowth(required)
			if required.passes(param.Carrier) && !b.unit.checkOwnArgument(param.Carrier, written.Interface) {
				param.Carrier.Methods = nil
			}
		}
	}
	b.Params = append(b.Params, param)
}

func paramName(p typing.Param) string {
	if p.Entity != nil {
		return p.Entity.Name
	}
	return p.Carrier.Name
}

// adopt takes from a parent all but its methods. It returns false past a limit.
func (b *builder) adopt(parent Instance) bool {
	from := parent.Species
	if from.depth >= maxDepth {
		b.errorf(parent.Span, "limit", "%s has more than %d generations of ancestors", b.Name, maxDepth)
	}
	if from.depth >= maxDepth || !b.checkGrowth(parent) {
		b.orphaned = true
		return false
	}
	b.holdsLocals = b.holdsLocals || from.holdsLocals
	b.depth = max(b.depth, from.depth+1)
	b.orphaned, b.damaged = b.orphaned || from.orphaned, b.damaged || from.damaged
	b.mergeCarrier(parent.Rep(), parent.Invariant(), from.RepOrigin, from.repSpan, parent.Span)
	return true
}
