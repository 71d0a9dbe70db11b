(* Divisibility in a domain whose gcd is a combination of its arguments. Two elements are coprime when one is a
   combination of them, so that each fact here is an identity of polynomials. *)
From Coq Require Import Morphisms Setoid Ring.
From Gen Require Import Focc_ring.
Local Open Scope ring_scope.

(** The methods and theorems of euclidean_domain that matter here, as the library states them. *)
Record gcd_domain := of_theorems {
  ring :> commutative_ring;
  divides : ring -> ring -> bool;
  quo : ring -> ring -> ring;
  gcd : ring -> ring -> ring;
  bezout : ring -> ring -> ring * ring;
  cancel : forall x y z : ring, ~ x == 0 -> x * y == x * z -> y == z;
  divides_quo : forall d a, divides d a = true -> a == quo a d * d;
  divides_intro : forall d a k, a == k * d -> divides d a = true;
  gcd_divides : forall a b, divides (gcd a b) a = true /\ divides (gcd a b) b = true;
  bezout_spec : forall a b, gcd a b == fst (bezout a b) * a + snd (bezout a b) * b
}.
Arguments of_theorems ring {divides quo gcd bezout}.
Arguments divides {_}. Arguments quo {_}. Arguments gcd {_}. Arguments bezout {_}.

Definition coprime {R : commutative_ring} (a b : R) := exists u v, u * a + v * b == 1.

#[export] Instance coprime_is_proper R : Proper (equal ==> equal ==> iff) (@coprime R).
Proof.
  intros a b first c d second. split; intros (u & v & sum); exists u, v; rewrite <- sum; now rewrite first, second.
Qed.

Section Ring.
  Context {R : commutative_ring}.
  Add Ring any_ring : (theory R).
  Implicit Types a b c k : R.

  Lemma coprime_sym a b : coprime a b -> coprime b a.
  Proof. intros (u & v & sum). exists v, u. rewrite <- sum. ring. Qed.

  Lemma coprime_one a : coprime a 1.
  Proof. exists 0, 1. ring. Qed.

  Lemma coprime_mul a b c : coprime a (b * c) <-> coprime a b /\ coprime a c.
  Proof.
    split.
    - intros (u & v & sum). split; [exists u, (v * c) | exists u, (v * b)]; rewrite <- sum; ring.
    - intros [(u & v & first) (s & t & second)]. exists (u + v * b * s), (v * t).
      transitivity (u * a + v * b * (s * a + t * c)); [| rewrite second; etransitivity; [| exact first]]; ring.
  Qed.

  Lemma coprime_factors a b c k : coprime (a * b) (c * k) -> coprime a c.
  Proof. intros (u & v & sum). exists (u * b), (v * k). rewrite <- sum. ring. Qed.

  Lemma coprime_shift a b k : coprime a b -> coprime a (b + k * a).
  Proof. intros (u & v & sum). exists (u - v * k), v. rewrite <- sum. ring. Qed.

  Lemma factor_not_zero a b c : a == b * c -> ~ a == 0 -> ~ b == 0 /\ ~ c == 0.
  Proof. intros product nonzero. split; intros null; apply nonzero; rewrite product, null; ring. Qed.
End Ring.

Section Domain.
  Context {D : gcd_domain}.
  Add Ring any_ring : (theory D).
  Implicit Types a b c : D.

  Lemma divides_iff a b : divides a b = true <-> exists k, b == k * a.
  Proof. split; [eexists; now apply divides_quo | intros [k multiple]; now apply divides_intro with k]. Qed.

  Lemma gcd_factors a b : a == quo a (gcd a b) * gcd a b /\ b == quo b (gcd a b) * gcd a b.
  Proof. split; apply divides_quo, gcd_divides. Qed.

  Lemma product_not_zero a b : ~ a == 0 -> ~ b == 0 -> ~ a * b == 0.
  Proof. intros first second null. apply second, (cancel D a); trivial. rewrite null. ring. Qed.

  Lemma cofactors_coprime a b a' b' : ~ gcd a b == 0 -> a == a' * gcd a b -> b == b' * gcd a b -> coprime a' b'.
  Proof.
    intros nonzero first second. pose proof (bezout_spec D a b) as sum.
    destruct (bezout a b) as [u v]. cbn in sum. set (g := gcd a b) in *. clearbody g.
    exists u, v. apply (cancel D g); trivial. rewrite sum at 2. rewrite first, second. ring.
  Qed.
End Domain.
