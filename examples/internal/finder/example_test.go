package finder_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"

	"github.com/kleene/kleene/examples/internal/finder"
)

func Example() {
	const source = `package p
import "regexp"
var digits, words = regexp.MustCompile("[0-9]+"), regexp.MustCompile("[a-z]+")
var ok, first = digits.MatchString("1"), words.FindString("a")`
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, "absent/p.go", source, parser.ParseComments)
	pkg := finder.Unbuilt(fset, "p", []*ast.File{file}, func(string) *types.Package { return nil })
	for _, use := range finder.Find(pkg).Uses {
		fmt.Println(use.Pattern, use.Syntax())
	}
	// Output:
	// [0-9]+ go-match
	// [a-z]+ go-find
}
