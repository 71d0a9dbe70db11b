package agree

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A kind is a type, named by the letter that stands for it in a form.
type kind byte

const integer kind = 'i'

// forms lists the expressions of each kind; the first has no part but literals. In a form:
//
//	$i $b $s $l $t $p $r $o $f   an expression: int, bool, string, list, tree, pair, record, option, function
//	$n $m                        one of a nested type, or of a mutual one
//	$x                           one of the form's own kind
//	#i1                          a new variable of that kind, in scope where its digit marks, as $i1
//	?                            a literal
var forms = map[kind][]string{
	'i': {
		"?", "$i + $i", "$i - $i", "$i * $i", "$i / $i", "$i % $i", "- $i", "abs($i)", "say($i)", "say(7) - say(7)",
		"$f($i)", "fst($p)", "snd($p)", "$r.x", "weigh($t)", "fold(fun #i1 -> fun #i2 -> cut($i12), $i, $l)",
		"let rec #g1(#l2) = match #l2 with | [] -> $i | #i3 :: #l4 -> cut($i3 + #g1(#l4)) in #g1($l)",
		"let #g1(#i2, #i3) = cut($i23) in #g1($i, $i) + compose(#g1($i), $f, $i)",
		"petals($n)", "climb($m)", "staged($i)($i)", "staged(say($i), say($i))", "same($f, $i)",
		"(if $b then staged else add)($i, $i)", "fst((staged($i), $i))(say($i))",
		"let #g1 = let #i2 = say($i) in fun #i3 -> #i3 in if #g1($b) then #g1($i) else $i",
		"let rec #g1(#i2, #p3) = match #p3 with | (#i4, #i5) -> if #i2 <= 0 then #i4 else #g1(#i2 - 1, (#i5, #i4))" +
			" termination: measure #i2 proof: assumed in #g1($i % 4, $p)",
		"let rec #g1(#i2) = if #i2 <= 0 then $f else let #f3 = #g1(#i2 - 1) in fun #i4 -> cut(#f3($i24))" +
			" termination: measure #i2 proof: assumed in #g1($i % 3, $i)",
		"let rec #g1(#l2) = match #l2 with | #i3 :: #i4 :: #l5 -> cut($i34 + #g1(#i4 :: #l5)) | _ -> $i in #g1($l)",
		"let rec #g1(#i2, #i3) = if #i2 <= 0 then $i3 else if #i3 <= 0 then #g1(#i2 - 1, 1) " +
			"else #g1(#i2, #i3 - 1) + 1 termination: measure (#i2, #i3) in #g1($i % 3, $i % 3)",
	},
	'b': {"? < ?", "$i <= $i", "$i > $i", "$i = $i", "$l = $l", "$t <> $t", "$p = $p", "$s = $s",
		"$b && $b", "$b || $b", "notb($b)", "$n = $n", "$m <> $m"},
	's': {`"a (b)"`, "string_of_int($i)", "$s ^ $s"},
	'l': {"[?; ?]", "[]", "$i :: $l", "[$i; $i; $i]", "map($f, $l)"},
	't': {"Leaf", "Node($t, $i, $t)"},
	'p': {"(?, ?)", "($i, $i)", "create_pair($i, $i)"},
	'r': {"{ x = ?; y = ? }", "{ x = $i; y = $i }", "{ $r with y = $i }", "{ y = say($i); x = say($i) }",
		"{ $r with y = say($i); x = say($i) }"},
	'n': {"Rose(?, [])", "Rose($i, [$n; $n])", "Rose($i, map(fun #i1 -> $n1, $l))"},
	'm': {"Floor", "Up($i, Landing($m, None))", "Up($i, Landing($m, Some($m)))"},
	'o': {"Some(?)", "None", "Some($i)"},
	'f': {"abs", "say", "fun #i1 -> cut($i1)", "compose($f, $f)", "staged($i)", "add($i)", "same($f)"},
}

