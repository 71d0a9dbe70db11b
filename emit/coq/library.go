package coq

// Names are kept apart in three ways, none of which needs to know all that Coq defines.
//
//   - A name of Coq's goes through std. That writes it as it is only where no name of a user's could
//     hide it, and otherwise by its alias within the module Focc, whose name no user can have. The
//     prover's text uses those aliases always.
//   - A name of a user's is defined after Coq's, so it hides them. The exception is a variable in a
//     pattern, which Coq takes for a constructor if it knows one. See patternVariable.
//   - Names that start with _f are the prover's. No variable has one, and a top-level name that does
//     is always qualified.
//
// Only the keywords are a list of Coq's own. One that is missing there gives a syntax error, and
// never another meaning.

import (
	"maps"
	"regexp"
	"strings"

	"focc/internal/base/naming"
	"focc/internal/oblige"
)

var keywords = naming.Fields(`Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type
	Variable _ as at by cofix else end exists exists2 fix for forall fun if in let match mod return struct then using
	where with IF Inline Eval Import Export`)

// keywordsFor adds the words that Rocq reserves from 9.3 on. A script that has one of them as a name was
// written for an earlier Coq, and still finds what it names.
func keywordsFor(list *oblige.Program) naming.Set {
	reserved := maps.Clone(keywords)
	for _, word := range []string{"is", "of"} {
		reserved[word] = !list.IsNameInScript(word)
	}
	return reserved
}

// proverPrefix starts each name that a found proof binds.
const proverPrefix = "_f"

var (
	supportModules = naming.Fields(supportModule + " " + assumedModule)

	// libraryModules are names that no unit gets, so that a script can count on them.
	libraryModules = naming.Fields("BinInt BinNums Datatypes Logic Specif Bool String Ascii List Z Coq Stdlib")

	// library holds the names of Coq's that no variable and no type gets, so that they can stay short.
	library = naming.Fields(`Z bool true false negb andb orb xorb unit tt list nil cons option None Some prod pair fst
		snd sum inl inr True I eq_refl conj proj1 proj2 left right existT projT1 projT2 proj1_sig proj2_sig`)

	// notVariables are the names that no variable gets. Stored scripts know a variable by the name that
	// it has instead, so none may be added or taken away.
	notVariables = func() naming.Set {
		set := naming.Fields(`O S Z0 Zpos Zneg N0 Npos xH xI xO Eq Lt Gt exist exist2 existT2 inleft inright inhabits
			or_introl or_intror ex_intro ex_intro2 le_n le_S Acc_intro identity_refl is_eq_true ReflectT ReflectF
			BoolSpecT BoolSpecF CompEq CompLt CompGt CompEqT CompLtT CompGtT lia nia`)
		for name := range library {
			set[name] = true
		}
		return set
	}()
)

// std returns a name of Coq's library, such as true or Z.opp, in a form that means it here.
func (u *unit) std(name string) string {
	module, _, qualified := strings.Cut(name, ".")
	free := library[name] && !u.names.Taken[name] && !u.methods[name]
	if qualified {
		free = !u.modules.Taken[module] && !u.files.Taken[module] && !u.exposed
	}
	if free {
		return name
	}
	return supportModule + "." + strings.ReplaceAll(strings.TrimPrefix(name, "Logic."), ".", "_")
}

// plainVariable matches names that are too short for any library to give to a constructor.
var plainVariable = regexp.MustCompile(`^[a-z][0-9_']*$`)

// patternVariable returns the pattern that binds a name. After "as", a name is always a variable.
func patternVariable(name string) term {
	if plainVariable.MatchString(name) {
		return word(name)
	}
	return word("(_ as " + name + ")")
}

// assumed returns one of the statements that FoCaLiZe programs take for granted.
func (u *unit) assumed(name string) string {
	u.assumes = true
	return assumedModule + "." + name
}
