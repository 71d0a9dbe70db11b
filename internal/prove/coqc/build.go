// Package coqc has Coq check a project (build.go, run.go), and asks it what the theorems rest on
// (assumptions.go, references.go).
//
// Each answer of Coq's is cached under all that Coq could read for it: the text that it checked, the
// compiled files of the project that this loads, and every library on its load path (environment.go).
// When none of that has changed, no process is started.
package coqc

import (
	"context"
	"errors"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"focc/internal/prove/cache"
)

// ErrMissing says how to get coqc.
var ErrMissing = errors.New(`coqc is not on the PATH, and a proof counts only once Coq has checked it
  install Coq 8.16 or later: "apt install coq libcoq-stdlib", "brew install coq" or "opam install coq"
  without it, "focc prove --no-coq" looks for proofs and counterexamples, but calls nothing proved`)

const cacheFormat = "3"

// A File is one source of a project.
type File struct {
	Path     string // within the project, ending in .v
	Text     string
	Requires []string // the paths of the files that it loads, which come before it
	Volatile bool     // it may read files that focc does not know of, so nothing about it is cached
}

// An Error is Coq's complaint about a file. Line is 0 if it names no place.
type Error struct {
	Line, Column, EndColumn int // the columns count bytes from 0
	Message                 string
}

// IsLasting reports whether the same text would be rejected again. A crash says nothing about it.
func (e *Error) IsLasting() bool { return e.Line > 0 }

// A Result is what became of one file.
type Result struct {
	Error   *Error // why it was rejected
	blocked bool   // or else it needs one that was

	// Only Check fills in these.
	References []Reference
	Assumed    []string // the answer to its Question

	object []byte
	digest string
	needs  []*Result
	path   string
}

// OK reports whether Coq accepted the file.
func (r *Result) OK() bool { return r.Error == nil && !r.blocked }

// Digest is the same for two results only if Coq reads the same in them.
func (r *Result) Digest() string { return r.digest }

// Options says how Coq is run.
type Options struct {
	Library string        // the logical name of the project
	Limit   time.Duration // for one sentence
	Jobs    int
	Cache   *cache.Cache
}

// A Session runs Coq, and remembers its answers.
type Session struct {
	Options
	command  []string
	identity string // the same for two sessions in which Coq says the same
	slots    chan struct{}
	mutex    sync.Mutex
	results  map[string]*Result // by cache key
}

// Open finds coqc. It returns ErrMissing if there is none.
func Open(ctx context.Context, options Options) (s *Session, err error) {
	s = &Session{Options: options, slots: make(chan struct{}, options.Jobs), results: map[string]*Result{}}
	if s.command, err = findCommand(); err != nil {
		return nil, err
	}
	s.identity, err = s.identify(ctx)
	return s, err
}

// Identity is the same for two sessions in which Coq says the same of the same files.
func (s *Session) Identity() string { return s.identity }

// Build compiles the files, in parallel where they allow it. The error is about running coqc at all.
func (s *Session) Build(ctx context.Context, files []File) (map[string]*Result, error) {
	results, done := make([]*Result, len(files)), make([]chan struct{}, len(files))
	index := map[string]int{}
	for i, f := range files {
		index[f.Path], done[i] = i, make(chan struct{})
	}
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
			if results[i], err = s.compile(ctx, f, needs); err == nil {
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
	if f.Volatile || !s.recall(key, r) {
		if _, err := s.record(ctx, key, f, r); err != nil {
			return nil, err
		}
		if r.OK() {
			s.Cache.Put(key, r.object)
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
	if object, found := s.Cache.Get(key); found {
		r.object = object
		return true
	}
	complaint, found := s.Cache.Get(s.rejectionKey(key))
	if found {
		r.Error = parseError(string(complaint))
	}
	return found
}

// record fills in a result by running coqc, and caches a rejection.
func (s *Session) record(ctx context.Context, key string, f File, r *Result) (outcome, error) {
	done, err := s.run(ctx, f, r.needs)
	r.object = done.object
	if done.complaint != "" {
		r.Error = parseError(done.complaint)
		if r.Error.IsLasting() {
			s.Cache.Put(s.rejectionKey(key), []byte(done.complaint))
		}
	}
	return done, err
}

// Check compiles a file that ends with a Question, and that no other run will need. So if Coq accepts it,
// it is not cached: the caller keeps what it has learnt.
func (s *Session) Check(ctx context.Context, f File, needs []*Result) (*Result, error) {
	key := s.key("check of "+f.Path, f.Text, needs)
	r := &Result{needs: needs, path: f.Path, digest: key}
	if s.recall(key, r) {
		return r, nil
	}
	done, err := s.record(ctx, key, f, r)
	r.References, r.Assumed = readGlob(string(done.glob), s.Library), parseAssumptions(string(done.answer))
	return r, err
}
