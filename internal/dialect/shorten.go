package dialect

import (
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

// A Shortener has what a dialect needs to make its patterns shortest.
type Shortener struct {
	Run    *driver.Run
	Goal   *gate.Goal
	Effort driver.Effort
	Lists  lists.Writer
}

// longList is the bytes of a rewritten list from which searching on would take seconds,
// and gain about a percent.
const longList = 40_000

// Shorten rewrites the lists of words in p and then searches. Unless p is provable, it is
// too large for anything but the lists.
func (s Shortener) Shorten(p *written.Pattern, provable bool) string {
	text, listed := s.Lists.Rewrite(s.Goal, p, s.Run.Work)
	if listed == 0 && provable {
		text = s.search(p)
		// A flag such as x can keep a draft from its place, and the search has taken that out.
		if text != p.Text && len(p.Switches) > 0 && strings.Count(text, "|") >= finite.Fewest-1 {
			text, _ = s.Lists.Rewrite(s.Goal, s.read(text), s.Run.Work)
			NotePattern(s.Run, driver.ByFactoring, text)
		}
		return text
	}
	if listed == 0 {
		s.Run.Stop = driver.OutOfSteps
		return text
	}
	NotePattern(s.Run, driver.ByFactoring, text)
	unlisted := len(p.Text) - listed
	if !provable && len(text) > longList || len(text)-unlisted > longList && s.Effort != driver.Thorough {
		return text
	}
	// Some lists group better by their ends, which a trie has torn apart.
	if provable && s.Effort != driver.Fast && listed <= lists.MostRegrouped {
		other := rewrite.Shorten(p, s.options(), s.Run.Work)
		if utf8.RuneCountInString(other) < utf8.RuneCountInString(text) {
			NotePattern(s.Run, driver.ByTidying, other)
			text = other
		}
	}
	return s.search(s.read(text))
}

func (s Shortener) options() rewrite.Options {
	return rewrite.Options{Mode: s.Goal.Syntax().Mode, Notation: s.Lists.Notation, Verifier: s.Goal}
}

func (s Shortener) read(accepted string) *written.Pattern {
	p, _ := s.Goal.Syntax().Read(accepted) // the goal has read it
	return p
}

// The steps for guesses at a pattern, at the default effort: about a tenth of a second,
// and a few times that for a long one.
const (
	guessSteps             background.Steps = 8_000_000
	guessStepsPerCharacter background.Steps = 2_000
	mostGuessedCharacters                   = 10_000
)

// deepSteps is for a pattern that nests deeper than its engine compiles. Each level is tidied over all those
// within it, so the usual steps would fill hundreds of megabytes with forms that are of no use.
const deepSteps background.Steps = 80_000_000

func (s Shortener) search(p *written.Pattern) string {
	options := s.options()
	options.OnImprove = func(by rewrite.Name, text string) {
		method := driver.ByContext
		switch by {
		case rewrite.Tidy:
			method = driver.ByTidying
		case rewrite.SolveWhole:
			method = driver.BySolving
		}
		NotePattern(s.Run, method, text)
	}
	if s.Effort != driver.Fast {
		characters := min(utf8.RuneCountInString(p.Text), mostGuessedCharacters)
		options.GuessSteps = guessSteps + guessStepsPerCharacter*background.Steps(characters)
	}
	work := s.Run.Work
	isDeep := !p.Engine.IsRegexp && p.Bulk().Depth > p.Engine.MostBulk.Depth
	if isDeep {
		work = work.Within(deepSteps)
	}
	if !p.Engine.IsRegexp {
		p = rewrite.ShortenLookarounds(p, s.read, options, work.Within(work.Left()/2))
	}
	text := rewrite.Shorten(p, options, work)
	if isDeep && work.Left() < 0 {
		s.Run.Stop = driver.OutOfSteps
	}
	if s.Effort != driver.Thorough {
		return text
	}
	s.Run.BeThorough()
	options.GuessSteps *= driver.ThoroughFactor
	options.Patient = true
	return rewrite.Shorten(s.read(text), options, s.Run.Work)
}