// anyKind has the forms that every kind takes.
var anyKind = []string{
	"if $b then $x else $x",
	"let #i1 = $i in $x1", "let #f1 = $f in $x1", "let #l1 in list(int) = $l in $x1",
	"match $l with | [] -> $x | [#i1] -> $x1 | #i2 :: _ :: #l3 -> $x23",
	"match ($i % 3, $o) with | (0, None) -> $x | (#i1, Some(#i2)) -> $x12 | _ -> $x",
	"match $t with | Node(Leaf, #i1, _) -> $x1 | #t2 -> $x2",
	"match $p with | (-1, #i1) -> $x1 | (#i2, _) -> $x2",
	"let (#i1, #i2) = $p in $x12", "let { y = #i1 } as #r2 = $r in $x12",
	"match $l with | [#i1] | _ :: #i1 :: _ when $b1 -> $x1 | #i2 :: _ when $b2 -> $x2 | _ -> $x",
	"match ($o, $o) with | (Some(#i1), _) | (_, Some(#i1)) when say(#i1) > ? -> $x1 | (None, #o2) | (#o2, _) -> $x2",
}

type variable struct {
	name string
	kind kind
}

type scope struct {
	variables   []variable
	collections []string
	methods     int // how many of self's it may call
}

func (s scope) with(name string, k kind) scope {
	s.variables = append(slices.Clip(s.variables), variable{name, k})
	return s
}

func pick[T any](g *generator, from []T) T { return from[g.IntN(len(from))] }

var edges = []string{
	"4611686018427387903", "4611686018427387904", "-4611686018427387904", "-4611686018427387905", "2147483648",
	"9223372036854775807", "-9223372036854775808", "18446744073709551616", "-1000000000000000000000000000007",
}

func (g *generator) literal() string {
	if g.IntN(4) == 0 {
		return "(" + pick(g, edges) + ")"
	}
	return fmt.Sprintf("(%d)", g.IntN(15)-7)
}

func (g *generator) body(s scope) string {
	g.calls = 2
	return g.expr(integer, s, 3)
}

var hole = regexp.MustCompile(`[$#][a-z]\d*|\?`)

func (g *generator) expr(k kind, s scope, depth int) string {
	named := slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool { return v.kind != k })
	form := pick(g, forms[k])
	switch {
	case len(named) > 0 && g.IntN(depth*3+2) <= 1 && g.IntN(5) > 0:
		return pick(g, named).name
	case depth == 0:
		form = forms[k][0]
	case g.IntN(4) == 0:
		form = pick(g, anyKind)
	case k == integer && g.calls > 0 && g.IntN(3) == 0:
		form = g.call(s, form)
	}
	bound := map[byte]variable{}
	return "(" + hole.ReplaceAllStringFunc(form, func(h string) string {
		if h == "?" {
			return g.literal()
		}
		if h[0] == '#' {
			if _, known := bound[h[2]]; !known {
				g.names++
				bound[h[2]] = variable{fmt.Sprintf("v%d", g.names), kind(h[1])}
			}
			return bound[h[2]].name
		}
		inner := s
		for _, digit := range []byte(h[2:]) {
			inner = inner.with(bound[digit].name, bound[digit].kind)
		}
		return g.expr(kind(strings.ReplaceAll(h, "x", string(k))[1]), inner, depth-1)
	}) + ")"
}

// call returns a form that calls a method, or else the one given.
func (g *generator) call(s scope, otherwise string) string {
	g.calls--
	switch {
	case s.methods > 1 && g.IntN(4) == 0: // the carrier's own functions call the first two
		return "let collection u = view($i) in u!get(u!make($i))"
	case s.methods > 0 && g.IntN(3) > 0:
		return fmt.Sprintf(pick(g, []string{"m%d($i)", "self!m%d($i)", "compose(m%d, $f, $i)"}), g.IntN(s.methods))
	case len(s.collections) > 0:
		form := pick(g, []string{
			"C!get(C!make($i))", "C!get(C!step(C!make($i), $i))",
			"let #i1 = $i in let collection u implements scaled(C, cut($i1)) = let get(s) = C!get(s) - #i1; end in " +
				"u!get(u!step(u!make($i), $i1))",
		})
		return strings.ReplaceAll(form, "C", pick(g, s.collections))
	}
	return otherwise
}
