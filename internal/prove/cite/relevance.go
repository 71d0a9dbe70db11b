package cite

// Few citations are searched faster than many, and a definition can bury the function that a lemma is
// about. So there is no one best selection. They go from those that unfold least, whose proofs heirs
// keep, to all that has any bearing on the goal.

import (
	"cmp"
	"slices"

	"focc/deps"
	"focc/syntax"
)

const (
	maxDefinitions = 40
	fewFacts       = 16
	manyFacts      = 48
)

// selections returns the sets of citations to try, in order. The likeliest of them is what a person would
// start from: each definition that the goal leads to, and each fact about just those. Those after the first
// narrow ones have both definitions and many loosely related facts: they cost most, and seldom succeed.
func (s *scope) selections() (all []Citations, narrow int, likeliest Citations) {
	premises := s.premises()
	near := symbolsOfGoal(s.goal)
	for _, premise := range premises {
		near = union(near, premise.symbols)
	}
	shallow, middle := s.unfolded(near, 1)
	deep, far := s.unfolded(near, maxDefinitions)
	for _, f := range far {
		s.open(f.of)
	}
	related := s.ranked(near, middle, manyFacts)
	// What a lemma is stated with has to be unfolded too, as where a property defines an order by another.
	stated := far
	for _, c := range related[:min(len(related), fewFacts)] {
		stated = union(stated, c.symbols)
	}
	deepest, _ := s.unfolded(stated, maxDefinitions)
	likeliest = slices.Concat(deep, s.within(near, far))
	add := func(selection Citations) {
		selection = slices.Concat(selection, premises)
		if len(selection) > 0 && !slices.ContainsFunc(all, selection.equal) {
			all = append(all, selection)
		}
	}
	for _, selection := range []Citations{
		nil,
		s.within(near, near),
		slices.Concat(shallow, s.within(near, middle)),
		deep,
		likeliest,
		slices.Concat(shallow, s.within(near, middle).beneath(deep)),
		related,
	} {
		add(selection)
	}
	narrow = len(all)
	add(slices.Concat(shallow, related))
	add(slices.Concat(deepest, s.ranked(near, far, manyFacts)))
	all = s.withRepresentation(all)
	for narrow < len(all) && len(all[narrow]) <= 2*fewFacts {
		narrow++
	}
	return all, narrow, slices.Concat(likeliest, premises)
}

// withRepresentation adds the citation of the carrier to the widest selection, unless that sees it anyway.
func (s *scope) withRepresentation(all []Citations) []Citations {
	if s.in == nil || s.in.Rep == nil || s.in.Invariant != nil || s.goal.Obligation.Unit.File.Notation != syntax.FOC {
		return all
	}
	var widest Citations
	if len(all) > 0 {
		widest = all[len(all)-1]
	}
	wider := (&Search{list: s.list, goal: s.goal}).Goal(widest)
	if wider.Rep != nil || !slices.ContainsFunc(wider.Env, func(e deps.Entry) bool { return e.Key == deps.Rep }) {
		return all
	}
	return append(all, append(slices.Clip(widest), representation))
}

// beneath returns the facts that mention none of some defined functions: the laws of what those are
// built from, which an induction over their bodies needs, without the lemmas that lead it astray.
func (all Citations) beneath(defs Citations) Citations {
	return slices.DeleteFunc(all, func(fact Citation) bool {
		return slices.ContainsFunc(defs, func(def Citation) bool { return slices.Contains(fact.symbols, def.defines) })
	})
}

func (all Citations) equal(other Citations) bool {
	has := func(c Citation) bool {
		return slices.ContainsFunc(all, func(own Citation) bool { return own.Fact == c.Fact })
	}
	return len(all) == len(other) && !slices.ContainsFunc(other, func(c Citation) bool { return !has(c) })
}

func union(symbols, more []symbol) []symbol {
	symbols = slices.Clip(symbols)
	for _, f := range more {
		if !slices.Contains(symbols, f) {
			symbols = append(symbols, f)
		}
	}
	return symbols
}

// unfolded returns the definitions that some functions lead to in so many steps, and all the functions
// that are then in sight.
func (s *scope) unfolded(from []symbol, depth int) (defs Citations, seen []symbol) {
	seen = from
	for done := 0; depth > 0 && done < len(seen); depth-- {
		level := seen[done:]
		done = len(seen)
		for _, f := range level {
			c, ok := s.definition(f)
			repeats := c.isRep() && slices.ContainsFunc(defs, Citation.isRep)
			if ok && !repeats && len(defs) < maxDefinitions {
				defs, seen = append(defs, c), union(seen, c.symbols)
			}
		}
	}
	return defs, seen
}

// within returns the facts that mention no function but the known ones, those about the near ones first.
func (s *scope) within(near, known []symbol) Citations {
	isForeign := func(f symbol) bool { return !slices.Contains(known, f) }
	return slices.DeleteFunc(s.ranked(near, known, manyFacts), func(c Citation) bool {
		return slices.ContainsFunc(c.symbols, isForeign)
	})
}

// ranked returns at most so many facts, the most relevant first. It takes them a few at a time, and the
// functions that those bring in then count a little too, as in Meng and Paulson's filter. A function
// that few facts mention says more of one than a function that all do.
func (s *scope) ranked(near, known []symbol, most int) (chosen Citations) {
	const batch, least = 4, 0.2
	mentions, weight := map[symbol]int{}, map[symbol]float64{}
	for _, c := range s.facts {
		for _, f := range c.symbols {
			mentions[f]++
		}
	}
	for _, f := range known {
		weight[f] = 0.8
	}
	for _, f := range near {
		weight[f] = 1
	}
	relevance := func(c Citation) float64 {
		if len(c.symbols) == 0 {
			return 2 * least // it may be a lemma of arithmetic
		}
		var shared, whole float64
		for _, f := range c.symbols {
			rarity := float64(mentions[f]+5) / float64(mentions[f]+1)
			// The conversion keeps a compiler from fusing the two operations, which rounds otherwise.
			shared, whole = shared+float64(rarity*weight[f]), whole+rarity
		}
		return shared / whole
	}
	for left := slices.Clone(s.facts); len(left) > 0 && len(chosen) < most; {
		scores := map[string]float64{}
		for _, c := range left {
			scores[c.Text] = relevance(c)
		}
		slices.SortStableFunc(left, func(a, b Citation) int { return cmp.Compare(scores[b.Text], scores[a.Text]) })
		taken := left[:min(batch, len(left))]
		left = left[len(taken):]
		for _, c := range taken {
			if scores[c.Text] < least {
				return chosen
			}
			if !s.allow(c.Fact) {
				continue
			}
			chosen = append(chosen, c)
			for _, f := range c.symbols {
				weight[f] = max(weight[f], scores[c.Text]/2)
			}
		}
	}
	return chosen
}
