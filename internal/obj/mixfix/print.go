package mixfix

import (
	"errors"
	"io"
	"strconv"
	"strings"

	"focc/internal/obj/signature"
	"focc/internal/rewrite"
)

// A Style says how much a printed term spells out. The zero Style is for a term whose sort is shown
// beside it, or is plain from its place.
type Style struct {
	Parenthesized bool // every mixfix application
	Qualified     bool // the whole term too, if it could have another sort
}

// A tree is a term in the rewriter's store, or one outside it.
type tree[T any] interface {
	Op() *rewrite.Operator
	Top() (*rewrite.Operator, int)
	Arg(int) T
	Skip(limit int) (int, T)
	Sort() rewrite.Sort
	Value() any
	Int64() (int64, bool)
	Name() string
}

type termTree struct{ t *rewrite.Term }

func (t termTree) Op() *rewrite.Operator         { return t.t.Op }
func (t termTree) Top() (*rewrite.Operator, int) { return t.t.Op, len(t.t.Args) }
func (t termTree) Arg(i int) termTree            { return termTree{t.t.Args[i]} }
func (t termTree) Skip(int) (int, termTree)      { return 0, t }
func (t termTree) Sort() rewrite.Sort            { return t.t.Sort }
func (t termTree) Value() any                    { return t.t.Value }
func (t termTree) Int64() (int64, bool)          { return 0, false }
func (t termTree) Name() string                  { return t.t.Name }

// Write prints a term that is in the rewriter's store, on one line.
func (g *Grammar) Write(w io.Writer, n rewrite.Node, style Style) error {
	return (&printer[rewrite.Node]{Grammar: g, out: w, style: style, chunk: 1 << 16}).print(n)
}

// Format returns the text of a term.
func (g *Grammar) Format(t *rewrite.Term, style Style) string {
	var text strings.Builder
	p := &printer[termTree]{Grammar: g, out: &text, style: style, chunk: 1 << 16}
	_ = p.print(termTree{t}) // a Builder does not fail
	return text.String()
}

// briefLength is about how many bytes of a term a message shows.
const briefLength = 400

// Brief is Format for messages: it cuts a long term short.
func (g *Grammar) Brief(t *rewrite.Term, style Style) string {
	var first firstChunk
	if (&printer[termTree]{Grammar: g, out: &first, style: style, chunk: briefLength}).print(termTree{t}) != nil {
		return first.text + " …"
	}
	return first.text
}

// firstChunk is a writer that takes one write.
type firstChunk struct{ text string }

func (f *firstChunk) Write(p []byte) (int, error) {
	if f.text != "" && len(p) > 0 {
		return 0, errors.New("enough")
	}
	f.text += string(p)
	return len(p), nil
}

type printer[T tree[T]] struct {
	*Grammar
	out   io.Writer
	style Style
	chunk int
	text  []byte
	stack []frame[T]
}

// A frame is an application that is printed up to its next argument. Once only the closing text is
// left, equal frames are counted instead of stacked, so a deep chain takes no room.
type frame[T any] struct {
	node        T
	layout      *layout
	next, arity int32
	repeats     int32
	wrapped     bool
	qualified   bool
}

func (p *printer[T]) print(root T) error {
	p.open(root, maxPrec+1, nil, p.style.Qualified)
	for len(p.stack) > 0 {
		if f := &p.stack[len(p.stack)-1]; f.next < f.arity {
			p.argument(f)
		} else {
			p.close(f)
		}
		if len(p.text) >= p.chunk {
			if _, err := p.out.Write(p.text); err != nil {
				return err
			}
			p.text = p.text[:0]
		}
	}
	_, err := p.out.Write(p.text)
	return err
}

// open prints a term up to its first argument. An associative operator passes itself as chain.
func (p *printer[T]) open(node T, bound int, chain *layout, vague bool) {
	op, arity := node.Top()
	if op == nil {
		p.leaf(node, vague)
		return
	}
	l := p.layoutOf(op)
	if arity == 0 && l.prec < 0 && !l.twin && !l.homonym {
		p.text = appendPiece(p.text, l.pieces[0])
		return
	}
	f := frame[T]{node: node, layout: l, arity: int32(arity)}
	f.qualified = l.twin && bound <= maxPrec && l != chain && f.arity == 0 || (l.twin || l.homonym) && vague
	ambiguous := l != chain && (l.prec >= bound || l.clashes && bound <= maxPrec)
	f.wrapped = f.qualified || l.prec >= 0 && (p.style.Parenthesized || ambiguous)
	if f.wrapped {
		p.text = append(p.text, '(')
	} else if f.arity == 1 && l.prec < 0 && !l.vague[0] {
		f.node = p.skipChain(f)
	}
	p.text = appendPiece(p.text, l.pieces[0])
	if f.arity > 0 || f.wrapped {
		p.stack = append(p.stack, f)
	}
}

