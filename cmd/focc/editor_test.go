package main

import (
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"focc/internal/testing/testenv"
)

func TestNeovim(t *testing.T) {
	testenv.Need(t, "nvim")
	dir := t.TempDir()
	t.Setenv("XDG_CACHE_HOME", dir)
	t.Setenv("PLUGIN", testenv.Path(t, "editors/nvim"))
	t.Setenv("SESSION", testenv.Path(t, "cmd/focc/testdata/neovim.lua"))
	output := testenv.Run(t, dir, "nvim", "--headless", "--clean", "-n",
		"--cmd", "let &runtimepath .= ',' . $PLUGIN", "-c", "lua dofile(vim.env.SESSION)")
	if !strings.Contains(output, "all answered") {
		t.Error(output)
	}
}

func TestTheExitStatusOfTheServer(t *testing.T) {
	const initialize = `"id":1,"method":"initialize","params":{"capabilities":{}}`
	const shutdown = `"id":2,"method":"shutdown"`
	for want, messages := range [][]string{{initialize, shutdown, `"method":"exit"`}, {initialize, `"method":"exit"`}} {
		var input strings.Builder
		for _, message := range messages {
			body := `{"jsonrpc":"2.0",` + message + `}`
			fmt.Fprintf(&input, "Content-Length: %d\r\n\r\n%s", len(body), body)
		}
		server := exec.Command("focc", "lsp")
		server.Stdin = strings.NewReader(input.String())
		var exited *exec.ExitError
		if err := server.Run(); err != nil && !errors.As(err, &exited) {
			t.Fatal(err)
		}
		if got := server.ProcessState.ExitCode(); got != want {
			t.Errorf("%v ends with %d, want %d", messages, got, want)
		}
	}
}
