(* The ring of sparse polynomials. Two of them are equal when they have the same weights, and the weight of a
   product is a double sum. Each law follows from those two facts, and a value at a point is one of the weights. *)
From Coq Require Import ZArith Lia ZifyBool List Bool Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_term_trees.
Import ListNotations.
Local Open Scope ring_scope.

(** The carrier of sparse_polynomials, with the facts of its invariant. *)
Record polynomials := of_invariant {
  R : commutative_ring;
  T : trees R;
  name : Type;
  names : list name;
  polynomial : Type;
  pack : tree T -> polynomial;
  unpack : polynomial -> tree T;
  ordered : forall p, well_ordered T names (unpack p) = true;
  unpack_pack : forall t, well_ordered T names t = true -> unpack (pack t) = t
}.
Arguments of_invariant {R} T {name} names {polynomial}.

Lemma monomial_product_assoc m : forall n k,
  monomial_product (monomial_product m n) k = monomial_product m (monomial_product n k).
Proof. induction m; intros [|] [|]; cbn; f_equal; auto with zarith. Qed.

Lemma product_fits {A} (levels : list A) : forall m n,
  fits levels m = true -> fits levels n = true -> fits levels (monomial_product m n) = true.
Proof.
  induction levels; intros [|] [|]; try easy. cbn. rewrite !andb_true_iff, !Z.leb_le. intuition (auto || lia).
Qed.

Definition no_exponents {A} (levels : list A) := image (fun _ => 0%Z) levels.

Lemma no_exponents_fit {A} (levels : list A) : fits levels (no_exponents levels) = true.
Proof. now induction levels. Qed.

Lemma no_exponents_neutral {A} (levels : list A) : forall m,
  fits levels m = true -> monomial_product (no_exponents levels) m = m.
Proof. induction levels; intros [|]; try easy. cbn. intros [_ rest]%andb_true_iff. f_equal. auto. Qed.

Definition one_exponent {A} := fix go (levels : list A) i :=
  match levels with [] => [] | _ :: later => (if (i =? 0)%Z then 1%Z else 0%Z) :: go later (i - 1)%Z end.

Lemma one_exponent_fits {A} (levels : list A) : forall i, fits levels (one_exponent levels i) = true.
Proof. induction levels; trivial. intros i. cbn. now destruct (i =? 0)%Z; cbn. Qed.

Definition component {A} := fix go (l : list A) i otherwise :=
  match l with [] => otherwise | h :: t => if (i =? 0)%Z then h else go t (i - 1)%Z otherwise end.

