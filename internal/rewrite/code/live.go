package code

import (
	"fmt"
	"slices"
)

// This pass finds which registers are live at each instruction. Both tiers depend on it for more than
// speed: the live registers are the only ones that a pause shows to the collector, and the only ones that a
// call preserves. A register left out would hold a stale address, and one too many might hold no term.
//
// The sets grow from empty, by sweeps from the last instruction to the first, until none changes. An
// instruction whose result is not needed makes nothing live, so a whole chain of them goes at once.

// finish makes a function of instructions whose targets are indexes. It finds the live registers,
// and drops the instructions that have no effect.
func finish(id int32, params int, instrs []Instr) *Function {
	for changed := true; changed; {
		changed = false
		for pc := len(instrs) - 1; pc >= 0; pc-- {
			if live := liveOnArrival(instrs, pc); len(live) != len(instrs[pc].Live) {
				instrs[pc].Live, changed = live, true
			}
		}
	}
	if live := instrs[0].Live; len(live) > 0 && int(live[len(live)-1]) >= params {
		panic(fmt.Sprintf("function %d reads register %d before it is set", id, live[len(live)-1]))
	}
	for pc := range instrs {
		in := &instrs[pc]
		if in.Op == Call || in.Op == Do {
			in.Kept = liveAcross(instrs, pc)
		}
		if len(in.Args) > 0 {
			in.A, in.B = in.Args[0], in.Args[min(1, len(in.Args)-1)]
		}
	}
	return &Function{ID: id, Params: params, Code: compact(instrs)}
}

// idle reports whether an instruction can be left out.
func idle(instrs []Instr, pc int) bool {
	in := &instrs[pc]
	if in.Op == Jump {
		return int(in.Target) == pc+1
	}
	pure := in.Op <= Raise || in.Op >= Add && in.Op <= Mod && in.Target == NoTarget
	return pure && !Contains(instrs[pc+1].Live, in.Dst)
}

func liveOnArrival(instrs []Instr, pc int) []Reg {
	live := liveAcross(instrs, pc)
	if idle(instrs, pc) {
		return live
	}
	for _, r := range instrs[pc].Args {
		if at, found := slices.BinarySearch(live, r); !found && r >= 0 {
			live = slices.Concat(live[:at], []Reg{r}, live[at:])
		}
	}
	return live
}

// liveAcross lists the registers that are needed after an instruction and not set by it.
func liveAcross(instrs []Instr, pc int) []Reg {
	in := &instrs[pc]
	var live []Reg
	if in.Continues() {
		live = instrs[pc+1].Live
		if at, found := slices.BinarySearch(live, in.Dst); found {
			live = slices.Concat(live[:at], live[at+1:])
		}
	}
	if in.Target != NoTarget {
		live = union(live, instrs[in.Target].Live)
	}
	for _, target := range in.Table {
		live = union(live, instrs[target].Live)
	}
	return live
}

// Contains reports whether r is in a list of live registers.
func Contains(live []Reg, r Reg) bool {
	_, found := slices.BinarySearch(live, r)
	return found
}

func union(a, b []Reg) []Reg {
	if len(a) < len(b) {
		a, b = b, a
	}
	if !slices.ContainsFunc(b, func(r Reg) bool { return !Contains(a, r) }) {
		return a
	}
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

// compact drops the idle instructions. A jump to one of them goes to the next that is kept.
func compact(instrs []Instr) []Instr {
	moved := make([]int32, len(instrs)+1)
	for pc := range instrs {
		moved[pc+1] = moved[pc]
		if !idle(instrs, pc) {
			moved[pc+1]++
		}
	}
	kept := make([]Instr, 0, moved[len(instrs)])
	for pc, in := range instrs {
		if moved[pc+1] > moved[pc] {
			in.retarget(func(target int32) int32 { return moved[target] })
			kept = append(kept, in)
		}
	}
	return kept
}

// retarget replaces each place that the instruction can jump to.
func (in *Instr) retarget(replace func(int32) int32) {
	if in.Target != NoTarget {
		in.Target = replace(in.Target)
	}
	for i, target := range in.Table {
		in.Table[i] = replace(target)
	}
}
