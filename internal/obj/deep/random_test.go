package deep

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"focc/internal/obj/complete/spec"
	"focc/internal/obj/module"
	"focc/internal/rewrite"
	"focc/internal/testing/objtest"
	"focc/syntax"
)

// Each verdict on a random module is held against all the rewriting of its small ground terms. That uses the
// rewriter's matcher, which has its own test against brute force, and none of the reasoning of this package.

type drawing struct{ *rand.Rand }

func (d drawing) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d drawing) term(depth int, leaves []string) string {
	if depth == 0 || d.IntN(3) == 0 {
		return d.pick(leaves...)
	}
	if d.IntN(2) == 0 {
		return "(" + d.term(depth-1, leaves) + " + " + d.term(depth-1, leaves) + ")"
	}
	return d.pick("s", "s", "f") + "(" + d.term(depth-1, leaves) + ")"
}

func (d drawing) equation() string {
	leaves := []string{"a", "b", "e", "X", "X", "Y", "L"}
	left := d.pick("f(%s)", "f(%s)", "f(%s)", "p(%s)", "%s + "+d.term(1, leaves), "%s + "+d.pick(leaves...))
	left = fmt.Sprintf(left, d.term(d.IntN(3), leaves))
	leaves = slices.DeleteFunc(leaves, func(leaf string) bool { return leaf < "a" && !strings.Contains(left, leaf) })
	right, x := d.term(d.IntN(3), leaves), leaves[len(leaves)-1]
	if left[0] == 'p' {
		right = d.pick("true", "false")
	}
	condition := d.pick("p("+x+")", x+" == a", "f("+x+") == b", x+" =/= e")
	switch d.IntN(6) {
	case 0:
		return fmt.Sprintf("cq %s = %s if %s .\n", left, right, condition)
	case 1:
		return fmt.Sprintf("cq %s = %s if %s .\ncq %[1]s = %[2]s if not (%[3]s) .\n", left, right, condition)
	}
	return fmt.Sprintf("eq %s = %s .\n", left, right)
}

func (d drawing) program() string {
	attributes := []string{"prec 41", "comm", "assoc", "assoc comm", "assoc comm", "assoc comm id: e", "assoc id: e",
		"id: e", "assoc comm idr: e", "assoc comm idem"}
	text := "obj M is sorts Low T . subsort Low < T . ops b e : -> T .\n" +
		"op a : -> " + d.pick("Low", "Low", "T") + " .\n" +
		d.pick("", "", "op f : Low -> Low . ") + "ops s f : T -> T . op p : T -> Bool .\n" +
		"op _+_ : T T -> T [" + d.pick(attributes...) + "] .\n" +
		"vars X Y : T . var L : Low .\n"
	if d.IntN(4) == 0 {
		text += "as Low : " + d.pick("s(L)", "s(X)", "s(s(X))") + " if " + d.pick("true", "false", "p(b)") + " .\n"
	}
	for range 1 + d.IntN(3) {
		text += d.equation()
	}
	return text + "endo\n" +
		"th LAW is sort S . op u : -> S .\n" +
		"op _*_ : S S -> S [" + d.pick("comm", "assoc", "idem", "id: u") + "] . endth\n" +
		"view V from LAW to M is sort S to " + d.pick("T", "Bool") + " . vars U W : S . "
}

// A bruteForce rewrites in every way.
type bruteForce struct {
	*Checker
	t      *testing.T
	ground []*rewrite.Term
	steps  map[string][]*rewrite.Term
}

func (b *bruteForce) canonical(t *rewrite.Term) *rewrite.Term {
	n, err := b.engine.Canonical(t)
	if err != nil {
		b.t.Fatal(err)
	}
	return n.Term()
}

func (b *bruteForce) atTop(t *rewrite.Term) (results []*rewrite.Term) {
	for _, rule := range b.Rules {
		// Reduction does not let a left side shrink to a variable, or by idempotence.
		top, mayVanish := rule.Source.Left, func(arg *rewrite.Term) bool { return arg.IsVar() || arg.String() == "e" }
		staying := slices.DeleteFunc(slices.Clone(top.Args), mayVanish)
		forms, _ := b.Variants(rule)
		if top.Op != t.Op && (top.Op.Idem || len(staying) == 0) || len(forms) > 0 && forms[0].Left.IsVar() {
			continue
		}
		matches, _ := b.engine.Matches(b.ctx, rule.Source.Left, t, true, 50)
		for _, match := range matches {
			if rule.Condition != nil {
				holds := b.normal(match.Bindings.Apply(rule.Source.Condition))
				if holds == nil || holds.Op != b.Theory.True {
					continue
				}
			}
			if result := b.canonical(match.Replace(rule.Source.Right)); !b.Modulo(rule.Left.Op) || !b.same(result, t) {
				results = append(results, result)
			}
		}
	}
	return results
}

