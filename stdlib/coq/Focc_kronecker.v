(* Kronecker's substitution. The value at 2^width takes sums and products of polynomials to those of integers, and
   a polynomial whose coefficients are under 2^(width - 1) in absolute value can be read back from its value. *)
From Coq Require Import ZArith Lia List Morphisms Setoid.
From Gen Require Import Focc_ring Focc_convolution.
Import ListNotations.
Local Open Scope Z_scope.

(** The first n coefficients, with zeros where there are too few. *)
Fixpoint window (n : nat) (l : list Z) : list Z :=
  match n with O => [] | S n => hd 0 l :: window n (tl l) end.

Lemma at_window n : forall l i, window n l @ i = if i <? Z.of_nat n then l @ i else 0.
Proof.
  induction n as [| n IH]; intros l i; cbn [window coefficient].
  - destruct (Z.ltb_spec i (Z.of_nat 0)); trivial. now rewrite coefficient_negative.
  - rewrite IH. destruct l; cbn [hd tl coefficient];
      destruct (Z.eqb_spec i 0), (Z.ltb_spec i (Z.of_nat (S n))), (Z.ltb_spec (i - 1) (Z.of_nat n)); lia.
Qed.

Lemma window_length n : forall l, length (window n l) = n.
Proof. induction n; cbn; auto. Qed.

Lemma window_add m n : forall l, window (m + n) l = window m l ++ window n (skipn m l).
Proof. induction m as [| m IH]; intros [| c l]; cbn; trivial; now rewrite IH, ?skipn_nil. Qed.

Lemma halves n : 1 < n -> 0 < n / 2 < n /\ Z.to_nat n = (Z.to_nat (n / 2) + Z.to_nat (n - n / 2))%nat.
Proof. intros. assert (0 < n / 2 < n) by (Z.div_mod_to_equations; lia). lia. Qed.

Definition bit_length (a : Z) := if a =? 0 then 0 else Z.log2 (Z.abs a) + 1.

Lemma bit_length_spec a : 0 <= bit_length a /\ Z.abs a < 2 ^ bit_length a.
Proof.
  unfold bit_length. pose proof (Z.log2_nonneg (Z.abs a)).
  destruct (Z.eqb_spec a 0); split; try apply Z.log2_spec; lia.
Qed.

Lemma top_bit_clear a bits : 0 <= a -> 0 < bits -> bit_length a < bits <-> 2 * a < 2 ^ bits.
Proof.
  intros. replace bits with (Z.succ (bits - 1)) at 2 by lia. rewrite Z.pow_succ_r by lia.
  unfold bit_length. destruct (Z.eqb_spec a 0); [lia |].
  rewrite Z.abs_eq by lia. pose proof (Z.log2_lt_pow2 a (bits - 1)). lia.
Qed.

