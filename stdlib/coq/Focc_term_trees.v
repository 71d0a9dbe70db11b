(* Sparse polynomials as trees of terms. A tree is known by its weights: for any function f of monomials, the sum of
   each coefficient times f of its monomial. What an operation does to the weights does not depend on the order of
   the terms. That order is needed only to read one coefficient, and so to know that a tree is zero. *)
From Coq Require Import ZArith Lia List Bool Morphisms Setoid Ring.
From Gen Require Import Focc_ring.
Import ListNotations.
Local Open Scope ring_scope.

(** * Copies of the functions of the unit lists *)

Definition fold {A B} :=
  fix fold (f : B -> A -> B) start l := match l with [] => start | h :: t => fold f (f start h) t end.
Definition image {A B} := fix image (f : A -> B) l := match l with [] => [] | h :: t => f h :: image f t end.
Definition for_all {A} := fix for_all (p : A -> bool) l := match l with [] => true | h :: t => p h && for_all p t end.
Definition size {A} := fix size (l : list A) := match l with [] => 0%Z | _ :: t => (1 + size t)%Z end.

(** * Sums *)

Section Sums.
  Context {R : commutative_ring}.
  Add Ring any_ring : (theory R).

  Fixpoint sum {A} (f : A -> R) l := match l with [] => 0 | a :: rest => f a + sum f rest end.

  Lemma sum_ext {A} (f g : A -> R) l : (forall a, In a l -> f a == g a) -> sum f l == sum g l.
  Proof. induction l; cbn; intros same; [reflexivity |]. rewrite same, IHl; auto. reflexivity. Qed.

  Lemma sum_add {A} (f g : A -> R) l : sum (fun a => f a + g a) l == sum f l + sum g l.
  Proof. induction l; cbn; rewrite ?IHl; ring. Qed.

  Lemma sum_scale {A} k (f : A -> R) l : sum (fun a => k * f a) l == k * sum f l.
  Proof. induction l; cbn; rewrite ?IHl; ring. Qed.

  Lemma sum_zero {A} (f : A -> R) l : (forall a, In a l -> f a == 0) -> sum f l == 0.
  Proof. induction l; cbn; intros null; rewrite ?null, ?IHl; auto; ring. Qed.

  Lemma sum_swap {A B} (f : A -> B -> R) l m : sum (fun a => sum (f a) m) l == sum (fun b => sum (fun a => f a b) l) m.
  Proof. induction l; cbn; [now rewrite sum_zero | now rewrite sum_add, IHl]. Qed.

  Lemma sum_app {A} (f : A -> R) l m : sum f (l ++ m) == sum f l + sum f m.
  Proof. induction l; cbn; rewrite ?IHl; ring. Qed.

  (** A fold that adds to a measure of its result. *)
  Lemma sum_fold {A B} (measure : B -> R) (step : B -> A -> B) f l :
    (forall b a, In a l -> measure (step b a) == f a + measure b) ->
    forall start, measure (fold step start l) == sum f l + measure start.
  Proof. induction l; cbn; intros adds start; [ring |]. rewrite IHl, adds; auto. ring. Qed.

  Definition weight (terms : list (R * list Z)) f := sum (fun t => fst t * f (snd t)) terms.

  Lemma weight_ext terms f g : (forall m, f m == g m) -> weight terms f == weight terms g.
  Proof. intros same. apply sum_ext. intros. now rewrite same. Qed.

  Lemma weight_scale terms k f : weight terms (fun m => k * f m) == k * weight terms f.
  Proof. unfold weight. rewrite <- sum_scale. apply sum_ext. intros. ring. Qed.

  Lemma weight_sum {A} terms (f : A -> list Z -> R) l :
    weight terms (fun m => sum (fun a => f a m) l) == sum (fun a => weight terms (f a)) l.
  Proof. unfold weight. rewrite sum_swap. apply sum_ext. intros. now rewrite sum_scale. Qed.

  Lemma weight_swap first second f :
    weight first (fun m => weight second (f m)) == weight second (fun n => weight first (fun m => f m n)).
  Proof. unfold weight at 2. rewrite weight_sum. apply sum_ext. intros. apply weight_scale. Qed.
End Sums.

(** * Trees *)

