package duty_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/internal/oblige/duty"
	"focc/internal/testing/loadtest"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

const setoid = "species setoid = rep; sig eq in self -> self -> bool; end\n"

// asked describes each duty of a source, with what its proof cites.
func asked(t *testing.T, ledger *duty.Ledger, source string) (lines []string) {
	for _, item := range loadtest.Source(t, "a.foc", source).Roots[0].Items {
		s, ok := item.(*species.Species)
		if !ok {
			continue
		}
		for _, d := range ledger.Asked(s) {
			var cited []string
			for _, fact := range d.Proof.Facts {
				name := fact.Name
				if fact.Def != nil {
					name = fact.Def.Name
				} else if fact.Of != typing.Self {
					name = fact.Of.Name + "!" + name
				}
				if fact.Kind == syntax.ByDefinition {
					name = "def:" + name
				}
				cited = append(cited, name)
			}
			slices.Sort(cited)
			if d.Statement != nil || d.Operations != nil {
				lines = append(lines, strings.TrimSpace(s.Name+"."+d.Proves+" "+strings.Join(cited, " ")))
			}
		}
	}
	return lines
}

func TestWhereCompatibilityIsAsked(t *testing.T) {
	for name, c := range map[string]struct {
		source string
		want   []string
	}{
		"not outside setoids": {"species s = rep; sig eq in self -> self -> bool; let f(x in self) = x; end", nil},
		"once, from what it calls": {
			setoid + `species a inherits setoid = sig g in self -> self; let f(x) = g(x);
				property refl : all x in self, eq(x, x); end
			species b inherits a = rep = int; let g(x) = x; end
			species c inherits b = let eq(x, y) = true; end`,
			[]string{
				"a.f.compatible def:f eq.compatible g.compatible refl", "b.g.compatible def:g eq.compatible refl",
				"c.eq.compatible def:eq",
			},
		},
		"only once the equality is defined, and again when it changes": {
			setoid + `let norm(n) = n % 2;;
			species a inherits setoid = rep = int; let f(x in self) in self = x + 2; let make(n in int) in self = n; end
			species b inherits a = let eq(x, y) = norm(x) = norm(y); exempt eq; end
			species c inherits b = end
			species d inherits c = let eq(x, y) = true; end`,
			[]string{"b.f.compatible def:eq def:f def:norm", "d.f.compatible def:eq def:f"},
		},
		"where a function meets a setoid": {
			setoid + "species a = rep; let f(x in self) = x; end species b inherits a, setoid = end",
			[]string{"b.f.compatible def:f eq.compatible"},
		},
		"by the definition of what is exempt": {
			setoid + "species a inherits setoid = let g(x in self) = 1; exempt g; let f(x) = g(x); end",
			[]string{"a.f.compatible def:f def:g eq.compatible"},
		},
		"never again after a proof that unfolds nothing": {
			setoid + `species a inherits setoid = sig f in self -> self; property p : true;
				proof of f.compatible: decl: p auto; end
			species b inherits a = let f(x) = x; end`,
			[]string{"a.f.compatible p"},
		},
		"again where an inherited proof would rest on itself": {
			setoid + `species a inherits setoid = let f(x in self) = x; property p : true;
				proof of f.compatible: decl: p auto; end
			species b inherits a = proof of p: decl: f.compatible auto; end`,
			[]string{"a.f.compatible p", "b.f.compatible def:f eq.compatible"},
		},
		"from a congruence that is stated": {
			setoid + "species a inherits setoid = let f(x in self) = x; " +
				"property congr : all x, y in self, eq(x, y) -> eq(f(x), f(y)); end",
			[]string{"a.f.compatible congr def:f eq.compatible"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			var ledger duty.Ledger
			if diff := cmp.Diff(c.want, asked(t, &ledger, c.source)); diff != "" || ledger.Errors != nil {
				t.Error(diff, ledger.Errors)
			}
		})
	}
}

func TestAProofThatRestsOnItselfIsRejected(t *testing.T) {
	var ledger duty.Ledger
	asked(t, &ledger, setoid+`species a inherits setoid = let f(x in self) = x;
		theorem p : true proof: decl: f.compatible auto; proof of f.compatible: decl: p auto; end`)
	if len(ledger.Errors) != 1 || ledger.Errors[0].Code != "cycle" {
		t.Errorf("got %v", ledger.Errors)
	}
}

func TestOverflowIsAskedAgainWhenWhatItUnfoldsChanges(t *testing.T) {
	got := asked(t, &duty.Ledger{NativeInt: true}, `
		species a = rep; let small(n in int) = n % 10; let other = 1; let f(n in int) = small(n) + 1; end
		species b inherits a = let other = 2; end
		species c inherits b = let small(n) = n; end`)
	if diff := cmp.Diff([]string{"a.f.overflow def:small", "c.f.overflow def:small"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestOperations(t *testing.T) {
	for body, want := range map[string][]string{
		"a / 2 + -1":                       {"fits(a) -> fits(a / 2) -> fits(a / 2 + (-1))"},
		"a % b":                            nil,
		"a / b":                            {"fits(a) -> fits(b) -> fits(a / b)"},
		"abs":                              {"all a' in int, fits(a') -> fits(abs(a'))"},
		"if a < b then a + 1 else b":       {"a < b -> fits(a) -> fits(b) -> fits(a + 1)"},
		"a = 0 || a - 1 = 0":               {"not a = 0 -> fits(a) -> fits(a - 1)"},
		"fun c -> c * c":                   {"all c in int, fits(c) -> fits(c * c)"},
		"let c = a % 3 in abs(c) = abs(1)": {"let c = a % 3 in (fits(c) -> fits(a) -> fits(abs(c)))", "fits(abs(1))"},
		// The product is not known to fit where the first conjunct is false.
		"if a = 0 && b * b = 1 then 0 else -a": {
			"a = 0 -> fits(a) -> fits(b) -> fits(b * b)", "not a = 0 && b * b = 1 -> fits(a) -> fits(b) -> fits(-(a))",
		},
	} {
		source := "let f(a in int, b in int) = fst((" + body + ", 0));;"
		def := loadtest.Source(t, "a.foc", source).Roots[0].Items[0].(*typing.Group).Defs[0]
		var got []string
		for _, operation := range duty.Operations(nil, def.Body, nil) {
			got = append(got, typing.Format(operation.Brief))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", body, diff)
		}
	}
}
