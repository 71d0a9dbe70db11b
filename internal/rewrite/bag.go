package rewrite

import (
	"cmp"
	"slices"

	"focc/internal/rewrite/heap"
	"focc/internal/rewrite/rope"
)

// An elementSearch finds the elements of a bag that a pattern may match, each distinct one once.
type elementSearch struct {
	engine *Engine
	kind   *rope.Kind
	copies int // that the element must have
	// The elements with this symbol at the top, and the key as their first arguments, lie side by
	// side. The symbol is 0 if any element will do.
	symbol int
	key    []word
	order  func(element, _ word) int

	onlyNodes bool // each such element is a node with that symbol, and so neither a numeral nor a loose term
}

func (e *Engine) newElementSearch(k *rope.Kind, copies, symbol int) *elementSearch {
	f := &elementSearch{engine: e, kind: k, copies: copies, symbol: symbol}
	f.onlyNodes = symbol != 0 && !e.looseValues && e.symbols[symbol].tower == nil
	f.order = func(element, _ word) int {
		if !element.IsNode() {
			return e.head(element) - f.symbol
		}
		if sign := element.Symbol() - f.symbol; sign != 0 {
			return sign
		}
		for i, arg := range f.key {
			if field := element.Field(i); field&arg&1 != 0 && field != arg {
				return cmp.Compare(int64(field), int64(arg))
			} else if field != arg {
				if sign := e.compare(field, arg); sign != 0 {
					return sign
				}
			}
		}
		return 0
	}
	return f
}

// next returns the index of such an element that comes after the one at last, or -1. It passes over
// those that are taken, which are the first among their equals.
func (f *elementSearch) next(bag word, last int, taken, key []word) int {
	k, i := f.kind, last+1
	if last < 0 && f.copies == 1 && len(key) == 0 && f.onlyNodes {
		if first := k.FirstWith(bag, f.symbol); first >= 0 && !slices.Contains(taken, heap.Int(int64(first))) {
			return first
		}
	}
	f.key = key
	var skipped word
	found := false
	if last >= 0 {
		skipped = k.At(bag, last)
	} else if f.symbol != 0 {
		i, found = k.Search(bag, 0, f.order)
		if !found {
			return -1
		}
	}
	for n := k.Len(bag); i+f.copies <= n; i, found = i+1, false {
		if f.copies > 1 {
			i = k.NextRepeat(bag, i)
			if i+f.copies > n {
				break
			}
		}
		element := k.At(bag, i)
		switch {
		case element == skipped:
			// A long run of equal elements is not worth walking through.
			if i+longRun < n && k.At(bag, i+longRun) == element {
				i, _ = k.Search(bag, element, f.beyond)
				i--
			}
		case !found && f.symbol != 0 && f.order(element, 0) != 0:
			return -1
		case slices.Contains(taken, heap.Int(int64(i))):
		case f.copies == 1 || element == k.At(bag, i+f.copies-1):
			return i
		}
	}
	if last < 0 && f.copies == 2 && f.symbol == 0 && len(taken) == 0 {
		k.MarkDistinct(bag)
	}
	return -1
}

const longRun = 8

// beyond is the order by which a search ends after the elements that equal the key.
func (f *elementSearch) beyond(element, key word) int {
	if element == key {
		return -1
	}
	return f.kind.Compare(element, key)
}

// findCopies returns the index of the first of some copies of an element that are not taken, or -1.
func findCopies(k *rope.Kind, bag, element word, copies int, taken []word) int {
	if first, count := k.Copies(bag, element); count > 0 && len(taken) == 0 {
		if count < copies {
			return -1
		}
		return first
	}
	first, found := k.Search(bag, element, k.Compare)
	i := first
	for found && slices.Contains(taken, heap.Int(int64(i))) {
		i++
	}
	if last := i + copies - 1; !found || last > first && (last >= k.Len(bag) || k.At(bag, last) != k.At(bag, first)) {
		return -1
	}
	return i
}

// A partChoice numbers the parts of a bag that a variable may take.
type partChoice struct {
	engine *Engine
	kind   *rope.Kind
	copies int    // of the part that the bag must hold
	empty  bool   // the empty part is one of them, and the last
	most   bool   // the largest part comes first; else the single elements do
	few    bool   // no part has several elements
	once   bool   // with most, no other part comes after
	halve  bool   // half of the bag comes first: a rule that splits a bag then divides and conquers
	sorts  []Sort // if not nil, each element is below one of them
	// What the other parts leave, this one must take. The numbers then count the ways to add to that.
	others *demands
	room   []supply
	forced []word
}

