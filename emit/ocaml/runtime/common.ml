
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

(* The arrays of the unit arrays. Nothing changes one, so their type is covariant as that of lists is. *)

include (
  struct
    type 'a array = Stdlib.Obj.t Stdlib.Array.t

    let[@inline] seal (a : 'a Stdlib.Array.t) : 'a array = Stdlib.Obj.magic a
    let[@inline] unseal (a : 'a array) : 'a Stdlib.Array.t = Stdlib.Obj.magic a
    let array_of_list l = seal (Stdlib.Array.of_list l)
    let array_to_list a = Stdlib.Array.to_list (unseal a)
    let[@inline] array_length a = of_index (Stdlib.Array.length a)

    let array_init n f =
      let length = to_index n in
      if length > Stdlib.Sys.max_array_length then raise Out_of_memory
      else seal (Stdlib.Array.init (Stdlib.max length 0) (fun i -> f (of_index i)))

    let[@inline] array_get a i otherwise =
      let i = to_index i in
      if 0 <= i && i < Stdlib.Array.length a then Stdlib.Array.unsafe_get (unseal a) i else otherwise
  end : sig
    type +'a array

    val array_of_list : 'a list -> 'a array
    val array_to_list : 'a array -> 'a list
    val array_length : 'a array -> integer
    val array_init : integer -> (integer -> 'a) -> 'a array
    val array_get : 'a array -> integer -> 'a -> 'a
  end)
