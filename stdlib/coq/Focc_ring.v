(* A commutative ring of the library as one value, so that a theory can speak of any ring, and a
   script can rearrange polynomials in the ring at hand. *)
From Coq Require Import ZArith List Morphisms Setoid Ring Ring_polynom InitialRing.
Import ListNotations.

(** The statement of the theorem ring_laws. *)
Definition laws {T} (eq : T -> T -> bool) (add mul sub : T -> T -> T) (neg : T -> T) (zero one : T) :=
  (forall x, eq x x = true)
  /\ (forall x y, eq x y = true -> eq y x = true)
  /\ (forall x y z, eq x y = true -> eq y z = true -> eq x z = true)
  /\ (forall a b c d, eq a b = true -> eq c d = true -> eq (add a c) (add b d) = true)
  /\ (forall a b c d, eq a b = true -> eq c d = true -> eq (mul a c) (mul b d) = true)
  /\ (forall x y, eq x y = true -> eq (neg x) (neg y) = true)
  /\ (forall x y z, eq (add (add x y) z) (add x (add y z)) = true)
  /\ (forall x y, eq (add x y) (add y x) = true)
  /\ (forall x, eq (add zero x) x = true)
  /\ (forall x, eq (add (neg x) x) zero = true)
  /\ (forall x y z, eq (mul (mul x y) z) (mul x (mul y z)) = true)
  /\ (forall x y, eq (mul x y) (mul y x) = true)
  /\ (forall x, eq (mul one x) x = true)
  /\ (forall x y z, eq (mul x (add y z)) (add (mul x y) (mul x z)) = true)
  /\ (forall x y, eq (sub x y) (add x (neg y)) = true).

Record commutative_ring := of_laws {
  carrier :> Type;
  eqb : carrier -> carrier -> bool;
  add : carrier -> carrier -> carrier;
  mul : carrier -> carrier -> carrier;
  sub : carrier -> carrier -> carrier;
  neg : carrier -> carrier;
  zero : carrier;
  one : carrier;
  ring_laws : laws eqb add mul sub neg zero one
}.
Arguments of_laws {carrier eqb add mul sub neg zero one}.
Arguments eqb {_}. Arguments add {_}. Arguments mul {_}. Arguments sub {_}. Arguments neg {_}.
Arguments zero {_}. Arguments one {_}.

Definition equal {R : commutative_ring} (x y : R) : Prop := eqb x y = true.

Declare Scope ring_scope.
Delimit Scope ring_scope with ring.
Infix "==" := equal (at level 70, no associativity) : type_scope.
Infix "+" := add : ring_scope.
Infix "*" := mul : ring_scope.
Infix "-" := sub : ring_scope.
Notation "- x" := (neg x) : ring_scope.
Notation "0" := zero : ring_scope.
Notation "1" := one : ring_scope.

#[export] Instance equal_is_equivalence R : Equivalence (@equal R).
Proof. destruct (ring_laws R) as (refl & sym & trans & _). split; assumption. Qed.

#[export] Instance add_is_proper R : Proper (equal ==> equal ==> equal) (@add R).
Proof. intros a b first c d second. now apply (ring_laws R). Qed.

#[export] Instance mul_is_proper R : Proper (equal ==> equal ==> equal) (@mul R).
Proof. intros a b first c d second. now apply (ring_laws R). Qed.

#[export] Instance neg_is_proper R : Proper (equal ==> equal) (@neg R).
Proof. destruct (ring_laws R) as (_ & _ & _ & _ & _ & congruent & _). exact congruent. Qed.

Lemma theory (R : commutative_ring) : @ring_theory R zero one add mul sub neg equal.
Proof.
  destruct (ring_laws R) as (_ & _ & _ & _ & _ & _ & add_assoc & add_comm & zero_add & neg_add & rest).
  destruct rest as (mul_assoc & mul_comm & one_mul & mul_add & sub_spec).
  change (forall x y : R, mul x y == mul y x) in mul_comm.
  split; intros.
  - apply zero_add.
  - apply add_comm.
  - symmetry. apply add_assoc.
  - apply one_mul.
  - apply mul_comm.
  - symmetry. apply mul_assoc.
  - rewrite !(mul_comm _ z). apply mul_add.
  - apply sub_spec.
  - etransitivity; [apply add_comm | apply neg_add].
Qed.

