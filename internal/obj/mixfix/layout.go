package mixfix

import (
	"slices"
	"strings"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
)

// A layout says how the applications of one family are printed.
type layout struct {
	pieces []string // the text before each argument, and after the last
	bounds []int    // an argument of this precedence or more goes in parentheses, as in OBJ3
	prec   int      // -1 where the form starts and ends with a word, and so needs no parentheses
	// clashes marks a form with a word that another form could claim: as an argument, it always
	// goes in parentheses.
	clashes bool
	// An application needs a qualifier if another family takes the same arguments: always if the
	// results are connected (twin), else only where the context does not tell the sort (homonym).
	twin, homonym bool
	// vague marks the arguments whose sort the operator does not tell, because it is overloaded.
	vague []bool
}

func (g *Grammar) layoutOf(op *rewrite.Operator) *layout {
	layer, declared := op.Origin.(*signature.Layer)
	if !declared {
		return plainLayout(op.Name, op.Arity())
	}
	if g.layouts == nil {
		g.layouts = make([]*layout, len(g.Families))
	}
	f := layer.Family
	if g.layouts[f.Index] == nil {
		g.layouts[f.Index] = g.newLayout(f)
	}
	return g.layouts[f.Index]
}

// plainLayout serves a retract, and a variable that stands as a constant.
func plainLayout(name string, arity int) *layout {
	if arity == 0 {
		return &layout{pieces: []string{name}, prec: -1}
	}
	pieces := slices.Concat([]string{name + "("}, slices.Repeat([]string{","}, arity-1), []string{")"})
	return &layout{pieces: pieces, bounds: slices.Repeat([]int{maxPrec}, arity), prec: -1, vague: make([]bool, arity)}
}

func (g *Grammar) newLayout(f *signature.Family) *layout {
	p := g.byFamily[f.Index][0]
	l := &layout{prec: p.prec}
	var piece strings.Builder
	for i, it := range p.items {
		if i > 0 && !isPunctuation(it) && !isPunctuation(p.items[i-1]) {
			piece.WriteByte(' ')
		}
		if it.word != nil {
			piece.WriteString(it.word.text)
			l.clashes = l.clashes || g.canClaim(it.word, p, i)
			continue
		}
		l.pieces, l.bounds = append(l.pieces, piece.String()), append(l.bounds, it.bound)
		piece.Reset()
		if i == 0 || i == len(p.items)-1 {
			l.bounds[len(l.bounds)-1] = min(it.bound, p.prec)
			l.clashes = l.clashes || it.bound > p.prec
		}
	}
	l.pieces = append(l.pieces, piece.String())
	if !p.isOpen() && p.items[len(p.items)-1].word != nil && p.prec == 0 {
		l.prec, l.clashes = -1, false
	}
	g.compareOverloads(f, l)
	return l
}

func isPunctuation(it item) bool { return it.word != nil && reader.IsPunctuation(it.word.text[0]) }

// canClaim reports whether the word at item i of p could be read as part of another form.
func (g *Grammar) canClaim(w *word, p *production, i int) bool {
	if w.text == "(" || w.text == ")" {
		return false
	}
	if i == 0 {
		return g.adjacent && len(w.within) > 0
	}
	return g.adjacent && len(w.starts) > 0 || slices.ContainsFunc(w.within, func(other *signature.Family) bool {
		return !slices.Equal(other.Ops[0].Form, p.family.Ops[0].Form)
	})
}

func (g *Grammar) compareOverloads(f *signature.Family, l *layout) {
	op := f.Tops[0]
	for _, s := range op.Arity {
		l.vague = append(l.vague, s == signature.Universal)
	}
	for _, other := range g.WithForm(op.Form) {
		rival := other.Tops[0]
		if other == f || len(rival.Arity) != len(op.Arity) || rival.IsPolymorphic() || op.IsPolymorphic() {
			continue
		}
		same := slices.EqualFunc(op.Arity, rival.Arity, g.Overlap)
		l.homonym = l.homonym || same
		l.twin = l.twin || same && g.Connected(op.Coarity, rival.Coarity)
		for i := range op.Arity {
			l.vague[i] = l.vague[i] || !same && !g.Connected(op.Arity[i], rival.Arity[i])
		}
	}
}
