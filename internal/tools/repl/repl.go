// Package repl is the loop that reads an entry, runs it and prints, for any language. On a terminal
// it has line editing, history and completion; otherwise it reads plain lines and shows no prompt.
package repl

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"

	"golang.org/x/term"
)

// A Language is what the loop needs to know.
type Language struct {
	// Prompt is shown before the first line of an entry.
	Prompt func() string
	// Unfinished reports whether an entry needs more lines.
	Unfinished func(entry string) bool
	// Words lists what Tab can complete a word to.
	Words func() []string
	// Run carries out an entry, and reports whether the session is over. Ctrl-C cancels the context.
	Run func(ctx context.Context, entry string) (quit bool)
}

// errAbandoned is Ctrl-C at the prompt.
var errAbandoned = errors.New("the entry was abandoned")

// An input yields lines without their endings, then io.EOF.
type input interface {
	line(prompt string) (string, error)
	remember(entry string)
}

type plainInput struct{ *bufio.Reader }

func (p plainInput) line(string) (string, error) {
	text, err := p.ReadString('\n')
	if text != "" {
		err = nil
	}
	return strings.TrimRight(text, "\r\n"), err
}

func (plainInput) remember(string) {}

// IsInteractive reports whether a person is at standard input and output.
func IsInteractive() bool {
	return term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd()))
}

// Run loops on standard input until its end, or until the language quits.
func Run(language Language) error {
	if !IsInteractive() {
		return loop(plainInput{bufio.NewReader(os.Stdin)}, language)
	}
	e := newEditor(language.Words)
	defer e.close()
	return loop(e, language)
}

func loop(in input, language Language) error {
	for {
		entry, err := readEntry(in, language)
		if errors.Is(err, errAbandoned) {
			continue
		}
		// At the end of the input an unfinished entry is run too, for the message that says so.
		if strings.TrimSpace(entry) != "" {
			in.remember(entry)
			if runEntry(in, language, entry) {
				return nil
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func readEntry(in input, language Language) (string, error) {
	var entry strings.Builder
	for prompt := language.Prompt(); ; prompt = strings.Repeat(" ", max(len(prompt)-4, 0)) + "... " {
		line, err := in.line(prompt)
		if err != nil {
			return entry.String(), err
		}
		entry.WriteString(line + "\n")
		if !language.Unfinished(entry.String()) {
			return entry.String(), nil
		}
	}
}

func runEntry(in input, language Language, entry string) (quit bool) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	return language.Run(context.WithValue(ctx, inputKey{}, in), entry)
}
