(* The subresultant sequence, for the unit resultants. The j-th subresultants of a and b are minors whose rows are
   shifts of a and of b. One lemma tells how they change when a is replaced by its pseudo-remainder. From it follows
   the invariant of the sequence: they all are multiples of certain powers of g and h, so each division is exact.
   Each function here is a copy of the library's that Coq finds convertible with it. *)
From Coq Require Import ZArith List Lia Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_vectors Focc_minors Focc_bareiss.
Import ListNotations.

Section Subresultants.
  Context {R : commutative_ring}.
  Add Ring any_ring : (theory R).
  Local Open Scope ring_scope.
  Implicit Types (A B C : Z -> R) (p q e : nat) (k : R).

  (** * A polynomial is the function from degrees to coefficients *)

  Definition degree_within A (n : nat) := forall d, (Z.of_nat n < d)%Z -> A d == 0.
  Definition shifted A (n : nat) d := A (d - Z.of_nat n)%Z.
  Fixpoint shifts A p := match p with O => [] | S p' => shifted A p' :: shifts A p' end.

  (** The degrees from j + n - 1 down to j + 1, and then c. *)
  Fixpoint degrees (j : nat) (c : Z) (n : nat) :=
    match n with O => [] | S n' => match n' with O => c | _ => Z.of_nat (j + n') end :: degrees j c n' end.

  (** The coefficient of degree c in the j-th subresultant, if A has the degree j + q and B the degree j + p. *)
  Definition subresultant j c A p B q := minor (degrees j c (p + q)) (shifts A p ++ shifts B q).

  Lemma length_shifts A p : length (shifts A p) = p.
  Proof. induction p; cbn; congruence. Qed.

  Lemma in_shifts w A p : In w (shifts A p) <-> exists i, (i < p)%nat /\ w = shifted A i.
  Proof.
    induction p as [| p IH]; cbn; [split; [easy | intros (i & none & _); lia] |]. rewrite IH. split.
    - intros [<- | (i & below & ->)]; eauto.
    - intros (i & below & ->).
      destruct (Nat.eq_dec i p) as [-> | other]; [now left | right; exists i; split; lia || trivial].
  Qed.

  Lemma subresultant_swap j c A p B q :
    subresultant j c A p B q == sign (Z.of_nat (p * q)) * subresultant j c B q A p.
  Proof. unfold subresultant. now rewrite minor_blocks, !length_shifts, Nat.add_comm. Qed.

  (** C is k A less the product of B and a polynomial of degree under n. *)
  Definition remainder_of k A B n C := reduces (shifts B n) k A C.

  Lemma subresultant_reduced j c k A B gap C p :
    remainder_of k A B (S gap) C -> subresultant j c C p B (p + gap) == pow k p * subresultant j c A p B (p + gap).
  Proof.
    intro reduction. rewrite <- (length_shifts A p) at 3.
    refine (minor_reduced (shifts B (p + gap)) k _ _ _ _ _ [] (incl_refl _)).
    generalize (Nat.le_refl (p + gap)). generalize (p + gap)%nat at 2 3. intro q.
    induction p as [| p IH]; intro room; constructor; [clear IH | apply IH; lia].
    induction reduction as [w scaled | w v t u _ IH (i & below & ->)%in_shifts added].
    - apply by_scaling. intro d. apply scaled.
    - apply (by_adding _ _ _ _ _ t (shifted B (p + i)) IH);
        [apply in_shifts; exists (p + i)%nat; split; lia || trivial |].
      intro d. unfold shifted in *. now rewrite added, Nat2Z.inj_add, Z.sub_add_distr.
  Qed.

  Lemma subresultant_scaled j c k A B C p q :
    (forall d, C d == k * A d) -> subresultant j c C p B q == pow k p * subresultant j c A p B q.
  Proof.
    intro scaled. rewrite <- (length_shifts A p) at 2. refine (minor_reduced [] k _ _ _ _ _ [] (incl_nil_l _)).
    induction p; constructor; trivial. apply by_scaling. intro d. apply scaled.
  Qed.

  Lemma subresultant_lowered j c B C p q e :
    degree_within B (j + p) -> degree_within C (j + q) -> (0 < p + q)%nat \/ c = Z.of_nat j ->
    subresultant j c B (e + q) C p == pow (B (Z.of_nat (j + p))) e * subresultant j c B q C p.
  Proof.
    intros low_B low_C proper. induction e as [| e IH]; cbn [pow Nat.add]; [ring |].
    rewrite <- (Rmul_assoc (theory R)), <- IH. unfold subresultant. cbn [Nat.add degrees shifts app].
    replace (match (e + q + p)%nat with O => c | _ => _ end) with (Z.of_nat (j + (e + q + p)))
      by (destruct (e + q + p)%nat eqn:total; lia).
    rewrite minor_pivot.
    - unfold shifted at 1. now replace (_ - _)%Z with (Z.of_nat (j + p)) by lia.
    - intros w [(i & below & ->)%in_shifts | (i & below & ->)%in_shifts]%in_app_or; [apply low_B | apply low_C]; lia.
  Qed.

  Lemma principal_subresultant j A B q :
    degree_within B j -> subresultant j (Z.of_nat j) A 0 B q == pow (B (Z.of_nat j)) q.
  Proof.
    intro low. generalize (subresultant_lowered j (Z.of_nat j) B B 0 0 q). rewrite !Nat.add_0_r.
    unfold subresultant. cbn. rewrite app_nil_r, Nat.add_0_r. intros ->; auto. ring.
  Qed.

  (** A step of any remainder sequence: k A is u C modulo B. *)
  Lemma subresultant_step j c k u A B C remainder gap p q e :
    remainder_of k A B (S gap) remainder -> (forall d, remainder d == u * C d) ->
    degree_within B (j + p) -> degree_within C (j + q) -> (0 < p)%nat -> (p + gap = e + q)%nat ->
    pow k p * subresultant j c A p B (p + gap)
    == sign (Z.of_nat (p * (p + gap))) * pow u p * pow (B (Z.of_nat (j + p))) e * subresultant j c B q C p.
  Proof.
    intros reduction scaled low_B low_C some total.
    rewrite <- (subresultant_reduced _ _ _ _ _ _ _ _ reduction), (subresultant_scaled _ _ _ _ _ _ _ _ scaled).
    rewrite subresultant_swap, total, subresultant_lowered by (trivial; lia). ring.
  Qed.

  (** * Lists of coefficients, the leading one first *)

  Implicit Types a b : list R.

  Definition coefficient a d := component a (size a - 1 - d).
  Fixpoint trim a := match a with [] => [] | x :: rest => if eqb x 0 then trim rest else a end.

  Lemma coefficient_within a n : (length a <= S n)%nat -> degree_within (coefficient a) n.
  Proof.
    intros short d above. unfold coefficient. rewrite component_outside; [reflexivity | rewrite size_spec; lia].
  Qed.

  Lemma leading_coefficient a n : length a = S n -> coefficient a (Z.of_nat n) = component a 0.
  Proof. intro count. unfold coefficient. rewrite size_spec. f_equal. lia. Qed.

  Lemma coefficient_after_zero x a d : x == 0 -> coefficient (x :: a) d == coefficient a d.
  Proof.
    intro zero. unfold coefficient. cbn [size component].
    destruct (Z.eqb_spec (1 + size a - 1 - d) 0); [now rewrite component_outside by lia |].
    now replace (1 + size a - 1 - d - 1)%Z with (size a - 1 - d)%Z by lia.
  Qed.

  Lemma trim_spec a :
    (forall d, coefficient (trim a) d == coefficient a d) /\ (length (trim a) <= length a)%nat
    /\ (trim a = [] \/ ~ component (trim a) 0 == 0).
  Proof.
    induction a as [| x a (values & short & leading)]; cbn [trim]; [repeat split; auto; reflexivity |].
    destruct (eqb x 0) eqn:test; repeat split; try reflexivity; cbn [length]; auto; [| right; cbn; congruence].
    intro d. now rewrite values, coefficient_after_zero.
  Qed.

  Lemma length_cross a b : length (cross b a) = (Nat.max (length b) (length a) - 1)%nat.
  Proof. unfold cross. rewrite length_add_scaled, length_scale. destruct a, b; cbn [length tl]; lia. Qed.

  Lemma remainder_again rows k l t u A A' C :
    reduces rows k A' C -> (forall d, A' d == l * A d + t * u d) -> reduces (u :: rows) (l * k) A C.
  Proof.
    intros reduction first. induction reduction as [w scaled | w v t' u' _ IH member added].
    - apply (by_adding _ _ _ _ (fun d => l * k * A d) (k * t) u); [now constructor | now left |].
      intro d. rewrite scaled, first. ring.
    - apply (by_adding _ _ _ _ v t' u'); auto using in_cons.
  Qed.

  Definition similar a b := length a = length b /\ same a b.

  (** One step of the division, and then n more. *)
  Lemma remainder_after_step a a' b degree n k C :
    length b = S degree -> length a = (S n + degree)%nat -> similar a' (cross b a) ->
    remainder_of k (coefficient a') (coefficient b) n C ->
    remainder_of (component b 0 * k) (coefficient a) (coefficient b) (S n) C.
  Proof.
    intros count_b count_a [count step] reduction. rewrite length_cross in count.
    apply (remainder_again _ _ _ (- component a 0) _ _ _ _ reduction). intro d. unfold shifted, coefficient.
    rewrite (step _), component_cross.
    replace (size a' - 1 - d + 1)%Z with (size a - 1 - d)%Z by (rewrite !size_spec; lia).
    replace (size b - 1 - _)%Z with (size a - 1 - d)%Z by (rewrite !size_spec; lia). ring.
  Qed.

  Fixpoint pseudo_divide k (window later b : list R) :=
    match later with
    | [] => cross b window
    | x :: rest => let more := component b 0 * k in pseudo_divide more (append (cross b window) [more * x]) rest b
    end.
  Definition pseudo_remainder a b := pseudo_divide 1 (take (size b) a) (drop (size b) a) b.

  Lemma pseudo_divide_spec b degree later : length b = S degree -> forall k window a,
    length window = S degree -> length a = (S (length later) + degree)%nat ->
    (forall i, component a i == if (i <? size b)%Z then component window i else k * component later (i - size b)) ->
    let c := pseudo_divide k window later b in
    length c = degree
    /\ remainder_of (pow (component b 0) (S (length later))) (coefficient a) (coefficient b) (S (length later))
         (coefficient c).
  Proof.
    intro count_b. pose proof (size_spec b) as size_b.
    induction later as [| x later IH]; intros k window a count count_a parts; cbn [pseudo_divide length] in *;
      pose proof (length_cross window b) as next_window; pose proof (length_cross a b) as next_a;
      pose proof (parts 0%Z) as top; (destruct (Z.ltb_spec 0 (size b)); [| lia]).
    - split; [lia |]. apply (remainder_after_step a (cross b window) b degree); trivial.
      + split; [lia |]. intro i. rewrite !component_cross, top, (parts (i + 1)%Z).
        destruct (Z.ltb_spec (i + 1) (size b)); [| rewrite (component_outside window (i + 1))
          by lia; cbn [component]]; ring.
      + apply by_scaling. intro d. cbn [pow]. ring.
    - change append with (@app R).
      destruct (IH (component b 0 * k) (cross b window ++ [component b 0 * k * x]) (cross b a)) as [shorter reduction];
        [rewrite app_length; cbn [length]; lia | lia | |].
      + intro i. rewrite component_app, component_cross, top, (parts (i + 1)%Z), (size_spec (cross b window)).
        replace (Z.of_nat (length (cross b window))) with (size b - 1)%Z by lia. cbn [component].
        replace (i + 1 - size b - 1)%Z with (i - size b)%Z by lia.
        destruct (Z.ltb_spec (i + 1) (size b)), (Z.ltb_spec i (size b)), (Z.ltb_spec i (size b - 1)); try lia;
          [now rewrite component_cross | |]; rewrite (component_outside b (i + 1)) by lia;
          destruct (Z.eqb_spec (i + 1 - size b) 0), (Z.eqb_spec (i - (size b - 1)) 0); lia || ring.
      + split; trivial. now apply (remainder_after_step a (cross b a) b degree).
  Qed.

  Lemma pseudo_remainder_spec a b degree gap : length b = S degree -> length a = S (degree + gap) ->
    length (pseudo_remainder a b) = degree
    /\ remainder_of (pow (component b 0) (S gap)) (coefficient a) (coefficient b) (S gap)
         (coefficient (pseudo_remainder a b)).
  Proof.
    intros count_b count_a. unfold pseudo_remainder. pose proof (size_spec b) as size_b.
    destruct (take_and_drop a (size b)) as [whole front]; [rewrite size_spec with (l := a); lia |].
    pose proof (f_equal (@length R) whole) as total. rewrite app_length in total. rewrite size_spec in front.
    replace gap with (length (drop (size b) a)) by lia. apply pseudo_divide_spec; try lia.
    intro i. rewrite <- whole at 1. rewrite component_app, (size_spec (take _ _)), front. destruct (_ <? _)%Z; ring.
  Qed.

  (** * Sylvester's matrix *)

  Definition is_staircase (f : Z -> list R -> list (list R)) :=
    forall n a, f n a = if (n <=? 0)%Z then [] else a :: f (n - 1)%Z (0 :: a).
  Definition sylvester (staircase : Z -> list R -> list (list R)) a b :=
    append (staircase (size b - 1)%Z a) (staircase (size a - 1)%Z b).
  Definition resultant_of a b := subresultant 0 0 (coefficient a) (length b - 1) (coefficient b) (length a - 1).

  Lemma staircase_shifts {staircase} top A : is_staircase staircase -> forall p a,
    (forall j, component a j == A (top - j - (Z.of_nat p - 1))%Z) ->
    Forall2 (fun v w => forall j, v j == w (top - j)%Z) (map component (staircase (Z.of_nat p) a)) (shifts A p).
  Proof.
    intros equation p. induction p as [| p IH]; intros a known; rewrite equation; [constructor |].
    destruct (Z.leb_spec (Z.of_nat (S p)) 0); [lia |]. replace (Z.of_nat (S p) - 1)%Z with (Z.of_nat p) in * by lia.
    constructor; [exact known |]. apply IH. intro j.
    replace (top - j - (Z.of_nat p - 1))%Z with (top - (j - 1) - Z.of_nat p)%Z by lia. rewrite <- known.
    cbn [component].
    now destruct (Z.eqb_spec j 0); [rewrite component_outside by lia |].
  Qed.

  Lemma degrees_upward top n : forall low,
    top = (low + Z.of_nat n - 1)%Z -> map (fun j => top - j)%Z (upward low n) = degrees 0 0 n.
  Proof.
    induction n as [| n IH]; intros low is_top; [reflexivity |]. cbn [upward map degrees].
    f_equal; [destruct n | apply IH]; lia.
  Qed.

  Lemma det_sylvester {staircase} a b :
    is_staircase staircase -> a <> [] -> b <> [] -> det (sylvester staircase a b) == resultant_of a b.
  Proof.
    intros equation some_a some_b. unfold det, sylvester, resultant_of. change append with (@app (list R)).
    set (p := (length b - 1)%nat). set (q := (length a - 1)%nat). set (top := (Z.of_nat (p + q) - 1)%Z).
    assert (is_p : (size b - 1)%Z = Z.of_nat p) by (rewrite size_spec; destruct b; [easy | cbn [length] in *; lia]).
    assert (is_q : (size a - 1)%Z = Z.of_nat q) by (rewrite size_spec; destruct a; [easy | cbn [length] in *; lia]).
    rewrite is_p, is_q.
    assert (related : Forall2 (fun v w => forall j, v j == w (top - j)%Z)
      (map component (staircase (Z.of_nat p) a ++ staircase (Z.of_nat q) b))
      (shifts (coefficient a) p ++ shifts (coefficient b) q)).
    { rewrite map_app. apply Forall2_app; apply (staircase_shifts _ _ equation); intro j; unfold coefficient;
        now replace (_ - _)%Z with j by lia. }
    rewrite <- (map_length component), (related_lengths related), app_length, !length_shifts.
    rewrite (minor_related 1 (fun j => top - j)%Z), pow_one, degrees_upward by (reflexivity ||
      (instantiate (1 := shifts (coefficient a) p ++ shifts (coefficient b) q); revert related;
       generalize (shifts (coefficient a) p ++ shifts (coefficient b) q); intros rows related;
       induction related as [| v w vs ws first]; constructor; trivial; intros j _; rewrite first; ring)).
    unfold subresultant. ring.
  Qed.

  (** * The sequence. The list steps only counts. *)

  Context (domain : is_domain R) {divide : list R -> R -> list R} (exactly : divides_exactly divide).
  Context (length_divide : forall v d, (size (divide v d) =? size v)%Z = true).
  Context {power : R -> Z -> R} (power_spec : forall x n, power x (Z.of_nat n) == pow x n).

  Fixpoint sequence (steps : list R) (g h : R) a b : R :=
    match steps with
    | [] => 0
    | _ :: more =>
      let gap := (size a - size b)%Z in
      let h' := component (divide [h * power (component b 0) gap] (power h gap)) 0 in
      if (size b =? 1)%Z then h'
      else
        match trim (divide (pseudo_remainder a b) (g * power h gap)) with
        | [] => 0
        | x :: c => sign ((size a - 1) * (size b - 1)) * sequence more (component b 0) h' b (x :: c)
        end
    end.

  (** Here A has the degree n + gap, and B the degree n. *)
  Record state (g h : R) A B n gap : Prop := {
    g_not_zero : ~ g == 0;
    h_not_zero : ~ h == 0;
    within : degree_within B n;
    leading_not_zero : ~ B (Z.of_nat n) == 0;
    multiples : forall j p c, (j + p = n)%nat -> (0 < p + gap)%nat ->
      exists t, h * subresultant j c A p B (p + gap) == pow g p * pow h (p + gap) * t
  }.

  Section Step.
    Context {g h : R} {A B : Z -> R} {n gap : nat} (current : state g h A B n gap).
    Local Notation l := (B (Z.of_nat n)).

    Lemma next_h_is_exact : exists t, h * pow l gap == pow h gap * t.
    Proof.
      destruct current as [_ _ low_B _ invariant].
      destruct (Nat.eq_dec gap 0) as [-> | some]; [exists h; cbn; ring |].
      destruct (invariant n O (Z.of_nat n)) as [t known]; [lia .. |]. exists t.
      rewrite principal_subresultant in known by trivial. rewrite known. cbn. ring.
    Qed.

    Lemma next_h_not_zero h' : h * pow l gap == pow h gap * h' -> ~ h' == 0.
    Proof.
      intros next_h zero.
      apply (product_not_zero domain h (pow l gap)); [| apply (pow_not_zero domain) |]; try apply current.
      rewrite next_h, zero. ring.
    Qed.

    Context {remainder : Z -> R} (reduction : remainder_of (pow l (S gap)) A B (S gap) remainder).

    Lemma remainder_is_exact j c : n = S j -> degree_within remainder j -> exists t, remainder c == g * pow h gap * t.
    Proof.
      intros is_n low. destruct current as [_ nonzero low_B leading invariant].
      destruct (invariant j 1%nat c) as [t known]; [lia .. |].
      pose proof (subresultant_step j c _ 1 A B remainder remainder gap 1 0 (S gap) reduction) as step.
      replace (j + 1)%nat with n in step by lia. rewrite Nat.add_0_r in step.
      specialize (step ltac:(intro; ring) low_B low ltac:(lia) ltac:(lia)).
      set (s := sign _) in step. exists (s * t).
      apply (cancel domain _ _ _ (product_not_zero domain _ _ nonzero (pow_not_zero domain _ (S gap) leading))).
      apply (subtract_multiple R (- s * h) _ _ _ _ step).
      apply (subtract_multiple R (s * pow l (S gap)) _ _ _ _ known).
      apply (subtract_multiple R (- h * pow l (S gap) * remainder c) _ _ _ _ (sign_squared _ : s * s == 1)).
      change (subresultant j c B 0 remainder 1) with (remainder (c - 0)%Z * 1 - 0). rewrite Z.sub_0_r.
      cbn [Nat.add pow]. ring.
    Qed.

    Context {C : Z -> R} {h' : R}.
    Hypotheses (scaled : forall d, remainder d == g * pow h gap * C d) (next_h : h * pow l gap == pow h gap * h').

    (** The same t, up to its sign, serves the next pair. *)
    Lemma same_quotient j p q c t :
      (j + p = n)%nat -> (q < p)%nat -> degree_within C (j + q) ->
      h * subresultant j c A p B (p + gap) == pow g p * pow h (p + gap) * t <->
      h' * subresultant j c B q C p == pow l q * pow h' p * (sign (Z.of_nat (p * (p + gap))) * t).
    Proof.
      intros total lower low_C. destruct current as [some_g some_h low_B leading _].
      pose proof (subresultant_step j c _ _ A B C remainder gap p q (p - q + gap) reduction scaled) as step.
      rewrite total in step. specialize (step low_B low_C ltac:(lia) ltac:(lia)).
      set (s := sign _) in *. set (old := subresultant _ _ A _ _ _) in *. set (new := subresultant _ _ B _ _ _) in *.
      assert (powers : pow h p * pow (pow l gap) p == pow (pow h gap) p * pow h' p)
        by now rewrite <- !pow_product, next_h.
      assert (split_l : pow l p == pow l (p - q) * pow l q) by (rewrite <- pow_add; now replace (p - q + q)%nat with p
        by lia).
      cbn [pow] in step. rewrite !pow_product, pow_add, split_l in step. rewrite pow_add.
      set (left := pow l (p - q) * pow l q * pow (pow l gap) p).
      set (right := pow g p * pow (pow h gap) p * pow l (p - q) * pow h gap).
      assert (link : s * left * (h * old - pow g p * (pow h p * pow h gap) * t)
        == right * (h' * new - pow l q * pow h' p * (s * t))).
      { apply (subtract_multiple R (s * h) _ _ _ _ step).
        apply (subtract_multiple R (pow g p * pow (pow h gap) p * pow l (p - q) * new) _ _ _ _ next_h).
        apply (subtract_multiple R (- s * pow l (p - q) * pow l q * pow g p * pow h gap * t) _ _ _ _ powers).
        apply (subtract_multiple R (h * pow g p * pow (pow h gap) p * pow l (p - q) * pow l gap * new) _ _ _ _
          (sign_squared _ : s * s == 1)).
        unfold left, right. ring. }
      assert (s_not_zero : ~ s == 0).
      { intro zero. apply (one_not_zero domain). rewrite <- (sign_squared _ : s * s == 1), zero. ring. }
      assert (factors : ~ s * left == 0 /\ ~ right == 0) by (split; repeat (trivial; apply (product_not_zero domain) ||
        apply (pow_not_zero domain))).
      split; intro known; rewrite known in link.
      - apply (cancel domain right); [tauto |]. apply (subtract_multiple R (- (1)) _ _ _ _ link). ring.
      - apply (cancel domain (s * left)); [tauto |]. apply (subtract_multiple R 1 _ _ _ _ link). ring.
    Qed.
  End Step.

  Lemma sequence_spec steps : forall g h a b n gap,
    length b = S n -> length a = S (n + gap) -> (n < length steps)%nat ->
    state g h (coefficient a) (coefficient b) n gap ->
    h * subresultant 0 0 (coefficient a) n (coefficient b) (n + gap)
      == pow g n * pow h (n + gap) * sequence steps g h a b.
  Proof.
    induction steps as [| step steps IH]; intros g h a b n gap count_b count_a enough current; cbn [length] in enough;
      [lia |].
    cbn [sequence]. replace (size a - size b)%Z with (Z.of_nat gap) by (rewrite !size_spec; lia).
    replace ((size a - 1) * (size b - 1))%Z with (Z.of_nat (n * (n + gap)))
      by (rewrite !size_spec, count_a, count_b; lia).
    destruct (pseudo_remainder_spec a b n gap count_b count_a) as [count reduction].
    rewrite <- (leading_coefficient b n count_b) in *. set (remainder := pseudo_remainder a b) in *.
    pose proof current as [some_g some_h low_b leading invariant].
    set (h' := component (divide [_] _) 0).
    assert (next_h : h * pow (coefficient b (Z.of_nat n)) gap == pow h gap * h').
    { destruct (next_h_is_exact current) as [t known]. unfold h'.
      rewrite (exactly _ _ _ t);
        [trivial | rewrite power_spec; now apply pow_not_zero | cbn; now rewrite !power_spec]. }
    rewrite size_spec. destruct (Z.eqb_spec (Z.of_nat (length b)) 1).
    { replace n with O in * by lia. rewrite (principal_subresultant 0), next_h by trivial. cbn. ring. }
    set (quotient := divide remainder _). destruct (trim_spec quotient) as (values & short & next_leading).
    assert (same_size : size quotient = size remainder) by apply Z.eqb_eq, length_divide.
    assert (scaled : forall d, coefficient remainder d == g * pow h gap * coefficient (trim quotient) d).
    { intro d. destruct (remainder_is_exact current reduction (n - 1) d) as [t known];
        [lia | apply coefficient_within; lia |].
      rewrite values. unfold coefficient at 2. rewrite same_size. unfold quotient. rewrite (exactly _ _ _ t); trivial;
        rewrite power_spec; [auto using product_not_zero, pow_not_zero | exact known]. }
    pose proof (same_quotient current reduction scaled next_h) as same.
    rewrite !size_spec in same_size. destruct (trim quotient) as [| x c].
    - apply (same O n O); [lia | lia | now intro |].
      rewrite subresultant_swap, (subresultant_scaled _ _ 0 (coefficient [])) by (intro; cbn; ring).
      destruct n; [lia | cbn [pow]; ring].
    - cbn [length] in short. apply (same O n (length c)); [lia | lia | now apply coefficient_within |].
      rewrite (Rmul_assoc (theory R) (sign _)), sign_squared, (Rmul_1_l (theory R)).
      generalize (IH (coefficient b (Z.of_nat n)) h' b (x :: c) (length c) (n - length c)%nat).
      replace (length c + (n - length c))%nat with n by lia. intro rest.
      apply rest; trivial; [lia |].
      split; [trivial | now apply (next_h_not_zero current) | now apply coefficient_within | |].
      { rewrite leading_coefficient by reflexivity. now destruct next_leading. }
      intros j q d total _. destruct (invariant j (q + (n - length c))%nat d) as [t known]; [lia .. |].
      eexists. apply same; [lia | lia | apply coefficient_within; cbn; lia | exact known].
  Qed.

  Lemma whole_sequence a b :
    (length b <= length a)%nat -> ~ component b 0 == 0 -> sequence b 1 1 a b == resultant_of a b.
  Proof.
    intros longer leading. assert (some : length b <> O) by (destruct b; [now elim leading | discriminate]).
    pose proof (one_not_zero domain) as nonzero.
    generalize (sequence_spec b 1 1 a b (length b - 1) (length a - length b)).
    replace (length b - 1 + (length a - length b))%nat with (length a - 1)%nat by lia.
    rewrite !pow_one, !(Rmul_1_l (theory R)). intros <-; trivial; try lia; [reflexivity |].
    split; trivial; [apply coefficient_within; lia | now rewrite leading_coefficient by lia |].
    intros j p c _ _. exists (subresultant j c (coefficient a) p (coefficient b) (p + (length a - length b))).
    rewrite !pow_one. ring.
  Qed.
End Subresultants.

(** * The statements of the library *)
Section Statements.
  Context {R : commutative_ring} {sum : Z -> (Z -> R) -> R} {range : Z -> Z -> list Z}.
  Context {staircase : Z -> list R -> list (list R)}.
  Hypotheses (sum_equation : is_sum sum) (range_equation : is_range range) (stairs : is_staircase staircase).
  Local Open Scope ring_scope.
  Implicit Types a b : list R.

  Definition sylvester_determinant a b :=
    let m := sylvester staircase a b in @expansion R sum m (range 0%Z (size m)).

  Lemma sylvester_determinant_spec a b : a <> [] -> b <> [] -> sylvester_determinant a b == resultant_of a b.
  Proof.
    intros. unfold sylvester_determinant. now rewrite (laplace_is_det sum_equation range_equation), det_sylvester.
  Qed.

  (** The function gives the resultant where b is not zero and not longer than a. *)
  Definition serves_ordered (f : list R -> list R -> R) :=
    forall a b, (size b <=? size a)%Z = true -> ~ component b 0 == 0 -> f a b == sylvester_determinant a b.

  Theorem ordered_spec f :
    (forall a b, (length b <= length a)%nat -> ~ component b 0 == 0 -> f a b == resultant_of a b) <-> serves_ordered f.
  Proof.
    assert (same : forall a b, (length b <= length a)%nat -> ~ component b 0 == 0 ->
      sylvester_determinant a b == resultant_of a b).
    { intros a [| y b] longer leading; [now elim leading |]. apply sylvester_determinant_spec; now destruct a. }
    split; intros known a b longer leading.
    - apply Z.leb_le in longer. rewrite !size_spec in longer. now rewrite known, same by (trivial; lia).
    - rewrite <- same by trivial. apply known; trivial. apply Z.leb_le. rewrite !size_spec. lia.
  Qed.

  Definition resultant (of_ordered : list R -> list R -> R) a b : R :=
    if ((size a =? 0) || (size b =? 0))%Z%bool then 0
    else if (size b <=? size a)%Z then of_ordered a b
    else sign ((size a - 1) * (size b - 1)) * of_ordered b a.

  Theorem resultant_spec {of_ordered} : serves_ordered of_ordered -> forall a b,
    resultant of_ordered (trim a) (trim b)
    == if ((size (trim a) =? 0) || (size (trim b) =? 0))%Z%bool then 0 else sylvester_determinant (trim a) (trim b).
  Proof.
    intros serves a b. pose proof (proj2 (ordered_spec _) serves) as ordered. unfold resultant.
    destruct (trim_spec a) as (_ & _ & [-> | leading_a]); [reflexivity |].
    destruct (trim_spec b) as (_ & _ & [-> | leading_b]); [now rewrite Bool.orb_true_r |].
    revert leading_a leading_b. generalize (trim a) (trim b). clear a b. intros a b leading_a leading_b.
    destruct (_ || _)%bool eqn:some; [reflexivity |].
    apply Bool.orb_false_elim in some as [some_a%Z.eqb_neq some_b%Z.eqb_neq].
    rewrite sylvester_determinant_spec by now intros ->.
    rewrite !size_spec in *. destruct (Z.leb_spec (Z.of_nat (length b)) (Z.of_nat (length a)));
      rewrite ordered by (trivial; lia); [reflexivity |].
    unfold resultant_of. rewrite (subresultant_swap _ _ (coefficient a)).
    now rewrite Nat.mul_comm, Nat2Z.inj_mul, !Nat2Z.inj_sub by lia.
  Qed.
End Statements.
