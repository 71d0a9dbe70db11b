package lsp

import (
	"context"
	"encoding/json"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// ErrNoShutdown is the ending for which the protocol asks for the exit status 1.
var ErrNoShutdown = errors.New("the editor told the server to exit before it told it to shut down")

// A stage says how far a server is in its life.
type stage int

const (
	starting stage = iota
	serving
	shutDown
)

// preferences are what a client has asked for in initialize.
type preferences struct {
	folders   []string
	plainText bool
	prove     bool
	refresh   func(context.Context) error // has the client ask for the marks again; nil if it cannot be told to
}

// guard lets through the messages that the stage allows, and keeps the background out while one is handled.
func (s *server) guard(next jsonrpc2.Handler) jsonrpc2.Handler {
	return func(ctx context.Context, request *jsonrpc2.Request) (result any, err error) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		switch method := request.Method(); {
		case method == "exit":
			result, err = next(ctx, request)
		case s.stage == starting && method != "initialize":
			err = jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
		case s.stage == shutDown:
			err = jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
		case s.stage == serving && method == "initialize":
			err = jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
		default:
			result, err = next(ctx, request)
		}
		if !request.IsCall() {
			return nil, nil // a notification has no answer, and an error would close the connection
		}
		return result, err
	}
}

func (s *server) Initialize(_ context.Context, params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	yes := protocol.Boolean(true)
	capabilities := protocol.ServerCapabilities{
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: yes,
		},
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"!"}},
		HoverProvider:              yes,
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		RenameProvider:             yes,
		DocumentSymbolProvider:     yes,
		WorkspaceSymbolProvider:    yes,
		CodeActionProvider:         yes,
		DocumentFormattingProvider: yes,
	}
	s.stage, s.folders, s.prove = serving, foldersOf(params), wantsProofs(params.InitializationOptions)
	text := orZero(params.Capabilities.TextDocument)
	workspace := orZero(params.Capabilities.Workspace)
	formats := orZero(text.Hover).ContentFormat
	s.plainText = len(formats) > 0 && formats[0] == protocol.MarkupKindPlainText

	// A client that was offered both hints and lenses would show each mark twice.
	switch {
	case !s.prove:
	case text.InlayHint != nil:
		capabilities.InlayHintProvider = yes
		if orZero(orZero(workspace.InlayHint).RefreshSupport) {
			s.refresh = s.client.InlayHintRefresh
		}
	default:
		capabilities.CodeLensProvider = &protocol.CodeLensOptions{}
		if orZero(orZero(workspace.CodeLens).RefreshSupport) {
			s.refresh = s.client.CodeLensRefresh
		}
	}
	s.background.Go(s.watchDisk)
	if s.refresh != nil {
		go s.refreshMarks()
	}
	info := protocol.ServerInfo{Name: "focc", Version: protocol.NewOptional(s.Version)}
	return &protocol.InitializeResult{ServerInfo: info, Capabilities: capabilities}, nil
}

func orZero[T any](optional *T) (value T) {
	if optional != nil {
		value = *optional
	}
	return value
}

func foldersOf(params *protocol.InitializeParams) (paths []string) {
	folders, _ := params.WorkspaceFolders.Get()
	if root := params.RootURI; len(folders) == 0 && root != nil { //nolint:staticcheck // older clients send only this
		folders = append(folders, protocol.WorkspaceFolder{URI: *root})
	}
	for _, folder := range folders {
		paths = append(paths, folder.URI.FsPath())
	}
	return paths
}

// wantsProofs is true unless the options say "prove": false.
func wantsProofs(options []byte) bool {
	var given struct{ Prove *bool }
	return json.Unmarshal(options, &given) != nil || given.Prove == nil || *given.Prove
}

func (s *server) Initialized(context.Context, *protocol.InitializedParams) error { return nil }

func (s *server) Shutdown(context.Context) error {
	s.stage = shutDown
	s.stop()
	return nil
}

func (s *server) Exit(context.Context) error {
	var ending error
	if s.stage != shutDown {
		ending = ErrNoShutdown
	}
	select {
	case s.exited <- ending:
	default: // it has been told before
	}
	return nil
}
