package main

import (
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
