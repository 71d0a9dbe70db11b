package ledger

// What a piece needs is read off its text: each word leads to every earlier piece that Coq could take it
// for. That may be too many, but never too few. So a piece means the same in any part of the project
// that holds all it needs, and a digest of those texts stands for that meaning.

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"focc/internal/base/coqtext"
	"focc/internal/oblige/project"
	"focc/internal/prove/cache"
)

// A Piece is a definition or a lemma of the project.
type Piece struct {
	*project.Piece
	unit  *unit
	index int    // in the order of the project
	loads string // the Require commands of its script

	// The rest is filled in by read.
	head, proof passage
	loaders     []*Piece // the earlier scripts whose libraries are loaded when it is checked
	meaning     string   // a digest of the definition or the statement, and of those below it
	key         string   // of that, and of all that Coq reads for its proof
	deepKey     string   // of that, and of all the proofs below it
}

// A passage is the head or the proof of a piece.
type passage struct {
	text  string
	needs []*Piece
	files []string // the modules outside the units that it names
	// strays is set if it names a unit that its own does not import, and so has to mean something else.
	strays bool
}

type unit struct {
	*project.Unit
	sees    map[*unit]bool // itself, and all that its imports lead to
	pieces  []*Piece
	foreign string // a digest of the hand-written files that it loads
}

// Name returns the full name of the piece, but for that of the project.
func (p *Piece) Name() string { return p.qualified(p.Names[0]) }

// Unit returns the unit that holds the piece.
func (p *Piece) Unit() *project.Unit { return p.unit.Unit }

// IsGap reports whether the piece is a lemma with no proof.
func (p *Piece) IsGap() bool { return p.IsLemma && p.Proof == nil }

func (p *Piece) qualified(name string) string {
	if p.Module == "" {
		return p.unit.Name + "." + name
	}
	return p.unit.Name + "." + p.Module + "." + name
}

func (p *Piece) needs() []*Piece { return slices.Concat(p.head.needs, p.proof.needs) }

// A graph is an outline, with a way to find what each piece needs.
type graph struct {
	*project.Outline
	context string // a digest of what Coq reads before any piece
	units   []*unit
	pieces  []*Piece
	named   map[string][]*Piece // by the last part of each of their names
	loaders []*Piece            // those whose script loads a library
	files   map[string]string   // a digest of each of the outline's, by its module
}

// newGraph takes the digest of each hand-written file as Coq has compiled it, since such a file may read others.
func newGraph(outline *project.Outline, identity string, compiled func(module string) string) *graph {
	g := &graph{Outline: outline, named: map[string][]*Piece{}, files: map[string]string{}}
	for _, file := range outline.Files {
		parts := []string{file.Text, compiled(moduleOf(file.Path))}
		for _, path := range file.Requires {
			parts = append(parts, g.files[moduleOf(path)])
		}
		g.files[moduleOf(file.Path)] = cache.Key(parts...)
	}
	g.context = cache.Key(format, identity, g.files[g.support()], g.Defaults)
	units := map[*project.Unit]*unit{}
	for _, outlined := range outline.Units {
		u := &unit{Unit: outlined}
		u.sees = map[*unit]bool{u: true}
		for _, imported := range outlined.Imports {
			maps.Copy(u.sees, units[imported].sees)
		}
		units[outlined], g.units = u, append(g.units, u)
		for _, module := range g.foreignFor(u) {
			u.foreign = cache.Key(u.foreign, g.files[module])
		}
		for _, piece := range outlined.Pieces {
			g.add(&Piece{Piece: piece, unit: u, index: len(g.pieces)})
		}
	}
	return g
}

func moduleOf(path string) string { return strings.TrimSuffix(path, ".v") }

// support returns the module that every unit imports.
func (g *graph) support() string { return moduleOf(g.Files[0].Path) }

// foreignFor returns the hand-written modules that are loaded when Coq reads a unit.
func (g *graph) foreignFor(u *unit) (modules []string) {
	for _, other := range g.units {
		if u.sees[other] {
			modules = append(modules, other.Foreign...)
		}
	}
	return modules
}

func (g *graph) add(p *Piece) {
	g.pieces, p.unit.pieces = append(g.pieces, p), append(p.unit.pieces, p)
	for _, name := range p.Names {
		g.named[name] = append(g.named[name], p)
	}
	if strings.Contains(p.Written, "Require") {
		p.loads = strings.Join(strings.Fields(coqtext.Scan(onlyRequirements(p.Written)).Uncommented()), " ")
	}
	if p.loads != "" {
		g.loaders = append(g.loaders, p)
	}
}

