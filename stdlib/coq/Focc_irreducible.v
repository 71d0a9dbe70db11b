(* Irreducible polynomials over the field of p elements. Modulo one of degree d, the polynomials are a field of p^d
   elements, so that it divides x^(p^d) - x. That is how a program can know that it has missed no small factor. *)
From Coq Require Import ZArith Znumtheory Lia List SetoidList Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_fermat Focc_frobenius.
Local Open Scope ring_scope.
Local Open Scope Z_scope.

(** The statement of the theorem polynomial_laws. K is the type of the coefficients. *)
Definition laws (R : commutative_ring) {K} p (residue : Z -> K) (constant : K -> R) (prepend : K -> R -> R) (x : R)
    (degree : R -> Z) (quo rem gcd : R -> R -> R) :=
  (forall c, exists i, c = residue i)
  /\ (constant (residue 0) == zero /\ forall i, constant (residue (i + 1)) == add (constant (residue i)) one)
  /\ (forall c a, prepend c a == add (constant c) (mul x a))
  /\ (forall i j a b, prepend (residue i) a == prepend (residue j) b <-> (i mod p =? j mod p) = true /\ a == b)
  /\ (forall c a n, (0 <=? n) = true -> ((degree (prepend c a) <=? n) = true <-> (degree a <? n) = true))
  /\ (forall a b, a == b -> (degree a =? degree b) = true)
  /\ (forall a, a == zero <-> (degree a <? 0) = true)
  /\ (forall a b, (0 <=? degree a) = true -> (0 <=? degree b) = true ->
        (degree (mul a b) =? degree a + degree b) = true)
  /\ (forall a b n, (0 <=? n) = true -> (degree a <? n) = true -> (degree b <? n) = true ->
        (degree (add a (neg b)) <? n) = true)
  /\ (forall a b, a == add (mul (quo a b) b) (rem a b))
  /\ (forall a b, (0 <=? degree b) = true -> (degree (rem a b) <? degree b) = true)
  /\ (forall a b, a == mul (quo a (gcd a b)) (gcd a b) /\ b == mul (quo b (gcd a b)) (gcd a b))
  /\ (forall a b, exists u v, gcd a b == add (mul u a) (mul v b)).

Record polynomials := of_laws {
  elements :> commutative_ring;
  coefficients : Type;
  modulus : Z;
  residue : Z -> coefficients;
  constant : coefficients -> elements;
  prepend : coefficients -> elements -> elements;
  x : elements;
  degree : elements -> Z;
  quo : elements -> elements -> elements;
  rem : elements -> elements -> elements;
  gcd : elements -> elements -> elements;
  polynomial_laws : laws elements modulus residue constant prepend x degree quo rem gcd;
  is_prime : prime modulus;
  by_terms : forall holds : elements -> Prop,
    holds zero -> (forall c a, holds a -> holds (prepend c a)) -> forall a, holds a
}.
Arguments of_laws _ {coefficients modulus residue constant prepend x degree quo rem gcd}.
Arguments residue {_}. Arguments constant {_}. Arguments prepend {_}. Arguments x {_}. Arguments degree {_}.
Arguments quo {_}. Arguments rem {_}. Arguments gcd {_}.

