// Ship writes the files of proofs that come with focc. Run it in the root of the repository, with the names of
// the library's units that have changed, or with none for all:
//
//	go run ./internal/prove/ship rings groups
package main

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"focc/internal/base/report"
	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/prove"
	"focc/internal/prove/cache"
	"focc/internal/prove/shipped"
	"focc/stdlib"
	"focc/syntax"
)

func main() {
	names := os.Args[1:]
	if len(names) == 0 {
		names, _ = fs.Glob(stdlib.Units, "*") // the pattern is well formed
	}
	status := 0
	for _, name := range names {
		if err := ship(strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))); err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
			status = 1
		}
	}
	os.Exit(status)
}

// ship writes the file of one unit, with as many proofs as there are.
func ship(name string) error {
	program, err := loadUnit(name)
	if err != nil {
		return err
	}
	options := prove.Options{
		Name: "gen", Steps: prove.DefaultSteps, Limit: prove.DefaultLimit, Jobs: runtime.GOMAXPROCS(0),
		OnlyNeeded: true, NoProject: true, Cache: cache.Default(),
	}
	list := oblige.List(program.Units, oblige.Options{})
	proofs, outcome, err := prove.Ship(context.Background(), list, program.Roots[0], options)
	if err != nil {
		return err
	}
	path := filepath.Join("stdlib", shipped.Path(name))
	// Another release of Go may compress in another way, which is no reason to change a file.
	if stored := shipped.Of(name); stored == nil || !maps.Equal(stored, proofs) {
		if err := os.WriteFile(path, proofs.Encode(), 0o644); err != nil {
			return err
		}
		fmt.Printf("%s: wrote %d proofs\n", path, len(proofs))
	}
	report.Text(os.Stderr, outcome.Diagnostics()...)
	for _, result := range outcome.Results {
		if result.Status != prove.Proved {
			return fmt.Errorf("%s is %s", result.Title(), result.Status)
		}
	}
	return outcome.Diagnostics().Err()
}

func loadUnit(name string) (*load.Program, error) {
	for _, file := range []string{name + ".foc", name + ".fcl"} {
		if data, err := stdlib.Units.ReadFile(file); err == nil {
			program := load.Sources([]*syntax.Source{syntax.NewSource(stdlib.Prefix+file, data)}, nil)
			return program, program.Diagnostics.Err()
		}
	}
	return nil, fs.ErrNotExist
}
