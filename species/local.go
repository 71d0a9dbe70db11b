package species

// The species of a local collection. typing/local.go says how it comes about, and what it is for.

import (
	"slices"

	"focc/deps"
	"focc/internal/sharing"
	"focc/syntax"
	"focc/typing"
)

// Conditions names the private property of such a species that says what leads to the collection. It has no
// proof, and each proof of the species may use it. No source can write the name.
const Conditions = "local.conditions"

// A Local is what the species of a local collection has besides.
type Local struct {
	Written *syntax.Collection
	Made    *typing.Made
}

// Behind returns where the method of a parameter is defined, if that stands for a local collection or for the
// self around one. In is nil where the key is meant in the species that has the parameter.
func Behind(key deps.Key) (in *Species, defined deps.Key, ok bool) {
	switch v, _ := key.Of.Methods.(*view); {
	case v == nil || !v.local:
		return nil, key, false
	case v.returnedBy.Of != nil:
		return nil, v.returnedBy, true
	default:
		return v.Species, deps.Method(key.Name), true
	}
}

// Outside returns the parameter that stands for self in the local collections of the species.
func (b *builder) Outside() *typing.Carrier {
	if b.outside == nil {
		b.outside = newLocalCarrier(syntax.Ident{Span: b.Span, Name: "self"}, Instance{Species: b.Species})
	}
	return b.outside
}

func newLocalCarrier(name syntax.Ident, of Instance) *typing.Carrier {
	carrier := &typing.Carrier{Span: name.Span, Name: name.Name, Param: true}
	carrier.Methods = &view{Instance: of, carrier: carrier, local: true}
	return carrier
}

// context returns what the fields see besides each other.
func (b *builder) context(self *phrase) typing.Context {
	if b.site != nil {
		return typing.Context{Self: self, Around: b.site}
	}
	return typing.Context{Params: b.Params, Self: self}
}

// Make implements typing.Maker.
func (c *checker) Make(site *typing.Site, written *syntax.Collection) *typing.Made {
	around, _ := site.Self().(*phrase)
	var returned *result
	if around != nil {
		around.holdsLocals = true
		if around.collection != nil && around.collection.Collection == written {
			returned = &result{self: around.Outside(), params: site.Parameters()}
		}
	}
	implements, ok := c.localInstance(site, written.Implements)
	if !ok {
		return nil
	}
	if around == nil {
		c.checkArguments(implements.Args, written.Implements)
	} else {
		around.whenBuilt(func() { c.checkArguments(implements.Args, written.Implements) })
	}
	b := c.builder(written.Name, written.Doc)
	b.Anonymous, b.holdsLocals, b.site, b.Parents = true, true, site, []Instance{implements}
	b.Local, b.Params = &Local{Written: written}, site.Params
	whole := Instance{Span: implements.Span, Species: b.build(written.Fields)}
	before := len(*c.diagnostics)
	if !b.damaged {
		c.checkComplete(&Collection{Span: b.Span, Name: b.Name, Implements: whole})
	}
	if b.damaged || len(*c.diagnostics) > before {
		return nil
	}
	c.add(b.Species)
	made := newMade(written.Name, whole)
	made.Rep, made.Definitions, made.Suppose = b.Rep, b.runnable, b.suppose
	made.Origin = &typing.Origin{Species: b.Species, Cites: b.takenForGranted(written.Implements)}
	made.Statement = func(name string) typing.Expr { return b.field(name).Statement() }
	b.Local.Made = made
	if returned != nil {
		returned.Species = b.Species
		if !around.returns(returned) {
			return nil
		}
	}
	return b.Local.Made
}

// newMade returns what is known of a local collection, however it comes about.
func newMade(name syntax.Ident, of Instance) *typing.Made {
	carrier := newLocalCarrier(name, of)
	return &typing.Made{
		Carrier: carrier, Narrowed: of.Species.Invariant != nil, Functions: of.functions(),
		Hides: func(field string) typing.Type { return HiddenBy(carrier, field) },
	}
}

// whenBuilt puts a check off until the species has all its methods, as do those around it.
func (b *builder) whenBuilt(check func()) {
	if b.site != nil && b.site.Self() != nil {
		b.site.Self().(*phrase).whenBuilt(check)
		return
	}
	b.waiting = append(b.waiting, check)
}

