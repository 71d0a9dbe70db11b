package amend_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"focc/internal/prove/amend"
	"focc/internal/testing/loadtest"
)

// insertBefore returns the program with a text put before the first place of a word in its root.
func insertBefore(p *amend.Program, word, text string) *amend.Program {
	source := p.Roots[0].File.Source
	return p.With([]amend.Edit{amend.Insert(source, int32(strings.Index(source.Text, word)), text)})
}

func TestSavingKeepsHowAFileWasSaved(t *testing.T) {
	const original = "(* é *)\nlet a = 1;;\nlet c = 3;;\n"
	const amended = "(* é *)\nlet a = 1;;\nlet b = 2 + 2;;\nlet c = 3;;\n"
	encoded := func(encoder interface{ String(string) (string, error) }) func(string) string {
		return func(text string) string {
			saved, _ := encoder.String(text)
			return saved
		}
	}
	for name, save := range map[string]func(string) string{
		"plain":          func(text string) string { return text },
		"Windows":        func(text string) string { return "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") },
		"mixed endings":  func(text string) string { return strings.Replace(text, "1;;\n", "1;;\r\n", 1) },
		"Latin-1":        encoded(charmap.Windows1252.NewEncoder()),
		"UTF-16":         encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()),
		"UTF-16 no mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder()),
	} {
		path := filepath.Join(t.TempDir(), "a.foc")
		if err := os.WriteFile(path, []byte(save(original)), 0o600); err != nil {
			t.Fatal(err)
		}
		p := insertBefore(amend.Start(loadtest.Files(t, path)), "let c", "let b = 2;;\n")
		if _, err := insertBefore(p, "2;;", "2 + ").Save(); err != nil {
			t.Fatal(err)
		}
		if got, _ := os.ReadFile(path); string(got) != save(amended) {
			t.Errorf("%s: got %q, want %q", name, got, save(amended))
		}
	}
}

func TestAFileThatHasChangedIsNotSaved(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.foc")
	if err := os.WriteFile(path, []byte("let a = 1;;"), 0o600); err != nil {
		t.Fatal(err)
	}
	p := insertBefore(amend.Start(loadtest.Files(t, path)), "1", "1 + ")
	if err := os.WriteFile(path, []byte("let a = 7;;"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := p.Save()
	if got, _ := os.ReadFile(path); err == nil || string(got) != "let a = 7;;" {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestPlacesLeadBackToTheUsersText(t *testing.T) {
	p := amend.Start(loadtest.Source(t, "a.foc", "let a = 1;; let c = 3;;"))
	p = insertBefore(insertBefore(p, "let c", "let b = 2;; "), "3", "a + ")
	var got []string
	for _, item := range p.Roots[0].Items {
		got = append(got, p.Back(item.Where()).Excerpt())
	}
	if want := "let a = 1||let c = 3"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}
