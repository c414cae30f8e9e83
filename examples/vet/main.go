// Vet finds the patterns that Go code passes to package regexp, and prints
// those that have a shorter form with the same matches and submatches. With -lint it
// prints their faults too, and with -bugs just the bugs.
//
//	vet ./...
//	vet -lint -style readable ./...
//	vet -bugs ./...
//
// Folders are searched to any depth, without generated files, vendor, testdata, and
// what the go command ignores. The exit code is 2 if a file or a pattern cannot be read,
// 1 if -bugs finds any, and otherwise 0.
package main

import (
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/vet"
)

func main() { cli.Main(vet.Run) }
