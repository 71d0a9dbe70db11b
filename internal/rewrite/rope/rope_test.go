package rope

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"focc/internal/rewrite/heap"
)

// A model is a list beside the slice that it should equal.
type model struct {
	list heap.Word
	want []heap.Word
}

// newKind makes lists of small integers, whose sort is that of their greatest element.
func newKind(t *testing.T) *Kind {
	store, err := heap.NewStore(256 << 20)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(store.Free)
	return &Kind{Store: store, Symbol: 9, Empty: heap.Int(-1), SortOf: func(children []heap.Word) (sort int) {
		for _, child := range children {
			if child.IsInt() {
				sort = max(sort, int(child.Int()))
			} else {
				sort = max(sort, child.Sort())
			}
		}
		return sort
	}}
}

func (m model) check(t *testing.T, k *Kind, random *rand.Rand) {
	t.Helper()
	if got := k.Append(nil, m.list); !slices.Equal(got, m.want) || k.Len(m.list) != len(m.want) {
		t.Fatalf("got %v, want %v", got, m.want)
	}
	if len(m.want) < 2 {
		return
	}
	if i := random.IntN(len(m.want)); k.At(m.list, i) != m.want[i] || m.list.Sort() != int(slices.Max(m.want).Int()) {
		t.Fatalf("element %d or the sort of %v is wrong", i, m.want)
	}
}

func randomModel(k *Kind, random *rand.Rand, sorted bool) model {
	want := make([]heap.Word, random.IntN(1<<random.IntN(11)))
	for i := range want {
		want[i] = heap.Int(1 + random.Int64N(3000))
	}
	if sorted {
		slices.Sort(want)
		return model{k.BuildBag(slices.Clone(want)), want}
	}
	return model{k.Build(slices.Clone(want)), want}
}

func TestSequencesAgainstSlices(t *testing.T) {
	k, random := newKind(t), rand.New(rand.NewPCG(4, 4))
	m, old := randomModel(k, random, false), randomModel(k, random, false)
	for range 20_000 {
		n, e := len(m.want), heap.Int(1+random.Int64N(3000))
		lo, hi := min(random.IntN(3), n), n
		switch step := random.IntN(100); {
		case step < 25:
			m = model{k.Concat(m.list, e), append(slices.Clip(m.want), e)}
		case step < 50:
			m = model{k.Concat(e, m.list), slices.Concat([]heap.Word{e}, m.want)}
		case step < 54 && n < 3000:
			m, old = model{k.Concat(old.list, m.list), slices.Concat(old.want, m.want)}, m
		case step < 60:
			other := randomModel(k, random, false)
			m = model{k.Concat(m.list, other.list), slices.Concat(m.want, other.want)}
		case step < 66:
			lo = random.IntN(n + 1)
			hi = lo + random.IntN(n-lo+1)
			fallthrough
		default:
			hi = max(lo, hi-random.IntN(2))
			m = model{k.Slice(m.list, lo, hi), m.want[lo:hi]}
		}
		m.check(t, k, random)
	}
}

func nextRepeat(elements []heap.Word, i int) int {
	for i < len(elements) && (i+1 == len(elements) || elements[i] != elements[i+1]) {
		i++
	}
	return i
}

func TestBagsAgainstSlices(t *testing.T) {
	k, random := newKind(t), rand.New(rand.NewPCG(5, 5))
	k.Compare = cmp.Compare[heap.Word]
	m := randomModel(k, random, true)
	for range 5_000 {
		n := len(m.want)
		var part, rest []heap.Word
		for odds, i := 1+random.IntN(1<<random.IntN(10)), 0; i < n; i++ {
			if random.IntN(odds) == 0 {
				part = append(part, m.want[i])
			} else {
				rest = append(rest, m.want[i])
			}
		}
		switch step := random.IntN(5); {
		case step < 2 || n == 0:
			other := randomModel(k, random, true)
			if n > 0 && random.IntN(3) == 0 { // all of it comes at the end
				for i := range other.want {
					other.want[i] = heap.Int(min(m.want[n-1].Int()+int64(n%2+i/32), heap.MaxSort))
				}
				other.list = k.BuildBag(slices.Clone(other.want))
			}
			both := slices.Concat(m.want, other.want)
			m = model{k.Merge(m.list, other.list, false), slices.Sorted(slices.Values(both))}
		case step == 2:
			i, found := k.Search(m.list, m.want[random.IntN(n)], k.Compare)
			if !found || i > 0 && m.want[i-1] == m.want[i] {
				t.Fatalf("the search in %v gave %d, %v", m.want, i, found)
			}
			m = model{k.Delete(m.list, i), slices.Concat(m.want[:i], m.want[i+1:])}
		case step == 3:
			m = model{k.Without(m.list, k.BuildBag(part), 1), rest}
		default:
			if k.Subtract(m.list, k.Build(slices.Insert(slices.Clone(part), 0, heap.Int(0))), false) != 0 {
				t.Fatal("an element that is not there was subtracted")
			}
			m = model{k.Subtract(m.list, k.BuildBag(part), false), rest}
		}
		m.check(t, k, random)
		if len(m.want) > 1 {
			i := random.IntN(len(m.want)) * random.IntN(2)
			if got := k.NextRepeat(m.list, i); got != nextRepeat(m.want, i) {
				t.Fatalf("the first repeat from %d in %v is not at %d", i, m.want, got)
			}
		}
		if k.IsDistinct(m.list) && len(slices.Compact(slices.Clone(m.want))) != len(m.want) {
			t.Fatalf("%v is marked as distinct", m.want)
		}
	}
}

