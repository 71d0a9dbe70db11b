package coq

import (
	"regexp"
	"slices"
	"strings"

	"focc/deps"
	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/duty"
	"focc/syntax"
	"focc/typing"
)

// A leaf is a proof without steps: one lemma.
type leaf struct {
	claim      *claim
	frame      *frame
	id, name   string
	label      string
	proof      *typing.Proof
	conclusion typing.Expr

	vars      []*typing.Local
	notations []*typing.Def
	keys      []any // of what it abstracts after its context: variables, hypotheses and steps
}

// use applies the leaf's lemma, or another with the same binders, in a scope that has them all.
func (l *leaf) use(s *scope, name string) term {
	return apply(s.applied(l.claim.home, name, l.frame.context), lists.Map(l.keys, func(key any) term { return word(s.bound[key]) })...)
}

// admits finds the tactics after which Coq refuses Qed.
var admits = regexp.MustCompile(`(^|[^\w'])(admit|give_up)\s*[.;|\])]`)

// state writes the lemma, with the proof of the prover if there is one, and else that of the source.
func (l *leaf) state(keyword string, doc layout.Doc) {
	f, goal := l.frame, l.goal()
	goal.Obligation.Goals = append(goal.Obligation.Goals, goal)
	statement := f.expr(l.conclusion)
	_, givenUp := oblige.Tactics(l.proof.Script.Text)
	if givenUp || l.proof.Kind == syntax.Assumed {
		goal.Obligation.Status = oblige.Open
	}

	var script layout.Doc
	why := "Open"
	switch {
	case f.drafting:
		l.draft(goal, sentence(keyword, l.name, f.binders, statement.doc, nil))
	case f.prover.Script != nil:
		if text, ok := f.prover.Script(goal); ok {
			script = layout.Verbatim(text)
		}
	case givenUp || l.proof.Kind == syntax.Assumed:
	case l.proof.Kind == syntax.Script && l.proof.Script.Source != nil && !fromFocalize(l.proof.Script):
		tactics, _ := oblige.Tactics(l.proof.Script.Text)
		script = layout.Verbatim(strings.TrimRight(tactics, " \t\n"))
	case leftToProver(goal):
		why = "Left to focc prove"
	default:
		fallback := l.claim.pool.Take(l.name + "_open")
		f.put(f.admitted("Open unless the next proof does without it", l.proof.Span, "Lemma", fallback, f.binders, statement))
		script = l.automatic(goal, l.use(f.scope, fallback))
	}
	if script == nil {
		goal.Admitted, goal.Obligation.Admitted = true, true
		f.put(doc, f.admitted(why, l.proof.Span, keyword, l.name, f.binders, statement))
		return
	}
	f.put(doc, sentence(keyword, l.name, f.binders, statement.doc, nil), layout.Hard, text("Proof."))
	f.putLine(script)
	if _, verbatim := script.(layout.Verbatim); verbatim {
		f.chunks[len(f.chunks)-1].depth = 0
	} else {
		f.chunks[len(f.chunks)-1].depth++
	}
	f.chunks[len(f.chunks)-1].place = &goal.Place
	if f.prover.Script == nil && admits.MatchString(coqComment.ReplaceAllString(l.proof.Script.Text, " ")) && !fromFocalize(l.proof.Script) {
		goal.Admitted, goal.Obligation.Admitted, goal.Obligation.Status = true, true, oblige.Open
		f.putLine(text("Admitted."))
		return
	}
	f.putLine(text("Qed."))
}

func (l *leaf) goal() *oblige.Goal {
	f := l.frame
	goal := &oblige.Goal{
		Span: l.proof.Span, Obligation: l.claim.obligation, ID: l.id, Step: l.label, Proof: l.proof, Rep: f.rep,
		TypeParams: f.context.typeParams, Conclusion: l.conclusion, Printer: printer{f.fork()}, Constant: l.claim.absolute(l.name),
	}
	for _, entry := range f.context.env {
		if entry.Entity != nil {
			goal.Vars = append(goal.Vars, entry.Entity)
		}
	}
	goal.Vars = append(goal.Vars, l.vars...)
	for _, notation := range l.notations {
		goal.Defs = append(goal.Defs, oblige.Definition{Def: notation})
	}
	var cited []typing.Fact
	for _, fact := range l.proof.Facts {
		if fact.Span = (syntax.Span{}); !slices.Contains(cited, fact) {
			cited = append(cited, fact)
			l.cite(goal, fact)
		}
	}
	return goal
}

