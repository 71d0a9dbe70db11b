package heap

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func newStore(t *testing.T, limit int64) *Store {
	s, err := NewStore(limit)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Free)
	s.Begin(limit)
	return s
}

// A model is the copy of a term in Go's own heap, which the collector cannot touch.
type model struct {
	leaf   Word // a small integer or a numeral; 0 for a node
	header Word
	raw    []byte
	fields []*model
	value  *model // of a suspended node that has been updated
}

// A mutator changes a store at random, and keeps a model of each term that it holds.
type mutator struct {
	*Store
	random       *rand.Rand
	stack, roots []*model
}

func (m *mutator) onStack(i int) Word { return *m.Store.stack.end.At(-1 - i) }

// pick returns a leaf or a term that is on the stack.
func (m *mutator) pick() (Word, *model) {
	if len(m.stack) == 0 || m.random.IntN(4) == 0 {
		// The numeral has the bits of an address in the nursery, but for its tag.
		leaf := []Word{Int(m.random.Int64N(100) - 50), m.Young | 2, m.Young | 1}[m.random.IntN(3)]
		return leaf, &model{leaf: leaf}
	}
	i := m.random.IntN(len(m.stack))
	return m.onStack(i), m.stack[i]
}

func (m *mutator) push(w Word, copied *model) {
	m.Push(w)
	m.stack = append(m.stack, copied)
}

func (m *mutator) newNode(flags Word) (Word, *model) {
	fields := make([]Word, 1+m.random.IntN(6))
	node := &model{header: Header(m.random.IntN(1000), m.random.IntN(50), len(fields)) | flags}
	node.fields = make([]*model, len(fields))
	for i := range fields {
		fields[i], node.fields[i] = m.pick()
	}
	return m.New(node.header, fields...), node
}

func (m *mutator) step() {
	switch m.random.IntN(8) {
	case 0, 1:
		m.push(m.newNode(0))
	case 2:
		m.push(m.newNode(Suspended))
	case 3:
		text := bytes.Repeat([]byte{byte(m.random.Uint32())}, m.random.IntN(20))
		w := m.AllocRaw(7, 1, len(text))
		copy(w.Bytes(), text)
		m.push(w, &model{header: w.Header(), raw: text})
	case 4:
		// The value is young, and only the suspended node, which may be old, leads to it.
		if w, node := m.pick(); node.header&Suspended != 0 && node.value == nil {
			var value Word
			value, node.value = m.newNode(0)
			m.Update(w, value)
		}
	case 5:
		w, node := m.pick()
		m.Roots, m.roots = append(m.Roots, w), append(m.roots, node)
	default:
		if len(m.stack) > 0 {
			m.Pop()
			m.stack = m.stack[:len(m.stack)-1]
		}
	}
}

// agrees compares a term with its model. What was shared must still be: seen has the address of each node.
func agrees(w Word, want *model, seen map[*model]Word) bool {
	if want.leaf != 0 {
		return w == want.leaf
	}
	if want.value != nil {
		return agrees(w.Deref(), want.value, seen)
	}
	if address, known := seen[want]; known {
		return w == address
	}
	seen[want] = w
	if !w.IsNode() || w.Header() != want.header {
		return false
	}
	if w.Has(Raw) {
		return bytes.Equal(w.Bytes(), want.raw)
	}
	for i, field := range want.fields {
		if !agrees(w.Field(i), field, seen) {
			return false
		}
	}
	return true
}

func TestCollectionKeepsWhatIsReachable(t *testing.T) {
	for seed := range uint64(10) {
		m := &mutator{Store: newStore(t, 64*megabyte), random: rand.New(rand.NewPCG(seed, 0))}
		// Under stress every eighth collection is a major one, and what was left behind is wiped.
		m.Stress = true
		m.Begin(64 * megabyte)
		for round := range 60 {
			for range 10 {
				m.step()
			}
			if !m.Collect() {
				t.Fatalf("seed %d: the store is full", seed)
			}
			seen := map[*model]Word{}
			for i, want := range m.stack {
				if !agrees(m.onStack(i), want, seen) {
					t.Fatalf("seed %d, round %d: term %d of the stack has changed", seed, round, i)
				}
			}
			for i, want := range m.roots {
				if !agrees(m.Roots[i], want, seen) {
					t.Fatalf("seed %d, round %d: root %d has changed", seed, round, i)
				}
			}
		}
		if m.Collections < 50 {
			t.Fatalf("seed %d: only %d collections", seed, m.Collections)
		}
	}
}

func TestOnlyLiveTermsCountAgainstTheLimit(t *testing.T) {
	const limit = 2 * megabyte
	for _, keep := range []bool{false, true} {
		s, fits := newStore(t, limit), true
		s.Push(Int(0))
		for allocated := 0; allocated < 4*limit && fits; allocated += 3 * WordSize {
			tail := s.Pop()
			if !keep {
				tail = Int(0)
			}
			s.Push(s.New(Header(1, 0, 2), Int(1), tail))
			fits = !s.Due() || s.Collect()
		}
		if fits == keep {
			t.Errorf("with the nodes kept %v, four times the limit fits: %v", keep, fits)
		}
	}
}

func TestStaticCellKeepsItsValue(t *testing.T) {
	s := newStore(t, 64*megabyte)
	s.Stress = true
	s.Begin(64 * megabyte)
	cell := s.Static(func() Word { return s.New(Header(1, 0, 1)|Suspended, Int(0)) })
	s.Keep(cell)
	s.Collections = 1 // so that minor collections come first
	s.Update(cell, s.New(Header(2, 3, 1), Int(42)))
	for i := range 20 {
		s.New(Header(9, 0, 1), Int(0))
		s.Collect()
		if value := cell.Deref(); value.Symbol() != 2 || value.Sort() != 3 || value.Field(0) != Int(42) {
			t.Fatalf("the value is lost in collection %d", i)
		}
	}
}

func TestWordsKeepTheirParts(t *testing.T) {
	for _, n := range []int64{MinInt, -1, 0, 1, MaxInt} {
		if w := Int(n); !w.IsInt() || w.IsNode() || w.IsNumeral() || w.Int() != n {
			t.Errorf("the integer %d is the word %#x", n, w)
		}
	}
	w := Zero(MaxTowers - 1).Raise(MaxHeight).Raise(-3)
	if !w.IsNumeral() || w.Tower() != MaxTowers-1 || w.Height() != MaxHeight-3 || w.Over(Zero(0)) {
		t.Errorf("the numeral is the word %#x", w)
	}
	node := newStore(t, megabyte).Alloc(Header(1<<31-1, MaxSort, MaxFields) | Loose)
	node.SetSort(5)
	if node.Symbol() != 1<<31-1 || node.Sort() != 5 || node.Size() != MaxFields || !node.Has(Loose) || node.Has(Raw) {
		t.Errorf("the header is %#x", node.Header())
	}
}
