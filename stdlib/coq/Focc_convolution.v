(* Polynomials with integer coefficients, as lists from the constant one up, and their images in any ring.
   A list is known by its coefficients alone: [l @ i] is zero for a negative i and past the end. *)
From Coq Require Import ZArith Lia List Morphisms Setoid Ring.
From Gen Require Import Focc_ring.
Import ListNotations.
Local Open Scope Z_scope.

Section Coefficient.
  Context {A : Type} (zero : A).
  Fixpoint coefficient (p : list A) (i : Z) : A :=
    match p with [] => zero | c :: rest => if i =? 0 then c else coefficient rest (i - 1) end.

  Lemma coefficient_negative p : forall i, i < 0 -> coefficient p i = zero.
  Proof. induction p; intros i negative; cbn; trivial. destruct (Z.eqb_spec i 0); [| apply IHp]; lia. Qed.
End Coefficient.

Notation "l @ i" := (coefficient 0 l i) (at level 30).

Lemma at_tail c l i : l @ i = if i <? 0 then 0 else (c :: l) @ (i + 1).
Proof.
  destruct (Z.ltb_spec i 0); [now apply coefficient_negative |].
  cbn. destruct (Z.eqb_spec (i + 1) 0); [| f_equal]; lia.
Qed.

Lemma all_of_tail (P : Z -> Prop) c l : (forall i, P ((c :: l) @ i)) -> forall i, P (l @ i).
Proof.
  intros all i. rewrite (at_tail c). destruct (i <? 0); trivial.
  rewrite <- (coefficient_negative 0 (c :: l) (-1)); easy.
Qed.

Fixpoint plus (l m : list Z) : list Z :=
  match l, m with [], _ => m | _, [] => l | a :: l, b :: m => a + b :: plus l m end.
Definition scaled (k : Z) : list Z -> list Z := map (Z.mul k).
Fixpoint times (l m : list Z) : list Z :=
  match l with [] => [] | c :: l => plus (scaled c m) (0 :: times l m) end.

Lemma at_plus l : forall m i, plus l m @ i = l @ i + m @ i.
Proof. induction l; intros [| b m] i; cbn; try lia. now destruct (i =? 0). Qed.

Lemma at_scaled k l : forall i, scaled k l @ i = k * l @ i.
Proof. induction l; intros i; cbn; [lia |]. now destruct (i =? 0). Qed.

Lemma at_times c l m i : times (c :: l) m @ i = c * m @ i + times l m @ (i - 1).
Proof.
  cbn [times]. rewrite at_plus, at_scaled. cbn. destruct (Z.eqb_spec i 0) as [-> |]; trivial.
  now rewrite (coefficient_negative 0 _ (0 - 1)).
Qed.

(** l has no term of a degree above d. *)
Definition within (d : Z) (l : list Z) := forall i, d < i -> l @ i = 0.

Lemma within_tail d c l : within d (c :: l) -> within (d - 1) l.
Proof. intros short i above. rewrite (at_tail c). destruct (i <? 0); [| apply short]; lia. Qed.

Lemma within_times m e l : within e m -> forall d, within d l -> within (d + e) (times l m).
Proof.
  intros short_m. induction l as [| c l IH]; intros d short_l i above; trivial.
  rewrite at_times, (IH _ (within_tail _ _ _ short_l)) by lia.
  destruct (Z_lt_le_dec d 0) as [none |]; [apply short_l in none; cbn in none | rewrite short_m]; lia.
Qed.

(** * Images *)

