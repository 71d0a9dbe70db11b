package syntax

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// A token's Value is always its text in the source, quotes included, so that a string never
// passes for a keyword. Of its position only the offset is set.
type token = lexer.Token

// The kinds of token.
const (
	invalid lexer.TokenType = iota // the scanner has reported it
	keyword                        // a reserved word
	punctuation
	lowerWord
	upperWord
	typeVariable
	intToken
	floatToken
	charToken
	stringToken
	codeToken         // {* … *}
	labelToken        // <1>2
	prefixName        // ( ~~ )
	prefixConstructor // () and []
	prefixOperator    // ~~
	sharpOperator     // #+, the one prefix operator that binds tighter than **

	// Infix operators, loosest first, so that a kind is also a precedence. In FoCaLiZe the first
	// characters of an operator decide its kind.
	opItem      // ;;…
	opSequence  // ;…
	opIff       // <->…
	opBackslash // \…
	opAssign    // <-…
	opColon     // :…
	opArrow     // ->…
	opOr        // |…
	opAnd       // &…
	opCompare   // =… <… >… !=… ~=…
	opConcat    // @… ^…
	opNamed     // ( + ) and `name`, which are also names
	opCons      // :…: and `Name`, which are constructors
	opSum       // +… -…
	opProduct   // *… /… %…
	opPower     // **…
	opNone      // tighter than every infix operator
)

// A kindSet is a set of kinds of token.
type kindSet uint64

func (s kindSet) has(t *token) bool { return t.Type >= 0 && s>>t.Type&1 != 0 }

const (
	words        kindSet = 1<<lowerWord | 1<<upperWord
	boundNames   kindSet = 1<<lowerWord | 1<<prefixName | 1<<opNamed
	constructors kindSet = 1<<upperWord | 1<<prefixConstructor | 1<<opCons
	constants    kindSet = 1<<intToken | 1<<floatToken | 1<<charToken | 1<<stringToken
	infixes      kindSet = 1<<opNone - 1<<opItem
	prefixes     kindSet = 1<<prefixOperator | 1<<sharpOperator

	rightAssociative kindSet = 1<<opBackslash | 1<<opColon | 1<<opArrow | 1<<opOr | 1<<opAnd |
		1<<opConcat | 1<<opNamed | 1<<opCons | 1<<opPower
	nonAssociative kindSet = 1<<opItem | 1<<opSequence | 1<<opIff | 1<<opAssign
)

func endOf(t *token) int { return t.Pos.Offset + len(t.Value) }

// nameOf returns the name that a token spells, without the parentheses or the delimiters that
// FoCaLiZe allows around it.
func nameOf(t *token) string {
	switch text := t.Value; {
	case strings.HasPrefix(text, "( "):
		return strings.Trim(text[1:len(text)-1], " ")
	case strings.HasPrefix(text, "``") && strings.HasSuffix(text, "''"):
		return unescape(text[2 : len(text)-2])
	default:
		return text
	}
}

func setOf(spaced string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(spaced) {
		set[word] = true
	}
	return set
}
