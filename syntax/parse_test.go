package syntax

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

func parsed(t *testing.T, n Notation, text string) *File {
	t.Helper()
	file, found := Parse(sourceOf(text), n)
	if len(found) > 0 {
		t.Errorf("%s: %v", text, found)
	}
	return file
}

func TestNotationsShareOneTree(t *testing.T) {
	for _, c := range []struct{ foc, fcl, want string }{
		{`open a use "b"`, `open "a";; use "b";;`, "(Import a) (Import 1 b)"},
		{
			"type t(a) = A | B(a, u) and u = { x in int }",
			"type t('a) = | A | B('a, u) with u = { x : int };;",
			"(TypeGroup (TypeDef t a (Constructor A) (Constructor B 'a u)) (TypeDef u (Label x int)))",
		},
		{"type t = int * int", "type t = alias int * int;;", "(TypeGroup (TypeDef t (TupleType int int)))"},
		{
			"(** Doc. *) species S(P is T(Q), v in P) inherits U(P, v), V = " +
				"rep = P; sig f in self; final let g(x in P) in P = x end",
			"(** Doc. *) species S(P is T(Q), v in P) = inherit U(P, v), V; " +
				"representation = P; signature f : Self; final let g(x : P) : P = x; end;;",
			"(Species Doc. S (Param P (SpeciesExpr T Q)) (Param v P) (SpeciesExpr U P v) (SpeciesExpr V) " +
				"(Rep P) (Sig f (Self)) (Let Final (Def g (Decl x P) P x)))",
		},
		{"collection C implements S(D)", "collection C = implement S(D); end;;", "(Collection C (SpeciesExpr S D))"},
		{"logical let p(x) = x or x", `logical let p(x) = x \/ x;;`, "(Let Logical (Def p (Decl x) (or x x)))"},
		{
			"species S = property p : a; proof of p: def: f decl: q P!r auto end",
			"species S = property p : a; proof of p = by definition of f property q, P!r; end;;",
			"(Species S (Theorem p a) (ProofOf p (Proof (Fact f) (Fact 1 q) (Fact 1 (Method P r)))))",
		},
		{
			"theorem t : a proof: {*exact I.*}",
			"theorem t : a proof = coq proof {*exact I.*};;",
			"(Theorem t a (Proof 2 (Code coq exact I.)))",
		},
		{
			"theorem t : a proof: <1>1 assume x in t, hypothesis H : b prove c by hypothesis H " +
				"<1>2 qed by step <1>1",
			"theorem t : a proof = <1>1 assume x : t, hypothesis H : b, prove c by hypothesis H " +
				"<1>2 qed by step <1>1 ;;",
			"(Theorem t a (Proof 3 (Step <1>1 (Hyp x t) (Hyp 1 H b) c (Proof (Fact 2 H))) " +
				"(Step <1>2 Qed (Proof (Fact 3 <1>1)))))",
		},
		{
			"let rec f(l) = l termination: structural l",
			"let rec f(l) = l termination proof = structural l;;",
			"(Let Rec (Def f (Decl l) l (Termination (Decl l))))",
		},
	} {
		for n, text := range map[Notation]string{FOC: c.foc, FoCaLiZe: c.fcl} {
			if got := sketch(parsed(t, n, text).Items); got != c.want {
				t.Errorf("%s\n got %s\nwant %s", text, got, c.want)
			}
		}
	}
}

func TestEachMemberHasItsOwnMeasure(t *testing.T) {
	for measures, want := range map[string]string{"a, b": "a b", "a": "a a"} {
		source := "let rec f(a) = a and g(b) = b termination: measure " + measures + " proof: auto"
		defs := parsed(t, FOC, source).Items[0].(*Let).Defs
		f, g := defs[0].Termination.Exprs[0], defs[1].Termination.Exprs[0]
		if got := sketch([]Expr{f, g}); got != want || f == g {
			t.Errorf("measure %s: got %s, shared: %v", measures, got, f == g)
		}
	}
}

func TestSoftKeywordsAreNames(t *testing.T) {
	const words = "use by qed step assume prove conclude hypothesis notation logical prop measure structural " +
		"termination as final auto"
	for word := range strings.FieldsSeq(words) {
		const source = "species s = rep; let W(W) = W; let v = W(1); theorem t : v proof: def: W auto end"
		text := strings.ReplaceAll(source, "W", word)
		const tree = "(Species s (Rep) (Let (Def W (Decl W) W)) (Let (Def v (Apply W 1))) " +
			"(Theorem t v (Proof (Fact W))))"
		want := strings.ReplaceAll(tree, "W", word)
		if got := sketch(parsed(t, FOC, text).Items); got != want {
			t.Errorf("%s: got %s", word, got)
		}
	}
}

func TestBatchesLoseNothing(t *testing.T) {
	for n, text := range map[Notation]string{
		FOC:      "(** d *) species S = let x = 1 end\n",
		FoCaLiZe: "(** d *) species S = let x = 1; end;;\n",
	} {
		items := parsed(t, n, strings.Repeat(text, batchSize)).Items
		differs := func(item Item) bool { return sketch(item) != "(Species d S (Let (Def x 1)))" }
		if len(items) != batchSize || slices.ContainsFunc(items, differs) {
			t.Errorf("got %s", sketch(items))
		}
	}
}

func TestEncodings(t *testing.T) {
	const want = "(* é *)\nx\n"
	var little, big []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + want)) {
		little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
	}
	encodings := []string{"\uFEFF" + want, "(* \xe9 *)\r\nx\r", string(little), string(big), string(little[2:])}
	for _, data := range encodings {
		if got := sourceOf(data).Text; got != want {
			t.Errorf("%q is read as %q", data, got)
		}
	}
}

func TestFocalizeStringsKeepTheirBytes(t *testing.T) {
	checkExprs(t, FoCaLiZe, map[string]string{"\"\xe9\\n\"": `"\xe9\n"`, `"é"`: `"é"`})
	checkExprs(t, FOC, map[string]string{"\"\xe9\"": `"é"`})
}

func TestNotationOf(t *testing.T) {
	for path, want := range map[string]Notation{"a.foc": FOC, "a.fcl/B.FOC": FOC, "a.Fcl": FoCaLiZe} {
		if got, ok := NotationOf(path); !ok || got != want {
			t.Errorf("%s: got %v, %v", path, got, ok)
		}
	}
	if _, ok := NotationOf("foc.obj"); ok {
		t.Error("foc.obj is taken for a species source")
	}
}
