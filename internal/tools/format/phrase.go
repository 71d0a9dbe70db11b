package format

import (
	"slices"
	"strings"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/syntax"
	"focc/typing"
)

// item prints the first of some items. A species or a collection needs no ";;", unless an expression follows.
func (p *printer) item(rest []syntax.Item) (layout.Doc, int) {
	end := ""
	if len(rest) > 1 {
		if _, ok := rest[1].(*syntax.Evaluation); ok {
			end = ";;"
		}
	}
	switch item := rest[0].(type) {
	case *syntax.Import:
		return p.directive(item, end), 1
	case *syntax.TypeGroup:
		defs := layout.Join(layout.Cat(layout.Hard, text("and ")), lists.Map(item.Defs, p.typeDef))
		return layout.Cat(text("type "), defs, text(";;")), 1
	case *syntax.Let:
		return p.lets(item, ";;"), 1
	case *syntax.Theorem:
		return layout.Cat(p.theorem(item), text(";;")), 1
	case *syntax.Evaluation:
		return layout.Cat(p.expr(item.Expr), text(";;")), 1
	case *syntax.Species:
		return layout.Cat(p.species(item), text(end)), 1
	case *syntax.Collection:
		return layout.Cat(p.collection(item, nil), text(end)), 1
	}
	return p.lost(rest[0], "a testing block", nil), 1
}

func (p *printer) collection(c *syntax.Collection, params []*syntax.Decl) layout.Doc {
	heading := layout.Hang(text("collection "), text(p.word(c.Name.Name)), p.params(params), layout.Line,
		text("implements "), p.instance(c.Implements))
	if len(c.Fields) == 0 {
		return heading
	}
	return layout.Cat(heading, text(" ="), p.body(c.Fields, c.Span, nil))
}

func (p *printer) directive(d *syntax.Import, end string) layout.Doc {
	unit := d.Unit.Name
	if !isWord(unit) {
		unit = quote(unit)
	}
	switch d.Kind {
	case syntax.Open:
		return text("open " + unit + end)
	case syntax.Use:
		return text("use " + unit + end)
	}
	return p.lost(d, "coq_require", nil)
}

func (p *printer) typeDef(def *syntax.TypeDef) layout.Doc {
	params := lists.Map(def.Params, func(param syntax.Ident) layout.Doc { return text("'" + param.Name) })
	heading := layout.Cat(p.leading(def.Name), text(p.word(def.Name.Name)), arguments(params), text(" ="))
	if def.External != nil {
		p.lost(def, "an external type", nil)
	}
	switch {
	case def.Alias != nil:
		// A capitalised name alone would be read as a constructor.
		t, isName := def.Alias.(*syntax.TypeName)
		if isName && !t.Name.Global && strings.ToLower(t.Name.Name[:1]) != t.Name.Name[:1] {
			return layout.Cat(heading, text(" "), parenthesized(p.typ(t)))
		}
		return layout.Hang(heading, layout.Line, p.typ(def.Alias))
	case len(def.Labels) > 0:
		labels := lists.Map(def.Labels, func(l *syntax.Label) layout.Doc {
			return layout.Cat(p.leading(l.Name), text(p.word(l.Name.Name)), text(" in "), p.typ(l.Type))
		})
		separated := layout.Group(layout.Join(layout.Cat(text(";"), layout.Line), labels))
		return layout.Hang(heading, layout.Line, text("{ "), layout.Nest(2, separated), text(" }"))
	case len(def.Constructors) == 0:
		return layout.Cat(heading, text(" unit"))
	}
	var cases []layout.Doc
	for i, c := range def.Constructors {
		var bar layout.Doc = text("| ")
		if i == 0 {
			bar = layout.IfBroken("| ")
		}
		cases = append(cases, layout.Line, p.leading(c.Name),
			bar, text(p.ident(c.Name)), arguments(lists.Map(c.Args, p.typ)))
	}
	return layout.Hang(heading, layout.Sequence(cases))
}

