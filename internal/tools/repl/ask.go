package repl

import (
	"bufio"
	"context"
	"fmt"
	"os"
)

type inputKey struct{}

var standardInput = plainInput{bufio.NewReader(os.Stdin)}

// Ask reads a line for a command that is running: from the loop that gave it ctx, or else from
// standard input.
func Ask(ctx context.Context, prompt string) (string, error) {
	if in, looping := ctx.Value(inputKey{}).(input); looping {
		return in.line(prompt)
	}
	if IsInteractive() {
		fmt.Print(prompt)
	}
	return standardInput.line(prompt)
}
