package written

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
)

// These say which tables and codes each engine has names for, and what those are.

// goLacks reports whether some Go from 1.23 on has no name for a table, or another meaning.
func goLacks(t Table) bool {
	switch t.Kind {
	case Category:
		return t.Name == "C" || t.Name == "Cn" || t.Name == "LC" || t.Name == "Assigned"
	case Script:
		return strings.Contains(t.Name, "_") // Go 1.25 rejects these
	}
	return t.Name != "C"
}

// ecmaLacks reports whether t is Go's own \pC.
func ecmaLacks(t Table) bool {
	return t.Kind == Property && t.Name == "C" || isOfOneSyntax(t)
}

// isOfOneSyntax reports whether a table is no part of Unicode, and has its spelling for a name.
func isOfOneSyntax(t Table) bool { return strings.ContainsAny(t.Name, `[\`) }

func pcreLacks(t Table) bool {
	return t.Kind == Property || t.Name == "LC" || t.Name == "Assigned"
}

func bracedCode(c rune) string { return fmt.Sprintf(`\x{%x}`, c) }

func ecmaCode(c rune) string {
	if c > lastUnit || runeset.Surrogates.Has(c) { // two short ones could form a pair
		return fmt.Sprintf(`\u{%x}`, c)
	}
	return fmt.Sprintf(`\u%04x`, c)
}

func unitCode(c rune) string { return fmt.Sprintf(`\u%04x`, min(c, lastUnit)) }

func pythonCode(c rune) string {
	if c > lastUnit {
		return fmt.Sprintf(`\U%08x`, c)
	}
	return fmt.Sprintf(`\u%04x`, c)
}

func propertyEscape(t Table, name string) string {
	if t.Negated {
		return `\P` + name
	}
	return `\p` + name
}

func goTableName(t Table) string {
	if len(t.Name) == 1 {
		return propertyEscape(t, t.Name)
	}
	return propertyEscape(t, "{"+t.Name+"}")
}

func ecmaTableName(t Table) string {
	if t.Kind == Script {
		return propertyEscape(t, "{sc="+t.Name+"}")
	}
	return propertyEscape(t, "{"+t.Name+"}")
}

func pcreTableName(t Table) string {
	if t.Kind == Script {
		return propertyEscape(t, "{sc:"+t.Name+"}")
	}
	return goTableName(t)
}

var pythonShorthands = map[string]string{PythonWord: `\w`, "Nd": `\d`}

func pythonTableName(t Table) string {
	if t.Negated {
		return strings.ToUpper(pythonShorthands[t.Name])
	}
	return pythonShorthands[t.Name]
}
