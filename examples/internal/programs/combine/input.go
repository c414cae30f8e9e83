package combine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
)

// operands has the patterns that must match, and then those that must not.
type operands struct {
	entries  []cli.Entry
	required int
	// nots has the last few of them, which were arguments.
	nots      []string
	fromFiles bool
}

func readOperands(env cli.Env, reader *cli.Reader, patterns, files, nots, notFiles []string) (operands, error) {
	required, err := readEntries(env, reader, patterns, files)
	if err != nil {
		return operands{}, err
	}
	forbidden, err := readEntries(env, reader, nots, notFiles)
	return operands{slices.Concat(required, forbidden), len(required), nots, len(files)+len(notFiles) > 0}, err
}

func readEntries(env cli.Env, reader *cli.Reader, patterns, files []string) ([]cli.Entry, error) {
	entries, err := reader.Entries(files...)
	if err := cmp.Or(err, cli.Valid(entries)); err != nil {
		return nil, err
	}
	for _, pattern := range patterns {
		fmt.Fprint(env.Err, cli.FileHint(pattern, "use -file or -not-file, with - for standard input"))
		entries = append(entries, cli.Entry{Text: pattern, Place: fmt.Sprintf("%#.40q", pattern)})
	}
	return entries, nil
}

// input compiles the patterns, and gives hints about them.
type input struct {
	cli.Env
	notation *cli.Notation
	// anchored is whether some pattern has an anchor, as one for a search would.
	anchored bool
	// grouped is whether some pattern has a capture.
	grouped bool
	length  int // of all the patterns
}

func (in *input) language(o operands, r guess.Reading) (*kleene.Language, cli.Status) {
	fmt.Fprint(in.Err, strings.Join(in.notation.Hints(r.Sources()...), ""))
	templates := ""
	if !o.fromFiles {
		templates = in.notation.AboutTemplates(r.Sources(), true)
		fmt.Fprint(in.Err, templates)
	}
	languages := make([]*kleene.Language, len(r))
	for i, entry := range o.entries {
		var err error
		languages[i], err = in.notation.Compile(r[i])
		switch {
		case err != nil && templates != "":
			return nil, in.Fail(fmt.Errorf("%s: %w", entry.Place, err))
		case err != nil:
			return nil, in.notation.Refuse(fmt.Errorf("%s: %w", entry.Place, err), r.Sources(), cli.Compiles)
		}
		text := r[i].Source
		in.length += len(text)
		in.grouped = in.grouped || cli.HasCapture(text)
		in.anchored = in.anchored || strings.HasPrefix(text, "^") || strings.HasSuffix(text, "$")
	}
	all := kleene.Intersection(languages[:o.required]...)
	excluded := languages[o.required:]
	// The arguments come last. A file may well have lines that do not apply.
	fromFiles := len(excluded) - len(o.nots)
	if fromFiles > 0 {
		in.checkRemoves("-not-file", all, kleene.Union(excluded[:fromFiles]...))
	}
	for i, not := range o.nots {
		in.checkRemoves(fmt.Sprintf("-not %#.40q", not), all, excluded[fromFiles+i])
	}
	return kleene.Difference(all, kleene.Union(excluded...)), cli.OK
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
