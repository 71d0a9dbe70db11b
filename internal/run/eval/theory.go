package eval

import (
	"slices"

	"focc/internal/rewrite"
	"focc/species"
	"focc/typing"
)

// OBJ returns an OBJ program for a collection, or for an expression with the command that reduces
// it. With no subject, it is for the whole unit and its expressions.
func (s *Session) OBJ(subject string) (string, error) {
	var reduced []*rewrite.Term
	switch c := s.collection(subject); {
	case c != nil:
		s.Include(c)
	case subject != "":
		evaluation, err := s.Check(subject)
		if err != nil {
			return "", err
		}
		reduced = append(reduced, s.Expr(evaluation.Expr, nil))
	default:
		for _, item := range s.unit.Items {
			if evaluation, ok := item.(*typing.Evaluation); ok {
				reduced = append(reduced, s.Expr(evaluation.Expr, nil))
			}
			s.Include(item)
		}
	}
	return s.Program.OBJ(s.unit.Name, reduced...), nil
}

func (s *Session) collection(name string) *species.Collection {
	for _, unit := range slices.Backward(s.program.Units) {
		for _, item := range slices.Backward(unit.Items) {
			if c, ok := item.(*species.Collection); ok && c.Name == name {
				return c
			}
		}
	}
	return nil
}
