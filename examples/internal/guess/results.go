package guess

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/internal/wrapper"
)

// Holding returns a form of a result of Simplify that is proved to hold in the engine of the input's wrapper,
// if there is one. A plain string is Java's or Python's as likely as Go's, so it must hold in all of them.
func (in Input) Holding(ctx context.Context, result string, limits kleene.Option) (_ string, found bool) {
	if in.wrapped == nil || result == in.Source {
		return result, true
	}
	listed := withoutNewShorthands(in.Source, result)
	for _, form := range slices.Compact([]string{result, listed, withoutDots(listed)}) {
		if len(form) <= max(len(result), len(in.Source)) && in.holds(ctx, form, limits) {
			return form, true
		}
	}
	return "", false
}

// A meaning writes out for PCRE what another engine reads otherwise.
type meaning func(source string) (string, error)

func (in Input) holds(ctx context.Context, form string, limits kleene.Option) bool {
	if in.isForAnyEngine() && (gainsTrick(in.Source, form) || nestsClasses(in.Source)) {
		return false
	}
	var meanings []meaning
	if in.hasUnicodeClasses() || in.isPlainString() {
		meanings = append(meanings, withUnicodeClasses)
	}
	if in.isJava() || in.isPlainString() {
		meanings = append(meanings, asInJava)
	}
	s := kleene.New(kleene.WithSyntax(kleene.PCRE), kleene.WithUse(cmp.Or(goUses[in.Syntax], in.Use)), limits)
	for _, writeOut := range meanings {
		before, beforeErr := writeOut(in.Source)
		after, afterErr := writeOut(form)
		if beforeErr != nil || afterErr != nil {
			return false
		}
		if same, _ := s.Equivalent(ctx, before, after); !same { // an error proves nothing
			return false
		}
	}
	if !in.isPlainString() || !in.isGo() {
		return true
	}
	// A form for Go has not been judged for engines that backtrack.
	before, beforeErr := s.Growth(ctx, in.Source)
	after, err := s.Growth(ctx, form)
	return err == nil && (after == kleene.Linear || beforeErr == nil && after <= before)
}

var goUses = map[kleene.Syntax]kleene.Use{kleene.GoMatch: kleene.UseMatch, kleene.GoFullMatch: kleene.UseFull}

// tricks has what Go or PCRE read, and Java, .NET, Python or JavaScript reject or read otherwise.
var tricks = []lazy.Pattern{
	lazy.Regexp(`\(\?[a-z]*U`),                            // (?U)
	lazy.Regexp(`\(\?P`),                                  // (?P<name>
	lazy.Regexp(`\\[pP][^{]`),                             // \pL
	lazy.Regexp(`\\[NRhHvV]`),                             // \h
	lazy.Regexp(`\\x\{`),                                  // \x{100}
	lazy.Regexp(`\\0|\{Any\}`),                            // \0 and \p{Any}
	lazy.Regexp(`\[\^?\]`),                                // []a]
	lazy.Regexp(`(?:^|[^\\])\[(?:[^\\\]]|\\.)*(?:\[|&&)`), // [a[]
	lazy.Regexp(`(?:^|[^\\pPx])\{(?:\D|$)`),               // a{
}

func gainsTrick(source, result string) bool {
	source, result = strings.ReplaceAll(source, `\\`, "_"), strings.ReplaceAll(result, `\\`, "_")
	return slices.ContainsFunc(tricks, func(trick lazy.Pattern) bool {
		return trick().MatchString(result) && !trick().MatchString(source)
	})
}

var leadingFlags = lazy.Regexp(`^\(\?([` + wrapper.InlineLetters + `]+)\)`)

