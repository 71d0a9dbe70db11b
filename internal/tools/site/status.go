package site

import (
	"fmt"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/standing"
	"focc/species"
)

// A badge shows a status.
type badge struct{ Status, Text, Tooltip string }

func badges(marks []standing.Mark) []badge {
	return lists.Map(marks, func(m standing.Mark) badge { return badge{m.Word, m.String(), m.Statement} })
}

// totals counts the obligations of some units by their status.
func (s *site) totals(units ...*species.Unit) (totals []badge) {
	counts := map[string]int{}
	for _, o := range s.proofs.List.Of(units) {
		if o.Kind != oblige.Assumption {
			counts[s.proofs.Of(o, o.Species).Word]++
		}
	}
	for _, status := range standing.FromBestToWorst {
		if counts[status] > 0 {
			totals = append(totals, badge{Status: status, Text: fmt.Sprint(counts[status], " ", status)})
		}
	}
	return totals
}
