package timely

import (
	"context"
	"testing"
)

func TestWorkThatDoesNotStopIsLeftBehind(t *testing.T) {
	if n, finished := Run(t.Context(), func() int { return 7 }); n != 7 || !finished {
		t.Errorf("got %d, %v", n, finished)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, finished := Run(ended, func() struct{} { return <-t.Context().Done() }); finished {
		t.Error("work that never stops has finished")
	}
}
