(* Pocklington's criterion. If b has the order q^e modulo a prime r, then q^e divides r - 1, by Fermat's little
   theorem. A number is prime if that makes each of its prime factors greater than its square root. *)
From Coq Require Import ZArith Znumtheory Zpow_facts Lia List Bool.
From Gen Require Import Focc_fermat.
Import ListNotations.
Local Open Scope Z_scope.

Lemma power_of_one r b k j : 1 < r -> 0 <= k -> 0 <= j -> b ^ k mod r = 1 -> b ^ (k * j) mod r = 1.
Proof. intros ? ? ? one. rewrite Z.pow_mul_r, Zpower_mod, one, Z.pow_1_l by lia. now apply Z.mod_1_l. Qed.

Lemma power_of_gcd r b j : 1 < r -> 0 <= j -> forall k, 0 <= k ->
  b ^ j mod r = 1 -> b ^ k mod r = 1 -> b ^ Z.gcd j k mod r = 1.
Proof.
  intros large. induction j as [j IH] using (well_founded_induction (Z.lt_wf 0)). intros low k low_k first second.
  destruct (Z.eq_dec j 0) as [-> | nonzero]; [now rewrite Z.gcd_0_l, Z.abs_eq |].
  pose proof (Z.mod_pos_bound k j ltac:(lia)). pose proof (Z.div_pos k j low_k ltac:(lia)).
  rewrite <- Z.gcd_mod by trivial. apply IH; trivial; try lia.
  rewrite (Z.div_mod k j), Z.pow_add_r, <- Zmult_mod_idemp_l, power_of_one, Z.mul_1_l in second; trivial; try lia.
Qed.

Lemma order_divides r q e b : prime r -> prime q -> 0 < e ->
  b ^ q ^ e mod r = 1 -> b ^ q ^ (e - 1) mod r <> 1 -> (q ^ e | r - 1).
Proof.
  intros r_prime q_prime positive whole less. pose proof (prime_ge_2 _ r_prime). pose proof (prime_ge_2 _ q_prime).
  pose proof (Z.pow_pos_nonneg q e ltac:(lia) ltac:(lia)) as order_positive.
  assert (fermat : b ^ (r - 1) mod r = 1).
  { apply little_for_units; trivial. intros multiple%Zdivide_mod.
    now rewrite Zpower_mod, multiple, Z.pow_0_l, Z.mod_0_l in whole by lia. }
  pose proof (power_of_gcd r b (q ^ e) ltac:(lia) ltac:(lia) (r - 1) ltac:(lia) whole fermat) as common.
  destruct (Zdivide_power_2 (Z.gcd (q ^ e) (r - 1)) q e) as [k is_power];
    auto using Z.gcd_nonneg, Z.gcd_divide_l with zarith.
  destruct (Z_lt_le_dec k 0); [rewrite (Z.pow_neg_r q k) in is_power by trivial; apply Z.gcd_eq_0_l in is_power; lia |].
  destruct (Z_lt_le_dec k e).
  - destruct less. replace (e - 1) with (k + (e - 1 - k)) by ring. rewrite Z.pow_add_r by lia.
    apply power_of_one; try apply Z.pow_nonneg; try lia. now rewrite <- is_power.
  - apply Z.divide_trans with (2 := Z.gcd_divide_r (q ^ e) _). rewrite is_power. exists (q ^ (k - e)).
    rewrite <- Z.pow_add_r by lia. f_equal. ring.
Qed.

Lemma has_prime_factor n : 1 < n -> exists r, prime r /\ (r | n).
Proof.
  induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intros large.
  destruct (prime_dec n) as [| composite]; [now exists n; auto with zarith |].
  destruct (not_prime_divide n large composite) as (d & range & divides).
  destruct (IH d) as (r & ? & ?); try lia. eauto using Z.divide_trans.
Qed.

(** Each prime factor of n is 1 modulo m. *)
Definition factors_are_one n m := forall r, prime r -> (r | n) -> (m | r - 1).

Lemma prime_by_factors n m : 1 < n -> 0 < m -> factors_are_one n m -> n < (m + 1) * (m + 1) -> prime n.
Proof.
  intros large positive factors small.
  assert (above : forall d, 1 < d -> (d | n) -> m + 1 <= d).
  { intros d proper divides. destruct (has_prime_factor d proper) as (r & is_prime & factor).
    pose proof (prime_ge_2 r is_prime). pose proof (Z.divide_pos_le r d ltac:(lia) factor).
    pose proof (Z.divide_pos_le m (r - 1) ltac:(lia) (factors r is_prime (Z.divide_trans _ _ _ factor divides))). lia. }
  apply prime_alt. split; trivial. intros d range [k product].
  assert (m + 1 <= d) by (apply above; [lia | now exists k]).
  assert (m + 1 <= k) by (apply above; [nia | exists d; lia]). nia.
Qed.

(** * The checker of the unit primality *)

