(* The resultant over the integers from its residues, for the unit integer_resultants. The integers modulo m are a
   ring with the same operations and a coarser equality, so the facts about subresultants hold there as they stand,
   whether or not m is a prime. A bound on determinants tells when there are enough moduli.
   Each function here is a copy of the library's that Coq finds convertible with it, or is given by its equation. *)
From Coq Require Import ZArith List Lia Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_vectors Focc_minors Focc_bareiss Focc_resultant.
Import ListNotations.
Local Open Scope Z_scope.

Lemma integer_laws : laws Z.eqb Z.add Z.mul Z.sub Z.opp 0 1.
Proof. repeat split; intros; rewrite Z.eqb_eq in *; subst; ring. Qed.
Definition integers := of_laws integer_laws.

Lemma residue_laws m : laws (fun x y => x mod m =? y mod m) Z.add Z.mul Z.sub Z.opp 0 1.
Proof.
  repeat split; intros; rewrite Z.eqb_eq in *; try congruence; try (f_equal; ring).
  - now apply Zplus_eqm.
  - now apply Zmult_eqm.
  - now apply Zopp_eqm.
Qed.
Definition residues m := of_laws (residue_laws m).

(** lia, which would take the lengths of one list at these types for different numbers. *)
Ltac counting := cbn [length carrier residues integers] in *; lia.

(** * No determinant exceeds the product of the weights of its rows *)

Fixpoint weight (v : list Z) := match v with [] => 0 | c :: rest => Z.abs c + weight rest end.

Lemma weight_not_negative v : 0 <= weight v.
Proof. induction v; cbn; lia. Qed.

Fixpoint weights (low : nat) (m : list (list Z)) :=
  match m with [] => 1 | v :: rest => weight (skipn low v) * weights low rest end.

Lemma weights_not_negative low m : 0 <= weights low m.
Proof. induction m; [easy | apply Z.mul_nonneg_nonneg; trivial using weight_not_negative]. Qed.

Lemma weight_from low : forall v,
  weight (skipn low v) = Z.abs (@component integers v (Z.of_nat low)) + weight (skipn (S low) v).
Proof.
  induction low as [| low IH]; intros [| c v]; trivial.
  rewrite Nat2Z.inj_succ, <- Z.add_1_r, (@component_after integers) by lia. apply IH.
Qed.

Lemma alternate_bounded low m : forall f k, 0 <= k ->
  (forall v others, Z.abs (f (@component integers v) (map (@component integers) others))
    <= k * Z.abs (@component integers v (Z.of_nat low)) * weights (S low) others) ->
  Z.abs (@alternate integers _ f (map (@component integers) m)) + k * weights (S low) m <= k * weights low m.
Proof.
  induction m as [| v m IH]; intros f k positive terms; cbn [alternate map weights]; [cbn; lia |].
  rewrite (weight_from low v). pose proof (weight_not_negative (skipn (S low) v)) as later.
  assert (smaller : weights (S low) m <= weights low m).
  { clear. induction m as [| u m IH]; [easy |]. cbn [weights]. rewrite (weight_from low u).
    apply Z.mul_le_mono_nonneg; trivial using weight_not_negative, weights_not_negative. lia. }
  apply (Z.mul_le_mono_nonneg_l _ _ (k * Z.abs (@component integers v (Z.of_nat low)))) in smaller; [| lia].
  specialize (IH (fun y others => f y (@component integers v :: others)) (k * weight (skipn (S low) v)) ltac:(lia)).
  lapply IH; [specialize (terms v m); cbn [sub integers carrier] in *; lia |].
  intros u others. specialize (terms u (v :: others)). cbn [map weights] in terms. cbn [integers carrier] in *. lia.
Qed.

Lemma minor_bounded n : forall low m,
  Z.abs (@minor integers (upward (Z.of_nat low) n) (map (@component integers) m)) <= weights low m.
Proof.
  induction n as [| n IH]; intros low m; [destruct m; [easy | apply weights_not_negative] |].
  cbn [upward minor]. rewrite Z.add_1_r, <- Nat2Z.inj_succ, <- (Z.mul_1_l (weights low m)).
  etransitivity; [| apply (alternate_bounded low m
    (fun v others => v (Z.of_nat low) * @minor integers (upward (Z.of_nat (S low)) n) others)); [easy |]].
  - pose proof (weights_not_negative (S low) m). cbn [mul integers carrier]. lia.
  - intros v others. rewrite Z.abs_mul, Z.mul_1_l. apply Z.mul_le_mono_nonneg_l; [lia | apply IH].
Qed.

Lemma resultant_bounded {staircase} a b : @is_staircase integers staircase -> a <> [] -> b <> [] ->
  Z.abs (@resultant_of integers a b) <= weight a ^ (size b - 1) * weight b ^ (size a - 1).
Proof.
  intros equation some_a some_b. rewrite <- (proj1 (Z.eqb_eq _ _) (det_sylvester a b equation some_a some_b)).
  etransitivity; [apply (minor_bounded _ O) |]. unfold sylvester.
  assert (stairs : forall n v rest, 0 <= n -> weights 0 (append (staircase n v) rest) = weight v ^ n * weights 0 rest).
  { induction n as [n none | n some IH] using count_down; intros v rest counts; rewrite equation;
      destruct (Z.leb_spec n 0); try lia.
    - replace n with 0 by lia. cbn [append]. lia.
    - cbn [append weights skipn]. rewrite IH by lia. replace n with (Z.succ (n - 1)) at 2 by lia.
      rewrite Z.pow_succ_r by lia. cbn. ring. }
  rewrite <- (app_nil_r (staircase _ b)), !stairs; [cbn [weights carrier integers]; lia | |];
    rewrite size_spec; [destruct a | destruct b]; cbn [length]; easy || lia.
Qed.

(** * Euclid's algorithm modulo m *)

Fixpoint mix (m k : Z) (a : list Z) (s : Z) (b : list Z) (t before : Z) :=
  match a with
  | [] => []
  | x :: a' =>
    match b with
    | [] => (k * x + t * before) mod m :: mix m k a' s [] t 0
    | y :: b' => (k * x + s * y + t * before) mod m :: mix m k a' s b' t y
    end
  end.

Definition is_remainder_modulo (f : Z -> Z -> list Z -> list Z -> list Z) := forall m n a b,
  f m n a b =
  let l := at_index b 0 0 in
  let top := at_index a 0 0 in
  if n <=? 0 then a
  else if n =? 1 then mix m l (drop 1 a) (- top mod m) (drop 1 b) 0 0
  else
    let next := at_index b 1 0 in
    let second := (top * next - l * at_index a 1 0) mod m in
    f m (n - 2) (mix m (l * l mod m) (drop 2 a) (- (l * top) mod m) (drop 2 b) second next) b.

Definition is_power_modulo (f : Z -> Z -> Z -> Z) := forall m x n,
  f m x n = if n <=? 0 then 1 else let half :=
    f m (x * x mod m) (n / 2) in if n mod 2 =? 0 then half else x * half mod m.

Section Program.
  Context (remainder : _) (remainder_equation : is_remainder_modulo remainder).
  Context (power : _) (power_equation : is_power_modulo power).
  Variable fraction : Z -> list Z -> Z -> list Z -> Z -> Z -> Z -> Z -> Z * Z.
  Hypothesis fraction_equation : forall m a i b j above below pending,
    fraction m a i b j above below pending =
    let l := at_index b 0 0 in
    if j <=? 0 then (above * power m l i mod m, below)
    else if l =? 0 then
      fraction m a i (drop 1 b) (j - 1) (above * at_index a 0 0 mod m) (below * pending mod m) pending
    else
      let k := power m l (i - j + 1) in
      let more := pending * k mod m in
      fraction m b j (remainder m (i - j + 1) a b) (j - 1)
        ((if i * j mod 2 =? 0 then k else - k) * above mod m) (below * more mod m) more.

  Section Modulo.
    Variable m : Z.
    Local Notation R := (residues m).
    Add Ring residue_ring : (theory R).
    Local Open Scope ring_scope.

    Lemma reduced (x : R) : ((x mod m)%Z : R) == x.
    Proof. apply Z.eqb_eq, Zmod_mod. Qed.

    (** Writes the operations of the integers as those of the ring, and takes the reductions away. *)
    Ltac in_ring x :=
      lazymatch x with
      | (?a mod m)%Z => in_ring a
      | (?a + ?b)%Z => let a := in_ring a in let b := in_ring b in constr:(@add R a b)
      | (?a - ?b)%Z => let a := in_ring a in let b := in_ring b in constr:(@sub R a b)
      | (?a * ?b)%Z => let a := in_ring a in let b := in_ring b in constr:(@mul R a b)
      | (- ?a)%Z => let a := in_ring a in constr:(@neg R a)
      | _ => x
      end.
    Ltac as_in_ring x :=
      let y := in_ring x in
      let known := fresh in
      assert (known : @equal R x y) by (repeat first
        [ reflexivity | etransitivity; [apply reduced |] | apply (add_is_proper R) | apply (sub_is_proper R)
        | apply (mul_is_proper R) | apply (neg_is_proper R) ]);
      rewrite known; clear known.

    Lemma first_component (a : list R) : @at_index Z a 0%Z 0%Z = component a 0.
    Proof. now destruct a. Qed.

    Lemma length_mix k a s t : forall b before, length (mix m k a s b t before) = length a.
    Proof. induction a; intros [| y b] before; cbn; congruence. Qed.

    Lemma component_mix (k s t : R) (a : list R) : forall (b : list R) (before : R) i, (0 <= i < size a)%Z ->
      @component R (mix m k a s b t before) i == k * component a i + s * component b i + t * component (before :: b) i.
    Proof.
      induction a as [| x a IH]; intros b before i inside; cbn [size] in inside; [lia |].
      destruct b as [| y b]; cbn [mix component]; destruct (Z.eqb_spec i 0); try (rewrite IH by lia; cbn [component]).
      - rewrite reduced. change (k * x + t * before == k * x + s * 0 + t * before). ring.
      - now destruct (_ =? _)%Z.
      - apply reduced.
      - reflexivity.
    Qed.

    Lemma similar_inside (a b : list R) :
      length a = length b -> (forall i, (0 <= i < size a)%Z -> component a i == component b i) -> similar a b.
    Proof.
      intros count inside. split; trivial. intro i. rewrite size_spec in inside.
      destruct (Z_lt_le_dec i 0), (Z_lt_le_dec i (Z.of_nat (length a)));
        try (rewrite !component_outside by lia; reflexivity). apply inside. lia.
    Qed.

    Lemma one_step (l top : R) (a b : list R) : (length b <= length a)%nat ->
      @similar R (mix m l a (- top mod m)%Z b 0%Z 0%Z) (cross (l :: b) (top :: a)).
    Proof.
      intro longer. apply similar_inside; rewrite ?size_spec, length_mix; [rewrite length_cross; counting |].
      intros i inside.
      rewrite component_mix, component_cross, !component_after, reduced by (rewrite ?size_spec; trivial; lia).
      change (l * component a i + - top * component b i + 0 * component (0 :: b) i
        == l * component a i - top * component b i).
      ring.
    Qed.

    Lemma two_steps (l top second : R) (a b : list R) (next := component b 0) : (length b <= length a)%nat ->
      @similar R (mix m (l * l mod m)%Z a (- (l * top) mod m)%Z (tl b) ((top * next - l * second) mod m)%Z next)
        (cross (l :: b) (cross (l :: b) (top :: second :: a))).
    Proof.
      intro longer. apply similar_inside; rewrite ?size_spec, length_mix; [rewrite !length_cross; counting |].
      intros i inside. rewrite component_mix by now rewrite size_spec.
      rewrite <- (same_parts b i : _ == component (next :: tl b) i), component_tl.
      destruct (Z.ltb_spec i 0); [lia |]. rewrite !component_cross, !component_after by lia.
      as_in_ring (l * l mod m)%Z. as_in_ring (- (l * top) mod m)%Z. as_in_ring ((top * next - l * second) mod m)%Z.
      cbn [component Z.eqb]. fold next. ring.
    Qed.

    Lemma remainder_spec (b : list R) degree : length b = S degree -> forall n (a : list R),
      length a = (n + degree)%nat -> let c : list R := remainder m (Z.of_nat n) a b in
      length c = degree /\ remainder_of (pow (component b 0) n) (coefficient a) (coefficient b) n (coefficient c).
    Proof.
      intros count_b n. assert (none : forall A : Z -> R, remainder_of 1 A (coefficient b) 0 A).
      { intro A. apply by_scaling. intro. ring. }
      induction n as [[| [| n]] IH] using (well_founded_induction lt_wf); intros a count_a; cbv zeta;
        rewrite remainder_equation; [now split; [| apply none] | |]; destruct b as [| l b]; try discriminate.
      - destruct a as [| top a]; [discriminate |]. cbv zeta. rewrite !drop_one. cbn [length] in *.
        cbn [Z.of_nat Pos.of_succ_nat Z.leb Z.compare Z.eqb Pos.eqb tl at_index].
        split; [rewrite length_mix; counting |].
        eapply (remainder_after_step (top :: a) _ (l :: b) degree); [trivial | trivial | | apply none].
        apply one_step. counting.
      - destruct a as [| top [| second a]]; try discriminate. cbv zeta.
        destruct (Z.leb_spec (Z.of_nat (S (S n))) 0), (Z.eqb_spec (Z.of_nat (S (S n))) 1); try lia.
        replace (Z.of_nat (S (S n)) - 2)%Z with (Z.of_nat n) by lia.
        change (drop 2 (top :: second :: a)) with (drop 1 (second :: a)). change (drop 2 (l :: b)) with (drop 1 b).
        rewrite !drop_one. set (fewer := mix _ _ _ _ _ _ _).
        destruct (IH n ltac:(lia) fewer) as [count reduction]; [unfold fewer; rewrite length_mix; cbn [tl]; counting |].
        split; trivial.
        apply (remainder_after_step _ (cross (l :: b) (top :: second :: a)) _ degree); trivial; [easy |].
        apply (@remainder_after_step R _ fewer _ degree); trivial; [rewrite length_cross; lia |].
        generalize (two_steps l top second a b). cbv zeta. rewrite <- first_component. intro steps. apply steps.
        counting.
    Qed.

    Lemma power_spec n : forall x : R, (power m x n : R) == pow x (Z.to_nat n).
    Proof.
      induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intro x. rewrite power_equation.
      destruct (Z.leb_spec n 0); [now replace (Z.to_nat n) with O by lia |]. cbv zeta.
      pose proof (Z.div_mod n 2 ltac:(lia)). pose proof (Z.mod_pos_bound n 2 eq_refl).
      specialize (IH (n / 2)%Z ltac:(lia) (x * x mod m)%Z). 
      rewrite (reduced (x * x) : ((x * x mod m)%Z : R) == _) in IH at 2. rewrite pow_product, <- pow_add in IH.
      destruct (Z.eqb_spec (n mod 2) 0).
      - now replace (Z.to_nat n) with (Z.to_nat (n / 2) + Z.to_nat (n / 2))%nat by lia.
      - replace (Z.to_nat n) with (S (Z.to_nat (n / 2) + Z.to_nat (n / 2))) by lia. cbn [pow]. rewrite <- IH.
        apply reduced.
    Qed.

    Lemma fraction_spec (total : R) j : forall (a b : list R) gap (above below pending : R),
      length b = S j -> length a = S (j + gap) ->
      below * pow pending j * total == above * subresultant 0 0 (coefficient a) j (coefficient b) (j + gap) ->
      let result := fraction m a (Z.of_nat (j + gap)) b (Z.of_nat j) above below pending in
      (snd result : R) * total == (fst result : R).
    Proof.
      induction j as [| j IH]; intros a b gap above below pending count_b count_a known; cbv zeta;
        rewrite fraction_equation; cbv zeta; rewrite ?first_component;
        assert (low_b := coefficient_within b _ (Nat.eq_le_incl _ _ count_b)).
      { cbn [Z.of_nat Z.leb Z.compare fst snd].
        as_in_ring (above * power m (component b 0) (Z.of_nat (0 + gap)) mod m)%Z.
        rewrite (principal_subresultant 0), (leading_coefficient b 0) in known by trivial.
        rewrite power_spec, Nat2Z.id, <- known. cbn [pow]. ring. }
      destruct (Z.leb_spec (Z.of_nat (S j)) 0); [lia |]. replace (Z.of_nat (S j) - 1)%Z with (Z.of_nat j) by lia.
      destruct (Z.eqb_spec (component b 0) 0) as [zero | _].
      - destruct b as [| l b]; [discriminate |]. rewrite drop_one. cbn [tl]. injection count_b as count_b.
        rewrite Nat.add_succ_comm in *. apply IH; trivial.
        as_in_ring (below * pending mod m)%Z. as_in_ring (above * component a 0 mod m)%Z.
        assert (lower : forall d, coefficient (l :: b) d == 1 * coefficient b d).
        { intro d. rewrite coefficient_after_zero; [ring |]. cbn in zero. now rewrite zero. }
        rewrite subresultant_swap, (subresultant_scaled _ _ _ _ _ _ _ _ lower), pow_one, (Rmul_1_l (theory R)) in known.
        rewrite <- (subresultant_swap 0 0 (coefficient a) (S j) (coefficient b) (j + S gap)) in known.
        pose proof (subresultant_lowered 0 0 (coefficient a) (coefficient b) (j + S gap) j 1) as lowered.
        specialize (lowered ltac:(apply coefficient_within; counting) ltac:(apply coefficient_within; counting)).
        rewrite leading_coefficient in lowered by trivial.
        apply (subtract_multiple R above _ _ _ _ (lowered (or_intror eq_refl))).
        apply (subtract_multiple R 1 _ _ _ _ known). cbn [pow Nat.add]. ring.
      - replace (Z.of_nat (S j + gap) - Z.of_nat (S j) + 1)%Z with (Z.of_nat (S gap)) by lia.
        destruct (remainder_spec b (S j) count_b (S gap) a ltac:(lia)) as [count reduction].
        set (c := remainder _ _ _ _) in *. pose proof (power_spec (Z.of_nat (S gap)) (component b 0)) as is_k.
        rewrite Nat2Z.id in is_k. set (k := power _ _ _ : R) in *.
        generalize (IH b c 1%nat). rewrite Nat.add_1_r. intro rest. apply rest; trivial. clear rest IH.
        pose proof (subresultant_step 0 0 _ 1 _ _ (@coefficient R c) _ gap (S j) j (S gap) reduction) as step.
        specialize (step ltac:(intro; ring) low_b ltac:(apply coefficient_within; lia) ltac:(lia) ltac:(lia)).
        rewrite leading_coefficient, pow_one, <- is_k, Nat.mul_comm, Nat2Z.inj_mul in step by trivial.
        set (signed := if (_ =? 0)%Z then _ else _).
        assert (is_signed : (signed : R) == sign (Z.of_nat (S j + gap) * Z.of_nat (S j)) * k).
        { unfold signed, sign. destruct (_ =? 0)%Z; [change (k == 1 * k) | change (- k == - (1) * k)]; ring. }
        change (power m (component b 0) (Z.of_nat (S gap))) with k.
        as_in_ring (below * (pending * k mod m) mod m)%Z. as_in_ring (pending * k mod m)%Z.
        as_in_ring (signed * above mod m)%Z. rewrite is_signed, pow_product.
        apply (subtract_multiple R (pow k (S j)) _ _ _ _ known). apply (subtract_multiple R above _ _ _ _ step).
        cbn [pow]. ring.
    Qed.

    Lemma coefficient_reduced (a : list R) d : @coefficient R (map (fun c => c mod m)%Z a) d == 1 * coefficient a d.
    Proof.
      unfold coefficient. rewrite !size_spec, map_length, (Rmul_1_l (theory R)). cbn [carrier residues].
      generalize (Z.of_nat (@length Z a) - 1 - d)%Z.
      clear d. induction a as [| c a IH]; intro i; cbn [map component];
        [reflexivity | destruct (i =? 0)%Z; auto using reduced].
    Qed.

    Lemma residue_spec (a b : list R) : b <> [] -> (length b <= length a)%nat ->
      let reduce := map (fun c => c mod m)%Z in
      let result := fraction m (reduce a) (size a - 1)%Z (reduce b) (size b - 1)%Z 1%Z 1%Z 1%Z in
      (snd result : R) * resultant_of a b == (fst result : R).
    Proof.
      intros some longer reduce. assert (length b <> O) by now destruct b.
      set (j := (length b - 1)%nat). set (gap := (length a - length b)%nat).
      replace (size a - 1)%Z with (Z.of_nat (j + gap)) by (rewrite size_spec; lia).
      replace (size b - 1)%Z with (Z.of_nat j) by (rewrite size_spec; lia).
      apply (fraction_spec _ _ _ _ _ 1 1 1); unfold reduce; rewrite ?map_length; try (counting).
      unfold resultant_of. fold j. replace (length a - 1)%nat with (j + gap)%nat by lia.
      rewrite (subresultant_scaled _ _ _ _ _ _ _ _ (coefficient_reduced a)), !(subresultant_swap _ _ (coefficient a)).
      rewrite (subresultant_scaled _ _ _ _ _ _ _ _ (coefficient_reduced b)), !pow_one. ring.
    Qed.

    (** The step of the Chinese remainder theorem. *)
    Lemma next_digit (above below x so_far t inverse : R) :
      below * (x + t * so_far) == above -> (inverse * (below * so_far mod m) mod m = 1)%Z ->
      t == (((above - below * x) * inverse mod m)%Z : R).
    Proof.
      intros known inverts.
      assert (unit : ((inverse * (below * so_far mod m) mod m)%Z : R) == 1) by now rewrite inverts.
      revert unit. as_in_ring (inverse * (below * so_far mod m) mod m)%Z. intro unit.
      as_in_ring ((above - below * x) * inverse mod m)%Z. rewrite <- known.
      apply (subtract_multiple R (- t) _ _ _ _ unit). ring.
    Qed.
  End Modulo.

  (** * Chinese remainders *)

  Variable lift : list Z -> list Z -> Z -> Z -> Z -> Z -> option Z.
  Hypothesis lift_equation : forall a b bound m x so_far,
    lift a b bound m x so_far =
    if 2 * bound <? so_far then Some ((x + bound) mod so_far - bound)
    else if m <=? 2 then None
    else if negb (power m 2 (m - 1) =? 1) then lift a b bound (m - 2) x so_far
    else
      let reduce := each (fun c => c mod m) in
      let result := fraction m (reduce a) (size a - 1) (reduce b) (size b - 1) 1 1 1 in
      let factor := snd result * so_far mod m in
      let inverse := power m factor (m - 2) in
      if negb (inverse * factor mod m =? 1) then lift a b bound (m - 2) x so_far
      else lift a b bound (m - 2) (x + (fst result - snd result * x) * inverse mod m * so_far) (m * so_far).

  Lemma lift_spec a b bound (total := @resultant_of integers a b) :
    b <> [] -> (length b <= length a)%nat -> Z.abs total <= bound -> forall m x so_far t found,
    total = x + t * so_far -> lift a b bound m x so_far = Some found -> found = total.
  Proof.
    intros some longer bounded m. induction m as [m IH] using (well_founded_induction (Z.lt_wf 0)).
    intros x so_far t found known. rewrite lift_equation. destruct (Z.ltb_spec (2 * bound) so_far).
    { intros [= <-]. rewrite <- (Z.mod_unique _ _ (- t) (total + bound)); cbn [integers carrier] in *; lia. }
    destruct (Z.leb_spec m 2); [discriminate |]. specialize (IH (m - 2) ltac:(lia)).
    destruct (negb _); [now apply (IH _ _ t) |]. cbv zeta. rewrite !each_spec.
    destruct (_ =? 1) eqn:inverts; [apply Z.eqb_eq in inverts | now apply (IH _ _ t)].
    pose proof (residue_spec m a b some longer) as residue. cbv zeta in residue.
    change (@resultant_of (residues m) a b) with total in residue. rewrite known in residue.
    pose proof (next_digit m _ _ _ _ _ _ residue inverts) as digit. apply Z.eqb_eq in digit. rewrite Zmod_mod in digit.
    apply (IH _ _ (t / m)). rewrite known, (Z_div_mod_eq_full t m) at 1. rewrite digit. cbn [carrier residues integers].
    ring.
  Qed.

  Context {sum : Z -> (Z -> Z) -> Z} {range : Z -> Z -> list Z} {staircase : Z -> list Z -> list (list Z)}.
  Hypotheses (sum_equation : @is_sum integers sum) (range_equation : is_range range).
  Hypothesis stairs : @is_staircase integers staircase.
  Local Notation serves := (@serves_ordered integers sum range staircase).

  Theorem of_ordered_spec slowly : serves slowly -> forall (simple : list Z -> list Z -> bool) first, serves (fun a b :
    list Z =>
    if simple a b then slowly a b
    else
      let p := each (fun c => c) a in
      let q := each (fun c => c) b in
      match lift p q (weight p ^ (size q - 1) * weight q ^ (size p - 1)) first 0 1 with
      | Some x => x
      | None => slowly a b
      end).
  Proof.
    intros slow simple first. rewrite <- (ordered_spec sum_equation range_equation stairs) in *.
    intros a b longer leading. destruct (simple a b); [auto |]. cbv zeta. rewrite !each_spec, !map_id.
    destruct (lift _ _ _ _ _ _) eqn:found; [| auto]. assert (some : b <> []) by (intros ->; now elim leading).
    apply Z.eqb_eq. revert found.
    apply (lift_spec a b _ some longer) with (t := @resultant_of integers a b); [| counting].
    apply (resultant_bounded a b stairs); trivial. now destruct a, b.
  Qed.
End Program.
