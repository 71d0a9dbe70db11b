(* The operations that generated code needs beyond Zarith's. Division is total: x / 0 = 0 and
   x % 0 = x. *)

(* Zarith documents that it keeps a small number as an OCaml int. Dividing those here spares the
   calls to C that the tests of signs would take. *)

let[@inline] is_small (x : Z.t) = Stdlib.Obj.is_int (Stdlib.Obj.repr x)
let[@inline] small (x : Z.t) : int = Stdlib.Obj.obj (Stdlib.Obj.repr x)
let[@inline] easy x y = is_small x && is_small y && small x >= 0 && small y > 0

(* Rounded down, so that the remainder has the sign of the divisor. *)

let[@inline] div x y =
  if easy x y then Z.of_int (small x / small y) else if Z.sign y = 0 then Z.zero else Z.fdiv x y

let any_modulo x y =
  let sign = Z.sign y in
  if sign = 0 then x
  else
    let r = Z.rem x y in
    if Z.sign r = -sign then Z.add r y else r

let[@inline] modulo x y = if easy x y then Z.of_int (small x mod small y) else any_modulo x y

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

let shift_left a n =
  if Z.sign a = 0 then a
  else if Z.sign n >= 0 then if exceeds n max_bits then raise Too_large else Z.shift_left a (Z.to_int n)
  else if exceeds n (Z.numbits a) then if Z.sign a < 0 then Z.minus_one else Z.zero
  else Z.shift_right a (-Z.to_int n)

let shift_right a n = shift_left a (Z.neg n)

let low_bits a n =
  if Z.sign n < 0 || (Z.sign a >= 0 && exceeds n (Z.numbits a)) then a
  else if Z.sign n = 0 then Z.zero
  else if exceeds n (Stdlib.max max_bits (Z.numbits a)) then raise Too_large
  else Z.extract a 0 (Z.to_int n)
