package readable

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// harmless has the punctuation that means nothing anywhere outside a class. Closing
// brackets and braces are not among it, since their escapes keep pairs balanced.
const harmless = "!\"#%&',-/:;<=>@_`~ "

func dropEscape(p *written.Pattern, n *written.Node) []change {
	if n.Kind != written.Literal || !strings.ContainsRune(harmless, n.Rune) || p.Source(n.Span) != `\`+string(n.Rune) {
		return nil
	}
	return replace(n.Span, string(n.Rune))
}

var shorthands = []string{`\d`, `\w`, `\s`, `\D`, `\W`, `\S`}

// tidyClass writes a class as a shorthand or as its one member, or else drops what is
// needless in it.
func tidyClass(p *written.Pattern, n *written.Node) []change {
	if n.Kind != written.Class || p.Text[n.Start] != '[' {
		return nil
	}
	for _, name := range shorthands {
		if !n.DependsOnTables() && slices.Equal(n.Set, p.Engine.Class(name, n.IgnoresCase())) {
			return replace(n.Span, name)
		}
	}
	if slices.Equal(n.Set, p.Engine.Class(".", false)) && n.Flags&written.FlagDotAll == 0 {
		return replace(n.Span, ".")
	}
	members := withoutNeedless(p, n)
	text := "[" + strings.Join(members, "") + "]"
	switch {
	case n.Negated:
		text = "[^" + text[1:]
	case len(members) == 1 && standsAlone(members[0], n.Items[0]):
		text = members[0]
	}
	if len(text) >= n.End-n.Start {
		return nil
	}
	return replace(n.Span, text)
}

// standsAlone reports whether the only member of a class means the same without brackets.
func standsAlone(text string, item written.Item) bool {
	if item.Named || text == `\w` || text == `\s` {
		return text[0] == '\\'
	}
	// [ ] shows a space that would be overlooked.
	return item.Lo == item.Hi && !strings.Contains(text[1:], "-") && !strings.ContainsRune(`\.+*?()|[]{}^$ `, item.Lo)
}

// withoutNeedless returns the texts of the members that add something, in their order.
func withoutNeedless(p *written.Pattern, n *written.Node) (members []string) {
	const mostItems = 64 // the search is quadratic
	items := slices.Clone(n.Items)
	texts := make([]string, len(items))
	sets := make([]runeset.Set, len(items))
	for i, item := range items {
		texts[i] = p.Source(item.Span)
		sets[i] = runeset.Set{item.Range}
		if item.Named {
			sets[i] = item.Runes().Intersect(runeset.ASCII)
		}
	}
	useShorthand(p, `\w`, items, texts, sets)
	useShorthand(p, `\s`, items, texts, sets)
	useRanges(items, texts, sets)
	for i, set := range sets {
		if n.IgnoresCase() && set.Within(runeset.ASCII) {
			sets[i] = set.Folded()
		}
	}
	for i := len(items) - 1; i >= 0 && len(items) <= mostItems; i-- {
		hasIt := func(other runeset.Set) bool { return sets[i].Within(other) }
		spare := !items[i].Named || texts[i] == `\d`
		if spare && (slices.ContainsFunc(sets[:i], hasIt) || slices.ContainsFunc(sets[i+1:], hasIt)) {
			texts[i], sets[i] = "", nil
		}
	}
	members = slices.DeleteFunc(texts, func(text string) bool { return text == "" })
	// A bare hyphen between members goes last, where it needs no backslash.
	if i := slices.Index(members, "-"); i > 0 {
		members = append(slices.Delete(members, i, i+1), "-")
	}
	for i, text := range members {
		members[i] = respelled(text, i == 0 && !n.Negated, i == 0 || i == len(members)-1)
	}
	return members
}

// useShorthand puts a name in the place of the first of the members that make it up.
func useShorthand(p *written.Pattern, name string, items []written.Item, texts []string, sets []runeset.Set) {
	named := p.Engine.Class(name, false)
	var parts []int
	var all runeset.Set
	for i, set := range sets {
		if items[i].Table == nil && set != nil && set.Within(named) {
			parts = append(parts, i)
			all = all.Union(set)
		}
	}
	if !slices.Equal(all, named) {
		return
	}
	for _, i := range parts {
		texts[i], sets[i] = "", nil
	}
	texts[parts[0]], sets[parts[0]] = name, named
	items[parts[0]].Named = true
}

// useRanges writes a long run of consecutive letters or digits as a range.
func useRanges(items []written.Item, texts []string, sets []runeset.Set) {
	plain := func(i int) bool { return len(texts[i]) == 1 && texts[i] != "_" && runeset.Word.Has(items[i].Lo) }
	for start, end := 0, 0; start < len(items); start = end {
		end = start + 1
		for end < len(items) && plain(start) && plain(end) && items[end].Lo == items[end-1].Lo+1 {
			end++
		}
		if end-start < len("a-z")+leastGain {
			continue
		}
		texts[start] += "-" + texts[end-1]
		sets[start] = runeset.Set{{Lo: items[start].Lo, Hi: items[end-1].Lo}}
		clear(texts[start+1 : end])
		clear(sets[start+1 : end])
		items[start].Hi = items[end-1].Lo
	}
}

// respelled drops the backslash of a member that needs none where it stands. A bare
// hyphen that has come to stand between members gets one.
func respelled(text string, couldNegate, atEnd bool) string {
	switch {
	case text == `\-` && atEnd, text == `\^` && !couldNegate:
		return text[1:]
	case text == "-" && !atEnd, text == "^" && couldNegate:
		return `\` + text
	case len(text) == 2 && text[0] == '\\' && text[1] != '-' && strings.Contains(harmless+".+*?()|{}$", text[1:]):
		return text[1:]
	case text == "[:digit:]":
		return `\d`
	}
	return text
}

// shortenCount writes {0,1} as ?, and so on.
func shortenCount(p *written.Pattern, n *written.Node) []change {
	if n.Kind != written.Repeat {
		return nil
	}
	old := p.Source(n.Quantifier)
	c := n.Count
	c.Lazy = len(old) > 1 && strings.HasSuffix(old, "?")
	text := c.String()
	switch {
	case c.Lazy && c.Fixed():
		return nil
	case c == written.Once:
		text = ""
	}
	if len(text) >= len(old) {
		return nil
	}
	return replace(n.Quantifier, text)
}

// dropFlag drops a letter of a flag on which nothing in the pattern depends.
func dropFlag(p *written.Pattern, n *written.Node) (changes []change) {
	var settings []written.Span
	switch {
	case n == p.Root:
		settings = p.Switches
	case n.Kind == written.Group && strings.HasPrefix(p.Source(n.Opening()), "(?"):
		settings = []written.Span{n.Opening()}
	}
	for _, s := range settings {
		text := p.Source(s)
		letters := text[len("(?") : len(text)-1]
		i := strings.IndexFunc(letters, func(letter rune) bool {
			return !strings.Contains(letters, "-") && !heeds(p, n, letter)
		})
		switch {
		case i < 0:
		case len(letters) == 1 && n == p.Root:
			changes = append(changes, replace(s, "")...)
		default:
			at := s.Start + len("(?") + i
			changes = append(changes, replace(written.Span{Start: at, End: at + 1}, "")...)
		}
	}
	return changes
}

// heeds reports whether anything in n would mean something else without a flag.
func heeds(p *written.Pattern, n *written.Node, letter rune) bool {
	return n.Has(func(m *written.Node) bool {
		switch letter {
		case 's':
			return m.Kind == written.Dot
		case 'm':
			return m.Kind == written.Assertion && m.End == m.Start+1
		case 'U':
			return m.Kind == written.Repeat
		}
		return m.Kind == written.Literal && m.Runes().Len() > 1 || m.DependsOnTables() ||
			m.Kind == written.Class && !slices.Equal(m.Set.Intersect(runeset.ASCII),
				p.Engine.Class(p.Source(m.Span), false).Intersect(runeset.ASCII))
	})
}
