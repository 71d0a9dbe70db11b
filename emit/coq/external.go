package coq

import (
	"slices"
	"strings"

	"focc/internal/base/coqtext"
	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/syntax"
	"focc/typing"
)

// standard holds the modules of Coq's that the code of an external may name.
var standard = naming.Fields("Z Nat Pos N List String Ascii Bool")

// usable returns the Coq code among codes, unless it is blank or names what this project lacks.
func (u *unit) usable(codes []syntax.Code) (string, bool) {
	i := slices.IndexFunc(codes, func(code syntax.Code) bool { return code.Language == "coq" })
	if i < 0 {
		return "", false
	}
	code := coqtext.Scan(codes[i].Text)
	if !code.IsTerm() || needsFocalizec(code) {
		return "", false
	}
	for _, name := range code.Names() {
		switch module, _, qualified := strings.Cut(name, "."); {
		case slices.Contains(u.foreign, module):
			u.linked = append(u.linked, module)
		case qualified && !standard[module]:
			return "", false
		}
	}
	return strings.TrimSpace(code.Uncommented()), true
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
	unknown := s.unknown(e.Type, s.stringLiteral(position(e.Span), false))
	code, ok := s.usable(e.Code)
	if !ok {
		return unknown
	}
	written := layout.Cat(text("exact ("), s.withTypeVars(e.Type, code), text(" : "), s.typ(e.Type).at(top), text(")"))
	return firstOf(written, unknown)
}

// firstOf is the term that a tactic builds, or the fallback if the tactic fails.
func firstOf(tactic layout.Doc, fallback term) term {
	otherwise := layout.Cat(text("| exact "), fallback.at(atom))
	return term{layout.Hang(text("ltac:(first ["), tactic, layout.Line, otherwise, text("])")), applied}
}

// externalType defines an opaque type together with one of its values, so that nothing assumed of it is absurd.
func (u *unit) externalType(def *typing.TypeDef) {
	b := u.scope(nil).block()
	binders := b.typeParams(def.Params)
	const inhabited = "{T : Type & T}"
	some := call(u.std("existT"), word("(fun T : Type => T)"), word(u.std("unit")), word(u.std("tt")))
	model := call(u.assumed("unknown"), word(inhabited), some, u.stringLiteral(position(def.Span), false))
	if code, ok := u.usable(def.External); ok {
		written := b.withTypeVars(def.Generic(), code)
		model = firstOf(layout.Cat(text("solve [exists "), written, text("; do 20 try constructor]")), model)
	}
	name := u.globals[def].name
	modelName := u.define(modelOf{def}, name+"_model")
	u.put(modelName, sentence("Definition", modelName, binders, text(inhabited), model.doc))
	carrier := call(u.std("projT1"), call(u.ref(modelOf{def}), b.typeDefArgs(def.Generic())...)).doc
	u.putLine(name, documentation(def.Doc), sentence("Definition", name, binders, text("Type"), carrier))
}
