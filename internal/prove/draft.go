package prove

import (
	"context"
	"slices"
	"sync"

	"focc/emit/coq"
	"focc/internal/oblige"
	"focc/syntax"
)

// refuseUntranslatable gives the error that check would, for a program that Coq cannot take.
func (r *run) refuseUntranslatable(context.Context) error {
	_, err := coq.Outline(r.list, r.Name, nil, r.isLeftOut)
	return err
}

// draft takes the place of check and audit where Coq is not asked. It calls nothing proved.
func (r *run) draft(context.Context) error {
	for _, o := range r.list.Obligations {
		if o.Kind == oblige.Assumption {
			continue
		}
		result := &Result{Obligation: o, Own: Open, Reasons: r.failures(o)}
		isUnsure := func(goal *oblige.Goal) bool { return r.byGoal[goal] == nil || !r.byGoal[goal].isFound() }
		if len(result.Reasons) > 0 {
			result.Own = Failed
		} else if len(o.Goals()) > 0 && !slices.ContainsFunc(o.Goals(), isUnsure) {
			result.Own = Found
		}
		result.Status = result.Own
		r.results = append(r.results, result)
	}
	return nil
}

// isFound reports whether the script is the prover's, and Coq can be expected to accept it.
func (a *attempt) isFound() bool { return a.isClosed() && !a.script.Written }

// News is what the search has settled about an obligation, before Coq is asked.
type News struct {
	At             syntax.Span // in the program as it was given
	Title          string
	Counterexample string // "" if a proof was found
}

// A herald tells the news of one program.
type herald struct {
	mutex sync.Mutex
	found map[*oblige.Goal]bool
	back  func(syntax.Span) syntax.Span // leads from a completed program to the one that was given; may be nil
}

// announce tells of an obligation when one of its goals is refuted, or the last of them has a proof.
func (r *run) announce(a *attempt) {
	o := a.goal.Obligation
	if r.News == nil || !r.isAskedFor(o) || a.isGeneral() {
		return
	}
	h := r.herald
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.found[a.goal] = a.isFound()
	isOpen := func(goal *oblige.Goal) bool { return !h.found[goal] }
	if a.counterexample == "" && slices.ContainsFunc(o.Goals(), isOpen) {
		return
	}
	news := News{o.Span, o.Title(), a.counterexample}
	if h.back != nil {
		news.At = h.back(news.At)
	}
	r.News(news)
}
