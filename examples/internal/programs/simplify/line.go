package simplify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
	"github.com/kleene/kleene/internal/lazy"
)

// A simplifier does one line at a time, from any number of goroutines.
type simplifier struct {
	*cli.Notation
	reader     *cli.Reader
	checker    *cli.Checker
	to         kleene.Syntax
	style      kleene.Style
	assumption kleene.Assumption
	// writing has the options for a result that do not come from the notation, and options has all.
	writing, options                []kleene.Option
	translating, explain, arguments bool
	// retry, unless nil, returns the command that would work for all the arguments.
	retry func() string
	// input is that of the line, once it has been read.
	input guess.Input
}

func (s *simplifier) setAlgorithms(letters string) error {
	algorithms, err := kleene.ParseAlgorithms(letters)
	s.writing = append(s.writing, kleene.WithAlgorithms(algorithms))
	return err
}

func (s *simplifier) adopt(n *cli.Notation) {
	s.Notation = n
	if !s.translating {
		s.to = n.Syntax
	}
	s.to = s.checker.Syntax(s.to)
	s.options = append(n.OptionsFor(s.to), s.writing...)
}

func (s *simplifier) optionsErr() error {
	return cmp.Or(kleene.New(s.Options()...).Err(), kleene.New(s.options...).Err())
}

// works returns why an expression would be refused in a notation. It takes few steps.
func (s *simplifier) works(n *cli.Notation, expr string) error {
	other := *s
	if n.LeavesTarget() {
		other.translating, other.to = true, n.Target
	}
	other.adopt(n)
	other.options = append(other.options, kleene.WithLimits(kleene.Limits{Steps: 1_000_000}))
	_, err := other.rewrite(context.Background(), expr)
	if errors.Is(err, kleene.ErrLimit) {
		return nil
	}
	return cmp.Or(other.optionsErr(), err)
}

// notAnExpression matches blank lines, comments, and the header and the closing
// line of Le Charlier's test files.
var notAnExpression = regexp.MustCompile(`^[\s\pZ]*(?://.*|;\s*|\d+\s+\d+\s+\d+\s*)?$`)

func (s *simplifier) passesThrough(line string) bool {
	// Three numbers of 0s and 1s alone are an expression with spaces in it.
	digitsOnly := strings.Trim(line, " \t01"+s.Alphabet) == "" && strings.ContainsFunc(line, unicode.IsDigit)
	inFile := s.Syntax == kleene.Textbook && !s.arguments
	return inFile && notAnExpression.MatchString(line) && (s.Alphabet == "" || !digitsOnly)
}

func (s *simplifier) line(ctx context.Context, line string) cli.Outcome {
	switch {
	case s.reader.Skips(line), (s.reader.JSON || s.Guesses && !s.arguments) && strings.TrimSpace(line) == "":
		return cli.Outcome{Output: line}
	case s.reader.JSON:
		return s.row(ctx, line)
	case s.passesThrough(line):
		return cli.Outcome{Output: line}
	}
	expr, closing := line, ""
	// In LaTeX, \; is a space.
	trimmed := strings.TrimSpace(line)
	if s.Syntax == kleene.Textbook && strings.HasSuffix(trimmed, ";") && !strings.HasSuffix(trimmed, `\;`) {
		expr = line[:strings.LastIndex(line, ";")]
		closing = ";"
	}
	if s.to != kleene.Textbook {
		closing = "" // it would be part of the pattern
	}
	result, outcome := s.read(ctx, expr)
	// Textbook notation refuses what a file adds to a line. The library's hints say more.
	if !s.arguments && !result.wasWrapped && (outcome.Err != nil || len(outcome.Hints) == 0 && s.Syntax != kleene.Textbook) {
		if doubt := cli.Doubt(line); doubt != "" {
			outcome.Remarks = append(outcome.Remarks, fmt.Sprintf("hint: %.60q %s", line, doubt))
		}
	}
	switch {
	case outcome.Err != nil:
		outcome.Output = line
	case s.explain && result.Steps != nil:
		var steps []string
		for _, step := range result.Steps {
			steps = append(steps, fmt.Sprintf("%-11s %5d  %s", step.By, step.Size, step.Expr))
		}
		outcome.Output = strings.Join(steps, "\n")
	default:
		outcome.Output = result.Expr + closing
	}
	return outcome
}

