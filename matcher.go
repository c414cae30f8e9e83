package kleene

import (
	"cmp"
	"context"
	"sync"
	"unsafe"

	"github.com/kleene/kleene/internal/prove/match"
)

// A Matcher tells whether a [Language] has a text. It takes time linear in the text and bounded
// memory, allocates nothing once it is warm, and is safe for concurrent use. The zero value
// matches nothing.
type Matcher struct {
	engine   *match.Matcher
	language *Language
}

// Matcher returns a Matcher for l. Nearly always that is quick, and the work is done as texts
// need it. A lookaround that reads without bound, beside or within one that looks the other
// way, may need the whole automaton first. So do a huge count, and an assertion or a boolean operator
// within Concat or Repeat. If that passes the limits or about 30 MB, the error wraps [ErrLimit].
func (l *Language) Matcher(opts ...Option) (*Matcher, error) {
	if engine := l.lazyEngine(); engine != nil && len(opts) == 0 {
		return &Matcher{engine, l}, nil
	}
	engine, err := answer(context.Background(), opts, func(q question) (*match.Matcher, error) {
		if engine := l.lazyEngine(); engine != nil {
			return engine, nil
		}
		return match.Complete(q.exprs[0], q.Work)
	}, l)
	if err != nil {
		return nil, err
	}
	return &Matcher{engine, l}, nil
}

// lazyMatcher is made when it is first needed, and shared by Contains and all the Matchers of a Language.
type lazyMatcher struct {
	once   sync.Once
	engine *match.Matcher
}

// lazyEngine returns nil if l has none.
func (l *Language) lazyEngine() *match.Matcher {
	if l == nil || l.err != nil || l.made == nil {
		return nil
	}
	lazy := &l.made.matcher
	lazy.once.Do(func() { lazy.engine = match.Lazy(l.expr) })
	return lazy.engine
}

// quickEngine is lazyEngine for a language that is small enough to survey at once.
func (l *Language) quickEngine() *match.Matcher {
	if l == nil || l.expr == nil || l.expr.Size() >= promptWork/64 {
		return nil
	}
	return l.lazyEngine()
}

// MatchString reports whether the language has the text.
func (m *Matcher) MatchString(text string) bool {
	return m != nil && m.engine != nil && m.engine.Match(text)
}

// Match is MatchString for bytes.
func (m *Matcher) Match(text []byte) bool {
	return m.MatchString(unsafe.String(unsafe.SliceData(text), len(text))) // nothing keeps the string
}

// String returns the expression that the language was compiled from, as [regexp.Regexp.String]
// does. For any other language it is [Language.String].
func (m *Matcher) String() string {
	l := &Language{}
	if m != nil {
		l = cmp.Or(m.language, l)
	}
	if l.made != nil && l.made.function == "Compile" {
		return l.made.texts[0]
	}
	return l.String()
}

// LiteralPrefix returns a text that every word of l begins with. It goes by how l is written, so
// it may be shorter than it could be. Languages can share a word only if one's prefix begins the other's.
func (l *Language) LiteralPrefix() string {
	if l == nil || l.expr == nil {
		return ""
	}
	return match.Prefix(l.expr)
}
