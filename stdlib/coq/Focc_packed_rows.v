(* Gauss's elimination on rows that are packed into integers, for the unit residue_systems. A list of numbers stands
   for a row if it encodes digits whose images are the components. A step adds a multiple of a pivot's digits, which
   are under p, so it raises the others by less than p^2; there is room for one step at each column.
   Each function here is a copy of the library's that Coq finds convertible with it. *)
From Coq Require Import ZArith List Lia Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_vectors Focc_echelon.
From Gen Require Focc_convolution Focc_kronecker.
Import ListNotations.
Local Open Scope Z_scope.

Definition next_room bits room := if room <=? 1 then 4096 / bits else room - 1.
Definition first_digit bits numbers := at_index numbers 0 0 mod 2 ^ bits.
Definition later_digits bits room numbers :=
  match numbers with [] => [] | n :: rest => if room <=? 1 then rest else Z.shiftr n bits :: rest end.
Definition with_digit bits room d numbers :=
  if room <=? 1 then d :: numbers else d + Z.shiftl (at_index numbers 0 0) bits :: drop 1 numbers.
Fixpoint add_multiple t p numbers :=
  match p with [] => [] | n :: p' => t * n + at_index numbers 0 0 :: add_multiple t p' (drop 1 numbers) end.

Section Digits.
  Variable bits : Z.
  Hypothesis some_bits : 0 <= bits.

  Fixpoint encode room digits :=
    match digits with [] => [0] | d :: rest => with_digit bits room d (encode (next_room bits room) rest) end.

  Lemma encode_is_not_empty room digits : exists n rest, encode room digits = n :: rest.
  Proof. destruct digits; cbn; unfold with_digit; [| destruct (room <=? 1)]; eauto. Qed.

  Lemma decode room d digits : 0 <= d < 2 ^ bits ->
    first_digit bits (encode room (d :: digits)) = d
    /\ later_digits bits room (encode room (d :: digits)) = encode (next_room bits room) digits.
  Proof.
    intro fits. cbn [encode]. destruct (encode_is_not_empty (next_room bits room) digits) as (n & rest & ->).
    unfold first_digit, later_digits, with_digit. rewrite drop_one. destruct (room <=? 1); cbn [at_index Z.eqb tl].
    - now rewrite Z.mod_small.
    - rewrite Z.shiftr_div_pow2, Z.shiftl_mul_pow2, Z.mod_add, Z.div_add, Z.mod_small, Z.div_small by lia. auto.
  Qed.

  Lemma encode_sum t upper : forall lower room, length upper = length lower ->
    add_multiple t (encode room upper) (encode room lower) = encode room (add_multiple t upper lower).
  Proof.
    induction upper as [| u upper IH]; intros [| l lower] room count; try discriminate; [cbn; f_equal; lia |].
    cbn [add_multiple encode at_index Z.eqb]. rewrite drop_one. cbn [tl]. rewrite <- IH by now injection count.
    destruct (encode_is_not_empty (next_room bits room) upper) as (m & above & ->).
    destruct (encode_is_not_empty (next_room bits room) lower) as (n & below & ->).
    unfold with_digit. destruct (room <=? 1); cbn [add_multiple]; rewrite !drop_one; cbn [at_index Z.eqb tl]; trivial.
    rewrite !Z.shiftl_mul_pow2 by trivial. f_equal. ring.
  Qed.
End Digits.

Section Elimination.
  Context {K : commutative_ring}.
  Add Ring any_ring : (theory K).
  Context {inv : K -> K} (mul_inv : forall x, ~ x == 0%ring -> (x * inv x)%ring == 1%ring).
  Context {of_int : Z -> K} {to_int : K -> Z}.
  Hypothesis of_int_spec : of_int 0 == 0%ring /\ forall k, of_int (k + 1) == (of_int k + 1)%ring.
  Hypothesis from_integer : forall x, of_int (to_int x) == x.
  Local Notation form := (list (option (list K * list Z))).
  Implicit Types (e : form) (v : list K) (m : list (list K)) (numbers digits : list Z).

  Definition characteristic := to_int (- (1))%ring + 1.
  Definition digit c := to_int c mod characteristic.

  Fixpoint to_numbers bits room e v :=
    match e with
    | [] => [0]
    | _ :: e' => with_digit bits room (digit (component v 0)) (to_numbers bits (next_room bits room) e' (tl v))
    end.
  Fixpoint of_numbers bits room e numbers :=
    match e with
    | [] => []
    | _ :: e' =>
      of_int (first_digit bits numbers) :: of_numbers bits (next_room bits room) e' (later_digits bits room numbers)
    end.
  Fixpoint insert_numbers bits room e numbers : form :=
    match e with
    | [] => []
    | pivot :: e' =>
      let x := of_int (first_digit bits numbers) in
      let rest := later_digits bits room numbers in
      let next := next_room bits room in
      if eqb x 0%ring then pivot :: insert_numbers bits next e' rest
      else match pivot with
           | None => let p := scale (inv x) (of_numbers bits next e' rest) in Some (p, to_numbers bits next e' p) :: e'
           | Some p => pivot :: insert_numbers bits next e' (add_multiple (digit (- x)%ring) (snd p) rest)
           end
    end.
  Fixpoint without_numbers e :=
    match e with
    | [] => []
    | pivot :: e' => match pivot with None => None | Some p => Some (fst p) end :: without_numbers e'
    end.
  Fixpoint insert_as_numbers bits e m :=
    match m with
    | [] => without_numbers e
    | v :: rest => insert_as_numbers bits (insert_numbers bits 1 e (to_numbers bits 1 e v)) rest
    end.

  Let of_sum := Focc_convolution.of_int_add K of_int of_int_spec.
  Let of_product := Focc_convolution.of_int_mul K of_int of_int_spec.

  Lemma of_digit c : of_int (digit c) == c.
  Proof.
    rewrite <- (from_integer c) at 2. rewrite (Z_div_mod_eq_full (to_int c) characteristic), of_sum, of_product.
    unfold characteristic at 1. rewrite (proj2 of_int_spec), from_integer. unfold digit. ring.
  Qed.

  Section Bits.
    Variable bits : Z.
    Hypotheses (some_bits : 0 <= bits) (positive : 0 < characteristic).
    Local Notation p := characteristic.

    (** There are n digits, none above the bound, and their images make up v. *)
    Inductive digits_of (bound : Z) : nat -> list Z -> list K -> Prop :=
    | no_digits v : vanishes v -> digits_of bound O [] v
    | more_digits n d digits v :
      0 <= d <= bound -> of_int d == component v 0 -> digits_of bound n digits (tl v) ->
      digits_of bound (S n) (d :: digits) v.

    Lemma count_digits bound n digits v : digits_of bound n digits v -> length digits = n.
    Proof. induction 1; cbn; congruence. Qed.

    Lemma digits_of_sum t bound n upper u : 0 <= t <= p -> digits_of p n upper u -> forall lower v w,
      digits_of bound n lower v -> mixes w (of_int t) u 1%ring v ->
      digits_of (bound + p * p) n (add_multiple t upper lower) w.
    Proof.
      intro small. induction 1 as [u none | n d upper u fits first _ IH]; intros lower v w other mix;
        inversion_clear other as [? nothing | ? l below ? bounded image rest]; cbn [add_multiple at_index Z.eqb].
      - constructor. intro i. rewrite (mix i), (none i), (nothing i). ring.
      - rewrite drop_one. constructor; [clear - small fits bounded; nia | |].
        + rewrite of_sum, of_product, first, image, (mix 0). ring.
        + apply (IH _ _ _ rest). intro i. rewrite !component_tl. destruct (i <? 0); [ring | apply mix].
    Qed.

    Lemma to_numbers_spec e : forall room v, (length v <= length e)%nat ->
      exists digits, to_numbers bits room e v = encode bits room digits /\ digits_of p (length e) digits v.
    Proof.
      induction e as [| pivot e IH]; intros room v short.
      - exists []. destruct v; [repeat constructor; apply vanishes_nil | cbn in short; lia].
      - destruct (IH (next_room bits room) (tl v)) as (digits & encoded & rest); [destruct v; cbn in *; lia |].
        exists (digit (component v 0) :: digits). split; [cbn; now rewrite encoded |].
        constructor; [| apply of_digit | trivial]. pose proof (Z.mod_pos_bound (to_int (component v 0)) p).
        unfold digit. lia.
    Qed.

    Lemma of_numbers_spec bound e : bound < 2 ^ bits -> forall room digits v, digits_of bound (length e) digits v ->
      length (of_numbers bits room e (encode bits room digits)) = length e
      /\ same (of_numbers bits room e (encode bits room digits)) v.
    Proof.
      intro fits. induction e as [| pivot e IH]; intros room digits v known;
        inversion_clear known as [? none | ? d later ? bounded image rest]; [now split; [| symmetry] |].
      cbn [of_numbers length]. destruct (decode bits some_bits room d later) as [-> ->]; [lia |].
      destruct (IH (next_room bits room) _ _ rest) as [-> values]. split; trivial.
      etransitivity; [| symmetry; apply same_parts]. now apply same_cons.
    Qed.

    Fixpoint well_formed room e : Prop :=
      match e with
      | [] => True
      | pivot :: e' =>
        well_formed (next_room bits room) e' /\ forall v numbers, pivot = Some (v, numbers) ->
          exists digits, numbers = encode bits (next_room bits room) digits /\ digits_of p (length e') digits v
      end.

    Definition holds (P : list K -> Prop) e := Forall P (rows_of (without_numbers e)).

    Lemma insert_numbers_spec e :
      forall P room bound digits v (after := insert_numbers bits room e (encode bits room digits)),
      subspace P -> well_formed room e -> digits_of bound (length e) digits v ->
      bound + Z.of_nat (length e) * (p * p) < 2 ^ bits ->
      length after = length e /\ well_formed room after /\ (holds P after <-> holds P e /\ P v).
    Proof.
      unfold holds. induction e as [| pivot e IH]; intros P room bound digits v space formed known fits;
        inversion_clear known as [? none | ? d later ? bounded image rest].
      { repeat split; try tauto. apply (has_same P [] v space); [now symmetry | apply space]. }
      destruct formed as [formed packed]. cbn [length] in *. rewrite Nat2Z.inj_succ, Z.mul_succ_l in fits.
      pose proof (Z.square_nonneg p) as square.
      assert (0 <= Z.of_nat (length e) * (p * p)) by (apply Z.mul_nonneg_nonneg; lia).
      cbn [insert_numbers]. destruct (decode bits some_bits room d later) as [-> ->]; [lia |].
      pose proof (behind_zero_is_subspace P space) as smaller.
      assert (parts : forall w, same w (tl v) -> P v <-> P (of_int d :: w)).
      { intros w later_part. assert (same v (of_int d :: w)).
        { etransitivity; [apply same_parts |]. apply same_cons. now split; symmetry. }
        split; now apply has_same. }
      destruct (zero_test (of_int d)) as [zero | nonzero]; [| destruct pivot as [[u numbers] |]];
        cbn [length well_formed without_numbers fst snd]; rewrite !all_rows.
      - destruct (IH _ (next_room bits room) _ _ _ smaller formed rest) as (-> & still & ->); [lia |].
        rewrite (parts (tl v)), (skipped P _ (tl v) space zero) by reflexivity. tauto.
      - destruct (packed u numbers eq_refl) as (upper & -> & pivot_digits).
        rewrite encode_sum by (trivial; now rewrite (count_digits _ _ _ _ rest), (count_digits _ _ _ _ pivot_digits)).
        destruct (IH _ (next_room bits room) (bound + p * p) (add_multiple (digit (- of_int d)%ring) upper later)
          (add_scaled (- of_int d)%ring u (tl v)) smaller formed) as (-> & still & ->); [| lia |].
        + apply (digits_of_sum _ _ _ _ u) with (v := tl v); trivial.
          * pose proof (Z.mod_pos_bound (to_int (- of_int d)%ring) p). unfold digit. lia.
          * intro i. rewrite component_add_scaled, of_digit. ring.
        + rewrite (parts (tl v)) by reflexivity. pose proof (reduced P (of_int d) u (tl v) space). tauto.
      - destruct (of_numbers_spec bound e ltac:(lia) (next_room bits room) _ _ rest) as [count values].
        rewrite (parts _ values), (normalized mul_inv P _ _ space nonzero).
        split; [trivial | split; [split; trivial | tauto]].
        intros w numbers [= <- <-]. apply to_numbers_spec. now rewrite length_scale, count.
    Qed.

    Lemma insert_as_numbers_spec P n m :
      subspace P -> p + Z.of_nat n * (p * p) < 2 ^ bits -> Forall (fun v => length v <= n)%nat m ->
      forall e, length e = n -> well_formed 1 e ->
      Forall P (rows_of (insert_as_numbers bits e m)) <-> holds P e /\ Forall P m.
    Proof.
      intros space fits. induction 1 as [| v m short _ IH]; intros e <- formed; cbn [insert_as_numbers].
      - split; [auto | tauto].
      - destruct (to_numbers_spec e 1 v short) as (digits & -> & known).
        destruct (insert_numbers_spec e P 1 _ _ _ space formed known fits) as (count & still & rows).
        rewrite IH, rows, Forall_cons_iff by trivial. tauto.
    Qed.

    Lemma empty_form n :
      forall room, well_formed room (repeat None n) /\ rows_of (without_numbers (repeat None n)) = [].
    Proof.
      induction n as [| n IH]; intro room; [easy |]. cbn. destruct (IH (next_room bits room)) as [formed ->]. easy.
    Qed.
  End Bits.

  Context {nones : Z -> form} (nones_equation : forall n, nones n = if n <=? 0 then [] else None :: nones (n - 1)).

  Definition echelon m :=
    let n := width m in
    if ((characteristic <=? 0) || ((size m <? 32) || (16 * size m <? n)))%bool then @insert_all K inv [] m
    else insert_as_numbers (Focc_kronecker.bit_length ((n + 1) * characteristic * characteristic)) (nones n) m.

  Theorem row_basis_spans m : forall v, spans (rows_of (echelon m)) v <-> spans m v.
  Proof.
    unfold echelon. destruct (Z.leb_spec characteristic 0) as [| positive]; [now apply row_basis_spans |].
    destruct (_ || _)%bool; [now apply row_basis_spans |]. apply same_span. intros P space.
    destruct (Focc_kronecker.bit_length_spec ((width m + 1) * characteristic * characteristic)) as [some_bits fits].
    set (bits := Focc_kronecker.bit_length _) in *. pose proof (width_not_negative m) as counts.
    destruct (empty_form bits (Z.to_nat (width m)) 1) as [formed no_rows].
    rewrite (counted_repeat nones_equation), (insert_as_numbers_spec bits some_bits positive P (Z.to_nat (width m)));
      trivial using repeat_length.
    - unfold holds. rewrite no_rows. split; [tauto | now split; [constructor |]].
    - rewrite Z2Nat.id by trivial.
      assert (characteristic <= characteristic * characteristic) by (clear - positive; nia). lia.
    - apply all_rows_by_index. intro i. generalize (proj1 (width_spec m) i). rewrite Z.leb_le, size_spec. lia.
  Qed.
End Elimination.
