package focc

import (
	"context"
	"io"

	"focc/emit/coq"
	"focc/internal/oblige"
	"focc/internal/oblige/handproof"
	"focc/syntax"
)

// Kind says where an obligation comes from. There may come to be more kinds.
type Kind string

// The kinds of obligation.
const (
	Theorem       Kind = "theorem"       // the source states it
	Termination   Kind = "termination"   // a recursive function ends
	Equation      Kind = "equation"      // one that calls itself within a function value equals its body
	HasResult     Kind = "result"        // one whose body shows no result has some
	Compatibility Kind = "compatibility" // a function respects the equality of its species
	Overflow      Kind = "overflow"      // an operation stays within the native integers
	Invariant     Kind = "invariant"     // what a function packs, or the default of rep, satisfies the invariant
	Assumption    Kind = "assumption"    // not to be proved: an external, a failure, or = on an abstract type
)

// An Offer is what the source gives as the proof of an obligation. It says nothing of whether that proof holds.
type Offer string

// The offers.
const (
	OffersNothing Offer = "open"    // no proof, or one with an assumed step
	OffersAuto    Offer = "auto"    // it is left to the prover
	OffersScript  Offer = "script"  // a script for Coq
	OffersSteps   Offer = "steps"   // a proof in steps
	OffersTrust   Offer = "assumed" // it is an [Assumption]
)

// An Obligation is a statement that a program has to prove, or that it assumes.
type Obligation struct {
	Species   string // the species or collection, or "" at the top level
	Name      string // of the theorem, or of the function that has the duty
	Kind      Kind
	Offer     Offer
	Statement string // in the notation of the source
	At        syntax.Span
}

// Obligations lists the obligations of the roots of a program, in the order of their sources.
func Obligations(ctx context.Context, program *Program) ([]Obligation, error) {
	all, err := listObligations(ctx, program)
	if err != nil {
		return nil, err
	}
	var listed []Obligation
	for _, o := range all.Of(program.Roots) {
		listed = append(listed, describe(o))
	}
	return listed, nil
}

// StartProofOptions say how to start a proof.
type StartProofOptions struct {
	// Notes, if set, is told of each file that is refreshed, and of each that no obligation has any more.
	Notes io.Writer
}

// StartProof writes a Coq file in which to prove an obligation or a step by hand, in the folder proofs
// beside its source, and returns its path. The name is such as ring.zero_absorbs, ring.power.terminates,
// or any end of one that leaves no doubt.
//
// It also brings the other files of the roots up to date. A script that is there already is always kept.
func StartProof(ctx context.Context, program *Program, name string, options StartProofOptions) (string, error) {
	all, err := listObligations(ctx, program)
	if err != nil {
		return "", err
	}
	unit, id, err := oblige.Find(all.Of(program.Roots), name)
	if err != nil {
		return "", err
	}
	path := handproof.Open(unit).Path(id)
	if err := saveProofFiles(program, oblige.Wanted{Unit: unit, ID: id}, options.Notes); err != nil {
		return "", err
	}
	return path, nil
}

// listObligations is the pass from normal forms to the obligations of all the units.
func listObligations(ctx context.Context, program *Program) (*oblige.Program, error) {
	if err := ready(ctx, program); err != nil {
		return nil, err
	}
	list := oblige.List(program.Units, program.obliging())
	return list, list.Errors.Err()
}

func (p *Program) obliging() oblige.Options { return oblige.Options{NativeInt: p.NativeInt} }

// saveProofFiles brings the files of proofs by hand up to date, and makes the wanted one, if any.
func saveProofFiles(program *Program, wanted oblige.Wanted, notes io.Writer) error {
	drafts, err := coq.Headers(oblige.ListForFiles(program.Units, program.obliging(), wanted))
	if err != nil {
		return err
	}
	return handproof.SaveAll(program.Roots, drafts, orDiscard(notes))
}

// describe returns the public part of an obligation.
func describe(o *oblige.Obligation) Obligation {
	described := Obligation{
		Name: o.Name, Kind: Kind(o.Kind), Offer: Offer(o.Status), Statement: o.Statement, At: o.Span,
	}
	if o.Species != nil {
		described.Species = o.Species.Name
	}
	return described
}

func orDiscard(w io.Writer) io.Writer {
	if w == nil {
		return io.Discard
	}
	return w
}