Section Value.
  Variable width : Z.
  Hypothesis width_positive : 0 < width.

  Fixpoint value (l : list Z) : Z := match l with [] => 0 | c :: l => c + 2 ^ width * value l end.

  Lemma value_plus l : forall m, value (plus l m) = value l + value m.
  Proof. induction l as [| a l IH]; intros [| b m]; cbn; rewrite ?IH; ring. Qed.

  Lemma value_times l m : value (times l m) = value l * value m.
  Proof.
    assert (value_scaled : forall k, value (scaled k m) = k * value m).
    { intros k. unfold scaled. induction m as [| c m IH]; cbn; rewrite ?IH; ring. }
    induction l as [| c l IH]; trivial. cbn [times]. rewrite value_plus, value_scaled. cbn. rewrite IH. ring.
  Qed.

  Lemma value_window l : forall n, within (Z.of_nat n - 1) l -> value (window n l) = value l.
  Proof.
    induction l as [| c l IH]; intros n short.
    - clear short. induction n; cbn in *; lia.
    - destruct n as [| n]; cbn [window value hd tl].
      + rewrite <- (IH O), (short 0 eq_refl : c = 0); [cbn; lia |].
        intros i above. apply (within_tail _ _ _ short). lia.
      + rewrite IH; trivial. intros i above. apply (within_tail _ _ _ short). lia.
  Qed.

  Lemma base_of_longer n : 2 ^ (Z.of_nat (S n) * width) = 2 ^ width * 2 ^ (Z.of_nat n * width).
  Proof. rewrite <- Z.pow_add_r; [f_equal | |]; lia. Qed.

  Lemma value_app l m : value (l ++ m) = value l + value m * 2 ^ (Z.of_nat (length l) * width).
  Proof. induction l as [| c l IH]; cbn [app value length]; [cbn; lia |]. rewrite base_of_longer, IH. ring. Qed.

  Definition small (l : list Z) := forall i, 2 * Z.abs (l @ i) < 2 ^ width.

  Lemma small_skipn n : forall l, small l -> small (skipn n l).
  Proof.
    induction n as [| n IH]; intros [| c l] fits; trivial.
    exact (IH _ (all_of_tail (fun c => 2 * Z.abs c < 2 ^ width) _ _ fits)).
  Qed.

  Lemma value_small n : forall l, small l -> 2 * Z.abs (value (window n l)) < 2 ^ (Z.of_nat n * width).
  Proof.
    induction n as [| n IH]; intros l fits; [easy |]. rewrite base_of_longer. cbn [window value].
    assert (2 * Z.abs (hd 0 l) < 2 ^ width) by (destruct l; apply (fits 0)).
    assert (above : small (tl l)) by (destruct l; apply (small_skipn 1 _ fits)). apply IH in above.
    pose proof (Z.abs_triangle (hd 0 l) (2 ^ width * value (window n (tl l)))) as triangle.
    rewrite Z.abs_mul, (Z.abs_eq (2 ^ width)) in triangle by lia.
    apply Z.lt_le_pred, (Z.mul_le_mono_nonneg_l _ _ (2 ^ width)) in above; lia.
  Qed.
End Value.