// A supply is an element, with how often the bag holds it, and how often a part may.
type supply struct {
	element       word
	copies, count int
}

// part returns the part with the number i, or 0 if there are no more.
func (c *partChoice) part(bag word, i int) word {
	if c.others == nil {
		return c.freePart(bag, i)
	}
	k := c.kind
	c.forced = c.forced[:0]
	for _, s := range c.supplies(bag) {
		if c.others.leaves(s.element, s.copies) {
			c.forced = append(c.forced, slices.Repeat([]word{s.element}, s.count)...)
		}
	}
	if len(c.forced) == 0 {
		return c.freePart(bag, i)
	}
	forced := k.BuildBag(c.forced)
	optional := *c
	optional.empty = false
	if i == 0 {
		return forced
	}
	more := optional.freePart(k.Without(bag, forced, c.copies), i-1)
	if more == 0 {
		return 0
	}
	return k.Merge(forced, more, false)
}

// freePart is part where no element has to be in it.
func (c *partChoice) freePart(bag word, i int) word {
	k := c.kind
	if c.once && c.most && i > 0 {
		return 0
	}
	if c.halve {
		if n := k.Len(bag); i == 0 && n > 0 {
			return k.Slice(bag, 0, max(n/2, 1))
		}
		i = max(i-1, 0)
	}
	if i == 0 && c.copies == 1 && c.sorts == nil && bag != k.Empty {
		if c.most {
			return bag
		}
		return k.At(bag, 0)
	}
	supplies := c.supplies(bag)
	if !c.most && i < len(supplies) {
		return supplies[i].element
	}
	if c.few {
		return when(c.empty && i == len(supplies), k.Empty)
	}
	// The parts are counted in a mixed radix, with a digit for each element.
	if !c.most {
		i = skipSingles(supplies, i-len(supplies))
	}
	elements := c.engine.scratch.elements[:0]
	for _, s := range supplies {
		digit := 0
		if i > 0 {
			digit, i = i%(s.count+1), i/(s.count+1)
		}
		if c.most {
			digit = s.count - digit
		}
		for range digit {
			elements = append(elements, s.element)
		}
	}
	switch {
	case len(elements) > 0 && i == 0:
		return k.BuildBag(elements)
	case len(elements) == 0 && c.empty && (c.most && i == 0 || !c.most && i == 1):
		return k.Empty
	}
	return 0
}

// skipSingles returns the i'th number that stands neither for the empty part nor for one element.
func skipSingles(supplies []supply, i int) int {
	i++
	for weight, j := 1, 0; j < len(supplies) && weight <= i; j++ {
		i, weight = i+1, weight*(supplies[j].count+1)
	}
	return i
}

func (c *partChoice) supplies(bag word) (supplies []supply) {
	k, e := c.kind, c.engine
	if c.copies > 1 && k.IsDistinct(bag) {
		return nil
	}
	supplies = c.room[:0]
	all, repeats := k.Append(e.scratch.elements[:0], bag), false
	e.scratch.elements = all
	for i, j := 0, 1; i < len(all); i, j = j, j+1 {
		for ; j < len(all) && all[i] == all[j]; j++ {
			repeats = true
		}
		if j-i >= c.copies && e.hasOneOf(all[i], c.sorts) {
			supplies = append(supplies, supply{all[i], j - i, (j - i) / c.copies})
		}
	}
	if !repeats {
		k.MarkDistinct(bag)
	}
	c.room = supplies
	return supplies
}

// elementSorts lists the sorts that the elements of a list of the given sort can have.
func (e *Engine) elementSorts(s *symbol, sort Sort) []Sort {
	sorts := []Sort{sort}
	for i := 0; i < len(sorts); i++ {
		for _, rank := range s.ranks {
			for _, arg := range rank.Args {
				if e.theory.Leq(rank.Result, sorts[i]) && !slices.Contains(sorts, arg) {
					sorts = append(sorts, arg)
				}
			}
		}
	}
	return sorts
}
