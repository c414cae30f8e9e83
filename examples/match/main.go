// Match prints the POSIX parse tree of a word under a textbook expression.
//
//	match '(a+aa)*' aaa
//
// A WORD of - is read from standard input. It exits with 0 if the word matches, 1
// if not, and 2 on trouble.
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/match"
)

func main() { cli.Main(match.Run) }
