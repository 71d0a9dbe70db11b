package focc

import (
	"context"
	"errors"

	"focc/emit"
	"focc/internal/oblige/standing"
	"focc/internal/tools/site"
)

// DocumentOptions say what a site shows.
type DocumentOptions struct {
	Title string
	// Proofs, if set, is what [Prove] returned for this program. Without it the site calls nothing proved.
	Proofs *ProveReport
}

// Document returns the files of a site that describes a program and all that it imports. The site needs
// no server and no network, and starts at index.html.
func Document(ctx context.Context, program *Program, options DocumentOptions) ([]emit.File, error) {
	if err := ready(ctx, program); err != nil {
		return nil, err
	}
	statuses, err := statusesToShow(ctx, program, options.Proofs)
	if err != nil {
		return nil, err
	}
	shown := program.loaded()
	if options.Proofs != nil {
		shown = options.Proofs.completed // the statuses are those of its proofs
	}
	return site.Generate(shown, options.Title, statuses)
}

// statusesToShow takes Coq's verdicts if there are any, and otherwise what the source offers.
func statusesToShow(ctx context.Context, program *Program, proofs *ProveReport) (*standing.Proofs, error) {
	if proofs == nil {
		all, err := listObligations(ctx, program)
		if err != nil {
			return nil, err
		}
		return &standing.Proofs{List: all}, nil
	}
	if proofs.program != program {
		return nil, errors.New("the proofs are not those that Prove returned for this program")
	}
	if proofs.isPartial {
		return nil, errors.New("the proofs come from a run with Only, OnlyNeeded or NoCoq, which does not give every status")
	}
	return proofs.whole.Standing(), nil
}
