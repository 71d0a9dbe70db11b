package oblige

import (
	"errors"
	"slices"
	"strings"

	"focc/internal/base/coqtext"
	"focc/internal/oblige/handproof"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// Wanted names a goal whose file in proofs/ is to be made. The zero Wanted names none.
type Wanted struct {
	Unit *species.Unit
	ID   string
}

// ListForFiles is List for the headers of the files in proofs/. Whatever has a file is one goal, even
// while that file holds no tactic, and so is what is wanted. Other proofs by steps are left out, which
// keeps headers short. It returns nil if there is no file.
func ListForFiles(units []*species.Unit, options Options, wanted Wanted) *Program {
	hasFiles := func(u *species.Unit) bool { return handproof.Open(u).Present() != nil }
	if wanted.Unit == nil && !slices.ContainsFunc(units, hasFiles) {
		return nil
	}
	return list(units, options, &wanted)
}

// proofFiles are the proofs by hand of one unit.
type proofFiles struct {
	handproof.Folder
	drafting bool                   // the list serves to write the files
	wanted   string                 // the ID of the goal whose file is to be made, or ""
	scripts  map[string]syntax.Code // those that have been read, by ID
}

func filesOf(unit *species.Unit, drafting *Wanted) proofFiles {
	files := proofFiles{Folder: handproof.Open(unit), drafting: drafting != nil, scripts: map[string]syntax.Code{}}
	if drafting != nil && drafting.Unit == unit {
		files.wanted = drafting.ID
	}
	return files
}

func (f proofFiles) has(id string) bool { return id == f.wanted || f.Has(id) }

func (f proofFiles) hasStepOf(id string) bool {
	return strings.HasPrefix(f.wanted, id+".") || f.MayHaveStepOf(id)
}

// byHand returns the proof in a goal's file, with the citations of the source. It returns that of the
// source while no tactic is written there.
func (l lister) byHand(id string, written *typing.Proof) *typing.Proof {
	if !l.files.has(id) {
		if l.files.drafting && written.Kind == syntax.Steps && !l.files.hasStepOf(id) {
			return &typing.Proof{Span: written.Span, Kind: syntax.Assumed}
		}
		return written
	}
	proof := &typing.Proof{Span: written.Span, Kind: syntax.Script, Facts: written.Facts, Script: written.Script}
	if l.files.drafting {
		return proof
	}
	script := l.read(id, written.Span)
	if tactics, _ := coqtext.Tactics(script.Text); strings.TrimSpace(tactics) == "" {
		return written
	}
	proof.Span, proof.Script = script.Span, script
	return proof
}

func (l lister) read(id string, at syntax.Span) syntax.Code {
	if script, known := l.files.scripts[id]; known {
		return script
	}
	script, err := handproof.Read(l.files.Path(id))
	if located, ok := errors.AsType[*syntax.Diagnostic](err); ok {
		l.Errors = append(l.Errors, located)
	} else if err != nil {
		l.Errors.Errorf(at, "script", "the proof by hand cannot be read: %v", err)
	}
	l.files.scripts[id] = script
	return script
}
