(* Bareiss's fraction-free elimination, for the unit determinants. After some steps, each entry is a minor of the
   first matrix: that of the pivots' rows and columns, bordered by one more of each. A stage is the function that
   gives such bordered minors. It satisfies Sylvester's identity, which makes each division exact and passes on to
   the next stage. Each function here is a copy of the library's that Coq finds convertible with it. *)
From Coq Require Import ZArith List Lia Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_vectors Focc_minors.
Import ListNotations.

Section Domain.
  Context {R : commutative_ring}.
  Add Ring any_ring : (theory R).
  Local Open Scope ring_scope.

  Record is_domain : Prop := {
    one_not_zero : ~ (1 : R) == 0;
    cancel : forall x y z : R, ~ x == 0 -> x * y == x * z -> y == z
  }.

  (** Where a component is a multiple of d, the function gives the other factor. *)
  Definition divides_exactly (divide : list R -> R -> list R) :=
    forall v d i t, ~ d == 0 -> component v i == d * t -> component (divide v d) i == t.

  Context (domain : is_domain).

  Lemma product_not_zero (x y : R) : ~ x == 0 -> ~ y == 0 -> ~ x * y == 0.
  Proof. intros first second zero. apply second, (cancel domain x); [trivial | rewrite zero; ring]. Qed.

  Lemma pow_not_zero (x : R) n : ~ x == 0 -> ~ pow x n == 0.
  Proof. intro nonzero. induction n; [apply domain | now apply product_not_zero]. Qed.

  (** u0 v - v0 u, without its first component, which is zero. *)
  Definition cross (u v : list R) := add_scaled (- component v 0) (tl u) (scale (component u 0) (tl v)).

  Lemma component_cross u v i :
    component (cross u v) i == component u 0 * component v (i + 1) - component v 0 * component u (i + 1).
  Proof.
    unfold cross. rewrite component_add_scaled, component_scale, !component_tl. destruct (Z.ltb_spec i 0); [| ring].
    destruct (Z.eq_dec (i + 1) 0) as [-> | before]; [| rewrite !(component_outside _ (i + 1)) by lia]; ring.
  Qed.
End Domain.
Arguments is_domain : clear implicits.

Section Bareiss.
  Context {R : commutative_ring} (domain : is_domain R).
  Add Ring any_ring : (theory R).
  Local Open Scope ring_scope.
  Context {divide : list R -> R -> list R} (exactly : divides_exactly divide).
  Implicit Types (F G : list Z -> list (Z -> R) -> R) (w p : Z -> R) (v q : list R) (m x : list (list R)) (d : R).

  (** * Stages. Columns count from the first that has no pivot yet. *)

  Definition divisor F := F [] [].
  Definition image F w j := F [j] [w].
  Definition after F p columns rows := F (0%Z :: map (fun j => j + 1)%Z columns) (p :: rows).

  Record stage F : Prop := {
    divisor_not_zero : ~ divisor F == 0;
    identity : forall columns rows, length rows = length columns ->
      pow (divisor F) (length columns) * F columns rows == divisor F * minor columns (map (image F) rows);
    has_multiples : forall u : Z -> R, exists w, forall j, (0 <= j)%Z -> image F w j == divisor F * u j
  }.

  Lemma first_stage : stage minor.
  Proof.
    split; [apply domain | | intro u; exists u; intros; cbn; ring].
    intros columns rows _. change (divisor minor) with (1 : R). rewrite pow_one. apply mul_is_proper; [reflexivity |].
    apply minor_congruent. rewrite <- (map_id rows) at 1. apply related_maps. intros. cbn. ring.
  Qed.

  Lemma image_after F p w j :
    stage F -> divisor F * image (after F p) w j == image F p 0 * image F w (j + 1) - image F w 0 * image F p (j + 1).
  Proof.
    intros [nonzero known _]. apply (cancel domain _ _ _ nonzero).
    apply (subtract_multiple R 1 _ _ _ _ (known [0; j + 1]%Z [p; w] eq_refl)). unfold image, after. cbn. ring.
  Qed.

  Lemma next_stage F p : stage F -> ~ image F p 0 == 0 -> stage (after F p).
  Proof.
    intros current pivot. pose proof (divisor_not_zero F current) as nonzero.
    split; [exact pivot | |]; change (divisor (after F p)) with (image F p 0).
    - intros columns rows square. set (moved := map (fun j => j + 1)%Z columns).
      apply (cancel domain _ _ _ (pow_not_zero domain _ (S (length columns)) nonzero)).
      pose proof (identity F current (0%Z :: moved) (p :: rows)) as known. cbn [length map] in known.
      unfold moved at 1 2 in known. rewrite map_length in known. specialize (known (f_equal S square)).
      pose proof (minor_condensed 0 moved (image F p) (map (image F) rows)) as condensed.
      rewrite map_length, square, map_map in condensed.
      assert (scaled : minor moved (map (fun w l => image F p 0 * image F w l - image F w 0 * image F p l) rows)
        == pow (divisor F) (length columns) * minor columns (map (image (after F p)) rows)).
      { rewrite (minor_related (divisor F) (fun j => j - 1)%Z moved _ (map (image (after F p)) rows)).
        - unfold moved. now rewrite map_length, map_map, (map_ext _ _ (fun j => Z.add_simpl_r j 1)), map_id.
        - apply related_maps. intros w _ j _. now rewrite image_after, Z.sub_add. }
      rewrite scaled in condensed.
      apply (subtract_multiple R (pow (image F p 0) (length columns)) _ _ _ _ known).
      apply (subtract_multiple R (- divisor F) _ _ _ _ condensed). unfold after at 1. fold moved. cbn [pow]. ring.
    - intro u. destruct (has_multiples F current (fun j => if (j =? 0)%Z then 0 else u (j - 1)%Z)) as [w multiple].
      exists w. intros j inside. apply (cancel domain _ _ _ nonzero).
      rewrite image_after, !multiple, Z.add_simpl_r by (trivial; lia).
      destruct (Z.eqb_spec (j + 1) 0); [lia | cbn; ring].
  Qed.

  (** The vector v is what the row w of the first matrix has become. *)
  Definition stands_for F v w := forall j, (0 <= j)%Z -> component v j == image F w j.

  (** * The search for a pivot *)

  Fixpoint find_pivot m : option (R * list R * list (list R)) :=
    match m with
    | [] => None
    | v :: rest =>
      if eqb (component v 0) 0 then
        match find_pivot rest with None => None | Some (s, q, others) => Some (- s, q, v :: others) end
      else Some (1, v, rest)
    end.

  Lemma find_pivot_spec F m rows :
    Forall2 (stands_for F) m rows ->
    match find_pivot m with
    | None => forall w, In w rows -> image F w 0 == 0
    | Some (s, q, others) =>
      exists before p behind, rows = before ++ p :: behind /\ s == pow (- (1)) (length before)
        /\ ~ component q 0 == 0 /\ stands_for F q p /\ Forall2 (stands_for F) others (before ++ behind)
    end.
  Proof.
    induction 1 as [| v w m rows first rest IH]; cbn [find_pivot]; [easy |].
    destruct (eqb (component v 0) 0) eqn:test.
    - destruct (find_pivot m) as [[[s q] others] |].
      + destruct IH as (before & p & behind & -> & parity & nonzero & pivot & related).
        exists (w :: before), p, behind. repeat split; trivial; [rewrite parity; cbn; ring | now constructor].
      + intros u [<- | later]; [now rewrite <- (first 0%Z) | auto].
    - exists [], w, rows. repeat split; trivial; [reflexivity | congruence].
  Qed.

  Lemma stage_move F columns before p behind :
    stage F -> length (before ++ p :: behind) = length columns ->
    F columns (before ++ p :: behind) == pow (- (1)) (length before) * F columns (p :: before ++ behind).
  Proof.
    intros [nonzero known _] square. apply (cancel domain _ _ _ (pow_not_zero domain _ (length columns) nonzero)).
    transitivity (pow (- (1)) (length before) * (pow (divisor F) (length columns) * F columns (p :: before ++ behind)));
      [| ring].
    rewrite !known by (cbn; rewrite ?app_length in *; cbn in *; lia). cbn [map]. rewrite !map_app. cbn [map].
    generalize (minor_move (image F p) columns (map (image F) before) (map (image F) behind) []).
    cbn [app]. intros ->. rewrite map_length. ring.
  Qed.

  (** * Blocks of steps
      The rows wait at the stage G while the pivots go on to F. The list x tells how a row catches up. *)

  Definition catch_up d (last : R) x v := divide (add_scaled last (drop (size x) v) (combine v x)) d.
  Fixpoint all_catch_up d (last : R) x m :=
    match m with [] => [] | v :: rest => catch_up d last x v :: all_catch_up d last x rest end.
  Fixpoint extend_block (last : R) q x :=
    match x with [] => [scale (- (1)) (tl q)] | v :: rest => divide (cross q v) last :: extend_block last q rest end.

  (** The sum of u(i) times the component j of the row i of x, where i counts from low. *)
  Fixpoint weighed (u : Z -> R) (low : Z) x (j : Z) : R :=
    match x with [] => 0 | v :: rest => u low * component v j + weighed u (low + 1) rest j end.

  Record block G F x : Prop := {
    earlier_not_zero : ~ divisor G == 0;
    later_stage : stage F;
    block_rows : Forall (fun v => exists w, stands_for F v w) x;
    catching_up : forall w j, (0 <= j)%Z ->
      divisor G * image F w j == divisor F * image G w (size x + j) + weighed (image G w) 0 x j
  }.

  Lemma empty_block F : stage F -> block F F [].
  Proof. intro current. split; [apply current | trivial | constructor | intros; cbn; ring]. Qed.

  Lemma component_drop v n j : (0 <= n)%Z -> (0 <= j)%Z -> component (drop n v) j = component v (n + j).
  Proof.
    revert n. induction v as [| y v IH]; intros n counts inside; [reflexivity |]. cbn [drop].
    destruct (Z.leb_spec n 0); [f_equal; lia |]. rewrite IH, <- (component_after y) by lia. f_equal. lia.
  Qed.

  Lemma combine_weighed u j x : forall v low,
    (forall i, (0 <= i)%Z -> component v i == u (low + i)%Z) -> component (combine v x) j == weighed u low x j.
  Proof.
    intros v low. rewrite component_combine, dot_comm. revert v low.
    induction x as [| y x IH]; intros v low known; [reflexivity |]. cbn [column weighed].
    rewrite dot_cons, known, Z.add_0_r, (IH _ (low + 1)%Z); [ring | | reflexivity].
    intros i inside. rewrite component_tl. destruct (Z.ltb_spec i 0); [lia |].
    rewrite known by lia. now replace (low + 1 + i)%Z with (low + (i + 1))%Z by lia.
  Qed.

  Lemma catch_up_spec G F x d last v w :
    block G F x -> d == divisor G -> last == divisor F -> stands_for G v w -> stands_for F (catch_up d last x v) w.
  Proof.
    intros [nonzero _ _ formula] earlier later known j inside. pose proof (size_spec x). red in known.
    apply exactly; [now rewrite earlier |].
    rewrite component_add_scaled, component_drop, known, (combine_weighed (image G w) j x v 0 known) by lia.
    now rewrite earlier, later, formula.
  Qed.

  Lemma step_spec F last q p v w :
    stage F -> last == divisor F -> stands_for F q p -> stands_for F v w ->
    stands_for (after F p) (divide (cross q v) last) w.
  Proof.
    intros current later pivot known j inside. red in pivot, known.
    apply exactly; [rewrite later; apply current |].
    now rewrite component_cross, later, image_after, !pivot, !known by (trivial; lia).
  Qed.

  Lemma size_extend_block last q x : size (extend_block last q x) = (size x + 1)%Z.
  Proof. induction x; cbn [extend_block size]; lia. Qed.

  Lemma longer_block G F x last q p :
    block G F x -> last == divisor F -> stands_for F q p -> ~ component q 0 == 0 ->
    block G (after F p) (extend_block last q x).
  Proof.
    intros [earlier current rows formula] later pivot nonzero. rewrite (pivot 0%Z) in nonzero by lia.
    assert (newest : forall j, (0 <= j)%Z -> component (scale (- (1)) (tl q)) j == - image F p (j + 1)).
    { intros j inside. rewrite component_scale, component_tl. destruct (Z.ltb_spec j 0); [lia |].
      rewrite (pivot (j + 1)%Z) by lia. ring. }
    split; [trivial | now apply next_stage | clear formula |].
    - induction rows as [| v x [w known] _ IH]; constructor; trivial; [| exists w; now apply step_spec].
      destruct (has_multiples F current (fun j => if (j =? 0)%Z then 1 else 0)) as [w multiple].
      exists w. intros j inside. apply (cancel domain _ _ _ (divisor_not_zero F current)).
      rewrite newest, image_after, !multiple by (trivial; lia). destruct (Z.eqb_spec (j + 1) 0); [lia | cbn; ring].
    - intros w j inside. change (divisor (after F p)) with (image F p 0).
      assert (extended : forall u low, divisor F * weighed u low (extend_block last q x) j ==
        image F p 0 * weighed u low x (j + 1)
          - (weighed u low x 0 + divisor F * u (low + size x)%Z) * image F p (j + 1)).
      { clear formula. intro u. induction rows as [| v x [w' known] _ IH]; intro low; cbn [extend_block weighed size].
        - rewrite newest, Z.add_0_r by trivial. ring.
        - rewrite (step_spec F last q p v w' current later pivot known j), (known 0%Z), (known (j + 1)%Z) by lia.
          rewrite Z.add_assoc.
          apply (subtract_multiple R 1 _ _ _ _ (IH (low + 1)%Z)).
          apply (subtract_multiple R (u low) _ _ _ _ (image_after F p w' j current)). ring. }
      apply (cancel domain _ _ _ (divisor_not_zero F current)).
      apply (subtract_multiple R (divisor G) _ _ _ _ (image_after F p w j current)).
      apply (subtract_multiple R (- (1)) _ _ _ _ (extended (image G w) 0%Z)).
      apply (subtract_multiple R (image F p 0) _ _ _ _ (formula w (j + 1)%Z ltac:(lia))).
      apply (subtract_multiple R (- image F p (j + 1)) _ _ _ _ (formula w 0%Z ltac:(lia))).
      rewrite size_extend_block, Z.add_0_r, Z.add_0_l, <- Z.add_assoc, (Z.add_comm 1 j). ring.
  Qed.

  (** * The elimination. The list steps only counts. *)

  Variable block_size : Z.

  Fixpoint eliminate (steps : list (list R)) d (last : R) x m : R :=
    match steps with
    | [] => last
    | _ :: more =>
      let q := catch_up d last x (row m 0) in
      if ((size x <? block_size)%Z && negb (eqb (component q 0) 0))%bool then
        eliminate more d (component q 0) (extend_block last q x) (drop 1 m)
      else
        match find_pivot (all_catch_up d last x m) with
        | None => 0
        | Some (s, q, others) => s * eliminate more last (component q 0) (extend_block last q []) others
        end
    end.

  Lemma eliminate_spec steps : forall G F x d last m rows,
    block G F x -> d == divisor G -> last == divisor F -> Forall2 (stands_for G) m rows -> length rows = length steps ->
    eliminate steps d last x m == F (upward 0 (length steps)) rows.
  Proof.
    induction steps as [| step steps IH]; intros G F x d last m rows waiting earlier later related square.
    { now destruct rows. }
    pose proof (later_stage _ _ _ waiting) as current. cbn [eliminate length upward]. rewrite upward_next.
    assert (count : length rows = length (0%Z :: map (fun j => j + 1)%Z (upward 0 (length steps)))).
    { cbn. now rewrite map_length, length_upward. }
    destruct (_ && _)%bool eqn:goes_on.
    - destruct related as [| v p m rows first rest]; [discriminate |]. cbn [row Z.eqb] in *.
      apply (catch_up_spec G F x d last) in first; trivial.
      apply andb_prop in goes_on as [_ nonzero%Bool.negb_true_iff].
      apply (IH G (after F p)); auto; [apply longer_block; trivial; congruence | now apply first | now destruct m].
    - assert (caught_up : Forall2 (stands_for F) (all_catch_up d last x m) rows).
      { clear square count goes_on. induction related; constructor; eauto using catch_up_spec. }
      apply find_pivot_spec in caught_up. destruct (find_pivot _) as [[[s q] others] |].
      + destruct caught_up as (before & p & behind & -> & parity & nonzero & pivot & rest).
        rewrite stage_move, parity by trivial. apply mul_is_proper; [reflexivity |].
        apply (IH F (after F p)); trivial; [auto using longer_block, empty_block | now apply pivot |].
        rewrite app_length in *. cbn in square. lia.
      + eapply (cancel domain); [apply (pow_not_zero domain), current |].
        rewrite (identity F current _ _ count), minor_zero_column; [ring |]. intros v (w & <- & member)%in_map_iff.
        auto.
  Qed.

  Theorem determinant_spec {sum range} : is_sum sum -> is_range range ->
    forall m, eliminate m 1 1 [] m == @expansion R sum m (range 0%Z (size m)).
  Proof.
    intros sum_equation range_equation m. rewrite (laplace_is_det sum_equation range_equation).
    apply (eliminate_spec m minor minor);
      [apply empty_block, first_stage | reflexivity | reflexivity | | apply map_length].
    rewrite <- (map_id m) at 1. apply related_maps. intros v _ j _. cbn. ring.
  Qed.
End Bareiss.
