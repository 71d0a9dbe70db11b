package deep

import (
	"context"
	"slices"
	"time"

	"focc/internal/obj/complete/spec"
	"focc/internal/obj/module"
	"focc/syntax"
)

// Timeout bounds the checks of one module or view.
const Timeout = 20 * time.Second

// Library checks each object that a program has defined, and each view of a theory with equations or attributes.
// The equations of a theory are not meant as rules, so it has no checks of its own.
func Library(ctx context.Context, library *module.Library) ([]Report, error) {
	var reports []Report
	check := func(m *module.Module, name string, results func(*Checker) []*Result) error {
		ctx, cancel := context.WithTimeout(ctx, Timeout)
		defer cancel()
		c, err := New(ctx, spec.New(m))
		if err == nil {
			defer c.Close()
			report := Report{name, results(c)}
			for _, d := range report.Findings() {
				if ctx.Err() != nil && d.Severity == syntax.Warning {
					d.Hintf("the checks of %s were cut short; they get %v", name, Timeout)
				}
			}
			reports = append(reports, report)
		}
		return err
	}
	isTheory := func(m *module.Module) bool { return m.Theory }
	for _, m := range slices.DeleteFunc(slices.Clone(library.Defined), isTheory) {
		if err := check(m, "obj "+m.Name, (*Checker).object); err != nil {
			return nil, err
		}
	}
	asksNothing := func(v *module.View) bool { return len(v.Axioms()) == 0 }
	for _, view := range slices.DeleteFunc(slices.Clone(library.Views), asksNothing) {
		name := "view " + view.Name
		if library.View(view.Name) != view {
			name = "view at " + view.Span.Position().String()
		}
		if err := check(view.To, name, func(c *Checker) []*Result { return []*Result{c.view(view)} }); err != nil {
			return nil, err
		}
	}
	return reports, nil
}

func (c *Checker) object() []*Result {
	return slices.Compact([]*Result{
		c.inhabited(), c.sortDecreasing(), c.Termination(), c.ReductionTermination(), c.Confluence(),
		c.coverage(),
	})
}

// Findings lists those of all the results.
func (r Report) Findings() (all syntax.Diagnostics) {
	for _, result := range r.Results {
		all = append(all, result.Findings...)
	}
	return all
}