Section Image.
  Variable R : commutative_ring.
  Variable of_int : Z -> R.
  Hypothesis of_int_spec : of_int 0 == zero /\ forall k, of_int (k + 1) == add (of_int k) one.
  Add Ring any_ring : (theory R).

  Lemma of_int_pred k : of_int (Z.pred k) == sub (of_int k) one.
  Proof. replace k with (Z.pred k + 1) at 2 by lia. rewrite (proj2 of_int_spec). ring. Qed.

  Lemma of_int_add a b : of_int (a + b) == add (of_int a) (of_int b).
  Proof.
    destruct of_int_spec as [at_zero at_next]. induction b as [| b IH | b IH] using Z.peano_ind.
    - rewrite Z.add_0_r, at_zero. ring.
    - unfold Z.succ. rewrite Z.add_assoc, !at_next, IH. ring.
    - rewrite Z.add_pred_r, !of_int_pred, IH. ring.
  Qed.

  Lemma of_int_mul a b : of_int (a * b) == mul (of_int a) (of_int b).
  Proof.
    destruct of_int_spec as [at_zero at_next]. induction b as [| b IH | b IH] using Z.peano_ind.
    - rewrite Z.mul_0_r, at_zero. ring.
    - rewrite Z.mul_succ_r, of_int_add, IH. unfold Z.succ. rewrite at_next. ring.
    - replace (a * b) with (a * Z.pred b + a) in IH by lia. rewrite of_int_add in IH.
      transitivity (sub (mul (of_int a) (of_int b)) (of_int a)); [rewrite <- IH | rewrite of_int_pred]; ring.
  Qed.

  Lemma coefficient_image l : forall i, coefficient zero (map of_int l) i == of_int (l @ i).
  Proof. induction l; intros i; cbn; [symmetry; apply of_int_spec | now destruct (i =? 0)]. Qed.

  (** The product of the species polynomials, with its theorems product_zero and product_prepend. *)
  Variable product : list R -> list R -> list R.
  Hypothesis product_zero : forall q i, coefficient zero (product [] q) i == zero.
  Hypothesis product_prepend : forall c p q i, coefficient zero (product (c :: p) q) i
    == add (mul c (coefficient zero q i)) (coefficient zero (product p q) (i - 1)).

  Definition is_image (p : list R) (l : list Z) := forall i, coefficient zero p i == of_int (l @ i).

  Lemma image_of_tail p l : is_image p l -> is_image (tl p) (tl l).
  Proof.
    intros image i. destruct (Z_lt_le_dec i 0).
    - rewrite !coefficient_negative by trivial. symmetry. apply of_int_spec.
    - specialize (image (i + 1)).
      destruct p, l; cbn in *; rewrite ?Z.add_simpl_r in image; destruct (Z.eqb_spec (i + 1) 0); trivial; lia.
  Qed.

  Lemma image_of_product q m : is_image q m -> forall p l, is_image p l -> is_image (product p q) (times l m).
  Proof.
    intros image_q p l image_p i. remember (length p + length l)%nat as size eqn:total.
    apply Nat.eq_sym, Nat.eq_le_incl in total. revert p l i image_p total.
    destruct of_int_spec as [at_zero _]. induction size as [| size IH]; intros p l i image_p total.
    { destruct p, l; cbn in total; try lia. now rewrite product_zero. }
    specialize (IH _ _ (i - 1) (image_of_tail _ _ image_p)). specialize (image_p 0).
    destruct p, l; cbn [tl length] in *; cbn in image_p; specialize (IH ltac:(lia));
      rewrite ?at_times, ?of_int_add, ?of_int_mul, ?product_prepend, ?(image_q i), ?product_zero in *.
    - easy.
    - rewrite <- IH, <- image_p. ring.
    - rewrite IH, image_p. cbn. rewrite at_zero. ring.
    - now rewrite IH, image_p.
  Qed.
End Image.

(** Over the integers themselves, the species' product is [times]. *)
Lemma product_is_times product :
  (forall q i, (product [] q @ i =? 0) = true) ->
  (forall c p q i, (product (c :: p) q @ i =? c * q @ i + product p q @ (i - 1)) = true) ->
  forall p q i, product p q @ i = times p q @ i.
Proof.
  intros product_zero product_prepend. induction p as [| c p IH]; intros q i; apply Z.eqb_eq.
  - apply product_zero.
  - rewrite at_times, <- IH. apply product_prepend.
Qed.
