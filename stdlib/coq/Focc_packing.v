(* Polynomials over a prime field, held as integers. An integer packs a polynomial if its digits have the
   coefficients as their residues. Sums and products of integers then pack those of polynomials, with a bound on the
   digits that grows; while it stays under the base, the polynomial can be read back, or cut in two. *)
From Coq Require Import ZArith Znumtheory Lia List Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_frobenius Focc_irreducible.
From Gen Require Focc_convolution.
Import ListNotations.
Local Open Scope Z_scope.

Fixpoint value (bits : Z) (l : list Z) := match l with [] => 0 | d :: rest => d + 2 ^ bits * value bits rest end.

Section Digits.
  Fixpoint paired (bits : Z) (l : list Z) :=
    match l with
    | [] => []
    | d :: more => match more with [] => [d] | e :: rest => d + Z.shiftl e bits :: paired bits rest end
    end.

  Lemma paired_spec bits : 0 <= bits ->
    forall l, value (2 * bits) (paired bits l) = value bits l /\ (2 * length (paired bits l) <= length l + 1)%nat.
  Proof.
    intros natural. fix IH 1. intros [| d [| e rest]]; cbn [paired value length]; try lia.
    destruct (IH rest) as [-> shorter]. rewrite Z.shiftl_mul_pow2, <- Z.add_diag, Z.pow_add_r by trivial. lia.
  Qed.

  Variable joined : Z -> list Z -> Z.
  Definition joining := forall bits l, joined bits l =
    match l with [] => 0 | d :: more => match more with [] => d | _ :: _ => joined (2 * bits) (paired bits l) end end.

  Lemma joined_spec : joining -> forall l bits, 0 <= bits -> joined bits l = value bits l.
  Proof.
    intros equation. induction l as [l IH] using (induction_ltof1 _ (@length Z)). intros bits natural.
    destruct (paired_spec bits natural l) as [same shorter]. rewrite equation.
    destruct l as [| d [| e rest]]; [reflexivity | cbn; lia |].
    rewrite IH; trivial; unfold ltof; cbn [length] in *; lia.
  Qed.

  Fixpoint add_pieces (t : Z) (l sum : list Z) :=
    match l with
    | [] => sum
    | d :: rest =>
      match sum with [] => t * d :: add_pieces t rest [] | e :: others => t * d + e :: add_pieces t rest others end
    end.

  Lemma add_pieces_spec bits t l : forall sum, value bits (add_pieces t l sum) = value bits sum + t * value bits l.
  Proof. induction l as [| d rest IH]; intros [| e others]; cbn [add_pieces value]; rewrite ?IH; cbn [value]; lia. Qed.
End Digits.

