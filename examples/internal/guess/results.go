package guess

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/internal/wrapper"
)

// Holding returns a form of a result of Simplify that is proved to hold in the engine of the input's wrapper,
// if there is one. A plain string is Java's or C#'s as likely as Go's, so it gains no trick that those lack.
func (in Input) Holding(ctx context.Context, result string, limits kleene.Option) (_ string, found bool) {
	w := in.wrapped
	switch {
	case w == nil || result == in.Source:
		return result, true
	case in.isForAnyEngine() && gainsTrick(in.Source, result):
		return "", false
	case !in.hasUnicodeClasses():
		return result, true
	}
	meant, err := withUnicodeClasses(in.Source)
	for _, form := range slices.Compact([]string{result, withoutNewShorthands(in.Source, result)}) {
		exact, formErr := withUnicodeClasses(form)
		if err != nil || formErr != nil {
			continue
		}
		if same, _ := kleene.New(append(in.Options(), limits)...).Equivalent(ctx, meant, exact); same { // an error proves nothing
			return form, true
		}
	}
	return "", false
}

// tricks has what Go or PCRE read, and Java, .NET or JavaScript reject or read otherwise.
var tricks = []func() *regexp.Regexp{
	lint.Lazily(`\(\?[a-z]*U`), lint.Lazily(`\(\?P`), lint.Lazily(`\\[pP][^{]`), lint.Lazily(`\\[NRhHvV]`), lint.Lazily(`\\x\{`), lint.Lazily(`\\0`),
	lint.Lazily(`\[\^?\]`), lint.Lazily(`(?:^|[^\\])\[(?:[^\\\]]|\\.)*(?:\[|&&)`), lint.Lazily(`(?:^|[^\\pPx])\{(?:\D|$)`),
}

func gainsTrick(source, result string) bool {
	source, result = strings.ReplaceAll(source, `\\`, "_"), strings.ReplaceAll(result, `\\`, "_")
	return slices.ContainsFunc(tricks, func(trick func() *regexp.Regexp) bool {
		return trick().MatchString(result) && !trick().MatchString(source)
	})
}

var leadingFlags = lint.Lazily(`^\(\?([` + wrapper.InlineLetters + `]+)\)`)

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

// Written returns a new pattern of the Syntax in the wrapper of in, with the same meaning in its engine.
func (in Input) Written(pattern string) (string, error) {
	if in.wrapped == nil {
		return pattern, nil
	}
	if in.hasUnicodeClasses() {
		pattern = withoutNewShorthands("", pattern)
	}
	if in.readsBytes() {
		if exact, err := overCharacters(pattern); err != nil || exact != pattern {
			pattern = written.SetsUTF + pattern
		}
	}
	if in.isForAnyEngine() && gainsTrick("", pattern) && in.wrapped.Host != wrapper.Unknown {
		return "", fmt.Errorf("the result may not hold in %s; -to names a syntax to write it in", in.wrapped.Name)
	}
	return in.Wrapped(pattern), nil
}

// isForAnyEngine reports whether in is a string of a language that has no syntax here, or of one that is not known.
func (in Input) isForAnyEngine() bool {
	return in.wrapped.Quoted() && slices.Contains([]wrapper.Host{wrapper.Unknown, wrapper.Java, wrapper.DotNet}, in.wrapped.Host)
}

// Fixed is Wrapped for a pattern that is meant to match differently from the Exact text.
func (in Input) Fixed(fix string) string {
	if in.hasUnicodeClasses() {
		exact, _ := in.Exact() // the fix is one of it
		fix = withoutNewShorthands(exact, fix)
	}
	return in.Wrapped(fix)
}

// IsWrapped reports whether the text has more than an expression.
func (in Input) IsWrapped() bool { return in.wrapped != nil }