Section Checker.
  Variable power_mod : Z -> Z -> Z -> Z.
  Hypothesis equation : forall a k n, power_mod a k n =
    if k <=? 0 then 1 mod n
    else let half := power_mod a (k / 2) n in if k mod 2 =? 0 then (half * half) mod n else (half * half * a) mod n.

  Theorem power_mod_spec a n k : 0 <= k -> power_mod a k n = a ^ k mod n.
  Proof.
    induction k as [k IH] using (well_founded_induction (Z.lt_wf 0)). intros low. rewrite equation.
    destruct (Z.leb_spec k 0); [now replace k with 0 by lia |].
    pose proof (Z.div_mod k 2 ltac:(lia)) as halves. pose proof (Z.mod_pos_bound k 2 ltac:(lia)).
    cbv zeta. rewrite IH by lia. replace (a ^ k) with (a ^ (k / 2 + k / 2 + k mod 2)) by (f_equal; lia).
    rewrite !Z.pow_add_r by lia. destruct (Z.eqb_spec (k mod 2) 0) as [-> |].
    - now rewrite <- Zmult_mod, Z.mul_1_r.
    - replace (k mod 2) with 1 by lia. now rewrite Z.pow_1_r, <- Zmult_mod_idemp_l, <- Zmult_mod, Zmult_mod_idemp_l.
  Qed.

  Variable by_trial : Z -> bool.
  Hypothesis by_trial_spec : forall p, by_trial p = true <-> prime p.
  Let certificate := list (Z * list (Z * Z * Z)).

  Definition for_some {A} := fix go (p : A -> bool) l := match l with [] => false | h :: t => p h || go p t end.

  Definition vouches_for (c : certificate) q := for_some (fun step => fst step =? q) c || (q <? 1048576) && by_trial q.

  Definition has_order n q e b :=
    (0 <? e) && ((e <=? if n =? 0 then 0 else Z.log2 (Z.abs n) + 1)
    && let root := power_mod b (q ^ (e - 1)) n in (power_mod root q n =? 1) && (Z.gcd (root - 1) n =? 1)).

  Fixpoint enough_witnesses c n product witnesses :=
    match witnesses with
    | [] => n <? (product + 1) * (product + 1)
    | (q, e, b) :: rest =>
      vouches_for c q && (negb (product mod q =? 0)
      && (has_order n q e b && enough_witnesses c n (product * q ^ e) rest))
    end.

  Fixpoint steps_hold c :=
    match c with
    | [] => true
    | (n, witnesses) :: later => (1 <? n) && (enough_witnesses later n 1 witnesses && steps_hold later)
    end.

  Let has_order_spec n q e b : 1 < n -> prime q -> has_order n q e b = true -> 0 < e /\ factors_are_one n (q ^ e).
  Proof.
    intros large q_prime. pose proof (prime_ge_2 q q_prime). unfold has_order. cbv zeta.
    rewrite !andb_true_iff, Z.ltb_lt, !Z.eqb_eq. intros (positive & _ & whole & less). split; trivial.
    pose proof (Z.pow_nonneg q (e - 1) ltac:(lia)). rewrite !power_mod_spec in * by lia.
    intros r r_prime factor. pose proof (prime_ge_2 r r_prime).
    rewrite <- Zpower_mod, <- Z.pow_mul_r, Z.mul_comm, <- Z.pow_succ_r, Z.sub_1_r, Z.succ_pred in whole by lia.
    apply order_divides with b; trivial; rewrite (Zmod_div_mod r n) by (trivial; lia).
    - rewrite whole. apply Z.mod_1_l. lia.
    - intros one%Zmod_divide_minus; [| lia]. pose proof (Z.gcd_greatest _ _ _ one factor) as unit.
      rewrite less in unit. apply Z.divide_pos_le in unit; lia.
  Qed.

  Let enough_witnesses_spec c n witnesses : (forall q, vouches_for c q = true -> prime q) -> 1 < n ->
    forall product, 0 < product -> factors_are_one n product ->
    enough_witnesses c n product witnesses = true -> prime n.
  Proof.
    intros vouched large.
    induction witnesses as [| [[q e] b] rest IH]; intros product positive so_far; cbn [enough_witnesses].
    - intros small%Z.ltb_lt. now apply prime_by_factors with product.
    - rewrite !andb_true_iff, negb_true_iff, Z.eqb_neq. intros (q_prime%vouched & fresh & order & others).
      apply has_order_spec in order as [low here]; trivial. pose proof (prime_ge_2 q q_prime).
      apply IH in others; trivial; [apply Z.mul_pos_pos, Z.pow_pos_nonneg; lia |].
      intros r r_prime factor. destruct (so_far r r_prime factor) as [k multiple].
      specialize (here r r_prime factor). rewrite multiple, (Z.mul_comm k) in *. apply Z.mul_divide_mono_l.
      apply Gauss with product; trivial. apply rel_prime_sym, rel_prime_Zpower_r; [lia |].
      apply rel_prime_sym, prime_rel_prime; trivial. now intros ?%Zdivide_mod.
  Qed.

  Let vouched_prime c : steps_hold c = true -> forall q, vouches_for c q = true -> prime q.
  Proof.
    induction c as [| [n witnesses] later IH]; [now intros _ q [_ ?%by_trial_spec]%andb_true_iff |].
    cbn [steps_hold]. rewrite !andb_true_iff, Z.ltb_lt. intros (large & enough & rest) q.
    unfold vouches_for. cbn [for_some fst]. destruct (Z.eqb_spec n q) as [<- |]; [intros _ | now apply IH].
    apply (enough_witnesses_spec later n witnesses) with 1; auto with zarith. intros r _ _. apply Z.divide_1_l.
  Qed.

  Theorem certified_prime c p : vouches_for c p && steps_hold c = true -> by_trial p = true.
  Proof. intros [vouched hold]%andb_true_iff. now apply by_trial_spec, (vouched_prime c). Qed.
End Checker.
