package species

import (
	"slices"
	"strings"

	"focc/syntax"
	"focc/typing"
)

// String returns i as it is written in a source.
func (i Instance) String() string {
	if i.Args == nil {
		return i.Species.Name
	}
	args := make([]string, len(i.Args.Args))
	for k, arg := range i.Args.Args {
		if arg.Carrier != nil {
			args[k] = arg.Carrier.Name
		} else {
			args[k] = typing.Format(arg.Expr)
		}
	}
	return i.Species.Name + "(" + strings.Join(args, ", ") + ")"
}

// instance checks a species applied to arguments, where the given parameters are in scope. Self is what
// an argument self stands for, or nil. If that is used, checkArguments has to wait until it is complete.
func (c *checker) instance(written *syntax.SpeciesExpr, params []typing.Param, self *typing.Carrier) (Instance, bool) {
	switch found := c.scope.Checker(typing.Context{Params: params}, "").Species(&written.Name).(type) {
	case *Species:
		return c.apply(found, written, params, self)
	case *typing.Carrier:
		c.diagnostics.Errorf(written.Name.Span, "unbound", "%s is a collection, but a species is needed here",
			found.Name)
	}
	return Instance{}, false
}

// interfaceOf is instance for the interface of a parameter, which FoCaLiZe may take from a collection.
// As for focalizec, self there is the parameter itself.
func (c *checker) interfaceOf(
	written *syntax.SpeciesExpr, params []typing.Param, param *typing.Carrier,
) (Instance, bool) {
	switch found := c.scope.Checker(typing.Context{Params: params}, "").Species(&written.Name).(type) {
	case *Species:
		return c.apply(found, written, params, param)
	case *typing.Carrier:
		if len(written.Args) > 0 {
			c.diagnostics.Errorf(written.Span, "type", "%s is a collection, so it takes no arguments", found.Name)
		} else if found.Methods != nil {
			return InterfaceOf(found), true
		}
	}
	return Instance{}, false
}

func (c *checker) apply(
	species *Species, written *syntax.SpeciesExpr, params []typing.Param, self *typing.Carrier,
) (Instance, bool) {
	instance := Instance{Span: written.Span, Species: species}
	if !c.checkArity(species, written) {
		return instance, false
	}
	for i, param := range species.Params {
		checker := c.scope.Checker(typing.Context{Params: params}, "")
		var arg typing.Arg
		_, isSelf := written.Args[i].(*syntax.Self)
		switch {
		case isSelf && self != nil && param.Carrier != nil:
			arg.Carrier = self
		case param.Entity != nil:
			arg.Expr = checker.Argument(written.Args[i], param.Entity.Name, instance.Args.Type(param.Entity.Type))
		default:
			arg.Carrier = c.collectionArgument(checker, written.Args[i], species, param.Carrier)
			if arg.Carrier == nil {
				return instance, false
			}
		}
		var earlier []typing.Arg
		if instance.Args != nil {
			earlier = instance.Args.Args
		}
		instance.Args = &typing.Subst{Params: species.Params[:i+1], Args: append(earlier, arg)}
	}
	if !instance.passes(self) {
		c.checkArguments(instance.Args, written)
	}
	return instance, true
}

func (c *checker) checkArity(species *Species, written *syntax.SpeciesExpr) bool {
	if len(written.Args) != len(species.Params) {
		c.diagnostics.Errorf(written.Span, "type", "%s takes %s, but is given %d",
			species.Name, plural(len(species.Params), "argument"), len(written.Args)).
			Notef(species.Span, "its heading is here")
	}
	return len(written.Args) == len(species.Params)
}

// passes reports whether a carrier, which may be nil, is among the arguments.
func (i Instance) passes(carrier *typing.Carrier) bool {
	return carrier != nil && i.Args != nil && slices.Contains(i.Args.Args, typing.Arg{Carrier: carrier})
}

// checkOwnArgument is checkArguments for a parameter that is an argument of its own interface. That
// needs only the methods which the statements of the interface name. It reports whether it has them.
func (c *checker) checkOwnArgument(param *typing.Carrier, written *syntax.SpeciesExpr) bool {
	before := len(*c.diagnostics)
	own := InterfaceOf(param)
	named := map[string]bool{}
	for _, f := range own.Public() {
		for _, use := range f.Decl.Deps.Under(f.DeclArgs) {
			named[use.Name] = named[use.Name] || use.Of == param
		}
	}
	for i, arg := range written.Args {
		filled := own.Args.Params[i].Carrier
		if filled == nil || filled.Methods == nil {
			continue
		}
		required, given := InterfaceOf(filled), own.Args.Carrier(filled)
		required.Args = required.Args.Then(own.Args)
		matters := func(f Field) bool { return given != param || named[f.Name] }
		c.checkSubspecies(given, required, arg.Where(), filled, matters)
	}
	return len(*c.diagnostics) == before
}

// checkArguments holds each collection among args against the interface of its parameter.
func (c *checker) checkArguments(args *typing.Subst, written *syntax.SpeciesExpr) {
	for i, arg := range written.Args {
		if param := args.Params[i].Carrier; param != nil && param.Methods != nil {
			required := InterfaceOf(param)
			required.Args = required.Args.Then(args)
			c.checkSubspecies(args.Carrier(param), required, arg.Where(), param, nil)
		}
	}
}

