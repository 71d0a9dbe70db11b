package complete

import (
	"context"
	"fmt"
	"os"
	"strings"

	"focc/internal/obj/complete/control"
	"focc/internal/obj/complete/infer"
	"focc/internal/tools/repl"
)

var answers = map[string]control.Answer{
	"orient": control.Forward, "reverse": control.Backward, "postpone": control.Postpone,
	"auto": control.Automatic, "stop": control.Stop,
}

// byHand puts each pair to the user, until they give an answer that can be followed.
func byHand(ctx context.Context, format formatter) control.User {
	describe := func(way control.Way) string {
		switch rule := format(way.Rule, "->"); {
		case !way.Rule.IsRule() || !way.Admissible && infer.Admissible(way.Rule):
			return rule + "   (impossible: no rule)"
		case !way.Admissible:
			return rule + "   (impossible: not sort-decreasing)"
		case way.Order == nil:
			return rule + "   (no order found: may not terminate)"
		default:
			return rule
		}
	}
	return func(forward, backward control.Way) control.Answer {
		fmt.Fprintf(os.Stderr, "orient:  %s\nreverse: %s\n", describe(forward), describe(backward))
		for {
			line, err := repl.Ask(ctx, "orient, reverse, postpone, auto or stop? ")
			if err != nil {
				return control.Stop
			}
			line = strings.Trim(line, " \t\r\n.")
			for word, answer := range answers {
				impossible := answer == control.Forward && !forward.Admissible ||
					answer == control.Backward && !backward.Admissible
				if line != "" && strings.HasPrefix(word, line) && !impossible {
					return answer
				}
			}
			fmt.Fprintf(os.Stderr, "%q is not one of the possible answers\n", line)
		}
	}
}
