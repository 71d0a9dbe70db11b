package coqtext

import (
	"slices"
	"strings"
)

// The commands that a script may hold. None of them ends a proof, starts one, declares an axiom or
// turns off a check.
var (
	// queries leave nothing behind.
	queries = []string{
		"Proof", "Unshelve", "Show", "Check", "Print", "About", "Locate", "Search", "Compute", "Eval", "Guarded",
	}
	// settings last until the section around the script ends, but for the loading of a library.
	settings = []string{"Ltac", "Hint", "Opaque", "Transparent", "Require", "From", "Import", "Open", "Close"}
)

// A Violation is the first thing in a script that could reach beyond its own proof.
type Violation struct {
	Start, End int // offsets in the script
	Reason     string
}

// Vet returns nil if a script consists of tactics, queries and settings.
//
// Print Assumptions tells what a constant rests on, but not that it still states the theorem: a
// script could abort the proof and define something else under its name. Tactics cannot do that.
func (t Text) Vet() *Violation {
	if t.unclosed != nil {
		return t.unclosed
	}
	for _, s := range t.Sentences() {
		reason, end := "", s.Start+len(s.Head)
		switch {
		case s.Head == "#":
			reason = "a script may not hold a command with attributes"
		case s.IsCommand() && !slices.Contains(queries, s.Head) && !slices.Contains(settings, s.Head):
			reason = "a script may hold tactics, but not the command " + s.Head
		case s.Head == "Print" && Scan(t.raw[s.Start:s.End]).Mentions("Universes"):
			reason = "a script may not print the universes, since that can write a file"
		case s.Head == "Proof" && strings.TrimSpace(t.code[end:s.End]) != ".":
			reason = "in a script, Proof takes no argument"
		}
		if reason != "" {
			return &Violation{s.Start, end, reason}
		}
	}
	// An unfinished sentence would take in the Qed that follows.
	if rest := strings.TrimRight(t.code, " \t\r\n{}-+*"); rest != "" && !strings.HasSuffix(rest, ".") {
		return &Violation{len(rest) - 1, len(rest), "the last sentence of the script lacks its full stop"}
	}
	return nil
}

// IsWhole reports whether each comment and each string of the text is closed.
func (t Text) IsWhole() bool { return t.unclosed == nil }

// Lasts reports whether a script may leave more behind than its proof. Tactics and queries do not.
func (t Text) Lasts() bool {
	return slices.ContainsFunc(t.Sentences(), func(s Sentence) bool {
		return s.IsCommand() && !slices.Contains(queries, s.Head)
	})
}

// Requires reports whether the text may load a library, which Coq can never unload.
func (t Text) Requires() bool { return t.Mentions("Require") }

// Admits reports whether a script uses a tactic after which Coq refuses Qed.
func (t Text) Admits() bool { return t.Mentions("admit", "give_up") }

// Tactics returns a script without the command that ends it, and whether that gives the proof up.
func Tactics(script string) (tactics string, givenUp bool) {
	t := Scan(script)
	sentences := t.Sentences()
	if len(sentences) == 0 || t.unclosed != nil {
		return script, false
	}
	last := sentences[len(sentences)-1]
	isAlone := strings.TrimSpace(t.code[last.Start+len(last.Head):]) == "."
	if !isAlone || !slices.Contains([]string{"Qed", "Defined", "Admitted"}, last.Head) {
		return script, false
	}
	return script[:last.Start], last.Head == "Admitted"
}
