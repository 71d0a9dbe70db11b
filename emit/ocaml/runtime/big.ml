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
