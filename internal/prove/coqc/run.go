package coqc

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// An outcome is what one run of coqc leaves.
type outcome struct {
	output    string // what it printed
	complaint string // or else why it rejected the file
	object    []byte
	glob      []byte // its table of the names in the file
	answer    []byte // to its Question
}

func (s *Session) coqc(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, s.command[0], slices.Concat(s.command[1:], args)...)
	cmd.Env, cmd.WaitDelay = environment(), time.Second
	return cmd
}

// run gives a file to coqc, in a folder that holds what the file needs and nothing else. So the file
// can load nothing of the project that its key in the cache leaves out.
func (s *Session) run(ctx context.Context, f File, needs []*Result) (outcome, error) {
	select {
	case s.slots <- struct{}{}:
		defer func() { <-s.slots }()
	case <-ctx.Done():
		return outcome{}, ctx.Err()
	}
	dir, err := os.MkdirTemp("", "focc-prove-")
	if err != nil {
		return outcome{}, err
	}
	defer os.RemoveAll(dir)
	source := filepath.Join(dir, f.Path)
	placed := place(dir, needs, map[*Result]bool{})
	if err := errors.Join(placed, os.WriteFile(source, []byte(f.Text), 0o644)); err != nil {
		return outcome{}, err
	}

	seconds := strconv.Itoa(int(s.Limit.Round(time.Second) / time.Second))
	cmd := s.coqc(ctx, "-q", "-w", "-all", "-set", "Default Timeout="+seconds, "-Q", ".", s.Library, f.Path)
	var stdout, stderr tail
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	err = cmd.Run()
	var exit *exec.ExitError
	switch {
	case ctx.Err() != nil:
		return outcome{}, ctx.Err()
	case errors.As(err, &exit):
		return outcome{complaint: cmp.Or(strings.TrimSpace(stderr.String()), "coqc ended with "+exit.String())}, nil
	case err != nil:
		return outcome{}, fmt.Errorf("running coqc: %w", err)
	}
	done := outcome{output: stdout.String()}
	done.glob, _ = os.ReadFile(strings.TrimSuffix(source, ".v") + ".glob") // it only saves time
	done.answer, _ = os.ReadFile(filepath.Join(dir, answerFile+".out"))    // most files have none
	done.object, err = os.ReadFile(source + "o")
	return done, err
}

// place puts compiled files, and those that they need, where coqc will find them.
func place(dir string, files []*Result, placed map[*Result]bool) (err error) {
	for _, r := range files {
		if !placed[r] {
			placed[r] = true
			object := filepath.Join(dir, r.path+"o")
			err = errors.Join(err, place(dir, r.needs, placed), os.WriteFile(object, r.object, 0o644))
		}
	}
	return err
}

// A tail keeps the end of what is written to it, since a script may print without end.
type tail struct{ buffer bytes.Buffer }

func (t *tail) Write(data []byte) (int, error) {
	const kept = 16 << 20
	t.buffer.Next(max(0, t.buffer.Len()-kept))
	return t.buffer.Write(data)
}

func (t *tail) String() string { return t.buffer.String() }

var errorHeading = regexp.MustCompile(
	`(?m)^File "[^"\n]*", lines? (\d+)(?:-\d+)?, characters (-?\d+)-(\d+):\nError:\s*`)

func parseError(complaint string) *Error {
	at := errorHeading.FindStringSubmatchIndex(complaint)
	if at == nil {
		return &Error{Message: complaint}
	}
	number := func(group int) int {
		n, _ := strconv.Atoi(complaint[at[2*group]:at[2*group+1]])
		return max(n, 0)
	}
	return &Error{number(1), number(2), number(3), complaint[at[1]:]}
}
