package complete

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"focc/internal/obj/complete/infer"
	"focc/internal/obj/complete/modulo"
	"focc/internal/obj/complete/trs"
	"focc/internal/term/order"
	"focc/syntax"
)

// System completes a .trs file. It writes YES and a convergent system, or MAYBE and the rules so far,
// and reports which.
func System(ctx context.Context, w io.Writer, source *syntax.Source, options Options) (bool, error) {
	system, err := trs.Read(source)
	if err != nil {
		return false, err
	}
	options.Timeout = cmp.Or(options.Timeout, DefaultTimeout)
	if modulo.Needed(system.Equations) {
		if !options.allowsLaws() {
			return false, errors.New("a THEORY needs the default strategy, and the order ac-rpo")
		}
		options.Order = string(order.ACRPO)
	}
	a, err := options.solve(ctx, system.Signature, &infer.Problem{Axioms: system.Equations}, system.Format)
	if err != nil {
		return false, err
	}
	verdict := "MAYBE"
	if a.proved() {
		verdict = "YES"
	}
	if _, err := fmt.Fprintln(w, verdict); err != nil {
		return false, err
	}
	return a.proved(), system.Write(w, a.Rules, a.comment(system.Format))
}
