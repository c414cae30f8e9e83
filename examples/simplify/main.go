// Simplify shortens regular expressions: each argument, or else each line of
// standard input, with one result a line.
//
//	simplify 'c* + c*a(b + c*a)*c*'
//	simplify -syntax go-find '[0-9][0-9]*(?:px|pt)'
//
// A line that cannot be read is reported and echoed, the rest go on, and the exit
// code is 2.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/cli"
)

func main() { cli.Main(run) }

func run(env cli.Env) cli.Status {
	flags := env.Flags("simplify [flags] [EXPR...]")
	s := simplifier{Notation: cli.NotationFlags(flags)}
	var effort kleene.Effort
	var measure kleene.Measure
	flags.Var(&effort, "effort", "the `effort`: fast, default or thorough")
	flags.Var(&measure, "measure", "the `measure` to minimize: size (default), letters or star-height")
	flags.Func("algorithms", "run only the paper's algorithms with these `letters`, from nfrasS", func(letters string) error {
		algorithms, err := kleene.ParseAlgorithms(letters)
		s.options = append(s.options, kleene.WithAlgorithms(algorithms))
		return err
	})
	jobs := flags.Int("jobs", 0, "lines to work on at once; 0 means one for each core")
	flags.BoolVar(&s.json, "json", false, `read JSON lines with a "pattern", and write {"pattern","output"}`)
	flags.BoolVar(&s.explain, "explain", false, "print the steps from each input to its result")
	if status, ok := env.Parse(flags, cli.AnyNumber); !ok {
		return status
	}
	s.options = append(append(s.options, s.Options()...), kleene.WithEffort(effort), kleene.WithMeasure(measure))
	if err := kleene.New(s.options...).Err(); err != nil {
		return env.Fail(err)
	}
	if *jobs < 0 {
		return env.Fail(errors.New("-jobs cannot be negative"))
	} else if *jobs == 0 {
		*jobs = runtime.GOMAXPROCS(0)
	}
	lines := cli.Lines(env.In)
	s.arguments = flags.NArg() > 0
	if s.arguments {
		lines = func(yield func(string, error) bool) {
			for i := 0; i < flags.NArg() && yield(flags.Arg(i), nil); i++ {
			}
		}
	}
	return env.Batch(lines, min(*jobs, 1024), s.line)
}

type simplifier struct {
	*cli.Notation
	options                  []kleene.Option
	json, explain, arguments bool
	hinted                   atomic.Bool
}

// notAnExpression matches blank lines, comments, and the header and the closing
// line of Le Charlier's test files.
var notAnExpression = regexp.MustCompile(`^[\s\pZ]*(?://.*|;\s*|\d+\s+\d+\s+\d+\s*)?$`)

func (s *simplifier) line(ctx context.Context, line string) cli.Outcome {
	if s.json {
		return s.jsonLine(ctx, line)
	}
	// Three numbers of 0s and 1s alone are an expression with spaces in it.
	digitsOnly := strings.Trim(line, " \t01"+s.Alphabet) == "" && strings.ContainsFunc(line, unicode.IsDigit)
	if s.Syntax == kleene.Textbook && !s.arguments && notAnExpression.MatchString(line) && (s.Alphabet == "" || !digitsOnly) {
		return cli.Outcome{Output: line}
	}
	expr, closing := line, ""
	if trimmed := strings.TrimSpace(line); s.Syntax == kleene.Textbook && strings.HasSuffix(trimmed, ";") {
		expr = line[:strings.LastIndex(line, ";")]
		closing = ";"
	}
	result, outcome := s.simplify(ctx, expr)
	outcome.Output = result.Expr + closing
	if outcome.Err != nil {
		outcome.Output = line
	} else if s.explain {
		var steps []string
		for _, step := range result.Steps {
			steps = append(steps, fmt.Sprintf("%-11s %5d  %s", step.By, step.Size, step.Expr))
		}
		outcome.Output = strings.Join(steps, "\n")
	}
	return outcome
}

func (s *simplifier) simplify(ctx context.Context, expr string) (result kleene.Result, outcome cli.Outcome) {
	if fresh := kleene.New(s.options...); s.explain {
		result, outcome.Err = fresh.Explain(ctx, expr)
	} else {
		result, outcome.Err = fresh.Simplify(ctx, expr)
	}
	if hint := s.Hint(expr); hint != "" && outcome.Err == nil && !s.hinted.Swap(true) {
		outcome.Remarks = hint
	}
	return result, outcome
}

type record struct {
	Pattern *string       `json:"pattern"`
	Output  string        `json:"output"`
	Steps   []kleene.Step `json:"steps,omitempty"`
}

func (s *simplifier) jsonLine(ctx context.Context, line string) cli.Outcome {
	var in struct{ Pattern *string }
	switch err := json.Unmarshal([]byte(line), &in); {
	case strings.TrimSpace(line) == "":
		return cli.Outcome{Output: line}
	case !utf8.ValidString(line):
		return cli.Outcome{Output: line, Err: errors.New("the line is not valid UTF-8")}
	case err != nil:
		return cli.Outcome{Output: line, Err: fmt.Errorf(`expected a JSON object with a "pattern": %w`, err)}
	case in.Pattern == nil:
		return cli.Outcome{Output: line, Err: errors.New(`expected a JSON object with a "pattern"`)}
	}
	result, outcome := s.simplify(ctx, *in.Pattern)
	if outcome.Err != nil {
		outcome.Output = line
		return outcome
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	outcome.Err = encoder.Encode(record{in.Pattern, result.Expr, result.Steps})
	outcome.Output = strings.TrimSuffix(out.String(), "\n")
	return outcome
}