(** The type of the trees and the functions that take it apart. *)
Record trees (R : commutative_ring) := of_equations {
  tree : Type;
  Scalar : R -> tree;
  Terms : list (Z * tree) -> tree;
  scalar_of : tree -> R;
  terms_of : tree -> list (Z * tree);
  has_no_term : tree -> bool;
  merge : (tree -> tree -> tree) -> Z -> list (Z * tree) -> list (Z * tree) -> list (Z * tree);
  merge_equation : forall f shift l total, merge f shift l total =
    match l with
    | [] => total
    | (e, c) :: rest =>
      let put made others := if has_no_term made then others else ((shift + e)%Z, made) :: others in
      match total with
      | [] => put (f c (Terms [])) (merge f shift rest [])
      | lowest :: higher =>
        if (fst lowest <? shift + e)%Z then lowest :: merge f shift l higher
        else let meets := (fst lowest =? shift + e)%Z in
          put (f c (if meets then snd lowest else Terms [])) (merge f shift rest (if meets then higher else total))
      end
    end;
  tree_laws :
    (forall c, scalar_of (Scalar c) = c) /\ scalar_of (Terms []) = 0 /\ (forall l, terms_of (Terms l) = l)
    /\ (forall p, has_no_term p = true -> p = Terms [])
}.
Arguments of_equations R {tree} Scalar Terms scalar_of terms_of has_no_term merge.
Arguments tree {R}. Arguments Scalar {R}. Arguments Terms {R}. Arguments scalar_of {R}. Arguments terms_of {R}.
Arguments has_no_term {R}. Arguments merge {R}. Arguments merge_equation {R}. Arguments tree_laws {R}.

Fixpoint monomial_product (m n : list Z) :=
  match m with [] => [] | i :: m' => match n with [] => [] | j :: n' => (i + j)%Z :: monomial_product m' n' end end.

Lemma monomial_product_comm m : forall n, monomial_product m n = monomial_product n m.
Proof. induction m; intros [|]; cbn; f_equal; auto using Z.add_comm. Qed.

