package rewrite

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// The matchers are held against brute force: every substitution of candidate terms is tried, and
// equality modulo the attributes is decided by a normal form that is worked out here, on strings.

func attributeSets() (sets []string) {
	for _, assoc := range []string{"", "assoc"} {
		for _, comm := range []string{"", "comm"} {
			for _, identity := range []string{"", "id=e", "idr=e"} {
				for _, idem := range []string{"", "idem"} {
					sets = append(sets, strings.Join(strings.Fields(assoc+" "+comm+" "+identity+" "+idem), " "))
				}
			}
		}
	}
	return sets
}

func matchingSpec(attributes, more string) *spec {
	return parseSpec(`
	sorts Elt < T
	op a b c : -> Elt
	op e : -> T
	op g : T -> Elt
	op h : T T -> Elt
	op f : T T -> T ` + attributes + `
	var X Y Z : T
	var U V : Elt
	` + more)
}

func randomTerm(random *rand.Rand, s *spec, size int, leaves ...string) *Term {
	if size == 1 {
		return s.leaf(leaves[random.IntN(len(leaves))])
	}
	left := 1 + random.IntN(size-1)
	switch kind := random.IntN(8); kind {
	case 0:
		return App(s.ops["g"], randomTerm(random, s, size-1, leaves...))
	case 1:
		return App(s.ops["h"], randomTerm(random, s, left, leaves...), randomTerm(random, s, size-left, leaves...))
	}
	return App(s.ops["f"], randomTerm(random, s, left, leaves...), randomTerm(random, s, size-left, leaves...))
}

// plainNormalForm is the canonical form of a ground term, by the definitions.
func plainNormalForm(t *Term) *Term {
	var args []*Term
	for _, arg := range t.Args {
		arg = plainNormalForm(arg)
		switch {
		case t.Op.Assoc && arg.Op == t.Op:
			args = append(args, arg.Args...)
		case t.Op.Identity == nil || arg.Op != t.Op.Identity.Op:
			args = append(args, arg)
		}
	}
	same := func(a, b *Term) bool { return a.String() == b.String() }
	if t.Op.Comm {
		slices.SortFunc(args, func(a, b *Term) int { return strings.Compare(a.String(), b.String()) })
	}
	for again := t.Op.Idem; again; {
		again = false
		for end := 2; end <= len(args) && !again; end++ {
			for n := 1; 2*n <= end && !again; n++ {
				again = slices.EqualFunc(args[end-2*n:end-n], args[end-n:end], same)
				if again {
					args = slices.Delete(args, end-n, end)
				}
			}
		}
	}
	if t.Op.Name == "f" && len(args) < 2 {
		return append(args, t.Op.Identity)[0]
	}
	return App(t.Op, args...)
}

// candidates lists all that a variable could stand for in a match against t.
func candidates(t *Term, found map[string]*Term) {
	found[t.String()] = t
	for _, arg := range t.Args {
		candidates(arg, found)
	}
	for subset := 1; t.Op.Assoc && subset < 1<<len(t.Args); subset++ {
		part := App(t.Op)
		for i, arg := range t.Args {
			if subset>>i&1 != 0 {
				part.Args = append(part.Args, arg)
			}
		}
		part = plainNormalForm(part)
		found[part.String()] = part
	}
}

// hasRepeats reports whether idempotence changes t, an application of f.
func hasRepeats(t *Term) bool {
	plain := *t.Op
	plain.Idem = false
	var strip func(t *Term) *Term
	strip = func(t *Term) *Term {
		u := App(t.Op)
		if t.Op.Name == "f" {
			u.Op = &plain
		}
		for _, arg := range t.Args {
			u.Args = append(u.Args, strip(arg))
		}
		return u
	}
	return plainNormalForm(strip(t)).String() != plainNormalForm(t).String()
}

