// Words writes a pattern for the words in some files, one a line, or for a range of numbers.
//
//	words keywords.txt
//	words -match word -i < brands.txt
//	words -from 1 -to 65535
//
// Under go-find the pattern takes the longest word that matches at a place.
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/words"
)

func main() { cli.Main(words.Run) }
