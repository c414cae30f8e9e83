package kleene

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// An Assumption is a promise about the texts that a translation will run on. The proof then
// covers just those, and the result is often far plainer. They can be joined with |.
type Assumption uint8

// The assumptions.
const (
	// SingleLine is that no text has a \n. Then the $ of PCRE and Python is Go's.
	SingleLine Assumption = 1 << iota
	// ASCII is that no text has a character beyond ASCII. Then Python's \w, \d and \b are Go's.
	ASCII
)

var assumptionNames = []string{"line", "ascii"}

// WithAssumption lets [Translate] rely on a promise. No other operation does.
func WithAssumption(a Assumption) Option { return option(func(c *config) { c.assumption = a }) }

// String returns line, ascii, both with a comma between them, or "".
func (a Assumption) String() string {
	var names []string
	for i, name := range assumptionNames {
		if a>>i&1 != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ",")
}

// Set reads what String writes, which makes a *Assumption a [flag.Value].
func (a *Assumption) Set(text string) error {
	var all Assumption
	for _, name := range strings.FieldsFunc(text, func(c rune) bool { return c == ',' || c == ' ' }) {
		i := slices.Index(assumptionNames, name)
		if i < 0 {
			return fmt.Errorf("%q is not one of line, ascii", name)
		}
		all |= 1 << i
	}
	*a = all
	return nil
}

func (a Assumption) universe() runeset.Set {
	runes := runeset.Decodable
	if a&SingleLine != 0 {
		runes = runes.Intersect(runeset.NotLine)
	}
	if a&ASCII != 0 {
		runes = runes.Intersect(runeset.ASCII)
	}
	return runes
}

// A Translation is an expression in another syntax.
type Translation struct {
	Expr string
	// Groups says where each group of the input has gone, 0 being the match: it is the first of
	// these groups of Expr that is set. It is nil where Expr has only the strings of the input.
	Groups [][]int
	// All is whether FindAll is proved to find the same matches too, and not only the same first one.
	All bool
	// Names has the name of each group of the input, or "" for one without. It is nil where none has a name.
	Names []string
}

// SubexpIndex returns the place of the input's first group of that name in what [Translation.Submatch]
// returns, or -1.
func (t Translation) SubexpIndex(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(t.Names, name)
}

func translationOf(ported gate.Ported) Translation {
	t := Translation{Expr: ported.Text(), Groups: ported.Groups, All: ported.All}
	for number := 0; len(ported.Names) > 0 && number < len(t.Groups); number++ {
		t.Names = append(t.Names, ported.Names[number])
	}
	return t
}

// SubmatchIndex takes what [regexp.Regexp.FindStringSubmatchIndex] returns for Expr back to the
// groups of the input. It returns nil for nil.
func (t Translation) SubmatchIndex(indexes []int) (original []int) {
	for i := 0; indexes != nil && i < len(t.Groups); i++ {
		span := []int{-1, -1}
		isSet := func(group int) bool { return 0 <= group && 2*group+1 < len(indexes) && indexes[2*group] >= 0 }
		if at := slices.IndexFunc(t.Groups[i], isSet); at >= 0 {
			span = indexes[2*t.Groups[i][at]:][:2]
		}
		original = append(original, span...)
	}
	return original
}

// Submatch returns the first match in a text and its groups, numbered as in the input, or nil. Re
// must be Expr, compiled, and Groups must not be nil. A group that is not set gives "".
func (t Translation) Submatch(re *regexp.Regexp, text string) (groups []string) {
	for span := range slices.Chunk(t.SubmatchIndex(re.FindStringSubmatchIndex(text)), 2) {
		groups = append(groups, text[max(0, span[0]):max(0, span[1])])
	}
	return groups
}

// Translate is [Translate] with a context.
func (s *Simplifier) Translate(ctx context.Context, expr string, to Syntax) (Translation, error) {
	target := s.config
	target.syntax = to
	target.use = 0
	target.setsUTF = s.asksForUTF(expr)
	if to != Textbook {
		target.alphabet = ""
	}
	source := s
	if s.syntax != Textbook && to == Textbook {
		source = &Simplifier{config: s.config}
		source.alphabet = "" // it is for the result
	}
	if err := target.check(writing); err != nil {
		return Translation{}, err
	}
	if s.use == UseFind && (to == POSIX || to == XSD) {
		return Translation{}, dialect.Unsupported("%v has no matches or groups to keep; choose the use match or full", to)
	}
	return inTurn(ctx, source, reading, len(expr), func(d dialect.Dialect, run *driver.Run) (Translation, error) {
		if s.hasGroupsToKeep(to) {
			ported, err := d.Port(run, expr, dialect.Destination{Engine: syntaxes[to].engine, Universe: s.assumption.universe()})
			switch err := cmp.Or(run.Finish(), err); {
			case err == nil:
				return translationOf(ported), nil
			case !s.mayLoseGroups(to):
				return Translation{}, err
			}
		}
		x, err := s.assumed(d, run, expr)
		if err != nil {
			return Translation{}, err
		}
		result, err := target.dialectUnder(s.assumption).Write(run, x)
		if err := cmp.Or(run.Finish(), err); err != nil {
			return Translation{}, err
		}
		return Translation{Expr: result.Text()}, nil
	})
}

// hasGroupsToKeep reports whether the input and the target are both used to find. Into [GoFind], a
// schema's pattern keeps its groups too, and so does a Go pattern in any use.
func (c config) hasGroupsToKeep(to Syntax) bool {
	isGo := c.syntax != Textbook && syntaxes[c.syntax].engine.IsRegexp
	intoGo := to == GoFind && (isGo || c.syntax == JSONSchema && c.kept() == UseMatch)
	return intoGo || syntaxes[to].use == UseFind && c.kept() == UseFind
}

// mayLoseGroups reports whether the strings will do where the groups cannot be kept. Callers count on
// getting those from these two targets.
func (c config) mayLoseGroups(to Syntax) bool {
	return c.use != UseFind && (to == PCRE || to == Python)
}

// assumed returns a language that has the strings of expr, as far as the assumption allows them. It
// goes by way of a Go pattern if it can, which turns what the assumption has made of lookaround into \b or $.
func (c config) assumed(d dialect.Dialect, run *driver.Run, expr string) (*lang.Expr, error) {
	x, err := d.Language(run, expr)
	if err != nil || c.assumption == 0 || d.Target().IsTextbook() || d.Target().Engine.IsRegexp {
		return x, err
	}
	if ported, err := d.Port(run, expr, dialect.Destination{Engine: written.Go, Universe: c.assumption.universe()}); err == nil {
		return config{syntax: GoMatch}.dialect().Language(run, ported.Text())
	}
	return x, nil
}