func (p *printer) instance(e *syntax.SpeciesExpr) layout.Doc {
	return layout.Cat(p.leading(e), text(p.name(&e.Name)), arguments(p.values(e.Args)))
}

func (p *printer) species(s *syntax.Species) layout.Doc {
	params := lists.Map(s.Params, func(param *syntax.Param) layout.Doc {
		if param.Interface != nil {
			name := text(p.word(param.Name.Name))
			return layout.Cat(p.leading(param.Name), name, text(" is "), p.instance(param.Interface))
		}
		return p.decl(&syntax.Decl{Name: param.Name, Type: param.Type})
	})
	heading := []layout.Doc{text("species "), text(p.word(s.Name.Name)), layout.Nest(2, arguments(params))}
	if len(s.Parents) > 0 {
		parents := layout.Nest(2, filled(lists.Map(s.Parents, p.instance)))
		heading = append(heading, layout.Nest(4, layout.Line, text("inherits "), parents))
	}
	return layout.Cat(layout.Group(layout.Sequence(heading), text(" =")), p.body(s.Fields, s.Span, p.implicitRep(s)))
}

// body prints fields and the "end" of the item that holds them.
func (p *printer) body(fields []syntax.Field, item syntax.Span, first layout.Doc) layout.Doc {
	item.Start = item.End
	if first != nil {
		first = layout.Cat(layout.Hard, first)
	}
	docs := lines(p, fields, item, p.field).(layout.Sequence)
	switch {
	case len(docs) > 0:
		return layout.Cat(layout.Nest(2, first, layout.Hard, docs), layout.Hard, text("end"))
	case first != nil:
		return layout.Cat(layout.Nest(2, first), layout.Hard, text("end"))
	}
	return text(" end")
}

// field prints the first of some fields, with those that the source writes as one with it.
func (p *printer) field(rest []syntax.Field) (layout.Doc, int) {
	switch field := rest[0].(type) {
	case *syntax.Rep:
		if field.Type == nil {
			return text("rep;"), 1
		}
		return layout.Hang(text("rep = "), p.typ(field.Type), p.invariant(field.Invariant), text(";")), 1
	case *syntax.Sig:
		return layout.Cat(text(modifier(field.Private, "private ")+modifier(field.Logical, "logical ")), text("sig "),
			text(p.ident(field.Name)), text(" in "), p.typ(field.Type), text(";")), 1
	case *syntax.Let:
		return p.lets(field, ";"), 1
	case *syntax.Theorem:
		return layout.Cat(p.theorem(field), text(";")), 1
	case *syntax.CollectionField:
		access := text(modifier(field.Private, "private "))
		return layout.Cat(access, p.collection(field.Collection, field.Params), text(";")), 1
	case *syntax.Exempt:
		return layout.Hang(text("exempt "), filled(p.names(field.Names)), text(";")), 1
	case *syntax.ProofOf:
		return layout.Hang(text("proof of "), layout.Nest(2, filled(p.names(field.Names))), text(":"),
			layout.Line, p.proof(field.Proof), text(";")), 1
	}
	var methods []syntax.Ident
	var reasons []*syntax.Termination
	for _, field := range rest {
		t, ok := field.(*syntax.TerminationOf)
		if !ok || t.Span != rest[0].Where() {
			break
		}
		methods = append(methods, t.Name)
		reasons = append(reasons, t.Termination)
	}
	heading := layout.Cat(text("termination of "), filled(p.names(methods)), text(":"))
	return layout.Hang(heading, p.reason(reasons), text(";")), len(methods)
}

func (p *printer) invariant(v *syntax.Invariant) layout.Doc {
	if v == nil {
		return nil
	}
	comments := p.leading(v)
	holds := layout.Hang(text("invariant "+v.Name.Name+" :"), layout.Line, p.expr(v.Holds))
	return layout.Cat(layout.Line, comments, holds, layout.Line, layout.Hang(text("default "), p.expr(v.Default)))
}

func modifier(present bool, word string) string {
	if present {
		return word
	}
	return ""
}

