package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/kleene/kleene/internal/cli"
	"github.com/kleene/kleene/internal/clitest"
)

func Example() {
	run(cli.Env{Context: context.Background(), Args: []string{"testdata/shop"}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// testdata/shop/shop.go:6:25: `[0-9]+\.[0-9][0-9]` can be `\d+\.\d\d`
	// testdata/shop/shop.go:14:24: `\x60` can be "`"
}

func TestRuns(t *testing.T) {
	dir := t.TempDir()
	for name, source := range map[string]string{
		"bad.go":      "package p\nimport \"regexp\"\nvar _ = regexp.MustCompile(`(?=a)`)\n",
		"broken.go":   "package",
		"vendor/v.go": "package v\nimport \"regexp\"\nvar _ = regexp.MustCompile(`[0-9]`)\n",
	} {
		name = filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o755), os.WriteFile(name, []byte(source), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	for _, r := range []clitest.Run{
		{Args: []string{"testdata/shop/names.go"}},
		{Args: []string{"testdata/longest/..."}, Err: "Longest"},
		{Args: []string{dir}, Status: cli.Trouble, Err: "bad.go:3:28: column 1"},
		{Args: []string{filepath.Join(dir, "broken.go")}, Status: cli.Trouble, Err: "broken.go:1:8"},
		{Args: []string{"absent"}, Status: cli.Trouble, Err: "absent"},
	} {
		r.Verify(t, run)
	}
}
