package species

import "slices"

// A nameList is a persistent set of names. Lists that come from one ancestor share their tail.
type nameList struct {
	name   string
	next   *nameList
	length int
}

func (l *nameList) size() int {
	if l == nil {
		return 0
	}
	return l.length
}

func (l *nameList) with(name string) *nameList { return &nameList{name, l, l.size() + 1} }

// union takes time in the parts of the two lists that they do not share.
func (l *nameList) union(other *nameList) *nameList {
	if l == other {
		return l
	}
	result, present := l, map[string]bool{}
	var extra []string
	for l != other {
		if l.size() >= other.size() {
			present[l.name], l = true, l.next
		} else {
			extra, other = append(extra, other.name), other.next
		}
	}
	for _, name := range slices.Backward(extra) {
		if !present[name] {
			present[name], result = true, result.with(name)
		}
	}
	return result
}
