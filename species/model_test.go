package species_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// This file holds random hierarchies, and their meaning by the definitions of the FOC paper, written
// with no thought for speed.

var (
	functionNames = []string{"f0", "f1", "f2", "f3", "f4", "f5"}
	theoremNames  = []string{"t0", "t1", "t2", "t3"}
	methodNames   = slices.Concat(functionNames, theoremNames)

	// These are private wherever they stand, which must change nothing but the interface.
	access = map[string]string{"f1": "private ", "f4": "private ", "t1": "private "}
)

// returning is the function that is written as a field that returns a collection, which holds its value.
// So it is never only declared, and is in no let rec.
const returning = "f5"

// A body is a definition or a proof. No two are alike, so pointers compare them.
type body struct {
	author   string
	constant int
	uses     []string // the functions that it calls, or the theorems that it cites
	unfolds  []string
}

type recGroup struct{ members []string }

// A model is one species: what it writes, then its normal form.
type model struct {
	name      string
	parents   []*model
	carrier   string // the field that defines it
	declares  []string
	defines   map[string]*body
	ownGroups []*recGroup

	names  map[string]bool
	bodies map[string]*body
	groups map[string]*recGroup
}

// binding is B_s(x) and I_s(x) of definitions 1 and 11.
func (s *model) binding(x string) (*body, int) {
	if b := s.defines[x]; b != nil {
		return b, len(s.parents)
	}
	for i, parent := range slices.Backward(s.parents) {
		if b := parent.bodies[x]; b != nil {
			return b, i
		}
	}
	return nil, -1
}

// changed is definition 15, where a definition also differs if its let rec does.
func (s *model) changed(y, x string) bool {
	_, i := s.binding(x)
	if i == len(s.parents) {
		return false
	}
	origin := s.parents[i]
	for _, later := range s.parents[i+1:] {
		if later.bodies[y] != nil && (later.bodies[y] != origin.bodies[y] || later.groups[y] != origin.groups[y]) {
			return true
		}
	}
	return s.defines[y] != nil || s.groups[y] != origin.groups[y]
}

func (s *model) normalize() {
	s.names, s.bodies = map[string]bool{}, map[string]*body{}
	for _, parent := range s.parents {
		maps.Copy(s.names, parent.names)
	}
	for _, x := range methodNames {
		if b, _ := s.binding(x); b != nil {
			s.bodies[x] = b
		}
		if s.bodies[x] != nil || slices.Contains(s.declares, x) {
			s.names[x] = true
		}
	}
	s.mergeGroups()
	for range theoremNames {
		for x, b := range s.bodies {
			broken := func(y string) bool { return s.bodies[y] == nil || s.changed(y, x) }
			if s.defines[x] == nil && slices.ContainsFunc(b.unfolds, broken) {
				delete(s.bodies, x)
			}
		}
	}
}

// mergeGroups joins all the let recs that have a member in common.
func (s *model) mergeGroups() {
	all := slices.Clone(s.ownGroups)
	for _, parent := range s.parents {
		all = slices.AppendSeq(all, maps.Values(parent.groups))
	}
	s.groups = map[string]*recGroup{}
	for _, start := range all {
		members := slices.Clone(start.members)
		for range functionNames {
			for _, other := range all {
				if slices.ContainsFunc(other.members, func(x string) bool { return slices.Contains(members, x) }) {
					members = slices.Compact(slices.Sorted(slices.Values(append(members, other.members...))))
				}
			}
		}
		group := s.winningGroup(members[0])
		apart := func(x string) bool { return s.winningGroup(x) != group }
		if group == nil || !slices.Equal(group.members, members) || slices.ContainsFunc(members, apart) {
			group = &recGroup{members}
		}
		for _, x := range members {
			s.groups[x] = group
		}
	}
}

func (s *model) winningGroup(x string) *recGroup {
	if _, i := s.binding(x); i < len(s.parents) {
		return s.parents[i].groups[x]
	}
	for _, group := range s.ownGroups {
		if slices.Contains(group.members, x) {
			return group
		}
	}
	return nil
}

func (s *model) dependencies(x string) (uses []string) {
	members := []string{x}
	if group := s.groups[x]; group != nil {
		members = group.members
	}
	for _, member := range members {
		if b := s.bodies[member]; b != nil {
			uses = slices.Concat(uses, b.uses, b.unfolds)
		}
	}
	return slices.DeleteFunc(uses, func(y string) bool { return s.groups[x] != nil && s.groups[y] == s.groups[x] })
}

// cyclic is the opposite of definition 14.
func (s *model) cyclic() bool {
	for _, x := range methodNames {
		reached := s.dependencies(x)
		for range methodNames {
			for _, y := range reached {
				reached = append(reached, s.dependencies(y)...)
			}
			reached = slices.Compact(slices.Sorted(slices.Values(reached)))
		}
		if slices.Contains(reached, x) {
			return true
		}
	}
	return false
}

// unfoldsNothing reports whether a proof of the species itself cites a definition that it lacks.
func (s *model) unfoldsNothing() bool {
	for _, b := range s.defines {
		if slices.ContainsFunc(b.unfolds, func(y string) bool { return s.bodies[y] == nil }) {
			return true
		}
	}
	return false
}