(** The program: the private functions of kronecker_polynomials, and what they use of polynomials. *)
Section Program.
  Variable R : commutative_ring.
  Variables (of_int : Z -> R) (representative : R -> Z).

  Fixpoint high (p : list R) (n : Z) :=
    match p with [] => [] | _ :: rest => if n <=? 0 then p else high rest (n - 1) end.
  Fixpoint weight (p : list R) (so_far : Z) :=
    match p with [] => so_far | c :: rest => weight rest (so_far + Z.abs (representative c)) end.
  Fixpoint height (p : list R) (so_far : Z) :=
    match p with [] => so_far | c :: rest => height rest (Z.max so_far (Z.abs (representative c))) end.

  Variable to_number : Z -> list R -> Z -> Z.
  Hypothesis to_number_equation : forall width p n, to_number width p n =
    if n <=? 1 then match p with [] => 0 | c :: _ => if n =? 1 then representative c else 0 end
    else to_number width p (n / 2) + Z.shiftl (to_number width (high p (n / 2)) (n - n / 2)) (n / 2 * width).

  Variable of_number : Z -> Z -> Z -> list R -> list R.
  Hypothesis of_number_equation : forall width v n above, of_number width v n above =
    if n <=? 1 then of_int v :: above
    else
      let bits := n / 2 * width in
      let lows := v mod 2 ^ bits in
      let highs := Z.shiftr v bits in
      if bit_length lows <? bits then of_number width lows (n / 2) (of_number width highs (n - n / 2) above)
      else of_number width (lows - Z.shiftl 1 bits) (n / 2) (of_number width (highs + 1) (n - n / 2) above).

  Definition lifted (p : list R) (n : Z) := window (Z.to_nat n) (map representative p).

  Lemma high_skips p : forall n, high p n = skipn (Z.to_nat n) p.
  Proof.
    induction p as [| c p IH]; intros n; cbn; [now rewrite skipn_nil |]. destruct (Z.leb_spec n 0).
    - now replace (Z.to_nat n) with O by lia.
    - replace (Z.to_nat n) with (S (Z.to_nat (n - 1))) by lia. apply IH.
  Qed.

  Lemma to_number_spec width n : 0 < width -> forall p, to_number width p n = value width (lifted p n).
  Proof.
    intros positive. unfold lifted. induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)).
    intros p. rewrite to_number_equation. destruct (Z.leb_spec n 1) as [| long].
    - destruct (Z.eqb_spec n 1); [replace (Z.to_nat n) with 1%nat by lia | replace (Z.to_nat n) with O by lia];
        destruct p; cbn; lia.
    - destruct (halves n long) as [between ->]. revert between. generalize (n / 2). intros half between.
      rewrite window_add, value_app, window_length, !IH, high_skips, skipn_map, Z.shiftl_mul_pow2, Z2Nat.id by lia.
      reflexivity.
  Qed.

  Lemma of_number_spec width n : 0 < width -> 0 < n -> forall l above, small width l ->
    of_number width (value width (window (Z.to_nat n) l)) n above = map of_int (window (Z.to_nat n) l) ++ above.
  Proof.
    intros positive. induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)).
    intros some l above fits. rewrite of_number_equation. destruct (Z.leb_spec n 1) as [| long].
    { replace (Z.to_nat n) with 1%nat by lia. cbn. do 2 f_equal. lia. }
    destruct (halves n long) as [between ->]. revert between. generalize (n / 2). intros half between.
    pose proof (value_small width positive (Z.to_nat half) l fits) as bound.
    rewrite window_add, map_app, <- app_assoc, <- !IH by (try apply small_skipn; trivial; lia).
    rewrite value_app, window_length by trivial. rewrite Z2Nat.id in * by lia.
    revert bound. generalize (value width (window (Z.to_nat half) l)) as lows.
    generalize (value width (window (Z.to_nat (n - half)) (skipn (Z.to_nat half) l))) as highs.
    assert (some_bits : 0 < half * width) by lia. revert some_bits. generalize (half * width) as bits.
    clear. intros bits some_bits highs lows bound. cbv zeta. rewrite Z.shiftr_div_pow2, Z.shiftl_1_l by lia.
    destruct (Z_lt_le_dec lows 0).
    - rewrite <- (Z.mod_unique _ _ (highs - 1) (lows + 2 ^ bits)), <- (Z.div_unique _ _ (highs - 1) (lows + 2 ^ bits))
        by lia.
      pose proof (top_bit_clear (lows + 2 ^ bits) bits).
      destruct (Z.ltb_spec (bit_length (lows + 2 ^ bits)) bits); [lia | now rewrite Z.add_simpl_r, Z.sub_add].
    - rewrite <- (Z.mod_unique _ _ highs lows), <- (Z.div_unique _ _ highs lows) by lia.
      pose proof (top_bit_clear lows bits). destruct (Z.ltb_spec (bit_length lows) bits); [trivial | lia].
  Qed.

  Lemma height_bounds q : forall so_far, 0 <= so_far ->
    so_far <= height q so_far /\ forall i, Z.abs (map representative q @ i) <= height q so_far.
  Proof.
    induction q as [| c q IH]; intros so_far low; cbn; [split; intros; lia |].
    destruct (IH (Z.max so_far (Z.abs (representative c)))) as [grows bounds]; [lia |].
    split; [lia |]. intros i. destruct (i =? 0); trivial. lia.
  Qed.

  Lemma weight_grows p : forall so_far, so_far <= weight p so_far.
  Proof. induction p as [| c p IH]; intros so_far; cbn; [| rewrite <- IH]; lia. Qed.

  Lemma product_bounded p m q n i : Z.abs (times (lifted p m) (lifted q n) @ i) <= weight p 0 * height q 0.
  Proof.
    destruct (height_bounds q 0) as [low bounds]; [lia |].
    assert (each : forall i, Z.abs (lifted q n @ i) <= height q 0).
    { intros j. unfold lifted. rewrite at_window. now destruct (j <? _). }
    rewrite <- (Z.sub_0_r (weight p 0)). unfold lifted at 1. generalize 0 at 2 3 as so_far. revert p i.
    induction (Z.to_nat m) as [| size IH]; intros p i so_far.
    - pose proof (weight_grows p so_far). apply Z.mul_nonneg_nonneg; lia.
    - cbn [window]. rewrite at_times, Z.abs_triangle, Z.abs_mul. destruct p as [| c p]; cbn [map hd tl weight].
      + apply (IH [] (i - 1) so_far).
      + specialize (IH p (i - 1) (so_far + Z.abs (representative c))).
        pose proof (Z.mul_le_mono_nonneg_l _ _ _ (Z.abs_nonneg (representative c)) (each i)). lia.
  Qed.

  Hypothesis of_int_spec : of_int 0 == zero /\ forall k, of_int (k + 1) == add (of_int k) one.
  Hypothesis representative_spec : forall c, of_int (representative c) == c.
  Variable product : list R -> list R -> list R.
  Hypothesis product_zero : forall q i, coefficient zero (product [] q) i == zero.
  Hypothesis product_prepend : forall c p q i, coefficient zero (product (c :: p) q) i
    == add (mul c (coefficient zero q i)) (coefficient zero (product p q) (i - 1)).
  Variable degree : list R -> Z.
  Hypothesis above_degree : forall p i, (degree p <? i) = true -> coefficient zero p i == zero.

  Let lift p := lifted p (degree p + 1).

  Lemma lift_image p : is_image R of_int p (lift p).
  Proof.
    intros i. unfold lift, lifted. rewrite at_window. destruct (Z.ltb_spec i (Z.of_nat (Z.to_nat (degree p + 1)))).
    - clear - of_int_spec representative_spec. symmetry. revert i.
      induction p; intros i; cbn; [apply of_int_spec | now destruct (i =? 0)].
    - rewrite (proj1 of_int_spec). apply above_degree, Z.ltb_lt. lia.
  Qed.

  Lemma lift_within p : within (degree p) (lift p).
  Proof.
    intros i above. unfold lift, lifted. rewrite at_window.
    destruct (Z.ltb_spec i (Z.of_nat (Z.to_nat (degree p + 1)))); trivial. apply coefficient_negative. lia.
  Qed.

  Theorem substituted_spec p q s t i :
    let width := bit_length (weight p 0 * height q 0 + weight s 0 * height t 0) + 1 in
    let number p := to_number width p (degree p + 1) in
    let size := Z.max (Z.max (degree p + degree q) (degree s + degree t)) 0 + 1 in
    coefficient zero (of_number width (number p * number q + number s * number t) size []) i
    == add (coefficient zero (product p q) i) (coefficient zero (product s t) i).
  Proof.
    intros width number size. set (sum := plus (times (lift p) (lift q)) (times (lift s) (lift t))).
    destruct (bit_length_spec (weight p 0 * height q 0 + weight s 0 * height t 0)) as [some_bits enough].
    assert (fits : small width sum).
    { intros j. unfold sum, width, lift. rewrite at_plus, Z.pow_add_r by lia.
      pose proof (product_bounded p (degree p + 1) q (degree q + 1) j).
      pose proof (product_bounded s (degree s + 1) t (degree t + 1) j). lia. }
    clear enough. assert (short : within (Z.of_nat (Z.to_nat size) - 1) sum).
    { intros j above. unfold sum.
      now rewrite at_plus, !(within_times _ _ _ (lift_within _) _ (lift_within _)) by lia. }
    assert (positive : 0 < width) by lia.
    unfold number. rewrite !to_number_spec, <- !value_times, <- value_plus by trivial.
    fold (lift p) (lift q) (lift s) (lift t) sum.
    rewrite <- (value_window width positive sum _ short), of_number_spec, app_nil_r by (trivial; lia).
    rewrite (coefficient_image R of_int of_int_spec). replace (window _ sum @ i) with (sum @ i).
    - unfold sum. rewrite at_plus, (of_int_add R of_int of_int_spec).
      pose proof (fun p q => image_of_product R of_int of_int_spec product product_zero product_prepend
        q _ (lift_image q) p _ (lift_image p) i) as image.
      now rewrite !image.
    - rewrite at_window. destruct (Z.ltb_spec i (Z.of_nat (Z.to_nat size))); [| apply short]; lia.
  Qed.
End Program.
