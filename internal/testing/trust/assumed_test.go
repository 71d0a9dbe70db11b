package trust

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

// This file is a naive model of the rule that a status is transitive. An obligation rests on all that its
// statement and its citations lead to, as its own species sees them. The model has no normal forms: it
// searches the ancestors each time that it meets a name.

// An instance is a species whose arguments are known, as a part of the species self.
type instance struct {
	*species
	self     *instance
	p        *instance
	k        []mention
	kIsIn    *instance // where the argument k was written
	isHidden bool      // it is a parameter, of which only the statements are known
}

// abstractly returns a species as its own obligations see it.
func abstractly(s *species) *instance {
	i := &instance{species: s}
	i.self = i
	if s.requires != nil {
		i.p = abstractly(s.requires)
		i.p.isHidden = true
	}
	return i
}

// apply returns a parent of the instance in, or a collection if in is nil.
func (a application) apply(in *instance) *instance {
	i := &instance{species: a.species, k: a.k, kIsIn: in}
	i.self = i
	if in != nil {
		i.self = in.self
	}
	switch {
	case a.c != nil:
		i.p = a.c.implements.apply(nil)
	case a.p == "self":
		i.p = in.self
	case a.p == "p":
		i.p = in.p
	}
	return i
}

func isDeclaration(f *field) bool { return f.declares }
func isDefinition(f *field) bool  { return f.defines }

// find returns the species' own field for a name, or else that of its rightmost parent that has one.
func (i *instance) find(n *name, wanted func(*field) bool) (*field, *instance) {
	for _, f := range i.fields {
		if f.name == n && wanted(f) {
			return f, i
		}
	}
	for _, parent := range slices.Backward(i.parents) {
		f, where := parent.apply(i).find(n, wanted)
		if f != nil {
			return f, where
		}
	}
	return nil, nil
}

// methodIsTainted reports whether a method is assumed, or leads to something that is.
func (i *instance) methodIsTainted(n *name) bool {
	_, declaredIn := i.find(n, isDeclaration)
	if anyIsTainted(declaredIn, n.statement) {
		return true
	}
	f, definedIn := i.find(n, isDefinition)
	return f != nil && !i.isHidden && definitionIsTainted(definedIn, f)
}

func definitionIsTainted(in *instance, f *field) bool {
	if f.proof != nil && (f.proof.assumed || anyIsTainted(in, f.proof.cites)) {
		return true
	}
	return anyIsTainted(in, f.body)
}

func anyIsTainted(in *instance, mentions []mention) bool {
	return slices.ContainsFunc(mentions, func(m mention) bool {
		switch {
		case m.top != nil:
			return anyIsTainted(nil, m.statement) || definitionIsTainted(nil, m.top)
		case m.collection != nil:
			return m.collection.implements.apply(nil).methodIsTainted(m.name)
		case m.parameter == "k":
			return anyIsTainted(in.kIsIn, in.k)
		case m.parameter == "p":
			return in.p.methodIsTainted(m.name)
		}
		return in.self.methodIsTainted(m.name)
	})
}

// statuses returns what focc prove has to say of each obligation.
func (h *hierarchy) statuses() map[string]string {
	statuses := map[string]string{}
	for _, s := range append([]*species{h.top}, h.species...) {
		for _, f := range s.fields {
			switch {
			case f.proof == nil:
			case f.proof.assumed:
				statuses[f.obligation] = "open"
			case abstractly(s).methodIsTainted(f.name):
				statuses[f.obligation] = "conditional"
			default:
				statuses[f.obligation] = "proved"
			}
		}
	}
	return statuses
}

// assumeOne marks a proof on which something else rests, and reports whether there is one.
func (h *hierarchy) assumeOne() bool {
	for _, p := range shuffled(h.random, h.proofs) {
		p.assumed = true
		if slices.Contains(slices.Collect(maps.Values(h.statuses())), "conditional") {
			return true
		}
		p.assumed = false
	}
	return false
}

func TestExactlyWhatRestsOnTheAssumedIsConditional(t *testing.T) {
	t.Parallel()
	const hierarchies = 8
	eachSeed(t, func(t *testing.T, random *rand.Rand) {
		program := files{"upper.foc": "open lower;;\n"}
		want := map[string]string{}
		for made := 0; made < hierarchies; {
			h := newHierarchy(random, fmt.Sprintf("_%c", 'a'+made))
			if !h.assumeOne() {
				continue
			}
			made++
			program["lower.foc"] += h.text(0)
			program["upper.foc"] += h.text(1)
			maps.Copy(want, h.statuses())
		}
		expectStatuses(t, newFolder(t, program).prove("lower.foc", "upper.foc"), want)
	})
}
