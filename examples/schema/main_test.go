package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	in := strings.NewReader(`{"pattern": "^(\\d+)*$"}`)
	run(cli.Env{Context: context.Background(), Args: []string{"-lint", "-"}, In: in, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// -: `^(\d+)*$`: exponential-backtracking: an engine that backtracks takes exponential time on "0" many times, then "a": `(\d+)*` at column 2 can read that in more than one way
	// 	try `^(\d+)?$`
}

func TestValidation(t *testing.T) {
	folder := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	schema := write("s.json", "\uFEFF"+`{"patternProperties": {"^(?!x-)": {"pattern": "^(?!.*--)[a-z-]+$"}}}`)
	format := write("s#1.json", `{"$schema": "http://json-schema.org/draft-07/schema#", "items": {"format": "regex"}}`)
	for _, c := range []struct {
		name string
		args []string
		want cli.Status
	}{
		{"a document passes patterns with lookahead", []string{schema, write("good.json", `{"name": "a-b", "x-note": "--"}`)}, cli.OK},
		{"a document fails a pattern with lookahead", []string{schema, write("bad.json", `{"name": "a--b"}`)}, cli.No},
		{"the format regex accepts hard and irregular patterns", []string{format, write("valid.json", `["(?=.*a.{30}b)c", "(a)\\1"]`)}, cli.OK},
		{"the format regex rejects a broken pattern", []string{format, write("invalid.json", `["(a"]`)}, cli.No},
		{"a sound schema passes the lint", []string{"-lint", schema}, cli.OK},
		{"a document that is not JSON is trouble", []string{schema, write("broken.json", `{`)}, cli.Trouble},
		{"a backreference in a schema is trouble", []string{write("reference.json", `{"pattern": "(a+)\\1"}`), schema}, cli.Trouble},
		{"a schema without a document is trouble", []string{schema}, cli.Trouble},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := run(cli.Env{Context: context.Background(), Args: c.args, Out: io.Discard, Err: io.Discard}); got != c.want {
				t.Errorf("%q gives %d, want %d", c.args, got, c.want)
			}
		})
	}
}

func TestBrokenJSONHasItsPlace(t *testing.T) {
	for in, want := range map[string]string{"{\n \"é\": 1,}\n": "-:2:9: invalid character", " \n": "-: the file is empty"} {
		clitest.Run{Args: []string{"-lint", "-"}, In: in, Status: cli.Trouble, Err: want}.Verify(t, run)
	}
}
