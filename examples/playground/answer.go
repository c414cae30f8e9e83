package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// An answer fills one box. The page shows all of it as text, and the picture as an image.
type answer struct {
	Topic  string `json:"topic"`
	Note   string `json:"note,omitempty"`
	Failed bool   `json:"failed,omitempty"`
	Items  []item `json:"items,omitempty"`
	// Tables have their headings in their first row.
	Tables [][][]item `json:"tables,omitempty"`
	// Brief takes the place of the box with a few words in a line that all share, and Folded with none.
	Brief   string `json:"brief,omitempty"`
	Folded  bool   `json:"folded,omitempty"`
	Picture []byte `json:"picture,omitempty"` // SVG
}

// An item is a pattern or a word, with what is said about it.
type item struct {
	Label  string  `json:"label,omitempty"`
	Pieces []piece `json:"pieces,omitempty"`
	// Was is the input, with what a result has dropped of it.
	Was  []piece `json:"was,omitempty"`
	Note string  `json:"note,omitempty"`
	Copy *copies `json:"copy,omitempty"`
	// Offer is a button that changes the state of the page.
	Offer *offer `json:"offer,omitempty"`
}

// A piece is some text, and how it is marked, if at all.
type piece struct {
	Text string `json:"text"`
	Mark mark   `json:"mark,omitempty"`
}

// A mark is a class of the style sheet. A [kleene.Severity] is one too.
type mark string

const (
	added   mark = "added"
	dropped mark = "dropped"
	caret   mark = "caret"
	matched mark = "matched"
	holding mark = "holding" // text with a match somewhere in it
)

type copies struct {
	Text string `json:"text"`
	Go   string `json:"go"`
}

type offer struct {
	Label string            `json:"label"`
	State map[string]string `json:"state"`
}

// answer turns an error or a panic into an answer, so that one topic cannot take the others with it.
func (t topic) answer(q query) (a answer) {
	defer func() {
		if fault := recover(); fault != nil {
			a = failure(fmt.Errorf("internal error: %v", fault))
		}
		a.Topic = t.name
	}()
	a, err := t.ask(q)
	if err != nil {
		a = failure(err)
	}
	if len(q.inputs) > 0 {
		a.rename(q.inputs[0].Named)
	}
	return a
}

// rename changes every text of a, for symbols that the library knows by other letters.
func (a *answer) rename(named func(string) string) {
	a.Note = named(a.Note)
	for _, items := range append(slices.Concat(a.Tables...), a.Items) {
		for i, it := range items {
			items[i].Note = named(it.Note)
			for j := range it.Pieces {
				it.Pieces[j].Text = named(it.Pieces[j].Text)
			}
			if it.Copy != nil {
				*it.Copy = copies{named(it.Copy.Text), named(it.Copy.Go)}
			}
		}
	}
}

func failure(err error) answer {
	a := answer{Failed: true, Note: explained(err)}
	var fault *kleene.SyntaxError
	if errors.As(err, &fault) {
		_, size := utf8.DecodeRuneInString(fault.Text[fault.Offset:])
		a.Items = []item{{Pieces: marked(fault.Text, fault.Offset, fault.Offset+size, caret)}}
	}
	return a
}

func explained(err error) string {
	if errors.Is(err, kleene.ErrLimit) {
		return "This takes more work than the page allows. The flag -steps may allow more."
	}
	return forPage.Replace(err.Error())
}

// forPage has the fields of the page in place of the options and flags that the library's advice names.
var forPage = strings.NewReplacer(
	"WithLookaround or -lookaround", "the syntax PCRE",
	"with WithSyntax or -syntax go-find", "under Syntax",
	"pass -syntax go-find", "choose Go under Syntax",
	"with WithAlphabet or -alphabet", "under Letters, as in",
	"pass -alphabet", "name them under Letters, as in",
	"letters, as with -alphabet", "letters under Letters, as in",
)

func plain(text string) []piece { return []piece{{Text: text}} }

func marked(text string, start, end int, m mark) []piece {
	return []piece{{Text: text[:start]}, {text[start:end], m}, {Text: text[end:]}}
}

// result returns the item for a pattern that can be copied.
func result(label, pattern string) item {
	return item{Label: label, Pieces: plain(pattern), Copy: &copies{pattern, cli.GoLiteral(pattern)}}
}

func word(label, text string) item { return item{Label: label, Pieces: plain(cli.Word(text))} }
