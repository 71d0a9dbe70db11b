// Package lsp is the language server. It checks a document at each edit, and answers questions from
// the result. Messages are handled one at a time, so an answer is always about the latest text.
// Only the prover (proving.go) and the watch on the disk (disk.go) run in the background.
package lsp

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"slices"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"focc"
	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/oblige"
	"focc/internal/tools/format"
	"focc/species"
	"focc/syntax"
)

// Options are those of a server.
type Options struct {
	IncludeDirs []string
	Version     string
	OBJCommands map[string]obj.Command
}

type server struct {
	protocol.UnimplementedServer
	Options
	preferences
	client protocol.Client
	exited chan error // gets what Serve is to return

	life         context.Context // of the background
	stop         context.CancelFunc
	background   sync.WaitGroup
	marksChanged chan struct{}
	coqTurn      chan struct{} // is full while a document has Coq

	mutex     sync.Mutex // guards what follows, and the documents
	stage     stage
	latest    *focc.Program // the next check takes the embedded library from it
	documents map[uri.URI]*document
}

// A document is an open file, with what the last check found.
type document struct {
	uri         uri.URI
	version     int32
	source      *syntax.Source
	diagnostics syntax.Diagnostics

	unit    *species.Unit    // nil for OBJ
	modules *obj.Interpreter // nil for species

	obligations func() *oblige.Program
	inputs      map[string]stamp // by absolute path

	cancel  context.CancelFunc // ends the session of the prover; nil if there is none
	marks   []mark
	amended string // the text with the citations that were found; "" until the prover has said
}

// Serve answers a client until it exits or hangs up.
func Serve(ctx context.Context, connection io.ReadWriteCloser, options Options) error {
	conn := jsonrpc2.NewConn(jsonrpc2.NewStream(connection), jsonrpc2.WithCodec(codec{}))
	s := &server{
		Options: options, client: protocol.ClientDispatcher(conn), documents: map[uri.URI]*document{},
		exited: make(chan error, 1), marksChanged: make(chan struct{}, 1), coqTurn: make(chan struct{}, 1),
	}
	s.life, s.stop = context.WithCancel(ctx)
	defer s.finish()
	conn.Go(ctx, s.guard(protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler)))
	select {
	case ending := <-s.exited:
		return ending
	case <-conn.Done():
	}
	// A client may hang up right after it has sent exit.
	select {
	case ending := <-s.exited:
		return ending
	default:
		return nil
	}
}

// finish stops the background and waits for it, so that no process of Coq's outlives the server.
func (s *server) finish() {
	s.stop()
	done := make(chan struct{})
	go func() {
		s.background.Wait()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(2 * time.Second): // it may be writing to a client that no longer reads
	}
}

// codec is that of the protocol's own servers, which would handle messages out of order.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error) {
	if raw, ok := v.(jsonrpc2.RawMessage); ok && len(raw) > 0 {
		return raw, nil
	}
	return protocol.Marshal(v)
}

func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

func (s *server) DidOpen(ctx context.Context, params *protocol.DidOpenTextDocumentParams) error {
	d := cmp.Or(s.documents[params.TextDocument.URI], &document{uri: params.TextDocument.URI})
	s.documents[d.uri] = d
	return s.edit(ctx, d, params.TextDocument.Version, params.TextDocument.Text)
}

func (s *server) DidChange(ctx context.Context, params *protocol.DidChangeTextDocumentParams) error {
	d := s.documents[params.TextDocument.URI]
	if d == nil || len(params.ContentChanges) == 0 {
		return nil
	}
	last := params.ContentChanges[len(params.ContentChanges)-1]
	if whole, ok := last.(*protocol.TextDocumentContentChangeWholeDocument); ok {
		return s.edit(ctx, d, params.TextDocument.Version, whole.Text)
	}
	return nil
}

// DidSave checks the other documents again, since they may read the file, or miss it.
func (s *server) DidSave(ctx context.Context, params *protocol.DidSaveTextDocumentParams) error {
	return s.checkOthers(ctx, func(other *document) bool { return other.uri != params.TextDocument.URI })
}

