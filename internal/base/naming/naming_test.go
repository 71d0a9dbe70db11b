package naming

import (
	"slices"
	"testing"
)

func TestSpelling(t *testing.T) {
	for _, c := range [][2]string{
		{Word("x'"), "x'"}, {Word("<="), "op_lt_eq"}, {Word("=0x"), "op_eq_0x"},
		{Upper("_a"), "U_a"}, {Lower("Ab"), "ab"},
		{Module("late-binding"), "Late_binding"}, {Module("2d"), "Unit_2d"}, {Module("élan"), "Elan"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestANameThatNeedsNoChangeComesFirst(t *testing.T) {
	got := NewPool(Fields("fix")).TakeAll([]string{"fix", "+", "fix_", "op_plus"}, Word)
	if want := []string{"fix_1", "op_plus_1", "fix_", "op_plus"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAReleasedNameIsGivenAgain(t *testing.T) {
	pool := NewPool()
	got := []string{pool.Take("x"), pool.Take("x")}
	pool.Release(got[1])
	got = append(got, pool.Take("x"))
	if !slices.Equal(got, []string{"x", "x_1", "x_1"}) {
		t.Errorf("got %v", got)
	}
}
