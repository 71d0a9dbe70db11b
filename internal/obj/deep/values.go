package deep

import (
	"slices"
	"strconv"

	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// Bounds on the search for witnesses.
const (
	valueDepth   = 4
	maxValues    = 24 // of one sort
	maxInstances = 300
	maxDiverging = 3 // instances whose reduction reaches a limit
)

// values holds the ways to build a value of a sort.
type values struct {
	constructors []constructor
	literals     []*term.Term      // those in the rules, and samples of the others
	open         bool              // it has values besides: a parameter's, a constraint's, or more literals
	loose        []*term.Sort      // its subsorts that are a parameter's
	constraints  []spec.Constraint // that bring terms down to the sort

	small [][]*term.Term // by depth
}

type constructor struct {
	*term.Symbol
	args []*term.Sort
}

// defined reports whether op has an equation that is a case of a definition: a linear left side with
// nothing but constructors inside. Equations such as s(p(X)) = X only relate constructors.
func (c *Checker) defined(op *rewrite.Operator) bool {
	if _, known := c.definition[op]; !known {
		c.definition[op] = len(c.rulesOf(op)) > 0 && c.hasCase(op)
	}
	return c.definition[op]
}

func (c *Checker) hasCase(op *rewrite.Operator) bool {
	heads := func(f *term.Symbol) bool { return len(c.rulesOf(c.Operator(f))) > 0 }
	nested := slices.ContainsFunc(c.Rules, func(rule *spec.Rule) bool {
		isOp := func(f *term.Symbol) bool { return c.Operator(f) == op }
		return slices.ContainsFunc(term.Symbols(rule.Left.Args...), isOp)
	})
	return slices.ContainsFunc(c.rulesOf(op), func(rule *spec.Rule) bool {
		relation := slices.ContainsFunc(term.Symbols(rule.Left.Args...), heads) && nested ||
			!rule.Left.Linear() && c.Modulo(rule.Left.Op)
		return !relation
	})
}

func (c *Checker) isConstructor(op *rewrite.Operator) bool {
	if op == c.Theory.True || op == c.Theory.False {
		return true
	}
	rank := op.Ranks[0]
	return c.PlaceOf(op) != spec.Loose && !c.Computed(op) && !c.defined(op) &&
		rank.Result != rewrite.Any && !slices.Contains(rank.Args, rewrite.Any)
}

// hasStrangers reports whether the sort holds a value that the user has added to a sort of the prelude, as
// "op maybe : -> Bool" does. The prelude's operators get stuck on it.
func (c *Checker) hasStrangers(s rewrite.Sort) bool {
	if c.strangers == nil {
		c.strangers = c.strangerSorts()
	}
	return slices.ContainsFunc(c.strangers, func(low rewrite.Sort) bool { return c.Theory.Leq(low, s) })
}

func (c *Checker) strangerSorts() []rewrite.Sort {
	found := []rewrite.Sort{}
	for _, op := range c.Theory.Operators {
		if c.PlaceOf(op) == spec.Prelude || !c.isConstructor(op) {
			continue
		}
		for _, rank := range op.Ranks {
			for i, s := range c.Declared.Sorts {
				if c.PlaceOfSort(s) == spec.Prelude && c.Theory.Leq(rank.Result, rewrite.Sort(i+1)) {
					found = append(found, rank.Result)
					break
				}
			}
		}
	}
	return found
}

func (c *Checker) valuesOf(s *term.Sort) *values {
	if c.values == nil {
		c.gatherValues()
	}
	return c.values[s]
}

// isLoose reports whether a variable stands for a value of a parameter.
func (c *Checker) isLoose(v *term.Term) bool {
	return slices.Contains(c.valuesOf(v.Sort).loose, v.Sort)
}

func (c *Checker) gatherValues() {
	c.values = map[*term.Sort]*values{}
	noConstructor := func(op *rewrite.Operator) bool { return !c.isConstructor(op) }
	constructors := slices.DeleteFunc(slices.Clone(c.Theory.Operators), noConstructor)
	literals := c.literals()
	for _, s := range c.Sorts {
		v := new(values)
		for _, op := range constructors {
			f := c.Symbol(op)
			for _, rank := range f.RanksBelow(s) {
				v.constructors = append(v.constructors, constructor{f, rank.Args})
			}
		}
		v.literals = slices.DeleteFunc(slices.Clone(literals), func(t *term.Term) bool { return !t.Sort.Leq(s) })
		for _, low := range s.Below() {
			declared := c.Declared.Sort(c.Number(low))
			if c.PlaceOfSort(declared) == spec.Loose {
				v.loose = append(v.loose, low)
			}
			v.open = v.open || v.loose != nil || declared.Literals != ""
		}
		for _, constraint := range c.Constraints {
			if constraint.Sort.Leq(s) && (constraint.Term == nil || !constraint.Term.Sort.Leq(s)) {
				v.constraints, v.open = append(v.constraints, constraint), true
			}
		}
		c.values[s] = v
	}
}

// literals lists the built-in constants of the rules and, for each sort that has more, some others.
func (c *Checker) literals() []*term.Term {
	var found []*term.Term
	add := func(t *term.Term) {
		if !slices.ContainsFunc(found, func(other *term.Term) bool { return other.Op == t.Op }) {
			found = append(found, t)
		}
	}
	written := slices.DeleteFunc(slices.Clone(c.Signature), func(f *term.Symbol) bool { return c.Operator(f) != nil })
	samples := make([]int, len(written)+4+c.mostSuccessors())
	for n := range samples {
		samples[n] = n
	}
	for _, f := range written {
		if n, err := strconv.Atoi(f.Name); err == nil {
			samples = append(samples, n-1, n+1) // conditions change at these
		}
	}
	for _, n := range samples {
		digits := strconv.Itoa(n)
		spellings := []string{
			digits, "-" + digits, "1/" + strconv.Itoa(n+2), digits + ".5", "'a" + digits, "a" + digits,
			`"a` + digits + `"`,
		}
		for _, token := range spellings {
			for _, literal := range c.Declared.Literals(token) {
				add(c.Literal(c.Declared.Lower(literal)))
			}
		}
	}
	for _, f := range written {
		add(term.New(f))
	}
	return found
}

// mostSuccessors bounds how far into a number the patterns of one left side look.
func (c *Checker) mostSuccessors() (most int) {
	for _, rule := range c.Rules {
		n := 0
		for t := range rule.Left.Subterms() {
			if len(t.Args) == 1 && c.Operator(t.Op).Builtin == "succ" {
				n++
			}
		}
		most = max(most, n)
	}
	return most
}

// constrained lists values that a constraint brings down to its sort. Its variables take values up to a depth.
func (c *Checker) constrained(constraint spec.Constraint, depth int) (found []*term.Term) {
	if constraint.Term == nil || depth < 0 {
		return nil
	}
	instances, _ := c.instancesWithin(depth, constraint.Term)
	for instance := range c.patiently(instances) {
		t := instance.Apply(constraint.Term)
		isDefined := func(f *term.Symbol) bool { return !c.IsValue(f) && !c.isConstructor(c.Operator(f)) }
		if t.VarLimit() == 0 && !slices.ContainsFunc(term.Symbols(t), isDefined) && c.reaches(t, constraint.Sort) {
			found = append(found, t)
		}
	}
	return found
}

// reaches reports whether t reduces to a well-formed term of the sort.
func (c *Checker) reaches(t *term.Term, s *term.Sort) bool {
	node, err := c.engine.Reduce(c.ctx, c.Lower(t)[0])
	if err != nil {
		c.diverged++
		return false
	}
	isNoRetract := func(n rewrite.Node) bool { return n.Op() == nil || !n.Op().Retract }
	return c.Theory.Leq(node.Sort(), c.Number(s)) && every(node, isNoRetract)
}

// small lists constructor terms of a sort up to a depth, the smallest first, and reports whether
// they are all its values.
func (c *Checker) small(s *term.Sort, depth int) (terms []*term.Term, all bool) {
	v := c.valuesOf(s)
	for len(v.small) <= depth {
		v.small = append(v.small, nil)
	}
	if v.small[depth] == nil {
		found := append([]*term.Term{}, v.literals...)
		for _, f := range v.constructors {
			if depth == 0 && f.Arity > 0 {
				continue
			}
			choices := make([][]*term.Term, f.Arity)
			for i, arg := range f.args {
				choices[i], _ = c.small(arg, depth-1)
			}
			for _, args := range tuples(choices, maxValues) {
				found = append(found, term.New(f.Symbol, args...))
			}
		}
		for _, constraint := range v.constraints {
			found = append(found, c.constrained(constraint, depth-1)...)
		}
		slices.SortStableFunc(found, func(a, b *term.Term) int { return a.Size() - b.Size() })
		found = slices.CompactFunc(found, term.Equal)
		v.small[depth] = found[:min(maxValues, len(found))]
	}
	// Only an enumeration, a sort of constants alone, is known to be listed in full.
	takesArguments := func(f constructor) bool { return f.Arity > 0 }
	all = !v.open && len(v.constructors) <= maxValues && !slices.ContainsFunc(v.constructors, takesArguments)
	return v.small[depth], all
}

// instances lists substitutions of small values for the variables of terms, and reports whether there are
// no others. A variable whose sort has no known value stays.
func (c *Checker) instances(terms ...*term.Term) (found []term.Subst, all bool) {
	return c.instancesWithin(valueDepth, terms...)
}

func (c *Checker) instancesWithin(depth int, terms ...*term.Term) (found []term.Subst, all bool) {
	variables := term.Vars(terms...)
	choices, count := make([][]*term.Term, len(variables)), 1
	all = true
	for i, v := range variables {
		var complete bool
		choices[i], complete = c.small(v.Sort, depth)
		if len(choices[i]) == 0 {
			choices[i], complete = []*term.Term{v}, false
		}
		all, count = all && complete, min(count*len(choices[i]), maxInstances+1)
	}
	for _, chosen := range tuples(choices, maxInstances) {
		var instance term.Subst
		for i, v := range variables {
			instance = append(instance, make(term.Subst, max(0, v.VarLimit()-len(instance)))...)
			instance[v.Number()] = chosen[i]
		}
		found = append(found, instance)
	}
	return found, all && count <= maxInstances
}

// tuples picks one of each list of choices in at most limit ways, by the sum of the indexes.
func tuples(choices [][]*term.Term, limit int) [][]*term.Term {
	room := make([]int, len(choices)+1) // the greatest sum from each list on
	for i, list := range slices.Backward(choices) {
		if len(list) == 0 {
			return nil
		}
		room[i] = room[i+1] + len(list) - 1
	}
	var found [][]*term.Term
	var extend func(chosen []*term.Term, sum int)
	extend = func(chosen []*term.Term, sum int) {
		i := len(chosen)
		if i == len(choices) {
			found = append(found, slices.Clone(chosen))
			return
		}
		for k := max(0, sum-room[i+1]); k <= min(sum, len(choices[i])-1) && len(found) < limit; k++ {
			extend(append(chosen, choices[i][k]), sum-k)
		}
	}
	for sum := 0; sum <= room[0] && len(found) < limit; sum++ {
		extend(nil, sum)
	}
	return found
}
