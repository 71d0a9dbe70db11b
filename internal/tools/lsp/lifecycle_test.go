package lsp_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"

	"focc/internal/tools/lsp"
)

// errorOf returns the code of the error with which a request is answered, or 0.
func (e *editor) errorOf(method string, params any) jsonrpc2.Code {
	var failure *jsonrpc2.Error
	if _, err := e.conn.Call(context.Background(), method, params, new(jsonrpc2.RawMessage)); errors.As(err, &failure) {
		return failure.Code
	}
	return 0
}

func TestEachStageTakesItsOwnRequests(t *testing.T) {
	e := connect(t)
	opened := object{"textDocument": object{"uri": e.uri("a.foc"), "version": 1, "languageId": "foc", "text": "let"}}
	query, hello := object{"query": ""}, object{"capabilities": object{}}
	expect := func(method string, params any, want jsonrpc2.Code) {
		t.Helper()
		if got := e.errorOf(method, params); got != want {
			t.Errorf("%s gives %d, want %d", method, got, want)
		}
	}
	e.notify("textDocument/didOpen", opened)
	expect("workspace/symbol", query, -32002)
	expect("shutdown", nil, -32002)
	expect("initialize", hello, 0)
	expect("initialize", hello, -32600)
	e.notify("$/unheardOf", object{})
	e.notify("textDocument/didOpen", object{"textDocument": 1})
	expect("workspace/symbol", query, 0)
	expect("shutdown", nil, 0)
	e.notify("textDocument/didOpen", opened)
	expect("workspace/symbol", query, -32600)
	e.notify("exit", nil)
	if err := <-e.served; err != nil || len(e.published) > 0 {
		t.Errorf("it ends with %v, after %d publications", err, len(e.published))
	}
}

func TestExitWithoutShutdown(t *testing.T) {
	e := connect(t)
	e.notify("exit", nil)
	if err := <-e.served; !errors.Is(err, lsp.ErrNoShutdown) {
		t.Error(err)
	}
}

func TestAHoverInPlainText(t *testing.T) {
	capabilities := object{"textDocument": object{"hover": object{"contentFormat": []string{"plaintext"}}}}
	e := startWith(t, capabilities, object{"prove": false})
	e.write("a.foc", shapes)
	var hover struct{ Contents struct{ Kind, Value string } }
	e.ask("hover", "a.foc", e.find("a.foc", "more = tw‸ice"), &hover)
	if got := hover.Contents; got.Kind != "plaintext" || !strings.HasPrefix(got.Value, "let twice in int\n") {
		t.Error(got)
	}
}

func TestAnImportChangesOnDisk(t *testing.T) {
	e := start(t)
	expect := func(errors int) {
		t.Helper()
		e.await("fresh diagnostics", func() bool { return len(e.diagnostics("main.foc")) == errors })
	}
	e.write("main.foc", "open lib\nlet v = two;;")
	expect(1)
	e.save("lib.foc", "open deep\nlet two = one + 1;;")
	e.save("deep.foc", "let one = 1;;")
	expect(0)
	e.save("deep.foc", "let one = true;;")
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri("deep.foc"), "type": 2}}})
	if found := e.diagnostics("main.foc"); len(found) != 1 {
		t.Errorf("an event gives %v", found)
	}
	e.save("deep.foc", "let one = 2;;")
	expect(0)
	if err := os.Remove(filepath.Join(e.dir, "lib.foc")); err != nil {
		t.Fatal(err)
	}
	expect(1)
}
