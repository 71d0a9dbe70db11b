(* Henrici's sum and product of the fractions a / b and c / e. They are right for any fractions, and they are in
   lowest terms if those are. *)
From Coq Require Import Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_divisibility.
Local Open Scope ring_scope.

Section Pairs.
  Variable R : commutative_ring.
  Add Ring any_ring : (theory R).
  Implicit Types a b : R.

  (** The pair x is the fraction a / b, and is in lowest terms under a condition. *)
  Definition is_fraction (x : R * R) a b (condition : Prop) :=
    ~ snd x == 0 /\ ~ b == 0 /\ fst x * b == a * snd x /\ (condition -> coprime (fst x) (snd x)).

  (** The same in the words of the library, where a denominator of zero counts as one. *)
  Lemma as_stated x a b condition : is_fraction x a b condition ->
    let below := if eqb (snd x) 0 then 1 else snd x in
    (~ b == 0 /\ fst x * b == a * below) /\ (condition -> coprime (fst x) below).
  Proof. intros [nonzero%Bool.not_true_is_false rest]. rewrite nonzero. cbn. tauto. Qed.

  (** The reciprocal of a / b, with both parts times a unit. *)
  Theorem reciprocal_spec a b u : ~ a == 0 -> (exists v, u * v == 1) -> is_fraction (u * b, u * a) b a (coprime a b).
  Proof.
    intros nonzero [v inverse]. repeat split; cbn [fst snd]; trivial; [| ring |].
    - intros null. apply nonzero. transitivity (u * v * a); [rewrite inverse; ring |].
      transitivity (v * (u * a)); [| rewrite null]; ring.
    - intros (s & t & one). exists (v * t), (v * s).
      transitivity (u * v * (s * a + t * b)); [| rewrite inverse, one]; ring.
  Qed.
End Pairs.

Section Henrici.
  Variable D : gcd_domain.
  Add Ring any_ring : (theory D).
  Implicit Types a b c e g : D.

  Definition divide a g := if eqb g 1 then a else quo a g.

  Definition sum a b c e :=
    let g := gcd b e in
    let above := a * divide e g + c * divide b g in
    let h := gcd above g in
    (divide above h, divide b g * divide e h).

  Definition product a b c e :=
    (divide a (gcd a e) * divide c (gcd c b), divide b (gcd c b) * divide e (gcd a e)).

  Let divide_spec a k g : a == k * g -> a == divide a g * g.
  Proof.
    intros multiple. unfold divide. destruct (eqb g 1) eqn:unit.
    - change (g == 1) in unit. rewrite unit. ring.
    - now apply divides_quo, divides_intro with k.
  Qed.

  Let split_gcd a b : ~ b == 0 ->
    let g := gcd a b in a == divide a g * g /\ b == divide b g * g /\ coprime (divide a g) (divide b g).
  Proof.
    intros nonzero g. destruct (gcd_factors a b) as [first%divide_spec second%divide_spec].
    repeat split; trivial. apply (cofactors_coprime a b); trivial. apply (factor_not_zero _ _ _ second nonzero).
  Qed.

  Theorem sum_spec a b c e : ~ b == 0 -> ~ e == 0 ->
    is_fraction D (sum a b c e) (a * e + c * b) (b * e) (coprime a b /\ coprime c e).
  Proof.
    intros b_nonzero e_nonzero. unfold sum, is_fraction. cbn [fst snd].
    destruct (split_gcd b e e_nonzero) as (of_b & of_e & apart).
    set (g := gcd b e) in *. set (b' := divide b g) in *. set (e' := divide e g) in *. set (t := a * e' + c * b').
    destruct (factor_not_zero _ _ _ of_b b_nonzero) as [b'_nonzero g_nonzero].
    destruct (split_gcd t g g_nonzero) as (of_t & of_g & reduced).
    set (h := gcd t g) in *. set (t' := divide t h) in *. set (g' := divide g h) in *. clearbody t' g' h b' e' g.
    assert (multiple : e == e' * g' * h) by (rewrite of_e, of_g; ring).
    destruct (factor_not_zero _ _ _ multiple e_nonzero) as [rest_nonzero h_nonzero].
    assert (rest : divide e h == e' * g').
    { apply (cancel D h); trivial.
      transitivity e; [rewrite (divide_spec _ _ _ multiple) at 2 | rewrite multiple]; ring. }
    rewrite rest. repeat split; try now apply product_not_zero.
    - transitivity (t * g * (b' * (e' * g'))); [rewrite of_t, of_b, multiple | unfold t; rewrite of_b, of_e]; ring.
    - rewrite of_b, of_e. intros [[first _]%coprime_mul [second _]%coprime_mul].
      assert (factor : forall k, coprime k t -> coprime t' k).
      { intros k. rewrite of_t. now intros [?%coprime_sym _]%coprime_mul. }
      rewrite !coprime_mul. repeat split; trivial; apply factor; unfold t.
      + apply coprime_shift, coprime_mul. auto using coprime_sym.
      + rewrite (Radd_comm (theory D)). apply coprime_shift, coprime_mul. auto using coprime_sym.
  Qed.

  Theorem product_spec a b c e : ~ b == 0 -> ~ e == 0 ->
    is_fraction D (product a b c e) (a * c) (b * e) (coprime a b /\ coprime c e).
  Proof.
    intros b_nonzero e_nonzero. unfold product, is_fraction. cbn [fst snd].
    destruct (split_gcd a e e_nonzero) as (of_a & of_e & a_e), (split_gcd c b b_nonzero) as (of_c & of_b & c_b).
    set (g := gcd a e) in *. set (h := gcd c b) in *. set (a' := divide a g) in *. set (b' := divide b h) in *.
    set (c' := divide c h) in *. set (e' := divide e g) in *. clearbody a' b' c' e' g h.
    destruct (factor_not_zero _ _ _ of_b b_nonzero), (factor_not_zero _ _ _ of_e e_nonzero).
    repeat split; try (now apply product_not_zero); rewrite of_a, of_b, of_c, of_e; [ring |].
    intros [a_b%coprime_factors c_e%coprime_factors].
    apply coprime_mul. split; apply coprime_sym, coprime_mul; auto using coprime_sym.
  Qed.
End Henrici.
