(* Fermat's little theorem, for any finite field and for the integers modulo a prime. To multiply by an element
   that is not zero permutes those elements, and so leaves their product as it was. *)
From Coq Require Import ZArith Znumtheory Lia List SetoidList Morphisms Setoid.
Import ListNotations.

Lemma in_images {A T} (same : T -> T -> Prop) (f : A -> T) a l :
  InA same a (map f l) <-> exists b, In b l /\ same a (f b).
Proof. rewrite InA_altdef, Exists_map. apply Exists_exists. Qed.

Section FiniteField.
  Context {T : Type} (same : T -> T -> Prop) (mul : T -> T -> T) (zero one : T).
  Context {equivalence : Equivalence same} {congruence : Proper (same ==> same ==> same) mul}.
  Local Infix "~" := same (at level 70).
  Local Infix "*" := mul.
  Hypothesis mul_assoc : forall a b c, a * b * c ~ a * (b * c).
  Hypothesis mul_comm : forall a b, a * b ~ b * a.
  Hypothesis one_mul : forall a, one * a ~ a.
  Hypothesis mul_zero : forall a, a * zero ~ zero.
  Hypothesis cancel : forall a b c, ~ a ~ zero -> a * b ~ a * c -> b ~ c.

  Let product := fold_right mul one.
  Let power a n := Nat.iter n (mul a) one.

  Let swap a b c : a * (b * c) ~ b * (a * c).
  Proof. now rewrite <- !mul_assoc, (mul_comm a). Qed.

  Let product_middle l a m : product (l ++ a :: m) ~ a * product (l ++ m).
  Proof. induction l; cbn; [reflexivity |]. rewrite IHl. apply swap. Qed.

  Let product_of_same l : NoDupA same l -> forall m, inclA same l m -> length m = length l -> product l ~ product m.
  Proof.
    induction 1 as [| a l fresh _ IH]; intros m within size; [now destruct m |].
    destruct (InA_split (within a ltac:(now left))) as (before & b & after & found & ->).
    rewrite product_middle, <- found. apply congruence, IH; [reflexivity | |].
    - intros c member. specialize (within c ltac:(now right)). rewrite InA_app_iff, InA_cons in *.
      destruct within as [| [again |]]; auto. now rewrite again, <- found in member.
    - rewrite app_length in *. cbn in size. lia.
  Qed.

  Let product_of_multiples a l : product (map (mul a) l) ~ power a (length l) * product l.
  Proof. induction l as [| b l IH]; cbn; [now rewrite one_mul |]. now rewrite IH, !mul_assoc, (swap b). Qed.

  Let cancel_product l b c : ~ InA same zero l -> product l * b ~ product l * c -> b ~ c.
  Proof.
    induction l as [| a l IH]; cbn; intros nonzero; [now rewrite !one_mul |]. rewrite !mul_assoc. intros equal.
    apply IH, (cancel a); auto. intros null. apply nonzero. now left.
  Qed.

  Let multiples_differ a l : ~ a ~ zero -> NoDupA same l -> NoDupA same (map (mul a) l).
  Proof.
    intros nonzero. induction 1 as [| b l fresh _ IH]; constructor; trivial.
    intros (c & member & equal)%in_images. apply fresh, InA_alt. eauto.
  Qed.

  (** In a field of n elements, a^n is a. *)
  Theorem finite_field elements a :
    NoDupA same elements -> (forall b, InA same b elements) -> a ~ zero \/ ~ a ~ zero ->
    Nat.iter (length elements) (mul a) one ~ a.
  Proof.
    intros distinct complete cases. destruct (InA_split (complete zero)) as (before & z & after & null & ->).
    rewrite app_length. cbn [length]. rewrite Nat.add_succ_r, <- app_length.
    apply NoDupA_swap in distinct; trivial. set (units := before ++ after) in *.
    change (a * power a (length units) ~ a). rewrite mul_comm.
    destruct cases as [vanishes | nonzero]; [now rewrite (congruence _ _ (reflexivity _) _ _ vanishes), mul_zero |].
    inversion distinct as [| ? ? no_zero differ]; subst. rewrite <- null in no_zero.
    enough (power a (length units) ~ one) as -> by apply one_mul.
    apply (cancel_product units); trivial. rewrite !(mul_comm (product units)), one_mul, <- product_of_multiples.
    apply product_of_same; [now apply multiples_differ | | now rewrite map_length].
    intros b (c & member & equal)%in_images.
    specialize (complete b). rewrite InA_app_iff, InA_cons in complete. apply InA_app_iff.
    destruct complete as [| [vanishes |]]; auto. destruct no_zero. apply InA_alt. exists c. split; trivial.
    apply (cancel a); trivial. now rewrite mul_zero, <- equal, vanishes.
  Qed.
End FiniteField.

Local Open Scope Z_scope.

(** The images of the integers below n. *)
Definition first_values {T} (f : Z -> T) (n : Z) := map (fun i => f (Z.of_nat i)) (seq 0 (Z.to_nat n)).

