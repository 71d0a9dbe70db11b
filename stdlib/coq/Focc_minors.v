(* Determinants over a commutative ring. A minor is given by a list of columns and a list of rows, each row a
   function of the column, and is defined by Laplace's expansion along the first column. It is linear in each row
   and vanishes if two are the same; the rules for moving and reducing rows follow from that. *)
From Coq Require Import ZArith List Lia Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_vectors.
Import ListNotations.

Lemma related_maps {A B C} (related : B -> C -> Prop) (f : A -> B) (g : A -> C) l :
  (forall x, In x l -> related (f x) (g x)) -> Forall2 related (map f l) (map g l).
Proof. induction l; cbn; constructor; auto. Qed.

Lemma related_lengths {A B} {related : A -> B -> Prop} {l m} : Forall2 related l m -> length l = length m.
Proof. induction 1; cbn; congruence. Qed.

(** The integers from low on, n of them. *)
Fixpoint upward (low : Z) (n : nat) := match n with O => [] | S n' => low :: upward (low + 1) n' end.

Lemma length_upward low n : length (upward low n) = n.
Proof. revert low. induction n; cbn; congruence. Qed.

Lemma upward_next low n : upward (low + 1) n = map (fun j => j + 1)%Z (upward low n).
Proof. revert low. induction n; cbn; congruence. Qed.

Lemma in_upward j low n : In j (upward low n) -> (low <= j)%Z.
Proof. revert low. induction n as [| n IH]; intros low; [easy |]. intros [-> | later%IH]; lia. Qed.

Definition is_range (range : Z -> Z -> list Z) :=
  forall low high, range low high = if (high <=? low)%Z then [] else low :: range (low + 1)%Z high.

Lemma range_upward {range} : is_range range -> forall n low, range low (low + Z.of_nat n)%Z = upward low n.
Proof.
  intros equation n. induction n as [| n IH]; intro low; rewrite equation; case Z.leb_spec; try (reflexivity || lia).
  intros _. cbn [upward]. rewrite <- IH. do 2 f_equal. lia.
Qed.

