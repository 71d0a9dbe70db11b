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

let () =
  let open Gen.Secrets_heir in
  let d = new doubled and w = new Gen.Secrets.wide and n = Z.of_int 5 in
  print_endline (String.concat " " (List.map Z.to_string [ d#make n; w#make n; (new of_doubled)#peek n ]))
