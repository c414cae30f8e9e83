// Simplify shortens regular expressions: each argument, or else each line of
// standard input, with one result a line.
//
//	simplify 'c* + c*a(b + c*a)*c*'
//	simplify -syntax go-find '[0-9][0-9]*(?:px|pt)'
//	simplify -syntax json-schema -to go-match '^(?!.*--)[a-z-]+$'
//
// A line that cannot be read is reported and echoed, the rest go on, and the exit
// code is 2.
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/simplify"
)

func main() { cli.Main(simplify.Run) }