func (s *server) DidClose(ctx context.Context, params *protocol.DidCloseTextDocumentParams) error {
	closed := s.documents[params.TextDocument.URI]
	if closed == nil {
		return nil
	}
	s.stopProving(closed)
	delete(s.documents, closed.uri)
	// An editor keeps showing the diagnostics of a closed file until it is sent an empty list.
	none := &protocol.PublishDiagnosticsParams{URI: closed.uri, Diagnostics: []protocol.Diagnostic{}}
	return errors.Join(
		s.client.PublishDiagnostics(ctx, none),
		s.checkOthers(ctx, closed.isImportedBy))
}

func (s *server) edit(ctx context.Context, d *document, version int32, text string) error {
	d.version = version
	d.source = syntax.NewSource(d.uri.FsPath(), []byte(text))
	return errors.Join(s.check(ctx, d), s.checkOthers(ctx, d.isImportedBy))
}

func (s *server) checkOthers(ctx context.Context, affected func(*document) bool) (err error) {
	for _, key := range slices.Sorted(maps.Keys(s.documents)) {
		if affected(s.documents[key]) {
			err = errors.Join(err, s.check(ctx, s.documents[key]))
		}
	}
	return err
}

func (d *document) isImportedBy(other *document) bool {
	isThis := func(unit *species.Unit) bool { return unit.File.Source.Name == d.source.Name }
	return other != d && slices.ContainsFunc(other.units(), isThis)
}

// units returns the document's unit, then all that it imports.
func (d *document) units() []*species.Unit {
	if d.unit == nil {
		return nil
	}
	return reached(d.unit)
}

func reached(unit *species.Unit) []*species.Unit {
	all := []*species.Unit{unit}
	for i := 0; i < len(all); i++ {
		for _, imported := range all[i].Imports {
			if !slices.Contains(all, imported) {
				all = append(all, imported)
			}
		}
	}
	return all
}

func (s *server) check(ctx context.Context, d *document) error {
	s.stopProving(d)
	defer s.noteInputs(d, time.Now())
	if obj.IsSource(d.source.Name) {
		d.diagnostics = nil
		d.modules = obj.New(obj.Options{
			IncludeDirs: s.IncludeDirs, CheckOnly: true, Commands: s.OBJCommands,
			Report: func(found *syntax.Diagnostic) { d.diagnostics = append(d.diagnostics, found) },
		})
		d.modules.Run(ctx, d.source)
	} else {
		var unsaved []*syntax.Source
		for _, other := range s.documents {
			unsaved = append(unsaved, other.source)
		}
		program, err := focc.Load(ctx, nil, focc.LoadOptions{
			Sources: []*syntax.Source{d.source}, Unsaved: unsaved, IncludeDirs: s.IncludeDirs, Previous: s.latest,
		})
		if program == nil {
			return err // a rejected program still has its diagnostics and names
		}
		s.latest = program
		d.unit, d.diagnostics, d.obligations = program.Roots[0], program.Diagnostics, listOf(program)
		if s.prove && err == nil {
			s.startProving(d, (*load.Program)(program))
		}
	}
	return s.publish(ctx, d)
}

func (s *server) publish(ctx context.Context, d *document) error {
	return s.client.PublishDiagnostics(ctx, &protocol.PublishDiagnosticsParams{
		URI: d.uri, Version: protocol.NewOptional(d.version), Diagnostics: d.report(),
	})
}

func (s *server) Formatting(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	d := s.documents[params.TextDocument.URI]
	if d == nil || d.unit == nil || d.unit.File.Notation != syntax.FOC {
		return nil, nil
	}
	// A text that does not parse is left alone; its diagnostics say why.
	if text, err := format.Source(d.source); err == nil && text != d.source.Text {
		return []protocol.TextEdit{{Range: rangeOf(d.source.Span(0, len(d.source.Text))), NewText: text}}, nil
	}
	return nil, nil
}
