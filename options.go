package kleene

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose"
)

// Option changes how an operation works. An operation ignores those that it does not heed:
//
//	operation                          limits  syntax, use alphabet  effort, style, measure,
//	                                           lookaround            algorithms, LaTeX
//	Simplify, Explain                  yes     yes         yes       yes
//	Translate, which alone heeds       yes     yes         yes       into a set of strings
//	  an assumption
//	FromAutomaton, FromEquations       yes     yes         yes       yes
//	Language.Expr, Language.Checks     yes     use         yes       yes
//	Language.Regexp                    yes     no          no        effort, style
//	SimplifyIn                         steps   no          no        effort, algorithms
//	Lint, Growth, Equations, Match     yes     yes         yes       no
//	Includes and the other questions   yes     yes         yes       no
//	Compile, Hints                     no      yes         yes       no
//	the other methods of Language      yes     no          no        no
//
// A value that no constant names, or a negative limit, is an error everywhere. An option
// that is heeded but does not suit the syntax gives an error that wraps
// [errors.ErrUnsupported]. [Simplifier.Err] tells both beforehand.
type Option interface{ apply(*config) }

type option func(*config)

func (o option) apply(c *config) { o(c) }

// Syntax says how expressions are written, and what about them is kept and compared.
type Syntax uint8

// The syntaxes.
const (
	// Textbook is the notation of package parse. The language is kept.
	Textbook Syntax = iota
	// GoFind is Go's syntax. Every result of every matching method of a
	// [regexp.Regexp] is kept: spans, submatches, group numbers and names. That does
	// not extend to [regexp.Regexp.Longest] or [regexp.CompilePOSIX].
	GoFind
	// GoMatch is Go's syntax. The result of [regexp.MatchString], which searches, is kept.
	GoMatch
	// GoFullMatch is Go's syntax. The set of strings matched from end to end is kept.
	// To use a result with package regexp, wrap it as ^(?:…)$.
	GoFullMatch
	// JSONSchema is the syntax of the patterns of JSON Schema: ECMA-262 with the u flag,
	// lookaround included. The strings in which there is a match are kept.
	JSONSchema
	// PCRE is the syntax of PCRE2 in UTF mode without UCP, where a line ends in \n. As under
	// [GoFind], every match and every group is kept.
	PCRE
	// Python is the syntax of the module re of Python 3.11, on str. The same is kept, for fullmatch too.
	Python
	// JavaScript is a literal of ECMA-262, /source/flags, with any of the flags dgimsuy. Any other text
	// is a source with no flags. Every match and group is kept, and so are the slashes and the flags.
	// Without the flag u, a pattern and its texts are units of UTF-16.
	JavaScript
	// POSIX is the extended syntax of grep -E, sed -E, awk and bash. The strings in which there is a match
	// are kept, and no span or group. A result adds no extension of GNU, and holds in every locale that has
	// its characters and orders ASCII by code. It has control characters raw, since there is no escape for them.
	POSIX
	// XSD is the syntax of the patterns of XML Schema and YANG, which match whole strings. Those are kept.
	// What is written is in the subset of RFC 9485.
	XSD
)

// WithSyntax chooses the syntax. The default is [Textbook].
func WithSyntax(s Syntax) Option { return option(func(c *config) { c.syntax = s }) }

// A Use is what the caller does with a pattern, and so what is kept. The zero value is the syntax's own.
type Use uint8

// The uses.
const (
	// UseFind keeps every match and group, as under [GoFind].
	UseFind Use = iota + 1
	// UseMatch keeps whether there is a match, as under [GoMatch] and [JSONSchema].
	UseMatch
	// UseFull keeps whether the whole text matches, as under [GoFullMatch]. It is for Java's matches()
	// and Python's fullmatch; where an engine only searches, a result needs anchors around it.
	UseFull
)

// WithUse says how the input is used, in any syntax for patterns: [GoMatch] is [GoFind] with
// [UseMatch]. [POSIX] has no [UseFind], and [XSD] only [UseFull]. A translation is written for the target's own use.
func WithUse(u Use) Option { return option(func(c *config) { c.use = u }) }

// WithLookaround makes the Go syntaxes also read (?=, (?!, (?<= and (?<!, and counts
// over 1000. [Simplify] removes them. Under [GoFind] it can only if no group moves, which
// [Translate] allows; such a pattern cannot be tested for equivalence there.
func WithLookaround() Option { return option(func(c *config) { c.lookaround = true }) }

// Effort says how hard Simplify tries.
type Effort uint8

// The efforts.
const (
	// Default searches for a moderate number of steps that grows with the input.
	Default = Effort(driver.Default)
	// Fast applies only the rules that take near linear time.
	Fast = Effort(driver.Fast)
	// Thorough goes on from the result of Default, with 24 times its steps.
	Thorough = Effort(driver.Thorough)
)

// WithEffort chooses the effort. The default is [Default].
func WithEffort(e Effort) Option { return option(func(c *config) { c.effort = e }) }

