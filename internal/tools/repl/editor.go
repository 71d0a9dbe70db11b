package repl

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/peterh/liner"
)

// An editor reads lines from a terminal.
type editor struct {
	*liner.State
	// The terminal is raw only at the prompt, so that Ctrl-C is a signal while an entry runs.
	cooked, raw liner.ModeApplier
	history     string // the file that keeps it; empty for none
}

func newEditor(words func() []string) *editor {
	e := &editor{history: historyFile()}
	e.cooked, _ = liner.TerminalMode() // nil where there is no such mode
	e.State = liner.NewLiner()
	e.raw, _ = liner.TerminalMode()
	e.SetCtrlCAborts(true)
	e.SetMultiLineMode(true)
	e.SetTabCompletionStyle(liner.TabPrints)
	e.SetWordCompleter(func(line string, position int) (string, []string, string) {
		return complete(line, position, words())
	})
	if file, err := os.Open(e.history); err == nil {
		defer file.Close()
		_, _ = e.ReadHistory(file) // a session can do without
	}
	return e
}

// historyFile is $FOCC_HISTORY, or else a file in the user's cache folder.
func historyFile() string {
	if path, set := os.LookupEnv("FOCC_HISTORY"); set {
		return path
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "focc", "history")
}

func (e *editor) line(prompt string) (string, error) {
	if e.raw != nil && e.cooked != nil {
		_ = e.raw.ApplyMode() // the prompt fails too if the terminal is gone
		defer func() { _ = e.cooked.ApplyMode() }()
	}
	line, err := e.Prompt(prompt)
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", errAbandoned
	}
	return line, err
}

// remember keeps each line by itself: joined, a comment would swallow those after it. The file is
// written at once, so that a session that is killed loses nothing.
func (e *editor) remember(entry string) {
	for line := range strings.Lines(entry) {
		line = strings.TrimRight(line, "\n")
		if strings.TrimSpace(line) != "" {
			e.AppendHistory(line)
		}
	}
	if e.history == "" || os.MkdirAll(filepath.Dir(e.history), 0o700) != nil {
		return
	}
	if file, err := os.OpenFile(e.history, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600); err == nil {
		defer file.Close()
		_, _ = e.WriteHistory(file) // a session can do without
	}
}

func (e *editor) close() { _ = e.Close() }

// complete splits a line around the word that ends at a position, counted in characters, and lists
// the words that it could become.
func complete(line string, position int, words []string) (head string, choices []string, tail string) {
	runes := []rune(line)
	before := string(runes[:position])
	start := strings.LastIndexAny(before, " \t()[]{},") + 1
	for _, word := range words {
		if strings.HasPrefix(word, before[start:]) && word != "_" {
			choices = append(choices, word)
		}
	}
	slices.Sort(choices)
	return before[:start], slices.Compact(choices), string(runes[position:])
}
