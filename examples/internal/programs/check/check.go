// Package check is the subcommand check of kleene.
package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
)

// Run is the whole subcommand.
func Run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "check [flags] [PATTERN...]",
		Does:    "Check prints the faults of each pattern, or of each line of standard input, and how it backtracks.\nIt exits with 1 on a bug or a slow pattern.",
		Example: `check '/^(\w+\s?)*$/i'`,
	})
	notation := flags.Notation(kleene.GoFind)
	notation.PrefersPatterns = true
	reader := flags.Reader(`read JSON lines or one array, of strings or of objects with a "pattern"`)
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	if err := kleene.New(notation.Options()...).Err(); err != nil {
		return env.Fail(err)
	}
	lines := reader.Lines(env.In)
	if flags.NArg() > 0 {
		lines = reader.Of(flags.Args())
	}
	for _, argument := range flags.Args() {
		fmt.Fprint(env.Err, cli.FileHint(argument, "for Go code use kleene vet -bugs FILE, and for a pattern a line, kleene check < FILE"))
	}
	return env.Batch(lines, runtime.GOMAXPROCS(0), func(ctx context.Context, line string) cli.Outcome {
		if reader.Skips(line) || strings.TrimSpace(line) == "" && flags.NArg() == 0 {
			return cli.Outcome{Output: line}
		}
		if reader.JSON {
			row, err := cli.ReadRow(line)
			if err != nil {
				return cli.Outcome{Output: line, Err: err}
			}
			line = row.Pattern
		}
		outcome := notation.Agreed(line, func(in guess.Input) cli.Outcome { return check(ctx, notation.For(in), in) })
		// Among several, each report stands under its pattern.
		if flags.NArg() != 1 {
			outcome.Output = strings.TrimRight(line+"\n  "+strings.ReplaceAll(outcome.Output, "\n", "\n  "), " \n")
		}
		return outcome
	})
}

func check(ctx context.Context, n *cli.Notation, in guess.Input) (outcome cli.Outcome) {
	text, err := in.Exact()
	if errors.Is(err, guess.ErrInexact) {
		text = in.Source
		outcome.Remarks = []string{"the findings are for texts of ASCII, since this pattern's engine reads the others in a way of its own"}
	} else if err != nil {
		return cli.Outcome{Err: err}
	}
	findings, err := in.Findings(ctx, n.Options()...)
	if err != nil && !errors.Is(err, kleene.ErrLimit) {
		return cli.Outcome{Err: err}
	}
	outcome.Err = err
	judged := *n
	if in.MayTravel() {
		judged.Syntax, judged.Use = kleene.PCRE, cli.UseOf(n.Syntax, n.Use)
		more, _ := kleene.New(judged.Options()...).Lint(ctx, text) // the verdict below tells of any trouble
		findings = append(findings, slices.DeleteFunc(more, func(f kleene.Finding) bool { return !guess.IsAboutTime(f) })...)
	}
	var lines []string
	for _, f := range findings {
		lines = append(lines, report(in, f)...)
		if f.Severity == kleene.Bug {
			outcome.Status = cli.No
		}
	}
	if findings == nil && err == nil {
		lines = []string{"no findings"}
	}
	verdict, slow, err := backtracking(ctx, &judged, text)
	if slow {
		outcome.Status = cli.No
	}
	if slow && in.MayTravel() {
		verdict += ", in an engine that backtracks; Go's regexp is linear, and -syntax go-find says that this is for Go"
	}
	outcome.Err = errors.Join(outcome.Err, err)
	outcome.Output = strings.Join(append(lines, "backtracking: "+verdict), "\n")
	return outcome
}

func report(in guess.Input, f kleene.Finding) []string {
	lines := []string{fmt.Sprintf("%s: %s (%s)", f.Severity, in.Named(f.Message), f.Kind)}
	switch {
	case f.Fix != "" && f.Certain && in.MayTravel() && guess.IsAboutTime(f):
		lines = append(lines, "  fix, for PCRE: "+in.WrapFix(f.Fix))
	case f.Fix != "" && f.Certain:
		lines = append(lines, "  fix: "+in.WrapFix(f.Fix))
	case f.Fix != "":
		lines = append(lines, "  likely meant: "+in.WrapFix(f.Fix))
	case f.Guess != "":
		lines = append(lines, "  likely meant: "+in.WrapFix(f.Guess))
	}
	return lines
}

func backtracking(ctx context.Context, n *cli.Notation, text string) (verdict string, slow bool, err error) {
	switch {
	case cli.IsGo(n.Syntax):
		return "none; Go's regexp is always linear", false, nil
	case !cli.Backtracks(n.Syntax):
		return "not judged, since " + n.Syntax.String() + " names no one engine", false, nil
	}
	degree, err := kleene.New(n.Options()...).Growth(ctx, text)
	if err != nil {
		return "no verdict", false, cmp.Or(ctx.Err(), fmt.Errorf("the analysis of backtracking, which has a limit of its own, gave up: %v", err))
	}
	return degree.String(), degree > kleene.Linear, nil
}
