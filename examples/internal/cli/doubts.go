package cli

import (
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/lazy"
)

// doubts has the lines that are likely not meant as they stand. Each is narrow, since a pattern
// for a comment or a quoted string begins the same way.
var doubts = []struct {
	first   string // the characters that it can start with
	pattern lazy.Pattern
	message string
}{
	{"#/", lazy.Regexp(`^(?:#+|//) +\pL[\pL\pN (),:;'/-]*\.?$`), "looks like a comment; -skip-comments skips those"},
	{"{[", lazy.Regexp(`^(?:\[ *)?\{ *"\w+" *:.*[}\]],?$|^\[ *"[^"]*" *(?:, *".*)?\]$|^\[$`), "looks like JSON; -json reads that"},
	{`"'`, lazy.Regexp(`^(?:"[\pL\pN][\pL\pN _.@/-]+"|'[\pL\pN][\pL\pN _.@/-]+'),?$`), "is read with its quotes; take them off"},
	{`"`, lazy.Regexp(`^"[^"]+",$`), "is read with its quotes and its comma; take them off"},
	{"/", lazy.Regexp(`^/(?:\^.*|.*\$)/[gimsu]*$`), "is read with its slashes; take them off"},
}

// Doubt returns what is odd about a line of a file, to follow its text, or "".
func Doubt(line string) string {
	for _, d := range doubts {
		if line != "" && strings.Contains(d.first, line[:1]) && d.pattern().MatchString(line) {
			return d.message
		}
	}
	// Joiners belong to emoji and to some scripts.
	unseen := func(c rune) bool {
		return c != ' ' && !unicode.Is(unicode.Join_Control, c) && c <= 0xFFFF && unicode.In(c, unicode.Cc, unicode.Cf, unicode.Z)
	}
	switch {
	case strings.Contains(strings.Trim(line, "\t"), "\t"):
		return "has a tab, and is not cut at it; of a table, give one column"
	case strings.ContainsFunc(line, unseen):
		return "has an invisible character, which counts as part of it"
	}
	return ""
}
