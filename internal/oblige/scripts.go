package oblige

import (
	"regexp"
	"strings"

	"focc/internal/base/coqtext"
	"focc/internal/oblige/handproof"
	"focc/species"
	"focc/syntax"
)

var scriptPattern = regexp.MustCompile(`(?s)\{\*(.*?)\*\}`)

// noteScriptNames records the names in the scripts of a unit. It looks at the text, since the goals hold only
// some of the scripts while the files in proofs/ are being written.
func (p *Program) noteScriptNames(unit *species.Unit, files proofFiles) {
	var scripts []string
	if unit.File.Notation == syntax.FOC { // a script of FoCaLiZe has another compiler's names
		for _, match := range scriptPattern.FindAllStringSubmatch(unit.File.Source.Text, -1) {
			scripts = append(scripts, match[1])
		}
	}
	for _, path := range files.Present() {
		script, _ := handproof.Read(path) // its goal reports the error
		scripts = append(scripts, script.Text)
	}
	for _, script := range scripts {
		before := ""
		for _, name := range coqtext.Scan(script).Names() {
			// The tactic "type of" names nothing.
			if before != "type" {
				p.scriptNames[name[strings.LastIndexByte(name, '.')+1:]] = true
			}
			before = name
		}
	}
}

// IsNameInScript reports whether a user's script has a name, alone or at the end of a qualified one.
func (p *Program) IsNameInScript(name string) bool { return p.scriptNames[name] }
