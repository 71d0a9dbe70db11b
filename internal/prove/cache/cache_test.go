package cache

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestDamageIsOnlyAMiss(t *testing.T) {
	c, key, other := At(t.TempDir()), Key("a", "b"), Key("ab")
	c.Put(other, []byte("another value"))
	misplaced, _ := os.ReadFile(c.path(other))
	for name, damage := range map[string]func([]byte) []byte{
		"emptied":     func([]byte) []byte { return nil },
		"cut short":   func(data []byte) []byte { return data[:len(data)-1] },
		"a bit wrong": func(data []byte) []byte { data[len(data)-1] ^= 1; return data },
		"misplaced":   func([]byte) []byte { return misplaced },
	} {
		c.Put(key, []byte("value"))
		if got, found := c.Get(key); !found || string(got) != "value" {
			t.Fatalf("before it is %s, Get = %q, %v", name, got, found)
		}
		data, _ := os.ReadFile(c.path(key))
		if err := os.WriteFile(c.path(key), damage(data), 0o644); err != nil {
			t.Fatal(err)
		}
		if got, found := c.Get(key); found {
			t.Errorf("an entry that is %s gives %q", name, got)
		}
	}
}

func TestACacheThatCannotBeWrittenKeepsNothing(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	for _, c := range []*Cache{nil, At(file)} {
		c.Put(Key("k"), []byte("value"))
		c.Trim()
		if _, found := c.Get(Key("k")); found {
			t.Errorf("%v kept a value", c)
		}
	}
}

func TestTrimRemovesOnlyOldEntries(t *testing.T) {
	c, old, fresh := At(t.TempDir()), Key("old"), Key("fresh")
	c.Put(old, nil)
	c.Put(fresh, nil)
	foreign := filepath.Join(filepath.Dir(c.path(old)), "notes.txt")
	if err := os.WriteFile(foreign, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	longAgo := time.Now().Add(-2 * maxAge)
	for _, path := range []string{c.path(old), foreign} {
		if err := os.Chtimes(path, longAgo, longAgo); err != nil {
			t.Fatal(err)
		}
	}
	c.Trim()
	for path, want := range map[string]bool{c.path(old): false, c.path(fresh): true, foreign: true} {
		if _, err := os.Stat(path); (err == nil) != want {
			t.Errorf("%s: kept is %v, want %v", path, err == nil, want)
		}
	}
}
