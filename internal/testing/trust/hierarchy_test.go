package trust

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// This file generates hierarchies in which every statement is plainly true and every recursion plainly
// ends, so that a status depends only on what is mentioned and cited. Each function is from int to int.
//
// No hierarchy has a cycle, since a field mentions only names that were declared before its own. No proof
// is erased, since only a function that is never redefined is cited by its definition.

// A name is a function or a claim, in a species or at the top level.
type name struct {
	text      string
	rank      int // its place among all declarations
	isClaim   bool
	isFixed   bool      // it is defined where it is declared, and nowhere else
	statement []mention // of a claim
}

// A field declares a name, defines it, or does both.
type field struct {
	*name
	declares, defines bool
	body              []mention
	proof             *proof // of a claim, or of the termination of a function
	obligation        string // the key of what that proof proves
}

type proof struct {
	cites   []mention
	assumed bool
}

// A mention is of a method of self, unless one of the last three fields is set.
type mention struct {
	*name      // nil for an entity parameter
	top        *field
	collection *collection
	parameter  string
}

func (m mention) String() string {
	switch {
	case m.name == nil:
		return m.parameter
	case m.collection != nil:
		return m.collection.name + "!" + m.text
	case m.parameter != "":
		return m.parameter + "!" + m.text
	}
	return m.text
}

// A species has no parameter, or else two: the collection p and the integer k.
type species struct {
	name     string
	requires *species // of p
	parents  []application
	fields   []*field
}

// An application gives a species its arguments.
type application struct {
	*species
	p string      // "self", "p", or the name of c
	c *collection // nil unless p names it
	k []mention
}

func (a application) String() string {
	if a.requires == nil {
		return a.name
	}
	return fmt.Sprintf("%s(%s, %s)", a.name, a.p, sum(a.k, "1"))
}

type collection struct {
	name       string
	implements application
}

// names lists all that a species declares or inherits.
func (s *species) names() []*name {
	var names []*name
	for _, parent := range s.parents {
		names = append(names, parent.names()...)
	}
	for _, f := range s.fields {
		names = append(names, f.name)
	}
	slices.SortFunc(names, func(a, b *name) int { return a.rank - b.rank })
	return slices.Compact(names)
}

// sum returns an integer expression that applies each of the functions to x.
func sum(functions []mention, x string) string {
	text := x
	for _, m := range functions {
		if m.name == nil {
			text += " + " + m.String()
		} else {
			text += fmt.Sprintf(" + %s(%s)", m, x)
		}
	}
	return text
}

// A hierarchy spans two units, of which the second opens the first.
type hierarchy struct {
	random      *rand.Rand
	suffix      string // sets its names apart from those of other hierarchies in the same units
	count       int
	global      []mention // what the top level and the collections offer so far
	top         *species  // holds the fields of the top level
	species     []*species
	proofs      []*proof
	units       [2][]func() string // the text is made last, when it is known which proof is assumed
	currentUnit int
}

func newHierarchy(random *rand.Rand, suffix string) *hierarchy {
	h := &hierarchy{random: random, suffix: suffix, top: &species{}}
	h.topLevel(3)
	base := h.addSpecies(&species{name: "base"}, 5, partial)
	left := h.addSpecies(&species{name: "left", parents: []application{{species: base}}}, 1, partial)
	right := h.addSpecies(&species{name: "right", parents: []application{{species: base}}}, 1, partial)
	both := shuffled(random, []application{{species: left}, {species: right}})
	whole := h.addSpecies(&species{name: "whole", parents: both}, 2, last)
	first := h.addCollection("first", application{species: whole})

	h.currentUnit = 1
	h.topLevel(1)
	user := h.addSpecies(&species{name: "user", requires: base}, 3, partial)
	passed := application{species: user, p: "p", k: append(h.argument(), mention{parameter: "k"})}
	heir := h.addSpecies(&species{name: "heir", requires: base, parents: []application{passed}}, 1, complete)
	givenSelf := application{species: pick(random, []*species{user, heir}), p: "self", k: h.argument()}
	mixed := h.addSpecies(&species{name: "mixed", parents: []application{both[0], givenSelf}}, 3, last)
	givenFirst := application{species: heir, p: first.name, c: first, k: h.argument()}
	h.addSpecies(&species{name: "applied", parents: []application{givenFirst}}, 2, last)
	h.addCollection("second", pick(random, []application{givenFirst, {species: mixed}}))
	h.topLevel(3)
	return h
}

