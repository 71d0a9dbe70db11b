(* Divisibility, congruences and powers in a commutative ring. Where a prime p is zero in the ring, to raise to the
   power p respects sums and fixes the integers: that is Frobenius's endomorphism. *)
From Coq Require Import ZArith Znumtheory Lia Morphisms Setoid Ring.
From Gen Require Import Focc_ring.
From Gen Require Focc_convolution Focc_fermat.
Local Open Scope ring_scope.

Section Congruences.
  Context {R : commutative_ring}.
  Add Ring any_ring : (theory R).
  Implicit Types a b c f : R.

  Definition divides a b := exists q, b == q * a.
  Definition congruent f a b := divides f (a - b).
  Definition power a (n : nat) := Nat.iter n (mul a) 1.

  #[export] Instance divides_is_proper : Proper (equal ==> equal ==> iff) divides.
  Proof. intros a b first c d second. unfold divides. now setoid_rewrite first; setoid_rewrite second. Qed.

  Lemma divides_refl a : divides a a.
  Proof. exists 1. ring. Qed.

  Lemma divides_trans a b c : divides a b -> divides b c -> divides a c.
  Proof. intros [q first] [s second]. exists (s * q). rewrite second, first. ring. Qed.

  Lemma divides_factors a b c : c == a * b -> divides a c /\ divides b c.
  Proof. intros product. split; [exists b | exists a]; rewrite product; ring. Qed.

  Lemma divides_sum f a b u v c : divides f a -> divides f b -> c == u * a + v * b -> divides f c.
  Proof. intros [q first] [s second] sum. exists (u * q + v * s). rewrite sum, first, second. ring. Qed.

  Lemma equal_is_congruent f a b : a == b -> congruent f a b.
  Proof. intros same. exists 0. rewrite same. ring. Qed.

  #[export] Instance congruent_is_equivalence f : Equivalence (congruent f).
  Proof.
    split.
    - intros a. now apply equal_is_congruent.
    - intros a b same. apply (divides_sum _ _ _ (- (1)) 0 _ same same). ring.
    - intros a b c first second. apply (divides_sum _ _ _ 1 1 _ first second). ring.
  Qed.

  #[export] Instance congruent_is_proper f : Proper (equal ==> equal ==> iff) (congruent f).
  Proof. intros a b first c d second. unfold congruent. now rewrite first, second. Qed.

  #[export] Instance add_is_congruent f : Proper (congruent f ==> congruent f ==> congruent f) add.
  Proof. intros a b first c d second. apply (divides_sum _ _ _ 1 1 _ first second). ring. Qed.

  #[export] Instance sub_is_congruent f : Proper (congruent f ==> congruent f ==> congruent f) sub.
  Proof. intros a b first c d second. apply (divides_sum _ _ _ 1 (- (1)) _ first second). ring. Qed.

  #[export] Instance mul_is_congruent f : Proper (congruent f ==> congruent f ==> congruent f) mul.
  Proof. intros a b first c d second. apply (divides_sum _ _ _ c b _ first second). ring. Qed.

  Lemma congruent_to_zero f a : congruent f a 0 <-> divides f a.
  Proof. apply divides_is_proper; ring. Qed.

  Lemma congruent_by_divisor g f a b : divides g f -> congruent f a b -> congruent g a b.
  Proof. apply divides_trans. Qed.

  Lemma power_succ a n : power a (S n) = a * power a n.
  Proof. reflexivity. Qed.

  #[export] Instance power_is_proper : Proper (equal ==> eq ==> equal) power.
  Proof. intros a b same n ? <-. induction n; [reflexivity | now apply mul_is_proper]. Qed.

  Lemma power_congruent f a b n : congruent f a b -> congruent f (power a n) (power b n).
  Proof. intros same. induction n; [reflexivity | now apply mul_is_congruent]. Qed.

  Lemma power_of_one n : power 1 n == 1.
  Proof. induction n as [| n IH]; [reflexivity |]. rewrite power_succ, IH. ring. Qed.

  Lemma power_of_mul a b n : power (a * b) n == power a n * power b n.
  Proof. induction n as [| n IH]; [cbn | rewrite !power_succ, IH]; ring. Qed.

  Lemma power_add a m n : power a (m + n) == power a m * power a n.
  Proof. induction m as [| m IH]; cbn [Nat.add]; [cbn | rewrite !power_succ, IH]; unfold power; ring. Qed.

  Lemma power_mul a m n : power a (m * n) == power (power a n) m.
  Proof. induction m as [| m IH]; [reflexivity |]. cbn [Nat.mul]. now rewrite power_add, IH. Qed.
End Congruences.

Fixpoint binomial (n k : nat) : Z :=
  match k, n with
  | O, _ => 1
  | S _, O => 0
  | S j, S m => binomial m j + binomial m k
  end%Z.

Lemma binomial_zero n : binomial n 0 = 1%Z.
Proof. now destruct n. Qed.

Lemma binomial_beyond n : forall k, (n < k)%nat -> binomial n k = 0%Z.
Proof. induction n as [| n IH]; intros [| k] beyond; cbn; rewrite ?IH; lia. Qed.

Lemma binomial_whole n : binomial n n = 1%Z.
Proof. induction n as [| n IH]; cbn; [| rewrite IH, binomial_beyond]; lia. Qed.

Lemma binomial_next n : forall k, (Z.of_nat (S k) * binomial n (S k) = (Z.of_nat n - Z.of_nat k) * binomial n k)%Z.
Proof.
  induction n as [| n IH]; intros [| k]; cbn [binomial]; try lia.
  - specialize (IH O). rewrite binomial_zero in *. lia.
  - pose proof (IH k). pose proof (IH (S k)). lia.
Qed.

Lemma prime_divides_binomial n k : prime (Z.of_nat n) -> (S k < n)%nat -> (Z.of_nat n | binomial n (S k))%Z.
Proof.
  intros is_prime inside. destruct (prime_mult _ is_prime (Z.of_nat (S k)) (binomial n (S k))) as [small |]; trivial.
  - destruct n as [| n]; [lia |]. exists (binomial n k). cbn [binomial]. pose proof (binomial_next n k). lia.
  - apply Z.divide_pos_le in small; lia.
Qed.

Section Frobenius.
  Context {R : commutative_ring} (p : Z).
  Add Ring any_ring : (theory R).
  Implicit Types a b f : R.

  (** a to the power p^s. *)
  Definition frobenius (s : nat) a := power a (Z.to_nat p ^ s).

  #[export] Instance frobenius_is_proper s : Proper (equal ==> equal) (frobenius s).
  Proof. intros a b same. now apply power_is_proper. Qed.

  Lemma frobenius_none a : frobenius 0 a == a.
  Proof. cbn. ring. Qed.

  Lemma frobenius_once a : frobenius 1 a = power a (Z.to_nat p).
  Proof. unfold frobenius. now rewrite Nat.pow_1_r. Qed.

  Lemma frobenius_twice s t a : frobenius (s + t) a == frobenius s (frobenius t a).
  Proof. unfold frobenius. rewrite Nat.pow_add_r. apply power_mul. Qed.

  Lemma frobenius_mul s a b : frobenius s (a * b) == frobenius s a * frobenius s b.
  Proof. apply power_of_mul. Qed.

  Variable of_int : Z -> R.
  Hypothesis of_int_spec : of_int 0%Z == 0 /\ forall k, of_int (k + 1)%Z == of_int k + 1.
  Hypothesis is_prime : prime p.
  Hypothesis characteristic : of_int p == 0.

  Let of_int_add := Focc_convolution.of_int_add R of_int of_int_spec.
  Let of_int_mul := Focc_convolution.of_int_mul R of_int of_int_spec.
  Let of_int_one : of_int 1%Z == 1.
  Proof. rewrite (proj2 of_int_spec 0%Z), (proj1 of_int_spec). ring. Qed.

  (* The sum of the C(n, i) a^i b^(k - i) for i up to k. *)
  Let Fixpoint terms a b n k :=
    match k with O => 1 | S j => b * terms a b n j + of_int (binomial n k) * power a k end.

  Let pascal a b n k : terms a b (S n) (S k) == terms a b n (S k) + a * terms a b n k.
  Proof.
    induction k as [| k IH].
    - cbn [terms binomial]. rewrite of_int_add, binomial_zero, of_int_one. cbn. ring.
    - change (terms a b (S n) (S (S k)))
        with (b * terms a b (S n) (S k) + of_int (binomial n (S k) + binomial n (S (S k)))%Z * power a (S (S k))).
      rewrite IH, of_int_add. cbn [terms]. rewrite !power_succ. ring.
  Qed.

  Let binomial_theorem a b n : power (a + b) n == terms a b n n.
  Proof.
    induction n as [| n IH]; [reflexivity |]. rewrite power_succ, IH, pascal. cbn [terms].
    rewrite binomial_beyond, (proj1 of_int_spec) by lia. ring.
  Qed.

  Let power_of_sum a b : power (a + b) (Z.to_nat p) == power a (Z.to_nat p) + power b (Z.to_nat p).
  Proof.
    pose proof (prime_ge_2 p is_prime).
    assert (inner : forall k, (k < Z.to_nat p)%nat -> terms a b (Z.to_nat p) k == power b k).
    { induction k as [| k IH]; intros inside; [reflexivity |]. cbn [terms].
      destruct (prime_divides_binomial (Z.to_nat p) k) as [q ->]; rewrite ?Z2Nat.id by lia; trivial.
      rewrite IH, of_int_mul, characteristic, (power_succ b) by lia. ring. }
    rewrite binomial_theorem. destruct (Z.to_nat p) as [| n] eqn:size; [lia |]. cbn [terms].
    rewrite inner, binomial_whole, of_int_one, (power_succ b) by lia. ring.
  Qed.

  Let power_of_int k : power (of_int k) (Z.to_nat p) == of_int k.
  Proof.
    pose proof (prime_ge_2 p is_prime).
    assert (image : forall n, power (of_int k) n == of_int (k ^ Z.of_nat n)).
    { induction n as [| n IH]; [now rewrite of_int_one |].
      now rewrite Nat2Z.inj_succ, Z.pow_succ_r, of_int_mul, <- IH by lia. }
    assert (periodic : forall i, of_int i == of_int (i mod p)).
    { intros i. rewrite (Z_div_mod_eq_full i p) at 1. rewrite of_int_add, of_int_mul, characteristic. ring. }
    now rewrite image, Z2Nat.id, periodic, Focc_fermat.little, <- periodic by (trivial; lia).
  Qed.

  Theorem frobenius_add s a b : frobenius s (a + b) == frobenius s a + frobenius s b.
  Proof.
    induction s as [| s IH]; [now rewrite !frobenius_none |].
    rewrite !(frobenius_twice 1 s), IH, !frobenius_once. apply power_of_sum.
  Qed.

  Theorem frobenius_of_int s k : frobenius s (of_int k) == of_int k.
  Proof.
    induction s as [| s IH]; [apply frobenius_none |].
    rewrite (frobenius_twice 1 s), IH, frobenius_once. apply power_of_int.
  Qed.
End Frobenius.
