package strategy

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"focc/internal/obj/complete/spec"
	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
)

// word returns the new name for a key: the wanted one, with as many primes as make it new.
func (t *transformer) word(key any, wanted string) string {
	if t.words[key] == "" {
		for t.Declared.HasWord(wanted) || slices.Contains(slices.Collect(maps.Values(t.words)), wanted) {
			wanted += "'"
		}
		t.words[key] = wanted
	}
	return t.words[key]
}

func (t *transformer) declare(
	name string, arity []*signature.Sort, coarity *signature.Sort, strategy []int,
) *signature.Op {
	op := &signature.Op{Form: []string{name}, Arity: arity, Coarity: coarity, Home: t.made, Span: t.Span}
	if len(strategy) > 0 {
		op.Strategy = strategy
	}
	t.made.Ops = append(t.made.Ops, op)
	return op
}

// copyOf returns the quoted copy of a declaration or, with the prefix "f", the function that builds
// it. All the declarations of the operator are copied at once, in prefix form.
func (t *transformer) copyOf(declared *signature.Op, prefix string) *signature.Op {
	if made := t.copies[copyKey{declared, prefix}]; made != nil {
		return made
	}
	op := t.of[t.Declared.Symbol(declared)]
	noWord := func(word string) bool { return word == "_" || reader.IsPunctuation(word[0]) }
	words := slices.DeleteFunc(slices.Clone(declared.Form), noWord)
	name, strategy := cmp.Or(strings.Join(words, "-"), "op"), op.all()
	switch {
	case prefix != "":
		name, strategy = prefix+name, rewrite.Eager(op.Arity())
	case op.defined:
		name, strategy = name+"'", op.strategy
	default:
		name += "'"
	}
	all := spec.Declarations(op.Operator)
	name = t.word(copyKey{all[0], prefix}, name)
	for _, each := range all {
		made := t.declare(name, each.Arity, each.Coarity, strategy)
		made.Comm, t.copies[copyKey{each, prefix}] = op.Comm && op.defined, made
	}
	return t.copies[copyKey{declared, prefix}]
}

// quoted reports whether terms of a sort can hold the constructors that are being quoted.
func (t *transformer) quoted(s *signature.Sort) bool {
	return s != signature.Universal && slices.ContainsFunc(t.constructors, func(c *operator) bool {
		return t.Theory.Connected(c.Ranks[0].Result, t.Declared.Number(s))
	})
}

// wrap applies quote or unquote, which are declared on every sort of a component so that they keep sorts.
func (t *transformer) wrap(name string, arg *signature.Term) *signature.Term {
	if !t.quoted(arg.Sort) {
		return arg
	}
	strategy := []int{1, 0}
	if name == "quote" && t.letter == "V" {
		strategy = []int{0}
	}
	for _, s := range t.Declared.Sorts {
		if key := (quoteKey{name, s}); t.quotes[key] == nil && t.Declared.Connected(s, arg.Sort) {
			t.quotes[key] = t.declare(t.word(name, name), []*signature.Sort{s}, s, strategy)
		}
	}
	return signature.App(t.quotes[quoteKey{name, arg.Sort}], arg)
}

func (t *transformer) wrapAll(name string, args []*signature.Term) []*signature.Term {
	wrapped := make([]*signature.Term, len(args))
	for i, arg := range args {
		wrapped[i] = t.wrap(name, arg)
	}
	return wrapped
}

// tops returns the declarations of op that restrict no other.
func (t *transformer) tops(op *operator) []*signature.Op {
	all := spec.Declarations(op.Operator)
	return slices.DeleteFunc(slices.Clone(all), func(low *signature.Op) bool {
		return slices.ContainsFunc(all, func(high *signature.Op) bool {
			return t.Declared.AllLeq(low.Arity, high.Arity) && !slices.Equal(low.Arity, high.Arity)
		})
	})
}

// variables returns distinct variables for the arguments, the module's own where it has enough.
func (t *transformer) variables(op *signature.Op) []*signature.Term {
	var chosen []*signature.Term
	for i, s := range op.Arity {
		v := signature.Var(fmt.Sprint("X", i+1), s)
		if j := slices.IndexFunc(t.made.Variables, func(own *signature.Term) bool { return own.Sort == s }); j >= 0 {
			v.Name = t.made.Variables[j].Name
		}
		for slices.ContainsFunc(chosen, v.SameVariable) {
			v.Name += "'"
		}
		chosen = append(chosen, v)
	}
	return chosen
}
