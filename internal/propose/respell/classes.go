package respell

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/propose/compose"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A mode is one way for the target to read a whole pattern, such as JavaScript's with the flag u.
type mode struct {
	Target
	source *written.Pattern
	letter string
	// engine is the one that runs a pattern in this mode.
	engine   *written.Engine
	notation *printer.Notation
	speller  *printer.Speller
	texts    map[flagged]string
	probes   map[string]bool
}

// A flagged is a text of the source, with the flags that it has there and those that it gets.
type flagged struct {
	text string
	// meaning is the key of a class's runes, or the places where an assertion holds.
	meaning  string
	from, to written.Flags
}

func newMode(t Target, source *written.Pattern, letter string) *mode {
	m := &mode{Target: t, source: source, letter: letter, texts: map[flagged]string{}, probes: map[string]bool{}}
	m.engine = m.read("a", 0).Engine
	named := func(text string, fold bool) runeset.Set {
		var flags written.Flags
		if fold {
			flags = written.FlagFold
		}
		if n := m.read(text, flags).Root.OnlyRune(); !m.hasTables(n) {
			return n.Runes()
		}
		return nil
	}
	m.notation = printer.Of(m.engine)
	if t.Engine.IsRegexp {
		m.notation = printer.ReadableGo
	}
	vocabulary := tree.NewVocabulary(t.Budget)
	vocabulary.LearnRaw(source.Text)
	if !t.Universe.Within(runeset.ASCII) {
		vocabulary.Tables = []written.Table{*written.CategoryTable("Z")} // for the \s of Python and JavaScript
	}
	m.speller = printer.NewSpeller(vocabulary, m.notation.WithFlags(shared).WithNames(written.Shorthands, named).Over(t.Universe))
	return m
}

// hasScopes reports whether flags can change within a pattern.
func (m *mode) hasScopes() bool { return m.Engine.Spelling.Flags != 0 }

// read returns what the target makes of a text under some flags, or nil.
func (m *mode) read(text string, flags written.Flags) *written.Pattern {
	m.Budget.Spend(200 + 20*len(text))
	whole := m.Engine.Spelling.Flagged(flags.String()+m.letter, text)
	if m.Engine.IsRegexp && !m.compiles(whole) {
		return nil
	}
	p, err := m.Engine.Read(whole)
	if err != nil || p.Frame.Before != m.Engine.Spelling.Frame.Before {
		return nil
	}
	return p
}

// takes reports whether the target has some construct.
func (m *mode) takes(probe string) bool {
	taken, known := m.probes[probe]
	if !known {
		p := m.read(probe, 0)
		taken = p != nil && p.Rejected == ""
		m.probes[probe] = taken
	}
	return taken
}

// hasTables reports whether the texts can tell which version of Unicode a class goes by.
func (m *mode) hasTables(n *written.Node) bool {
	changes := func(item written.Item) bool { return item.Table != nil && !item.Table.IsSeparators() }
	return slices.ContainsFunc(n.Members(), changes) && !m.Universe.Within(runeset.ASCII)
}

// leaf writes a node that reads a rune, as one atom.
func (w *writer) leaf(n *written.Node) {
	key := flagged{w.source.Source(n.Span), n.Runes().Key(), n.Flags, w.state}
	text, known := w.texts[key]
	if !known {
		text = w.class(n, w.state)
		w.texts[key] = text
	}
	w.failed = w.failed || text == ""
	w.write(text)
}

// class prefers the source's own text. It returns "" if there is none under the flags.
func (m *mode) class(n *written.Node, flags written.Flags) string {
	own := m.source.Source(n.Span)
	if standsAlone(own) && m.means(own, flags, n) {
		return own
	}
	text := m.afresh(n, flags)
	if text != "" || flags&written.FlagFold == 0 || !m.hasScopes() {
		return text
	}
	if text = m.class(n, flags&^written.FlagFold); text != "" {
		return "(?-i:" + text + ")"
	}
	return ""
}

// standsAlone reports whether a text means the same whatever follows it, and can be seen.
func standsAlone(text string) bool {
	shortNumber := len(text) > 1 && text[0] == '\\' && (runeset.Digit.Has(rune(text[1])) || text[1] == 'x' && len(text) < len(`\x00`))
	return text != "{" && !shortNumber && !strings.ContainsFunc(text, unicode.IsControl) && !strings.Contains(text, `\Q`)
}

// means reports whether a text is to the target, under some flags, what n is to the source.
func (m *mode) means(text string, flags written.Flags, n *written.Node) bool {
	p := m.read(text, flags)
	if p == nil || p.Root.OnlyRune() == nil || len(p.Root.Body().Parts) != 1 || !p.Root.Body().Body().ReadsRune() {
		return false
	}
	read := p.Root.OnlyRune()
	laterDiffers := slices.ContainsFunc(m.Engine.Variants, func(v written.Variant) bool { return v == written.Later && v.Concerns(p.Text) })
	return slices.Equal(read.Runes().Intersect(m.Universe), n.Runes().Intersect(m.Universe)) &&
		m.hasTables(read) == m.hasTables(n) && !laterDiffers && !(m.Engine.IsRegexp && read.NamesSurrogate())
}

func (m *mode) afresh(n *written.Node, flags written.Flags) string {
	if m.hasTables(n) {
		return m.withTables(n, flags)
	}
	text := m.speller.ClassUnder(flags, n.Runes())
	switch {
	case text == `\0`:
		text = `\x00` // a digit may follow
	case text == "{":
		text = `\{`
	case text == `[\d\D]` || text == `[\D\d]`:
		text = `[\s\S]` // as everyone writes it
	}
	if text == "" || !m.means(text, flags, n) {
		return ""
	}
	return text
}

// withTables writes a class in the tables that the target has names for.
func (m *mode) withTables(n *written.Node, flags written.Flags) string {
	if flags&written.FlagFold != 0 || m.engine.Units || m.engine.OnlyTables != nil && m.letter != "" {
		return ""
	}
	target := compose.Target{Notation: m.notation.Plain(), Mode: prove.FullMatch, Engine: m.Tables}
	texts, _ := target.Language(lang.FromWritten(n), m.Budget) // there are none beside an error
	if len(texts) == 0 {
		return ""
	}
	if p := m.read(texts[0], 0); p != nil && p.Root.OnlyRune() != nil {
		return texts[0]
	}
	return "(?:" + texts[0] + ")"
}
