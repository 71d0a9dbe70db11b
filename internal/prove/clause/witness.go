package clause

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A skolem is what a script has stated once about a Skolem symbol.
type skolem struct {
	params []*term.Term // the variables and the other Skolem terms of its formula
	spec   string       // a predicate on params and a value
	exists string       // given params and any value of the sort, the answer follows if it does from a witness
}

// skolem states what a symbol stands for. For "exists x, B x" a value y meets the specification if
// the formula gives B y, and for "forall x, B x" if B y gives the formula; "gives" is written with
// the answer, as in a clause.
func (sc *script) skolem(symbol *logic.Symbol) *skolem {
	if known := sc.skolems[symbol]; known != nil {
		return known
	}
	l, whole, sort := sc.lang, symbol.Witness.Formula, symbol.Result.Coq
	made := &skolem{params: parameters(l, whole), spec: l.Name("w")}
	names := lists.Map(made.params, func(*term.Term) string { return l.Name("x") })
	var binders []string
	for i, param := range made.params {
		binders = append(binders, "("+names[i]+" : "+l.SortOf(param).Coq+") ")
	}
	heading, spec := strings.Join(binders, ""), logic.Prefix(made.spec)(slices.Concat(names, []string{"_fy"}))
	show := func(f *term.Term) string { return l.Template(made.params, f)(names) }
	body := l.Open(whole, l.Constant("_fy", symbol.Result))
	// Try any value. If the rest of the proof finds it wanting, that shows a better one.
	from, to := whole, body
	better := "(fun _fe _ => match _fe with Focc.ex_intro _ _fy _fb => _fk _fy (fun _ _fc => _fc _fb) end)"
	if l.Is(whole, logic.Forall) {
		from, to = body, whole
		stable := sc.stabilize(body, show, func(not string) string {
			return "(_fk _fy (fun _fb _ => " + not + " _fb))"
		})
		better = fmt.Sprintf("(fun _ _fc => _fc (fun _fy : %s => %s))", sort, stable)
	}
	fmt.Fprintf(&sc.text, "pose (%s := fun %s(_fy : %s) => %s -> (%s -> %s) -> %[6]s).\n",
		made.spec, heading, sort, show(from), show(to), sc.answer)
	made.exists = sc.helper(fmt.Sprintf("(fun %s(_fany : %s) (_fk : forall _fy, %s -> %s) => _fk _fany %s)",
		heading, sort, spec, sc.answer, better))
	sc.skolems[symbol] = made
	return made
}

// parameters returns the free variables of a formula, and then its Skolem terms.
func parameters(l *logic.Language, f *term.Term) []*term.Term {
	params := l.FreeVars(f)
	for part := range f.Subterms() {
		if l.Is(part, logic.Skolem) && logic.Index(params, part) < 0 {
			params = append(params, part)
		}
	}
	return params
}

// A witness is a Skolem term, with the names of its value and of the proof that it is one.
type witness struct {
	term       *term.Term
	name, spec string
}

// witness returns the names for a Skolem term, which it binds or obtains the first time.
func (s *scope) witness(t *term.Term) witness {
	for _, w := range s.witnesses {
		if term.Equal(w.term, t) {
			return w
		}
	}
	l, symbol := s.lang, s.lang.Head(t)
	stated := s.skolem(symbol)
	args := lists.Map(stated.params, func(param *term.Term) string {
		argument := func(v *term.Term) *term.Term { return t.Args[logic.Index(symbol.Witness.Params, v)] }
		return s.show(param.MapVars(argument), l.SortOf(param))
	})
	w := witness{term: t}
	if s.inBody {
		w.name, w.spec = l.Name("y"), l.Name("s")
		call := strings.Join(append(args, s.inhabitant(symbol.Result)), " ")
		s.obtained = append(s.obtained, fmt.Sprintf("(%s %s (fun %s %s => ", stated.exists, call, w.name, w.spec))
	} else {
		w.name = s.bind("y", symbol.Result.Coq)
		w.spec = s.bind("s", logic.Prefix(stated.spec)(append(args, w.name)))
	}
	s.witnesses, s.locals[symbol.Result] = append(s.witnesses, w), w.name
	return w
}

// isVacuous reports whether f quantifies over a sort that is taken to be empty.
func (c *Clausifier) isVacuous(f *term.Term) bool {
	s := c.lang.Head(f)
	return s.Role >= logic.Forall && c.empty[c.lang.SortOf(s.Bound[0])] != ""
}

func (r rewriting) expandVacuous() {
	l := r.lang
	answer := r.answer("(" + r.empty[l.SortOf(l.Head(r.formula).Bound[0])] + " _fy)")
	switch {
	case l.Is(r.formula, logic.Exists) && !r.premise:
		r.gives(func(s *scope, proof string) string {
			return fmt.Sprintf("(match %s return %s with Focc.ex_intro _ _fy _ => %s end)", proof, s.answer, answer)
		})
	case l.Is(r.formula, logic.Forall) && r.premise && r.mode == Direct:
		r.in.Partial = true
	case l.Is(r.formula, logic.Forall) && r.premise:
		r.from(func(*scope) string { return "(fun _fy => " + anything(answer) + ")" })
	}
}
