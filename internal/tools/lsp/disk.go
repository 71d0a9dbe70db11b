package lsp

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"focc/internal/oblige/handproof"
	"focc/stdlib"
	"focc/syntax"
)

// pollInterval is how often the server looks at the disk. It looks itself, since many editors watch no files.
const pollInterval = 500 * time.Millisecond

// A stamp changes when a file does. That of a missing file is zero.
type stamp struct {
	exists         bool
	size, modified int64
}

func (s *server) watchDisk() {
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		select {
		case <-s.life.Done():
			return
		case <-ticker.C:
			s.unlessEnded(s.life, func() { _ = s.checkOthers(s.life, s.isStale) })
		}
	}
}

// DidChangeWatchedFiles trusts the editor over the stamps, which can miss a change within one tick of the clock.
func (s *server) DidChangeWatchedFiles(ctx context.Context, params *protocol.DidChangeWatchedFilesParams) error {
	return s.checkOthers(ctx, func(d *document) bool {
		return s.isStale(d) || slices.ContainsFunc(params.Changes, func(change protocol.FileEvent) bool {
			_, isInput := d.inputs[change.URI.FsPath()]
			return isInput
		})
	})
}

func (s *server) isStale(d *document) bool {
	return !maps.Equal(d.inputs, s.stamps(d))
}

// noteInputs records the state of the disk that a check has seen. What has changed while that ran may have been
// read before the change, so it is recorded as missing, and the next look checks again.
func (s *server) noteInputs(d *document, started time.Time) {
	d.inputs = s.stamps(d)
	for path, found := range d.inputs {
		if started.UnixNano() <= found.modified && found.modified <= time.Now().UnixNano() {
			d.inputs[path] = stamp{}
		}
	}
}

func (s *server) stamps(d *document) map[string]stamp {
	stamps := map[string]stamp{}
	for _, path := range s.inputsOf(d) {
		path = absolute(path)
		info, err := os.Stat(path)
		switch {
		case err != nil:
			stamps[path] = stamp{}
		case d.unit != nil && s.documents[uri.File(path)] != nil:
			stamps[path] = stamp{exists: true} // the buffer hides what the file holds
		default:
			stamps[path] = stamp{true, info.Size(), info.ModTime().UnixNano()}
		}
	}
	return stamps
}

// inputsOf returns the files that a document depends on, with those that an import would find if they existed.
func (s *server) inputsOf(d *document) (paths []string) {
	if d.modules != nil {
		add := func(source *syntax.Source) {
			if source != nil && source != d.source && !slices.Contains(paths, source.Name) {
				paths = append(paths, source.Name)
			}
		}
		for _, m := range d.modules.Defined {
			add(m.Span.Source)
		}
		for _, found := range d.diagnostics {
			add(found.Span.Source)
		}
	}
	for _, unit := range d.units() {
		if isEmbedded(unit.File.Source) {
			continue
		}
		paths = append(paths, handproof.Open(unit).Present()...)
		dirs := append([]string{filepath.Dir(unit.File.Source.Name)}, s.IncludeDirs...)
		for name := range unitsNamedIn(unit.File) {
			for _, dir := range dirs {
				for _, extension := range []string{".foc", ".FOC", ".fcl", ".FCL"} {
					paths = append(paths, filepath.Join(dir, name+extension))
				}
			}
		}
	}
	return paths
}

func unitsNamedIn(file *syntax.File) map[string]bool {
	names := map[string]bool{}
	for _, qualifier := range file.Qualifiers {
		names[qualifier.Name] = true
	}
	for _, item := range file.Items {
		if directive, ok := item.(*syntax.Import); ok && directive.Kind != syntax.CoqRequire {
			names[directive.Unit.Name] = true
		}
	}
	return names
}

func isEmbedded(source *syntax.Source) bool { return strings.HasPrefix(source.Name, stdlib.Prefix) }

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}