func describe(variables []variable, bindings Substitution) string {
	var text strings.Builder
	for _, v := range variables {
		fmt.Fprintf(&text, "%s=%s ", v.name, plainNormalForm(bindings[v.name]))
	}
	return text.String()
}

// bruteForce returns all matches, and for each whether it needs idempotence.
func bruteForce(s *spec, pattern, subject *Term) map[string]bool {
	subject = plainNormalForm(subject)
	terms, variables, matches := map[string]*Term{}, variablesOf(pattern), map[string]bool{}
	candidates(subject, terms)
	if s.ops["f"].Identity != nil {
		terms["e"] = s.leaf("e")
	}
	bindings, want := Substitution{}, subject.String()
	var try func(i int)
	try = func(i int) {
		if i == len(variables) {
			instance := bindings.Apply(flattened(pattern))
			allowed := !s.ops["f"].IdentityRulesOnly || !hasIdentityArgument(instance)
			if plainNormalForm(instance).String() == want && allowed {
				repeats := func(t *Term) bool { return t.Op.Idem && hasRepeats(t) }
				matches[describe(variables, bindings)] = contains(instance, repeats)
			}
			return
		}
		for _, t := range terms {
			if s.Leq(s.SortOf(t), variables[i].sort) {
				bindings[variables[i].name] = t
				try(i + 1)
			}
		}
	}
	try(0)
	return matches
}

func hasIdentityArgument(t *Term) bool {
	return contains(t, func(t *Term) bool {
		isIdentity := func(arg *Term) bool { return plainNormalForm(arg).Op.Name == "e" }
		return t.Op.Name == "f" && slices.ContainsFunc(t.Args, isIdentity)
	})
}

// matchingProblem returns a pattern and, more often than not, one of its instances.
func matchingProblem(random *rand.Rand, s *spec) (pattern, subject *Term) {
	for {
		pattern = randomTerm(random, s, 2+random.IntN(3), "X", "X", "Y", "Z", "U", "U", "V", "a", "b")
		subject = randomTerm(random, s, 1+random.IntN(5), "a", "a", "b", "c", "e")
		if random.IntN(4) > 0 {
			bindings := Substitution{}
			for _, v := range variablesOf(pattern) {
				bindings[v.name] = randomTerm(random, s, 1+random.IntN(2), "a", "b", "c", "e")
				if v.sort == s.sorts["Elt"] {
					bindings[v.name] = randomTerm(random, s, 1, "a", "b", "c")
				}
			}
			subject = bindings.Apply(pattern)
		}
		// Whether f(X,X) matches an identity that no variable may match is left open.
		if f := s.ops["f"]; f.Idem && f.IdentityRulesOnly && strings.Contains(subject.String(), "e") {
			continue
		}
		terms := map[string]*Term{}
		candidates(plainNormalForm(subject), terms)
		if len(variablesOf(pattern)) <= 3 && len(terms) <= 16 {
			return pattern, subject
		}
	}
}

func problems() int {
	if testing.Short() {
		return 15
	}
	return 150
}

func TestMatchersAgainstBruteForce(t *testing.T) {
	for i, attributes := range attributeSets() {
		s, random := matchingSpec(attributes, ""), rand.New(rand.NewPCG(1, uint64(i)))
		f, e, found := s.ops["f"], s.engine(t, modes[i%2].setUp), 0
		for range problems() {
			pattern, subject := matchingProblem(random, s)
			matches, err := e.Matches(context.Background(), pattern, subject, false, 1<<20)
			if err != nil {
				t.Fatal(err)
			}
			want := bruteForce(s, pattern, subject)
			for _, m := range matches {
				text := describe(variablesOf(pattern), m.Bindings)
				if _, expected := want[text]; !expected {
					t.Fatalf("[%s] %s against %s: wrong or repeated match %s", attributes, pattern, subject, text)
				}
				delete(want, text)
			}
			if f.Assoc && f.Idem && !f.Comm { // only what repeats all of the list is promised
				maps.DeleteFunc(want, func(_ string, needsIdempotence bool) bool { return needsIdempotence })
			}
			found += len(matches)
			if len(want) > 0 {
				t.Fatalf("[%s] %s against %s: missed %v", attributes, pattern, subject, want)
			}
		}
		if found < problems()/3 {
			t.Errorf("[%s] only %d matches were found", attributes, found)
		}
	}
}

