package focc_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"focc"
	"focc/emit"
	"focc/syntax"
)

const counter = `species counter =
  rep = int;
  let start in self = 0;
  let next(c in self) in self = c + 1;
  let value(c in self) in int = c;
  theorem starts_at_zero : value(start) = 0
    proof: def: value start auto;
  theorem stays_small : all c in self, value(c) < 2
    proof: assumed;
end

collection clicks implements counter
`

// loadText loads a program of one source, as if it were the file at path.
func loadText(path, text string) (*focc.Program, error) {
	source := syntax.NewSource(path, []byte(text))
	return focc.Load(context.Background(), nil, focc.LoadOptions{Sources: []*syntax.Source{source}})
}

func loadCounter() *focc.Program {
	program, err := loadText("counter.foc", counter)
	if err != nil {
		log.Fatal(err)
	}
	return program
}

func ExampleLoad() {
	program, err := focc.Load(context.Background(), []string{"examples/rsa.foc"}, focc.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(program.Roots[0].Name)
	// Output: rsa
}

func ExampleLoad_rejected() {
	_, err := loadText("wrong.foc", "let six = 2 * three ;;")
	for _, d := range syntax.DiagnosticsOf(err) {
		fmt.Println(d.Span.Position(), d.Code)
	}
	// Output: wrong.foc:1:15 unbound
}

func ExampleGenerate() {
	options := focc.GenerateOptions{Targets: []string{focc.OCaml}, Name: "counting"}
	files, err := focc.Generate(context.Background(), loadCounter(), options)
	if err != nil {
		log.Fatal(err)
	}
	dir, err := os.MkdirTemp("", "counting")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	if err := emit.Write(dir, files); err != nil {
		log.Fatal(err)
	}
	written, _ := filepath.Glob(filepath.Join(dir, "lib", "counter.*"))
	for _, path := range written {
		fmt.Println(filepath.Base(path))
	}
	// Output:
	// counter.ml
	// counter.mli
}

func ExampleObligations() {
	obligations, err := focc.Obligations(context.Background(), loadCounter())
	if err != nil {
		log.Fatal(err)
	}
	for _, o := range obligations {
		fmt.Printf("%s %s (%s): %s\n", o.Kind, o.Name, o.Offer, o.Statement)
	}
	// Output:
	// theorem starts_at_zero (auto): value(start) = 0
	// theorem stays_small (open): all c in self, value(c) < 2
}

// This example needs Coq. It prints that starts_at_zero is proved, and that stays_small is open.
func ExampleProve() {
	report, err := focc.Prove(context.Background(), loadCounter(), focc.ProveOptions{NoCache: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range report.Results {
		fmt.Println(result.Name, "is", result.Status)
	}
	fmt.Println("all proved:", report.AllProved)
}

func ExampleTest() {
	results, err := focc.Test(context.Background(), loadCounter(), focc.TestOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range results {
		if result.Verdict == focc.Refuted {
			fmt.Println(result.Name, "is false for", result.Counterexample)
		}
	}
	// Output: stays_small is false for c = 2 (clicks!next(clicks!next(clicks!start)))
}

func ExampleEval() {
	const expression = "clicks!value(clicks!next(clicks!start))"
	value, err := focc.Eval(context.Background(), loadCounter(), expression, focc.EvalOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(value)
	// Output: 1
}