func (h *hierarchy) write(text func() string) {
	h.units[h.currentUnit] = append(h.units[h.currentUnit], text)
}

func (h *hierarchy) printf(format string, args ...any) {
	h.write(func() string { return fmt.Sprintf(format, args...) })
}

func (h *hierarchy) text(unit int) string {
	var text strings.Builder
	for _, piece := range h.units[unit] {
		text.WriteString(piece())
	}
	return text.String()
}

func (h *hierarchy) newName(isClaim bool) *name {
	h.count++
	letter := "f"
	if isClaim {
		letter = "t"
	}
	return &name{text: fmt.Sprint(letter, h.count, h.suffix), rank: h.count, isClaim: isClaim}
}

// choose picks some claims, or some functions, among those that the field n of a species may mention.
func (h *hierarchy) choose(s *species, n *name, claims bool, count int) []mention {
	var own, ofParameters []mention
	for _, method := range s.names() {
		if s != h.top && method.rank < n.rank {
			own = append(own, mention{name: method})
		}
	}
	if s.requires != nil {
		ofParameters = append(ofParameters, mention{parameter: "k"})
		for _, method := range s.requires.names() {
			ofParameters = append(ofParameters, mention{name: method, parameter: "p"})
		}
	}
	groups := [][]mention{own, own, ofParameters, ofParameters, slices.Clone(h.global)}
	for i, group := range groups {
		groups[i] = slices.DeleteFunc(slices.Clone(group), func(m mention) bool {
			return (m.name != nil && m.isClaim) != claims
		})
	}
	groups = slices.DeleteFunc(groups, func(group []mention) bool { return len(group) == 0 })
	var chosen []mention
	for i := 0; i < count && len(groups) > 0; i++ {
		m := pick(h.random, pick(h.random, groups))
		if !slices.Contains(chosen, m) {
			chosen = append(chosen, m)
		}
	}
	return chosen
}

func (h *hierarchy) argument() []mention { return h.choose(h.top, nil, false, h.random.IntN(2)) }

func (h *hierarchy) topLevel(count int) {
	for range count {
		for _, f := range h.declare(h.top, false) {
			h.global = append(h.global, mention{name: f.name, top: f})
		}
		h.printf(";;\n")
	}
}

func (h *hierarchy) addCollection(text string, implements application) *collection {
	c := &collection{text + h.suffix, implements}
	h.printf("collection %s implements %s;;\n", c.name, implements)
	for _, n := range implements.names() {
		h.global = append(h.global, mention{name: n, collection: c})
	}
	return c
}

// A stage says how much of a species is defined.
type stage int

const (
	partial  stage = iota
	complete       // it defines every name
	last           // it also has no heir
)

// addSpecies writes a species that defines some of what it inherits, and declares count more names.
func (h *hierarchy) addSpecies(s *species, count int, stage stage) *species {
	s.name += h.suffix
	h.species = append(h.species, s)
	h.printf("species %s", s.name)
	if s.requires != nil {
		h.printf("(p is %s, k in int)", s.requires.name)
	}
	separator := " inherits "
	for _, parent := range s.parents {
		h.printf("%s%s", separator, parent)
		separator = ", "
	}
	h.printf(" =\n")
	if len(s.parents) == 0 {
		h.printf("  rep = unit;\n")
	}
	for _, n := range s.names() {
		defined, _ := abstractly(s).find(n, isDefinition)
		if n.isFixed || h.random.IntN(4) > 0 && (defined != nil || stage == partial) {
			continue
		}
		h.printf("  ")
		// To redefine a recursive method would change its group, and so its obligations.
		h.define(s, &field{name: n}, stage == last)
		h.printf(";\n")
	}
	for range count {
		h.printf("  ")
		h.declare(s, stage == partial && h.random.IntN(2) == 0)
		h.printf(";\n")
	}
	h.printf("end\n")
	return s
}

