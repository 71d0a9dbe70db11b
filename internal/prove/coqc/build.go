// Package coqc has Coq check a project (build.go), and asks it what the theorems rest on
// (assumptions.go, references.go). It also makes sure that a user's script can do no more than prove its goal
// (script.go).
//
// Each answer of Coq's is cached under the text that it checked and the compiled files that this
// loaded. When nothing has changed, no process is started.
package coqc

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"focc/internal/prove/cache"
)

// ErrMissing says how to get coqc.
var ErrMissing = errors.New(`coqc is not on the PATH, and a proof counts only once Coq has checked it
  install Coq 8.16 or later: "apt install coq", "brew install coq" or "opam install coq"
  without it, "focc obligations" lists what is to be proved, and "focc test" looks for counterexamples`)

const cacheFormat = "1"

// A File is one source of a project.
type File struct {
	Path     string // within the project, ending in .v
	Text     string
	Requires []string // the paths of the files that it loads, which come before it
}

// An Error is Coq's complaint about a file. Line is 0 if it names no place.
type Error struct {
	Line, Column, EndColumn int // the columns count bytes from 0
	Message                 string
}

// IsLasting reports whether the same text would be rejected again. A crash, or a library that is not
// installed yet, says nothing about the text.
func (e *Error) IsLasting() bool {
	return e.Line > 0 && !strings.Contains(e.Message, "Cannot find a physical path")
}

// A Result is what became of one file.
type Result struct {
	Error   *Error // why it was rejected
	blocked bool   // or else it needs one that was

	object   []byte
	entities []entity
	digest   string
	placed   sync.Once
	needs    []*Result
	path     string
}

// OK reports whether Coq accepted the file.
func (r *Result) OK() bool { return r.Error == nil && !r.blocked }

// Options says how Coq is run.
type Options struct {
	Library string        // the logical name of the project
	Limit   time.Duration // for one sentence
	Jobs    int
	Cache   *cache.Cache
}

// A Session runs Coq in a folder of its own.
type Session struct {
	Options
	command  []string
	identity string
	slots    chan struct{}
	scratch  func() (string, error)
	made     string // the scratch folder, once it exists
	mutex    sync.Mutex
	results  map[string]*Result // by cache key
}

// Open finds coqc. It returns ErrMissing if there is none.
func Open(options Options) (*Session, error) {
	s := &Session{Options: options, slots: make(chan struct{}, options.Jobs), results: map[string]*Result{}}
	if path, err := exec.LookPath("coqc"); err == nil {
		s.command = []string{path}
	} else if path, err := exec.LookPath("rocq"); err == nil {
		s.command = []string{path, "compile"}
	} else {
		return nil, ErrMissing
	}
	s.identity = cache.Key(cacheFormat, cache.Program(s.command[0]), os.Getenv("COQPATH"), os.Getenv("COQLIB"), options.Library)
	s.scratch = sync.OnceValues(func() (dir string, err error) {
		s.made, err = os.MkdirTemp("", "focc-prove-")
		return s.made, err
	})
	return s, nil
}

// Identity is the same for two sessions in which Coq says the same.
func (s *Session) Identity() string { return s.rejectionKey(s.identity) }

// Close removes the scratch folder.
func (s *Session) Close() {
	if s.made != "" {
		_ = os.RemoveAll(s.made)
	}
}

