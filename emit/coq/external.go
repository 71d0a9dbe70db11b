package coq

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"focc/emit"
	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

var (
	focalizecName = regexp.MustCompile(`\b(basics|coq_builtins|zenon\w*)\b|__t\b`)
	qualifier     = regexp.MustCompile(`\b([A-Za-z_][\w']*)\.[A-Za-z_]`)
	coqComment    = regexp.MustCompile(`(?s)\(\*.*?\*\)`)
	standard      = naming.Fields("Z Nat Pos N List String Ascii Bool")
)

// takeHandWritten takes the Coq files that the unit requires from beside its source, but for those
// that need focalizec's own prelude.
func (u *unit) takeHandWritten() {
	for _, required := range u.source.CoqRequires {
		for name := range strings.FieldsSeq(required) {
			text, err := os.ReadFile(filepath.Join(filepath.Dir(u.source.File.Source.Name), name+".v"))
			if err != nil || naming.Word(name) != name || focalizecName.Match(coqComment.ReplaceAll(text, nil)) {
				continue
			}
			u.foreign = append(u.foreign, name)
			if file := (emit.File{Path: name + ".v", Text: string(text)}); !slices.Contains(u.handWritten, file) {
				u.handWritten = append(u.handWritten, file)
			}
		}
	}
}

// usable returns the Coq code among codes, unless it is blank or names what this project lacks.
func (u *unit) usable(codes []syntax.Code) (string, bool) {
	i := slices.IndexFunc(codes, func(code syntax.Code) bool { return code.Language == "coq" })
	if i < 0 {
		return "", false
	}
	text := strings.TrimSpace(coqComment.ReplaceAllString(codes[i].Text, " "))
	for _, found := range qualifier.FindAllStringSubmatch(text, -1) {
		if !standard[found[1]] && !slices.Contains(u.foreign, found[1]) {
			return "", false
		}
	}
	return text, text != "" && !focalizecName.MatchString(text) && !sentenceEnd.MatchString(text)
}

// withTypeVars binds type variables under the names that externals know them by.
func (s *scope) withTypeVars(t typing.Type, code string) layout.Doc {
	prefix := ""
	typing.Mentions(t, func(part typing.Type) bool {
		if v, ok := part.(*typing.Var); ok && strings.Contains(code, "__var_"+v.Name) {
			prefix += "let __var_" + v.Name + " := " + s.typ(v).String() + " in "
		}
		return false
	})
	return layout.Verbatim("(" + prefix + code + ")")
}

// external returns the code of an external value if that has its type, and else an unknown value.
func (s *scope) external(e *typing.External) term {
	unknown := s.unknown(e.Type, stringLiteral(position(e.Span), false))
	code, ok := s.usable(e.Code)
	if !ok {
		return unknown
	}
	return term{layout.Hang(text("ltac:(first [exact ("), s.withTypeVars(e.Type, code), text(" : "), s.typ(e.Type).at(top), text(")"), layout.Line, text("| exact "), unknown.at(atom), text("])")), applied}
}

// externalType defines an opaque type together with one of its values, so that nothing assumed of it is absurd.
func (u *unit) externalType(def *typing.TypeDef) {
	b := u.scope(nil).block()
	binders := b.typeParams(def.Params)
	const inhabited = "{T : Type & T}"
	some := call(u.std("existT"), word("(fun T : Type => T)"), word(u.std("unit")), word(u.std("tt")))
	model := call(u.assumed("unknown"), word(inhabited), some, stringLiteral(position(def.Span), false))
	if code, ok := u.usable(def.External); ok {
		model = term{layout.Hang(text("ltac:(first [solve [exists "), b.withTypeVars(def.Generic(), code), text("; do 20 try constructor]"), layout.Line, text("| exact "), model.at(atom), text("])")), applied}
	}
	name := u.globals[def].name
	u.put(sentence("Definition", u.define(modelOf{def}, name+"_model"), binders, text(inhabited), model.doc))
	u.putLine(documentation(def.Doc), sentence("Definition", name, binders, text("Type"), call(u.std("projT1"), call(u.ref(modelOf{def}), b.typeDefArgs(def.Generic())...)).doc))
}

// listAssumptions adds what the unit takes for granted to the obligations.
func (u *unit) listAssumptions() {
	for _, item := range u.source.Items {
		h := u.topLevel()
		switch item := item.(type) {
		case *typing.TypeGroup:
			for _, def := range item.Defs {
				if def.External != nil {
					h.oblige(oblige.Assumption, def.Name, def.Span, "the external type means the same in each target").Status = oblige.Assumed
				}
			}
		case *typing.Group:
			h.assumptionsOfGroup(item)
		case *typing.Theorem:
			h.assumptions(item.Name, item.Statement)
		case *typing.Evaluation:
			h.assumptions("_", item.Expr)
		case *species.Species:
			h.in = item
			for _, decl := range item.Declarations {
				h.assumptions(decl.Name, decl.Statement)
			}
			for _, definition := range item.Definitions {
				if definition.Group != nil {
					h.assumptionsOfGroup(definition.Group)
				}
			}
		}
	}
}

func (h home) assumptionsOfGroup(group *typing.Group) {
	for _, def := range group.Defs {
		h.assumptions(def.Name, def.Body)
	}
}

func (h home) assumptions(name string, e typing.Expr) {
	listed := naming.Set{}
	assume := func(at syntax.Span, statement string) {
		if !listed[statement] {
			listed[statement] = true
			h.oblige(oblige.Assumption, name, at, statement).Status = oblige.Assumed
		}
	}
	compares := func(at syntax.Span, t typing.Type) {
		if !typing.Decidable(t) {
			assume(at, "= decides the equality of "+typing.FormatType(t))
		}
	}
	typing.Visitor{Expr: func(e typing.Expr) {
		switch e := e.(type) {
		case *typing.External:
			assume(e.Span, "the external is total and pure, and means the same in each target")
		case *typing.Ref:
			for i, v := range e.Def.Group.TypeParams {
				if v.Equality {
					compares(e.Span, e.TypeArgs[i])
				}
			}
		case *typing.Prim:
			switch params, _ := typing.Uncurry(e.Type); e.Op {
			case typing.Fail:
				assume(e.Span, "the failure is never reached")
			case typing.IntOfString:
				assume(e.Span, "int_of_string is given a number")
			case typing.Equal, typing.NotEqual:
				compares(e.Span, params[0])
			}
		}
	}}.Walk(e)
}