#[export] Instance sub_is_proper R : Proper (equal ==> equal ==> equal) (@sub R).
Proof. intros a b first c d second. now rewrite !(Rsub_def (theory R)), first, second. Qed.

Section Identities.
  Variable R : commutative_ring.
  Add Ring any_ring : (theory R).
  Local Open Scope ring_scope.

  Let congruences := @mk_reqe R add mul neg equal (add_is_proper R) (mul_is_proper R) (neg_is_proper R).
  Let almost := Rth_ARth (equal_is_equivalence R) congruences (theory R).
  Let integers := gen_phiZ_morph (equal_is_equivalence R) congruences (theory R).

  Definition value : list R -> PExpr Z -> R :=
    PEeval 0 1 add mul sub neg (gen_phiZ 0 1 add mul neg) id_phi_N (pow_N 1 mul).
  Definition normal_form :=
    norm_subst 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Zeq_bool (triv_div 0%Z 1%Z Zeq_bool) O [].

  Lemma same_normal_forms atoms a b :
    Peq Zeq_bool (normal_form a) (normal_form b) = true -> value atoms a == value atoms b.
  Proof.
    exact (ring_correct (equal_is_equivalence R) congruences almost integers (pow_N_th 1 mul (equal_is_equivalence R))
      (triv_div_th (equal_is_equivalence R) congruences almost integers) O atoms [] a b I).
  Qed.

  Lemma subtract_multiple (k a b x y : R) : a == b -> x + k * b == y + k * a -> x == y.
  Proof.
    intros known shifted. rewrite known in shifted.
    transitivity (x + k * b - k * b); [| rewrite shifted]; ring.
  Qed.
End Identities.

(** * Tactics for scripts
    Each takes the cited theorem ring_laws, and works on a goal [eq x y = true]. *)

Ltac position atom atoms :=
  lazymatch atoms with
  | atom :: _ => constr:(xH)
  | _ :: ?rest => let before := position atom rest in eval compute in (Pos.succ before)
  end.

(** [operations] is the statement of the laws, from which they are read. *)
Ltac on_term operations term binary unary constant atom :=
  lazymatch operations with
  | laws _ ?add ?mul ?sub ?neg ?zero ?one =>
    lazymatch term with
    | add ?a ?b => binary (@PEadd Z) a b
    | mul ?a ?b => binary (@PEmul Z) a b
    | sub ?a ?b => binary (@PEsub Z) a b
    | neg ?a => unary a
    | zero => constant (@PEO Z)
    | one => constant (@PEI Z)
    | _ => atom term
    end
  end.

Ltac atoms_of operations term known :=
  on_term operations term
    ltac:(fun _ a b => let known := atoms_of operations a known in atoms_of operations b known)
    ltac:(fun a => atoms_of operations a known)
    ltac:(fun _ => known)
    ltac:(fun atom => match known with _ => let found := position atom known in known | _ => constr:(atom :: known) end).

Ltac reify operations atoms term :=
  on_term operations term
    ltac:(fun operation a b =>
      let a := reify operations atoms a in let b := reify operations atoms b in constr:(operation a b))
    ltac:(fun a => let a := reify operations atoms a in constr:(PEopp a))
    ltac:(fun constant => constant)
    ltac:(fun atom => let index := position atom atoms in constr:(PEX Z index)).

Ltac operations_of ring_laws :=
  let bundle := constr:(of_laws ring_laws) in
  lazymatch bundle with
  | @of_laws ?T ?eq ?add ?mul ?sub ?neg ?zero ?one _ => constr:(@laws T eq add mul sub neg zero one)
  end.

(** Proves an identity of polynomials. *)
Ltac rearrange ring_laws :=
  let operations := operations_of ring_laws in
  lazymatch operations with
  | @laws ?T _ _ _ _ _ _ _ =>
    lazymatch goal with
    | |- _ ?x ?y = true =>
      let atoms := atoms_of operations x (@nil T) in
      let atoms := atoms_of operations y atoms in
      let x := reify operations atoms x in
      let y := reify operations atoms y in
      refine (same_normal_forms (of_laws ring_laws) atoms x y _); vm_compute; reflexivity
    end
  end.

(** Given [known : eq a b = true], takes k times that equation from the goal. *)
Ltac subtract ring_laws k known :=
  refine (subtract_multiple (of_laws ring_laws) k _ _ _ _ known _);
  cbv [equal carrier eqb add mul].
