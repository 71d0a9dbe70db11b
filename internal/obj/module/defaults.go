package module

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/obj/signature"
	"focc/syntax"
)

// What a view leaves out follows from these rules, in this order:
//
//	sorts      one that the target imports stays; the principal sort goes to the target's, unless
//	           the theory has several and the target has one of its name; any other goes by its name
//	operators  one that the target imports stays; else that of the same form whose rank fits; an
//	           identity goes to the identity of its operator's image; else the only one of that rank

func (v *View) complete() {
	v.completeSorts()
	own := v.loose()
	g := v.To.Flat()
	for _, s := range own.Subsorts {
		low, high := v.sort(s.Low), v.sort(s.High)
		if !g.Leq(low, high) && (declaring(v.To, low) != nil || declaring(v.To, high) != nil) {
			rejectf(v.Span, "view", "%s has %s < %s, but in %s the sort %s is not below %s",
				v.theory, s.Low.Name, s.High.Name, v.To.Name, low.Name, high.Name)
		}
	}
	// Constants come last, since an identity follows its operator.
	for _, constants := range []bool{false, true} {
		for _, op := range own.Ops {
			if _, done := v.ops[op]; !done && constants == (len(op.Arity) == 0) {
				v.ops[op] = v.defaultOp(op, own.Ops)
			}
		}
	}
	for _, op := range own.Ops {
		if to := v.ops[op].op; to != nil && to != op && v.fitting(op, []*signature.Op{to}, true) == nil {
			reject(v.misfit(v.Span, op, []*signature.Op{to}))
		}
	}
}

func (v *View) completeSorts() {
	missing := v.defaultSorts()
	for _, s := range v.loose().Sorts {
		if slices.Contains(missing, s) {
			reject(syntax.Errorf(v.Span, "view", "%s has no sort for %s of %s", v.To.Name, s.Name, v.theory).
				Hintf("write a view that says: sort %s to SORT .", s.Name))
		}
	}
}

// defaultSorts maps the sorts for which the rules give an image, and returns the others.
func (v *View) defaultSorts() (missing []*signature.Sort) {
	own, principal := v.loose().Sorts, v.To.Principal()
	for _, s := range own {
		switch named := sortsNamed(v.To, s.Name); {
		case v.sorts[s] != nil:
		case declaring(v.To, s) != nil && (len(own) > 1 || principal == nil):
			v.sorts[s] = s
		case s == v.principal() && principal != nil && (len(own) == 1 || named == nil):
			v.sorts[s] = principal
		case named != nil:
			v.sorts[s] = named[0]
		default:
			missing = append(missing, s)
		}
	}
	return missing
}

func (v *View) defaultOp(op *signature.Op, own []*signature.Op) image {
	g := v.To.Flat()
	var sameForm []*signature.Op
	for _, f := range g.WithForm(op.Form) {
		sameForm = append(sameForm, f.Ops...)
	}
	if to := v.fitting(op, sameForm, false); to != nil {
		return image{op: to}
	}
	if len(op.Arity) == 0 {
		if t := v.defaultConstant(op, own); t != nil {
			return image{term: t}
		}
	}
	arity, coarity := v.sortList(op.Arity), v.sort(op.Coarity)
	var ranked []*signature.Op
	for _, exact := range []bool{true, false} {
		for _, f := range g.Families {
			to := v.fitting(op, f.Ops, false)
			if to != nil && !to.IsPolymorphic() && (!exact || to.Coarity == coarity && slices.Equal(to.Arity, arity)) &&
				(!op.Assoc || g.Symbol(to).Assoc) && (!op.Comm || g.Symbol(to).Comm) {
				ranked = append(ranked, to)
			}
		}
		if ranked != nil {
			break
		}
	}
	if len(ranked) != 1 {
		reject(v.misfit(v.Span, op, append(sameForm, ranked...)).
			Hintf("write a view that says: op %s to OPERATOR .", op.Name()))
	}
	return image{op: ranked[0]}
}

// defaultConstant gives the built-in constant of the same name, or the identity that op must be.
func (v *View) defaultConstant(op *signature.Op, own []*signature.Op) *signature.Term {
	g := v.To.Flat()
	for _, t := range g.Literals(op.Name()) {
		if g.Leq(t.Sort, v.sort(op.Coarity)) {
			return t
		}
	}
	for _, binary := range own {
		if to := v.ops[binary].op; binary.Identity != nil && binary.Identity.Op == op && to != nil {
			for _, member := range g.Family(to).Ops {
				if member.Identity != nil {
					return member.Identity
				}
			}
		}
	}
	return nil
}

// fitting returns the lowest candidate that takes the translated arguments of op and gives its
// result, or nil. If lenient, the result may lie anywhere in the component, for a retract to mend.
func (v *View) fitting(op *signature.Op, candidates []*signature.Op, lenient bool) *signature.Op {
	g := v.To.Flat()
	arity, coarity := v.sortList(op.Arity), v.sort(op.Coarity)
	lowest := func(to *signature.Op) *signature.Op { return g.Lowest(g.Family(to), arity) }
	return best(lists.Map(candidates, lowest), func(to *signature.Op) (bool, bool) {
		if to == nil {
			return false, false
		}
		exactly := g.Leq(to.Coarity, coarity) || to.Coarity == signature.Universal
		return exactly || lenient && g.Connected(to.Coarity, coarity), exactly
	})
}

// maxCandidates is how many operators a message about a view lists.
const maxCandidates = 4

func (v *View) misfit(at syntax.Span, op *signature.Op, candidates []*signature.Op) *syntax.Diagnostic {
	g := v.To.Flat()
	wanted := &signature.Op{Form: op.Form, Arity: v.sortList(op.Arity), Coarity: v.sort(op.Coarity)}
	d := syntax.Errorf(at, "view", "%s needs an operator %s, and no single one of %s is that",
		v.theory, g.Declaration(wanted), v.To.Name)
	for _, candidate := range candidates[:min(len(candidates), maxCandidates)] {
		d.Notef(candidate.Span, "op %s", g.Declaration(candidate))
	}
	return d
}