// declare writes a new name, or the two of a mutual recursion, and returns their fields.
func (h *hierarchy) declare(s *species, leftOpen bool) []*field {
	before := len(s.fields)
	f := &field{name: h.newName(h.random.IntN(5) < 3), declares: true}
	if f.isClaim {
		f.statement = h.choose(s, f.name, false, h.random.IntN(2))
	}
	switch {
	case !leftOpen:
		f.isFixed = !f.isClaim && h.random.IntN(3) > 0
		h.define(s, f, f.isFixed || s == h.top)
		return s.fields[before:]
	case f.isClaim:
		h.printf("property %s : %s", f.text, statement(f.name))
	default:
		h.printf("sig %s in int -> int", f.text)
	}
	s.fields = append(s.fields, f)
	return s.fields[before:]
}

func statement(n *name) string { return fmt.Sprintf("all x in int, %s = %[1]s", sum(n.statement, "x")) }

// define writes the proof of a claim, or the body of a function.
func (h *hierarchy) define(s *species, f *field, mayRecur bool) {
	f.defines = true
	s.fields = append(s.fields, f)
	if f.isClaim {
		if f.declares {
			h.printf("theorem %s : %s proof: ", f.text, statement(f.name))
		} else {
			h.printf("proof of %s: ", f.text)
		}
		f.obligation = row{Species: s.name, Name: f.text, Kind: "theorem"}.key()
		f.proof = h.prove(s, f.name)
		return
	}

	// All that a recursion mentions is in its condition, and so in the statement of its termination.
	recursion := func(function, called string, body []mention) string {
		const text = "%s(n in int) in int = if n <= 0 || %s = 7 then 0 else %s(n - 1)"
		return fmt.Sprintf(text, function, sum(body, "n"), called)
	}
	termination := func(function string) string {
		return row{Species: s.name, Name: function, Kind: "termination"}.key()
	}
	const measure = " termination: measure n proof: "
	f.body = h.choose(s, f.name, false, h.random.IntN(2))
	switch form := h.random.IntN(4); {
	case form == 0:
		local := h.newName(false).text
		h.printf("let %s(x in int) in int = let rec %s%s", f.text, recursion(local, local, f.body), measure)
		f.obligation, f.proof = termination(local), h.prove(s, f.name)
		h.printf(" in %s(x)", local)
	case form == 1 && mayRecur && f.declares:
		other := &field{name: h.newName(false), declares: true, defines: true}
		otherBody := h.choose(s, f.name, false, h.random.IntN(2))
		h.printf("let rec %s\n", recursion(f.text, other.text, f.body))
		h.printf("    and %s%s", recursion(other.text, f.text, otherBody), measure)
		f.obligation, f.proof = termination(f.text), h.prove(s, f.name)
		// The two rest on each other's termination, and so on all that either mentions.
		f.body = append(f.body, otherBody...)
		other.isFixed, other.body, other.proof, other.obligation = true, f.body, f.proof, termination(other.text)
		s.fields = append(s.fields, other)
	case form <= 2 && mayRecur:
		h.printf("let rec %s%s", recursion(f.text, f.text, f.body), measure)
		f.obligation, f.proof = termination(f.text), h.prove(s, f.name)
	default:
		h.printf("let %s(x in int) in int = %s", f.text, sum(f.body, "x"))
	}
}

// prove writes a proof about n, in one of the forms that a proof can have.
func (h *hierarchy) prove(s *species, n *name) *proof {
	claims := h.choose(s, n, true, h.random.IntN(3))
	unfolded := slices.DeleteFunc(h.choose(s, n, false, h.random.IntN(2)), func(m mention) bool {
		return m.name == nil || !m.isFixed || m.parameter != "" || m.collection != nil
	})
	p := &proof{cites: slices.Concat(claims, unfolded)}
	h.proofs = append(h.proofs, p)
	form := h.random.IntN(4)
	h.write(func() string {
		hints := cite("decl:", claims, " ") + cite("def:", unfolded, " ")
		switch {
		case p.assumed:
			return hints + "assumed"
		case form == 0 && n.isClaim:
			return hints + "{* intros. apply Z.eqb_refl. *}"
		case form == 1 && n.isClaim && len(p.cites) > 0:
			hints = cite("property", claims, ", ") + cite("definition of", unfolded, ", ")
			return "<1>1 prove 0 = 0 by " + hints + "<1>2 conclude"
		}
		return hints + "auto"
	})
	return p
}

func cite(keyword string, cited []mention, separator string) string {
	if len(cited) == 0 {
		return ""
	}
	var names []string
	for _, m := range cited {
		names = append(names, m.String())
	}
	return keyword + " " + strings.Join(names, separator) + " "
}
