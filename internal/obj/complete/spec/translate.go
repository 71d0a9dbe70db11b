package spec

import (
	"fmt"
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/module"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// A meaning is what a symbol stands for in the rewriter: an operator or a literal.
type meaning struct {
	op      *rewrite.Operator
	literal *rewrite.Term
}

// A symbolKey tells symbols apart. A polymorphic operator has a symbol for each connected component.
type symbolKey struct {
	op      *rewrite.Operator
	literal string
	kind    *term.Sort
}

func (m *Module) translateSorts() {
	names := make([]string, len(m.Declared.Sorts))
	for i, s := range m.Declared.Sorts {
		names[i] = m.Declared.SortName(s)
	}
	m.Sorts = term.NewSorts(names, func(i, j int) bool { return m.Theory.Leq(rewrite.Sort(i+1), rewrite.Sort(j+1)) })
}

// Sort returns the counterpart of a sort of the rewriter.
func (m *Module) Sort(s rewrite.Sort) *term.Sort { return m.Sorts[s-1] }

// Number is the inverse of Sort. A kind has NoSort.
func (m *Module) Number(s *term.Sort) rewrite.Sort { return rewrite.Sort(slices.Index(m.Sorts, s) + 1) }

// Symbol returns the symbol of an operator that is not polymorphic.
func (m *Module) Symbol(op *rewrite.Operator) *term.Symbol { return m.symbol(op, nil) }

func (m *Module) symbol(op *rewrite.Operator, kind *term.Sort) *term.Symbol {
	key := symbolKey{op: op, kind: kind}
	if m.symbols[key] != nil {
		return m.symbols[key]
	}
	instances := []*term.Sort{nil}
	if kind != nil {
		instances = kind.Below()
	}
	var ranks []term.Rank
	for _, rank := range op.Ranks {
		for _, instance := range instances {
			ranks = append(ranks, m.rank(rank, instance))
			if op.Comm && rank.Args[0] != rank.Args[1] {
				mirrored := rewrite.Rank{Args: []rewrite.Sort{rank.Args[1], rank.Args[0]}, Result: rank.Result}
				ranks = append(ranks, m.rank(mirrored, instance))
			}
		}
	}
	f := m.declare(key, meaning{op: op}, op.Name, ranks)
	f.Assoc, f.Comm = op.Assoc, op.Comm
	return f
}

func (m *Module) rank(rank rewrite.Rank, instance *term.Sort) term.Rank {
	sorts := make([]*term.Sort, len(rank.Args)+1)
	for i, s := range append([]rewrite.Sort{rank.Result}, rank.Args...) {
		sorts[i] = instance
		if s != rewrite.Any {
			sorts[i] = m.Sort(s)
		}
	}
	return term.Rank{Result: sorts[0], Args: sorts[1:]}
}

func (m *Module) declare(key symbolKey, meant meaning, name string, ranks []term.Rank) *term.Symbol {
	m.symbols[key], m.meanings = m.Signature.Add(name, len(ranks[0].Args), ranks...), append(m.meanings, meant)
	return m.symbols[key]
}

// Literal returns the constant that stands for a built-in value.
func (m *Module) Literal(t *rewrite.Term) *term.Term {
	t = rewrite.Literal(m.Theory.LiteralSort(t.Sort, t.Value), t.Value)
	key := symbolKey{literal: fmt.Sprint(t.Value), kind: m.Sort(t.Sort)}
	if m.symbols[key] == nil {
		m.declare(key, meaning{literal: t}, m.Brief(t), []term.Rank{{Result: key.kind}})
	}
	return term.New(m.symbols[key])
}

// Operator returns what a symbol stands for, or nil if that is a literal.
func (m *Module) Operator(f *term.Symbol) *rewrite.Operator { return m.meanings[f.ID].op }

// Translate returns the counterpart of an equation, or nil if it is too large, or has a variable of
// the universal sort.
func (m *Module) Translate(written *module.Equation) *Rule {
	eq := m.Declared.LowerEquation(written)
	sources := []*rewrite.Term{eq.Left, eq.Right, eq.Condition}
	if eq.Right.Op != nil && eq.Right.Op.Retract {
		sources[1] = eq.Right.Args[0] // it only marks a rule that is not sort-decreasing
	}
	var terms [3]*term.Term
	in := new(scope)
	for i, source := range sources {
		if source == nil {
			continue
		}
		terms[i] = m.translate(source, in)
		if terms[i] == nil {
			return nil
		}
	}
	return &Rule{Equation: derive.NewAxiom(terms[0], terms[1]), Condition: terms[2], Variables: in.variables,
		Written: written, Source: eq, Span: written.Span, Place: m.places[written]}
}

// A scope holds what the terms of one equation share.
type scope struct {
	variables []*rewrite.Term
	size      int
}

// translate nests the arguments of an associative operator to the right.
func (m *Module) translate(t *rewrite.Term, in *scope) *term.Term {
	in.size++
	switch {
	case in.size > maxSize || t.IsVar() && t.Sort <= rewrite.NoSort:
		return nil
	case t.IsVar():
		i := slices.IndexFunc(in.variables, func(v *rewrite.Term) bool { return v.Name == t.Name && v.Sort == t.Sort })
		if i < 0 {
			i, in.variables = len(in.variables), append(in.variables, t)
		}
		return term.Var(i, m.Sort(t.Sort))
	case t.Op == nil:
		return m.Literal(t)
	}
	if t.Op.Retract && slices.Contains(t.Op.Ranks[0].Args, rewrite.Any) {
		return nil
	}
	args := make([]*term.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = m.translate(arg, in)
		if args[i] == nil {
			return nil
		}
	}
	var kind *term.Sort
	if i := slices.Index(t.Op.Ranks[0].Args, rewrite.Any); i >= 0 {
		kind = args[i].Sort.Kind
	} else if t.Op.Ranks[0].Result == rewrite.Any {
		return nil
	}
	f := m.symbol(t.Op, kind)
	for n := len(args); n > f.Arity; n-- {
		args = append(args[:n-2], term.New(f, args[n-2], args[n-1]))
	}
	return term.New(f, args...)
}

// Lower returns terms for the rewriter. It names their variables together, by the module's own
// names for each sort where it has enough.
func (m *Module) Lower(terms ...*term.Term) []*rewrite.Term {
	variables, taken := map[int]*rewrite.Term{}, map[string]bool{}
	for _, v := range term.Vars(terms...) {
		name := m.variableName(v.Sort, taken)
		variables[v.Number()], taken[name] = rewrite.Var(name, m.Number(v.Sort)), true
	}
	var lower func(t *term.Term) *rewrite.Term
	lower = func(t *term.Term) *rewrite.Term {
		if t.IsVar() {
			return variables[t.Number()]
		}
		if m.Operator(t.Op) == nil {
			return m.meanings[t.Op.ID].literal
		}
		lowered := &rewrite.Term{Op: m.Operator(t.Op), Sort: m.Number(t.Sort)}
		for _, arg := range t.Args {
			lowered.Args = append(lowered.Args, lower(arg))
		}
		return lowered
	}
	lowered := make([]*rewrite.Term, len(terms))
	for i, t := range terms {
		lowered[i] = lower(t)
	}
	return lowered
}

// variableName never gives one name to two sorts, so that one declaration serves a whole module.
func (m *Module) variableName(s *term.Sort, taken map[string]bool) string {
	for _, name := range m.names[s] {
		if !taken[name] {
			return name
		}
	}
	for n := 1; ; n++ {
		if name := fmt.Sprint("V", n); m.reserve(name, s) {
			return name
		}
	}
}

func (m *Module) reserve(name string, s *term.Sort) bool {
	if m.reserved[name] || m.Declared.HasWord(name) {
		return false
	}
	m.reserved[name], m.names[s] = true, append(m.names[s], name)
	return true
}

// Texts writes terms in the module's syntax, naming their variables together.
func (m *Module) Texts(terms ...*term.Term) []string {
	texts := make([]string, len(terms))
	for i, t := range m.Lower(terms...) {
		texts[i] = m.Brief(t)
	}
	return texts
}

// Format writes an equation with a sign between its sides.
func (m *Module) Format(e *derive.Equation, sign string) string {
	sides := m.Texts(e.Left, e.Right)
	return sides[0] + " " + sign + " " + sides[1]
}