// A list that is taken apart from its front passes through each leaf of its middle.
func TestSequencesAreUsedUpFromTheFront(t *testing.T) {
	k, random := newKind(t), rand.New(rand.NewPCG(6, 6))
	for range 40 {
		for m := randomModel(k, random, false); len(m.want) > 0; m.check(t, k, random) {
			lo := 1 + random.IntN(min(len(m.want), maxTrim))
			hi := max(lo, len(m.want)-random.IntN(8)/7)
			m = model{k.Slice(m.list, lo, hi), m.want[lo:hi]}
		}
	}
}

// Bags of a few kinds of element pass back and forth between leaves, tallies and trees.
func TestTalliesAgainstSlices(t *testing.T) {
	k, random := newKind(t), rand.New(rand.NewPCG(7, 7))
	k.Compare, k.Sort = cmp.Compare[heap.Word], 1
	m, old, tallies := model{list: k.Empty}, model{list: k.Empty}, 0
	for range 20_000 {
		n, other := len(m.want), old
		switch step := random.IntN(12); {
		case step < 5 || n < 2:
			other.want = make([]heap.Word, 1+random.IntN(1<<random.IntN(6)))
			for i, kinds := 0, []int64{2, 2, 5, 5, 5, 200}[random.IntN(6)]; i < len(other.want); i++ {
				other.want[i] = heap.Int(random.Int64N(kinds))
			}
			slices.Sort(other.want)
			other.list = k.BuildBag(slices.Clone(other.want))
			fallthrough
		case step == 5 && n < 500:
			both := slices.Sorted(slices.Values(slices.Concat(m.want, other.want)))
			m, old = model{k.Merge(m.list, other.list, false), both}, m
		case step < 9:
			i := random.IntN(n - 1)
			m = model{k.Delete(m.list, i, n-1), slices.Concat(m.want[:i], m.want[i+1:n-1])}
		default:
			lo := random.IntN(n)
			hi := lo + random.IntN(n-lo+1)
			m = model{k.Slice(m.list, lo, hi), m.want[lo:hi]}
		}
		if got := k.Append(nil, m.list); !slices.Equal(got, m.want) {
			t.Fatalf("got %v, want %v", got, m.want)
		}
		if !k.isTally(m.list) {
			continue
		}
		tallies++
		i, key := random.IntN(len(m.want)), heap.Int(random.Int64N(6))
		at, found := k.Search(m.list, key, k.Compare)
		wantAt, wantFound := slices.BinarySearch(m.want, key)
		repeat := nextRepeat(m.want, i)
		if first, count := k.Copies(m.list, key); (count > 0) != wantFound || wantFound && first != wantAt {
			t.Fatalf("%v does not have %d of %v from %d on", m.want, count, key, first)
		}
		before, sum := m.want, slices.Sorted(slices.Values(append([]heap.Word{key, key, m.want[i]}, m.want...)))
		added := k.AddToTally([]heap.Word{key, k.Empty, m.list, m.want[i], key})
		if !slices.Equal(k.Append(nil, added), sum) || !slices.Equal(k.Append(nil, m.list), before) {
			t.Fatalf("to add %v twice and %v to %v went wrong", key, m.want[i], before)
		}
		if at != wantAt || found != wantFound || k.At(m.list, i) != m.want[i] || k.NextRepeat(m.list, i) != repeat {
			t.Fatalf("%v is misread at %d, or for %v", m.want, i, key)
		}
	}
	if tallies < 1000 {
		t.Errorf("only %d bags were tallies", tallies)
	}
}