Section Trees.
  Context {R : commutative_ring} (T : trees R) {name : Type}.
  Add Ring any_ring : (theory R).
  Local Notation tree := (tree T).
  Local Notation Terms := (Terms T).
  Local Notation terms_of := (terms_of T).
  Local Notation scalar_of := (scalar_of T).
  Local Notation merge := (merge T).
  Local Notation empty := (Terms []).
  Implicit Types levels : list name.

  Fixpoint ascending (good : tree -> bool) low l :=
    match l with [] => true | (e, c) :: rest => (low <=? e)%Z && (good c && ascending good (e + 1)%Z rest) end.

  Fixpoint well_ordered levels p :=
    match levels with [] => true | _ :: later => ascending (fun c => well_ordered later c) 0%Z (terms_of p) end.

  Fixpoint subtree l e := match l with [] => empty | (i, c) :: rest => if (i =? e)%Z then c else subtree rest e end.

  Fixpoint merge_rows (f : tree -> tree -> tree -> tree) p q total :=
    match p with [] => total | (i, c) :: rest => merge_rows f rest q (merge (fun d s => f c d s) i q total) end.

  Fixpoint fits levels m :=
    match levels with
    | [] => match m with [] => true | _ :: _ => false end
    | _ :: later => match m with [] => false | e :: rest => (0 <=? e)%Z && fits later rest end
    end.

  Fixpoint branch m leaf := match m with [] => leaf | e :: rest => Terms [(e, branch rest leaf)] end.

  Definition scalar c := if eqb c 0 then empty else Scalar T c.

  Fixpoint tree_add levels p q :=
    match levels with
    | [] => scalar (scalar_of p + scalar_of q)
    | _ :: later => Terms (merge (fun c s => tree_add later c s) 0%Z (terms_of p) (terms_of q))
    end.

  Fixpoint tree_neg levels p :=
    match levels with
    | [] => scalar (- scalar_of p)
    | _ :: later => Terms (merge (fun c s => tree_add later (tree_neg later c) s) 0%Z (terms_of p) [])
    end.

  Fixpoint tree_mul_add levels p q total :=
    match levels with
    | [] => scalar (scalar_of p * scalar_of q + scalar_of total)
    | _ :: later =>
      let rows a b := merge_rows (fun c d s => tree_mul_add later c d s) (terms_of a) (terms_of b) (terms_of total) in
      Terms (if (size (terms_of p) <=? size (terms_of q))%Z then rows p q else rows q p)
    end.

  Fixpoint tree_is_zero levels p :=
    match levels with
    | [] => eqb (scalar_of p) 0
    | _ :: later => for_all (fun t => tree_is_zero later (snd t)) (terms_of p)
    end.

  Fixpoint tree_coefficient levels p m :=
    match levels with
    | [] => match m with [] => scalar_of p | _ :: _ => 0 end
    | _ :: later => match m with [] => 0 | e :: rest => tree_coefficient later (subtree (terms_of p) e) rest end
    end.

  Fixpoint tree_terms levels p : list (R * list Z) :=
    match levels with
    | [] => if eqb (scalar_of p) 0 then [] else [(scalar_of p, [])]
    | _ :: later =>
      fold (fun higher t => image (fun inner => (fst inner, fst t :: snd inner)) (tree_terms later (snd t)) ++ higher)
        [] (terms_of p)
    end.

  Let terms_of_terms l : terms_of (Terms l) = l.
  Proof. apply tree_laws. Qed.

  Let scalar_of_empty : scalar_of empty = 0.
  Proof. apply tree_laws. Qed.

  Let no_term p : has_no_term T p = true -> p = empty.
  Proof. apply tree_laws. Qed.

  (** ** Order *)

  Let ascending_cons good low e c l :
    ascending good low ((e, c) :: l) = true <-> (low <= e)%Z /\ good c = true /\ ascending good (e + 1) l = true.
  Proof. cbn. now rewrite !andb_true_iff, Z.leb_le. Qed.

  Let ascending_lower good low high l : ascending good high l = true -> (low <= high)%Z -> ascending good low l = true.
  Proof. destruct l as [| [e c] l]; trivial. rewrite !ascending_cons. intuition lia. Qed.

  Let ascending_in good l t : forall low,
    ascending good low l = true -> In t l -> (low <= fst t)%Z /\ good (snd t) = true.
  Proof.
    induction l as [| [e c] l IH]; [easy |]. intros low (first & here & later)%ascending_cons [<- | member]; auto.
    destruct (IH _ later member). split; trivial. lia.
  Qed.

  Let merge_ascends good f shift :
    good empty = true -> (forall c s, good c = true -> good s = true -> good (f c s) = true) ->
    forall l total low, ascending good (low - shift) l = true -> ascending good low total = true ->
    ascending good low (merge f shift l total) = true.
  Proof.
    intros good_empty keeps. induction l as [| [e c] l IH]; [intros; now rewrite merge_equation |].
    assert (put : forall s others low, ascending good (low - shift) ((e, c) :: l) = true -> good s = true ->
      ascending good (shift + e + 1) others = true ->
      ascending good low (if has_no_term T (f c s) then merge f shift l others
        else ((shift + e)%Z, f c s) :: merge f shift l others) = true).
    { intros s others low (first & here & later)%ascending_cons good_s ordered.
      apply IH in ordered; [| eapply ascending_lower; eauto; lia].
      destruct (has_no_term _ _); [eapply ascending_lower; eauto | apply ascending_cons; repeat split; auto]; lia. }
    induction total as [| [k s] total IH']; intros low left right; rewrite merge_equation; cbv zeta; [now apply put |].
    cbn [fst snd]. apply ascending_cons in right as (first & here & later). destruct (Z.ltb_spec k (shift + e)).
    - apply ascending_cons. repeat split; trivial. apply IH'; trivial. rewrite ascending_cons in *. intuition lia.
    - destruct (Z.eqb_spec k (shift + e)) as [-> |]; apply put; trivial. apply ascending_cons. intuition lia.
  Qed.

  Lemma empty_ordered levels : well_ordered levels empty = true.
  Proof. destruct levels; cbn; now rewrite ?terms_of_terms. Qed.

  Lemma add_ordered levels : forall p q,
    well_ordered levels p = true -> well_ordered levels q = true -> well_ordered levels (tree_add levels p q) = true.
  Proof.
    induction levels; cbn; trivial. intros. rewrite terms_of_terms. apply merge_ascends; auto using empty_ordered.
  Qed.

  Lemma neg_ordered levels : forall p, well_ordered levels p = true -> well_ordered levels (tree_neg levels p) = true.
  Proof.
    induction levels; cbn; trivial. intros. rewrite terms_of_terms.
    apply merge_ascends; auto using empty_ordered, add_ordered.
  Qed.

  Lemma mul_add_ordered levels : forall p q total, well_ordered levels p = true -> well_ordered levels q = true ->
    well_ordered levels total = true -> well_ordered levels (tree_mul_add levels p q total) = true.
  Proof.
    induction levels as [| v later IH]; cbn; trivial. intros a b total first second. rewrite terms_of_terms.
    destruct (_ <=? _)%Z; [revert a b first second | revert b a second first]; intros p q left right.
    all: generalize (terms_of total); induction (terms_of p) as [| [i c] l IH']; cbn [merge_rows]; trivial.
    all: apply ascending_cons in left as (first & here & rest); intros start ordered.
    all: apply IH'; [| apply merge_ascends; auto using empty_ordered]; eapply ascending_lower; eauto; lia.
  Qed.

  Lemma branch_ordered levels leaf : forall m, fits levels m = true -> well_ordered levels (branch m leaf) = true.
  Proof.
    induction levels as [| v later IH]; intros [| e m]; try easy. cbn. rewrite terms_of_terms. cbn.
    intros [low rest]%andb_true_iff. now rewrite low, IH.
  Qed.

  Lemma term_ordered levels leaf m : well_ordered levels (if fits levels m then branch m leaf else empty) = true.
  Proof. destruct (fits levels m) eqn:fit; auto using branch_ordered, empty_ordered. Qed.

  (** ** Weights *)

  Definition weigh levels p := weight (tree_terms levels p).

  Lemma weigh_leaf p f : weigh [] p f == scalar_of p * f [].
  Proof.
    unfold weigh. cbn. destruct (eqb _ _) eqn:null; cbn; [change (scalar_of p == 0) in null; rewrite null |]; ring.
  Qed.

  Lemma weigh_node v later p f :
    weigh (v :: later) p f == sum (fun t => weigh later (snd t) (fun m => f (fst t :: m))) (terms_of p).
  Proof.
    unfold weigh. cbn [tree_terms].
    rewrite (sum_fold (fun l => weight l f) _ (fun t => weight (tree_terms later (snd t)) (fun m => f (fst t :: m))));
      [unfold weight; cbn [sum]; ring |].
    intros higher t _. unfold weight. rewrite sum_app. apply add_is_proper; [| reflexivity].
    induction (tree_terms later (snd t)) as [| inner l IH]; cbn; now rewrite ?IH.
  Qed.

  Lemma weigh_empty levels f : weigh levels empty f == 0.
  Proof. destruct levels; [rewrite weigh_leaf, scalar_of_empty; ring | now rewrite weigh_node, terms_of_terms]. Qed.

  Let scalar_of_scalar c : scalar_of (scalar c) == c.
  Proof.
    unfold scalar. destruct (eqb c 0) eqn:null; [now rewrite scalar_of_empty; symmetry |].
    now rewrite (proj1 (tree_laws T)).
  Qed.

  Let merge_weight (w : Z * tree -> R) added f shift :
    (forall e, w (e, empty) == 0) -> (forall e c s, w ((shift + e)%Z, f c s) == added (e, c) + w ((shift + e)%Z, s)) ->
    forall l total, sum w (merge f shift l total) == sum added l + sum w total.
  Proof.
    intros null adds. induction l as [| [e c] l IH]; [intros; rewrite merge_equation; cbn; ring |].
    assert (put : forall k made others, sum w (if has_no_term T made then others else (k, made) :: others)
      == w (k, made) + sum w others).
    { intros. destruct (has_no_term T made) eqn:none; [rewrite (no_term _ none), null; ring | reflexivity]. }
    induction total as [| [k s] total IH']; rewrite merge_equation; cbv zeta; cbn [fst snd].
    - rewrite put, IH, adds, null. cbn. ring.
    - destruct (k <? shift + e)%Z; [cbn [sum] in *; rewrite IH'; ring |].
      rewrite put, IH, adds. destruct (Z.eqb_spec k (shift + e)) as [-> |]; rewrite ?null; cbn; ring.
  Qed.

  Lemma weigh_add levels : forall p q f, weigh levels (tree_add levels p q) f == weigh levels p f + weigh levels q f.
  Proof.
    induction levels as [| v later IH]; intros; cbn [tree_add]; [rewrite !weigh_leaf, scalar_of_scalar; ring |].
    rewrite !weigh_node, terms_of_terms. apply merge_weight; intros; [apply weigh_empty | apply IH].
  Qed.

  Lemma weigh_neg levels : forall p f, weigh levels (tree_neg levels p) f == - (1) * weigh levels p f.
  Proof.
    induction levels as [| v later IH]; intros; cbn [tree_neg]; [rewrite !weigh_leaf, scalar_of_scalar; ring |].
    rewrite !weigh_node, terms_of_terms, <- sum_scale.
    rewrite (merge_weight _ (fun t => - (1) * weigh later (snd t) (fun m => f (fst t :: m))));
      intros; cbn [sum fst snd].
    - ring.
    - apply weigh_empty.
    - now rewrite weigh_add, IH.
  Qed.

  Definition weigh_product levels p q f := weigh levels p (fun m => weigh levels q (fun n => f (monomial_product m n))).

  Lemma weigh_product_comm levels p q f : weigh_product levels p q f == weigh_product levels q p f.
  Proof.
    etransitivity; [apply weight_swap |]. apply weight_ext. intros m. apply weight_ext. intros n.
    now rewrite monomial_product_comm.
  Qed.

  Let weigh_rows v later step p q total f :
    (forall c d s g, weigh later (step c d s) g == weigh_product later c d g + weigh later s g) ->
    weigh (v :: later) (Terms (merge_rows step (terms_of p) (terms_of q) (terms_of total))) f
    == weigh_product (v :: later) p q f + weigh (v :: later) total f.
  Proof.
    intros adds. unfold weigh_product.
    rewrite (weigh_node _ _ total), (weigh_node _ _ p), weigh_node, terms_of_terms. generalize (terms_of total).
    induction (terms_of p) as [| [i c] l IH]; intros start; cbn [merge_rows sum fst snd]; [ring |].
    rewrite IH, (merge_weight _ (fun t => weigh_product later c (snd t) (fun m => f ((i + fst t)%Z :: m))));
      [| intros; apply weigh_empty | intros; apply adds].
    rewrite (Radd_assoc (theory R)). apply add_is_proper; [| reflexivity].
    rewrite (Radd_comm (theory R)). apply add_is_proper; [| reflexivity].
    etransitivity; [symmetry; apply weight_sum |]. apply weight_ext. intros m. now rewrite weigh_node.
  Qed.

  Lemma weigh_mul_add levels : forall p q total f,
    weigh levels (tree_mul_add levels p q total) f == weigh_product levels p q f + weigh levels total f.
  Proof.
    induction levels as [| v later IH]; intros; cbn [tree_mul_add].
    - unfold weigh_product. rewrite !weigh_leaf, scalar_of_scalar. cbn. ring.
    - destruct (_ <=? _)%Z; [| rewrite weigh_product_comm]; now apply weigh_rows.
  Qed.

  Lemma weigh_branch levels c : forall m f, fits levels m = true -> weigh levels (branch m (Scalar T c)) f == c * f m.
  Proof.
    induction levels as [| v later IH]; intros [| e m] f; try easy; cbn [branch fits].
    - intros _. now rewrite weigh_leaf, (proj1 (tree_laws T)).
    - intros [_ rest]%andb_true_iff. rewrite weigh_node, terms_of_terms. cbn [sum fst snd]. rewrite IH by trivial. ring.
  Qed.

  Lemma weigh_zero levels : forall p f, tree_is_zero levels p = true -> weigh levels p f == 0.
  Proof.
    induction levels as [| v later IH]; intros p f; cbn [tree_is_zero].
    - intros null. change (scalar_of p == 0) in null. rewrite weigh_leaf, null. ring.
    - rewrite weigh_node. induction (terms_of p) as [| t l IH']; [reflexivity |]. cbn [for_all sum].
      intros [here rest]%andb_true_iff. rewrite IH, IH' by trivial. ring.
  Qed.

  (** ** Where the order matters *)

  Lemma terms_fit levels : forall p, well_ordered levels p = true ->
    forall t, In t (tree_terms levels p) -> fits levels (snd t) = true /\ ~ fst t == 0.
  Proof.
    induction levels as [| v later IH]; intros p ordered; cbn [tree_terms].
    - destruct (eqb _ _) eqn:null; [easy |]. intros t [<- | []]. split; trivial. unfold equal. cbn. congruence.
    - pose proof (fun t => ascending_in _ _ t _ ordered) as each. clear ordered.
      set (start := @nil (R * list Z)).
      assert (so_far : forall t, In t start -> fits (v :: later) (snd t) = true /\ ~ fst t == 0) by easy.
      revert so_far. generalize start. induction (terms_of p) as [| [e c] l IH']; trivial. intros higher so_far.
      apply IH'; [auto with datatypes |]. intros t [member |]%in_app_or; auto.
      destruct (each (e, c)) as [low ordered]; [now left |]. specialize (IH _ ordered). cbn [fst snd] in *.
      induction (tree_terms later c) as [| inner terms IH'']; [easy |].
      destruct member as [<- |]; [cbn [fits fst snd]; rewrite (proj2 (Z.leb_le _ _) low); apply IH |];
        auto with datatypes.
  Qed.

  Definition indicator (m n : list Z) : R := if list_eq_dec Z.eq_dec m n then 1 else 0.

  Let weigh_nothing levels p f : (forall m, f m == 0) -> weigh levels p f == 0.
  Proof. intros null. apply sum_zero. intros. rewrite null. ring. Qed.

  Lemma coefficient_weight levels : forall p m, well_ordered levels p = true ->
    tree_coefficient levels p m == weigh levels p (indicator m).
  Proof.
    induction levels as [| v later IH]; intros p m ordered; [rewrite weigh_leaf; destruct m; cbn; ring |].
    rewrite weigh_node. destruct m as [| e m]; [symmetry; apply sum_zero; intros; now apply weigh_nothing |].
    assert (other : forall i c, i <> e -> weigh later c (fun n => indicator (e :: m) (i :: n)) == 0).
    { intros. apply weigh_nothing. intros n. unfold indicator. destruct (list_eq_dec _ _ _); [congruence | easy]. }
    cbn [tree_coefficient well_ordered] in *. revert ordered. generalize 0%Z.
    induction (terms_of p) as [| [i c] l IH']; cbn [subtree sum fst snd]; intros low.
    - intros _. rewrite IH by apply empty_ordered. apply weigh_empty.
    - intros (_ & here & rest)%ascending_cons. destruct (Z.eqb_spec i e) as [-> |].
      + rewrite sum_zero, IH, (Radd_comm (theory R)), (Radd_0_l (theory R)); trivial.
        * apply weight_ext. intros n. unfold indicator. do 2 destruct (list_eq_dec _ _ _); easy || congruence.
        * intros t member. apply other. destruct (ascending_in _ _ _ _ rest member). lia.
      + rewrite other, (IH' _ rest) by trivial. ring.
  Qed.

  Lemma zero_by_coefficients levels : forall p, well_ordered levels p = true ->
    (forall m, tree_coefficient levels p m == 0) -> tree_is_zero levels p = true.
  Proof.
    induction levels as [| v later IH]; intros p ordered null; [apply (null []) |]. cbn in ordered |- *.
    assert (each : forall e m, (0 <= e)%Z -> tree_coefficient later (subtree (terms_of p) e) m == 0)
      by (intros e m _; apply (null (e :: m))).
    clear null. revert ordered each. generalize 0%Z. induction (terms_of p) as [| [i c] l IH']; trivial.
    intros low (first & here & rest)%ascending_cons each. cbn in each |- *. apply andb_true_iff. split.
    - apply IH; trivial. intros m. specialize (each i m first). now rewrite Z.eqb_refl in each.
    - apply (IH' _ rest). intros e m above. specialize (each e m ltac:(lia)). now destruct (Z.eqb_spec i e); [lia |].
  Qed.
End Trees.

(** Proves that what an operation packs is well ordered, given that what it unpacks is. *)
Ltac keeps_order T holds :=
  intros;
  first [ exact (add_ordered T _ _ _ (holds _) (holds _)) | exact (neg_ordered T _ _ (holds _))
        | exact (mul_add_ordered T _ _ _ _ (holds _) (holds _) (empty_ordered T _)) | exact (term_ordered T _ _ _) ].