func (s *simplifier) row(ctx context.Context, line string) cli.Outcome {
	row, err := cli.ReadRow(line)
	if err != nil {
		return cli.Outcome{Output: line, Err: err}
	}
	result, outcome := s.read(ctx, row.Pattern)
	if outcome.Err != nil {
		outcome.Output = line
		return outcome
	}
	cli.Set(row, "output", result.Expr)
	if result.checks != nil {
		cli.Set(row, "checks", result.checks)
	}
	if result.groups != nil {
		cli.Set(row, "groups", result.groups)
		cli.Set(row, "all", result.all)
	}
	if s.explain {
		cli.Set(row, "steps", result.Steps)
	}
	outcome.Output = row.String()
	return outcome
}

// wideCount has a count of what may be half of a character, in a pattern without the flag u.
var wideCount = lazy.Regexp(`(?:\.|\\[SWD]|\[\^[^\]]+\])\{\d.*(?:/[dgimsy]*|[^a-z])$`)

func (s *simplifier) countsHalves(expr string) bool {
	return s.Syntax == kleene.JavaScript && wideCount().MatchString(expr)
}

func (s *simplifier) simplify(ctx context.Context, expr string) (result result, outcome cli.Outcome) {
	result, outcome.Err = s.rewrite(ctx, expr)
	outcome.Hints = s.Hints(expr)
	if s.checker.Wanted() && s.countsHalves(expr) && cli.ChecksAdvice(len(expr), result.Expr, outcome.Err) != "" {
		outcome.Hints = append(outcome.Hints, "hint: without the flag u an emoji counts as two characters, which is long to say; with u the checks are short\n")
		return result, outcome
	}
	if result.checks != nil {
		if advice := cli.LongChecksAdvice(len(expr), result.Expr); advice != "" {
			outcome.Hints = append(outcome.Hints, "hint: "+advice+"\n")
		}
		return result, outcome
	}
	if advice := cli.ChecksAdvice(len(expr), result.Expr, outcome.Err); advice != "" && s.Syntax != kleene.Textbook && !s.checker.Wanted() {
		outcome.Hints = append(outcome.Hints, "hint: "+advice+"\n")
	}
	switch refused := outcome.Err != nil && ctx.Err() == nil && !errors.Is(outcome.Err, kleene.ErrLimit); {
	case refused && (s.ports() || s.to == kleene.POSIX && s.to != s.Syntax) && errors.Is(outcome.Err, errors.ErrUnsupported):
		if s.assumption != bothAssumptions && s.translates(ctx, expr, bothAssumptions) != nil {
			outcome.Remarks = append(outcome.Remarks, "if every text is one line of ASCII, -assume line,ascii gives a result")
		}
	case refused && s.retry != nil:
		outcome.Hints = append(outcome.Hints, s.retry())
	case refused && cli.Doubt(expr) == "":
		outcome.Hints = append(outcome.Hints, s.Retry([]string{expr}, s.works))
	case outcome.Err == nil && s.Syntax != kleene.Textbook:
		outcome.Remarks = slices.Concat(s.remarks(ctx, expr, result.Expr), s.changed(ctx, expr, result.Expr), s.aboutPort(ctx, expr, result))
	}
	if result.withheld {
		outcome.Remarks = append(outcome.Remarks, "there is a shorter form, but it may not hold in the engine that the wrapper is for; -syntax with the bare pattern names an engine")
	}
	if outcome.Err == nil && s.to == kleene.PCRE && !s.input.IsWrapped() && gainsShorthand(expr, result.Expr) {
		outcome.Hints = append(outcome.Hints, shorthandHint)
	}
	if outcome.Err == nil && result.Stop == kleene.OutOfSteps && s.Limited() {
		outcome.Remarks = append(outcome.Remarks, "the steps ran out, so this is the best result so far")
	}
	if outcome.Err == nil {
		outcome.Remarks = append(outcome.Remarks, s.slowness(ctx, expr, result.Expr)...)
	}
	return result, outcome
}

// A result is that of simplifying, or has the Expr and the groups of a translation.
type result struct {
	kleene.Result
	groups [][]int
	names  []string
	all    bool
	checks []kleene.Check
	// wasWrapped is set if the input was taken out of a wrapper.
	wasWrapped bool
	// withheld is set if a shorter form would not hold in the engine of that wrapper.
	withheld bool
}

func (s *simplifier) rewrite(ctx context.Context, expr string) (r result, err error) {
	switch {
	case s.checker.Wanted():
		return s.checks(ctx, expr)
	case s.to != s.Syntax || s.needsPort(expr):
		return s.translate(ctx, expr)
	case s.explain:
		r.Result, err = kleene.New(s.options...).Explain(ctx, expr)
	default:
		r.Result, err = kleene.New(s.options...).Simplify(ctx, expr)
	}
	if err == nil && !s.translating {
		r.Expr, r.withheld = s.holding(ctx, expr, r.Expr)
	}
	return r, err
}
