package focc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"time"

	"focc/emit"
	"focc/internal/oblige/standing"
	"focc/internal/tools/openmath"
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

// OpenMathOptions say how content dictionaries are headed, and what they call proved.
type OpenMathOptions struct {
	Base   string       // the absolute URI under which they are known; by default urn:focc:gen
	Date   time.Time    // by default, today
	Proofs *ProveReport // as in [DocumentOptions]
}

// OpenMath returns a content dictionary for each species and collection of a program and of all that it
// imports, with the dictionaries of the other symbols that those use.
func OpenMath(ctx context.Context, program *Program, options OpenMathOptions) ([]emit.File, error) {
	if err := ready(ctx, program); err != nil {
		return nil, err
	}
	heading := openmath.Options{Base: cmp.Or(options.Base, "urn:focc:"+defaultName), Date: options.Date}
	if !absoluteURI.MatchString(heading.Base) {
		return nil, fmt.Errorf("the base of the dictionaries has to be an absolute URI, which %q is not", heading.Base)
	}
	if heading.Date.IsZero() {
		heading.Date = time.Now().UTC()
	}
	statuses, err := statusesToShow(ctx, program, options.Proofs)
	if err != nil {
		return nil, err
	}
	return openmath.Generate(statuses, heading)
}

// absoluteURI has no query and no fragment, since the name of a dictionary is put after it.
var absoluteURI = regexp.MustCompile(`^[A-Za-z][A-Za-z\d+.-]*:([\w.~:/@!$&'()*+,;=-]|%[[:xdigit:]]{2})+$`)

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
