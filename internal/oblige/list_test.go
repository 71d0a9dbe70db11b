package oblige_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

func listOf(t *testing.T, source string) *oblige.Program {
	t.Helper()
	return oblige.List(loadtest.Source(t, "a.foc", source).Units, oblige.Options{})
}

func TestALeafSeesExactlyWhatItCites(t *testing.T) {
	p := listOf(t, `
		species s = rep; sig p in bool; sig q in bool; property has_p : p; property has_q : q;
		  theorem t : p and q proof:
		    <1>1 prove p decl: has_p auto
		    <1>2 hypothesis h : p, hypothesis unused : p, prove p by hypothesis h
		    <1>3 qed by step <1>1 property has_q;
		end`)
	var got []string
	for _, goal := range p.Obligations[0].Goals() {
		line := goal.ID + ":"
		for _, fact := range goal.Facts {
			line += " " + fact.Name
		}
		got = append(got, line)
	}
	if diff := cmp.Diff([]string{"s.t.1_1: has_p", "s.t.1_2: h", "s.t.1_3: <1>1 has_q"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestAssumptionsAreListed(t *testing.T) {
	program := loadtest.Files(t, testenv.Path(t, "emit/coq/testdata/focalize.fcl"))
	var got []string
	for _, o := range oblige.List(program.Units, oblige.Options{}).Of(program.Roots) {
		if o.Kind == oblige.Assumption || o.Status == oblige.Open {
			got = append(got, fmt.Sprint(o.Kind, " ", o.Name))
		}
	}
	slices.Sort(got)
	want := []string{
		"assumption by_equality", "assumption clock", "assumption fails",
		"termination ends", "termination spins", "theorem half_done",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// spin is an expression that holds a local recursion with the given name.
func spin(name string) string {
	return fmt.Sprintf("(let rec %s(k in int) in int = %[1]s(k) termination: measure k proof: auto in %[1]s(0))", name)
}

func TestARecursionIsListedWhereverItStands(t *testing.T) {
	source := regexp.MustCompile(`@(\w+)`).ReplaceAllStringFunc(`
		species s(n in int) = rep = unit; let get = n; property stated : @in_property = 0; end
		species user(p is s(@in_interface)) = rep; end
		species heir inherits s(@in_parent) =
		  proof of stated:
		    <1>1 assume x in int, hypothesis h : x = @in_hypothesis, notation y = @in_notation,
				prove y = @in_step assumed
		    <1>2 qed assumed;
		  let rec down(x in int) in int = if x <= 0 then 0 else down(x - 1)
			termination: measure x + (let rec in_measure(k) = in_measure(k) in in_measure(0)) proof: auto;
		end
		collection c implements s(@in_collection) = proof of stated: assumed; end;;
		theorem top : @in_theorem = 0 proof: assumed;;
		let f(x in int) = let rec g(y in int) in int = g(y)
			termination: measure (let rec in_local_measure(k) = in_local_measure(k) in 0) proof: auto
		  in @in_body;;
		@in_expression;;`, func(name string) string { return spin(name[1:]) })
	var got []string
	for _, o := range listOf(t, source).Obligations {
		if strings.HasPrefix(o.Name, "in_") && o.Kind == oblige.Termination {
			got = append(got, o.Name[3:])
		}
	}
	slices.Sort(got)
	want := strings.Fields("body collection expression hypothesis interface local_measure " +
		"measure notation parent property step theorem")
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAStrayRecursionTakesNoOtherID(t *testing.T) {
	list := listOf(t, spin("f")+";; let rec f(n in int) in int = f(n) termination: measure n proof: auto;;")
	got := map[string]bool{}
	for _, o := range list.Obligations {
		got[o.ID] = o.Start < 20
	}
	if diff := cmp.Diff(map[string]bool{"f.terminates": false, "f.terminates_1": true}, got); diff != "" {
		t.Error(diff)
	}
}

func TestWhatAnObligationRestsOn(t *testing.T) {
	list := listOf(t, `
		theorem top : true proof: auto;;
		species base =
		  rep = unit; property p : true; property q : true;
		  theorem a : true proof: decl: p auto;
		  let rec even(n in int) in bool = n <= 0 || odd(n - 1) and odd(n in int) in bool = n > 0 && even(n - 1)
		    termination: measure n proof: decl: top auto;
		  theorem names : even(0) = even(0) proof: auto;
		end
		species heir inherits base =
		  proof of p: decl: q auto; proof of q: assumed;
		  theorem b : true proof: decl: a auto;
		end
		collection c implements heir;;
		species user(x is base, n in int) = rep; theorem v : n = n proof: decl: x!a auto; end
		species given inherits user(c, `+spin("argument")+`) = theorem w : true proof: decl: v auto; end
		species setoid = rep; sig eq in self -> self -> bool; sig o in self -> int;
		  theorem cites : true proof: decl: o.compatible auto; end
		species waives inherits setoid = exempt o; theorem y : true proof: decl: cites auto; end
		species needy = rep; property r : true; end
		species taker(x is needy) = rep; theorem u : true proof: decl: x!r auto; end
		species itself inherits taker(self) = theorem r : true proof: assumed;
			theorem z : true proof: decl: u auto; end`)
	want := map[string]string{
		"base!a":                  "",
		"base!even (termination)": "base!odd (termination), top",
		"base!names":              "base!even (termination), base!odd (termination), top",
		"heir!b":                  "base!a, heir!p, heir!q",
		"waives!y":                "setoid!cites, waives!o (compatibility)",
		"user!v":                  "",
		"given!w":                 "base!a, given!argument (termination), heir!p, heir!q, user!v",
		"itself!z":                "itself!r, taker!u",
	}
	got := map[string]string{}
	for _, o := range list.Obligations {
		if _, asked := want[o.Title()]; asked {
			titles := lists.Map(list.RestsOn(o), (*oblige.Obligation).Title)
			got[o.Title()] = strings.Join(slices.Sorted(slices.Values(titles)), ", ")
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestATheoremHasAGeneralFormUnlessItComputesWithEquality(t *testing.T) {
	list := listOf(t, `
		let rec mem(x, l) = match l with | [] -> false | h :: t -> h = x || mem(x, t);;
		theorem stated : all x, y in 'a, x = y || x <> y proof: auto;;
		theorem computed : all x in 'a, mem(x, [x]) proof: auto;;
		theorem mixed : all x in 'a, all y in 'b, mem(x, [x]) and y = y proof: auto;;
		theorem none : all x in 'a, true proof: auto;;`)
	got := map[string]int{}
	for _, o := range list.Obligations {
		if o.General != nil {
			got[o.Name] = len(o.General.Undecided)
		}
	}
	if diff := cmp.Diff(map[string]int{"stated": 1, "mixed": 1}, got); diff != "" {
		t.Error(diff)
	}
}