// Style says what makes one pattern better than another.
type Style uint8

// The styles.
const (
	// Shortest has the fewest characters.
	Shortest = Style(propose.Shortest)
	// Readable makes only the changes that a reviewer would welcome. It keeps words
	// whole, and captures, escapes and laziness as they were. It adds no flag, and never
	// loses a literal prefix or one-pass matching.
	Readable = Style(propose.Readable)
	// Efficient is the fastest for package regexp to match, even if it is longer. The
	// input stays as it is unless the gain is clear. For an engine that backtracks
	// it is [Linear], where such a form of a usable length is found. That keeps the
	// searches that start where the text does, and not those from a pos or a lastIndex of the caller's.
	Efficient = Style(propose.Efficient)
)

// WithStyle chooses the style of a pattern. The default is [Shortest].
func WithStyle(s Style) Option { return option(func(c *config) { c.style = s }) }

// Measure says what Simplify minimizes in textbook notation. Go patterns are
// always measured in characters.
type Measure uint8

// The measures. Size breaks the ties of the others, whose results may be larger
// than their input.
const (
	// Size counts symbols, concatenations included and parentheses not.
	Size = Measure(background.BySize)
	// Letters counts occurrences of letters.
	Letters = Measure(background.ByLetters)
	// StarHeight counts the deepest nesting of stars.
	StarHeight = Measure(background.ByStarHeight)
)

// WithMeasure chooses the measure. The default is [Size].
func WithMeasure(m Measure) Option { return option(func(c *config) { c.measure = m }) }

// WithAlphabet names the letters of textbook notation, as in "abc" or "01". A
// complement ranges over them, and any other letter is an error, but for those that
// resemble a symbol: U is then union, e and Λ the empty word, Σ any letter, and Φ the
// empty set. If there is a digit among them, the constants are ε and ∅, in the output too.
func WithAlphabet(letters string) Option { return option(func(c *config) { c.alphabet = letters }) }

// WithLaTeX writes results in textbook notation for the math mode of LaTeX, without
// delimiters. They can be read back. Equations have [System.LaTeX].
func WithLaTeX() Option { return option(func(c *config) { c.latex = true }) }

// Limits bound the work of one call. A zero field keeps its default.
type Limits struct {
	// Steps bounds time: a step is 10 to 30 nanoseconds of work. The default is a
	// few seconds' worth, more for a long input, and 24 times more for a Thorough effort.
	Steps background.Steps
	// Identifiers bounds memory, as the number of expressions that one table keeps. The
	// default is a million, beyond what a long input needs for itself; a search through
	// a pattern or a [Language] has a few hundred megabytes in place of that.
	Identifiers int
}

// WithLimits replaces the default limits.
func WithLimits(l Limits) Option { return option(func(c *config) { c.limits = l }) }

var (
	syntaxNames = func() (names []string) {
		for _, s := range syntaxes {
			names = append(names, s.name)
		}
		return names
	}()
	useNames     = []string{"", "find", "match", "full"}
	effortNames  = []string{"default", "fast", "thorough"}
	styleNames   = []string{"shortest", "readable", "efficient"}
	measureNames = []string{"size", "letters", "star-height"}
)

func nameOf[T ~uint8](names []string, value T) string {
	if int(value) < len(names) {
		return names[value]
	}
	return fmt.Sprintf("unknown(%d)", uint8(value))
}

func setByName[T ~uint8](names []string, value *T, name string) error {
	i := slices.Index(names, name)
	if i < 0 {
		return fmt.Errorf("%q is not one of %s", name, strings.TrimPrefix(strings.Join(names, ", "), ", "))
	}
	*value = T(i)
	return nil
}

// String returns textbook, go-find, go-match, go-full, json-schema, pcre, python, javascript, posix or xsd.
func (s Syntax) String() string { return nameOf(syntaxNames, s) }

// Set reads what String writes, which makes a *Syntax a [flag.Value].
func (s *Syntax) Set(name string) error { return setByName(syntaxNames, s, name) }

// String returns find, match or full, and "" for the zero value.
func (u Use) String() string { return nameOf(useNames, u) }

// Set reads what String writes, which makes a *Use a [flag.Value].
func (u *Use) Set(name string) error { return setByName(useNames, u, name) }

// String returns fast, default or thorough.
func (e Effort) String() string { return nameOf(effortNames, e) }

// Set reads what String writes, which makes an *Effort a [flag.Value].
func (e *Effort) Set(name string) error { return setByName(effortNames, e, name) }

// String returns shortest, readable or efficient.
func (s Style) String() string { return nameOf(styleNames, s) }

// Set reads what String writes, which makes a *Style a [flag.Value].
func (s *Style) Set(name string) error { return setByName(styleNames, s, name) }

// String returns size, letters or star-height.
func (m Measure) String() string { return nameOf(measureNames, m) }

// Set reads what String writes, which makes a *Measure a [flag.Value].
func (m *Measure) Set(name string) error { return setByName(measureNames, m, name) }
