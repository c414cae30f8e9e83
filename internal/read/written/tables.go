package written

import (
	"slices"

	"github.com/kleene/kleene/internal/read/runeset"
)

// A TableKind says how the tables of Unicode exclude one another.
type TableKind uint8

// The kinds.
const (
	Category TableKind = iota // a union of general categories, of which a rune has one
	Script                    // a rune has one script
	Property                  // a rune may have any number of these
)

// A Table is a member of a class whose runes change with the version of Unicode: \p{Greek}.
type Table struct {
	// Name is the same for every spelling of a Category or a Script: Lu, or Greek.
	Name    string
	Kind    TableKind
	Negated bool
	// Runes is what the member matches under this Go's tables, with its negation and flags.
	Runes runeset.Set
}

// Complement returns the Table of the runes that t lacks.
func (t Table) Complement() Table { return Table{t.Name, t.Kind, !t.Negated, t.Runes.Complement()} }

// IsSeparators reports whether t is \pZ or a part of it. We take those to be final: they have
// not changed since 2013, and ECMAScript's \s is defined by them.
func (t Table) IsSeparators() bool { return t.Kind == Category && t.Name[0] == 'Z' }

// Equal reports whether t and u are the same member in every version.
func (t Table) Equal(u Table) bool {
	return t.Name == u.Name && t.Negated == u.Negated && slices.Equal(t.Runes, u.Runes)
}

// A Recipe says how a class is made whose runes depend on the version of Unicode, because
// it names a table or ignores the case of a rune that may gain another. That of
// (?i)[^\pNé_] folds, is negated, has one table and lists two runes.
type Recipe struct {
	Fold, Negated bool
	Tables        []Table
	Listed        runeset.Set // the other members, as written
}

// AddTable adds a member unless r has it.
func (r *Recipe) AddTable(t Table) {
	if !slices.ContainsFunc(r.Tables, t.Equal) {
		r.Tables = append(r.Tables, t)
	}
}

// Others returns what the listed members match under this Go's tables.
func (r *Recipe) Others() runeset.Set {
	if r.Fold {
		return r.Listed.Folded()
	}
	return r.Listed
}

// Runes returns what the class matches under this Go's tables.
func (r *Recipe) Runes() runeset.Set {
	set := r.Others()
	for _, t := range r.Tables {
		set = set.Union(t.Runes)
	}
	if r.Negated {
		return set.Complement()
	}
	return set
}

// CaseSettled has the runes whose other cases no version of Unicode will change: ASCII
// with the two runes that fold into it, and blocks of signs and of caseless scripts.
var CaseSettled = runeset.Set{
	{Lo: 0, Hi: 0xB4}, {Lo: 0xB6, Hi: 0xBF}, {Lo: 0xD7, Hi: 0xD7}, {Lo: 0xF7, Hi: 0xF7},
	{Lo: 0x17F, Hi: 0x17F},   // long s
	{Lo: 0x1680, Hi: 0x1680}, // a space
	{Lo: 0x2000, Hi: 0x206F}, // punctuation
	{Lo: 0x20A0, Hi: 0x20CF}, // currencies
	{Lo: 0x212A, Hi: 0x212A}, // Kelvin
	{Lo: 0x2190, Hi: 0x245F}, // arrows and mathematics
	{Lo: 0x2500, Hi: 0x2BFF}, // shapes
	{Lo: 0x2E00, Hi: 0x9FFF}, // Chinese and Japanese
	{Lo: 0xAC00, Hi: 0xDFFF}, // Korean, and the surrogates
	{Lo: 0xFEFF, Hi: 0xFEFF}, // a space to JavaScript
	{Lo: 0xFFF0, Hi: 0xFFFF},
	{Lo: 0x1F300, Hi: 0x1FAFF}, // pictures
}

// Members returns the items of a Class, or a Literal as one.
func (n *Node) Members() []Item {
	switch n.Kind {
	case Literal:
		return []Item{{Span: n.Span, Range: runeset.Range{Lo: n.Rune, Hi: n.Rune}}}
	case Class:
		return n.Items
	}
	return nil
}

// DependsOnTables reports whether what n matches can change with the version of Unicode.
func (n *Node) DependsOnTables() bool {
	switch {
	case n.Kind == Literal:
		return n.IgnoresCase() && n.Detail == nil && !CaseSettled.Has(n.Rune)
	case n.Kind != Class:
		return false
	}
	return slices.ContainsFunc(n.Items, func(item Item) bool {
		return item.Table != nil || n.IgnoresCase() && n.Cases == nil && !item.Named && !(runeset.Set{item.Range}).Within(CaseSettled)
	})
}

// Recipe returns that of a node that [Node.DependsOnTables], and otherwise nil.
func (n *Node) Recipe() *Recipe {
	if !n.DependsOnTables() {
		return nil
	}
	recipe := &Recipe{Fold: n.IgnoresCase(), Negated: n.Kind == Class && n.Negated}
	var listed []runeset.Range
	for _, item := range n.Members() {
		if item.Table != nil {
			recipe.AddTable(*item.Table)
		} else {
			listed = append(listed, item.Runes()...)
		}
	}
	if n.Kind == Class && n.Cases != nil {
		recipe.Fold = false
		listed = append(listed, n.Cases...)
	}
	recipe.Listed = recipe.Listed.Union(listed)
	return recipe
}

// NamesSurrogate reports whether n has a surrogate as a rune or as the end of a range.
func (n *Node) NamesSurrogate() bool {
	return slices.ContainsFunc(n.Members(), func(item Item) bool {
		return !item.Named && (runeset.Surrogates.Has(item.Lo) || runeset.Surrogates.Has(item.Hi))
	})
}
