package ledger

// A batch is one Coq file, in which the units are modules. It holds the pieces to check, and all that they
// need. A lemma that is only needed is admitted there: it stands in for the one that is checked elsewhere.
//
// If a user's commands run in it, it has the seal that a whole project has (emit/coq/seal.go). The units
// that come after such commands are first read without them, as a module type, and at the end Coq's
// kernel checks that the real ones have that type.

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"focc/internal/base/coqtext"
	"focc/internal/base/lists"
	"focc/internal/prove/cache"
	"focc/internal/prove/coqc"
)

// batchModule is the file of a batch. No unit has a prime in its name.
const batchModule = "Focc'batch"

type batch struct {
	*graph
	checked  []*Piece // those that it is to check
	asked    []*Piece // those of them whose assumptions it asks for
	held     map[*Piece]role
	loaders  map[*Piece]bool // those that it holds at least the Require commands of
	files    []string        // the modules that it loads
	imported map[string]bool // the words of the scripts that hold commands
	isSealed bool
	tag      string // in the names of its outer modules, which nobody else can therefore have chosen

	text   strings.Builder
	lines  int
	places []place
	result *coqc.Result
}

// A role says how much of a piece is in a batch.
type role int

const (
	absent role = iota
	stated      // a definition, or a lemma that is admitted
	proved      // a lemma with its proof
)

// A place is the text of one piece, as it is checked.
type place struct {
	piece       *Piece
	start, end  int // offsets
	first, last int // lines
	script      int // the line on which a leaf's script starts, or 0
}

func newBatch(g *graph, checked, asked []*Piece) *batch {
	b := &batch{
		graph: g, checked: checked, asked: asked, lines: 1,
		held: map[*Piece]role{}, loaders: map[*Piece]bool{}, imported: map[string]bool{},
	}
	b.tag = cache.Key(lists.Map(checked, func(p *Piece) string { return p.key })...)[:16]
	for _, p := range checked {
		b.hold(p)
		b.take(p.proof)
		if p.Proof != nil {
			b.held[p] = proved
		}
		if script := coqtext.Scan(p.Written); script.Lasts() {
			b.isSealed = true
			for _, word := range script.Names() {
				b.imported[lastPart(word)] = true
			}
		}
		for _, loader := range p.loaders {
			b.loaders[loader], b.isSealed = true, true
			for _, word := range coqtext.Scan(loader.loads).Names() {
				b.files = append(b.files, lastPart(word))
			}
		}
	}
	b.write()
	return b
}

func (b *batch) hold(p *Piece) {
	if b.held[p] == absent {
		b.held[p] = stated
		b.take(p.head)
	}
}

func (b *batch) take(text passage) {
	b.files = append(b.files, text.files...)
	for _, needed := range text.needs {
		b.hold(needed)
	}
}

func (b *batch) printf(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	b.text.WriteString(text)
	b.lines += strings.Count(text, "\n")
}

// region returns the outer module that holds a unit.
func (b *batch) region(u *unit) string {
	if b.isSealed && u.Exposed {
		return "exposed'" + b.tag
	}
	return "plain'" + b.tag
}

// printedName returns the name by which Print Assumptions lists a lemma that is admitted. It holds the tag, so it
// is never that of some library's axiom.
func (b *batch) printedName(p *Piece) string { return b.region(p.unit) + "." + b.Name + "." + p.Name() }

// absoluteNames returns names of pieces that nothing can hide.
func (b *batch) absoluteNames(pieces []*Piece) []string {
	return lists.Map(pieces, func(p *Piece) string { return b.Name + "." + batchModule + "." + b.printedName(p) })
}

// named returns the piece that has a name, as Print Assumptions or a reference gives it; or else nil.
func (b *batch) named(name string) *Piece {
	region, within, _ := strings.Cut(strings.TrimPrefix(name, batchModule+"."), "."+b.Name+".")
	if p := b.find(within); p != nil && region == b.region(p.unit) {
		return p
	}
	return nil
}

func (b *batch) write() {
	seen := map[*unit]bool{}
	for _, p := range b.checked {
		for u := range p.unit.sees {
			seen[u] = true
		}
	}
	var plain, exposed []*unit
	var foreign, linked []string
	for _, u := range b.units {
		if seen[u] {
			foreign, linked = append(foreign, u.Foreign...), append(linked, u.Linked...)
		}
	}
	b.isSealed = b.isSealed || len(foreign) > 0
	for _, u := range b.units {
		if seen[u] && b.isSealed && u.Exposed {
			exposed = append(exposed, u)
		} else if seen[u] {
			plain = append(plain, u)
		}
	}

	b.printf("%s", b.Heading)
	var own []string // focc's own files, which may be loaded before any statement
	for _, file := range b.Files {
		if module := moduleOf(file.Path); !file.Foreign && slices.Contains(b.files, module) {
			own = append(own, module)
		}
	}
	b.require(slices.DeleteFunc(slices.Clone(own), func(module string) bool { return module == b.support() }))
	b.files = slices.Concat([]string{b.support()}, own, foreign)
	b.writeUnits("Module", "plain'"+b.tag, plain, b.writePiece)
	if b.isSealed {
		b.require(linked)
		b.writeUnits("Module Type", "stated'"+b.tag, exposed, b.writeStatement)
		b.writeUnits("Module", "exposed'"+b.tag, exposed, b.writePiece)
		// Each reading has its own universes, so only the terms are compared, and the comparison is not kept.
		b.printf("Unset Universe Checking.\n")
		b.printf("Succeed Module sealed <: %s.%s.stated'%s := %[1]s.%[2]s.exposed'%[3]s.\n", b.Name, batchModule, b.tag)
		b.printf("Set Universe Checking.\n")
	}
	b.printf("%s", coqc.Question(b.absoluteNames(b.asked)))
}

