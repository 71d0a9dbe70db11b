package advice

import (
	"testing"

	"focc/internal/oblige"
	"focc/internal/testing/loadtest"
)

const source = `
let twice(x in int) = x + x;;
species ordered =
  rep;
  sig below in self -> self -> bool;
  property chain : all x, y, z in self, below(x, y) -> below(y, z) -> below(x, z);
  property never : all x in self, not below(x, x);
end
species s(o is ordered) =
  rep = unit;
  let above(x in o, y in o) = o!below(y, x);
  let idle(x in int) = x;
  theorem asymmetric : all x, y in o, above(x, y) -> not above(y, x) proof: decl: o!never auto;
  theorem uses_it : all x, y in o, above(x, y) -> not above(y, x) proof: decl: asymmetric auto;
  theorem even : all x in int, twice(x) % 2 = 0 proof: auto;
  theorem untrue : all x in int, idle(x) = 0 proof: auto;
end`

func TestSearchNamesOnlyWhatIsMissing(t *testing.T) {
	units := loadtest.Source(t, "s.foc", source).Units
	list := oblige.List(units, oblige.Options{})
	// To cite uses_it would close asymmetric at once, but in a circle.
	want := map[string][2]string{
		"asymmetric": {"def: above decl: o!chain", "definition of above property o!chain"},
		"even":       {"def: twice", "definition of twice"},
		"untrue":     {},
	}
	for _, o := range list.Obligations {
		var got [2]string
		if _, asked := want[o.Name]; !asked {
			continue
		}
		if missing := Widen(list, o.Goals()[0], []string{"untrue"}).Search(t.Context(), 100_000); missing != nil {
			got = [2]string{missing.Format(false), missing.Format(true)}
		}
		if got != want[o.Name] {
			t.Errorf("for %s: %q, want %q", o.Name, got, want[o.Name])
		}
		delete(want, o.Name)
	}
	if len(want) > 0 {
		t.Errorf("no obligation for %v", want)
	}
}
