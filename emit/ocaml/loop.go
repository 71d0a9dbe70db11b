package ocaml

// OCaml's stack is small, and a function that recurses along a list would need a frame for each element.
// This file rewrites two such shapes into loops, so that the natural definition serves on millions:
//
//	h :: f(t)   recurses directly to a fixed depth, which is the fastest way for a short list. From there a
//	            second copy of the body hangs each new cell onto the last one.
//	k + f(t)    carries the sum so far.
//
// The spine of a body is where its result is made: the branches, and what stands to the right of :: or in
// a sum. Only calls on the spine change. All else is shared with the source, and runs in the same order.
// A method of a class is left alone, since an heir may override the very call.

import (
	"cmp"
	"slices"
	"strconv"

	"focc/internal/base/lists"
	"focc/internal/base/naming"
	"focc/syntax"
	"focc/typing"
)

// maxLoopMembers bounds a mutual recursion that becomes a loop, since each member holds a copy of all.
const maxLoopMembers = 8

// A spine finds and replaces the calls that make the result of a member of a let rec.
type spine struct {
	*scope
	members []*typing.Def
}

// withLoops returns what to translate for each of the executable members of a group: itself, or a
// definition with other parameters and another body.
func (s *scope) withLoops(defs []*typing.Def) []*typing.Def {
	if len(defs) == 0 || !defs[0].Group.Rec || len(defs) > maxLoopMembers || s.loops[defs[0].Group] {
		return defs
	}
	return lists.Map(defs, func(def *typing.Def) *typing.Def {
		cycle := spine{s, spine{s, defs}.cycleOf(def)}
		for _, member := range cycle.members {
			switch step := cycle.firstStep(member.Body); {
			case isBuiltBy(step, typing.Cons):
				return cycle.listLoop(def)
			case step != nil:
				return cycle.sumLoop(def)
			}
		}
		return def
	})
}

// callee returns the member to which e gives all its arguments, or nil.
func (sp spine) callee(e typing.Expr) *typing.Def {
	if call, ok := e.(*typing.Apply); ok && isAtom(call.Fun) {
		for _, def := range sp.members {
			if len(call.Args) == len(def.Params) && calls(call.Fun, def) {
				return def
			}
		}
	}
	return nil
}

// step splits a cell or a sum into the part that is computed first and the rest. It gives nil for all else.
func (sp spine) step(e typing.Expr) (first, rest typing.Expr) {
	if isBuiltBy(e, typing.Cons) {
		args := e.(*typing.Construct).Args
		return args[0], args[1]
	}
	call, ok := e.(*typing.Apply)
	if !ok || len(call.Args) != 2 || !isPrimitive(call.Fun, typing.Add) {
		return nil, nil
	}
	first, rest = call.Args[0], call.Args[1]
	if isPlainOperand(rest) {
		first, rest = rest, first
	}
	// Machine integers could overflow in one order and not in the other, unless they only count.
	literal, _ := first.(*typing.Literal)
	if sp.NativeInt && (literal == nil || literal.Value != "1") {
		return nil, nil
	}
	// A function that recurses on both sides needs its stack anyway.
	if slices.ContainsFunc(sp.members, func(def *typing.Def) bool { return calls(first, def) }) {
		return nil, nil
	}
	return first, rest
}

func isPrimitive(e typing.Expr, op typing.Primitive) bool {
	prim, ok := e.(*typing.Prim)
	return ok && prim.Op == op
}

func isPlainOperand(e typing.Expr) bool {
	_, isVariable := e.(*typing.Variable)
	return isVariable || isLiteral(e)
}

// mapBranches returns a copy of e with other expressions where its value comes from, or nil if it has none.
func mapBranches(e typing.Expr, f func(typing.Expr) typing.Expr) typing.Expr {
	switch e := e.(type) {
	case *typing.If:
		return &typing.If{Node: e.Node, Cond: e.Cond, Then: f(e.Then), Else: f(e.Else)}
	case *typing.Let:
		return &typing.Let{Node: e.Node, Group: e.Group, Body: f(e.Body)}
	case *typing.Match:
		cases := lists.Map(e.Cases, func(c typing.Case) typing.Case {
			return typing.Case{Pattern: c.Pattern, Body: f(c.Body)}
		})
		return &typing.Match{Node: e.Node, Subject: e.Subject, Cases: cases}
	case *typing.Sequence:
		last := len(e.Exprs) - 1
		return &typing.Sequence{Node: e.Node, Exprs: append(slices.Clone(e.Exprs[:last]), f(e.Exprs[last]))}
	case *typing.Apply:
		if typing.IsConversion(e.Fun) && len(e.Args) == 1 {
			return f(e.Args[0])
		}
	}
	return nil
}

