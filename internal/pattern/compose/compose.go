// Package compose writes a language as a pattern, and has it proved.
package compose

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/express"
	"github.com/kleene/kleene/internal/pattern/printer"
	"github.com/kleene/kleene/internal/pattern/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/parse"
)

// A Target is a syntax to write in.
type Target struct {
	Notation *printer.Notation
	// Mode is [prove.Match] or [prove.FullMatch].
	Mode prove.Mode
	// Read returns the language of a text, or why the syntax rejects it.
	Read func(text string) (*lang.Expr, error)
}

// mostDrafts is how many of the smallest candidates are tidied and compared as text.
const mostDrafts = 4

// Write returns a text that the target reads as the language x.
func Write(x *lang.Expr, target Target, budget background.Budget) (string, error) {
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
	slices.SortStableFunc(drafts, func(x, y string) int { return utf8.RuneCountInString(x) - utf8.RuneCountInString(y) })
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
	read, err := target.Read(text)
	if err != nil {
		// The cause is not wrapped, since it points into a text that nobody wrote.
		var fault *parse.Error
		if errors.As(err, &fault) {
			err = errors.New(fault.Message)
		}
		return fmt.Errorf("%w: a pattern of %d characters is too large for its syntax: %.80v", background.ErrLimit, len(text), err)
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
