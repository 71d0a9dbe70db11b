package logic

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"focc/internal/base/lists"
)

// Prefix returns the Coq notation that writes head before its arguments.
func Prefix(head string) func(args []string) string {
	return func(args []string) string {
		if len(args) == 0 {
			return head
		}
		return "(" + head + " " + strings.Join(args, " ") + ")"
	}
}

// False is the name of Coq's false proposition.
const False = "Focc.False"

// numeral writes an integer. Coq reads the constructors of a small one faster than its digits.
func numeral(n *big.Int) string {
	if n.Sign() == 0 {
		return "Focc.Z0"
	}
	if n.BitLen() > 2 {
		return "(" + n.String() + ")%Z"
	}
	size, text := new(big.Int).Abs(n), "Focc.xH"
	for i := size.BitLen() - 2; i >= 0; i-- {
		text = "(" + []string{"Focc.xO ", "Focc.xI "}[size.Bit(i)] + text + ")"
	}
	return "(" + map[int]string{1: "Focc.Zpos ", -1: "Focc.Zneg "}[n.Sign()] + text + ")"
}

func infix(operator string) func(args []string) string {
	between := " " + strings.TrimLeft(operator+" ", " ")
	return func(args []string) string { return "(" + args[0] + between + args[1] + ")" }
}

// VariableName returns the name that a bound variable has in Coq.
func VariableName(v *Term) string { return "_fv" + strconv.Itoa(v.Number()) }

// Coq writes a term in which each variable has its VariableName.
func (l *Language) Coq(t *Term) string {
	return l.CoqWith(t, nil, func(*Term, *Sort) string { return "" })
}

// CoqWith writes t, which has the given sort. It first asks special for the text of each part that
// is not a bound variable; the answer "" leaves that to the part itself.
func (l *Language) CoqWith(t *Term, sort *Sort, special func(part *Term, sort *Sort) string) string {
	var bound []*Term
	var write func(t *Term, sort *Sort) string
	write = func(t *Term, sort *Sort) string {
		if t.IsVar() && Index(bound, t) >= 0 {
			return VariableName(t)
		}
		if text := special(t, sort); text != "" {
			return text
		}
		if t.IsVar() {
			return VariableName(t)
		}
		s, outer := l.Head(t), len(bound)
		bound = append(bound, s.Bound...)
		args := make([]string, len(t.Args))
		for i, arg := range t.Args {
			args[i] = write(arg, s.Args[i])
		}
		bound = bound[:outer]
		return s.Coq(args)
	}
	return write(t, sort)
}

// Template returns the notation that writes body with its arguments in the places of params.
func (l *Language) Template(params []*Term, body *Term) func(args []string) string {
	return func(args []string) string {
		return l.CoqWith(body, nil, func(part *Term, _ *Sort) string {
			if i := Index(params, part); i >= 0 {
				return args[i]
			}
			return ""
		})
	}
}

func (l *Language) pattern(p *Term) string {
	if p.IsVar() {
		return VariableName(p)
	}
	if l.Is(p, Literal) {
		return l.Head(p).Coq(nil)
	}
	return l.Head(p).Pattern(lists.Map(p.Args, l.pattern))
}

// A Branch is what the tactic destruct or induction leaves for one constructor.
type Branch struct {
	Value      *Term    // the constructor, applied to new constants
	Hypotheses []string // for each argument, the name of its induction hypothesis or ""
}

// Patterns returns the introduction pattern that takes a value of an inductive sort apart.
func (l *Language) Patterns(sort *Sort, induction bool) (pattern string, branches []Branch) {
	var cases []string
	for _, c := range sort.Constructors() {
		var names []string
		args, hypotheses := make([]*Term, len(c.Args)), make([]string, len(c.Args))
		for i, argSort := range c.Args {
			name := l.Name("x")
			args[i], names = l.Constant(name, argSort), append(names, name)
			if induction && argSort == sort {
				hypotheses[i] = l.Name("ih")
				names = append(names, hypotheses[i])
			}
		}
		for c.Nested && len(names) > 2 {
			names = slices.Replace(names, 0, 2, "["+names[0]+" "+names[1]+"]")
		}
		cases = append(cases, strings.Join(names, " "))
		branches = append(branches, Branch{l.Apply(c, args...), hypotheses})
	}
	return "[" + strings.Join(cases, " | ") + "]", branches
}
