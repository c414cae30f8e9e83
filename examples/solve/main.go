// Solve turns a finite automaton into a short expression. It reads what the program
// equations prints, or a .jff file of JFLAP.
//
//	equations '(a+b)*ab' | solve
//	solve -syntax go-full even.jff
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/solve"
)

func main() { cli.Main(solve.Run) }