// skipChain opens many levels of a term like s(s(s(z))) at once, and returns the level below them.
func (p *printer[T]) skipChain(f frame[T]) T {
	levels, below := f.node.Skip(p.chunk)
	if levels > 0 {
		p.text = appendCopies(p.text, f.layout.pieces[0], levels)
		f.next, f.repeats = 1, int32(levels-1)
		p.stack = append(p.stack, f)
	}
	return below
}

// appendPiece spares the call that append makes, for the many pieces of one byte.
func appendPiece(text []byte, piece string) []byte {
	if len(piece) == 1 {
		return append(text, piece[0])
	}
	return append(text, piece...)
}

func appendCopies(text []byte, piece string, n int) []byte {
	start, end := len(text), len(text)+n*len(piece)
	for text = append(text, piece...); len(text) < end; {
		text = append(text, text[start:start+min(len(text)-start, end-len(text))]...)
	}
	return text
}

// argument starts on the next argument of f. Those of a flattened operator nest to the right.
func (p *printer[T]) argument(f *frame[T]) {
	l, node, i := f.layout, f.node, int(f.next)
	place, declared := i, len(l.bounds)
	if int(f.arity) > declared {
		place = max(0, i+declared-int(f.arity))
	}
	if i > 0 {
		p.text = appendPiece(p.text, l.pieces[max(place, 1)])
		if place == 0 {
			p.text = append(p.text, l.pieces[0]...)
		}
	}
	var chain *layout
	bound := l.bounds[place]
	if declared == 2 && l.pieces[0] == "" && l.pieces[2] == "" && node.Op().Assoc {
		chain = l
		if i > 0 && int(f.next) < int(f.arity)-1 {
			bound = min(l.bounds[0], l.bounds[1])
		}
	}
	f.next++
	if f.next == f.arity {
		p.collapse(f)
	}
	p.open(node.Arg(i), bound, chain, l.vague[place])
}

// collapse counts the top frame into the one below, if both have only the same text left to print.
func (p *printer[T]) collapse(f *frame[T]) {
	if len(p.stack) < 2 || f.qualified {
		return
	}
	below := &p.stack[len(p.stack)-2]
	alike := below.layout == f.layout && below.arity == f.arity && below.wrapped == f.wrapped
	if alike && below.next == below.arity && !below.qualified {
		below.repeats++
		p.stack = p.stack[:len(p.stack)-1]
	}
}

func (p *printer[T]) close(f *frame[T]) {
	if f.repeats > 0 && int(f.arity) == len(f.layout.bounds) && !f.wrapped {
		n := min(f.repeats, int32(p.chunk))
		p.text, f.repeats = appendCopies(p.text, f.layout.pieces[f.arity], int(n)), f.repeats-n
		return
	}
	if declared := len(f.layout.bounds); declared > 0 {
		for range int(f.arity) - declared + 1 {
			p.text = appendPiece(p.text, f.layout.pieces[declared])
		}
	}
	if f.wrapped {
		p.text = append(p.text, ')')
	}
	if f.qualified {
		p.qualifier(f.node)
	}
	f.repeats--
	if f.repeats < 0 {
		p.stack = p.stack[:len(p.stack)-1]
	}
}

func (p *printer[T]) qualifier(node T) {
	s := node.Sort()
	if op := node.Op(); s == rewrite.NoSort && op != nil {
		s = op.Ranks[len(op.Ranks)-1].Result
	}
	p.text = append(append(p.text, '.'), p.SortName(p.Sort(s))...)
}

func (p *printer[T]) leaf(node T, vague bool) {
	start := len(p.text)
	if n, small := node.Int64(); small {
		p.text = strconv.AppendInt(p.text, n, 10)
	} else if value := node.Value(); value != nil {
		p.text = append(p.text, p.Sort(node.Sort()).Literals.Write(value)...)
	} else {
		p.text = append(p.text, node.Name()...)
		return
	}
	if vague && p.isHomonym(string(p.text[start:])) {
		p.text = append(p.text[:start], "("+string(p.text[start:])+")"...)
		p.qualifier(node)
	}
}

// isHomonym reports whether the token of a literal can also be read at another sort.
func (g *Grammar) isHomonym(token string) bool {
	readings := len(g.WithForm([]string{token}))
	for _, literal := range g.Literals(token) {
		if literal.Sort.Literals != signature.Float || readings == 0 {
			readings++
		}
	}
	return readings > 1
}