func (s *model) value(f string, n int) int {
	sum := s.bodies[f].constant
	for _, g := range s.bodies[f].uses {
		if n > 0 {
			sum += s.value(g, n-1)
		}
	}
	return sum
}

func (s *model) source() string {
	var fields, parents []string
	for _, parent := range s.parents {
		parents = append(parents, parent.name)
	}
	for _, x := range s.declares {
		if slices.Contains(functionNames, x) {
			fields = append(fields, access[x]+"sig "+x+" in nat -> int")
		} else {
			fields = append(fields, access[x]+"property "+x+" : true")
		}
	}
	grouped := map[string]bool{}
	for _, group := range s.ownGroups {
		var defs []string
		for _, f := range group.members {
			defs, grouped[f] = append(defs, s.defines[f].function(f)), true
		}
		fields = append(fields, access[group.members[0]]+"let rec "+strings.Join(defs, "\n  and "))
	}
	for _, x := range methodNames {
		switch b := s.defines[x]; {
		case b == nil || grouped[x]:
		case x == returning:
			fields = append(fields, "collection "+x+"(n in nat) implements boxed("+b.sum()+")")
		case slices.Contains(functionNames, x):
			fields = append(fields, access[x]+"let "+b.function(x))
		default:
			cited := citing("def", b.unfolds) + citing("decl", b.uses)
			fields = append(fields, access[x]+fmt.Sprintf("theorem %s : true proof: %s{* reflexivity. *}", x, cited))
		}
	}
	heading := "species " + s.name
	if len(parents) > 0 {
		heading += " inherits " + strings.Join(parents, ", ")
	}
	return heading + " =\n  " + strings.Join(append([]string{s.carrier}, fields...), ";\n  ") + "\nend\n"
}

func (b *body) function(name string) string { return name + "(n in nat) in int = " + b.sum() }

// call returns the value of a function, whose name may have an owner before it.
func call(f, arg string) string {
	if strings.HasSuffix(f, returning) {
		return "(let collection u = " + f + "(" + arg + ") in u!value)"
	}
	return f + "(" + arg + ")"
}

func (b *body) sum() string {
	calls := ""
	for _, g := range b.uses {
		calls += " + " + call(g, "m")
	}
	return fmt.Sprintf("match n with | Zero -> %d | Succ(m) -> %[1]d%s", b.constant, calls)
}

func citing(keyword string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	return keyword + ": " + strings.Join(names, " ") + " "
}

const natType = "type nat = Zero | Succ(nat);;\nspecies boxed(v in int) = rep = unit; let value = v; end\n"

// A hierarchy is a list of well-formed species.
type hierarchy struct {
	random   *rand.Rand
	carrier  string
	species  []*model
	constant int
}

func (h *hierarchy) source() string {
	text := natType
	for _, s := range h.species {
		text += s.source()
	}
	return text
}

func (h *hierarchy) some(names []string, odds float64) []string {
	return slices.DeleteFunc(slices.Clone(names), func(string) bool { return h.random.Float64() >= odds })
}

// propose makes up one more species, which may be ill formed.
func (h *hierarchy) propose() *model {
	s := &model{name: fmt.Sprint("s", len(h.species)), carrier: h.carrier, defines: map[string]*body{}}
	for range min(len(h.species), h.random.IntN(4)) {
		s.parents = append(s.parents, h.species[h.random.IntN(len(h.species))])
	}
	odds := 0.6 / float64(1+2*len(s.parents))
	for _, x := range h.some(methodNames, odds) {
		h.constant++
		if h.random.IntN(5) == 0 && x != returning {
			s.declares = append(s.declares, x)
		} else {
			s.defines[x] = &body{author: s.name, constant: h.constant}
		}
	}
	members := slices.DeleteFunc(h.some(functionNames, 0.4), func(f string) bool {
		return s.defines[f] == nil || f == returning
	})
	if len(members) > 0 {
		// A let rec is private as a whole.
		first := members[0]
		members = slices.DeleteFunc(members, func(f string) bool { return access[f] != access[first] })
		s.ownGroups = []*recGroup{{members}}
	}
	s.normalize()
	known := func(names []string, odds float64) []string {
		return slices.DeleteFunc(h.some(names, odds), func(x string) bool { return !s.names[x] })
	}
	for _, x := range methodNames {
		switch b := s.defines[x]; {
		case b == nil:
		case slices.Contains(functionNames, x):
			b.uses = known(functionNames, 0.2)
		default:
			b.uses, b.unfolds = known(theoremNames, 0.15), known(methodNames, 0.25)
		}
	}
	s.normalize()
	return s
}

func (s *model) wellFormed() bool { return !s.cyclic() && !s.unfoldsNothing() }

// randomHierarchy returns well-formed species, and those that were proposed along the way and were not.
func randomHierarchy(seed uint64, size int) (h *hierarchy, misfits []*model) {
	h = &hierarchy{random: rand.New(rand.NewPCG(seed, 1)), carrier: "rep = unit"}
	if seed%4 == 1 {
		h.carrier = "rep = bool invariant b : b default true"
	}
	for len(h.species) < size {
		if s := h.propose(); s.wellFormed() {
			h.species = append(h.species, s)
		} else {
			s.name = fmt.Sprint("misfit", len(misfits))
			misfits = append(misfits, s)
		}
	}
	return h, misfits
}
