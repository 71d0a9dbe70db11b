package typing

// The predefined types without parameters. Each is one pointer, so Expand(t) == Int tests for it.
var (
	Int    = opaque("int")
	Bool   = opaque("bool")
	String = opaque("string")
	Unit   = opaque("unit")
	Float  = opaque("float")
	Char   = opaque("char")
	Prop   = opaque("prop")

	// Unknown is the type of what had an error. It agrees with every type, so that the error is
	// reported once. No accepted program holds it.
	Unknown = opaque("?")
)

// The predefined variants and their constructors.
var (
	List, Nil, Cons    = container("list", "[]", "::", true)
	Option, None, Some = container("option", "None", "Some", false)
)

var opaqueTypes = []Type{Int, Bool, String, Unit, Float, Char}

func opaque(name string) Type { return &Named{Def: &TypeDef{Name: name}} }

func container(name, emptyName, fullName string, recursive bool) (def *TypeDef, empty, full *Constructor) {
	element := &Var{Name: "a"}
	def = &TypeDef{Name: name, Params: []*Var{element}}
	empty = &Constructor{Name: emptyName, Of: def}
	full = &Constructor{Name: fullName, Of: def, Args: []Type{element}}
	if recursive {
		full.Args = append(full.Args, &Named{def, []Type{element}})
	}
	def.Constructors = []*Constructor{empty, full}
	return def, empty, full
}

// apply returns def applied to args, keeping each predefined type one pointer.
func (def *TypeDef) apply(args []Type) Type {
	for _, t := range opaqueTypes {
		if t.(*Named).Def == def {
			return t
		}
	}
	return &Named{def, args}
}

// universe holds the names that every .foc unit starts with. A .fcl unit starts with none: it gets
// them from the unit basics.
var universe = func() map[key]any {
	names := map[key]any{
		{types, "list"}: List, {types, "option"}: Option,
		{values, "::"}: Cons, {values, "None"}: None, {values, "Some"}: Some,
		{values, "and"}: And.scheme(), {values, "or"}: Or.scheme(),
	}
	for _, t := range []Type{Int, Bool, String, Unit} {
		names[key{types, t.(*Named).Def.Name}] = t.(*Named).Def
	}
	for op, info := range primitives {
		if info.predefined != "" {
			names[key{values, info.predefined}] = op.scheme()
		}
	}
	return names
}()
