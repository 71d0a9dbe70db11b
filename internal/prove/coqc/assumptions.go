package coqc

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

const (
	auditPath  = "Focc'audit.v" // no unit has a prime in its name
	answerFile = "answer"
	closed     = "Closed under the global context"
	separator  = "-- next group --"
)

// Assumptions asks Coq what each group of constants rests on, with Print Assumptions. It runs in a
// file of its own, so no script of a user's can print the answer in Coq's place.
//
// Each question takes about as long as a small file, since Coq reads all the proofs behind the
// constants, those of its own library too. So ask about few groups.
func (s *Session) Assumptions(ctx context.Context, files []*Result, groups [][]string) ([][]string, error) {
	var text strings.Builder
	for _, f := range files {
		fmt.Fprintf(&text, "Require %s.%s.\n", s.Library, strings.TrimSuffix(f.path, ".v"))
	}
	text.WriteString("Unset Default Timeout.\n")
	for i, names := range groups {
		group := fmt.Sprint("group_", i)
		text.WriteString(define(group, names))
		fmt.Fprintf(&text, "Print Assumptions %s.\nGoal True. idtac %q. Abort.\n", group, separator)
	}
	key := s.key("assumptions", text.String(), files)
	answer, found := s.Cache.Get(key)
	if !found {
		done, err := s.run(ctx, File{Path: auditPath, Text: text.String()}, files)
		if err != nil {
			return nil, err
		}
		if done.complaint != "" {
			return nil, fmt.Errorf("coqc could not list the assumptions: %s", done.complaint)
		}
		answer = []byte(done.output)
	}
	answers := strings.Split(string(answer), separator+"\n")
	if len(answers) != len(groups)+1 {
		return nil, fmt.Errorf("coqc listed the assumptions in a form that focc does not know:\n%s", answer)
	}
	if !found {
		s.Cache.Put(key, answer)
	}
	assumed := make([][]string, len(groups))
	for i := range groups {
		assumed[i] = parseAssumptions(answers[i])
	}
	return assumed, nil
}

// Question returns the last commands of a file, which ask what some constants rest on. That saves the start of
// another process. The answer goes to a file, and no script can write one.
func Question(constants []string) string {
	const ask = "Unset Default Timeout.\n%sRedirect %q Print Assumptions question.\n"
	return fmt.Sprintf(ask, define("question", constants), answerFile)
}

// define returns commands that make a name depend on each of the constants. It goes in parts, so that no term is deep.
func define(name string, constants []string) string {
	var text strings.Builder
	var parts []string
	for part := range slices.Chunk(constants, 100) {
		parts = append(parts, fmt.Sprint(name, "_", len(parts)))
		fmt.Fprintf(&text, "Definition %s := %s.\n", parts[len(parts)-1], mention(part))
	}
	fmt.Fprintf(&text, "Definition %s := %s.\n", name, mention(parts))
	return text.String()
}

// mention returns a term that depends on each of the constants.
func mention(names []string) string {
	var text strings.Builder
	for _, name := range names {
		text.WriteString("let _ := @" + name + " in ")
	}
	return text.String() + "tt"
}

// parseAssumptions returns the names in an answer. It is empty only if Coq said that there is none.
func parseAssumptions(answer string) (names []string) {
	answer = strings.TrimSpace(answer)
	if answer == closed {
		return nil
	}
	for line := range strings.Lines(answer) {
		fields := strings.Fields(line)
		if len(fields) > 0 && line[0] != ' ' && !strings.HasSuffix(fields[len(fields)-1], "s:") {
			names = append(names, fields[0])
		}
	}
	if names == nil {
		return []string{answer}
	}
	return names
}
