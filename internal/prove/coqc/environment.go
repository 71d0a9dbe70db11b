package coqc

// Besides a file's text and the project's other files, Coq reads its own library, and any outside
// library that a script requires. Which of those a name stands for depends on all that is installed.
// So each answer is cached under a digest of every compiled file on Coq's load path.

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"focc/internal/prove/cache"
)

var (
	// pathVariables list folders of libraries.
	pathVariables = []string{"COQPATH", "ROCQPATH"}
	// installVariables say where Coq's own library and its plugins are.
	installVariables = []string{"COQLIB", "COQCORELIB", "ROCQLIB", "ROCQRUNTIMELIB", "OCAMLPATH"}
)

// Installed returns ErrMissing if Coq is not.
func Installed() error {
	_, err := findCommand()
	return err
}

// findCommand returns the words that compile a file.
func findCommand() ([]string, error) {
	if path, err := exec.LookPath("coqc"); err == nil {
		return []string{path}, nil
	}
	if path, err := exec.LookPath("rocq"); err == nil {
		return []string{path, "compile"}, nil
	}
	return nil, ErrMissing
}

// folders returns the folders in a variable. They are made absolute, since Coq runs elsewhere.
func folders(variable string) (found []string) {
	for _, folder := range filepath.SplitList(os.Getenv(variable)) {
		if absolute, err := filepath.Abs(folder); err == nil && folder != "" {
			found = append(found, absolute)
		}
	}
	return found
}

// environment returns the variables that Coq is run with.
func environment() []string {
	variables := os.Environ()
	for _, name := range pathVariables {
		if found := folders(name); found != nil {
			variables = append(variables, name+"="+strings.Join(found, string(filepath.ListSeparator)))
		}
	}
	return variables
}

// identify returns a digest of the compiler, and of all that it could load from outside the project.
func (s *Session) identify(ctx context.Context) (string, error) {
	parts := []string{cacheFormat, cache.Program(s.command[0])}
	for _, name := range installVariables {
		parts = append(parts, os.Getenv(name))
	}
	install := cache.Key(parts...)
	home, err := s.libraryFolder(ctx, install)
	if err != nil {
		return "", err
	}
	digest := sha256.New()
	seen := map[string]bool{}
	for _, folder := range loadPath(home) {
		fmt.Fprintln(digest, folder)
		describeFolder(digest, folder, seen)
	}
	return cache.Key(install, s.Library, string(digest.Sum(nil))), nil
}

// libraryFolder asks Coq where its library is, once for each installation.
func (s *Session) libraryFolder(ctx context.Context, install string) (string, error) {
	key := cache.Key("library folder", install)
	answer, found := s.Cache.Get(key)
	if !found {
		var err error
		if answer, err = s.coqc(ctx, "-where").Output(); err != nil {
			return "", fmt.Errorf("asking coqc where its library is: %w", err)
		}
		s.Cache.Put(key, answer)
	}
	return strings.TrimSpace(string(answer)), nil
}

func loadPath(home string) []string {
	path := []string{filepath.Join(home, "theories"), filepath.Join(home, "user-contrib")}
	for _, name := range pathVariables {
		path = append(path, folders(name)...)
	}
	user, _ := os.UserHomeDir()
	defaults := []string{filepath.Join(user, ".local", "share"), "/usr/local/share", "/usr/share"}
	for _, data := range slices.Concat(folders("XDG_DATA_HOME"), folders("XDG_DATA_DIRS"), defaults) {
		path = append(path, filepath.Join(data, "coq"), filepath.Join(data, "rocq"))
	}
	return path
}

// describeFolder writes what tells the compiled files below a folder from any others. Like Coq, it
// follows links, and passes over folders whose name cannot be a module's.
func describeFolder(w io.Writer, folder string, seen map[string]bool) {
	real, err := filepath.EvalSymlinks(folder)
	fmt.Fprintln(w, real)
	if err != nil || seen[real] {
		return
	}
	seen[real] = true
	entries, _ := os.ReadDir(folder) // what cannot be listed, Coq cannot load
	for _, entry := range entries {
		switch path := filepath.Join(folder, entry.Name()); {
		case filepath.Ext(path) == ".vo":
			describeObject(w, path)
		case !entry.Type().IsRegular() && !strings.ContainsAny(entry.Name(), ".- "):
			fmt.Fprintln(w, entry.Name())
			describeFolder(w, path, seen)
		}
	}
}

// describeObject reads only the end of a compiled file, where Coq keeps a checksum of each of its parts.
func describeObject(w io.Writer, path string) {
	const tableSize = 512
	file, err := os.Open(path)
	if err != nil {
		return
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil {
		fmt.Fprintln(w, path, info.Size(), info.ModTime().UnixNano())
		var table [tableSize]byte
		n, _ := file.ReadAt(table[:], max(0, info.Size()-tableSize))
		_, _ = w.Write(table[:n])
	}
}
