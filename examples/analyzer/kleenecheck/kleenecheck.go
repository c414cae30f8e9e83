// Package kleenecheck has an [analysis.Analyzer] for the patterns that code
// passes to package regexp.
package kleenecheck

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/finder"
)

// Analyzer reports bugs and, with its flag -rewrite, patterns that can be more readable.
var Analyzer = &analysis.Analyzer{
	Name: "kleene",
	Doc: `find bugs in regular expressions

It reports dead branches, groups that are never set, patterns that match nothing or
everything, and common slips such as [A-z] or $1x. Each is a bug, a doubt or a
redundancy. A comment //kleene:ignore, on the line of the pattern or above it,
silences it; //kleene:ignore odd-range silences one kind.`,
	Run:      run,
	Requires: []*analysis.Analyzer{uses},
}

var (
	rewrite, bugs, unseen bool
	steps                 float64
)

func init() {
	Analyzer.Flags.BoolVar(&rewrite, "rewrite", false, "also suggest more readable forms")
	Analyzer.Flags.BoolVar(&bugs, "bugs", false, "report just the bugs")
	Analyzer.Flags.BoolVar(&unseen, "unseen", false, "also report the calls whose pattern is not understood")
	Analyzer.Flags.Float64Var(&steps, "steps", 0, "the limit on work for each pattern, such as 3e9 (default about 3e8)")
}

func run(pass *analysis.Pass) (any, error) {
	found := pass.ResultOf[uses].(finder.Found)
	limits := kleene.WithLimits(kleene.Limits{Steps: background.Steps(min(steps, 1e18))})
	linter := finder.Linter{Limits: limits, OnlyBugs: bugs, Fixes: true}
	for _, use := range found.Uses {
		diagnostics, err := check(&linter, use)
		// A pattern that Go rejects has its own finding.
		if err != nil && !errors.As(err, new(*kleene.SyntaxError)) {
			return nil, err
		}
		for _, d := range diagnostics {
			pass.Report(d)
		}
	}
	for i := 0; unseen && i < len(found.Unseen); i++ {
		message := fmt.Sprintf("unseen: the pattern is not understood (%d of %d such calls in this package, beside %d known patterns)",
			i+1, len(found.Unseen), len(found.Uses))
		pass.Report(analysis.Diagnostic{Pos: found.Unseen[i].Pos(), Category: "unseen", Message: message})
	}
	return nil, nil
}

// check gives all the fixes in one literal the same edit, so that they do not conflict.
func check(linter *finder.Linter, use finder.Use) (diagnostics []analysis.Diagnostic, err error) {
	ctx := context.Background()
	reports, fixed, err := linter.Lint(ctx, use)
	if !bugs || reports != nil { // on its own, a slip in a comment fails no gate
		reports = append(reports, use.Misspelt()...)
	}
	better := fixed.Pattern
	if rewrite && !bugs && err == nil {
		better, err = fixed.Rewrite(ctx, use.Syntax(), kleene.Readable, "", linter.Limits)
	}
	if errors.Is(err, finder.ErrLongest) {
		err = nil
	}
	whole := use.Replaced(better)
	for _, r := range reports {
		if better != fixed.Pattern && whole != nil && r.Edits != nil && r.Edits[0].Literal == whole[0].Literal {
			r.Edits = whole
		}
		diagnostics = append(diagnostics, analysis.Diagnostic{
			Pos:            r.Pos,
			End:            r.End,
			Category:       string(r.Kind),
			Message:        r.String(),
			SuggestedFixes: suggested(r.Edits),
		})
	}
	if better == fixed.Pattern || fixed.Pattern != use.Pattern {
		return diagnostics, err
	}
	return append(diagnostics, analysis.Diagnostic{
		Pos:            use.Arg.Pos(),
		End:            use.Arg.End(),
		Category:       finder.RewriteKind,
		Message:        fmt.Sprintf("%s: the pattern can be %s", finder.RewriteKind, cli.GoLiteral(better)),
		SuggestedFixes: suggested(whole),
	}), err
}

func suggested(edits []finder.Edit) []analysis.SuggestedFix {
	if edits == nil {
		return nil
	}
	var fix analysis.SuggestedFix
	var sources []string
	for _, e := range edits {
		fix.TextEdits = append(fix.TextEdits, analysis.TextEdit{Pos: e.Literal.Pos(), End: e.Literal.End(), NewText: []byte(e.Source())})
		sources = append(sources, e.Source())
	}
	fix.Message = "write " + strings.Join(sources, " and ")
	return []analysis.SuggestedFix{fix}
}
