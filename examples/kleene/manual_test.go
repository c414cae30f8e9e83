package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kleene/kleene/internal/check"
)

const root = "../.."

// TestMain lets the shell run this test as the program, under its name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "kleene" {
		main()
		return
	}
	os.Exit(m.Run())
}

func pages(t *testing.T) []string {
	return append(check.Must(filepath.Glob(root+"/docs/*.md"))(t), root+"/README.md")
}

func blocks(t *testing.T, page, language string) (texts []string) {
	fenced := regexp.MustCompile("(?ms)^```" + language + "\n(.*?)^```")
	for _, m := range fenced.FindAllStringSubmatch(string(check.Must(os.ReadFile(page))(t)), -1) {
		texts = append(texts, m[1])
	}
	return texts
}

// In a block, "$ cat FILE" makes the file that it shows.
func TestTheManualShowsWhatItsCommandsPrint(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell")
	}
	bin := t.TempDir()
	if err := os.Symlink(check.Must(os.Executable())(t), filepath.Join(bin, "kleene")); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	commands := 0
	for _, page := range pages(t) {
		for _, block := range blocks(t, page, "console") {
			folder := t.TempDir()
			for _, exchange := range regexp.MustCompile(`(?m)^\$ `).Split(block, -1)[1:] {
				commands++
				command, shown, _ := strings.Cut(exchange, "\n")
				t.Run(command, func(t *testing.T) { verify(t, folder, command, shown) })
			}
		}
	}
	if commands == 0 {
		t.Error("the manual has no commands")
	}
}

func verify(t *testing.T, folder, command, shown string) {
	if name, isFile := strings.CutPrefix(command, "cat "); isFile {
		write(t, filepath.Join(folder, name), shown)
		return
	}
	shell := exec.Command("sh", "-c", strings.Replace(command, "go run ./examples/kleene", "kleene", 1))
	shell.Dir = folder
	printed, _ := shell.CombinedOutput() // a difference or a bug exits with 1
	if diff := cmp.Diff(shown, string(printed)); diff != "" {
		t.Errorf("(-shown +printed):\n%s", diff)
	}
}

func write(t *testing.T, name, text string) {
	if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// A line that prints has what it prints as its comment.
func TestTheManualShowsWhatItsCodePrints(t *testing.T) {
	var body, shown strings.Builder
	for _, block := range append(blocks(t, root+"/README.md", "go"), blocks(t, root+"/docs/guide.md", "go")...) {
		fmt.Fprintf(&body, "{\n%s}\n", block)
		for _, m := range regexp.MustCompile(`(?m)^fmt\.Println.*\) +// (.*)$`).FindAllStringSubmatch(block, -1) {
			fmt.Fprintln(&shown, m[1])
		}
	}
	source := `package main; import ("context"; "fmt"; "log"; "regexp"`
	for _, path := range []string{"", "/background", "/derive", "/factor", "/minimize", "/parse", "/rules", "/solve"} {
		source += `; "github.com/kleene/kleene` + path + `"`
	}
	program := filepath.Join(t.TempDir(), "main.go")
	write(t, program, source+")\nfunc main() {\n"+body.String()+"}\n")
	printed, err := exec.Command("go", "run", program).CombinedOutput()
	if diff := cmp.Diff(shown.String(), string(printed)); diff != "" || err != nil {
		t.Errorf("%v (-shown +printed):\n%s", err, diff)
	}
}

func TestTheManualHasNoBrokenLink(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]*\.(?:md|png))?(?:#([\w-]+))?\)`)
	heading := regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation := regexp.MustCompile(`[^\w -]`)
	for _, page := range pages(t) {
		for _, m := range link.FindAllStringSubmatch(string(check.Must(os.ReadFile(page))(t)), -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			text, err := os.ReadFile(target)
			found := err == nil && m[2] == ""
			for _, h := range heading.FindAllStringSubmatch(string(text), -1) {
				found = found || strings.ReplaceAll(strings.ToLower(punctuation.ReplaceAllString(h[1], "")), " ", "-") == m[2]
			}
			if !found {
				t.Errorf("%s has the link %s", page, m[0])
			}
		}
	}
}
