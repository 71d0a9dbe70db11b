(* The gcd in Z[x], from Gauss's lemma alone. d divides a exactly if it does so over the rationals and its content
   divides that of a. So a gcd is one over the rationals, made to have the gcd of the contents as its own. *)
From Coq Require Import ZArith Lia Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_convolution.
Local Open Scope Z_scope.

(** The statement of the theorem content_laws. *)
Definition laws (P : commutative_ring) (of_int : Z -> P) (content : P -> Z) (primitive_part : P -> P) :=
  (of_int 0 == zero /\ forall k, of_int (k + 1) == add (of_int k) one)
  /\ (forall x y z : P, ~ x == zero -> mul x y == mul x z -> y == z)
  /\ (forall p q, p == q -> (content p =? content q) = true)
  /\ (forall p q, (content (mul p q) =? content p * content q) = true)
  /\ (forall k, (content (of_int k) =? Z.abs k) = true)
  /\ (forall p, p == mul (of_int (content p)) (primitive_part p))
  /\ (forall p, p == zero -> primitive_part p == zero)
  /\ (forall p, (0 <=? content p) = true).

Section Content.
  Context (P : commutative_ring) {of_int content primitive_part} (known : laws P of_int content primitive_part).
  Add Ring any_ring : (theory P).
  Local Open Scope ring_scope.
  Local Notation "[ k ]" := (of_int k%Z).

  Lemma of_zero : [0] == 0. Proof. apply known. Qed.
  Lemma of_one : [1] == 1. Proof. rewrite (proj2 (proj1 known) 0%Z), of_zero. ring. Qed.
  Lemma of_product j k : [j * k] == [j] * [k]. Proof. apply of_int_mul, known. Qed.
  Lemma cancel (x y z : P) : ~ x == 0 -> x * y == x * z -> y == z. Proof. apply known. Qed.
  Lemma content_same p q : p == q -> content p = content q. Proof. intros. now apply Z.eqb_eq, known. Qed.
  Lemma content_mul p q : content (p * q) = (content p * content q)%Z. Proof. apply Z.eqb_eq, known. Qed.
  Lemma content_of_int k : content [k] = Z.abs k. Proof. apply Z.eqb_eq, known. Qed.
  Lemma content_not_negative p : (0 <= content p)%Z. Proof. apply Z.leb_le, known. Qed.
  Lemma decompose p : p == [content p] * primitive_part p. Proof. apply known. Qed.
  Lemma primitive_of_zero p : p == 0 -> primitive_part p == 0. Proof. apply known. Qed.

  Lemma no_content p : content p = 0%Z <-> p == 0.
  Proof.
    split; intros none.
    - rewrite (decompose p), none, of_zero. ring.
    - rewrite <- of_zero in none. now rewrite (content_same _ _ none), content_of_int.
  Qed.

  Lemma content_of_primitive p : ~ p == 0 -> content (primitive_part p) = 1%Z.
  Proof.
    rewrite <- no_content. intros some. apply (Z.mul_id_r (content p)); trivial.
    now rewrite (content_same _ _ (decompose p)) at 2; rewrite content_mul, content_of_int, Z.abs_eq
      by apply content_not_negative.
  Qed.

  Definition divides (d a : P) := exists q, a == q * d.
  Definition is_gcd (g a b : P) := forall d, divides d g <-> divides d a /\ divides d b.

  (** The same two over the rationals. *)
  Definition divides_multiple (d a : P) := exists k q, k <> 0%Z /\ [k] * a == q * d.
  Definition is_rational_gcd (g a b : P) :=
    forall d, divides_multiple d g <-> divides_multiple d a /\ divides_multiple d b.

  Lemma divides_by_parts d a : divides d a <-> divides_multiple d a /\ (content d | content a).
  Proof.
    split.
    - intros [q multiple]. split; [exists 1%Z, q; split; [lia | rewrite of_one, multiple; ring] |].
      exists (content q). now rewrite (content_same _ _ multiple), content_mul.
    - intros [(k & q & nonzero & multiple) [j contents]]. destruct (Z.eq_dec (content d) 0) as [none | some].
      { exists 0. rewrite (proj1 (no_content a)) by lia. ring. }
      pose proof (content_same _ _ multiple) as sizes.
      rewrite !content_mul, content_of_int, contents, Z.mul_assoc, Z.mul_cancel_r, <- Z.sgn_abs in sizes by trivial.
      exists ([Z.sgn k] * [j] * primitive_part q). apply (cancel [k]).
      + rewrite <- no_content, content_of_int. lia.
      + rewrite multiple. rewrite (decompose q) at 1. rewrite <- sizes, !of_product. ring.
  Qed.

  Lemma divides_combination {d a b} u v k c : divides_multiple d a -> divides_multiple d b ->
    k <> 0%Z -> [k] * c == u * a + v * b -> divides_multiple d c.
  Proof.
    intros (i & s & some_i & first) (j & t & some_j & second) some_k sum.
    exists (i * j * k)%Z, ([j] * u * s + [i] * v * t). split; [lia |]. rewrite !of_product.
    transitivity ([i] * [j] * ([k] * c)); [ring | rewrite sum].
    transitivity ([j] * u * ([i] * a) + [i] * v * ([j] * b)); [| rewrite first, second]; ring.
  Qed.

  Lemma divides_scaled d k a c : k <> 0%Z -> c == [k] * a -> divides_multiple d c <-> divides_multiple d a.
  Proof.
    intros some scaled. split; intros divisor.
    - apply (divides_combination 1 0 k _ divisor divisor some). rewrite scaled. ring.
    - apply (divides_combination [k] 0 1%Z _ divisor divisor); [lia |]. rewrite scaled, of_one. ring.
  Qed.

  Lemma divides_zero d a : a == 0 -> divides_multiple d a.
  Proof. intros none. exists 1%Z, 0. split; [lia |]. rewrite none. ring. Qed.

  Lemma zero_divides a : divides_multiple 0 a <-> content a = 0%Z.
  Proof.
    split; [| rewrite no_content; apply divides_zero]. intros (k & q & some & multiple).
    apply content_same in multiple.
    rewrite !content_mul, content_of_int, (proj2 (no_content 0)) in multiple by easy. lia.
  Qed.

  Lemma divides_primitive d a : divides_multiple d (primitive_part a) <-> divides_multiple d a.
  Proof.
    destruct (Z.eq_dec (content a) 0) as [none | some].
    - apply no_content in none. split; auto using divides_zero, primitive_of_zero.
    - symmetry. exact (divides_scaled _ _ _ _ some (decompose a)).
  Qed.

  Lemma gcd_from_rationals g a b : is_rational_gcd g (primitive_part a) (primitive_part b) ->
    is_gcd ([Z.gcd (content a) (content b)] * primitive_part g) a b.
  Proof.
    intros rational d. rewrite !divides_by_parts, content_mul, content_of_int, Z.abs_eq by apply Z.gcd_nonneg.
    pose proof (rational 0) as zeros. specialize (rational d).
    rewrite !divides_primitive in rational, zeros. rewrite !zero_divides, <- Z.gcd_eq_0 in zeros.
    pose proof (Z.gcd_divide_iff (content a) (content b) (content d)) as contents.
    set (c := Z.gcd _ _) in *. destruct (Z.eq_dec c 0) as [none | some].
    - assert (divides_multiple d g) by now apply divides_zero, no_content, zeros.
      assert (divides_multiple d ([c] * primitive_part g)) by (apply divides_zero; rewrite none, of_zero; ring).
      replace (c * _)%Z with c by lia. tauto.
    - rewrite content_of_primitive, Z.mul_1_r by (rewrite <- no_content; tauto).
      rewrite (divides_scaled d c (primitive_part g) _ some), divides_primitive by reflexivity. tauto.
  Qed.

  (** A common divisor is a gcd if its cofactors have only integers in common, and there is a gcd at all. *)
  Lemma coprime_cofactors best g s t a b :
    is_rational_gcd best (primitive_part a) (primitive_part b) -> ~ a == 0 -> a == s * g -> b == t * g ->
    (forall h, divides h s -> divides h t -> exists k, h == [k]) -> is_rational_gcd g a b.
  Proof.
    intros rational nonzero first second coprime d. pose proof (gcd_from_rationals _ _ _ rational) as greatest.
    set (gcd := _ * primitive_part best) in greatest. split.
    - intros divisor. split; [apply (divides_combination s 0 1%Z _ divisor divisor)
        | apply (divides_combination t 0 1%Z _ divisor divisor)]; rewrite ?of_one, ?first, ?second; (lia || ring).
    - assert (some : ~ g == 0) by (contradict nonzero; rewrite first, nonzero; ring).
      destruct (proj2 (greatest g)) as [h multiple]; [split; eexists; eassumption |].
      destruct (proj1 (greatest gcd)) as [[u of_a] [v of_b]]; [exists 1; ring |].
      destruct (coprime h) as [k integer];
        [exists u; rewrite first, multiple in of_a | exists v; rewrite second, multiple in of_b |].
      { apply (cancel g _ _ some). etransitivity; [| etransitivity; [exact of_a |]]; ring. }
      { apply (cancel g _ _ some). etransitivity; [| etransitivity; [exact of_b |]]; ring. }
      assert (some_k : k <> 0%Z) by (contradict nonzero; rewrite of_a, multiple, integer, nonzero, of_zero; ring).
      rewrite integer in multiple. rewrite <- (divides_scaled d k g gcd some_k multiple).
      rewrite <- (divides_primitive d a), <- (divides_primitive d b), <- (rational d), <- divides_primitive.
      intros divisor. apply (divides_combination [Z.gcd (content a) (content b)] 0 1%Z _ divisor divisor); [lia |].
      unfold gcd. rewrite of_one. ring.
  Qed.

  (** * The sequence of primitive remainders *)

  Variables (degree : P -> Z) (cancel_top remainders : P -> P -> P).
  Hypothesis degree_of_zero : forall p, p == 0 <-> (degree p <? 0)%Z = true.
  Hypothesis cancel_top_spec : forall a b, (0 <=? degree b)%Z = true -> (degree b <=? degree a)%Z = true ->
    exists k t c, (k =? 0)%Z <> true /\ c == [k] * a + t * b /\ cancel_top a b = primitive_part c.
  Hypothesis cancel_top_lowers : forall a b,
    (0 <=? degree b)%Z = true -> (degree b <=? degree a)%Z = true -> (degree (cancel_top a b) <? degree a)%Z = true.
  Hypothesis remainders_equation : forall a b, remainders a b =
    if (degree a <? 0)%Z then b else if (degree b <? 0)%Z then a
    else if (degree a <? degree b)%Z then remainders a (cancel_top b a) else remainders (cancel_top a b) b.

  Lemma cancel_top_keeps d a b : (0 <= degree b <= degree a)%Z -> divides_multiple d b ->
    divides_multiple d (cancel_top a b) <-> divides_multiple d a.
  Proof.
    intros nonzero of_b. destruct (cancel_top_spec a b) as (k & t & c & some & sum & ->); [lia | lia |].
    rewrite divides_primitive. split; intros divisor.
    - apply (divides_combination 1 (- t) k _ divisor of_b); [lia |]. rewrite sum. ring.
    - apply (divides_combination [k] t 1%Z _ divisor of_b); [lia |]. rewrite sum, of_one. ring.
  Qed.

  Theorem remainders_spec a b : is_rational_gcd (remainders a b) a b.
  Proof.
    intros d. remember (Z.max (degree a + 1) 0 + Z.max (degree b + 1) 0)%Z as size eqn:total. revert a b total.
    induction size as [size IH] using (well_founded_induction (Z.lt_wf 0)). intros a b ->. rewrite remainders_equation.
    destruct (degree a <? 0)%Z eqn:no_a; [apply degree_of_zero, (divides_zero d) in no_a; tauto |].
    destruct (degree b <? 0)%Z eqn:no_b; [apply degree_of_zero, (divides_zero d) in no_b; tauto |].
    apply Z.ltb_ge in no_a, no_b. destruct (Z.ltb_spec (degree a) (degree b)); erewrite IH; try reflexivity.
    - pose proof (cancel_top_keeps d b a ltac:(lia)). tauto.
    - pose proof (cancel_top_lowers b a). lia.
    - pose proof (cancel_top_keeps d a b ltac:(lia)). tauto.
    - pose proof (cancel_top_lowers a b). lia.
  Qed.
End Content.
