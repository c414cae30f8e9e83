package cli

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kleene/kleene"
)

// Nearest returns the one of some names that was most likely meant.
func Nearest(given string, names []string) (nearest string) {
	least := math.MaxInt
	for _, name := range names {
		cost := distance(strings.ToLower(given), name)
		if strings.HasPrefix(name, given) || strings.HasPrefix(given, name) {
			cost = min(cost, 1)
		}
		if cost < least {
			nearest, least = name, cost
		}
	}
	return nearest
}

// otherNames has the syntax that is nearest to each language and tool.
var otherNames = map[kleene.Syntax]string{
	kleene.GoFind:     "go golang re2 rust",
	kleene.PCRE:       "pcre2 php perl ruby java c# csharp .net dotnet",
	kleene.JavaScript: "js ts typescript node ecmascript",
	kleene.JSONSchema: "json schema openapi",
	kleene.POSIX:      "grep egrep ere sed awk bash",
	kleene.XSD:        "xml yang",
}

// checkSyntax returns the error for a name that is none, with the nearest one.
func checkSyntax(given string) error {
	if new(kleene.Syntax).Set(given) == nil {
		return nil
	}
	var names []string
	for s := kleene.Syntax(0); new(kleene.Syntax).Set(s.String()) == nil; s++ {
		names = append(names, s.String())
	}
	nearest := Nearest(given, names)
	for s, others := range otherNames {
		if slices.Contains(strings.Fields(others), strings.ToLower(given)) {
			nearest = s.String()
		}
	}
	return fmt.Errorf("there is no syntax %q; the nearest is %s, and -h lists all", given, nearest)
}

// distance counts the letters to add, drop, change or swap with a neighbour.
func distance(x, y string) int {
	costs := make([][]int, len(x)+1)
	for i := range costs {
		costs[i] = make([]int, len(y)+1)
		for j := range costs[i] {
			switch {
			case i == 0 || j == 0:
				costs[i][j] = i + j
			case x[i-1] == y[j-1]:
				costs[i][j] = costs[i-1][j-1]
			case i > 1 && j > 1 && x[i-1] == y[j-2] && x[i-2] == y[j-1]:
				costs[i][j] = 1 + costs[i-2][j-2]
			default:
				costs[i][j] = 1 + min(costs[i-1][j], costs[i][j-1], costs[i-1][j-1])
			}
		}
	}
	return costs[len(x)][len(y)]
}
