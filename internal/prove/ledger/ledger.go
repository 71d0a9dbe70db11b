// Package ledger has Coq check the pieces of a project that it has not checked before, and remembers its verdicts.
//
// A piece is one definition or one lemma. Its key is a digest of its text, of the definitions and statements
// that this leads to, and of all else that Coq reads for it (graph.go, require.go). The proofs of the lemmas
// that it uses are no part of the key, since Coq cannot see into them. The pieces with no verdict go to Coq
// in as few files as is reasonable (batch.go, check.go).
//
// A verdict says two things.
//   - Coq has accepted the piece, and its text names such and such others. If these lead to a lemma that is
//     admitted today, the piece rests on that.
//   - It is closed: Print Assumptions has listed nothing for it but stand-ins for lemmas that were closed
//     already (audit.go). So a closed lemma has a proof with nothing assumed, whatever later becomes of those.
//
// Only a lemma that is closed, and names nothing doubtful, rests on nothing. A verdict is recorded only when
// Coq has accepted the whole of a batch, with its seal.
//
// A stand-in lacks the constraints on universes that its proof would add. That is safe because a statement
// quantifies over types only at its very start, so a proof of it holds for universes of any size.
package ledger

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"sync"

	"focc/internal/base/coqtext"
	"focc/internal/oblige/project"
	"focc/internal/prove/cache"
	"focc/internal/prove/coqc"
)

// format changes with the way in which a batch is written or its answers are read.
const format = "ledger 1"

// A Ledger holds the verdicts of one run, in front of the cache.
type Ledger struct {
	session   *coqc.Session
	classical bool // the excluded middle is no assumption
	progress  func(phase string, done, total int)

	graph  *graph
	needed []*Piece                // in the order of the project
	built  map[string]*coqc.Result // the files outside the units, by path

	mutex    sync.Mutex
	verdicts map[string]*verdict // by key; nil where the cache has none
	batches  map[string]*batch   // the one that has accepted each key in this run
	broken   map[string]bool     // the keys that Coq rejects for something other than a script
	cuts     map[string]bool     // the keys that a rejected batch has got past last
}

// A verdict is what Coq has said of one key.
type verdict struct {
	Mentions []string
	Closed   bool
	// Assumes is what Print Assumptions has listed if it is not closed. That holds only for the same proofs below.
	Assumes []string
	DeepKey string

	// Rejection is the complaint about its script, if Coq has not accepted it. A longer limit may change that.
	Rejection *coqc.Error
	Limit     string
}

// New returns a ledger that knows what the cache of the session does.
func New(session *coqc.Session, classical bool, progress func(phase string, done, total int)) *Ledger {
	return &Ledger{
		session: session, classical: classical, progress: progress, built: map[string]*coqc.Result{},
		verdicts: map[string]*verdict{}, batches: map[string]*batch{},
		broken: map[string]bool{}, cuts: map[string]bool{},
	}
}

// Needed returns the pieces that are wanted, with all that they need.
func (l *Ledger) Needed() []*Piece { return l.needed }

// Open takes the project as it is now.
func (l *Ledger) Open(ctx context.Context, outline *project.Outline, isWanted func(*Piece) bool) error {
	var foreign []string
	for _, u := range outline.Units {
		foreign = append(foreign, u.Foreign...)
	}
	if err := l.build(ctx, outline, foreign); err != nil {
		return err
	}
	l.graph = newGraph(outline, l.session.Identity(), func(module string) string {
		if !slices.Contains(foreign, module) {
			return ""
		}
		return l.built[module+".v"].Digest()
	})
	wanted := slices.DeleteFunc(slices.Clone(l.graph.pieces), func(p *Piece) bool { return !isWanted(p) })
	l.needed = l.graph.closure(wanted)
	return nil
}

// build compiles the files of some modules that are no units, and those that they load.
func (l *Ledger) build(ctx context.Context, outline *project.Outline, modules []string) error {
	var files []coqc.File
	for _, source := range slices.Backward(outline.Files) {
		if !slices.Contains(modules, moduleOf(source.Path)) {
			continue
		}
		for _, path := range source.Requires {
			modules = append(slices.Clip(modules), moduleOf(path))
		}
		file := coqc.File{Path: source.Path, Text: source.Text, Requires: source.Requires}
		file.Volatile = source.Foreign && coqtext.Scan(source.Text).Mentions("Load", "LoadPath", "Cd", "ML", "Extra")
		files = append(files, file)
	}
	slices.Reverse(files)
	built, err := l.session.Build(ctx, files)
	maps.Copy(l.built, built)
	return err
}

func (l *Ledger) cacheKey(p *Piece) string {
	return cache.Key("verdict", p.key, strconv.FormatBool(l.classical))
}

// verdict returns what Coq has said of a piece, or nil.
func (l *Ledger) verdict(p *Piece) *verdict {
	v, known := l.verdicts[p.key]
	if !known {
		data, found := l.session.Cache.Get(l.cacheKey(p))
		if !found || json.Unmarshal(data, &v) != nil || v.isOutdated(l.session.Limit.String()) {
			v = nil
		}
		l.verdicts[p.key] = v
	}
	return v
}

func (v *verdict) isOutdated(limit string) bool {
	return v == nil || v.Rejection != nil && v.Limit != limit
}

func (v *verdict) isAccepted() bool { return v != nil && v.Rejection == nil }

func (v *verdict) isClosed() bool { return v.isAccepted() && v.Closed }

// isAudited reports whether it is known what Print Assumptions lists for p.
func (v *verdict) isAudited(p *Piece) bool {
	return v.isAccepted() && (v.Closed || p.Proof == nil || v.DeepKey == p.deepKey)
}

func (l *Ledger) record(p *Piece, v verdict) {
	l.verdicts[p.key] = &v
	data, _ := json.Marshal(v) // it is plain data
	l.session.Cache.Put(l.cacheKey(p), data)
}
