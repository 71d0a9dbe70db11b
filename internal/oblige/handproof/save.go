package handproof

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"focc/internal/base/atomicfile"
	"focc/species"
)

// A Draft is what the file of a goal should hold now.
type Draft struct {
	Unit           *species.Unit
	Path           string
	Header, Footer string
	Script         string // for a new file
}

// SaveAll saves the drafts of some units. It tells of each file that it refreshes, and of each that
// no goal has any more.
func SaveAll(units []*species.Unit, drafts []Draft, notes io.Writer) error {
	for _, d := range drafts {
		if !slices.Contains(units, d.Unit) {
			continue
		}
		if err := d.save(notes); err != nil {
			return err
		}
	}
	for _, unit := range units {
		present := Open(unit)
		for _, path := range present.Present() {
			used := slices.ContainsFunc(drafts, func(d Draft) bool { return d.Path == path })
			if !used && !present.isOfAnotherSource(path) {
				fmt.Fprintf(notes,
					"%s: not used, since no obligation has this name; rename the file if its theorem was renamed\n",
					path)
			}
		}
	}
	return nil
}

// save creates the file, or brings what surrounds its script up to date.
func (d Draft) save(notes io.Writer) error {
	header, footer := firstLine+sourceLine(d.Unit)+d.Header, footerMark+"\n"+d.Footer
	sum, note := digest(header, footer), ""
	switch old, err := read(d.Path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case old.digest == sum:
		return nil
	default:
		d.Script, note = old.script.Text, "refreshed the header, and kept the script"
		if old.edited {
			copied, err := backUp(d.Path)
			if err != nil {
				return err
			}
			note += "; the header had been edited, so the old file is in " + copied
		}
	}
	err := replace(d.Path, header+scriptMark+" ["+sum+"] *)\n"+d.Script+footer)
	if err == nil && note != "" {
		fmt.Fprintf(notes, "%s: %s\n", d.Path, note)
	}
	return err
}

func backUp(path string) (string, error) {
	data, err := os.ReadFile(path)
	for n := 1; err == nil; n++ {
		copied := fmt.Sprintf("%s.%d.bak", path, n)
		if _, taken := os.Lstat(copied); taken != nil {
			return copied, replace(copied, string(data))
		}
	}
	return "", err
}

func replace(path, text string) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return atomicfile.Replace(atomicfile.Text{Path: path, Content: text})
}
