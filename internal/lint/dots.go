package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

var (
	// topLevelDomains has the common ones that are not also common words or file types.
	topLevelDomains = append(strings.Fields("io dev info biz co uk de fr cn ru jp eu local internal"), sureDomains...)
	// sureDomains has those that hardly anything but a host ends with, unlike level.info.
	sureDomains = strings.Fields("com org net edu gov")
	fileTypes   = strings.Fields("c h cc cpp go py js ts sh md txt log json yaml yml xml html css csv conf exe zip gz tar png jpg")
)

// checkDots looks for a dot that matches anything in what is spelled like a name or a number.
func (l *linter) checkDots(factors []*written.Node) {
	if !slices.ContainsFunc(factors, isDot) {
		return
	}
	inName := func(n *written.Node) bool { return n.Kind == written.Dot || isLiteral(n, ".-_") || isLabel(n) }
	for start := 0; start < len(factors); start++ {
		end := start
		for end < len(factors) && inName(factors[end]) {
			end++
		}
		if slices.ContainsFunc(factors[start:end], isDot) {
			l.checkName(factors[:start], factors[start:end], factors[end:])
		}
		start = end
	}
}

func isDot(n *written.Node) bool { return n.Kind == written.Dot }

var nameRunes = runeset.Word.Union(runeset.Of('-'))

// isLabel reports whether n reads only what may stand between the dots of a name.
func isLabel(n *written.Node) bool { return readsOnly(n, nameRunes) && !isLiteral(n, "-_") }

func readsOnly(n *written.Node, runes runeset.Set) bool {
	return n.Has((*written.Node).ReadsRune) && !n.Has(func(m *written.Node) bool {
		return m.ReadsRune() && (!m.Runes().Meets(runes) || !m.Runes().Intersect(runeset.ASCII).Within(runes))
	})
}

func (l *linter) checkName(before, run, after []*written.Node) {
	var dots []written.Edit
	var spelled []rune // with # for what is no literal
	numeric := false
	for i, n := range run {
		spelled = append(spelled, unicode.ToLower(cmp.Or(n.Rune, '#')))
		// A dot beside another is one of some wildcards.
		if !isDot(n) || i == 0 || isDot(run[i-1]) || i+1 < len(run) && isDot(run[i+1]) {
			continue
		}
		spelled[i] = '.'
		dots = append(dots, written.Insert(n.Start, `\`))
		numeric = numeric || i+1 < len(run) && isNumber(run[i-1]) && isNumber(run[i+1])
	}
	if len(dots) == 0 {
		return
	}
	labels := strings.Split(string(spelled), ".")
	ending := labels[len(labels)-1]
	if last := run[len(run)-1]; ending == "#" && last.Kind.IsGroup() {
		ending = l.Source(last.Body().Parts[0].Span) // as in example.(com|org)
	}
	name := l.quote(written.Span{Start: run[0].Start, End: run[len(run)-1].End})
	f := Finding{Kind: UnescapedDot, Span: written.Span{Start: dots[0].Start, End: dots[0].Start + len(".")}, Severity: Doubt}
	afterScheme := strings.HasSuffix(strings.ReplaceAll(l.Text[:run[0].Start], `\`, ""), "://")
	switch label := labels[len(labels)-2]; {
	case afterScheme && ending != "" || slices.Contains(topLevelDomains, ending) && (len(label) > 1 || label == "#"):
		f.Message = fmt.Sprintf("a dot in the host name %s matches any character", name)
		f.Certain = slices.Contains(sureDomains, ending)
		// An anchored pattern is there to refuse other hosts.
		if (f.Certain || afterScheme) && len(before) > 0 && before[0].Kind == written.Assertion && l.Source(before[0].Span) != `\b` {
			f.Severity = Bug
		}
	case numeric:
		f.Message = fmt.Sprintf("a dot between the numbers of %s matches any character", name)
	case slices.Contains(fileTypes, ending) && len(label) > 1 && (len(after) == 0 || after[0].Kind == written.Assertion):
		f.Message = fmt.Sprintf("a dot in the file name %s matches any character", name)
	default:
		return
	}
	l.suspect(f, dots...)
}

func isNumber(n *written.Node) bool { return readsOnly(n, runeset.Digit) }
