package typing

// A let is typed in two rounds: first the headings of all its members, then their bodies. Within those
// bodies a member has one type, and only afterwards is the group generalized, as a whole. A use from
// inside therefore gets its type arguments last, when the parameters of the group are known.

import (
	"slices"

	"focc/internal/base/lists"
	"focc/syntax"
)

// A pendingDef is a definition whose heading is typed, and whose body is not yet.
type pendingDef struct {
	*Def
	written *syntax.Def
	result  want
	open    *Var // the result, where neither an annotation nor an inherited type gives it
}

// Separate splits "let a = … and b = …", which is not recursive, into a let for each name.
func Separate(let *syntax.Let) []*syntax.Let {
	if let.Rec || len(let.Defs) == 1 {
		return []*syntax.Let{let}
	}
	return lists.Map(let.Defs, func(def *syntax.Def) *syntax.Let {
		one := *let
		one.Span, one.Defs = def.Span, []*syntax.Def{def}
		return &one
	})
}

// headings gives each member of a let the type that its annotations say, with unknowns for the rest.
func (c *Checker) headings(let *syntax.Let, place Place) (*Group, []*pendingDef) {
	group := &Group{Span: let.Span, Place: place, Rec: let.Rec}
	pending := lists.Map(let.Defs, func(w *syntax.Def) *pendingDef {
		def := &Def{Span: w.Name.Span, Doc: w.Doc, Name: w.Name.Name, Group: group, Logical: let.Logical}
		def.Params = lists.Map(w.Params, c.parameter)
		p := &pendingDef{Def: def, written: w}
		p.result = want{Type: c.annotation(w.Result), subject: FormatName(def.Name), verb: "returns"}
		if len(def.Params) == 0 {
			p.result.verb = "has type"
		}
		if w.Result == nil && let.Logical {
			p.result.Type = Prop
		} else if w.Result == nil {
			p.open = p.result.Type.(*Var)
		}
		def.Type = functionType(def.Params, p.result.Type)
		group.Defs = append(group.Defs, def)
		return p
	})
	c.defs = append(c.defs, group.Defs...)
	return group, pending
}

// bodies types the bodies of a group, then its termination arguments.
func (c *Checker) bodies(pending []*pendingDef) {
	outer := c.subject
	for _, p := range pending {
		if p.Group.Place != InExpr {
			c.subject = p.Name
		}
		c.body(p)
	}
	for _, p := range pending {
		if p.written.Termination != nil && p.Group.Rec {
			p.Termination = c.termination(p.Def, nil, p.written.Termination)
		}
	}
	c.subject = outer
}

func (c *Checker) body(p *pendingDef) {
	defer c.leave(len(c.locals))
	c.bindVariables(p.Params)
	written := p.written.Body
	switch {
	case p.Logical:
		p.Body = c.claim(written)
		c.expect(written.Where(), Prop, p.result)
	case p.open == nil:
		p.Body = c.expr(written, p.result)
	default:
		p.Body = c.infer(written)
		// A recursive call may have settled the result as the representation; self is preferred.
		if merged := c.expect(written.Where(), TypeOf(p.Body), p.result); merged != p.open {
			p.open.link = merged
		}
	}
}

// shapeParams makes the parameters of def those of its leading funs too, as far as its type has arrows.
func (c *Checker) shapeParams(def *Def) {
	if c.failed {
		return
	}
	params, body := def.Params, def.Body
	for lambda, ok := body.(*Lambda); ok; lambda, ok = body.(*Lambda) {
		params, body = slices.Concat(params, lambda.Params), lambda.Body
	}
	if arrows, _ := Uncurry(def.Type); len(params) > len(arrows) {
		extra := params[len(arrows):]
		params, body = params[:len(arrows)], &Lambda{Node{body.Where(), functionType(extra, TypeOf(body))}, extra, body}
	}
	def.Params, def.Body = params, body
	if def.Group.Rec && !EtaExpand(def) {
		c.errorf(def.Span, "cycle", "%s is in a let rec, but is not a function", FormatName(def.Name)).
			Hintf("a value cannot be defined from itself; define it with a plain let")
	}
}

