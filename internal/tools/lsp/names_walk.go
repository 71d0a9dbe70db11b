package lsp

import (
	"maps"
	"unicode"

	"focc/species"
	"focc/syntax"
)

func walkEach[N syntax.Node](r *resolver, nodes []N) {
	for _, node := range nodes {
		r.phrase(node)
	}
}

// phrase resolves an item or a field.
func (r *resolver) phrase(node syntax.Node) {
	defer r.leave(len(r.locals))
	switch n := node.(type) {
	case *syntax.Import:
		if n.Kind == syntax.Open {
			r.open(n.Unit.Name)
		}
	case *syntax.TypeGroup:
		r.typeGroup(n)
	case *syntax.Let:
		r.let(n, r.introduce)
	case *syntax.Theorem:
		r.terms(n.Statement)
		r.proof(n.Proof)
		r.introduce(n.Name)
	case *syntax.Evaluation:
		r.terms(n.Expr)
	case *syntax.Species:
		r.body(n.Name, n.Params, n.Parents, n.Fields)
		r.define(speciesNames, n.Name)
	case *syntax.Collection:
		r.body(n.Name, nil, []*syntax.SpeciesExpr{n.Implements}, n.Fields)
		r.define(types, n.Name)
		if r.notation == syntax.FoCaLiZe {
			r.define(speciesNames, n.Name)
		}
	case *syntax.CollectionField:
		r.introduce(n.Collection.Name)
		r.declare(n.Params)
		r.localCollection(n.Collection)
	case *syntax.Testing:
		r.testing(n)
	case *syntax.Rep:
		r.terms(n.Type)
		if n.Invariant != nil {
			r.terms(n.Invariant.Default)
			r.bind(values, n.Invariant.Name)
			r.terms(n.Invariant.Holds)
		}
	case *syntax.Sig:
		r.introduce(n.Name)
		r.terms(n.Type)
	case *syntax.Exempt:
		r.methods(n.Names...)
	case *syntax.ProofOf:
		r.methods(n.Names...)
		r.proof(n.Proof)
	case *syntax.TerminationOf:
		r.terminationOf(n)
	}
}

// introduce defines a value: a method within a species, and otherwise a top-level name.
func (r *resolver) introduce(name syntax.Ident) {
	if r.params == nil {
		r.define(values, name)
	} else {
		r.method(r.within, name, true)
	}
}

func (r *resolver) methods(names ...syntax.Ident) {
	for _, name := range names {
		r.method(r.within, name, false)
	}
}

func (r *resolver) typeGroup(group *syntax.TypeGroup) {
	for _, def := range group.Defs {
		r.define(types, def.Name)
	}
	for _, def := range group.Defs {
		r.terms(def.Alias)
		for _, constructor := range def.Constructors {
			r.define(values, constructor.Name)
			termsOf(r, constructor.Args)
		}
		for _, label := range def.Labels {
			r.define(labels, label.Name)
			r.terms(label.Type)
		}
		space := values
		if len(def.Labels) > 0 {
			space = labels
		}
		for _, member := range orZero(def.External).Members {
			r.use(space, bare(member.Name))
		}
	}
}

// body resolves what a species or a collection holds.
func (r *resolver) body(
	name syntax.Ident, params []*syntax.Param, parents []*syntax.SpeciesExpr, fields []syntax.Field,
) {
	self := r.species[name.Span]
	r.params = scope{}
	for _, param := range params {
		r.note(param.Name.Span, param.Name, true)
		if param.Interface == nil {
			r.terms(param.Type)
			r.params[scopedName{values, param.Name.Name}] = param.Name
			continue
		}
		r.species[param.Name.Span] = r.instance(param.Interface, self)
		r.params[scopedName{types, param.Name.Name}] = param.Name
		if r.notation == syntax.FoCaLiZe {
			r.params[scopedName{speciesNames, param.Name.Name}] = param.Name
		}
	}
	for _, parent := range parents {
		r.instance(parent, self)
	}
	r.within = self
	walkEach(r, fields)
	r.within, r.params = nil, nil
}

