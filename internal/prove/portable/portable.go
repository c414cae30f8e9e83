// Package portable proves a Go pattern alike to another on every Go from 1.23 on, and
// not only on the one that runs the proof.
//
// What \p{Greek} or (?i)é matches depends on the version of Unicode. So the proof is
// repeated in two made-up versions, between which every real one lies: one where each
// table has all runes beyond ASCII, and one where it has only a rune of its own.
package portable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Verifier is a [prove.Verifier] that adds its demands to those of another.
type Verifier struct {
	today  prove.Verifier
	tables []string // the names met so far
	// The versions of the last text that was the first of a pair.
	before   string
	versions [2]string
}

// New returns a Verifier that proves each version with today's.
func New(today prove.Verifier) *Verifier { return &Verifier{today: today} }

// Same implements [prove.Verifier].
func (v *Verifier) Same(before, after string, steps background.Steps, budget background.Budget) bool {
	if !v.today.Same(before, after, steps, budget) || !budget.Spend(10*len(after)) {
		return false
	}
	p := written.ReadGo(after)
	if Misfactored(p, budget) {
		return false
	}
	if v.before != before {
		v.before = before
		v.versions = v.inVersions(written.ReadGo(before))
	}
	for i, text := range v.inVersions(p) {
		unchanged := v.versions[i] == before && text == after
		if !unchanged && !v.today.Same(v.versions[i], text, steps, budget) {
			return false
		}
	}
	return budget.Spend(0)
}

// Misfactored reports whether an older Go may misread p. See [tree.Misfactored].
func Misfactored(p *written.Pattern, budget background.Budget) bool {
	hasCases := func(n *written.Node) bool {
		return n.ReadsRune() && (n.IgnoresCase() || n.Kind == written.Class && n.Set.Len() == 2)
	}
	if !strings.Contains(p.Text, "|") || !p.Root.Has(hasCases) {
		return false
	}
	return tree.NewForest(tree.NewVocabulary(budget, written.GoClass)).Load(p).HasMisfactored()
}

// inVersions returns p with its classes written out as in the two versions.
func (v *Verifier) inVersions(p *written.Pattern) (texts [2]string) {
	for i, grown := range [...]bool{true, false} {
		var edits []written.Edit
		for n := range p.Root.All() {
			if n.DependsOnTables() {
				edits = append(edits, written.Edit{Span: n.Span, Text: spell(p, n, v.runes(p, n, grown))})
			}
		}
		texts[i] = p.Edited(edits...)
	}
	return texts
}

// The made-up runes are for private use, so no real table will tell them apart.
const (
	gainedCase rune = 0x10FFFD
	firstOwn   rune = 0x10F001
)

func (v *Verifier) runes(p *written.Pattern, n *written.Node, grown bool) (set runeset.Set) {
	for _, item := range n.Members() {
		today := runeset.Set{item.Range}
		switch {
		case item.Named:
			today = written.GoClass("["+p.Source(item.Span)+"]", n.IgnoresCase())
		case n.IgnoresCase():
			today = today.Folded()
		}
		if item.Property != "" {
			today = today.Intersect(runeset.ASCII).Union(v.beyondASCII(item.Property, p.Negates(item), grown))
		}
		set = set.Union(today)
	}
	if n.FoldsByTables() {
		set = set.Union(runeset.Of(gainedCase))
	}
	if n.Kind == written.Class && n.Negated {
		return set.Complement()
	}
	return set
}

func (v *Verifier) beyondASCII(table string, negated, grown bool) runeset.Set {
	if !slices.Contains(v.tables, table) {
		v.tables = append(v.tables, table)
	}
	all := runeset.ASCII.Complement()
	set := runeset.Of(firstOwn + rune(slices.Index(v.tables, table)))
	if grown || table == "Any" {
		set = all
	}
	if negated {
		return all.Minus(set)
	}
	return set
}

// spell writes a set so that it means the same wherever n stands.
func spell(p *written.Pattern, n *written.Node, set runeset.Set) string {
	var text strings.Builder
	text.WriteString(`(?-i:[`)
	if len(set) == 0 {
		text.WriteString(`^\s\S`)
	}
	for _, r := range set {
		fmt.Fprintf(&text, `\x{%x}-\x{%x}`, r.Lo, r.Hi)
	}
	text.WriteString("])")
	if before := p.Text[:n.Start]; p.Quotes && strings.LastIndex(before, `\Q`) > strings.LastIndex(before, `\E`) {
		return `\E` + text.String() + `\Q`
	}
	return text.String()
}
