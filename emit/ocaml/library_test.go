package ocaml_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/internal/testing/loadtest"
)

func TestContainersTakeNoStack(t *testing.T) {
	t.Parallel()
	program := loadtest.Source(t, "million.foc", `
		open numbers open lists open arrays open sorting open balanced_sets
		collection sets implements balanced_set(integers)
		collection maps implements balanced_map(integers, integers)
		let n = 1000000;;
		let say(k) = print(string_of_int(k));;
		let shuffled = array_to_list(array_init(n, fun i -> i * 7919 % n));;
		say(if sort(fun a -> fun b -> a <= b, shuffled) = range(0, n) then 1 else 0);;
		let whole = sets!of_list(map(integers!of_int, shuffled));;
		let evens = fold_left(fun s -> fun i -> sets!add(s, integers!of_int(2 * i)), sets!empty, range(0, n));;
		map(fun f -> say(sets!cardinal(f(whole, evens))), [sets!union; sets!intersection; sets!difference]);;
		say(sets!cardinal(fold_left(sets!remove, evens, sets!to_list(whole))));;
		say(if sets!print(whole) = "{" ^ join_strings(", ", map(string_of_int, range(0, n))) ^ "}" then 1 else 0);;
		let halves = maps!of_list(map(fun i -> (integers!of_int(i / 2), integers!of_int(i)), range(0, n)));;
		say(length(maps!to_list(maps!union(halves, halves))));;
		say(match maps!lookup(halves, integers!of_int(21)) with | Some(x) -> integers!to_int(x) | None -> -1);;
		let none = array_of_list([]);;
		print(array_get(none, 0, "polymorphic") ^ string_of_int(array_get(none, 0, 1)));;`)
	want := strings.Fields("1 1500000 500000 500000 500000 1 500000 42 polymorphic1")
	if diff := cmp.Diff(want, strings.Fields(runOnSmallStack(t, generate(t, program, big)))); diff != "" {
		t.Errorf("output (-want +got):\n%s", diff)
	}
}

func TestPrimitivesRefuseWhatDoesNotFit(t *testing.T) {
	t.Parallel()
	program := loadtest.Source(t, "empty.foc", "")
	const bigCases = `open Gen.Focc
		let show (f, a, n) = print_string (try Z.to_string (f (Z.of_int a) (Z.of_string n)) with Too_large -> "large ")
		let () = List.iter show [power, 2, "1073741825"; power, -3, "99999999999999999999"; shift_left, 1, "1073741825";
		  shift_right, -1, "-99999999999999999999"; low_bits, -1, "1073741825"]`
	expectOutput(t, generate(t, program, big), bigCases, strings.Repeat("large ", 5))
	const nativeCases = `open Gen.Focc
		let show (f, a, n) = print_string (try string_of_int (f a n) ^ " " with Overflow -> "overflow ")
		let () = List.iter show [power, 2, 62; power, 3, max_int; shift_left, 1, 62; shift_left, -3, 61;
		  shift_right, 1, min_int; low_bits, -1, 63; gcd, min_int, 0;
		  power, -4, 31; shift_left, -1, 62; shift_left, -5, min_int; gcd, min_int, 6]`
	want := strings.Repeat("overflow ", 7) + strings.Repeat("-4611686018427387904 ", 2) + "-1 2 "
	expectOutput(t, generate(t, program, native), nativeCases, want)
}
