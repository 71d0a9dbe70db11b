// Package problems gives the prover's engines small sets of clauses whose status is known.
package problems

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A Problem is a set of clauses, with a semicolon between two clauses and a bar between two literals.
//
// A literal is "a = b", "a < b" or a Boolean atom, with "~" before it if it is negative. Terms are in
// prefix form, with spaces for commas. They are variables if in upper case; numerals, add and mul have
// their usual meanings, and nil and cons are constructors. Any other name is free.
type Problem struct {
	Text        string
	Integers    bool // terms are integers, and not of a sort of their own
	Satisfiable bool
}

// FirstOrder lists problems that need equality and instances, and no arithmetic.
var FirstOrder = []Problem{
	{Text: "a = b; b = c; ~ f(a) = f(c)"},
	{Text: "f(a) = f(b); ~ a = b", Satisfiable: true},
	{Text: "f(f(f(a))) = a; f(f(f(f(f(a))))) = a; ~ f(a) = a"},
	{Text: "f(f(a)) = a; f(f(f(f(a)))) = a; ~ f(a) = a", Satisfiable: true},
	{Text: "a = b | a = c; p(b); p(c); ~ p(a)"},
	{Text: "a = b | a = c; p(b); ~ p(a)", Satisfiable: true},
	{Text: "cons(a b) = cons(c d); ~ b = d"},
	{Text: "cons(a b) = cons(c d); ~ a = d", Satisfiable: true},
	{Text: "a = nil; a = cons(b c)"},
	{Text: "~ p(X) | p(f(X)); p(a); ~ p(f(f(f(a))))"},
	{Text: "~ p(X) | p(f(X)); p(f(a)); ~ p(a)", Satisfiable: true},
	{Text: "~ r(X Y) | ~ r(Y Z) | r(X Z); r(a b); r(b c); r(c d); ~ r(a d)"},
	{Text: "~ r(X Y) | ~ r(Y Z) | r(X Z); r(a b); r(c b); ~ r(a c)", Satisfiable: true},
	{Text: "g(f(X)) = X; f(a) = f(b); ~ g(f(a)) = b"},
	{Text: "h(X Y) = h(Y X); h(e X) = X; ~ h(a e) = a"},
	{Text: "h(X Y) = h(Y X); ~ h(a h(b c)) = h(h(a b) c)", Satisfiable: true},
	{Text: "r(X f(X)); ~ r(Y Y)", Satisfiable: true},
}

// Propositional returns random clauses over the given number of atoms, with the status that trying
// all assignments gives. About half are satisfiable.
func Propositional(random *rand.Rand, atoms int) Problem {
	var clauses []string
	models := make([]int, 1<<atoms)
	for i := range models {
		models[i] = i
	}
	for range 5 * atoms {
		var lits []string
		positive, negative := 0, 0
		for _, atom := range random.Perm(atoms)[:3] {
			if random.IntN(2) == 0 {
				lits, positive = append(lits, "p"+strconv.Itoa(atom)), positive|1<<atom
			} else {
				lits, negative = append(lits, "~ p"+strconv.Itoa(atom)), negative|1<<atom
			}
		}
		clauses = append(clauses, strings.Join(lits, " | "))
		models = slices.DeleteFunc(models, func(model int) bool { return model&positive|^model&negative == 0 })
	}
	return Problem{Text: strings.Join(clauses, "; "), Satisfiable: len(models) > 0}
}

// Check fails the test unless refute returns the empty clause just if the problem is unsatisfiable,
// and then with a derivation that can be replayed.
func (p Problem) Check(t *testing.T, refute func(*clause.Theory, []*clause.Clause) *clause.Clause) {
	t.Helper()
	l := logic.New()
	r := &reader{Language: l, sort: &logic.Sort{Coq: "T"}, symbols: map[string]*logic.Symbol{}}
	if p.Integers {
		r.sort = l.Int
	}
	clausifier, theory := clause.NewClausifier(l, clause.Refuting, nil), clause.NewTheory(l)
	var clauses []*clause.Clause
	for i, text := range strings.Split(p.Text, ";") {
		fact := logic.Fact{Formula: r.clause(text), Proof: "H" + strconv.Itoa(i)}
		clauses = append(clauses, clausifier.Fact(fact, true).Clauses...)
	}
	empty := refute(theory, clauses)
	if (empty == nil) != p.Satisfiable {
		t.Errorf("%s: satisfiable is %v, but refuted is %v", p.Text, p.Satisfiable, empty != nil)
	}
	if empty == nil {
		return
	}
	refutation := clause.Refutation{Empty: empty, Theory: theory}
	if _, err := clausifier.Replay(l.Op(logic.Falsity), refutation, l.Symbols()); err != nil || len(empty.Lits) > 0 {
		t.Errorf("%s: the refutation has %d literals, and its replay gives %v", p.Text, len(empty.Lits), err)
	}
}

// A reader declares each symbol where it first meets it. It trusts its text to be well formed.
type reader struct {
	*logic.Language
	sort      *logic.Sort
	symbols   map[string]*logic.Symbol
	variables map[string]*term.Term
	tokens    []string
}

func (r *reader) clause(text string) *term.Term {
	r.variables = map[string]*term.Term{}
	var premises, conclusions []*term.Term
	for lit := range strings.SplitSeq(text, "|") {
		r.tokens = strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(lit))
		if r.accept("~") {
			premises = append(premises, r.atom())
		} else {
			conclusions = append(conclusions, r.atom())
		}
	}
	if conclusions == nil {
		conclusions = append(conclusions, r.Op(logic.Falsity))
	}
	body := r.Given(premises, r.Join(logic.Or, conclusions...))
	return r.Quantify(logic.Forall, term.Vars(body), body)
}

func (r *reader) accept(token string) bool {
	if len(r.tokens) == 0 || r.tokens[0] != token {
		return false
	}
	r.tokens = r.tokens[1:]
	return true
}

func (r *reader) atom() *term.Term {
	if !slices.Contains(r.tokens, "=") && !slices.Contains(r.tokens, "<") {
		return r.Op(logic.Holds, r.term(r.Bool))
	}
	left := r.term(r.sort)
	if r.accept("<") {
		return r.Op(logic.Less, left, r.term(r.sort))
	}
	r.accept("=")
	return r.Eq(left, r.term(r.sort))
}

func (r *reader) term(result *logic.Sort) *term.Term {
	name := r.tokens[0]
	r.tokens = r.tokens[1:]
	var args []*term.Term
	if r.accept("(") {
		for !r.accept(")") {
			args = append(args, r.term(r.sort))
		}
	}
	if n, err := strconv.ParseInt(name, 10, 64); err == nil {
		return r.Small(n)
	}
	if role, known := map[string]logic.Role{"add": logic.Add, "mul": logic.Mul}[name]; known {
		return r.Op(role, args...)
	}
	if name == strings.ToUpper(name) {
		if r.variables[name] == nil {
			r.variables[name] = r.Variable(result)
		}
		return r.variables[name]
	}
	if r.symbols[name] == nil {
		s := &logic.Symbol{Args: slices.Repeat([]*logic.Sort{r.sort}, len(args)), Result: result}
		s.Coq = logic.Prefix(name)
		if name == "nil" || name == "cons" {
			s.Role = logic.Constructor
		}
		r.symbols[name] = r.Declare(s)
	}
	return r.Apply(r.symbols[name], args...)
}
