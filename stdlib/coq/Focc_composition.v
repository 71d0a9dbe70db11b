(* The program of the species composing_polynomials is right: its products, powers and compositions of packed
   polynomials are the plain ones, modulo f. Each of its functions is a variable here, with its equation, and is
   taken at the modulus that prepare makes of f. *)
From Coq Require Import ZArith Znumtheory Lia List Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_frobenius Focc_irreducible Focc_packing.
Import ListNotations.
Local Open Scope Z_scope.

Section Program.
  Variables (P : polynomials) (f : P).
  Hypothesis not_constant : 1 <= degree f.
  Add Ring any_ring : (theory P).
  Local Instance replace_by_equal : DefaultRelation (@equal P) | 0 := {}.
  Implicit Types a b h y : P.
  Local Notation p := (modulus P).
  Local Notation x := (@x P).
  Let large := prime_ge_2 p (is_prime P).

  Let n := Z.to_nat (degree f).
  Let size : degree f = Z.of_nat n.
  Proof. lia. Qed.

  Variable to_int : coefficients P -> Z.
  Hypothesis to_int_spec : forall c, residue (to_int c) = c /\ (0 <=? to_int c) = true /\ (to_int c <? p) = true.

  (** A digit of one product is at most the unit, and the base is above three of them. *)
  Let unit := (degree f + 1) * (p * p).
  Let units : 0 <= p * p /\ p <= p * p /\ Z.of_nat n * (p * p) <= unit /\ Z.of_nat (S n) * (p * p) = unit /\ p <= unit.
  Proof. unfold unit. rewrite size. nia. Qed.
  Variable bits : Z.
  Hypothesis wide : (0 <=? bits) = true /\ (Z.abs (3 * unit) <? 2 ^ bits) = true.
  Let natural_bits : 0 <= bits.
  Proof. lia. Qed.
  Local Notation packs := (packs P bits).
  Local Notation loosen := (packs_more P bits natural_bits _ _ _ _).

  Variables (digits_of : P -> list Z) (joined : Z -> list Z -> Z) (unpacked : Z -> Z -> P -> P).
  Hypothesis digits_of_zero : digits_of zero = [].
  Hypothesis digits_of_prepend : forall c a, digits_of (prepend c a) = to_int c :: digits_of a.
  Hypothesis joined_equation : joining joined.
  Hypothesis unpacked_equation : unpacking P bits unpacked.
  Definition packed a := joined bits (digits_of a).

  Lemma packed_spec m a b : a == b -> degree b < Z.of_nat m -> packs m p (packed a) b.
  Proof.
    intros same small. rewrite <- same in small.
    apply (packs_more P bits natural_bits m p (packed a) a); try (easy || lia).
    unfold packed. rewrite joined_spec by trivial. clear same. revert m small.
    induction a as [| c a IH] using (by_terms P); intros m small.
    { rewrite digits_of_zero. apply packs_zero; easy || lia. }
    rewrite digits_of_prepend. cbn [value]. destruct (to_int_spec c) as (back & ? & ?). destruct m as [| m].
    - apply degree_of_zero in small. split; trivial.
      assert (null : prepend (residue (to_int c)) a == prepend (residue 0) zero).
      { rewrite back, small, prepend_spec, (proj1 (proj1 (proj2 (polynomial_laws P)))). ring. }
      apply prepend_equal in null as [digit null%degree_of_zero]. rewrite !Z.mod_small in digit by lia.
      destruct (IH O null). lia.
    - exists (to_int c), (value bits (digits_of a)), a. rewrite back.
      repeat split; try lia; [apply prepend_spec | apply IH, (degree_of_prepend c); lia].
  Qed.

  Lemma unpacked_whole m bound v a :
    packs m bound v a -> bound <= 3 * unit -> (0 < m)%nat -> unpacked v (Z.of_nat m) zero == a.
  Proof. intros. rewrite (unpacked_spec P bits natural_bits unpacked bound) by (eassumption || lia). ring. Qed.

  (** * Remainders *)

  Variables (shift : P -> Z -> P) (null : coefficients P).
  Hypothesis null_spec : null = residue 0.
  Hypothesis shift_equation : forall a m, shift a m = if m <=? 0 then a else prepend null (shift a (m - 1)).

  Lemma shift_spec m : shift one (Z.of_nat m) == power x m.
  Proof.
    induction m as [| m IH]; rewrite shift_equation; [reflexivity |]. destruct (Z.leb_spec (Z.of_nat (S m)) 0); [lia |].
    replace (_ - 1) with (Z.of_nat m) by lia.
    rewrite prepend_spec, IH, null_spec, (proj1 (proj1 (proj2 (polynomial_laws P)))), power_succ. ring.
  Qed.

  Let whole := shift one (2 * degree f).
  Let whole_spec : whole == mul (power x n) (power x n).
  Proof.
    unfold whole. rewrite <- power_add, <- shift_spec. now replace (2 * degree f) with (Z.of_nat (n + n)) by lia.
  Qed.

  Let degree_of_mul a b : degree (mul a b) < 0 \/ degree (mul a b) = degree a + degree b.
  Proof. pose proof (degrees_of_factors _ a b (reflexivity _)). lia. Qed.

  Lemma reciprocal_is_short : degree (quo whole f) <= degree f.
  Proof.
    assert (degree whole < Z.of_nat n + (Z.of_nat n + 1)).
    { setoid_replace whole with (mul (power x n) (mul (power x n) (one : P))) by (rewrite whole_spec; ring).
      rewrite !degree_of_shifted by lia. pose proof (degrees_of_factors (one : P) one one ltac:(ring)). lia. }
    pose proof (degree_of_rem whole f). pose proof (degree_of_product (quo whole f) f).
    enough (degree (mul (quo whole f) f) < 2 * degree f + 1) by lia.
    setoid_replace (mul (quo whole f) f) with (sub whole (rem whole f)) by (rewrite (division whole f) at 2; ring).
    apply degree_of_sub; lia.
  Qed.

  (** Barrett's quotient is exact: that of l + x^n h is the upper half of h times the reciprocal. *)
  Lemma barrett l h t q :
    degree l < degree f -> degree h < degree f -> degree t < degree f ->
    mul h (quo whole f) == add t (mul (power x n) q) ->
    degree (add (add l (mul (power x n) h)) (mul q (neg f))) < degree f.
  Proof.
    intros ? ? ? upper. apply (degree_of_shifted P n); [lia |].
    setoid_replace (mul (power x n) (add (add l (mul (power x n) h)) (mul q (neg f))))
      with (sub (mul (power x n) l) (sub (sub zero (mul t f)) (mul h (rem whole f)))).
    - pose proof (degree_of_rem whole f). pose proof (degree_of_mul t f). pose proof (degree_of_mul h (rem whole f)).
      pose proof (proj1 (degree_of_zero (zero : P)) (reflexivity _)).
      repeat apply degree_of_sub; try apply degree_of_shifted; lia.
    - transitivity (add (add (mul (power x n) l) (mul h whole)) (mul (sub t (mul h (quo whole f))) f)).
      + rewrite upper, whole_spec. ring.
      + rewrite (division whole f) at 1. ring.
  Qed.

  Definition remainder_of v :=
    let upper u m := packed (unpacked (Z.shiftr u (degree f * bits)) m zero) in
    let quotient := upper (upper v (degree f) * packed (quo whole f)) (degree f + 1) in
    unpacked ((v + quotient * packed (neg f)) mod 2 ^ (degree f * bits)) (degree f) zero.

  Lemma upper_half m bound v a : packs (n + m) bound v a -> bound <= 3 * unit -> (0 < m)%nat ->
    exists l h, a == add l (mul (power x n) h) /\ degree l < degree f
      /\ packs m p (packed (unpacked (Z.shiftr v (Z.of_nat n * bits)) (Z.of_nat m) zero)) h.
  Proof.
    intros given ? ?. apply packs_halves in given as (l & h & parts & low%packs_degree & high); try lia.
    exists l, h. repeat split; [trivial | lia |]. eauto using packed_spec, unpacked_whole, packs_degree.
  Qed.

  Theorem remainder_spec v a :
    packs (n + n) (2 * unit) v a -> congruent f (remainder_of v) a /\ degree (remainder_of v) < degree f.
  Proof.
    intros given. unfold remainder_of. replace (degree f + 1) with (Z.of_nat (S n)) by lia. rewrite size. cbv zeta.
    destruct (upper_half _ _ _ _ given) as (l & h & parts & small_l & high); try lia.
    pose proof reciprocal_is_short. pose proof (packs_degree _ _ _ _ _ _ high).
    apply (packs_product P bits natural_bits (S n) p (packed (quo whole f)) (quo whole f)) in high;
      [| lia | apply packed_spec; easy || lia].
    apply upper_half in high as (t & q & upper & small_t & quotient); try lia.
    apply (packs_product P bits natural_bits (S n) p (packed (neg f)) (neg f)) in quotient;
      [| lia | apply packed_spec; [easy |]].
    2: { setoid_replace (neg f) with (sub zero f) by ring.
         pose proof (proj1 (degree_of_zero (zero : P)) (reflexivity _)). apply degree_of_sub; lia. }
    set (u := _ * packed (neg f)) in *.
    assert (sum : packs (n + S (S n)) (2 * unit + unit) (v + u) (add a (mul q (neg f)))).
    { apply packs_add; [lia | lia | apply (loosen given) | apply (loosen quotient)]; easy || lia. }
    apply packs_halves in sum as (r & above & halves & low & _); try lia.
    rewrite (unpacked_whole _ _ _ _ low) by lia. apply packs_degree in low. split; trivial.
    assert (vanishes : above == zero).
    { apply degree_of_zero, (degree_of_shifted P n); [lia |].
      setoid_replace (mul (power x n) above) with (sub (add a (mul q (neg f))) r) by (rewrite halves; ring).
      apply degree_of_sub; [lia | | lia]. rewrite parts, Z.add_0_r, <- size. apply barrett with t; trivial. lia. }
    exists (neg q). transitivity (sub (add r (mul (power x n) above)) a); [rewrite vanishes | rewrite <- halves]; ring.
  Qed.

  (** v packs a polynomial of a degree under that of f, which is congruent to a. *)
  Definition holds bound v a := exists b, packs n bound v b /\ congruent f b a.

  Lemma holds_packed a b : congruent f a b /\ degree a < degree f -> holds p (packed a) b.
  Proof. intros [? ?]. exists a. split; [apply packed_spec; easy || lia | trivial]. Qed.

  Lemma sum_and_product s u v c a b : holds unit s c -> holds p u a -> holds p v b ->
    congruent f (remainder_of (s + u * v)) (add c (mul a b)) /\ degree (remainder_of (s + u * v)) < degree f.
  Proof.
    intros (c' & sum & <-) (a' & first & <-) (b' & second & <-). apply remainder_spec. rewrite <- Z.add_diag.
    apply (packs_product P bits natural_bits _ _ _ _ (Z.le_trans 0 2 p Z.le_0_2 large) second) in first.
    apply packs_add; [lia | lia | apply (loosen sum) | apply (loosen first)]; easy || lia.
  Qed.

  Lemma holds_zero bound : 0 <= bound -> holds bound 0 zero.
  Proof. exists zero. split; [now apply packs_zero | reflexivity]. Qed.

  Lemma product_spec u v a b : holds p u a -> holds p v b ->
    congruent f (remainder_of (u * v)) (mul a b) /\ degree (remainder_of (u * v)) < degree f.
  Proof. rewrite <- (Radd_0_l (theory P) (mul a b)). apply (sum_and_product 0), holds_zero. lia. Qed.

  Definition packed_modulo a := packed (if degree a <? degree f then a else rem a f).

  Lemma packed_modulo_spec a : holds p (packed_modulo a) a.
  Proof.
    apply holds_packed. destruct (Z.ltb_spec (degree a) (degree f)); [easy |].
    split; [apply rem_congruent | apply degree_of_rem; lia].
  Qed.

  Theorem mul_spec a b : congruent f (remainder_of (packed_modulo a * packed_modulo b)) (mul a b).
  Proof. apply product_spec; apply packed_modulo_spec. Qed.

  Variables power_prepared raise : P -> Z -> P.
  Hypothesis power_prepared_equation : forall a m, power_prepared a m =
    if m <=? 0 then one
    else
      let half := packed_modulo (power_prepared a (m / 2)) in
      let square := remainder_of (half * half) in
      if m mod 2 =? 0 then square
      else if degree a <=? 1 then rem (mul a square) f
      else remainder_of (packed_modulo a * packed_modulo square).
  Hypothesis raise_equation : forall a m, raise a m =
    if m <=? 0 then one
    else let half := raise a (m / 2) in if m mod 2 =? 0 then mul half half else mul a (mul half half).

  Theorem power_spec a m : congruent f (power_prepared a m) (raise a m).
  Proof.
    induction m as [m IH] using (well_founded_induction (Z.lt_wf 0)). rewrite power_prepared_equation, raise_equation.
    destruct (Z.leb_spec m 0); [reflexivity |]. specialize (IH (m / 2) ltac:(Z.div_mod_to_equations; lia)). cbv zeta.
    destruct (m mod 2 =? 0), (degree a <=? 1); now rewrite ?rem_congruent, !mul_spec, IH.
  Qed.

  (** * Composition *)

  Variable piece : Z.
  Hypothesis natural_piece : 0 <= piece.
  Variable pieces : Z -> Z -> list Z.
  Hypothesis pieces_equation : forall v count, pieces v count =
    if count <=? 0 then [v] else v mod 2 ^ piece :: pieces (Z.shiftr v piece) (count - 1).

  Lemma pieces_spec count : forall v, value piece (pieces v count) = v.
  Proof.
    induction count as [count IH] using (well_founded_induction (Z.lt_wf 0)). intros v. rewrite pieces_equation.
    destruct (Z.leb_spec count 0); cbn [value]; [lia |]. rewrite IH, Z.shiftr_div_pow2 by lia.
    pose proof (Z_div_mod_eq_full v (2 ^ piece)). lia.
  Qed.

  Variables (piece_count : Z -> Z) (powers : Z -> Z -> Z -> list (list Z)).
  Hypothesis powers_equation : forall first v count, powers first v count =
    let cut := pieces first (piece_count first) in
    if count <=? 1 then [cut] else cut :: powers (packed (remainder_of (first * v))) v (count - 1).

  (** The rows hold a, a y, a y^2 and so on, and there is one at least. *)
  Fixpoint chain y a (rows : list (list Z)) :=
    match rows with
    | [] => False
    | row :: more => holds p (value piece row) a /\ (more = [] \/ chain y (mul a y) more)
    end.

  Lemma powers_spec v y count : holds p v y -> forall first a, holds p first a ->
    chain y a (powers first v count) /\ Z.of_nat (length (powers first v count)) = Z.max 1 count.
  Proof.
    intros base. induction count as [count IH] using (well_founded_induction (Z.lt_wf 0)). intros first a start.
    rewrite powers_equation. destruct (Z.leb_spec count 1); cbn [chain length]; rewrite pieces_spec.
    - split; [auto | lia].
    - destruct (IH (count - 1) ltac:(lia) _ _ (holds_packed _ _ (product_spec _ _ _ _ start base))).
      split; [auto | lia].
  Qed.

  Lemma holds_more bound larger v a b : holds bound v a -> 0 <= bound <= larger -> a == b -> holds larger v b.
  Proof.
    intros (c & given & same) ? equal. exists c. rewrite <- equal. split; trivial.
    apply (loosen given); easy || lia.
  Qed.

  Lemma holds_integer i : 0 <= i <= p -> holds p (value piece [i]) (constant (residue i)).
  Proof.
    intros range. exists (constant (residue i)). split; [| reflexivity]. replace n with (S (pred n)) by lia.
    exists i, 0, zero. cbn [value]. repeat split; try lia; [ring | apply packs_zero; easy || lia].
  Qed.

  Variable composition : P -> P -> P.
  Hypothesis composition_of_zero : forall y, composition zero y = zero.
  Hypothesis composition_of_prepend : forall c h y,
    composition (prepend c h) y = add (constant c) (mul y (composition h y)).

  Variable by_table : P -> list (list Z) -> list Z -> list (list Z) -> P.
  Hypothesis by_table_of_zero : forall rows sum table,
    by_table zero rows sum table = unpacked (joined piece sum) (degree f) zero.
  Hypothesis by_table_of_prepend : forall c h z more sum table, by_table (prepend c h) (z :: more) sum table =
    match more with
    | [] => remainder_of (joined piece sum + joined piece z * packed (by_table h table [to_int c] table))
    | _ :: _ => by_table h more (add_pieces (to_int c) z sum) table
    end.

  (** Each row that is left adds at most p^2 to the digits of the sum. *)
  Lemma by_table_spec y table : chain y y table -> (length table <= n)%nat -> forall h rows sum used a s,
    chain y a rows -> holds (used * (p * p)) (value piece sum) s ->
    0 <= used <= degree f + 1 - Z.of_nat (length rows) ->
    congruent f (by_table h rows sum table) (add s (mul a (composition h y)))
    /\ degree (by_table h rows sum table) < degree f.
  Proof.
    intros tabled short. induction h as [| c h IH] using (by_terms P); intros rows sum used a s powers_left so_far room;
      assert (0 <= used * (p * p) <= unit) by (unfold unit; clear - room; nia).
    { destruct so_far as (b & given & same).
      rewrite by_table_of_zero, composition_of_zero, joined_spec, size by trivial.
      rewrite (unpacked_whole _ _ _ _ given) by lia.
      split; [rewrite same; apply equal_is_congruent; ring | now apply packs_degree in given]. }
    destruct rows as [| z more]; [destruct powers_left |]. destruct powers_left as [first others].
    destruct (to_int_spec c) as (back & ? & ?).
    rewrite by_table_of_prepend, composition_of_prepend. destruct more as [| next more].
    - rewrite (joined_spec _ joined_equation sum), (joined_spec _ joined_equation z) by trivial.
      apply sum_and_product; [now apply (holds_more _ _ _ _ _ so_far) | trivial |].
      apply holds_packed, (IH _ _ 1); [trivial | | lia].
      apply (holds_more _ _ _ _ _ (holds_integer (to_int c) ltac:(lia))); [lia | now rewrite back].
    - destruct others as [| others]; [easy |].
      setoid_replace (add s (mul a (add (constant c) (mul y (composition h y)))))
        with (add (add s (mul (constant c) a)) (mul (mul a y) (composition h y))) by ring.
      apply (IH _ _ (used + 1)); [trivial | | cbn [length] in *; lia].
      destruct so_far as (s' & given & same), first as (a' & row & power). exists (add s' (mul (constant c) a')).
      split; [| now rewrite same, power]. rewrite add_pieces_spec.
      apply (loosen (packs_sum P bits (to_int c) _ _ _ ltac:(lia) _ _ _ _ given row)); try lia.
      + enough (to_int c * p <= p * p) by lia. apply Z.mul_le_mono_nonneg_r; lia.
      + now rewrite back.
  Qed.

  Theorem substitute_spec h y count :
    let table := powers (packed_modulo y) (packed_modulo y) (Z.min count (degree f)) in
    congruent f (by_table h ([1] :: table) [] table) (composition h y).
  Proof.
    intros table. pose proof (packed_modulo_spec y) as base.
    destruct (proj1 (proj2 (polynomial_laws P))) as [null_is next].
    destruct (powers_spec _ _ (Z.min count (degree f)) base _ _ base) as [tabled short]. fold table in tabled, short.
    setoid_replace (composition h y) with (add zero (mul one (composition h y))) by ring.
    apply (by_table_spec y table tabled) with (used := 0); [lia | | now apply holds_zero | cbn [length]; lia]. split.
    - apply (holds_more _ _ _ _ _ (holds_integer 1 ltac:(lia))); [lia |]. rewrite (next 0), null_is. ring.
    - right. apply powers_spec; trivial. apply (holds_more _ _ _ _ _ base); [lia | ring].
  Qed.
End Program.
