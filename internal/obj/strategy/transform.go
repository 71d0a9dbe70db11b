package strategy

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/suggest"
	"focc/internal/obj/complete/spec"
	"focc/internal/obj/module"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
)

// Both transformations add quoted constructors c', which evaluate all their arguments; quote, which
// turns a term into them; and unquote, which turns them back. In E, quote evaluates its argument first.
// In V it does not: it passes to a copy g' of each operator that can come outermost, and those copies
// build quoted constructors, so a term with any other operator on top stops at once.

// Transform returns the source of a module that reaches all values: by transformation E if name is a
// sort, and by V if it is a defined operator.
func Transform(m *module.Module, name string) (string, error) {
	t := &transformer{analysis: analyze(spec.New(m)), made: m.Reopen(), copies: map[copyKey]*signature.Op{},
		quotes: map[quoteKey]*signature.Op{}, words: map[any]string{}}
	sorts, ops := t.Declared.Named(name), t.named(name)
	var err error
	switch {
	case len(sorts) > 0 && sorts[0] != signature.Universal:
		t.letter, err = "E", t.start(t.Declared.Number(sorts[0]))
	case len(ops) > 0:
		t.letter, t.outermost = "V", ops
		for _, op := range ops {
			for _, rank := range op.Ranks {
				err = cmp.Or(err, t.start(rank.Result))
			}
		}
	default:
		return "", t.unknown(name)
	}
	if err = cmp.Or(err, t.build()); err != nil {
		return "", err
	}
	return fmt.Sprintf("*** Transformation %s of %s for %s. To reach the value of a term T, reduce %s(%s(T)).\n%s",
		t.letter, m.Name, name, t.word("unquote", "unquote"), t.word("quote", "quote"),
		t.made.Flat().Source(m.Name+"-"+t.letter)), nil
}

type transformer struct {
	*analysis
	letter       string
	made         *module.Module
	constructors []*operator // the paper's C*
	outermost    []*operator // the paper's D^f; it grows while V's rules are made

	copies map[copyKey]*signature.Op
	quotes map[quoteKey]*signature.Op
	words  map[any]string // the new names
}

type copyKey struct {
	of     *signature.Op
	prefix string
}

type quoteKey struct {
	name string
	sort *signature.Sort
}

func (t *transformer) named(name string) []*operator {
	return slices.DeleteFunc(slices.Clone(t.operators), func(op *operator) bool {
		return !op.defined || op.Name != name && strings.ReplaceAll(op.Name, "_", "") != name
	})
}

func (t *transformer) unknown(name string) error {
	var known []string
	for _, s := range t.Declared.Sorts {
		known = append(known, s.Name)
	}
	for _, op := range t.operators {
		if op.defined {
			known = append(known, op.Name)
		}
	}
	if near := suggest.Nearest(name, slices.Values(known)); near != "" {
		return fmt.Errorf("%s has no sort or defined operator %s; did you mean %s?", t.Name, name, near)
	}
	return fmt.Errorf("%s has no sort or defined operator %s", t.Name, name)
}

// start takes in the constructors of a sort.
func (t *transformer) start(sort rewrite.Sort) error {
	constructors, _ := t.constructorsIn(sort)
	if len(constructors) == 0 {
		return fmt.Errorf("the sort %s has no constructors of the user's, so there is nothing to transform",
			t.Declared.Sort(sort).Name)
	}
	t.constructors = appendNew(t.constructors, constructors...)
	return nil
}

func (t *transformer) build() error {
	for next := 0; next < len(t.outermost); next++ {
		t.copyRules(t.outermost[next])
	}
	for _, op := range slices.Concat(t.constructors, t.outermost) {
		if op.Identity != nil || op.defined && (op.Assoc || op.Builtin != "") ||
			slices.Contains(op.Ranks[0].Args, rewrite.Any) {
			return fmt.Errorf("transformation %s cannot copy %s, because of its attributes or its rank; "+
				"reduce with --normalize instead", t.letter, op.Name)
		}
	}
	for _, op := range slices.Concat(t.constructors, t.outermost) {
		for _, declared := range t.tops(op) {
			xs := t.variables(declared)
			arguments := xs
			if !op.defined {
				arguments = t.wrapAll("quote", xs)
			}
			quoted := t.wrap("quote", signature.App(declared, xs...))
			t.equate(quoted, signature.App(t.copyOf(declared, ""), arguments...))
		}
	}
	for _, op := range t.constructors {
		t.unquoteRules(op)
	}
	t.passOpaqueSorts()
	return nil
}

