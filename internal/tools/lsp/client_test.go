package lsp_test

import (
	"context"
	"encoding/json"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/uri"

	"focc/internal/tools/lsp"
)

// The tests read messages with types of their own, so that they see the JSON that an editor sees.
type (
	object   = map[string]any
	position struct {
		Line      int `json:"line"`
		Character int `json:"character"`
	}
	textRange  struct{ Start, End position }
	diagnostic struct {
		Range         textRange
		Code, Message string
		Severity      int
	}
	textEdit struct {
		Range   textRange
		NewText string
	}
	publication struct {
		URI         string
		Diagnostics []diagnostic
	}
)

// An editor is a client, connected to a server of its own.
type editor struct {
	testing.TB
	dir       string
	conn      jsonrpc2.Conn
	texts     map[string]string
	published chan publication
	latest    map[string][]diagnostic
	served    chan error
}

// connect starts a server, and does not initialize it.
func connect(t testing.TB) *editor {
	near, far := net.Pipe()
	e := &editor{t, t.TempDir(), jsonrpc2.NewConn(jsonrpc2.NewStream(near)),
		map[string]string{}, make(chan publication, 100), map[string][]diagnostic{}, make(chan error, 1)}
	go func() { e.served <- lsp.Serve(context.Background(), far, lsp.Options{}) }()
	e.conn.Go(context.Background(), func(_ context.Context, request *jsonrpc2.Request) (any, error) {
		if request.Method() != "textDocument/publishDiagnostics" {
			t.Errorf("the server sends %s %s", request.Method(), request.Params())
			return nil, nil
		}
		var p publication
		err := json.Unmarshal(request.Params(), &p)
		e.published <- p
		return nil, err
	})
	t.Cleanup(func() { near.Close() })
	return e
}

// start returns an editor that wants no proofs.
func start(t testing.TB) *editor { return startWith(t, object{}, object{"prove": false}) }

func startWith(t testing.TB, capabilities, options object) *editor {
	t.Helper()
	e := connect(t)
	params := object{"capabilities": capabilities, "initializationOptions": options, "rootUri": e.uri("")}
	e.call("initialize", params, nil)
	e.notify("initialized", object{})
	t.Cleanup(func() {
		e.call("shutdown", nil, nil)
		e.notify("exit", nil)
		if err := <-e.served; err != nil {
			t.Error(err)
		}
	})
	return e
}

// await waits for what the background does. The limit only keeps a failure from hanging.
func (e *editor) await(what string, holds func() bool) {
	e.Helper()
	for limit := time.Now().Add(time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(limit) {
			e.Fatalf("no %s; the diagnostics are %v", what, e.latest)
		}
	}
}

func (e *editor) call(method string, params, result any) {
	e.Helper()
	var raw jsonrpc2.RawMessage
	_, err := e.conn.Call(context.Background(), method, params, &raw)
	if err == nil && result != nil && len(raw) > 0 {
		err = json.Unmarshal(raw, result)
	}
	if err != nil {
		e.Fatalf("%s: %v", method, err)
	}
}

func (e *editor) notify(method string, params any) {
	e.Helper()
	if err := e.conn.Notify(context.Background(), method, params); err != nil {
		e.Fatalf("%s: %v", method, err)
	}
}

func (e *editor) uri(name string) string {
	if strings.HasPrefix(name, "untitled:") {
		return name
	}
	return string(uri.File(filepath.Join(e.dir, name)))
}

func (e *editor) document(name string) object { return object{"uri": e.uri(name)} }

func (e *editor) save(name, text string) {
	if err := os.MkdirAll(filepath.Dir(filepath.Join(e.dir, name)), 0o755); err != nil {
		e.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(e.dir, name), []byte(text), 0o644); err != nil {
		e.Fatal(err)
	}
}

// write opens a document or changes it, and returns its diagnostics.
func (e *editor) write(name, text string) []diagnostic {
	e.Helper()
	if _, open := e.texts[name]; open {
		e.notify("textDocument/didChange", object{"textDocument": object{"uri": e.uri(name), "version": 2},
			"contentChanges": []object{{"text": text}}})
	} else {
		document := object{"uri": e.uri(name), "version": 1, "languageId": "foc", "text": text}
		e.notify("textDocument/didOpen", object{"textDocument": document})
	}
	e.texts[name] = text
	return e.diagnostics(name)
}

// diagnostics first waits for an answer, which comes after all that earlier messages cause.
func (e *editor) diagnostics(name string) []diagnostic {
	e.Helper()
	e.call("textDocument/documentSymbol", object{"textDocument": e.document("not open")}, nil)
	for len(e.published) > 0 {
		p := <-e.published
		e.latest[p.URI] = p.Diagnostics
	}
	found, ok := e.latest[e.uri(name)]
	if !ok {
		e.Fatalf("nothing is published for %s", name)
	}
	return found
}

// find returns the position of the ‸ in a piece of a document.
func (e *editor) find(name, piece string) position {
	e.Helper()
	start := strings.Index(e.texts[name], strings.Replace(piece, "‸", "", 1))
	if start < 0 {
		e.Fatalf("%s lacks %s", name, piece)
	}
	lines := strings.Split(e.texts[name][:start+strings.Index(piece, "‸")], "\n")
	return position{len(lines) - 1, len(utf16.Encode([]rune(lines[len(lines)-1])))}
}

func (e *editor) ask(method, name string, at position, result any) {
	e.Helper()
	e.call("textDocument/"+method, object{"textDocument": e.document(name), "position": at}, result)
}

func (e *editor) apply(name string, edits []textEdit) []diagnostic {
	e.Helper()
	text := e.texts[name]
	offset := func(at position) int {
		lines := strings.SplitAfter(e.texts[name], "\n")
		units := utf16.Encode([]rune(lines[at.Line]))[:at.Character]
		return len(strings.Join(lines[:at.Line], "")) + len(string(utf16.Decode(units)))
	}
	for _, edit := range slices.Backward(edits) {
		text = text[:offset(edit.Range.Start)] + edit.NewText + text[offset(edit.Range.End):]
	}
	return e.write(name, text)
}
