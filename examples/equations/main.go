// Equations prints the minimal equations of a regular expression, or with -dot its
// minimal automaton for Graphviz.
//
//	equations '(a+b)*abb'
//	equations -dot -syntax go-full '\d+(\.\d+)?' | dot -Tpng > number.png
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/equations"
)

func main() { cli.Main(equations.Run) }
