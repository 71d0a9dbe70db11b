package strategy

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"focc/internal/obj/complete/spec"
	"focc/internal/obj/deep"
	"focc/internal/obj/module"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// A hypothesis is something that a theorem asks of the module.
type hypothesis struct {
	name    string
	verdict deep.Verdict
	against []string
}

func (h *hypothesis) refute(format string, args ...any) {
	h.verdict, h.against = deep.Refuted, append(h.against, fmt.Sprintf(format, args...))
}

type report struct {
	*analysis
	strings.Builder
}

func (r *report) printf(format string, args ...any) { fmt.Fprintf(&r.Builder, format+"\n", args...) }

// Report returns the analysis of a module as text.
func Report(ctx context.Context, m *module.Module) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, deep.Timeout)
	defer cancel()
	r := &report{analysis: analyze(spec.New(m))}
	checker, err := deep.New(ctx, r.Module)
	if err != nil {
		return "", err
	}
	defer checker.Close()
	r.table()

	plain, linear := r.ruleHypotheses()
	regular, covering := r.annotationHypotheses()
	confluent := &hypothesis{name: "rewriting is confluent", verdict: checker.Confluence().Verdict}
	terminating := &hypothesis{name: "reduction terminates", verdict: checker.ReductionTermination().Verdict}
	evaluated := &hypothesis{name: "the rules compare only terms that are evaluated in full"}
	for _, rule := range checker.ComparesUnevaluated() {
		evaluated.refute("%s", r.Declared.EquationText(rule.Written))
	}
	listed := []*hypothesis{regular, covering, plain, linear, confluent, terminating}
	unmoved := r.attributeHypothesis()
	for _, h := range []*hypothesis{unmoved, evaluated} {
		if h.verdict != deep.Shown {
			listed = append(listed, h)
		}
	}
	r.printf("\nhypotheses")
	for _, h := range listed {
		r.printf("  %-8v %s", h.verdict, strings.Join(append([]string{h.name}, h.against...), "\n             "))
	}

	r.printf("\nguarantees")
	r.theorem("5.1, each result is a μ-normal form", plain, regular, unmoved)
	r.theorem("5.2, each result is a head-normal form", plain, regular, unmoved, covering, linear)
	for i, s := range r.Declared.Sorts {
		constructors, _ := r.constructorsIn(rewrite.Sort(i + 1))
		if len(constructors) > 0 && r.PlaceOfSort(s) != spec.Prelude {
			r.theorem("5.4, each value of sort "+s.Name+" is reached",
				plain, regular, unmoved, covering, linear, eager(constructors), evaluated, confluent, terminating)
		}
	}
	r.mends()
	return r.String(), nil
}

func (r *report) table() {
	w := tabwriter.NewWriter(&r.Builder, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "operator\tkind\tstrategy\tcanonical map")
	for _, op := range r.operators {
		if op.Arity() == 0 && op.regular() {
			continue
		}
		kind, strategy := "constructor", "("+numbers(op.strategy, " ")+")"
		if op.defined {
			kind = "defined"
		}
		if op.Strategy == nil {
			strategy += " by default"
		}
		fmt.Fprintf(w, "%s\t%s\t%s\t{%s}\n", op.Name, kind, strategy, numbers(op.canonical, ", "))
	}
	_ = w.Flush() // a Builder does not fail
}

func numbers(list []int, separator string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(list), "[]"), " ", separator)
}

func (r *report) ruleHypotheses() (plain, linear *hypothesis) {
	plain = &hypothesis{name: "the rules have no conditions, and match without attributes"}
	linear = &hypothesis{name: "the rules are left-linear"}
	for _, rule := range r.Rules {
		if rule.Condition != nil || slices.ContainsFunc(term.Symbols(rule.Left), r.Interpreted) {
			plain.refute("%s", r.Declared.EquationText(rule.Written))
		}
		if !rule.Left.Linear() {
			linear.refute("%s", r.Declared.EquationText(rule.Written))
		}
	}
	for _, constraint := range r.Constraints {
		plain.refute("the sort constraint on %s", r.Brief(constraint.Source.Term))
	}
	if len(r.Untranslated) > 0 {
		plain.verdict = max(plain.verdict, deep.Unknown)
	}
	return plain, linear
}

func (r *report) annotationHypotheses() (regular, covering *hypothesis) {
	regular = &hypothesis{name: "the annotations are regular"}
	covering = &hypothesis{name: "the annotations cover the canonical map"}
	for _, op := range r.operators {
		if !op.regular() {
			regular.refute("the strategy of %s does not end in 0", op.Name)
		}
		for _, i := range op.skipped(op.canonical) {
			covering.refute("%s does not evaluate argument %d", op.Name, i)
		}
	}
	return regular, covering
}

func (r *report) attributeHypothesis() *hypothesis {
	h := &hypothesis{name: "no attribute moves a lazy argument to a place that is evaluated"}
	for _, op := range r.operators {
		for _, i := range op.exposed() {
			h.refute("%s does not evaluate argument %d", op.Name, i)
		}
	}
	return h
}

// eager is the hypothesis of theorem 5.4 on the constructors of a value.
func eager(constructors []*operator) *hypothesis {
	var needs []string
	for _, op := range constructors {
		for _, i := range op.skipped(op.all()) {
			needs = append(needs, fmt.Sprintf("%s evaluates argument %d", op.Name, i))
		}
	}
	if needs == nil {
		return &hypothesis{}
	}
	return &hypothesis{name: strings.Join(needs, " and "), verdict: deep.Refuted}
}

func (r *report) theorem(claim string, hypotheses ...*hypothesis) {
	names := map[deep.Verdict][]string{}
	for _, h := range hypotheses {
		names[h.verdict] = append(names[h.verdict], h.name)
	}
	switch {
	case names[deep.Refuted] != nil:
		r.printf("  theorem %s: does not apply; it needs that %s", claim, strings.Join(names[deep.Refuted], " and "))
	case names[deep.Unknown] != nil:
		r.printf("  theorem %s: holds if %s", claim, strings.Join(names[deep.Unknown], " and "))
	default:
		r.printf("  theorem %s: holds", claim)
	}
}

func (r *report) mends() {
	var heads, values []string
	for _, op := range r.operators {
		needed := appendNew(slices.Clone(op.canonical), op.exposed()...)
		if !op.regular() || len(op.skipped(needed)) > 0 {
			heads = append(heads, r.annotated(op, needed)...)
		}
		if !op.defined && len(op.skipped(op.all())) > 0 {
			values = append(values, r.annotated(op, op.all())...)
		}
	}
	if heads != nil {
		r.printf("\nthe least annotations that are regular and cover the canonical map\n  %s",
			strings.Join(heads, "\n  "))
	}
	if values != nil {
		r.printf("\nthe least annotations for theorem 5.4, under which reduction may no longer terminate\n  %s",
			strings.Join(values, "\n  "))
		r.printf("to keep the present ones, use --transform, or reduce with --normalize")
	}
}

// annotated returns the declarations of op, with a strategy that evaluates the arguments.
func (r *report) annotated(op *operator, arguments []int) []string {
	var lines []string
	for _, declared := range spec.Declarations(op.Operator) {
		mended := *declared
		mended.Strategy = op.mended(arguments)
		lines = append(lines, r.Declared.OpText(&mended))
	}
	return lines
}