// checkSelfArgument is checkArguments for a parent that is given self.
func (b *builder) checkSelfArgument(parent Instance, written *syntax.SpeciesExpr) {
	self := &typing.Carrier{Span: b.Span, Name: b.show(typing.Self)}
	self.Methods = &view{Instance: Instance{Species: b.Species}, carrier: self}
	b.unit.checkArguments(parent.Args.Then((*typing.Subst)(nil).WithSelf(self)), written)
}

func (c *checker) collectionArgument(
	checker *typing.Checker, written syntax.Expr, species *Species, param *typing.Carrier,
) *typing.Carrier {
	switch written := written.(type) {
	case *syntax.Name:
		return checker.Collection(written)
	case *syntax.Self:
		c.diagnostics.Errorf(written.Span, "interface",
			"%s cannot be an argument of %s here: only a parent or the interface of a parameter can be given it",
			written.Excerpt(), species.Name)
	default:
		c.diagnostics.Errorf(written.Where(), "interface", "the parameter %s of %s takes the name of a collection",
			param.Name, species.Name).
			Hintf("define the collection above, and pass its name")
	}
	return nil
}

// checkSubspecies requires of a collection each method of an interface, with the same type or
// statement (definition 10 of the FOC paper). If matters is set, it chooses among them.
func (c *checker) checkSubspecies(
	arg *typing.Carrier, required Instance, at syntax.Span, param *typing.Carrier, matters func(Field) bool,
) {
	offered := InterfaceOf(arg)
	pair, closed := [2]*Species{offered.Species, required.Species}, offered.Args == nil && required.Args == nil
	if closed && c.satisfies[pair] {
		return
	}
	var unmet []Field
	required.table().eachUnshared(offered.table(), 0, func(wanted Field) {
		if wanted.Decl.Private {
			return
		}
		found, ok := offered.publicField(wanted.Name)
		differs := ok && !sameDeclaration(found, wanted) && !sameDeclaration(found.as(arg), wanted.as(arg))
		missing := !ok && !offered.Species.orphaned
		if (differs || missing) && (matters == nil || matters(wanted)) {
			unmet = append(unmet, wanted)
		}
	})
	if len(unmet) == 0 {
		c.satisfies[pair] = c.satisfies[pair] || closed
		return
	}
	required.Species.sortByDeclaration(unmet)
	var missing, different []string
	d := c.diagnostics.Errorf(at, "interface", "%s cannot stand for the parameter %s, which is %s:",
		arg.Name, param.Name, required)
	for _, wanted := range unmet {
		name, needs := typing.FormatName(wanted.Name), c.describe(wanted.as(arg))
		if found, ok := offered.publicField(wanted.Name); ok {
			different = append(different, name)
			d.Notef(wanted.Decl.Span, "%s should have %s", name, needs).
				Notef(found.Decl.Span, "but it has %s", c.describe(found.as(arg)))
		} else {
			missing = append(missing, name)
			d.Notef(wanted.Decl.Span, "%s is needed, with %s", name, needs)
			if hidden, ok := offered.Field(wanted.Name); ok {
				d.Notef(hidden.Decl.Span, "this %s is private", name)
			}
		}
	}
	var faults []string
	if len(missing) > 0 {
		faults = append(faults, " it lacks "+enumerate(missing))
	}
	if len(different) > 0 {
		faults = append(faults, " it differs in "+enumerate(different))
	}
	d.Message += strings.Join(faults, ";")
}

// as returns the declaration of f as the users of a collection see it.
func (f Field) as(carrier *typing.Carrier) Field {
	f.DeclArgs = f.DeclArgs.WithSelf(carrier)
	return f
}

// sameDeclaration reports whether two fields have one type, or one statement.
func sameDeclaration(a, b Field) bool {
	switch {
	case a.Decl == b.Decl && a.DeclArgs.Equal(b.DeclArgs), a.Decl.Type == typing.Unknown, b.Decl.Type == typing.Unknown:
		return true
	case a.IsStatement() != b.IsStatement() || a.Decl.Logical != b.Decl.Logical:
		return false
	case a.Decl.result != nil || b.Decl.result != nil:
		return resultDifference(a, b) == ""
	case a.IsStatement():
		return typing.EqualExprs(a.Statement(), b.Statement())
	}
	return typing.EqualTypes(a.Type(), b.Type())
}

// maxArgumentSize bounds an entity argument as an ancestor receives it. Each heir could double it.
const maxArgumentSize = 5_000

// A growth bounds the entity arguments of a species' ancestors: where its own have size n at most,
// theirs have size n + factor*n + extra at most.
type growth struct{ factor, extra int }

// checkGrowth takes account of an instance that the species is built on.
func (b *builder) checkGrowth(i Instance) bool {
	if i.Args == nil {
		return true
	}
	for _, arg := range i.Args.Args {
		entities, others := 0, 0
		typing.Visitor{Expr: func(e typing.Expr) {
			if v, ok := e.(*typing.Variable); ok && v.Local.Entity {
				entities++
			} else {
				others++
			}
		}}.Walk(arg.Expr)
		above := i.Species.growth
		through := growth{(above.factor+1)*entities - 1, (above.factor+1)*others + above.extra}
		if through.factor+through.extra > maxArgumentSize {
			b.errorf(i.Span, "limit", "an ancestor of %s would get an argument of more than %d parts",
				b.Name, maxArgumentSize).
				Hintf("compute the argument with a top-level function")
			return false
		}
		b.growth = growth{max(b.growth.factor, through.factor), max(b.growth.extra, through.extra)}
	}
	return true
}
