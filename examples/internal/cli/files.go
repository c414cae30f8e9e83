package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/wrapper"
)

// An Entry is a line that is not empty, and where it is from.
type Entry struct {
	Text  string
	Place string // such as "routes.txt:3", or "line 3" on standard input
	// Err is why a line of JSON has no Text.
	Err error
}

// Texts returns that of each entry.
func Texts(entries []Entry) (texts []string) {
	for _, entry := range entries {
		texts = append(texts, entry.Text)
	}
	return texts
}

// Valid returns the first error among the entries, with its place.
func Valid(entries []Entry) error {
	for _, entry := range entries {
		if entry.Err != nil {
			return fmt.Errorf("%s: %w", entry.Place, entry.Err)
		}
	}
	return nil
}

// A Reader reads the lists that people keep in files.
type Reader struct {
	env   Env
	flags *Flags
	// JSON is whether the input is JSON lines or one array.
	JSON         bool
	skipComments bool
}

// Reader declares -json, with its usage, and -skip-comments.
func (f *Flags) Reader(json string) *Reader {
	r := &Reader{env: f.env, flags: f}
	f.BoolVar(&r.JSON, "json", false, json)
	f.BoolVar(&r.skipComments, "skip-comments", false, "take lines that start with # or // as comments")
	return r
}

func (f *Flags) readsJSON() bool { return f.Given("json") }

// Lines is [Lines], with a line for each element of a JSON array.
func (r *Reader) Lines(in io.Reader) iter.Seq2[string, error] {
	return r.unpacked(Lines(in))
}

// Of is Lines for arguments.
func (r *Reader) Of(arguments []string) iter.Seq2[string, error] {
	return r.unpacked(func(yield func(string, error) bool) {
		for _, argument := range arguments {
			if !yield(argument, nil) {
				return
			}
		}
	})
}

func (r *Reader) unpacked(lines iter.Seq2[string, error]) iter.Seq2[string, error] {
	if r.JSON {
		return rows(lines, r.Skips)
	}
	return lines
}

// Skips reports whether a line is a comment that was asked to be skipped.
func (r *Reader) Skips(line string) bool {
	line = strings.TrimSpace(line)
	return r.skipComments && (strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//"))
}

// Entries reads the files, or standard input for the name -. It gives each kind of hint about
// their lines once.
func (r *Reader) Entries(names ...string) (entries []Entry, err error) {
	for _, name := range names {
		before := len(entries)
		entries, err = r.appendEntries(entries, name)
		if err != nil {
			return nil, err
		}
		if len(entries) == before && name != "-" {
			r.env.Hint("%s is empty", name)
		}
	}
	hinted := map[string]bool{}
	for _, entry := range entries {
		doubt := Doubt(entry.Text)
		if entry.Text != strings.TrimSpace(entry.Text) {
			doubt = "is read with the space around it"
		}
		if n := r.flags.notation; n != nil && n.Guesses && wrapper.Readings(entry.Text) != nil {
			doubt = ""
		}
		if doubt != "" && !hinted[doubt] && !r.JSON {
			hinted[doubt] = true
			r.env.Hint("%s: %.60q %s", entry.Place, entry.Text, doubt)
		}
	}
	return entries, nil
}

func (r *Reader) appendEntries(entries []Entry, name string) ([]Entry, error) {
	for entry, err := range r.env.Numbered(name, r.Lines) {
		switch {
		case err != nil:
			return nil, err
		case strings.TrimSpace(entry.Text) == "" || r.Skips(entry.Text):
			continue
		case r.JSON:
			row, err := ReadRow(entry.Text)
			entry.Text, entry.Err = "", err
			if err == nil {
				entry.Text = row.Pattern
			}
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

// Numbered yields all the lines of a file, or of standard input for the name -. An error is the
// last, and has its place.
func (env Env) Numbered(name string, lines func(io.Reader) iter.Seq2[string, error]) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		in, prefix := env.In, "line "
		if name != "-" {
			file, err := os.Open(name)
			if err != nil {
				yield(Entry{}, err)
				return
			}
			defer file.Close()
			in, prefix = file, name+":"
		}
		number := 0
		for line, err := range lines(in) {
			number++
			place := prefix + strconv.Itoa(number)
			if err == nil && !utf8.ValidString(line) {
				err = errors.New("the line is not valid UTF-8; save the file as UTF-8")
			}
			if err := cmp.Or(err, env.Context.Err()); err != nil {
				yield(Entry{}, fmt.Errorf("%s: %w", place, err))
				return
			}
			if !yield(Entry{Text: line, Place: place}, nil) {
				return
			}
		}
	}
}
