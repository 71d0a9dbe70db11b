package spec

import (
	"fmt"
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/module"
	"focc/internal/rewrite"
	"focc/internal/term"
	"focc/internal/term/ac"
)

// Package ac knows associativity and commutativity. An identity is reduced to those: its law becomes a rule,
// and a rule whose variables may stand for it becomes several, one for each way in which they vanish.

// maxVariants bounds the forms of one rule.
const maxVariants = 256

// Obstacle names f with the reason why package ac cannot reason about it, or is empty.
func (m *Module) Obstacle(f *term.Symbol) string {
	switch op := m.Operator(f); {
	case !m.Interpreted(f):
		return ""
	case op.Assoc && !op.Comm && op.Builtin == "":
		return "the operator " + f.Name + ", which is associative and not commutative"
	case m.OrderObstacle(f) == "" && f.Comm && !m.KeepsSorts(f):
		return "the operator " + f.Name + ", whose attributes change the sorts of its terms"
	}
	return m.OrderObstacle(f)
}

// KeepsSorts is ac.KeepsSorts, worked out once for each symbol.
func (m *Module) KeepsSorts(f *term.Symbol) bool {
	if _, known := m.sortsKept[f]; !known {
		m.sortsKept[f] = ac.KeepsSorts(f)
	}
	return m.sortsKept[f]
}

// OrderObstacle names f with the reason why no order accounts for all that it matches, or is empty.
func (m *Module) OrderObstacle(f *term.Symbol) string {
	switch op := m.Operator(f); {
	case !m.Interpreted(f):
		return ""
	case op.Retract || m.Computed(op) || m.PlaceOf(op) == Prelude:
		return m.Interpretation(f)
	case op.Idem:
		return "the idempotent operator " + f.Name
	case m.computed[op] || m.layered(op):
		return "the operator " + f.Name + ", whose attributes hold on some of its sorts only"
	case op.Identity != nil && len(op.Identity.Args) > 0:
		return "the operator " + f.Name + ", whose identity is no constant"
	}
	return ""
}

// layered reports whether an equation that the user did not write leads to op.
func (m *Module) layered(op *rewrite.Operator) bool {
	return slices.ContainsFunc(m.Theory.Equations, func(eq *rewrite.Equation) bool {
		return eq.Origin == nil && eq.Right.Op == op
	})
}

// Identity returns that of f, or nil.
func (m *Module) Identity(f *term.Symbol) *term.Term {
	if op := m.Operator(f); op != nil && op.Identity != nil {
		return m.translate(op.Identity, new(scope))
	}
	return nil
}

// IdentityRules returns the laws of the identities that the user has declared.
func (m *Module) IdentityRules() (laws []*Rule) {
	for _, op := range m.Theory.Operators {
		if op.Identity == nil || m.PlaceOf(op) == Prelude || slices.Contains(op.Ranks[0].Args, rewrite.Any) {
			continue
		}
		f := m.Symbol(op)
		identity := m.Identity(f)
		for _, rank := range f.RanksBelow(f.Ranks[0].Result.Kind) {
			x, y := term.Var(0, rank.Args[0]), term.Var(0, rank.Args[1])
			for _, law := range [][2]*term.Term{{term.New(f, x, identity), x}, {term.New(f, identity, y), y}} {
				if !law[0].Sort.IsKind() && (law[1] == x || !op.Comm) {
					at := Declarations(op)[0].Span
					laws = append(laws, &Rule{Equation: derive.NewAxiom(law[0], law[1]), Span: at})
				}
			}
		}
	}
	return laws
}

// Vanishing lists each variable of a left side that may match an identity which is not there, with that identity.
func (m *Module) Vanishing(left *term.Term) (found [][2]*term.Term) {
	for t := range left.Subterms() {
		if len(t.Args) != 2 || m.Identity(t.Op) == nil || m.Operator(t.Op).IdentityRulesOnly {
			continue
		}
		for _, arg := range t.Args {
			identity := m.Identity(t.Op)
			isSame := func(old [2]*term.Term) bool { return term.Equal(old[0], arg) && term.Equal(old[1], identity) }
			if arg.IsVar() && identity.Sort.Leq(arg.Sort) && !slices.ContainsFunc(found, isSame) {
				found = append(found, [2]*term.Term{arg, identity})
			}
		}
	}
	return found
}