func (t *transformer) unquoteRules(c *operator) {
	for _, declared := range t.tops(c) {
		xs, builder := t.variables(declared), declared
		if len(c.skipped(c.all())) > 0 {
			// c would leave an unquote in its lazy argument, so a function evaluates them first.
			builder = t.copyOf(declared, "f")
		}
		unquoted := t.wrap("unquote", signature.App(t.copyOf(declared, ""), xs...))
		t.equate(unquoted, signature.App(builder, t.wrapAll("unquote", xs)...))
		if builder != declared {
			t.equate(signature.App(builder, xs...), signature.App(declared, xs...))
		}
	}
}

// passOpaqueSorts lets quote and unquote pass the values of the prelude and of parameters.
func (t *transformer) passOpaqueSorts() {
	var opaque []*signature.Sort
	for _, s := range t.Declared.Sorts {
		givesSort := func(rank rewrite.Rank) bool { return t.Theory.Leq(rank.Result, t.Declared.Number(s)) }
		builds := func(c *operator) bool { return slices.ContainsFunc(c.Ranks, givesSort) }
		if t.PlaceOfSort(s) <= spec.Loose && t.quoted(s) && !slices.ContainsFunc(t.constructors, builds) {
			opaque = append(opaque, s)
		}
	}
	for _, s := range opaque {
		isAbove := func(other *signature.Sort) bool { return other != s && t.Declared.Leq(s, other) }
		if !slices.ContainsFunc(opaque, isAbove) {
			x := signature.Var("X", s)
			t.equate(t.wrap("quote", x), x)
			t.equate(t.wrap("unquote", x), x)
		}
	}
}

// copyRules adds the paper's S for one operator.
func (t *transformer) copyRules(g *operator) {
	for _, eq := range t.Declared.All().Equations {
		if eq.Obstacle() == "" && t.operatorOf(eq.Left) == g {
			left := signature.App(t.copyOf(eq.Left.Op, ""), eq.Left.Args...)
			t.equate(left, t.kappa(eq.Right)).Condition = eq.Condition
		}
	}
}

// kappa quotes a right side down to its outermost defined operators, and notes those.
func (t *transformer) kappa(r *signature.Term) *signature.Term {
	op := t.operatorOf(r)
	switch {
	case !t.quoted(r.Sort):
		return r
	case op != nil && op.defined:
		t.outermost = appendNew(t.outermost, op)
		return signature.App(t.copyOf(r.Op, ""), r.Args...)
	case slices.Contains(t.constructors, op):
		args := make([]*signature.Term, len(r.Args))
		for i, arg := range r.Args {
			args[i] = t.kappa(arg)
		}
		return signature.App(t.copyOf(r.Op, ""), args...)
	case r.Op != nil && r.Op.Builtin == "if":
		args := []*signature.Term{r.Args[0], t.kappa(r.Args[1]), t.kappa(r.Args[2])}
		return &signature.Term{Op: r.Op, Sort: r.Sort, Args: args}
	}
	// Any operator of a sort that occurs in a value of this one may come out of it.
	_, sorts := t.constructorsIn(t.Declared.Number(r.Sort))
	for _, g := range t.operators {
		candidate := g.defined && t.quoted(t.Declared.Sort(g.Ranks[0].Result))
		if candidate && slices.ContainsFunc(g.Ranks, func(rank rewrite.Rank) bool {
			return slices.ContainsFunc(sorts, func(s rewrite.Sort) bool { return t.Theory.Leq(rank.Result, s) })
		}) {
			t.outermost = appendNew(t.outermost, g)
		}
	}
	return t.wrap("quote", r)
}

func (t *transformer) operatorOf(r *signature.Term) *operator {
	if r.Op == nil {
		return nil
	}
	return t.of[t.Declared.Symbol(r.Op)]
}

func (t *transformer) equate(left, right *signature.Term) *module.Equation {
	eq := &module.Equation{Left: left, Right: right, Span: t.Span}
	t.made.AddEquation(eq)
	return eq
}