Section Polynomials.
  Variable P : polynomials.
  Local Notation R := (R P).
  Local Notation T := (T P).
  Local Notation names := (names P).
  Local Notation pack := (pack P).
  Local Notation unpack := (unpack P).
  Add Ring any_ring : (theory R).

  Definition null := pack (Terms T []).
  Definition plus p q := pack (tree_add T names (unpack p) (unpack q)).
  Definition opposite p := pack (tree_neg T names (unpack p)).
  Definition times p q := pack (tree_mul_add T names (unpack p) (unpack q) (Terms T [])).
  Definition same p q := tree_is_zero T names (tree_add T names (unpack p) (tree_neg T names (unpack q))).
  Definition term c m := pack (if fits names m then branch T m (Scalar T c) else Terms T []).
  Definition constant c := term c (no_exponents names).
  Definition coefficient p m := tree_coefficient T names (unpack p) m.
  Definition to_list p := tree_terms T names (unpack p).
  Definition of_list terms := fold (fun total t => plus (term (fst t) (snd t)) total) null terms.
  Local Notation "p ~ q" := (same p q = true) (at level 70).
  Local Notation W p := (weight (to_list p)).

  Local Hint Resolve ordered empty_ordered add_ordered neg_ordered mul_add_ordered branch_ordered : core.

  Let W_pack t f : well_ordered T names t = true -> W (pack t) f == weigh T names t f.
  Proof. intros holds. unfold to_list. now rewrite unpack_pack. Qed.

  Let W_null f : W null f == 0.
  Proof. unfold null. rewrite W_pack; auto. apply weigh_empty. Qed.

  Let W_plus p q f : W (plus p q) f == W p f + W q f.
  Proof. unfold plus. rewrite W_pack; auto. apply weigh_add. Qed.

  Let W_opposite p f : W (opposite p) f == - (1) * W p f.
  Proof. unfold opposite. rewrite W_pack; auto. apply weigh_neg. Qed.

  Let W_times p q f : W (times p q) f == W p (fun m => W q (fun n => f (monomial_product m n))).
  Proof.
    unfold times. rewrite W_pack, weigh_mul_add, weigh_empty; auto. unfold weigh_product, weigh, to_list. ring.
  Qed.

  Let W_term c m f : W (term c m) f == if fits names m then c * f m else 0.
  Proof. unfold term. destruct (fits names m) eqn:fit; rewrite W_pack; auto using weigh_branch, weigh_empty. Qed.

  Let W_constant c f : W (constant c) f == c * f (no_exponents names).
  Proof. unfold constant. now rewrite W_term, no_exponents_fit. Qed.

  Let W_ext p f g : (forall m, fits names m = true -> f m == g m) -> W p f == W p g.
  Proof. intros agree. apply sum_ext. intros t [fit _]%terms_fit; auto. now rewrite agree. Qed.

  Let W_coefficient p m : coefficient p m == W p (indicator m).
  Proof. apply coefficient_weight, ordered. Qed.

  Let weights_agree p q : p ~ q -> forall f, W p f == W q f.
  Proof.
    intros equal f. apply (weigh_zero _ _ _ f) in equal. rewrite weigh_add, weigh_neg in equal.
    transitivity (0 + W q f); [rewrite <- equal; unfold weigh, to_list |]; ring.
  Qed.

  Theorem eq_spec p q : p ~ q <-> forall m, coefficient p m == coefficient q m.
  Proof.
    split; [intros equal m; rewrite !W_coefficient; now apply weights_agree |].
    intros agree. apply zero_by_coefficients; auto. intros m. specialize (agree m). rewrite !W_coefficient in agree.
    rewrite coefficient_weight, weigh_add, weigh_neg; auto. unfold weigh, to_list in *. rewrite agree. ring.
  Qed.

  Let by_weights p q : (forall f, W p f == W q f) -> p ~ q.
  Proof. intros agree. apply eq_spec. intros m. now rewrite !W_coefficient. Qed.

  (** * The laws of a ring *)

  Theorem eq_refl p : p ~ p.
  Proof. now apply by_weights. Qed.

  Theorem eq_sym p q : p ~ q -> q ~ p.
  Proof. intros equal. apply by_weights. symmetry. now apply weights_agree. Qed.

  Theorem eq_trans p q s : p ~ q -> q ~ s -> p ~ s.
  Proof. intros first second. apply by_weights. intros f. transitivity (W q f); now apply weights_agree. Qed.

  Theorem add_compatible p q s t : p ~ q -> s ~ t -> plus p s ~ plus q t.
  Proof. intros first second. apply by_weights. intros f. rewrite !W_plus. apply add_is_proper; auto. Qed.

  Theorem neg_compatible p q : p ~ q -> opposite p ~ opposite q.
  Proof. intros equal. apply by_weights. intros f. now rewrite !W_opposite, (weights_agree _ _ equal). Qed.

  Theorem mul_compatible p q s t : p ~ q -> s ~ t -> times p s ~ times q t.
  Proof.
    intros first second. apply by_weights. intros f. rewrite !W_times, (weights_agree _ _ first). apply W_ext. auto.
  Qed.

  Theorem add_assoc p q s : plus (plus p q) s ~ plus p (plus q s).
  Proof. apply by_weights. intros f. rewrite !W_plus. ring. Qed.

  Theorem add_comm p q : plus p q ~ plus q p.
  Proof. apply by_weights. intros f. rewrite !W_plus. ring. Qed.

  Theorem zero_add p : plus null p ~ p.
  Proof. apply by_weights. intros f. rewrite W_plus, W_null. ring. Qed.

  Theorem neg_add p : plus (opposite p) p ~ null.
  Proof. apply by_weights. intros f. rewrite W_plus, W_opposite, W_null. ring. Qed.

  Theorem mul_assoc p q s : times (times p q) s ~ times p (times q s).
  Proof.
    apply by_weights. intros f. rewrite !W_times. apply W_ext. intros m _. rewrite W_times.
    apply W_ext. intros n _. apply W_ext. intros k _. now rewrite monomial_product_assoc.
  Qed.

  Theorem mul_comm p q : times p q ~ times q p.
  Proof. apply by_weights. intros f. rewrite !W_times. apply weigh_product_comm. Qed.

  Theorem one_mul p : times (constant 1) p ~ p.
  Proof.
    apply by_weights. intros f. rewrite W_times, W_constant, (Rmul_1_l (theory R)).
    apply W_ext. intros m fit. now rewrite no_exponents_neutral.
  Qed.

  Theorem mul_add p q s : times p (plus q s) ~ plus (times p q) (times p s).
  Proof.
    apply by_weights. intros f. rewrite W_plus, !W_times, !(weight_swap (to_list p)). apply W_plus.
  Qed.

  Theorem of_int_spec (of_int : Z -> R) :
    of_int 0%Z == 0 /\ (forall k, of_int (k + 1)%Z == of_int k + 1) ->
    constant (of_int 0%Z) ~ null /\ forall k, constant (of_int (k + 1)%Z) ~ plus (constant (of_int k)) (constant 1).
  Proof.
    intros [start step]. split; intros; apply by_weights; intros f;
      rewrite ?W_plus, ?W_null, !W_constant, ?start, ?step; ring.
  Qed.

  (** * Terms and coefficients *)

  Theorem term_compatible a b m : a == b -> term a m ~ term b m.
  Proof. intros equal. apply by_weights. intros f. rewrite !W_term. destruct (fits _ _); now rewrite ?equal. Qed.

  Theorem coefficient_add p q m : coefficient (plus p q) m == coefficient p m + coefficient q m.
  Proof. rewrite !W_coefficient. apply W_plus. Qed.

  Theorem coefficient_term c m : fits names m = true -> coefficient (term c m) m == c.
  Proof.
    intros fit. rewrite W_coefficient, W_term, fit. unfold indicator. destruct (list_eq_dec _ _ _); [ring | easy].
  Qed.

  Theorem coefficient_elsewhere (decide : forall m n : list Z, {m = n} + {m <> n}) c m n :
    negb (if decide m n then true else false) = true -> coefficient (term c m) n == 0.
  Proof.
    destruct (decide m n); [easy |]. intros _. rewrite W_coefficient, W_term. unfold indicator.
    destruct (list_eq_dec _ _ _); [congruence |]. destruct (fits _ _); ring.
  Qed.

  Theorem term_mul a b m n : fits names m = true -> fits names n = true ->
    times (term a m) (term b n) ~ term (a * b) (monomial_product m n).
  Proof.
    intros first second. apply by_weights. intros f.
    rewrite W_times, W_term, first, W_term, second, W_term, product_fits by trivial. ring.
  Qed.

  Theorem to_list_spec p : of_list (to_list p) ~ p.
  Proof.
    apply by_weights. intros f. unfold of_list.
    rewrite (sum_fold (fun q => W q f) _ (fun t => fst t * f (snd t))), W_null; [unfold weight; ring |].
    intros q t [fit _]%terms_fit; auto. now rewrite W_plus, W_term, fit.
  Qed.

  Theorem to_list_terms p : for_all (fun t => fits names (snd t) && negb (eqb (fst t) 0)) (to_list p) = true.
  Proof.
    pose proof (terms_fit T names _ (ordered P p)) as each. fold (to_list p) in each.
    induction (to_list p) as [| t l IH]; trivial. destruct (each t) as [fit nonzero%not_true_is_false]; [now left |].
    cbn [for_all]. rewrite fit, nonzero. auto with datatypes.
  Qed.

  (** * Values *)

  Variable power : R -> Z -> R.
  Hypothesis power_laws :
    (forall x, power x 0 == 1 /\ power x 1 == x)
    /\ (forall x m n, (0 <=? m)%Z = true -> (0 <=? n)%Z = true -> power x (m + n) == power x m * power x n)
    /\ (forall x y n, x == y -> power x n == power y n).

  Fixpoint tree_value (levels : list (name P)) p point :=
    match levels with
    | [] => scalar_of T p
    | _ :: later =>
      fold (fun total t => total + power (hd 0 point) (fst t) * tree_value later (snd t) (tl point)) 0 (terms_of T p)
    end.

  Definition evaluate p point := tree_value names (unpack p) point.

  Fixpoint value m point := match m with [] => 1 | e :: rest => power (hd 0 point) e * value rest (tl point) end.

  Let W_evaluate p point : evaluate p point == W p (fun m => value m point).
  Proof.
    unfold evaluate. change (W p) with (weigh T names (unpack p)). generalize (unpack p) point. clear - power.
    induction names as [| v later IH]; intros t at_point; [rewrite weigh_leaf; cbn; ring |].
    rewrite weigh_node. cbn [tree_value].
    rewrite <- (Radd_0_l (theory R) (sum _ _)), (Radd_comm (theory R) 0). apply (sum_fold (fun x => x)).
    intros total u _. rewrite (IH (snd u) (tl at_point)). unfold weigh. cbn [value]. rewrite weight_scale. ring.
  Qed.

  Fixpoint same_points (a b : list R) :=
    match a, b with [], [] => true | x :: a', y :: b' => eqb x y && same_points a' b' | _, _ => false end.

  Theorem evaluate_compatible p q a b : p ~ q -> same_points a b = true -> evaluate p a == evaluate q b.
  Proof.
    intros equal near. rewrite !W_evaluate, (weights_agree _ _ equal). apply weight_ext. intros m. revert a b near.
    induction m as [| e m IH]; intros [| x a] [| y b]; try easy. intros [here rest]%andb_true_iff.
    apply mul_is_proper; [now apply power_laws | now apply IH].
  Qed.

  Theorem evaluate_add p q point : evaluate (plus p q) point == evaluate p point + evaluate q point.
  Proof. rewrite !W_evaluate. apply W_plus. Qed.

  Let value_product (levels : list (name P)) : forall m n point, fits levels m = true -> fits levels n = true ->
    value (monomial_product m n) point == value m point * value n point.
  Proof.
    induction levels as [| v later IH]; intros [| i m] [| j n] point; try easy; cbn; [intros; ring |].
    intros [? ?]%andb_true_iff [? ?]%andb_true_iff. rewrite IH, (proj1 (proj2 power_laws)) by trivial. ring.
  Qed.

  Theorem evaluate_mul p q point : evaluate (times p q) point == evaluate p point * evaluate q point.
  Proof.
    rewrite !W_evaluate, W_times, (Rmul_comm (theory R)), <- weight_scale. apply W_ext. intros m first.
    rewrite (Rmul_comm (theory R)), <- weight_scale. apply W_ext. intros n second. now apply (value_product names).
  Qed.

  Theorem evaluate_constant c point : evaluate (constant c) point == c.
  Proof.
    rewrite W_evaluate, W_constant. clear - power_laws. revert point.
    induction names as [| v later IH]; intros point; cbn; [ring |].
    rewrite (proj1 (proj1 power_laws _)), (Rmul_1_l (theory R)). apply IH.
  Qed.

  Let value_one_exponent (levels : list (name P)) : forall i point, (i < size levels)%Z ->
    value (one_exponent levels i) point == if (i <? 0)%Z then 1 else component point i 0.
  Proof.
    induction levels as [| v later IH]; intros i point bound; [now rewrite (proj2 (Z.ltb_lt i 0) bound) |].
    assert (0 <= size later)%Z by (clear; induction later; cbn [size]; lia).
    cbn [one_exponent value size] in *. rewrite IH by lia. destruct (proj1 power_laws (hd 0 point)) as [none once].
    destruct (Z.eqb_spec i 0) as [-> | other]; [rewrite once; destruct point; cbn; ring |].
    rewrite none, (Rmul_1_l (theory R)). replace (i - 1 <? 0)%Z with (i <? 0)%Z by lia.
    destruct point; cbn; [| apply Z.eqb_neq in other as ->]; reflexivity.
  Qed.

  Theorem evaluate_variable i point : (0 <=? i)%Z && (i <? size names)%Z = true ->
    evaluate (if (0 <=? i)%Z && (i <? size names)%Z then term 1 (one_exponent names i) else null) point
    == component point i 0.
  Proof.
    intros range. rewrite range, W_evaluate, W_term, one_exponent_fits, value_one_exponent by lia.
    replace (i <? 0)%Z with false by lia. ring.
  Qed.
End Polynomials.

(** * Tactics for scripts
    Each proves whichever theorem of its group is the goal. *)

Ltac ring_law P :=
  first [ exact (eq_refl P) | exact (eq_sym P) | exact (eq_trans P) | exact (neg_compatible P)
        | exact (add_compatible P) | exact (mul_compatible P) | exact (add_assoc P) | exact (add_comm P)
        | exact (zero_add P) | exact (neg_add P) | exact (mul_assoc P) | exact (mul_comm P) | exact (one_mul P)
        | exact (mul_add P) ].

Ltac law_of_terms P decide :=
  first [ exact (term_compatible P) | exact (eq_spec P) | exact (coefficient_add P) | exact (coefficient_term P)
        | exact (term_mul P) | exact (to_list_spec P) | exact (to_list_terms P)
        | exact (coefficient_elsewhere P decide) ].

Ltac law_of_values P power laws :=
  first [ exact (evaluate_add P power) | exact (evaluate_compatible P power laws)
        | exact (evaluate_mul P power laws) | exact (evaluate_constant P power laws)
        | exact (evaluate_variable P power laws) ].
