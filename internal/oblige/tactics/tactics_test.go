package tactics

import (
	"fmt"
	"testing"
)

func TestFillWorksFromTheInsideOut(t *testing.T) {
	text := "exact (" + Hole(12, Hole(0), "f "+Hole(1, "x")) + " " + Hole(0) + ")."
	got := Fill(text, func(index int, args []string) string { return fmt.Sprintf("t%d%v", index, args) })
	if want := "exact (t12[t0[] f t1[x]] t0[])."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
