package reader

import "strings"

// label reads "[a, b]", which labels the next equation.
func (r *Reader) label(Head) Statement {
	for !r.accept("]") {
		if !r.accept(",") {
			r.labels = append(r.labels, r.name(`a label or "]"`).Text)
		}
	}
	return nil
}

func (r *Reader) takeLabels() []string {
	labels := r.labels
	r.labels = nil
	return labels
}

func (r *Reader) equation(head Head) Statement {
	s := &Equation{declared: declared{head}, Labels: r.takeLabels()}
	s.Older = r.accept(":") || strings.HasSuffix(head.Text, ":")
	s.Left = r.term("=")
	s.Right = r.term(".")
	return s
}

func (r *Reader) conditional(head Head) Statement {
	s := r.equation(head).(*Equation)
	s.Right, s.Condition = splitCondition(s.Right)
	return s
}

func (r *Reader) lispEquation(head Head) Statement {
	r.takeLabels()
	r.term("=")
	return r.lisp(head,
		"define the operator by equations, or give it one of focc's own functions with the attribute [builtin NAME]")
}

func (r *Reader) constraint(head Head) Statement {
	s := &Constraint{declared: declared{head}, Sort: r.sortRef()}
	r.expect(":")
	s.Term = r.term(".")
	if s.Term.Index("if") >= 0 {
		s.Term, s.Condition = splitCondition(s.Term)
	}
	return s
}

func (r *Reader) let(head Head) Statement {
	s := &Let{declared: declared{head}, Labels: r.takeLabels(), Name: r.name("a name")}
	if r.accept(":") {
		sort := r.sortRef()
		s.Sort = &sort
	}
	r.expect("=")
	if !r.accept(".") {
		s.Term = r.term(".")
	}
	return s
}

func (r *Reader) callThat(head Head) Statement {
	s := &Let{declared: declared{head}, Labels: r.takeLabels(), Name: r.name("a name")}
	r.period()
	return s
}
