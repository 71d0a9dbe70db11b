package effect

import (
	"math/rand/v2"
	"testing"

	"focc/typing"
)

func TestPrimitives(t *testing.T) {
	for op, want := range map[typing.Primitive]Kind{
		typing.PrintLine: Prints, typing.PrintString: Prints, typing.PrintInt: Prints, typing.PrintNewline: Prints,
		typing.Fail: Fails, typing.IntOfString: Fails,
		typing.StringOfInt: 0, typing.Div: 0, typing.Add: 0,
	} {
		if got := Of(op); got != want {
			t.Errorf("%s: got %b, want %b", op, got, want)
		}
	}
}

func TestEffectsReachUsersInAnyOrder(t *testing.T) {
	facts := []func(*Flow[string]){
		func(f *Flow[string]) { f.Add("say", Prints) },
		func(f *Flow[string]) { f.Add("stop", Fails) },
		func(f *Flow[string]) { f.Use("even", "odd") },
		func(f *Flow[string]) { f.Use("odd", "even") },
		func(f *Flow[string]) { f.Use("odd", "say") },
		func(f *Flow[string]) { f.Use("odd", "pure") },
		func(f *Flow[string]) { f.Use("main", "even") },
		func(f *Flow[string]) { f.Use("main", "stop") },
	}
	want := map[string]Kind{
		"say": Prints, "even": Prints, "odd": Prints, "stop": Fails, "main": Any, "pure": 0, "never named": 0,
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		flow, order := NewFlow[string](), random.Perm(len(facts))
		for _, i := range order {
			facts[i](flow)
		}
		for code, kinds := range want {
			for _, kind := range []Kind{Prints, Fails, Any} {
				if got := flow.May(code, kind); got != (kinds&kind != 0) {
					t.Fatalf("in the order %v, May(%s, %b) = %v", order, code, kind, got)
				}
			}
		}
	}
}
