//go:build unix

package main

import (
	"flag"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"focc/internal/load"
	"focc/syntax"
)

var (
	mutants      = flag.Int("mutants", 75, "how many mutants of each kind to compare with focalizec")
	mutationSeed = flag.Uint64("mutation-seed", 1, "the seed that chooses them")
)

// A mutation puts a text in the place of a span.
type mutation struct {
	at   syntax.Span
	text string
}

// A mutator gathers the small changes that can be made to files, by kind.
type mutator struct {
	random *rand.Rand
	byKind map[string][]mutation
}

func (m *mutator) add(kind string, at syntax.Span, text string) {
	m.byKind[kind] = append(m.byKind[kind], mutation{at, text})
}

// exchange replaces each span by the text of another one.
func (m *mutator) exchange(kind string, spans []syntax.Span) {
	for _, at := range spans {
		if other := spans[m.random.IntN(len(spans))].Excerpt(); other != at.Excerpt() {
			m.add(kind, at, other)
		}
	}
}

func (m *mutator) file(tree *syntax.File) {
	var types, parents, arguments []syntax.Span
	for _, item := range tree.Items {
		var applied []*syntax.SpeciesExpr
		phrases := []syntax.Field{item}
		switch item := item.(type) {
		case *syntax.Collection:
			applied = append(applied, item.Implements)
		case *syntax.Species:
			applied, phrases = slices.Clone(item.Parents), item.Fields
			for _, param := range item.Params {
				if param.Interface != nil {
					applied = append(applied, param.Interface)
				}
			}
			for _, field := range item.Fields {
				m.field(field.Where())
			}
		}
		for _, s := range applied {
			parents = append(parents, s.Span)
			for _, arg := range s.Args {
				arguments = append(arguments, arg.Where())
			}
		}
		for _, phrase := range phrases {
			types = append(types, m.phrase(phrase)...)
		}
	}
	m.exchange("a type changed", types)
	m.exchange("a parent swapped", parents)
	m.exchange("an argument swapped", arguments)
}

var terminator = regexp.MustCompile(`^\s*;`)

func (m *mutator) field(at syntax.Span) {
	if end := terminator.FindString(at.Source.Text[at.End:]); end != "" {
		at.End += int32(len(end))
		m.add("a field dropped", at, "")
		m.add("a field repeated", at, at.Excerpt()+" "+at.Excerpt())
	}
}

// phrase mutates the names and the citations of a phrase, and returns the types written in it.
func (m *mutator) phrase(phrase syntax.Node) (types []syntax.Span) {
	var names []syntax.Span
	written := func(t syntax.Type) {
		if t != nil {
			types = append(types, t.Where())
		}
	}
	syntax.Walk(phrase, func(node syntax.Node) {
		switch n := node.(type) {
		case *syntax.Name, *syntax.Method, *syntax.Literal:
			names = append(names, n.Where())
		case *syntax.Sig:
			written(n.Type)
		case *syntax.Rep:
			written(n.Type)
		case *syntax.Quantifier:
			written(n.Type)
		case *syntax.Def:
			written(n.Result)
			for _, param := range n.Params {
				written(param.Type)
			}
		case *syntax.Theorem:
			m.proof(n.Proof)
		case *syntax.ProofOf:
			m.proof(n.Proof)
		}
	})
	m.exchange("a name changed", names)
	return types
}

func (m *mutator) proof(proof *syntax.Proof) {
	if proof == nil {
		return
	}
	for i, fact := range proof.Facts {
		if i > 0 && proof.Facts[i-1].Kind == fact.Kind {
			at := fact.Ref.Where()
			at.Start = proof.Facts[i-1].Ref.Where().End
			m.add("a citation removed", at, "")
		}
	}
	for _, step := range proof.Steps {
		m.add("a step dropped", step.Span, "")
		m.proof(step.Proof)
	}
}

// understood are the differences that docs/focalize.md explains, by the complaint of the one
// compiler that rejects the mutant.
var understood = map[string]*regexp.Regexp{
	"a script unfolds what has no definition": regexp.MustCompile(`^focc: .*rests on the definition of`),
}

func explanation(complaint string) string {
	for _, name := range slices.Sorted(maps.Keys(understood)) {
		if understood[name].MatchString(complaint) {
			return name
		}
	}
	return ""
}

// complaints returns what each compiler has against a mutant.
func (f *focalize) complaints(t *testing.T, change mutation) (ours, theirs string) {
	source := change.at.Source
	path := filepath.Join(t.TempDir(), filepath.Base(source.Name))
	mutant := source.Text[:change.at.Start] + change.text + source.Text[change.at.End:]
	if err := os.WriteFile(path, []byte(mutant), 0o644); err != nil {
		t.Fatal(err)
	}
	program, err := load.Files([]string{path}, f.searchPath(source.Name))
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range program.Diagnostics {
		if d.Severity == syntax.Error && ours == "" {
			ours = "focc: " + d.Error()
		}
	}
	theirs, _ = f.compile(t, path, f.searchPath(source.Name))
	if theirs != "" {
		theirs = "focalizec: " + theirs
	}
	return ours, theirs
}

func TestMutantsGetFocalizecsVerdict(t *testing.T) {
	// focalizec resolves some citations only while it writes the goals for Zenon.
	f := installedFocalize(t, "-stop-before-zenon")
	m := &mutator{random: rand.New(rand.NewPCG(*mutationSeed, 0)), byKind: map[string][]mutation{}}
	// These are the folders on which focalizec is quick.
	folders := []string{"src/stdlib", "src/contribs/automata", "src/contribs/utils", "src/contribs/voter", "tests"}
	for _, path := range f.acceptedIn(t, folders...) {
		if filepath.Base(path) != "basics.fcl" {
			m.file(parseFile(t, path))
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(m.byKind)) {
		changes, tally := m.byKind[kind], map[string]int{}
		for _, i := range m.random.Perm(len(changes))[:min(*mutants, len(changes))] {
			change := changes[i]
			switch ours, theirs := f.complaints(t, change); {
			case ours == "" && theirs == "":
				tally["both accept"]++
			case ours != "" && theirs != "":
				tally["both reject"]++
			case explanation(ours+theirs) != "":
				tally[explanation(ours+theirs)]++
			default:
				t.Errorf("%s: %.60q for %.60q: %s", change.at.Position(), change.text, change.at.Excerpt(), ours+theirs)
			}
		}
		t.Logf("%s: %v", kind, tally)
	}
}