func (b *bruteForce) successors(t *rewrite.Term) []*rewrite.Term {
	results, known := b.steps[t.String()]
	if !known {
		results = b.atTop(t)
		for i, arg := range t.Args {
			for _, next := range b.successors(arg) {
				args := slices.Replace(slices.Clone(t.Args), i, i+1, next)
				results = append(results, b.canonical(rewrite.App(t.Op, args...)))
			}
		}
		b.steps[t.String()] = results
	}
	return results
}

// explore returns the normal forms of t that it finds, and whether it met a cycle or its limits.
func (b *bruteForce) explore(t *rewrite.Term) (normal []string, cycle, cut bool) {
	open := map[string]bool{}
	var visit func(t *rewrite.Term)
	visit = func(t *rewrite.Term) {
		text := t.String()
		isOpen, seen := open[text]
		cycle, cut = cycle || isOpen, cut || len(open) > 60 || len(text) > 60
		if seen || cut {
			return
		}
		open[text] = true
		for _, next := range b.successors(t) {
			visit(next)
		}
		open[text] = false
		if len(b.successors(t)) == 0 {
			normal = append(normal, text)
		}
	}
	visit(b.canonical(t))
	return normal, cycle, cut
}

func (b *bruteForce) parse(text string) *rewrite.Term {
	library := module.NewLibrary(func(*syntax.Diagnostic) {})
	return b.Declared.Lower(library.Parse(b.Declared.Module, objtest.Tokens(b.t, text), nil))
}

// witness returns the term that a finding names, or nil if it has a variable that the module does not declare.
func (b *bruteForce) witness(r *Result, pattern string) *rewrite.Term {
	for _, d := range r.Findings {
		if found := regexp.MustCompile(pattern).FindStringSubmatch(d.Message); found != nil {
			return b.parse(found[1])
		}
	}
	return nil
}

func (b *bruteForce) isValue(t *rewrite.Term) bool {
	return b.isConstructor(t.Op) &&
		!slices.ContainsFunc(t.Args, func(arg *rewrite.Term) bool { return !b.isValue(arg) })
}

func (b *bruteForce) isStuck(t *rewrite.Term) bool {
	_, err := b.engine.Reduce(b.ctx, t)
	return err == nil && b.canonical(t).Op == t.Op && b.same(b.normal(t), t) && len(b.atTop(t)) == 0
}

// contradiction says what speaks against a verdict on the module, or is empty.
func (b *bruteForce) contradiction() string {
	hasLow := false
	for _, t := range b.ground {
		if b.Termination().Verdict == Shown || b.Confluence().Verdict == Shown {
			normal, cycle, _ := b.explore(t)
			if b.Termination().Verdict == Shown && (cycle || b.normal(t) == nil) {
				return fmt.Sprint(t, " does not terminate")
			}
			if b.Confluence().Verdict == Shown && len(normal) > 1 {
				return fmt.Sprint(t, " has the normal forms ", normal)
			}
		}
		onValues := !slices.ContainsFunc(t.Args, func(arg *rewrite.Term) bool { return !b.isValue(arg) })
		if b.coverage().Verdict == Shown && b.defined(t.Op) && onValues && b.isStuck(t) {
			return fmt.Sprint(t, " is stuck")
		}
		raises := func(next *rewrite.Term) bool {
			return next.Op.Retract ||
				!b.Theory.Leq(next.Sort, b.canonical(t).Sort)
		}
		if b.sortDecreasing().Verdict == Shown && b.Constraints == nil &&
			slices.ContainsFunc(b.atTop(b.canonical(t)), raises) {
			return fmt.Sprint(t, " rises in sort")
		}
		hasLow = hasLow || t.Op.Ranks[0].Result != b.Theory.True.Ranks[0].Result && b.hasSort(t, "Low")
	}
	if verdict := b.inhabited().Verdict; verdict != Unknown && hasLow != (verdict == Shown) {
		return fmt.Sprint("that Low has a term is ", hasLow)
	}
	if t := b.witness(b.coverage(), `no equation rewrites (.*)`); t != nil && !b.isStuck(t) {
		return fmt.Sprint(t, " is not stuck")
	}
	// A peak with an identity or a repeat in it may lose that before the first step.
	if t := b.witness(b.Confluence(), `does not join: (.*) has the`); t != nil &&
		len(b.canonical(t).String()) == len(t.String()) {
		if normal, _, cut := b.explore(t); len(normal) < 2 && !cut && b.Constraints == nil {
			return fmt.Sprint(t, " has only the normal forms ", normal)
		}
	}
	return ""
}