// walk visits the calls on the spine of e, each with the outermost step above it, or nil.
func (sp spine) walk(e, above typing.Expr, visit func(callee *typing.Def, above typing.Expr)) {
	if callee := sp.callee(e); callee != nil {
		visit(callee, above)
	} else if _, rest := sp.step(e); rest != nil {
		sp.walk(rest, cmp.Or(above, e), visit)
	} else {
		mapBranches(e, func(branch typing.Expr) typing.Expr {
			sp.walk(branch, above, visit)
			return branch
		})
	}
}

// firstStep returns a cell or a sum that has a call on its spine, or nil.
func (sp spine) firstStep(e typing.Expr) (step typing.Expr) {
	sp.walk(e, nil, func(_ *typing.Def, above typing.Expr) { step = cmp.Or(step, above) })
	return step
}

func (sp spine) recurses(e typing.Expr) (found bool) {
	sp.walk(e, nil, func(*typing.Def, typing.Expr) { found = true })
	return found
}

// reached returns the members to which the spine of def leads, through any number of calls.
func (sp spine) reached(def *typing.Def) (found []*typing.Def) {
	for pending := []*typing.Def{def}; len(pending) > 0; pending = pending[1:] {
		sp.walk(pending[0].Body, nil, func(callee *typing.Def, _ typing.Expr) {
			if !slices.Contains(found, callee) {
				found, pending = append(found, callee), append(pending, callee)
			}
		})
	}
	return found
}

// cycleOf returns the members that def reaches and that reach it.
func (sp spine) cycleOf(def *typing.Def) []*typing.Def {
	return slices.DeleteFunc(sp.reached(def), func(other *typing.Def) bool {
		return !slices.Contains(sp.reached(other), def)
	})
}

// A variant is a copy of each member, with one more parameter in front: its state.
type variant map[*typing.Def]*typing.Def

// newVariant adds the copies to a group, without their bodies.
func (sp spine) newVariant(group *typing.Group, suffix, state string) variant {
	sp.loops[group] = true
	v := variant{}
	for _, def := range sp.members {
		params := append([]*typing.Local{{Name: state, Type: typing.Int}}, def.Params...)
		v[def] = &typing.Def{Name: naming.Word(def.Name) + suffix, Group: group, Type: def.Type, Params: params}
		group.Defs = append(group.Defs, v[def])
	}
	return v
}

func (v variant) state(def *typing.Def) typing.Expr { return typing.Use(v[def].Params[0]) }

func (v variant) call(def *typing.Def, state typing.Expr, args []typing.Expr) typing.Expr {
	ref := &typing.Ref{Node: typing.Node{Type: def.Type}, Def: v[def]}
	return applied(ref, append([]typing.Expr{state}, args...)...)
}

// applied is a call that the rewriting adds. Its type is only a stand-in, which no text shows.
func applied(function typing.Expr, args ...typing.Expr) typing.Expr {
	return &typing.Apply{Node: typing.Node{Type: typing.Unit}, Fun: function, Args: args}
}

// runtime returns a value of the runtime, applied to any arguments.
func (s *scope) runtime(name string, args ...typing.Expr) typing.Expr {
	local := &typing.Local{Name: name, Type: typing.Unit}
	s.names[local] = s.qualified(runtimeModule, name)
	if len(args) == 0 {
		return typing.Use(local)
	}
	return applied(typing.Use(local), args...)
}

// entry returns def with a body that defines a group and starts one of its variants.
func (v variant) entry(def *typing.Def, state typing.Expr) *typing.Def {
	entry := *def
	entry.Params = nil
	for i, param := range def.Params {
		entry.Params = append(entry.Params, &typing.Local{Name: "arg" + strconv.Itoa(i+1), Type: param.Type})
	}
	start := v.call(def, state, lists.Map(entry.Params, typing.Use))
	entry.Body = &typing.Let{Node: typing.Node{Type: typing.TypeOf(def.Body)}, Group: v[def].Group, Body: start}
	return &entry
}

