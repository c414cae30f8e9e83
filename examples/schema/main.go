// Schema validates JSON files against a JSON Schema, with kleene's Matcher as the engine for its
// patterns. So lookaround works, and no text can make a pattern slow.
//
//	schema person.schema.json alice.json bob.json
//	schema -lint person.schema.json
//
// It exits with 0 if all is well, 1 if a file is invalid or a pattern has a bug, and 2 on trouble.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

func main() { cli.Main(run) }

// An engine compiles patterns for the validator, and remembers those of the schema.
type engine struct {
	options  []kleene.Option
	patterns []string
	loaded   bool
}

func (e *engine) compile(pattern string) (jsonschema.Regexp, error) {
	language, err := kleene.Compile(pattern, e.options...)
	// From now on it is asked about data with "format": "regex", which only has to be valid.
	if e.loaded && (err == nil || errors.Is(err, errors.ErrUnsupported)) {
		return new(kleene.Matcher), nil
	}
	if err != nil {
		return nil, err
	}
	e.patterns = append(e.patterns, pattern)
	return language.Matcher(e.options...)
}

func run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "schema [flags] SCHEMA [FILE...]",
		Does:    "Schema validates JSON files against a JSON Schema, whose patterns may have lookaround.",
		Example: "schema -lint person.schema.json alice.json",
	})
	lint := flags.Bool("lint", false, "also report the bugs in the schema's patterns, and those that hang other validators")
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	if flags.NArg() == 0 || flags.NArg() == 1 && !*lint {
		flags.Usage()
		return cli.Trouble
	}
	e := engine{options: []kleene.Option{kleene.WithSyntax(kleene.JSONSchema), flags.Limits()}}
	schema, err := e.load(env, flags.Arg(0))
	if err != nil {
		return env.Fail(err)
	}
	e.loaded = true
	status := cli.OK
	if *lint {
		status = e.lint(env, flags.Arg(0))
	}
	for _, name := range flags.Args()[1:] {
		status = max(status, validate(env, schema, name))
	}
	return status
}

func (e *engine) load(env cli.Env, name string) (*jsonschema.Schema, error) {
	document, err := readJSON(env, name)
	if err != nil {
		return nil, err
	}
	compiler := jsonschema.NewCompiler()
	compiler.UseRegexpEngine(e.compile)
	path, err := filepath.Abs(name)
	if err != nil {
		return nil, err
	}
	// The compiler takes a URL, in which a # or a % of the name would mean something.
	location := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	if err := compiler.AddResource(location.String(), document); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	schema, err := compiler.Compile(location.String())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return schema, nil
}

// readJSON returns what the validator takes, which is any value of JSON.
func readJSON(env cli.Env, name string) (any, error) {
	var text strings.Builder
	for line, err := range env.Numbered(name, cli.Lines) {
		if err != nil {
			return nil, err
		}
		text.WriteString(line.Text + "\n")
	}
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(text.String()))
	var fault *json.SyntaxError
	switch {
	case err == nil:
		return document, nil
	case strings.TrimSpace(text.String()) == "":
		return nil, fmt.Errorf("%s: the file is empty", name)
	case errors.As(json.Unmarshal([]byte(text.String()), new(json.RawMessage)), &fault):
		before := text.String()[:max(0, fault.Offset-1)]
		column := 1 + utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:])
		return nil, fmt.Errorf("%s:%d:%d: %w", name, 1+strings.Count(before, "\n"), column, fault)
	}
	return nil, fmt.Errorf("%s: %w", name, err)
}

func validate(env cli.Env, schema *jsonschema.Schema, name string) cli.Status {
	document, err := readJSON(env, name)
	if err != nil {
		return env.Fail(err)
	}
	if err := schema.Validate(document); err != nil {
		return env.Finish(fmt.Sprintf("%s: %v\n", name, err), cli.No)
	}
	return cli.OK
}

func (e *engine) lint(env cli.Env, name string) (status cli.Status) {
	slices.Sort(e.patterns)
	for _, pattern := range slices.Compact(e.patterns) {
		findings, err := kleene.New(e.options...).Lint(env.Context, pattern)
		for _, f := range findings {
			report := fmt.Sprintf("%s: %#q: %s: %s\n", name, pattern, f.Kind, f.Message)
			if f.Fix != "" {
				report += fmt.Sprintf("\ttry %#q\n", f.Fix)
			}
			status = max(status, env.Finish(report, cli.No))
		}
		if err != nil {
			status = max(status, env.Fail(fmt.Errorf("%s: %#q: %w", name, pattern, err)))
		}
	}
	return status
}
