package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/written"
)

// topLevelDomains has the common ones that are not also common words or file types.
var topLevelDomains = strings.Fields("com org net edu gov io dev info biz co uk de fr cn ru jp eu local internal")

// checkHosts looks for a dot that matches anything in what is spelled like a host name.
func (l *linter) checkHosts(factors []*written.Node) {
	inName := func(n *written.Node) bool {
		return n.Kind == written.Dot ||
			n.Kind == written.Literal && (isAlphanumeric(n.Rune) || n.Rune == '.' || n.Rune == '-')
	}
	for start := 0; start < len(factors); start++ {
		end := start
		for end < len(factors) && inName(factors[end]) {
			end++
		}
		l.checkHost(factors[start:end], factors[end:])
		start = end
	}
}

func (l *linter) checkHost(run, rest []*written.Node) {
	if !slices.ContainsFunc(run, func(n *written.Node) bool { return n.Kind == written.Dot }) {
		return
	}
	var name []rune
	for _, n := range run {
		name = append(name, unicode.ToLower(cmp.Or(n.Rune, '.')))
	}
	labels := strings.Split(string(name), ".")
	domain := &labels[len(labels)-1]
	if *domain == "" && len(rest) > 0 && rest[0].Kind >= written.Group {
		*domain = l.Source(rest[0].Body().Parts[0].Span) // as in example.(com|org)
	}
	if !slices.Contains(topLevelDomains, *domain) || len(labels[len(labels)-2]) < 2 {
		return
	}
	var edits []written.Edit
	for i, n := range run {
		// A dot with nothing of a name before it may be the last of some wildcards.
		if n.Kind == written.Dot && i > 0 && run[i-1].Kind == written.Literal {
			edits = append(edits, written.Insert(n.Start, `\`))
		}
	}
	if len(edits) > 0 {
		host := written.Span{Start: run[0].Start, End: run[len(run)-1].End}
		dot := written.Span{Start: edits[0].Start, End: edits[0].Start + len(".")}
		l.suspect(UnescapedDot, dot, fmt.Sprintf("a dot in the host name %s matches any character", l.quote(host)),
			edits...)
	}
}
