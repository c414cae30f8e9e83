package printer

import (
	"cmp"
	"slices"
	"sync"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Notation is the spelling of an engine, as one result may use it.
type Notation struct {
	written.Spelling
	Engine *written.Engine

	// Base has the flags that are in force where a result starts.
	Base written.Flags

	// slack has the runes that no text holds, which a class may have or lack.
	slack runeset.Set
	// keepsEscapes is whether a rune beyond ASCII stands raw only if the input has it so.
	keepsEscapes bool
	// names has the Names with their runes, indexed by whether case is ignored.
	names func() [2][]name
}

func newNotation(e *written.Engine, spelling written.Spelling) *Notation {
	return Notation{Spelling: spelling, Engine: e}.WithNames(spelling.Names, e.Class)
}

// notations has that of each engine, so that its names are read once.
var notations sync.Map

// Of returns the Notation of an engine.
func Of(e *written.Engine) *Notation {
	known, found := notations.Load(e)
	if !found {
		known, _ = notations.LoadOrStore(e, newNotation(e, e.Spelling))
	}
	return known.(*Notation)
}

// For returns the Notation for other forms of a pattern, which keep its frame.
func For(p *written.Pattern) *Notation { return Of(p.Engine).Within(p) }

// Within returns n for what stands in the frame of p.
func (n Notation) Within(p *written.Pattern) *Notation {
	n.Frame, n.Base = p.Frame, p.Flags
	return &n
}

// Framed returns the whole text of a result.
func (n *Notation) Framed(pattern string) string {
	if pattern == "" && n.Frame.Before == n.Engine.Spelling.Frame.Before {
		pattern = n.Empty
	}
	return n.Frame.Around(pattern)
}

// Go is the notation of package regexp.
var Go = Of(written.Go)

// ReadableGo is Go without its tricks: no flag for case or laziness, no negated shorthand
// in brackets, and a backslash before every bracket and brace.
var ReadableGo = func() *Notation {
	s := written.Go.Spelling
	s.Flags = written.FlagLines | written.FlagDotAll
	s.Special += "]{}"
	s.BareBraces = false
	s.Lenient = false
	s.Names = []string{`\d`, `\w`, `\s`}
	return newNotation(written.Go, s)
}()

// Plain returns n for a text that sets no flag, and relies on none.
func (n Notation) Plain() *Notation {
	n.Flags, n.Base = 0, 0
	return &n
}

// WithFlags returns n with just these flags.
func (n Notation) WithFlags(flags written.Flags) *Notation {
	n.Flags = flags
	return &n
}

// ForBytes returns n for a pattern that may be run on bytes, where \xe9 is not é.
func (n Notation) ForBytes() *Notation {
	n.keepsEscapes = true
	return &n
}

// Over returns n for texts that hold only some runes, or any with nil.
func (n Notation) Over(universe runeset.Set) *Notation {
	n.slack = nil
	if universe != nil && !runeset.Decodable.Within(universe) {
		n.slack = universe.Complement()
	}
	return &n
}

// GroupWidth returns the characters that the parentheses of a group take.
func (n *Notation) GroupWidth() int { return len(n.Group + ")") }

// WithNames returns n with other escapes for classes. Read gives the runes of each, or none if it is not to be used.
func (n Notation) WithNames(texts []string, read func(text string, fold bool) runeset.Set) *Notation {
	n.names = sync.OnceValue(func() (names [2][]name) {
		for i := range names {
			for _, text := range texts {
				if set := read("["+text+"]", i == 1); set != nil {
					names[i] = append(names[i], name{text, set})
				}
			}
		}
		return names
	})
	return &n
}

// alike reports whether no text tells two classes apart.
func (n *Notation) alike(x, y runeset.Set) bool {
	return slices.Equal(x, y) || n.slack != nil && slices.Equal(x.Minus(n.slack), y.Minus(n.slack))
}

// End returns the assertion that holds only at the end of the text.
func (n *Notation) End() string { return cmp.Or(n.TextEnd, "$") }
