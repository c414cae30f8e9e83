// Analyzer reports the bugs in the regular expressions of Go packages.
//
//	analyzer ./...
//	analyzer -rewrite -fix ./...
//	go vet -vettool=$(which analyzer) ./...
//
// To run it with others in a multichecker, import package kleenecheck.
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/kleene/kleene/examples/analyzer/kleenecheck"
)

func main() { singlechecker.Main(kleenecheck.Analyzer) }
