package induct

import (
	"slices"

	"focc/internal/prove/arith"
	"focc/internal/prove/sample"
)

// A conflict is some relations that no integers satisfy together, given what some calls mean.
type conflict struct {
	relations []int
	calls     []*expr
}

// A row is something that is known of the integers.
type row struct {
	choice
	origin int   // the index of the relation that says or mentions it
	call   *expr // that it describes, if any
}

// conflict finds one among the relations, or returns nil.
func (p *Prover) conflict(relations []relation) *conflict {
	var key uint64
	for _, r := range relations {
		key = sample.Mix(key, uint64(r.a.id)<<32|uint64(r.b.id))
		key = sample.Mix(key, uint64(r.role)<<32|uint64(p.truth(r.holds).id))
	}
	if done, known := p.conflicts[key]; known {
		return done
	}
	var rows []row
	var sides []*expr
	for i, r := range slices.Backward(relations) {
		rows = append(rows, row{choice: p.choiceOf(r), origin: i})
		// Coq knows of a quotient only through a relation that mentions it, so that counts as its origin.
		for _, e := range union(p.linear(r.a).sides, p.linear(r.b).sides) {
			if !slices.Contains(sides, e) {
				rows, sides = append(rows, row{p.describe(e), i, e}), append(sides, e)
			}
		}
	}
	var constraints []arith.Constraint
	var from []int
	for i, r := range rows {
		if len(r.choice) == 1 {
			constraints = append(constraints, r.choice[0]...)
			from = append(from, slices.Repeat([]int{i}, len(r.choice[0]))...)
		}
	}
	var found *conflict
	if used := p.refute(rows, constraints, from, 0); used != nil {
		found = &conflict{}
		for i, r := range rows {
			if slices.Contains(used, i) && !slices.Contains(found.relations, r.origin) {
				found.relations = append(found.relations, r.origin)
			}
			if slices.Contains(used, i) && r.call != nil && r.call.isDefined() {
				found.calls = append(found.calls, r.call)
			}
		}
	}
	p.conflicts[key] = found
	return found
}

// refute returns the rows of a contradiction, or nil. Each constraint comes from the row at its index in
// from. It makes cases on a further row only if a solution of the constraints violates that.
func (p *Prover) refute(rows []row, constraints []arith.Constraint, from []int, depth int) (used []int) {
	outcome := arith.Solve(constraints)
	p.work += 4 * (outcome.Work + len(constraints))
	for _, i := range outcome.Conflict {
		used = append(used, from[i])
	}
	if used != nil || depth == maxChoices || p.tired() {
		return used
	}
	var model arith.Model
	isViolated := func(c arith.Constraint) bool {
		if model == nil {
			model = outcome.Model()
		}
		sign := model.Value(c.Poly).Sign()
		return sign < 0 || c.Equality && sign > 0
	}
	isMet := func(member []arith.Constraint) bool { return !slices.ContainsFunc(member, isViolated) }
	for i, r := range rows {
		if len(r.choice) == 1 || slices.Contains(from, i) || slices.ContainsFunc(r.choice, isMet) {
			continue
		}
		for _, member := range r.choice {
			origins := slices.Concat(from, slices.Repeat([]int{i}, len(member)))
			part := p.refute(rows, slices.Concat(constraints, member), origins, depth+1)
			if !slices.Contains(part, i) {
				return part
			}
			used = append(used, part...)
		}
		return used
	}
	return nil
}
