package trust

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A placeholder is a name to be replaced. Its first letter gives its kind:
//
//	v  a top-level value or theorem    m  a method         x  a variable or a value parameter
//	t  a type                          K  a constructor    l  a label
//	s  a species                       c  a collection     p  a collection parameter
//	h  a hypothesis                    u  a unit
//
// The word after that letter ties members to their owner, as mFlagsSame to cFlags and sFlags.
var placeholder = regexp.MustCompile(`\b[vmxtKlscphu]([A-Z][a-z0-9]*)[A-Za-z0-9]*\b`)

func isPlaceholder(word string) bool { return word != "" && placeholder.FindString(word) == word }

// hasPlaceholder reports whether focc made a name from a placeholder, which it may have capitalized.
func hasPlaceholder(word string) bool {
	return slices.ContainsFunc(strings.Split(word, "_"), func(part string) bool { return isPlaceholder(lower(part)) })
}

func lower(word string) string { return withInitial(word, strings.ToLower) }

func withInitial(word string, change func(string) string) string {
	if word == "" {
		return word
	}
	return change(word[:1]) + word[1:]
}

// foccWords cannot be used everywhere as names, or mean something to focc.
const foccWords = `and collection else end false fun if in let match not or property self species then theorem true with
	all ex as auto assumed decl def rep sig rec type open use of proof prove qed conclude step hypothesis definition by
	assume notation termination measure structural exempt logical final inherits implements is prop setoid Setoid equal
	compatible terminates overflow _`

// A renaming gives the new name of each placeholder.
type renaming map[string]string

func (r renaming) apply(text string) string {
	return placeholder.ReplaceAllStringFunc(text, func(word string) string { return r[word] })
}

func (r renaming) applyToFiles(program files) files {
	renamed := files{}
	for name, text := range program {
		renamed[r.apply(name)] = r.apply(text)
	}
	return renamed
}

// A renamer draws a renaming that keeps the meaning of a program.
type renamer struct {
	vocabulary
	random   *rand.Rand
	renaming renaming
	taken    map[string]bool
	modules  map[string]string // for an owner, the module of Coq's or OCaml's that it is named after
}

func newRenaming(random *rand.Rand, program files, names vocabulary) renaming {
	r := renamer{names, random, renaming{}, map[string]bool{}, map[string]string{}}
	text := comment.ReplaceAllString(strings.Join(slices.Collect(maps.Values(program)), "\n"), "")
	// The other words of the program, such as int and fst, have to keep their meaning.
	for _, word := range identifier.FindAllString(text, -1) {
		r.taken[word] = true
	}
	for _, word := range strings.Fields(foccWords) {
		for _, key := range []string{word, "s " + word, "l " + word, "u " + strings.ToLower(word)} {
			r.taken[key] = true
		}
	}
	r.taken["u main"], r.taken["u basics"] = true, true
	for _, word := range shuffled(random, distinct(placeholder.FindAllString(text, -1))) {
		for r.renaming[word] == "" {
			r.offer(word, r.draw(word))
		}
	}
	return r.renaming
}

// draw returns a name that is likely to do harm in the place of a placeholder.
func (r *renamer) draw(word string) string {
	kind, owner := word[0], placeholder.FindStringSubmatch(word)[1]
	if r.modules[owner] == "" {
		r.modules[owner] = r.drawModule()
	}
	switch chance := r.random.IntN(10); {
	case strings.IndexByte("scu", kind) >= 0 && chance < 9:
		return r.modules[owner]
	case strings.IndexByte("mv", kind) >= 0 && chance < 6:
		return pick(r.random, r.members[r.modules[owner]])
	case kind == 'x' && chance < 3:
		return pick(r.random, r.patterns)
	case r.random.IntN(3) > 0:
		return pick(r.random, r.output)
	}
	return pick(r.random, r.library)
}

// drawModule favours the modules of which focc's output uses much.
func (r *renamer) drawModule() string {
	var weighted []string
	for _, module := range slices.Sorted(maps.Keys(r.members)) {
		weighted = append(weighted, slices.Repeat([]string{module}, min(len(r.members[module]), 8))...)
	}
	return pick(r.random, weighted)
}

// offer gives a name to a placeholder, unless that would change the meaning of the program.
func (r *renamer) offer(word, name string) {
	// A name such as vSum_equation has to follow the new name of vSum.
	parts := strings.Split(name, "_")
	for i, part := range parts {
		if isPlaceholder(part) {
			parts[i] = r.renaming[part]
		}
		if parts[i] == "" && part != "" {
			return
		}
	}
	name = strings.Join(parts, "_")

	kind := word[0]
	switch {
	case kind == 'K':
		name = withInitial(name, strings.ToUpper)
	case kind == 'x', kind == 's' && r.random.IntN(2) == 0:
		name = lower(name)
	}
	// The first letter after any underscores tells a constructor from a variable.
	bare := strings.TrimLeft(name, "_")
	if bare == "" || !unicode.IsLetter(rune(bare[0])) {
		return
	}
	isCapital := unicode.IsUpper(rune(bare[0]))
	if kind == 'K' && !isCapital || kind == 'x' && isCapital {
		return
	}

	// Species, labels and units have name spaces of their own.
	key := name
	switch kind {
	case 's', 'l':
		key = string(kind) + " " + name
	case 'u':
		key = "u " + strings.ToLower(name)
	}
	if !r.taken[key] {
		r.renaming[word], r.taken[key] = name, true
	}
}
