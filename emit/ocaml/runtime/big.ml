(* The operations that generated code needs beyond Zarith's. Division is total: x / 0 = 0 and
   x % 0 = x. *)

(* Zarith documents that it keeps a small number as an OCaml int. Each operation deals with those in
   line and calls Zarith for the rest. OCaml drops the tests of a constant, and multiplies where it
   would divide by one. *)

let[@inline] is_small (x : Z.t) = Stdlib.Obj.is_int (Stdlib.Obj.repr x)
let[@inline] small (x : Z.t) : int = Stdlib.Obj.obj (Stdlib.Obj.repr x)
let[@inline] easy x y = is_small x && is_small y && small x >= 0 && small y > 0

(* A literal that is small on a machine of 64 bits, where OCaml then knows it for a constant. *)
let[@inline] of_int63 n =
  if Stdlib.Sys.int_size >= 63 then Z.of_int (Stdlib.Int64.to_int n) else Z.of_int64 n

let[@inline] add x y =
  if is_small x && is_small y then
    let sum = small x + small y in
    if (sum lxor small x) land (sum lxor small y) >= 0 then Z.of_int sum else Z.add x y
  else Z.add x y

let[@inline] sub x y =
  if is_small x && is_small y then
    let difference = small x - small y in
    if (small x lxor small y) land (small x lxor difference) >= 0 then Z.of_int difference else Z.sub x y
  else Z.sub x y

let[@inline] mul x y =
  if is_small x && is_small y && (small x lor small y) lsr ((Stdlib.Sys.int_size - 1) / 2) = 0 then
    Z.of_int (small x * small y)
  else Z.mul x y

let[@inline] neg x = if is_small x && small x <> min_int then Z.of_int (-small x) else Z.neg x
let[@inline] equal x y = if is_small y || is_small x then x == y else Z.equal x y
let[@inline] lt x y = if is_small x && is_small y then small x < small y else Z.compare x y < 0
let[@inline] leq x y = if is_small x && is_small y then small x <= small y else Z.compare x y <= 0
let[@inline] gt x y = lt y x
let[@inline] geq x y = leq y x
let[@inline] abs x = if is_small x && small x >= 0 then x else Z.abs x
let[@inline] min x y = if leq x y then x else y
let[@inline] max x y = if leq y x then x else y

(* Rounded down, so that the remainder has the sign of the divisor. *)

let[@inline never] any_div x y = if Z.sign y = 0 then Z.zero else Z.fdiv x y
let[@inline] div x y = if easy x y then Z.of_int (small x / small y) else any_div x y

let[@inline never] any_modulo x y =
  let sign = Z.sign y in
  if sign = 0 then x
  else
    let r = Z.rem x y in
    if Z.sign r = -sign then Z.add r y else r

let[@inline] modulo x y =
  if is_small x && is_small y && small y > 0 then
    let r = small x mod small y in
    Z.of_int (if r < 0 then r + small y else r)
  else any_modulo x y

(* Truncated, so that the remainder has the sign of the dividend. *)

let quot x y = if Z.sign y = 0 then Z.zero else Z.div x y
let rem x y = if Z.sign y = 0 then x else Z.rem x y
let of_decimal = Z.of_string

(* The primitives of the unit arithmetic. One power or shift could fill the memory, which GMP answers by
   aborting the process, so their size is bounded first. *)

exception Too_large

let max_bits = 1 lsl 30
let exceeds n limit = Z.gt (Z.abs n) (Z.of_int limit)
let gcd = Z.gcd
let sqrt a = if Z.sign a < 0 then Z.zero else Z.sqrt a
let bit_length a = Z.of_int (Z.numbits a)

let power a n =
  if Z.sign n < 0 then Z.zero
  else if Z.sign n = 0 then Z.one
  else if Z.numbits a <= 1 then if Z.is_odd n then a else Z.abs a
  else if exceeds n (max_bits / (Z.numbits a - 1)) then raise Too_large
  else Z.pow a (Z.to_int n)

let[@inline] is_usual_count n = is_small n && small n > 0 && small n < max_bits

let shift_left a n =
  if is_usual_count n then Z.shift_left a (small n)
  else if Z.sign a = 0 then a
  else if Z.sign n >= 0 then if exceeds n max_bits then raise Too_large else Z.shift_left a (Z.to_int n)
  else if exceeds n (Z.numbits a) then if Z.sign a < 0 then Z.minus_one else Z.zero
  else Z.shift_right a (-Z.to_int n)

let shift_right a n = if is_usual_count n then Z.shift_right a (small n) else shift_left a (Z.neg n)

let low_bits a n =
  (* Z.extract takes room for all n bits, so only a small n goes there without a look at a. *)
  if is_usual_count n && small n <= 4096 then Z.extract a 0 (small n)
  else if Z.sign n < 0 || (Z.sign a >= 0 && exceeds n (Z.numbits a)) then a
  else if Z.sign n = 0 then Z.zero
  else if exceeds n (Stdlib.max max_bits (Z.numbits a)) then raise Too_large
  else Z.extract a 0 (Z.to_int n)

(* Indexes of arrays. An integer that is too large for one becomes the nearest int. *)

type integer = Z.t

let[@inline] of_index i = Z.of_int i
let[@inline] to_index i = if is_small i then small i else if Z.sign i < 0 then min_int else max_int
