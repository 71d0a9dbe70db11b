package eval_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"focc/internal/run/eval"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
	"focc/syntax"
)

func TestStatedResults(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Path(t, "testdata/accept/*.foc"))
	checked := 0
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		if stated := regexp.MustCompile(`\(\* result: (\S+) \*\)`).FindSubmatch(text); stated != nil {
			var out strings.Builder
			err := eval.NewSession(loadtest.Files(t, path), eval.Options{}, &out).Eval(t.Context(), "result")
			checked++
			if err != nil || !strings.HasSuffix("\n"+out.String(), "\n"+string(stated[1])+"\n") {
				t.Errorf("%s: got %q, %v; want %s", path, &out, err, stated[1])
			}
		}
	}
	if checked == 0 {
		t.Error("no case states a result")
	}
}

const definitions = `
type shape = Dot | Box(int, int);;
type point = { x in int; y in int };;
let say(n in int) in int = let u = print(string_of_int(n)) in n;;
let once = say(9);;
let add3(a, b, c) = a + b + c;;
let rec upto(n in int) in list(int) = if n = 0 then [] else n :: upto(n - 1);;
let rec length(l) = match l with | [] -> 0 | _ :: t -> 1 + length(t);;
species counter(start in int) = rep = int; let zero in self = start; let next(c in self) in self = c + start; end
species shown inherits counter(5) = let print(c in self) in string = "#" ^ string_of_int(c); end
collection plain implements counter(say(2));;
species doubled(k in int) inherits counter(k + k) = end
species shifted(k in int) inherits doubled(say(k + 1)) = end
collection heir implements shifted(say(1));;
collection pretty implements shown;;
`

// evaluate checks what each expression prints, or the code and the message of its error.
func evaluate(t *testing.T, name, source string, options eval.Options, cases map[string]string) {
	program := loadtest.Source(t, name, source)
	for expression, want := range cases {
		var out strings.Builder
		s := eval.NewSession(program, options, &out)
		for _, d := range syntax.DiagnosticsOf(s.Eval(t.Context(), expression)) {
			out.WriteString(d.Code + ": " + d.Message)
		}
		s.Close()
		if strings.TrimSuffix(out.String(), "\n") != want {
			t.Errorf("%s: got %q, want %q", expression, &out, want)
		}
	}
}

func TestValuesAreWrittenAsSource(t *testing.T) {
	evaluate(t, "a.foc", definitions, eval.Options{}, map[string]string{
		`([Dot; Box(1, -2)], Some(()), "a\n\"")`:       `([Dot; Box(1, -2)], Some(()), "a\n\"")`,
		"{ { x = 1; y = 2 } with y = 3 }":              "{ x = 1; y = 3 }",
		"(add3(1), fst, [])":                           "(<fun>, <fun>, [])",
		"[Some(pretty!next(pretty!zero))]":             "[Some(#10)]",
		"(-7 / 2, -7 % 2, 7 % -2, 7 / 0, 7 % 0)":       "(-4, 1, -1, 0, 7)",
		"4611686018427387903 + 1":                      "4611686018427387904",
		"let f = add3(1) in let g = f(2) in g(3)":      "6",
		"length(upto(300000))":                         "300000",
		"match (1, [2]) with | (1, [n]) -> n | _ -> 0": "2",

		"let k = 3 in let rec even(n) = n = 0 || odd(n - 1) " +
			"and odd(n) = n <> 0 && k = 3 && even(n - 1) in odd(7)": "true",
	})
}

func TestEffectsHappenOnceEachFromLeftToRight(t *testing.T) {
	evaluate(t, "a.foc", definitions, eval.Options{}, map[string]string{
		"say(1) + say(1)":                       "1\n1\n2",
		"[say(1); say(2); say(1)]":              "1\n2\n1\n[1; 2; 1]",
		"if say(1) = 1 then say(1) else say(2)": "1\n1\n1",
		"let f = say in (f(3), f(3))":           "3\n3\n(3, 3)",
		"let unused = say(4) in 0":              "4\n0",
		"false && say(1) = 1":                   "false",
		"(fun u -> say(5))(0) + say(5)":         "5\n5\n10",
		"heir!next(heir!zero)":                  "1\n2\n8",
		"once + once":                           "9\n18",
		"plain!next(plain!next(plain!zero))":    "2\n6",
	})
}

func TestFoCaLiZe(t *testing.T) {
	const source = `open "basics";;
let now = internal unit -> int external | caml -> {* Clock.now *} | coq -> {* fun _ => 0 *};;
let plus = internal float -> float -> float external | caml -> {* ( +. ) *} | coq -> {* fun x _ => x *};;
let ignore(f) = 0;;`
	evaluate(t, "a.fcl", source, eval.Options{NativeInt: true}, map[string]string{
		"((0 - 7) / 2, (0 - 7) % 2)": "(-3, -1)",
		"('a', plus(1.5, 0.5))":      "('a', 2.0)",
		"4611686018427387902 + 1":    "4611686018427387903",
		"4611686018427387903 + 1":    "overflow: 4611686018427387904 does not fit in a machine integer",
		"ignore(now)":                "0",
		"now(())":                    "external: now is external, and has no built-in meaning",
		`1 + focalize_error("no")`:   "failure: the program stops: no",
		`int_of_string("-12")`:       "-12",
		`int_of_string("+1")`:        `failure: int_of_string is given "+1", which is no decimal integer`,
	})
}

func TestDeepValuesAreWritten(t *testing.T) {
	const source = "type nat = Z | S(nat);; let rec nat(n in int) in nat = if n = 0 then Z else S(nat(n - 1));;"
	const depth = 200_000
	evaluate(t, "a.foc", source, eval.Options{}, map[string]string{
		"nat(200000)": strings.Repeat("S(", depth) + "Z" + strings.Repeat(")", depth),
	})
}

func TestRunStopsAtAConstantThatFails(t *testing.T) {
	const source = `open "basics";;
species S = representation = int; let bad : int = int_of_string("x"); end;;
collection C = implement S; end;;`
	s := eval.NewSession(loadtest.Source(t, "a.fcl", source), eval.Options{}, &strings.Builder{})
	defer s.Close()
	if found := syntax.DiagnosticsOf(s.Run(t.Context())); len(found) != 1 || found[0].Code != "failure" {
		t.Errorf("got %v, want the failure of int_of_string", found)
	}
}
