// Package show prints normal forms for people to read.
package show

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"focc/deps"
	"focc/internal/base/suggest"
	"focc/internal/oblige/duty"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// Find returns the species or the collection with the given name: the last among units, where the
// name may be written unit#name. A collection hides a species of its name.
func Find(units []*species.Unit, name string) (species.Item, error) {
	var found species.Item
	var names []string
	for unit, item := range named(units) {
		own := Name(item)
		names = append(names, own)
		if own == name || unit.Name+"#"+own == name {
			found = item
		}
	}
	if found != nil {
		return found, nil
	}
	d := syntax.Errorf(syntax.Span{}, "unbound", "there is no species or collection %s", name)
	return nil, suggest.Hint(d, name, slices.Values(names))
}

func named(units []*species.Unit) iter.Seq2[*species.Unit, species.Item] {
	return func(yield func(*species.Unit, species.Item) bool) {
		for _, unit := range units {
			for _, item := range unit.Items {
				if Name(item) != "" && !yield(unit, item) {
					return
				}
			}
		}
	}
}

// Name returns the name of a species or a collection, and "" for any other item.
func Name(item species.Item) string {
	switch item := item.(type) {
	case *species.Species:
		if !item.Anonymous {
			return item.Name
		}
	case *species.Collection:
		return item.Name
	}
	return ""
}

// Instance returns what holds the fields of a species or a collection.
func Instance(item species.Item) species.Instance {
	if collection, ok := item.(*species.Collection); ok {
		return collection.Implements
	}
	return species.Instance{Species: item.(*species.Species)}
}

// NormalForm returns the heading of a species or a collection, and then each field in order.
func NormalForm(item species.Item) string {
	instance := Instance(item)
	lines := []string{Heading(item) + " ="}
	add := func(heading string, details ...string) {
		lines = append(lines, "  "+heading)
		for _, detail := range details {
			lines = append(lines, "      "+detail)
		}
	}
	if rep := instance.Rep(); rep != nil {
		add("rep = "+typing.FormatType(rep)+Invariant(instance), "defined in "+instance.Species.RepOrigin.Name)
	} else {
		add("rep", "declared in "+instance.Species.RepOrigin.Name)
	}
	for _, f := range instance.Fields() {
		add(Declaration(f), Details(f)...)
	}
	return strings.Join(lines, "\n") + "\nend\n"
}

// Invariant returns what follows the type in the definition of the carrier, which may be nothing.
func Invariant(instance species.Instance) string {
	v := instance.Invariant()
	if v == nil {
		return ""
	}
	return fmt.Sprintf(" invariant %s : %s default %s",
		v.Holds.Params[0].Name, typing.Format(v.Holds.Body), typing.Format(v.Default))
}

// Heading returns the first line of a species or a collection, up to its fields.
func Heading(item species.Item) string {
	if collection, ok := item.(*species.Collection); ok {
		implements := collection.Implements
		if implements.Species.Anonymous && len(implements.Species.Parents) > 0 {
			implements = implements.Species.Parents[0]
		}
		return fmt.Sprintf("collection %s implements %s", collection.Name, implements)
	}
	s := item.(*species.Species)
	heading := "species " + s.Name
	if len(s.Params) > 0 {
		heading += "(" + join(s.Params, parameter) + ")"
	}
	if len(s.Parents) > 0 {
		heading += " inherits " + join(s.Parents, species.Instance.String)
	}
	return heading
}

func join[T any](parts []T, format func(T) string) string {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = format(part)
	}
	return strings.Join(texts, ", ")
}

func parameter(p typing.Param) string {
	switch {
	case p.Entity != nil:
		return p.Entity.Name + " in " + typing.FormatType(p.Entity.Type)
	case p.Carrier.Methods == nil:
		return p.Carrier.Name
	}
	return p.Carrier.Name + " is " + species.InterfaceOf(p.Carrier).String()
}

