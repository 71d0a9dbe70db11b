package species_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"focc/emit"
	"focc/emit/coq"
	"focc/emit/ocaml"
	"focc/internal/load"
	"focc/internal/testing/testenv"
	"focc/syntax"
)

// completed returns a source with a collection for each species that has all its definitions and
// proofs, and a list of calls to them, with the values that the naive model gives.
func completed(h *hierarchy) (source string, values []string) {
	var calls []string
	source = h.source()
	for _, s := range h.species {
		if len(s.bodies) < len(s.names) {
			continue
		}
		source += fmt.Sprintf("collection of_%s implements %[1]s;;\n", s.name)
		for _, f := range functionNames {
			if s.names[f] && access[f] == "" {
				calls = append(calls, call("of_"+s.name+"!"+f, "Succ(Succ(Succ(Zero)))"))
				values = append(values, fmt.Sprint(s.value(f, 3)))
			}
		}
	}
	return source + "let results in list(int) = [" + strings.Join(calls, ";\n") + "];;\n", values
}

func TestRandomHierarchiesComputeAlikeInBothTargets(t *testing.T) {
	testenv.Need(t, "dune", "coq_makefile", "coqc")
	var sources []*syntax.Source
	var want []string
	var driver, probe string
	for seed := range uint64(8) {
		h, _ := randomHierarchy(seed, 25)
		text, values := completed(h)
		sources = append(sources, syntax.NewSource(fmt.Sprintf("h%d.foc", seed), []byte(text)))
		want = append(want, values...)
		driver += fmt.Sprintf("let () = List.iter (fun n -> print_endline (Z.to_string n)) Gen.H%d.results\n", seed)
		probe += fmt.Sprintf("From Gen Require H%d.\nGoal H%[1]d.results = [%s]. vm_compute. reflexivity. Qed.\n",
			seed, strings.Join(values, "; "))
	}
	if len(want) < 100 {
		t.Fatalf("only %d values are compared", len(want))
	}
	program := load.Sources(sources, nil)
	if err := program.Diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	options, dir := emit.Options{Name: "gen"}, t.TempDir()
	library, err := ocaml.Generate(program.Units, options)
	if err != nil {
		t.Fatal(err)
	}
	project, err := coq.Generate(program.Units, options)
	if err != nil {
		t.Fatal(err)
	}
	ours := []emit.File{
		{Path: "driver/dune", Text: "(executable (name driver) (libraries gen zarith))\n"},
		{Path: "driver/driver.ml", Text: driver},
		{Path: "Probe.v", Text: "From Gen Require Import Focc.\n" + probe},
	}
	if err := emit.Write(dir, map[string][]emit.File{"all": slices.Concat(library, project, ours)}); err != nil {
		t.Fatal(err)
	}

	testenv.Run(t, dir, "dune", "build", "--root", ".")
	executable := filepath.Join(dir, "_build/default/driver/driver.exe")
	if got := strings.Fields(testenv.Run(t, dir, executable)); !slices.Equal(got, want) {
		t.Errorf("OCaml gives %v, want %v", got, want)
	}
	testenv.Run(t, dir, "coq_makefile", "-f", "_CoqProject", "-o", "Makefile")
	testenv.Run(t, dir, "make")
	testenv.Run(t, dir, "coqc", "-Q", ".", "Gen", "Probe.v")
}
