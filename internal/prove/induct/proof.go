package induct

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"focc/internal/prove/logic"
)

// levels is a set of the binders around a place in a proof, numbered from the outside in.
type levels uint64

// maxLevel is the innermost binder that there can be.
const maxLevel = 62

func (l levels) has(level int) bool { return l&(1<<level) != 0 }
func (l levels) innermost() int     { return max(bits.Len64(uint64(l))-1, 0) }

// A proof is a Coq term whose type can be inferred. Proofs share their parts, and are written out only
// once the search has succeeded.
type proof struct {
	parts  []any  // a function and its arguments: each a string, *logic.Sort, *expr, *proof or function
	levels levels // the binders that it needs
	binds  int    // if not 0, this is the binder of that level: the last part is its body, the rest parameters

	lemma *lemma // that it names
	cite  string // the fact that it names
}

// A function is the Coq function from a variable to a body.
type function struct{ variable, body *expr }

// A place is the Coq function that gives a term another argument at an index.
type place struct {
	of    *expr
	index int
}

// A hypothesis is a formula with its proof.
type hypothesis struct {
	formula *expr
	proof   *proof
}

// A lemma is stated and proved at the start of the script, if the proof comes to use it.
type lemma struct {
	name      string
	statement *expr
	body      *proof        // a proof with no free variable, or else
	tactics   func() string // the sentences that bring in the name
	needs     []*lemma      // what the tactics name
	cites     []string
}

// say returns the application of the first part to the others.
func say(parts ...any) *proof {
	p := &proof{parts: parts}
	for _, part := range parts {
		switch part := part.(type) {
		case *proof:
			p.levels |= part.levels
		case *expr:
			p.levels |= part.levels
		case function:
			p.levels |= part.body.levels
		case place:
			p.levels |= part.of.levels
		}
	}
	return p
}

// applied returns a proof given terms, and then proofs.
func applied(head *proof, terms []*expr, proofs ...*proof) *proof {
	if len(terms)+len(proofs) == 0 {
		return head
	}
	parts := []any{head}
	for _, t := range terms {
		parts = append(parts, t)
	}
	for _, p := range proofs {
		parts = append(parts, p)
	}
	return say(parts...)
}

// assumption returns a hypothesis that the binder of a level introduces.
func (p *Prover) assumption(formula *expr, level int) hypothesis {
	return hypothesis{formula, &proof{parts: []any{p.lang.Name("h")}, levels: 1 << level}}
}

// bind returns the function from parameters, which are variables and hypotheses, to a proof.
func bind(level int, parameters []any, body *proof) *proof {
	if len(parameters) == 0 {
		return body
	}
	p := &proof{parts: append(slices.Clip(parameters), body), levels: body.levels, binds: level}
	for _, parameter := range parameters {
		if h, ok := parameter.(hypothesis); ok {
			p.levels |= h.formula.levels
		}
	}
	p.levels &^= 1 << level
	return p
}

func (p *Prover) newLemma(statement *expr) (*lemma, *proof) {
	// The last character keeps one name from being the start of another.
	made := &lemma{name: p.lang.Name("k") + "_", statement: statement}
	return made, &proof{parts: []any{made.name}, lemma: made}
}

// helper returns the name of a term, which is written only if it is used. A key has one helper.
func (p *Prover) helper(key any, write func() string) *proof {
	if p.helpers[key] == nil {
		made, name := p.newLemma(nil)
		made.tactics = func() string { return fmt.Sprintf("pose proof %s as %s.\n", write(), made.name) }
		p.helpers[key] = name
	}
	return p.helpers[key]
}

// law is helper for a formula that a tactic proves.
func (p *Prover) law(key any, tactic string, statement func() *expr) *proof {
	return p.helper(key, func() string {
		return "(ltac:(clear; " + tactic + ") : " + p.lang.Coq(statement().term) + ")"
	})
}

// A script is the text of a proof, with the lemmas that come before it.
type script struct {
	lang    *logic.Language
	text    strings.Builder
	written map[*lemma]bool
	cites   []string
}

func (s *script) cite(names ...string) {
	for _, name := range names {
		if name != "" && !slices.Contains(s.cites, name) {
			s.cites = append(s.cites, name)
		}
	}
}

