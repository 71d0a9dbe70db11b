package load

import (
	"slices"
	"strings"

	"focc/internal/oblige/handproof"
	"focc/species"
	"focc/stdlib"
	"focc/syntax"
)

// keepScriptedGoals makes the .fcl files assume their equalities if a Coq script may count on that: one
// in a .foc source that imports such a file, or one in proofs/ whose goal says so. All get the same
// answer, since an heir may repeat a statement. Each file comes after those that it imports.
func keepScriptedGoals(files []*file) {
	var own []*file
	reaches, scripted := map[*file]bool{}, false
	for _, f := range files {
		isOwn := f.tree.Notation == syntax.FoCaLiZe && !strings.HasPrefix(f.tree.Source.Name, stdlib.Prefix)
		if isOwn {
			own = append(own, f)
		}
		reaches[f] = isOwn || slices.ContainsFunc(f.targets(), func(target *file) bool { return reaches[target] })
		if reaches[f] && !scripted {
			scripted = hasScript(f.tree) || handproof.AssumesEquality(&species.Unit{Name: f.name, File: f.tree})
		}
	}
	for _, f := range own {
		f.tree.AssumesEquality = scripted
	}
}

// hasScript reports whether a file holds a script that focc gives to Coq. Those of a .fcl file are
// for another compiler.
func hasScript(tree *syntax.File) (found bool) {
	var look func(proof *syntax.Proof)
	look = func(proof *syntax.Proof) {
		if proof == nil {
			return
		}
		found = found || proof.Kind == syntax.Script
		for _, step := range proof.Steps {
			look(step.Proof)
		}
	}
	var visit func(node syntax.Node)
	visit = func(node syntax.Node) {
		var fields []syntax.Field
		switch node := node.(type) {
		case *syntax.Species:
			fields = node.Fields
		case *syntax.Collection:
			fields = node.Fields
		case *syntax.Theorem:
			look(node.Proof)
		case *syntax.ProofOf:
			look(node.Proof)
		case *syntax.Termination:
			look(node.Proof)
		}
		for _, field := range fields {
			syntax.Walk(field, visit)
		}
	}
	for _, item := range tree.Items {
		syntax.Walk(item, visit)
	}
	return found && tree.Notation == syntax.FOC
}
