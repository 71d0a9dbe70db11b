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

// drafting is the mode in which the list serves to write the files in proofs/.
type drafting struct {
	wanted string // the path of one that is to be made, or ""
}

// ListForFiles is List for the headers of the files in proofs/. Whatever has a file is one goal, even
// while that file holds no tactic, and so is what the path wanted stands for. Other proofs by steps
// are left out, which keeps headers short. It returns nil if there is no file.
func ListForFiles(units []*species.Unit, options Options, wanted string) *Program {
	if wanted == "" && !slices.ContainsFunc(units, func(u *species.Unit) bool { return handproof.Present(u) != nil }) {
		return nil
	}
	return list(units, options, &drafting{wanted})
}

// proofFiles are the proofs by hand of one unit.
type proofFiles struct {
	unit     *species.Unit
	paths    []string
	drafting bool
	scripts  map[string]syntax.Code // those that have been read, by ID
}

func filesOf(unit *species.Unit, mode *drafting) proofFiles {
	files := proofFiles{unit, handproof.Present(unit), mode != nil, map[string]syntax.Code{}}
	if mode != nil && mode.wanted != "" {
		files.paths = append(files.paths, mode.wanted)
	}
	return files
}

func (f proofFiles) has(id string) bool {
	return len(f.paths) > 0 && slices.Contains(f.paths, handproof.Path(f.unit, id))
}

func (f proofFiles) hasStepOf(id string) bool {
	start := strings.TrimSuffix(handproof.Path(f.unit, id+"."), ".v")
	return slices.ContainsFunc(f.paths, func(path string) bool { return strings.HasPrefix(path, start) })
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
	script, err := handproof.Read(handproof.Path(l.unit, id))
	if located, ok := errors.AsType[*syntax.Diagnostic](err); ok {
		l.Errors = append(l.Errors, located)
	} else if err != nil {
		l.Errors.Errorf(at, "script", "the proof by hand cannot be read: %v", err)
	}
	l.files.scripts[id] = script
	return script
}
