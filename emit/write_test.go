package emit_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/emit"
)

// folder is an output folder in a test.
type folder struct {
	*testing.T
	dir string
}

func (f folder) write(target string, pathsAndTexts ...string) error {
	var files []emit.File
	for i := 0; i < len(pathsAndTexts); i += 2 {
		files = append(files, emit.File{Path: pathsAndTexts[i], Text: pathsAndTexts[i+1]})
	}
	return emit.Write(f.dir, map[string][]emit.File{target: files})
}

func (f folder) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f folder) edit(path, text string) {
	f.must(os.WriteFile(filepath.Join(f.dir, path), []byte(text), 0o666))
}

func (f folder) holds(want map[string]string) {
	f.Helper()
	got := map[string]string{}
	f.must(fs.WalkDir(os.DirFS(f.dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && path != ".focc-files" {
			text, _ := os.ReadFile(filepath.Join(f.dir, path))
			got[path] = string(text)
		}
		return err
	}))
	if diff := cmp.Diff(want, got); diff != "" {
		f.Error(diff)
	}
}

func TestWriteReplacesOnlyItsOwnTarget(t *testing.T) {
	f := folder{t, t.TempDir()}
	f.must(f.write("coq", "A.v", "1", "Old.v", "1", "Kept.v", "1"))
	f.must(f.write("ocaml", "lib/a.ml", "1"))
	f.edit("Kept.v", "edited")
	f.must(f.write("coq", "A.v", "2"))
	f.holds(map[string]string{"A.v": "2", "Kept.v": "edited", "lib/a.ml": "1"})
}

func TestWriteChangesNothingIfAFileIsNotItsOwn(t *testing.T) {
	f := folder{t, t.TempDir()}
	f.must(f.write("coq", "A.v", "1", "Edited.v", "1"))
	f.edit("Edited.v", "edited")
	f.edit("Foreign.v", "mine")
	err := f.write("coq", "A.v", "2", "Edited.v", "2", "Foreign.v", "2", "New.v", "2")
	if err == nil || !strings.Contains(err.Error(), "Edited.v") || !strings.Contains(err.Error(), "Foreign.v") {
		t.Errorf("got %v, want both files named", err)
	}
	f.holds(map[string]string{"A.v": "1", "Edited.v": "edited", "Foreign.v": "mine"})
}

func TestWriteLeavesAnUnchangedFileUntouched(t *testing.T) {
	f := folder{t, t.TempDir()}
	f.must(f.write("coq", "A.v", "1"))
	before, _ := os.Stat(filepath.Join(f.dir, "A.v"))
	f.must(f.write("coq", "A.v", "1"))
	if after, _ := os.Stat(filepath.Join(f.dir, "A.v")); !os.SameFile(before, after) {
		t.Error("the file was written again, so make would rebuild it")
	}
}

func TestWriteRefusesAListThatItCannotRead(t *testing.T) {
	f := folder{t, t.TempDir()}
	f.edit(".focc-files", "focc generated files, format 2\n")
	if f.write("coq", "A.v", "1") == nil {
		t.Error("no error")
	}
	f.holds(map[string]string{})
}
