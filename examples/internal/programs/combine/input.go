package combine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// input reads the patterns, and gives hints about them.
type input struct {
	cli.Env
	notation *cli.Notation
	reader   *cli.Reader
	// anchored is whether some pattern has an anchor, as one for a search would.
	anchored bool
	// grouped is whether some pattern has a capture.
	grouped bool
	length  int // of all the patterns
}

func (in *input) language(patterns, files, nots, notFiles []string) (*kleene.Language, cli.Status) {
	required, err := in.entries(patterns, files)
	if err != nil {
		return nil, in.Fail(err)
	}
	forbidden, err := in.entries(nots, notFiles)
	if err != nil {
		return nil, in.Fail(err)
	}
	entries := slices.Concat(required, forbidden)
	languages := make([]*kleene.Language, len(entries))
	for i, entry := range entries {
		languages[i], err = kleene.Compile(entry.Text, in.notation.Options()...)
		if err != nil {
			return nil, in.notation.Refuse(fmt.Errorf("%s: %w", entry.Place, err), cli.Texts(entries), cli.Compiles)
		}
		in.length += len(entry.Text)
		in.grouped = in.grouped || cli.HasCapture(entry.Text)
		in.anchored = in.anchored || strings.HasPrefix(entry.Text, "^") || strings.HasSuffix(entry.Text, "$")
	}
	all := kleene.Intersection(languages[:len(required)]...)
	excluded := languages[len(required):]
	// The arguments come last. A file may well have lines that do not apply.
	fromFiles := len(excluded) - len(nots)
	if fromFiles > 0 {
		in.checkRemoves("-not-file", all, kleene.Union(excluded[:fromFiles]...))
	}
	for i, not := range nots {
		in.checkRemoves(fmt.Sprintf("-not %#.40q", not), all, excluded[fromFiles+i])
	}
	return kleene.Difference(all, kleene.Union(excluded...)), cli.OK
}

func (in *input) entries(patterns, files []string) ([]cli.Entry, error) {
	entries, err := in.reader.Entries(files...)
	if err := cmp.Or(err, cli.Valid(entries)); err != nil {
		return nil, err
	}
	for _, pattern := range patterns {
		fmt.Fprint(in.Err, cli.FileHint(pattern, "use -file or -not-file, with - for standard input"))
		entries = append(entries, cli.Entry{Text: pattern, Place: fmt.Sprintf("%#.40q", pattern)})
	}
	fmt.Fprint(in.Err, strings.Join(in.notation.Hints(cli.Texts(entries)...), ""))
	return entries, nil
}

// checkRemoves is a courtesy, so it gets few steps.
func (in *input) checkRemoves(flag string, all, excluded *kleene.Language) {
	common, err := kleene.Intersection(all, excluded).Example(in.Context, kleene.WithLimits(kleene.Limits{Steps: 2_000_000}))
	switch {
	case err != nil || common.Found:
	case in.notation.Syntax == kleene.GoFullMatch && in.notation.Use == 0:
		in.Hint("%s removed nothing; patterns match whole strings here, and -syntax go-match makes them search", flag)
	default:
		in.Hint("%s removed nothing", flag)
	}
}
