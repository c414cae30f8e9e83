package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kleene/kleene/examples/analyzer/kleenecheck"
)

// The flags of the analyzer join those of the driver, such as -fix and -json.
func Example() {
	fmt.Println(kleenecheck.Analyzer.Flags.Lookup("rewrite").Usage)
	// Output: also suggest more readable forms
}

const buggy = "package m\n\nimport \"regexp\"\n\nvar Kind = regexp.MustCompile(`\\.(js|json)`)\n"

func TestTheProgram(t *testing.T) {
	tool, dir := filepath.Join(t.TempDir(), "analyzer.exe"), t.TempDir()
	if out, err := exec.Command("go", "build", "-o", tool, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	source := filepath.Join(dir, "m.go")
	module := os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module m\n\ngo 1.23\n"), 0o644)
	if err := errors.Join(module, os.WriteFile(source, []byte(buggy), 0o644)); err != nil {
		t.Fatal(err)
	}
	run := func(program string, args ...string) (string, error) {
		command := exec.Command(program, args...)
		command.Dir = dir
		out, err := command.CombinedOutput()
		return string(out), err
	}
	for _, c := range []struct {
		name    string
		command []string
	}{
		{"on its own", []string{tool, "./..."}},
		{"as a tool of go vet", []string{"go", "vet", "-vettool=" + tool, "./..."}},
	} {
		t.Run(c.name, func(t *testing.T) {
			if out, err := run(c.command[0], c.command[1:]...); err == nil || !strings.Contains(out, "m.go:5:38: dead-branch") {
				t.Errorf("%q gives %v: %s", c.command, err, out)
			}
		})
	}
	if out, _ := run(tool, "-json", "./..."); !json.Valid([]byte(out)) ||
		!strings.Contains(out, `"category": "dead-branch"`) {
		t.Errorf("-json gives %s", out)
	}
	if out, err := run(tool, "-fix", "./..."); err != nil {
		t.Fatalf("-fix gives %v: %s", err, out)
	}
	if fixed, err := os.ReadFile(source); err != nil || string(fixed) != strings.Replace(buggy, "js|json", "json|js", 1) {
		t.Errorf("-fix leaves %s: %v", fixed, err)
	}
	if out, err := run(tool, "./..."); err != nil {
		t.Errorf("after the fix there is still %v: %s", err, out)
	}
}