// localInstance is instance for arguments that stand in an expression. It leaves out checkArguments.
func (c *checker) localInstance(site *typing.Site, written *syntax.SpeciesExpr) (Instance, bool) {
	species, ok := c.scope.Checker(typing.Context{}, "").Species(&written.Name).(*Species)
	if !ok || !c.checkArity(species, written) {
		return Instance{}, false
	}
	instance := Instance{Span: written.Span, Species: species}
	var args []typing.Arg
	for i, param := range species.Params {
		var arg typing.Arg
		if param.Entity != nil {
			arg.Expr = site.Argument(written.Args[i], param.Entity.Name, instance.Args.Type(param.Entity.Type))
		} else if arg.Carrier = site.Collection(written.Args[i]); arg.Carrier == nil {
			return instance, false
		}
		args = append(args, arg)
		instance.Args = &typing.Subst{Params: species.Params[:i+1], Args: args}
	}
	return instance, true
}

// takenForGranted returns each method and property of the interfaces through which the species sees its
// arguments (section 8.1 of the FOC paper), and what its own fields name of the collections around it.
func (b *builder) takenForGranted(written *syntax.SpeciesExpr) (facts []typing.Fact) {
	add := func(of *typing.Carrier, name string, at syntax.Span) {
		facts = append(facts, typing.Fact{Span: at, Kind: syntax.ByProperty, Of: of, Name: name})
	}
	args := b.Parents[0].Args
	for i, arg := range written.Args {
		if param := args.Params[i].Carrier; param != nil && param.Methods != nil {
			for _, f := range InterfaceOf(param).Public() {
				add(args.Args[i].Carrier, f.Name, arg.Where())
			}
		}
	}
	for _, definition := range slices.Concat(b.Definitions, b.Duties) {
		for _, use := range definition.Deps {
			if _, isDuty := functionOf(use.Name); use.Name != "" && use.Of != typing.Self && !isDuty {
				add(use.Of, use.Name, use.Span)
			}
		}
	}
	return facts
}

// suppose gives the species its last parameters and its hypothesis, once the types around it are known.
func (s *Species) suppose(params []typing.Param, conditions typing.Expr) {
	s.Params = params
	if conditions == nil {
		return
	}
	var uses deps.Collector
	uses.Visitor().Walk(conditions)
	decl := &Declaration{
		Span: s.Span, Name: Conditions, Species: s, Statement: conditions, Logical: true, Private: true, Deps: uses.Set,
	}
	s.Declarations = append(s.Declarations, decl)
	s.table = s.table.put(s, Field{Name: Conditions, Decl: decl}, routeTo(Conditions, 0))
	for _, definition := range s.Definitions {
		definition.Deps = append(definition.Deps, s.Supposed()...)
	}
}

// Supposed returns the dependency on Conditions that each proof of s has, or nothing.
func (s *Species) Supposed() deps.Set {
	if s == nil || s.Local == nil {
		return nil
	}
	if _, ok := s.Field(Conditions); !ok {
		return nil
	}
	return deps.Set{{Key: deps.Method(Conditions), Span: s.Span}}
}

// runnable returns the definitions of a complete species. Before them come the arguments that its
// ancestors are given, so that each is computed once.
func (s *Species) runnable() (groups []*typing.Group) {
	parents := func(heir *Species, visit func(*Species, *typing.Subst)) {
		for _, parent := range heir.Parents {
			visit(parent.Species, parent.Args)
		}
	}
	shared := sharing.Find(s, nil, parents, takesWork)
	named := &typing.Subst{}
	for _, arg := range shared.Arguments {
		node := typing.Node{Span: arg.Value.Where(), Type: arg.Local.Type}
		def := &typing.Def{Span: node.Span, Name: arg.Local.Name, Type: node.Type, Body: named.Expr(arg.Value)}
		def.Group = &typing.Group{Span: node.Span, Defs: []*typing.Def{def}}
		groups = append(groups, def.Group)
		named.Params = append(named.Params, typing.Param{Entity: arg.Local})
		named.Args = append(named.Args, typing.Arg{Expr: &typing.Ref{Node: node, Def: def}})
	}
	seen := map[*Definition]bool{}
	for _, f := range s.Fields() {
		if !f.IsStatement() && !seen[f.Def] {
			seen[f.Def] = true
			groups = append(groups, shared.Named(f.Def.Species, f.DefArgs).Then(named).Group(f.Def.Group))
		}
	}
	return groups
}

// takesWork reports whether an argument is worth a name, and can have one before the methods do.
func takesWork(arg typing.Expr) bool {
	var uses deps.Collector
	uses.Visitor().Walk(arg)
	return len(typing.Children(arg)) > 0 && !slices.ContainsFunc(uses.Set, deps.Use.IsMethod)
}
