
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