func (b *batch) require(modules []string) {
	if len(modules) > 0 {
		b.printf("From %s Require %s.\n", b.Name, strings.Join(modules, " "))
	}
}

// writeUnits writes an outer module. The one within it has the project's name, by which one unit may call another.
func (b *batch) writeUnits(keyword, region string, units []*unit, write func(*Piece)) {
	isExposed := strings.HasPrefix(region, "exposed")
	end := func(module string) {
		b.printf("End %s.\n", module)
		if isExposed {
			b.printf("%s\n", b.Defaults) // the end of a module loads its libraries again
		}
	}
	b.printf("%s %s.\n", keyword, region)
	if plain := "plain'" + b.tag; region != plain {
		b.printf("Import %s %[1]s.%s.\n", plain, b.Name)
	}
	b.printf("Module %s.\n", b.Name)
	for _, u := range units {
		if isExposed && len(u.Foreign) > 0 {
			b.require(u.Foreign)
			b.printf("%s\n", b.Defaults)
		}
		b.printf("Module %s.\n", u.Name)
		open := ""
		for _, p := range u.pieces {
			if b.held[p] == absent && !b.loaders[p] && !b.imported[p.Module] {
				continue
			}
			if open != p.Module && open != "" {
				end(open)
			}
			if open != p.Module && p.Module != "" {
				b.printf("Module %s.\n", p.Module)
			}
			open = p.Module
			write(p)
		}
		if open != "" {
			end(open)
		}
		end(u.Name)
	}
	b.printf("End %s.\n", b.Name)
	end(region)
}

// writeStatement writes a piece with no proof.
func (b *batch) writeStatement(p *Piece) {
	if b.held[p] != absent {
		b.printf("%s\n", p.head.text)
	}
	if b.held[p] != absent && p.IsLemma {
		b.printf("Admitted.\n")
	}
}

// writePiece writes as much of a piece as the batch holds, and notes where.
func (b *batch) writePiece(p *Piece) {
	at := place{piece: p, start: b.text.Len(), first: b.lines}
	inSection := func(write func()) {
		b.printf("Section Focc'script.\n")
		write()
		b.printf("End Focc'script.\n%s\n", b.Defaults)
	}
	withProof := func() {
		b.printf("%s\n", p.head.text)
		proof := p.proof.text
		if p.Goal != nil {
			at.script = b.lines + 1
		}
		if p.loads != "" {
			proof = b.withinOneFile(proof, p.unit)
		}
		b.printf("%s", proof)
	}
	switch {
	case b.held[p] == proved && coqtext.Scan(p.Written).Lasts():
		inSection(withProof)
	case b.held[p] == proved:
		withProof()
	default:
		b.writeStatement(p)
	}
	if b.held[p] != proved && b.loaders[p] {
		inSection(func() {
			at.script = b.lines
			b.printf("%s\n", b.withinOneFile(onlyRequirements(p.Written), p.unit))
		})
	}
	at.end, at.last = b.text.Len(), b.lines-1
	b.places = append(b.places, at)
}

// placeOf returns the place that holds a line, or nil.
func (b *batch) placeOf(line int) *place {
	i := sort.Search(len(b.places), func(i int) bool { return b.places[i].last >= line })
	if i == len(b.places) || b.places[i].first > line {
		return nil
	}
	return &b.places[i]
}

// mentions returns what the text of each piece names, as Coq has read it.
func (b *batch) mentions() map[*Piece][]string {
	all := map[*Piece][]string{}
	for _, reference := range b.result.References {
		i := sort.Search(len(b.places), func(i int) bool { return b.places[i].end > reference.Offset })
		if i == len(b.places) || b.places[i].start > reference.Offset {
			continue
		}
		p, name := b.places[i].piece, reference.Name
		if other := b.named(name); other != nil {
			name = other.Name()
		} else if strings.HasPrefix(name, batchModule+".") || strings.HasPrefix(name, b.support()+".") {
			continue
		}
		if name != p.Name() && !slices.Contains(all[p], name) {
			all[p] = append(all[p], name)
		}
	}
	return all
}