// TestConditionsBacktrack asks an equation for one match in particular, which its condition picks.
func TestConditionsBacktrack(t *testing.T) {
	for i, attributes := range attributeSets() {
		random := rand.New(rand.NewPCG(2, uint64(i)))
		for n := range problems() / 3 {
			s := matchingSpec(attributes, "op test : T -> Bool "+[]string{"", "", "strat=0"}[n%3])
			pattern, subject := matchingProblem(random, s)
			matches, err := s.engine(t, nil).Matches(context.Background(), pattern, subject, false, 1<<20)
			if err != nil {
				t.Fatal(err)
			}
			condition := s.leaf("true")
			if len(matches) > 0 {
				bindings := matches[random.IntN(len(matches))].Bindings
				for _, v := range variablesOf(pattern) {
					condition = App(s.ops["and"], condition, App(s.ops["equal"], Var(v.name, v.sort), bindings[v.name]))
				}
			}
			s.Equations = []*Equation{{Left: App(s.ops["test"], pattern), Right: s.leaf("true"), Condition: condition}}
			m := modes[random.IntN(len(modes))]
			result, err := s.engine(t, m.setUp).Reduce(context.Background(), App(s.ops["test"], subject))
			if err != nil || (result.Op() == s.True) != (len(matches) > 0) {
				t.Fatalf("%s: [%s] %s against %s if %s: got %v, %v",
					m.name, attributes, pattern, subject, condition, result.Term(), err)
			}
		}
	}
}

// TestExtensionAgainstBruteForce checks that an equation applies just where its left side matches
// two or more of the arguments, and that it replaces those.
func TestExtensionAgainstBruteForce(t *testing.T) {
	for i, attributes := range []string{"assoc", "assoc id=e", "assoc comm", "assoc comm id=e", "assoc comm idr=e"} {
		random := rand.New(rand.NewPCG(3, uint64(i)))
		for range problems() {
			s := matchingSpec(attributes, "op done : -> Elt")
			f := s.ops["f"]
			pattern, subject := App(f), App(f)
			for range 2 + random.IntN(2) {
				choices := []string{"X", "X", "Y", "U", "U", "V", "a", "g(U)"}
				pattern.Args = append(pattern.Args, s.term(choices[random.IntN(8)]))
			}
			for range 2 + random.IntN(3) {
				subject.Args = append(subject.Args, s.term([]string{"a", "a", "b", "g(b)"}[random.IntN(4)]))
			}
			want := map[string]bool{}
			for subset := 1; subset < 1<<len(subject.Args); subset++ {
				part, rest := App(f), App(f)
				for j, arg := range subject.Args {
					if subset>>j&1 == 0 {
						rest.Args = append(rest.Args, arg)
						continue
					}
					part.Args = append(part.Args, arg)
					if len(part.Args) == 1 {
						rest.Args = append(rest.Args, s.leaf("done"))
					}
				}
				run := subset / (subset & -subset)
				if len(part.Args) > 1 && (f.Comm || run&(run+1) == 0) && len(bruteForce(s, pattern, part)) > 0 {
					want[plainNormalForm(rest).String()] = true
				}
			}
			matches, err := s.engine(t, nil).Matches(context.Background(), pattern, subject, true, 1<<20)
			got := map[string]bool{}
			for _, m := range matches {
				got[plainNormalForm(m.Replace(s.leaf("done"))).String()] = true
			}
			if err != nil || !maps.Equal(got, want) {
				t.Fatalf("[%s] %s in %s: got %v, %v, want %v", attributes, pattern, subject, got, err, want)
			}
		}
	}
}