// instance resolves a species with its arguments, and returns it if it is known.
func (r *resolver) instance(written *syntax.SpeciesExpr, self *species.Species) *species.Species {
	applied := r.species[r.use(speciesNames, &written.Name).Span]
	for i, arg := range written.Args {
		if applied == nil || i >= len(applied.Params) || applied.Params[i].Carrier == nil {
			r.terms(arg)
			continue
		}
		given := self
		if name, ok := arg.(*syntax.Name); ok {
			given = r.species[r.use(types, name).Span]
		}
		r.ties = append(r.ties, [2]*species.Species{given, r.species[applied.Params[i].Carrier.Span]})
	}
	return applied
}

func (r *resolver) testing(block *syntax.Testing) {
	own, visible := r.own, r.visible
	r.own, r.visible = scope{}, maps.Clone(visible)
	tested := r.species[r.use(types, bare(block.Collection)).Span]
	walkEach(r, block.Context)
	for _, property := range block.Properties {
		name, isName := property.(*syntax.Name)
		if !isName || name.Global || !r.method(tested, syntax.Ident{Span: name.Span, Name: name.Name}, false) {
			r.terms(property)
		}
	}
	walkEach(r, block.Parameters)
	r.own, r.visible = own, visible
}

func (r *resolver) let(let *syntax.Let, introduce func(syntax.Ident)) {
	introduceAll := func() {
		for _, def := range let.Defs {
			introduce(def.Name)
		}
	}
	if let.Rec {
		introduceAll()
	}
	for _, def := range let.Defs {
		depth := len(r.locals)
		r.declare(def.Params)
		// The parameters of a leading fun are those of the definition, so its termination argument sees them.
		body := def.Body
		for fun, ok := body.(*syntax.Fun); ok; fun, ok = body.(*syntax.Fun) {
			r.declare(fun.Params)
			body = fun.Body
		}
		r.terms(def.Result, body)
		r.termination(def.Termination)
		r.leave(depth)
	}
	if !let.Rec {
		introduceAll()
	}
}

func (r *resolver) declare(params []*syntax.Decl) {
	for _, param := range params {
		r.terms(param.Type)
		r.bind(values, param.Name)
	}
}

func (r *resolver) terminationOf(written *syntax.TerminationOf) {
	r.methods(written.Name)
	r.declare(written.Params)
	if len(written.Params) == 0 && r.within != nil {
		if field, ok := r.within.Field(written.Name.Name); ok && field.Function() != nil {
			for _, param := range field.Function().Params {
				r.locals = append(r.locals, local{values, referent{Span: param.Span, Name: param.Name}})
			}
		}
	}
	r.termination(written.Termination)
}

func (r *resolver) termination(t *syntax.Termination) {
	if t == nil {
		return
	}
	termsOf(r, t.Exprs)
	for _, param := range t.On {
		r.terms(bare(param.Name), param.Type)
	}
	r.proof(t.Proof)
}

func (r *resolver) proof(proof *syntax.Proof) {
	if proof == nil {
		return
	}
	for _, fact := range proof.Facts {
		switch name, isName := fact.Ref.(*syntax.Name); {
		case isName && fact.Kind == syntax.ByHypothesis:
			r.use(hypotheses, name)
		case isName && fact.Kind == syntax.ByType:
			r.use(types, name)
		default:
			r.terms(fact.Ref)
		}
	}
	for _, step := range proof.Steps {
		depth := len(r.locals)
		for _, hyp := range step.Hyps {
			r.terms(hyp.Type, hyp.Expr)
			r.bind(hypotheses, hyp.Name)
			if hyp.Kind != syntax.Hypothesis {
				r.bind(values, hyp.Name)
			}
		}
		r.terms(step.Goal)
		r.proof(step.Proof)
		r.leave(depth)
	}
}

func termsOf[N syntax.Node](r *resolver, nodes []N) {
	for _, node := range nodes {
		r.term(node)
	}
}

