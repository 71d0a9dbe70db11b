// Package cache keeps results on disk, each under a digest of all that it depends on. An entry
// carries its own checksum, so one that is damaged, or cannot be read or written, is only a miss.
package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// Variable names the environment variable that holds the cache's folder.
const Variable = "FOCC_CACHE"

// An entry that has not been used for maxAge is removed. That is looked for once in trimEvery.
const (
	maxAge    = 30 * 24 * time.Hour
	trimEvery = 24 * time.Hour
)

// A Cache is a folder of entries. Processes may share it. The nil Cache keeps nothing.
type Cache struct {
	dir    string
	memory *sync.Map // in place of the folder
}

// Default returns the user's cache, or nil if there is no place for one.
func Default() *Cache {
	if dir := os.Getenv(Variable); dir != "" {
		return At(dir)
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return nil
	}
	return At(filepath.Join(dir, "focc"))
}

// At returns the cache in a folder, which need not exist yet.
func At(dir string) *Cache { return &Cache{dir: dir} }

// InMemory returns an empty cache that ends with the process.
func InMemory() *Cache { return &Cache{memory: new(sync.Map)} }

// Key returns a digest of the parts.
func Key(parts ...string) string {
	hash := sha256.New()
	for _, part := range parts {
		fmt.Fprintf(hash, "%d:%s", len(part), part)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// Program identifies the executable at a path without running it.
func Program(path string) string {
	info, err := os.Stat(path)
	if err != nil {
		return path
	}
	return fmt.Sprint(path, info.Size(), info.ModTime().UnixNano())
}

func (c *Cache) path(key string) string { return filepath.Join(c.dir, key[:2], key) }

func checksum(key string, value []byte) []byte {
	hash := sha256.New()
	hash.Write([]byte(key))
	hash.Write(value)
	return hash.Sum(nil)
}

// Get returns the value that was put under key.
func (c *Cache) Get(key string) (value []byte, found bool) {
	if c == nil {
		return nil, false
	}
	if c.memory != nil {
		kept, found := c.memory.Load(key)
		value, _ = kept.([]byte)
		return value, found
	}
	data, err := os.ReadFile(c.path(key))
	if err != nil || len(data) < sha256.Size || !bytes.Equal(data[:sha256.Size], checksum(key, data[sha256.Size:])) {
		return nil, false
	}
	now := time.Now()
	_ = os.Chtimes(c.path(key), now, now)
	return data[sha256.Size:], true
}

// Put stores a value, if it can.
func (c *Cache) Put(key string, value []byte) {
	if c != nil && c.memory != nil {
		c.memory.Store(key, value)
		return
	}
	if c == nil || os.MkdirAll(filepath.Dir(c.path(key)), 0o755) != nil {
		return
	}
	file, err := os.CreateTemp(filepath.Dir(c.path(key)), key+".")
	if err != nil {
		return
	}
	_, err = file.Write(append(checksum(key, value), value...))
	if file.Close() != nil || err != nil || os.Rename(file.Name(), c.path(key)) != nil {
		_ = os.Remove(file.Name())
	}
}

// Trim removes the entries that have long been unused. It leaves alone any other file.
func (c *Cache) Trim() {
	if c == nil || c.memory != nil {
		return
	}
	stamp := filepath.Join(c.dir, "trimmed")
	if info, err := os.Stat(stamp); err == nil && time.Since(info.ModTime()) < trimEvery {
		return
	}
	if os.WriteFile(stamp, []byte(time.Now().Format(time.DateOnly)), 0o644) != nil {
		return
	}
	entries, _ := fs.Glob(os.DirFS(c.dir), "[0-9a-f][0-9a-f]/*")
	for _, entry := range entries {
		name, path := filepath.Base(entry), filepath.Join(c.dir, entry)
		if len(name) < 2*sha256.Size || name[:2] != filepath.Dir(entry) {
			continue
		}
		if _, err := hex.DecodeString(name[:2*sha256.Size]); err != nil {
			continue
		}
		if info, err := os.Stat(path); err == nil && time.Since(info.ModTime()) > maxAge {
			_ = os.Remove(path)
		}
	}
}
