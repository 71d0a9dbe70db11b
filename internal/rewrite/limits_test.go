package rewrite

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"
)

const endless = peano + `
	op ping pong deep grow doubt square : Int -> Int
	op nil : -> L
	op cons : Int L -> L
	op fill : L -> L
	op double : N -> N
	op bag : Int Int -> Int assoc comm
	op split : Int -> Bool
	op twin : L L -> L
	op twins : Int L -> L strat=1,2,0
	op cached : Int -> Int memo
	var I J : Int
	var T : L
	eq ping(I) = pong(add(I,1))
	eq pong(I) = if(lt(I,0),0,ping(I))
	eq deep(I) = add(1,deep(I))
	eq fill(cons(I,T)) = fill(cons(I,cons(I,T)))
	eq doubt(I) = 0 if equal(doubt(I),1)
	eq square(I) = if(equal(I,0),0,square(mul(I,I)))
	eq double(s(X)) = double(plus(s(X),s(X)))
	eq split(bag(I,J)) = true if equal(I,J)
	eq twins(I,T) = if(equal(I,0),T,twins(sub(I,1),twin(T,T)))
	eq cached(I) = if(lt(I,0),0,add(cached(-1),cached(add(I,1))))
`

func forEachTier(t *testing.T, s *spec, test func(t *testing.T, e *Engine)) {
	t.Run("general", func(t *testing.T) { test(t, s.engine(t, func(e *Engine) { e.Options.NoNative = true })) })
	t.Run("native", func(t *testing.T) { test(t, s.engine(t, nil)) })
}

// checkStopped reduces input, which must be stopped for the cause, and then checks that e still works.
func checkStopped(
	ctx context.Context, t *testing.T, s *spec, e *Engine, input string, cause error, firing ...string,
) (message string) {
	t.Helper()
	_, err := e.Reduce(ctx, s.term(input))
	var limit *LimitError
	if !errors.As(err, &limit) || !errors.Is(err, cause) {
		t.Fatalf("%s: got %v, want %v", input, err, cause)
	}
	var names []string
	for _, eq := range limit.Firing {
		names = append(names, eq.Left.Op.Name)
	}
	slices.Sort(names)
	if firing != nil && !slices.Equal(names, firing) {
		t.Errorf("%s: the equations firing are those of %v, want %v", input, names, firing)
	}
	n, err := e.Reduce(context.Background(), s.term("count(plus(s(z),s(z)))"))
	if err != nil || s.show(n) != "NzNat: 2" {
		t.Fatalf("after %s the engine fails: %v", input, err)
	}
	return limit.Error()
}

func TestLimitOnRewrites(t *testing.T) {
	s := parseSpec(endless)
	forEachTier(t, s, func(t *testing.T, e *Engine) {
		for _, e.Options.MaxRewrites = range []int64{100, 1_000_000} {
			message := checkStopped(t.Context(), t, s, e, "ping(0)", ErrRewrites, "ping", "pong")
			want := fmt.Sprintf("stopped after %d rewrites", e.Options.MaxRewrites)
			if !strings.HasPrefix(message, want) {
				t.Errorf("got %q", message)
			}
		}
		e.Options.MaxRewrites = 3
		if _, err := e.Reduce(t.Context(), s.term("plus(s(s(z)),z)")); err != nil || e.Rewrites() != 3 {
			t.Errorf("just enough rewrites: %d, %v", e.Rewrites(), err)
		}
		if _, err := e.Reduce(t.Context(), s.term("plus(s(s(s(z))),z)")); !errors.Is(err, ErrRewrites) {
			t.Errorf("one rewrite too many: %v", err)
		}
	})
}

