// Package compose writes a language as a pattern, and has it proved.
package compose

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/parse"
)

// A Target is a syntax to write in.
type Target struct {
	lists.Writer
	// Mode is [prove.Match] or [prove.FullMatch].
	Mode prove.Mode
	// Language reads a text, or says why the syntax rejects it.
	Language func(text string) (*lang.Expr, error)
}

// mostDrafts is how many of the smallest candidates are tidied and compared as text.
const mostDrafts = 4

// Write returns a text that the target reads as the language x, and whether that is a
// long list of words, which has its final form.
func Write(x *lang.Expr, target Target, budget background.Budget) (text string, isLongList bool, err error) {
	words, isList := lang.List(x, budget.Within(budget.Left()/4))
	if isList && len(words) >= lists.Fewest {
		text, ok := writeList(words, target, budget)
		if ok {
			return text, !isShort(words), nil
		}
	}
	text, err = writeSolved(x, target, budget)
	return text, false, err
}

func isShort(words []string) bool {
	size := 0
	for _, word := range words {
		size += len(word) + len("|")
	}
	return size <= lists.MostRegrouped
}

// writeList leaves a short list as it is, for the search to try more than one start.
func writeList(words []string, target Target, budget background.Budget) (text string, ok bool) {
	if isShort(words) {
		target.Form = lists.Listed
	}
	// Marks and joiners stay as the words have them, but nothing that reorders a line.
	raw := strings.Map(func(c rune) rune {
		if unicode.In(c, unicode.Bidi_Control, unicode.Z) {
			return -1
		}
		return c
	}, strings.Join(words, ""))
	text, ok = target.Write(finite.List{Words: words, Context: finite.Unordered}, 0, raw, budget)
	if target.Mode == prove.Match {
		text = "^(?:" + text + ")$"
	}
	return text, ok && target.Read(text) != nil
}

func writeSolved(x *lang.Expr, target Target, budget background.Budget) (string, error) {
	options := express.Options{Assertions: true, GroupWidth: printer.GroupWidth}
	candidates, err := express.Candidates(x, options, budget.Within(budget.Left()/2))
	if err != nil {
		return "", err
	}
	// A tidied draft may nest its counts too deeply, so the plain one stands behind it.
	var drafts []string
	for _, candidate := range candidates[:min(len(candidates), mostDrafts)] {
		if target.Mode == prove.Match {
			candidate = lang.Back.AsSearch(lang.Front.AsSearch(candidate))
		}
		drafts = append(drafts, rewrite.Draft(candidate, target.Notation, target.Mode, budget.Within(budget.Left()/4))...)
	}
	slices.SortStableFunc(drafts, func(x, y string) int {
		return utf8.RuneCountInString(x) - utf8.RuneCountInString(y)
	})
	var failure error
	for _, text := range slices.Compact(drafts) {
		err := proveDraft(text, x, target, budget.Within(budget.Left()/2))
		if err == nil {
			return text, nil
		}
		failure = cmp.Or(failure, err)
	}
	return "", cmp.Or(budget.Err(), failure, errTooLong)
}

var (
	errTooLong = fmt.Errorf("%w: the pattern is too long to write", background.ErrLimit)
	errWrong   = fmt.Errorf("%w: no pattern that was found could be proved", background.ErrLimit)
)

func proveDraft(text string, x *lang.Expr, target Target, budget background.Budget) error {
	read, err := target.Language(text)
	if err != nil {
		// The cause is not wrapped, since it points into a text that nobody wrote.
		var fault *parse.Error
		if errors.As(err, &fault) {
			err = errors.New(fault.Message)
		}
		return fmt.Errorf("%w: a pattern of %d characters is too large for its syntax: %.80v",
			background.ErrLimit, len(text), err)
	}
	same, err := lang.Equal(x, read, budget)
	switch {
	case err != nil:
		return fmt.Errorf("proving a pattern of %d characters: %w", len(text), err)
	case !same:
		return errWrong
	}
	return nil
}
