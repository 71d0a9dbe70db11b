(* Gauss's elimination over a field, for the unit linear_systems. An echelon form has an item for each column:
   [Some p] stands for a row that has a one there, zeros before it and p after it, and [None] for no such row.
   All rests on one fact: a subspace holds the rows of a matrix exactly if it holds those of its echelon form.
   Each function here is a copy of the library's that Coq finds convertible with it. *)
From Coq Require Import ZArith List Lia Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_vectors.
Import ListNotations.

Section Echelon.
  Context {K : commutative_ring}.
  Add Ring any_ring : (theory K).
  Local Open Scope ring_scope.
  Context {inv : K -> K} (mul_inv : forall x, ~ x == 0 -> x * inv x == 1).
  Implicit Types (u v w c p z : list K) (m : list (list K)) (e : list (option (list K))) (P : list K -> Prop).

  Fixpoint start v :=
    match v with
    | [] => []
    | x :: rest => if eqb x 0 then None :: start rest else [Some (scale (inv x) rest)]
    end.
  Fixpoint insert e v :=
    match e with
    | [] => start v
    | pivot :: e' =>
      match v with
      | [] => e
      | x :: rest =>
        if eqb x 0 then pivot :: insert e' rest
        else match pivot with
             | None => Some (scale (inv x) rest) :: e'
             | Some p => pivot :: insert e' (add_scaled (- x) p rest)
             end
      end
    end.
  Fixpoint insert_all e m := match m with [] => e | v :: rest => insert_all (insert e v) rest end.
  Fixpoint rows_of e :=
    match e with
    | [] => []
    | pivot :: e' => match pivot with None => indent (rows_of e') | Some p => (1 :: p) :: indent (rows_of e') end
    end.
  Fixpoint count_pivots (n : Z) e :=
    match e with
    | [] => n
    | pivot :: e' => count_pivots (match pivot with None => n | Some _ => (n + 1)%Z end) e'
    end.

  Lemma zero_test (x : K) : BoolSpec (x == 0) (~ x == 0) (eqb x 0).
  Proof. unfold equal. now destruct (eqb x 0); constructor. Qed.

  (** * The rows stay in the same subspaces *)

  Definition behind_zero P w := P (0 :: w).

  Lemma behind_zero_is_subspace P : subspace P -> subspace (behind_zero P).
  Proof.
    intro space. split; [apply (has_same P _ _ space (same_parts [])), space |].
    intros w a u b v first second mix. apply (has_mixes P space _ a _ b _ first second).
    intro i. cbn. destruct (i =? 0)%Z; [ring | apply mix].
  Qed.

  Lemma all_indented P m : Forall P (indent m) <-> Forall (behind_zero P) m.
  Proof. induction m as [| v m IH]; [split; constructor | cbn; now rewrite !Forall_cons_iff, IH]. Qed.

  Lemma all_rows P pivot e :
    Forall P (rows_of (pivot :: e)) <->
    match pivot with Some p => P (1 :: p) | None => True end /\ Forall (behind_zero P) (rows_of e).
  Proof. destruct pivot; cbn; rewrite ?Forall_cons_iff, all_indented; tauto. Qed.

  Lemma skipped P x v : subspace P -> x == 0 -> P (x :: v) <-> behind_zero P v.
  Proof. intros space zero. split; apply (has_same P); trivial; now apply same_cons. Qed.

  Lemma normalized P x v : subspace P -> ~ x == 0 -> P (x :: v) <-> P (1 :: scale (inv x) v).
  Proof.
    intros space nonzero. pose proof (mul_inv x nonzero) as inverse. split; intro holds.
    - apply (has_mixes P space _ (inv x) _ 0 _ holds holds). intro i. cbn.
      destruct (i =? 0)%Z; [rewrite <- inverse | rewrite component_scale]; ring.
    - apply (has_mixes P space _ x _ 0 _ holds holds). intro i. cbn.
      destruct (i =? 0)%Z; [ring |]. rewrite component_scale, (Rmul_assoc (theory K)), inverse. ring.
  Qed.

  Lemma reduced P x p v : subspace P -> P (1 :: p) -> P (x :: v) <-> behind_zero P (add_scaled (- x) p v).
  Proof.
    intros space pivot. split; intro holds;
      [apply (has_mixes P space _ (- x) _ 1 _ pivot holds) | apply (has_mixes P space _ x _ 1 _ pivot holds)];
      intro i; cbn; destruct (i =? 0)%Z; rewrite ?component_add_scaled; ring.
  Qed.

  Lemma start_spec v : forall P, subspace P -> Forall P (rows_of (start v)) <-> P v.
  Proof.
    induction v as [| x v IH]; intros P space; cbn [start].
    - split; [intros _; apply space | constructor].
    - destruct (zero_test x) as [zero | nonzero]; rewrite all_rows.
      + rewrite IH, (skipped P x) by auto using behind_zero_is_subspace. tauto.
      + rewrite (normalized P x v) by trivial. split; [tauto | now split; [| constructor]].
  Qed.

  Lemma insert_spec e : forall P v, subspace P -> Forall P (rows_of (insert e v)) <-> Forall P (rows_of e) /\ P v.
  Proof.
    induction e as [| pivot e IH]; intros P v space; cbn [insert].
    - rewrite start_spec by trivial. split; [now split; [constructor |] | tauto].
    - pose proof (behind_zero_is_subspace P space) as smaller.
      destruct v as [| x v]; [pose proof (has_zero P space); tauto |].
      destruct (zero_test x) as [zero | nonzero]; [| destruct pivot as [p |]]; rewrite !all_rows, ?IH by trivial.
      + rewrite (skipped P x) by trivial. tauto.
      + pose proof (reduced P x p v space). tauto.
      + rewrite (normalized P x v) by trivial. tauto.
  Qed.

  Lemma insert_all_spec P m :
    subspace P -> forall e, Forall P (rows_of (insert_all e m)) <-> Forall P (rows_of e) /\ Forall P m.
  Proof.
    intro space. induction m as [| v m IH]; intro e; cbn [insert_all]; [split; [auto | tauto] |].
    rewrite IH, insert_spec, Forall_cons_iff by trivial. tauto.
  Qed.

  Lemma same_span a m : (forall v, spans a v <-> spans m v) <-> forall P, subspace P -> Forall P a <-> Forall P m.
  Proof.
    split.
    - intros known P space. split; intro all; eapply Forall_impl; try apply spans_rows;
        intros v spanned%known; exact (span_is_least P _ v space all spanned).
    - intros known v. split; apply span_is_least; try apply span_is_subspace;
        apply known; (apply span_is_subspace || apply spans_rows).
  Qed.

  (** * A basis of the rows *)

  Theorem row_basis_spans m : forall v, spans (rows_of (insert_all [] m)) v <-> spans m v.
  Proof.
    apply same_span. intros P space. rewrite insert_all_spec by trivial. split; [tauto | now split; [constructor |]].
  Qed.

  Lemma length_indent m : length (indent m) = length m.
  Proof. induction m; cbn; congruence. Qed.

  Lemma combine_indent c m : same (combine c (indent m)) (0 :: combine c m).
  Proof.
    revert m. induction c as [| k c IH]; intros [| v m]; try apply (same_parts []).
    intro i. cbn [combine indent]. rewrite component_add_scaled, (IH m i). cbn.
    destruct (i =? 0)%Z; rewrite ?component_add_scaled; ring.
  Qed.

  Lemma combine_pivot k c p m : same (combine (k :: c) ((1 :: p) :: indent m)) (k :: add_scaled k p (combine c m)).
  Proof.
    intro i. cbn [combine]. rewrite component_add_scaled, (combine_indent c m i). cbn.
    destruct (i =? 0)%Z; rewrite ?component_add_scaled; ring.
  Qed.

  Lemma independent_nil : independent (@nil (list K)).
  Proof. apply independent_spec. intros [| k c] count _; [apply vanishes_nil | discriminate]. Qed.

  Lemma independent_pivot p m : independent m -> independent ((1 :: p) :: indent m).
  Proof.
    rewrite !independent_spec. intros free [| k c] count; [discriminate |]. rewrite combine_pivot, !vanishes_cons.
    intros [zero rest].
    split; trivial. apply free; [cbn in count; rewrite length_indent in count; lia |].
    intro i. rewrite <- (rest i), component_add_scaled, zero. ring.
  Qed.

  Theorem rows_independent e : independent (rows_of e).
  Proof.
    induction e as [| [p |] e IH]; [apply independent_nil | now apply independent_pivot |].
    rewrite independent_spec in *. intro c. cbn. rewrite length_indent, combine_indent, vanishes_cons.
    intros count [_ rest]. now apply IH.
  Qed.

  Lemma count_pivots_spec e n : count_pivots n e = (n + Z.of_nat (length (rows_of e)))%Z.
  Proof.
    revert n. induction e as [| [p |] e IH]; intro n; cbn [count_pivots rows_of length];
      rewrite ?IH, ?length_indent; lia.
  Qed.

  Theorem rank_spec e : (count_pivots 0 e =? size (rows_of e))%Z = true.
  Proof. rewrite count_pivots_spec, size_spec. lia. Qed.
End Echelon.