// Build compiles the files, in parallel where they allow it. The error is about running coqc at all.
func (s *Session) Build(ctx context.Context, files []File, progress func(done, total int)) (map[string]*Result, error) {
	results, done := make([]*Result, len(files)), make([]chan struct{}, len(files))
	index := map[string]int{}
	for i, f := range files {
		index[f.Path], done[i] = i, make(chan struct{})
	}
	var finished atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for i, f := range files {
		group.Go(func() (err error) {
			var needs []*Result
			for _, path := range f.Requires {
				select {
				case <-done[index[path]]:
					needs = append(needs, results[index[path]])
				case <-ctx.Done():
					return ctx.Err()
				}
			}
			progress(int(finished.Load()), len(files))
			if results[i], err = s.compile(ctx, f, needs); err == nil {
				finished.Add(1)
				close(done[i])
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	byPath := map[string]*Result{}
	for i, f := range files {
		byPath[f.Path] = results[i]
	}
	return byPath, nil
}

func (s *Session) key(kind, text string, needs []*Result) string {
	parts := []string{kind, s.identity, text}
	for _, need := range needs {
		parts = append(parts, need.digest)
	}
	return cache.Key(parts...)
}

func (s *Session) compile(ctx context.Context, f File, needs []*Result) (*Result, error) {
	for _, need := range needs {
		if !need.OK() {
			return &Result{blocked: true}, nil
		}
	}
	key := s.key("object of "+f.Path, f.Text, needs)
	s.mutex.Lock()
	r := s.results[key]
	s.mutex.Unlock()
	if r != nil {
		return r, nil
	}
	r = &Result{needs: needs, path: f.Path}
	if !s.recall(key, r) {
		if err := s.record(ctx, key, f, r); err != nil {
			return nil, err
		}
	}
	r.digest = cache.Key(key, string(r.object))
	s.mutex.Lock()
	s.results[key] = r
	s.mutex.Unlock()
	return r, nil
}

// rejectionKey is for a rejection, which another time limit may turn into a success.
func (s *Session) rejectionKey(key string) string { return cache.Key(key, s.Limit.String()) }

// recall fills in a result from the cache, if it can.
func (s *Session) recall(key string, r *Result) bool {
	if data, found := s.Cache.Get(key); found {
		entities, object, _ := bytes.Cut(data, []byte{'\n'})
		r.object = object
		return json.Unmarshal(entities, &r.entities) == nil
	}
	complaint, found := s.Cache.Get(s.rejectionKey(key))
	if found {
		r.Error = parseError(string(complaint))
	}
	return found
}

// record fills in a result by running coqc, and caches it.
func (s *Session) record(ctx context.Context, key string, f File, r *Result) error {
	_, complaint, err := s.run(ctx, f, r.needs)
	if err != nil {
		return err
	}
	if complaint != "" {
		if r.Error = parseError(complaint); r.Error.IsLasting() {
			s.Cache.Put(s.rejectionKey(key), []byte(complaint))
		}
		return nil
	}
	stem := filepath.Join(s.made, strings.TrimSuffix(f.Path, ".v"))
	if r.object, err = os.ReadFile(stem + ".vo"); err != nil {
		return err
	}
	glob, _ := os.ReadFile(stem + ".glob") // it only saves time
	r.entities = readGlob(string(glob), f.Text, s.Library)
	r.placed.Do(func() {})
	entities, err := json.Marshal(r.entities)
	s.Cache.Put(key, slices.Concat(entities, []byte{'\n'}, r.object))
	return err
}

// place puts the compiled file, and those that it needs, where coqc will find them.
func (r *Result) place(dir string) (err error) {
	r.placed.Do(func() {
		for _, need := range r.needs {
			err = errors.Join(err, need.place(dir))
		}
		err = errors.Join(err, write(filepath.Join(dir, r.path+"o"), r.object))
	})
	return err
}

func write(path string, data []byte) error {
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644))
}

// run gives a file to coqc. It returns what that printed, or else its complaint.
func (s *Session) run(ctx context.Context, f File, needs []*Result) (output, complaint string, err error) {
	select {
	case s.slots <- struct{}{}:
		defer func() { <-s.slots }()
	case <-ctx.Done():
		return "", "", ctx.Err()
	}
	dir, err := s.scratch()
	if err != nil {
		return "", "", err
	}
	for _, need := range needs {
		err = errors.Join(err, need.place(dir))
	}
	if err = errors.Join(err, write(filepath.Join(dir, f.Path), []byte(f.Text))); err != nil {
		return "", "", err
	}
	seconds := strconv.Itoa(int(s.Limit.Round(time.Second) / time.Second))
	cmd := exec.CommandContext(ctx, s.command[0], slices.Concat(s.command[1:],
		[]string{"-q", "-w", "-all", "-set", "Default Timeout=" + seconds, "-Q", ".", s.Library, f.Path})...)
	var stdout, stderr tail
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, &stdout, &stderr, time.Second
	err = cmd.Run()
	var exit *exec.ExitError
	switch {
	case ctx.Err() != nil:
		return "", "", ctx.Err()
	case errors.As(err, &exit):
		return "", cmp.Or(strings.TrimSpace(stderr.String()), "coqc ended with "+exit.String()), nil
	case err != nil:
		return "", "", fmt.Errorf("running coqc: %w", err)
	}
	return stdout.String(), "", nil
}

// A tail keeps the end of what is written to it, since a script may print without end.
type tail struct{ buffer bytes.Buffer }

func (t *tail) Write(data []byte) (int, error) {
	const kept = 16 << 20
	t.buffer.Next(max(0, t.buffer.Len()-kept))
	return t.buffer.Write(data)
}

func (t *tail) String() string { return t.buffer.String() }

var errorHeading = regexp.MustCompile(`(?m)^File "[^"\n]*", lines? (\d+)(?:-\d+)?, characters (-?\d+)-(\d+):\nError:\s*`)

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
