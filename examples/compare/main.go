// Compare prints how the words of two regular expressions relate, and a shortest
// word for each part: only in A, only in B, in both.
//
//	compare '(a+b)*a' '(b*a)*'
//
// Like cmp, it exits with 0 if they are equivalent, 1 if not, and 2 on trouble.
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/compare"
)

func main() { cli.Main(compare.Run) }
