package strategy

import (
	"slices"
	"strings"
	"testing"

	"focc/internal/obj"
	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/testing/objtest"
	"focc/syntax"
)

const signals = `obj SIGNALS is
  sorts Low Level Signal .
  subsort Low < Level .
  op off : -> Low .
  op up : Level -> Level .
  op end : -> Signal .
  op then : Level Signal -> Signal [strat (1)] .
  op ramp : Level -> Signal [strat (1 0)] .
  op clip : Level Signal -> Signal [strat (1 2 0)] .
  vars X Y : Level . var L : Low . var S : Signal .
  eq ramp(X) = then(X, ramp(up(X))) .
  eq clip(off, S) = end .
  eq clip(up(X), then(Y, S)) = then(Y, clip(X, S)) .
`

func TestCanonicalMapHasWhatLeftSidesLookInto(t *testing.T) {
	for _, c := range []struct {
		more, operator string
		want           []int
	}{
		{"", "ramp", nil},
		{"", "clip", []int{1, 2}},
		{"", "then", nil},
		{"op f : Signal -> Level . eq f(then(X, then(Y, S))) = Y .", "then", []int{2}},
		{"op f : Level Level -> Level . eq f(X, L) = X .", "f", []int{2}},
	} {
		a := analyze(spec.New(objtest.Module(t, signals+c.more+" endo")))
		i := slices.IndexFunc(a.operators, func(op *operator) bool { return op.Name == c.operator })
		if got := slices.Sorted(slices.Values(a.operators[i].canonical)); !slices.Equal(got, c.want) {
			t.Errorf("with %q, the map of %s is %v, want %v", c.more, c.operator, got, c.want)
		}
	}
}

func TestReportWithdrawsWhatAFaultBreaks(t *testing.T) {
	for more, want := range map[string]string{
		"": "each result is a head-normal form: holds",
		"op f : Level -> Level [strat (1)] . eq f(X) = X .":     "refuted  the annotations are regular",
		"op f : Level -> Level [strat (0)] . eq f(up(X)) = X .": "refuted  the annotations cover the canonical map",
		"op f : Level Level -> Level . eq f(X, X) = X .":        "refuted  the rules are left-linear",
	} {
		got, err := Report(t.Context(), objtest.Module(t, signals+more+" endo"))
		holds := strings.Contains(got, "head-normal form: holds")
		if err != nil || !strings.Contains(got, want) || holds != (more == "") {
			t.Errorf("with %q, want %q in the report (%v):\n%s", more, want, err, got)
		}
	}
}

func TestAttributesMustNotMoveLazyArguments(t *testing.T) {
	for attributes, holds := range map[string]bool{
		"comm strat (1 0)": false, "comm strat (2)": false, "id: off strat (1)": false, "idem strat (0)": false,
		"comm strat (2 1 0)": true, "comm strat (0)": true, "assoc comm strat (1 0)": true, "strat (1 0)": true,
	} {
		m := objtest.Module(t, signals+"op _&_ : Level Level -> Level ["+attributes+"] . endo")
		got, err := Report(t.Context(), m)
		if err != nil || strings.Contains(got, "μ-normal form: holds") != holds {
			t.Errorf("with %q, want %v for theorem 5.1 (%v):\n%s", attributes, holds, err, got)
		}
	}
}

func TestTransformationsReachTheValue(t *testing.T) {
	for _, name := range []string{"Signal", "clip"} {
		program, err := Transform(objtest.Module(t, signals+"endo"), name)
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		in := obj.New(obj.Options{
			Output: &out, Engine: rewrite.Options{MaxRewrites: 1000}, Report: func(d *syntax.Diagnostic) { t.Error(d) },
		})
		program += "reduce unquote(quote(clip(up(up(off)), ramp(off)))) ."
		in.Run(t.Context(), syntax.NewSource("test.obj", []byte(program)))
		in.Close()
		if !strings.HasSuffix(out.String(), "result Signal: then(off,then(up(off),end))\n") {
			t.Errorf("the transformation for %s gives %s", name, &out)
		}
	}
}
