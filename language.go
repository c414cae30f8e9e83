package kleene

import (
	"context"
	"errors"

	"github.com/kleene/kleene/internal/prove/lang"
)

// A Language is a set of strings. It is immutable and safe for concurrent use, and its
// zero value is the empty set.
//
// Combining languages is lazy and cannot fail: the work, the limits and the errors come
// with a question. Of the options, a question heeds only [WithLimits]. Languages from
// different syntaxes mix freely, and the anchors of a pattern see only its own strings.
//
// A string is a sequence of runes. As in package regexp, a byte of invalid UTF-8 is
// read as U+FFFD.
type Language struct {
	expr *lang.Expr // nil in the zero value
	// err is why a part of it is not a language. Every question returns it.
	err error
}

var errNilLanguage = errors.New("a nil *Language was used; check the error of Compile")

// Compile returns the language of expr. [GoFind] reads as [GoMatch].
func Compile(expr string, opts ...Option) (*Language, error) {
	c := newConfig(opts)
	if c.err != nil {
		return nil, c.err
	}
	x, err := c.dialect().Language(c.newRun(context.Background(), len(expr)), expr)
	if err != nil {
		return nil, err
	}
	return &Language{expr: x}, nil
}

// Words returns the language of just these strings. They are text, not patterns.
func Words(words ...string) *Language {
	texts := make([]*lang.Expr, len(words))
	for i, word := range words {
		texts[i] = lang.Text(word)
	}
	return &Language{expr: lang.Scope(lang.Union(texts...))}
}

// Union returns the strings of any of the languages.
func Union(ls ...*Language) *Language { return combine(lang.Union, ls...) }

// Intersection returns the strings of all of the languages, and all strings if there are none.
func Intersection(ls ...*Language) *Language { return combine(lang.Intersect, ls...) }

// Concat returns the strings that are one of each language, in their order.
func Concat(ls ...*Language) *Language { return combine(lang.Concat, ls...) }

// Difference returns the strings of l that m lacks.
func Difference(l, m *Language) *Language { return Intersection(l, Complement(m)) }

// Complement returns the strings that l lacks, among all strings: those with a newline too.
func Complement(l *Language) *Language {
	return combine(func(xs ...*lang.Expr) *lang.Expr { return lang.Not(xs[0]) }, l)
}

// Repeat returns from min to max strings of l, one after another. A negative max is no
// bound, and a negative min is 0. With max below min the language is empty.
func Repeat(l *Language, min, max int) *Language {
	if min < 0 {
		min = 0
	}
	if max < 0 {
		max = lang.Unbounded
	}
	return combine(func(xs ...*lang.Expr) *lang.Expr { return lang.Repeat(xs[0], min, max) }, l)
}

func combine(op func(...*lang.Expr) *lang.Expr, ls ...*Language) *Language {
	exprs, err := exprsOf(ls...)
	if err != nil {
		return &Language{err: err}
	}
	return &Language{expr: op(exprs...)}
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