// cite adds what one citation makes known.
func (l *leaf) cite(goal *oblige.Goal, fact typing.Fact) {
	s := goal.Printer.(printer).scope
	named := func(name, term string, statement typing.Expr) {
		goal.Facts = append(goal.Facts, oblige.Fact{Name: name, Statement: statement, Proof: func([]typing.Type) string { return term }})
	}
	instance := func(name string, params []*typing.Var) func([]typing.Type) string {
		return func(args []typing.Type) string {
			if args == nil && len(params) > 0 {
				return name
			}
			return printer{s}.locked(func(s *scope) term { return call(name, s.typeArgs(params, args)...) })
		}
	}
	switch key, _, statement := l.claim.premise(fact); {
	case key != nil && fact.Step != nil:
		named(fact.Step.Label, s.bound[key], statement)
	case key != nil:
		named(fact.Hyp.Name, s.bound[key], statement)
	case fact.Type != nil:
		goal.Types = append(goal.Types, fact.Type)
	case fact.Theorem != nil:
		t := fact.Theorem
		goal.Facts = append(goal.Facts, oblige.Fact{Name: t.Name, TypeParams: t.TypeParams, Statement: t.Statement, Proof: instance(s.ref(t), t.TypeParams)})
	case fact.Of != nil && s.field(fact.Of, fact.Name).IsStatement():
		key := deps.Key{Of: fact.Of, Name: fact.Name}
		statement := s.field(fact.Of, fact.Name).Statement()
		if duty.IsFact(fact.Name) && s.collections[fact.Of] != nil {
			named(key.String(), s.compatibility(key, statement).String(), statement)
		} else {
			named(key.String(), s.part(key), statement)
		}
	case fact.Kind != syntax.ByDefinition:
	case fact.Of != nil:
		field := s.field(fact.Of, fact.Name)
		for i, def := range field.Function().Group.Defs {
			d := oblige.Definition{Of: fact.Of, Def: def}
			if e := s.equations[field.Def.Group.Defs[i]]; e != nil {
				proof := s.generated(field, e.name).String()
				d.Equation, d.Decreasing = func([]typing.Type) string { return proof }, e.parameter(def)
			}
			addDefinition(goal, d)
		}
	case fact.Def.Group.Place == typing.AtTop:
		for _, def := range fact.Def.Group.Defs {
			d := oblige.Definition{Def: def}
			if e := s.equations[def]; e != nil {
				d.Equation, d.Decreasing = instance(s.qualifier(s.globals[def].unit)+e.name, def.Group.TypeParams), e.parameter(def)
			}
			addDefinition(goal, d)
		}
	}
}

func (e *equation) parameter(def *typing.Def) *typing.Local {
	if e.decreasing < 0 {
		return nil
	}
	return def.Params[e.decreasing]
}

func addDefinition(goal *oblige.Goal, d oblige.Definition) {
	if !slices.ContainsFunc(goal.Defs, func(other oblige.Definition) bool {
		return other.Def == d.Def || d.Of != nil && other.Of == d.Of && other.Def.Name == d.Def.Name
	}) {
		goal.Defs = append(goal.Defs, d)
	}
}

// A printer is the scope of a goal, for a prover. Goals may be used in parallel.
type printer struct{ scope *scope }

func (p printer) locked(write func(*scope) term) string {
	p.scope.printing.Lock()
	defer p.scope.printing.Unlock()
	return write(p.scope).String()
}

func (p printer) Type(t typing.Type) string {
	return p.locked(func(s *scope) term { return s.typeTerm(t) })
}

func (p printer) Expr(e typing.Expr, names map[*typing.Local]string) string {
	return p.locked(func(s *scope) term {
		b := s.block()
		defer b.end()
		for local, name := range names {
			b.alias(local, word("("+name+")"))
		}
		return s.expr(e)
	})
}

func (p printer) EqualSpec(t typing.Type) string {
	return p.locked(func(s *scope) term { return s.equalSpec(t) })
}

func (p printer) Constructor(c *typing.Constructor) string {
	switch c {
	case typing.Nil:
		return p.scope.std("nil")
	case typing.Cons:
		return p.scope.std("cons")
	}
	return p.scope.constructor(c)
}

func (p printer) RecordConstructor(def *typing.TypeDef) string { return p.scope.ref(makerOf{def}) }
