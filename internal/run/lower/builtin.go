package lower

import (
	"fmt"
	"io"
	"maps"
	"math/big"
	"strings"

	"focc/internal/rewrite"
	"focc/syntax"
)

const printBuiltin = "print"

// The codes of the diagnostics with which a program stops.
const (
	CodeFailure  = "failure"
	CodeOverflow = "overflow"
	CodeExternal = "external"
)

// builtins returns what lowered programs need besides the rewriter's own.
func (p *Program) builtins() map[string]rewrite.Builtin {
	stop := func(place rewrite.Node, code, format string, args ...any) *syntax.Diagnostic {
		return syntax.Errorf(p.places[place.Value().(string)], code, format, args...)
	}
	builtins := map[string]rewrite.Builtin{
		printBuiltin: func(args []rewrite.Node) (any, error) {
			_, err := io.WriteString(p.Output, args[0].Value().(string))
			return p.unit, err
		},
		"decimal": func(args []rewrite.Node) (any, error) { return fmt.Sprint(args[0].Value()), nil },
		"integer": func(args []rewrite.Node) (any, error) {
			text := args[0].Value().(string)
			if n, ok := new(big.Int).SetString(text, 10); ok && !strings.HasPrefix(text, "+") {
				return n, nil
			}
			return nil, stop(args[1], CodeFailure, "int_of_string is given %q, which is no decimal integer", text)
		},
		"fail": func(args []rewrite.Node) (any, error) {
			return nil, stop(args[1], CodeFailure, "the program stops: %s", args[0].Value())
		},
		"overflow": func(args []rewrite.Node) (any, error) {
			return nil, stop(args[1], CodeOverflow, "%s does not fit in a machine integer", args[0].Value()).
				Hintf("with --int big, integers have no bound")
		},
		"external": func(args []rewrite.Node) (any, error) {
			return nil, stop(args[1], CodeExternal, "%s is external, and has no built-in meaning", args[0].Value()).
				Hintf("define it in the source, or run the library that \"focc ocaml\" writes")
		},
	}
	for code, f := range ocamlFunctions {
		builtins[ocamlPrefix+code] = f.apply
	}
	for op, f := range integerFunctions {
		builtins[integerPrefix+string(op)] = func(args []rewrite.Node) (any, error) {
			a, b := args[0].Value().(*big.Int), args[len(args)-2].Value().(*big.Int)
			if result := f(a, b, p.MaxBits); result != nil {
				return result, nil
			}
			return nil, stop(args[len(args)-1], CodeOverflow, "the result of %s would have over %d bits", op, p.MaxBits)
		}
	}
	maps.Copy(builtins, arrayBuiltins)
	return builtins
}
