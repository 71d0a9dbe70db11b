package typing

// Coq lets a type occur within an argument of another only where it can unfold that other type in
// place. Such a type is sound, and runs, so it is only the Coq emitter that refuses it.

import (
	"slices"

	"focc/syntax"
)

// NotInductive returns an error for each type of the group that Coq cannot take.
func (g *TypeGroup) NotInductive() (found syntax.Diagnostics) {
	inGroup := func(t Type) bool {
		named, ok := t.(*Named)
		return ok && named.Def.hasMembers() && slices.Contains(g.Defs, named.Def)
	}
	if g.holdsTooMuch() {
		return nil
	}
	for _, def := range g.Defs {
		for _, held := range def.Contents() {
			if around := obstacle(held, inGroup, nil); around != nil {
				found = append(found, nestedIn(def, around))
				break
			}
		}
	}
	return found
}

func nestedIn(def, around *TypeDef) *syntax.Diagnostic {
	return syntax.Errorf(def.Span, "type",
		"Coq cannot take the type %s, which leads back to itself within an argument of %s", def.Name, around.Name).
		Hintf("Coq allows that only in an earlier type that is not mutual, and that keeps the argument as it is").
		Hintf("write out that use of %s as a type of its own, and join it to %s with `and`", around.Name, def.Name)
}

// holdsTooMuch reports whether the group has had an error[limit], and so cannot be walked.
func (g *TypeGroup) holdsTooMuch() bool {
	return slices.ContainsFunc(g.Defs, func(def *TypeDef) bool { return slices.ContainsFunc(def.Contents(), tooLarge) })
}

func (def *TypeDef) hasMembers() bool { return len(def.Constructors)+len(def.Labels) > 0 }

// obstacle returns a type that has a target within an argument where Coq allows none, or nil. It
// passes over the first parameters of own, which are known to stay as they are.
func obstacle(t Type, target func(Type) bool, own *TypeDef) *TypeDef {
	t = Expand(t)
	for i, part := range parts(t) {
		if named, ok := t.(*Named); ok && mentionsExpanded(part, target) {
			nests := named.Def == List || named.Def == Option || i < len(named.Def.nests) && named.Def.nests[i]
			if !nests && (named.Def != own || i >= own.uniformParams()) {
				return named.Def
			}
		}
		if found := obstacle(part, target, own); found != nil {
			return found
		}
	}
	return nil
}

// mentionsExpanded is Mentions, but for what an alias leaves out.
func mentionsExpanded(t Type, target func(Type) bool) bool {
	t = Expand(t)
	return target(t) || slices.ContainsFunc(parts(t), func(part Type) bool { return mentionsExpanded(part, target) })
}

// uniformParams counts the first parameters that each recursive occurrence of def has unchanged.
func (def *TypeDef) uniformParams() int {
	count := len(def.Params)
	for _, held := range def.Contents() {
		mentionsExpanded(held, func(t Type) bool {
			if named, ok := t.(*Named); ok && named.Def == def {
				for i := range count {
					if Expand(named.Args[i]) != Type(def.Params[i]) {
						count = min(count, i)
					}
				}
			}
			return false
		})
	}
	return count
}

// findNests finds the parameters of a group within which a later type may occur.
func findNests(group *TypeGroup) {
	inductive := slices.DeleteFunc(slices.Clone(group.Defs), func(def *TypeDef) bool { return !def.hasMembers() })
	if len(inductive) != 1 || group.holdsTooMuch() {
		return
	}
	def := inductive[0]
	var nests []bool
	for _, param := range def.Params[:def.uniformParams()] {
		isParam := func(t Type) bool { return t == Type(param) }
		nests = append(nests, !slices.ContainsFunc(def.Contents(), func(held Type) bool {
			return obstacle(held, isParam, def) != nil
		}))
	}
	def.nests = nests
}
