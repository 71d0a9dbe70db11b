package repl

import (
	"context"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

// typed is an input in which the line "^C" stands for Ctrl-C.
type typed struct{ lines, prompts, history []string }

func (t *typed) line(prompt string) (string, error) {
	t.prompts = append(t.prompts, prompt)
	if len(t.lines) == 0 {
		return "", io.EOF
	}
	line := t.lines[0]
	t.lines = t.lines[1:]
	if line == "^C" {
		return "", errAbandoned
	}
	return line, nil
}

func (t *typed) remember(entry string) { t.history = append(t.history, entry) }

// sentences is a language whose entries end with a period.
func sentences(run func(context.Context, string) bool) Language {
	return Language{
		Prompt:     func() string { return "talk> " },
		Unfinished: func(entry string) bool { return !strings.HasSuffix(entry, ".\n") },
		Run:        run,
	}
}

func TestEntriesTakeSeveralLinesAndCanBeAbandoned(t *testing.T) {
	in := &typed{lines: []string{"one", "two.", "never", "^C", "cut short"}}
	var ran []string
	record := func(_ context.Context, entry string) bool {
		ran = append(ran, entry)
		return false
	}
	if err := loop(in, sentences(record)); err != nil {
		t.Fatal(err)
	}
	if want := []string{"one\ntwo.\n", "cut short\n"}; !slices.Equal(ran, want) || !slices.Equal(in.history, want) {
		t.Errorf("ran %q and remembered %q, not %q", ran, in.history, want)
	}
	if want := []string{"talk> ", "  ... ", "talk> "}; !slices.Equal(in.prompts[:3], want) {
		t.Errorf("prompts %q, not %q", in.prompts, want)
	}
}

func TestCtrlCStopsOneEntryOnly(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot interrupt itself there")
	}
	in := &typed{lines: []string{"loop.", "quit.", "unread."}}
	err := loop(in, sentences(func(ctx context.Context, entry string) bool {
		if entry == "quit.\n" {
			return ctx.Err() == nil
		}
		self, _ := os.FindProcess(os.Getpid())
		if err := self.Signal(os.Interrupt); err != nil {
			t.Fatal(err)
		}
		select {
		case <-ctx.Done():
		case <-time.After(time.Minute):
			t.Fatal("the entry was not stopped")
		}
		return false
	}))
	if err != nil || len(in.lines) != 1 {
		t.Errorf("error %v, with %q left", err, in.lines)
	}
}

func TestCompletion(t *testing.T) {
	head, choices, tail := complete("é f(re x", 6, []string{"rev", "reduce", "rev", "open"})
	if head != "é f(" || !slices.Equal(choices, []string{"reduce", "rev"}) || tail != " x" {
		t.Errorf("%q %q %q", head, choices, tail)
	}
}
