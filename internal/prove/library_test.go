package prove

import (
	"io/fs"
	"maps"
	"strings"
	"testing"

	"focc/emit/coq"
	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/prove/shipped"
	"focc/internal/prove/translate"
	"focc/internal/testing/loadtest"
	"focc/stdlib"
)

func TestTheShippedProofsAreCurrent(t *testing.T) {
	files := map[string]bool{}
	for _, program := range []*load.Program{load.Library(), loadtest.Source(t, "user.fcl", `open "basics";;`)} {
		list := oblige.List(program.Units, oblige.Options{})
		for _, unit := range program.Units {
			if !isEmbedded(unit) {
				continue
			}
			files[shipped.Path(unit.Name)] = true
			stored := shipped.Of(unit.Name)
			missing, unused := 0, maps.Clone(stored)
			for _, goal := range searchedGoals(list, unit) {
				problem, _ := translate.Goal(goal)
				key := shipped.Key(problem.Text)
				delete(unused, key)
				if stored[key] == "" && len(goal.Undecided) == 0 {
					missing++
				}
			}
			if missing > 0 || len(unused) > 0 {
				t.Errorf("%d goals have no proof, and %d proofs no goal: go run ./internal/prove/ship %s",
					missing, len(unused), unit.Name)
			}
		}
	}
	stored, _ := fs.Glob(stdlib.Proofs, shipped.Path("*"))
	for _, path := range stored {
		if !files[path] {
			t.Errorf("stdlib/%s belongs to no unit", path)
		}
	}
}

func TestAProjectWithTheShippedProofsAdmitsNothingOfTheLibrary(t *testing.T) {
	list := oblige.List(loadtest.Source(t, "user.foc", "open numbers").Units, oblige.Options{})
	project, err := coq.TranslateWith(list, "gen", LibraryProofs(list))
	if err != nil {
		t.Fatal(err)
	}
	for _, source := range project.Sources {
		if strings.Contains(source.Text, "Admitted.") && source.Unit != nil {
			t.Errorf("%s admits something", source.Path)
		}
	}
}
