(* The operations that generated code needs beyond Zarith's. Division is total: x / 0 = 0 and
   x % 0 = x. *)

(* Rounded down, so that the remainder has the sign of the divisor. *)

let div x y = if Z.sign y = 0 then Z.zero else Z.fdiv x y

let modulo x y =
  let sign = Z.sign y in
  if sign = 0 then x
  else
    let r = Z.rem x y in
    if Z.sign r = -sign then Z.add r y else r

(* Truncated, so that the remainder has the sign of the dividend. *)

let quot x y = if Z.sign y = 0 then Z.zero else Z.div x y
let rem x y = if Z.sign y = 0 then x else Z.rem x y
let of_decimal = Z.of_string