func (sp spine) listLoop(def *typing.Def) *typing.Def {
	group := &typing.Group{Rec: true}
	direct, onto := sp.newVariant(group, "_direct", "depth"), sp.newVariant(group, "_onto", "last")
	extend := func(last, head typing.Expr) typing.Expr { return sp.runtime("extend", last, head) }
	finish := func(last, tail typing.Expr) typing.Expr { return sp.runtime("finish", last, tail) }
	for _, member := range sp.members {
		onto[member].Body = sp.carrying(member.Body, onto.state(member), accumulator{onto, "last", extend, finish})
		first, depth := &typing.Local{Name: "first", Type: typing.Unit}, direct.state(member)
		fill := onto.call(member, typing.Use(first), lists.Map(member.Params, typing.Use))
		direct[member].Body = &typing.If{
			Node: typing.Node{Type: typing.TypeOf(member.Body)},
			Cond: sp.runtime("is_deep", depth),
			Then: sp.runtime("build", &typing.Lambda{
				Node: typing.Node{Type: typing.Unit}, Params: []*typing.Local{first}, Body: fill,
			}),
			Else: sp.counting(member.Body, depth, direct),
		}
	}
	return direct.entry(def, sp.runtime("surface"))
}

func (sp spine) sumLoop(def *typing.Def) *typing.Def {
	loop := sp.newVariant(&typing.Group{Rec: true}, "_sum", "total")
	plus := &typing.Prim{Node: typing.Node{Type: typing.Curry(typing.Int, typing.Int, typing.Int)}, Op: typing.Add}
	add := func(total, term typing.Expr) typing.Expr {
		if literal, ok := term.(*typing.Literal); ok && literal.Value == "0" {
			return total
		}
		return typing.Call(plus, typing.Int, total, term)
	}
	for _, member := range sp.members {
		loop[member].Body = sp.carrying(member.Body, loop.state(member), accumulator{loop, "total", add, add})
	}
	return loop.entry(def, &typing.Literal{Node: typing.Node{Type: typing.Int}, Kind: syntax.Int, Value: "0"})
}

// counting returns e with calls of a variant that knows its depth.
func (sp spine) counting(e, depth typing.Expr, direct variant) typing.Expr {
	if !sp.recurses(e) {
		return e
	}
	if callee := sp.callee(e); callee != nil {
		return direct.call(callee, depth, e.(*typing.Apply).Args)
	}
	if head, tail := sp.step(e); tail != nil {
		args := []typing.Expr{head, sp.counting(tail, sp.runtime("deeper", depth), direct)}
		return &typing.Construct{Node: typing.Node{Type: typing.TypeOf(e)}, Constructor: typing.Cons, Args: args}
	}
	return mapBranches(e, func(branch typing.Expr) typing.Expr { return sp.counting(branch, depth, direct) })
}

// An accumulator says how the state of a variant takes in the first part of a step, and the last value.
type accumulator struct {
	variant
	name           string
	extend, finish func(state, value typing.Expr) typing.Expr
}

// carrying returns e with tail calls of a variant whose state holds what has been computed.
func (sp spine) carrying(e, state typing.Expr, a accumulator) typing.Expr {
	if !sp.recurses(e) {
		return a.finish(state, e)
	}
	if callee := sp.callee(e); callee != nil {
		return a.call(callee, state, e.(*typing.Apply).Args)
	}
	if first, rest := sp.step(e); rest != nil {
		node := typing.Node{Type: typing.TypeOf(e)}
		next := &typing.Def{Name: a.name, Group: &typing.Group{}, Type: node.Type, Body: a.extend(state, first)}
		next.Group.Defs = []*typing.Def{next}
		return &typing.Let{Node: node, Group: next.Group, Body: sp.carrying(rest, &typing.Ref{Node: node, Def: next}, a)}
	}
	return mapBranches(e, func(branch typing.Expr) typing.Expr { return sp.carrying(branch, state, a) })
}
