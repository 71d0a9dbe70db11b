(* Gauss's lemma: the content of a product of polynomials over the integers is the product of their contents. *)
From Coq Require Import ZArith Znumtheory Lia List.
From Gen Require Import Focc_convolution.
Import ListNotations.
Local Open Scope Z_scope.

Fixpoint content_from (l : list Z) (so_far : Z) : Z :=
  match l with [] => so_far | c :: rest => content_from rest (Z.gcd so_far c) end.
Definition content l := content_from l 0.

Definition divides_all (d : Z) (l : list Z) := forall i, (d | l @ i).

Lemma divides_all_nil d : divides_all d [].
Proof. intros i. apply Z.divide_0_r. Qed.

Lemma divides_all_cons d c l : divides_all d (c :: l) <-> (d | c) /\ divides_all d l.
Proof.
  split.
  - intros all. exact (conj (all 0) (all_of_tail _ _ _ all)).
  - intros [first rest] i. cbn. now destruct (i =? 0).
Qed.

Lemma content_spec d l : (d | content l) <-> divides_all d l.
Proof.
  enough (general : forall so_far, (d | content_from l so_far) <-> (d | so_far) /\ divides_all d l).
  { unfold content. rewrite general. pose proof (Z.divide_0_r d). tauto. }
  induction l as [| c l IH]; intros so_far; cbn.
  - pose proof (divides_all_nil d). tauto.
  - rewrite IH, divides_all_cons, Z.gcd_divide_iff. tauto.
Qed.

Lemma content_not_negative l : 0 <= content l.
Proof. unfold content. generalize (Z.le_refl 0). generalize 0 at 2 4. induction l; cbn; auto using Z.gcd_nonneg. Qed.

Lemma content_divides l : divides_all (content l) l.
Proof. apply content_spec, Z.divide_refl. Qed.

Lemma content_same l m : (forall i, l @ i = m @ i) -> content l = content m.
Proof.
  intros same. apply Z.divide_antisym_nonneg; try apply content_not_negative; apply content_spec; intros i;
    [rewrite <- same | rewrite same]; apply content_divides.
Qed.

Lemma content_scaled k l : 0 <= k -> content (scaled k l) = k * content l.
Proof.
  intros low. unfold content. rewrite <- (Z.mul_0_r k) at 1. generalize 0.
  induction l as [| c l IH]; intros so_far; trivial. cbn. rewrite Z.gcd_mul_mono_l_nonneg by trivial. apply IH.
Qed.

Definition divided (l : list Z) (d : Z) := map (fun c => c / d) l.

Lemma scaled_divided d l : divides_all d l -> scaled d (divided l d) = l.
Proof.
  induction l as [| c l IH]; trivial. rewrite divides_all_cons. intros [[k ->] rest]. cbn. f_equal; [| now apply IH].
  destruct (Z.eq_dec d 0); [| rewrite Z.div_mul]; lia.
Qed.

Lemma at_times_by_cons l c m : forall i, times l (c :: m) @ i = c * l @ i + times l m @ (i - 1).
Proof.
  induction l as [| a l IH]; intros i; [cbn; lia |]. rewrite !at_times, IH. cbn [coefficient].
  destruct (Z.eqb_spec i 0) as [-> |]; [rewrite !(coefficient_negative 0 _ (0 - 1)) by lia |]; ring.
Qed.

Lemma at_times_scaled a b l m : forall i, times (scaled a l) (scaled b m) @ i = a * b * times l m @ i.
Proof.
  induction l as [| c l IH]; intros i; [cbn; lia |].
  change (scaled a (c :: l)) with (a * c :: scaled a l). rewrite !at_times, IH, at_scaled. ring.
Qed.

(** Modulo a prime there is no divisor of zero: the prime divides one of the constant terms, which can be dropped. *)
Lemma prime_divides_factor p l : prime p -> forall m, divides_all p (times l m) -> divides_all p l \/ divides_all p m.
Proof.
  intros is_prime. induction l as [| a l shorter_l]; [auto using divides_all_nil |].
  induction m as [| b m shorter_m]; [auto using divides_all_nil |]. intros all.
  assert (constant : (p | a * b)).
  { specialize (all 0). now rewrite at_times, (coefficient_negative 0 _ (0 - 1)), Z.add_0_r in all. }
  apply prime_mult in constant as [first | second]; trivial.
  - rewrite (divides_all_cons p a).
    enough (rest : divides_all p (times l (b :: m))) by (apply shorter_l in rest; tauto).
    intros i. specialize (all (i + 1)). rewrite at_times, Z.add_simpl_r in all.
    exact (Z.divide_add_cancel_r _ _ _ (Z.divide_mul_l _ _ _ first) all).
  - rewrite (divides_all_cons p b). enough (divides_all p (times (a :: l) m)) by tauto.
    intros i. specialize (all (i + 1)). rewrite at_times_by_cons, Z.add_simpl_r in all.
    exact (Z.divide_add_cancel_r _ _ _ (Z.divide_mul_l _ _ _ second) all).
Qed.

Lemma prime_divisor n : 0 <= n -> n <> 1 -> exists p, prime p /\ (p | n).
Proof.
  induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intros low not_one.
  destruct (Z.eq_dec n 0) as [-> |]; [exists 2; auto using prime_2, Z.divide_0_r |].
  destruct (prime_dec n) as [| composite]; [exists n; auto using Z.divide_refl |].
  apply not_prime_divide in composite as (d & between & divisor); [| lia].
  destruct (IH d) as (p & is_prime & factor); try lia. eauto using Z.divide_trans.
Qed.

Lemma primitive_product l m : content l = 1 -> content m = 1 -> content (times l m) = 1.
Proof.
  intros first second. destruct (Z.eq_dec (content (times l m)) 1) as [| other]; trivial.
  destruct (prime_divisor _ (content_not_negative _) other) as (p & is_prime & all).
  apply content_spec, prime_divides_factor in all; trivial. rewrite <- !content_spec, first, second in all.
  apply prime_ge_2 in is_prime. destruct all as [one | one]; apply Z.divide_1_r in one; lia.
Qed.

Theorem content_times l m : content (times l m) = content l * content m.
Proof.
  pose proof (content_not_negative l). pose proof (content_not_negative m).
  pose proof (scaled_divided _ l (content_divides l)) as whole_l.
  pose proof (scaled_divided _ m (content_divides m)) as whole_m.
  set (u := divided l _) in *. set (v := divided m _) in *.
  rewrite (content_same _ (scaled (content l * content m) (times u v))), content_scaled; [| lia |].
  - apply (f_equal content) in whole_l, whole_m. rewrite content_scaled in whole_l, whole_m by trivial.
    destruct (Z.eq_dec (content l) 0) as [-> |]; [lia |]. destruct (Z.eq_dec (content m) 0) as [-> |]; [lia |].
    apply Z.mul_id_r in whole_l, whole_m; trivial. rewrite primitive_product; lia.
  - intros i. now rewrite at_scaled, <- at_times_scaled, whole_l, whole_m.
Qed.

(** As the library says that d divides a. *)
Lemma no_remainder a d : (a mod d =? 0) = true <-> (d | a).
Proof.
  rewrite Z.eqb_eq. split; [| intros [k ->]; apply Z_mod_mult].
  exists (a / d). pose proof (Z_div_mod_eq_full a d). lia.
Qed.
