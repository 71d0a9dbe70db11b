(* Matrices of two rows and two columns whose determinant has the square 1. Their inverses have entries in the same
   ring, so a pair and its image have the same common divisors. *)
From Coq Require Import Morphisms Setoid Ring.
From Gen Require Import Focc_ring.

Section Unimodular.
  Variable R : commutative_ring.
  Add Ring any_ring : (theory R).
  Local Open Scope ring_scope.

  Definition unimodular (m : R * R * R * R) :=
    let '(m11, m12, m21, m22) := m in (m11 * m22 - m12 * m21) * (m11 * m22 - m12 * m21) == 1.

  Lemma identity : unimodular (1, 0, 0, 1).
  Proof. cbn. ring. Qed.

  Lemma then_step m11 m12 m21 m22 q :
    unimodular (m11, m12, m21, m22) -> unimodular (m21, m22, m11 + q * m21, m12 + q * m22).
  Proof. cbn. intros <-. ring. Qed.

  (** The function transform of the program, which multiplies a matrix and a column. *)
  Variable transform : R * R * R * R -> R -> R -> R * R.
  Hypothesis transform_spec : forall m11 m12 m21 m22 a b,
    fst (transform (m11, m12, m21, m22) a b) == m11 * a + m12 * b
    /\ snd (transform (m11, m12, m21, m22) a b) == m21 * a + m22 * b.

  Lemma compose m n11 n12 n21 n22 : unimodular m -> unimodular (n11, n12, n21, n22) ->
    let '(p11, p21) := transform m n11 n21 in
    let '(p12, p22) := transform m n12 n22 in unimodular (p11, p12, p21, p22).
  Proof.
    destruct m as [[[m11 m12] m21] m22]. intros first second.
    destruct (transform_spec m11 m12 m21 m22 n11 n21) as [e11 e21], (transform_spec m11 m12 m21 m22 n12 n22) as [e12 e22].
    destruct (transform _ n11 n21), (transform _ n12 n22). cbn in *. rewrite e11, e12, e21, e22.
    transitivity (1 * 1 : R); [rewrite <- first at 1; rewrite <- second |]; ring.
  Qed.

  Variable divides : R -> R -> Prop.
  Hypothesis divides_sum : forall d a b u v c, divides d a -> divides d b -> c == u * a + v * b -> divides d c.

  Lemma keeps_divisors m a b d : unimodular m ->
    divides d (fst (transform m a b)) /\ divides d (snd (transform m a b)) <-> divides d a /\ divides d b.
  Proof.
    destruct m as [[[m11 m12] m21] m22]. intros square. cbn in square.
    destruct (transform_spec m11 m12 m21 m22 a b) as [top bottom]. set (det := m11 * m22 - m12 * m21).
    split; intros [first second]; [split | eauto].
    - apply (divides_sum _ _ _ (det * m22) (- det * m12) _ first second). rewrite top, bottom.
      transitivity (1 * a); [| rewrite <- square; unfold det]; ring.
    - apply (divides_sum _ _ _ (- det * m21) (det * m11) _ first second). rewrite top, bottom.
      transitivity (1 * b); [| rewrite <- square; unfold det]; ring.
  Qed.
End Unimodular.
