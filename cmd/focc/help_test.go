package main

import (
	"regexp"
	"strings"
	"testing"
)

var ownCommands = regexp.MustCompile(`focc [^&|\n]*`)

func TestEachCommandHasAnExampleWhoseFlagsExist(t *testing.T) {
	root := newCommandTree()
	for _, cmd := range append(root.Commands(), root) {
		if cmd.Short == "" || !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s lacks a summary or an example", cmd.CommandPath())
		}
		for _, word := range strings.Fields(strings.Join(ownCommands.FindAllString(cmd.Example, -1), " ")) {
			flag, isLong := strings.CutPrefix(word, "--")
			flag, _, _ = strings.Cut(flag, "=")
			if isLong && flag != "" && cmd != root && cmd.Flag(flag) == nil {
				t.Errorf("the example of %s has the unknown flag %s", cmd.CommandPath(), word)
			}
		}
	}
}
