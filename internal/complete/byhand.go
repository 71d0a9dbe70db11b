package complete

import (
	"fmt"
	"strings"

	"focc/internal/complete/control"
)

var answers = map[string]control.Answer{
	"orient": control.Forward, "reverse": control.Backward, "postpone": control.Postpone,
	"auto": control.Automatic, "stop": control.Stop,
}

// byHand puts each pair to the user, until they give an answer that can be followed.
func byHand(ask func(string) (string, error), format formatter) control.User {
	describe := func(way control.Way) string {
		switch rule := format(way.Rule, "->"); {
		case !way.Rule.IsRule():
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
		const prompt = "orient, reverse, postpone, auto or stop? "
		question := fmt.Sprintf("orient:  %s\nreverse: %s\n%s", describe(forward), describe(backward), prompt)
		for ; ; question = prompt {
			line, err := ask(question)
			if err != nil {
				return control.Stop
			}
			line = strings.Trim(line, " \t\r\n.")
			for word, answer := range answers {
				impossible := answer == control.Forward && !forward.Admissible || answer == control.Backward && !backward.Admissible
				if line != "" && strings.HasPrefix(word, line) && !impossible {
					return answer
				}
			}
		}
	}
}