Lemma first_values_length {T} (f : Z -> T) n : length (first_values f n) = Z.to_nat n.
Proof. unfold first_values. now rewrite map_length, seq_length. Qed.

Lemma first_values_hold {T} (same : T -> T -> Prop) f n a i :
  0 <= i < n -> same a (f i) -> InA same a (first_values f n).
Proof.
  intros range equal. apply in_images. exists (Z.to_nat i). rewrite in_seq, Z2Nat.id; [split |]; trivial; lia.
Qed.

Lemma first_values_differ {T} (same : T -> T -> Prop) f n :
  (forall i j, 0 <= i < n -> 0 <= j < n -> same (f i) (f j) -> i = j) -> NoDupA same (first_values f n).
Proof.
  intros injective. unfold first_values.
  assert (small : forall i, In i (seq 0 (Z.to_nat n)) -> Z.of_nat i < n) by (intros i ?%in_seq; lia).
  induction (seq_NoDup (Z.to_nat n) 0) as [| i l fresh _ IH]; constructor; [| auto with datatypes].
  intros (j & member & equal)%in_images.
  apply injective, Nat2Z.inj in equal; [congruence | |]; auto with datatypes zarith.
Qed.

Theorem little p a : prime p -> a ^ p mod p = a mod p.
Proof.
  intros is_prime. pose proof (prime_ge_2 p is_prime).
  assert (iterated : forall n, a ^ Z.of_nat n = Nat.iter n (Z.mul a) 1).
  { induction n as [| n IH]; [reflexivity |]. now rewrite Nat2Z.inj_succ, Z.pow_succ_r, IH by lia. }
  rewrite <- (Z2Nat.id p) at 1 by lia. rewrite iterated, <- (first_values_length (fun i => i)).
  apply (@finite_field Z (eqm p) Z.mul 0 1 (eqm_setoid p) (Zmult_eqm p)); unfold eqm; try (intros; f_equal; ring).
  - intros k b c nonzero equal.
    assert (multiple : (p | k * (b - c))).
    { apply Z.mod_divide; [lia |]. now rewrite Z.mul_sub_distr_l, Zminus_mod, equal, Z.sub_diag. }
    apply prime_mult in multiple as [multiple | [q multiple]]; trivial.
    + now apply Zdivide_mod in multiple.
    + replace b with (c + q * p) by lia. apply Z_mod_plus_full.
  - apply first_values_differ. intros i j ? ?. now rewrite !Z.mod_small.
  - intros b. apply first_values_hold with (b mod p); [apply Z.mod_pos_bound; lia | now rewrite Zmod_mod].
  - apply Z.eq_decidable.
Qed.

Corollary little_for_units p a : prime p -> ~ (p | a) -> a ^ (p - 1) mod p = 1.
Proof.
  intros is_prime coprime. pose proof (prime_ge_2 p is_prime).
  assert (multiple : (p | a * (a ^ (p - 1) - 1))).
  { rewrite Z.mul_sub_distr_l, <- Z.pow_succ_r, Z.mul_1_r by lia. replace (Z.succ (p - 1)) with p by lia.
    apply Z.mod_divide; [lia |]. now rewrite Zminus_mod, little, Z.sub_diag. }
  apply prime_mult in multiple as [| [q multiple]]; try easy. symmetry. apply Z.mod_unique with q; lia.
Qed.

(** The function prime of the unit numbers decides Coq's [prime]. A script has that as
    [Focc_fermat.trial_division _ Numbers.no_divisor_from_equation p]. *)
Section TrialDivision.
  Variable no_divisor_from : Z -> Z -> bool.
  Hypothesis equation : forall k p, no_divisor_from k p
    = ((k <=? 0) || ((p <? k * k) || negb (p mod k =? 0) && no_divisor_from (k + 1) p))%bool.

  Let no_divisor_spec p k : 0 < k -> no_divisor_from k p = true <-> forall j, k <= j -> j * j <= p -> ~ (j | p).
  Proof.
    induction k as [k IH] using (well_founded_induction (Z.gt_wf (p + 1))). intros positive. rewrite equation.
    destruct (Z.leb_spec k 0); [lia |]. destruct (Z.ltb_spec p (k * k)); [split; trivial; nia |]. cbn [orb].
    rewrite Bool.andb_true_iff, Bool.negb_true_iff, Z.eqb_neq, Z.mod_divide, IH by nia. split.
    - intros [here beyond] j ? ?. destruct (Z.eq_dec k j) as [<- |]; [| apply beyond]; trivial; lia.
    - intros none. split; intros; apply none; lia.
  Qed.

  Theorem trial_division p : ((2 <=? p) && no_divisor_from 2 p)%bool = true <-> prime p.
  Proof.
    rewrite Bool.andb_true_iff, Z.leb_le, no_divisor_spec, <- prime_alt by lia. split; intros [large none].
    - split; [lia |]. intros j range [i product]. assert (2 <= i) by nia. destruct (Z_le_gt_dec i j).
      + apply (none i); [lia | nia | exists j; lia].
      + apply (none j); [lia | nia | now exists i].
    - split; [lia |]. intros j ? ?. apply none. nia.
  Qed.
End TrialDivision.
