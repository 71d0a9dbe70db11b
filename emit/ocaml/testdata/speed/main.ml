(* Runs one task on the generated library or on the same algorithm by hand, and prints the result
   and then the processor time. *)

let rec low p n = match p with c :: rest when n > 0 -> c :: low rest (n - 1) | _ -> []
let rec high p n = match p with _ :: rest when n > 0 -> high rest (n - 1) | _ -> p

module Modular = struct
  let p = Z.of_int 1000000007
  let add x y = Z.erem (Z.add x y) p
  let neg x = Z.erem (Z.neg x) p
  let mul x y = Z.erem (Z.mul x y) p

  let rec power x n =
    if Z.sign n <= 0 then Z.one
    else
      let half = power x (Z.shift_right n 1) in
      if Z.is_even n then mul half half else mul x (mul half half)

  let rec sum p q = match (p, q) with [], r | r, [] -> r | a :: p, b :: q -> add a b :: sum p q

  let rec add_scaled c p q =
    match (p, q) with
    | [], _ -> q
    | _, [] -> List.map (mul c) p
    | a :: p, b :: q -> add (mul c a) b :: add_scaled c p q

  let rec product p q = match p with [] -> [] | a :: p -> add_scaled a q (Z.zero :: product p q)
  let rec shift p n = if n <= 0 then p else Z.zero :: shift p (n - 1)

  let rec karatsuba n p q =
    if n <= 24 then product p q
    else
      let h = n / 2 in
      let p0 = low p h and p1 = high p h and q0 = low q h and q1 = high q h in
      let lows = karatsuba h p0 q0 and highs = karatsuba (n - h) p1 q1 in
      let middle = sum (karatsuba (n - h) (sum p0 p1) (sum q0 q1)) (List.map neg (sum lows highs)) in
      sum lows (shift (sum middle (shift highs h)) h)
end

module Rational = struct
  let rec euclid x y = if Z.equal y Z.zero then x else euclid y (Z.rem x y)

  let make n d =
    let g = Z.abs (euclid n d) in
    let g = if Z.sign d < 0 then Z.neg g else g in
    (Z.div n g, Z.div d g)

  let zero = (Z.zero, Z.one)
  let add (a, b) (c, d) = make (Z.add (Z.mul a d) (Z.mul c b)) (Z.mul b d)
  let mul (a, b) (c, d) = make (Z.mul a c) (Z.mul b d)
  let inv (a, b) = make b a
  let rec degree = function [] -> -1 | (a, _) :: p -> let d = degree p in if d < 0 && Z.sign a = 0 then -1 else d + 1
  let coefficient p i = match high p i with [] -> zero | c :: _ -> c

  let rec add_scaled c p q =
    match (p, q) with
    | [], _ -> q
    | _, [] -> List.map (mul c) p
    | a :: p, b :: q -> add (mul c a) b :: add_scaled c p q

  let rec rem a b d inverse =
    match a with
    | [] -> []
    | c :: rest ->
      let left = c :: rem rest b d inverse in
      let n, m = mul (coefficient left d) inverse in
      low (add_scaled (Z.neg n, m) b left) d

  let rec gcd a b =
    let d = degree b in
    if d < 0 then List.map (mul (inv (coefficient a (degree a)))) a else gcd b (rem a b d (inv (coefficient b d)))
end

open Gen.Algebra
open Gen.Numbers

let numbers seed count = List.init count (fun i -> Z.of_int (1 + (Hashtbl.hash (seed, i) mod 999)))
let fp seed count = List.map Fp.of_int (numbers seed count)
let exponent = Z.of_int 1000000005
let last l = List.nth l (List.length l - 1)

(* Two of these have the common factor x + 7. *)
let multiple seed = Modular.product [ Z.of_int 7; Z.one ] (numbers seed 23)

let task = function
  | "power", "generated" -> Fp.print (last (List.map (fun x -> Fp.power x exponent) (fp 1 100_000)))
  | "power", _ -> Z.to_string (last (List.map (fun x -> Modular.power x exponent) (numbers 1 100_000)))
  | "product", "generated" ->
    Fp.print (Fp_x.coefficient (Fp_x.mul (Fp_x.of_list (fp 1 2001)) (Fp_x.of_list (fp 2 2001))) (Z.of_int 2000))
  | "product", _ -> Z.to_string (List.nth (Modular.karatsuba 2001 (numbers 1 2001) (numbers 2 2001)) 2000)
  | _, "generated" ->
    let poly seed = Rational_polynomials.of_list (List.map Rationals.of_int (multiple seed)) in
    Rationals.print Rational_polynomials.(coefficient (gcd (poly 1) (poly 2)) Z.zero)
  | _ ->
    let poly seed = List.map (fun n -> (n, Z.one)) (multiple seed) in
    let n, d = List.hd (Rational.gcd (poly 1) (poly 2)) in
    Q.to_string (Q.make n d)

let () =
  let result = task (Sys.argv.(1), Sys.argv.(2)) in
  Printf.printf "%s %f\n" result (Sys.time ())
