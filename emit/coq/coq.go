// Package coq translates a checked program into a Coq project. It is a function of the normal forms,
// the list of obligations and the proofs, and asks nobody anything.
//
// A species becomes a record, which is its interface, and a module of method generators: each
// definition and proof, abstracted over its minimal environment. A collection applies the generators,
// wherever they were made. Each leaf of a proof is a lemma that sees only what it cites. What is not
// proved is an Admitted lemma, so the project always builds.
//
// Coq's kernel cannot tell whether a statement is the one in the source, so two things are made sure
// of here. No name of a user's is taken for one of Coq's, or the reverse (library.go). And no script
// changes what the text after it means (seal.go).
package coq

import (
	_ "embed"
	"slices"

	"focc/emit"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/project"
	"focc/internal/oblige/tactics"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

const (
	supportModule = "Focc"
	assumedModule = "Focc_assumed"
)

var (
	//go:embed Focc.v
	supportText string
	//go:embed Focc_assumed.v
	assumedText string
)

// Generate returns the project for units, where each comes after those that it imports. It holds the
// scripts of the source, and tries a tactic on each other goal.
func Generate(units []*species.Unit, options emit.Options) ([]emit.File, error) {
	list := oblige.List(units, oblige.Options{NativeInt: options.NativeInt})
	translated, err := Translate(list, options.Name, nil)
	if err != nil {
		return nil, err
	}
	return translated.Files(), nil
}

// Translate is Generate for focc's own passes, and no other program can call it. Unless proofs is
// nil, it is the only source of scripts, and a goal that it lacks is admitted.
func Translate(list *oblige.Program, name string, proofs tactics.Proofs) (*project.Project, error) {
	p := newProgram(list, name, proofs)
	if err := p.translate(); err != nil {
		return nil, err
	}
	return p.project(), nil
}

// TranslateWith is Translate for proofs that are not all there is: a goal that they lack is treated as by Generate.
// No other program can call it.
func TranslateWith(list *oblige.Program, name string, proofs tactics.Proofs) (*project.Project, error) {
	p := newProgram(list, name, proofs)
	p.onlyGiven = false
	if err := p.translate(); err != nil {
		return nil, err
	}
	return p.project(), nil
}

// A program is the state of one translation.
type program struct {
	list        *oblige.Program
	library     string // the logical name of the project
	proofs      tactics.Proofs
	onlyGiven   bool                          // a goal that is not among the proofs is admitted
	isLeftOut   func(*oblige.Obligation) bool // nil unless the result is an outline
	result      project.Project
	diagnostics syntax.Diagnostics

	keywords    naming.Set
	files       *naming.Pool // the names of the units' modules, and of the hand-written ones
	folder      naming.Files
	units       map[*species.Unit]*unit
	globals     map[any]global
	methodNames map[string]string
	generators  map[*species.Definition]*generator
	collections map[*typing.Carrier]*collection
	interfaces  map[*species.Species]*record
	typeGroups  map[*typing.TypeDef]*typeGroup
	equations   map[*typing.Def]string      // the lemma that unfolds each recursive function
	recursions  map[*typing.Def]*helpers    // by the first member of each that is neither structural nor local
	lemmas      map[*oblige.Claim]*lemma    // those that have been stated
	generalized map[*oblige.Obligation]bool // the theorems whose general form a proof uses
	needs       map[*typing.Var]bool        // type parameters that come with a value
	endless     map[any]bool                // the groups and collections that conversion could unfold without end
	handWritten []project.Source
	classical   bool // a proof needs the excluded middle

	drafting bool // the result is the files of proofs by hand
	drafts   []*draft
}

func newProgram(list *oblige.Program, name string, proofs tactics.Proofs) *program {
	p := &program{
		list: list, library: naming.Module(name), proofs: proofs, onlyGiven: proofs != nil,
		keywords:    keywordsFor(list),
		files:       naming.NewPool(keywords, supportModules, libraryModules, theoryModules()),
		folder:      naming.NewFiles(supportModule, assumedModule),
		units:       map[*species.Unit]*unit{},
		globals:     map[any]global{},
		generators:  map[*species.Definition]*generator{},
		collections: map[*typing.Carrier]*collection{},
		interfaces:  map[*species.Species]*record{},
		typeGroups:  map[*typing.TypeDef]*typeGroup{},
		equations:   map[*typing.Def]string{},
		recursions:  map[*typing.Def]*helpers{},
		lemmas:      map[*oblige.Claim]*lemma{},
		generalized: map[*oblige.Obligation]bool{},
		needs:       map[*typing.Var]bool{},
		endless:     map[any]bool{},
	}
	p.result = project.Project{Name: p.library, Lemmas: map[*oblige.Obligation][]project.Constant{}}
	for _, script := range proofs {
		p.classical = p.classical || script.Classical
		for _, theorem := range script.GeneralForms() {
			p.generalized[theorem] = true
		}
	}
	return p
}

// translate gives each unit its text.
func (p *program) translate() error {
	sources := p.list.Units
	p.nameMethods(sources)
	for _, source := range naming.InModuleOrder(sources, func(u *species.Unit) string { return u.File.Source.Name }) {
		p.units[source] = &unit{program: p, source: source, name: p.folder.Take(p.files, naming.Module(source.Name))}
	}
	for _, source := range sources {
		p.units[source].takeHandWritten()
	}
	for _, source := range sources {
		p.units[source].items()
	}
	if err := slices.Concat(p.diagnostics, p.list.Errors).Err(); err != nil {
		return err
	}
	// Later units come first, since they may ask for more of an earlier one.
	for _, source := range slices.Backward(sources) {
		p.units[source].finish()
	}
	return nil
}

// project puts the files together.
func (p *program) project() *project.Project {
	sources := []project.Source{ownFile(supportModule, supportText)}
	if slices.ContainsFunc(p.list.Units, func(source *species.Unit) bool { return p.units[source].assumes }) {
		sources = append(sources, ownFile(assumedModule, assumedText))
		p.listAssumed()
	}
	sources = slices.Concat(sources, p.theoryFiles(), p.handWritten)
	for _, source := range p.list.Units {
		sources = append(sources, p.units[source].file())
	}
	if seal, needed := p.seal(); needed {
		sources = append(sources, seal)
	}
	p.result.Sources = sources
	return &p.result
}

func ownFile(module, text string) project.Source {
	return project.Source{File: emit.File{Path: module + ".v", Text: text}}
}

// listAssumed tells the result of the two lemmas that FoCaLiZe programs may rest on.
func (p *program) listAssumed() {
	for _, lemma := range [][2]string{{"equality", "= on an abstract type"}, {"unknown", project.Outside}} {
		constant := project.Constant{Path: assumedModule + ".v", Name: assumedModule + "." + lemma[0]}
		p.result.Gaps = append(p.result.Gaps, project.Gap{Constant: constant, Title: lemma[1]})
	}
}
