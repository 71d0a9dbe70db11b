package order

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/suggest"
	"focc/internal/term"
)

// A Precedence is a strict partial order on the symbols of a signature. It is immutable.
type Precedence struct {
	sig   term.Signature
	words int      // the length of a row
	rows  []uint64 // for each symbol, the set of those below it
}

// Empty returns the precedence that relates no symbols.
func Empty(sig term.Signature) *Precedence {
	words := (len(sig) + 63) / 64
	return &Precedence{sig, words, make([]uint64, words*len(sig))}
}

func (p *Precedence) above(f, g int) bool { return p.rows[f*p.words+g/64]>>(g%64)&1 != 0 }

// with returns the transitive closure of p and f > g. They must be distinct, and not have g > f.
func (p *Precedence) with(f, g int) *Precedence {
	q := &Precedence{p.sig, p.words, slices.Clone(p.rows)}
	for h := range p.sig {
		if h == f || p.above(h, f) {
			row := q.rows[h*p.words:]
			for i := range p.words {
				row[i] |= p.rows[g*p.words+i]
			}
			row[g/64] |= 1 << (g % 64)
		}
	}
	return q
}

// Extend adds the chains in text, such as "i > * > e, f > g", to p. A mixfix operator may be named
// with or without its underscores.
func (p *Precedence) Extend(text string) (*Precedence, error) {
	var higher []*term.Symbol
	words := strings.Fields(text)
	if len(words) == 1 {
		words = strings.Fields(strings.NewReplacer(">", " > ", ",", " , ").Replace(text))
	}
	for i, wantName := 0, true; i < len(words) || wantName && i > 0; i++ {
		switch {
		case i == len(words) || !wantName && words[i] != ">" && words[i] != ",":
			return nil, fmt.Errorf("cannot read the precedence %q: write chains such as \"f > g > h, f > k\"", text)
		case !wantName:
			wantName = true
			if words[i] == "," {
				higher = nil
			}
			continue
		}
		name := words[i]
		if len(p.named(name)) == 0 && strings.HasSuffix(name, ",") {
			name, words = strings.TrimSuffix(name, ","), slices.Insert(words, i+1, ",")
		}
		var err error
		if p, err = p.placeBelow(higher, name); err != nil {
			return nil, err
		}
		higher, wantName = p.named(name), false
	}
	return p, nil
}

func (p *Precedence) placeBelow(higher []*term.Symbol, name string) (*Precedence, error) {
	lower := p.named(name)
	if len(lower) == 0 {
		var names []string
		for _, f := range p.sig {
			names = append(names, f.Name)
		}
		if near := suggest.Nearest(name, slices.Values(names)); near != "" {
			return nil, fmt.Errorf("the precedence names %s, which is no operator; did you mean %s?", name, near)
		}
		return nil, fmt.Errorf("the precedence names %s, which is no operator", name)
	}
	for _, f := range higher {
		for _, g := range lower {
			if f == g || p.above(g.ID, f.ID) {
				return nil, fmt.Errorf("the precedence has a cycle through %s > %s", f.Name, g.Name)
			}
			p = p.with(f.ID, g.ID)
		}
	}
	return p, nil
}

func (p *Precedence) named(name string) []*term.Symbol {
	squeeze := strings.NewReplacer(" ", "")
	for _, spelling := range []*strings.Replacer{squeeze, strings.NewReplacer(" ", "", "_", "")} {
		otherName := func(f *term.Symbol) bool { return spelling.Replace(f.Name) != name }
		found := slices.DeleteFunc(slices.Clone(p.sig), otherName)
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// linearize returns the ranks of a total order that includes p, and otherwise follows the ranks in near.
func (p *Precedence) linearize(near []int) []int {
	if !slices.ContainsFunc(p.rows, func(row uint64) bool { return row != 0 }) {
		return near
	}
	ascending := make([]int, len(near))
	for f, rank := range near {
		ascending[rank] = f
	}
	ranks, placed, next := make([]int, len(near)), make([]bool, len(near)), 0
	var place func(f int)
	place = func(f int) {
		placed[f] = true
		for _, g := range ascending {
			if !placed[g] && p.above(f, g) {
				place(g)
			}
		}
		ranks[f] = next
		next++
	}
	for _, f := range ascending {
		if !placed[f] {
			place(f)
		}
	}
	return ranks
}

// Layers returns the precedence that puts each symbol above all those of a lower level.
func Layers(sig term.Signature, level func(*term.Symbol) int) *Precedence {
	p, levels := Empty(sig), make([]int, len(sig))
	for f := range sig {
		levels[f] = level(sig[f])
	}
	for f := range sig {
		for g := range sig {
			if levels[f] > levels[g] {
				p.rows[f*p.words+g/64] |= 1 << (g % 64)
			}
		}
	}
	return p
}
