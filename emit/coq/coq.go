// Package coq translates a checked program into a Coq project.
//
// A species becomes a record, which is its interface, and a module of method generators: each
// definition and proof, abstracted over its minimal environment. A collection applies the generators,
// wherever they were made. Each leaf of a proof is a lemma that sees only what it cites. What is not
// proved is an Admitted lemma, so the project always builds.
package coq

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"focc/emit"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/duty"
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

// Generate returns the project for units, where each comes after those that it imports.
func Generate(units []*species.Unit, options emit.Options) ([]emit.File, error) {
	project, err := Project(units, options, oblige.Prover{})
	if err != nil {
		return nil, err
	}
	return project.Files, nil
}

// Project is Generate for focc's own commands: it takes proofs from a prover, and says where each
// obligation went.
func Project(units []*species.Unit, options emit.Options, prover oblige.Prover) (*oblige.Project, error) {
	p := newProgram(options, prover)
	return &p.Project, p.run(units)
}

func newProgram(options emit.Options, prover oblige.Prover) *program {
	return &program{
		Project: oblige.Project{Name: naming.Module(options.Name), Requires: map[string][]string{}},
		options: options, prover: prover,
		units: map[*species.Unit]*unit{}, globals: map[any]global{},
		generators: map[*species.Definition]*generator{}, interfaces: map[*species.Species]*record{},
		typeGroups: map[*typing.TypeDef]*typeGroup{}, needs: map[*typing.Var]bool{}, equations: map[*typing.Def]*equation{},
		endless: map[any]bool{}, ledger: duty.Ledger{NativeInt: options.NativeInt},
		collections: map[*typing.Carrier]*collection{}, proved: map[*species.Definition][]*oblige.Obligation{},
	}
}

func (p *program) run(units []*species.Unit) error {
	p.nameMethods(units)
	modules := naming.NewPool(keywords, naming.Fields(supportModule+" "+assumedModule+" "+libraryModules))
	for _, source := range units {
		p.translate(source, modules.Take(naming.Module(source.Name)))
	}
	if err := append(p.diagnostics, p.ledger.Errors...).Err(); err != nil {
		return err
	}

	var bodies []emit.File
	for _, source := range slices.Backward(units) {
		bodies = append(bodies, p.units[source].finish())
	}
	p.add(emit.File{Path: supportModule + ".v", Text: supportText})
	if slices.ContainsFunc(units, func(source *species.Unit) bool { return p.units[source].assumes }) {
		p.add(emit.File{Path: assumedModule + ".v", Text: assumedText})
	}
	slices.Reverse(bodies)
	p.add(slices.Concat(p.handWritten, bodies)...)
	p.Files = append(p.Files, emit.File{
		Path: "_CoqProject",
		Text: "-Q . " + p.Name + "\n-arg -w -arg -deprecated\n" + strings.Join(p.Order, "\n") + "\n",
	})
	return nil
}

// A program is the state of one translation.
type program struct {
	oblige.Project
	options     emit.Options
	prover      oblige.Prover
	diagnostics syntax.Diagnostics

	units       map[*species.Unit]*unit
	globals     map[any]global
	methodNames map[string]string
	generators  map[*species.Definition]*generator
	ledger      duty.Ledger
	proved      map[*species.Definition][]*oblige.Obligation
	collections map[*typing.Carrier]*collection
	interfaces  map[*species.Species]*record
	typeGroups  map[*typing.TypeDef]*typeGroup
	equations   map[*typing.Def]*equation // of top-level functions
	needs       map[*typing.Var]bool      // type parameters that come with a value
	endless     map[any]bool              // the groups and collections that conversion could unfold without end
	handWritten []emit.File
	printing    sync.Mutex // held by the printers of goals

	drafting bool   // the result is the files of proofs by hand
	editing  string // the path of one that is wanted, though it may not exist yet
	drafts   []*draft
}

func (p *program) add(files ...emit.File) {
	for _, file := range files {
		p.Files, p.Order = append(p.Files, file), append(p.Order, file.Path)
	}
}