// Wrapped returns another expression of the Syntax as the input was given.
func (in Input) Wrapped(expr string) string {
	w := in.wrapped
	switch {
	case expr == in.Source:
		return in.Given
	case w == nil:
		return in.Named(expr) + in.closing
	case w.Host != wrapper.PHP:
		return w.Wrap(expr, "")
	}
	var inline string
	if m := leadingFlags().FindStringSubmatch(expr); m != nil {
		inline, expr = m[1], expr[len(m[0]):]
	}
	// The flags stay in their order, as far as they are still needed.
	flags := strings.Map(func(letter rune) rune {
		if strings.ContainsRune(wrapper.InlineLetters, letter) && !strings.ContainsRune(inline, letter) || letter == 'D' && strings.Contains(expr, "$") {
			return -1
		}
		inline = strings.ReplaceAll(inline, string(letter), "")
		return letter
	}, w.Flags)
	return w.Wrap(expr, flags+inline)
}

// WrapNew returns a new pattern of the Syntax in the wrapper of in, with the same meaning in its engine.
func (in Input) WrapNew(pattern string) (string, error) {
	if in.wrapped == nil {
		return pattern, nil
	}
	if in.hasUnicodeClasses() || in.isPlainString() {
		pattern = withoutNewShorthands("", pattern)
	}
	if in.isJava() {
		pattern = withoutDots(pattern)
	}
	if in.readsBytes() {
		if exact, err := overCharacters(pattern); err != nil || exact != pattern {
			pattern = written.SetsUTF + pattern
		}
	}
	if in.isJava() && differsInJava(pattern) || in.isForAnyEngine() && !in.isPlainString() && gainsTrick("", pattern) {
		return "", fmt.Errorf("the result may not hold in %s; -to names a syntax to write it in", hostNames[in.wrapped.Host])
	}
	return in.Wrapped(pattern), nil
}

// isPlainString reports whether in is a string that may be of any language.
func (in Input) isPlainString() bool {
	return in.wrapped.Quoted() && in.wrapped.Host == wrapper.Unknown
}

// isForAnyEngine reports whether in is a string of a language that has no syntax here, or of one that is not known.
func (in Input) isForAnyEngine() bool {
	return in.wrapped.Quoted() && slices.Contains([]wrapper.Host{wrapper.Unknown, wrapper.Java, wrapper.DotNet}, in.wrapped.Host)
}

// WrapFix is Wrapped for a pattern that is meant to match differently from the Source.
func (in Input) WrapFix(fix string) string {
	if in.hasUnicodeClasses() {
		fix = withoutNewShorthands(in.Source, fix)
	}
	return in.Wrapped(fix)
}

// IsWrapped reports whether the text has more than an expression.
func (in Input) IsWrapped() bool { return in.wrapped != nil }

// Findings returns those of Lint. They quote the Source, but where the Exact text is another, it decides which kinds
// of bug there are.
func (in Input) Findings(ctx context.Context, options ...kleene.Option) ([]kleene.Finding, error) {
	s := kleene.New(options...)
	findings, err := s.Lint(ctx, in.Source)
	exact, inexact := in.Exact()
	if err != nil || inexact != nil || exact == in.Source {
		return findings, err
	}
	inExact, err := s.Lint(ctx, exact)
	hasKind := func(among []kleene.Finding, f kleene.Finding) bool {
		return slices.ContainsFunc(among, func(other kleene.Finding) bool { return other.Kind == f.Kind })
	}
	findings = slices.DeleteFunc(findings, func(f kleene.Finding) bool { return f.Severity == kleene.Bug && !hasKind(inExact, f) })
	for i, f := range findings {
		if f.Certain && f.Fix != "" && IsAboutTime(f) {
			findings[i].Fix, _ = in.Holding(ctx, f.Fix, kleene.WithLimits(kleene.Limits{})) // "" if it does not hold
		}
	}
	for _, f := range inExact {
		if f.Severity == kleene.Bug && !hasKind(findings, f) {
			findings = append(findings, kleene.Finding{Kind: f.Kind, Severity: f.Severity, Message: f.Message, End: len(in.Source)})
		}
	}
	return findings, err
}

// IsAboutTime reports whether a finding is about backtracking.
func IsAboutTime(f kleene.Finding) bool {
	return f.Kind == kleene.ExponentialBacktracking || f.Kind == kleene.PolynomialBacktracking
}
