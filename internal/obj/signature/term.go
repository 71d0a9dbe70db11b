package signature

import "slices"

// A Term is an application, a variable, a literal or a retract. It is never changed once made.
type Term struct {
	Op    *Op
	Args  []*Term
	Name  string // of a variable
	Value any    // of a literal
	From  *Sort  // of a retract, which takes its one argument from this sort down to Sort
	Sort  *Sort  // of an application, the lowest when it was parsed
}

// App returns op applied to args.
func App(op *Op, args ...*Term) *Term { return &Term{Op: op, Args: args, Sort: op.Coarity} }

// Var returns a variable.
func Var(name string, s *Sort) *Term { return &Term{Name: name, Sort: s} }

// Retract returns t, retracted from its sort to another.
func Retract(t *Term, to *Sort) *Term { return &Term{Args: []*Term{t}, From: t.Sort, Sort: to} }

// IsVar reports whether t is a variable.
func (t *Term) IsVar() bool { return t.Name != "" }

// Fold computes a value for a tree from those of its children, without recursion. The slice given
// to visit is its own to keep.
func Fold[T, R any](root T, children func(T) []T, visit func(T, []R) R) R {
	type frame struct {
		node     T
		children []T
		values   []R
	}
	for stack := []frame{{node: root, children: children(root)}}; ; {
		top := &stack[len(stack)-1]
		if done := len(top.values); done < len(top.children) {
			child := top.children[done]
			stack = append(stack, frame{node: child, children: children(child)})
			continue
		}
		value := visit(top.node, top.values)
		stack = stack[:len(stack)-1]
		if len(stack) == 0 {
			return value
		}
		parent := &stack[len(stack)-1]
		parent.values = append(slices.Grow(parent.values, len(parent.children)-len(parent.values)), value)
	}
}

// Rebuild makes a new term from the leaves up; visit gets a copy of each node, with its new arguments.
// A missing term stays missing.
func (t *Term) Rebuild(visit func(*Term) *Term) *Term {
	if t == nil {
		return nil
	}
	return Fold(t, func(t *Term) []*Term { return t.Args }, func(old *Term, args []*Term) *Term {
		copied := *old
		copied.Args = args
		return visit(&copied)
	})
}

// Subterms yields every subterm, each before its arguments. A missing term has none.
func (t *Term) Subterms(yield func(*Term) bool) {
	for todo := []*Term{t}; t != nil && len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !yield(next) {
			return
		}
		for _, arg := range slices.Backward(next.Args) {
			todo = append(todo, arg)
		}
	}
}

// Variables lists the distinct variables of some terms, from left to right.
func Variables(terms ...*Term) []*Term {
	var found []*Term
	for _, t := range terms {
		for sub := range t.Subterms {
			if sub.IsVar() && !slices.ContainsFunc(found, sub.SameVariable) {
				found = append(found, sub)
			}
		}
	}
	return found
}

// SameVariable reports whether the variables t and u are one.
func (t *Term) SameVariable(u *Term) bool { return t.Name == u.Name && t.Sort == u.Sort }
