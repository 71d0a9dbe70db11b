package ledger

import (
	"context"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/coqc"
)

// fanOut is into how many groups a group is split when Coq says that it rests on something.
const fanOut = 6

// doubts finds what keeps accepted pieces from resting on nothing, as far as the verdicts tell.
type doubts struct {
	*Ledger
	known map[*Piece][]string
	gaps  map[string]bool // the names of the admitted lemmas, within the units or not
}

func (l *Ledger) newDoubts() *doubts {
	d := &doubts{Ledger: l, known: map[*Piece][]string{}, gaps: map[string]bool{coqc.ExcludedMiddle: !l.classical}}
	for _, gap := range l.graph.Gaps {
		d.gaps[gap.Name] = true
	}
	return d
}

// of returns the admitted lemmas and the axioms that p is known to rest on.
func (d *doubts) of(p *Piece) []string {
	names, isKnown := d.known[p]
	if isKnown || p.key == "" {
		return names
	}
	d.known[p] = nil
	add := func(more ...string) {
		for _, name := range more {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	if v := d.verdict(p); v.isAccepted() {
		if p.IsGap() {
			add(p.Name())
		}
		for _, name := range v.Mentions {
			if other := d.graph.find(name); other != nil {
				add(d.of(other)...)
			} else if d.gaps[name] {
				add(name)
			}
		}
		if names == nil && v.DeepKey == p.deepKey {
			add(v.Assumes...)
		}
	}
	d.known[p] = names
	return names
}

// mentioned returns the pieces that an accepted one names.
func (l *Ledger) mentioned(v *verdict) []*Piece {
	return slices.DeleteFunc(lists.Map(v.Mentions, l.graph.find), func(p *Piece) bool { return p == nil })
}

// seemsToAssume guesses whether a piece names something doubtful outside the units.
func (l *Ledger) seemsToAssume(p *Piece) bool {
	text := p.head.text + p.proof.text
	return strings.Contains(text, "Focc_assumed.") || !l.classical && strings.Contains(text, "NNPP")
}

// unexplained returns what Print Assumptions has listed for a batch, but for the stand-ins of closed lemmas.
func (l *Ledger) unexplained(b *batch, assumed []string) (names []string) {
	for _, name := range assumed {
		standIn := b.named(name)
		if standIn == nil {
			if !l.classical || name != coqc.ExcludedMiddle {
				names = append(names, name)
			}
			continue
		}
		// Its script may have been replaced since the batch was made.
		now := l.graph.find(standIn.Name())
		if now == nil || now.meaning != standIn.meaning || !l.verdict(now).isClosed() {
			names = append(names, standIn.Name())
		}
	}
	return names
}

func (l *Ledger) close(pieces []*Piece) {
	for _, p := range pieces {
		if v := l.verdict(p); !v.Closed {
			l.record(p, verdict{Mentions: v.Mentions, Closed: true})
		}
	}
}

// An Outcome is what Coq says of a piece.
type Outcome struct {
	IsChecked bool     // it has accepted the piece and all that this needs
	Assumes   []string // the full names of admitted lemmas, and axioms as Coq lists them
}

// Audit returns the outcome of each needed piece, by its name. It comes after Check is done, and asks Coq about the
// lemmas that the question at the end of a batch has not settled.
func (l *Ledger) Audit(ctx context.Context) (map[string]Outcome, error) {
	blocked := l.blocked()
	for {
		// The lemmas of one batch that come first, since the later ones may rest on them.
		var group []*Piece
		doubts := l.newDoubts()
		for _, p := range l.needed {
			if blocked[p] || l.verdict(p).isAudited(p) || len(doubts.of(p)) > 0 || l.batches[p.key] == nil {
				continue
			}
			if len(group) > 0 && l.batches[p.key] != l.batches[group[0].key] {
				break
			}
			group = append(group, p)
		}
		if group == nil {
			break
		}
		if err := l.ask(ctx, l.batches[group[0].key], [][]*Piece{group}); err != nil {
			return nil, err
		}
	}
	outcomes, doubts := map[string]Outcome{}, l.newDoubts()
	for _, p := range l.needed {
		assumes := doubts.of(p)
		isChecked := !blocked[p] && (len(assumes) > 0 || l.verdict(p).isAudited(p))
		outcomes[p.Name()] = Outcome{isChecked, assumes}
	}
	return outcomes, nil
}

// ask puts groups of the lemmas of a batch to Coq, and splits each that rests on something.
func (l *Ledger) ask(ctx context.Context, b *batch, groups [][]*Piece) error {
	l.progress("asking Coq for the assumptions", 0, len(groups))
	constants := lists.Map(groups, func(group []*Piece) []string {
		return b.absoluteNames(lists.Map(group, func(p *Piece) *Piece { return b.find(p.Name()) }))
	})
	answers, err := l.session.Assumptions(ctx, []*coqc.Result{b.result}, constants)
	if err != nil {
		return err
	}
	var smaller [][]*Piece
	for i, group := range groups {
		switch names := l.unexplained(b, answers[i]); {
		case len(names) == 0:
			l.close(group)
		case len(group) == 1:
			p := group[0]
			l.record(p, verdict{Mentions: l.verdict(p).Mentions, Assumes: l.traced(names), DeepKey: p.deepKey})
		default:
			smaller = slices.AppendSeq(smaller, slices.Chunk(group, (len(group)+fanOut-1)/fanOut))
		}
	}
	if smaller == nil {
		return nil
	}
	return l.ask(ctx, b, smaller)
}

// traced replaces each stand-in among some assumptions by what its lemma rests on, where that is known.
func (l *Ledger) traced(names []string) (traced []string) {
	doubts := l.newDoubts()
	for _, name := range names {
		if p := l.graph.find(name); p != nil && len(doubts.of(p)) > 0 {
			traced = append(traced, doubts.of(p)...)
		} else {
			traced = append(traced, name)
		}
	}
	return traced
}
