package guess

import (
	"errors"
	"slices"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/wrapper"
)

// A dialectSign is what an engine reads in a way of its own, though others read it too.
type dialectSign struct {
	syntax kleene.Syntax
	sign   lazy.Pattern
	// sure is false where the usual engine is as likely.
	sure bool
}

var dialectSigns = []dialectSign{
	{kleene.Python, lazy.Regexp(`\(\?P[<=](?s:.*)\\Z|\(\?[a-z]*a[a-z]*[:)]`), true},
	{kleene.Python, lazy.Regexp(`[^\\(|]\{,\d+\}|(?:^|[^\\])\\Z`), false},
	{kleene.JavaScript, lazy.Regexp(`(?:^|[^\\])\[\^\][*+]`), false},
}

// chooseEngines gives the texts that do not name their engine one that reads them all, and describes each text.
func (g Guesser) chooseEngines(r Reading, turn int) {
	var order []kleene.Syntax
	for _, in := range r {
		if !in.guessedEngine {
			order = append(order, in.Syntax)
		}
	}
	for _, d := range dialectSigns {
		shows := func(in Input) bool { return in.guessedEngine && d.sign().MatchString(in.Source) }
		if (d.sure || turn > 0) && slices.ContainsFunc(r, shows) {
			order = append(order, d.syntax)
		}
	}
	syntax := r.firstToRead(append(order, kleene.GoFind, kleene.PCRE, kleene.JavaScript, kleene.Python))
	for i := range r {
		in := &r[i]
		if in.guessedEngine {
			in.Syntax = syntax
		}
		in.Use = g.Use
		if in.Use == 0 && g.Whole && !in.isDelimited() {
			in.Use = kleene.UseFull
		}
		in.Description = in.describe()
		if in.Syntax == kleene.GoFind && in.Use != 0 {
			in.Syntax, in.Use = goSyntaxes[in.Use], 0
		}
	}
}

var goSyntaxes = map[kleene.Use]kleene.Syntax{kleene.UseFind: kleene.GoFind, kleene.UseMatch: kleene.GoMatch, kleene.UseFull: kleene.GoFullMatch}

// firstToRead returns the first syntax that reads all the texts whose engine is not known. If none does,
// it returns the first that finds no slip in them, since that has the most to say.
func (r Reading) firstToRead(syntaxes []kleene.Syntax) kleene.Syntax {
	for _, lenient := range []bool{false, true} {
		for _, syntax := range syntaxes {
			refuses := func(in Input) bool {
				if !in.guessedEngine {
					return false
				}
				// JavaScript takes nearly any slip for plain text, so it needs a sign of its own.
				if syntax == kleene.JavaScript && syntaxes[0] != syntax && !scriptSign().MatchString(in.Source) {
					return true
				}
				in.Syntax = syntax
				err := in.fault()
				return err != nil && (!lenient || !errors.Is(err, errors.ErrUnsupported))
			}
			if !slices.ContainsFunc(r, refuses) {
				return syntax
			}
		}
	}
	return syntaxes[0]
}

var scriptSign = lazy.Regexp(`\\u[\dA-Fa-f]{4}|\[\^\]|\\k<|\[\]`)

var engineNames = map[kleene.Syntax]string{
	kleene.GoFind: "Go", kleene.PCRE: "PCRE", kleene.Python: "Python", kleene.JavaScript: "JavaScript",
}

func (in Input) describe() string {
	text := "a pattern of " + engineNames[in.Syntax]
	switch w := in.wrapped; {
	case w == nil:
	case w.Fault != "":
		return w.Name
	case w.Host == wrapper.PHP && !in.hasUnicodeClasses():
		text = w.Name + ", which matches bytes"
	case w.Host == wrapper.PHP:
		text = w.Name + `, with Unicode's \d and \w`
	case w.Host == wrapper.DotNet:
		text = w.Name + `, taken as PCRE with Unicode's \d and \w`
	case w.Host == wrapper.Java:
		text = "a string of Java, taken as PCRE with Java's ends of lines"
	case w.Delimited || w.Host != wrapper.Unknown && w.Name != wrapper.PlainString:
		text = w.Name
	default:
		text += " in " + w.Name
	}
	if in.Use == kleene.UseFull {
		text += ", for whole strings"
	}
	return text
}
