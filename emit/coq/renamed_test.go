package coq_test

import (
	"os"
	"path/filepath"
	"testing"

	"focc/internal/testing/loadtest"
)

func TestTheLibraryIsBuiltBesideAUnitOfTheSameName(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for name, text := range map[string]string{"lists.foc": "let one = 1;;", "main.foc": "open lists open sorting"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	built := build(t, translate(t, loadtest.Files(t, filepath.Join(dir, "main.foc")), false))
	if _, err := os.Stat(filepath.Join(built, "Lists_1.vo")); err != nil {
		t.Errorf("the library's unit kept its name: %v", err)
	}
}
