// Shadow reads an ordered list of routes or rules, one pattern a line, and reports each
// one that can never be the first to match, with the earlier ones that cover it.
//
//	shadow routes.txt
//	shadow -syntax go-match < rules.txt
//
// It exits with 0 if none is covered, 1 if some are, and 2 on trouble.
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/shadow"
)

func main() { cli.Main(shadow.Run) }
