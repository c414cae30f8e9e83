// Package portable makes a proof hold on every engine that will run its result, and not
// only under the tables of Unicode that this Go has.
//
// Today \pL|[^\x{1C89}] equals [^\x{1C89}], since U+1C89 is unassigned. In Unicode 16 it
// is a letter, and the two differ. So we prove over made-up letters, one for each thing
// that a rune could turn out to be:
//
//	U+1C89 and a letter     another rune and a letter
//	U+1C89 and no letter    another rune and no letter
//
// \pL becomes the left column and [^\x{1C89}] the lower row, and the proof fails as it
// should. That is sound because any version of Unicode sends each rune to one of the
// letters, in such a way that a class has the rune just if its image has the letter.
//
// The surrogates get letters too where a text can hold them, as in JavaScript.
package portable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// An Engine is what the reader of a result can tell apart. The zero value reads Go's
// strings, and can say everything that an input does.
type Engine struct {
	// Surrogates is whether its texts can hold a lone one.
	Surrogates bool
	// Lacks, unless nil, reports the tables that it has no name for, beside Python's \w. They
	// keep the runes that this Go gives them, beyond the named tables that they include.
	Lacks func(written.Table) bool
	// Only, unless nil, takes the place of Lacks for an engine that can name just these few. Where
	// a class has another, a result has to list its runes. Then these keep today's runes too, since
	// it would otherwise have to allow for each listed rune to join them.
	Only []written.Table
	// TodaysCases is set if a rune keeps the other cases that this Go gives it.
	TodaysCases bool
}

// AlphabetOf returns the Alphabet of some languages, or nil if their own runes will do.
func (e Engine) AlphabetOf(budget background.Budget, exprs ...*lang.Expr) (*Alphabet, error) {
	needed := false
	for _, x := range exprs {
		needed = needed || x.Varies || x.SeesSurrogates && e.Surrogates
	}
	if !needed {
		return nil, nil
	}
	var classes []Class
	seen := map[rune]bool{}
	for _, x := range exprs {
		_, err := x.MapLeaves(func(leaf *lang.Expr) *lang.Expr {
			budget.Spend(20 + len(leaf.Text))
			classes = append(classes, Class{leaf.Set, leaf.Recipe})
			for _, r := range leaf.Text {
				if !seen[r] {
					seen[r] = true
					classes = append(classes, Class{Set: runeset.Of(r)})
				}
			}
			return leaf
		})
		if err != nil {
			return nil, err
		}
	}
	return e.NewAlphabet(classes, budget)
}

// AlphabetFor is AlphabetOf for the classes of patterns. Where it returns nil, the surrogates stand for themselves.
func (e Engine) AlphabetFor(classes []Class, budget background.Budget) (*Alphabet, error) {
	varies := func(c Class) bool { return c.Recipe != nil && (len(c.Recipe.Tables) > 0 || !e.TodaysCases) }
	if !slices.ContainsFunc(classes, varies) {
		return nil, nil
	}
	return e.NewAlphabet(classes, budget)
}

// Encode returns the languages over letters that make a proof about them hold on e.
func (e Engine) Encode(budget background.Budget, exprs ...*lang.Expr) ([]*lang.Expr, error) {
	a, err := e.AlphabetOf(budget, exprs...)
	if a == nil {
		return exprs, err
	}
	encoded := make([]*lang.Expr, len(exprs))
	for i, x := range exprs {
		encoded[i] = a.Encode(x)
	}
	return encoded, budget.Err()
}

// Equal reports whether x and y have the same words on e, whatever its version of Unicode.
func (e Engine) Equal(x, y *lang.Expr, budget background.Budget) (bool, error) {
	encoded, err := e.Encode(budget, x, y)
	if err != nil {
		return false, err
	}
	return lang.Equal(encoded[0], encoded[1], budget)
}

// Encode returns one of the languages that a was made for, over its letters.
func (a *Alphabet) Encode(x *lang.Expr) *lang.Expr {
	encoded, _ := x.MapLeaves(func(leaf *lang.Expr) *lang.Expr { // its depth has been checked
		if leaf.Kind == lang.KindClass {
			return lang.Class(a.Image(Class{leaf.Set, leaf.Recipe}))
		}
		var letters []*lang.Expr
		for _, r := range leaf.Text {
			letters = append(letters, lang.Class(a.Image(Class{Set: runeset.Of(r)})))
		}
		return lang.Concat(letters...)
	})
	return encoded
}

// EncodeGo is [Engine.Encode] for two Go patterns, which keep their groups and preferences.
// They stay as they are if neither depends on a table.
func EncodeGo(x, y *written.Pattern, budget background.Budget) (encoded [2]string, err error) {
	patterns := [2]*written.Pattern{x, y}
	if !x.Root.Has((*written.Node).DependsOnTables) && !y.Root.Has((*written.Node).DependsOnTables) {
		return [2]string{x.Text, y.Text}, nil
	}
	var classes []Class
	for _, p := range patterns {
		for n := range p.Root.All() {
			if needsLetters(n) {
				classes = append(classes, Class{n.Runes(), n.Recipe()})
			}
		}
	}
	a, err := Engine{}.NewAlphabet(classes, budget)
	if err != nil {
		return encoded, err
	}
	return [2]string{a.EncodeText(x), a.EncodeText(y)}, budget.Err()
}

func needsLetters(n *written.Node) bool {
	return n.ReadsRune() && (n.DependsOnTables() || !n.Runes().Within(runeset.ASCII))
}

// EncodeText returns a Go pattern over the letters of a, which was made for its classes.
func (a *Alphabet) EncodeText(p *written.Pattern) string {
	var edits []written.Edit
	for n := range p.Root.All() {
		if needsLetters(n) {
			edits = append(edits, written.Edit{Span: n.Span, Text: spell(n, a.Image(Class{n.Runes(), n.Recipe()}))})
		}
	}
	return p.Edited(edits...)
}

// spell writes a set so that it means the same wherever n stands.
func spell(n *written.Node, set runeset.Set) string {
	var text strings.Builder
	text.WriteString(`(?-i:[`)
	if len(set) == 0 {
		text.WriteString(`^\s\S`)
	}
	for _, r := range set {
		fmt.Fprintf(&text, `\x{%x}-\x{%x}`, r.Lo, r.Hi)
	}
	text.WriteString("])")
	if n.Quoted {
		return `\E` + text.String() + `\Q`
	}
	return text.String()
}
