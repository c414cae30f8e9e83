package words

import (
	"net/netip"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene/examples/internal/cli"
)

// advise gives hints about lines that stand for more than the one word that they are read as.
func (w writer) advise(entries []cli.Entry) {
	for _, separator := range []string{",", ";", "|"} {
		if isTable(entries, separator) {
			w.Hint("every line has %q and is read as one word; of a table, give one column, and of a list, one word a line", separator)
		}
	}
	isComment := func(e cli.Entry) bool {
		return (strings.HasPrefix(e.Text, "#") || strings.HasPrefix(e.Text, "// ")) && strings.Contains(e.Text, " ") && cli.Doubt(e.Text) == ""
	}
	if i := slices.IndexFunc(entries, isComment); i >= 0 {
		w.Hint("%s: %.60q looks like a comment; -skip-comments skips those", entries[i].Place, entries[i].Text)
	}
	isNetwork := func(e cli.Entry) bool {
		_, err := netip.ParsePrefix(e.Text)
		return err == nil
	}
	if i := slices.IndexFunc(entries, isNetwork); i >= 0 {
		w.Hint("%s: %q is read as a word, and not as the addresses of a network; list those, one a line", entries[i].Place, entries[i].Text)
	}
	isWild := func(e cli.Entry) bool { return wildcard.MatchString(e.Text) }
	if i := slices.IndexFunc(entries, isWild); i >= 0 {
		w.Hint("%s: %.60q is read as a word, in which no sign is special; for patterns, use combine or simplify", entries[i].Place, entries[i].Text)
	}
}

var wildcard = regexp.MustCompile(`^\*\.\w|^\^\w.*\$$|\w\.\*$`)

// isTable reports whether all lines have a separator between other text, and the first two equally often.
func isTable(entries []cli.Entry, separator string) bool {
	count := func(e cli.Entry) int { return strings.Count(strings.Trim(e.Text, separator), separator) }
	return len(entries) > 0 && !slices.ContainsFunc(entries, func(e cli.Entry) bool { return count(e) == 0 }) &&
		count(entries[0]) == count(entries[min(1, len(entries)-1)])
}
