package main

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

var syntaxNames = map[kleene.Syntax]string{
	kleene.GoFind:     "Go",
	kleene.PCRE:       "PCRE",
	kleene.Python:     "Python",
	kleene.JavaScript: "JavaScript",
	kleene.Textbook:   "textbook notation",
}

var (
	// pythonSign is what only Python's authors write.
	pythonSign = regexp.MustCompile(`\(\?P[<=]|\\Z|\(\?[au]`)
	// literalSign is slashes with an anchor or a flag, which no path has.
	literalSign = regexp.MustCompile(`^/(?:\^.*/[dgimsuy]*|.*\$/[dgimsuy]*|.+/(?:[gi]|gi|ig|gm))$`)
	// textbookSign is a + for a union, as in (a+b)* or a + b, or a sign of its own.
	textbookSign = regexp.MustCompile(`^[a-z01()+* ]*(?:\([a-z01*]+\+[a-z01+*]+\)\*| \+ )[a-z01()+* ]*$|[ε∪∅]`)
)

// reading gives the error in a pattern, if any, and offers the syntax that the text seems to be in.
func reading(q query) (a answer, _ error) {
	_, err := q.compile(q.Pattern)
	if err != nil {
		a = failure(err)
	}
	if letters := lettersMeant(q, err); letters != "" {
		it := item{Offer: &offer{"Use the letters " + letters, map[string]string{"alphabet": letters}}}
		if strings.ContainsAny(letters, "01") {
			it.Note = "Here 0 is the empty set and 1 the empty word, unless they are among the letters."
		}
		a.Items = append(a.Items, it)
		return a, nil
	}
	for _, syntax := range likelySyntaxes(q, err != nil) {
		if _, err := q.in(syntax).compile(q.Pattern); err == nil && syntax != q.syntax {
			name := syntaxNames[syntax]
			a.Items = append(a.Items, item{
				Note:  "This looks like " + name + ".",
				Offer: &offer{"Read it as " + name, map[string]string{"syntax": syntax.String()}},
			})
			break
		}
	}
	return a, nil
}

// lettersMeant returns the alphabet that a textbook expression seems to need, or "". In (0 U 1)*
// the digits are meant as letters, and the U is not.
func lettersMeant(q query, err error) string {
	if q.syntax != kleene.Textbook {
		return ""
	}
	var fault *kleene.SyntaxError
	needed := errors.As(err, &fault) && cli.NeedsAlphabet(fault)
	letters := cli.Letters(q.Pattern)
	for _, hint := range kleene.Hints(q.Pattern, q.options()...) {
		if !strings.Contains(hint.Message, "-alphabet") {
			continue
		}
		needed = true
		if sign := q.Pattern[hint.Start:hint.End]; sign != "0" && sign != "1" {
			letters = strings.ReplaceAll(letters, sign, "")
		}
	}
	if !needed {
		return ""
	}
	return letters
}

func likelySyntaxes(q query, refused bool) []kleene.Syntax {
	others := []kleene.Syntax{kleene.GoFind, kleene.PCRE, kleene.JavaScript, kleene.Python}
	switch {
	case textbookSign.MatchString(q.Pattern):
		return []kleene.Syntax{kleene.Textbook}
	case literalSign.MatchString(q.Pattern):
		return []kleene.Syntax{kleene.JavaScript}
	case refused && pythonSign.MatchString(q.Pattern):
		return slices.Insert(others, 0, kleene.Python)
	case refused, q.syntax == kleene.Textbook && kleene.Hints(q.Pattern, q.options()...) != nil:
		return others
	}
	return nil
}
