package ledger

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"focc/internal/base/lists"
	"focc/internal/oblige/project"
	"focc/internal/prove/coqc"
)

// A Complaint is an error of Coq's.
type Complaint struct {
	coqc.Error
	// Piece is the one that it is about, or nil.
	Piece *Piece
	// InScript is set if the script of that piece is to blame. The lines then count from 0 at its start.
	InScript bool
	// File is the one that it is about, if that is outside the units.
	File *project.Source
}

// The cost of a piece is guessed in bytes of found proof, of which Coq checks about a megabyte in ten seconds.
const (
	scriptCost = 8 << 10   // of one that a user wrote
	startCost  = 80 << 10  // of one more batch
	batchCost  = 600 << 10 // above this, it pays to share the work, and to lose less to one rejection
)

// Check gives Coq each needed piece that has no verdict, once. Coq stops at the first error of a file, so
// the work is done only when there is no complaint about a piece. The caller is to take out each script that is
// to blame; any other piece that Coq rejects is not tried again, nor what needs it.
func (l *Ledger) Check(ctx context.Context) (complaints []Complaint, isDone bool, err error) {
	for _, p := range l.needed {
		if v := l.verdict(p); v != nil && v.Rejection != nil {
			complaints = append(complaints, Complaint{Error: *v.Rejection, Piece: p, InScript: true})
		}
	}
	if complaints != nil {
		return complaints, false, nil
	}
	batches := l.split(l.pending())
	var modules []string
	for _, b := range batches {
		modules = append(modules, b.files...)
	}
	if err := l.build(ctx, l.graph.Outline, modules); err != nil {
		return nil, false, err
	}
	// A file that Coq rejects has just been found if it blocks a batch, which the next round does without.
	lacksFile := func(b *batch) bool { return !l.areBuilt(b.files) }
	if slices.ContainsFunc(batches, lacksFile) {
		for _, b := range batches {
			for _, p := range b.checked {
				l.broken[p.key] = l.broken[p.key] || lacksFile(newBatch(l.graph, []*Piece{p}, nil))
			}
		}
		return nil, false, nil
	}
	if err := l.run(ctx, batches); err != nil {
		return nil, false, err
	}
	for _, b := range batches {
		if !b.result.OK() {
			complaints = append(complaints, l.blame(b))
		}
	}
	return complaints, len(batches) == 0, nil
}

func (l *Ledger) areBuilt(modules []string) bool {
	return !slices.ContainsFunc(modules, func(module string) bool { return !l.built[module+".v"].OK() })
}

// RejectedFiles returns the complaints about the files outside the units.
func (l *Ledger) RejectedFiles() (complaints []Complaint) {
	for _, file := range l.graph.Files {
		if result := l.built[file.Path]; result != nil && result.Error != nil {
			complaints = append(complaints, Complaint{Error: *result.Error, File: &file})
		}
	}
	return complaints
}

// Retry forgets which pieces Coq has rejected for something other than their scripts.
func (l *Ledger) Retry() { clear(l.broken) }

// blocked returns the pieces that are broken, or need one that is.
func (l *Ledger) blocked() map[*Piece]bool {
	blocked := map[*Piece]bool{}
	for _, p := range l.needed {
		blocked[p] = l.broken[p.key] || slices.ContainsFunc(p.needs(), func(q *Piece) bool { return blocked[q] })
	}
	return blocked
}

// pending returns the pieces to check, and which of them are likely to be closed. A lemma that was accepted while
// it rested on something is checked again once it no longer does, since Coq then has to be asked about it.
func (l *Ledger) pending() (pieces []*Piece, isHopeful map[*Piece]bool) {
	blocked, doubts := l.blocked(), l.newDoubts()
	isHopeful = map[*Piece]bool{}
	isDoubtful := func(p *Piece) bool { return !isHopeful[p] }
	for _, p := range l.needed {
		v := l.verdict(p)
		if v.isAccepted() {
			isHopeful[p] = len(doubts.of(p)) == 0 && !slices.ContainsFunc(l.mentioned(v), isDoubtful)
		} else {
			isHopeful[p] = !p.IsGap() && !slices.ContainsFunc(p.needs(), isDoubtful) && !l.seemsToAssume(p)
		}
		lacksAudit := isHopeful[p] && !v.isAudited(p) && l.batches[p.key] == nil
		if !blocked[p] && (v == nil || lacksAudit) {
			pieces = append(pieces, p)
		}
	}
	return pieces, isHopeful
}

