(* Systems of congruences. A pair (a, m) stands for the class of a modulo m, and two classes meet in a class or not
   at all. Nothing is asked of the moduli until the last theorem, in which they are coprime. *)
From Coq Require Import List Morphisms Setoid Ring.
From Gen Require Import Focc_ring Focc_divisibility.
Import ListNotations.
Local Open Scope ring_scope.

Section Congruences.
  Variable D : gcd_domain.
  Add Ring any_ring : (theory D).
  Implicit Types a b m n x y z : D.
  Variable rem : D -> D -> D.
  Hypothesis division : forall a b, a == quo a b * b + rem a b.

  Definition congruent a b m := divides m (a - b).

  Definition combine a m b n :=
    let g := gcd m n in
    if congruent b a g then
      let steps := rem (fst (bezout m n) * quo (b - a) g) (quo n g) in
      Some (rem (a + steps * m) (m * quo n g), m * quo n g)
    else None.

  Fixpoint solve_from a m (system : list (D * D)) :=
    match system with
    | [] => Some (a, m)
    | (b, n) :: rest => match combine a m b n with None => None | Some (x, l) => solve_from x l rest end
    end.

  Fixpoint satisfies x (system : list (D * D)) :=
    match system with [] => true | (a, m) :: rest => (congruent x a m && satisfies x rest)%bool end.

  Fixpoint product (system : list (D * D)) := match system with [] => 1 | (_, m) :: rest => m * product rest end.

  Definition are_coprime m n := divides (gcd m n) 1.

  Fixpoint coprime_to_all m (system : list (D * D)) :=
    match system with [] => true | (_, n) :: rest => (are_coprime m n && coprime_to_all m rest)%bool end.

  Fixpoint pairwise_coprime (system : list (D * D)) :=
    match system with [] => true | (_, m) :: rest => (coprime_to_all m rest && pairwise_coprime rest)%bool end.

  (** The answer is the set of the solutions. *)
  Definition describes answer (solution : D -> Prop) :=
    match answer with
    | None => forall y, ~ solution y
    | Some (x, l) => forall y, solution y <-> congruent y x l = true
    end.

  Let congruent_iff a b m : congruent a b m = true <-> exists k, a == b + k * m.
  Proof.
    unfold congruent. rewrite divides_iff.
    split; intros [k multiple]; exists k; [rewrite <- multiple | rewrite multiple]; ring.
  Qed.

  Let congruent_refl a m : congruent a a m = true.
  Proof. apply congruent_iff. exists 0. ring. Qed.

  Let rem_spec a b : rem a b == a - quo a b * b.
  Proof. rewrite (division a b) at 2. ring. Qed.

  Let same_class x a m y : (exists k, x == a + k * m) -> congruent y a m = true <-> congruent y x m = true.
  Proof.
    intros [j near]. rewrite !congruent_iff.
    split; intros [k multiple]; [exists (k - j) | exists (k + j)]; rewrite multiple, near; ring.
  Qed.

  Let coprime_multiples m n z j k : coprime m n -> z == j * m -> z == k * n -> exists i, z == i * (m * n).
  Proof.
    intros (u & v & one) first second. exists (u * k + v * j).
    transitivity (u * m * z + v * n * z); [transitivity ((u * m + v * n) * z); [rewrite one |]; ring |].
    rewrite second at 1. rewrite first. ring.
  Qed.

  Let common_multiples m n x y :
    congruent y x m = true /\ congruent y x n = true <-> congruent y x (m * quo n (gcd m n)) = true.
  Proof.
    unfold congruent. rewrite !divides_iff. generalize (y - x). intros z.
    destruct (gcd_factors m n) as [of_m of_n].
    pose proof (fun nonzero => cofactors_coprime _ _ _ _ nonzero of_m of_n) as apart.
    set (g := gcd m n) in *. set (m' := quo m g) in *. set (n' := quo n g) in *. clearbody m' n' g. split.
    - intros [[j first] [k second]]. destruct (eqb g 0) eqn:null.
      + change (g == 0) in null. exists 0. rewrite first, of_m, null. ring.
      + assert (nonzero : ~ g == 0) by (unfold equal; congruence).
        destruct (coprime_multiples m' n' (j * m') j k) as [i multiple]; [auto | reflexivity | |].
        * apply (cancel D g); trivial. transitivity z; [rewrite first, of_m | rewrite second, of_n]; ring.
        * exists i. rewrite first, of_m. transitivity (j * m' * g); [| rewrite multiple]; ring.
    - intros [k multiple]. split; [exists (k * n') | exists (k * m')]; rewrite multiple, ?of_m, ?of_n; ring.
  Qed.

  Theorem combine_spec a m b n :
    describes (combine a m b n) (fun y => congruent y a m = true /\ congruent y b n = true).
  Proof.
    unfold combine. cbv zeta. pose proof (common_multiples m n) as common.
    destruct (gcd_factors m n) as [of_m of_n]. pose proof (bezout_spec D m n) as sum.
    destruct (bezout m n) as [u v]. cbn [fst snd] in *.
    set (g := gcd m n) in *. set (m' := quo m g) in *. set (n' := quo n g) in *. clearbody m' n' g.
    destruct (congruent b a g) eqn:agree; intros y.
    - apply divides_quo in agree. set (t := quo (b - a) g) in *. clearbody t.
      set (x := rem _ _). assert (near : exists i, x == a + (u * t - i * n') * m).
      { exists (quo (u * t) n' + quo (a + rem (u * t) n' * m) (m * n')). unfold x. rewrite rem_spec.
        generalize (quo (a + rem (u * t) n' * m) (m * n')). intros q. rewrite rem_spec. ring. }
      clearbody x. destruct near as [i near].
      rewrite <- common, (same_class x a), (same_class x b); [reflexivity | | eauto].
      exists (- (t * v) - i * m'). transitivity (a + (b - a) + (- (t * v) - i * m') * n); [| ring].
      rewrite near, agree, sum, of_m, of_n. ring.
    - rewrite !congruent_iff. intros [[j first] [k second]]. enough (congruent b a g = true) by congruence.
      apply congruent_iff. exists (j * m' - k * n').
      transitivity (y - k * n); [rewrite second | rewrite first, of_m, of_n]; ring.
  Qed.

  Let solve_from_spec system : forall a m,
    describes (solve_from a m system) (fun y => congruent y a m = true /\ satisfies y system = true).
  Proof.
    induction system as [| [b n] rest IH]; intros a m; cbn; [tauto |].
    pose proof (combine_spec a m b n) as first. destruct (combine a m b n) as [[x l] |].
    - specialize (IH x l). destruct (solve_from x l rest) as [[x' l'] |]; intros y;
        specialize (first y); specialize (IH y); cbn in *; rewrite Bool.andb_true_iff; tauto.
    - intros y. specialize (first y). cbn in *. rewrite Bool.andb_true_iff. tauto.
  Qed.

  Let modulo_one y : congruent y 0 1 = true.
  Proof. apply congruent_iff. exists y. ring. Qed.

  Theorem solve_spec system : describes (solve_from 0 1 system) (fun y => satisfies y system = true).
  Proof.
    pose proof (solve_from_spec system 0 1) as general.
    destruct (solve_from 0 1 system) as [[x l] |]; intros y; specialize (general y); specialize (modulo_one y); tauto.
  Qed.

  Let are_coprime_spec m n : are_coprime m n = true -> coprime m n.
  Proof.
    intros [k unit]%divides_iff. exists (k * fst (bezout m n)), (k * snd (bezout m n)). rewrite unit, bezout_spec. ring.
  Qed.

  Let two_coprime a m b n : coprime m n ->
    exists x, forall y, congruent y a m = true /\ congruent y b n = true <-> congruent y x (m * n) = true.
  Proof.
    intros apart. pose proof apart as (u & v & one). set (x := a + (b - a) * u * m). exists x. intros y.
    rewrite (same_class x a), (same_class x b).
    - unfold congruent. rewrite !divides_iff. split; [intros [[j ?] [k ?]]; now apply coprime_multiples with j k |].
      intros [k multiple]. split; [exists (k * n) | exists (k * m)]; rewrite multiple; ring.
    - exists ((a - b) * v).
      transitivity (a + (b - a) * (u * m + v * n) + (a - b) * v * n); [unfold x | rewrite one]; ring.
    - now exists ((b - a) * u).
  Qed.

  Theorem two_moduli a m b n : are_coprime m n = true ->
    exists x, forall y, congruent y a m = true /\ congruent y b n = true <-> congruent y x (m * n) = true.
  Proof. auto. Qed.

  Theorem many_moduli system : pairwise_coprime system = true ->
    exists x, forall y, satisfies y system = true <-> congruent y x (product system) = true.
  Proof.
    induction system as [| [a m] rest IH]; cbn; [exists 0; now split |].
    intros [apart [b others]%IH]%Bool.andb_true_iff. destruct (two_coprime a m b (product rest)) as [x both].
    - clear - apart are_coprime_spec. induction rest as [| [c n] rest IH]; [apply coprime_one |].
      apply Bool.andb_true_iff in apart as [here later]. apply coprime_mul. auto.
    - exists x. intros y. now rewrite Bool.andb_true_iff, others.
  Qed.
End Congruences.
