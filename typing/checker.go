package typing

import (
	"slices"

	"focc/internal/base/lists"
	"focc/syntax"
)

// A Context is what a term sees besides the top level. The zero Context is the top level itself.
type Context struct {
	Params []Param
	Self   Methods // nil outside the fields of a species
	Rep    Type    // nil while the carrier is abstract, or has an invariant
	Packed Type    // the representation, if it has an invariant
	Around *Site   // set, in place of Params, in the fields of a local collection
}

// A Checker types one definition, statement or proof. What it returns is complete only after Finish.
type Checker struct {
	Context
	scope   *Scope
	subject string // the name of what is being checked, for messages

	locals   []local // the innermost last
	typeVars []*namedVar
	level    int
	logical  bool // statements may be written here
	hidden   bool // the representation is hidden, as in the statement of a field
	failed   bool
	repUse   syntax.Span

	unsettled   []func(Visitor) // shows Finish each term that was returned
	defs        []*Def
	notations   []*Def
	code        []Expr // that has to run, and is in no definition
	equalities  []equality
	cut         []cutName
	richMatches []richMatch            // each after those within it
	operations  map[syntax.Span]*Apply // by the place of the operator; kept only under an invariant
	captured    map[any]*Local         // the parameter of local collections for each *Local and *Def
	hasSites    bool
	universal   map[syntax.Span]bool // the quantifiers that findUniversal has found
	varNames    map[string]bool
	methods     []*pendingDef
	proofs      map[*syntax.Proof]*Proof
}

type local struct {
	key
	meaning any
}

// Checker returns a checker for what is named subject.
func (s *Scope) Checker(context Context, subject string) *Checker {
	c := &Checker{Context: context, scope: s, subject: subject, level: 1}
	if context.Around != nil {
		c.level = context.Around.checker.level
	}
	return c
}

// Failed reports whether c met an error, its own or an earlier one.
func (c *Checker) Failed() bool { return c.failed }

// RepUse returns a place where c needed the representation: a def-dependency on the carrier.
func (c *Checker) RepUse() (syntax.Span, bool) { return c.repUse, c.repUse.Source != nil }

func (c *Checker) focalize() bool { return c.scope.notation == syntax.FoCaLiZe }

func (c *Checker) errorf(at syntax.Span, code, format string, args ...any) *syntax.Diagnostic {
	c.failed = true
	d := c.scope.diagnostics.Errorf(at, code, format, args...)
	if c.subject != "" {
		d.Message = "in " + FormatName(c.subject) + ": " + d.Message
	}
	return d
}

// bad returns what stands for an expression or a pattern that had an error.
func (c *Checker) bad(at syntax.Span) Expr {
	c.failed = true
	return &Literal{Node: Node{at, Unknown}, Kind: syntax.Unit}
}

// show prints types for one message, so that an unknown has one name in all of them.
func (c *Checker) show(types ...Type) []any {
	p := &printer{notation: c.scope.notation}
	return lists.Map(types, func(t Type) any {
		if tooLarge(t) {
			return "…"
		}
		return p.typ(t, 0)
	})
}

func (c *Checker) bind(space namespace, name string, meaning any) {
	c.locals = append(c.locals, local{key{space, name}, meaning})
}

// leave ends the scope of all that was bound since len(c.locals) was mark.
func (c *Checker) leave(mark int) { c.locals = c.locals[:mark] }

func (c *Checker) local(space namespace, name string) any {
	for _, l := range slices.Backward(c.locals) {
		if l.name == name && l.space == space {
			return l.meaning
		}
	}
	return nil
}

// bindVariables binds names that are introduced side by side.
func (c *Checker) bindVariables(variables []*Local) {
	seen := make(map[string]bool, len(variables))
	for _, v := range variables {
		if v.Name == "_" {
			continue
		}
		// focalizec lets the later one hide the earlier.
		if seen[v.Name] && !c.focalize() {
			c.errorf(v.Span, "duplicate", "the variable %s is bound twice here", v.Name).Hintf("rename one, or write _")
		}
		seen[v.Name] = true
		c.bind(values, v.Name, v)
	}
}

// keep hands an expression to Finish.
func (c *Checker) keep(e Expr) Expr {
	c.unsettled = append(c.unsettled, func(v Visitor) { v.Walk(e) })
	return e
}

// Finish makes the checks that wait for all types to be known, and puts each term that c returned
// in its final state. An unknown that nothing constrains becomes unit.
func (c *Checker) Finish() {
	for _, def := range slices.Concat(c.defs, c.notations) {
		def.Type = c.settle(def.Type, def.Span)
	}
	settler := Visitor{
		Local: func(l *Local) { l.Type = c.settle(l.Type, l.Span) },
		Expr: func(e Expr) {
			n := e.node()
			n.Type = c.settle(n.Type, n.Span)
			if ref, ok := e.(*Ref); ok {
				ref.TypeArgs = lists.Map(ref.TypeArgs, func(t Type) Type { return c.settle(t, n.Span) })
			}
		},
	}
	for _, show := range c.unsettled {
		show(settler)
	}
	if places := c.checkEqualities(); places != nil {
		for _, show := range c.unsettled {
			show(c.revealEqualities(places))
		}
	}
	for _, def := range c.defs {
		c.shapeParams(def)
	}
	for _, match := range c.richMatches {
		if !c.failed {
			match.flatten()
		}
	}
	for _, def := range c.defs {
		if def.Group.Place != InExpr {
			def.Logical = def.Logical || IsLogical(def.Type)
			if !def.Logical {
				c.rejectLogical(def.Body)
			}
		}
	}
	for _, e := range c.code {
		c.rejectLogical(e)
	}
	c.inlineCollections()
	c.code = nil
	c.unsettled, c.defs, c.notations, c.equalities, c.richMatches = nil, nil, nil, nil, nil
}

func (c *Checker) settle(t Type, at syntax.Span) Type {
	if !c.withinLimit(t, at) {
		return Unknown
	}
	return mapLeaves(t, func(leaf Type) Type {
		if v, ok := leaf.(*Var); ok && v.level != generic {
			v.link = Unit
			return Unit
		}
		return leaf
	})
}

// rejectLogical rejects code that is meant to run, but uses what only statements have.
func (c *Checker) rejectLogical(body Expr) {
	Visitor{Expr: func(e Expr) {
		if c.failed {
			return
		}
		logical := TypeOf(e) == Prop
		switch e := e.(type) {
		case *Ref:
			logical = e.Def.Logical
		case *Method:
			member, _ := c.methodsOf(e.Of).Member(e.Name)
			logical = member.Logical
		}
		if logical {
			c.errorf(e.Where(), "type", "this is logical, so it cannot be computed").
				Hintf("use it in a statement, or in a definition that starts with \"logical let\"")
		}
	}}.Walk(body)
}
