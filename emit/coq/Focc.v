(* What the Coq that focc generates rests on. Everything here is proved. *)
From Coq Require Export ZArith Lia Bool.
From Coq Require ZifyBool List String Ascii DecimalString Wf_Z Zwf Eqdep_dec Inverse_Image.
Export ZifyBool List.ListNotations String.StringSyntax Ascii.AsciiSyntax.

Ltac Zify.zify_convert_to_euclidean_division_equations_flag ::= constr:(true).

Delimit Scope string_scope with string.
Delimit Scope char_scope with char.
Global Open Scope list_scope.
Global Open Scope bool_scope.
Global Open Scope Z_scope.

Module Focc.

(** * Primitives *)

Notation string := String.string.
Notation char := Ascii.ascii.

(** A float is known by its bits: programs can only compare one, or hand it to an external. *)
Definition float := Z.

(** These are notations, so that a script sees the functions of Coq's library. *)
Notation low_bits a n := (a mod 2 ^ n) (only parsing).
Notation bit_length a := (if a =? 0 then 0 else Z.log2 (Z.abs a) + 1) (only parsing).

Definition concat : string -> string -> string := String.append.
Definition string_of_int (n : Z) : string := DecimalString.NilZero.string_of_int (Z.to_int n).

Definition int_of_string (otherwise : Z) (text : string) : Z :=
  match DecimalString.NilZero.int_of_string text with
  | Some digits => Z.of_int digits
  | None => otherwise
  end.

Fixpoint string_less (a b : string) : bool :=
  match a, b with
  | _, String.EmptyString => false
  | String.EmptyString, _ => true
  | String.String x a', String.String y b' =>
    match N.compare (Ascii.N_of_ascii x) (Ascii.N_of_ascii y) with
    | Lt => true
    | Eq => string_less a' b'
    | Gt => false
    end
  end.

(** Output has no meaning here, beyond its result. *)
Definition print {A : Type} (_ : A) : unit := tt.

Definition is_well_founded {A : Type} (less : A -> A -> bool) : Prop :=
  well_founded (fun y x => less y x = true).

(** * Equality *)

Definition decider (A : Type) : Type := forall x y : A, {x = y} + {x <> y}.

Definition eqb {A : Type} (decide : decider A) (x y : A) : bool := if decide x y then true else false.

Lemma eqb_eq {A : Type} (decide : decider A) : forall x y, eqb decide x y = true <-> x = y.
Proof. intros x y. unfold eqb. destruct (decide x y); split; congruence. Qed.

Lemma eqb_neq {A : Type} (decide : decider A) : forall x y, eqb decide x y = false <-> x <> y.
Proof. intros x y. unfold eqb. destruct (decide x y); split; congruence. Qed.

Lemma equivalent {P Q : Prop} : P = Q -> (P <-> Q).
Proof. intros ->. reflexivity. Qed.

Definition int_dec : decider Z := Z.eq_dec.
Definition bool_dec : decider bool := Bool.bool_dec.
Definition string_dec : decider string := String.string_dec.
Definition char_dec : decider char := Ascii.ascii_dec.
Definition unit_dec : decider unit := fun 'tt 'tt => left eq_refl.

Definition pair_dec (A : Type) (a : decider A) (B : Type) (b : decider B) : decider (A * B).
Proof.
  refine (fun '(x1, x2) '(y1, y2) => if a x1 y1 then if b x2 y2 then left _ else right _ else right _);
    congruence.
Defined.

Definition option_dec (A : Type) (a : decider A) : decider (option A).
Proof.
  refine (fun x y => match x, y with
    | None, None => left _
    | Some x1, Some y1 => if a x1 y1 then left _ else right _
    | _, _ => right _
    end); congruence.
Defined.

Definition list_dec (A : Type) (a : decider A) : decider (list A).
Proof.
  refine (fix decide (x y : list A) : {x = y} + {x <> y} := match x, y with
    | [], [] => left _
    | x1 :: x2, y1 :: y2 => if a x1 y1 then if decide x2 y2 then left _ else right _ else right _
    | _, _ => right _
    end); clear decide; congruence.
Defined.

(** * A representation with an invariant

    Two proofs that a Boolean is true are equal, so a value is known by its representation. *)

Section Invariant.
  Context {A : Type} (holds : A -> bool).

  Definition subset : Type := { v : A | holds v = true }.
  Definition unpack (x : subset) : A := proj1_sig x.

  Lemma unpack_holds x : holds (unpack x) = true.
  Proof. exact (proj2_sig x). Qed.

  Variables (otherwise : A) (allowed : holds otherwise = true).

  Definition pack (v : A) : subset :=
    match Bool.bool_dec (holds v) true with
    | left satisfied => exist _ v satisfied
    | right _ => exist _ otherwise allowed
    end.

  Lemma unpack_pack v : holds v = true -> unpack (pack v) = v.
  Proof. unfold pack. destruct (Bool.bool_dec (holds v) true); [reflexivity | contradiction]. Qed.

  Lemma pack_unpack x : pack (unpack x) = x.
  Proof.
    destruct x as [v satisfied]. unfold pack. simpl.
    destruct (Bool.bool_dec (holds v) true); [f_equal; apply (Eqdep_dec.UIP_dec Bool.bool_dec) | contradiction].
  Qed.
End Invariant.

(** * Recursion that is not structural

    A [step] is the body of a function, given the function itself. *)

Section Recursion.
  Context {A : Type} {R : A -> Type} (step : (forall x, R x) -> forall x, R x).

  (** The [default] is what a call that is not smaller would give. Nothing computes on an argument
      until [ready] does, which keeps conversion from unfolding without end on a variable. *)
  Record descent : Type := {
    ready : A -> bool;
    less : A -> A -> bool;
    less_founded : is_well_founded less;
    default : forall x, R x }.

  (** The step calls the function only on smaller arguments. *)
  Definition descends (d : descent) : Prop :=
    forall x f g, (forall y, less d y x = true -> f y = g y) -> step f x = step g x.

  Definition terminates : Type := { d : descent | descends d }.

  Definition guarded (d : descent) : forall x, R x :=
    Fix (less_founded d) R (fun x smaller =>
      step (fun y =>
        match less d y x as b return less d y x = b -> R y with
        | true => smaller y
        | false => fun _ => default d y
        end eq_refl) x).

  (** Takes 2^n steps, each only when it is reached, and then calls [rest]. *)
  Fixpoint unroll (n : nat) (rest : forall x, R x) (x : A) : R x :=
    match n with
    | O => step rest x
    | S m => unroll m (fun y => unroll m rest y) x
    end.

  (** No computation gets as far as [guarded], so none needs the proofs in [d]. *)
  Definition fixpoint (d : descent) (x : A) : R x :=
    unroll (if ready d x then 64 else 64) (fun y => guarded d y) x.

  Variables (d : descent) (smaller : descends d).

  Lemma guarded_equation x : guarded d x = step (guarded d) x.
  Proof.
    unfold guarded at 1. rewrite Fix_eq.
    - apply smaller. intros y ->. reflexivity.
    - intros z f g same. apply smaller. intros y _.
      generalize (same y). generalize (f y) (g y). destruct (less d y z); auto.
  Qed.

  Lemma unroll_guarded n : forall rest, (forall y, rest y = guarded d y) -> forall x, unroll n rest x = guarded d x.
  Proof.
    induction n as [|n IH]; intros rest same x; simpl.
    - rewrite guarded_equation. apply smaller. auto.
    - auto.
  Qed.

  Lemma fixpoint_equation x : fixpoint d x = step (fixpoint d) x.
  Proof.
    assert (same : forall y, fixpoint d y = guarded d y).
    { intro y. unfold fixpoint. apply unroll_guarded. reflexivity. }
    rewrite same, guarded_equation. apply smaller. auto.
  Qed.
End Recursion.

Arguments descent {A} R.
Global Opaque fixpoint.

Lemma measure_founded {A : Type} (measure : A -> Z) :
  is_well_founded (fun y x => (0 <=? measure x) && (measure y <? measure x)).
Proof.
  intro x. induction x as [x IH] using (well_founded_ind (Inverse_Image.wf_inverse_image _ _ _ measure (Zwf.Zwf_well_founded 0))).
  constructor. intros y smaller. apply IH. unfold Zwf.Zwf. lia.
Qed.

Definition by_measure {A : Type} {R : A -> Type} (measure : A -> Z) (result : forall x, R x) : descent R :=
  {| ready x := measure x =? measure x; less_founded := measure_founded measure; default := result |}.

Lemma before_founded {A : Type} (measure : A -> Z) (rest : A -> A -> bool) : is_well_founded rest ->
  is_well_founded (fun y x => (0 <=? measure x) && (measure y <? measure x) || (measure y <=? measure x) && rest y x).
Proof.
  intros founded top. generalize (Z.le_refl (measure top)). generalize top at 1 3.
  induction (measure top) as [bound outer] using (well_founded_ind (Zwf.Zwf_well_founded 0)).
  intro x. induction x as [x inner] using (well_founded_ind founded).
  intro within. constructor. intros y smaller. apply orb_prop in smaller. destruct smaller as [first | later].
  - apply (outer (measure y)); unfold Zwf.Zwf; lia.
  - apply andb_prop in later. apply inner; [tauto | lia].
Qed.

(** The measure decreases, or else it does not grow and the call is smaller for [rest]. *)
Definition before {A : Type} {R : A -> Type} (measure : A -> Z) (rest : descent R) : descent R :=
  {| ready x := (measure x =? measure x) && ready rest x;
     less_founded := before_founded measure (less rest) (less_founded rest);
     default := default rest |}.

Definition by_order {A B : Type} {R : A -> Type} (part : A -> B) (order : B -> B -> bool)
    (founded : is_well_founded order) (result : forall x, R x) : descent R :=
  {| ready _ := true;
     less := fun y x => order (part y) (part x);
     less_founded := Inverse_Image.wf_inverse_image _ _ _ part founded;
     default := result |}.

(** A descent that nobody has given, which must not keep the function from computing. *)
Definition by_any {A : Type} {R : A -> Type} (d : descent R) : descent R :=
  {| ready _ := true; less_founded := less_founded d; default := default d |}.

(** A descent in which nothing is smaller, for a function that has no unfolding lemma. *)
Definition by_nothing {A : Type} {R : A -> Type} (result : forall x, R x) : descent R :=
  by_measure (fun _ => 0) result.

Lemma same_application {A B : Type} (f g : A -> B) (a b : A) : f = g -> a = b -> f a = g b.
Proof. congruence. Qed.

Lemma both (a b : bool) : a = true -> b = true -> (if a then b else false) = true.
Proof. intros -> ->. reflexivity. Qed.

Ltac take_path :=
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : true = true -> _ |- _ => specialize (H eq_refl)
  | H : false <> true -> _ |- _ => specialize (H Bool.diff_false_true)
  | H : ?P -> _, known : ?P |- _ => lazymatch P with _ = true => specialize (H known) end
  end.

Ltac is_smaller :=
  cbv beta iota zeta;
  lazymatch goal with
  | |- (if _ then _ else false) = true => first [assumption | apply both; is_smaller]
  | _ =>
    repeat match goal with E : ?s = _ |- context [?s] => tryif (is_var s) then fail else (progress (rewrite E)) end;
    first [reflexivity | assumption | congruence | cbn [fst snd]; lia]
  end.

Ltac mentions g t := lazymatch t with context [g] => idtac end.
Ltac lacks g t := lazymatch t with context [g] => fail | _ => idtac end.

(** What is known for each argument of a function is known, if it does not depend on the argument. *)
Ltac for_any_argument := repeat match goal with
  | H : ?T -> _ |- _ =>
    lazymatch type of T with Prop => fail | _ => idtac end;
    specialize (H ltac:(solve [assumption | repeat constructor])); take_path
  end.

Ltac enter_function := lazymatch goal with
  | |- forall (_ : ?T) (_ : ?U), _ =>
    let x := fresh in let y := fresh in intros x y;
    repeat match goal with H : forall (_ : T) (_ : U), _ |- _ => specialize (H x y); take_path end
  | |- forall _ : ?T, _ =>
    let x := fresh in intro x;
    repeat match goal with H : forall _ : T, _ |- _ => specialize (H x); take_path end
  end.

(** Shows that a function such as [map] gives the same for two functions that are equal by [E]. *)
Ltac respects E := lazymatch goal with |- forall _, _ =>
  let x := fresh in intro x;
  induction x; intros; cbn; rewrite ?E;
  repeat match goal with |- context [if ?c then _ else _] => destruct c end;
  congruence
  end.

(** Replaces [g] by [f] in the right side, from the inside out. Unlike [agree] it also finds a call
    that a [let] has put under a [fun], but it may split more cases. *)
Ltac sweep f g same :=
  take_path;
  lazymatch goal with
  | |- ?a = ?a => reflexivity
  | |- _ = ?r =>
    match r with
    | context [g ?a] => lacks g a; rewrite <- (same a) by (for_any_argument; is_smaller)
    | context [?m] =>
      lazymatch m with match ?s with _ => _ end => lacks g s; mentions g m; destruct s eqn:? end;
      cbv beta iota in *
    | context [?h ?G ?a] =>
      lacks g (h, a); lift f g same G ltac:(fun F => constr:(h F a)) ltac:(fun E => generalize a; respects E)
    | context [?h ?G ?a ?b] =>
      lacks g (h, a, b);
      lift f g same G ltac:(fun F => constr:(h F a b))
        ltac:(fun E => first [generalize b a; respects E | generalize a b; respects E])
    end;
    sweep f g same
  end
(* Replaces [g] by [f] in the function [G], where [around] passes that to another. *)
with lift f g same G around finish :=
  lazymatch G with fun _ => _ => mentions g G end;
  let F := lazymatch eval pattern g in G with ?of_g _ => eval cbv beta in (of_g f) end in
  let before := around G in let after := around F in let E := fresh in
  replace before with after by (
    first [assert (E : forall x y, F x y = G x y) | assert (E : forall x, F x = G x)];
    [ enter_function; cbv beta; sweep f g same
    | let F' := fresh in let G' := fresh in
      set (F' := F) in *; set (G' := G) in *; clearbody F' G'; finish E ]).

(** Proves that a step gives the same for [f] and [g], by following it to each call. *)
Ltac agree f g same :=
  take_path;
  lazymatch goal with
  | |- ?a = ?a => reflexivity
  | |- f ?a = g ?b =>
    lazymatch a with
    | b => apply (same a); is_smaller
    | _ => agree_within f g same a b; apply (same a); is_smaller
    end
  | |- ?l = ?r =>
    lazymatch constr:((l, r)) with
    | (match ?s with _ => _ end, match ?t with _ => _ end) =>
      lazymatch s with
      | t => idtac
      | _ => let E := fresh in assert (E : s = t) by agree f g same; rewrite <- E; clear E
      end;
      destruct s eqn:?; cbv beta iota in *; agree f g same
    | (?h ?a, ?k ?b) => refine (same_application h k a b _ _); agree f g same
    | _ => sweep f g same
    end
  end
(* The result type of a call may depend on its argument, so the argument is rewritten part by part. *)
with agree_within f g same a b :=
  lazymatch constr:((a, b)) with
  | (?c, ?c) => idtac
  | (inl ?a', inl ?b') => agree_within f g same a' b'
  | (inr ?a', inr ?b') => agree_within f g same a' b'
  | _ => let E := fresh in assert (E : a = b) by agree f g same; rewrite <- E; clear E
  end.

Ltac calls_descend f g same :=
  cbv beta iota zeta delta [less before by_measure by_order andb orb] in *;
  first [solve [agree f g same] | sweep f g same].

Ltac head_of t := lazymatch t with ?f _ => head_of f | _ => t end.

(** Takes a call apart, into the member that is called and its parameters. *)
Ltac open_call x := lazymatch eval hnf in ltac:(let T := type of x in exact T) with
  | sum _ _ => destruct x as [x | x]; open_call x
  | prod _ _ => destruct x as [x ?]; open_call x
  | _ => idtac
  end.

(** For a user's proof that a recursion ends: [measure] and [result] take the tuple of its parameters. *)
Ltac by_measure measure result :=
  try lazymatch goal with |- inhabited _ => constructor end;
  lazymatch goal with |- @terminates ?A ?R ?step =>
    exists (@by_measure A R measure result);
    let x := fresh "call" in let f := fresh "f" in let g := fresh "g" in let same := fresh "same" in
    intros x f g same; try (let name := head_of step in unfold name);
    open_call x; calls_descend f g same
  end.

(** Finds a value among the parts of the arguments. *)
Ltac some_result :=
  let x := fresh "call" in intro x; open_call x;
  solve [auto | match goal with part : _ |- _ => solve [induction part; auto] end].

(** Proves the equation of a function that passes on a part of its argument, where the source builds
    that part again. The two are the same once the argument is taken apart as far as the body does. *)
Ltac same_by_cases :=
  repeat first
    [ reflexivity
    | match goal with |- _ = ?body =>
        match body with context [match ?x with _ => _ end] => is_var x; destruct x; cbv beta match end
      end ].

(** * The tactic behind [auto] *)

Lemma not_true (b : bool) : b <> true <-> b = false.
Proof. exact (Bool.not_true_iff_false b). Qed.

Create HintDb focc_logic.
#[global] Hint Rewrite @eqb_eq @eqb_neq Z.eqb_eq Z.eqb_neq Bool.eqb_true_iff String.eqb_eq
  andb_true_iff andb_false_iff orb_true_iff orb_false_iff negb_true_iff negb_false_iff : focc_logic.

Ltac to_logic := repeat match goal with
  | H : _ |- _ => progress (rewrite_strat (topdown (hints focc_logic)) in H)
  | |- _ => progress (rewrite_strat (topdown (hints focc_logic)))
  end.

Ltac constructed t := first [is_constructor t | lazymatch t with ?head _ => constructed head end].

Ltac introduce := repeat lazymatch goal with
  | |- forall _, _ => intro
  | |- _ /\ _ => split
  | |- _ <-> _ => split
  | |- ~ _ => intro
  end.

(** Uses up the hypotheses that say no more than their parts. *)
Ltac digest := repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : eqb _ _ _ = true |- _ => apply eqb_eq in H
  | H : _ && _ = true |- _ => apply andb_prop in H
  | H : (_, _) = (_, _) |- _ => apply pair_equal_spec in H
  | H : ?a = ?b |- _ => first [is_var a; subst a | is_var b; subst b]
  | H : ?a = ?b |- _ => constructed a; constructed b; discriminate H
  end.

Ltac innermost s := lazymatch s with context [match _ with _ => _ end] => fail | _ => destruct s eqn:? end.

Ltac split_case := match goal with
  | p : (_ * _)%type |- _ => destruct p
  | |- context [match ?s with _ => _ end] => innermost s
  | _ : context [match ?s with _ => _ end] |- _ => innermost s
  end.

(* The hints of Coq's libraries make a search that fails take seconds. *)
Create HintDb focc_rules.
#[global] Hint Resolve I conj or_introl or_intror ex_intro eq_refl : focc_rules.
#[global] Hint Immediate eq_sym : focc_rules.
#[global] Hint Unfold not : focc_rules.

Ltac quickly := first [assumption | reflexivity | congruence | lia].

(** Makes two facts of each that concludes an equivalence or a conjunction, so that [eauto] can apply them. *)
Ltac half H side := lazymatch type of H with
  | forall _ : ?T, _ =>
    let x := fresh "x" in constr:(fun x : T => ltac:(let rest := half (H x) side in exact rest))
  | ?P <-> ?Q => constr:(side (P -> Q) (Q -> P) H)
  | ?P /\ ?Q => constr:(side P Q H)
  end.

Ltac halve := repeat match goal with
  | H : ?S |- _ =>
    lazymatch type of S with Prop => idtac end;
    let one := half H proj1 in let other := half H proj2 in
    pose proof one; pose proof other; clear H
  end.

Ltac chain := timeout 1 (solve [eauto 4 with nocore focc_rules]).

Ltac conclude := first
  [ quickly
  | halve; first
    [ chain
    | exfalso; chain
    | to_logic; subst; solve [quickly | timeout 1 (solve [intuition (first [quickly | chain])])] ] ].

Ltac persist := first
  [ timeout 1 nia
  | halve; timeout 1 (solve [eauto 6 with nocore focc_rules])
  | to_logic; timeout 1 (solve [firstorder (first [assumption | congruence | idtac])]) ].

(** [simplify] unfolds what is sure to end; [unfold_once] takes one step of another recursion. *)
Ltac by_cases simplify finish :=
  introduce; digest;
  repeat (first [progress simplify | progress cbn [fst snd] in * | split_case]; introduce; digest);
  finish.

Ltac by_induction simplify :=
  lazymatch goal with
  | |- forall _ : ?T, _ =>
    let x := fresh "x" in intro x;
    first
      [ lazymatch eval hnf in T with Z => fail | _ = _ => fail | _ => idtac end;
        solve [induction x; by_cases simplify conclude]
      | by_induction simplify ]
  end.

(** Makes a function a variable, so that no tactic computes with it. *)
Ltac hide f := try first [clearbody f | let x := fresh "hidden" in set (x := f) in *; clearbody x].

Ltac briefly simplify unfold_once := solve [by_cases simplify conclude].

Ltac automatic simplify unfold_once := first
  [ solve [by_cases simplify conclude]
  | solve [introduce; unfold_once; by_cases simplify conclude]
  | by_induction simplify
  | solve [by_cases simplify persist] ].

(** Proves that a match on literals equals the same choice made by tests of equality. The tests are taken
    apart last, so that by then the match has settled all those that it can. *)
Ltac same_cases :=
  let innermost subject := lazymatch subject with context [match _ with _ => _ end] => fail | _ => idtac end in
  let no_test subject := lazymatch type of subject with Datatypes.bool => fail | _ => idtac end in
  repeat (cbn beta iota zeta delta [BinInt.Z.eqb BinPos.Pos.eqb]; first [reflexivity |
    match goal with
    | |- context [match ?subject with _ => _ end] => is_var subject; destruct subject
    | |- context [if eqb ?decide ?a ?b then _ else _] =>
      let known := eval hnf in (eqb decide a b) in is_constructor known; change (eqb decide a b) with known
    | |- context [match ?subject with _ => _ end] => innermost subject; no_test subject; destruct subject
    | |- context [match ?subject with _ => _ end] => innermost subject; destruct subject
    end]).

(** * Steps of the proofs that are found by induction

    Each takes all its arguments, so that Coq has nothing to infer. *)

Module Step.
Section Equations.
  Variables (A B : Type) (x y z : A).
  Lemma same : x = x. Proof. reflexivity. Qed.
  Lemma flip : x = y -> y = x. Proof. congruence. Qed.
  Lemma chain : x = y -> y = z -> x = z. Proof. congruence. Qed.
  Lemma inside (f : A -> B) : x = y -> f x = f y. Proof. congruence. Qed.
  Lemma same_test (a b : bool) : (a = true <-> x = y) -> (b = true <-> x = y) -> a = b.
  Proof. intros [] []. apply eq_true_iff_eq. split; auto using eq_sym. Qed.
  Lemma flipped_test (a b : bool) : (a = true <-> x = y) -> (b = true <-> y = x) -> a = b.
  Proof. intros [] []. apply eq_true_iff_eq. split; intro; [apply H2 | apply H0]; symmetry; auto. Qed.
End Equations.

Section Booleans.
  Variables (a b : bool) (P Q : Prop).
  Ltac cases := destruct a, b; simpl; intuition congruence.
  Lemma atom : a = true <-> a = true. Proof. tauto. Qed.
  Lemma holds : (a = true <-> P) -> a = true -> P. Proof. tauto. Qed.
  Lemma is_true : (a = true <-> P) -> P -> a = true. Proof. tauto. Qed.
  Lemma fails : (a = true <-> P) -> a = false -> ~ P. Proof. intuition congruence. Qed.
  Lemma is_false : (a = true <-> P) -> ~ P -> a = false. Proof. destruct a; tauto. Qed.
  Lemma must_be_true : (a = false -> False) -> a = true. Proof. destruct a; tauto. Qed.
  Lemma must_be_false : (a = true -> False) -> a = false. Proof. destruct a; tauto. Qed.
  Lemma negation : (a = true <-> P) -> (negb a = true <-> ~ P). Proof. destruct a; simpl; intuition congruence. Qed.
  Lemma conjunction : (a = true <-> P) -> (b = true <-> Q) -> (a && b = true <-> P /\ Q). Proof. cases. Qed.
  Lemma disjunction : (a = true <-> P) -> (b = true <-> Q) -> (a || b = true <-> P \/ Q). Proof. cases. Qed.
  Lemma implication : (a = true <-> P) -> (b = true <-> Q) -> (negb a || b = true <-> (P -> Q)). Proof. cases. Qed.
  Lemma equivalence : (a = true <-> P) -> (b = true <-> Q) -> (Bool.eqb a b = true <-> (P <-> Q)).
  Proof. cases. Qed.
  Lemma and_left : a && b = true -> a = true. Proof. cases. Qed.
  Lemma and_right : a && b = true -> b = true. Proof. cases. Qed.
  Lemma or_left : a || b = false -> a = false. Proof. cases. Qed.
  Lemma or_right : a || b = false -> b = false. Proof. cases. Qed.
  Lemma negated : negb a = b -> a = negb b. Proof. cases. Qed.
  Lemma and_true : a && true = a. Proof. apply andb_true_r. Qed.
  Lemma and_false : a && false = false. Proof. apply andb_false_r. Qed.
  Lemma or_true : a || true = true. Proof. apply orb_true_r. Qed.
  Lemma or_false : a || false = a. Proof. apply orb_false_r. Qed.
End Booleans.

Lemma chosen (b : bool) (P : Prop) (x y : Z) :
  (b = true <-> P) -> P /\ (if b then x else y) = x \/ ~ P /\ (if b then x else y) = y.
Proof. destruct b; intuition congruence. Qed.

Lemma carry (P Q : Prop) : P = Q -> P -> Q. Proof. intros ->. trivial. Qed.

Lemma descend (P : Z -> Prop) :
  (forall n, (forall m, (0 <=? n) = true -> (m <? n) = true -> P m) -> P n) -> forall n, P n.
Proof.
  intros step n. induction n as [n IH] using (well_founded_ind (Zwf.Zwf_well_founded 0)).
  apply step. intros m low less. apply IH. unfold Zwf.Zwf. lia.
Qed.
End Step.

(** * Coq's own names

    A program may define anything that the library does. So generated text reaches the library through
    these, wherever a name of the program could be in the way. *)

Notation Z := BinNums.Z (only parsing).
Notation Z0 := BinNums.Z0 (only parsing).
Notation Zneg := BinNums.Zneg (only parsing).
Notation Zpos := BinNums.Zpos (only parsing).
Notation xH := BinNums.xH (only parsing).
Notation xI := BinNums.xI (only parsing).
Notation xO := BinNums.xO (only parsing).
Notation Bool_andb_true_iff := Bool.andb_true_iff (only parsing).
Notation Bool_bool_dec := Bool.bool_dec (only parsing).
Notation Bool_diff_false_true := Bool.diff_false_true (only parsing).
Notation Bool_eq_iff_eq_true := Bool.eq_iff_eq_true (only parsing).
Notation Bool_eqb := Bool.eqb (only parsing).
Notation Bool_eqb_true_iff := Bool.eqb_true_iff (only parsing).
Notation Bool_negb_true_iff := Bool.negb_true_iff (only parsing).
Notation Bool_not_true_iff_false := Bool.not_true_iff_false (only parsing).
Notation Bool_not_true_is_false := Bool.not_true_is_false (only parsing).
Notation Bool_orb_true_iff := Bool.orb_true_iff (only parsing).
Notation None := Datatypes.None (only parsing).
Notation O := Datatypes.O (only parsing).
Notation Some := Datatypes.Some (only parsing).
Notation andb := Datatypes.andb (only parsing).
Notation bool := Datatypes.bool (only parsing).
Notation cons := Datatypes.cons (only parsing).
Notation false := Datatypes.false (only parsing).
Notation fst := Datatypes.fst (only parsing).
Notation inl := Datatypes.inl (only parsing).
Notation inr := Datatypes.inr (only parsing).
Notation list := Datatypes.list (only parsing).
Notation negb := Datatypes.negb (only parsing).
Notation nil := Datatypes.nil (only parsing).
Notation option := Datatypes.option (only parsing).
Notation orb := Datatypes.orb (only parsing).
Notation snd := Datatypes.snd (only parsing).
Notation sum := Datatypes.sum (only parsing).
Notation true := Datatypes.true (only parsing).
Notation tt := Datatypes.tt (only parsing).
Notation unit := Datatypes.unit (only parsing).
Notation xorb := Datatypes.xorb (only parsing).
Notation dec_False := Decidable.dec_False (only parsing).
Notation dec_True := Decidable.dec_True (only parsing).
Notation dec_and := Decidable.dec_and (only parsing).
Notation dec_iff := Decidable.dec_iff (only parsing).
Notation dec_imp := Decidable.dec_imp (only parsing).
Notation dec_not := Decidable.dec_not (only parsing).
Notation dec_or := Decidable.dec_or (only parsing).
Notation decidable := Decidable.decidable (only parsing).
Notation not_not := Decidable.not_not (only parsing).
Notation gen_phiZ_morph := InitialRing.gen_phiZ_morph (only parsing).
Notation triv_div_th := InitialRing.triv_div_th (only parsing).
Notation False := Logic.False (only parsing).
Notation False_ind := Logic.False_ind (only parsing).
Notation I := Logic.I (only parsing).
Notation True := Logic.True (only parsing).
Notation conj := Logic.conj (only parsing).
Notation eq_ind := Logic.eq_ind (only parsing).
Notation eq_ind_r := Logic.eq_ind_r (only parsing).
Notation eq_refl := Logic.eq_refl (only parsing).
Notation eq_sym := Logic.eq_sym (only parsing).
Notation eq_trans := Logic.eq_trans (only parsing).
Notation ex_intro := Logic.ex_intro (only parsing).
Notation iff_sym := Logic.iff_sym (only parsing).
Notation iff_trans := Logic.iff_trans (only parsing).
Notation inhabited := Logic.inhabited (only parsing).
Notation or_introl := Logic.or_introl (only parsing).
Notation or_intror := Logic.or_intror (only parsing).
Notation proj1 := Logic.proj1 (only parsing).
Notation proj2 := Logic.proj2 (only parsing).
Notation Build_Equivalence := RelationClasses.Build_Equivalence (only parsing).
Notation PEI := Ring_polynom.PEI (only parsing).
Notation PEO := Ring_polynom.PEO (only parsing).
Notation PEX := Ring_polynom.PEX (only parsing).
Notation PEadd := Ring_polynom.PEadd (only parsing).
Notation PEmul := Ring_polynom.PEmul (only parsing).
Notation PEopp := Ring_polynom.PEopp (only parsing).
Notation ring_correct := Ring_polynom.ring_correct (only parsing).
Notation Rth_ARth := Ring_theory.Rth_ARth (only parsing).
Notation mk_reqe := Ring_theory.mk_reqe (only parsing).
Notation mk_rt := Ring_theory.mk_rt (only parsing).
Notation pow_N_th := Ring_theory.pow_N_th (only parsing).
Notation existT := Specif.existT (only parsing).
Notation left := Specif.left (only parsing).
Notation proj1_sig := Specif.proj1_sig (only parsing).
Notation proj2_sig := Specif.proj2_sig (only parsing).
Notation projT1 := Specif.projT1 (only parsing).
Notation projT2 := Specif.projT2 (only parsing).
Notation right := Specif.right (only parsing).
Notation String_String := String.String (only parsing).
Notation Acc := Wf.Acc (only parsing).
Notation Acc_intro := Wf.Acc_intro (only parsing).
Notation well_founded_ind := Wf.well_founded_ind (only parsing).
Notation Z_abs := Z.abs (only parsing).
Notation Z_add := Z.add (only parsing).
Notation Z_div := Z.div (only parsing).
Notation Z_eqb_eq := Z.eqb_eq (only parsing).
Notation Z_gcd := Z.gcd (only parsing).
Notation Z_le := Z.le (only parsing).
Notation Z_leb := Z.leb (only parsing).
Notation Z_leb_le := Z.leb_le (only parsing).
Notation Z_lt := Z.lt (only parsing).
Notation Z_lt_trichotomy := Z.lt_trichotomy (only parsing).
Notation Z_ltb := Z.ltb (only parsing).
Notation Z_ltb_lt := Z.ltb_lt (only parsing).
Notation Z_max := Z.max (only parsing).
Notation Z_min := Z.min (only parsing).
Notation Z_mod_neg_bound := Z.mod_neg_bound (only parsing).
Notation Z_mod_pos_bound := Z.mod_pos_bound (only parsing).
Notation Z_mod_small := Z.mod_small (only parsing).
Notation Z_modulo := Z.modulo (only parsing).
Notation Z_mul := Z.mul (only parsing).
Notation Z_mul_0_l := Z.mul_0_l (only parsing).
Notation Z_mul_nonneg_nonneg := Z.mul_nonneg_nonneg (only parsing).
Notation Z_opp := Z.opp (only parsing).
Notation Z_pow := Z.pow (only parsing).
Notation Z_quot := Z.quot (only parsing).
Notation Z_quot_0_r_ext := Z.quot_0_r_ext (only parsing).
Notation Z_quot_rem' := Z.quot_rem' (only parsing).
Notation Z_rem := Z.rem (only parsing).
Notation Z_rem_bound_abs := Z.rem_bound_abs (only parsing).
Notation Z_rem_nonneg := Z.rem_nonneg (only parsing).
Notation Z_rem_nonpos := Z.rem_nonpos (only parsing).
Notation Z_shiftl := Z.shiftl (only parsing).
Notation Z_shiftr := Z.shiftr (only parsing).
Notation Z_sqrt := Z.sqrt (only parsing).
Notation Z_square_nonneg := Z.square_nonneg (only parsing).
Notation Z_sub := Z.sub (only parsing).
Notation Z_div_mod_eq_full := Zdiv.Z_div_mod_eq_full (only parsing).
Notation Z_mod_mult := Zdiv.Z_mod_mult (only parsing).
Notation Z_mod_plus_full := Zdiv.Z_mod_plus_full (only parsing).
Notation Zdiv_0_r := Zdiv.Zdiv_0_r (only parsing).
Notation Zwf := Zwf.Zwf (only parsing).
Notation Zwf_well_founded := Zwf.Zwf_well_founded (only parsing).

End Focc.
