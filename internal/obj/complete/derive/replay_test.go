package derive

import (
	"slices"
	"testing"

	"focc/internal/term"
)

var (
	sig        term.Signature
	opF, opG   = sig.Add("f", 1), sig.Add("g", 1)
	opH, a     = sig.Add("h", 2), term.New(sig.Add("a", 0))
	x, y       = term.Var(0, nil), term.Var(1, nil)
	twice      = NewAxiom(f(f(x)), g(x))
	atTop      = []Step{{Using: twice}}
	atArgument = []Step{{Using: twice, At: term.Position{0}}}
)

func f(t *term.Term) *term.Term    { return term.New(opF, t) }
func g(t *term.Term) *term.Term    { return term.New(opG, t) }
func h(s, t *term.Term) *term.Term { return term.New(opH, s, t) }

func TestReplayAcceptsOnlyWhatFollows(t *testing.T) {
	peak := f(f(f(x)))
	pair := New(Deduce, peak, f(g(x)), g(f(x)), atArgument, atTop)
	forged := New(Deduce, peak, f(g(x)), g(x), atArgument, atTop)
	for name, c := range map[string]struct {
		equation *Equation
		follows  bool
	}{
		"a critical pair":      {pair, true},
		"its reverse":          {pair.Reversed(), true},
		"a wrong side":         {forged, false},
		"a wrong premise":      {forged.Reversed(), false},
		"a wrong position":     {New(Deduce, peak, f(g(x)), g(f(x)), atTop, atTop), false},
		"a step that fails":    {New(Deduce, f(x), g(x), f(x), atTop, nil), false},
		"another axiom":        {NewAxiom(f(x), x), false},
		"more than was shown":  {New(Deduce, f(f(x)), g(x), f(f(y)), atTop, nil), false},
		"a constant made free": {New(Deduce, f(f(a)), g(x), f(f(x)), atTop, nil), false},
	} {
		if err := Replay([]*Equation{twice}, []*Equation{c.equation}); (err == nil) != c.follows {
			t.Errorf("%s: %v", name, err)
		}
	}
	reverse := pair.Reversed()
	if got := History(reverse, pair); !slices.Equal(got, []*Equation{twice, pair, reverse}) {
		t.Errorf("the history is %v", got)
	}
}

func TestSubsumptionLooksInsideOneContext(t *testing.T) {
	for _, c := range []struct {
		left, right *term.Term
		want        bool
	}{
		{f(f(a)), g(a), true},
		{h(y, f(f(g(x)))), h(y, g(g(x))), true},
		{f(f(a)), g(x), false},
		{h(x, f(f(a))), h(y, g(a)), false},
	} {
		if twice.Subsumes(c.left, c.right) != c.want {
			t.Errorf("that %v subsumes %v = %v is not %v", twice, c.left, c.right, c.want)
		}
	}
}

func TestEquationsAreKeptUpToRenaming(t *testing.T) {
	if !NewAxiom(h(y, x), y).Same(NewAxiom(h(x, y), x)) || NewAxiom(h(x, y), y).Same(NewAxiom(h(x, y), x)) {
		t.Error("Same does not mean the same but for the names of variables")
	}
	if !twice.IsRule() || NewAxiom(f(x), y).IsRule() || NewAxiom(x, f(x)).IsRule() {
		t.Error("IsRule is wrong about a new variable, or about a variable as the left side")
	}
}
