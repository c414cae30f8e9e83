package kleene_test

import (
	"fmt"
	"regexp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

func ExampleLint() {
	findings, _ := kleene.Lint(`\d+(M|G|Mi)`, kleene.WithSyntax(kleene.GoFind))
	for _, f := range findings {
		fmt.Println(f.Kind, f.Start, f.End, f.Proved)
		fmt.Println(f.Message)
		fmt.Println(f.Fix)
	}
	// Output:
	// dead-branch 8 10 true
	// the branch `Mi` is dead: the branch `M` hides it, as in `4Mi`
	// \d+(Mi|M|G)
}

func TestFindings(t *testing.T) {
	const find, match, full = kleene.GoFind, kleene.GoMatch, kleene.GoFullMatch
	for _, c := range []struct {
		name    string
		syntax  kleene.Syntax
		pattern string
		kind    kleene.FindingKind
		at      string
	}{
		{"a prefix hides a longer branch", find, `\.(ts|tsx)`, kleene.DeadBranch, "tsx"},
		{"a branch is repeated", find, `^(PUT|HEAD|PUT)$`, kleene.DeadBranch, "PUT"},
		{"a wider class hides a captured branch", find, `(\S+)|([a-f]+)`, kleene.DeadBranch, "([a-f]+)"},
		{"a loop covers a word in a full match", full, `\w+|seven`, kleene.DeadBranch, "seven"},
		{"a lookahead rules out a branch", kleene.JSONSchema, `^(?=a)(?:a|b)`, kleene.DeadBranch, "b"},
		{"text after the end anchor", find, `end$more`, kleene.NeverMatches, `end$more`},
		{"a boundary between word letters", find, `r\d+\b\w`, kleene.NeverMatches, `r\d+\b\w`},
		{"a space after the end anchor", find, `^\w+$ `, kleene.NeverMatches, `^\w+$ `},
		{"a search for something optional", match, `[a-z]*`, kleene.AlwaysMatches, `[a-z]*`},
		{"a group in a hidden branch is never set", find, `'([^']|(\.))*'`, kleene.UnsetGroup, `(\.)`},
		{"a greedy loop leaves a group empty", find, `(.*)(\w*)`, kleene.EmptyGroup, `(\w*)`},
		{"anchors bind to the outer branches only", find, `^red|green|blue$`, kleene.PartialAnchor, `^red|green|blue$`},
		{"a range from upper to lower case", find, `^[0-9A-z]+$`, kleene.OddRange, "A-z"},
		{"a choice written as a class", find, `^[yes|no|maybe]$`, kleene.ClassAsChoice, "[yes|no|maybe]"},
		{"a bare dot in a host name", find, `^https://example.org/`, kleene.UnescapedDot, "."},
	} {
		t.Run(c.name, func(t *testing.T) {
			findings := check.Must(kleene.Lint(c.pattern, kleene.WithSyntax(c.syntax)))(t)
			wanted := func(f kleene.Finding) bool { return f.Kind == c.kind && c.pattern[f.Start:f.End] == c.at }
			if !slices.ContainsFunc(findings, wanted) {
				t.Errorf("under %v, %#q has %+v, want %s at %#q", c.syntax, c.pattern, findings, c.kind, c.at)
			}
		})
	}
}

func TestSoundPatternsHaveNoFinding(t *testing.T) {
	for syntax, patterns := range map[kleene.Syntax][]string{
		kleene.GoFind: {`\.(ts|tsx)$`, `\.(tsx|ts)`, `^\s+|\s+$`, `[ -~]+`, `[|&<>]`, `^x.z$`, `(\w+)(\.\w+)?`,
			`[a-z]*`},
		kleene.GoFullMatch: {`(ts|tsx)`, `[a-z]*`},
	} {
		for _, pattern := range patterns {
			if findings := check.Must(kleene.Lint(pattern, kleene.WithSyntax(syntax)))(t); findings != nil {
				t.Errorf("under %v, %#q has %+v", syntax, pattern, findings)
			}
		}
	}
}

// Without the second branch, the third would make up for the first.
func TestEachDeadBranchIsDeadOnItsOwn(t *testing.T) {
	findings := check.Must(kleene.Lint(`a+|a|a*`, kleene.WithSyntax(kleene.GoFind)))(t)
	if len(findings) != 1 || findings[0].Start != len(`a+|`) {
		t.Errorf("got %+v", findings)
	}
}

func TestProvedFindingsAgreeWithRegexp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pattern := check.GoPatterns(10).Draw(t, "pattern")
		syntax := rapid.SampledFrom(goSyntaxes).Draw(t, "syntax")
		texts := check.GoTexts(t)
		for _, f := range check.Must(kleene.Lint(pattern, kleene.WithSyntax(syntax)))(t) {
			switch f.Kind {
			case kleene.DeadBranch:
				// The branch stays, for its groups and flags, but can no longer match.
				check.BehaveAlike(t, modes[syntax], pattern, pattern[:f.Start]+`\b\B`+pattern[f.Start:], texts)
				if f.Severity == kleene.Redundancy && f.Certain {
					check.BehaveAlike(t, modes[syntax], pattern, f.Fix, texts)
				}
			case kleene.DeadAssertion:
				check.BehaveAlike(t, modes[syntax], pattern, pattern[:f.Start]+`\b\B`+pattern[f.Start:], texts)
			case kleene.NeverMatches:
				check.BehaveAlike(t, modes[syntax], pattern, `\b\B(?:`+pattern+`)`, texts)
			case kleene.AlwaysMatches:
				check.BehaveAlike(t, modes[syntax], pattern, "", texts)
			case kleene.UnsetGroup, kleene.EmptyGroup:
				named := regexp.MustCompile(`^\((?:\?P<n>)?`).ReplaceAllLiteralString(pattern[f.Start:], "(?P<it>")
				re := regexp.MustCompile(pattern[:f.Start] + named)
				for _, text := range texts {
					for _, spans := range re.FindAllStringSubmatchIndex(text, -1) {
						span := spans[2*re.SubexpIndex("it"):]
						if span[0] != span[1] || f.Kind == kleene.UnsetGroup && span[0] >= 0 {
							t.Fatalf("%+v, but %q sets it", f, text)
						}
					}
				}
			}
			if _, err := regexp.Compile(f.Fix); err != nil {
				t.Fatalf("the fix of %+v: %v", f, err)
			}
		}
	})
}
