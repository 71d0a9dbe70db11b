package ocaml_test

import (
	"fmt"
	bignum "math/big"
	"strings"
	"testing"

	"focc/emit"
	"focc/internal/testing/loadtest"
)

// division returns a quotient and a remainder as the language defines them.
func division(x, y *bignum.Int, roundDown bool) (q, r *bignum.Int) {
	if y.Sign() == 0 {
		return y, x
	}
	q, r = new(bignum.Int).QuoRem(x, y, new(bignum.Int))
	if roundDown && r.Sign() == -y.Sign() {
		return q.Sub(q, bignum.NewInt(1)), r.Add(r, y)
	}
	return q, r
}

// TestArithmetic holds both runtimes against math/big, on each pair of numbers at an edge.
func TestArithmetic(t *testing.T) {
	t.Parallel()
	edges := []int64{-1 << 62}
	for _, n := range []int64{0, 1, 2, 7, 1<<30 - 1, 1 << 30, 1<<31 - 1, 1 << 31, 1 << 32, 1 << 61, 1<<62 - 1} {
		edges = append(edges, n, -n)
	}
	for _, mode := range []struct {
		options emit.Options
		prelude string
	}{
		{big, "open Gen.Focc let read = Z.of_int let show f x y = Z.to_string (f x y)"},
		{native, `open Gen.Focc let read n = n let show f x y = try string_of_int (f x y) with Overflow -> "overflow"`},
	} {
		var want strings.Builder
		for _, a := range edges {
			for _, b := range edges {
				x, y := bignum.NewInt(a), bignum.NewInt(b)
				div, modulo := division(x, y, true)
				quot, rem := division(x, y, false)
				sum, difference := new(bignum.Int).Add(x, y), new(bignum.Int).Sub(x, y)
				product := new(bignum.Int).Mul(x, y)
				for _, value := range []*bignum.Int{sum, difference, product, div, modulo, quot, rem} {
					if n := value.Int64(); mode.options.NativeInt && (!value.IsInt64() || n < -1<<62 || n >= 1<<62) {
						want.WriteString("overflow\n")
					} else {
						fmt.Fprintln(&want, value)
					}
				}
			}
		}
		main := fmt.Sprintf(`%s
			let edges = List.map read %s
			let each x y = List.iter (fun f -> print_endline (show f x y)) [add; sub; mul; div; modulo; quot; rem]
			let () = List.iter (fun x -> List.iter (each x) edges) edges`,
			mode.prelude, strings.ReplaceAll(fmt.Sprint(edges), " ", "; "))
		expectOutput(t, generate(t, loadtest.Source(t, "empty.foc", ""), mode.options), main, want.String())
	}
}
