package kleene

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// A Language is a set of strings. It is immutable and safe for concurrent use, and its
// zero value is the empty set.
//
// Combining languages is lazy and cannot fail: the work, the limits and the errors come
// with a question. [Option] says which options it heeds. Languages from
// different syntaxes mix freely, and the anchors of a pattern see only its own strings.
//
// A string is a sequence of runes. As in package regexp, a byte of invalid UTF-8 is
// read as U+FFFD.
type Language struct {
	expr *lang.Expr // nil in the zero value
	// err is why a part of it is not a language. Every question returns it.
	err  error
	made *description // nil in the zero value
	// setsUTF is whether some part of it is a pattern of PCRE with (*UTF).
	setsUTF bool
}

var errNilLanguage = errors.New("a nil *Language was used; check the error of Compile")

// Compile returns the language of expr. [GoFind] reads as [GoMatch].
func Compile(expr string, opts ...Option) (*Language, error) {
	c := newConfig(opts)
	if err := c.check(reading); err != nil {
		return nil, err
	}
	x, err := c.dialect().Language(c.newRun(context.Background(), len(expr)), expr)
	if err != nil {
		return nil, err
	}
	made := &description{function: "Compile", texts: []string{expr}, rest: ", " + c.syntax.String()}
	return &Language{expr: x, made: made, setsUTF: c.asksForUTF(expr)}, nil
}

// MustCompile is [Compile] for an expression that is known to be valid, such as a constant.
// It panics if it is not.
func MustCompile(expr string, opts ...Option) *Language {
	l, err := Compile(expr, opts...)
	if err != nil {
		panic(fmt.Errorf("kleene: Compile(%#.200q): %w", expr, err))
	}
	return l
}

// Words returns the language of just these strings. They are text, not patterns.
func Words(words ...string) *Language {
	texts := make([]*lang.Expr, len(words))
	for i, word := range words {
		texts[i] = lang.Text(word)
	}
	made := &description{function: "Words", texts: slices.Clone(words[:min(len(words), longestDescription)])}
	return &Language{expr: lang.Scope(lang.Union(texts...)), made: made}
}

// Union returns the strings of any of the languages.
func Union(ls ...*Language) *Language { return combine("Union", lang.Union, ls...) }

// Intersection returns the strings of all of the languages, and all strings if there are none.
func Intersection(ls ...*Language) *Language { return combine("Intersection", lang.Intersect, ls...) }

// Concat returns the strings that are one of each language, in their order.
func Concat(ls ...*Language) *Language { return combine("Concat", lang.Concat, ls...) }

// Difference returns the strings of l that m lacks.
func Difference(l, m *Language) *Language { return Intersection(l, Complement(m)) }

// Complement returns the strings that l lacks, among all strings: those with a newline too.
func Complement(l *Language) *Language {
	return combine("Complement", func(xs ...*lang.Expr) *lang.Expr { return lang.Not(xs[0]) }, l)
}

// Repeat returns from min to max strings of l, one after another. A max that is negative,
// or [math.MaxInt32] or more, is no bound, and a negative min is 0. With max below min the
// language is empty.
func Repeat(l *Language, min, max int) *Language {
	repeated := combine("Repeat", func(xs ...*lang.Expr) *lang.Expr { return repeat(xs[0], min, max) }, l)
	repeated.made.rest = fmt.Sprintf(", %d, %d", min, max)
	return repeated
}

func repeat(x *lang.Expr, least, most int) *lang.Expr {
	switch {
	case most >= 0 && most < least:
		return lang.NoString
	case most < 0 || most >= written.EndlessCount:
		most = lang.Unbounded
	default:
		most = min(most, written.HugeCount)
	}
	return lang.Repeat(x, min(max(0, least), written.HugeCount), most)
}

func combine(function string, op func(...*lang.Expr) *lang.Expr, ls ...*Language) *Language {
	combined := &Language{made: &description{function: function, operands: slices.Clone(ls)}}
	var exprs []*lang.Expr
	exprs, combined.err = exprsOf(ls...)
	if combined.err == nil {
		combined.expr = op(exprs...)
		combined.setsUTF = slices.ContainsFunc(ls, func(l *Language) bool { return l.setsUTF })
	}
	return combined
}

func exprsOf(ls ...*Language) ([]*lang.Expr, error) {
	exprs := make([]*lang.Expr, len(ls))
	for i, l := range ls {
		switch {
		case l == nil:
			return nil, errNilLanguage
		case l.err != nil:
			return nil, l.err
		case l.expr == nil:
			exprs[i] = lang.NoString
		default:
			exprs[i] = l.expr
		}
	}
	return exprs, nil
}
