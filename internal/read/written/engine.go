package written

import (
	"regexp/syntax"

	"github.com/kleene/kleene/internal/read/runeset"
)

// An Engine is all that differs between the programs that run patterns. Other code asks it, and never
// which one it is. Each value in engines.go names every field, so that none gets another's answer
// by default, and a test holds them to that.
type Engine struct {
	// Name is for messages.
	Name string

	// How it reads.

	read  func(*Engine, reading, string) (*Pattern, error)
	class func(e *Engine, text string, fold bool) runeset.Set
	// Variants has the other ways in which engines of its kind read a text.
	Variants []Variant
	// OpenCounts is whether {,2} is a count.
	OpenCounts bool
	// MostBulk is the largest pattern that a usual build of the engine compiles.
	MostBulk Bulk
	codeSize func(*Pattern) int

	// How it matches.

	// IsRegexp is whether it is package regexp, whose own parser and programs say what a pattern does.
	IsRegexp bool
	// Backtracks is whether it tries one way after another, and so can be slow.
	Backtracks bool
	Methods    Methods
	EmptyRound EmptyRound
	// ClearsGroups is whether each round of a loop starts with the groups in it unset.
	ClearsGroups bool
	// UnsetMatches is whether a reference to a group that is not set matches the empty text. Otherwise it fails.
	UnsetMatches bool
	// RetriesEmpty is whether the search after an empty match starts at the same place, and has to read something.
	RetriesEmpty bool
	// AnyLookbehind is whether a lookbehind can have any length.
	AnyLookbehind bool

	// What it takes a character to be.

	// Units is whether it reads the units of UTF-16, so that a rune beyond U+FFFF is two. No class of it then
	// tells those runes from U+FFFF, which keeps the complement of a class a class.
	Units bool
	// Surrogates is whether a text can hold a lone surrogate.
	Surrogates bool
	// Texts, unless nil, has the only runes that it can be given.
	Texts runeset.Set
	// Lacks reports the tables of Unicode that some version of it has no name for.
	Lacks func(Table) bool
	// OnlyTables, unless nil, returns the few that it has names for, and takes the place of Lacks.
	OnlyTables func() []Table
	// TodaysCases is whether a result for a set of strings may go by the cases that this Go knows.
	TodaysCases bool
	// Fold adds the other cases to a set, as the flag i does.
	Fold func(runeset.Set) runeset.Set
	// ReferenceCases returns what a backreference takes for a rune under that flag. It is nil where there are none.
	ReferenceCases func(rune) runeset.Set

	Spelling Spelling
}

// Methods says what an engine's users can do beside a search from the start of a text.
type Methods struct {
	// Whole is matching all of a text, as Python's fullmatch does.
	Whole bool
	// AnyStart is starting at any place that the caller chooses, as with Python's pos.
	AnyStart bool
}

// An EmptyRound says what becomes of an optional round that has read nothing.
type EmptyRound uint8

// The rules. The zero value is none.
const (
	// EndsLoop goes on after a loop, and does so after its last required round too. A bounded count
	// is written out, and tests nothing.
	EndsLoop EmptyRound = iota + 1
	// EndsCount goes on after any count.
	EndsCount
	// Fails tries the next way through the round.
	Fails
)

// A Spelling says how results are written for an engine. Nothing rests on it, since they are read afresh.
type Spelling struct {
	// Frame stands around a result that has no input to take its own from.
	Frame Frame
	// Dot is what . matches without a flag.
	Dot runeset.Set
	// Everything is a class of all runes, if there is a shorter one than [\s\S].
	Everything string
	// Nothing matches no text, and Empty is a whole pattern that matches the empty one.
	Nothing, Empty string
	// Group opens a group that does not capture.
	Group string
	// EmptyBranches is whether a result may have an empty branch.
	EmptyBranches bool
	// Asserts is whether it has assertions that can stand anywhere.
	Asserts bool
	// Collates is whether its brackets are those of POSIX, which have no escapes, and whose ranges go by the locale.
	Collates bool
	// Flags has those that a result may set within itself.
	Flags Flags
	// Modes has the letters that choose how a whole pattern is read, beside those of the flags.
	Modes []string
	// Flagged returns a whole pattern under some letters of flags and of a mode.
	Flagged func(letters, pattern string) string
	// Switches is whether flags can be set without a group, as by (?i).
	Switches bool
	// MaxCount bounds the product of nested counts.
	MaxCount int
	// OldParsers is whether a text must also suit the parser of Go 1.23, which factors some choices wrongly.
	OldParsers bool
	// Special has the characters that need a backslash outside brackets.
	Special string
	// ControlLetters has those of [ControlLetters] that it has.
	ControlLetters string
	// BareBraces is whether a { that opens no count can stand as it is.
	BareBraces bool
	// Lenient is whether a ] that is first in its class and a repeated assertion can too.
	Lenient bool
	// Code writes a rune above 0xFF by its number. It is nil where no rune can be written so.
	Code func(rune) string
	// Table writes a table of Unicode, or returns "" if it has no name for it.
	Table func(Table) string
	// Names has the escapes and POSIX names that are worth their length.
	Names []string
	// TextEnd is the assertion that holds only at the end of the text, if $ may hold elsewhere.
	TextEnd string
	// NameOpening comes before the name of a group.
	NameOpening string
	// OwnAssertions has those that mean something else than Go's.
	OwnAssertions syntax.EmptyOp
	// FoldsBoundaries is whether ignoring case changes what \b takes for a word.
	FoldsBoundaries bool
	// Mend, unless nil, respells what the engine would misread in a finished text.
	Mend func(text string) string
}

// A reading is what a reader knows before it starts.
type reading struct {
	variant Variant
	flags   Flags
}

// Read returns the tree of a pattern. The error is a [*parse.Error].
func (e *Engine) Read(text string) (*Pattern, error) { return e.read(e, reading{}, text) }

// ReadIn is Read in a variant. Under [Bytes] each byte of the text has become a rune, and so the
// places in the result are not those of the text.
func (e *Engine) ReadIn(v Variant, text string) (*Pattern, error) {
	return e.read(e, reading{variant: v}, text)
}

// Class returns the runes of a class, and none if the text is not one.
func (e *Engine) Class(text string, fold bool) runeset.Set { return e.class(e, text, fold) }

func readClass(e *Engine, text string, fold bool) runeset.Set {
	var how reading
	if fold {
		how.flags = FlagFold
	}
	p, err := e.read(e, how, text)
	if err != nil {
		return nil
	}
	return p.OnlyClass()
}

// Universe returns the runes that its texts can hold.
func (e *Engine) Universe() runeset.Set {
	if e.Surrogates {
		return runeset.Any
	}
	return runeset.Decodable
}

// Mended returns a finished text after any Mend.
func (s *Spelling) Mended(text string) string {
	if s.Mend == nil {
		return text
	}
	return s.Mend(text)
}