func (r *resolver) terms(nodes ...syntax.Node) { termsOf(r, nodes) }

// term resolves an expression, a type or a pattern, which may be nil. What a pattern binds stays in scope.
func (r *resolver) term(node syntax.Node) {
	depth := len(r.locals)
	switch n := node.(type) {
	case *syntax.Name:
		if r.onName != nil {
			r.onName(n)
		}
		r.use(values, n)
	case *syntax.Method:
		of := r.within
		if n.Collection != nil {
			owner := r.use(types, n.Collection).Span
			of = r.species[owner]
			if local := r.localCollections[owner]; local != nil {
				r.localCalls[n.Name.Span] = local
			}
		}
		r.method(of, n.Name, false)
	case *syntax.Apply:
		r.term(n.Fun)
		termsOf(r, n.Args)
	case *syntax.Operation:
		r.use(values, bare(n.Operator))
		termsOf(r, n.Args)
	case *syntax.Fun:
		r.declare(n.Params)
		r.term(n.Body)
		r.leave(depth)
	case *syntax.LetIn:
		if r.matches[n.Span] && len(n.Let.Defs[0].Params) > 0 {
			r.patternLet(n.Let.Defs[0])
		} else {
			r.let(n.Let, func(name syntax.Ident) { r.bind(values, name) })
		}
		r.term(n.Body)
		r.leave(depth)
	case *syntax.LetCollection:
		r.letCollection(n)
	case *syntax.Quantifier:
		r.term(n.Type)
		for _, name := range n.Vars {
			r.bind(values, name)
		}
		r.term(n.Body)
		r.leave(depth)
	case *syntax.Match:
		r.term(n.Subject)
		for _, c := range n.Cases {
			r.matchCase(c)
		}
	case *syntax.If:
		r.terms(n.Cond, n.Then, n.Else)
	case *syntax.Tuple:
		termsOf(r, n.Elems)
	case *syntax.List:
		termsOf(r, n.Elems)
	case *syntax.Record:
		r.term(n.Base)
		for _, field := range n.Fields {
			r.use(labels, &field.Label)
			r.term(field.Value)
		}
	case *syntax.Projection:
		r.term(n.Record)
		r.use(labels, &n.Label)
	case *syntax.Sequence:
		termsOf(r, n.Exprs)
	case *syntax.Connective:
		termsOf(r, n.Args)
	case *syntax.External:
		r.term(n.Type)
	case *syntax.TypeName:
		r.use(types, &n.Name)
		termsOf(r, n.Args)
	case *syntax.TupleType:
		termsOf(r, n.Elems)
	case *syntax.ArrowType:
		r.terms(n.From, n.To)
	case *syntax.VarPattern:
		r.bind(values, n.Ident)
	case *syntax.AsPattern:
		r.term(n.Pattern)
		r.bind(values, n.Name)
	case *syntax.ConstructorPattern:
		r.use(values, &n.Name)
		termsOf(r, n.Args)
	}
}

// patternLet resolves "let C(x, y) = e", which parses as a function, where the checker has read it as a pattern.
func (r *resolver) patternLet(def *syntax.Def) {
	r.terms(def.Body, bare(def.Name))
	for _, part := range def.Params {
		if unicode.IsUpper(rune(part.Name.Name[0])) {
			r.term(bare(part.Name))
		} else {
			r.bind(values, part.Name)
		}
	}
}

func (r *resolver) matchCase(c syntax.Case) {
	defer r.leave(len(r.locals))
	r.term(c.Pattern)
	depth, noted := len(r.locals), len(r.occurrences)
	termsOf(r, c.Others)
	r.leave(depth)
	// The variables of the alternatives are those of the first pattern.
	for i := noted; i < len(r.occurrences); i++ {
		if o := &r.occurrences[i]; o.introduces {
			o.of = r.find(values, bare(o.of))
		}
	}
	r.terms(c.Guard, c.Body)
}
