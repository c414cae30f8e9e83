// Combine prints one pattern for the strings that match all of some patterns and none
// of some others. Go's regexp has no lookahead to say that with.
//
//	combine '[a-z-]+' -not '.*--.*'
//	combine '.*' -not-file secrets.txt
//	combine '\d{3}-[A-Z]+' -sample 5
//
// It exits with 0 if there are such strings, 1 if there are none, and 2 on trouble.
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/combine"
)

func main() { cli.Main(combine.Run) }
