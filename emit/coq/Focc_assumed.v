(* What FoCaLiZe programs take for granted. Both statements are consistent with Coq: the first is
   true, and the second follows from classical logic. They are admitted so that Print Assumptions
   shows what rests on them. *)
From Coq Require String.

(** A value of which nothing is known: that of an external, or of a failure. *)
Lemma unknown : forall A : Type, A -> String.string -> A.
Admitted.

(** The equality of a type that has none of its own. *)
Lemma equality : forall (A : Type) (x y : A), {x = y} + {x <> y}.
Admitted.
