(* Vectors and matrices over a commutative ring, for the units vectors and matrices. A vector is a list, and a
   matrix is a list of rows. What a list lacks counts as zero, so no lemma needs shapes to agree.
   Each function here is a copy of the library's that Coq finds convertible with it. *)
From Coq Require Import ZArith List Lia ZifyBool Morphisms Setoid Ring.
From Gen Require Import Focc_ring.
Import ListNotations.

(** Induction on an integer that counts down to zero. *)
Lemma count_down (P : Z -> Prop) :
  (forall n, (n <= 0)%Z -> P n) -> (forall n, (0 < n)%Z -> P (n - 1)%Z -> P n) -> forall n, P n.
Proof.
  intros none step n. induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)).
  destruct (Z_le_gt_dec n 0); [now apply none |]. apply step; [| apply IH]; lia.
Qed.

Lemma counted_repeat {A} {x : A} {f : Z -> list A} :
  (forall n, f n = if (n <=? 0)%Z then [] else x :: f (n - 1)%Z) -> forall n, f n = repeat x (Z.to_nat n).
Proof.
  intros equation n. induction n as [n none | n some IH] using count_down; rewrite equation;
    destruct (Z.leb_spec n 0); try lia; [now replace (Z.to_nat n) with O by lia |].
  rewrite IH. now replace (Z.to_nat n) with (S (Z.to_nat (n - 1))) by lia.
Qed.