// EtaExpand gives parameters to a definition that has none, and reports whether it is a function.
func EtaExpand(def *Def) bool {
	if len(def.Params) > 0 {
		return true
	}
	arrows, result := Uncurry(def.Type)
	for i, t := range arrows {
		def.Params = append(def.Params, &Local{Span: def.Span, Name: letterName(i), Type: t})
	}
	if len(arrows) > 0 {
		def.Body = newApply(Node{def.Body.Where(), result}, def.Body, lists.Map(def.Params, Use))
	}
	return len(arrows) > 0
}

// polymorphic types a local or top-level let, and generalizes it. It leaves its names unbound.
func (c *Checker) polymorphic(let *syntax.Let, place Place) *Group {
	firstVar, firstEquality := len(c.typeVars), len(c.equalities)
	defer c.leave(len(c.locals))
	c.level++
	group, pending := c.headings(let, place)
	for i, def := range group.Defs {
		if slices.ContainsFunc(group.Defs[:i], func(other *Def) bool { return other.Name == def.Name }) {
			c.errorf(def.Span, "duplicate", "%s is defined twice in this let rec", FormatName(def.Name))
		}
		if let.Rec {
			c.bind(values, def.Name, def)
		}
	}
	group.open = true
	c.bodies(pending)
	c.closeTypeVars(firstVar)
	c.level--

	markEqualities(c.equalities[firstEquality:])
	group.TypeParams = c.generalize(lists.Map(group.Defs, func(def *Def) Type { return def.Type })...)
	for _, ref := range group.innerRefs {
		ref.TypeArgs = lists.Map(group.TypeParams, func(v *Var) Type { return v })
	}
	group.open, group.innerRefs = false, nil
	return group
}

func (c *Checker) letIn(e *syntax.LetIn, w want) Expr {
	groups := lists.Map(Separate(e.Let), func(let *syntax.Let) *Group { return c.polymorphic(let, InExpr) })
	defer c.leaveCut(len(c.locals), e.After)
	for _, group := range groups {
		for _, def := range group.Defs {
			c.bind(values, def.Name, def)
		}
	}
	body := c.expr(e.Body, w)
	for _, group := range slices.Backward(groups) {
		body = &Let{Node{e.Span, TypeOf(body)}, group, body}
	}
	return body
}

// DefineValues checks a top-level let and binds its names. It leaves out of the result those that
// only name a primitive: their uses become the primitive itself.
func (s *Scope) DefineValues(let *syntax.Let) []*Group {
	var groups []*Group
	var bindings []func()
	for _, one := range Separate(let) {
		c := s.Checker(Context{}, one.Defs[0].Name.Name)
		group := c.polymorphic(one, AtTop)
		c.unsettled = append(c.unsettled, func(v Visitor) { v.Group(group) })
		c.Finish()
		primitive := false
		for i, def := range group.Defs {
			var meaning any = def
			_, external := one.Defs[i].Body.(*syntax.External)
			if prim, ok := def.Body.(*Prim); ok && len(def.Params) == 0 && (external || s.unit == "basics") {
				meaning, primitive = &primitiveScheme{prim.Op, group.TypeParams, def.Type}, true
			}
			if c.failed {
				meaning = failed{}
			}
			bindings = append(bindings, func() { s.defineValue(one.Defs[i].Name, meaning) })
		}
		if !primitive {
			groups = append(groups, group)
		}
	}
	for _, bind := range bindings {
		bind()
	}
	return groups
}

// defineValue binds a top-level value. In .foc it may hide an earlier one.
func (s *Scope) defineValue(name syntax.Ident, meaning any) {
	if s.notation == syntax.FOC || name.Name == "_" {
		s.bind(key{values, name.Name}, meaning)
		return
	}
	s.define(values, name, "value", meaning)
}
