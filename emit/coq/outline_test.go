package coq_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"focc/emit/coq"
	"focc/internal/base/coqtext"
	"focc/internal/oblige"
	"focc/internal/oblige/tactics"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

// A name that no piece owns up to could be taken for another where that piece is left out.
func TestThePiecesHoldEachDefinitionUnderItsName(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Path(t, "testdata/accept/*.f*"))
	if len(paths) == 0 {
		t.Fatal("there are no programs")
	}
	definitions := func(text string) (names []string) {
		for _, s := range coqtext.Scan(text).Sentences() {
			if slices.Contains([]string{"Definition", "Lemma", "Theorem", "Inductive", "Record", "Fixpoint"}, s.Head) {
				names = append(names, coqtext.Scan(text[s.Start:s.End]).Names()[1])
			}
		}
		return names
	}
	for _, path := range paths {
		list := oblige.List(loadtest.Files(t, path).Units, oblige.Options{})
		whole, err := coq.Translate(list, "gen", tactics.Proofs{})
		if err != nil {
			t.Fatal(err)
		}
		outline, err := coq.Outline(list, "gen", nil, func(*oblige.Obligation) bool { return false })
		if err != nil {
			t.Fatal(err)
		}
		root := outline.Units[len(outline.Units)-1]
		var inPieces []string
		for _, piece := range root.Pieces {
			for _, name := range definitions(piece.Head()) {
				inPieces = append(inPieces, name)
				if !slices.Contains(piece.Names, name) {
					t.Errorf("%s: the piece %v also defines %s", path, piece.Names, name)
				}
			}
		}
		for _, source := range whole.Sources {
			if want := definitions(source.Text); source.Path == root.Name+".v" && !slices.Equal(inPieces, want) {
				t.Errorf("%s: the pieces define %s, and the file %v", path, strings.Join(inPieces, " "), want)
			}
		}
	}
}
