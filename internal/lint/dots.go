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
	fileTypes   = strings.Fields("c h cc cpp go py js ts sh md txt log json yaml yml toml xml html css csv conf exe zip gz tar png jpg")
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
		if !isDot(n) || i > 0 && isDot(run[i-1]) || i+1 < len(run) && isDot(run[i+1]) || i == 0 && !l.mayOpenWithDot(before, run) {
			continue
		}
		spelled[i] = '.'
		dots = append(dots, written.Insert(n.Start, `\`))
		numeric = numeric || i > 0 && i+1 < len(run) && isNumber(run[i-1]) && isNumber(run[i+1])
	}
	if len(dots) == 0 {
		l.checkEllipsis(run)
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
		// An anchored pattern is there to refuse other hosts, unless it goes on to tell paths apart.
		if (f.Certain || afterScheme) && len(before) > 0 && before[0].Kind == written.Assertion && l.Source(before[0].Span) != `\b` && !namesAPath(after) {
			f.Severity = Bug
		}
	case numeric:
		f.Message = fmt.Sprintf("a dot between the numbers of %s matches any character", name)
	case slices.Contains(fileTypes, ending) && (len(label) > 1 || (label == "" || label == "#") && len(ending) > 1) && (len(after) == 0 || after[0].Kind == written.Assertion):
		f.Message = fmt.Sprintf("a dot in the file name %s matches any character", name)
	case l.escapesDots && l.isBetweenWords(run, dots[0].Start):
		f.Message = fmt.Sprintf("a dot in %s matches any character, though the pattern escapes others", name)
	default:
		return
	}
	l.suspect(f, dots...)
}

// mayOpenWithDot reports whether the dot at the start of a run may be meant as one: in .+.toml, and in \.gz|.xz.
func (l *linter) mayOpenWithDot(before, run []*written.Node) bool {
	if len(run) < 2 || !isWordLiteral(run[1]) {
		return false
	}
	if len(before) == 0 {
		return l.escapesDots && l.opensBranch(run[0])
	}
	return before[len(before)-1].Kind == written.Repeat
}

func (l *linter) opensBranch(n *written.Node) bool { return strings.HasSuffix(l.Text[:n.Start], "|") }

// isBetweenWords reports whether the dot at an offset follows a word or opens a branch, and has a word or any number
// after it. One character is no word, since the dots of can.t and utf.8 are meant.
func (l *linter) isBetweenWords(run []*written.Node, offset int) bool {
	i := slices.IndexFunc(run, func(n *written.Node) bool { return n.Start == offset })
	after := run[i+1:]
	isWord := len(after) > 1 && isWordLiteral(after[0]) && isWordLiteral(after[1])
	isAnyNumber := len(after) > 0 && isNumber(after[0]) && after[0].Kind != written.Literal
	return (l.opensBranch(run[i]) || i > 0 && isWordLiteral(run[i-1])) && (isWord || isAnyNumber)
}

func namesAPath(after []*written.Node) bool {
	return len(after) > 1 && isLiteral(after[0], "/") && isWordLiteral(after[1])
}

// checkEllipsis looks for \d+...\d+.
func (l *linter) checkEllipsis(run []*written.Node) {
	start := slices.IndexFunc(run, isDot)
	var dots []written.Edit
	for i := start; i < len(run) && isDot(run[i]); i++ {
		dots = append(dots, written.Insert(run[i].Start, `\`))
	}
	end := start + len(dots)
	isLoop := func(n *written.Node) bool { return isNumber(n) && n.Kind != written.Literal && !n.ReadsRune() }
	if start == 0 || end == len(run) || len(dots) > len("...") || !isLoop(run[start-1]) || !isLoop(run[end]) {
		return
	}
	span := written.Span{Start: run[start].Start, End: run[end].Start}
	l.suspect(Finding{Kind: UnescapedDot, Span: span, Severity: Doubt, Message: "the dots between two numbers match any characters"}, dots...)
}

func isNumber(n *written.Node) bool { return readsOnly(n, runeset.Digit) }
