package coq

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/typing"
)

var supportDeciders = map[typing.Type]string{
	typing.Int: "int", typing.Float: "int", typing.Bool: "bool",
	typing.String: "string", typing.Char: "char", typing.Unit: "unit",
}

// equal compares two values. Where a type variable stands for int, a definition still goes through
// the decider: the two ways agree, but are not convertible.
func (s *scope) equal(t typing.Type, a, b term) term {
	switch typing.Expand(t) {
	case typing.Int:
		return infix(a, "=?", b, compared, 0)
	case typing.Bool:
		return call(s.std("Bool.eqb"), a, b)
	}
	return call("Focc.eqb", s.decider(t), a, b)
}

// equalSpec returns the proof that equal is true exactly of equal values.
func (s *scope) equalSpec(t typing.Type) term {
	switch typing.Expand(t) {
	case typing.Int:
		return word(s.std("Z.eqb_eq"))
	case typing.Bool:
		return word(s.std("Bool.eqb_true_iff"))
	}
	return call("Focc.eqb_eq", s.decider(t))
}

// decider returns the equality of a type. That of a carrier, a function or an external is assumed.
func (s *scope) decider(t typing.Type) term {
	with := func(t typing.Type) []term { return []term{s.typeTerm(t), s.decider(t)} }
	switch t := typing.Expand(t).(type) {
	case *typing.Var:
		if name, ok := s.bound[decides{t}]; ok {
			return word(name)
		}
		if _, ok := s.bound[t]; !ok {
			return s.decider(typing.Unit)
		}
	case *typing.Product:
		last := len(t.Elems) - 1
		front := t.Elems[0]
		if last > 1 {
			front = &typing.Product{Elems: t.Elems[:last]}
		}
		return call("Focc.pair_dec", append(with(front), with(t.Elems[last])...)...)
	case *typing.Named:
		if supportDeciders[t] != "" {
			return word("Focc." + supportDeciders[t] + "_dec")
		}
		if !isInductive(t.Def) {
			break
		}
		var args []term
		for _, arg := range s.paddedArgs(t) {
			args = append(args, with(arg)...)
		}
		if s.typeGroups[t.Def] == nil {
			return call("Focc."+t.Def.Name+"_dec", args...)
		}
		s.typeGroups[t.Def].compared = true
		if name, ok := s.bound[deciderOf{t.Def}]; ok {
			// Within its own definition a decider keeps its uniform parameters, each with its equality.
			return call(name, args[2*s.typeGroups[t.Def].uniformParams():]...)
		}
		return call(s.ref(deciderOf{t.Def}), args...)
	}
	return call(s.assumed("equality"), s.typeTerm(t))
}

// uniformParams counts the first parameters that the members of a group all have, and pass on as they are.
func (g *typeGroup) uniformParams() int {
	count := g.params
	for _, def := range g.defs {
		count = min(count, len(def.Params))
		var look func(t typing.Type) bool
		look = func(t typing.Type) bool {
			named, ok := t.(*typing.Named)
			if ok && named.Def.Alias != nil {
				return typing.Mentions(typing.Expand(t), look)
			}
			for i := 0; ok && slices.Contains(g.defs, named.Def) && i < min(count, len(named.Args)); i++ {
				if !typing.EqualTypes(named.Args[i], def.Params[i]) {
					count = i
				}
			}
			return false
		}
		for _, held := range def.Contents() {
			typing.Mentions(held, look)
		}
	}
	return count
}

// deciders defines the equality of each member of a group, if anything uses one.
func (u *unit) deciders(group *typeGroup) layout.Doc {
	if !group.compared {
		return nil
	}
	s := u.scope(nil)
	var binders []layout.Doc
	params := s.shareParams(group)
	for i, name := range params {
		decider := s.pool.Take(name + "_dec")
		binders = append(binders, binder(name, text("Type")), binder(decider, text("Focc.decider "+name)))
		for _, def := range group.defs {
			if i < len(def.Params) {
				s.bound[decides{def.Params[i]}] = decider
			}
		}
	}
	// Parameters stay outside the fixpoint where they can, so that a later type may nest in this one.
	kept := 2 * group.uniformParams()
	outer, inner := binders[:kept], binders[kept:]
	names := lists.Map(group.defs, func(def *typing.TypeDef) string { return s.bind(deciderOf{def}, "decide") })
	x, y := s.pool.Take("x"), s.pool.Take("y")
	var clauses, all []layout.Doc
	for i, def := range group.defs {
		both := binder(x+" "+y, call(s.ref(def), lists.Map(params, word)...).doc)
		binders := spaced(append(slices.Clone(inner), both))
		result := textf(" {struct %s} : {%[1]s = %s} + {%[1]s <> %[2]s} :=", x, y)
		clauses = append(clauses, layout.Hang(text(names[i]), binders, result,
			layout.Line, matching(text(x+", "+y), s.comparisons(def)).doc))
	}
	for i, def := range group.defs {
		function := layout.Cat(text("fix "), layout.Join(layout.Cat(layout.Hard, text("with ")), clauses))
		if len(clauses) > 1 {
			function = layout.Cat(function, layout.Hard, text("for "+names[i]))
		}
		result := forall(inner, call("Focc.decider", call(s.ref(def), lists.Map(params, word)...)))
		cleared := spaced(lists.Map(names, func(n string) layout.Doc { return text(n) }))
		all = append(all, layout.Cat(
			sentence("Definition", u.globals[deciderOf{def}].name, outer, result.doc, nil), layout.Hard,
			layout.Hang(text("Proof."), layout.Hard, text("refine ("), function, text(");"), layout.Hard,
				text("clear"), cleared, text("; congruence.")),
			layout.Hard, text("Defined.")))
	}
	return layout.Join(layout.Hard, all)
}

func (s *scope) comparisons(def *typing.TypeDef) (cases []layout.Doc) {
	differ := call(s.std("right"), word("_"))
	for _, v := range variants(def) {
		b := s.block()
		named := func(prefix string) []term {
			return lists.Map(v.args, func(typing.Type) term { return word(b.fresh(prefix)) })
		}
		xs, ys := named("a"), named("b")
		outcome := call(s.std("left"), word("_"))
		for i, t := range slices.Backward(v.args) {
			test := apply(s.decider(t), xs[i], ys[i]).doc
			outcome = term{layout.Group(text("if "), test, layout.Line, text("then "), outcome.at(arrow), layout.Line,
				text("else "), differ.doc), top}
		}
		patterns := layout.Cat(call(s.ref(v.key), xs...).doc, text(", "), call(s.ref(v.key), ys...).doc)
		cases = append(cases, branch(patterns, outcome))
		b.end()
	}
	if len(cases) > 1 {
		cases = append(cases, branch(text("_, _"), differ))
	}
	return cases
}
