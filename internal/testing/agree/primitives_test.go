package agree_test

import (
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"focc/emit/coq"
	"focc/internal/load"
	"focc/internal/rewrite"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

const (
	fitting = "[0; 1; -1; 2; -2; 3; 12; -18; 2147483648; 2305843009213693952; -4611686018427387903; 4611686018427387903]"
	beyond  = "[4611686018427387904; -4611686018427387904; 18446744073709551616; " +
		"-515377520732011331036461129765621272702107522001]"
)

// primitiveCases calls each primitive of the library on each combination of edges. The loop before them makes
// the rewriter hot.
const primitiveCases = `open arithmetic open lists open arrays;;
let rec spin(n in int) in int = if n <= 0 then 0 else spin(n - 1) termination: measure n;;
let spun = spin(500000);;
let counts = [0; 1; -1; 2; 5; 61; 62; 63; 64; -61; -62; -63; -64; 70];;
let table(f, l, m) = flatten(map(fun a -> map(f(a), m), l));;
let squares = array_init(40, fun i -> i * i);;
let values = flatten([
  table(int_gcd, numbers, numbers); table(min, numbers, numbers); table(max, numbers, numbers);
  map(int_sqrt, numbers); map(bit_length, numbers); table(int_power, [0; 1; -1; 2; -3], [-1; 0; 1; 2; 39]);
  table(shift_right, numbers, filter(fun n -> 0 <= n, counts)); table(low_bits, numbers, [-1; 0; 1; 5; 61; 62]);
  map(fun i -> array_get(squares, i, -7), append([39; 40], numbers)); array_to_list(squares);
  map(fun n -> array_length(array_init(n, abs)), counts);
  map(fun n -> array_get(array_of_list(range(n, n + 30)), 20, 0) + array_get(squares, n % 40, 0), range(0, 300));
  %s]);;
`

// growing is for unbounded integers alone.
const growing = `table(int_power, numbers, [-1; 0; 1; 2; 5]); table(shift_left, numbers, counts);
  table(shift_right, numbers, counts); table(low_bits, numbers, counts)`

// endless has counts that Coq would step through one by one.
const endless = `table(int_power, [0; 1; -1], numbers); map(shift_left(0), numbers);
  table(shift_right, numbers, map(abs, numbers)); table(low_bits, map(abs, numbers), numbers)`

func primitives(t *testing.T, numbers, more string) *load.Program {
	text := strings.Replace(primitiveCases, "let counts", "let numbers = "+numbers+";;\nlet counts", 1)
	text = strings.Replace(text, "%s", more, 1) + `print(join_strings("\n", map(string_of_int, values)));;`
	return loadtest.Source(t, "cases.foc", text)
}

func TestPrimitivesAgree(t *testing.T) {
	t.Parallel()
	numbers := "append(" + fitting + ", " + beyond + ")"
	program := primitives(t, numbers, growing+"; "+endless)
	want := rewritten(t, program, rewrite.Options{NoNative: true})
	compareOutputs(t, "the native tier", rewritten(t, program, rewrite.Options{}), want)
	compareOutputs(t, "OCaml", testenv.Run(t, ".", buildOCaml(t, program, false)), want)

	program = primitives(t, fitting, endless)
	want = rewritten(t, program, rewrite.Options{})
	compareOutputs(t, "OCaml on machine integers", testenv.Run(t, ".", buildOCaml(t, program, true)), want)

	testenv.Need(t, "coqc")
	program = primitives(t, numbers, growing)
	dir := generate(t, program, false, "coq", coq.Generate)
	var values []string
	for digits := range strings.FieldsSeq(rewritten(t, program, rewrite.Options{})) {
		n, _ := new(big.Int).SetString(digits, 10)
		values = append(values, fmt.Sprintf("%#x", n)) // Coq reads long decimals slowly
	}
	probe := "From Gen Require Import Focc. From Gen Require Cases.\n" +
		"Goal Cases.values = [" + strings.Join(values, "; ") + "]. vm_compute. reflexivity. Qed.\n"
	if err := os.WriteFile(filepath.Join(dir, "Probe.v"), []byte(probe), 0o600); err != nil {
		t.Fatal(err)
	}
	const compileAll = `for file in $(grep '\.v$' _CoqProject) Probe.v; do coqc -Q . Gen $file || exit; done`
	testenv.Run(t, dir, "sh", "-c", compileAll)
}

// The rewriter indexes an array by its address. Here arrays die young, grow old and move, while others take
// their places.
func TestArraysSurviveCollections(t *testing.T) {
	t.Parallel()
	program := loadtest.Source(t, "moving.foc", `open lists open arrays;;
		let rec errors(round, kept, start) =
		  if round = 0 then 0 else
		  let n = if round % 1000 = 0 then 300000 else 50 in
		  let fresh = array_init(n, fun i -> round + i) in
		  (if array_get(fresh, 40, 0) = round + 40 && array_get(kept, 41, 0) = start + 41 then 0 else 1)
		  + (if n = 50 then errors(round - 1, kept, start) else errors(round - 1, fresh, round));;
		print(string_of_int(errors(20000, array_init(50, abs), 0)));;`)
	compareOutputs(t, "with arrays, it", rewritten(t, program, rewrite.Options{}), "0\n")
}