// find returns the piece that defines a full name, or nil.
func (g *graph) find(name string) *Piece {
	last := lastPart(name)
	for _, p := range g.named[last] {
		if p.qualified(last) == name {
			return p
		}
	}
	return nil
}

func lastPart(name string) string { return name[strings.LastIndex(name, ".")+1:] }

// closure returns some pieces and all that they need, in the order of the project.
func (g *graph) closure(wanted []*Piece) []*Piece {
	found := map[*Piece]bool{}
	for queue := slices.Clone(wanted); len(queue) > 0; queue = queue[1:] {
		if p := queue[0]; !found[p] {
			found[p] = true
			g.read(p)
			queue = append(queue, p.needs()...)
		}
	}
	return inOrder(found)
}

func inOrder(set map[*Piece]bool) []*Piece {
	return slices.SortedFunc(maps.Keys(set), func(a, b *Piece) int { return a.index - b.index })
}

// read lays out a piece and all that it needs, and gives them their keys.
func (g *graph) read(p *Piece) {
	if p.key != "" {
		return
	}
	// Its comments say where it is in the source, which must not count.
	p.head = g.passage(p, strings.TrimSpace(coqtext.Scan(p.Head()).Uncommented()), false)
	if p.Proof != nil {
		p.proof = g.passage(p, p.Proof(), p.Written != "")
	}
	p.meaning = g.digest(p.head, g.context, p.unit.foreign, p.Name(), strconv.FormatBool(p.IsLemma))
	p.loaders = g.loadersFor(p)
	parts := []string{p.meaning}
	if p.Written != "" {
		parts = append(parts, g.Heading) // it may load classical logic, which tauto then uses
	}
	for _, loader := range p.loaders {
		parts = append(parts, loader.loads)
	}
	p.key = g.digest(p.proof, parts...)
	parts = []string{p.key}
	for _, needed := range p.needs() {
		parts = append(parts, needed.deepKey)
	}
	p.deepKey = cache.Key(parts...)
}

// digest is of a passage, of the meaning of all that it names, and of some more parts.
func (g *graph) digest(of passage, parts ...string) string {
	parts = append(parts, of.text)
	for _, needed := range of.needs {
		g.read(needed)
		parts = append(parts, needed.meaning)
	}
	for _, module := range of.files {
		parts = append(parts, g.files[module])
	}
	return cache.Key(parts...)
}

// passage finds what a text of p may name.
func (g *graph) passage(p *Piece, text string, isWritten bool) passage {
	code := coqtext.Scan(text)
	words := code.Names()
	slices.Sort(words)
	words = slices.Compact(words)
	imported := map[string]bool{}
	if isWritten {
		if code.Mentions("Import", "Export") {
			for _, word := range words {
				imported[lastPart(word)] = true
			}
		}
		words = append(words, displacers(words)...)
	}
	found, needs := passage{text: text}, map[*Piece]bool{}
	for _, word := range words {
		first, _, _ := strings.Cut(strings.TrimPrefix(word, g.Name+"."), ".")
		if _, isFile := g.files[first]; isFile && !slices.Contains(found.files, first) {
			found.files = append(found.files, first)
		}
		for _, other := range g.named[lastPart(word)] {
			switch {
			case other == p || !g.denotes(word, other, p, imported):
			case !p.unit.sees[other.unit]:
				found.strays = true
			case other.index < p.index:
				needs[other] = true
			}
		}
	}
	found.needs = inOrder(needs)
	return found
}

// denotes reports whether a word in the text of one piece is a name of another.
func (g *graph) denotes(word string, other, in *Piece, imported map[string]bool) bool {
	switch {
	case strings.Contains(word, "."):
		return strings.HasSuffix("."+g.Name+"."+other.qualified(lastPart(word)), "."+word)
	case other.Module == "":
		return other.unit == in.unit || imported[other.unit.Name]
	}
	return other.unit == in.unit && other.Module == in.Module || imported[other.Module]
}

// displacers returns the names that may have made Coq choose some words. It calls a variable x1 if the
// unit defines x and x0, so a script that says x1 needs those.
func displacers(words []string) (names []string) {
	for _, word := range words {
		stem, digit := word[:len(word)-1], word[len(word)-1]
		if strings.Contains(word, ".") || digit < '0' || digit > '9' {
			continue
		}
		names = append(names, stem)
		for lower := byte('0'); lower < digit; lower++ {
			names = append(names, stem+string(lower))
		}
	}
	return names
}