func TestContextStopsAll(t *testing.T) {
	s := parseSpec(endless)
	numbers := make([]string, 50)
	for i := range numbers {
		numbers[i] = fmt.Sprint(i)
	}
	forEachTier(t, s, func(t *testing.T, e *Engine) {
		for _, input := range []string{
			"ping(0)",
			"split(bag(" + strings.Join(numbers, ",") + "))",
			"equal(twins(90,nil),twins(90,nil))",
		} {
			ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
			checkStopped(ctx, t, s, e, input, context.DeadlineExceeded)
			cancel()
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		checkStopped(ctx, t, s, e, "0", context.Canceled)
	})
}

func TestLimitOnMemory(t *testing.T) {
	s := parseSpec(endless)
	forEachTier(t, s, func(t *testing.T, e *Engine) {
		e.Options.MaxMemory = 2 << 20
		for input, firing := range map[string]string{
			"deep(0)": "deep", "fill(cons(0,nil))": "fill", "doubt(0)": "doubt",
			"square(2)": "square", "cached(0)": "cached",
		} {
			checkStopped(t.Context(), t, s, e, input, ErrMemory, firing)
		}
		checkStopped(t.Context(), t, s, e, "double(s(z))", ErrMemory)
	})
}

func depth() int {
	if testing.Short() {
		return 100_000
	}
	return 10_000_000
}

func TestDeepTerms(t *testing.T) {
	s := parseSpec(`
	op nil : -> L
	op left : L Int -> L
	op build : Int -> L
	op copy : L -> L
	var I : Int
	var T : L
	eq build(I) = if(equal(I,0),nil,left(build(sub(I,1)),I))
	eq copy(nil) = nil
	eq copy(left(T,I)) = left(copy(T),I)`)
	forEachTier(t, s, func(t *testing.T, e *Engine) {
		deep := s.term(fmt.Sprintf("build(%d)", depth()))
		copied := App(s.ops["equal"], App(s.ops["copy"], deep), deep)
		n, err := e.Reduce(t.Context(), App(s.ops["if"], copied, deep, s.leaf("nil")))
		if err != nil {
			t.Fatal(err)
		}
		height := 0
		for ; n.Arity() > 0; n = n.Arg(0) {
			height++
		}
		if height != depth() {
			t.Errorf("the result is %d deep", height)
		}
	})
}

func TestLargeInputs(t *testing.T) {
	s := parseSpec(`
	sorts Int < Seq
	op seq : Seq Seq -> Seq assoc
	op bag : Seq Seq -> Seq assoc comm
	op wrap unwrap : Seq -> Seq
	op table : Int -> Int
	op written : Int -> Seq
	var S : Seq
	var I : Int
	eq unwrap(wrap(S)) = S`)
	n := depth() / 100
	seq, bag, chain, open := App(s.ops["seq"]), s.leaf("0"), s.leaf("0"), s.leaf("I")
	for i := range n {
		number := Int(s.sorts["Int"], int64(i*7919%n))
		seq.Args = append(seq.Args, App(s.ops["add"], number, number))
		bag = App(s.ops["bag"], number, bag)
		chain = App(s.ops["unwrap"], App(s.ops["wrap"], chain))
		open = App(s.ops["unwrap"], App(s.ops["wrap"], open))
		if i < n/10 {
			entry := App(s.ops["table"], Int(s.sorts["Int"], int64(i)))
			s.Equations = append(s.Equations, &Equation{Left: entry, Right: number})
		}
	}
	s.Equations = append(s.Equations, &Equation{Left: s.term("written(I)"), Right: open})
	forEachTier(t, s, func(t *testing.T, e *Engine) {
		for i, c := range []struct {
			input *Term
			arity int
			last  int64
		}{
			{seq, n, int64((n - 1) * 7919 % n * 2)}, {bag, n + 1, int64(n - 1)}, {chain, 0, 0},
			{s.term("written(5)"), 0, 5}, {s.term("table(9)"), 0, int64(9 * 7919 % n)},
		} {
			result, err := e.Reduce(t.Context(), c.input)
			if err != nil || result.Arity() != c.arity {
				t.Fatalf("input %d: %v", i, err)
			}
			if c.arity > 0 {
				result = result.Arg(c.arity - 1)
			}
			if got, _ := result.Value().(*big.Int); got == nil || got.Int64() != c.last {
				t.Errorf("input %d ends in %v, want %d", i, got, c.last)
			}
		}
	})
}

// TestAccumulatorsTakeNoRoom runs loops that may drop their last argument, in less memory than a
// suspension for each round would take.
func TestAccumulatorsTakeNoRoom(t *testing.T) {
	s := parseSpec(peano + `
	op flip : N -> N
	op flips : Int N -> N
	op tally : Int Int -> Int
	var I J : Int
	eq flip(z) = s(z)
	eq flip(s(X)) = minus(X,X)
	eq flips(-1,X) = z
	eq flips(I,X) = if(equal(I,0),X,flips(sub(I,1),flip(X)))
	eq tally(-1,J) = 0
	eq tally(I,J) = if(equal(I,0),J,tally(sub(I,1),add(mul(J,1),2)))`)
	forEachTier(t, s, func(t *testing.T, e *Engine) {
		e.Options.MaxMemory = 1 << 20
		for input, want := range map[string]string{"flips(200001,z)": "N: s(z)", "tally(200000,0)": "NzNat: 400000"} {
			if n, err := e.Reduce(t.Context(), s.term(input)); err != nil || s.show(n) != want {
				t.Errorf("%s: %v", input, err)
			}
		}
	})
}
