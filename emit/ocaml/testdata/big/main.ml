(* What a user writes: classes instantiated and extended, with collections as arguments. *)
open Gen.Shapes

class roman =
  object
    inherit number
    method! show _ = "I"
  end

let () =
  let r = new roman in
  print_endline (r#label ^ r#label);
  let d = new diamond and j = new disjoint in
  print_endline (String.concat " " [ d#side; d#twice Z.one; j#side; j#twice Z.one ]);
  print_endline ((new user N.obj Ns.obj)#go (Ns.single (N.make (Z.of_int 5))));
  print_endline ((new numbers)#twice [ N.make Z.one ])
