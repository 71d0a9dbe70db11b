package cite

import (
	"slices"

	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/duty"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A symbol is a function of the program: a method, or else a top-level definition.
type symbol struct {
	of   *typing.Carrier
	name string
	def  *typing.Def
}

func symbolsOf(exprs ...typing.Expr) (found []symbol) {
	add := func(s symbol) {
		if !slices.Contains(found, s) {
			found = append(found, s)
		}
	}
	visitor := typing.Visitor{Expr: func(e typing.Expr) {
		if method, ok := e.(*typing.Method); ok {
			add(symbol{of: method.Of, name: method.Name})
		} else if ref, ok := e.(*typing.Ref); ok && ref.Def.Group.Place == typing.AtTop {
			add(symbol{def: ref.Def})
		}
	}}
	for _, e := range exprs {
		visitor.Walk(e)
	}
	return found
}

// symbolsOfGoal returns those of the conclusion, and of all that the goal cites already.
func symbolsOfGoal(goal *oblige.Goal) []symbol {
	exprs := []typing.Expr{goal.Conclusion}
	for _, fact := range goal.Facts {
		exprs = append(exprs, fact.Statement)
	}
	for _, d := range goal.Defs {
		exprs = append(exprs, d.Def.Body)
	}
	return symbolsOf(exprs...)
}

// A scope is all that one goal could cite.
type scope struct {
	list  *oblige.Program
	goal  *oblige.Goal
	in    *species.Species
	allow func(typing.Fact) bool

	topLevel map[any]string // how to write each *typing.Def, *typing.Theorem and *typing.Carrier
	opened   map[*typing.Carrier]bool
	facts    Citations // of the carriers that are opened, and of the top level
}

func newScope(list *oblige.Program, goal *oblige.Goal, allow func(typing.Fact) bool) *scope {
	s := &scope{
		list: list, goal: goal, in: goal.Obligation.Species, allow: allow,
		topLevel: map[any]string{}, opened: map[*typing.Carrier]bool{},
	}
	s.readTopLevel()
	if s.in != nil {
		s.open(typing.Self)
		for _, param := range s.in.Params {
			s.open(param.Carrier)
		}
	}
	return s
}

// A topName is a value or a collection of some unit's top level.
type topName struct {
	key          any
	name         string
	isCollection bool
}

func namesOf(item species.Item) (names []topName) {
	switch item := item.(type) {
	case *typing.Group:
		for _, def := range item.Defs {
			names = append(names, topName{key: def, name: def.Name})
		}
	case *typing.Theorem:
		names = append(names, topName{key: item, name: item.Name})
	case *species.Collection:
		names = append(names, topName{item.Carrier, item.Name, true})
	}
	return names
}

// readTopLevel finds how to write each top-level name that comes before the goal.
func (s *scope) readTopLevel() {
	o := s.goal.Obligation
	end := o.Start
	if o.Species != nil {
		end = o.Species.Start
	}
	var theorems []*typing.Theorem
	// bind lets a name stand for an item, and hides the one that it stood for.
	visible := map[topName]any{}
	bind := func(n topName, prefix string) {
		visible[topName{name: prefix + typing.FormatName(n.name), isCollection: n.isCollection}] = n.key
		if theorem, ok := n.key.(*typing.Theorem); ok && !slices.Contains(theorems, theorem) {
			theorems = append(theorems, theorem)
		}
	}
	bindAll := func(unit *species.Unit, prefix string) {
		for _, item := range unit.Items {
			for _, n := range namesOf(item) {
				bind(n, prefix)
			}
		}
	}
	for _, unit := range o.Unit.Imports {
		if naming.Word(unit.Name) == unit.Name {
			bindAll(unit, unit.Name+"#")
		}
	}
	items := o.Unit.Items
	for _, written := range o.Unit.File.Items {
		at := written.Where()
		if at.End > end {
			break
		}
		if directive, ok := written.(*syntax.Import); ok && directive.Kind == syntax.Open {
			isIt := func(unit *species.Unit) bool { return unit.Name == directive.Unit.Name }
			if i := slices.IndexFunc(o.Unit.Imports, isIt); i >= 0 {
				bindAll(o.Unit.Imports[i], "")
			}
		}
		for ; len(items) > 0 && items[0].Where().Start < at.End; items = items[1:] {
			for _, n := range namesOf(items[0]) {
				bind(n, "")
			}
		}
	}
	for n, key := range visible {
		if old := s.topLevel[key]; old == "" || len(n.name) < len(old) {
			s.topLevel[key] = n.name
		}
	}
	for _, t := range theorems {
		if text := s.global(t, t.Name); text != "" {
			s.addFact(typing.Fact{Kind: syntax.ByProperty, Theorem: t}, text, t.Name, t.Statement)
		}
	}
}

// global returns how to write a top-level value, or "" if a later one has hidden it.
func (s *scope) global(key any, name string) string {
	text := s.topLevel[key]
	if text != typing.FormatName(name) {
		return text
	}
	if _, isMethod := s.field(name); isMethod || s.isLocal(name) {
		return "#" + text
	}
	return text
}

func (s *scope) field(name string) (species.Field, bool) {
	if s.in == nil {
		return species.Field{}, false
	}
	return s.in.Field(name)
}

// isLocal reports whether a parameter or a step has taken a name.
func (s *scope) isLocal(name string) bool {
	isEntity := func(p typing.Param) bool { return p.Entity != nil && p.Entity.Name == name }
	isIntroduced := func(hyp *typing.Hyp) bool { return hyp.Name == name }
	isParameter := s.in != nil && slices.ContainsFunc(s.in.Params, isEntity)
	return isParameter || slices.ContainsFunc(s.goal.Introduced, isIntroduced)
}

// method returns how to write a field of a carrier, or "" if the goal cannot name it.
func (s *scope) method(of *typing.Carrier, name string) string {
	text := typing.FormatName(name)
	switch {
	case of == typing.Self && s.isLocal(name):
		return "!" + text
	case of == typing.Self:
		return text
	case !of.Param && s.topLevel[of] == "":
		return ""
	case of.Name == typing.Self.Name: // the self around a local collection, which has one of its own
		return ""
	}
	if member, isVisible := of.Methods.Member(name); !isVisible || member.Private {
		return ""
	}
	if of.Param {
		return of.Name + "!" + text
	}
	return s.topLevel[of] + "!" + text
}

// open adds the statements of a carrier, which may be nil, and the compatibilities of its functions.
func (s *scope) open(of *typing.Carrier) {
	if of == nil || s.opened[of] {
		return
	}
	s.opened[of] = true
	instance := species.Instance{Species: s.in}
	if of != typing.Self {
		instance = species.InterfaceOf(of)
	}
	for _, f := range instance.Fields() {
		name, text := f.Name, s.method(of, f.Name)
		// A compatibility is proved only once the functions are defined, so no termination can cite one.
		isOwnTermination := of == typing.Self && s.goal.Obligation.Kind == oblige.Termination
		if instance.Species.HasCompatibility(name) && !isOwnTermination {
			name, text = name+syntax.CompatibleSuffix, text+syntax.CompatibleSuffix
		} else if !f.IsStatement() {
			continue
		}
		if s.method(of, f.Name) != "" {
			fact := typing.Fact{Kind: syntax.ByProperty, Of: of, Name: name}
			s.addFact(fact, text, oblige.NameOf(fact), oblige.FieldIn(s.in, of, name).Statement())
		}
	}
}

func (s *scope) addFact(fact typing.Fact, text, name string, statement typing.Expr) {
	isCited := func(f oblige.Fact) bool { return f.Name == name }
	if !slices.ContainsFunc(s.goal.Facts, isCited) {
		s.facts = append(s.facts, Citation{Fact: fact, Text: text, name: name, symbols: symbolsOf(statement)})
	}
}

// premises returns the hypotheses and the steps that the goal has in scope, and does not cite.
func (s *scope) premises() (all Citations) {
	for _, f := range s.goal.InScope {
		if slices.ContainsFunc(s.goal.Facts, func(cited oblige.Fact) bool { return cited.Name == f.Name }) {
			continue
		}
		c := Citation{Fact: typing.Fact{Kind: syntax.ByStep, Step: f.Step}, Text: f.Name, name: f.Name}
		if f.Hyp != nil {
			c.Fact = typing.Fact{Kind: syntax.ByHypothesis, Hyp: f.Hyp}
		}
		c.symbols = symbolsOf(f.Statement)
		// A later one of the same name hides an earlier one.
		all = append(slices.DeleteFunc(all, func(other Citation) bool { return other.name == c.name }), c)
	}
	return all
}

// definition returns the citation that unfolds a function, or false if the goal cannot, or does already.
func (s *scope) definition(f symbol) (Citation, bool) {
	if f.of == typing.Self && duty.IsGivenByInvariant(f.name) {
		return s.invariant()
	}
	c := Citation{Fact: typing.Fact{Kind: syntax.ByDefinition, Of: f.of, Name: f.name, Def: f.def}, defines: f}
	def := f.def
	switch {
	case def != nil:
		c.Text = s.global(def, def.Name)
	case f.of == typing.Self || !f.of.Param && s.goal.Obligation.Unit.File.Notation == syntax.FOC:
		c.Text, def = s.method(f.of, f.name), oblige.FieldIn(s.in, f.of, f.name).Function()
	}
	isCited := func(d oblige.Definition) bool {
		return d.Def == f.def || d.Of != nil && d.Of == f.of && d.Def.Name == f.name
	}
	if c.Text == "" || def == nil || slices.ContainsFunc(s.goal.Defs, isCited) || !s.allow(c.Fact) {
		return c, false
	}
	_, isExternal := def.Body.(*typing.External)
	c.symbols = symbolsOf(def.Body)
	if def.Termination != nil && def.Termination.Measure != nil {
		// An induction along the function has to see its measure fall.
		c.symbols = union(c.symbols, symbolsOf(def.Termination.Measure))
	}
	return c, !isExternal
}

// invariant is definition for pack and unpack, of which "def: rep" tells.
func (s *scope) invariant() (Citation, bool) {
	c := representation
	for _, fact := range typing.InvariantFacts(syntax.Span{}) {
		c.symbols = union(c.symbols, symbolsOf(oblige.FieldIn(s.in, fact.Of, fact.Name).Statement()))
	}
	isIt := func(f oblige.Fact) bool { return duty.IsGivenByInvariant(f.Field.Name) }
	return c, !slices.ContainsFunc(s.goal.Facts, isIt)
}