func (s *script) state(l *lemma) {
	if s.written[l] {
		return
	}
	s.written[l] = true
	s.cite(l.cites...)
	for _, needed := range l.needs {
		s.state(needed)
	}
	if l.body == nil {
		s.text.WriteString(l.tactics())
		return
	}
	body := s.term(l.body)
	fmt.Fprintf(&s.text, "assert (%s : %s).\n{ exact %s. }\n", l.name, s.lang.Coq(l.statement.term), body)
}

// term writes a proof, after stating the lemmas that it uses.
func (s *script) term(p *proof) string {
	w := &writer{script: s, uses: map[any]int{}}
	w.count(p)
	return w.within(0, p)
}

// A writer names what occurs twice in a proof, just inside the innermost binder that it needs.
type writer struct {
	*script
	uses   map[any]int
	scopes [maxLevel + 2]*scope
}

type scope struct {
	lets  strings.Builder
	names map[any]string
}

func (w *writer) count(part any) {
	switch part := part.(type) {
	case *proof:
		w.uses[part]++
		if w.uses[part] == 1 {
			for _, inner := range part.parts {
				w.count(inner)
			}
		}
	case *expr:
		w.uses[part]++
		if w.uses[part] == 1 {
			for _, arg := range part.args {
				w.count(arg)
			}
		}
	case place:
		for _, arg := range part.of.args {
			w.count(arg)
		}
	case function:
		w.count(part.body)
	}
}

func (w *writer) within(level int, body *proof) string {
	outer, inner := w.scopes[level], &scope{names: map[any]string{}}
	w.scopes[level] = inner
	text := w.write(body)
	w.scopes[level] = outer
	return "(" + inner.lets.String() + text + ")"
}

func (w *writer) shared(part any, needs levels, write func() string) string {
	s := w.scopes[needs.innermost()]
	if w.uses[part] < 2 {
		return write()
	}
	if s.names[part] == "" {
		text := write()
		s.names[part] = w.lang.Name("s")
		s.lets.WriteString("let " + s.names[part] + " := " + text + " in\n")
	}
	return s.names[part]
}

func (w *writer) write(part any) string {
	switch part := part.(type) {
	case *logic.Sort:
		return part.Coq
	case *expr:
		switch {
		case part.role == variable:
			return logic.VariableName(part.term)
		case part.loose || len(part.args) == 0:
			return w.application(part, -1)
		}
		return w.shared(part, part.levels, func() string { return w.application(part, -1) })
	case place:
		return "(fun _fz : " + part.of.args[part.index].sort.Coq + " => " + w.application(part.of, part.index) + ")"
	case function:
		return "(fun " + w.parameter(part.variable) + " => " + w.write(part.body) + ")"
	case *proof:
		if part.lemma != nil {
			w.state(part.lemma)
		}
		w.cite(part.cite)
		if len(part.parts) == 1 {
			return w.write(part.parts[0])
		}
		return w.shared(part, part.levels, func() string { return w.compound(part) })
	}
	return part.(string)
}

// application writes e, with the variable of a place for the argument at one index.
func (w *writer) application(e *expr, hole int) string {
	args := make([]string, len(e.args))
	for i, arg := range e.args {
		args[i] = "_fz"
		if i != hole {
			args[i] = w.write(arg)
		}
	}
	return e.symbol.Coq(args)
}

func (w *writer) parameter(part any) string {
	if h, ok := part.(hypothesis); ok {
		// Its formula may be about a variable of the same binder, inside which its parts would be named.
		return "(" + w.write(h.proof) + " : " + w.lang.Coq(h.formula.term) + ")"
	}
	return "(" + w.write(part) + " : " + part.(*expr).sort.Coq + ")"
}

func (w *writer) compound(p *proof) string {
	texts := make([]string, len(p.parts))
	for i, part := range p.parts {
		switch {
		case p.binds == 0:
			texts[i] = w.write(part)
		case i < len(p.parts)-1:
			texts[i] = w.parameter(part)
		default:
			texts[0], texts[i] = "fun "+texts[0], "=> "+w.within(p.binds, part.(*proof))
		}
	}
	return "(" + strings.Join(texts, " ") + ")"
}
