package lists

import (
	"slices"
	"strconv"
	"testing"
)

func TestMapGoesFromFirstToLast(t *testing.T) {
	sum := 0
	got := Map([]int{1, 2, 3}, func(n int) string {
		sum += n
		return strconv.Itoa(sum)
	})
	if want := []string{"1", "3", "6"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMapOfNothingIsNil(t *testing.T) {
	if got := Map([]int{}, strconv.Itoa); got != nil {
		t.Errorf("got %#v", got)
	}
}
