package clause

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"focc/internal/prove/logic"
	"focc/internal/term"
)

// An atomState is what unit propagation knows of an atom.
type atomState struct {
	atom   *term.Term
	known  bool
	truth  bool
	name   string // of its proof if it is true, and of the way from it to the answer if it is false
	reason *instance
}

type instance struct {
	Step
	atoms  []*atomState
	unit   *atomState // what it settled; nil for the conflict
	fired  bool
	needed bool
}

// A propagation derives the answer from the negation of a clause.
type propagation struct {
	theory    *Theory
	axiomatic bool
	atoms     map[uint64][]*atomState
	instances []*instance
}

func (p *propagation) state(atom *term.Term) *atomState {
	hash := atom.Hash()
	for _, known := range p.atoms[hash] {
		if term.Equal(known.atom, atom) {
			return known
		}
	}
	state := &atomState{atom: atom}
	p.atoms[hash] = append(p.atoms[hash], state)
	// Engines take reflexivity and symmetry for granted.
	if !p.axiomatic {
		p.add(p.theory.implicit(atom))
	}
	return state
}

func (p *propagation) add(steps []Step) {
	for _, step := range steps {
		if step.Clause == nil {
			p.add(p.theory.expand(step))
			continue
		}
		in := &instance{Step: step}
		p.instances = append(p.instances, in)
		for _, lit := range step.Clause.Instance(step.Subst) {
			in.atoms = append(in.atoms, p.state(lit.Atom))
		}
	}
}

// run returns the instances in the order in which they settle an atom, and last the conflict.
func (p *propagation) run() []*instance {
	var trail []*instance
	for progress := true; progress; {
		progress = false
	instances:
		for _, in := range p.instances {
			if in.fired {
				continue
			}
			var open *atomState
			var truth bool
			for i, state := range in.atoms {
				positive := in.Clause.Lits[i].Positive
				if state.known && state.truth == positive ||
					!state.known && open != nil && (open != state || truth != positive) {
					continue instances
				}
				if !state.known {
					open, truth = state, positive
				}
			}
			in.fired, in.unit, progress, trail = true, open, true, append(trail, in)
			if open == nil {
				return trail
			}
			open.known, open.truth, open.reason = true, truth, in
		}
	}
	return nil
}

// propagate proves the answer from the steps of a derived clause.
func (s *scope) propagate(c *Clause) string {
	p := propagation{theory: s.theory, axiomatic: c.axiomatic, atoms: map[uint64][]*atomState{}}
	for i, lit := range c.raw {
		state := p.state(lit.Atom)
		if state.known && state.truth == lit.Positive {
			// Discharging can make a clause that has a literal and its negation.
			if lit.Positive {
				return "(" + s.literals[i] + " " + state.name + ")"
			}
			return "(" + state.name + " " + s.literals[i] + ")"
		}
		state.known, state.truth, state.name = true, !lit.Positive, s.literals[i]
	}
	p.add(c.steps)
	trail := p.run()
	if trail == nil {
		s.err = errors.New("a clause does not follow from its steps")
		return "_"
	}
	trail[len(trail)-1].needed = true
	for _, in := range slices.Backward(trail) {
		for _, state := range in.atoms {
			if in.needed && state.reason != nil {
				state.reason.needed = true
			}
		}
	}
	var opening strings.Builder
	var closing []string
	for _, in := range trail {
		if in.needed {
			before, after := s.use(in)
			opening.WriteString(before)
			closing = append(closing, after)
		}
	}
	slices.Reverse(closing)
	return opening.String() + strings.Join(closing, "")
}

// use writes an instance. The rest of the proof goes between the two results. Each argument
// is written out: Coq takes far longer to infer one under many binders than to read it.
func (s *scope) use(in *instance) (before, after string) {
	if s.suitsInline(in) {
		return s.inline(in)
	}
	used := s.lemma(in.Clause)
	args := []string{used.name}
	for i, sort := range used.sorts {
		args = append(args, s.show(in.Subst.Apply(term.Var(i, nil)), sort))
	}
	for _, t := range used.witnesses {
		w := s.witness(in.Subst.Apply(t))
		args = append(args, w.name, w.spec)
	}
	hole, holes := 0, 0
	for _, state := range in.atoms {
		if state == in.unit {
			hole, holes = len(args), holes+1
			args = append(args, "_fu")
		} else {
			args = append(args, state.name)
		}
	}
	call := strings.Join(args, " ")
	if in.unit == nil {
		return "(" + call + ")", ""
	}
	in.unit.name = s.lang.Name("h")
	switch {
	case !in.unit.truth:
		return "(let " + in.unit.name + " := fun _fu => " + call + " in ", ")"
	case holes > 1:
		atom := s.atom(in.unit.atom)
		opening := fmt.Sprintf("((fun _fu : %s -> %s => %s) (fun %s => ", atom, s.answer, call, in.unit.name)
		return opening, "))"
	}
	opening := "(" + strings.Join(args[:hole], " ") + " (fun " + in.unit.name + " => "
	closing := strings.Join(append([]string{")"}, args[hole+1:]...), " ") + ")"
	return opening, closing
}

// maxDepth bounds how deeply clauses are written within each other, for the sake of Coq's stack.
const maxDepth = 16

// inline is use for a clause that needs no lemma, since this is its only use. That saves stating
// it, and Coq's time goes with the length of the text.
func (s *scope) inline(in *instance) (before, after string) {
	c, inner := in.Clause, s.newScope()
	inner.inBody, inner.depth, inner.locals = true, s.depth+1, maps.Clone(s.locals)
	sorts := Sorts(s.lang, c)
	for i, number := range *c.numbering() {
		inner.vars[number] = s.show(in.Subst.Apply(term.Var(i, nil)), sorts[i])
	}
	var unit string
	for _, state := range in.atoms {
		text := s.atom(state.atom) // which obtains its witnesses
		if state == in.unit {
			unit = text
		}
	}
	inner.witnesses = slices.DeleteFunc(slices.Clone(s.witnesses), func(w witness) bool {
		return c.Vars > 0 || w.term.VarLimit() > 0
	})
	hole := s.lang.Name("u")
	for _, state := range in.atoms {
		inner.literals = append(inner.literals, cmp.Or(state.name, hole))
	}
	proof := inner.prove(c)
	if in.unit == nil {
		return proof, ""
	}
	in.unit.name = s.lang.Name("h")
	if in.unit.truth {
		return fmt.Sprintf("(let %s := fun %s : %s => ", hole, in.unit.name, unit), " in " + proof + ")"
	}
	return fmt.Sprintf("(let %s := fun %s : %s => %s in ", in.unit.name, hole, unit, proof), ")"
}

// suitsInline reports whether inline can write the instance, and should.
func (s *scope) suitsInline(in *instance) bool {
	c := in.Clause
	if s.usage[c] != 1 || s.lemmas[c] != nil || s.depth == maxDepth {
		return false
	}
	return c.Vars == 0 || c.input != nil && !slices.ContainsFunc(c.Lits, func(lit Literal) bool {
		return mentionsSkolem(s.lang, lit.Atom)
	})
}

func mentionsSkolem(l *logic.Language, t *term.Term) bool {
	return l.Is(t, logic.Skolem) || slices.ContainsFunc(t.Args, func(arg *term.Term) bool {
		return mentionsSkolem(l, arg)
	})
}
