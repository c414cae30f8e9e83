package finder_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"

	"github.com/kleene/kleene/examples/internal/finder"
)

func Example() {
	const source = `package p
import "regexp"
var digits, words = regexp.MustCompile("[0-9]+"), regexp.MustCompile("[a-z]+")
var ok, first = digits.MatchString("1"), words.FindString("a")`
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, "absent/p.go", source, parser.ParseComments)
	for _, use := range finder.Find(finder.Unbuilt(fset, []*ast.File{file})) {
		fmt.Println(use.Pattern, use.Syntax())
	}
	// Output:
	// [0-9]+ go-match
	// [a-z]+ go-find
}
