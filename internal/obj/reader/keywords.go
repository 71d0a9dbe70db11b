package reader

import (
	"maps"
	"slices"
	"strings"
)

// statements maps each keyword to the function that reads the rest of its statement.
var statements = map[string]func(*Reader, Head) Statement{}

// closers maps each keyword that ends a module or a view to its usual spelling.
var closers = map[string]string{}

// modes maps each spelling of an import to its full name.
var modes = map[string]string{
	"pr": "protecting", "protecting": "protecting", "ex": "extending", "extending": "extending",
	"inc": "including", "including": "including", "us": "using", "using": "using",
}

const (
	sortKeywords    = "sort sorts so"
	subsortKeywords = "subsort subsorts ss"
	varKeywords     = "var vars"
	opKeywords      = "op operator operation"
)

func init() {
	for spellings, read := range map[string]func(*Reader, Head) Statement{
		"obj object ob":                 (*Reader).object,
		"th theory":                     (*Reader).theory,
		"make mk":                       (*Reader).make,
		"view vw":                       (*Reader).namedView,
		"dfn define df":                 (*Reader).define,
		sortKeywords:                    (*Reader).sorts,
		"bsort":                         (*Reader).builtinSort,
		"psort principal-sort":          (*Reader).principal,
		subsortKeywords:                 (*Reader).subsorts,
		opKeywords + " op-as":           (*Reader).op,
		"ops operators operations":      (*Reader).ops,
		varKeywords:                     (*Reader).vars,
		"vars-of":                       (*Reader).varsOf,
		"let":                           (*Reader).let,
		"call-that":                     (*Reader).callThat,
		"as":                            (*Reader).constraint,
		"eq eq: equation":               (*Reader).equation,
		"cq cq: ceq ceq: condeq":        (*Reader).conditional,
		"bq beq cbq cbeq builtineq":     (*Reader).lispEquation,
		"[":                             (*Reader).label,
		"red reduce":                    (*Reader).reduce,
		"ev eval evq eval-quiet":        (*Reader).eval,
		"test":                          (*Reader).test,
		"rl red-loop":                   (*Reader).loop,
		"parse":                         (*Reader).parse,
		"start":                         (*Reader).start,
		"apply":                         (*Reader).apply,
		"in input cd":                   (*Reader).line,
		"show sh set do select":         (*Reader).command,
		"open openr":                    (*Reader).open,
		"close eof q quit ? ls pwd cwd": (*Reader).word,
	} {
		for _, keyword := range strings.Fields(spellings) {
			statements[keyword] = read
		}
	}
	for keyword := range modes {
		statements[keyword] = (*Reader).importation
	}
	for _, spellings := range []string{
		"endo jbo bo endobj", "endth endt ht", "endm endmk km ekam", "endv endview endvw endwv wv weiv",
	} {
		words := strings.Fields(spellings)
		for _, word := range words {
			closers[word] = words[0]
		}
	}
}

// Keywords returns every word that starts or ends a statement.
func Keywords() []string {
	return slices.AppendSeq(slices.Collect(maps.Keys(statements)), maps.Keys(closers))
}

// acceptAny takes the next token if it is among the spellings of a keyword.
func (r *Reader) acceptAny(spellings string) bool { return r.accept(strings.Fields(spellings)...) }

// acceptCloser takes the next token if it is a spelling of the given closing keyword.
func (r *Reader) acceptCloser(usual string) bool {
	if closers[r.next.Text] != usual {
		return false
	}
	r.take()
	return true
}

// dropPeriod parts a closing keyword from a period that touches it.
func (r *Reader) dropPeriod() {
	if word, touches := strings.CutSuffix(r.next.Text, "."); touches && closers[word] != "" {
		r.next.Text, r.next.End = word, r.next.End-1
	}
}
