package species

import (
	"slices"

	"focc/deps"
	"focc/internal/base/suggest"
	"focc/syntax"
	"focc/typing"
)

// installFields merges the species' own fields, once typed, over what it inherits.
func (b *builder) installFields() {
	for _, p := range b.phrases {
		switch written := p.written.(type) {
		case *syntax.Let:
			p.installLet(written)
		case *syntax.Sig:
			member := (&ownMethod{phrase: p}).member()
			name := written.Name
			decl := &Declaration{
				Span:    name.Span,
				Doc:     written.Doc,
				Name:    name.Name,
				Type:    p.typ,
				Logical: member.Logical,
				Private: written.Private,
			}
			p.declare(decl)
		case *syntax.Theorem:
			name := written.Name
			decl := &Declaration{
				Span:      name.Span,
				Doc:       written.Doc,
				Name:      name.Name,
				Statement: p.statement,
				Logical:   true,
				Private:   written.Private,
			}
			f, ok := p.declare(decl)
			if ok && p.proof != nil {
				p.installProof(f, written.Name.Span)
			}
		case *syntax.Rep:
			if p.invariant != nil && p.RepOrigin != p.Species {
				p.checkSameInvariant(p.invariant, written.Span, written.Span)
			}
		case *syntax.Bad:
			for _, name := range written.Names {
				p.declare(&Declaration{Span: written.Span, Name: name, Type: typing.Unknown})
			}
		}
	}
	for _, p := range b.phrases {
		if written, ok := p.written.(*syntax.ProofOf); ok {
			for _, name := range written.Names {
				if _, isDuty := functionOf(name.Name); !isDuty {
					p.proveElsewhere(name)
				}
			}
		}
	}
}

// declare adds a method, or requires that the inherited one says the same. It returns the field,
// and false after an error.
func (p *phrase) declare(decl *Declaration) (Field, bool) {
	if own := p.own[decl.Name]; own == nil || own.Span != decl.Span {
		return Field{}, false
	}
	decl.Species = p.Species
	declared := Field{Name: decl.Name, Decl: decl}
	inherited, again := p.Field(decl.Name)
	if !again {
		var uses deps.Collector
		uses.Type(decl.Type, decl.Span)
		uses.Visitor().Walk(decl.Statement)
		if decl.Private && decl.Statement != nil {
			for _, use := range repUse(p.checker) {
				uses.Add(use)
			}
		}
		decl.Deps = uses.Set
		p.Declarations = append(p.Declarations, decl)
		p.put(declared)
		return declared, true
	}
	if decl.Private && !inherited.Decl.Private {
		p.errorf(decl.Span, "interface", "%s is inherited as public, so it cannot be private",
			typing.FormatName(decl.Name)).
			Notef(inherited.Decl.Span, "%s declares it here; drop \"private\", or choose another name",
				inherited.Decl.Species.Name)
	}
	if sameDeclaration(inherited, declared) || p.sameButForCarrier(inherited, declared) {
		return inherited, true
	}
	if !p.checker.Failed() && (p.group == nil || inherited.Decl.result == nil) {
		p.errorf(decl.Span, "type", "%s is given %s, but inherits %s",
			typing.FormatName(decl.Name), p.unit.describe(declared), p.unit.describe(inherited)).
			Notef(inherited.Decl.Span, "%s declares it here, and an heir cannot change that; choose another name",
				inherited.Decl.Species.Name)
	}
	return inherited, false
}

func (p *phrase) installLet(let *syntax.Let) {
	var members []Field
	for _, def := range p.group.Defs {
		decl := &Declaration{Span: def.Span, Doc: def.Doc, Name: def.Name, Type: def.Type, Logical: def.Logical}
		decl.Private, decl.result = let.Private, p.result
		if f, ok := p.declare(decl); ok {
			members = append(members, f)
		}
	}
	if len(members) < len(p.group.Defs) {
		return
	}
	definition := &Definition{Span: let.Span, Species: p.Species, Group: p.group}
	definition.collectDeps(repUse(p.checker))
	p.Definitions = append(p.Definitions, definition)
	for _, f := range members {
		p.define(f, definition, let.Final)
	}
}

// repUse returns the def-dependency on the carrier of what a checker has typed, if it has one.
func repUse(checker *typing.Checker) deps.Set {
	if at, used := checker.RepUse(); used {
		return deps.Set{{Key: deps.Rep, Def: true, Span: at}}
	}
	return nil
}

// collectDeps sets the dependencies of d to more, and those that its terms show.
func (d *Definition) collectDeps(more ...deps.Set) {
	var uses deps.Collector
	if d.Group != nil {
		for _, def := range d.Group.Defs {
			uses.Type(def.Type, def.Span)
			uses.Type(def.Hides, def.Span)
		}
		uses.Visitor().Group(d.Group)
	}
	uses.Visitor().Proof(d.Proof)
	for _, use := range slices.Concat(more...) {
		uses.Add(use)
	}
	d.Deps = uses.Set
	if d.Group != nil && d.Group.Rec {
		members := setOf(d.Names())
		d.Deps = slices.DeleteFunc(d.Deps, func(use deps.Use) bool { return use.IsMethod() && members[use.Name] })
	}
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// define gives a field a definition that the species itself writes.
func (b *builder) define(old Field, definition *Definition, final bool) {
	f := old
	f.Def, f.DefArgs, f.Author, f.Erased, f.Final = definition, nil, b.Species, nil, old.Final || final
	if old.Final {
		b.keepsFinal(old, f, f.Where())
	}
	b.contest(old, f)
	b.put(f)
}

func (p *phrase) installProof(f Field, at syntax.Span) {
	definition := &Definition{Span: at, Species: p.Species, Proves: f.Name, Proof: p.proof}
	definition.collectDeps(f.Decl.Deps.Under(f.DeclArgs), repUse(p.prover))
	p.Definitions = append(p.Definitions, definition)
	p.define(f, definition, false)
}

// proveElsewhere installs "proof of name".
func (p *phrase) proveElsewhere(name syntax.Ident) {
	f, ok := p.named(name, "property")
	switch {
	case !ok:
	case !f.IsStatement():
		p.errorf(name.Span, "type", "%s is a function, not a property, so it has no proof",
			typing.FormatName(name.Name)).
			Notef(f.Decl.Span, "it is declared here")
	case f.Def != nil && f.Def.Species == p.Species:
		p.errorf(name.Span, "duplicate", "%s proves %s twice", p.Name, name.Name).
			Notef(f.Def.Span, "the other proof is here; keep one")
	default:
		p.installProof(f, name.Span)
	}
}

// named returns the field that a phrase is about, or false if there is none, or it had an error.
func (p *phrase) named(name syntax.Ident, what string) (Field, bool) {
	if _, visible := p.Member(name.Name); !visible {
		d := p.errorf(name.Span, "unbound", "%s has no %s %s", p.Name, what, typing.FormatName(name.Name))
		if p.own[name.Name] != nil {
			d.Message += " at this point"
			d.Notef(p.own[name.Name].Span, "it comes here; in FoCaLiZe a field sees only those above it")
		} else {
			suggest.Hint(d, name.Name, p.Names())
		}
		return Field{}, false
	}
	f, ok := p.Field(name.Name)
	return f, ok && f.Decl.Type != typing.Unknown
}
