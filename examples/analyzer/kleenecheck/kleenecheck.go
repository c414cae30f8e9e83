// Package kleenecheck has an [analysis.Analyzer] for the constant patterns that code
// passes to package regexp.
package kleenecheck

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"strconv"

	"golang.org/x/tools/go/analysis"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/examples/internal/finder"
)

// Analyzer reports bugs and, with its flag -rewrite, patterns that can be more readable.
var Analyzer = &analysis.Analyzer{
	Name: "kleene",
	Doc: `find bugs in regular expressions

It reports dead branches, groups that are never set, patterns that match nothing or
everything, and common slips such as [A-z]. A comment //kleene:ignore, on the line of
the pattern or above it, silences it; //kleene:ignore odd-range silences one kind.`,
	Run: run,
}

var (
	rewrite bool
	steps   float64
)

func init() {
	Analyzer.Flags.BoolVar(&rewrite, "rewrite", false, "also suggest more readable forms")
	Analyzer.Flags.Float64Var(&steps, "steps", 0, "the limit on work for each pattern, such as 3e9 (default about 3e8)")
}

func run(pass *analysis.Pass) (any, error) {
	for _, use := range finder.Find(finder.Package{Fset: pass.Fset, Files: pass.Files, Info: pass.TypesInfo}) {
		diagnostics, err := check(use)
		// A pattern that Go rejects shows itself at once, and tests have such on purpose.
		if err != nil && !errors.As(err, new(*kleene.SyntaxError)) {
			return nil, err
		}
		for _, d := range diagnostics {
			pass.Report(d)
		}
	}
	return nil, nil
}

// check offers at most one fix, since each replaces the whole pattern.
func check(use finder.Use) (diagnostics []analysis.Diagnostic, err error) {
	ctx := context.Background()
	limits := kleene.WithLimits(kleene.Limits{Steps: background.Steps(min(steps, 1e18))})
	findings, err := use.Lint(ctx, limits)
	if err != nil {
		return nil, err
	}
	fixed := false
	for _, f := range findings {
		d := analysis.Diagnostic{Category: string(f.Kind), Message: fmt.Sprintf("%s: %s", f.Kind, f.Message)}
		d.Pos, d.End = use.Range(f.Start, f.End)
		if f.Fix != "" && !fixed {
			d.SuggestedFixes = replacement(use.Literal, f.Fix)
			fixed = true
		}
		diagnostics = append(diagnostics, d)
	}
	if !rewrite || fixed {
		return diagnostics, nil
	}
	better, err := use.Rewrite(ctx, use.Syntax(), kleene.Readable, "", limits)
	if errors.Is(err, finder.ErrLongest) || better == use.Pattern && err == nil {
		return diagnostics, nil
	}
	return append(diagnostics, analysis.Diagnostic{
		Pos:            use.Arg.Pos(),
		End:            use.Arg.End(),
		Category:       finder.RewriteKind,
		Message:        fmt.Sprintf("%s: the pattern can be %s", finder.RewriteKind, finder.Source(better)),
		SuggestedFixes: replacement(use.Literal, better),
	}), err
}

// replacement keeps the quotes of a literal where the pattern needs no escape in them.
func replacement(literal *ast.BasicLit, pattern string) []analysis.SuggestedFix {
	if literal == nil {
		return nil
	}
	source := finder.Source(pattern)
	if quoted := strconv.Quote(pattern); literal.Value[0] == '"' && len(quoted) == len(source) {
		source = quoted
	}
	edit := analysis.TextEdit{Pos: literal.Pos(), End: literal.End(), NewText: []byte(source)}
	return []analysis.SuggestedFix{{Message: "write " + source, TextEdits: []analysis.TextEdit{edit}}}
}
