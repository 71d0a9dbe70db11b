
(* Raised by focalize_error, and by int_of_string on what is not a number. *)
exception Error of string

let fail message = raise (Error message)

let int_of_string text =
  let length = Stdlib.String.length text in
  let start = if length > 0 && Stdlib.String.get text 0 = '-' then 1 else 0 in
  let rec digits i =
    i = length || match Stdlib.String.get text i with '0' .. '9' -> digits (i + 1) | _ -> false
  in
  if start < length && digits start then of_decimal text else fail ("not an integer: " ^ text)

(* A function that recurses under :: does so directly down to a fixed depth. From there on it builds its
   list from the front. A cell is laid out as a list is, and no list is seen before its last cell is set. *)

let surface = 0
let[@inline] deeper depth = depth + 1
let[@inline] is_deep depth = depth >= 5000

type 'a cell = { head : 'a; mutable tail : 'a list }

let[@inline] finish last tail = last.tail <- tail

let[@inline] extend (last : 'a cell) (head : 'a) : 'a cell =
  let cell = { head; tail = [] } in
  finish last (Stdlib.Obj.magic (Stdlib.Sys.opaque_identity cell));
  cell

let build (fill : 'a cell -> unit) : 'a list =
  let first = { head = Stdlib.Obj.magic (); tail = [] } in
  fill first;
  first.tail
