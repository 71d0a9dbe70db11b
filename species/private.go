package species

import (
	"slices"

	"focc/typing"
)

// Public returns those of Fields that are in the interface.
func (i Instance) Public() []Field {
	return slices.DeleteFunc(i.Fields(), func(f Field) bool { return f.Decl.Private })
}

func (i Instance) publicField(name string) (Field, bool) {
	f, ok := i.Field(name)
	return f, ok && !f.Decl.Private
}

// checkPublicStatements keeps private names out of the interface.
func (b *builder) checkPublicStatements() {
	for _, decl := range b.Declarations {
		for _, use := range decl.Deps {
			if !use.IsMethod() || decl.Private {
				continue
			}
			if named, ok := b.Field(use.Name); ok && named.Decl.Private {
				b.errorf(use.Span, "unbound", "the public statement %s cannot name the private %s",
					typing.FormatName(decl.Name), typing.FormatName(use.Name)).
					Notef(named.Decl.Span, "it is declared here").
					Hintf("make the statement private too, or say it through public methods")
			}
		}
	}
}
