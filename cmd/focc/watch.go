package main

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"focc/internal/load"
)

// watchInterval is how often the sources are looked at. Polling also sees an editor that replaces a file, an
// import that did not exist yet, and a change on a network drive.
const watchInterval = 200 * time.Millisecond

// watch calls run, and again whenever a source or a proof file changes, until Ctrl-C. A change cancels
// the run that is under way.
func (l *loader) watch(ctx context.Context, paths []string, run func(context.Context) error) error {
	ctx, stop := interruptible(ctx)
	defer stop()
	for ctx.Err() == nil {
		round, cancel := context.WithCancel(ctx)
		before := l.stamp(paths)
		go func() {
			defer cancel()
			for round.Err() == nil && l.stamp(paths) == before {
				time.Sleep(watchInterval)
			}
		}()
		if err := run(round); round.Err() == nil {
			exitStatus(err)
			fmt.Fprintln(os.Stderr, "waiting for a change; Ctrl-C stops")
		}
		<-round.Done()
	}
	return nil
}

// stamp describes the state of each file that a program with these roots could read.
func (l *loader) stamp(paths []string) string {
	var stamp strings.Builder
	note := func(path string) {
		info, err := os.Stat(path)
		if err == nil && (load.IsSpecies(path) || filepath.Ext(path) == ".v") {
			fmt.Fprintln(&stamp, path, info.Size(), info.ModTime().UnixNano())
		}
	}
	folders := slices.Clone(l.includeDirs)
	for _, path := range paths {
		folders = append(folders, filepath.Dir(path))
		_ = filepath.WalkDir(path, func(path string, _ fs.DirEntry, _ error) error {
			note(path)
			return nil
		})
	}
	for _, folder := range slices.Compact(slices.Sorted(slices.Values(folders))) {
		for _, within := range []string{folder, filepath.Join(folder, "proofs")} {
			entries, _ := os.ReadDir(within)
			for _, entry := range entries {
				note(filepath.Join(within, entry.Name()))
			}
		}
	}
	return stamp.String()
}
