// Package cite finds the citations that close a goal.
//
// It gathers all that the goal could cite, with the way to write each there (scope.go), and ranks that
// by the functions that it shares with the goal (relevance.go). It gives the prover a few selections in
// turn, and then takes from the one that works what the proof can do without. write.go states the result
// as edits to the source.
//
// Nothing here is trusted. The edited program is checked and proved afresh.
package cite

import (
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/syntax"
	"focc/typing"
)

// A Citation is something that a proof can cite.
type Citation struct {
	typing.Fact
	Text string // as the source writes it at that proof

	name    string   // by which a proof says that it has used it; "" for a definition
	symbols []symbol // the functions that its statement or its body mentions
	defines symbol
}

// representation is the citation "def: rep", which is no fact.
var representation = Citation{Fact: typing.Fact{Kind: syntax.ByDefinition}, Text: "rep"}

func (c Citation) isRep() bool { return c.Fact == representation.Fact }

// Citations are those of one proof.
type Citations []Citation

func (all Citations) texts(kind syntax.FactKind) (texts []string) {
	for _, c := range all {
		if c.Kind == kind && !slices.Contains(texts, c.Text) {
			texts = append(texts, c.Text)
		}
	}
	return texts
}

// groups writes the citations of each kind that has a keyword.
func (all Citations) groups(keywords map[syntax.FactKind]string, separator string) string {
	var parts []string
	for kind := syntax.ByDefinition; kind <= syntax.ByStep; kind++ {
		if texts := all.texts(kind); texts != nil && keywords[kind] != "" {
			parts = append(parts, keywords[kind]+" "+strings.Join(texts, separator))
		}
	}
	return strings.Join(parts, " ")
}

var (
	listKeywords    = map[syntax.FactKind]string{syntax.ByDefinition: "def:", syntax.ByProperty: "decl:"}
	premiseKeywords = map[syntax.FactKind]string{syntax.ByHypothesis: "hypothesis", syntax.ByStep: "step"}
	byKeywords      = map[syntax.FactKind]string{
		syntax.ByDefinition: "definition of", syntax.ByProperty: "property",
		syntax.ByHypothesis: "hypothesis", syntax.ByStep: "step",
	}
)

// Format writes the citations for a message.
func (all Citations) Format(notation syntax.Notation) string {
	if notation == syntax.FoCaLiZe {
		return all.groups(byKeywords, ", ")
	}
	return strings.TrimSpace(all.groups(listKeywords, " ") + " " + all.groups(premiseKeywords, ", "))
}

// A Success is what is known of a proof.
type Success struct {
	Cites []string // the names of the facts that it uses
	Spent int      // the steps that it took to find
}

// An Attempt searches for the proof of a goal, for so many steps. It returns nil if it finds none.
type Attempt func(goal *oblige.Goal, steps int) *Success

// A Search holds the selections for one goal. Making one reads the list; running one may be done in
// parallel with others.
type Search struct {
	list       *oblige.Program
	goal       *oblige.Goal
	selections []Citations
	narrow     int // how many of them are worth a second try, or a long one
	likeliest  Citations
}

// New prepares a search among the citations that allow accepts.
func New(list *oblige.Program, goal *oblige.Goal, allow func(typing.Fact) bool) *Search {
	s := &Search{list: list, goal: goal}
	s.selections, s.narrow, s.likeliest = newScope(list, goal, allow).selections()
	return s
}

// Narrow gives up the selections that cost most.
func (s *Search) Narrow() { s.selections = s.selections[:s.narrow] }

// Focus gives up all selections but the likeliest, and that too unless it is small enough for a long search.
func (s *Search) Focus() {
	s.selections = nil
	if len(s.likeliest) > 0 && len(s.likeliest.texts(syntax.ByProperty)) <= fewFacts {
		s.selections = []Citations{s.likeliest}
	}
}

// Likeliest returns the goal with the selection whose failure says most.
func (s *Search) Likeliest() *oblige.Goal { return s.Goal(s.likeliest) }

// Goal returns the goal with some more citations.
func (s *Search) Goal(more Citations) *oblige.Goal {
	facts := slices.DeleteFunc(slices.Clone(more), Citation.isRep)
	// The order is that in which they are written, so that the amended program poses the same problem.
	slices.SortStableFunc(facts, func(a, b Citation) int { return int(a.Kind - b.Kind) })
	seesRep := len(facts) < len(more)
	return s.list.Citing(s.goal, lists.Map(facts, func(c Citation) typing.Fact { return c.Fact }), seesRep)
}

// Run returns further citations with which attempt closes the goal, or nil. Each selection gets so
// many steps.
func (s *Search) Run(attempt Attempt, steps int) Citations {
	for _, selection := range s.selections {
		if proof := attempt(s.Goal(selection), steps); proof != nil {
			return s.pare(attempt, selection, proof, steps)
		}
	}
	return nil
}

// pare leaves out what a proof does not need. The result is one for which attempt has succeeded.
func (s *Search) pare(attempt Attempt, cited Citations, proof *Success, steps int) Citations {
	try := func(fewer Citations, steps int) {
		if len(fewer) == len(cited) || len(fewer) == 0 {
			return
		}
		if other := attempt(s.Goal(fewer), steps); other != nil {
			cited, proof = fewer, other
		}
	}
	withoutUnused := func() Citations {
		isUnused := func(c Citation) bool { return c.name != "" && !slices.Contains(proof.Cites, c.name) }
		return slices.DeleteFunc(slices.Clone(cited), isUnused)
	}
	try(withoutUnused(), steps)
	try(s.reached(cited), steps)
	// A proof does not say which definitions it has unfolded. Each one costs heirs that redefine it,
	// so it is worth a try, but no long one.
	for _, c := range slices.Backward(slices.Clone(cited)) {
		if c.Kind == syntax.ByDefinition {
			isIt := func(other Citation) bool { return other.Fact == c.Fact }
			try(s.reached(slices.DeleteFunc(slices.Clone(cited), isIt)), min(steps, proof.Spent+steps/20))
		}
	}
	try(withoutUnused(), steps)
	return cited
}

// reached leaves out the definitions of the functions that nothing else mentions.
func (s *Search) reached(cited Citations) Citations {
	known := symbolsOfGoal(s.goal)
	kept := make([]bool, len(cited))
	for changed := true; changed; {
		changed = false
		for i, c := range cited {
			if !kept[i] && (c.Kind != syntax.ByDefinition || c.isRep() || slices.Contains(known, c.defines)) {
				kept[i], changed, known = true, true, append(known, c.symbols...)
			}
		}
	}
	var fewer Citations
	for i, c := range cited {
		if kept[i] {
			fewer = append(fewer, c)
		}
	}
	return fewer
}
