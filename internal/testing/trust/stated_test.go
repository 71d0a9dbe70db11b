package trust

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"focc/internal/testing/testenv"
)

// stated returns the words of a comment such as (* proved: a b *) at the head of a case.
func stated(text, key string) []string {
	header := regexp.MustCompile(`(?m)^\(\* ` + key + `: (.*) \*\)$`)
	return strings.Fields(strings.Join(captures(header, text), " "))
}

// Each case in testdata/prove lists the obligations that are proved and those that are not. With
// (* status: 1 *), some obligation that it does not list is not proved.
func TestCasesHaveTheStatedStatuses(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob(testenv.Path(t, "testdata/prove/*.foc"))
	if len(paths) == 0 {
		t.Fatal("no case")
	}
	// The cases are independent units, and one run for them all is much cheaper than one for each.
	got := newFolder(t, nil).prove(paths...)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := readFile(t, path)
			isProved, allProved := map[string]bool{}, true
			for _, row := range got.rows {
				if filepath.Base(row.File) == filepath.Base(path) {
					soFar, seen := isProved[row.Name]
					isProved[row.Name] = row.Status == "proved" && (soFar || !seen)
					allProved = allProved && row.Status == "proved"
				}
			}
			for key, want := range map[string]bool{"proved": true, "unproved": false} {
				for _, name := range stated(text, key) {
					proved, listed := isProved[name]
					if !listed || proved != want {
						t.Errorf("%s is not %s", name, key)
					}
				}
			}
			if want := len(stated(text, "unproved"))+len(stated(text, "status")) == 0; allProved != want {
				t.Errorf("that all is proved is %v, want %v", allProved, want)
			}
		})
	}
	if t.Failed() {
		t.Logf("focc says:\n%s", got.stderr)
	}
}
