package entity

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"focc/internal/base/lists"
	"focc/internal/sharing"
	"focc/internal/testing/loadtest"
	"focc/species"
	"focc/typing"
)

const counter = `species counter(start in int) = rep = int; let zero in int = start; let five in int = 2 + 3; end
species doubled(k in int) inherits counter(k + k) = end
`

// share returns the last item of a source, which is a collection, and its arguments but for literals.
func share(t *testing.T, source string) (species.Instance, *Shared) {
	items := loadtest.Source(t, "a.foc", counter+source).Roots[0].Items
	implements := items[len(items)-1].(*species.Collection).Implements
	return implements, Share(implements, func(e typing.Expr) bool {
		_, isLiteral := e.(*typing.Literal)
		return !isLiteral
	})
}

func describe(arg *Argument) string {
	return fmt.Sprintf("%s: %s, %s", arg.Local.Name, typing.Format(arg.Value), typing.Format(arg.Expanded))
}

func TestArguments(t *testing.T) {
	for _, c := range []struct {
		name, source string
		want         []string
	}{
		{"one that is not wanted", "collection c implements counter(1);;", nil},
		{"the collection's own", "collection c implements counter(2 + 3);;", []string{"start: 2 + 3, 2 + 3"}},
		{
			"a parent's uses an heir's", "collection c implements doubled(2 * 3);;",
			[]string{"k: 2 * 3, 2 * 3", "start: k + k, 2 * 3 + 2 * 3"},
		},
		{
			"one that is passed on",
			"species s(n in int) inherits counter(n) = end collection c implements s(2 * 3);;",
			[]string{"n: 2 * 3, 2 * 3"},
		},
		{
			"an ancestor that is reached twice",
			`species l inherits doubled(1) = end species r inherits doubled(1) = end
			species s inherits l, r = end collection c implements s;;`,
			[]string{"start: 1 + 1, 1 + 1"},
		},
		{
			"an ancestor with two sets of arguments",
			"species s inherits doubled(1), doubled(2) = end collection c implements s;;",
			[]string{"start: 1 + 1, 1 + 1", "start: 2 + 2, 2 + 2"},
		},
	} {
		_, shared := share(t, c.source)
		if got := lists.Map(shared.Arguments, describe); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestBothReadingsFindTheSameArgument(t *testing.T) {
	implements, shared := share(t, "collection c implements doubled(2 * 3);;")
	zero, _ := implements.Field("zero")
	start := shared.Arguments[1]
	if got := shared.CopyOf(zero.Function().Body); got != start {
		t.Errorf("the body of zero is a copy of %v, want start", got)
	}
	body := shared.ArgsOf(zero).Group(zero.Def.Group).Defs[0].Body
	if v, ok := body.(*typing.Variable); !ok || v.Local != start.Local {
		t.Errorf("the body of zero is %s, want the variable of start", typing.Format(body))
	}
}

func TestAnEqualExpressionElsewhereIsNoCopy(t *testing.T) {
	implements, shared := share(t, "collection c implements counter(2 + 3);;")
	five, _ := implements.Field("five")
	if got := shared.CopyOf(five.Function().Body); got != nil {
		t.Errorf("got %s", describe(got))
	}
}

func TestDiamondsDoNotDoubleTheArguments(t *testing.T) {
	const levels = 12
	var source strings.Builder
	source.WriteString("species s0(n in int) inherits counter(n) = end\n")
	for i := range levels {
		fmt.Fprintf(&source, "species s%d(n in int) inherits s%d(n + 1), s%[2]d(n * 2) = end\n", i+1, i)
	}
	_, shared := share(t, fmt.Sprintf("%scollection c implements s%d(1);;", &source, levels))
	if n := len(shared.Arguments); n < levels || n > levels*sharing.MaxInstances {
		t.Errorf("got %d arguments", n)
	}
}
