(* Most values die young, so a large minor heap spares their copying. The major heap trades room for
   time as well, and is never compacted: with long integers it would shrink and grow again at each
   cycle. Whoever sets OCAMLRUNPARAM keeps the last word. *)
let () =
  if Sys.getenv_opt "OCAMLRUNPARAM" = None then
    Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 22; space_overhead = 200; max_overhead = 1000000 }
