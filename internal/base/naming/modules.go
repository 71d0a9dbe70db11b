package naming

import "slices"

// latecomers are the units of the library that a released unit has come to open.
var latecomers = Set{"<stdlib>/arithmetic.foc": true, "<stdlib>/reduced_fractions.foc": true}

// InModuleOrder returns the units in the order in which they take the names of their modules. A program may have
// had a file of a latecomer's name before that was loaded with it, and its module has to keep that name.
func InModuleOrder[Unit any](units []Unit, path func(Unit) string) []Unit {
	isLate := func(unit Unit) bool { return latecomers[path(unit)] }
	early := slices.DeleteFunc(slices.Clone(units), isLate)
	late := slices.DeleteFunc(slices.Clone(units), func(unit Unit) bool { return !isLate(unit) })
	return append(early, late...)
}
