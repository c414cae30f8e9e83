package wrapper

import (
	"strings"

	"github.com/kleene/kleene/internal/lazy"
)

// withDelimiters is plain for a string that may hold delimiters too, as those of PHP and some of JSON do.
// Since '/users/' may as well be a path, it has both readings.
func (s literal) withDelimiters() []Reading {
	plain := s.plain()
	quoted := s.ofPHP()
	if _, isJSON := decode(s.inner); isJSON && s.open == `"` && strings.HasPrefix(s.inner, `\/`) {
		quoted = plain[0]
	}
	inner, found := quoted.ofDelimiters(quoted.Source)
	if !found {
		return plain
	}
	inner.Name += " in a string"
	switch {
	case inner.Certainty > Possible, !strings.Contains("/%{", inner.delimiter) && hasOperators(inner.Source) && !content().MatchString(inner.Source):
		inner.Certainty = Sure
		return []Reading{inner}
	case inner.Flags != "":
		inner.Certainty = Likely
		return []Reading{inner, plain[0]}
	}
	return []Reading{plain[0], inner}
}

var (
	// variable is what PHP replaces within double quotes.
	variable = lazy.Regexp(`\$[A-Za-z_{\x80-\x{10ffff}]|\{\$`)
	// punctuationByCode is an escape that the string reads, so that the pattern may get an operator.
	punctuationByCode = lazy.Regexp(`(?i)\\x(?:2[0-9a-f]|[357][a-f])|\\0[4-7]`)
)

// ofPHP reads a string as PHP does. Within double quotes, \$ is a bare $. A \n or a \x41 stays as it is,
// since the pattern reads it alike.
func (s literal) ofPHP() Reading {
	if s.open != `"` {
		return s.lenient()
	}
	source := strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\$`, `$`).Replace(s.inner)
	r := s.reading(PlainString, source, func(source string) string {
		return variable().ReplaceAllStringFunc(s.encodeLeniently(source), func(text string) string { return strings.Replace(text, "$", `\$`, 1) })
	})
	switch single := strings.NewReplacer(`\\`, "-", `\$`, "-").Replace(s.inner); {
	case variable().MatchString(single):
		r.Fault = "give the pattern with its variables filled in"
	case octalEscape().MatchString(single), punctuationByCode().MatchString(single):
		r.Fault = `there the string reads an escape with digits before the pattern can; double its backslash`
	}
	return r
}
