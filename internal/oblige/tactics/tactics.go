// Package tactics is the form in which a proof goes from the prover to the Coq emitter.
//
// The prover cannot know what the program's types, functions and theorems are called in Coq, and the
// emitter must not have to ask it anything. So a proof is text with holes. Each hole stands for a
// typed term, which the emitter writes as the goal's own lemma would.
//
// That also keeps names apart. Outside its holes, a found proof holds only Coq's keywords and
// tactics, names of its own that start with _f, and names within the module Focc. No name of a
// user's is any of these.
package tactics

import (
	"strconv"
	"strings"

	"focc/internal/oblige"
	"focc/typing"
)

// A Script is whole sentences that prove a goal.
type Script struct {
	Text      string
	Terms     []Term // what its holes stand for
	Written   bool   // a user wrote it, so it has no holes and may hold commands
	Classical bool   // it needs the excluded middle
}

// Proofs gives goals their scripts. A goal that has none is admitted.
type Proofs map[*oblige.Goal]*Script

// A Term is what a hole stands for. It is written as a name, or in parentheses.
type Term interface{ isTerm() }

type (
	// Type is a type.
	Type struct{ typing.Type }

	// Expr is an expression, with the arguments of the hole in place of Params.
	Expr struct {
		Expr   typing.Expr
		Params []*typing.Local
	}

	// Test is a function that decides the equality of a type, as a polymorphic definition is given it.
	Test struct{ typing.Type }

	// EqualSpec proves "forall x y, (x = y, as Expr writes it) = true <-> x = y" at a type. If Generic is
	// set, it is about the Test of that type.
	EqualSpec struct {
		Type    typing.Type
		Generic bool
	}

	// Constructor is the name of a constructor, or else that of a Record. Its type arguments are implicit.
	Constructor struct {
		Constructor *typing.Constructor
		Record      *typing.TypeDef
	}

	// Fact proves a cited statement at some types, or its general form.
	Fact struct {
		Fact     oblige.Fact
		TypeArgs []typing.Type
		General  bool
	}

	// Equation proves "forall params, f params = body" for a recursive function.
	Equation struct {
		Definition oblige.Definition
		TypeArgs   []typing.Type
	}
)

func (Type) isTerm()        {}
func (Expr) isTerm()        {}
func (Test) isTerm()        {}
func (EqualSpec) isTerm()   {}
func (Constructor) isTerm() {}
func (Fact) isTerm()        {}
func (Equation) isTerm()    {}

// The marks of a hole: ‹3› is the term 3, and ‹3¦a¦b› is that term with two arguments.
const (
	opening   = "‹"
	separator = "¦"
	closing   = "›"
)

// Hole returns the text that stands for the term with the given index. Arguments may hold holes.
func Hole(index int, args ...string) string {
	return opening + strings.Join(append([]string{strconv.Itoa(index)}, args...), separator) + closing
}

// Fill returns a text with each hole replaced by what write makes of it, innermost first.
func Fill(text string, write func(index int, args []string) string) string {
	// Each open hole has its finished parts, and the one that is being read. So has the whole text.
	type level struct {
		parts   []string
		current strings.Builder
	}
	levels := []*level{{}}
	for {
		innermost := levels[len(levels)-1]
		at := strings.IndexAny(text, opening+separator+closing)
		if at < 0 {
			return innermost.current.String() + text
		}
		innermost.current.WriteString(text[:at])
		var isOpening, isSeparator bool
		text, isOpening = strings.CutPrefix(text[at:], opening)
		if isOpening {
			levels = append(levels, &level{})
			continue
		}
		innermost.parts = append(innermost.parts, innermost.current.String())
		innermost.current.Reset()
		text, isSeparator = strings.CutPrefix(text, separator)
		if isSeparator {
			continue
		}
		text, levels = strings.TrimPrefix(text, closing), levels[:len(levels)-1]
		index, _ := strconv.Atoi(innermost.parts[0])
		levels[len(levels)-1].current.WriteString(write(index, innermost.parts[1:]))
	}
}

// GeneralForms returns the theorems whose general form the script uses. It may be nil.
func (s *Script) GeneralForms() (theorems []*oblige.Obligation) {
	if s == nil || s.Written {
		return nil
	}
	seen := map[int]bool{}
	Fill(s.Text, func(index int, _ []string) string {
		if fact, ok := s.Terms[index].(Fact); ok && fact.General && !seen[index] {
			seen[index], theorems = true, append(theorems, fact.Fact.Theorem)
		}
		return ""
	})
	return theorems
}
