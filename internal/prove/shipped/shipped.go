// Package shipped reads and writes the proofs of the library that come with focc: one file for each unit.
//
// A proof is stored under a digest of the problem that it solves, as the prover sees that. So it outlasts
// any change to the search, and a goal that has changed finds none. Nothing here is trusted, since Coq
// checks these proofs like any others.
package shipped

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"sync"

	"focc/internal/prove/cache"
	"focc/stdlib"
)

// Proofs holds the scripts of one unit, by the Key of their problems.
type Proofs map[string]string

// Key returns the digest of the text of a problem.
func Key(problem string) string { return cache.Key(problem)[:32] }

// Path returns where the file of a unit is, within the library's folder.
func Path(unit string) string { return "proofs/" + unit + ".json.gz" }

// readers holds, for each unit that was asked for, a function that reads its file once.
var readers sync.Map

// Of returns the proofs of the unit with a name. There are none if its file is missing or damaged.
func Of(unit string) Proofs {
	read, _ := readers.LoadOrStore(unit, sync.OnceValue(func() Proofs {
		data, _ := stdlib.Proofs.ReadFile(Path(unit))
		return decode(data)
	}))
	return read.(func() Proofs)()
}

func decode(data []byte) (proofs Proofs) {
	text, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil || json.NewDecoder(text).Decode(&proofs) != nil {
		return nil
	}
	return proofs
}

// Encode returns the contents of a file, which are the same for the same proofs.
func (p Proofs) Encode() []byte {
	var data bytes.Buffer
	// Nothing here can fail: the level is valid, the values are plain, and they are written to memory.
	text, _ := gzip.NewWriterLevel(&data, gzip.BestCompression)
	encoder := json.NewEncoder(text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	_ = encoder.Encode(p)
	_ = text.Close()
	return data.Bytes()
}