Section Packing.
  Variables (P : polynomials) (bits : Z).
  Hypothesis natural_bits : 0 <= bits.
  Add Ring any_ring : (theory P).
  Implicit Types a b : P.
  Local Notation image i := (@constant P (residue i)).
  Let integers := proj1 (proj2 (polynomial_laws P)).

  Lemma degree_of_shifted n m a : 0 <= m -> degree (mul (power x n) a) < Z.of_nat n + m <-> degree a < m.
  Proof.
    intros natural. induction n as [| n <-]; [now rewrite (Rmul_1_l (theory P)) |].
    rewrite <- (degree_of_prepend (residue 0) (mul (power x n) a)), prepend_spec, (proj1 integers) by lia.
    rewrite (Radd_0_l (theory P)), (Rmul_assoc (theory P)), power_succ. lia.
  Qed.

  (** v has n digits, each up to the bound. *)
  Fixpoint packs (n : nat) (bound v : Z) a : Prop :=
    match n with
    | O => v = 0 /\ a == zero
    | S n => exists d u b, 0 <= d <= bound /\ v = d + 2 ^ bits * u /\ a == add (image d) (mul x b) /\ packs n bound u b
    end.

  Lemma packs_zero n bound a : 0 <= bound -> a == zero -> packs n bound 0 a.
  Proof.
    intros natural. revert a. induction n as [| n IH]; intros a null; [easy |]. exists 0, 0, zero.
    repeat split; try lia; [rewrite null, (proj1 integers); ring | now apply IH].
  Qed.

  Lemma packs_more n bound v a : packs n bound v a ->
    forall m larger u b, (n <= m)%nat -> 0 <= larger -> bound <= larger -> u = v -> b == a -> packs m larger u b.
  Proof.
    revert v a. induction n as [| n IH]; intros v a packed m larger ? b longer ? ? -> same.
    - destruct packed as [-> null]. apply packs_zero; now rewrite ?same.
    - destruct m as [| m]; [lia |]. destruct packed as (d & u & c & ? & ? & ? & rest). exists d, u, c.
      repeat split; try lia; [now rewrite same | apply (IH _ _ rest); easy || lia].
  Qed.

  Lemma packs_sum t n bound other : 0 <= t -> forall u v a b,
    packs n bound u a -> packs n other v b -> packs n (bound + t * other) (u + t * v) (add a (mul (image t) b)).
  Proof.
    intros natural. induction n as [| n IH]; intros u v a b.
    - intros [-> null_a] [-> null_b]. split; [lia | rewrite null_a, null_b; ring].
    - intros (d & u' & a' & ? & -> & first & ?) (e & v' & b' & ? & -> & second & ?).
      exists (d + t * e), (u' + t * v'), (add a' (mul (image t) b')). repeat split; auto; try nia.
      rewrite (Focc_convolution.of_int_add P (fun i => image i) integers), first, second.
      rewrite (Focc_convolution.of_int_mul P (fun i => image i) integers). ring.
  Qed.

  Lemma packs_add n bound other u v a b :
    0 <= bound + other -> packs n bound u a -> packs n other v b -> packs n (bound + other) (u + v) (add a b).
  Proof.
    intros natural first second. apply (packs_more _ _ _ _ (packs_sum 1 _ _ _ Z.le_0_1 _ _ _ _ first second)); try lia.
    rewrite (proj2 integers 0), (proj1 integers). ring.
  Qed.

  Lemma packs_product m bound v b : 0 <= bound -> packs m bound v b ->
    forall n u a, packs n bound u a -> packs (n + m) (Z.of_nat n * (bound * bound)) (u * v) (mul a b).
  Proof.
    intros natural second. induction n as [| n IH]; intros u a.
    { intros [-> null]. apply packs_zero; [| rewrite null]; easy || ring. }
    intros (d & u' & a' & range & -> & terms & rest%IH).
    assert (moved : packs (S n + m) (Z.of_nat n * (bound * bound)) (2 ^ bits * (u' * v)) (mul x (mul a' b))).
    { exists 0, (u' * v), (mul a' b). repeat split; trivial; [lia | nia | rewrite (proj1 integers); ring]. }
    assert (longer : packs (S n + m) bound v b) by (apply (packs_more _ _ _ _ second); easy || lia).
    apply (packs_more _ _ _ _ (packs_sum d _ _ _ (proj1 range) _ _ _ _ moved longer)); try nia. rewrite terms. ring.
  Qed.

  Lemma packs_degree n bound : forall v a, packs n bound v a -> degree a < Z.of_nat n.
  Proof.
    induction n as [| n IH]; intros v a; [intros [_ null]; now apply degree_of_zero |].
    intros (d & u & b & _ & _ & terms & rest%IH). rewrite terms, <- prepend_spec, Nat2Z.inj_succ.
    apply Z.lt_succ_r, degree_of_prepend; lia.
  Qed.

  Lemma packs_halves n m bound v a : bound < 2 ^ bits -> packs (n + m) bound v a ->
    exists lows highs, a == add lows (mul (power x n) highs)
      /\ packs n bound (v mod 2 ^ (Z.of_nat n * bits)) lows /\ packs m bound (Z.shiftr v (Z.of_nat n * bits)) highs.
  Proof.
    intros fits. rewrite Z.shiftr_div_pow2 by lia. revert v a. induction n as [| n IH]; intros v a.
    { exists zero, a. cbn. rewrite Z.mod_1_r, Z.div_1_r. repeat split; [ring | reflexivity | trivial]. }
    intros (d & u & b & range & -> & terms & (lows & highs & parts & low & high)%IH).
    replace (Z.of_nat (S n) * bits) with (bits + Z.of_nat n * bits) by lia.
    rewrite Z.pow_add_r, Z.rem_mul_r, <- Z.div_div by lia.
    rewrite <- (Z.div_unique_pos _ (2 ^ bits) u d), <- (Z.mod_unique_pos _ (2 ^ bits) u d) by lia.
    exists (add (image d) (mul x lows)), highs. split; [rewrite terms, parts, power_succ; ring |]. split; trivial.
    now exists d, (u mod 2 ^ (Z.of_nat n * bits)), lows.
  Qed.

  Variable unpacked : Z -> Z -> P -> P.
  Definition unpacking := forall v n above, unpacked v n above =
    if n <=? 1 then prepend (residue v) above
    else unpacked (v mod 2 ^ (n / 2 * bits)) (n / 2) (unpacked (Z.shiftr v (n / 2 * bits)) (n - n / 2) above).

  Lemma unpacked_spec bound : unpacking -> bound < 2 ^ bits ->
    forall n v a above, (0 < n)%nat -> packs n bound v a ->
    unpacked v (Z.of_nat n) above == add a (mul (power x n) above).
  Proof.
    intros equation fits. induction n as [n IH] using lt_wf_ind. intros v a above positive packed.
    rewrite equation. destruct (Z.leb_spec (Z.of_nat n) 1).
    - replace n with 1%nat in * by lia. destruct packed as (d & u & b & _ & -> & terms & -> & null).
      rewrite Z.mul_0_r, Z.add_0_r, prepend_spec, terms, null. cbn. ring.
    - assert (exists i j, n = (i + j)%nat /\ Z.of_nat n / 2 = Z.of_nat i /\ (0 < i /\ 0 < j)%nat)
        as (i & j & -> & -> & ?).
      { exists (Z.to_nat (Z.of_nat n / 2)), (n - Z.to_nat (Z.of_nat n / 2))%nat. Z.div_mod_to_equations. lia. }
      apply packs_halves in packed as (lows & highs & parts & low & high); trivial.
      rewrite Nat2Z.inj_add, Z.add_simpl_l, (IH i), (IH j), parts, power_add by (eassumption || lia). ring.
  Qed.
End Packing.
