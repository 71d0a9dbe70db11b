package infer

import (
	"strings"
	"testing"

	"focc/internal/obj/complete/derive"
	"focc/internal/term/order"
	"focc/internal/testing/termtest"
)

func TestVerifyRejects(t *testing.T) {
	system := termtest.System(t, "f(f(x)) -> g(x)  f(x) -> x  h(x) -> h(h(x))  g(x) -> x")
	overlapping, projection := system.Equations[0], system.Equations[1]
	growing, invented := system.Equations[2], system.Equations[3]
	misstep := []derive.Step{{Using: projection}}
	forged := derive.New(derive.Deduce, invented.Left, invented.Left, invented.Right, nil, misstep)
	given, _ := order.Empty(system.Signature).Extend("f > g")
	type list = []*derive.Equation
	for _, c := range []struct {
		axioms, rules list
		want          string
	}{
		{list{projection}, list{projection}, ""},
		{list{overlapping}, list{overlapping}, "does not join"},
		{list{projection, invented}, list{projection}, "does not join"},
		{list{growing}, list{growing}, "does not decrease"},
		{list{projection}, list{projection, invented}, "not one of the axioms"},
		{list{projection}, list{projection, forged}, "does not apply"},
	} {
		err := Verify(t.Context(), c.axioms, c.rules, order.New(order.LPO, given))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("Verify(%v, %v) = %v, want %q", c.axioms, c.rules, err, c.want)
		}
	}
}