// Variants returns the forms in which reduction uses a rule: the identities that it mentions have vanished, and
// then any of its variables too. The left side of such a form may be a variable. Variants reports false if there
// are too many to list.
func (m *Module) Variants(rule *Rule) (variants []*Rule, all bool) {
	seen := map[string]bool{}
	add := func(from *Rule, vanish term.Subst) {
		variant := *from
		left, right := m.withoutIdentities(vanish.Apply(from.Left)), m.withoutIdentities(vanish.Apply(from.Right))
		variant.Equation = &derive.Equation{Left: left, Right: right, By: derive.Axiom}
		if from.Condition != nil {
			variant.Condition = vanish.Apply(from.Condition)
		}
		if key := fmt.Sprint(variant.Terms()); !seen[key] {
			seen[key], variants = true, append(variants, &variant)
		}
	}
	add(rule, nil)
	for next := 0; next < len(variants) && len(variants) <= maxVariants; next++ {
		for _, pair := range m.Vanishing(variants[next].Left) {
			add(variants[next], append(make(term.Subst, pair[0].Number()), pair[1]))
		}
	}
	all = len(variants) <= maxVariants
	written := variants[0]
	return slices.DeleteFunc(variants, func(variant *Rule) bool { return m.isDropped(variant, written, rule) }), all
}

// isDropped reports whether the rewriter leaves out a variant, as one that says what the attributes say already.
func (m *Module) isDropped(variant, first, rule *Rule) bool {
	top := rule.Left.Op
	collapsed := variant.Left.Op != top || variant == first && m.Identity(top) != nil
	if variant.Left.IsVar() && !first.Left.IsVar() && len(top.RanksBelow(variant.Left.Sort)) > 0 {
		return false // it is still tried on the sums that the variable can take whole
	}
	return collapsed && term.Equal(ac.Canonical(variant.Left), ac.Canonical(variant.Right))
}

func (m *Module) withoutIdentities(t *term.Term) *term.Term {
	if len(t.Args) == 0 {
		return t
	}
	args := make([]*term.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = m.withoutIdentities(arg)
	}
	if identity := m.Identity(t.Op); identity != nil {
		if i := slices.IndexFunc(args, func(arg *term.Term) bool { return term.Equal(arg, identity) }); i >= 0 {
			return args[1-i]
		}
	}
	return term.New(t.Op, args...)
}

// A Constraint gives a sort to the instances of a term. Term is nil if it could not be translated.
type Constraint struct {
	Sort        *term.Sort
	Term        *term.Term
	Conditional bool
	Source      *rewrite.Constraint
}

func (m *Module) translateConstraints() {
	for _, c := range m.Theory.Constraints {
		conditional := c.Condition != nil && c.Condition.Op != m.Theory.True
		t := m.translate(c.Term, new(scope))
		m.Constraints = append(m.Constraints, Constraint{m.Sort(c.Sort), t, conditional, c})
	}
}

// Guard returns an equation of the module for a rule, with the condition that no variable vanishes. It is nil if
// the module has no Boolean operators to say that.
func (m *Module) Guard(rule *derive.Equation) *module.Equation {
	unequal, and := m.builtin("unequal"), m.builtin("and")
	if unequal == nil || and == nil {
		return nil
	}
	var condition *term.Term
	for _, pair := range slices.Backward(m.Vanishing(rule.Left)) {
		stays := term.New(m.symbol(unequal, pair[0].Sort.Kind), pair[0], pair[1])
		if condition != nil {
			stays = term.New(m.Symbol(and), stays, condition)
		}
		condition = stays
	}
	parts := m.Lower(rule.Left, rule.Right, condition)
	raise := m.Declared.Raise
	return &module.Equation{Left: raise(parts[0]), Right: raise(parts[1]), Condition: raise(parts[2]), Span: m.Span}
}

func (m *Module) builtin(name string) *rewrite.Operator {
	for _, op := range m.Theory.Operators {
		if op.Builtin == name {
			return op
		}
	}
	return nil
}
