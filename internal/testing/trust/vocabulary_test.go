package trust

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A vocabulary holds the names that a user's could be taken for.
type vocabulary struct {
	// output is what focc itself writes, and library is what Coq and OCaml define or reserve.
	output, library []string
	// patterns are the names that Coq does not take for variables in a pattern.
	patterns []string
	// members gives, for each module that focc's output names, what it takes from that module.
	members map[string][]string
}

// No file of an installation lists the keywords and the built-in tactics.
const (
	coqWords = `Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable Lemma
		Proof Qed Module End Import Export Require Ltac Coq Eval Inline IF at by cofix exists exists2 fix
		for forall mod return struct using where is apply assert assumption cbn cbv change clear congruence
		constr destruct discriminate eauto exact fail first idtac induction intro intros lazy lazymatch lia
		ltac nia pose red refine reflexivity repeat revert rewrite ring simpl solve split subst timeout try
		unfold H H0 IHl`
	ocamlWords = `asr assert begin class constraint do done downto effect exception external for function functor
		include inherit initializer land lazy lor lsl lsr lxor method mod module mutable new nonrec object
		private struct to try val virtual when while Stdlib Std_exit Zarith Q Dune__exe Main exn array char
		float bytes`
)

var (
	identifier    = regexp.MustCompile(`[A-Za-z_][\w']*`)
	qualifiedName = regexp.MustCompile(`[A-Za-z_][\w']*(?:\.[A-Za-z_][\w']*)+`)
	comment       = regexp.MustCompile(`(?s)\(\*.*?\*\)`)

	coqDefinition = regexp.MustCompile(`(?m)^\s*(?:Definition|Fixpoint|Inductive|Lemma|Theorem|Ltac|Module) (\w+)`)
	coqPattern    = regexp.MustCompile(`(?m)^\s*(?:Notation ([a-z]\w*) :=|\|? *([a-z]\w*) :)`)
	ocamlValue    = regexp.MustCompile(`(?m)^(?:val|external|module|exception) (\w+)`)
)

// captures returns what the groups of an expression match in a text.
func captures(expression *regexp.Regexp, text string) []string {
	var found []string
	for _, match := range expression.FindAllStringSubmatch(text, -1) {
		found = append(found, strings.Join(match[1:], ""))
	}
	return found
}

func distinct(words []string) []string { return slices.Compact(slices.Sorted(slices.Values(words))) }

// harvest gathers names from the installed Coq and OCaml, and from the projects that focc wrote in f.
func harvest(f *folder, projects ...string) vocabulary {
	v := vocabulary{library: strings.Fields(coqWords + " " + ocamlWords), members: map[string][]string{}}
	var seen []string
	theories := filepath.Join(strings.TrimSpace(f.run("coqc", "-where")), "theories")
	sources := []string{"Init/*.v", "Bool/Bool.v", "Numbers/BinNums.v", "ZArith/BinInt*.v", "Logic/Decidable.v"}
	for _, pattern := range sources {
		paths, _ := filepath.Glob(filepath.Join(theories, pattern))
		if len(paths) == 0 {
			f.t.Fatalf("%s has no %s", theories, pattern)
		}
		for _, path := range paths {
			text := readFile(f.t, path)
			v.library = append(v.library, strings.TrimSuffix(filepath.Base(path), ".v"))
			v.library = append(v.library, captures(coqDefinition, text)...)
			seen = append(seen, captures(coqPattern, text)...)
		}
	}
	v.library = append(v.library, seen...)
	v.patterns = constructorsAmong(f, distinct(seen))
	stdlib := filepath.Join(strings.TrimSpace(f.run("ocamlopt", "-where")), "stdlib.mli")
	v.library = append(v.library, captures(ocamlValue, readFile(f.t, stdlib))...)

	for _, project := range projects {
		root := os.DirFS(filepath.Join(f.dir, project))
		for _, pattern := range []string{"*.v", "*/*.v", "lib/*.ml"} {
			paths, _ := fs.Glob(root, pattern)
			for _, path := range paths {
				v.addOutput(comment.ReplaceAllString(f.read(filepath.Join(project, path)), ""))
			}
		}
	}
	v.output, v.library = distinct(v.output), distinct(v.library)
	for module := range maps.Keys(v.members) {
		v.members[module] = distinct(v.members[module])
	}
	return v
}

// constructorsAmong asks Coq which names are constructors, or abbreviate one.
func constructorsAmong(f *folder, names []string) []string {
	const test = "try (let c := constr:(@%s) in is_constructor c; idtac \"%[1]s\").\n"
	question := "Require Import ZArith Bool. Goal True.\n"
	for _, name := range names {
		if !slices.Contains(strings.Fields(coqWords+" "+foccWords), name) {
			question += fmt.Sprintf(test, name)
		}
	}
	f.write("Constructors.v", question+"Abort.\n")
	return strings.Fields(f.run("coqc", "-noglob", "Constructors.v"))
}

func (v *vocabulary) addOutput(text string) {
	v.output = append(v.output, identifier.FindAllString(text, -1)...)
	for _, path := range qualifiedName.FindAllString(text, -1) {
		parts := strings.Split(path, ".")
		for i, module := range parts[:len(parts)-1] {
			if !hasPlaceholder(module) {
				v.members[module] = append(v.members[module], parts[i+1])
			}
		}
	}
}