(** The library's map, append, nth, take, drop and length. *)
Definition each {A B} :=
  fix each (f : A -> B) (l : list A) := match l with [] => [] | x :: rest => f x :: each f rest end.
Definition append {A} := fix append (l m : list A) := match l with [] => m | x :: rest => x :: append rest m end.
Definition at_index {A} := fix at_index (l : list A) (i : Z) (otherwise : A) :=
  match l with [] => otherwise | x :: rest => if (i =? 0)%Z then x else at_index rest (i - 1)%Z otherwise end.
Definition take {A} := fix take (n : Z) (l : list A) :=
  match l with [] => [] | x :: rest => if (n <=? 0)%Z then [] else x :: take (n - 1)%Z rest end.
Definition drop {A} := fix drop (n : Z) (l : list A) :=
  match l with [] => [] | _ :: rest => if (n <=? 0)%Z then l else drop (n - 1)%Z rest end.
Definition size A := fix size (l : list A) : Z := match l with [] => 0%Z | _ :: rest => (1 + size rest)%Z end.
Arguments size {A}.

Lemma size_spec {A} (l : list A) : size l = Z.of_nat (length l).
Proof. induction l; cbn [size length]; lia. Qed.

Lemma each_spec {A B} (f : A -> B) l : each f l = map f l.
Proof. induction l; cbn; congruence. Qed.

Lemma take_and_drop {A} (l : list A) n : (0 <= n <= size l)%Z -> take n l ++ drop n l = l /\ size (take n l) = n.
Proof.
  revert n. induction l as [| x l IH]; intros n inside; cbn [take drop size] in *; [split; [reflexivity | lia] |].
  destruct (Z.leb_spec n 0); cbn [app size]; [split; [reflexivity | lia] |].
  destruct (IH (n - 1)%Z) as [-> ->]; [| split; [reflexivity |]]; lia.
Qed.

Lemma drop_one {A} (l : list A) : drop 1 l = tl l.
Proof. now destruct l as [| x [| y l]]. Qed.

Section Vectors.
  Context {R : commutative_ring}.
  Add Ring any_ring : (theory R).
  Local Open Scope ring_scope.
  Implicit Types (u v w c : list R) (m : list (list R)) (k x y : R).

  Fixpoint component v (i : Z) : R :=
    match v with [] => 0 | x :: rest => if (i =? 0)%Z then x else component rest (i - 1)%Z end.
  Definition same u v := forall i, component u i == component v i.
  Definition vanishes v := forall i, component v i == 0.
  Definition vanishes_from (n : Z) v := forall i, (n <= i)%Z -> component v i == 0.

  Lemma component_outside v i : (i < 0 \/ Z.of_nat (length v) <= i)%Z -> component v i = 0.
  Proof.
    revert i. induction v as [| x v IH]; intros i outside; [reflexivity |]. cbn [component length] in *.
    destruct (Z.eqb_spec i 0); [| apply IH]; lia.
  Qed.

  Lemma component_after x v i : (0 <= i)%Z -> component (x :: v) (i + 1) = component v i.
  Proof. intro inside. cbn. destruct (Z.eqb_spec (i + 1) 0); [| f_equal]; lia. Qed.

  Lemma component_tl v i : component (tl v) i = if (i <? 0)%Z then 0 else component v (i + 1).
  Proof.
    destruct (Z.ltb_spec i 0); [apply component_outside; lia |].
    destruct v; [reflexivity | now rewrite component_after].
  Qed.

  Lemma component_app u v i :
    component (u ++ v) i = if (i <? size u)%Z then component u i else component v (i - size u).
  Proof.
    revert i. induction u as [| x u IH]; intro i; cbn [app component size].
    - rewrite Z.sub_0_r. destruct (Z.ltb_spec i 0); [apply component_outside; lia | reflexivity].
    - rewrite IH, Z.sub_add_distr. pose proof (size_spec u).
      destruct (Z.eqb_spec i 0), (Z.ltb_spec i (1 + size u)), (Z.ltb_spec (i - 1) (size u)); reflexivity || lia.
  Qed.

  Lemma same_cons x y u v : same (x :: u) (y :: v) <-> x == y /\ same u v.
  Proof.
    split.
    - intro all. split; [apply (all 0%Z) |]. intro i.
      rewrite (component_tl (x :: u)), (component_tl (y :: v)). now destruct (i <? 0)%Z.
    - intros [first rest] i. cbn. now destruct (i =? 0)%Z.
  Qed.

  Lemma vanishes_cons x v : vanishes (x :: v) <-> x == 0 /\ vanishes v.
  Proof.
    split.
    - intro all. split; [apply (all 0%Z) |]. intro i. rewrite (component_tl (x :: v)). now destruct (i <? 0)%Z.
    - intros [first rest] i. cbn. now destruct (i =? 0)%Z.
  Qed.

  Lemma vanishes_nil : vanishes [].
  Proof. now intro. Qed.

  Lemma same_parts v : same v (component v 0 :: tl v).
  Proof. intro i. destruct v; [cbn; now destruct (i =? 0)%Z | reflexivity]. Qed.

  #[export] Instance same_is_equivalence : Equivalence same.
  Proof.
    split; [now intros u i | now intros u v known i |]. intros u v w first second i. now rewrite (first i).
  Qed.

  #[export] Instance vanishes_is_proper : Proper (same ==> iff) vanishes.
  Proof. intros u v known. split; intros all i; [rewrite <- (known i) | rewrite (known i)]; apply all. Qed.

  Fixpoint is_zero v := match v with [] => true | x :: rest => (eqb x 0 && is_zero rest)%bool end.

  Lemma is_zero_spec v : is_zero v = true <-> vanishes v.
  Proof.
    induction v as [| x v IH]; [split; auto using vanishes_nil |].
    cbn. now rewrite Bool.andb_true_iff, vanishes_cons, IH.
  Qed.

  (** * Linear combinations *)

  Fixpoint scale k v := match v with [] => [] | x :: rest => k * x :: scale k rest end.
  Fixpoint add_scaled k u v :=
    match u with
    | [] => v
    | x :: u' => match v with [] => scale k u | y :: v' => k * x + y :: add_scaled k u' v' end
    end.
  Fixpoint combine c m :=
    match c with
    | [] => []
    | k :: c' => match m with [] => [] | v :: m' => add_scaled k v (combine c' m') end
    end.

  Lemma component_scale k v i : component (scale k v) i == k * component v i.
  Proof. revert i. induction v; intro i; cbn; [ring | now destruct (i =? 0)%Z]. Qed.

  Lemma component_add_scaled k u v i : component (add_scaled k u v) i == k * component u i + component v i.
  Proof.
    revert v i. induction u as [| x u IH]; intros [| y v] i; cbn; try ring; destruct (i =? 0)%Z;
      rewrite ?component_scale, ?IH; ring.
  Qed.

  Lemma length_scale k v : length (scale k v) = length v.
  Proof. induction v; cbn; congruence. Qed.

  Lemma length_add_scaled k u v : length (add_scaled k u v) = Nat.max (length u) (length v).
  Proof. revert v. induction u; intros [| y v]; cbn; rewrite ?length_scale; congruence. Qed.

  (** * The scalar product *)

  Fixpoint dot_onto (total : R) u v :=
    match u with
    | [] => total
    | x :: u' => match v with [] => total | y :: v' => dot_onto (x * y + total) u' v' end
    end.
  Definition dot u v := dot_onto 0 u v.

  Lemma dot_onto_spec total u v : dot_onto total u v == dot u v + total.
  Proof.
    unfold dot. revert total v. induction u as [| x u IH]; intros total [| y v]; cbn; try ring.
    rewrite IH, (IH (x * y + 0)). ring.
  Qed.

  Lemma dot_nil u : dot u [] = 0.
  Proof. now destruct u. Qed.

  Lemma dot_cons x u v : dot (x :: u) v == x * component v 0 + dot u (tl v).
  Proof.
    destruct v; cbn [component tl Z.eqb]; [rewrite !dot_nil; ring |].
    unfold dot at 1. cbn [dot_onto]. rewrite dot_onto_spec. ring.
  Qed.

  Lemma dot_comm u v : dot u v == dot v u.
  Proof.
    revert v. induction u as [| x u IH]; intros [| y v]; try reflexivity.
    rewrite !dot_cons, IH. cbn [component tl Z.eqb]. ring.
  Qed.

  (** w is a u + b v. *)
  Definition mixes w (a : R) u (b : R) v := forall i, component w i == a * component u i + b * component v i.

  Lemma dot_linear c w a u b v : mixes w a u b v -> dot c w == a * dot c u + b * dot c v.
  Proof.
    revert w u v. induction c as [| x c IH]; intros w u v mix; [cbn; ring |].
    rewrite !dot_cons, (mix 0%Z), (IH (tl w) (tl u) (tl v)); [ring |].
    intro i. rewrite !component_tl. destruct (i <? 0)%Z; [ring | apply mix].
  Qed.

  #[export] Instance dot_is_proper : Proper (same ==> same ==> equal) dot.
  Proof.
    assert (second : forall c u v, same u v -> dot c u == dot c v).
    { intros c u v known. rewrite (dot_linear c u 1 v 0 v); [ring |]. intro i. rewrite (known i). ring. }
    intros c d first u v known. now rewrite (second c u v known), !(dot_comm _ v), (second v c d first).
  Qed.

  Lemma dot_vanishing u v : vanishes v -> dot u v == 0.
  Proof. intro zero. change (same v []) in zero. now rewrite zero, dot_nil. Qed.

  Lemma dot_add_scaled c k u v : dot (add_scaled k u v) c == k * dot u c + dot v c.
  Proof.
    rewrite !(dot_comm _ c), (dot_linear c _ k u 1 v); [ring |]. intro i. rewrite component_add_scaled. ring.
  Qed.

  Lemma dot_firstn n u v : vanishes_from (Z.of_nat n) u -> dot u (firstn n v) == dot u v.
  Proof.
    rewrite !(dot_comm u). revert u v. induction n as [| n IH]; intros u v short.
    - rewrite (dot_vanishing v); [reflexivity |]. intro i.
      destruct (Z.ltb_spec i 0); [rewrite component_outside by lia; reflexivity | now apply short].
    - destruct v; [reflexivity |]. cbn [firstn]. rewrite !dot_cons, IH; [reflexivity |].
      intros i beyond. rewrite component_tl. destruct (i <? 0)%Z; [reflexivity | apply short; lia].
  Qed.

  (** * Subspaces *)

  Record subspace (P : list R -> Prop) : Prop := {
    has_zero : P [];
    has_mixes : forall w a u b v, P u -> P v -> mixes w a u b v -> P w
  }.

  Lemma has_same P u v : subspace P -> same u v -> P u -> P v.
  Proof.
    intros space known holds. apply (has_mixes P space v 1 u 0 u); trivial. intro i. rewrite (known i). ring.
  Qed.

  Lemma has_combinations P c m : subspace P -> Forall P m -> P (combine c m).
  Proof.
    intros space all. revert c. induction all as [| v m holds _ IH]; intros [| k c]; try apply (has_zero P space).
    apply (has_mixes P space _ k v 1 (combine c m)); trivial. intro i. cbn. rewrite component_add_scaled. ring.
  Qed.

  Lemma orthogonal_is_subspace v : subspace (fun w => dot w v == 0).
  Proof.
    split; [reflexivity |]. intros w a u b u'. rewrite !(dot_comm _ v). intros first second mix.
    rewrite (dot_linear v _ _ _ _ _ mix), first, second. ring.
  Qed.

  Lemma vanishing_is_subspace n : subspace (vanishes_from n).
  Proof.
    split; [now intros i _ |]. intros w a u b v first second mix i beyond.
    rewrite (mix i), (first i beyond), (second i beyond). ring.
  Qed.

  (** * Matrices *)

  Fixpoint row m (i : Z) : list R :=
    match m with [] => [] | v :: rest => if (i =? 0)%Z then v else row rest (i - 1)%Z end.
  Definition entry m i j := component (row m i) j.
  Fixpoint column m (j : Z) := match m with [] => [] | v :: rest => component v j :: column rest j end.
  Fixpoint apply m v := match m with [] => [] | u :: rest => dot u v :: apply rest v end.

  Lemma row_in m i : (0 <= i < Z.of_nat (length m))%Z -> In (row m i) m.
  Proof.
    revert i. induction m as [| v m IH]; intros i inside; cbn [row length] in *; [lia |].
    destruct (Z.eqb_spec i 0); [now left | right; apply IH; lia].
  Qed.

  Lemma all_rows_by_index (P : list R -> Prop) m : (forall i, P (row m i)) -> Forall P m.
  Proof.
    intro all. assert (inside : forall i, (0 <= i)%Z -> P (row m i)) by trivial. clear all.
    induction m as [| v m IH]; constructor; [now apply (inside 0%Z) |]. apply IH. intros i counts.
    specialize (inside (i + 1)%Z). cbn in inside. rewrite Z.add_simpl_r in inside.
    destruct (Z.eqb_spec (i + 1) 0); [| apply inside]; lia.
  Qed.

  Lemma component_column m i j : component (column m j) i = entry m i j.
  Proof. unfold entry. revert i. induction m; intro i; cbn; [| destruct (i =? 0)%Z]; trivial. Qed.

  Lemma component_apply m v i : component (apply m v) i = dot (row m i) v.
  Proof. revert i. induction m; intro i; cbn [apply component row]; [| destruct (i =? 0)%Z]; trivial. Qed.

  Lemma apply_vanishes m v : vanishes (apply m v) <-> Forall (fun u => dot u v == 0) m.
  Proof.
    induction m as [| u m IH]; [split; auto using vanishes_nil |].
    cbn [apply]. now rewrite vanishes_cons, Forall_cons_iff, IH.
  Qed.

  Lemma component_combine c m j : component (combine c m) j == dot c (column m j).
  Proof.
    revert m. induction c as [| k c IH]; intros [| v m]; try reflexivity.
    cbn [combine column]. now rewrite component_add_scaled, dot_cons, IH.
  Qed.

  Definition spans m v := exists c, same (combine c m) v.
  Definition independent m := forall c, (size c =? size m)%Z = true -> vanishes (combine c m) -> vanishes c.

  Lemma independent_spec m :
    independent m <-> forall c, length c = length m -> vanishes (combine c m) -> vanishes c.
  Proof. split; intros free c count; apply free; rewrite !size_spec in *; lia. Qed.

  Lemma span_is_subspace m : subspace (spans m).
  Proof.
    split; [now exists [] |]. intros w a u b v [c first] [d second] mix. exists (add_scaled a c (scale b d)).
    intro j. rewrite (mix j), <- (first j), <- (second j), !component_combine, !(dot_comm _ (column m j)).
    apply dot_linear. intro i. now rewrite component_add_scaled, component_scale.
  Qed.

  Lemma spans_rows m : Forall (spans m) m.
  Proof.
    induction m as [| v m IH]; constructor.
    - exists [1]. intro i. cbn [combine]. rewrite component_add_scaled. cbn. ring.
    - revert IH. apply Forall_impl. intros u [c known]. exists (0 :: c). intro i. cbn [combine].
      rewrite component_add_scaled, (known i). ring.
  Qed.

  Lemma span_is_least P m v : subspace P -> Forall P m -> spans m v -> P v.
  Proof. intros space all [c known]. now apply (has_same P _ _ space known), has_combinations. Qed.

  (** * Transposes, sums and products *)

  Fixpoint indent m := match m with [] => [] | v :: rest => (0 :: v) :: indent rest end.
  Fixpoint with_column c m :=
    match c with
    | [] => indent m
    | x :: c' => match m with [] => [x] :: with_column c' [] | v :: m' => (x :: v) :: with_column c' m' end
    end.
  Fixpoint transpose m := match m with [] => [] | v :: rest => with_column v (transpose rest) end.
  Fixpoint scale_matrix k m := match m with [] => [] | v :: rest => scale k v :: scale_matrix k rest end.
  Fixpoint add_matrices (a b : list (list R)) :=
    match a with
    | [] => b
    | u :: a' => match b with [] => a | v :: b' => add_scaled 1 u v :: add_matrices a' b' end
    end.
  Fixpoint product (a b : list (list R)) := match a with [] => [] | u :: a' => combine u b :: product a' b end.

  Lemma row_with_column c m i : same (row (with_column c m) i) (component c i :: row m i).
  Proof.
    revert m i. induction c as [| x c IH]; intros m i.
    - revert i. induction m as [| v m IH]; intro i; cbn; [apply (same_parts []) |].
      destruct (i =? 0)%Z; [reflexivity | apply IH].
    - destruct m; cbn; destruct (i =? 0)%Z; (reflexivity || apply IH).
  Qed.

  Lemma entry_transpose m i j : entry (transpose m) i j == entry m j i.
  Proof.
    unfold entry. revert j. induction m as [| v m IH]; intro j; [reflexivity |].
    cbn [transpose]. rewrite (row_with_column _ _ i j). cbn. now destruct (j =? 0)%Z.
  Qed.

  Lemma entry_scale k m i j : entry (scale_matrix k m) i j == k * entry m i j.
  Proof.
    unfold entry. revert i. induction m; intro i; cbn; [ring |]. destruct (i =? 0)%Z; auto using component_scale.
  Qed.

  Lemma entry_add a b i j : entry (add_matrices a b) i j == entry a i j + entry b i j.
  Proof.
    unfold entry. revert b i. induction a as [| u a IH]; intros [| v b] i; cbn; try ring.
    destruct (i =? 0)%Z; [rewrite component_add_scaled; ring | apply IH].
  Qed.

  Lemma row_product a b i : row (product a b) i = combine (row a i) b.
  Proof. revert i. induction a; intro i; cbn; [| destruct (i =? 0)%Z]; trivial. Qed.

  Lemma dot_combine c m v : dot (combine c m) v == dot c (apply m v).
  Proof.
    revert m. induction c as [| k c IH]; intros [| u m]; try reflexivity.
    cbn [combine apply]. now rewrite dot_add_scaled, dot_cons, IH.
  Qed.

  Lemma apply_product a b v : same (apply (product a b) v) (apply a (apply b v)).
  Proof. intro i. now rewrite !component_apply, row_product, dot_combine. Qed.

  Fixpoint width_above (n : Z) m :=
    match m with [] => n | v :: rest => width_above (Z.max n (size v)) rest end.
  Definition width m := width_above 0 m.

  Lemma width_above_spec m n :
    (0 <= n -> n <= width_above n m /\ (forall i, size (row m i) <= width_above n m)
     /\ (width_above n m = n \/ exists i, 0 <= i /\ size (row m i) = width_above n m))%Z.
  Proof.
    revert n. induction m as [| v m IH]; intros n counts; cbn [width_above row]; [now repeat split; auto |].
    destruct (IH (Z.max n (size v))) as (above & longest & reached); [lia |]. repeat split; [lia | |].
    - intro i. destruct (i =? 0)%Z; [lia | apply longest].
    - destruct reached as [-> | (i & inside & <-)].
      + destruct (Z.max_spec n (size v)) as [[_ ->] | [_ ->]]; [right; now exists 0%Z | now left].
      + right. exists (i + 1)%Z. split; [lia |]. rewrite Z.add_simpl_r. now destruct (Z.eqb_spec (i + 1) 0); [lia |].
  Qed.

  Lemma width_spec m :
    (forall i, (size (row m i) <=? width m)%Z = true) /\ exists i, (size (row m i) =? width m)%Z = true.
  Proof.
    unfold width. destruct (width_above_spec m 0) as (_ & longest & [none | (i & _ & reached)]); [reflexivity | |];
      (split; [intro j; apply Z.leb_le, longest |]); [exists 0%Z | exists i; lia].
    specialize (longest 0%Z). rewrite size_spec in *. lia.
  Qed.

  Lemma beyond_width m i j : (width m <= j)%Z -> entry m i j == 0.
  Proof.
    intro beyond. destruct (width_spec m) as [longest _]. specialize (longest i). rewrite size_spec in longest.
    unfold entry. now rewrite component_outside by lia.
  Qed.

  Lemma width_not_negative m : (0 <= width m)%Z.
  Proof. now apply width_above_spec. Qed.

  Definition is_zeros (zeros : Z -> list R) := forall n, zeros n = if (n <=? 0)%Z then [] else 0 :: zeros (n - 1)%Z.

  Lemma repeat_vanishes n : vanishes (repeat 0 n).
  Proof. induction n; [apply vanishes_nil | now apply vanishes_cons]. Qed.

  Lemma entry_identity {zeros identity} :
    is_zeros zeros ->
    (forall n, identity n = if (n <=? 0)%Z then [] else (1 :: zeros (n - 1)%Z) :: indent (identity (n - 1)%Z)) ->
    forall n i j, entry (identity n) i j == if ((0 <=? i) && ((i <? n) && (i =? j)))%Z%bool then 1 else 0.
  Proof.
    intros zeros_equation equation n. unfold entry.
    induction n as [n none | n some IH] using count_down; intros i j; rewrite equation;
      destruct (Z.leb_spec n 0); try lia; [now replace (_ && _)%bool with false by lia |].
    cbn [row]. destruct (Z.eqb_spec i 0); [| rewrite (row_with_column [] _ (i - 1)%Z j)]; cbn [component];
      destruct (Z.eqb_spec j 0); rewrite ?IH, ?(counted_repeat zeros_equation), ?(repeat_vanishes _ _);
      repeat destruct (_ && _)%bool eqn:? in |- *; reflexivity || lia.
  Qed.

  (** * Sums over an index, which the library defines by a measure *)

  Definition is_sum (sum : Z -> (Z -> R) -> R) :=
    forall n f, sum n f = if (n <=? 0)%Z then 0 else sum (n - 1)%Z f + f (n - 1)%Z.

  Context {sum : Z -> (Z -> R) -> R} (sum_equation : is_sum sum).

  Lemma sum_none n f : (n <= 0)%Z -> sum n f = 0.
  Proof. intro none. rewrite sum_equation. now destruct (Z.leb_spec n 0); [| lia]. Qed.

  Lemma sum_last n f : (0 < n)%Z -> sum n f = sum (n - 1)%Z f + f (n - 1)%Z.
  Proof. intro some. rewrite sum_equation. now destruct (Z.leb_spec n 0); [lia |]. Qed.

  Lemma sum_scaled k f g n : (forall i, (0 <= i < n)%Z -> f i == k * g i) -> sum n f == k * sum n g.
  Proof.
    induction n as [n none | n some IH] using count_down; intro terms; [rewrite !sum_none by trivial; ring |].
    rewrite !(sum_last n), IH, terms by (intros; try apply terms; lia). ring.
  Qed.

  Lemma sum_congruent f g n : (forall i, (0 <= i < n)%Z -> f i == g i) -> sum n f == sum n g.
  Proof. intro terms. rewrite (sum_scaled 1 f g); [ring |]. intros i inside. rewrite terms by trivial. ring. Qed.

  Lemma sum_first f n : (0 <= n)%Z -> sum (n + 1)%Z f == f 0%Z + sum n (fun i => f (i + 1)%Z).
  Proof.
    induction n as [n none | n some IH] using count_down; intro counts; rewrite sum_last, Z.add_simpl_r by lia.
    - replace n with 0%Z by lia. rewrite !sum_none by lia. ring.
    - rewrite Z.sub_add in IH. rewrite IH, (sum_last n), Z.sub_add by lia. ring.
  Qed.

  Lemma dot_spec u v n : (size u <= n)%Z -> dot u v == sum n (fun i => component u i * component v i).
  Proof.
    revert v n. induction u as [| x u IH]; intros v n long.
    - rewrite (sum_scaled 0 _ (component v)); [cbn; ring | reflexivity].
    - cbn [size] in long. pose proof (size_spec u).
      rewrite <- (Z.sub_add 1 n), sum_first, dot_cons, (IH _ (n - 1)%Z) by lia.
      apply add_is_proper; [reflexivity |]. apply sum_congruent. intros i inside.
      rewrite component_after, component_tl by lia. now destruct (Z.ltb_spec i 0); [lia |].
  Qed.

  Lemma apply_spec m v i :
    component (apply m v) i == sum (size v) (fun j => entry m i j * component v j).
  Proof.
    rewrite component_apply, dot_comm, dot_spec by reflexivity. apply sum_congruent. intros. unfold entry. ring.
  Qed.

  Lemma combine_spec c m j :
    component (combine c m) j == sum (size m) (fun i => component c i * entry m i j).
  Proof.
    rewrite component_combine, dot_comm, (dot_spec _ _ (size m)).
    - apply sum_congruent. intros. rewrite component_column. ring.
    - induction m; cbn [column size]; lia.
  Qed.

  Lemma product_spec a b i j :
    entry (product a b) i j == sum (size b) (fun l => entry a i l * entry b l j).
  Proof. unfold entry at 1. rewrite row_product. apply combine_spec. Qed.
End Vectors.
