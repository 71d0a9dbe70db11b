(* Runs one task on the generated code or on the same algorithm by hand, and prints the result and
   then the processor time. *)

module By_hand = struct
  let p = Z.of_int 1000000007
  let two = Z.of_int 2
  let add x y = Z.erem (Z.add x y) p
  let mul x y = Z.erem (Z.mul x y) p

  let rec power result x n =
    if Z.leq n Z.zero then result
    else power (if Z.equal (Z.rem n two) Z.zero then result else mul result x) (mul x x) (Z.div n two)

  let rec add_scaled c p q =
    match (p, q) with
    | [], _ -> q
    | a :: p, [] -> mul c a :: add_scaled c p []
    | a :: p, b :: q -> add (mul c a) b :: add_scaled c p q

  let rec product p q = match p with [] -> [] | a :: p -> add_scaled a q (Z.zero :: product p q)
  let rec euclid x y = if Z.equal y Z.zero then x else euclid y (Z.erem x y)

  let fraction n d =
    let g = euclid n d in
    (Z.div n g, Z.div d g)

  let ( +/ ) (a, b) (c, d) = fraction (Z.add (Z.mul a d) (Z.mul c b)) (Z.mul b d)
  let ( */ ) (a, b) (c, d) = fraction (Z.mul a c) (Z.mul b d)

  let rec add_scaled_q c p q =
    match (p, q) with
    | [], _ -> q
    | a :: p, [] -> (c */ a) :: add_scaled_q c p []
    | a :: p, b :: q -> ((c */ a) +/ b) :: add_scaled_q c p q

  let rec trim = function (a, _) :: p when Z.equal a Z.zero -> trim p | p -> p

  let rec rem p ((n, d) as b) q =
    match p with
    | (a, a') :: rest when List.compare_lengths rest q >= 0 ->
      rem (add_scaled_q ((Z.neg a, a') */ (d, n)) q rest) b q
    | _ -> trim p

  let rec gcd p = function [] -> p | b :: rest as q -> gcd q (rem p b rest)
end

open Gen.Algebra

let numbers seed count = List.init count (fun i -> Z.of_int (1 + (Hashtbl.hash (seed, i) mod 999)))
let fp seed count = List.map Fp.of_int (numbers seed count)
let exponent = Z.of_int 1000000005
let last l = List.nth l (List.length l - 1)

let task = function
  | "power", "generated" -> Fp.show (last (List.map (fun x -> Fp.power x exponent) (fp 1 100_000)))
  | "power", _ -> Z.to_string (last (List.map (fun x -> By_hand.power Z.one x exponent) (numbers 1 100_000)))
  | "product", "generated" -> Fp.show (List.nth (Fp_x.mul (fp 1 2001) (fp 2 2001)) 2000)
  | "product", _ -> Z.to_string (List.nth (By_hand.product (numbers 1 2001) (numbers 2 2001)) 2000)
  | _, "generated" ->
    let poly seed = List.map Rational.of_int (numbers seed 24) in
    List.hd (Rational_x.gcd (poly 1) (poly 2)) |> Rational.show |> String.split_on_char '/'
    |> List.map Z.of_string |> fun parts -> Q.to_string (Q.make (List.hd parts) (last parts))
  | _ ->
    let poly seed = List.map (fun n -> (n, Z.one)) (numbers seed 24) in
    let n, d = List.hd (By_hand.gcd (poly 1) (poly 2)) in
    Q.to_string (Q.make n d)

let () =
  let result = task (Sys.argv.(1), Sys.argv.(2)) in
  Printf.printf "%s %f\n" result (Sys.time ())
