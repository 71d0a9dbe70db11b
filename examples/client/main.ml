(* Uses the generated library, and extends one of its classes. From this folder:
   focc ocaml --name algebra -o generated structures.foc && dune exec --root . ./main.exe *)

open Algebra

(* Z/nZ, counting its multiplications. The inherited power is late-bound, so it calls this mul. *)
class counting n =
  object
    inherit Numbers.modular n as parent
    val mutable count = 0
    method count = count

    method! mul x y =
      count <- count + 1;
      parent#mul x y
  end

let () =
  let ring = new counting (Z.of_int 1000) in
  let power = ring#power (ring#of_int (Z.of_int 7)) (Z.of_int 222) in
  Printf.printf "7^222 mod 1000 = %s, in %d multiplications\n" (ring#print power) ring#count;

  let open Structures in
  let p = F7_x.(add x one) in
  print_endline ("(x + 1)^7 over F7 = " ^ F7_x.(print (power p (Z.of_int 7))))
