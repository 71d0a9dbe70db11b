package rewrite

import (
	"errors"
	"testing"
)

func TestAStuckIfEvaluatesNeitherBranch(t *testing.T) {
	s := parseSpec(`
		op z : -> N
		op unsure : -> Bool
		op spin both beside : N -> N
		op second : N N -> N
		var X Y : N
		eq spin(X) = spin(X)
		eq second(X,Y) = Y
		eq both(X) = if(unsure,spin(X),spin(X))
		eq beside(X) = second(spin(X),if(unsure,spin(X),spin(X)))`)
	for _, m := range modes {
		e := s.engine(t, m.setUp)
		e.Options.MaxRewrites = 100
		for _, input := range []string{"beside(z)", "both(z)"} {
			n, err := e.Reduce(t.Context(), s.term(input))
			if err != nil || !sameTerm(n.Term(), s.term("if(unsure,spin(z),spin(z))")) {
				t.Errorf("%s: %s: %v, or the wrong result", m.name, input, err)
			}
		}
	}
}

func TestTheLimitOnRewritesStopsAConditionThatNeedsItself(t *testing.T) {
	s := parseSpec(`
		op a b : -> N
		eq a = b if equal(a,b)`)
	for _, m := range modes {
		e := s.engine(t, func(e *Engine) { m.setUp(e); e.store.Stress = false })
		e.Options.MaxRewrites = 100
		if _, err := e.Reduce(t.Context(), s.term("a")); !errors.Is(err, ErrRewrites) {
			t.Errorf("%s: %v", m.name, err)
		}
	}
}
