(* Tactics for the scripts on sorted lists and search trees. *)
From Coq Require Import Bool.

(** The library's [identical] is Leibniz's definition of equality. *)
Lemma leibniz {A : Type} {x y : A} : (forall P : A -> Prop, P x -> P y) -> x = y.
Proof. intros same. now apply (same (fun z => x = z)). Qed.

Lemma by_equality {A : Type} (x y : A) : x = y -> forall P : A -> Prop, P x -> P y.
Proof. now intros ->. Qed.

Ltac equate := refine (by_equality _ _ _).

Lemma turn {A : Type} {leq : A -> A -> bool} :
  (forall x y, leq x y = true \/ leq y x = true) -> forall x y, leq x y = false -> leq y x = true.
Proof. intros total x y. destruct (total x y); congruence. Qed.

(** Takes apart the conjunctions and negations of Booleans among the hypotheses. *)
Ltac parts := repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : _ && _ = true |- _ => apply andb_prop in H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  end.

(** Finds a cycle among the known comparisons of a total preorder, of which one is strict. *)
Ltac against order :=
  exfalso; parts;
  let turned := fresh in let chained := fresh in
  pose proof (turn (proj1 order)) as turned; pose proof (proj2 order) as chained;
  match goal with H : ?compared = false |- _ =>
    enough (compared = true) by congruence; solve [eauto 5 with nocore]
  end.

(** Makes cases on each comparison in the goal, and drops those that the order excludes. *)
Ltac decide_order leq order :=
  repeat (match goal with |- context [leq ?a ?b] => destruct (leq a b) eqn:? end; cbn);
  try solve [reflexivity | discriminate | congruence | against order].
