package tree

import (
	"fmt"
	"slices"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Pin says how a class was named whose runes depend on the version of Unicode. Such a
// class equals only one that is named alike, and is written with the same names and flag.
type Pin struct {
	Fold, Negated bool
	Properties    []Property
	Listed        runeset.Set // the other members, as written
}

// A Property is a Unicode table, or its complement.
type Property struct {
	Name    string
	Negated bool
}

func pinOf(p *written.Pattern, n *written.Node, meaning func(string) runeset.Set) *Pin {
	pin := &Pin{Fold: n.IgnoresCase(), Negated: n.Kind == written.Class && n.Negated}
	var listed []runeset.Range
	for _, item := range n.Members() {
		switch {
		case item.Property != "":
			pin.add(Property{item.Property, p.Negates(item)})
		case item.Named:
			listed = append(listed, meaning("["+p.Source(item.Span)+"]")...)
		default:
			listed = append(listed, item.Range)
		}
	}
	pin.Listed = pin.Listed.Union(listed)
	return pin
}

func (pin *Pin) add(property Property) {
	if !slices.Contains(pin.Properties, property) {
		pin.Properties = append(pin.Properties, property)
	}
}

func (v *Vocabulary) pinned(set runeset.Set, pin *Pin) *Class {
	return v.class(fmt.Sprint("pin", *pin), set, pin)
}

// Unite returns one node for a choice among nodes that are classes, or nil if their
// pins do not go together.
func (f *Forest) Unite(classes []*Node) *Node {
	var ranges []runeset.Range
	var united Pin
	for _, n := range classes {
		ranges = append(ranges, n.Class.Set...)
		pin := n.Class.Pin
		switch {
		case pin == nil:
			united.Listed = append(united.Listed, n.Class.Set...)
			continue
		case pin.Fold || pin.Negated:
			return nil
		}
		united.Listed = append(united.Listed, pin.Listed...)
		for _, property := range pin.Properties {
			united.add(property)
		}
	}
	set := runeset.Set(nil).Union(ranges)
	if united.Properties == nil {
		return f.OneOf(set)
	}
	united.Listed = runeset.Set(nil).Union(united.Listed)
	return f.intern(Node{Kind: KindClass, Class: f.pinned(set, &united)})
}
