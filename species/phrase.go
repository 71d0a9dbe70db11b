package species

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"focc/syntax"
	"focc/typing"
)

// maxDemands bounds how deeply the typing of one body waits on that of another.
const maxDemands = 100

// A phrase is one of the species' own fields, while it is being typed. It is also self, as that
// field sees it.
type phrase struct {
	*builder
	written  syntax.Field
	position int
	started  bool

	checker    *typing.Checker // of the let, the type or the statement
	group      *typing.Group
	typ        typing.Type
	statement  typing.Expr
	invariant  *Invariant
	collection *syntax.CollectionField // what the source has in place of the let, or nil
	result     *result
	lacksType  bool // it cannot have the type that it inherits, which has been reported

	prover *typing.Checker
	proof  *typing.Proof
}

// An ownMethod is a name that a phrase introduces.
type ownMethod struct {
	syntax.Ident
	phrase *phrase
	def    *typing.Def
}

// Member implements typing.Methods. In FoCaLiZe a field sees, of its species' own, those above it.
func (p *phrase) Member(name string) (typing.Member, bool) {
	if function, ok := strings.CutSuffix(name, syntax.CompatibleSuffix); ok {
		// Whether it has that fact shows only once its type is known.
		_, inherited := p.Field(function)
		p.citesFacts = true
		return typing.Member{Logical: true}, inherited || p.own[function] != nil || p.orphaned
	}
	if own := p.own[name]; own != nil && p.sees(own.phrase) {
		return own.member(), true
	}
	if f, ok := p.Field(name); ok {
		return typing.Member{Type: f.Type(), Logical: f.Decl.Logical, Returns: f.Decl.result != nil}, true
	}
	return typing.Member{Type: typing.Unknown}, p.orphaned
}

func (p *phrase) sees(other *phrase) bool {
	return !p.unit.focalize() || other.position < p.position || other == p && p.group != nil && p.group.Rec
}

// Names implements typing.Methods.
func (p *phrase) Names() iter.Seq[string] {
	return slices.Values(slices.AppendSeq(slices.Collect(maps.Keys(p.own)), p.names()))
}

func (own *ownMethod) member() typing.Member {
	switch written := own.phrase.written.(type) {
	case *syntax.Let:
		// The body comes before its uses where it can, so that it decides between self and the representation.
		if p := own.phrase; !p.started && p.demands < maxDemands && typing.Mentions(own.def.Type, isUnknown) {
			p.demands++
			p.typeBody()
			p.demands--
		}
		logical := written.Logical || own.def.Logical
		return typing.Member{Type: own.def.Type, Logical: logical, Returns: own.phrase.collection != nil}
	case *syntax.Sig:
		return typing.Member{Type: own.phrase.typ, Logical: written.Logical || typing.IsLogical(own.phrase.typ)}
	case *syntax.Theorem:
		return typing.Member{Logical: true}
	}
	return typing.Member{Type: typing.Unknown}
}

func isUnknown(t typing.Type) bool {
	_, ok := t.(*typing.Var)
	return ok
}

func (p *phrase) newChecker(subject string) *typing.Checker {
	context := p.context(p)
	context.Rep = p.Rep
	if p.Invariant != nil {
		context.Rep, context.Packed = nil, p.Rep
	}
	return p.unit.scope.Checker(context, subject)
}

// typeFields types the species' own fields: first all that their headings say, then the rest.
func (b *builder) typeFields(fields []syntax.Field) {
	b.own = make(map[string]*ownMethod, len(fields))
	for _, field := range fields {
		if let, ok := field.(*syntax.Let); ok {
			for _, one := range typing.Separate(let) {
				b.addPhrase(one)
			}
		} else {
			b.addPhrase(field)
		}
	}
	for _, p := range b.phrases {
		p.typeBody()
	}
	if b.site != nil {
		b.site.Settle()
	}
	for _, p := range b.phrases {
		if p.group != nil {
			// The type that is missing may be that of a parent with an error.
			p.checker.CheckMonomorphic(b.orphaned || p.lacksType)
		}
	}
	for _, p := range b.phrases {
		for _, checker := range []*typing.Checker{p.checker, p.prover} {
			if checker != nil {
				checker.Finish()
				b.damaged = b.damaged || checker.Failed()
			}
		}
	}
}

func (b *builder) addPhrase(written syntax.Field) {
	p := &phrase{builder: b, written: written, position: len(b.phrases)}
	b.phrases = append(b.phrases, p)
	if field, ok := written.(*syntax.CollectionField); ok {
		written = b.asLet(field)
		p.written, p.collection = written, field
	}
	switch written := written.(type) {
	case *syntax.Let:
		p.declareLet(written)
	case *syntax.Sig:
		p.checker = p.newChecker(written.Name.Name)
		p.typ = p.checker.Type(written.Type)
		p.introduce(written.Name, nil)
	case *syntax.Theorem:
		p.introduce(written.Name, nil)
	case *syntax.Bad:
		b.damaged = true
		for _, name := range written.Names {
			if _, inherited := b.Field(name); !inherited && b.own[name] == nil && name != "rep" {
				p.introduce(syntax.Ident{Span: written.Span, Name: name}, nil)
			}
		}
	}
}

func (p *phrase) introduce(name syntax.Ident, def *typing.Def) {
	first := p.own[name.Name]
	if first == nil {
		p.own[name.Name] = &ownMethod{name, p, def}
		return
	}
	if _, bad := first.phrase.written.(*syntax.Bad); bad {
		return
	}
	d := p.errorf(name.Span, "duplicate", "%s has two fields named %s", p.Name, typing.FormatName(name.Name)).
		Notef(first.Span, "the first is here")
	if _, declared := first.phrase.written.(*syntax.Sig); declared && def != nil {
		d.Hintf("drop the signature, and write the type on the definition")
	}
}

func (p *phrase) declareLet(let *syntax.Let) {
	p.checker = p.newChecker(let.Defs[0].Name.Name)
	p.group = p.checker.DeclareMethods(let)
	for i, def := range p.group.Defs {
		p.introduce(let.Defs[i].Name, def)
		if inherited, ok := p.Field(def.Name); ok && !inherited.IsStatement() && p.collection == nil {
			if inherited.Decl.result != nil {
				p.errorf(def.Span, "interface", "%s returns a collection, so a let cannot redefine it", def.Name).
					Hintf("write \"collection %s(…) implements …\"", def.Name)
				p.lacksType = true
				continue
			}
			p.checker.Inherit(i, inherited.Type(), inherited.Decl.Span)
		}
	}
}

func (p *phrase) typeBody() {
	if p.started {
		return
	}
	p.started = true
	switch written := p.written.(type) {
	case *syntax.Let:
		p.checker.DefineMethods()
	case *syntax.Theorem:
		p.checker = p.newChecker(written.Name.Name)
		if inherited, ok := p.Field(written.Name.Name); written.Private || ok && inherited.Decl.Private {
			p.statement = p.checker.PrivateStatement(written.Statement)
		} else {
			p.statement = p.checker.Statement(written.Statement)
		}
		if written.Proof != nil {
			p.prover = p.newChecker(written.Name.Name)
			p.proof = p.prover.Proof(written.Proof)
		}
	case *syntax.Rep:
		if written.Invariant != nil {
			p.typeInvariant(written.Invariant)
		}
	case *syntax.ProofOf:
		p.prover = p.newChecker(written.Names[0].Name)
		p.proof = p.prover.Proof(written.Proof)
	}
}
