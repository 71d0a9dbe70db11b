package coqc

import (
	"strconv"
	"strings"
)

// ExcludedMiddle is the axiom of classical logic, as Print Assumptions names it.
const ExcludedMiddle = "Classical_Prop.classic"

// A Reference is a place where a file names something of the project, or the excluded middle. A tactic
// can use what its text does not name, so finding none proves nothing; but these cost nothing, and
// Print Assumptions is slow.
type Reference struct {
	Offset int    // in bytes
	Name   string // in full, but for the name of the project
}

// readGlob lists the references of a file, from the table of names that coqc writes beside it.
func readGlob(glob, library string) (references []Reference) {
	for line := range strings.Lines(glob) {
		if !strings.Contains(line, " "+library+".") && !strings.Contains(line, " NNPP ") {
			continue
		}
		// R, the range, the file, the module within that, the name, and its kind. A variable's name has a colon.
		fields := strings.Fields(line)
		if len(fields) != 5 || line[0] != 'R' || strings.Contains(fields[3], ":") {
			continue
		}
		start, _, _ := strings.Cut(fields[0][1:], ":")
		offset, _ := strconv.Atoi(start)
		name := strings.ReplaceAll(strings.Join(fields[1:4], "."), ".<>", "")
		if strings.HasSuffix(name, ".Classical_Prop.NNPP") {
			references = append(references, Reference{offset, ExcludedMiddle})
		} else if within, ok := strings.CutPrefix(name, library+"."); ok {
			references = append(references, Reference{offset, within})
		}
	}
	return references
}
