package focc_test

import (
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// packageRow matches a row of the table of packages, and captures its first and last columns.
var packageRow = regexp.MustCompile("(?m)^\\| `([a-z/]+)` \\|[^|\n]+\\|([^|\n]*)\\|$")

func TestTheArchitecturePageShowsTheImportsAsTheyAre(t *testing.T) {
	shown := map[string]string{}
	for _, row := range packageRow.FindAllStringSubmatch(string(must(os.ReadFile("docs/architecture.md"))), -1) {
		shown[row[1]] = strings.TrimSpace(row[2])
	}
	rowOf := func(importPath string) string {
		for dir := strings.TrimPrefix(importPath, "focc/"); dir != "."; dir = path.Dir(dir) {
			if _, listed := shown[dir]; listed {
				return dir
			}
		}
		t.Fatalf("the page has no row for %s", importPath)
		return ""
	}

	imports := map[string]map[string]bool{}
	for _, line := range goList(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...") {
		paths := strings.Fields(line)
		row := rowOf(paths[0])
		if imports[row] == nil {
			imports[row] = map[string]bool{}
		}
		for _, imported := range paths[1:] {
			if strings.HasPrefix(imported+"/", "focc/") && rowOf(imported) != row {
				imports[row][strings.TrimPrefix(rowOf(imported), "internal/")] = true
			}
		}
	}

	for _, row := range slices.Sorted(maps.Keys(shown)) {
		actual := strings.Join(slices.Sorted(maps.Keys(imports[row])), ", ")
		if imports[row] == nil {
			t.Errorf("the page has a row for %s, where there is no package", row)
		} else if actual != shown[row] {
			t.Errorf("%s imports %q, but the page says %q", row, actual, shown[row])
		}
	}
}
