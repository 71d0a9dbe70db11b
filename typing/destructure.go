package typing

import (
	"slices"
	"unicode"

	"focc/syntax"
)

// asPatternLet reads "let C(x, y) = e in body" as a match, or returns nil. A function may have the name
// of a constructor, so this is a pattern only if the body needs a variable that nothing else binds.
func (c *Checker) asPatternLet(e *syntax.LetIn) *syntax.Match {
	def := e.Let.Defs[0]
	name := syntax.Name{Span: def.Name.Span, Name: def.Name.Name}
	if c.focalize() || e.Let.Rec || def.Result != nil || len(def.Params) == 0 || !isCapitalized(name.Name) {
		return nil
	}
	if _, ok := c.resolve(&name).(*Constructor); !ok {
		return nil
	}
	pattern := &syntax.ConstructorPattern{Span: def.Name.Through(def.Params[len(def.Params)-1].Name.Span), Name: name}
	used, needed := false, false
	for _, param := range def.Params {
		if param.Type != nil {
			return nil
		}
		part := syntax.Name{Span: param.Name.Span, Name: param.Name.Name}
		if isCapitalized(part.Name) {
			pattern.Args = append(pattern.Args, &syntax.ConstructorPattern{Span: part.Span, Name: part})
			continue
		}
		pattern.Args = append(pattern.Args, &syntax.VarPattern{Ident: param.Name})
		if isFree(part.Name, e.Body) {
			used, needed = true, needed || c.resolve(&part) == nil
		}
	}
	if needed {
		cases := []syntax.Case{{Pattern: pattern, Body: e.Body}}
		return &syntax.Match{Span: e.Span, Let: true, Subject: def.Body, Cases: cases, After: e.After}
	}
	if used {
		c.scope.diagnostics.Warningf(name.Span, "match",
			"this defines a function %s, and takes nothing apart", name.Name).
			Hintf("for a pattern, write it in parentheses: let (%s(…)) = …", name.Name)
	}
	return nil
}

func isCapitalized(name string) bool { return unicode.IsUpper(rune(name[0])) }

// isFree reports whether e uses a name where e itself does not bind it.
func isFree(name string, e syntax.Expr) (free bool) {
	var scopes []syntax.Node
	isIdent := func(ident syntax.Ident) bool { return ident.Name == name }
	isDecl := func(decl *syntax.Decl) bool { return isIdent(decl.Name) }
	isDef := func(def *syntax.Def) bool { return isIdent(def.Name) }
	hide := func(binds bool, scope syntax.Node) {
		if binds && scope != nil {
			scopes = append(scopes, scope)
		}
	}
	syntax.Walk(e, func(node syntax.Node) {
		switch n := node.(type) {
		case *syntax.Name:
			holdsIt := func(s syntax.Node) bool { return s.Where().Start <= n.Start && n.End <= s.Where().End }
			free = free || n.Name == name && !n.Global && !slices.ContainsFunc(scopes, holdsIt)
		case *syntax.Fun:
			hide(slices.ContainsFunc(n.Params, isDecl), n)
		case *syntax.Quantifier:
			hide(slices.ContainsFunc(n.Vars, isIdent), n)
		case *syntax.Def:
			hide(slices.ContainsFunc(n.Params, isDecl), n.Body)
			hide(slices.ContainsFunc(n.Params, isDecl) && n.Termination != nil, n.Termination)
		case *syntax.LetIn:
			hide(slices.ContainsFunc(n.Let.Defs, isDef), n.Body)
			hide(slices.ContainsFunc(n.Let.Defs, isDef) && n.Let.Rec, n.Let)
		case *syntax.Match:
			for _, k := range n.Cases {
				hide(patternBinds(k.Pattern, name), k.Guard)
				hide(patternBinds(k.Pattern, name), k.Body)
			}
		}
	})
	return free
}

func patternBinds(pattern syntax.Node, name string) bool {
	binds := func(part syntax.Node) bool { return patternBinds(part, name) }
	switch p := pattern.(type) {
	case *syntax.VarPattern:
		return p.Name == name
	case *syntax.AsPattern:
		return p.Name.Name == name || binds(p.Pattern)
	case *syntax.ConstructorPattern:
		return slices.ContainsFunc(p.Args, func(arg syntax.Pattern) bool { return binds(arg) })
	case *syntax.Tuple:
		return slices.ContainsFunc(p.Elems, binds)
	case *syntax.List:
		return slices.ContainsFunc(p.Elems, binds)
	case *syntax.Record:
		return slices.ContainsFunc(p.Fields, func(f syntax.RecordField) bool { return binds(f.Value) })
	}
	return false
}
