(* Machine integers that give the mathematical result or raise Overflow. Division is total:
   x / 0 = 0 and x % 0 = x. *)

exception Overflow

let[@inline] add x y =
  let sum = x + y in
  if (sum lxor x) land (sum lxor y) < 0 then raise Overflow else sum

let[@inline] sub x y =
  let difference = x - y in
  if (x lxor y) land (x lxor difference) < 0 then raise Overflow else difference

let wide_mul x y =
  let product = x * y in
  if x <> 0 && (product / x <> y || (x = -1 && y = min_int)) then raise Overflow else product

(* Factors of half a word need no division to be checked. *)
let[@inline] mul x y =
  let half = (Stdlib.Sys.int_size - 1) / 2 in
  let offset = 1 lsl (half - 1) in
  if ((x + offset) lor (y + offset)) lsr half = 0 then x * y else wide_mul x y

let[@inline] neg x = if x = min_int then raise Overflow else -x
let abs x = if x < 0 then neg x else x
let min (x : int) y = if x <= y then x else y
let max (x : int) y = if x >= y then x else y

(* Truncated, so that the remainder has the sign of the dividend. *)

let[@inline] quot x y = if y = 0 then 0 else if y = -1 then neg x else x / y
let[@inline] rem x y = if y = 0 then x else x mod y

(* Rounded down, so that the remainder has the sign of the divisor. *)

let div x y = if y <> 0 && x mod y <> 0 && x lxor y < 0 then (x / y) - 1 else quot x y

let[@inline] modulo x y =
  let r = rem x y in
  if r <> 0 && r lxor y < 0 then r + y else r

let of_decimal text = match int_of_string_opt text with Some n -> n | None -> raise Overflow

(* The primitives of the unit arithmetic. *)

let rec gcd a b = if b = 0 then abs a else gcd b (a mod b)

let rec power a n =
  if n < 0 then 0
  else if n = 0 then 1
  else if n = 1 then a
  else mul (if n land 1 = 1 then a else 1) (power (mul a a) (n lsr 1))

let shift_left a n =
  let width = Stdlib.Sys.int_size in
  if n < 0 then a asr if n <= -width then width - 1 else -n
  else if a = 0 then 0
  else if n >= width || (a lsl n) asr n <> a then raise Overflow
  else a lsl n

let shift_right a n = shift_left a (if n = min_int then max_int else -n)

let low_bits a n =
  if n < 0 then a
  else if n < Stdlib.Sys.int_size then a land ((1 lsl n) - 1)
  else if a < 0 then raise Overflow
  else a

let rec bit_length a = if a = 0 then 0 else 1 + bit_length (a / 2)

(* Newton's steps go down to the root from any number above it. *)
let sqrt a =
  let rec descend x =
    let next = (x + (a / x)) / 2 in
    if next >= x then x else descend next
  in
  if a <= 0 then 0 else descend (1 lsl ((bit_length a + 1) / 2))

(* Indexes of arrays. *)

type integer = int

let[@inline] of_index (i : int) = i
let[@inline] to_index (i : int) = i
