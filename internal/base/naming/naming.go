// Package naming makes names that are safe in generated code.
package naming

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var spellings = map[rune]string{
	'+': "plus", '-': "minus", '*': "star", '/': "slash", '%': "percent", '&': "amp", '|': "bar", '<': "lt",
	'=': "eq", '>': "gt", '@': "at", '^': "hat", '\\': "backslash", '~': "tilde", '?': "query", '$': "dollar",
	'!': "bang", '#': "sharp", ':': "colon", ';': "semi", '(': "lparen", ')': "rparen", '[': "lbracket",
	']': "rbracket", '{': "lbrace", '}': "rbrace", '`': "tick",
}

func isWordRune(r rune) bool {
	return r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_')
}

// Word returns a name of ASCII letters, digits, underscores and primes. An operator is spelled out.
func Word(name string) string {
	plain := func(r rune) bool { return isWordRune(r) || r == '\'' }
	if strings.Trim(name, "_") != "" && !strings.ContainsFunc(name, func(r rune) bool { return !plain(r) }) &&
		!unicode.IsDigit(rune(name[0])) && name[0] != '\'' {
		return name
	}
	word := "op"
	afterSign := true
	for _, r := range name {
		switch {
		case isWordRune(r) && afterSign:
			word += "_" + string(r)
		case isWordRune(r):
			word += string(r)
		case spellings[r] != "":
			word += "_" + spellings[r]
		default:
			word += fmt.Sprintf("_u%x", r)
		}
		afterSign = !isWordRune(r)
	}
	return word
}

// Upper returns Word(name), made to start with a capital.
func Upper(name string) string {
	word := Word(name)
	if word[0] == '_' {
		return "U" + word
	}
	return strings.ToUpper(word[:1]) + word[1:]
}

// Lower returns Word(name), made not to start with a capital.
func Lower(name string) string {
	word := Word(name)
	return strings.ToLower(word[:1]) + word[1:]
}

// Module returns the name of the module for a file or a library: late-binding gives Late_binding.
func Module(name string) string {
	word := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case isWordRune(r):
			return r
		}
		return '_'
	}, norm.NFD.String(name))
	if word == "" || !unicode.IsLetter(rune(word[0])) {
		return "Unit_" + word
	}
	return Upper(word)
}

// A Set holds names.
type Set map[string]bool

// Fields returns the set of the words in a text.
func Fields(text string) Set {
	set := Set{}
	for word := range strings.FieldsSeq(text) {
		set[word] = true
	}
	return set
}

// A Pool hands out names, none twice and none that is in a set that it avoids.
type Pool struct {
	Taken   Set
	avoided []Set
	next    map[string]int // for a name that was asked for again, the number to try
}

// NewPool returns an empty pool.
func NewPool(avoided ...Set) *Pool { return &Pool{Taken: Set{}, avoided: avoided} }

func (p *Pool) avoids(name string) bool {
	return slices.ContainsFunc(p.avoided, func(set Set) bool { return set[name] })
}

// Free reports whether Take would return name itself.
func (p *Pool) Free(name string) bool { return !p.Taken[name] && !p.avoids(name) }

// Take returns name if it is free, or else name followed by an underscore or a number.
func (p *Pool) Take(name string) string {
	chosen := name
	if p.avoids(name) {
		chosen += "_"
	}
	for !p.Free(chosen) {
		if p.next == nil {
			p.next = map[string]int{}
		}
		p.next[name]++
		chosen = name + "_" + strconv.Itoa(p.next[name])
	}
	p.Taken[chosen] = true
	return chosen
}

// TakeAll is Take on spell(name) for each of names. One that needs no change gets its own name first.
func (p *Pool) TakeAll(names []string, spell func(string) string) []string {
	chosen := make([]string, len(names))
	for i, name := range names {
		if spell(name) == name && p.Free(name) {
			chosen[i] = p.Take(name)
		}
	}
	for i, name := range names {
		if chosen[i] == "" {
			chosen[i] = p.Take(spell(name))
		}
	}
	return chosen
}

// Release makes a name free again, where its scope ends.
func (p *Pool) Release(name string) {
	delete(p.Taken, name)
	if i := strings.LastIndexByte(name, '_'); i >= 0 && name[i+1:] == strconv.Itoa(p.next[name[:i]]) && p.next != nil {
		p.next[name[:i]]--
	}
}

// device matches the names that Windows keeps for devices, in any case and with any extension.
var device = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// IsDevice reports whether no file can have this name on Windows.
func IsDevice(name string) bool { return device.MatchString(name) }

// Files holds the names in one folder, as a file system that ignores case sees them.
type Files map[string]bool

// NewFiles returns a folder that holds some names.
func NewFiles(names ...string) Files {
	files := Files{}
	for _, name := range names {
		files[strings.ToLower(name)] = true
	}
	return files
}

// Take is Pool.Take for a name that a file in the folder will have too.
func (f Files) Take(pool *Pool, name string) string {
	if IsDevice(name) {
		name += "_"
	}
	for {
		chosen := pool.Take(name)
		if !f[strings.ToLower(chosen)] {
			f[strings.ToLower(chosen)] = true
			return chosen
		}
	}
}
