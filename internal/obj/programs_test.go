package obj_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"focc/internal/obj"
	"focc/internal/rewrite"
	"focc/syntax"
)

// transcript runs a program, and returns its output and its diagnostics as they come, without the
// counts of rewrites. Each diagnostic goes through located.
func transcript(name, program string, located func(*syntax.Diagnostic) string) string {
	var out strings.Builder
	in := obj.New(obj.Options{
		Output: &out, Engine: rewrite.Options{MaxRewrites: 500_000_000}, Timeout: time.Minute,
		Report: func(d *syntax.Diagnostic) {
			fmt.Fprintf(&out, "%s%s[%s]: %s\n", located(d), d.Severity, d.Code, d.Message)
			for _, note := range d.Notes {
				fmt.Fprintf(&out, "note: %s\n", note.Message)
			}
		},
	})
	defer in.Close()
	in.Run(context.Background(), syntax.NewSource("", []byte("set stats off .")))
	in.Run(context.Background(), syntax.NewSource(name, []byte(program)))
	return out.String()
}

func run(program string) string {
	return transcript("test.obj", program, func(*syntax.Diagnostic) string { return "" })
}

// In testdata/*.obj, the lines that start with "--- " are all that the program prints. A diagnostic
// stands under the line that it points at.
func TestPrograms(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.obj")
	if len(paths) == 0 {
		t.Fatal("no programs")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			var want strings.Builder
			above := 0
			for i, line := range strings.Split(string(text), "\n") {
				expected, is := strings.CutPrefix(line, "--- ")
				if !is {
					above = i + 1
					continue
				}
				if strings.HasPrefix(expected, "error[") || strings.HasPrefix(expected, "warning[") {
					fmt.Fprintf(&want, "%d: ", above)
				}
				want.WriteString(expected + "\n")
			}
			line := func(d *syntax.Diagnostic) string { return fmt.Sprint(d.Span.Position().Line, ": ") }
			got := transcript(path, string(text), line)
			if diff := cmp.Diff(want.String(), got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestEachModuleOfThePreludeIsWellFormed(t *testing.T) {
	for _, name := range obj.New(obj.Options{}).ModuleNames() {
		if got := run("obj USER is protecting " + name + " . endo reduce true ."); got != "result Bool: true\n" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

// Each program of testdata that has no error gives modules that print as they read back.
func TestFlattenedModulesReadBack(t *testing.T) {
	for _, path := range []string{"testdata/modules.obj", "testdata/older.obj", "testdata/subsorts.obj"} {
		in, _, err := obj.Load(path, nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range in.Defined {
			source := m.Flat().Source("M")
			again := run(source + "show all .")
			sound := len(m.Flat().Irregularities()) == 0 && !strings.Contains(again, "warning[rule]")
			if sound && again != source {
				t.Errorf("%s:\n%s", m.Name, cmp.Diff(source, again))
			}
		}
	}
}

const lists = `obj LISTS is
  protecting NAT .
  sorts List Chain .
  subsort Nat < List .
  op nil : -> List .
  op _;_ : List List -> List [assoc id: nil] .
  op __ : List List -> List [assoc] .
  op end : -> Chain .
  op _:_ : Nat Chain -> Chain .
  op _@_ : Chain Nat -> Chain .
  op link : Nat Chain -> Chain .
endo
`

func longTerms(n int) map[string]string {
	return map[string]string{
		"associative":   strings.Repeat("1 ; ", n) + "1",
		"juxtaposition": strings.Repeat("1 ", n) + "1",
		"to the right":  strings.Repeat("1 : ", n) + "end",
		"to the left":   "end" + strings.Repeat(" @ 1", n),
		"prefix":        strings.Repeat("link(1,", n) + "end" + strings.Repeat(")", n),
	}
}

// The parser gives up after a number of steps that is linear in the input, so a result proves that bound.
func TestLongListsParseInLinearTime(t *testing.T) {
	n := 100_000
	if testing.Short() {
		n = 5_000
	}
	bare := strings.NewReplacer("(", "", ")", "")
	for name, term := range longTerms(n) {
		_, got, _ := strings.Cut(run(lists+"reduce "+term+" ."), ": ")
		if bare.Replace(got) != bare.Replace(term)+"\n" {
			t.Errorf("%s: %.200s", name, got)
		}
	}
}

func TestDeepTermsAreBuiltComparedAndPrinted(t *testing.T) {
	depth := 10_000_000
	if testing.Short() {
		depth = 100_000
	}
	got := run(fmt.Sprintf(`obj DEEP is protecting INT . sort T . op z : -> T . op w : T -> T . op deep : Int -> T .
  var I : Int . eq deep(I) = if I == 0 then z else w(deep(I - 1)) fi . endo
reduce deep(%[1]d) == w(deep(%[1]d - 1)) . reduce deep(%[1]d) .`, depth))
	if got != "result Bool: true\nresult T: "+strings.Repeat("w(", depth)+"z"+strings.Repeat(")", depth)+"\n" {
		t.Errorf("%.200s", got)
	}
}

func TestWrittenTermsAreBounded(t *testing.T) {
	for name, term := range map[string]string{
		"nesting": strings.Repeat("(", 500_001) + "1" + strings.Repeat(")", 500_001),
		"length":  strings.Repeat("1 ", 2_000_001),
	} {
		got := run(lists + "reduce " + term + " .\nreduce in NAT : 1 + 1 .")
		stopped := strings.HasPrefix(got, "error[limit]")
		if !stopped || strings.Count(got, "error[") != 1 || !strings.HasSuffix(got, "result NzNat: 2\n") {
			t.Errorf("%s: %.200s", name, got)
		}
	}
}

func TestModuleExpressionsAreBounded(t *testing.T) {
	doubling := "obj P0[X :: TRIV] is sort S . endo\n"
	for i := range 30 {
		doubling += fmt.Sprintf("obj P%d[X :: TRIV] is protecting P%d[P%[2]d[X]] . endo\n", i+1, i)
	}
	for name, program := range map[string]string{
		"nesting":       "select " + strings.Repeat("(", 100_000) + "INT" + strings.Repeat(")", 100_000) + " .",
		"instantiation": doubling,
	} {
		if got := run(program); !strings.HasPrefix(got, "error[limit]") {
			t.Errorf("%s: %.200s", name, got)
		}
	}
}
