package signature

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"focc/internal/obj/reader"
)

// Literals names a set of built-in constants, as "bsort" does.
type Literals string

// The sets of built-in constants.
const (
	Zero       Literals = "zero"
	Positive   Literals = "positive"
	Negative   Literals = "negative"
	Integer    Literals = "integer" // the three above in one sort
	Fraction   Literals = "fraction"
	Float      Literals = "float"
	Identifier Literals = "identifier"
	Quoted     Literals = "quoted"
	String     Literals = "string"
)

// AllLiterals lists the sets of built-in constants.
var AllLiterals = []Literals{Zero, Positive, Negative, Integer, Fraction, Float, Identifier, Quoted, String}

// IsText reports whether these constants are no numbers.
func (l Literals) IsText() bool { return l == Identifier || l == Quoted || l == String }

var floatSyntax = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-+]?(\d+(\.\d+)?|\.\d+)([eEdD][-+]?\d+)?$`)
})

// Read returns the value of a token that is one of these constants, or nil.
func (l Literals) Read(token string) any {
	switch first, _ := utf8.DecodeRuneInString(token); l {
	case Identifier, Quoted:
		if l == Identifier && unicode.IsLetter(first) || l == Quoted && first == '\'' && len(token) > 1 {
			return token
		}
	case String:
		if text, err := strconv.Unquote(token); first == '"' && err == nil {
			return text
		}
	case Float:
		if floatSyntax().MatchString(token) {
			if x, err := strconv.ParseFloat(strings.NewReplacer("d", "e", "D", "e").Replace(token), 64); err == nil {
				return x
			}
		}
	case Fraction:
		above, below, _ := strings.Cut(token, "/")
		if n, d := readInteger(above), readInteger(below); n != nil && d != nil && d.Sign() > 0 {
			return rational(new(big.Rat).SetFrac(n, d))
		}
	default:
		bySign := [...]Literals{Negative, Zero, Positive}
		if n := readInteger(token); n != nil && (l == Integer || l == bySign[n.Sign()+1]) {
			return n
		}
	}
	return nil
}

func readInteger(token string) *big.Int {
	if token == "" || token[len(token)-1] < '0' || token[len(token)-1] > '9' || token[0] > '9' {
		return nil
	}
	n, _ := new(big.Int).SetString(token, 10)
	return n
}

func rational(q *big.Rat) any {
	if q.IsInt() {
		return q.Num()
	}
	return q
}

// Write returns the token for a value.
func (l Literals) Write(value any) string {
	switch v := value.(type) {
	case float64:
		return writeFloat(v)
	case string:
		if l == String {
			return quote(v)
		}
	case *big.Rat:
		return v.RatString()
	}
	return fmt.Sprint(value)
}

// writeFloat always shows a point, and an exponent outside the range that OBJ3 prints without one.
func writeFloat(x float64) string {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return fmt.Sprint(x)
	}
	format := byte('f')
	if size := math.Abs(x); size >= 1e7 || size != 0 && size < 1e-3 {
		format = 'e'
	}
	digits, exponent, scaled := strings.Cut(strconv.FormatFloat(x, format, -1, 64), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if scaled {
		n, _ := strconv.Atoi(exponent)
		digits += "e" + strconv.Itoa(n)
	}
	return digits
}

// quote escapes what would end a token, besides what Go escapes.
func quote(text string) string {
	var token strings.Builder
	for _, c := range []byte(strconv.Quote(text)) {
		if c == ' ' || reader.IsPunctuation(c) {
			fmt.Fprintf(&token, `\x%02x`, c)
		} else {
			token.WriteByte(c)
		}
	}
	return token.String()
}
