(* The program of the species factored_polynomials is right. Each of its functions is a variable here, with its
   equation; those that only guess have none. All along, the polynomial to factor has no factor of a degree up to
   some m, which grows. A piece of a degree up to 2 m + 1 is then irreducible, with no test of its own. *)
From Coq Require Import ZArith Znumtheory Lia List Bool Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_frobenius Focc_irreducible.
Import ListNotations.
Local Open Scope Z_scope.

Section Program.
  Variable P : polynomials.
  Add Ring any_ring : (theory P).
  Implicit Types a b f g h q : P.
  Local Notation p := (modulus P).

  (** * Factorizations *)

  (** The leading coefficient, as a polynomial. *)
  Variable lead : P -> P.
  Context {lead_is_proper : Proper (equal ==> equal) lead}.
  Hypothesis lead_of_mul : forall a b, lead (mul a b) == mul (lead a) (lead b).
  Hypothesis lead_of_constant : forall a, (degree a <=? 0) = true -> lead a == a.
  Hypothesis degree_of_lead : forall a, (degree (lead a) <=? 0) = true.

  Definition product_of : list P -> P := fold_right mul one.
  Definition factorization f l :=
    f == mul (lead f) (product_of l) /\ Forall (fun g => irreducible g /\ lead g == one) l.

  Local Instance factorization_is_proper : Proper (equal ==> eq ==> iff) factorization.
  Proof. intros f g same l ? <-. unfold factorization. now rewrite same. Qed.

  Lemma of_constant f : degree f <= 0 -> factorization f [].
  Proof. intros small%Z.leb_le. split; trivial. rewrite (lead_of_constant f small). cbn. ring. Qed.

  Lemma of_one : factorization one [].
  Proof.
    apply of_constant. pose proof (degrees_of_factors (one : P) one one ltac:(ring)). lia.
  Qed.

  Lemma product_of_app l m : product_of (l ++ m) == mul (product_of l) (product_of m).
  Proof. unfold product_of. induction l as [| g l IH]; cbn; [| rewrite IH]; ring. Qed.

  Lemma of_product f a b l m : f == mul a b -> factorization a l -> factorization b m -> factorization f (l ++ m).
  Proof.
    intros -> [first good_l] [second good_m]. split; [| now apply Forall_app].
    rewrite lead_of_mul, product_of_app. rewrite first at 1. rewrite second at 1. ring.
  Qed.

  Variable monic : P -> P.
  Hypothesis monic_spec : forall g, (0 <=? degree g) = true -> g == mul (lead g) (monic g) /\ lead (monic g) == one.
  Definition unsplit g := if degree g <=? 0 then [] else [monic g].

  Lemma unsplit_spec g : (1 <= degree g -> irreducible g) -> factorization g (unsplit g).
  Proof.
    intros is_irreducible. unfold unsplit. destruct (Z.leb_spec (degree g) 0); [now apply of_constant |].
    destruct (monic_spec g) as [product is_monic], is_irreducible as [_ whole]; try lia.
    split; [rewrite product at 1; cbn; ring |]. constructor; trivial. split; trivial.
    pose proof (degrees_of_factors _ _ _ product). pose proof (degree_of_lead g). split; [lia |]. intros a b factors.
    assert (again : g == mul (mul (lead g) a) b) by (rewrite product, factors at 1; ring).
    pose proof (degrees_of_factors _ _ _ again). pose proof (degrees_of_factors _ _ _ factors).
    specialize (whole _ _ again). lia.
  Qed.

  Lemma unsplit_rough m g : rough m g -> degree g <= 2 * m + 1 -> factorization g (unsplit g).
  Proof. intros. apply unsplit_spec. intros. now apply (rough_is_irreducible m). Qed.

  (** * Splitting at any divisor *)

  Variable is_divisor : P -> P -> bool.
  Hypothesis is_divisor_spec : forall h g, is_divisor h g = true <-> divides h g.
  Definition is_proper_divisor h g := (0 <? degree h) && ((degree h <? degree g) && is_divisor h g).

  Lemma proper_spec h g : is_proper_divisor h g = true <-> 0 < degree h < degree g /\ divides h g.
  Proof. unfold is_proper_divisor. rewrite !andb_true_iff, !Z.ltb_lt, is_divisor_spec. tauto. Qed.

  Variable numbered : Z -> Z -> P.
  Hypothesis numbered_equation : numbering numbered.

  Variable try_all : P -> Z -> option P.
  Hypothesis try_all_equation : forall g count, try_all g count =
    if count <=? 0 then None
    else let h := numbered (count - 1) (degree g) in if is_proper_divisor h g then Some h else try_all g (count - 1).

  Lemma try_all_spec g count :
    match try_all g count with
    | Some h => is_proper_divisor h g = true
    | None => forall i, 0 <= i < count -> is_proper_divisor (numbered i (degree g)) g <> true
    end.
  Proof.
    induction count as [count IH] using (well_founded_induction (Z.lt_wf 0)). rewrite try_all_equation.
    destruct (Z.leb_spec count 0); [lia |]. cbv zeta. destruct (is_proper_divisor _ g) eqn:tested; trivial.
    specialize (IH (count - 1) ltac:(lia)). destruct (try_all g _); trivial.
    intros i range. destruct (Z.eq_dec i (count - 1)); [congruence | apply IH; lia].
  Qed.

  Variables (guess_divisor : P -> Z -> P -> Z -> P) (next_seed : Z -> Z).
  Variable find_divisor : P -> Z -> P -> Z -> Z -> option P.
  Hypothesis find_divisor_equation : forall g d x_to_p seed tries, find_divisor g d x_to_p seed tries =
    if tries <=? 0 then try_all g (p ^ degree g)
    else
      let h := guess_divisor g d x_to_p seed in
      if is_proper_divisor h g then Some h else find_divisor g d x_to_p (next_seed (seed + tries)) (tries - 1).

  Lemma find_divisor_spec g d x_to_p tries : forall seed,
    match find_divisor g d x_to_p seed tries with
    | Some h => is_proper_divisor h g = true
    | None => 1 <= degree g -> irreducible g
    end.
  Proof.
    induction tries as [tries IH] using (well_founded_induction (Z.lt_wf 0)). intros seed.
    rewrite find_divisor_equation. cbv zeta. destruct (Z.leb_spec tries 0).
    2: { destruct (is_proper_divisor _ g) eqn:tested; [trivial | apply IH; lia]. }
    pose proof (try_all_spec g (p ^ degree g)) as tried. destruct (try_all g _); trivial.
    intros positive. split; trivial. intros a b product. pose proof (degrees_of_factors _ _ _ product).
    enough (~ 0 < degree a < degree g) by lia. intros between.
    destruct (small_is_numbered numbered numbered_equation (degree g)) with (a := a) as (i & range & same); try lia.
    apply (tried i range), proper_spec. rewrite <- same. split; [trivial | apply (divides_factors _ _ _ product)].
  Qed.

  Variable split : P -> Z -> P -> Z -> list P.
  Hypothesis split_equation : forall g m x_to_p seed, split g m x_to_p seed =
    if degree g <=? 2 * m + 1 then unsplit g
    else
      let reduced := rem x_to_p g in
      match find_divisor g (m + 1) reduced seed 200 with
      | None => unsplit g
      | Some h => split (quo g h) m reduced (next_seed (seed + 1)) ++ split h m reduced (next_seed (seed + 2))
      end.

  Lemma split_spec m g : forall x_to_p seed, rough m g -> factorization g (split g m x_to_p seed).
  Proof.
    remember (degree g) as n eqn:size. revert g size.
    induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intros g -> x_to_p seed is_rough.
    rewrite split_equation. destruct (Z.leb_spec (degree g) (2 * m + 1)); [now apply (unsplit_rough m) |]. cbv zeta.
    pose proof (find_divisor_spec g (m + 1) (rem x_to_p g) 200 seed) as found.
    destruct (find_divisor _ _ _ _ _) as [h |]; [| now apply unsplit_spec].
    apply proper_spec in found as [between product]. apply exact_division in product; [| lia].
    pose proof (degrees_of_factors _ _ _ product). destruct (divides_factors _ _ _ product).
    apply (of_product _ _ _ _ _ product); (eapply IH; [| reflexivity | now apply (rough_divisor m _ g)]); lia.
  Qed.

  (** * Distinct degrees *)

  Variable coprime_part : P -> P -> P.
  Hypothesis coprime_part_equation : forall f t, coprime_part f t =
    let g := gcd f t in if (degree f <=? 0) || (degree g <=? 0) then f else coprime_part (quo f g) g.

  Lemma coprime_part_spec f : forall t, 0 <= degree f ->
    divides (coprime_part f t) f /\ forall q, divides q (coprime_part f t) -> divides q t -> degree q <= 0.
  Proof.
    remember (degree f) as n eqn:size. revert f size.
    induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intros f -> t nonzero.
    rewrite coprime_part_equation. cbv zeta.
    pose proof (exact_division _ _ (proj1 (gcd_spec f t)) nonzero) as product.
    pose proof (degrees_of_factors _ _ _ product nonzero). destruct (divides_factors _ _ _ product) as [divisor _].
    destruct (_ || _) eqn:done.
    - split; [apply divides_refl |]. intros q of_f of_t.
      pose proof (degree_of_divisor _ _ (gcd_greatest q f t of_f of_t)). lia.
    - destruct (IH (degree (quo f (gcd f t)))) with (f := quo f (gcd f t)) (t := gcd f t) as [part coprime]; try lia.
      eauto 7 using divides_trans, gcd_greatest.
  Qed.

  (** If each factor of a degree from m + 1 to n divides t, the rest has none of them. *)
  Lemma peel m n f t l l' :
    0 <= degree f -> rough m f -> (forall q, irreducible q -> divides q f -> m < degree q <= n -> divides q t) ->
    (forall g, divides g f -> rough m g -> g = quo f (coprime_part f t) -> factorization g l) ->
    (divides (coprime_part f t) f -> rough n (coprime_part f t) -> factorization (coprime_part f t) l') ->
    factorization f (l ++ l').
  Proof.
    intros nonzero is_rough caught found rest. destruct (coprime_part_spec f t nonzero) as [divisor coprime].
    pose proof (exact_division _ _ divisor nonzero) as product. destruct (divides_factors _ _ _ product).
    apply (of_product _ _ _ _ _ product); [eauto using rough_divisor | apply rest; trivial].
    intros q is_irreducible of_rest. pose proof (divides_trans _ _ _ of_rest divisor) as of_f.
    specialize (is_rough q is_irreducible of_f). apply Z.nle_gt. intros small.
    specialize (coprime q of_rest (caught q is_irreducible of_f (conj is_rough small))). destruct is_irreducible. lia.
  Qed.

  (** y is x^(p^s) modulo f. *)
  Definition step f (s : nat) y := congruent f y (frobenius p s x).
  Fixpoint steps f (babies : list P) :=
    match babies with [] => True | baby :: others => step f (length others) baby /\ steps f others end.

  Lemma steps_by_divisor g f babies : divides g f -> steps f babies -> steps g babies.
  Proof. intros divisor. induction babies; cbn; unfold step; intuition eauto using congruent_by_divisor. Qed.

  Lemma catches q f i giant baby :
    irreducible q -> divides q f -> step f (Z.to_nat (degree q) + i) giant -> step f i baby ->
    divides q (sub giant baby).
  Proof.
    intros is_irreducible divisor far%(congruent_by_divisor q) near%(congruent_by_divisor q); trivial.
    change (congruent q giant baby). rewrite far, near, frobenius_twice.
    now apply (fermat numbered numbered_equation).
  Qed.

  Variable by_babies : P -> Z -> P -> list P -> P -> list P.
  Hypothesis by_babies_equation : forall g m giant babies x_to_p, by_babies g m giant babies x_to_p =
    match babies with
    | [] => split g m x_to_p 1
    | baby :: others =>
      if degree g <=? 2 * m + 1 then unsplit g
      else
        let rest := coprime_part g (sub giant baby) in
        split (quo g rest) m x_to_p 1 ++ by_babies rest (m + 1) giant others x_to_p
    end.

  Lemma by_babies_spec giant x_to_p babies : forall g m,
    0 <= m -> rough m g -> steps g babies -> step g (Z.to_nat m + length babies) giant ->
    factorization g (by_babies g m giant babies x_to_p).
  Proof.
    induction babies as [| baby others IH]; intros g m natural is_rough near far; rewrite by_babies_equation.
    { now apply split_spec. }
    destruct (Z.leb_spec (degree g) (2 * m + 1)); [now apply (unsplit_rough m) |]. destruct near as [first near].
    replace (Z.to_nat m + _)%nat with (Z.to_nat (m + 1) + length others)%nat in far by (cbn; lia).
    apply (peel m (m + 1) g (sub giant baby)); trivial; [lia | | |].
    - intros q ? ? ?. apply (catches q g (length others)); trivial. now replace (degree q) with (m + 1) by lia.
    - intros h _ ? <-. now apply split_spec.
    - intros divisor ?. apply IH; trivial; [lia | now apply (steps_by_divisor _ g) |].
      now apply (congruent_by_divisor _ g).
  Qed.

  (** The arithmetic modulo f, which the species composing_polynomials proves. *)
  Context {Modulus Table : Type}.
  Variables (prepare : P -> Modulus) (mul_modulo : P -> P -> Modulus -> P).
  Variables (table_of : P -> Z -> Modulus -> Table) (substitute : P -> Table -> P) (composition : P -> P -> P).
  Hypothesis mul_modulo_spec : forall f a b, (1 <=? degree f) = true ->
    congruent f (mul_modulo a b (prepare f)) (mul a b).
  Hypothesis substitute_spec : forall f h y uses, (1 <=? degree f) = true ->
    congruent f (substitute h (table_of y uses (prepare f))) (composition h y).
  Hypothesis composition_of_zero : forall y, composition zero y = zero.
  Hypothesis composition_of_prepend : forall c h y,
    composition (prepend c h) y = add (constant c) (mul y (composition h y)).

  Lemma next_step g f s t y h uses :
    (1 <=? degree f) = true -> divides g f -> step g s y -> step g t h ->
    step g (s + t) (substitute h (table_of y uses (prepare f))).
  Proof.
    unfold step. intros large divisor stride last.
    rewrite (congruent_by_divisor g f _ _ divisor (substitute_spec _ _ _ _ large)).
    rewrite frobenius_twice. transitivity (frobenius p s h); [clear last | now apply power_congruent].
    induction h as [| c h IH] using (by_terms P).
    - now rewrite composition_of_zero, frobenius_of_zero.
    - now rewrite composition_of_prepend, frobenius_of_prepend, IH, stride.
  Qed.

  Variable differences : P -> list P -> Modulus -> P.
  Hypothesis differences_equation : forall giant babies modulus, differences giant babies modulus =
    match babies with
    | [] => one
    | baby :: others => mul_modulo (sub giant baby) (differences giant others modulus) modulus
    end.

  Lemma differences_catch q f whole giant babies :
    (1 <=? degree whole) = true -> irreducible q -> divides q f -> divides f whole -> steps f babies ->
    forall i, (i < length babies)%nat -> step f (Z.to_nat (degree q) + i) giant ->
    divides q (differences giant babies (prepare whole)).
  Proof.
    intros large is_irreducible of_f of_whole near i inside far. apply congruent_to_zero.
    induction babies as [| baby others IH]; cbn in inside; [lia |]. destruct near as [first near].
    rewrite differences_equation.
    rewrite (congruent_by_divisor q whole _ _ (divides_trans _ _ _ of_f of_whole) (mul_modulo_spec _ _ _ large)).
    destruct (Nat.eq_dec i (length others)) as [-> |].
    - rewrite (proj2 (congruent_to_zero _ _) (catches q f _ giant baby is_irreducible of_f far first)).
      apply equal_is_congruent. ring.
    - rewrite IH by (trivial; lia). apply equal_is_congruent. ring.
  Qed.

  Fixpoint all_reduced (l : list P) f := match l with [] => [] | a :: rest => rem a f :: all_reduced rest f end.

  Lemma length_reduced l f : length (all_reduced l f) = length l.
  Proof. induction l; cbn; congruence. Qed.

  Lemma steps_reduced f babies : steps f babies -> steps f (all_reduced babies f).
  Proof. induction babies; cbn; trivial. unfold step. rewrite length_reduced, rem_congruent. tauto. Qed.

  Variables (count_of : list P -> Z) (worth_shrinking : P -> Modulus -> bool) (giant_uses : P -> Z -> Z -> Z).
  Hypothesis count_of_equation : forall l, count_of l = match l with [] => 0 | _ :: t => 1 + count_of t end.

  Variable by_giants : Z -> P -> Z -> P -> P -> list P -> Modulus -> Table -> P -> list P.
  Hypothesis by_giants_equation : forall count f m last stride babies modulus table x_to_p,
    by_giants count f m last stride babies modulus table x_to_p =
    if (count <=? 0) || (degree f <=? 2 * m + 1) then split f m x_to_p 1
    else if worth_shrinking f modulus then
      let smaller := prepare f in
      by_giants (count - 1) f m (rem last f) stride (all_reduced babies f) smaller
        (table_of (rem stride f) (giant_uses f m (count_of babies)) smaller) x_to_p
    else
      let giant := substitute last table in
      let rest := coprime_part f (differences giant babies modulus) in
      by_babies (quo f rest) m giant babies x_to_p
      ++ by_giants (count - 1) rest (m + count_of babies) giant stride babies modulus table x_to_p.

  Lemma by_giants_spec stride x_to_p count : forall f m last babies whole y uses,
    0 <= m -> rough m f -> (1 <=? degree whole) = true -> divides f whole -> step f (Z.to_nat m) last ->
    steps f babies -> step f (length babies) stride -> step f (length babies) y ->
    factorization f (by_giants count f m last stride babies (prepare whole) (table_of y uses (prepare whole)) x_to_p).
  Proof.
    induction count as [count IH] using (well_founded_induction (Z.lt_wf 0)).
    intros f m last babies whole y uses natural is_rough large of_whole before near long tabled.
    rewrite by_giants_equation.
    destruct (_ || _) eqn:done; [now apply split_spec |]. specialize (IH (count - 1) ltac:(lia)). cbv zeta.
    destruct (worth_shrinking _ _).
    { apply IH; unfold step; rewrite ?length_reduced, ?rem_congruent; auto using divides_refl, steps_reduced. lia. }
    assert (size : count_of babies = Z.of_nat (length babies)).
    { clear - count_of_equation. induction babies; rewrite count_of_equation; cbn [length]; lia. }
    pose proof (next_step f whole _ _ y last uses large of_whole tabled before) as far. rewrite Nat.add_comm in far.
    set (giant := substitute _ _) in *.
    apply (peel m (m + count_of babies) f (differences giant babies (prepare whole))); trivial; [lia | | |].
    - intros q ? ? ?. apply differences_catch with f (Z.to_nat (m + count_of babies - degree q)); trivial; [lia |].
      now replace (_ + _)%nat with (Z.to_nat m + length babies)%nat by lia.
    - intros g ? ? <-. apply by_babies_spec; unfold step; eauto using steps_by_divisor, congruent_by_divisor.
    - intros ? ?. replace (_ + _)%nat with (Z.to_nat (m + count_of babies)) in far by lia.
      apply IH; unfold step; eauto using steps_by_divisor, congruent_by_divisor, divides_trans. lia.
  Qed.

  Variable baby_steps : Z -> P -> list P -> Table -> P * list P.
  Hypothesis baby_steps_equation : forall n y done table, baby_steps n y done table =
    if n <=? 0 then (y, done) else baby_steps (n - 1) (substitute y table) (y :: done) table.

  Lemma baby_steps_spec f x_to_p uses n :
    (1 <=? degree f) = true -> step f 1 x_to_p -> forall y done, steps f (y :: done) ->
    let (stride, babies) := baby_steps n y done (table_of x_to_p uses (prepare f)) in steps f (stride :: babies).
  Proof.
    intros large first. induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intros y done near.
    rewrite baby_steps_equation. destruct (Z.leb_spec n 0); trivial. apply IH; [lia |]. split; trivial.
    apply (next_step f f 1); trivial; [apply divides_refl | apply near].
  Qed.

  (** The library's power, whose exponent is an integer. *)
  Variable raise : P -> Z -> P.
  Hypothesis raise_spec : forall a n, raise a n == if n <=? 0 then one else mul a (raise a (n - 1)).

  Lemma raise_is_power a n : raise a n == power a (Z.to_nat n).
  Proof.
    induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). rewrite raise_spec. destruct (Z.leb_spec n 0).
    - now replace (Z.to_nat n) with O by lia.
    - replace (Z.to_nat n) with (S (Z.to_nat (n - 1))) by lia. now rewrite IH by lia.
  Qed.

  Variable power_modulo : P -> Z -> Modulus -> P.
  Hypothesis power_modulo_spec : forall f a n, (1 <=? degree f) = true ->
    congruent f (power_modulo a n (prepare f)) (raise a n).

  Variable baby_count : P -> Z.
  Definition factors_of_part f :=
    if degree f <=? 1 then unsplit f
    else
      let modulus := prepare f in
      let x_to_p := power_modulo x p modulus in
      let l := baby_count f in
      let (stride, babies) := baby_steps l x [] (table_of x_to_p l modulus) in
      by_giants (2 * degree f) f 0 x stride babies modulus (table_of stride (giant_uses f 0 l) modulus) x_to_p.

  Theorem factors_of_part_spec f : factorization f (factors_of_part f).
  Proof.
    assert (is_rough : rough 0 f) by (intros q [positive _] _; lia).
    unfold factors_of_part. destruct (Z.leb_spec (degree f) 1); [now apply (unsplit_rough 0) |]. cbv zeta.
    assert (large : (1 <=? degree f) = true) by lia.
    assert (start : step f 0 x) by (unfold step; now rewrite frobenius_none).
    assert (first : step f 1 (power_modulo x p (prepare f))).
    { unfold step. now rewrite frobenius_once, power_modulo_spec, raise_is_power. }
    pose proof (baby_steps_spec f _ (baby_count f) (baby_count f) large first x [] (conj start I)) as near.
    destruct (baby_steps _ _ _ _), near. apply by_giants_spec; auto using divides_refl. lia.
  Qed.

  (** * Exponents *)

  Variable replicate : Z -> P -> list P.
  Hypothesis replicate_equation : forall n g, replicate n g = if n <=? 0 then [] else g :: replicate (n - 1) g.

  Lemma replicate_repeats g n : replicate n g = repeat g (Z.to_nat n).
  Proof.
    induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)).
    rewrite replicate_equation. destruct (Z.leb_spec n 0); [now replace (Z.to_nat n) with O by lia |].
    replace (Z.to_nat n) with (S (Z.to_nat (n - 1))) by lia. now rewrite IH by lia.
  Qed.

  Fixpoint each_repeated (l : list P) n :=
    match l with [] => [] | g :: rest => replicate n g ++ each_repeated rest n end.

  Lemma of_power f l n : factorization f l -> factorization (raise f n) (each_repeated l n).
  Proof.
    intros [product good]. rewrite raise_is_power. split.
    - assert (top : forall m, lead (power f m) == power (lead f) m).
      { induction m as [| m IH]; [| now rewrite !power_succ, lead_of_mul, IH].
        destruct of_one as [unit _]. cbn in *. rewrite unit at 2. ring. }
      rewrite top. rewrite product at 1. rewrite power_of_mul. apply mul_is_proper; [reflexivity |]. clear product good.
      induction l as [| g l IH]; [apply power_of_one |]. cbn [each_repeated].
      rewrite product_of_app, <- IH, replicate_repeats. change (product_of (g :: l)) with (mul g (product_of l)).
      rewrite power_of_mul. apply mul_is_proper; [| reflexivity]. clear.
      induction (Z.to_nat n); [reflexivity | now apply mul_is_proper].
    - clear product. induction good; [constructor | apply Forall_app]. split; trivial.
      rewrite replicate_repeats. apply Forall_forall. now intros g ->%repeat_spec.
  Qed.

  Fixpoint expand (parts : list (P * Z)) :=
    match parts with [] => one | part :: rest => mul (raise (fst part) (snd part)) (expand rest) end.
  Fixpoint factors_of_parts (parts : list (P * Z)) :=
    match parts with
    | [] => []
    | part :: rest => each_repeated (factors_of_part (fst part)) (snd part) ++ factors_of_parts rest
    end.

  Theorem factors_spec f parts :
    factorization f (if eqb f (mul (lead f) (expand parts)) then factors_of_parts parts else factors_of_part f).
  Proof.
    destruct (eqb f _) eqn:product; [| apply factors_of_part_spec].
    apply (of_product _ _ _ [] _ product); [apply of_constant, Z.leb_le, degree_of_lead |]. clear product.
    induction parts as [| part rest IH]; [apply of_one |].
    apply (of_product _ _ _ _ _ (reflexivity _)); trivial. apply of_power, factors_of_part_spec.
  Qed.
End Program.