func (p *printer) lets(let *syntax.Let, end string) layout.Doc {
	ended := func(one *syntax.Let) layout.Doc { return layout.Cat(p.let(one), text(end)) }
	return layout.Join(layout.Hard, lists.Map(typing.Separate(let), ended))
}

func (p *printer) let(let *syntax.Let) layout.Doc {
	docs := []layout.Doc{
		text(modifier(let.Private, "private ")), text(modifier(let.Final, "final ")),
		text(modifier(let.Logical, "logical ")),
		text("let "), text(modifier(let.Rec, "rec ")),
	}
	var reasons []*syntax.Termination
	for i, def := range let.Defs {
		if i > 0 {
			docs = append(docs, layout.Hard, p.leading(def.Name), text("and "))
		}
		heading := layout.Cat(p.leading(def.Name), text(p.ident(def.Name)), layout.Nest(2, p.params(def.Params)))
		if def.Result != nil {
			heading = layout.Cat(heading, text(" in "), p.typ(def.Result))
		} else if external, ok := def.Body.(*syntax.External); ok {
			heading = layout.Cat(heading, text(" in "), p.typ(external.Type))
		}
		docs = append(docs, layout.Hang(layout.Group(heading), text(" ="), layout.Line, p.expr(def.Body)))

		// One clause serves the definitions that share its place.
		if t := def.Termination; t != nil && let.Rec {
			reasons = append(reasons, t)
			// Functions that share one clause get it once, after the last of them.
			next := let.Defs[min(i+1, len(let.Defs)-1)]
			if next == def || next.Termination == nil || next.Termination.Span != t.Span {
				clause := layout.Hang(p.leading(t), text("termination:"), p.reason(reasons))
				docs = append(docs, layout.Nest(2, layout.Hard, clause))
				reasons = nil
			}
		}
	}
	return layout.Cat(docs...)
}

func (p *printer) reason(reasons []*syntax.Termination) layout.Doc {
	first := reasons[0]
	subject := func(t *syntax.Termination) syntax.Span {
		if t.Kind == syntax.Structural {
			return t.On[0].Name.Span
		}
		return t.Exprs[0].Where()
	}
	sameSubject := func(a, b *syntax.Termination) bool { return subject(a) == subject(b) }
	reasons = slices.CompactFunc(slices.Clone(reasons), sameSubject)
	switch first.Kind {
	case syntax.Structural:
		parameter := func(t *syntax.Termination) layout.Doc { return text(p.word(t.On[0].Name.Name)) }
		return layout.Cat(text(" structural "), filled(lists.Map(reasons, parameter)))
	case syntax.Measure:
		measures := lists.Map(reasons, func(t *syntax.Termination) layout.Doc {
			if len(t.On) == 0 {
				return p.expr(t.Exprs[0])
			}
			parameters := lists.Map(t.On, func(d *syntax.Decl) layout.Doc { return text(p.word(d.Name.Name)) })
			return layout.Cat(p.operand(t.Exprs[0], atom), arguments(parameters))
		})
		return layout.Cat(text(" measure "), filled(measures), p.proofClause(first.Proof))
	}
	return p.lost(first, "termination by an order", text(" measure 0 proof: assumed"))
}

func (p *printer) theorem(t *syntax.Theorem) layout.Doc {
	stated := func(keyword string) layout.Doc {
		return layout.Group(text(modifier(t.Private, "private ")+keyword), text(p.ident(t.Name)), text(" :"),
			layout.Nest(4, layout.Line, p.expr(t.Statement)))
	}
	if t.Proof == nil {
		return stated("property ")
	}
	return layout.Group(stated("theorem "), layout.Nest(2, p.proofClause(t.Proof)))
}

// proofClause prints nothing for a proof that the source leaves out.
func (p *printer) proofClause(proof *syntax.Proof) layout.Doc {
	if proof.Start == proof.End {
		return nil
	}
	return layout.Cat(layout.Line, layout.Hang(text("proof:"), layout.Line, p.proof(proof)))
}
