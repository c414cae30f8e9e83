package cli

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// An Entry is a line that is not empty, and where it is from.
type Entry struct {
	Text  string
	Place string // such as "routes.txt:3", or "line 3" on standard input
}

// Entries reads the files as [Lines] does, or standard input for the name -.
func (env Env) Entries(names ...string) (entries []Entry, err error) {
	for _, name := range names {
		entries, err = env.appendEntries(entries, name)
		if err != nil {
			return nil, err
		}
	}
	// Such a space is hard to see, and changes what a word or a pattern means.
	isPadded := func(e Entry) bool { return e.Text != strings.TrimSpace(e.Text) }
	if i := slices.IndexFunc(entries, isPadded); i >= 0 {
		fmt.Fprintf(env.Err, "hint: %s: the space around %.60q counts as part of it\n", entries[i].Place, entries[i].Text)
	}
	return entries, nil
}

func (env Env) appendEntries(entries []Entry, name string) ([]Entry, error) {
	in, prefix := env.In, "line "
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		in, prefix = file, name+":"
	}
	number := 0
	for line, err := range Lines(in) {
		number++
		place := prefix + strconv.Itoa(number)
		switch {
		case err != nil:
			return nil, fmt.Errorf("%s: %w", place, err)
		case env.Context.Err() != nil:
			return nil, env.Context.Err()
		case !utf8.ValidString(line):
			return nil, fmt.Errorf("%s: the line is not valid UTF-8; save the file as UTF-8", place)
		case strings.TrimSpace(line) != "":
			entries = append(entries, Entry{line, place})
		}
	}
	return entries, nil
}
