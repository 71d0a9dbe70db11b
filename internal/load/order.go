package load

import (
	"slices"

	"focc/syntax"
)

type visit int

const (
	unseen visit = iota
	entered
	ordered
)

// order returns the unseen files that roots reach, each after its imports. It reports an import
// that closes a cycle, and cuts it.
func order(roots []*file, visits map[*file]visit) []*file {
	type step struct {
		from *file
		at   syntax.Span
	}
	var result []*file
	var path []step
	var enter func(f *file)
	enter = func(f *file) {
		if f == nil || visits[f] != unseen {
			return
		}
		visits[f] = entered
		enter(f.standIn)
		for i, ref := range f.imports {
			path = append(path, step{f, ref.Span})
			if ref.target != nil && visits[ref.target] == entered {
				cycle := path[slices.IndexFunc(path, func(s step) bool { return s.from == ref.target }):]
				d := f.diagnostics.Errorf(ref.Span, "cycle", "the unit %s imports itself", ref.target.name)
				for k, s := range cycle {
					d.Notef(s.at, "%s imports %s", s.from.name, cycle[(k+1)%len(cycle)].from.name)
				}
				d.Hintf("move what they share into a unit of its own")
				f.imports[i].target = nil
			}
			enter(f.imports[i].target)
			path = path[:len(path)-1]
		}
		visits[f] = ordered
		result = append(result, f)
	}
	for _, root := range roots {
		enter(root)
	}
	return result
}