Section Polynomials.
  Context {P : polynomials}.
  Add Ring any_ring : (theory P).
  Implicit Types a b f g q : P.
  Local Notation p := (modulus P).

  (** * The laws, one by one *)

  Lemma prepend_spec c a : prepend c a == add (constant c) (mul x a).
  Proof. apply (polynomial_laws P). Qed.

  Lemma prepend_equal i j a b : prepend (residue i) a == prepend (residue j) b <-> i mod p = j mod p /\ a == b.
  Proof. rewrite <- Z.eqb_eq. destruct (polynomial_laws P) as (_ & _ & _ & law & _). apply law. Qed.

  Lemma degree_of_prepend c a n : 0 <= n -> degree (prepend c a) <= n <-> degree a < n.
  Proof. rewrite <- !Z.leb_le, <- Z.ltb_lt. destruct (polynomial_laws P) as (_ & _ & _ & _ & law & _). apply law. Qed.

  #[export] Instance degree_is_proper : Proper (equal ==> eq) (@degree P).
  Proof. intros a b same. apply Z.eqb_eq. destruct (polynomial_laws P) as (_ & _ & _ & _ & _ & law & _). auto. Qed.

  Lemma degree_of_zero a : a == zero <-> degree a < 0.
  Proof. rewrite <- Z.ltb_lt. destruct (polynomial_laws P) as (_ & _ & _ & _ & _ & _ & law & _). apply law. Qed.

  Lemma degree_of_product a b : 0 <= degree a -> 0 <= degree b -> degree (mul a b) = degree a + degree b.
  Proof.
    rewrite <- !Z.leb_le, <- Z.eqb_eq.
    destruct (polynomial_laws P) as (_ & _ & _ & _ & _ & _ & _ & law & _). apply law.
  Qed.

  Lemma degree_of_sub a b n : 0 <= n -> degree a < n -> degree b < n -> degree (sub a b) < n.
  Proof.
    rewrite (Rsub_def (theory P)), <- Z.leb_le, <- !Z.ltb_lt.
    destruct (polynomial_laws P) as (_ & _ & _ & _ & _ & _ & _ & _ & law & _). apply law.
  Qed.

  Lemma division a b : a == add (mul (quo a b) b) (rem a b).
  Proof. destruct (polynomial_laws P) as (_ & _ & _ & _ & _ & _ & _ & _ & _ & law & _). apply law. Qed.

  Lemma degree_of_rem a b : 0 <= degree b -> degree (rem a b) < degree b.
  Proof.
    rewrite <- Z.leb_le, <- Z.ltb_lt.
    destruct (polynomial_laws P) as (_ & _ & _ & _ & _ & _ & _ & _ & _ & _ & law & _). apply law.
  Qed.

  Lemma gcd_spec a b : divides (gcd a b) a /\ divides (gcd a b) b /\ exists u v, gcd a b == add (mul u a) (mul v b).
  Proof.
    destruct (polynomial_laws P) as (_ & _ & _ & _ & _ & _ & _ & _ & _ & _ & _ & common & bezout).
    destruct (common a b). unfold divides. eauto 6.
  Qed.

  (** * Divisors *)

  Lemma degrees_of_factors f a b :
    f == mul a b -> 0 <= degree f -> 0 <= degree a /\ 0 <= degree b /\ degree f = degree a + degree b.
  Proof.
    intros product nonzero. pose proof (degree_of_product a b) as sum. rewrite <- product in sum.
    enough (degree a < 0 \/ degree b < 0 -> degree f < 0) by lia.
    rewrite <- !degree_of_zero, product. intros [-> | ->]; ring.
  Qed.

  Lemma degree_of_divisor g f : divides g f -> 0 <= degree f -> 0 <= degree g <= degree f.
  Proof. intros [q product] nonzero. apply degrees_of_factors in product; lia. Qed.

  Lemma rem_congruent a f : congruent f (rem a f) a.
  Proof. exists (neg (quo a f)). rewrite (division a f) at 2. ring. Qed.

  Lemma small_are_equal f a b :
    congruent f a b -> 0 <= degree f -> degree a < degree f -> degree b < degree f -> a == b.
  Proof.
    intros same nonzero small_a small_b. pose proof (degree_of_divisor _ _ same).
    pose proof (degree_of_sub a b (degree f)). assert (null : sub a b == zero) by (apply degree_of_zero; lia).
    transitivity (add (sub a b) b); [| rewrite null]; ring.
  Qed.

  Lemma exact_division g f : divides g f -> 0 <= degree f -> f == mul (quo f g) g.
  Proof.
    intros divisor nonzero. pose proof (degree_of_divisor g f divisor nonzero).
    rewrite (division f g) at 1. enough (rem f g == zero) as -> by ring.
    apply (small_are_equal g); [| lia | apply degree_of_rem; lia |].
    - rewrite rem_congruent. now apply congruent_to_zero.
    - pose proof (proj1 (degree_of_zero zero) (reflexivity _)). lia.
  Qed.

  Lemma constant_is_unit a : degree a = 0 -> exists u, one == mul u a.
  Proof.
    intros null. exists (quo one a). rewrite (division one a) at 1. enough (rem one a == zero) as -> by ring.
    apply degree_of_zero. pose proof (degree_of_rem one a). lia.
  Qed.

  Lemma gcd_greatest q a b : divides q a -> divides q b -> divides q (gcd a b).
  Proof. destruct (gcd_spec a b) as (_ & _ & u & v & sum). eauto using divides_sum. Qed.

  Definition irreducible q := 1 <= degree q /\ forall a b, q == mul a b -> degree a = 0 \/ degree b = 0.

  (** Euclid's lemma. *)
  Lemma divides_or_inverts q a : irreducible q -> divides q a \/ exists u, congruent q (mul u a) one.
  Proof.
    intros [_ unsplit]. destruct (gcd_spec q a) as ([t product] & of_a & u & v & sum).
    destruct (unsplit _ _ product) as [null | null]; apply constant_is_unit in null as [w inverse].
    - left. apply divides_trans with (gcd q a); trivial. exists w.
      transitivity (mul one (gcd q a)); [ring |]. rewrite product at 2. rewrite inverse. ring.
    - right. exists (mul w v), (neg (mul w u)). rewrite inverse, sum. ring.
  Qed.

  (** * The residues modulo a polynomial *)

  Section Numbering.
    (** The polynomial whose n coefficients are the digits of i in base p. *)
    Variable numbered : Z -> Z -> P.
    Definition numbering := forall i n,
      numbered i n = if n <=? 0 then zero else prepend (residue i) (numbered (i / p) (n - 1)).
    Hypothesis equation : numbering.

    Let large := prime_ge_2 p (is_prime P).
    Let first i : numbered i 0 = zero.
    Proof. apply equation. Qed.
    Let next i n : 0 <= n -> numbered i (Z.succ n) = prepend (residue i) (numbered (i / p) n).
    Proof. intros. rewrite equation. destruct (Z.leb_spec (Z.succ n) 0); [| do 2 f_equal]; lia. Qed.

    Lemma numbered_is_small n : 0 <= n -> forall i, degree (numbered i n) < n.
    Proof.
      revert n. refine (natlike_ind _ _ _); intros; [now rewrite first; apply degree_of_zero |].
      rewrite next by trivial. now apply Z.lt_succ_r, degree_of_prepend.
    Qed.

    Lemma small_is_numbered n : 0 <= n -> forall a, degree a < n -> exists i, 0 <= i < p ^ n /\ a == numbered i n.
    Proof.
      revert n. refine (natlike_ind _ _ _).
      { intros a null%degree_of_zero. exists 0. now rewrite first. }
      intros n natural IH a small. assert (exists i b, a == prepend (residue i) b) as (i & b & terms).
      { destruct (polynomial_laws P) as (onto & [null _] & _). induction a as [| c b _] using (by_terms P).
        - exists 0, zero. rewrite prepend_spec, null. ring.
        - destruct (onto c) as [i ->]. now exists i, b. }
      rewrite terms, Z.lt_succ_r, degree_of_prepend in small by trivial. destruct (IH b small) as (j & range & rest).
      pose proof (Z.mod_pos_bound i p). exists (i mod p + j * p). rewrite Z.pow_succ_r by trivial. split; [nia |].
      rewrite next, terms by trivial. apply prepend_equal.
      now rewrite Z_mod_plus_full, Zmod_mod, Z.div_add, Z.div_small by lia.
    Qed.

    Lemma numbered_differ n :
      0 <= n -> forall i j, 0 <= i < p ^ n -> 0 <= j < p ^ n -> numbered i n == numbered j n -> i = j.
    Proof.
      revert n. refine (natlike_ind _ _ _); [cbn; lia |]. intros n natural IH i j.
      rewrite Z.pow_succ_r, !next, prepend_equal by trivial. intros ? ? [digit rest].
      rewrite (Z_div_mod_eq_full i p), (Z_div_mod_eq_full j p), digit. do 2 f_equal.
      apply IH; trivial; (split; [apply Z.div_pos | apply Z.div_lt_upper_bound]; lia).
    Qed.

    Theorem fermat q a : irreducible q -> congruent q (frobenius p (Z.to_nat (degree q)) a) a.
    Proof.
      intros is_irreducible. pose proof (proj1 is_irreducible). set (d := degree q) in *. unfold frobenius.
      rewrite <- Z2Nat.inj_pow, <- (first_values_length (fun i => numbered i d)) by lia.
      apply (finite_field (congruent q) mul zero one); try (intros; apply equal_is_congruent; ring).
      - intros k b c nonzero same. destruct (divides_or_inverts q k is_irreducible) as [null | [u inverse]].
        + now apply congruent_to_zero in null.
        + assert (undo : forall e, congruent q (mul u (mul k e)) e).
          { intros e. now rewrite (Rmul_assoc (theory P)), inverse, (Rmul_1_l (theory P)). }
          now rewrite <- (undo b), same.
      - apply first_values_differ. intros i j ? ? same. apply (numbered_differ d); try lia.
        apply (small_are_equal q); trivial; try apply numbered_is_small; fold d; lia.
      - intros b. destruct (small_is_numbered d) with (a := rem b q) as (i & range & same);
          [| apply degree_of_rem; fold d |]; try lia.
        apply first_values_hold with i; trivial. now rewrite <- same, rem_congruent.
      - destruct (Z_lt_le_dec (degree (rem a q)) 0) as [null%degree_of_zero | nonzero]; [left | right].
        + now rewrite <- null, rem_congruent.
        + rewrite <- (rem_congruent a q), congruent_to_zero. intros multiple.
          pose proof (degree_of_divisor _ _ multiple). pose proof (degree_of_rem a q). lia.
    Qed.
  End Numbering.

  (** * Frobenius's endomorphism *)

  Let integers := proj1 (proj2 (polynomial_laws P)).
  Let characteristic : @constant P (residue p) == zero.
  Proof.
    transitivity (@prepend P (residue p) zero); [rewrite prepend_spec; ring |].
    transitivity (@prepend P (residue 0) zero); [| rewrite prepend_spec, (proj1 integers); ring].
    apply prepend_equal. now rewrite Z_mod_same_full, Zmod_0_l.
  Qed.

  Lemma frobenius_of_zero s : frobenius p s (zero : P) == zero.
  Proof.
    rewrite <- characteristic.
    apply (frobenius_of_int p (fun i => constant (residue i)) integers (is_prime P) characteristic).
  Qed.

  (** So a^(p^s) is a of x^(p^s). *)
  Lemma frobenius_of_prepend s c a :
    frobenius p s (prepend c a) == add (constant c) (mul (frobenius p s x) (frobenius p s a)).
  Proof.
    destruct (proj1 (polynomial_laws P) c) as [i ->].
    rewrite prepend_spec, (frobenius_add p (fun i => constant (residue i)) integers (is_prime P) characteristic).
    rewrite (frobenius_of_int p (fun i => constant (residue i)) integers (is_prime P) characteristic).
    now rewrite frobenius_mul.
  Qed.

  (** * Polynomials without small factors *)

  Definition rough m f := forall q, irreducible q -> divides q f -> m < degree q.

  Lemma rough_divisor m g f : divides g f -> rough m f -> rough m g.
  Proof. unfold rough. eauto using divides_trans. Qed.

  Lemma rough_degree m f : rough m f -> 1 <= degree f -> m < degree f.
  Proof.
    remember (degree f) as n eqn:size. revert f size.
    induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intros f -> is_rough positive.
    apply Z.nle_gt. intros small. enough (m < degree f) by lia. apply is_rough, divides_refl. split; trivial.
    intros a b product. pose proof (degrees_of_factors f a b product).
    pose proof (rough_divisor m a f (proj1 (divides_factors _ _ _ product)) is_rough) as factor.
    specialize (fun smaller => IH (degree a) smaller a eq_refl factor). lia.
  Qed.

  Theorem rough_is_irreducible m f : rough m f -> 1 <= degree f <= 2 * m + 1 -> irreducible f.
  Proof.
    intros is_rough range. split; [lia |]. intros a b product. pose proof (degrees_of_factors f a b product).
    destruct (divides_factors _ _ _ product) as [first second].
    pose proof (rough_degree m a (rough_divisor m a f first is_rough)).
    pose proof (rough_degree m b (rough_divisor m b f second is_rough)). lia.
  Qed.
End Polynomials.