Section Minors.
  Context {R : commutative_ring}.
  Add Ring any_ring : (theory R).
  Local Open Scope ring_scope.
  Implicit Types (u v w : Z -> R) (rows before between after : list (Z -> R)) (columns : list Z) (k a b : R).

  (** * Powers and signs *)

  Fixpoint pow k (n : nat) : R := match n with O => 1 | S n' => k * pow k n' end.

  #[export] Instance pow_is_proper : Proper (equal ==> eq ==> equal) pow.
  Proof. intros a b known n _ <-. induction n as [| n IH]; cbn; [reflexivity | now rewrite IH, known]. Qed.

  Lemma pow_add k m n : pow k (m + n) == pow k m * pow k n.
  Proof. induction m as [| m IH]; cbn; rewrite ?IH; ring. Qed.

  Lemma pow_product a b n : pow (a * b) n == pow a n * pow b n.
  Proof. induction n as [| n IH]; cbn; rewrite ?IH; ring. Qed.

  Lemma pow_one n : pow 1 n == 1.
  Proof. induction n as [| n IH]; cbn; rewrite ?IH; ring. Qed.

  (** The theorems of the library's monoids say that its power is this one. *)
  Lemma power_is_pow {power copies : R -> Z -> R} :
    (forall k n, power k n == copies k n) ->
    (forall k n, (n <=? 0)%Z = true -> copies k n == 1) ->
    (forall k m n, (0 <=? m)%Z = true -> (0 <=? n)%Z = true -> copies k (m + n)%Z == copies k m * copies k n) ->
    (forall k, copies k 1%Z == k * (copies k 0%Z * copies k 0%Z)) ->
    forall k n, power k (Z.of_nat n) == pow k n.
  Proof.
    intros same none more once k n. rewrite same. induction n as [| n IH]; [now apply none |].
    rewrite Nat2Z.inj_succ, <- Z.add_1_l, more, IH, once, (none k 0%Z) by (apply Z.leb_le; lia). cbn. ring.
  Qed.

  Definition sign (i : Z) : R := if (i mod 2 =? 0)%Z then 1 else - (1).

  Lemma sign_next i : sign (i + 1) == - sign i.
  Proof.
    unfold sign. rewrite <- Zplus_mod_idemp_l. pose proof (Z.mod_pos_bound i 2).
    assert (i mod 2 = 0 \/ i mod 2 = 1)%Z as [-> | ->] by lia; cbn; ring.
  Qed.

  Lemma sign_pow n : sign (Z.of_nat n) == pow (- (1)) n.
  Proof.
    induction n as [| n IH]; [reflexivity |].
    rewrite Nat2Z.inj_succ, <- Z.add_1_r, sign_next, IH. cbn. ring.
  Qed.

  Lemma sign_squared i : sign i * sign i == 1.
  Proof. unfold sign. destruct (_ =? _)%Z; ring. Qed.

  (** * Laplace's expansion *)

  (** The sum, with alternating signs, of f of each element and the others. *)
  Fixpoint alternate {A} (f : A -> list A -> R) (l : list A) : R :=
    match l with [] => 0 | x :: rest => f x rest - alternate (fun y others => f y (x :: others)) rest end.

  Fixpoint minor columns rows : R :=
    match columns with
    | [] => match rows with [] => 1 | _ => 0 end
    | j :: later => alternate (fun v others => v j * minor later others) rows
    end.

  Lemma alternate_related {A B} (related : A -> B -> Prop) k l m :
    Forall2 related l m -> forall f g,
    (forall x y xs ys, related x y -> Forall2 related xs ys -> f x xs == k * g y ys) ->
    alternate f l == k * alternate g m.
  Proof.
    induction 1 as [| x y l m first rest IH]; intros f g terms; cbn; [ring |].
    rewrite (terms x y l m), (IH _ (fun z others => g z (y :: others))) by auto. ring.
  Qed.

  Lemma alternate_mixed {A} a b (l : list A) : forall f g h,
    (forall x others, f x others == a * g x others + b * h x others) ->
    alternate f l == a * alternate g l + b * alternate h l.
  Proof.
    induction l as [| x l IH]; intros f g h terms; cbn; [ring |].
    rewrite terms, (IH _ _ _ (fun y others => terms y (x :: others))). ring.
  Qed.

  Lemma alternate_zero {A} (l : list A) : forall f, (forall x others, In x l -> f x others == 0) -> alternate f l == 0.
  Proof. induction l as [| x l IH]; intros f terms; cbn in *; [| rewrite terms, IH by auto]; ring. Qed.

  Lemma minor_related k (move : Z -> Z) columns : forall rows rows',
    Forall2 (fun v w => forall j, In j columns -> v j == k * w (move j)) rows rows' ->
    minor columns rows == pow k (length columns) * minor (map move columns) rows'.
  Proof.
    induction columns as [| j columns IH]; intros rows rows' related; cbn [minor map length pow].
    - destruct related; ring.
    - apply (alternate_related _ _ _ _ related). intros v w vs ws first rest.
      rewrite (first j), (IH vs ws); [ring | | now left].
      induction rest; constructor; auto using in_cons.
  Qed.

  Lemma minor_congruent columns rows rows' :
    Forall2 (fun v w => forall j, In j columns -> v j == w j) rows rows' -> minor columns rows == minor columns rows'.
  Proof.
    intro related. rewrite (minor_related 1 (fun j => j) columns rows rows'), map_id, pow_one; [ring |].
    induction related as [| v w vs ws first]; constructor; trivial. intros j member. rewrite first by trivial. ring.
  Qed.

  Lemma minor_linear w a u b v columns :
    (forall j, w j == a * u j + b * v j) -> forall before after,
    minor columns (before ++ w :: after)
    == a * minor columns (before ++ u :: after) + b * minor columns (before ++ v :: after).
  Proof.
    intro mix. induction columns as [| j columns IH]; intros before after; [destruct before; cbn; ring |].
    cbn [minor]. set (f := fun v others => v j * minor columns others).
    assert (first : forall others, f w others == a * f u others + b * f v others)
      by (intro; unfold f; rewrite mix; ring).
    assert (rest : forall x before after,
      f x (before ++ w :: after) == a * f x (before ++ u :: after) + b * f x (before ++ v :: after)).
    { intros. unfold f. rewrite IH. ring. }
    clearbody f. revert f first rest. induction before as [| x before later]; intros f first rest; cbn.
    - rewrite first, (alternate_mixed a b after _ _ _ (fun y => rest y [])). cbn. ring.
    - rewrite rest, later; [ring | intro; apply first | intros y front; apply (rest y (x :: front))].
  Qed.

  Lemma minor_twice v columns : forall before after, minor columns (before ++ v :: v :: after) == 0.
  Proof.
    induction columns as [| j columns IH]; intros before after; [now destruct before |].
    cbn [minor]. set (f := fun v others => v j * minor columns others).
    assert (rest : forall x before after, f x (before ++ v :: v :: after) == 0) by (intros; unfold f; rewrite IH; ring).
    clearbody f. revert f rest. induction before as [| x before later]; intros f rest; cbn.
    - rewrite alternate_zero; [ring | intros y others _; apply (rest y [])].
    - rewrite rest, later; [ring | intros y front; apply (rest y (x :: front))].
  Qed.

  (** * Moving rows *)

  Lemma minor_swap u v columns before after :
    minor columns (before ++ u :: v :: after) == - minor columns (before ++ v :: u :: after).
  Proof.
    set (both := fun j => 1 * u j + 1 * v j). assert (mix : forall j, both j == 1 * u j + 1 * v j) by reflexivity.
    pose proof (minor_twice both columns before after) as total. rewrite (minor_linear _ _ _ _ _ _ mix) in total.
    pose proof (fun w => minor_linear _ _ _ _ _ columns mix (before ++ [w]) after) as second.
    generalize (second u) (second v). rewrite <- !app_assoc. cbn [app]. intros with_u with_v.
    rewrite with_u, with_v, !minor_twice in total. apply (subtract_multiple R 1 _ _ _ _ total). ring.
  Qed.

  Lemma minor_move v columns between after : forall before,
    minor columns (before ++ between ++ v :: after)
    == pow (- (1)) (length between) * minor columns (before ++ v :: between ++ after).
  Proof.
    induction between as [| u between IH]; intros before; cbn; [ring |].
    generalize (IH (before ++ [u])). rewrite <- !app_assoc. cbn [app]. intros ->. rewrite minor_swap. ring.
  Qed.

  Lemma minor_blocks columns upper lower :
    minor columns (upper ++ lower) == sign (Z.of_nat (length upper * length lower)) * minor columns (lower ++ upper).
  Proof.
    rewrite sign_pow. enough (general : forall before, minor columns (before ++ upper ++ lower)
      == pow (- (1)) (length upper * length lower) * minor columns (before ++ lower ++ upper)) by apply (general []).
    rewrite Nat.mul_comm. induction lower as [| v lower IH]; intros before; cbn; [rewrite app_nil_r; ring |].
    rewrite minor_move, pow_add. generalize (IH (before ++ [v])). rewrite <- !app_assoc. cbn [app]. intros ->. ring.
  Qed.

  Lemma minor_repeated v columns before after : In v (before ++ after) -> minor columns (before ++ v :: after) == 0.
  Proof.
    intros [(front & back & ->)%in_split | (front & back & ->)%in_split]%in_app_or.
    - generalize (minor_move v columns back after (front ++ [v])). rewrite <- !app_assoc. cbn [app]. intros ->.
      rewrite minor_twice. ring.
    - generalize (minor_move v columns front back (before ++ [v])). rewrite <- !app_assoc. cbn [app]. intros ->.
      rewrite minor_twice. ring.
  Qed.

  (** * Reducing rows *)

  (** The last argument is k v plus a linear combination of the rows. *)
  Inductive reduces rows k v : (Z -> R) -> Prop :=
  | by_scaling w : (forall j, w j == k * v j) -> reduces rows k v w
  | by_adding w v' t u : reduces rows k v v' -> In u rows -> (forall j, w j == v' j + t * u j) -> reduces rows k v w.

  Lemma minor_reduced_row rows k v w columns before after :
    reduces rows k v w -> incl rows (before ++ after) ->
    minor columns (before ++ w :: after) == k * minor columns (before ++ v :: after).
  Proof.
    intros reduction present. induction reduction as [w scaled | w v' t u _ IH member added].
    - rewrite (minor_linear w k v 0 v); [ring |]. intro j. rewrite scaled. ring.
    - rewrite (minor_linear w 1 v' t u), IH, (minor_repeated u); [ring | auto |]. intro j. rewrite added. ring.
  Qed.

  Lemma minor_reduced rows k old new columns after :
    Forall2 (reduces rows k) old new -> forall before, incl rows (before ++ after) ->
    minor columns (before ++ new ++ after) == pow k (length old) * minor columns (before ++ old ++ after).
  Proof.
    induction 1 as [| v w old new first _ IH]; intros before present; cbn; [ring |].
    rewrite (minor_reduced_row _ _ _ _ _ _ _ first) by (intros u member%present; rewrite !in_app_iff in *; tauto).
    generalize (IH (before ++ [v])). rewrite <- !app_assoc. cbn [app]. intros ->; [ring |].
    intros u member%present. rewrite !in_app_iff in *. cbn. tauto.
  Qed.

  Lemma minor_zero_column j columns rows : (forall v, In v rows -> v j == 0) -> minor (j :: columns) rows == 0.
  Proof. intro zeros. apply alternate_zero. intros v others member. rewrite zeros by trivial. ring. Qed.

  Lemma minor_pivot j columns u rows :
    (forall v, In v rows -> v j == 0) -> minor (j :: columns) (u :: rows) == u j * minor columns rows.
  Proof.
    intro zeros. cbn. rewrite alternate_zero; [ring |]. intros v others member. rewrite zeros by trivial. ring.
  Qed.

  (** Chiò's condensation. *)
  Lemma minor_condensed j columns u rows :
    u j * minor columns (map (fun v l => u j * v l - v j * u l) rows)
    == pow (u j) (length rows) * minor (j :: columns) (u :: rows).
  Proof.
    rewrite <- minor_pivot by (intros w (v & <- & _)%in_map_iff; ring).
    generalize (fun new related => minor_reduced [u] (u j) rows new (j :: columns) [] related [u] (incl_refl _)).
    intro reduced. specialize (reduced (map (fun v l => u j * v l - v j * u l) rows)). rewrite !app_nil_r in reduced.
    apply reduced. rewrite <- (map_id rows) at 1. apply related_maps. intros v _.
    apply (by_adding _ _ _ _ (fun l => u j * v l) (- v j) u); [now constructor | now left | intro; ring].
  Qed.

  (** * The library's definition, by indexes *)

  Context {sum : Z -> (Z -> R) -> R} (sum_equation : is_sum sum).

  Fixpoint without_row (m : list (list R)) (i : Z) :=
    match m with [] => [] | x :: rest => if (i =? 0)%Z then rest else x :: without_row rest (i - 1)%Z end.
  Fixpoint expansion (m : list (list R)) columns : R :=
    match columns with
    | [] => 1
    | j :: later => sum (size m) (fun i => sign i * entry m i j * expansion (without_row m i) later)
    end.

  Lemma alternate_by_index (m : list (list R)) : forall f,
    alternate f (map component m)
    == sum (size m) (fun i => sign i * f (component (row m i)) (map component (without_row m i))).
  Proof.
    induction m as [| x m IH]; intro f; cbn [alternate map size]; [now rewrite (sum_none sum_equation) |].
    rewrite IH, Z.add_comm, (sum_first sum_equation) by (rewrite size_spec; lia).
    rewrite (sum_scaled sum_equation (- (1)) (fun i => sign (i + 1) * _)
      (fun i => sign i * f (component (row m i)) (component x :: map component (without_row m i)))); [cbn; ring |].
    intros i inside. cbn [row without_row]. rewrite sign_next, Z.add_simpl_r.
    destruct (Z.eqb_spec (i + 1) 0); [lia | cbn [map]; ring].
  Qed.

  Lemma size_without_row m i : (0 <= i < size m -> size (without_row m i) = size m - 1)%Z.
  Proof.
    revert i. induction m as [| x m IH]; intros i inside; cbn [without_row size] in *; [lia |].
    destruct (Z.eqb_spec i 0); cbn [size]; rewrite ?IH; lia.
  Qed.

  Lemma expansion_is_minor columns : forall m,
    size m = size columns -> expansion m columns == minor columns (map component m).
  Proof.
    induction columns as [| j columns IH]; intros m square.
    - rewrite size_spec in square. now destruct m.
    - cbn [expansion minor]. rewrite alternate_by_index. apply (sum_congruent sum_equation). intros i inside.
      rewrite IH; [unfold entry; ring |]. rewrite size_without_row, square by trivial. cbn [size]. lia.
  Qed.

  Definition det (m : list (list R)) := minor (upward 0 (length m)) (map component m).

  Lemma laplace_is_det {range} : is_range range -> forall m, expansion m (range 0%Z (size m)) == det m.
  Proof.
    intros equation m. rewrite size_spec, (range_upward equation (length m) 0 : range 0%Z (Z.of_nat _) = _).
    apply expansion_is_minor. now rewrite !size_spec, length_upward.
  Qed.
End Minors.
