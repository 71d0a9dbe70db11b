package prove

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"focc/internal/testing/loadtest"
)

var (
	seed    = flag.Uint64("seed", 1, "of the random statements")
	howMany = flag.Int("statements", 60, "how many random statements to try")
)

const replayPrelude = `
type shape = Dot | Line(int) | Pair(shape, bool);;
species s =
  rep;
  sig eq in self -> self -> bool;
  exempt f, p, size, kind;
  sig f in self -> self;
  sig p in self -> bool;
  sig size in self -> int;
  sig kind in self -> shape;
  sig c in self;
  property laws : (all x in self, eq(x, x)) and (all x, y, z in self, eq(x, y) -> eq(x, z) -> eq(y, z))
    and (all x, y in self, eq(x, y) -> eq(f(x), f(y)) and size(x) = size(y));
`

// productions gives, for each kind of phrase, its forms; those before the bar end the recursion.
var productions = map[byte][]string{
	'T': {"c", "V", "V", "|", "f(T)", "f(T)", "(if B then T else T)", "fst((T, N))"},
	'N': {"0", "1", "size(V)", "|", "size(T)", "(N + N)", "(N - N)", "(N * N)",
		"(N / 2)", "(N % N)", "abs(N)", "(if B then N else N)",
		"(match K with | Line(n) -> n | Pair(_, true) -> N | _ -> N)", "(match N with | 0 -> N | n -> n)"},
	'K': {"Dot", "kind(V)", "|", "Line(N)", "Pair(K, B)", "kind(T)", "(match K with | Dot -> Line(0) | k -> k)"},
	'B': {"p(V)", "eq(V, V)", "|", "p(T)", "eq(T, T)", "(N < N)", "(N = N)", "(K = K)",
		"(B && B)", "(B || B)", "notb(B)", "(B = B)"},
	'F': {"B", "|", "(F and F)", "(F or F)", "(F -> F)", "(F <-> F)", "(not F)",
		"(all Q in self, F)", "(ex Q in self, F)"},
}

// phrase returns a random phrase of a kind, over the variables x0 to x(bound-1).
func phrase(random *rand.Rand, kind byte, depth, bound int) string {
	forms := productions[kind]
	bar := slices.Index(forms, "|")
	if depth > 0 {
		forms = forms[bar+1:]
	} else {
		forms = forms[:bar]
	}
	form := forms[random.IntN(len(forms))]
	var text strings.Builder
	for i := range len(form) {
		standsAlone := i+1 == len(form) || form[i+1] < 'a' || form[i+1] > 'z'
		switch letter := form[i]; {
		case letter == 'V':
			fmt.Fprint(&text, "x", random.IntN(bound))
		case letter == 'Q':
			fmt.Fprint(&text, "x", bound)
			bound++
		case form == "B":
			text.WriteString(phrase(random, letter, random.IntN(3), bound))
		case productions[letter] != nil && standsAlone:
			text.WriteString(phrase(random, letter, depth-1-random.IntN(2), bound))
		default:
			text.WriteByte(letter)
		}
	}
	return text.String()
}

// Each statement is valid whatever its parts say, so the prover has to take those apart in full.
func TestCoqAcceptsEachProofOfARandomStatement(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	shapes := []string{
		"(A and B) -> (B or C) and A", "(A -> B) -> A -> (C -> B)", "not (A or B) -> (not B or C)",
		"(A <-> B) -> (not B -> not A)", "A or not A", "A -> B",
	}
	source := replayPrelude
	for i := range *howMany {
		part := func() string { return phrase(random, 'F', random.IntN(3), 2) }
		statement := strings.NewReplacer("A", part(), "B", part(), "C", part()).Replace(shapes[i%len(shapes)])
		source += fmt.Sprintf("  theorem t%d : all x0, x1 in self, %s proof: decl: laws auto;\n", i, statement)
	}
	options := testOptions()
	options.Steps, options.Brief, options.Classical = 2*patience, true, true
	proved := 0
	for _, result := range mustRun(t, loadtest.Source(t, "random.foc", source+"end"), options).Results {
		if result.Status == Proved {
			proved++
		}
		requireNoFault(t, result)
	}
	if proved < *howMany*3/4 {
		t.Errorf("only %d of %d are proved", proved, *howMany)
	}
}

// requireNoFault fails if the prover has offered a proof that is wrong.
func requireNoFault(t *testing.T, result *Result) {
	t.Helper()
	for _, reason := range result.Reasons {
		text := fmt.Sprint(reason.Message, reason.Notes)
		if strings.Contains(text, "rejects") || strings.Contains(text, "fault") {
			t.Errorf("%s: %s", result.Statement, text)
		}
	}
}
