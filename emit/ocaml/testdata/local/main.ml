let on_functor n count =
  let module M = Gen.Numbers.Make_modular (struct let n = n end) in
  let rec loop i x = if Z.leq i Z.zero then x else loop (Z.pred i) (M.add (M.mul x x) (M.of_int i)) in
  M.to_int (loop count M.one)

let () =
  let n = Z.of_string (Sys.opaque_identity "1000003") and count = Z.of_int 5_000_000 in
  let start = Sys.time () in
  let result =
    match Sys.argv.(1) with
    | "top" -> Gen.Loops.on_top count
    | "local" -> Gen.Loops.on_local n count
    | _ -> on_functor n count
  in
  Printf.printf "%s %f\n" (Z.to_string result) (Sys.time () -. start)
