(* Back substitution, for the unit linear_systems: kernels and solutions, from any echelon form whose rows span the
   same space as those of the matrix. There are as many unknowns as the list z has zeros.
   Each function here is a copy of the library's that Coq finds convertible with it. *)
From Coq Require Import ZArith List Lia Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_vectors Focc_echelon.
Import ListNotations.

Section Kernel.
  Context {K : commutative_ring}.
  Add Ring any_ring : (theory K).
  Local Open Scope ring_scope.
  Context {inv : K -> K} (mul_inv : forall x, ~ x == 0 -> x * inv x == 1).
  Context {echelon : list (list K) -> list (option (list K))}.
  Hypothesis echelon_spans : forall m v, spans (rows_of (echelon m)) v <-> spans m v.
  Implicit Types (u v w c p z : list K) (m : list (list K)) (e : list (option (list K))) (P : list K -> Prop).

  Lemma echelon_spec P m : subspace P -> Forall P (rows_of (echelon m)) <-> Forall P m.
  Proof. apply same_span, echelon_spans. Qed.

  (** * The kernel *)

  Definition first_pivot e := match e with [] => None | pivot :: _ => pivot end.
  Definition extend p v := - dot p v :: v.
  Fixpoint extend_all p m := match m with [] => [] | v :: rest => extend p v :: extend_all p rest end.
  Fixpoint solutions z e :=
    match z with
    | [] => []
    | _ :: z' =>
      match first_pivot e with
      | None => (1 :: z') :: indent (solutions z' (tl e))
      | Some p => extend_all p (solutions z' (tl e))
      end
    end.

  Definition solves e v := Forall (fun u => dot u v == 0) (rows_of e).

  Lemma solves_echelon m v : solves (echelon m) v <-> vanishes (apply m v).
  Proof. rewrite apply_vanishes. apply echelon_spec, orthogonal_is_subspace. Qed.

  Lemma solves_vanishing e v : vanishes v -> solves e v.
  Proof. intro zero. apply Forall_forall. intros u _. now apply dot_vanishing. Qed.

  Lemma solves_cons e x v :
    solves e (x :: v) <-> match first_pivot e with Some p => x == - dot p v | None => True end /\ solves (tl e) v.
  Proof.
    unfold solves. destruct e as [| pivot e]; [now split; repeat constructor |]. rewrite all_rows. cbn [first_pivot tl].
    apply Morphisms_Prop.and_iff_morphism.
    - destruct pivot as [p |]; [| reflexivity]. rewrite dot_cons. cbn [component Z.eqb tl]. split; intro known.
      + transitivity (1 * x + dot p v - dot p v); [| rewrite known]; ring.
      + rewrite known. ring.
    - assert (skip : forall u, dot (0 :: u) (x :: v) == dot u v) by (intro u; rewrite dot_cons; cbn [tl]; ring).
      split; apply Forall_impl; intro u; unfold behind_zero; now rewrite skip.
  Qed.

  Lemma solutions_solve z e : vanishes z -> Forall (fun v => length v = length z /\ solves e v) (solutions z e).
  Proof.
    revert e. induction z as [| zero z IH]; intros e zeros; [constructor |].
    apply vanishes_cons in zeros as [_ zeros]. specialize (IH (tl e) zeros). cbn [solutions].
    pose proof (solves_cons e) as step. destruct (first_pivot e) as [p |].
    - induction IH as [| v m [count solved] _ rest]; constructor; trivial.
      split; [cbn; congruence | now apply step].
    - constructor; [split; [reflexivity | apply step; auto using solves_vanishing] |].
      apply all_indented. revert IH. apply Forall_impl. intros v [count solved].
      split; [cbn; congruence | now apply step].
  Qed.

  Lemma combine_extended c p m : same (combine c (extend_all p m)) (extend p (combine c m)).
  Proof.
    assert (none : same [] (extend p [])).
    { transitivity [0 : K]; [apply (same_parts []) |]. apply same_cons.
      split; [rewrite dot_nil; cbn; ring | reflexivity]. }
    revert m. induction c as [| k c IH]; intros [| v m]; trivial.
    intro i. cbn [combine extend_all]. rewrite component_add_scaled, (IH m i). cbn [extend component].
    destruct (i =? 0)%Z; rewrite ?component_add_scaled, ?(dot_comm p), ?dot_add_scaled; ring.
  Qed.

  Lemma length_extend_all p m : length (extend_all p m) = length m.
  Proof. induction m; cbn; congruence. Qed.

  Theorem solutions_independent z e : independent (solutions z e).
  Proof.
    revert e. induction z as [| zero z IH]; intro e; [apply independent_nil |].
    cbn [solutions]. destruct (first_pivot e) as [p |]; [| now apply independent_pivot].
    specialize (IH (tl e)). rewrite independent_spec in *. intro c. rewrite length_extend_all, combine_extended.
    intros count rest.
    apply (IH _ count). now apply vanishes_cons in rest.
  Qed.

  Lemma solutions_span z e v : vanishes z -> (length v <= length z)%nat -> solves e v -> spans (solutions z e) v.
  Proof.
    revert e v. induction z as [| zero z IH]; intros e [| x v] zeros short solved;
      try apply span_is_subspace; cbn in short; [lia |].
    apply vanishes_cons in zeros as [_ zeros]. apply solves_cons in solved as [first rest].
    destruct (IH (tl e) v) as [c known]; trivial; [lia |]. cbn [solutions]. destruct (first_pivot e) as [p |].
    - exists c. rewrite combine_extended. apply same_cons. now rewrite known.
    - exists (x :: c). rewrite combine_pivot. apply same_cons. split; [reflexivity |].
      intro i. rewrite component_add_scaled, (zeros i), (known i). ring.
  Qed.

  Lemma kernel_rows z m i (basis := solutions z (echelon m)) :
    vanishes z -> (0 <= i < Z.of_nat (length basis))%Z ->
    length (row basis i) = length z /\ vanishes (apply m (row basis i)).
  Proof.
    intros zeros inside. rewrite <- solves_echelon.
    apply (proj1 (Forall_forall _ _) (solutions_solve z (echelon m) zeros)), row_in, inside.
  Qed.

  Lemma kernel_spans z m v :
    vanishes z -> (length v <= length z)%nat -> vanishes (apply m v) <-> spans (solutions z (echelon m)) v.
  Proof.
    intros zeros short. split; [rewrite <- solves_echelon; now apply solutions_span |].
    intros spanned i. rewrite component_apply, dot_comm. revert spanned.
    apply (span_is_least _ _ _ (orthogonal_is_subspace _)).
    generalize (solutions_solve z (echelon m) zeros). apply Forall_impl. intros u [_ solved].
    rewrite dot_comm, <- component_apply. now apply solves_echelon.
  Qed.

  Definition first_row m := match m with [] => None | v :: _ => Some v end.

  Lemma kernel_vector_cases z m :
    ~ (1 : K) == 0 -> vanishes z ->
    match first_row (solutions z (echelon m)) with
    | Some v => length v = length z /\ ~ vanishes v /\ vanishes (apply m v)
    | None => forall v, (length v <= length z)%nat -> vanishes (apply m v) -> vanishes v
    end.
  Proof.
    intros one_not_zero zeros. pose proof (kernel_rows z m 0 zeros) as solved.
    pose proof (kernel_spans z m) as spanned. pose proof (solutions_independent z (echelon m)) as free.
    rewrite independent_spec in free.
    destruct (solutions z (echelon m)) as [| v others]; cbn [first_row].
    - intros v short annulled. apply spanned in annulled as [c <-]; trivial. destruct c; apply vanishes_nil.
    - destruct solved as [count solved]; [cbn [length]; lia |]. repeat split; trivial. intro zero.
      apply one_not_zero. refine (free (1 :: repeat 0 (length others)) _ _ 0%Z); [cbn; now rewrite repeat_length |].
      intro i. cbn [combine]. rewrite component_add_scaled, (zero i), component_combine, dot_comm.
      rewrite dot_vanishing by apply repeat_vanishes. ring.
  Qed.

  Lemma count_solutions z e :
    ~ (1 : K) == 0 -> Forall (vanishes_from (Z.of_nat (length z))) (rows_of e) ->
    (length (rows_of e) + length (solutions z e) = length z)%nat.
  Proof.
    intro one_not_zero.
    assert (shorter : forall n e, (0 <= n)%Z -> Forall (behind_zero (vanishes_from (n + 1))) (rows_of e) ->
      Forall (vanishes_from n) (rows_of e)).
    { intros n e' counts. apply Forall_impl. intros v short i beyond.
      rewrite <- (component_after 0) by lia. apply short. lia. }
    revert e. induction z as [| zero z IH]; intros e short.
    - induction e as [| [p |] e IH]; [reflexivity | |]; apply all_rows in short as [first rest].
      + elim one_not_zero. now apply (first 0%Z).
      + cbn. rewrite length_indent. apply IH, shorter; [reflexivity |].
        revert rest. apply Forall_impl. intros v short i beyond. apply short. cbn in *. lia.
    - destruct e as [| pivot e]; [cbn; rewrite length_indent; apply f_equal, (IH []); constructor |].
      apply all_rows in short as [_ short]. cbn [length] in short. rewrite Nat2Z.inj_succ in short.
      apply shorter, IH in short; [| lia].
      destruct pivot; cbn; rewrite ?length_extend_all, !length_indent; lia.
  Qed.

  Lemma count_kernel z m :
    ~ (1 : K) == 0 -> (forall i j, (Z.of_nat (length z) <= j)%Z -> entry m i j == 0) ->
    (length (rows_of (echelon m)) + length (solutions z (echelon m)) = length z)%nat.
  Proof.
    intros one_not_zero narrow. apply count_solutions; trivial.
    apply echelon_spec; [apply vanishing_is_subspace | exact (all_rows_by_index _ m narrow)].
  Qed.

  (** * Systems. A solution of a v = b is what follows -1 in a vector of the kernel of b beside a. *)

  Fixpoint solution_with z e w :=
    match z with
    | [] => None
    | _ :: z' =>
      let x := component w 0 in
      match first_pivot e with
      | None =>
        if eqb x 0 then match solution_with z' (tl e) (tl w) with None => None | Some v => Some (0 :: v) end
        else Some (inv x :: z')
      | Some p =>
        match solution_with z' (tl e) (add_scaled (- x) p (tl w)) with None => None | Some v => Some (extend p v) end
      end
    end.

  Lemma solution_with_spec z e w :
    vanishes z ->
    match solution_with z e w with
    | Some v => length v = length z /\ solves e v /\ dot v w == 1
    | None => forall v, (length v <= length z)%nat -> solves e v -> dot v w == 0
    end.
  Proof.
    revert e w. induction z as [| zero z IH]; intros e w zeros; cbn [solution_with length].
    { intros [| x v] short _; [reflexivity | cbn in short; lia]. }
    apply vanishes_cons in zeros as [_ zeros]. pose proof (solves_cons e) as step.
    destruct (first_pivot e) as [p |]; [| destruct (zero_test (component w 0)) as [none | nonzero]].
    - specialize (IH (tl e) (add_scaled (- component w 0) p (tl w)) zeros).
      assert (value : forall v, dot (extend p v) w == dot v (add_scaled (- component w 0) p (tl w))).
      { intro v. unfold extend. rewrite dot_cons, !(dot_comm v), dot_add_scaled. ring. }
      destruct (solution_with z _ _) as [v |].
      + destruct IH as (count & solved & one). rewrite value.
        repeat split; [cbn; congruence | now apply step | trivial].
      + intros [| x v] short solved; [reflexivity |]. apply step in solved as [first rest].
        rewrite <- (IH v), <- value by (trivial; cbn in short; lia). unfold extend. now rewrite !dot_cons, first.
    - specialize (IH (tl e) (tl w) zeros). destruct (solution_with z _ _) as [v |].
      + destruct IH as (count & solved & one). rewrite dot_cons, one.
        repeat split; [cbn; congruence | now apply step | ring].
      + intros [| x v] short solved; [reflexivity |]. apply step in solved as [_ rest].
        rewrite dot_cons, none, IH by (trivial; cbn in short; lia). ring.
    - repeat split; [apply step; auto using solves_vanishing |].
      rewrite dot_cons, dot_comm, (dot_vanishing _ z zeros), <- (mul_inv _ nonzero). ring.
  Qed.

  Definition solve z a b :=
    match solution_with (0 :: z) (echelon (with_column b a)) [- (1)] with None => None | Some v => Some (tl v) end.

  Lemma solves_system a b x v : x == - (1) -> solves (echelon (with_column b a)) (x :: v) <-> same (apply a v) b.
  Proof.
    intro minus_one. rewrite solves_echelon.
    assert (rest : forall i, component (apply (with_column b a) (x :: v)) i == component (apply a v) i - component b i).
    { intro i. rewrite !component_apply, row_with_column, dot_cons. cbn [component Z.eqb tl]. rewrite minus_one. ring. }
    split; intros known i; [| rewrite rest, (known i); ring].
    transitivity (component (apply a v) i - component b i + component b i); [| rewrite <- rest, (known i)]; ring.
  Qed.

  Lemma solve_cases z a b :
    ~ (1 : K) == 0 -> vanishes z -> (forall i j, (Z.of_nat (length z) <= j)%Z -> entry a i j == 0) ->
    match solve z a b with
    | Some v => length v = length z /\ same (apply a v) b
    | None => forall v, ~ same (apply a v) b
    end.
  Proof.
    intros one_not_zero zeros narrow. unfold solve.
    assert (more_zeros : vanishes (0 :: z)) by now apply vanishes_cons.
    pose proof (solution_with_spec _ (echelon (with_column b a)) [- (1)] more_zeros) as found.
    destruct (solution_with _ _ _) as [[| x v] |]; [now destruct found | |].
    - destruct found as (count & solved & one). split; [now injection count |]. apply (solves_system a b x); trivial.
      rewrite dot_cons in one. cbn [component Z.eqb tl] in one. rewrite dot_nil in one. rewrite <- one. ring.
    - intros v solved. apply one_not_zero. rewrite <- (found (- (1) :: firstn (length z) v)).
      + rewrite dot_cons. cbn [component Z.eqb tl]. rewrite dot_nil. ring.
      + apply le_n_S, firstn_le_length.
      + apply solves_system; [reflexivity |]. intro i.
        rewrite <- (solved i), !component_apply. apply dot_firstn. exact (narrow i).
  Qed.

  (** * The statements of the library *)

  Context (one_not_zero : ~ (1 : K) == 0) {zeros : Z -> list K} (zeros_equation : is_zeros zeros).

  Let zeros_vanish n : vanishes (zeros n).
  Proof. rewrite (counted_repeat zeros_equation). apply repeat_vanishes. Qed.

  Let length_zeros n : length (zeros n) = Z.to_nat n.
  Proof. rewrite (counted_repeat zeros_equation). apply repeat_length. Qed.

  Definition kernel m n := solutions (zeros n) (echelon m).
  Definition rank m := count_pivots 0 (echelon m).

  Theorem kernel_solves m n i :
    (0 <=? i)%Z = true -> (i <? size (kernel m n))%Z = true ->
    (size (row (kernel m n) i) =? n)%Z = true /\ vanishes (apply m (row (kernel m n) i)).
  Proof.
    rewrite !size_spec. unfold kernel. intros low high.
    destruct (kernel_rows (zeros n) m i) as [count solved]; [trivial | lia |]. split; trivial.
    rewrite count, length_zeros. rewrite zeros_equation in high. destruct (Z.leb_spec n 0); [cbn in high |]; lia.
  Qed.

  Theorem kernel_spec m n v : (size v <=? n)%Z = true -> vanishes (apply m v) <-> spans (kernel m n) v.
  Proof. rewrite size_spec. intro short. apply kernel_spans; [trivial | rewrite length_zeros; lia]. Qed.

  Theorem kernel_vector_spec m n :
    match first_row (kernel m n) with
    | Some v => (size v =? n)%Z = true /\ ~ vanishes v /\ vanishes (apply m v)
    | None => forall v, (size v <=? n)%Z = true -> vanishes (apply m v) -> vanishes v
    end.
  Proof.
    generalize (kernel_vector_cases (zeros n) m one_not_zero (zeros_vanish n)). rewrite length_zeros.
    fold (kernel m n). destruct (first_row (kernel m n)) as [v |].
    - intros (count & nonzero & solved). repeat split; trivial. rewrite size_spec.
      destruct v; [elim nonzero; apply vanishes_nil | cbn [length] in *; lia].
    - intros none v short. apply none. rewrite size_spec in short. lia.
  Qed.

  Theorem rank_nullity m n : (width m <=? n)%Z = true -> (rank m + size (kernel m n) =? n)%Z = true.
  Proof.
    intro narrow. pose proof (width_not_negative m). unfold rank, kernel. rewrite count_pivots_spec, size_spec.
    generalize (count_kernel (zeros n) m one_not_zero). rewrite length_zeros. intro total.
    lapply total; [lia |]. intros i j beyond. apply beyond_width. lia.
  Qed.

  Theorem solve_spec a b :
    match solve (zeros (width a)) a b with
    | Some v => (size v =? width a)%Z = true /\ same (apply a v) b
    | None => forall v, ~ same (apply a v) b
    end.
  Proof.
    pose proof (width_not_negative a).
    generalize (solve_cases _ a b one_not_zero (zeros_vanish (width a))). rewrite length_zeros. intro cases.
    lapply cases; [clear cases | intros i j beyond; apply beyond_width; lia].
    destruct (solve _ a b) as [v |]; trivial. rewrite size_spec. now intros [count solved]; split; [lia |].
  Qed.
End Kernel.
