package ocaml

import (
	"slices"

	"focc/internal/layout"
	"focc/internal/naming"
	"focc/species"
	"focc/typing"
)

// functions returns the fields that exist at run time, each after those that it uses.
func functions(instance species.Instance) []species.Field {
	return slices.DeleteFunc(instance.Fields(), func(f species.Field) bool { return f.Decl.Logical })
}

// An entity is an argument of the collection's species or of an ancestor, computed once.
type entity struct {
	local *typing.Local
	value typing.Expr
}

// collection returns a module that holds each body, with the arguments in place of the parameters.
func (u *unit) collection(c *species.Collection) (ml, mli doc) {
	fields := functions(c.Implements)
	members := naming.Set{}
	for _, f := range fields {
		members[u.methods[f.Name]] = true
	}
	s := u.newScope(members)
	s.rep = c.Implements.Rep()

	var entities []entity
	var groups []*typing.Group
	seen := map[*species.Definition]bool{}
	for _, f := range fields {
		if !seen[f.Def] {
			seen[f.Def] = true
			groups = append(groups, s.shareEntities(f.DefArgs, &entities).Group(f.Def.Group))
		}
	}
	var definitions, arguments []doc
	for _, group := range groups {
		definitions = append(definitions, s.definitions(group, func(def *typing.Def) string { return u.methods[def.Name] })...)
	}
	for _, e := range entities {
		if s.used[e.local] {
			s.loud = u.effects.within(e.value)
			arguments = append(arguments, layout.Hang("let ", s.names[e.local], " =", layout.Line, s.expr(e.value, anyExpr)))
		}
	}

	var body, object, signature listing
	body.add(layout.Hang("type t =", layout.Line, s.typ(s.rep, arrowType)))
	body.paragraph()
	for _, hidden := range s.outer {
		body.add("let " + hidden.name + " = " + hidden.target)
	}
	body.add(slices.Concat(arguments, definitions)...)
	signature.add("type t")
	signature.paragraph()
	for _, f := range fields {
		name := u.methods[f.Name]
		object.add("method " + name + " = " + name)
		signature.add(documented(f.Doc(), s.declaration("val "+name, f.Type())))
	}
	body.add(layout.Hang("let obj =", layout.Line, object.between("object")))
	signature.add(documented("The collection as an argument for a class.",
		layout.Hang("val obj :", layout.Line, s.objectType(c.Implements, typing.Self, false))))

	heading := "module " + u.path(c.Carrier)
	return body.between(heading + " = struct"), documented(c.Doc, signature.between(heading+" : sig"))
}

// shareEntities returns args with a variable in place of each expression that takes work to compute.
func (s *scope) shareEntities(args *typing.Subst, entities *[]entity) *typing.Subst {
	if args == nil {
		return nil
	}
	shared := &typing.Subst{Params: args.Params, Args: slices.Clone(args.Args)}
	for i, arg := range args.Args {
		if arg.Expr == nil || isAtom(arg.Expr) || contains(arg.Expr, isOwnMethod) {
			continue
		}
		k := slices.IndexFunc(*entities, func(e entity) bool { return typing.EqualExprs(e.value, arg.Expr) })
		if k < 0 {
			local := &typing.Local{Name: args.Params[i].Entity.Name, Type: typing.TypeOf(arg.Expr)}
			s.bind(local, local.Name)
			k, *entities = len(*entities), append(*entities, entity{local, arg.Expr})
		}
		local := (*entities)[k].local
		shared.Args[i].Expr = &typing.Variable{Node: typing.Node{Type: local.Type}, Local: local}
	}
	return shared
}

func isOwnMethod(e typing.Expr) bool {
	m, ok := e.(*typing.Method)
	return ok && m.Of == typing.Self
}