// split makes batches of pieces that follow each other.
func (l *Ledger) split(pieces []*Piece, isHopeful map[*Piece]bool) (batches []*batch) {
	// In one file, a unit would see the names of those that it does not import.
	apart := map[*unit]bool{}
	for _, p := range pieces {
		apart[p.unit] = apart[p.unit] || p.head.strays || p.proof.strays
	}
	start, cost := 0, 0
	for i, p := range pieces {
		cost += len(p.head.text) + len(p.proof.text)
		if p.Written != "" {
			cost += scriptCost
		}
		isLast := i+1 == len(pieces)
		endsUnit := !isLast && p.unit != pieces[i+1].unit && (apart[p.unit] || apart[pieces[i+1].unit])
		if isLast || endsUnit || cost > batchCost || cost > startCost && l.cuts[p.key] {
			checked := pieces[start : i+1]
			asked := slices.DeleteFunc(slices.Clone(checked), func(p *Piece) bool {
				return p.Proof == nil || !isHopeful[p]
			})
			batches = append(batches, newBatch(l.graph, checked, asked))
			start, cost = i+1, 0
		}
	}
	return batches
}

// run gives batches to Coq. It records each verdict as soon as it can, so that an interruption loses little.
func (l *Ledger) run(ctx context.Context, batches []*batch) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(l.session.Jobs)
	const phase = "checking proofs with Coq"
	done := 0
	if len(batches) > 0 {
		l.progress(phase, done, len(batches))
	}
	for _, b := range batches {
		group.Go(func() error {
			needs := lists.Map(b.files, func(module string) *coqc.Result { return l.built[module+".v"] })
			result, err := l.session.Check(ctx, coqc.File{Path: batchModule + ".v", Text: b.text.String()}, needs)
			if err != nil {
				return err
			}
			l.mutex.Lock()
			defer l.mutex.Unlock()
			b.result = result
			if result.OK() {
				l.accept(b)
			}
			for _, b := range batches {
				if b.result != nil && b.result.OK() && len(l.unexplained(b, b.result.Assumed)) == 0 {
					l.close(b.asked)
				}
			}
			done++
			l.progress(phase, done, len(batches))
			return nil
		})
	}
	return group.Wait()
}

func (l *Ledger) accept(b *batch) {
	mentions := b.mentions()
	for _, p := range b.checked {
		l.record(p, verdict{Mentions: mentions[p]})
		l.batches[p.key] = b
	}
}

// blame finds what the error of a batch is about.
func (l *Ledger) blame(b *batch) Complaint {
	complaint := Complaint{Error: *b.result.Error}
	at := b.placeOf(complaint.Line)
	isInScript := at != nil && at.script > 0 && complaint.Line >= at.script
	if at == nil || !isInScript && b.held[at.piece] == absent {
		// The seal is broken, or Coq has crashed.
		isExposed := func(p *Piece) bool { return p.unit.Exposed }
		spareOthers := b.isSealed && slices.ContainsFunc(b.checked, isExposed)
		for _, p := range b.checked {
			l.broken[p.key] = l.broken[p.key] || !spareOthers || isExposed(p)
		}
		return complaint
	}
	complaint.Piece = at.piece
	if i := slices.Index(b.checked, at.piece); i > 0 {
		l.cuts[b.checked[i-1].key] = true
	}
	if isInScript {
		complaint.InScript, complaint.Line = true, complaint.Line-at.script
	} else {
		l.broken[at.piece.key] = true
	}
	return complaint
}

// Reject remembers a complaint about a script, which the caller has found to be the script's own fault.
func (l *Ledger) Reject(c Complaint) {
	l.graph.read(c.Piece)
	l.record(c.Piece, verdict{Rejection: &c.Error, Limit: l.session.Limit.String()})
}
