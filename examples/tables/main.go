// Tables prints the tables of Le Charlier's paper for this implementation, on
// seeded random expressions as the author's generator draws them.
//
//	tables -table 1 -count 100
//	tables -efforts -count 100
//
// The columns are the paper's: the mean normalized size; how many expressions came
// out as the star of all letters; the mean and the quartiles of the sizes, and of
// the times in seconds; the calls of the collector, and those that freed too little.
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/tables"
)

func main() { cli.Main(tables.Run) }
