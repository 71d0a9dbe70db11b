package typing

// The primitives on integers that the library offers. They are not exported, since only the library's
// unit names them: a back end knows each by its text.
const (
	gcd        Primitive = "gcd"         // not negative
	power      Primitive = "power"       // 0 for a negative exponent
	shiftLeft  Primitive = "shift_left"  // a negative count shifts to the right
	shiftRight Primitive = "shift_right" // rounds down; a negative count shifts to the left
	lowBits    Primitive = "low_bits"    // a % power(2, n)
	squareRoot Primitive = "sqrt"        // rounds down; 0 for a negative number
	bitLength  Primitive = "bit_length"  // of the absolute value
)

// arithmeticUnit is the unit of the library that gives these primitives their public names.
const arithmeticUnit = "arithmetic"

// offerPrimitives lets the library's unit of arithmetic write primitive_gcd and the like. They are visible
// there but not defined, so a unit that opens it does not get them. The unit is known by its name alone, so
// that its source can also be checked as a file. That is sound, since no source can say what a primitive means.
func (s *Scope) offerPrimitives() {
	if s.unit != arithmeticUnit {
		return
	}
	for _, op := range []Primitive{gcd, power, shiftLeft, shiftRight, lowBits, squareRoot, bitLength, Min, Max} {
		s.visible[key{values, "primitive_" + string(op)}] = op.scheme()
	}
}

// arraysSource is the embedded unit of arrays. Back ends choose how to keep an array, so its constructor is
// for that unit alone.
const arraysSource = "<stdlib>/arrays.foc"

// hideIfPrimitive keeps a constructor that has just been defined from other units, if it is that of arrays.
func (s *Scope) hideIfPrimitive(c *Constructor) {
	if c.Source != nil && c.Source.Name == arraysSource {
		delete(s.defined, key{values, c.Name})
	}
}