// Declaration returns what kind of field f is, with its type or its statement.
func Declaration(f species.Field) string {
	heading := Keyword(f) + " " + typing.FormatName(f.Name)
	if f.IsStatement() {
		return heading + " : " + typing.Format(f.Statement())
	}
	if f.Returns() != nil {
		return heading + Result(f)
	}
	return heading + " in " + typing.FormatType(f.Type())
}

// Result returns what follows the name of a collection field: its parameters, and what it implements.
func Result(f species.Field) (text string) {
	if params := f.Function().Params; len(params) > 0 {
		entity := func(p *typing.Local) string { return parameter(typing.Param{Entity: p}) }
		text = "(" + join(params, entity) + ")"
	}
	return text + " implements " + f.Returns().Local.Written.Implements.Excerpt()
}

// Keyword returns the words that would introduce f in a source.
func Keyword(f species.Field) string {
	if f.Decl.Private {
		return "private " + publicKeyword(f)
	}
	return publicKeyword(f)
}

func publicKeyword(f species.Field) string {
	keyword := "let"
	switch {
	case f.IsStatement() && f.Def == nil:
		return "property"
	case f.IsStatement():
		return "theorem"
	case f.Returns() != nil:
		return "collection"
	case f.Def == nil:
		keyword = "sig"
	case f.Def.Group.Rec:
		keyword = "let rec"
	}
	if f.Decl.Logical {
		keyword = "logical " + keyword
	}
	if f.Final {
		keyword = "final " + keyword
	}
	return keyword
}

// Details returns a line each for the origin of a field, its let rec, its dependencies and its erased proof.
func Details(f species.Field) []string {
	lines := []string{origin(f)}
	if f.Def != nil && len(f.Def.Names()) > 1 {
		lines = append(lines, "let rec of "+join(f.Def.Names(), typing.FormatName)+", formed in "+f.Def.Species.Name)
	}
	var decl, def []deps.Use
	for _, use := range Cited(f) {
		if use.Def {
			def = append(def, use)
		} else {
			decl = append(decl, use)
		}
	}
	if len(decl) > 0 {
		lines = append(lines, "decl: "+join(decl, deps.Use.String))
	}
	if len(def) > 0 {
		lines = append(lines, "def: "+join(def, deps.Use.String))
	}
	if e := f.Erased; e != nil {
		what := "termination proof"
		if f.IsStatement() {
			what = "proof"
		}
		lines = append(lines, fmt.Sprintf("the %s at %s is erased in %s: %s at %s",
			what, e.Proof.Position(), e.In.Name, e.Cause(), e.At.Position()))
	}
	return lines
}

// Cited is the dependencies of f as the source says them: the properties of an invariant are the
// definition of rep.
func Cited(f species.Field) deps.Set {
	var uses deps.Collector
	for _, use := range f.Deps() {
		if duty.IsGivenByInvariant(use.Name) && use.Name != typing.Pack && use.Name != typing.Unpack {
			use.Key, use.Def = deps.Rep, true
		}
		uses.Add(use)
	}
	return uses.Set
}

func origin(f species.Field) string {
	declared := "declared in " + f.Decl.Species.Name
	if f.IsStatement() {
		declared = "stated in " + f.Decl.Species.Name
	}
	if f.Author == nil {
		return declared
	}
	defined := "defined in " + f.Author.Name
	if f.Def.Proof != nil {
		defined = offer(f.Def.Proof) + " in " + f.Author.Name
	}
	if f.Author == f.Decl.Species {
		return defined
	}
	return declared + ", " + defined
}

// offer says what the source gives as a proof. It never says "proved", since Coq has not been asked.
func offer(proof *typing.Proof) string {
	switch {
	case proof.Kind == syntax.Assumed:
		return "assumed"
	case proof.Kind == syntax.Script:
		return "proof (script)"
	case proof.Kind != syntax.Steps:
		return "proof (auto)"
	case hasAssumedStep(proof):
		return "proof (steps, some assumed)"
	}
	return "proof (steps)"
}

func hasAssumedStep(proof *typing.Proof) bool {
	return slices.ContainsFunc(proof.Steps, func(step *typing.Step) bool {
		return step.Proof.Kind == syntax.Assumed || hasAssumedStep(step.Proof)
	})
}