// hasSort asks a rewriter with no equations, which applies the constraints alone, or else the module's.
func (b *bruteForce) hasSort(t *rewrite.Term, name string) bool {
	theory := *b.Theory
	theory.Equations = slices.DeleteFunc(slices.Clone(theory.Equations), func(eq *rewrite.Equation) bool {
		return eq.Left.Op.Name != "p"
	})
	if b.steps[name] == nil {
		engine, _ := rewrite.New(&theory, rewrite.Options{MaxRewrites: 100, MaxMemory: 64 << 10, NoNative: true})
		defer engine.Close()
		b.steps[name] = slices.DeleteFunc(slices.Clone(b.ground), func(t *rewrite.Term) bool {
			n, err := engine.Reduce(b.ctx, t)
			return err != nil || b.Theory.Name(n.Sort()) != name
		})
	}
	return slices.Contains(b.steps[name], t)
}

// againstView says what speaks against the verdict on a view, or is empty.
func (b *bruteForce) againstView(view *module.View, verdict Verdict) string {
	for _, axiom := range view.Axioms() {
		eq := b.Declared.LowerEquation(axiom)
		fitting := slices.DeleteFunc(slices.Clone(b.ground), func(t *rewrite.Term) bool {
			return !b.Theory.Connected(b.Theory.SortOf(t), b.Theory.SortOf(eq.Left))
		})
		for i := range 40 {
			by := rewrite.Substitution{"X": fitting[i%5], "Y": fitting[i%7], "Z": fitting[i%8]}
			left, _, cutLeft := b.explore(by.Apply(eq.Left))
			right, _, cutRight := b.explore(by.Apply(eq.Right))
			differ := !cutLeft && !cutRight && len(left) == 1 && len(right) == 1 && left[0] != right[0]
			if verdict == Shown && differ && b.Confluence().Verdict == Shown || verdict == Refuted && len(left) > 1 {
				return fmt.Sprint("under ", by, " the sides have the normal forms ", left, right)
			}
		}
	}
	return ""
}

func TestVerdictsAgainstBruteForce(t *testing.T) {
	modules, decided := 150, map[string]int{}
	if testing.Short() {
		modules = 30
	}
	for seed := range modules {
		d := drawing{rand.New(rand.NewPCG(18, uint64(seed)))}
		text := d.program()
		if strings.HasSuffix(text, "to T . vars U W : S . ") {
			text += "op u to e . op U * W to " + d.pick("U + W", "f(U + W)", "f(U) + W") + " . endv"
		} else {
			text += "op u to true . op U * W to " + d.pick("U and W", "U == W", "U implies W") + " . endv"
		}
		library := objtest.Library(text, func(d *syntax.Diagnostic) {
			if d.Severity == syntax.Error {
				t.Fatalf("%s\n%v", text, d)
			}
		})
		c, err := New(t.Context(), spec.New(library.Defined[0]))
		if err != nil {
			t.Fatal(err)
		}
		b := &bruteForce{Checker: c, t: t, steps: map[string][]*rewrite.Term{}}
		small := strings.Split("a,b,e,s(a),f(a),f(b),s(b),(a + b),(b + b),s(s(a)),(s(b) + a),(a + b + b)", ",")
		for _, form := range []string{"%s", "f(%s)", "p(%s)", "s(%s)", "%s + a", "b + %s", "%[1]s + %[1]s"} {
			for _, leaf := range small {
				b.ground = append(b.ground, b.parse(fmt.Sprintf(form, leaf)))
			}
		}
		c.engine.Options.MaxRewrites, c.engine.Options.MaxMemory = 300, 64<<10
		view := c.view(library.Views[0])
		report := Report{"M", append(c.object(), view)}
		why := b.contradiction()
		if why == "" && view.Verdict != Unknown {
			why = b.againstView(library.Views[0], view.Verdict)
		}
		if why != "" {
			t.Errorf("seed %d: %s\n%s\n%v", seed, why, text, report)
		}
		for _, r := range report.Results {
			decided[fmt.Sprint(r.Verdict, " ", r.Property)]++
		}
		c.Close()
	}
	for _, property := range []string{"no sort is empty", "rewriting is confluent", "the definitions cover every case",
		"M satisfies the equations of LAW"} {
		if min(decided["shown "+property], decided["refuted "+property]) < 1 {
			t.Errorf("too few modules decide that %s: %v", property, decided)
		}
	}
}
